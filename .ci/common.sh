# shellcheck shell=bash
# What the scripts in this folder share. They expect Debian or Ubuntu.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit
target=${CARGO_TARGET_DIR:-$PWD/target}

# Installs those of the Debian packages that are missing.
need() {
    local missing=() sudo=()
    for package in "$@"; do
        dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    [ "$(id -u)" = 0 ] || sudo=(sudo)
    "${sudo[@]}" apt-get update -qq
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "${missing[@]}"
}

# Puts ruff and mypy first on the path.
use_python_linters() {
    local tools=${XDG_CACHE_HOME:-$HOME/.cache}/lcdtune/python-linters
    [ -x "$tools/bin/pip" ] || python3 -m venv "$tools"
    "$tools/bin/pip" install --quiet --disable-pip-version-check ruff==0.17.8 mypy==2.5.0 types-pyserial==3.5.0.20261122
    export PATH=$tools/bin:$PATH
}

# Usage: use_conda NAME PACKAGE... Puts these packages of conda-forge first on the path.
use_conda() {
    local tools=${XDG_CACHE_HOME:-$HOME/.cache}/lcdtune/$1
    shift
    if [ "$(cat "$tools/packages" 2>/dev/null)" != "$*" ]; then
        if ! command -v micromamba >/dev/null; then
            echo "These checks need micromamba. Install it, and run this again." >&2
            exit 1
        fi
        rm -rf "$tools"
        micromamba create --quiet --yes --prefix "$tools" --channel conda-forge "$@"
        echo "$*" >"$tools/packages"
    fi
    export PATH=$tools/bin:$PATH
}

# actionlint, and a Rust with the libraries for Windows and macOS, even where rustup can't add a target.
use_cross_tools() {
    local rust=1.96.0
    use_conda cross-tools actionlint "rust=$rust" "rust-src=$rust" \
        "rust-std-x86_64-pc-windows-msvc=$rust" "rust-std-aarch64-apple-darwin=$rust"
    export CARGO_TARGET_DIR=$target/cross
}
