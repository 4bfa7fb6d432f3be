# Builds every platform's libraries, packs them and tries each way in on Linux.
# A tag such as v0.1.0 also drafts a release with the zip.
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
  GODOT_VERSION: 4.6.3-stable

jobs:
  library:
    strategy:
      fail-fast: false
      matrix:
        include:
          # The oldest runners, since a library needs a C library as new as it was built with.
          - { target: x86_64-unknown-linux-gnu, runner: ubuntu-22.04 }
          - { target: aarch64-unknown-linux-gnu, runner: ubuntu-22.04-arm }
          - { target: x86_64-pc-windows-msvc, runner: windows-latest }
          - { target: aarch64-pc-windows-msvc, runner: windows-latest }
          - { target: x86_64-apple-darwin, runner: macos-latest }
          - { target: aarch64-apple-darwin, runner: macos-latest }
          - { target: x86_64-linux-android, runner: ubuntu-latest }
          - { target: aarch64-linux-android, runner: ubuntu-latest }
    runs-on: ${{ matrix.runner }}
    env:
      TARGET: ${{ matrix.target }}
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable --no-self-update && rustup target add "$TARGET"
      - name: Spare players the Visual C++ runtime
        if: contains(matrix.target, 'windows')
        run: echo "RUSTFLAGS=-C target-feature=+crt-static" >>"$GITHUB_ENV"
      - name: Link with the NDK, for Android 7 and pages of 16 KiB
        if: contains(matrix.target, 'android')
        run: |
          key=CARGO_TARGET_$(tr 'a-z-' 'A-Z_' <<<"$TARGET")
          tools=$ANDROID_NDK_LATEST_HOME/toolchains/llvm/prebuilt/linux-x86_64/bin
          {
            echo "${key}_LINKER=$tools/${TARGET}24-clang"
            echo "${key}_RUSTFLAGS=-C link-arg=-Wl,-z,max-page-size=16384"
          } >>"$GITHUB_ENV"
      - run: cargo xtask library "$TARGET"
      - uses: actions/upload-artifact@v4
        with:
          name: library-${{ matrix.target }}
          path: target/libraries
          if-no-files-found: error

  package:
    needs: library
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable --no-self-update
      - uses: actions/download-artifact@v4
        with:
          pattern: library-*
          path: target/libraries
          merge-multiple: true
      - name: Get Godot and its release template
        working-directory: ${{ runner.temp }}
        run: |
          name=Godot_v$GODOT_VERSION
          site=https://github.com/godotengine/godot/releases/download/$GODOT_VERSION
          curl -fsSL -O "$site/${name}_linux.x86_64.zip" -O "$site/${name}_export_templates.tpz"
          unzip -q "${name}_linux.x86_64.zip"
          unzip -q "${name}_export_templates.tpz" templates/linux_release.x86_64
          {
            echo "GODOT4_BIN=$PWD/${name}_linux.x86_64"
            echo "GODOT4_TEMPLATE=$PWD/templates/linux_release.x86_64"
          } >>"$GITHUB_ENV"
      - run: cargo xtask package --libraries target/libraries --check
      - uses: actions/upload-artifact@v4
        with:
          name: package
          path: target/package
      - name: Draft the release
        if: github.ref_type == 'tag'
        env:
          GH_TOKEN: ${{ github.token }}
        # The zip is named for the version in Cargo.toml, so a tag that differs fails here.
        run: >-
          gh release create "$GITHUB_REF_NAME" --draft --generate-notes
          "target/package/clamber-${GITHUB_REF_NAME#v}.zip"
