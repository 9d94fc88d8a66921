"""Congrua's side of the rows that time a library call, through the C ABI. `worker` runs them."""

import ctypes
import weakref
from ctypes import byref, c_char_p, c_double, c_size_t, c_uint32, c_uint64, c_void_p
from pathlib import Path

from . import words
from .worker import Call

SIDES = {"right": 0, "left": 1, "two-sided": 2}
FOREVER = c_double(1e18)


class Library:
    """The shared library. It owns the handles that it makes."""

    def __init__(self, path: str, threads: int = 1) -> None:
        self.c = ctypes.CDLL(path)
        self.handles: list[tuple[str, c_void_p]] = []
        weakref.finalize(self, free, self.c, self.handles)
        self.control = self.make("control", "control_new")
        self.call("control_set_threads", self.control, c_size_t(threads))

    def call(self, function: str, *arguments: object) -> None:
        message = c_char_p()
        if status := getattr(self.c, f"congrua_{function}")(*arguments, byref(message)):
            raise RuntimeError(f"{function} returned {status}: {message.value!r}")

    def make(self, kind: str, function: str, *arguments: object) -> c_void_p:
        handle = c_void_p()
        self.call(function, *arguments, byref(handle))
        self.handles.append((kind, handle))
        return handle

    def number(self, function: str, handle: c_void_p) -> int:
        number = c_uint64()
        self.call(function, handle, byref(number))
        return number.value

    def semigroup(self, path: str) -> c_void_p:
        return self.make("semigroup", "semigroup_parse", Path(path).read_bytes())

    def graph(self, rows: list[words.Word]) -> c_void_p:
        targets = [target for row in rows for target in row]
        shape = c_size_t(len(rows)), c_size_t(len(rows[0]))
        return self.make(
            "word_graph", "word_graph_new", *shape, (c_uint32 * len(targets))(*targets)
        )

    def cayley_columns(self, path: str) -> list[words.Word]:
        right = c_void_p()
        cayley = (
            Job(self, "semigroup_cayley", [self.semigroup(path)], "cayley", "size").run().result()
        )
        self.call("cayley_right", cayley, byref(right))
        letters = self.number("word_graph_letters", right)
        targets = (c_uint32 * (letters * self.number("word_graph_nodes", right)))()
        self.call("word_graph_copy_targets", right, targets, c_size_t(len(targets)))
        return [list(targets)[a::letters] for a in range(letters)]


def free(library: ctypes.CDLL, handles: list[tuple[str, c_void_p]]) -> None:
    for kind, handle in handles:
        getattr(library, f"congrua_{kind}_free")(handle)


class Job:
    """A job that `run` starts and finishes, with as little Python as possible in between.
    Its result is a handle of one kind, and its value is one property of that."""

    def __init__(
        self, ours: Library, start: str, arguments: list[c_void_p], kind: str, value: str
    ) -> None:
        self.ours, self.kind, self.value, self.handle = ours, kind, value, c_void_p()
        self.start, self.finish = getattr(ours.c, f"congrua_{start}"), ours.c.congrua_job_run
        self.arguments = (*arguments, ours.control, byref(self.handle), None)
        ours.handles.append(("job", self.handle))

    def run(self) -> "Job":
        self.start(*self.arguments)
        self.finish(self.handle, FOREVER, None)
        return self

    def result(self) -> c_void_p:
        # A job that has ended gives its status again, here with the message.
        self.ours.call("job_run", self.handle, FOREVER)
        return self.ours.make(self.kind, f"job_{self.kind}", self.handle)

    def __int__(self) -> int:
        return self.ours.number(f"{self.kind}_{self.value}", self.result())


def count(library: str, path: str, side: str, index: int | None, cpu: str, threads: int) -> Call:
    """The congruences of an input that is only parsed: not simplified, and not enumerated."""
    ours = Library(library, threads)
    query = ours.make("query", "query_new", ours.semigroup(path), SIDES[side])
    ours.call("query_set_cpu", query, cpu.encode())
    if index is not None:
        ours.call("query_set_max_index", query, c_size_t(index))
    return Job(ours, "query_count", [query], "count", "to_u64").run


def principal(library: str, path: str, side: str) -> Call:
    ours = Library(library)
    query = ours.make("principal", "principal_new", ours.semigroup(path), SIDES[side])
    return Job(ours, "principal_count", [query], "count", "to_u64").run


def size(library: str, path: str) -> Call:
    """The size, by making both Cayley graphs."""
    ours = Library(library)
    return Job(ours, "semigroup_cayley", [ours.semigroup(path)], "cayley", "size").run


def combine(library: str, operation: str, shapes: list[tuple[int, int]]) -> Call:
    """The number of nodes of the join or meet of two tori."""
    ours = Library(library)
    graphs = [ours.graph(words.torus(*shape)) for shape in shapes]
    return Job(ours, f"word_graph_{operation}", graphs, "word_graph", "nodes").run
