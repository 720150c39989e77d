# shellcheck shell=bash
# What every script starts with: where things are, and how to speak to the user.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
# Tools live in a per-user cache, so a fresh clone reuses them.
CACHE=${TRIESET_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/trieset}
PATH=$CACHE/tools/bin:$CACHE/node/node_modules/.bin:$ROOT/node_modules/.bin:$PATH
cd "$ROOT" || exit

say() {
  printf '\n==> %s\n' "$*" >&2
}

fail() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}

has() {
  command -v "$1" >/dev/null
}

# start_in_background COMMAND...: it ends, with its children, when this script does. One at a time.
start_in_background() {
  # Job control gives it a process group, which can be ended as a whole.
  set -m
  "$@" </dev/null &
  background_job=$!
  set +m
  trap 'kill -- "-$background_job" 2>/dev/null || true' EXIT
}

# Waits for that command, and returns its status.
await_background() {
  wait "$background_job" || return
  trap - EXIT
}

# The first version number in a command's --version, or nothing if the command does not run.
version_of() {
  local said
  said=$("$1" --version 2>/dev/null) || return 0
  if [[ $said =~ [0-9]+\.[0-9]+(\.[0-9]+)? ]]; then
    echo "${BASH_REMATCH[0]}"
  fi
}

# is_at_least VERSION OLDEST
is_at_least() {
  [ -n "$1" ] || return 1
  local older
  older=$(printf '%s\n' "$1" "$2" | sort -t. -k1,1n -k2,2n -k3,3n | sed -n 1p)
  [ "$older" = "$2" ]
}

. "$ROOT/scripts/lib/apt.sh"
. "$ROOT/scripts/lib/rust.sh"
. "$ROOT/scripts/lib/tools.sh"
. "$ROOT/scripts/lib/site.sh"
