"""The section on the paper's seven groups."""

from dataclasses import replace

from .. import contenders, report, speed
from ..family import Outcome, Row
from ..setting import corpus, expected
from . import plots, tables
from .run import Run

# libsemigroups is fastest on these when their last relator is a long rule.
LAST_IS_LONG = {"group-k11n34", "group-k15n12345", "group-o9-15405"}


def section(run: Run) -> list[str]:
    def with_gap(line: speed.Line, row: Row) -> Row:
        call = f"Length(LowIndexSubgroupsFpGroup(S, {line.option('--max-index')}))"
        group = contenders.gap_group(corpus(line.input))
        return replace(row, rivals=[contenders.gap(setting, [], group, call, row.value)])

    def subgroups(line: speed.Line) -> Row:
        source, index = corpus(line.input), int(line.option("--max-index"))
        value = expected(line.input, "count", "right", index)
        ours = contenders.command(setting, source, f"count --side right --max-index {index}", value)
        arguments = (source, index, line.input in LAST_IS_LONG)
        rival = contenders.python(setting, "libsemigroups", "rivals.subgroups", arguments, value)
        return Row(line.name, value, ours, [rival])

    def panel(title: str, outcomes: list[Outcome]) -> plots.Panel:
        position = [line.name for line in lines].index
        series = plots.series(outcomes, lambda outcome: position(outcome.row.name))
        return plots.Panel(
            title, "", series, names=[line.input.partition("-")[2] for line in lines]
        )

    setting, limit = run.setting, 2 * run.options.short_limit
    family, lines = speed.family(setting, "groups"), speed.lines("groups")
    by_low_index = run.judge(family, run.options.limit)
    by_gap = run.measure(map(with_gap, lines, family.rows), limit)
    run.section += ", all subgroups"
    by_libsemigroups = run.measure(map(subgroups, lines), limit)
    of_gap = [[o.row.name, report.rival_cost(o, "GAP")[0], report.row_ratio(o)] for o in by_gap]
    rivals_of_gap = {outcome.row.name: outcome.rivals for outcome in by_gap}
    classes = [
        replace(o, rivals=o.rivals | rivals_of_gap.get(o.row.name, {})) for o in by_low_index
    ]
    panels = [panel("Conjugacy classes", classes), panel("All subgroups", by_libsemigroups)]
    return [
        "Congrua is timed as a whole process, and a rival for its call alone.",
        run.picture("groups", "The time for each group", panels),
        f"### {family.title} (`groups`)",
        report.results(by_low_index),
        "### The same with GAP's `LowIndexSubgroupsFpGroup`",
        "GAP makes a subgroup for each class, where Congrua only counts. "
        "[Benchmarks](benchmarks.md) compares the two as GAP functions.",
        report.table(["Row", "GAP", "Ratio"], of_gap),
        "### All subgroups",
        "libsemigroups does not know conjugacy, so here both sides count every subgroup.",
        tables.times(by_libsemigroups, {"Row": tables.name, "Subgroups": tables.value}),
    ]
