"""CREAM's mean times in seconds, as the paper's tables give them. They are not measured here."""

Entry = float | str

NO_MEMORY, CRASHED = "out of memory", "crashed"


def by_degree(kind: str, entries: list[Entry]) -> dict[str, Entry]:
    return {f"{kind}-{n}": entry for n, entry in enumerate(entries, 1)}


def text(seconds: float) -> str:
    """With no more digits than the paper has."""
    scale, unit = (1, "s") if seconds >= 1 else (1e3, "ms") if seconds >= 1e-3 else (1e6, "µs")
    return f"{seconds * scale:g} {unit}"


ALL_RIGHT = {
    **by_degree("catalan", [9.7e-5, 6.0e-5, 9.8e-5, 4.5e-3, NO_MEMORY]),
    **by_degree("order-preserving", [9.7e-5, 1.2e-4, 2.05e-4, 1.435e-2, 30.8]),
}

PRINCIPAL_RIGHT = {
    **by_degree("catalan", [6e-5, 7e-5, 9e-5, 2.2e-4, 2.0e-3, CRASHED, CRASHED]),
    **by_degree("order-preserving", [6e-5, 2.7e-4, 1.72e-4, 1.475e-3, 0.1112, 16.0, CRASHED]),
}

ALL_TWO_SIDED: dict[str, Entry] = {
    "gossip-3": 6.0e-4,
    "jones-4": 5.0e-4,
    "brauer-2": 3.7e-4,
    "partition-2": 4.5e-4,
    "full-pbr-1": 1.4e-3,
    "symmetric-group-4": 1.4e-3,
    "full-transformation-3": 1.6e-3,
    "symmetric-inverse-3": 3.8e-3,
    "jones-5": 7.5e-3,
    "motzkin-3": 1.5e-2,
    "partial-transformation-3": 3.8e-2,
    "partial-brauer-3": 6.8e-2,
    "brauer-4": 0.252,
    "symmetric-group-5": 0.460,
    "jones-6": 0.714,
    "partition-3": 4.08,
    "symmetric-inverse-4": 4.65,
    "full-transformation-4": 9.65,
    "motzkin-4": 25.4,
    "jones-7": 85.6,
}
