#!/usr/bin/env bash
# Installs fa in each way that docs/install.md gives, outside the checkout, and runs the main job with the result.
# usage: tests/install/run.sh [git] [crates] [wheel] [release] [vsix] [neovim]   all of them by default
#
# FA_PROFILE is the cargo profile (default dev). All builds share CARGO_TARGET_DIR (default target), so that
# dependencies are compiled once. `vsix` and `neovim` take the server from FA_BIN (default target/debug/fa).
set -euo pipefail
# shellcheck source=tests/neovim/tools.sh
source "$(dirname "$0")/../neovim/tools.sh"

profile=${FA_PROFILE:-dev}
export CARGO_INCREMENTAL=0 CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$project/target}
new_neovim=$(need_neovim)

work=$(mktemp -d -t fa-install-XXXXXX)
repository=$work/$(basename "$work")
trap 'rm -rf "$work" "${CARGO_HOME:-$HOME/.cargo}"/git/{db,checkouts}/"$(basename "$repository")"-*' EXIT

# Set aside now, since the builds below replace the binary in the target folder.
server=${FA_BIN:-$project/target/debug/fa}
if [ -x "$server" ]; then cp "$server" "$work/fa"; fi
cd "$work"

fail() {
  echo "FAIL  $*" >&2
  exit 1
}

# Runs a command with an empty home, and a PATH that holds one folder.
bare() {
  local folder=$1
  shift
  env -i HOME="$(mktemp -d -p "$work")" PATH="$folder" LANG=C.UTF-8 "$@" </dev/null
}

# Prints the URL of a repository whose one commit holds the checkout's tracked files as they are now.
git_url() {
  if [ ! -d "$repository" ]; then
    git init -q "$repository"
    git -C "$project" ls-files -z | tar -C "$project" --null -T - --ignore-failed-read -cf - | tar -C "$repository" -xf -
    git -C "$repository" add --all --force
    git -C "$repository" -c user.name=test -c user.email= -c commit.gpgsign=false commit -qm Snapshot
  fi
  echo "file://$repository"
}

# The main job with the `fa` in a folder: as a command, and as Neovim's server.
main_job() {
  local bin=$1 report status=0 expected
  cp "$project/docs/demo.fa" .
  report=$(bare "$bin" fa check demo.fa) || status=$?
  [ $status = 1 ] || fail "fa check ended with $status"
  for expected in unreachable-state nondeterminism '"abaaa" is accepted by ThreeAs but not by Guess'; do
    grep -qF "$expected" <<<"$report" || fail "fa check does not report $expected"
  done
  bare "$bin" fa minimize demo.fa:ThreeAs >minimal.fa
  bare "$bin" fa equiv minimal.fa demo.fa:ThreeAs >/dev/null || fail "fa minimize changed the language"
  [[ $(bare "$bin" fa convert minimal.fa --to svg) == *'data-state="3"'* ]] || fail "fa draws no diagram"
  main_job_in_neovim "$new_neovim" "$bin"
}

# Further arguments are variables for the environment.
main_job_in_neovim() {
  bare "$2" FA_NVIM_ONLY=main_job "${@:3}" "$1" --clean --headless -n -S "$project/tests/neovim/main.lua" >neovim.log 2>&1 ||
    fail "$(cat neovim.log)"
}

# Checks an unpacked package for the licence and, unless told `alone`, for the notice about graphviz-pure.
has_licence() {
  local notice
  cmp -s "$project/LICENSE" "$(find "$1" -type f -name 'LICENSE*' -print -quit)" || fail "$1 lacks the licence"
  [ "${2:-}" != alone ] || return 0
  notice=$(find "$1" -name NOTICE -print -quit)
  grep -qs 'EPL-2.0' "$notice" || fail "$1 lacks the notice"
  cmp -s "$project/server/cli/NOTICE" "$notice" || fail "the notice in $1 differs from server/cli/NOTICE"
}

# Checks that a file names each crate that cargo links into `fa` here, and holds texts from all depths of their folders.
has_crate_licences() {
  local crates crate phrase
  crates=$(cargo tree -q --manifest-path "$project/Cargo.toml" --locked -p fa-cli -e normal,no-proc-macro --prefix none |
    awk '$1 !~ /^fa-/ { print $1, substr($2, 2) }' | sort -u)
  while read -r crate; do
    grep -qs "^$crate (" "$1" || fail "$1 lacks the licence of $crate"
  done <<<"$crates"
  for phrase in 'Eclipse Public License - v 2.0' 'Apache License' 'Tokio Contributors' 'Mathijs van de Nes'; do
    grep -qF "$phrase" "$1" || fail "$1 lacks the text with \"$phrase\""
  done
}

has_extension_licences() {
  local package
  has_licence "$1"
  has_crate_licences "$1/extension/dist/THIRD-PARTY-SERVER.txt"
  for package in vscode-languageclient vscode-jsonrpc semver; do
    grep -qsx "$package" "$1/extension/dist/THIRD-PARTY.txt" || fail "$1 lacks the licence of $package"
  done
}

check_git() {
  cargo install -q --locked --profile "$profile" --root git --git "$(git_url)" fa-cli
  main_job "$work/git/bin"
}

# No registry has the crates, so each is unpacked and patched in where the registry's copy would be used.
check_crates() {
  local crate name options=(--config profiles.toml)
  # A packaged crate has lost the workspace's profiles, and with other profiles every dependency would be built again.
  awk '/^\[/ { keep = /^\[profile/ } keep' "$project/Cargo.toml" >profiles.toml
  cargo package -q --manifest-path "$project/Cargo.toml" --workspace --locked --allow-dirty --no-verify --target-dir packed
  mkdir crates
  for name in fa-grammar fa-automata fa-logic fa-formats fa-analysis fa-lsp fa-cli; do
    crate=$work/crates/$name
    mkdir "$crate"
    tar -xzf packed/package/"$name"-[0-9]*.crate -C "$crate" --strip-components 1
    case $name in
      fa-grammar | fa-automata | fa-logic) has_licence "$crate" alone ;;
      *) has_licence "$crate" ;;
    esac
    [ "$name" = fa-cli ] || options+=(--config "patch.crates-io.$name.path='$crate'")
  done
  # This writes the patches into the packaged lock file, and keeps the rest of it.
  cargo tree -q --manifest-path crates/fa-cli/Cargo.toml "${options[@]}" >/dev/null
  cargo install -q --locked --profile "$profile" --root crates --path crates/fa-cli "${options[@]}"
  main_job "$work/crates/bin"
}

need_wheel() {
  [ ! -d wheel ] || return 0
  need_python 'maturin>=1.9.3,<2'
  python3 "$project/.github/licences.py"
  "$tools/py/bin/maturin" build -q --manifest-path "$project/server/cli/Cargo.toml" --profile "$profile" \
    --compression-level 1 --out wheel 2>maturin.log || fail "$(cat maturin.log)"
}

check_wheel() {
  need_wheel
  python3 -m venv course
  bare "$work/course/bin" pip install -q --disable-pip-version-check --no-index wheel/*.whl
  has_licence course/lib/python*/site-packages/fa_cli-*.dist-info
  has_crate_licences course/lib/python*/site-packages/fa_cli-*.dist-info/licenses/THIRD-PARTY.txt
  main_job "$work/course/bin"
}

# The files of a release, which the workflow's own script makes from the wheel.
check_release() {
  need_wheel
  # The script takes its output folder relative to the project, and calls `python`.
  (cd "$project" && PATH=$tools/py/bin:$PATH .github/pack.sh linux-x64 "$work"/wheel/*.whl \
    "$(realpath --relative-to=. "$work")/release") >pack.log 2>&1 || fail "$(cat pack.log)"
  mkdir archive
  tar -xzf release/*.tar.gz -C archive --strip-components 1
  has_licence archive
  has_crate_licences archive/THIRD-PARTY.txt
  python3 -m zipfile -e release/*.vsix release-vsix
  has_extension_licences release-vsix
  main_job "$work/archive"
}

check_vsix() {
  need_debian chromium chromium
  FA_BIN=$work/fa node "$project/editors/vscode/scripts/package.mjs" --out "$work/fa.vsix" >vsix.log 2>&1 ||
    fail "$(cat vsix.log)"
  python3 -m zipfile -e fa.vsix vsix
  has_extension_licences vsix
  "$project/tests/vscode/run.sh" smoke "$work/fa.vsix"
}

# The server is where the recipes' build step leaves it, and not on PATH.
check_neovim() {
  local manager nvim config url
  need_debian /usr/bin/nvim neovim
  url=$(git_url)
  for manager in lazy.nvim vim-plug package; do
    config=$work/$manager
    mkdir -p "$config/nvim"
    git clone -q "$url" "$config/nvim/pack/plugins/opt/fa"
    install -D "$work/fa" "$config/nvim/pack/plugins/opt/fa/target/release/fa"
    cp "$project/tests/install/init.lua" "$config/nvim/"
    for nvim in "$new_neovim" /usr/bin/nvim; do
      main_job_in_neovim "$nvim" /none FA_NVIM_INSTALLED="$manager" XDG_CONFIG_HOME="$config"
    done
  done
}

# Git on Windows checks a symbolic link out as a file that holds the target's path.
links=$(git -C "$project" ls-files --stage | awk '$1 == 120000 { print $4 }')
[ -z "$links" ] || fail "the repository has symbolic links: $links"

[ $# -gt 0 ] || set -- wheel release git crates vsix neovim
for way in "$@"; do
  [ "$(type -t "check_$way")" = function ] || fail "there is no way to install called $way"
  SECONDS=0
  "check_$way"
  echo "ok    $way ($SECONDS s)"
done
echo "install: $# passed, 0 failed"
