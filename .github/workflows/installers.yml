# Builds each platform's installers and keeps them with the run. The tests are in .ci/run.
name: Installers

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        # The Windows image has WiX 3, which JDK 17's jpackage needs.
        system: [ubuntu-24.04, windows-2022, macos-15]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - name: Install the tools for Linux
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y fakeroot rpm fonts-dejavu-core libgtk-3-0t64
      - name: Build
        run: mvn --batch-mode --no-transfer-progress -DskipTests -Pinstaller package
      - uses: actions/upload-artifact@v7
        with:
          name: gpib-workbench-${{ runner.os }}-${{ runner.arch }}
          if-no-files-found: error
          compression-level: 0
          path: |
            installer/target/*.deb
            installer/target/*.rpm
            installer/target/*.tar.gz
            installer/target/*.msi
            installer/target/*.dmg
