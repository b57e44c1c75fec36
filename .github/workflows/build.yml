name: build

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

defaults:
  run:
    shell: bash

# The scripts install their tools in the versions of .ci/versions.
jobs:
  test:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v7
      - id: versions
        run: grep '^[A-Z]' .ci/versions >>"$GITHUB_OUTPUT"
      - uses: actions/setup-java@v6
        with:
          distribution: temurin
          # The last one runs the build.
          java-version: |
            ${{ steps.versions.outputs.JDK_11_VERSION }}
            25
            17
      - run: CHROMIUM=google-chrome .ci/run

  release:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-java@v6
        with:
          distribution: temurin
          java-version: 17
      - run: sudo apt-get update && sudo apt-get install -y gcc-mingw-w64-x86-64-win32
      - run: .ci/release
      - uses: actions/upload-artifact@v7
        with:
          name: dist
          path: target/dist

  platform:
    needs: release
    strategy:
      fail-fast: false
      matrix:
        include:
          - {platform: linux-x86_64, runner: ubuntu-24.04}
          - {platform: linux-aarch64, runner: ubuntu-24.04-arm}
          - {platform: macos-x86_64, runner: macos-15-intel}
          - {platform: macos-aarch64, runner: macos-15}
          - {platform: windows-x86_64, runner: windows-2025}
          # Temurin has no JDK 17 for this one.
          - {platform: windows-aarch64, runner: windows-11-arm, jdk: microsoft}
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/download-artifact@v8
        with:
          name: dist
          path: target/dist
      - uses: actions/setup-java@v6
        with:
          distribution: ${{ matrix.jdk || 'temurin' }}
          java-version: 17
      - run: .ci/try-release ${{ matrix.platform }}
      - if: ${{ !cancelled() }}
        run: |
          source .ci/versions
          rustup toolchain install --profile minimal --no-self-update "$RUST_VERSION"
          RUSTUP_TOOLCHAIN=$RUST_VERSION .ci/platform here

  # The actions need glibc on Arm, so only the scripts run in the container.
  musl:
    needs: release
    strategy:
      fail-fast: false
      matrix:
        include:
          - {platform: linux-x86_64-musl, runner: ubuntu-24.04}
          - {platform: linux-aarch64-musl, runner: ubuntu-24.04-arm}
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/download-artifact@v8
        with:
          name: dist
          path: target/dist
      # A library that a JVM loads must share its C library.
      - run: |
          source .ci/versions
          docker run --detach --name alpine --volume "$PWD:/sheaf" --workdir /sheaf \
            --env RUSTFLAGS=-Ctarget-feature=-crt-static --env JAVA_HOME=/usr/lib/jvm/java-17-openjdk \
            "rust:$RUST_VERSION-alpine3.22" sleep infinity
          docker exec alpine apk add bash maven musl-dev openjdk17-jdk
      - run: docker exec alpine .ci/try-release ${{ matrix.platform }}
      - if: ${{ !cancelled() }}
        run: docker exec alpine .ci/platform here
