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
