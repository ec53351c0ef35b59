#!/usr/bin/env bash
#SBATCH --job-name=census
#SBATCH --requeue
#SBATCH --open-mode=append
#
# One shard of a census, a pick or a decide for each task of a Slurm job array:
#
#   sbatch --array=0-15 scripts/census.sbatch FOLDER 16 [CENSUS FLAGS] -- nauty-geng -cq 10
#   semistrong census merge FOLDER/shard-*.json
#
#   sbatch --array=0-15 scripts/census.sbatch FOLDER 16 pick 'index > 7' [PICK FLAGS] -- nauty-geng -cq 10
#   semistrong pick merge FOLDER/shard-*.json
#
#   sbatch --array=0-15 scripts/census.sbatch FOLDER 16 decide hard.edges --colors 7 [DECIDE FLAGS]
#   semistrong decide merge FOLDER/shard-*.json
#
# A task that is cancelled, preempted or out of time resumes from its checkpoint when it is
# submitted again. The number of shards is an argument so that any subset can be: --array=3,11.
# Each task writes its own -o, --unresolved and --certificate: hits.g6 becomes hits-3.g6 for task 3.
# A task uses all its processors, unless --threads says otherwise.
# SEMISTRONG names the binary if it is not on the PATH.
set -euo pipefail

if (($# < 4)) || [[ -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
    echo "usage: sbatch --array=0-15 census.sbatch FOLDER 16 [pick CONDITION] [FLAGS] -- GENERATOR..." >&2
    echo "       sbatch --array=0-15 census.sbatch FOLDER 16 decide GRAPH --colors N [FLAGS]" >&2
    exit 2
fi
folder=$1 shards=$2
shift 2
command=census
if [[ $1 == pick || $1 == decide ]]; then
    command=$1
    shift
fi
mkdir -p -- "$folder"

# Prints the name of this task's own file in place of one that all tasks are given.
own_file() {
    local name=${1##*/}
    local stem=${name%%.*}
    case $1 in
    - | /dev/*) printf '%s' "$1" ;;
    *) printf '%s' "${1%"$name"}$stem-$SLURM_ARRAY_TASK_ID${name#"$stem"}" ;;
    esac
}

flags=()
threads=${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-}}
while (($#)) && [[ $1 != -- ]]; do
    case $1 in
    -o | --output | --unresolved | --certificate)
        flags+=("$1" "$(own_file "${2:?$1 needs a file}")")
        shift
        ;;
    -o=* | --output=* | --unresolved=* | --certificate=*) flags+=("${1%%=*}=$(own_file "${1#*=}")") ;;
    -o*) flags+=(-o "$(own_file "${1#-o}")") ;;
    *) flags+=("$1") ;;
    esac
    [[ ${flags[-1]} != --threads && ${flags[-1]} != --threads=* ]] || threads=
    shift
done

# With exec, Slurm's SIGTERM reaches the program, which saves a last checkpoint.
exec "${SEMISTRONG:-semistrong}" "$command" \
    ${threads:+--threads "$threads"} \
    --shard "$SLURM_ARRAY_TASK_ID/$shards" \
    --checkpoint "$folder/shard-$SLURM_ARRAY_TASK_ID.json" \
    "${flags[@]}" "$@"
