#!/usr/bin/env bash
# Makes one platform's release files from its wheel, so that all of them hold the one binary that was checked.
# usage, from the project's root: .github/pack.sh VSCODE_PLATFORM WHEEL OUT
set -euo pipefail
platform=$1 wheel=$2 out=$3

stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
python -m pip install -q --disable-pip-version-check --no-index --target "$stage/installed" "$wheel"
fa=$(find "$stage/installed" -type f \( -name fa -o -name fa.exe \))
licences=$(find "$stage/installed" -type f -name THIRD-PARTY.txt)

"$fa" check examples
"$fa" convert docs/demo.fa:ThreeAs --to svg | grep -c '<svg' >/dev/null

name=fa-$("$fa" --version | cut -d ' ' -f 2)-$platform
mkdir -p "$stage/$name" "$out"
cp "$fa" README.md LICENSE server/cli/NOTICE "${licences:?the wheel lacks THIRD-PARTY.txt}" "$stage/$name"
case $platform in
  win32-*) python -m zipfile -c "$out/$name.zip" "$stage/$name" ;;
  *) tar -czf "$out/$name.tar.gz" -C "$stage" "$name" ;;
esac
cp "$wheel" "$out"
FA_BIN=$fa node editors/vscode/scripts/package.mjs --target "$platform" --out "$PWD/$out/$name.vsix"
