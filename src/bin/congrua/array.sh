#!/bin/sh
# Counts pieces of a split search: `sbatch THIS_FILE`, and then `congrua merge`.
# Options for Slurm, such as --time and --cpus-per-task, go before the file's name,
# and options for `congrua work` after it. Submit it again to finish what is left.
#SBATCH --job-name=congrua
#SBATCH --array=0-@@LAST_TASK@@
#SBATCH --requeue
#SBATCH --signal=B:USR1@60
#SBATCH --output=/dev/null

piece=$((@@FIRST@@ + SLURM_ARRAY_TASK_ID))
end=@@END@@
step=@@TASKS@@
program=@@PROGRAM@@
folder=@@FOLDER@@

# On SIGTERM the worker writes its checkpoint. Slurm requeues a task that it has
# pre-empted; one that is near its time limit gets SIGUSR1, and asks to be requeued.
stop() {
    kill -TERM "$worker" 2>/dev/null
    wait "$worker"
}
trap 'stop; exit 143' TERM
trap 'stop; scontrol requeue "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID"; exit 143' USR1

while [ "$piece" -lt "$end" ]; do
    "${CONGRUA:-$program}" work "$folder" --piece "$piece" "$@" >>"$folder/logs/$piece" 2>&1 &
    worker=$!
    wait "$worker" || exit
    piece=$((piece + step))
done
