"""The section on the paper's seven groups."""

from dataclasses import replace

from .. import contenders, report, speed
from ..family import Outcome, Row
from ..setting import corpus
from . import cited, plots, tables
from .run import Run


def section(run: Run) -> list[str]:
    def with_gap(line: speed.Line, row: Row) -> Row:
        call = f"Length(LowIndexSubgroupsFpGroup(S, {line.option('--max-index')}))"
        group = contenders.gap_group(corpus(line.input))
        return replace(row, rivals=[contenders.gap(run.setting, [], group, call, row.value)])

    def position(outcome: Outcome) -> int:
        return [line.name for line in lines].index(outcome.row.name)

    family, lines = speed.family(run.setting, "groups"), speed.lines("groups")
    by_low_index = run.judge(family, run.options.limit)
    by_gap = run.measure(map(with_gap, lines, family.rows), 3 * run.options.short_limit)
    series = plots.series(by_low_index, position) + plots.series(by_gap, position)[1:]
    series.append(cited.GROUPS.series(by_low_index, position))
    names = [line.input.partition("-")[2] for line in lines]
    columns: dict[str, tables.Column] = {
        "Row": tables.name,
        "GAP": lambda outcome: report.rival_cost(outcome, "GAP")[0],
        "Ratio": report.row_ratio,
        **cited.GROUPS.column(run, by_gap),
    }
    return [
        "Congrua is timed as a whole process, and a rival for its call alone.",
        run.picture(
            "groups",
            "The time for each group",
            [plots.Panel(family.title, "", series, names=names)],
        ),
        f"### {family.title} (`groups`)",
        report.results(by_low_index),
        "### The same with GAP and libsemigroups",
        "GAP's `LowIndexSubgroupsFpGroup` makes a subgroup for each class, where Congrua only "
        "counts. [Benchmarks](benchmarks.md) compares the two as GAP functions.",
        "The paper's authors ran libsemigroups with a pruner for conjugacy, which its Python "
        "package lacks. Without one it would be at a disadvantage, so its times here are the "
        "paper's, from another machine.",
        tables.table(by_gap, columns),
    ]
