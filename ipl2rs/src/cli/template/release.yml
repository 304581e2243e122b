# Pushing a tag such as v1.0 makes a release for Linux, macOS, Windows and the web.
# First set the repository's variable IPL2RS_URL to the Git address from which you install ipl2rs.
name: Release
on:
  push:
    tags: ["v*"]
env:
  GAME: ${{ github.event.repository.name }}
  IPL2RS_URL: ${{ vars.IPL2RS_URL }}
defaults:
  run:
    shell: bash
jobs:
  build:
    strategy:
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      # Git must not change the line ends of assets.
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v5
      - run: rustup toolchain install stable --profile minimal --no-self-update && rustup default stable
      - run: cargo install --locked --git "${IPL2RS_URL:?is not set among the variables of this repository}" ipl2rs
      - run: ipl2rs build . --deny-warnings -o "dist/$GAME"
      - run: '"dist/$GAME" --headless --frames 100'
      # An archive keeps the permission to execute, which an artifact alone would lose.
      - if: runner.os == 'Linux'
        run: |
          rustup target add wasm32-unknown-unknown
          ipl2rs build . --target web -o "release/$GAME.html"
          tar -czf "release/$GAME-Linux-$RUNNER_ARCH.tar.gz" -C dist "$GAME"
      - if: runner.os == 'macOS'
        run: |
          ipl2rs build . -o "dist/$GAME.app"
          ditto -c -k --keepParent "dist/$GAME.app" "release/$GAME-macOS-$RUNNER_ARCH.zip"
      - if: runner.os == 'Windows'
        run: mv dist release
      - uses: actions/upload-artifact@v5
        with:
          name: ${{ matrix.os }}
          path: release
  release:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v5
        with:
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" ./* --repo "$GITHUB_REPOSITORY" --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
