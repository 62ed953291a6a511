#!/usr/bin/env bash
# Lints the Neovim plugin, and tests it with the real server in Neovim 0.11 and in Debian's Neovim.
# usage: tests/neovim/run.sh [PATTERN]   where a Lua pattern picks tests by name
set -euo pipefail
# shellcheck source=tests/neovim/tools.sh
source "$(dirname "$0")/tools.sh"

need_debian luacheck lua-check
need_debian /usr/bin/nvim neovim
new_neovim=$(need_neovim)

luacheck --quiet --config "$project/editors/neovim/.luacheckrc" "$project/editors/neovim" "$project/tests/neovim"

home=$(mktemp -d)
trap 'rm -rf "$home"' EXIT
mkdir "$home/bin"
ln -s "$(realpath -e "${FA_BIN:-$project/target/debug/fa}")" "$home/bin/fa"

status=0
for nvim in "$new_neovim" /usr/bin/nvim; do
  "$nvim" --version | sed -n 1p
  env -i HOME="$home" PATH="$home/bin:/usr/bin:/bin" LANG=C.UTF-8 FA_NVIM_ONLY="${1:-.}" \
    "$nvim" --clean --headless -n -S "$project/tests/neovim/main.lua" </dev/null || status=1
done
exit $status
