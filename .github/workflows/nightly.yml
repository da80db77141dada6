name: Nightly

on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:

permissions:
  contents: read

env:
  ENGINES: gnucobol3 gcc regina-rexx fis-gtm

jobs:
  fuzz:
    runs-on: ubuntu-24.04
    timeout-minutes: 180
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - name: Install
        run: |
          sudo apt-get update
          echo "$ENGINES" | xargs sudo apt-get install -y
          rustup toolchain install nightly --profile minimal
          cargo install cargo-fuzz --locked
      - uses: actions/cache/restore@v4
        with:
          path: fuzz/corpus
          key: corpus-${{ matrix.shard }}-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: corpus-${{ matrix.shard }}-
      - name: Fuzz
        env:
          SHARD: ${{ matrix.shard }}/${{ strategy.job-total }}
        run: fuzz/nightly --time 7200 --seed "$GITHUB_RUN_ID" --shard "$SHARD" --out night
      # A night with a finding fails, and its corpus is worth keeping all the same.
      - uses: actions/cache/save@v4
        if: always()
        with:
          path: fuzz/corpus
          key: corpus-${{ matrix.shard }}-${{ github.run_id }}-${{ github.run_attempt }}
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: shard-${{ matrix.shard }}
          path: |
            night/runs
            night/artifacts
            night/logs
            corpus/regressions

  report:
    needs: fuzz
    if: ${{ !cancelled() }}
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - name: Install
        run: |
          sudo apt-get update
          echo "$ENGINES" | xargs sudo apt-get install -y
          cargo build --locked
      - uses: actions/download-artifact@v4
        with:
          pattern: shard-*
          path: shards
      - run: target/debug/numspec merge shards/*/night/runs/* --out results
      - run: target/debug/numspec report results
        if: ${{ !cancelled() }}
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: report
          path: results
