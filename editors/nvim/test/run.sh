#!/usr/bin/env bash
# Usage: run.sh NVIM_0.11 NVIM_0.7, with kleene on PATH.
set -euo pipefail
usage="usage: run.sh NVIM_0.11 NVIM_0.7"
new=$(realpath "$(command -v "${1:?$usage}")")
old=$(realpath "$(command -v "${2:?$usage}")")
[ -z "${KLEENE_CORPUS:-}" ] || KLEENE_CORPUS=$(realpath "$KLEENE_CORPUS")
cd "$(dirname "$0")/.."
HOME=$(mktemp -d)
trap 'rm -rf "$HOME"' EXIT

# The tests quit by themselves, so `cquit` is reached only if one of them could not load.
"$new" --headless --clean -n --cmd 'lua vim.opt.runtimepath:prepend(vim.fn.getcwd())' -c 'luafile test/plugin.lua' -c cquit
"$old" --headless --clean -n -c 'luafile test/old_client.lua' -c cquit
