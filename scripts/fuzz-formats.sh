#!/bin/sh
# Fuzzes each reader with libFuzzer, on stable Rust.
# Usage: scripts/fuzz-formats.sh [SECONDS_EACH [READER...]]
# A failing input is saved as target/fuzz/READER-crash-*: mend the reader and add it to the tests.
set -eu
cd "$(dirname "$0")/.."
seconds=${1:-60}
[ $# -gt 1 ] && shift || set -- detect edgelist csv sparse6 dimacs graphml gml dot pajek mtx metis \
    json adjlist matrix planar_code multicode plantri genreg showg literal xlsx positions

host=$(rustc -vV | sed -n 's/^host: //p')
llvm=-Cllvm-args=-sanitizer-coverage
# Naming the target keeps the instrumentation out of build scripts.
RUSTFLAGS="--cfg fuzzing -Cpasses=sancov-module $llvm-level=4 $llvm-inline-8bit-counters \
    $llvm-pc-table $llvm-trace-compares" cargo build --release --target "$host" \
    --manifest-path crates/formats/fuzz/Cargo.toml --target-dir target/fuzz

status=0
for reader; do
    corpus=target/fuzz/corpus/$reader log=target/fuzz/$reader.log
    mkdir -p "$corpus"
    FUZZ_FORMAT=$reader "target/fuzz/$host/release/read" -max_total_time="$seconds" -max_len=2048 \
        -timeout=10 -artifact_prefix="target/fuzz/$reader-" "$corpus" crates/formats/tests/samples \
        crates/formats/fuzz/seeds >"$log" 2>&1 || status=1
    echo "$reader: $(tail -n 1 "$log")"
done
exit $status
