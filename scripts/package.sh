#!/usr/bin/env bash
# Builds an archive, the VS Code extension and a wheel in dist/. Needs Rust, Node.js 20 and Python 3.11.
# With no PLATFORM they are for this machine alone; with one, for every machine of that platform.
set -euo pipefail
cd "$(dirname "$0")/.."
usage="usage: package.sh [--debug | --profile NAME] [linux-x64 | linux-arm64 | darwin-x64 | darwin-arm64 | win32-x64]"
fail() { echo "$1" >&2 && exit 2; }

profile=release
case ${1:-} in
  --debug) profile=dev && shift ;;
  --profile) profile=${2:?$usage} && shift 2 ;;
esac
[ $# -le 1 ] || fail "$usage"
# The oldest that VS Code runs on.
glibc=28
export MACOSX_DEPLOYMENT_TARGET=11.0
case ${1:-} in
  "") target="" tag=$(python3 -c 'import re, sysconfig; print(re.sub("[-.]", "_", sysconfig.get_platform()))') ;;
  linux-x64) target=x86_64-unknown-linux-gnu tag=manylinux_2_${glibc}_x86_64 ;;
  linux-arm64) target=aarch64-unknown-linux-gnu tag=manylinux_2_${glibc}_aarch64 ;;
  darwin-x64) target=x86_64-apple-darwin tag=macosx_11_0_x86_64 ;;
  darwin-arm64) target=aarch64-apple-darwin tag=macosx_11_0_arm64 ;;
  win32-x64) target=x86_64-pc-windows-gnu tag=win_amd64 ;;
  *) fail "$usage" ;;
esac
platform=${1:-$(node -p 'process.platform + "-" + process.arch')}
version=$(sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
[ "$version" = "$(node -p 'require("./editors/vscode/package.json").version')" ] ||
  fail "editors/vscode/package.json must have the version of Cargo.toml, $version"
name=kleene-$version-$platform

options=(--locked --profile "$profile" --bin kleene)
folder=$profile
[ "$profile" != dev ] || folder=debug
program=${CARGO_TARGET_DIR:-target}/$target/$folder/kleene
[[ $platform != win32-* ]] || program+=.exe
case $target in
  "") cargo build "${options[@]}" ;;
  *-linux-gnu)
    # Zig links against an old glibc. A static musl would run anywhere too, but with a slower allocator.
    cargo zigbuild --target "$target.2.$glibc" -p kleene-server "${options[@]}"
    needed=$(readelf --version-info "$program" | sed -n 's/.*Name: GLIBC_2\.\([0-9]*\).*/\1/p' | sort -n | tail -1)
    [ "$needed" -le "$glibc" ] || fail "$program needs glibc 2.$needed, which is newer than 2.$glibc"
    ;;
  *) scripts/cargo-for.sh "$target" build -p kleene-server "${options[@]}" ;;
esac

# The archive is laid out like /usr/local, to be unpacked over a prefix.
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
share=$stage/$name/share
mkdir -p dist "$stage/$name/bin" "$share"/{doc/kleene,kleene/nvim}
cp "$program" "$stage/$name/bin/"
cp -R README.md LICENSE-* docs examples "$share/doc/kleene/"
cp -R editors/nvim/{doc,ftplugin,indent,lsp,lua,plugin,syntax} "$share/kleene/nvim/"
if [[ $platform = win32-* ]]; then
  python3 -m zipfile --create "dist/$name.zip" "$stage/$name"
else
  mkdir -p "$share"/{man/man1,bash-completion/completions,zsh/site-functions,fish/vendor_completions.d}
  "$program" man >"$share/man/man1/kleene.1"
  "$program" completions bash >"$share/bash-completion/completions/kleene"
  "$program" completions zsh >"$share/zsh/site-functions/_kleene"
  "$program" completions fish >"$share/fish/vendor_completions.d/kleene.fish"
  COPYFILE_DISABLE=1 tar -czf "dist/$name.tar.gz" -C "$stage" "$name"
fi

python3 scripts/make_wheel.py "$program" "$tag" dist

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
ls -l "dist/$name".* dist/*-"$tag.whl"
