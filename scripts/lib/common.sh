# shellcheck shell=bash
# What the scripts share. They report on standard error, so that standard output stays the program's.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
cache=${XDG_CACHE_HOME:-$HOME/.cache}/shacld
shared=${SHACLD_SHARED:-$root/../shared}
export SHACLD_SHARED=$shared

say() { printf '\n== %s\n' "$*" >&2; }
fail() {
  printf '%s: %s\n' "${0##*/}" "$*" >&2
  exit 2
}

# need PACKAGE...: installs those of these Debian packages that are missing.
need() {
  if ! command -v apt-get >/dev/null; then
    echo "There is no apt-get, so this system's equivalents of these must be installed: $*" >&2
    return
  fi
  local package missing=() as_root=()
  for package; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  if ((EUID != 0)); then
    command -v sudo >/dev/null || fail "run this as root first: apt-get install ${missing[*]}"
    as_root=(sudo)
  fi
  say "Installing ${missing[*]}"
  "${as_root[@]}" apt-get update -qq >&2 </dev/null
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2 </dev/null
}

# configure PRESET: see CMakePresets.json.
configure() {
  need g++ cmake ninja-build pkgconf ccache libserd-dev libsord-dev libgmp-dev libxxhash-dev libpcre2-dev libz3-dev \
    nettle-dev libunistring-dev libjemalloc-dev nlohmann-json3-dev libasio-dev libcli11-dev doctest-dev \
    libpugixml-dev libexpat1-dev rapidjson-dev zlib1g-dev
  export CCACHE_BASEDIR=$root CCACHE_NOHASHDIR=1
  export CMAKE_BUILD_PARALLEL_LEVEL=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}
  CMAKE_CXX_COMPILER_LAUNCHER=$(command -v ccache) \
    cmake -S "$root" --preset "$1" --log-level=WARNING -DSHACLD_WERROR="${SHACLD_WERROR:-OFF}" >/dev/null
}

# build TARGET...: optimised, in build/, and silent when there is nothing to do.
build() {
  configure release
  cmake --build "$root/build" --target "$@" | sed -u '/^ninja: no work to do\|^\[0\/.*Re-checking globbed/d' >&2
}

# Exports SHACLD, the program under test: the one that it names already, or else a fresh build/shacld.
need_program() {
  [[ -n ${SHACLD:-} ]] || build shacld
  SHACLD=$(realpath -e "${SHACLD:-$root/build/shacld}")
  export SHACLD
}

# cached NAME COMMAND...: runs the command in a fresh folder of the cache, unless it has succeeded there before.
cached() {
  local folder=$cache/$1
  [[ ! -e $folder/ready ]] || return 0
  say "Installing $1 in $cache"
  shift
  rm -rf "$folder"
  mkdir -p "$folder"
  echo '{"private":true}' >"$folder/package.json"
  (cd "$folder"; "$@") >&2
  touch "$folder/ready"
}

# The tools need Node 20, and Debian 12 has 18, so the npm packages of Node and npm stand in for any other version.
need_node() {
  command -v npm >/dev/null || need nodejs npm
  if [[ $(node --version) != v20.* ]]; then
    local binary
    binary=node-linux-$(node -p process.arch)
    cached node-20 npm install --ignore-scripts "$binary@20" npm@10
    PATH=$cache/node-20/node_modules/$binary/bin:$cache/node-20/node_modules/.bin:$PATH
  fi
  [[ $root/node_modules/.package-lock.json -nt $root/package-lock.json ]] || (cd "$root" && npm ci --ignore-scripts) >&2
  PATH=$root/node_modules/.bin:$PATH
}
