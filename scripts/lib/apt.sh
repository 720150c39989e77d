# shellcheck shell=bash
# Packages of Debian and its relatives. Nothing here ever removes one.

# Package lists of our own, so that looking and downloading need no root.
APT_AS_USER=(-o "Dir::State::Lists=$CACHE/apt" -o Dir::Cache::pkgcache= -o Dir::Cache::srcpkgcache=)
APT_AS_USER+=(-o Debug::NoLocking=1 -o "APT::Sandbox::User=$(id -un)")

fetch_package_lists() {
  [ -z "${HAS_PACKAGE_LISTS:-}" ] || return 0
  mkdir -p "$CACHE/apt/partial"
  # One broken source fails the whole update, though the others' lists have arrived.
  apt-get "${APT_AS_USER[@]}" -qq update >&2 || say "Some of apt's sources could not be reached"
  HAS_PACKAGE_LISTS=1
}

# The version that apt would install, without its epoch, or nothing. Call fetch_package_lists first.
offered_version() {
  LC_ALL=C apt-cache "${APT_AS_USER[@]}" policy "$1" |
    sed -nE 's/^ *Candidate: ([0-9]+:)?([0-9][0-9.]*).*/\2/p'
}

# apt_install WHAT PACKAGE...: installs the first of the packages that this system offers.
apt_install() {
  local what=$1 package
  shift
  has apt-get || fail "This needs $what. Install it, then run this again."
  fetch_package_lists
  for package; do
    [ -n "$(offered_version "$package")" ] || continue
    local as_root=(env DEBIAN_FRONTEND=noninteractive)
    [ "$(id -u)" = 0 ] || as_root=(sudo "${as_root[@]}")
    say "Installing $what, as the system package $package"
    "${as_root[@]}" apt-get -qq update >&2 || true
    "${as_root[@]}" apt-get -qq -y --no-remove --no-install-recommends \
      install "$package" >/dev/null ||
      fail "apt could not install $package, or would have removed something for it." \
        "Install $what yourself."
    return
  done
  fail "This needs $what, and apt offers none of these packages: $*." \
    "Install it, then run this again."
}

# apt_unpack FOLDER PACKAGE...: unpacks the packages, and those they need that the system lacks.
apt_unpack() {
  local folder=$1 plan archive
  shift
  plan=$(LC_ALL=C apt-get "${APT_AS_USER[@]}" --simulate --no-install-recommends install "$@")
  local lacking=()
  read -r -a lacking <<<"$(awk '$1 == "Inst" { printf "%s ", $2 }' <<<"$plan")"
  # A package that the system has is not in the plan, but its files must lie beside the others.
  local wanted=()
  read -r -a wanted <<<"$(printf '%s\n' "$@" ${lacking[@]+"${lacking[@]}"} | sort -u | tr '\n' ' ')"
  mkdir -p "$folder/archives"
  (cd "$folder/archives" && apt-get "${APT_AS_USER[@]}" -qq download "${wanted[@]}")
  for archive in "$folder"/archives/*.deb; do
    dpkg-deb --extract "$archive" "$folder"
  done
  rm -r "$folder/archives"
}
