"""Compares the program with libsemigroups and low_index on seeded random presentations.

Usage: peers.py PROGRAM [CASES]
"""

import json
import random
import subprocess
import sys

import low_index
from libsemigroups_pybind11 import Presentation, ReportGuard, Sims1, Sims2, presentation


def congrua(command, text, side, index, *options):
    arguments = [command, text, "--side", side, "--max-index", str(index), *options]
    run = subprocess.run([sys.argv[1], *arguments], capture_output=True, text=True, check=True)
    return [json.loads(line) for line in run.stdout.splitlines()]


def word(rng, letters, shortest, longest):
    return "".join(rng.choices(letters, k=rng.randint(shortest, longest)))


def monoid_case(rng):
    letters, kind = "abc"[: rng.randint(2, 3)], rng.choice(["monoid", "semigroup"])
    shortest = int(kind == "semigroup")
    rules = [
        (word(rng, letters, 1, 7), word(rng, letters, shortest, 5))
        for _ in range(rng.randint(len(letters) - 1, 4))
    ]
    text = f"{kind} <{', '.join(letters)} | {', '.join(u + ' = ' + (v or '1') for u, v in rules)}>"
    for side, search in [("right", Sims1), ("left", Sims1), ("two-sided", Sims2)]:
        index = 8 - 2 * (len(letters) - 1) - shortest + 2 * (search is Sims2) - 1
        theirs = Presentation(list(range(len(letters))))
        theirs.contains_empty_word(kind == "monoid")
        for rule in rules:
            sides = [[letters.index(a) for a in (w[::-1] if side == "left" else w)] for w in rule]
            presentation.add_rule(theirs, *sides)
        expected = search(theirs).number_of_congruences(index)
        yield (text, side, index), congrua("count", text, side, index), [expected]


def reduced(relator):
    kept = []
    for a in relator:
        if kept and kept[-1] == a.swapcase():
            kept.pop()
        else:
            kept.append(a)
    while len(kept) > 1 and kept[0] == kept[-1].swapcase():
        kept = kept[1:-1]
    return "".join(kept)


def standard(permutations, root):
    order = [root]
    for node in order:
        for permutation in permutations:
            if permutation[node] not in order:
                order.append(permutation[node])
    return tuple(tuple(order.index(p[node]) for p in permutations) for node in order)


def group_case(rng):
    letters = "abc"[: rng.randint(2, 3)]
    relators = [
        word(rng, letters + letters.upper(), 1, 10 // power) * power
        for power in rng.choices([1, 1, 2, 3], k=rng.randint(len(letters) - 1, len(letters)))
    ]
    text, index = f"group <{', '.join(letters)} | {', '.join(relators)}>", 10 - 2 * len(letters)
    short = [r for r in map(reduced, relators) if r]
    actions = low_index.permutation_reps(len(letters), short, [], index, num_threads=1)
    classes = [{standard(action, root) for root in range(len(action[0]))} for action in actions]
    least = sorted([list(row) for row in min(conjugates)] for conjugates in classes)
    normal = sum(len(conjugates) == 1 for conjugates in classes)
    for query, expected in [
        (("count", text, "right", index, "--up-to-conjugacy"), [len(classes)]),
        (("list", text, "right", index, "--up-to-conjugacy"), least),
        (("count", text, "left", index), [sum(map(len, classes))]),
        (("count", text, "two-sided", index), [normal]),
    ]:
        yield query, congrua(*query), expected


def main():
    ReportGuard(False)
    passed = failed = 0
    for seed in range(int(sys.argv[2]) if len(sys.argv) > 2 else 50):
        for case in (monoid_case, group_case):
            for query, found, expected in case(random.Random(seed)):
                if found == expected:
                    passed += 1
                else:
                    failed += 1
                    print(f"seed {seed}: {query} gives {found}, and the peer {expected}")
    print(f"{passed} passed, {failed} failed")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
