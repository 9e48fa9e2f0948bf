"""The graph of the optimal value against the parameter."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from solver.duality.parametric_problem import ParametricProgram
from solver.duality.pieces import Piece
from solver.exact import ONE, ZERO
from templates.figure import Area, Circle, Figure, Label, Line, Position, Shape
from templates.linear.prose import maths

WIDTH, HEIGHT = 13.0, 6.8
LEFT, RIGHT, BOTTOM, TOP = 1.6, 12.0, 1.1, 6.0
# Labels closer than this, in centimetres, would overlap.
ACROSS, UPWARD = 0.55, 0.55

Point = tuple[Fraction, Fraction]


@dataclass(frozen=True)
class _Axes:
    first: Fraction
    last: Fraction
    least: Fraction
    most: Fraction

    def across(self, t: Fraction) -> float:
        return LEFT + float((t - self.first) / (self.last - self.first)) * (RIGHT - LEFT)

    def place(self, point: Point) -> Position:
        share = float((point[1] - self.least) / (self.most - self.least))
        return self.across(point[0]), BOTTOM + (0.12 + 0.8 * share) * (TOP - BOTTOM)


def value_plot(problem: ParametricProgram, pieces: Sequence[Piece]) -> Figure:
    """Some piece must be optimal, and every one linear."""
    ends = sorted({end for each in pieces for end in each.span if isinstance(end, Fraction)})
    known = ends or [ZERO]
    spare = (known[-1] - known[0]) / 2 or max(abs(known[0]), ONE)
    first = known[0] - spare if problem.lower is None else known[0]
    last = known[-1] + spare if problem.upper is None else known[-1]
    last = max(last, first + spare)
    stretches = [_stretch(each, first, last) for each in pieces]
    lines = [
        [(t, each.objective.at(t)) for t in stretch]
        for each, stretch in zip(pieces, stretches, strict=True)
        if each.objective
    ]
    heights = [z for line in lines for _, z in line]
    level = min(heights) == max(heights)
    axes = _Axes(first, last, min(heights) - level, max(heights) + level)
    corners = sorted({point for line in lines for point in line if point[0] in known})
    name, parameter = problem.base.objective_name, problem.parameter
    shapes: list[Shape] = []
    for piece, (start, stop) in zip(pieces, stretches, strict=True):
        if not piece.objective:
            shapes += _no_optimum(piece.status, axes.across(start), axes.across(stop))
    shapes += [
        Line(((LEFT, BOTTOM), (RIGHT + 0.4, BOTTOM)), arrow=True),
        Line(((LEFT, BOTTOM), (LEFT, TOP + 0.2)), arrow=True),
        Label((RIGHT + 0.4, BOTTOM), maths(parameter), "right"),
        Label((LEFT, TOP + 0.2), maths(f"{name}({parameter})"), "above"),
        *_guides(corners, axes),
        *(Line(tuple(map(axes.place, line)), "blue", thick=True) for line in lines),
        *(Circle(axes.place(corner), 0.07, "blue") for corner in corners),
    ]
    passed = ", ".join(f"({t}, {z})" for t, z in corners or lines[0])
    described = f"The graph of {name} against {parameter}: straight lines through {passed}."
    return Figure(WIDTH, HEIGHT, tuple(shapes), described)


def _stretch(piece: Piece, first: Fraction, last: Fraction) -> Point:
    lower, upper = piece.span
    return (
        lower if isinstance(lower, Fraction) else first,
        upper if isinstance(upper, Fraction) else last,
    )


def _no_optimum(status: str, left: float, right: float) -> Iterator[Shape]:
    yield Area(((left, BOTTOM), (right, BOTTOM), (right, TOP), (left, TOP)), "grey")
    yield Label(((left + right) / 2, (BOTTOM + TOP) / 2), status, small=True)


def _guides(corners: Sequence[Point], axes: _Axes) -> Iterator[Shape]:
    """A label that would overlap another is left to the table beside the figure."""
    across: list[float] = []
    upward: list[float] = []
    for t, z in corners:
        x, y = axes.place((t, z))
        if x > LEFT:
            yield Line(((LEFT, y), (x, y), (x, BOTTOM)), "grey", dashed=True)
        if all(abs(x - each) > ACROSS for each in across):
            across.append(x)
            yield Label((x, BOTTOM), maths(t), "below", small=True)
        if all(abs(y - each) > UPWARD for each in upward):
            upward.append(y)
            yield Label((LEFT, y), maths(z), "left", small=True)
