#!/bin/sh
# Checks that src/ is up to date, runs the corpus and highlight tests, and parses the project's .fa files.
# Needs cargo, node and a C compiler.
set -eu

version=0.25.10
here=$(cd "$(dirname "$0")" && pwd)
root=$(cd "$here/../.." && pwd)
tools=${FA_TOOLS:-$root/target/tools}/tree-sitter-$version
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

if [ ! -x "$tools/bin/tree-sitter" ]; then
    CARGO_PROFILE_DEV_DEBUG=false cargo install --quiet --debug --locked --root "$tools" --version "$version" tree-sitter-cli
fi
export PATH="$tools/bin:$PATH" TREE_SITTER_LIBDIR="$scratch/lib" TREE_SITTER_DIR="$scratch"
echo '{"parser-directories": []}' >"$scratch/config.json"
cd "$here"

# Version 14 is the newest that Neovim 0.7 loads.
mkdir "$scratch/fresh"
cp grammar.js package.json tree-sitter.json "$scratch/fresh"
(cd "$scratch/fresh" && tree-sitter generate --abi 14)
diff -rq src "$scratch/fresh/src" || {
    echo "src/ is out of date: run 'tree-sitter generate --abi 14' in $here" >&2
    exit 1
}

tree-sitter test --overview-only
tree-sitter query --quiet queries/folds.scm test/highlight/sample.fa

find "$root/examples" "$root/tests/compat" "$root/grammar/tests" -name '*.fa' ! -path '*/syntax-errors/*' >"$scratch/files"
tree-sitter parse --quiet --stat --paths "$scratch/files"
