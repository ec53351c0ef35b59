#!/usr/bin/env bash
#SBATCH --job-name=census
#SBATCH --requeue
#SBATCH --open-mode=append
#
# One shard of a census or a pick for each task of a Slurm job array:
#
#   sbatch --array=0-15 scripts/census.sbatch FOLDER 16 [CENSUS FLAGS] -- nauty-geng -cq 10
#   semistrong census merge FOLDER/shard-*.json
#
#   sbatch --array=0-15 scripts/census.sbatch FOLDER 16 pick 'index > 7' [PICK FLAGS] -- nauty-geng -cq 10
#   semistrong pick merge FOLDER/shard-*.json
#
# A task that is cancelled, preempted or out of time resumes from its checkpoint when it is
# submitted again. The number of shards is an argument so that any subset can be: --array=3,11.
# SEMISTRONG names the binary if it is not on the PATH.
set -euo pipefail

if (($# < 4)) || [[ -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
    echo "usage: sbatch --array=0-15 census.sbatch FOLDER 16 [pick CONDITION] [FLAGS] -- GENERATOR..." >&2
    exit 2
fi
folder=$1 shards=$2
shift 2
command=census
if [[ $1 == pick ]]; then
    command=pick
    shift
fi
mkdir -p -- "$folder"

# With exec, Slurm's SIGTERM reaches the census, which saves a last checkpoint.
exec "${SEMISTRONG:-semistrong}" "$command" \
    --threads "${SLURM_CPUS_PER_TASK:-1}" \
    --shard "$SLURM_ARRAY_TASK_ID/$shards" \
    --checkpoint "$folder/shard-$SLURM_ARRAY_TASK_ID.json" \
    "$@"
