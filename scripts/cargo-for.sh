#!/usr/bin/env bash
# Runs a Cargo command for another target. Usage: cargo-for.sh TARGET COMMAND [ARGUMENT...]
# Where `rustup target add` has not been run, Debian's Rust builds the standard library from its source.
set -euo pipefail
usage="usage: cargo-for.sh TARGET COMMAND [ARGUMENT...]"
target=${1:?$usage} command=${2:?$usage}
shift 2

if [ -d "$(rustc --print target-libdir --target "$target")" ]; then
  exec cargo "$command" --target "$target" "$@"
fi
if [ ! -d /usr/lib/rustlib/src/rust/library ]; then
  echo "no standard library for $target: run \`rustup target add $target\` or scripts/install-cross-tools.sh" >&2
  exit 1
fi
panic=panic_unwind
if [ "$target" = wasm32-unknown-unknown ]; then
  panic=panic_abort
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22
fi
RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 exec /usr/bin/cargo "$command" "-Zbuild-std=std,$panic" --target "$target" "$@"
