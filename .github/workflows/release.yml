# Makes and tries the files of a release, and keeps them as the artifact "release". It publishes nothing.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

env:
  RUSTUP_TOOLCHAIN: "1.95"
  TAG: ${{ github.ref_type == 'tag' && github.ref_name || '' }}

jobs:
  build:
    name: ${{ matrix.name }}
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        # Each runner builds for itself, so that it can run what it has built.
        include:
          - { name: linux-x86_64, runner: ubuntu-24.04, target: x86_64-unknown-linux-gnu }
          - { name: linux-arm, runner: ubuntu-24.04-arm, target: aarch64-unknown-linux-gnu }
          - { name: macos-x86_64, runner: macos-15-intel, target: x86_64-apple-darwin }
          - { name: macos-arm, runner: macos-15, target: aarch64-apple-darwin }
          - { name: windows-x86_64, runner: windows-2025, target: x86_64-pc-windows-msvc }
          - { name: windows-arm, runner: windows-11-arm, target: aarch64-pc-windows-msvc }
    steps:
      # The Python package's licences are symbolic links.
      - run: git config --global core.symlinks true
      - uses: actions/checkout@v5
        with: { persist-credentials: false }
      - uses: actions/setup-python@v6
        with: { python-version: "3.13" }
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --target ${{ matrix.target }}
      - run: python -m pip install --requirement release/requirements.txt
      - run: python release/build --tag "$TAG" --target ${{ matrix.target }} archive wheel
      - run: python release/check
      - uses: actions/upload-artifact@v5
        with: { name: "part-${{ matrix.name }}", path: dist/selpath-*, if-no-files-found: error }

  portable:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
        with: { persist-credentials: false }
      - uses: actions/setup-python@v6
        with: { python-version: "3.13" }
      - uses: actions/setup-node@v6
        with: { node-version: "22", package-manager-cache: false }
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --component rust-src
      - run: python -m pip install --requirement release/requirements.txt
      - run: python release/build --tag "$TAG" sdist crate npm playground
      - run: CHROMIUM=$(command -v google-chrome) python release/check
      - uses: actions/upload-artifact@v5
        with: { name: part-portable, path: dist/selpath-*, if-no-files-found: error }

  sources:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
        with: { persist-credentials: false, fetch-depth: 0 }
      - uses: actions/setup-python@v6
        with: { python-version: "3.13" }
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --component clippy
      - run: release/check-sources

  gather:
    needs: [build, portable, sources]
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
        with: { persist-credentials: false }
      - uses: actions/download-artifact@v6
        with: { pattern: part-*, path: dist, merge-multiple: true }
      - run: python3 release/build --tag "$TAG" checksums
      - uses: actions/upload-artifact@v5
        with: { name: release, path: dist }
