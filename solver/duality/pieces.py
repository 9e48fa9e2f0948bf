"""The summary of a parametric problem: ranges of the parameter, each with its optimum."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from solver.algebra.interval import Interval
from solver.algebra.quadratic import Quadratic
from solver.duality.parametric_problem import ParametricProgram
from solver.duality.sweeping import DOWN, UP, Leg
from solver.exact import ZERO, parts
from solver.linear.augmented import Augmented
from solver.linear.tableau import Tableau
from solver.records import Status, plain


@dataclass(frozen=True)
class Piece:
    """A range with no optimum leaves out an end that it shares with one that has."""

    span: Interval
    status: Status
    x: tuple[Quadratic, ...] = ()
    objective: Quadratic | None = None

    def to_plain(self) -> dict[str, Any]:
        lower, upper = self.span.to_plain()
        data = {"from": lower, "to": upper, "status": self.status}
        if self.objective is None:
            return data
        return {**data, "objective": plain(self.objective), "x": plain(self.x)}


def piece_of(
    problem: ParametricProgram, form: Augmented, tableau: Tableau, span: Interval
) -> Piece:
    layers = [[ZERO] * len(tableau.columns) for _ in range(2)]
    for i, j in enumerate(tableau.basis):
        layers[0][j], layers[1][j] = parts(tableau.rhs(i))
    name = problem.parameter
    pairs = zip(*map(form.original, layers), strict=True)
    x = tuple(Quadratic(constant, slope, symbol=name) for constant, slope in pairs)
    value = tableau.value * form.direction + problem.base.constant
    return Piece(span, "optimal", x, Quadratic.of(value, name))


def pieces_along(
    problem: ParametricProgram, form: Augmented, down: Sequence[Leg], up: Sequence[Leg]
) -> list[Piece]:
    """One for each tableau, in order, and one beyond either end. Both sweeps start alike."""
    low, high = _ends(problem, down, DOWN), _ends(problem, up, UP)
    ends = [*reversed(low), *high]
    legs = [*reversed(down[1:]), *up]
    pieces = [
        piece_of(problem, form, leg.tableau, Interval(ends[k], ends[k + 1]))
        for k, leg in enumerate(legs)
    ]
    beyond: Status = "unbounded" if problem.varying == "costs" else "infeasible"
    if down[-1].critical and not down[-1].pivot:
        pieces.insert(0, Piece(Interval(problem.lower, ends[0]), beyond))
    if up[-1].critical and not up[-1].pivot:
        pieces.append(Piece(Interval(ends[-1], problem.upper), beyond))
    return pieces


def joined(pieces: Iterable[Piece]) -> tuple[Piece, ...]:
    """Neighbours with one solution are one piece. A lone point stays only if nothing covers it."""
    every = list(pieces)
    optimal = [each for each in every if each.objective]
    points = [each for each in optimal if _is_point(each.span)]
    covered = points[1:] if len(points) == len(optimal) else points
    kept: list[Piece] = []
    for piece in every:
        if any(piece is each for each in covered):
            continue
        if kept and replace(kept[-1], span=piece.span) == piece:
            piece = replace(piece, span=Interval(kept.pop().span.lower, piece.span.upper))
        kept.append(piece)
    return tuple(kept)


def _is_point(span: Interval) -> bool:
    return span.lower is not None and span.lower == span.upper


def _ends(problem: ParametricProgram, legs: Sequence[Leg], direction: int) -> list[Fraction | None]:
    last = problem.upper if direction == UP else problem.lower
    return [leg.critical.value if leg.critical else last for leg in legs]
