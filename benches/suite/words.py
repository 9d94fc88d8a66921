"""Presentations as lists of letters. The rivals get them without passing through Congrua."""

import re
from dataclasses import dataclass
from pathlib import Path

Word = list[int]


@dataclass(frozen=True)
class Presentation:
    kind: str
    generators: int
    # In a group with k generators, letter k + a is the inverse of a, and right sides are empty.
    relations: list[tuple[Word, Word]]

    @property
    def length(self) -> int:
        return sum(len(u) + len(v) for u, v in self.relations)

    def text(self) -> str:
        """A monoid or semigroup as input text."""

        def word(letters: Word) -> str:
            return "*".join(f"x{a + 1}" for a in letters) or "1"

        names = ", ".join(word([a]) for a in range(self.generators))
        relations = ",\n".join(f"{word(u)} = {word(v)}" for u, v in self.relations)
        return f"{self.kind} <{names} |\n{relations}>\n"


def read(path: str) -> Presentation:
    """Reads what `text` writes, and the corpus's plain form: no brackets and no powers."""
    text = re.sub(r"#.*|[\s*]", "", Path(path).read_text())
    parts = re.fullmatch(r"(monoid|semigroup|group)<(.*)\|([\w=,]*)>", text)
    if parts is None:
        raise ValueError(f"{path} is not a plain presentation")
    kind, names = parts[1], parts[2].split(",")
    letters = {name: a for a, name in enumerate(names + [name.upper() for name in names])}

    def word(side: str) -> Word:
        return [] if side == "1" else [letters[name] for name in re.findall(r"\D\d*", side)]

    sides = (relation.partition("=") for relation in parts[3].split(",") if relation)
    return Presentation(kind, len(names), [(word(u), word(v)) for u, _, v in sides])


def rewriting_rules(columns: list[Word]) -> list[tuple[Word, Word]]:
    """The reduced short-lex rewriting system of a right Cayley graph, given by its columns.
    A left side is not the least word of its element, though each of its proper factors is."""
    least: dict[int, Word] = {0: []}
    nodes, reduced, rules = [0], set[tuple[int, ...]]([()]), []
    for node in nodes:
        for a, column in enumerate(columns):
            word, target = [*least[node], a], column[node]
            if target not in least:
                least[target] = word
                nodes.append(target)
                reduced.add(tuple(word))
            elif tuple(word[1:]) in reduced:
                rules.append((word, least[target]))
    return rules


def torus(width: int, height: int) -> list[Word]:
    """The standard word graph of Z/width x Z/height, acted on by its two generators."""
    points, number, rows = [(0, 0)], {(0, 0): 0}, []
    for x, y in points:
        targets = [((x + 1) % width, y), (x, (y + 1) % height)]
        for target in targets:
            if target not in number:
                number[target] = len(points)
                points.append(target)
        rows.append([number[target] for target in targets])
    return rows
