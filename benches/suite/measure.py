"""Times a whole process, or the calls that a process makes, and checks every value."""

import os
import re
import select
import signal
import statistics
import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from typing import IO

from .setting import ROOT, Setting

MOST_RUNS = 101
# For loading packages and building the input, which is not timed.
SET_UP_SECONDS = 120
# A first call that is shorter than this is not counted: in GAP it is mostly the filling of caches.
WARM_UP_SECONDS = 0.5


class Failure(Exception):
    """A wrong value, or a program that failed."""


class Crash(Failure):
    """A program that ended without a value."""

    def __init__(self, text: str) -> None:
        super().__init__(text)
        self.cause = "out of memory" if re.search("(?i)memory|bad_alloc", text) else "crashed"


@dataclass(frozen=True)
class Measurement:
    seconds: float
    peak_bytes: int
    stopped: bool  # at the limit, which then stands for its time


@dataclass(frozen=True)
class Contender:
    """One side of a row. `run` takes the limit in seconds."""

    name: str
    run: Callable[[float], Measurement]
    # What is run. Contenders with one key, unless it is empty, can share a measurement.
    key: str = ""


class Process:
    """A command under `measure`, on one core if it has one thread."""

    def __init__(self, setting: Setting, command: list[str], threads: int = 1) -> None:
        def pin() -> None:
            if threads == 1 and hasattr(os, "sched_setaffinity"):
                os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})

        self.report, self.errors = setting.scratch / "report", setting.scratch / "errors"
        self.report.write_text("0 0")
        with self.errors.open("w") as errors:
            self.popen = subprocess.Popen(
                [setting.build / "measure", self.report, *command],
                cwd=ROOT / "benches",
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=errors,
                bufsize=0,
                preexec_fn=pin,
            )
        assert self.popen.stdout is not None
        self.output: IO[bytes] = self.popen.stdout

    def line(self, limit: float) -> str | None:
        """The next line, "" at the end, or None if none comes in time."""
        ready, _, _ = select.select([self.output], [], [], limit)
        return self.output.readline().decode().strip() if ready else None

    def end(self, limit: float) -> tuple[float, int]:
        """Waits this long, stops it, and gives its seconds and its peak bytes."""
        try:
            self.popen.wait(limit)
        except subprocess.TimeoutExpired:
            self.popen.terminate()
            self.popen.wait()
        self.output.close()
        seconds, peak = self.report.read_text().split()
        return float(seconds), int(peak)

    def crash(self, line: str | None = "") -> Crash:
        """Why it gave this line, and no value."""
        self.end(1 if line == "" else 0)
        status = self.popen.returncode
        killed = (
            ", as when memory runs out" if status == 128 + signal.SIGKILL and line == "" else ""
        )
        said = " ".join([line or "", *self.errors.read_text(errors="replace").split()]).strip()
        if len(said) > 300:
            said = f"{said[:150]} ... {said[-150:]}"
        return Crash(f"exit status {status}{killed}: {said}")


def check(found: str, value: int) -> None:
    if found != str(value):
        raise Failure(f"expected {value}, but found {found!r}")


def wants_more(setting: Setting, times: list[float]) -> bool:
    return sum(times) < setting.enough_seconds and len(times) < MOST_RUNS


def process(
    setting: Setting,
    command: list[str],
    value: int,
    limit: float,
    threads: int = 1,
    reader: list[str] | None = None,
) -> Measurement:
    """Times a command from start to exit. It prints the value, or `reader` does from its output."""
    times: list[float] = []
    peak = 0
    while wants_more(setting, times):
        running = Process(setting, command, threads)
        piped = subprocess.Popen(reader or ["cat"], stdin=running.output, stdout=subprocess.PIPE)
        seconds, peak = running.end(limit)
        found = piped.communicate()[0].decode().strip()
        if seconds >= limit:
            return Measurement(limit, peak, stopped=True)
        if running.popen.returncode != 0:
            raise running.crash()
        check(found, value)
        times.append(seconds)
    return Measurement(statistics.median(times), peak, stopped=False)


def calls(
    setting: Setting, command: list[str], value: int, limit: float, threads: int = 1
) -> Measurement:
    """Times the calls of a command that repeats: set up, print "start", call, and print
    the value and the nanoseconds that the call took."""
    running = Process(setting, command, threads)
    times: list[float] = []
    warm_up: list[float] = []
    try:
        while wants_more(setting, times):
            if (line := running.line(SET_UP_SECONDS)) != "start":
                raise Failure(f"the set-up failed: {running.crash(line)}")
            if (line := running.line(limit)) is None:
                break
            found, _, nanoseconds = line.partition(" ")
            if not nanoseconds.isdigit():
                raise running.crash(line)
            check(found, value)
            seconds = int(nanoseconds) / 1e9
            (times if times or warm_up or seconds >= WARM_UP_SECONDS else warm_up).append(seconds)
    finally:
        _, peak = running.end(0)
    times = times or warm_up
    return Measurement(statistics.median(times or [limit]), peak, stopped=not times)
