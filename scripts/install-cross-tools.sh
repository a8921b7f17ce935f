#!/usr/bin/env bash
# Installs, as root on Debian 12, what building and testing for other platforms needs.
# Usage: install-cross-tools.sh (linux | windows | wasm)...
set -euo pipefail
usage="usage: install-cross-tools.sh (linux | windows | wasm)..."
: "${1:?$usage}"
install() { DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"; }
# Only where the target cannot be had from rustup: see cargo-for.sh.
rust_for() {
  [ -d "$(rustc --print target-libdir --target "$1")" ] || install rustc-web cargo-web rust-web-src "${@:2}"
}

for platform; do
  case $platform in
    linux) python3 -m pip install --quiet cargo-zigbuild==0.24.0 ziglang==0.17.0 ;;
    windows)
      rust_for x86_64-pc-windows-gnu
      install gcc-mingw-w64-x86-64-win32 iproute2 wine wine64
      ;;
    wasm) rust_for wasm32-unknown-unknown lld-22 ;;
    *) echo "$usage" >&2 && exit 2 ;;
  esac
done
