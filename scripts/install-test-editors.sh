#!/usr/bin/env bash
# Installs the editors that the tests drive into a folder: DIR/nvim (Neovim 0.11) and
# DIR/code-server (VS Code 1.100 for a browser). Needs micromamba, npm, a C++ compiler and ripgrep.
set -euo pipefail
mkdir -p "${1:?usage: install-test-editors.sh DIR}"
cd "$1"

if [ ! -e nvim ]; then
  micromamba create --quiet --yes --override-channels --channel conda-forge --prefix "$PWD/neovim" nvim=0.11.7
  ln -s neovim/bin/nvim nvim
fi

if [ ! -e code-server ]; then
  mkdir -p vscode
  (
    cd vscode
    echo '{"private": true}' >package.json
    # Install scripts would download binaries; the three native modules are compiled instead.
    npm_config_nodedir=$(node -p 'path.dirname(path.dirname(process.execPath))')
    export npm_config_nodedir npm_config_loglevel=error
    npm install --ignore-scripts code-server@4.100.3
    npm_config_build_from_source=true npm rebuild argon2
    cd node_modules/code-server/lib/vscode
    npm install --ignore-scripts --omit=dev
    (cd extensions && npm install --ignore-scripts --omit=dev)
    npm rebuild @vscode/spdlog native-watchdog
    ln -sfn node_modules node_modules.asar
    mkdir -p node_modules/@vscode/ripgrep/bin
    ln -sf "$(command -v rg)" node_modules/@vscode/ripgrep/bin/rg
  )
  ln -s vscode/node_modules/code-server/out/node/entry.js code-server
fi
