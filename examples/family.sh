#!/bin/sh
# Tabulates the size and the numbers of congruences of the first members of a family.
# Usage: examples/family.sh [FAMILY [LAST]]; `congrua catalog` lists the families.
set -eu
family=${1-jones} last=${2-5}

printf 'n\tsize\tright\tleft\ttwo-sided\n'
for n in $(seq "$last"); do
  line="$n	$(congrua size "$family-$n")"
  for side in right left two-sided; do
    # A run that is stopped ends with status 3, and what it has found is no result.
    count=$(congrua count "$family-$n" --side $side --time-limit 60 --quiet) ||
      { [ $? = 3 ] && count='?'; } || exit
    line="$line	$count"
  done
  echo "$line"
done
