#!/usr/bin/env bash
# The steps of the GitHub Action. action.yml gives its inputs as INPUT_ variables.
set -euo pipefail
version=${INPUT_VERSION:-$(sed -n 's/^version = "\(.*\)".*/\1/p' "$GITHUB_ACTION_PATH/Cargo.toml")}
version=${version#v}
case $RUNNER_OS-$RUNNER_ARCH in
  Linux-X64) platform=linux-x64 ;;
  Linux-ARM64) platform=linux-arm64 ;;
  macOS-X64) platform=darwin-x64 ;;
  macOS-ARM64) platform=darwin-arm64 ;;
  Windows-X64 | Windows-ARM64) platform=win32-x64 ;;
  *) echo "::error::Kleene has no package for $RUNNER_OS on $RUNNER_ARCH" && exit 2 ;;
esac

name=kleene-$version-$platform
archive=$name.tar.gz unpack=(tar -xzf)
[ "$platform" != win32-x64 ] || archive=$name.zip unpack=(unzip -qo)
(
  cd "$RUNNER_TEMP"
  gh release download "v$version" --repo "$INPUT_REPOSITORY" --pattern "$archive" --clobber
  "${unpack[@]}" "$archive"
)
bin=$RUNNER_TEMP/$name/bin
echo "$bin" >>"$GITHUB_PATH"

paths=()
while read -r path; do
  [ -z "$path" ] || paths+=("$path")
done <<<"$INPUT_PATHS"
[ ${#paths[@]} -gt 0 ] || exit 0

check=(check --format github)
[ "$INPUT_DENY_WARNINGS" != true ] || check+=(--deny-warnings)
status=0
"$bin/kleene" "${check[@]}" -- "${paths[@]}" || status=$?
if [ "$INPUT_CHECK_FORMAT" = true ] && ! "$bin/kleene" fmt --check -- "${paths[@]}"; then
  echo "::error::The files above are not formatted: run kleene fmt"
  [ "$status" != 0 ] || status=1
fi
exit "$status"
