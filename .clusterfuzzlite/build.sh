#!/usr/bin/env bash
# Builds each fuzz target into $OUT, with its dictionary.
set -euo pipefail

cargo fuzz build --release --debug-assertions --codegen-units 16 --target-dir fuzz/target/address
for target in $(cargo fuzz list); do
  cp fuzz/target/address/*/release/"$target" "fuzz/dictionaries/$target.dict" "$OUT"
done
