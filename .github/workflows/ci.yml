name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ci-${{ github.ref }}
  cancel-in-progress: true

jobs:
  test:
    runs-on: ubuntu-24.04
    # .ci/run installs Debian's Neovim and Chromium, as root.
    container: rust:1-bookworm
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
        with:
          # tests/released takes its programs from the history.
          fetch-depth: 0
      - uses: actions/setup-node@v5
        with:
          node-version: 20
      - name: Install what .ci/run expects to find
        run: |
          apt-get update
          apt-get install -y --no-install-recommends python3-dev python3-pip python3-venv
          rustup component add clippy rustfmt
          git config --global --add safe.directory "$PWD"
      - run: bash .ci/run
