#!/usr/bin/env bash
# Runs the GNU parallel recipe of docs/guides/cluster.md with real generators, and breaks it in two ways.
# Then runs a pick and a decide under parallel, and through the Slurm script, as Slurm would call it.
# Needs Debian's `parallel` and `nauty`.
#
# usage: test-census-parallel.sh [BINARY]    (default: $SEMISTRONG, or `semistrong` on the PATH)
set -euo pipefail

binary=$(realpath "$(command -v "${1:-${SEMISTRONG:-semistrong}}")")
sbatch=$(realpath "$(dirname "$0")/census.sbatch")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
mkdir bin flaky
ln -s "$binary" bin/semistrong
export PATH=$work/bin:$PATH PARALLEL_HOME=$work

recipe() {
    seq 0 3 | parallel semistrong census --threads 1 --by delta \
        --shard {}/4 --checkpoint shard-{}.json -- nauty-geng -cq 8 >/dev/null
}

# refused REASON COMMAND...
refused() {
    local status=0
    "${@:2}" >/dev/null 2>error.txt || status=$?
    if ((status != 2)) || ! grep -q "$1" error.txt; then
        echo "expected exit 2 with \"$1\", got $status: $(cat error.txt)" >&2
        exit 1
    fi
}

# A generator of the same name that is killed partway through shard 2.
cat >flaky/nauty-geng <<FLAKY
#!/bin/sh
[ "\$3" = 2/4 ] || exec "$(command -v nauty-geng)" "\$@"
"$(command -v nauty-geng)" "\$@" | head -c 4000
kill -KILL \$\$
FLAKY
chmod +x flaky/nauty-geng
if PATH=$work/flaky:$PATH recipe 2>/dev/null; then
    echo "a dead generator passed for a finished one" >&2
    exit 1
fi
refused "shard 2/4 is unfinished" semistrong census merge shard-*.json

recipe
refused "missing 1 of 4 shards: 3/4" semistrong census merge shard-[012].json
semistrong census merge shard-*.json >merged.txt
nauty-geng -cq 8 | semistrong census --by delta | diff - merged.txt
grep -q "^semistrong index: 11117 graphs, 0 unresolved" merged.txt

condition='girth == 4 and not bipartite and index >= delta'
nauty-geng -cq 8 | nauty-pickg -q -g4 -~b | sort >expected.g6
test -s expected.g6
seq 0 2 | parallel -q semistrong pick "$condition" --threads 1 \
    --shard {}/3 --checkpoint hunt-{}.json -- nauty-geng -cq 8 >/dev/null 2>&1
semistrong pick merge hunt-*.json 2>/dev/null | sort | diff - expected.g6

for task in 0 1 2; do
    SLURM_CPUS_PER_TASK=2 SLURM_ARRAY_TASK_ID=$task bash "$sbatch" picks 3 pick "$condition" \
        --threads 1 -o hits.g6 --certificate=hits.cert -- nauty-geng -cq 8 >/dev/null 2>&1
    semistrong verify "hits-$task.g6" "hits-$task.cert" >/dev/null
done
semistrong pick merge picks/shard-*.json 2>/dev/null | sort | diff - expected.g6
sort hits-[012].g6 | diff - expected.g6

semistrong generate regular 34 4 --seed 12 >hard.edges
seq 0 1 | parallel semistrong decide hard.edges --colors 7 --threads 1 \
    --shard {}/3 --checkpoint part-{}.json >/dev/null
refused "missing 1 of 3 shards: 2/3" semistrong decide merge part-*.json
SLURM_ARRAY_TASK_ID=2 bash "$sbatch" parts 3 decide hard.edges --colors 7 >/dev/null
semistrong decide merge part-*.json parts/shard-2.json --certificate hard.cert >/dev/null
semistrong verify hard.edges hard.cert | grep -q "at least 8$"

# With `echo` in place of the program, the script shows its command.
SEMISTRONG=echo SLURM_CPUS_ON_NODE=48 SLURM_ARRAY_TASK_ID=0 bash "$sbatch" picks 3 -- true |
    grep -q -- "--threads 48"
echo "the GNU parallel recipe and the Slurm script work"
