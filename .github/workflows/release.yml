# A tag such as v0.1.0 builds all three desktops, and drafts a release of them.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  build:
    strategy:
      matrix:
        include:
          # In Debian 12, so that the program needs no newer C library than most systems have.
          - { os: ubuntu-24.04, container: "rust:1.95.0-bookworm", name: linux-x86_64, program: lcdtune }
          - { os: macos-latest, name: macos-arm64, program: lcdtune }
          - { os: windows-latest, name: windows-x86_64, program: lcdtune.exe }
    runs-on: ${{ matrix.os }}
    container: ${{ matrix.container }}
    defaults:
      run:
        shell: bash
    env:
      NAME: lcdtune-${{ github.ref_name }}-${{ matrix.name }}
      PROGRAM: target/release/${{ matrix.program }}
    steps:
      - uses: actions/checkout@v7
      - run: rustup default 1.95.0
      - run: cargo build --locked --release
      - name: Try it
        run: '"$PROGRAM" run scripts/hello.ron --port virtual'
      # build.rs only warns when it finds no resource compiler. The name is linked in with the icon.
      - name: See that it has its icon
        if: runner.os == 'Windows'
        shell: pwsh
        run: if ((Get-Item $env:PROGRAM).VersionInfo.ProductName -ne 'lcdtune') { exit 1 }
      - name: Pack it
        run: |
          mkdir "$NAME" dist
          cp -r "$PROGRAM" README.md LICENSE assets/CREDITS.md assets/fonts/OFL.txt docs scripts "$NAME"
          if [ "$RUNNER_OS" = macOS ]; then .ci/app "$NAME"; fi
          if [ "$RUNNER_OS" = Windows ]; then 7z a "dist/$NAME.zip" "$NAME"; else tar czf "dist/$NAME.tar.gz" "$NAME"; fi
      - if: runner.os == 'Linux'
        run: .ci/deb && cp target/*.deb dist
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.name }}
          path: dist

  draft:
    needs: build
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          path: dist
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" dist/* --draft --generate-notes --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}
