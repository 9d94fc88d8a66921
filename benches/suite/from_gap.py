"""Families that call the same GAP function with Congrua loaded, and without it."""

from . import speed
from .contenders import gap, gap_group
from .family import Family, Row, every_ratio, mean_ratio, time_under
from .setting import Setting, corpus


def families(setting: Setting) -> list[Family]:
    def row(name: str, packages: list[str], set_up: str, call: str, value: int) -> Row:
        ours = gap(setting, [*packages, "congrua"], set_up, call, value)
        return Row(name, value, ours, [gap(setting, packages, set_up, call, value)])

    def subgroups(line: speed.Line) -> Row:
        call = f"Length(LowIndexSubgroupsFpGroup(S, {line.option('--max-index')}))"
        return row(line.name, [], gap_group(corpus(line.input)), call, int(line.value))

    # Of the 12 word graphs with two nodes, 6 have commuting columns.
    commutative = "CallFuncList(F -> F / [[F.1 * F.2, F.2 * F.1]], [FreeMonoid(2)])"
    call = "NumberOfRightCongruences(S, 2)"
    tiny = row("free-commutative-2, index 2", ["semigroups"], commutative, call, 1 + 6)

    call = "Sum(S, NumberOfRightCongruences)"
    small = row("order 5", ["semigroups", "smallsemi"], "AllSmallSemigroups(5)", call, 15715)

    groups = [subgroups(line) for line in speed.lines("groups")]
    return [
        Family("gap-tiny", "A tiny query from GAP", [tiny], [time_under(100e-6)]),
        Family(
            "gap-small", "The 1,160 semigroups of order 5, from GAP", [small], [every_ratio(20)]
        ),
        Family(
            "gap-groups", "LowIndexSubgroupsFpGroup", groups, [mean_ratio(10), every_ratio(10)], 20
        ),
    ]
