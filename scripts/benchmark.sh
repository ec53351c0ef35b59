#!/bin/sh
# Installs the baselines, and runs them and semistrong on the same graphs, one after another.
# Usage: scripts/benchmark.sh [FOLDER] [--limit SECONDS] [--plot FILE] [--save]
#        [--only baselines|hard|ablation]
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
cargo build --release --locked --manifest-path "$root/Cargo.toml" --target-dir "$root/target"
[ -x "$root/target/baselines/bin/pip" ] || python3 -m venv "$root/target/baselines"
"$root/target/baselines/bin/pip" install --quiet --disable-pip-version-check \
    --requirement "$root/benchmarks/requirements.txt"
exec "$root/target/baselines/bin/python" "$root/benchmarks/compare.py" "$@"
