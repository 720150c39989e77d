name: Set up
description: Installs Rust and Node.js, and restores what earlier runs of the same job built.

runs:
  using: composite
  steps:
    - uses: actions/setup-node@v7
      with:
        node-version: 24
    # The oldest Rust that the project supports, so that a new release cannot break a run.
    - shell: bash
      run: |
        rustup toolchain install 1.95 --profile minimal --component clippy,rustfmt
        rustup default 1.95
    - uses: actions/cache@v6
      with:
        path: |
          ~/.cache/trieset
          ~/.cargo/registry
          target
        key: ${{ github.job }}-${{ hashFiles('Cargo.lock', 'scripts/lib/*.sh') }}
        restore-keys: ${{ github.job }}-
