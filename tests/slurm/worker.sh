#!/bin/sh
# Stands between the job script and the program. The first time that piece 0 or 1 is run, it
# freezes the worker just after a checkpoint, and leaves its process number for the test.
# Usage: worker.sh work FOLDER --piece I ...
file=$2/pieces/$4
if [ "$4" -le 1 ] && [ ! -e "$2/frozen-$4" ]; then
  cp "$file" "$2/unbegun-$4"
  {
    while cmp -s "$file" "$2/unbegun-$4"; do sleep 0.01; done
    kill -STOP $$ && echo $$ >"$2/frozen-$4"
  } &
  set -- "$@" --checkpoint-every 0
fi
exec "$PROGRAM" "$@"
