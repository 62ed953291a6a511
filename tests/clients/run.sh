#!/usr/bin/env bash
# Drives the real server with pytest-lsp, once for each editor whose capabilities it has recorded.
set -euo pipefail
# shellcheck source=tests/neovim/tools.sh
source "$(dirname "$0")/../neovim/tools.sh"

need_python -r "$project/tests/clients/requirements.txt"
FA_BIN=$(realpath -e "${FA_BIN:-$project/target/debug/fa}") exec "$tools/py/bin/pytest" -q "$project/tests/clients" "$@"
