#!/usr/bin/env bash
# Builds the release archive and the VS Code extension for this machine's platform, in dist/.
# Usage: package.sh [--debug]. Needs Rust and Node.js 20.
set -euo pipefail
cd "$(dirname "$0")/.."
case "$*" in
  "") profile=release folder=release ;;
  --debug) profile=dev folder=debug ;;
  *) echo "usage: package.sh [--debug]" >&2 && exit 2 ;;
esac

cargo build --locked --profile "$profile" --bin kleene
program=${CARGO_TARGET_DIR:-target}/$folder/kleene$(node -p 'process.platform === "win32" ? ".exe" : ""')
version=$("$program" --version | awk 'NR == 1 { print $2 }')
if [ "$version" != "$(node -p 'require("./editors/vscode/package.json").version')" ]; then
  echo "editors/vscode/package.json must have the version of Cargo.toml, $version" >&2
  exit 1
fi
platform=$(node -p 'process.platform + "-" + process.arch')
name=kleene-$version-$platform

# The archive is laid out like /usr/local, to be unpacked over a prefix.
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
share=$stage/$name/share
mkdir -p dist "$stage/$name/bin" \
  "$share"/{man/man1,bash-completion/completions,zsh/site-functions,fish/vendor_completions.d,doc/kleene,kleene/nvim}
cp "$program" "$stage/$name/bin/"
"$program" man >"$share/man/man1/kleene.1"
"$program" completions bash >"$share/bash-completion/completions/kleene"
"$program" completions zsh >"$share/zsh/site-functions/_kleene"
"$program" completions fish >"$share/fish/vendor_completions.d/kleene.fish"
cp -R README.md LICENSE-* docs examples "$share/doc/kleene/"
cp -R editors/nvim/{doc,ftplugin,indent,lsp,lua,plugin,syntax} "$share/kleene/nvim/"
tar -czf "dist/$name.tar.gz" -C "$stage" "$name"

rm -rf editors/vscode/dist
mkdir -p editors/vscode/dist/bin
cp "$program" editors/vscode/dist/bin/
(
  cd editors/vscode
  npm ci --ignore-scripts --loglevel=error
  npm run --silent build -- --check
  npx vsce package --target "$platform" --no-dependencies --allow-missing-repository --skip-license \
    --out "../../dist/$name.vsix"
)
ls -l "dist/$name".*
