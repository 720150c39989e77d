# shellcheck shell=bash
# Builds the site's two wasm modules. Trunk builds the page. It cannot build the worker, which needs
# flags of its own, so its hook (finish-site.js) takes that from WORKER.

WORKER=target/worker

need_site_tools() {
  need_wasm_compiler
  need_node
  need_bindgen wasm-bindgen
  need_trunk
  # Trunk runs offline, and asks about every package of the lock file.
  for_wasm page cargo fetch --quiet --locked
  mkdir -p "$WORKER"
}

# Always optimised, because it runs the benchmark. The module appears whole or not at all.
build_worker() {
  local staged=target/wasm-worker/staged
  rm -rf "$staged"
  for_wasm worker cargo build --quiet --locked --release \
    --no-default-features --features worker-threads --bin worker || return
  wasm-bindgen --target web --no-typescript --remove-name-section --out-dir "$staged/wasm" \
    target/wasm-worker/wasm32-unknown-unknown/release/worker.wasm || return
  cp www/{worker,pool,thread}.js "$staged"
  local rayon_script=("$staged"/wasm/snippets/wasm-bindgen-rayon-*/src/workerHelpers.no-bundler.js)
  echo 'export { startWorkers } from "../../../../pool.js";' >"${rayon_script[0]}" || return
  rm -rf "$WORKER/module"
  mv "$staged" "$WORKER/module"
}

worker_changed_since() {
  local sources=(src www/{worker,pool,thread,crash}.js Cargo.toml Cargo.lock)
  [ -n "$(find "${sources[@]}" -path src/ui -prune -o -type f -newer "$1" -print)" ]
}

# keep_worker_fresh PAGE: builds the worker once PAGE exists, and again whenever its sources change.
# Trunk watches WORKER. While the module is missing, the page says so; it never runs a stale one.
keep_worker_fresh() {
  local began=target/worker-build-began
  until [ -f "$1" ]; do sleep 1; done
  while true; do
    touch "$began"
    say "Building the worker, for files and the benchmark. The explorer works meanwhile"
    build_worker && say "The worker is ready"
    until worker_changed_since "$began"; do sleep 1; done
    rm -rf "$WORKER/module"
    # Trunk does not notice a removal.
    touch "$WORKER/stale"
  done
}

# Standard output is kept for the tables.
build_for_measuring() {
  need_chromium
  scripts/build
  say "Building the command, with CRoaring"
  cargo build --quiet --locked --release --features croaring
} >&2
