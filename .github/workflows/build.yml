name: build

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          # The last one runs the build.
          java-version: |
            11
            25
            17
      - run: rustup default 1.95
      - run: CHROMIUM=google-chrome .ci/run

  release:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
      - run: rustup default 1.95
      - run: sudo apt-get update && sudo apt-get install -y gcc-mingw-w64-x86-64-win32
      - run: python3 -m venv "$RUNNER_TEMP/zig" && "$RUNNER_TEMP/zig/bin/pip" install cargo-zigbuild==0.24.1 ziglang==0.17.1
      - run: PATH="$RUNNER_TEMP/zig/bin:$PATH" .ci/release
      - uses: actions/upload-artifact@v4
        with:
          name: dist
          path: target/dist

  platform:
    needs: release
    strategy:
      fail-fast: false
      matrix:
        include:
          - {platform: linux-x86_64, runner: ubuntu-latest}
          - {platform: linux-aarch64, runner: ubuntu-24.04-arm}
          - {platform: linux-x86_64-musl, runner: ubuntu-latest, image: "alpine:3.21"}
          - {platform: linux-aarch64-musl, runner: ubuntu-24.04-arm, image: "alpine:3.21"}
          - {platform: macos-x86_64, runner: macos-15-intel}
          - {platform: macos-aarch64, runner: macos-latest}
          - {platform: windows-x86_64, runner: windows-latest}
    runs-on: ${{ matrix.runner }}
    defaults:
      run:
        shell: bash
    env:
      CHECK: >-
        .ci/try-release && chmod +x target/dist/bin/*/* &&
        target/dist/bin/${{ matrix.platform }}/sheaf macro 'range;[==,+);1.2.3'
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with:
          name: dist
          path: target/dist
      - if: ${{ !matrix.image }}
        uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
      - if: ${{ !matrix.image }}
        run: bash -c "$CHECK"
      - if: ${{ matrix.image }}
        run: docker run -v "$PWD:/sheaf" -w /sheaf ${{ matrix.image }} sh -c "apk add bash maven openjdk17-jdk && $CHECK"
