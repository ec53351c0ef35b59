#!/usr/bin/env bash
# Runs census.sbatch on a throwaway one-node Slurm, cancels it midway, resubmits and merges: first
# for a census, and then for a decide.
# Needs root and Debian's slurmctld, slurmd, slurm-client, munge, iproute2 and nauty. The cluster
# lives in network and process namespaces of its own, with only loopback, and ends with the script.
#
# usage: test-census-slurm.sh [BINARY]    (default: $SEMISTRONG, or `semistrong` on the PATH)
set -euo pipefail

if (($$ != 1)); then
    exec unshare --net --uts --pid --kill-child --mount-proc "$0" "$@"
fi
hostname localhost
ip link set lo up
# Slurm resolves addresses only if the machine has one other than 127.0.0.1.
ip address add 127.0.0.2/8 dev lo

SEMISTRONG=$(realpath "$(command -v "${1:-${SEMISTRONG:-semistrong}}")")
job=$(realpath "$(dirname "$0")/census.sbatch")
graph=$(realpath "$(dirname "$0")/../benchmarks/small/regular-4-52.edges")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
export SEMISTRONG SLURM_CONF=$work/slurm.conf

cat >slurm.conf <<CONF
ClusterName=census
SlurmctldHost=localhost(127.0.0.1)
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/pgid
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=localhost Default=YES State=UP
CONF
mkdir state spool
mungekey --create --keyfile munge.key
munged --force --key-file "$work/munge.key" --socket "$work/munge.socket" \
    --pid-file "$work/munge.pid" --log-file "$work/munge.log" --seed-file "$work/munge.seed"
slurmctld -D >slurmctld.log 2>&1 &
slurmd -D >slurmd.log 2>&1 &

# await WHAT COMMAND...
await() {
    local deadline=$((SECONDS + 60))
    while ((SECONDS < deadline)); do
        "${@:2}" 2>/dev/null && return
        sleep 0.1
    done
    echo "gave up waiting for $1" >&2
    tail slurm*.log slurm-*.out >&2
    exit 1
}
node_is_idle() { [[ $(sinfo --noheader --format %T) == idle ]]; }
queue_is_empty() { [[ -z $(squeue --noheader) ]]; }

# cancel_and_resubmit COMMAND FOLDER PROGRESS ARGUMENTS...
# The job is cancelled once the first shard's checkpoint matches PROGRESS.
cancel_and_resubmit() {
    local command=$1 folder=$2 progress=$3 id
    local submission=(--array=0-3 "$job" "$folder" 4 "${@:4}")
    id=$(sbatch --parsable "${submission[@]}")
    await "a checkpoint of the $command" grep -q "$progress" "$folder/shard-0.json"
    scancel "$id"
    await "the cancellation" queue_is_empty
    if "$SEMISTRONG" "$command" merge "$folder"/shard-*.json; then
        echo "cancelled shards of the $command passed for finished ones" >&2
        exit 1
    fi
    sbatch --wait "${submission[@]}"
}

await "the node" node_is_idle
cancel_and_resubmit census shards '"finished":false,"graphs":[1-9]' --checkpoint-every 0.05 -- nauty-geng -cq 9
"$SEMISTRONG" census merge shards/shard-*.json >merged.txt
nauty-geng -cq 9 | "$SEMISTRONG" census | diff - merged.txt

cancel_and_resubmit decide pieces '"refuted":[1-9]' decide "$graph" --colors 7 --checkpoint-every 0.05
"$SEMISTRONG" decide merge pieces/shard-*.json --certificate pieces.cert
"$SEMISTRONG" verify "$graph" pieces.cert | grep "at least 8$"
echo "the Slurm job array works"
