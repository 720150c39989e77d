# shellcheck shell=bash
# Finds or installs what the other scripts need. Tools live in a per-user cache, so a fresh clone reuses them.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
CACHE=${TRIESET_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/trieset}
TRUNK_VERSION=0.21.14
BINDGEN_VERSION=$(sed -n '/^name = "wasm-bindgen"$/{n;s/^version = "\(.*\)"/\1/p;}' "$ROOT/Cargo.lock")
PATH=$CACHE/tools/bin:$ROOT/node_modules/.bin:$PATH
cd "$ROOT" || exit

say() { printf '\n==> %s\n' "$*" >&2; }
fail() { printf 'error: %s\n' "$*" >&2; exit 1; }
has() { command -v "$1" >/dev/null; }

apt_install() {
  has apt-get || fail "this needs $*; install the equivalent for your system, then run it again"
  local as_root=(env DEBIAN_FRONTEND=noninteractive)
  [ "$(id -u)" = 0 ] || as_root=(sudo "${as_root[@]}")
  say "Installing the system packages: $*"
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

# need_cargo_tool COMMAND VERSION CRATE [OPTION...]. Unoptimised, because that installs three times sooner.
need_cargo_tool() {
  [ "$("$1" --version 2>/dev/null)" != "$1 $2" ] || return 0
  say "Installing $3 $2 into $CACHE (several minutes, once)"
  CARGO_PROFILE_DEV_DEBUG=0 cargo install --quiet --debug --locked --force --root "$CACHE/tools" "$3@$2" "${@:4}"
}

need_node_packages() {
  has npm || apt_install nodejs npm
  [ "$(node -p 'parseInt(process.versions.node)')" -ge 20 ] || fail "Node.js 20 or later is needed, not $(node -v)"
  cmp -s package-lock.json node_modules/.installed-lock && return
  say "Installing the npm packages into node_modules"
  npm ci --no-audit --no-fund --loglevel=error
  cp package-lock.json node_modules/.installed-lock
}

has_rust_source() { has "$1" && [ -f "$("$1" --print sysroot)/lib/rustlib/src/rust/library/std/Cargo.toml" ]; }

# Threads need a standard library rebuilt from source. It comes from rustup where that works, else from Debian.
# TRIESET_WASM_RUST=debian skips rustup.
need_wasm_compiler() {
  has_rust_source "$CACHE/debian-rust/rustc" && return
  if [ "${TRIESET_WASM_RUST:-}" != debian ] && has rustup; then
    has_rust_source rustc && rustup target list --installed | grep -qx wasm32-unknown-unknown && return
    say "Adding rust-src and the wasm32 target with rustup"
    rustup component add rust-src && rustup target add wasm32-unknown-unknown && return
    say "rustup could not add them, so Debian's compiler will build the wasm"
  fi
  apt_install rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web lld-22
  mkdir -p "$CACHE/debian-rust"
  ln -sf /usr/bin/{cargo,rustc,rustdoc,cargo-clippy,clippy-driver} "$CACHE/debian-rust"
}

need_build_tools() {
  has cargo || fail "Rust 1.95 or later is needed; see https://www.rust-lang.org/tools/install"
  need_node_packages
  need_wasm_compiler
  need_cargo_tool wasm-bindgen "$BINDGEN_VERSION" wasm-bindgen-cli --bin wasm-bindgen --bin wasm-bindgen-test-runner
  need_cargo_tool trunk "$TRUNK_VERSION" trunk
  # Trunk runs offline, so everything must be here first, the standard library's own dependencies too.
  for_wasm page cargo fetch --quiet --locked --target wasm32-unknown-unknown
  for_wasm page cargo fetch --quiet --locked
}

need_chromium() {
  [ -n "${CHROMIUM:-}" ] || has chromium || has chromium-browser || has google-chrome || apt_install chromium fonts-dejavu-core
}

need_test_tools() {
  need_chromium
  [ -n "${FIREFOX:-}" ] || has firefox-esr || has firefox || apt_install firefox-esr
  has shellcheck || apt_install shellcheck
}

# Standard output is kept for the tables.
build_for_measuring() {
  need_chromium
  scripts/build
  say "Building the command, with CRoaring"
  cargo build --quiet --locked --release --features croaring
} >&2

# for_wasm MODULE COMMAND...: runs a command with the compiler and flags of `page`, `plain` or `threads`.
# Each has its own target directory, because different flags would rebuild each other's work.
for_wasm() (
  local flags=() symbol
  case $1 in
    plain) flags=(-Ctarget-feature=+simd128) ;;
    threads)
      flags=("-Ctarget-feature=+atomics,+bulk-memory,+simd128" -Clink-arg=--shared-memory -Clink-arg=--import-memory)
      flags+=(-Clink-arg=--max-memory=4294967296)
      for symbol in __heap_base __wasm_init_tls __tls_size __tls_align __tls_base; do
        flags+=("-Clink-arg=--export=$symbol")
      done
      ;;
  esac
  if [ -x "$CACHE/debian-rust/rustc" ]; then
    export PATH=$CACHE/debian-rust:$PATH CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22
  fi
  # Panic messages name source files; keep the builder's home directory out of the site.
  flags+=("--remap-path-prefix=${CARGO_HOME:-$HOME/.cargo}=cargo")
  export RUSTC_BOOTSTRAP=1 CARGO_UNSTABLE_BUILD_STD=std,panic_abort CARGO_BUILD_TARGET=wasm32-unknown-unknown
  export CARGO_TARGET_DIR=$ROOT/target/wasm-$1 CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUNNER=wasm-bindgen-test-runner
  CARGO_ENCODED_RUSTFLAGS=$(IFS=$'\x1f' && echo "${flags[*]}")
  export CARGO_ENCODED_RUSTFLAGS
  "${@:2}"
)
