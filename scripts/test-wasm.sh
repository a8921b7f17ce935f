#!/usr/bin/env bash
# Builds the core and the editor library for WebAssembly, and asks them for diagnostics and a hover in Node.js.
set -euo pipefail
cd "$(dirname "$0")/.."
target=wasm32-unknown-unknown
# Another compiler may build it, which would displace the build of the workspace.
built=${CARGO_TARGET_DIR:-target}/wasm
cp Cargo.lock scripts/wasm/
scripts/cargo-for.sh "$target" build --manifest-path scripts/wasm/Cargo.toml --target-dir "$built"
KLEENE_WASM=$built/$target/debug/kleene_wasm_probe.wasm node --test --test-reporter=spec scripts/wasm/probe.test.mjs
