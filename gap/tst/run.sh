#!/bin/sh
# Usage: [GAP=gap] [CONGRUA_LIB=libcongrua.a] tst/run.sh with-semigroups|without-semigroups
# Builds the package for that GAP and runs its tests. The status is 0 only if all pass.
# CONGRUA_RANDOM_CASES sets the number of cases in each random test.
set -eu

case "${1-}" in
  with-semigroups | without-semigroups) ;;
  *) sed -n 's/^# //p' "$0" >&2; exit 2 ;;
esac

package=$(cd "$(dirname "$0")/.." && pwd)
: "${GAP:=gap}"
"$package/configure" "$("$GAP" --print-gaproot)"
make -s -C "$package" WARNINGS='-Wall -Wextra -Werror'
exec python3 "$package/tst/sessions.py" "$GAP" "$1"
