# shellcheck shell=bash
# Finds or installs one tool a function. A script calls only those that it needs.

OLDEST_NODE=20.0
OLDEST_TRUNK=0.21.14
BINDGEN_VERSION=$(
  grep -A1 '^name = "wasm-bindgen"' Cargo.lock | sed -n 's/^version = "\(.*\)"/\1/p'
)

need_node() {
  is_at_least "$(version_of node)" "$OLDEST_NODE" && return
  if ! has npm; then
    has apt-get || fail "This needs Node.js ${OLDEST_NODE%.*} or later. See https://nodejs.org"
    apt_install "Node.js and npm" npm
    is_at_least "$(version_of node)" "$OLDEST_NODE" && return
  fi
  # Debian 12 and Ubuntu 24.04 have Node.js 18, whose npm can fetch a newer one.
  say "Installing Node.js 22 into $CACHE, because yours is $(version_of node)"
  mkdir -p "$CACHE/node"
  npm install --prefix "$CACHE/node" --no-audit --no-fund --loglevel=error node@22 >&2
  hash -r
  is_at_least "$(version_of node)" "$OLDEST_NODE" ||
    fail "This needs Node.js ${OLDEST_NODE%.*} or later. See https://nodejs.org"
}

need_node_packages() {
  need_node
  cmp -s package-lock.json node_modules/.installed-lock && return
  has npm || apt_install npm npm
  say "Installing the npm packages into node_modules"
  npm ci --no-audit --no-fund --loglevel=error >&2
  cp package-lock.json node_modules/.installed-lock
}

# binstall CRATE@VERSION: fetches a ready-made binary, where the user has cargo-binstall.
binstall() {
  has cargo-binstall || return 1
  say "Fetching $1 into $CACHE with cargo binstall"
  cargo binstall --no-confirm --force --disable-strategies compile --root "$CACHE/tools" "$1" >&2
}

# Unoptimised, because that is ready three times sooner.
compile_tool() {
  CARGO_PROFILE_DEV_DEBUG=0 CARGO_INCREMENTAL=0 \
    cargo install --quiet --debug --locked --force --root "$CACHE/tools" "$@"
}

# Drops our own copy of a command, which is out of date and may hide the user's.
drop_cached() {
  rm -f "$CACHE/tools/bin/$1" "$CACHE/tools/bin/$1.exe"
  hash -r
}

# The command must have the exact version of the crate.
has_bindgen() {
  [ "$(version_of "$1")" = "$BINDGEN_VERSION" ]
}

# It runs after every edit, so the crates that do its work are worth optimising a little.
compile_bindgen() {
  local crate settings=(--config profile.dev.debug-assertions=false)
  for crate in walrus wasmparser wasm-encoder wasm-bindgen-cli-support rustc-demangle; do
    settings+=(--config "profile.dev.package.$crate.opt-level=1")
  done
  compile_tool "${settings[@]}" "wasm-bindgen-cli@$BINDGEN_VERSION" "$@"
}

# need_bindgen COMMAND...: wasm-bindgen, wasm-bindgen-test-runner, or both.
need_bindgen() {
  local command missing=()
  for command; do
    has_bindgen "$command" || drop_cached "$command"
    has_bindgen "$command" || missing+=(--bin "$command")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  if ! binstall "wasm-bindgen-cli@$BINDGEN_VERSION"; then
    say "Compiling wasm-bindgen $BINDGEN_VERSION into $CACHE, once"
    compile_bindgen "${missing[@]}"
  fi
  hash -r
}

# The linter of trunk.io has the same name, but does not say it before its version.
has_trunk() {
  [[ $(trunk --version 2>/dev/null) == trunk\ * ]] &&
    is_at_least "$(version_of trunk)" "$OLDEST_TRUNK"
}

compile_trunk() {
  say "Compiling Trunk $OLDEST_TRUNK into $CACHE, once. This takes a few minutes"
  local copy=$CACHE/trunk-source sources
  # This downloads and unpacks the crate. From outside our package, it reads no lock file of ours.
  mkdir -p "$CACHE"
  (cd "$CACHE" && cargo info --quiet "trunk@$OLDEST_TRUNK" >/dev/null)
  sources=("${CARGO_HOME:-$HOME/.cargo}"/registry/src/*/"trunk-$OLDEST_TRUNK")
  rm -rf "$copy"
  cp -R "${sources[0]}" "$copy"
  # The libdeflate in Trunk's lock file does not compile with GCC 16. The rest stays locked.
  cargo update --quiet --manifest-path "$copy/Cargo.toml" libdeflate-sys libdeflater
  # Trunk runs offline here, so it needs neither TLS nor its check for updates.
  compile_tool --path "$copy" --no-default-features
  rm -rf "$copy"
}

need_trunk() {
  has_trunk || drop_cached trunk
  has_trunk && return
  if ! binstall "trunk@$OLDEST_TRUNK"; then
    compile_trunk
  fi
  hash -r
}

need_shellcheck() {
  has shellcheck || apt_install ShellCheck shellcheck
}

need_chromium() {
  [ -z "${CHROMIUM:-}" ] || return 0
  has chromium || has chromium-browser || has google-chrome && return
  apt_install "Chromium (or its path in \$CHROMIUM)" chromium chromium-browser
  apt_install "a font" fonts-dejavu-core
}

need_firefox() {
  [ -z "${FIREFOX:-}" ] || return 0
  has firefox-esr || has firefox ||
    apt_install "Firefox (or its path in \$FIREFOX)" firefox-esr firefox
}

need_webkit() {
  has WebKitWebDriver || apt_install "WebKitGTK's WebDriver" webkit2gtk-driver webkitgtk-webdriver
  has Xvfb || apt_install Xvfb xvfb
}

need_arm_emulator() {
  has qemu-aarch64 || apt_install "qemu's user-mode emulator" qemu-user
  has aarch64-linux-gnu-gcc || apt_install "a linker for 64-bit ARM" gcc-aarch64-linux-gnu
  [ -f /usr/aarch64-linux-gnu/lib/crt1.o ] ||
    apt_install "the C library for 64-bit ARM" libc6-dev-arm64-cross
}
