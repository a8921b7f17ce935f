#!/usr/bin/env bash
# Runs the script of the GitHub Action as a Linux runner would, with a folder in place of GitHub's release.
# Usage: test-action.sh FOLDER
set -euo pipefail
RELEASE=$(realpath "${1:?usage: test-action.sh FOLDER}")
GITHUB_ACTION_PATH=$(realpath "$(dirname "$0")/..")
RUNNER_TEMP=$(mktemp -d)
trap 'rm -rf "$RUNNER_TEMP"' EXIT
export RELEASE GITHUB_ACTION_PATH RUNNER_TEMP GITHUB_PATH=$RUNNER_TEMP/path RUNNER_OS=Linux RUNNER_ARCH=X64
export INPUT_REPOSITORY=owner/kleene INPUT_VERSION="" INPUT_DENY_WARNINGS=false INPUT_CHECK_FORMAT=false
gh() {
  while [ "$1" != --pattern ]; do shift; done
  cp "$RELEASE/$2" .
}
export -f gh

# Usage: gives STATUS TEXT PATHS
gives() {
  local status=0 output
  output=$(INPUT_PATHS=$3 bash "$GITHUB_ACTION_PATH/scripts/action.sh" 2>&1) || status=$?
  [[ $status = "$1" && $output = *"$2"* ]] || { echo "expected $1 and $2, got $status and $output" && return 1; }
}

mkdir -p "$RUNNER_TEMP/project/week 1"
cd "$RUNNER_TEMP/project"
echo 'let   E=ab*' >'week 1/untidy.rat'
printf 'weights Z\n(1+a)*\n' >bad.rat
gives 0 "" ""
"$(cat "$GITHUB_PATH")/kleene" --version
gives 0 "::warning file=week 1/untidy.rat" "week 1"
gives 1 "::error file=bad.rat" $'week 1\n*.rat\n'
INPUT_DENY_WARNINGS=true gives 1 "::warning" "week 1"
INPUT_CHECK_FORMAT=true gives 1 "not formatted" "week 1"
echo "ok action"
