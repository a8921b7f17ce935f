#!/usr/bin/env bash
# Installs Kleene outside the checkout, from the archive and from the last commit, and uses it there.
# Then builds the crates as they would be published.
# Usage: test-install.sh ARCHIVE EDITORS, where EDITORS was filled by install-test-editors.sh.
set -euo pipefail
usage="usage: test-install.sh ARCHIVE EDITORS"
archive=$(realpath "${1:?$usage}")
editors=$(realpath "${2:?$usage}")
checkout=$(realpath "$(dirname "$0")/..")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# Succeeds if the command exits with status 1 and prints the given text.
refuses() {
  local text=$1 status=0
  shift
  "$@" >output 2>&1 || status=$?
  if [ "$status" != 1 ] || ! grep -qF "$text" output; then
    cat output
    echo "expected status 1 and $text from: $*" >&2
    return 1
  fi
}

mkdir archive
tar -xzf "$archive" -C archive --strip-components=1

# A copy of the checkout's compiled dependencies saves minutes. Kleene's own crates are cleaned out
# of it, or Cargo would take them for fresh and install the checkout's build.
built=${CARGO_TARGET_DIR:-$checkout/target}/debug
export CARGO_TARGET_DIR=$scratch/target
mkdir -p target/debug/deps
if [ -d "$built/deps" ]; then
  cp -a "$built"/{.fingerprint,build} target/debug/
  find "$built/deps" \( -name 'lib*' -o -name '*.d' \) -not -name '*kleene*' -exec cp -a -t target/debug/deps {} +
  rm -rf target/debug/.fingerprint/kleene-*
fi
cargo install --locked --debug --git "file://$checkout" --root git kleene-server

# The Neovim tests are the proof that a program serves LSP. They run on the archive's plugin.
cp -R "$checkout/editors/nvim/test" archive/share/kleene/nvim/
printf 'weights Z\n(1+a)*\n' >bad.rat
for route in archive git; do
  echo "== installed from $route"
  "$route/bin/kleene" check archive/share/doc/kleene/examples
  refuses invalid-star "$route/bin/kleene" check bad.rat
  PATH=$scratch/$route/bin:$PATH archive/share/kleene/nvim/test/run.sh "$editors/nvim" /usr/bin/nvim
done

echo "== manual page and completions"
grep -q '^\.TH ' archive/share/man/man1/kleene.1
bash -c 'source archive/share/bash-completion/completions/kleene && complete -p kleene'
grep -q '^#compdef kleene' archive/share/zsh/site-functions/_kleene
grep -q '^complete -c kleene' archive/share/fish/vendor_completions.d/kleene.fish

echo "== pre-commit"
git init --quiet project
cd project
export PATH=$scratch/archive/bin:$PATH PRE_COMMIT_HOME=$scratch/pre-commit
echo '(a+b)*' >good.rat
echo '<project><name>Not an automaton</name></project>' >other.xml
pre-commit try-repo "$checkout" --files good.rat other.xml
cp ../bad.rat .
refuses invalid-star pre-commit try-repo "$checkout" kleene-check --files bad.rat
echo 'let   E=a' >untidy.rat
pre-commit try-repo "$checkout" kleene-fmt --files untidy.rat
grep -qx 'let E = a' untidy.rat

echo "== crates"
# Packaged manifests lose the workspace's profile, and with another one nothing could be reused.
CARGO_PROFILE_DEV_DEBUG=false cargo package --manifest-path "$checkout/Cargo.toml" --locked --allow-dirty --workspace
