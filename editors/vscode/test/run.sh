#!/usr/bin/env bash
# Installs the .vsix into code-server and drives it with Chromium, on a network of loopback alone.
# Usage: run.sh VSIX CODE_SERVER [OPTION for node --test]... Set SCREENSHOTS to a folder to keep pictures.
set -euo pipefail
usage="usage: run.sh VSIX CODE_SERVER"
KLEENE_VSIX=$(realpath "${1:?$usage}")
CODE_SERVER=$(realpath "${2:?$usage}")
export KLEENE_VSIX CODE_SERVER
shift 2
[ -z "${KLEENE_CORPUS:-}" ] || KLEENE_CORPUS=$(realpath "$KLEENE_CORPUS")
cd "$(dirname "$0")/.."
npx esbuild test/*.test.ts --bundle --platform=node --packages=external --outdir=dist/test --log-level=warning
isolate=(unshare --net)
[ "$EUID" = 0 ] || isolate+=(--map-root-user)
"${isolate[@]}" sh -c 'ip link set lo up && exec node --test --test-concurrency=1 --test-reporter=spec "$@"' sh "$@" dist/test/*.test.js
