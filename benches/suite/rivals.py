"""The calls of libsemigroups and low_index, each on one thread. `worker` runs them."""

import libsemigroups_pybind11 as peer
import low_index
from libsemigroups_pybind11.presentation import examples

from . import words
from .library import Library
from .worker import Call

QUIET = peer.ReportGuard(False)


def presented(given: words.Presentation, side: str = "right") -> object:
    presentation = peer.Presentation(list(range(given.generators)))
    presentation.contains_empty_word(given.kind == "monoid")
    step = -1 if side == "left" else 1
    presentation.rules = [word[::step] for relation in given.relations for word in relation]
    return presentation


def search(given: words.Presentation, side: str, index: int, long_from: int | None = None) -> Call:
    sims = (peer.Sims2 if side == "two-sided" else peer.Sims1)(presented(given, side))
    sims.number_of_threads(1)
    if long_from is not None:
        sims.long_rule_length(long_from)
    return lambda: int(sims.number_of_congruences(index))


def count(path: str, side: str, index: int, long_from: int | None = None) -> Call:
    """Relations of at least `long_from` letters are checked on complete graphs only."""
    return search(words.read(path), side, index, long_from)


def quotients_by_example(example: str, degree: int, size: int) -> Call:
    """All two-sided congruences, from the presentation that libsemigroups ships."""
    shipped = getattr(examples, example)(degree)
    letter = {name: a for a, name in enumerate(shipped.alphabet())}
    sides = [[letter[name] for name in word] for word in shipped.rules]
    relations = list(zip(sides[::2], sides[1::2], strict=True))
    return search(words.Presentation("monoid", len(letter), relations), "two-sided", size)


def rules_of(library: str, path: str, size: int) -> words.Presentation:
    """A finite monoid or semigroup by the rules of libsemigroups' Froidure-Pin algorithm.
    It is given the monoid as it acts on itself, with the identity as generator 0."""
    columns = Library(library).cayley_columns(path)
    nodes = len(columns[0])
    monoid = peer.FroidurePin([peer.Transf(images) for images in [list(range(nodes)), *columns]])
    monoid.run()
    rules = (
        [[a - 1 for a in word if a] for word in rule] for rule in peer.froidure_pin.rules(monoid)
    )
    relations = [(u, v) for u, v in rules if u != v]
    return words.Presentation("monoid" if nodes == size else "semigroup", len(columns), relations)


def quotients_by_rules(library: str, path: str, size: int) -> Call:
    """All two-sided congruences."""
    return search(rules_of(library, path, size), "two-sided", size)


def least_degree(library: str, path: str, size: int) -> Call:
    finder = peer.MinimalRepOrc(word=list[int])
    finder.presentation(presented(rules_of(library, path, size)))
    finder.target_size(size)
    finder.number_of_threads(1)
    return lambda: int(finder.word_graph().number_of_nodes())


def ideals(path: str, side: str, index: int) -> Call:
    presentation = presented(words.read(path), side)
    sims = (peer.Sims2 if side == "two-sided" else peer.Sims1)(presentation)
    sims.number_of_threads(1)
    sims.add_pruner(peer.SimsRefinerIdeals(presentation))
    return lambda: int(sims.number_of_congruences(index))


def size(generators: list[list[int]]) -> Call:
    semigroup = peer.FroidurePin([peer.Transf(images) for images in generators])
    return lambda: int(semigroup.size())


def combine(operation: str, shapes: list[tuple[int, int]]) -> Call:
    """The number of nodes of the join or meet of two tori."""
    x, y = (peer.WordGraph(width * height, words.torus(width, height)) for width, height in shapes)
    operator = peer.Joiner() if operation == "join" else peer.Meeter()
    return lambda: int(operator(x, y).number_of_nodes())


def subgroup_classes(path: str, index: int, long_relators: int) -> Call:
    """The last `long_relators` relators are checked on complete tables only."""
    group = words.read(path)
    rank = group.generators
    relators = [[a + 1 if a < rank else rank - a - 1 for a in u] for u, _ in group.relations]
    cut = len(relators) - long_relators
    short, long = relators[:cut], relators[cut:]
    return lambda: len(low_index.permutation_reps(rank, short, long, index, num_threads=1))
