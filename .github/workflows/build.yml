name: Test and build

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test-and-build:
    strategy:
      fail-fast: false
      matrix:
        # An application runs on systems as new as the one that built it, or newer.
        system: [ubuntu-22.04, windows-latest, macos-latest, macos-15-intel]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    defaults:
      run:
        shell: bash
    env:
      PYTHON: python
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - name: Install Qt's system libraries
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          xargs sudo apt-get install -y hunspell < resources/debian-packages.txt
      - name: Test
        run: scripts/test -q
      - name: Build
        run: scripts/build
      - uses: actions/upload-artifact@v4
        with:
          name: harrisgui-${{ matrix.system }}
          path: dist/harrisgui-*
          if-no-files-found: error
