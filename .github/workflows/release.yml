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
          # The oldest runner, so that the program needs no newer C library than most systems have.
          - { os: ubuntu-22.04, name: linux-x86_64, program: lcdtune }
          - { os: macos-latest, name: macos-arm64, program: lcdtune }
          - { os: windows-latest, name: windows-x86_64, program: lcdtune.exe }
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    env:
      NAME: lcdtune-${{ github.ref_name }}-${{ matrix.name }}
      PROGRAM: target/release/${{ matrix.program }}
    steps:
      - uses: actions/checkout@v4
      - run: rustup default 1.95.0
      - run: cargo build --locked --release
      - name: Try it
        run: '"$PROGRAM" run scripts/hello.ron --port virtual'
      - name: Pack it
        run: |
          mkdir "$NAME" dist
          cp -r "$PROGRAM" README.md LICENSE assets/CREDITS.md assets/fonts/OFL.txt docs scripts "$NAME"
          if [ "$RUNNER_OS" = Windows ]; then 7z a "dist/$NAME.zip" "$NAME"; else tar czf "dist/$NAME.tar.gz" "$NAME"; fi
      - if: runner.os == 'Linux'
        run: .ci/deb && cp target/*.deb dist
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.name }}
          path: dist

  draft:
    needs: build
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: dist
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" dist/* --draft --generate-notes --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}
