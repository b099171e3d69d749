# Sourced by every command: moves to the checkout, and installs what is missing.
# Debian's built packages come first, as they take seconds; CRAN is the fallback.
set -euo pipefail
CALLER_DIR=$PWD
cd "$(dirname "${BASH_SOURCE[0]}")/.."
BUILD=$PWD/.build
mkdir -p "$BUILD/lib"
export R_LIBS=$BUILD/lib${R_LIBS:+:$R_LIBS}
IMPORTS=(cli coda data.table igraph ps utf8 xml2)
TEST_PACKAGES=(callr future generics ggplot2 jsonlite Matrix network R.matlab
  readxl testthat tidygraph vegan withr)
export MAKEFLAGS=${MAKEFLAGS:--j2}
# With ccache, one source and one set of flags are compiled once, in any folder.
export PATH=/usr/lib/ccache:$PATH CCACHE_NOHASHDIR=true
SANITIZE="-DDN_HEAP_ONLY -fsanitize=address,undefined -fno-sanitize-recover=all"

# Runs a command, and shows its output only if it fails.
quietly() {
  local log
  log=$(mktemp)
  if "$@" >"$log" 2>&1; then
    rm "$log"
  else
    cat "$log" >&2
    rm "$log"
    return 1
  fi
}

# Takes a label and a command, and says how long the command took.
timed() {
  local TIMEFORMAT="$1 took %0R s, with %0U + %0S s of CPU"
  time "${@:2}"
}

absolute() { case $1 in /*) echo "$1" ;; *) echo "$CALLER_DIR/$1" ;; esac }

as_root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo -n "$@"; fi; }

can_use_apt() { command -v apt-get >/dev/null && as_root true 2>/dev/null; }

# Installs those of its arguments that Debian has. Commands that run side by
# side take turns, as apt refuses a second caller.
apt_install() {
  local name available=()
  flock 9
  if [ -z "${APT_UPDATED:-}" ]; then
    quietly as_root apt-get update || true
    export APT_UPDATED=1
  fi
  for name; do
    if [[ $(LC_ALL=C apt-cache policy "$name") =~ Candidate:\ [0-9] ]]; then
      available+=("$name")
    fi
  done
  [ ${#available[@]} -gt 0 ] || return 0
  echo "Installing ${available[*]}" >&2
  quietly as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y --no-install-recommends "${available[@]}"
} 9>"$BUILD/apt.lock"

# Takes Debian's names. Elsewhere it can only say what to install.
need_system() {
  local name missing=()
  for name; do
    [ "$(dpkg-query -W -f '${db:Status-Status}' "$name" 2>/dev/null)" = installed ] ||
      missing+=("$name")
  done
  if [ ${#missing[@]} -eq 0 ]; then
    return 0
  elif can_use_apt; then
    apt_install "${missing[@]}"
  else
    echo "Supposing that you have: ${missing[*]}" >&2
  fi
}

missing_r() {
  Rscript -e 'x <- commandArgs(TRUE)' \
    -e 'cat(x[!nzchar(vapply(x, function(p) system.file(package = p), ""))])' "$@"
}

# Takes a library, then the packages to build into it.
cran_install() {
  echo "Building ${*:2} from CRAN" >&2
  quietly Rscript -e 'x <- commandArgs(TRUE); .libPaths(c(x[1], .libPaths()))' \
    -e 'if ("@CRAN@" %in% getOption("repos")) chooseCRANmirror(FALSE, ind = 1)' \
    -e 'install.packages(x[-1], lib = x[1])' \
    -e 'invisible(lapply(x[-1], find.package, lib.loc = x[1]))' "$@"
}

# shellcheck disable=SC2046,SC2086 # The lists are meant to be split.
need_r() {
  command -v Rscript >/dev/null || need_system r-base-dev
  local missing
  missing=$(missing_r "$@")
  if [ -n "$missing" ] && can_use_apt; then
    apt_install $(printf 'r-cran-%s\n' $missing | tr '[:upper:]' '[:lower:]')
    missing=$(missing_r "$@")
  fi
  [ -z "$missing" ] || cran_install "$BUILD/lib" $missing
}

need_test_packages() { need_r "${TEST_PACKAGES[@]}"; }

# Turns to the newest R for which conda-forge has built all that the tests need.
use_current_r() {
  local prefix=${XDG_CACHE_HOME:-$HOME/.cache}/degnull/r action=install packages
  local options=(--yes --prefix "$prefix" --override-channels --channel conda-forge)
  packages=$(printf 'r-%s\n' base "${IMPORTS[@]}" "${TEST_PACKAGES[@]}" |
    tr '[:upper:]' '[:lower:]')
  [ -d "$prefix/conda-meta" ] || action=create
  # shellcheck disable=SC2086 # The list is meant to be split.
  quietly micromamba "$action" "${options[@]}" $packages
  [ "$action" = create ] || quietly micromamba update "${options[@]}" --all
  # Packages that were built for another R must stay out of sight.
  export PATH=$prefix/bin:$PATH R_LIBS=$BUILD/current R_LIBS_USER=NULL R_LIBS_SITE=NULL
  install_into "$BUILD/current"
}

# CRAN's current igraph and future, in a library of their own, with the packages
# that they need newer than Debian's. The first run compiles for some minutes.
need_current_igraph() {
  need_system gfortran libglpk-dev libxml2-dev
  export CURRENT_LIBRARY=${XDG_CACHE_HOME:-$HOME/.cache}/degnull/igraph
  mkdir -p "$CURRENT_LIBRARY"
  local outdated
  outdated=$(Rscript -e 'x <- commandArgs(TRUE)' \
    -e 'if ("@CRAN@" %in% getOption("repos")) chooseCRANmirror(FALSE, ind = 1)' \
    -e 'have <- rownames(installed.packages(x[1]))' \
    -e 'cat(c(setdiff(x[-1], have), rownames(old.packages(x[1]))))' \
    "$CURRENT_LIBRARY" cli cpp11 lifecycle rlang vctrs igraph globals listenv \
    parallelly future)
  # shellcheck disable=SC2086 # The list is meant to be split.
  [ -z "$outdated" ] || R_LIBS=$CURRENT_LIBRARY:$R_LIBS cran_install "$CURRENT_LIBRARY" $outdated
}

# Makes the second folder hold the first one's files, and touches only those that
# differ, so that make sees what changed.
mirror() {
  local file
  mkdir -p "$2"
  (cd "$2" && find . -type f ! -name '*.[od]' ! -name '*.so') | while read -r file; do
    [ -e "$1/$file" ] || rm "$2/$file"
  done
  (cd "$1" && find . -type f ! -name '*.[od]' ! -name '*.so') | while read -r file; do
    if ! cmp -s "$1/$file" "$2/$file"; then
      mkdir -p "$(dirname "$2/$file")"
      cp "$1/$file" "$2/$file"
    fi
  done
}

# Takes a library, then any lines for make, and installs the checkout there. The
# objects are kept for each set of flags, so only what changed is compiled.
# OBJECTS then names their folder.
install_into() {
  local library=$1 stamp copy
  shift
  copy=$BUILD/objects/$({ echo "$@" && R --version && head -n 3 src/Makevars; } | cksum | cut -d ' ' -f 1)
  stamp=$({ echo "$copy" && cat DESCRIPTION NAMESPACE R/* man/*.Rd src/*.[ch] \
    src/*/*.[ch] src/Makevars && find inst -type f -exec cat {} +; } | cksum)
  OBJECTS=$copy/src
  mkdir -p "$library" "$copy"
  (
    ! command -v flock >/dev/null || flock 8
    [ "$stamp" != "$(cat "$library/degnull/stamp" 2>/dev/null)" ] || exit 0
    echo "Building degnull" >&2
    mirror src "$copy/src"
    rm -rf "$copy"/{R,inst,man} "$copy"/src/*.so
    cp -R DESCRIPTION NAMESPACE LICENSE R inst man "$copy"
    # shellcheck disable=SC2016 # make expands this.
    printf '%s\n' "$@" 'CPPFLAGS += -MMD -MP' '-include $(wildcard *.d */*.d)' >"$copy.mk"
    R_MAKEVARS_USER=$copy.mk quietly R CMD INSTALL --no-test-load --library="$library" "$copy"
    echo "$stamp" >"$library/degnull/stamp"
  ) 8>"$copy.lock"
}

# Takes the name of a build that several commands share, and installs it into
# the library $BUILD/NAME.
need_build() {
  need_r "${IMPORTS[@]}"
  case $1 in
  lib) install_into "$BUILD/lib" ;;
  clang)
    need_system clang
    install_into "$BUILD/clang" "CC = clang"
    ;;
  # At -Og each allocation site has one return address, as failures.c needs.
  sanitized) install_into "$BUILD/sanitized" "CC = gcc $SANITIZE" "CFLAGS = -g -Og" ;;
  *) return 2 ;;
  esac
}

need_degnull() { need_build lib; }

# The last release, which benchmarks and comparisons run beside the checkout.
need_release() {
  local commit=d5ec3b1 copy
  export RELEASE_LIBRARY=${XDG_CACHE_HOME:-$HOME/.cache}/degnull/$commit
  [ ! -d "$RELEASE_LIBRARY/degnull" ] || return 0
  need_r "${IMPORTS[@]}"
  copy=$(mktemp -d)
  mkdir -p "$RELEASE_LIBRARY"
  git archive "$commit" | tar -C "$copy" -xf -
  quietly R CMD INSTALL --library="$RELEASE_LIBRARY" "$copy"
  rm -rf "$copy"
}
