"""The ways to run one side of a row."""

import json
import sys
from collections.abc import Sequence
from pathlib import Path

from . import measure, words
from .measure import Contender, Measurement
from .setting import ROOT, Setting

# The body of a GAP script for `measure.calls`. Garbage is collected as it is in real use.
GAP_LOOP = """
SetPrintFormattingStatus("*stdout*", false);
SetUp := function() return {set_up}; end;;
Call := function(S) return {call}; end;;
Repeat := function()
  local S, start, value, time;
  while true do
    S := SetUp();
    Print("start\\n");
    start := NanosecondsSinceEpoch();
    value := Call(S);
    time := NanosecondsSinceEpoch() - start;
    Print(value, " ", time, "\\n");
  od;
end;;
Repeat();
"""


def command(
    setting: Setting,
    source: Path | str,
    arguments: str,
    value: int,
    threads: int = 1,
    reader: list[str] | None = None,
) -> Contender:
    """Our command line, as a whole process."""
    verb, *options = arguments.split()
    line = [setting.program, verb, str(source), *options, "--quiet", "--threads", str(threads)]
    if verb in ("count", "list"):
        line += ["--cpu", setting.cpu]
    name = "Congrua" if threads == 1 else f"Congrua, {threads} threads"
    return Contender(
        name, lambda limit: measure.process(setting, line, value, limit, threads, reader)
    )


def python(
    setting: Setting, name: str, function: str, arguments: Sequence[object], value: int
) -> Contender:
    """A call in `rivals` or `library`, named as `module.function`."""
    module, _, function = function.partition(".")
    line = [
        sys.executable,
        "-m",
        "suite.worker",
        module,
        function,
        json.dumps(arguments, default=str),
    ]
    return Contender(name, lambda limit: measure.calls(setting, line, value, limit))


def gap(setting: Setting, packages: list[str], set_up: str, call: str, value: int) -> Contender:
    """A call in GAP with these packages. `set_up` makes a fresh `S` for each."""

    def run(limit: float) -> Measurement:
        script = setting.scratch / "row.g"
        lines = [f'SetPackagePath("congrua", {json.dumps(str(ROOT / "gap"))});']
        lines += [
            f'if LoadPackage("{p}", false) = fail then Error("no {p}"); fi;' for p in packages
        ]
        script.write_text("\n".join(lines) + GAP_LOOP.format(set_up=set_up, call=call))
        line = [setting.gap, "-q", "-A", "-r", "-o", "16g", "--quitonbreak", str(script)]
        return measure.calls(setting, line, value, limit)

    names = [package.capitalize() for package in ("congrua", "semigroups") if package in packages]
    return Contender(next(iter(names), "GAP"), run)


def semigroups(setting: Setting, source: Path, call: str, value: int) -> Contender:
    """A call of Semigroups on a finite input, whose text is GAP's own."""
    return gap(setting, ["semigroups"], source.read_text(), call, value)


def gap_group(source: Path) -> str:
    """A presented group as a GAP expression."""
    group = words.read(str(source))
    rank = group.generators
    relators = [
        "*".join(f"F.{a + 1}" if a < rank else f"F.{a - rank + 1}^-1" for a in relator)
        for relator, _ in group.relations
    ]
    return f"CallFuncList(F -> F / [{', '.join(relators)}], [FreeGroup({rank})])"
