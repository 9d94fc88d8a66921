"""A family's results as Markdown."""

import statistics

from .family import Family, Outcome, duration, figure, megabytes
from .measure import Measurement


def table(header: list[str], rows: list[list[str]]) -> str:
    rule = ["---", *["---:"] * (len(header) - 1)]
    return "\n".join(f"| {' | '.join(row)} |" for row in [header, rule, *rows])


def cost(measurement: Measurement | None) -> list[str]:
    if measurement is None:
        return ["", ""]
    above = "> " if measurement.stopped else ""
    return [
        above + duration(measurement.seconds),
        megabytes(measurement.peak_bytes) if measurement.peak_bytes else "",
    ]


def ratio(number: float, outcomes: list[Outcome]) -> str:
    above = "> " if any(outcome.best_rival.stopped for outcome in outcomes) else ""
    return f"{above}{figure(number)}x"


def results(outcomes: list[Outcome]) -> str:
    rivals = list(dict.fromkeys(name for outcome in outcomes for name in outcome.rivals))
    header, rows = ["Row", "Value"], []
    for name in [outcomes[0].row.ours.name, *rivals]:
        header += [name, "Memory"]
    for outcome in outcomes:
        sides = [outcome.ours, *(outcome.rivals.get(name) for name in rivals)]
        rows.append([outcome.row.name, f"{outcome.row.value:,}"])
        rows[-1] += [cell for side in sides for cell in cost(side)]
        rows[-1] += [ratio(outcome.ratio, [outcome])] if rivals else []
    if rivals and len(outcomes) > 1:
        mean = statistics.geometric_mean(outcome.ratio for outcome in outcomes)
        rows.append(["Geometric mean", *[""] * (len(header) - 1), ratio(mean, outcomes)])
    return table(header + ["Ratio"] * bool(rivals), rows)


def section(family: Family, outcomes: list[Outcome]) -> str:
    verdicts = []
    for target in family.targets:
        if outcomes[0].rivals or not target.needs_rivals:
            found, met = target.judge(outcomes)
            verdicts.append([target.text, found, "met" if met else "**missed**"])
    parts = [f"## {family.title} (`{family.name}`)", results(outcomes)]
    if len(outcomes) < len(family.rows):
        parts.append(f"These are only {len(outcomes)} of the family's {len(family.rows)} rows.")
    if verdicts:
        parts.append(table(["Target", "Found", "Verdict"], verdicts))
    return "\n\n".join(parts)
