#!/usr/bin/env bash
# Builds the packages of a platform in dist/, and tests them. The arguments are those of package.sh.
# Those for Windows are tested under Wine, as are the command line and the protocol.
set -euo pipefail
cd "$(dirname "$0")/.."
: "${1:?usage: test-platform.sh [--debug | --profile NAME] PLATFORM}"
platform=${*: -1}

rm -rf dist
scripts/package.sh "$@"
if [ "$platform" != win32-x64 ]; then
  exec python3 scripts/test_packages.py dist/*
fi
scripts/with-wine.sh python3 scripts/test_packages.py dist/*
scripts/test-windows.sh
