"""The feasible region of a programme in two variables, exactly: its edges, corners and rays."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal

from solver.algebra.matrices import dot, moved
from solver.exact import ONE, ZERO
from solver.linear.problem import Constraint, LinearProgram
from solver.linear.row import Row
from solver.linear.steps import Point

ORIGIN: Point = (ZERO, ZERO)
UNITS: tuple[Point, Point] = ((ONE, ZERO), (ZERO, ONE))
Shape = Literal["point", "segment", "ray", "line", "region"]


@dataclass(frozen=True)
class Boundary:
    """A constraint with its `number`, from 1, or a variable's sign, whose number is 0."""

    number: int
    row: Constraint

    def passes(self, point: Point) -> bool:
        return dot(self.row.coefficients, point) == self.row.rhs

    @property
    def intercepts(self) -> tuple[Fraction | None, ...]:
        """Where it cuts each axis; None for an axis that it is parallel to."""
        return tuple(self.row.rhs / a if a else None for a in self.row.coefficients)

    @property
    def is_slanted(self) -> bool:
        return all(self.row.coefficients)


@dataclass(frozen=True)
class Face:
    """A point, a segment between two `points`, or a ray or line from one along `direction`."""

    shape: Shape
    points: tuple[Point, ...]
    direction: Point | None = None

    @property
    def second_point(self) -> Point | None:
        if self.points[1:]:
            return self.points[1]
        return moved(self.points[0], self.direction) if self.direction else None


@dataclass(frozen=True)
class Region:
    """`edges` holds the feasible part of each line that has one. `corners` run anticlockwise.

    `point` is feasible, or None if nothing is. The region runs on for ever along each of `rays`.
    """

    lines: tuple[Boundary, ...]
    edges: dict[Boundary, Face]
    corners: tuple[Point, ...]
    point: Point | None
    rays: tuple[Point, ...]

    def through(self, point: Point) -> tuple[Boundary, ...]:
        return tuple(line for line in self.lines if line.passes(point))


def region_of(problem: LinearProgram) -> Region:
    walls = boundaries(problem)
    rows = [each.row for each in walls]
    lines = tuple(each for each in walls if any(each.row.coefficients))
    edges = {line: edge for line in lines if (edge := part_within(line.row, rows))}
    ends = {point for edge in edges.values() if edge.shape != "line" for point in edge.points}
    corners = anticlockwise(ends)
    inside = [*corners, *(edge.points[0] for edge in edges.values()), ORIGIN]
    point = next(filter(problem.is_feasible, inside), None)
    return Region(lines, edges, corners, point, _rays(lines) if point else ())


def boundaries(problem: LinearProgram) -> tuple[Boundary, ...]:
    signs = (
        Boundary(0, Constraint(unit, ">=" if sign == ">=0" else "<=", ZERO))
        for unit, sign in zip(UNITS, problem.signs, strict=True)
        if sign != "free"
    )
    return (*(Boundary(k, row) for k, row in enumerate(problem.constraints, 1)), *signs)


def part_within(line: Constraint, rows: Iterable[Constraint]) -> Face | None:
    """The part of this row's line where all the rows hold."""
    a, b = line.coefficients
    start = (ZERO, line.rhs / b) if b else (line.rhs / a, ZERO)
    along = (-b, a)
    lows, highs = [], []
    for row in rows:
        rate = dot(row.coefficients, along)
        if not rate:
            if not row.holds_at(start):
                return None
            continue
        reach = (row.rhs - dot(row.coefficients, start)) / rate
        if row.relation != (">=" if rate > 0 else "<="):
            highs.append(reach)
        if row.relation != ("<=" if rate > 0 else ">="):
            lows.append(reach)
    if lows and highs:
        low, high = max(lows), min(highs)
        ends = tuple(sorted({moved(start, along, low), moved(start, along, high)}))
        return None if low > high else Face("segment" if low < high else "point", ends)
    if lows:
        return Face("ray", (moved(start, along, max(lows)),), simplest(along))
    if highs:
        return Face("ray", (moved(start, along, min(highs)),), simplest((b, -a)))
    return Face("line", (start,), max(simplest(along), simplest((b, -a))))


def crossing(first: Constraint, second: Constraint) -> Point | None:
    (a, b), (c, d) = first.coefficients, second.coefficients
    determinant = a * d - b * c
    if not determinant:
        return None
    p, q = first.rhs, second.rhs
    return (p * d - b * q) / determinant, (a * q - p * c) / determinant


def simplest(direction: Point) -> Point:
    """The same direction in the smallest whole numbers."""
    a, b = Row.of(direction).numerators
    if not b:
        return Fraction(a, abs(a)), ZERO
    slope = Fraction(a, abs(b))
    return Fraction(slope.numerator), Fraction(slope.denominator * b, abs(b))


def anticlockwise(points: Iterable[Point]) -> tuple[Point, ...]:
    """The corners of a convex region in order, from the leftmost."""
    ordered = sorted(points)
    if not ordered:
        return ()
    (x0, y0), *others = ordered

    def steepness(point: Point) -> tuple[bool, Fraction]:
        x, y = point
        return x == x0, (y - y0) / (x - x0) if x != x0 else ZERO

    return (ordered[0], *sorted(others, key=steepness))


def runs_along(lines: Iterable[Boundary], direction: Point) -> bool:
    """Whether a feasible point stays feasible however far it moves this way."""
    return all(replace(line.row, rhs=ZERO).holds_at(direction) for line in lines)


def _rays(lines: Sequence[Boundary]) -> tuple[Point, ...]:
    """Those along the lines come first. Together they generate every direction without end."""
    ways = dict.fromkeys(map(simplest, _directions(lines)))
    return tuple(way for way in ways if runs_along(lines, way))


def _directions(lines: Sequence[Boundary]) -> Iterator[Point]:
    for a, b in (*(line.row.coefficients for line in lines), *UNITS):
        yield from ((-b, a), (b, -a))
