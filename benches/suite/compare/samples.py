"""The sections on random inputs, where the value is the one on which we and the rival agree."""

import random
import statistics
from pathlib import Path

from .. import contenders, report
from ..family import Outcome, Row, duration, figure
from ..setting import cores
from ..words import Presentation
from . import plots, tables
from .run import Run

WORD_LENGTH, DEGREE = 10, 5


def mean_seconds(outcomes: list[Outcome], rival: bool) -> float:
    return statistics.geometric_mean((o.best_rival if rival else o.ours).seconds for o in outcomes)


def thread_counts(most: int) -> list[int]:
    return sorted({2**k for k in range(most.bit_length())} | {most})


def one_relation_monoids(run: Run) -> list[Path]:
    generator = random.Random(run.options.seed)
    sources: list[Path] = []
    while len(sources) < run.options.monoids:
        u, v = ([generator.randrange(2) for _ in range(WORD_LENGTH)] for _ in range(2))
        if u != v:
            name = "=".join("".join("ab"[a] for a in word) for word in (u, v))
            sources.append(run.source(name, Presentation("monoid", 2, [(u, v)]).text()))
    return sources


def one_relation(run: Run) -> list[str]:
    def row(source: Path, index: int, threads: int) -> Row:
        value = run.our_value(source, f"count --side right --max-index {index}")
        query = (run.sampling, source, "right", index, value, threads)
        name = f"{source.stem}, index {index}, {threads} thread{'s' * (threads > 1)}"
        return Row(name, value, contenders.library(*query), contenders.libsemigroups(*query))

    def position(outcome: Outcome) -> int:
        return [source.stem for source in sources].index(outcome.row.name.split(",")[0]) + 1

    sources, counts = one_relation_monoids(run), thread_counts(run.store.note("cores", cores))
    samples = {5: sources, 6: sources[: (len(sources) + 2) // 3]}
    lines, panels = [], []
    for index, sample in samples.items():
        series = []
        first: dict[bool, float] = {}
        for threads in counts:
            rows = (row(source, index, threads) for source in sample)
            outcomes = [o for o in run.measure(rows, run.options.short_limit) if o.rivals]
            if not outcomes:
                continue
            series += plots.series(outcomes, position, f"{threads} thread{'s' * (threads > 1)}")
            values = statistics.mean(outcome.row.value for outcome in outcomes)
            line = [str(index), str(threads), tables.confirmed(outcomes), f"{values:,.0f}"]
            for rival in (False, True):
                seconds = mean_seconds(outcomes, rival)
                above = "> " * (rival and any(o.best_rival.stopped for o in outcomes))
                first.setdefault(rival, seconds)
                line += [above + duration(seconds), f"{figure(first[rival] / seconds)}x"]
            lines.append([*line, report.mean_ratio(outcomes), tables.least_ratio(outcomes)])
        panels.append(plots.Panel(f"Index {index}", "Monoid", series))
    header = [
        "Index",
        "Threads",
        "Agreed",
        "Mean count",
        "Congrua",
        "Gain",
        "libsemigroups",
        "Gain",
    ]
    return [
        f"The right congruences of {len(sources)} monoids with two generators and one relation, "
        f"between random words of {WORD_LENGTH} letters. The paper takes 128, at index 5. That is "
        f"too little work for threads, so the first {len(samples[6])} are also counted at index 6. "
        "Times and ratios are geometric means, and a gain is against one thread.",
        report.table([*header, "Ratio", "Least ratio"], lines),
        run.picture("one-relation", "The time for each monoid and number of threads", panels),
    ]


def transformations(run: Run) -> list[str]:
    generator = random.Random(run.options.seed)
    sizes: dict[str, int] = {}
    rows = []
    for _ in range(run.options.semigroups):
        maps = [[generator.randrange(DEGREE) + 1 for _ in range(DEGREE)] for _ in range(2)]
        name = "-".join("".join(map(str, images)) for images in maps)
        text = f"Semigroup(Transformation({maps[0]}), Transformation({maps[1]}))"
        source, side = run.source(name, text), "two-sided"
        sizes[name] = run.our_value(source, "size")
        value = run.our_value(source, f"principal --count --side {side}")
        rivals = contenders.semigroups_count(run.sampling, source, side, value, principal=True)
        rows.append(
            Row(name, value, contenders.principal(run.sampling, source, side, value), rivals)
        )
    outcomes = run.measure(rows, run.options.short_limit)
    lines = []
    for digits in sorted({len(str(sizes[outcome.row.name])) for outcome in outcomes}):
        band = [o for o in outcomes if len(str(sizes[o.row.name])) == digits]
        line = [f"{10 ** (digits - 1):,} to {10**digits - 1:,}", tables.confirmed(band)]
        lines.append([*line, report.mean_ratio(band), tables.least_ratio(band)])
    series = plots.series(outcomes, lambda outcome: sizes[outcome.row.name])
    panel = plots.Panel("Principal two-sided congruences", "Elements", series, logarithmic=True)
    return [
        f"The distinct principal two-sided congruences of {len(rows)} semigroups, each generated "
        f"by two random transformations of degree {DEGREE}, against Semigroups. "
        "The paper takes 100. A ratio is a geometric mean.",
        report.table(["Elements", "Agreed", "Ratio", "Least ratio"], lines),
        run.picture("transformations", "The time for each semigroup, by its size", [panel]),
    ]
