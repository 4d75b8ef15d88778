# UNTESTED: this workflow has never been run, and SAR Ledger has been built on Debian only.
# The installers are unsigned, so Windows and macOS warn before opening them.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  debian:
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - uses: actions/checkout@v4
      - run: scripts/package
      - uses: actions/upload-artifact@v4
        with:
          name: debian
          path: target/*.deb
          if-no-files-found: error

  installers:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: windows-latest, bundle: nsis, ending: exe }
          - { os: macos-latest, bundle: dmg, ending: dmg }
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: rustup update stable
      - run: cargo test --locked -p sarledger-domain -p sarledger-rules -p sarledger-ledger
      - run: npm --prefix ui ci --include=dev && npm --prefix ui run build
      - run: npx --yes @tauri-apps/cli@2 build --bundles ${{ matrix.bundle }}
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.bundle }}
          path: target/release/bundle/${{ matrix.bundle }}/*.${{ matrix.ending }}
          if-no-files-found: error

  draft:
    if: github.ref_type == 'tag'
    needs: [debian, installers]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: packages
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" packages/* --draft --repo "$GITHUB_REPOSITORY" --notes "The Windows and macOS installers are untested and unsigned."
        env:
          GH_TOKEN: ${{ github.token }}
