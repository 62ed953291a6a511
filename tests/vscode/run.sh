#!/usr/bin/env bash
# Checks the VS Code extension.
#
#   run.sh              everything: `static`, `editor` and `neovim`
#   run.sh static       types, lints, formatting, and the tests that need no editor
#   run.sh editor       builds the .vsix, installs it in VS Code, and drives each feature
#   run.sh neovim       drives the same preview as Neovim serves it, in the browser
#   run.sh smoke VSIX   installs that package, and drives the squiggles, the hover and the minimize fix
#   run.sh screenshot   remakes docs/images/vscode.png
#
# FA_BIN is the server (default target/debug/fa), FA_TOOLS the folder for code-server (default target/tools), and
# CHROMIUM the browser (default: from PATH). FA_SCENARIOS is a regex that picks scenarios by name. Screenshots and logs
# are left in target/vscode-test.
set -euo pipefail

root=$(cd "$(dirname "$0")/../.." && pwd)
extension=$root/editors/vscode
tests=$root/tests/vscode
FA_BIN=$(realpath -m "${FA_BIN:-$root/target/debug/fa}")
tools=$(realpath -m "${FA_TOOLS:-$root/target/tools}")
export FA_BIN FA_VSIX=$root/target/vscode-test/fa.vsix CODE_SERVER=$tools/code-server/bin/code-server

install_packages() {
  if [[ ! -e $1/node_modules/.package-lock.json || $1/package-lock.json -nt $1/node_modules/.package-lock.json ]]; then
    (cd "$1" && npm ci --silent --ignore-scripts)
  fi
}

install_browser() {
  CHROMIUM=${CHROMIUM:-$(type -P chromium google-chrome chromium-browser | head -n 1 || true)}
  if [[ -z $CHROMIUM ]]; then
    echo "These tests need Chromium: install it (Debian: apt-get install chromium), or set CHROMIUM." >&2
    exit 2
  fi
  export CHROMIUM
  install_packages "$tests"
}

install_editor() {
  install_browser
  "$tests/install-code-server.sh" "$tools/code-server"
}

package() {
  node "$extension/scripts/package.mjs" --out "$FA_VSIX"
}

static() {
  install_packages "$extension"
  install_packages "$tests"
  cd "$root"
  local bin=$extension/node_modules/.bin
  "$bin/tsc" --project "$extension"
  "$bin/tsc" --project "$extension/webview"
  "$bin/eslint" --max-warnings 0 --config "$extension/eslint.config.mjs" editors tests/vscode
  "$bin/prettier" --check --config "$extension/.prettierrc.json" {editors,tests}/vscode/'**/*.{ts,mjs,css}' '!**/dist/**'
  local built=$root/target/vscode-test/neovim-page
  node "$extension/scripts/build.mjs" --neovim "$built"
  if ! diff --brief --exclude page.html "$built" editors/neovim/preview; then
    echo "Neovim's page is out of date: run node editors/vscode/scripts/build.mjs --neovim" >&2
    exit 1
  fi
  node --test --test-reporter spec "$tests"/{grammar,manifest}.test.mjs
}

editor() {
  install_editor
  package
  node --test-reporter spec "$tests/editor.test.mjs"
}

neovim() {
  install_browser
  # shellcheck source=tests/neovim/tools.sh
  FA_NVIM=$(source "$root/tests/neovim/tools.sh" && need_neovim) node --test-reporter spec "$tests/neovim.test.mjs"
}

case ${1:-all} in
  all)
    static
    editor
    neovim
    ;;
  neovim) neovim ;;
  static) static ;;
  editor) editor ;;
  smoke)
    FA_VSIX=$(realpath "${2:?usage: run.sh smoke VSIX}")
    install_editor
    node --test-reporter spec "$tests/editor.test.mjs" smoke
    ;;
  screenshot)
    install_editor
    package
    node "$tests/screenshot.mjs"
    ;;
  *)
    echo "usage: run.sh [static | editor | neovim | smoke VSIX | screenshot]" >&2
    exit 2
    ;;
esac
