"""Tables of times without memory, for the sections that follow the paper."""

from collections.abc import Callable

from .. import report
from ..family import Outcome

Column = Callable[[Outcome], str]


def table(outcomes: list[Outcome], columns: dict[str, Column]) -> str:
    return report.table(list(columns), [[cell(o) for cell in columns.values()] for o in outcomes])


def times(
    outcomes: list[Outcome], before: dict[str, Column], after: dict[str, Column] | None = None
) -> str:
    """Each program's time and the ratio, between further columns."""

    def rival(name: str) -> Column:
        return lambda outcome: report.rival_cost(outcome, name)[0]

    columns: dict[str, Column] = {**before, "Congrua": lambda outcome: report.cost(outcome.ours)[0]}
    columns |= {name: rival(name) for name in report.rival_names(outcomes)}
    columns |= {"Ratio": report.row_ratio, **(after or {})}
    return table(outcomes, columns)


def name(outcome: Outcome) -> str:
    return outcome.row.name


def value(outcome: Outcome) -> str:
    return f"{outcome.row.value:,}"


def least_ratio(outcomes: list[Outcome]) -> str:
    timed = [outcome for outcome in outcomes if outcome.rivals]
    return report.row_ratio(min(timed, key=lambda outcome: outcome.ratio)) if timed else ""


def confirmed(outcomes: list[Outcome]) -> str:
    """On how many rows a rival finished, and so gave our value."""
    done = sum(any(not rival.stopped for rival in outcome.rivals.values()) for outcome in outcomes)
    return f"{done} of {len(outcomes)}"
