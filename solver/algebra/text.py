"""Vectors and matrices as text, for problems, keys and feedback alike."""

from collections.abc import Iterable


def vector_text(entries: Iterable[object]) -> str:
    """`(1, 1/2)`."""
    return f"({', '.join(map(str, entries))})"


def matrix_text(rows: Iterable[Iterable[object]]) -> str:
    """`[[1, 0], [2, 1]]`."""
    return "[" + ", ".join(f"[{', '.join(map(str, row))}]" for row in rows) + "]"


def column_text(entries: Iterable[object]) -> str:
    return matrix_text([entry] for entry in entries)


def values_text(names: Iterable[str], values: Iterable[object]) -> str:
    """`x1 = 1, x2 = 1/2`."""
    return ", ".join(f"{name} = {x}" for name, x in zip(names, values, strict=True))
