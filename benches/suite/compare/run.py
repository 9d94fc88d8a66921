"""What the sections of the page share: the options, the store, and all outcomes so far."""

import sys
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path

from .. import report
from ..family import Family, Outcome, Row
from ..measure import Failure
from ..race import race
from ..setting import Setting, output
from . import plots
from .store import Store

# Of a sample's many short runs, each is repeated for only this long.
SAMPLE_SECONDS = 0.1
# A row of the suite is repeated for longer than a shared machine's slow spells mostly last.
SUITE_SECONDS = 3


@dataclass(frozen=True)
class Options:
    limit: float
    short_limit: float
    monoids: int
    semigroups: int
    elements: int
    steps: int
    seed: int
    runs: int
    search_seconds: float
    rows: int | None


@dataclass
class Run:
    setting: Setting
    options: Options
    store: Store
    folder: Path  # of the page
    section: str = ""
    # Each outcome against a rival, with its section.
    outcomes: list[tuple[str, Outcome]] = field(default_factory=list)
    # Rows on which a time cited from the paper is less than ours.
    cited_losses: list[list[str]] = field(default_factory=list)
    verdicts: list[list[str]] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)

    @property
    def sampling(self) -> Setting:
        return replace(self.setting, enough_seconds=SAMPLE_SECONDS)

    @property
    def steady(self) -> Setting:
        return replace(self.setting, enough_seconds=SUITE_SECONDS)

    def fail(self, text: str) -> None:
        self.failures.append(f"{self.section}: {text}")
        print(f"FAILED: {self.failures[-1]}", file=sys.stderr)

    def measure(self, rows: Iterable[Row], limit: float, rivalry: bool = True) -> list[Outcome]:
        """The outcomes of the rows that do not fail."""
        outcomes = []
        for row in list(rows)[: self.options.rows]:
            try:
                outcomes.append(race(row, limit, clock=self.store.clock))
            except Failure as failure:
                self.fail(f"{row.name}: {failure}")
        if rivalry:
            self.outcomes += [(self.section, outcome) for outcome in outcomes]
        return outcomes

    def judge(self, family: Family, limit: float, rivalry: bool = True) -> list[Outcome]:
        outcomes = self.measure(family.rows, limit, rivalry)
        self.verdicts += [[f"`{family.name}`", *row] for row in report.verdicts(family, outcomes)]
        return outcomes

    def source(self, name: str, text: str) -> Path:
        path = self.setting.scratch / f"{name}.txt"
        path.write_text(text)
        return path

    def our_value(self, source: Path, arguments: str) -> int:
        """Our answer for a random input, which every timed run on either side must then give."""
        verb, *options = arguments.split()
        line = [self.setting.program, verb, str(source), *options, "--time-limit", "60", "--quiet"]
        return self.store.note(f"{source.stem}: {arguments}", lambda: int(output(line)))

    def picture(self, name: str, description: str, panels: list[plots.Panel]) -> str:
        plots.draw(self.folder / "comparison" / f"{name}.svg", panels)
        return f"![{description}](comparison/{name}.svg)"
