#!/usr/bin/env bash
# Packages the crates as for publishing, and builds them and tests the product outside the checkout.
# Usage: scripts/test-packages.sh [BIN [CARGO_TEST_ARGUMENTS...]]
# The folder BIN has the cargo and rustc to test with.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

cargo package --manifest-path "$root/Cargo.toml" --target-dir "$scratch/made" \
    --workspace --exclude semistrong-python --locked --allow-dirty --no-verify --quiet
cd "$scratch"
# The crates are in no registry, so a workspace of their own tells each where the others are.
printf '[workspace]\nresolver = "3"\nmembers = ["semistrong-*"]\n[patch.crates-io]\n' >Cargo.toml
for archive in made/package/*.crate; do
    tar -xzf "$archive"
    folder=$(basename "$archive" .crate)
    echo "${folder%-*} = { path = \"$folder\" }" >>Cargo.toml
    grep -q '^description = ' "$folder/Cargo.toml"
    grep -q '^# ' "$folder/README.md"
    cmp "$folder/LICENSE-MIT" "$root/LICENSE-MIT"
    cmp "$folder/LICENSE-APACHE" "$root/LICENSE-APACHE"
done
# The checkout's versions of the dependencies, and its profiles, which keep the tests quick.
cp "$root/Cargo.lock" .
sed -n '/^\[profile\./,$p' "$root/Cargo.toml" | grep -v semistrong-python >>Cargo.toml

export PATH=${1:+$1:}$PATH
rustc --version
# Compiling the internal crates once more, for their unit tests, would nearly double the time.
cargo check --workspace --all-targets --quiet "${@:2}"
cargo test --package semistrong --quiet "${@:2}"
