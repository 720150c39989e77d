# shellcheck shell=bash
# The Rust compilers, and every wasm flag.
#
# Wasm threads need the standard library rebuilt from source. The routes to a compiler that has its
# source differ only in need_wasm_compiler.

OLDEST_RUST=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' "$ROOT/Cargo.toml")
DEBIAN_RUST=$CACHE/debian-toolchain

need_rust() {
  local version
  version=$(version_of rustc)
  if [ -z "$version" ] || ! has cargo; then
    fail "This needs Rust $OLDEST_RUST or later. See https://www.rust-lang.org/tools/install"
  fi
  is_at_least "$version" "$OLDEST_RUST" ||
    fail "This needs Rust $OLDEST_RUST or later, and rustc is $version." \
      "With rustup, run: rustup update"
  # Rust for Windows links with Microsoft's tools, which it finds by itself.
  [[ $OSTYPE == msys* || $OSTYPE == cygwin* ]] || has cc ||
    apt_install "a C compiler" build-essential
}

has_own_source() {
  [ -f "$(rustc --print sysroot)/lib/rustlib/src/rust/library/std/Cargo.toml" ]
}

# rustup's compilers bring their own linker. Those of Homebrew, Arch and Nix leave it to LLVM.
need_wasm_linker() {
  compgen -G "$(rustc --print sysroot)/lib/rustlib/*/bin/rust-lld*" >/dev/null && return
  has wasm-ld || apt_install "LLVM's linker wasm-ld (usually in a package named lld)" lld
  WASM_LINKER=wasm-ld
}

can_use_debian_rust() {
  [ ! -f "$DEBIAN_RUST/complete" ] || return 0
  has apt-get || return 1
  fetch_package_lists
  is_at_least "$(offered_version rustc-web)" "$OLDEST_RUST"
}

# Installing these would make apt remove the user's rustc, cargo or rustup, so they are unpacked.
unpack_debian_rust() {
  say "Unpacking Debian's Rust compiler into $DEBIAN_RUST, to build the wasm"
  local packages=(rustc-web cargo-web rust-web-src rust-web-clippy libstd-rust-web-dev) needs tool
  needs=$(LC_ALL=C apt-cache "${APT_AS_USER[@]}" depends --important --recurse rustc-web)
  # The compiler finds its standard library from where its own shared library lies.
  packages+=("$(grep -m1 -oE 'libstd-rust-web-[0-9.]+' <<<"$needs")")
  packages+=("lld-$(grep -m1 -oE 'libllvm[0-9]+' <<<"$needs" | tr -dc 0-9)")
  rm -rf "$DEBIAN_RUST"
  apt_unpack "$DEBIAN_RUST" "${packages[@]}"
  mkdir -p "$DEBIAN_RUST/bin"
  for tool in cargo rustc rustdoc cargo-clippy clippy-driver; do
    ln -s "../usr/bin/$tool" "$DEBIAN_RUST/bin/$tool"
  done
  ln -s "$DEBIAN_RUST"/usr/bin/wasm-ld-* "$DEBIAN_RUST/bin/wasm-ld"
  touch "$DEBIAN_RUST/complete"
}

use_debian_rust() {
  [ -f "$DEBIAN_RUST/complete" ] || unpack_debian_rust
  WASM_LINKER=$DEBIAN_RUST/bin/wasm-ld
  USES_DEBIAN_RUST=1
}

need_wasm_compiler() {
  need_rust
  if [ "${TRIESET_WASM_RUST:-}" = debian ]; then
    can_use_debian_rust ||
      fail "TRIESET_WASM_RUST=debian needs apt to offer rustc-web $OLDEST_RUST or later."
    use_debian_rust
    return
  fi
  if ! has_own_source && has rustup && [ ! -f "$DEBIAN_RUST/complete" ]; then
    say "Adding the standard library's source with rustup"
    rustup component add rust-src || say "rustup could not add it"
  fi
  if has_own_source; then
    need_wasm_linker
  elif can_use_debian_rust; then
    use_debian_rust
  else
    fail "This needs the source of Rust's standard library, in" \
      "$(rustc --print sysroot)/lib/rustlib/src. Install it from where your compiler came." \
      "The package is usually named rust-src."
  fi
}

# Changes the environment, so it belongs in a subshell. Call need_wasm_compiler first.
use_compiler_with_source() {
  local libraries
  export RUSTC_BOOTSTRAP=1
  [ -n "${USES_DEBIAN_RUST:-}" ] || return 0
  libraries=$(printf '%s:' "$DEBIAN_RUST"/usr/lib/*-linux-*)$DEBIAN_RUST/usr/lib
  export LD_LIBRARY_PATH=$libraries${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}
  export PATH=$DEBIAN_RUST/bin:$PATH
}

# for_arm COMMAND...: runs it so that cargo builds for 64-bit ARM, and runs tests under qemu.
for_arm() (
  use_compiler_with_source
  env CARGO_UNSTABLE_BUILD_STD=std,test \
    CARGO_BUILD_TARGET=aarch64-unknown-linux-gnu \
    CARGO_TARGET_DIR="$ROOT/target/arm" \
    CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc \
    CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER="qemu-aarch64 -L /usr/aarch64-linux-gnu" \
    "$@"
)

# for_wasm MODULE COMMAND...: runs it with the compiler and flags of `page`, `worker`, `npm` or
# `simd`. Each has its own target directory, as different flags would rebuild each other's work.
for_wasm() (
  # Panic messages name source files. Keep the builder's folders out of the site.
  local flags=("--remap-path-prefix=${CARGO_HOME:-$HOME/.cargo}=cargo") symbol
  case $1 in
    page)
      # The page is the first download. Its release has no panic that input can reach, so it keeps
      # no panic messages, and its standard library prefers small code.
      export CARGO_UNSTABLE_PANIC_IMMEDIATE_ABORT=true
      export CARGO_PROFILE_PAGE_PANIC=immediate-abort
      export CARGO_UNSTABLE_BUILD_STD_FEATURES=optimize_for_size
      ;;
    npm)
      # No input reaches a panic here either.
      export CARGO_UNSTABLE_PANIC_IMMEDIATE_ABORT=true
      export CARGO_PROFILE_NPM_PANIC=immediate-abort
      export CARGO_UNSTABLE_BUILD_STD_FEATURES=optimize_for_size
      # Unrolled loops would take the package past 60 KB.
      flags+=(-Ctarget-feature=+simd128 -Cno-vectorize-loops)
      flags+=(-Cllvm-args=--unroll-runtime=false -Cllvm-args=--unroll-allow-partial=false)
      ;;
    simd)
      flags+=(-Ctarget-feature=+simd128)
      ;;
    worker)
      flags+=("-Ctarget-feature=+atomics,+bulk-memory,+simd128")
      flags+=(-Clink-arg=--shared-memory -Clink-arg=--import-memory)
      flags+=(-Clink-arg=--max-memory=4294967296)
      for symbol in __heap_base __wasm_init_tls __tls_size __tls_align __tls_base; do
        flags+=("-Clink-arg=--export=$symbol")
      done
      ;;
  esac
  use_compiler_with_source
  flags+=("--remap-path-prefix=$(rustc --print sysroot)=rust")
  [ -z "${WASM_LINKER:-}" ] || export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=$WASM_LINKER
  export CARGO_UNSTABLE_BUILD_STD=std,panic_abort
  export CARGO_BUILD_TARGET=wasm32-unknown-unknown
  export CARGO_TARGET_DIR=$ROOT/target/wasm-$1
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUNNER=wasm-bindgen-test-runner
  CARGO_ENCODED_RUSTFLAGS=$(IFS=$'\x1f' && echo "${flags[*]}")
  export CARGO_ENCODED_RUSTFLAGS
  "${@:2}"
)
