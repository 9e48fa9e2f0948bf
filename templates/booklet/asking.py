"""The usual ways in which a kind's answer sheet asks for things in boxes."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from templates.sheet import Blank, Boxes, Grid, Matrix, Phrase, Piece, Prompt, Terms, Ticks, Vector

ENDINGS = ("optimal", "unbounded", "infeasible")
ONE_VALUE: Boxes = (((Blank(),),),)
RELATIONS = Ticks(("<=", ">=", "="))


def in_steps(needed: int, step: int) -> int:
    """Room grows in large steps, so that its size says next to nothing about the route."""
    return max(math.ceil(needed / step), 1) * step


def verdicts(*options: str) -> tuple[Phrase, ...]:
    return ((Ticks(options),),)


def named(names: Iterable[str], *, wide: bool = False) -> tuple[Phrase, ...]:
    """`x1 = [ ]`, `x2 = [ ]` and so on."""
    return tuple((f"{name} = ", Blank(wide)) for name in names)


def vector(size: int, before: str = "") -> Phrase:
    return (before, Vector(size)) if before else (Vector(size),)


def one(*pieces: Piece) -> Boxes:
    return ((pieces,),)


def matrix(rows: int, columns: int, before: str = "") -> Boxes:
    return one(before, Matrix(rows, columns)) if before else one(Matrix(rows, columns))


def answer(names: Iterable[str], endings: Sequence[str] = ENDINGS, lines: int = 1) -> Prompt:
    """A verdict to tick, and a box for each value."""
    boxes = (verdicts(*endings) if endings else (), named(names))
    return Prompt("Answer:", lines, boxes=tuple(filter(None, boxes)))


def repeated(block: Boxes, count: int) -> Boxes:
    return (*block, ()) * count


def equation(variables: Sequence[str]) -> Boxes:
    return one(Terms(tuple(variables)), " = ", Blank())


def programme(objective: str, variables: Sequence[str], constraints: int) -> Boxes:
    """A linear programme's objective and constraints, one to a line."""
    terms = Terms(tuple(variables))
    aim = one(Ticks(("maximize", "minimize")), f" {objective} = ", terms)
    return aim + one(terms, " ", RELATIONS, " ", Blank()) * constraints


def signs(variables: Iterable[str]) -> Boxes:
    return tuple(((f"{name} ", Ticks((">= 0", "<= 0", "free"))),) for name in variables)


def with_boxes(grid: Grid, cell: Callable[[int, int], Boxes]) -> Grid:
    """`cell` gives the boxes for the empty cell in a row and a column."""
    boxes = tuple(
        tuple(() if text else cell(i, j) for j, text in enumerate(row))
        for i, row in enumerate(grid.rows)
    )
    return replace(grid, boxes=boxes)
