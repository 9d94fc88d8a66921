"""Times as small SVG plots. The same figures give the same file."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import Path

import matplotlib
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullLocator

from ..family import Outcome
from ..measure import Measurement

# The background is clear, so every colour must stand out against both white and black.
INK = "#7d8590"
COLOURS = {
    "Congrua": "#2f8be0",
    "libsemigroups": "#dd7a1f",
    "Semigroups": "#2ea05a",
    "GAP": "#2ea05a",
    "low_index": "#b069db",
}
STYLE = {
    "svg.fonttype": "none",
    "svg.hashsalt": "congrua",
    "font.family": "sans-serif",
    "font.sans-serif": ["DejaVu Sans"],
    "font.size": 9,
    "axes.titlesize": 10,
    "axes.spines.top": False,
    "axes.spines.right": False,
    **dict.fromkeys(["text.color", "axes.edgecolor", "axes.labelcolor"], INK),
    **dict.fromkeys(["xtick.color", "ytick.color", "grid.color"], INK),
}
MARKERS = "osD^"


@dataclass(frozen=True)
class Series:
    program: str
    points: list[tuple[float, Measurement]]
    # A program's series differ in their markers, which this explains.
    variant: str = ""


@dataclass(frozen=True)
class Panel:
    title: str
    x_label: str
    series: list[Series]
    logarithmic: bool = False
    joined: bool = False
    # If given, the names of x = 0, 1, ...
    names: list[str] = field(default_factory=list)


def series(
    outcomes: Iterable[Outcome], x: Callable[[Outcome], float], variant: str = ""
) -> list[Series]:
    """One for each program."""
    points: dict[str, list[tuple[float, Measurement]]] = {}
    for outcome in sorted(outcomes, key=x):
        for program, measurement in {"Congrua": outcome.ours, **outcome.rivals}.items():
            points.setdefault(program, []).append((x(outcome), measurement))
    return [Series(program, found, variant) for program, found in points.items()]


def time_label(seconds: float) -> str:
    """With no more digits than it has."""
    scale, unit = (1, "s") if seconds > 0.99 else (1e3, "ms") if seconds > 99e-5 else (1e6, "µs")
    return f"{seconds * scale:g} {unit}"


def draw(path: Path, panels: list[Panel]) -> None:
    everything = [one for panel in panels for one in panel.series]
    markers = dict(zip(dict.fromkeys(one.variant for one in everything), MARKERS * 9, strict=False))
    with matplotlib.rc_context(STYLE):
        figure = Figure(figsize=(8.4, 3.6), layout="constrained")
        row = figure.subplots(1, len(panels), sharey=True, squeeze=False)[0]
        for axes, panel in zip(row, panels, strict=True):
            for one in panel.series:
                colour = COLOURS.get(one.program, INK)
                if panel.joined:
                    xs, times = [x for x, _ in one.points], [m.seconds for _, m in one.points]
                    axes.plot(xs, times, color=colour, linewidth=1, alpha=0.6)
                for stopped in (False, True):
                    points = [(x, m.seconds) for x, m in one.points if m.stopped == stopped]
                    if points:
                        axes.plot(
                            *zip(*points, strict=True),
                            markers[one.variant],
                            color=colour,
                            # Ours is drawn first and larger, so that a tie shows both.
                            markersize=6 if one.program == "Congrua" else 4.5,
                            fillstyle="none" if stopped else "full",
                        )
            axes.set(title=panel.title, xlabel=panel.x_label, yscale="log")
            axes.yaxis.set(
                major_locator=LogLocator(numticks=12),
                major_formatter=FuncFormatter(lambda seconds, _: time_label(seconds)),
                minor_locator=NullLocator(),
            )
            axes.grid(axis="y", alpha=0.25, linewidth=0.6)
            if panel.names:
                axes.set_xticks(range(len(panel.names)), panel.names)
            elif panel.logarithmic:
                axes.set_xscale("log")
                least, most = axes.get_xlim()
                ticks = LogLocator(subs=(1, 2, 5) if most < 80 * least else (1, 3), numticks=12)
                axes.xaxis.set(major_locator=ticks, minor_locator=NullLocator())
            else:
                axes.xaxis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5], integer=True))
            if not panel.names:
                axes.xaxis.set_major_formatter("{x:,.0f}")
        keys = legend(everything, markers)
        figure.legend(
            handles=keys, loc="outside lower center", ncols=min(5, len(keys)) or 1, frameon=False
        )
        path.parent.mkdir(parents=True, exist_ok=True)
        figure.savefig(path, transparent=True, metadata={"Date": None, "Creator": None})


def legend(everything: list[Series], markers: dict[str, str]) -> list[object]:
    keys: list[object] = [
        Line2D([], [], color=COLOURS.get(program, INK), linewidth=4, label=program)
        for program in dict.fromkeys(one.program for one in everything)
    ]
    shapes = [(variant, marker, "full") for variant, marker in markers.items() if variant]
    if any(measurement.stopped for one in everything for _, measurement in one.points):
        shapes.append(("hollow: stopped", "o", "none"))
    for label, marker, fill in shapes:
        keys.append(
            Line2D([], [], color=INK, linestyle="", marker=marker, fillstyle=fill, label=label)
        )
    return keys
