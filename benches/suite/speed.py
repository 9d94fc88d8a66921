"""The families of tests/corpus/speed.tsv."""

import csv
from dataclasses import dataclass

from . import contenders
from .family import Family, Row, every_ratio, mean_ratio
from .measure import Contender
from .setting import CORPUS, Setting, corpus

# A title, the least geometric mean, and the least ratio of a row.
FAMILIES = {
    "one-sided": ("One-sided congruences of presented monoids", 8, 3),
    "two-sided": ("Two-sided congruences of presented monoids", 15, 5),
    "groups": ("Conjugacy classes of low-index subgroups", 15, 5),
    "finite": ("One-sided congruences of finite monoids", 200, 20),
    "principal": ("Principal and two-sided congruences of finite monoids", 100, 15),
}


@dataclass(frozen=True)
class Line:
    family: str
    input: str
    command: str
    value: str
    peer: str
    peer_input: str

    def option(self, name: str) -> str:
        arguments = self.command.split()
        return arguments[arguments.index(name) + 1]

    @property
    def name(self) -> str:
        bound = f", index {self.option('--max-index')}" if "--max-index" in self.command else ""
        verb = "principal " if self.command.startswith("principal") else ""
        return f"{self.input}, {verb}{self.option('--side')}{bound}"


def lines(family: str) -> list[Line]:
    with (CORPUS / "speed.tsv").open() as table:
        rows = csv.DictReader(table, delimiter="\t")
        return [Line(**row) for row in rows if row["family"] == family]


def rival(setting: Setting, line: Line) -> Contender:
    source, side, value = corpus(line.peer_input), line.option("--side"), int(line.value)
    peer, _, long_relators = line.peer.partition(":")
    if peer == "semigroups":
        hand = "" if side == "two-sided" else side.capitalize()
        if line.command.startswith("principal"):
            call = f"Length(Principal{hand}CongruencesOfSemigroup(S))"
        else:
            call = f"NumberOf{hand}Congruences(S)" if hand else "Length(CongruencesOfSemigroup(S))"
        return contenders.semigroups(setting, source, call, value)
    index = int(line.option("--max-index"))
    function, arguments = {
        "libsemigroups": ("rivals.count", (source, side, index)),
        "low_index": ("rivals.subgroup_classes", (source, index, int(long_relators or 0))),
    }[peer]
    return contenders.python(setting, peer, function, arguments, value)


def families(setting: Setting) -> list[Family]:
    def row(line: Line) -> Row:
        ours = contenders.command(setting, corpus(line.input), line.command, int(line.value))
        return Row(line.name, int(line.value), ours, [rival(setting, line)])

    return [
        Family(name, title, list(map(row, lines(name))), [mean_ratio(mean), every_ratio(least)])
        for name, (title, mean, least) in FAMILIES.items()
    ]
