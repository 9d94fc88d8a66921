"""The calls of libsemigroups and low_index. `worker` runs them."""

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


def search(
    given: words.Presentation, side: str, index: int, long_from: int | None = None, threads: int = 1
) -> Call:
    sims = (peer.Sims2 if side == "two-sided" else peer.Sims1)(presented(given, side))
    sims.number_of_threads(threads)
    if long_from is not None:
        sims.long_rule_length(long_from)
    return lambda: int(sims.number_of_congruences(index))


def count(path: str, side: str, index: int, long_from: int | None = None, threads: int = 1) -> Call:
    """Relations of at least `long_from` letters are checked on complete graphs only."""
    return search(words.read(path), side, index, long_from, threads)


def shipped(example: str, degree: int) -> words.Presentation:
    """A monoid presentation that libsemigroups ships."""
    given = getattr(examples, example)(degree)
    letter = {name: a for a, name in enumerate(given.alphabet())}
    sides = [[letter[name] for name in word] for word in given.rules]
    relations = list(zip(sides[::2], sides[1::2], strict=True))
    return words.Presentation("monoid", len(letter), relations)


def count_by_example(example: str, degree: int, side: str, size: int) -> Call:
    return search(shipped(example, degree), side, size)


def rules_of(library: str, path: str, size: int) -> words.Presentation:
    """A finite monoid or semigroup by the rules that the Froidure-Pin algorithm finds."""
    columns = Library(library).cayley_columns(path)
    kind = "monoid" if len(columns[0]) == size else "semigroup"
    return words.Presentation(kind, len(columns), words.rewriting_rules(columns))


def count_by_rules(library: str, path: str, side: str, size: int) -> Call:
    return search(rules_of(library, path, size), side, size)


def has_size(given: words.Presentation, size: int, most_nodes: int) -> bool:
    """Whether the Todd-Coxeter algorithm shows so within this many nodes."""
    if not given.relations:
        return False
    table = peer.ToddCoxeter(peer.congruence_kind.twosided, presented(given))
    table.run_until(lambda: table.number_of_nodes_active() > most_nodes)
    return bool(table.finished() and table.number_of_classes() == size)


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
