#!/usr/bin/env bash
# Runs the tests of the program on a debug build for Windows, under Wine.
set -euo pipefail
cd "$(dirname "$0")/.."
target=x86_64-pc-windows-gnu
native=(scripts/cargo-for.sh "$target" test --locked -p kleene-server --no-fail-fast --test lsp --test paths --test tools)
# Transcripts need a Unix shell, so they run here and call the programs for Windows.
transcripts=(cargo test --locked --workspace --no-fail-fast --test cli --test release)
# These need xdg-open, links without `.exe`, a quote in a file name, or the words in which Unix tells of an error.
skipped=(first_contact state_elimination display_says_where links_are_installed_again needs_are_established
  a_failure_names_its_cause compare_gives_a_row)
"${native[@]}" --no-run
"${transcripts[@]}" --no-run
scripts/with-wine.sh "${native[@]}"

KLEENE_WINDOWS_PROGRAMS=$(mktemp -d) log=$(mktemp)
export KLEENE_WINDOWS_PROGRAMS
trap 'rm -rf "$KLEENE_WINDOWS_PROGRAMS" "$log"' EXIT
cp "${CARGO_TARGET_DIR:-target}/$target/debug/kleene.exe" "$KLEENE_WINDOWS_PROGRAMS"
replay() {
  # shellcheck disable=SC2016
  scripts/with-wine.sh sh -c 'wine "$KLEENE_WINDOWS_PROGRAMS/kleene.exe" install-links && "$@"' sh \
    "${transcripts[@]}" -- "$@"
}
replay "${skipped[@]/#/--skip=}" 2>&1 | tee "$log" && exit

# Now and then Wine's server drops a process before the program starts. Only that earns a second try.
grep -q 'wine client error:0:' "$log"
mapfile -t failed < <(sed -n 's/^test \(.*\) \.\.\. FAILED$/\1/p' "$log")
[ "${#failed[@]}" -gt 0 ]
replay --exact "${failed[@]}"
