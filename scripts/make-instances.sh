#!/usr/bin/env bash
# Remakes the graphs in instances/, or writes the same files into the folder given.
# SEMISTRONG names the binary; without it, the checkout's own is built and used.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
folder=${1:-$root/instances}
mkdir -p "$folder"

semistrong() {
    if [[ -n ${SEMISTRONG:-} ]]; then
        command "$SEMISTRONG" "$@"
    else
        cargo run --quiet --release --manifest-path "$root/Cargo.toml" --bin semistrong -- "$@"
    fi
}

while read -r name family; do
    # shellcheck disable=SC2086 # The family and its parameters are separate words.
    semistrong generate $family --output "$folder/$name"
done <<'LIST'
petersen.edges           petersen
cycle-5.edges            cycle 5
cycle-7.edges            cycle 7
prism-5.edges            prism 5
hypercube-4.edges        hypercube 4
heawood.edges            heawood
icosahedron.edges        icosahedron
kneser-7-3.edges         kneser 7 3
grid-6x6.edges           grid 6 6
gnp-20.edges             gnp 20 0.3 --seed 1
regular-4-20.edges       regular 20 4 --seed 1
unit-disk-100.edges      unit-disk 100 6 --seed 1
tree-100.edges           tree 100 --seed 1
borderline-tree-4.edges  borderline-tree 4 --seed 1
cubic-12.g6              regular 12 3 --seed 1 --count 50 --to graph6
LIST
