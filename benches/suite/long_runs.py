"""Families for long runs: the cost of checkpoints, the time left, and balanced pieces."""

import functools
import math
import statistics
import time
from ctypes import byref, c_double, c_size_t

from .contenders import command
from .family import Family, Outcome, Row, Target, every_ratio, figure
from .library import Library
from .measure import Contender, Measurement, check
from .setting import Setting, corpus, output

PAUSED = 1
SIDES = {"right": 0, "left": 1, "two-sided": 2}
PLACTIC = (corpus("plactic-semigroup-3"), "--side right --max-index 8", 849953461)


def modular_subgroups(index: int) -> int:
    """Subgroups of C_2 * C_3, from the numbers of its actions on n points."""

    def roots(n: int, p: int) -> int:
        """The permutations of n points whose p-th power is the identity."""
        return sum(math.perm(n, p * k) // (p**k * math.factorial(k)) for k in range(n // p + 1))

    actions = [roots(n, 2) * roots(n, 3) for n in range(index + 1)]
    transitive = [0]
    for n in range(1, index + 1):
        rest = sum(math.comb(n - 1, k - 1) * transitive[k] * actions[n - k] for k in range(1, n))
        transitive.append(actions[n] - rest)
    return sum(transitive[n] // math.factorial(n - 1) for n in range(1, index + 1))


def checkpoints(setting: Setting) -> Family:
    source, search, value = corpus("plactic-semigroup-4"), "--side right --max-index 6", 278253841
    options = f"--checkpoint {setting.scratch / 'state'} --checkpoint-every 10"
    ours = command(setting, source, f"count {search} {options}", value)
    plain = command(setting, source, f"count {search}", value)
    row = Row(f"{source.stem}, index 6", value, ours, [Contender("No checkpoint", plain.run)])
    return Family("checkpoints", "A checkpoint every 10 s", [row], [every_ratio(0.98)])


def time_left(setting: Setting) -> Family:
    def row(name: str, side: str, index: int, value: int, engine: str | None = None) -> Row:
        @functools.cache
        def run() -> tuple[float, float]:
            """The true and the estimated time left, a tenth of the way through."""
            ours = Library(setting.library)
            query = ours.make("query", "query_new", ours.semigroup(str(corpus(name))), SIDES[side])
            ours.call("query_set_max_index", query, c_size_t(index))
            ours.call("query_set_cpu", query, setting.cpu.encode())
            if engine:
                ours.call("query_set_engine", query, engine.encode())
            job, start, forecasts = ours.make("job", "query_count", query, ours.control), now(), []
            while ours.c.congrua_job_run(job, c_double(0.2), None) == PAUSED:
                left, progress = c_double(math.inf), ours.make("progress", "job_progress", job)
                ours.c.congrua_progress_time_left(progress, byref(left), None)
                forecasts.append((now() - start, left.value))
            whole = now() - start
            check(str(ours.number("count_to_u64", ours.make("count", "job_count", job))), value)
            elapsed, estimate = next(pair for pair in forecasts if pair[0] >= whole / 10)
            return whole - elapsed, estimate

        true = Contender("Time left", lambda _: Measurement(run()[0], 0, stopped=False))
        estimate = Contender("Estimate", lambda _: Measurement(run()[1], 0, stopped=False))
        return Row(f"{name}, {side}, index {index}", value, true, [estimate])

    def judge(outcomes: list[Outcome]) -> tuple[str, bool]:
        good = sum(1 / 2 <= outcome.ratio <= 2 for outcome in outcomes)
        return f"{good} of {len(outcomes)}", good >= 0.9 * len(outcomes)

    rows = [
        row("plactic-semigroup-3", "right", 8, 849953461),
        row("plactic-semigroup-4", "right", 6, 278253841),
        row("plactic-semigroup-5", "right", 5, 198996912),
        row("plactic-semigroup-4", "left", 6, 278253841),
        row("free-monoid-2", "two-sided", 17, 209067418),
        row("free-monoid-3", "two-sided", 12, 676179934),
        row("free-monoid-4", "two-sided", 9, 955309568),
        row("free-monoid-6", "two-sided", 7, 349842816),
        row("group-modular", "right", 33, modular_subgroups(33)),
        row("stylic-4", "left", 52, 1431795100, "upward"),
    ]
    title = "The estimated time left, a tenth of the way through"
    return Family("time-left", title, rows, [Target("Within 2x on nine of ten", judge, True)])


def now() -> float:
    return time.perf_counter()


def pieces(setting: Setting) -> Family:
    (source, search, value), folder = PLACTIC, str(setting.scratch / "pieces")
    times: list[float] = []

    def run(_: float) -> Measurement:
        options = [*search.split(), "--cpu", setting.cpu, "--pieces", "1000", "--dir", folder]
        output([setting.program, "split", str(source), *options])
        for piece in range(1000):
            start = now()
            output([setting.program, "work", folder, "--piece", str(piece), "--threads", "1"])
            times.append(now() - start)
        check(output([setting.program, "merge", folder]), value)
        return Measurement(sum(times), 0, stopped=False)

    def judge(_: list[Outcome]) -> tuple[str, bool]:
        ratio = max(times) / statistics.mean(times)
        return f"{figure(ratio)}x", ratio < 5

    whole = command(setting, source, f"count {search}", value)
    unsplit = Contender("Unsplit", lambda limit: whole.run(10 * limit))
    row = Row(f"{source.stem}, index 8", value, Contender("All the pieces", run), [unsplit])
    targets = [every_ratio(0.91), Target("The largest piece under 5x the mean", judge)]
    return Family("pieces", "A count in 1,000 pieces, one after another", [row], targets)


def families(setting: Setting) -> list[Family]:
    return [checkpoints(setting), time_left(setting), pieces(setting)]
