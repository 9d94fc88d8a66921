"""The families of tests/corpus/speed.tsv, and its one-sided rows as lists."""

import csv
from dataclasses import dataclass

from . import contenders
from .family import Family, Row, every_ratio, mean_ratio
from .measure import Contender
from .setting import CORPUS, Setting, corpus

# A title, the least geometric mean, and the least ratio of a row.
FAMILIES = {
    "one-sided": ("One-sided congruences of presented monoids", 20, 3),
    "two-sided": ("Two-sided congruences of presented monoids", 50, 5),
    "groups": ("Conjugacy classes of low-index subgroups", 30, 5),
    "finite": ("One-sided congruences of finite monoids", 2000, 20),
    "principal": ("Principal and two-sided congruences of finite monoids", 400, 15),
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


def rivals(setting: Setting, line: Line) -> list[Contender]:
    source, side, value = corpus(line.peer_input), line.option("--side"), int(line.value)
    peer, _, long_relators = line.peer.partition(":")
    if peer == "semigroups":
        principal = line.command.startswith("principal")
        return contenders.semigroups_count(setting, source, side, value, principal)
    index = int(line.option("--max-index"))
    if peer == "libsemigroups":
        return contenders.libsemigroups(setting, source, side, index, value)
    arguments = (source, index, int(long_relators or 0))
    return [contenders.python(setting, peer, "rivals.subgroup_classes", arguments, value)]


def family(setting: Setting, name: str) -> Family:
    def row(line: Line) -> Row:
        ours = contenders.command(setting, corpus(line.input), line.command, int(line.value))
        return Row(line.name, int(line.value), ours, rivals(setting, line))

    title, mean, least = FAMILIES[name]
    targets = [mean_ratio(mean), every_ratio(least)]
    return Family(name, title, list(map(row, lines(name))), targets, compared=True)


def listing(setting: Setting, order: str) -> Family:
    """The rival's count is its `for_each` with a counter, so no use of `for_each` is faster."""

    def row(line: Line) -> Row:
        query = [corpus(line.input).read_text(), line.option("--side"), line.option("--max-index")]
        command = [str(setting.build / "listing"), *query, order, setting.cpu]
        ours = contenders.program(setting, "Congrua", command, int(line.value))
        return Row(line.name, int(line.value), ours, rivals(setting, line))

    rows, title = list(map(row, lines("one-sided"))), "Listing through the C iterator"
    if order == "any":
        return Family("list-any-order", f"{title}, in any order", rows, [], compared=True)
    return Family("list", title, rows, [mean_ratio(5)], compared=True)


def families(setting: Setting) -> list[Family]:
    counts = [family(setting, name) for name in FAMILIES]
    return [*counts, listing(setting, "sorted"), listing(setting, "any")]
