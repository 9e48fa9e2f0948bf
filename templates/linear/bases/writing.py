"""Vectors, matrices and the products between them, as they are typed and as they are shown."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from solver.algebra.text import vector_text
from solver.exact import ZERO, Value
from solver.linear.bases.formulas import priced
from templates.document import Block, Box, Equations
from templates.inline import Strong
from templates.linear.algebra import bracketed, quotient
from templates.linear.prose import maths, phrase, say

INVERSE = "B^{-1}"
MATRIX_HINT = "Write a vector as (1, 1/2) and a matrix row by row, as [1 0; -1/2 1]."


def typed_matrix(rows: Iterable[Iterable[object]]) -> str:
    return "[" + "; ".join(" ".join(map(str, row)) for row in rows) + "]"


def displayed(*lines: str) -> Equations:
    """Lined up at their first equals signs."""
    sides = (line.partition(" = ") for line in lines)
    return Equations(tuple((maths(left), maths(f"= {right}")) for left, _, right in sides), "rl")


def side_by_side(*statements: str) -> Equations:
    cells = [
        maths(each + ("," if at < len(statements) else "")) for at, each in enumerate(statements, 1)
    ]
    return Equations((tuple(cells),), "l" * len(cells))


def worked_product(
    left: Sequence[Value], right: Sequence[Fraction], less: Value | None = None
) -> str:
    """`2 * 3 + 1 * (-4) - 5 = -3`, without the terms that are zero."""
    terms = [
        f"{bracketed(a)} * {bracketed(b)}" for a, b in zip(left, right, strict=True) if a and b
    ]
    text = (" + ".join(terms) or "0") + ("" if less is None else f" - {bracketed(less)}")
    return "0" if text == "0" else f"{text} = {priced(left, right) - (less or ZERO)}"


def worked_ratios(
    names: Sequence[str], values: Sequence[Fraction], column: Sequence[Fraction]
) -> str:
    rows = zip(names, values, column, strict=True)
    return ", ".join(f"${quotient(x, a)}$ for ${name}$" for name, x, a in rows if a > 0)


def typed_ratios(values: Sequence[Fraction], column: Sequence[Fraction]) -> str:
    return "ratios = " + vector_text(
        x / a if a > 0 else "-" for x, a in zip(values, column, strict=True)
    )


def verdict(strong: str, words: str = "") -> Box:
    return Box((Strong(strong), " ", *phrase(words)))


def told(words: str, *lines: str) -> tuple[Block, ...]:
    return (say(words), displayed(*lines)) if lines else (say(words),)
