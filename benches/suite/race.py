"""Runs the sides of a row, one after the other."""

import sys
from collections.abc import Callable

from . import report
from .family import Outcome, Row, duration
from .measure import Contender, Crash, Failure, Measurement

# Our own side must finish. This only ends a run that has gone wrong.
OUR_LIMIT = 300
# A first call may be slow, so a setting is never stopped sooner than this for being beaten.
LEAST_LIMIT = 0.2
# Whatever the limit, a rival gets this many times our time, so that a stop never hides a loss.
LEAST_RATIO = 2

# Measures a contender within a limit.
Clock = Callable[[Contender, float], Measurement]


def afresh(side: Contender, limit: float) -> Measurement:
    return side.run(limit)


def race(row: Row, limit: float, patience: float | None = None, clock: Clock = afresh) -> Outcome:
    """A rival may crash, or be stopped at the limit. A wrong value on any side is a `Failure`."""

    def run(side: Contender, limit: float) -> Measurement:
        print(f"{row.name}: {side.name}: ", end="", file=sys.stderr, flush=True)
        try:
            measurement = clock(side, limit)
        except Failure as failure:
            print(failure, file=sys.stderr)
            raise type(failure)(f"{side.name}: {failure}") from None
        print(report.cost(measurement)[0], file=sys.stderr)
        return measurement

    ours = run(row.ours, OUR_LIMIT)
    if ours.stopped:
        raise Failure(f"not done after {duration(OUR_LIMIT)}")
    if patience:
        limit = min(limit, max(1, patience * ours.seconds))
    limit = max(limit, LEAST_RATIO * ours.seconds)
    best: dict[str, Measurement] = {}
    crashes: dict[str, str] = {}
    for rival in row.rivals:
        earlier = best.get(rival.name)
        try:
            found = run(rival, min(limit, max(LEAST_LIMIT, earlier.seconds)) if earlier else limit)
        except Crash as crash:
            crashes[rival.name] = crash.cause
            continue
        best[rival.name] = min(found, earlier or found, key=lambda m: (m.seconds, m.stopped))
    return Outcome(row, ours, best, crashes)
