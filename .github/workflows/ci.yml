# The parts of .ci/run that need only rustup. docs/architecture.md says which are left to a run of your own.
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

env:
  # Each Rust has new lints and another optimiser, so the jobs that depend on those name their version.
  PINNED_RUST: 1.96.0

jobs:
  test:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - run: .ci/run test

  lint:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - run: rustup toolchain install "$PINNED_RUST" --profile minimal --component clippy,rustfmt
      - run: RUSTUP_TOOLCHAIN=$PINNED_RUST .ci/run format lint features examples

  cortex-m:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - run: rustup toolchain install "$PINNED_RUST" --profile minimal --component clippy,rustfmt --target thumbv6m-none-eabi
      - run: RUSTUP_TOOLCHAIN=$PINNED_RUST .ci/run cortex-m

  oldest-rust:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - run: rustup toolchain install 1.85 --profile minimal
      - run: .ci/run oldest-rust
