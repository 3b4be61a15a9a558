name: test
on: [push, pull_request]
permissions:
  contents: read
jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      # The manual reaches rustdoc through links.
      - run: git config --global core.symlinks true
      - uses: actions/checkout@v4
      - run: cargo test --workspace
