"""Reading and set-up, as the input grows tenfold twice from the size of the corpus's largest."""

import random
from collections.abc import Callable

from . import contenders
from .family import Family, Outcome, Row, Target, figure
from .setting import ROOT, Setting
from .words import Presentation

SCALES = (1, 10, 100)
# "About ten times" leaves room for sorting, and for the processor's caches.
MOST = 12


def relations(size: int) -> str:
    generator = random.Random(0)

    def word() -> list[int]:
        return [generator.randrange(9) for _ in range(5)]

    return Presentation("monoid", 9, [(word(), word()) for _ in range(size // 33)]).text()


def generators(size: int) -> str:
    count = size // 36
    return Presentation("monoid", count, [([a, a], [a + 1, a]) for a in range(count - 1)]).text()


def points(size: int) -> str:
    images = ", ".join(str(x - x % 2 + 1) for x in range(size // 6))
    return f"Monoid(Transformation([{images}]))"


def chain(size: int) -> str:
    elements = range(1, round((size / 3) ** 0.5))
    return "\n".join(",".join(str(min(x, y)) for y in elements) for x in elements)


INPUTS: list[Callable[[int], str]] = [relations, generators, points, chain]


def growth(what: str, measured: Callable[[Outcome], float]) -> Target:
    def judge(outcomes: list[Outcome]) -> tuple[str, bool]:
        found = {outcome.row.name: measured(outcome) for outcome in outcomes}
        ratios = [found[name + "0"] / found[name] for name in found if name + "0" in found]
        if not ratios:
            return "no two sizes of one input", False
        return f"{figure(max(ratios))}x", max(ratios) <= MOST

    return Target(f"Ten times the input takes at most {MOST} times the {what}", judge)


def families(setting: Setting) -> list[Family]:
    largest = max(path.stat().st_size for path in (ROOT / "tests/corpus/inputs").iterdir())
    rows = []
    for text in INPUTS:
        for scale in SCALES:
            name = f"{text.__name__}-x{scale}"
            source = setting.scratch / f"{name}.txt"
            source.write_text(text(scale * largest))
            # Only the universal congruence has index 1, so the time is that of the set-up.
            ours = contenders.command(setting, source, "count --side right --max-index 1", 1)
            rows.append(Row(name, 1, ours))
    targets = [
        growth("time", lambda outcome: outcome.ours.seconds),
        growth("memory", lambda outcome: outcome.ours.peak_bytes),
    ]
    return [Family("set-up", "Reading and set-up", rows, targets)]
