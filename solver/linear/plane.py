"""What the picture of a problem in two variables shows: lines, corners and the optimum."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import combinations, count

from solver.algebra.matrices import dot
from solver.exact import ONE, ZERO
from solver.linear.problem import Constraint, LinearProgram
from solver.linear.region import (
    ORIGIN,
    UNITS,
    Boundary,
    Face,
    Region,
    Shape,
    boundaries,
    part_within,
    region_of,
    simplest,
)
from solver.linear.steps import Point, ProgramSolution
from solver.records import Status, Step

MOST_CONSTRAINTS = 30
# No O, which is the origin, nor letters that pass for numbers, variables or lines.
_LETTERS = "ABCDEFGHJKMNPQRSTUVW"


@dataclass(frozen=True)
class DrawnLine(Step):
    """Two `points` of a constraint's line, and a `test` point off it. An all-zero row has none."""

    type = "line"
    constraint: int
    points: tuple[Point, ...]
    test: Point | None
    redundant: bool


@dataclass(frozen=True)
class Corner(Step):
    type = "corner"
    name: str
    point: Point
    value: Fraction


@dataclass(frozen=True)
class Conflict(Step):
    """These two or three conditions, or one all-zero row, already leave no point."""

    type = "conflict"
    conditions: tuple[Boundary, ...]


@dataclass(frozen=True)
class Slide(Step):
    """Where the objective line last touches the region, or a ray on which it never leaves."""

    type = "slide"
    status: Status
    face: Face


@dataclass(frozen=True, kw_only=True)
class GraphicalSolution(ProgramSolution):
    """`slide` ignores whole numbers, and is None if the region is empty. `other` is optimal too."""

    other: Point | None = None
    region: Region = field(repr=False)
    slide: Slide | None = field(repr=False)

    @property
    def point(self) -> Point:
        return tuple(self.values.values())

    @property
    def lines(self) -> list[DrawnLine]:
        return self.steps_of(DrawnLine)

    @property
    def corners(self) -> list[Corner]:
        return self.steps_of(Corner)


def drawn(problem: LinearProgram) -> GraphicalSolution:
    """What the picture shows, with no regard to whole numbers, and without the duals."""
    region = region_of(problem)
    slide = slid(problem, region)
    steps = (
        *(_drawn_line(each, region) for each in boundaries(problem) if each.number),
        *_corners(problem, region),
        slide or _conflict(problem),
    )
    status = slide.status if slide else "infeasible"
    solution = GraphicalSolution(
        problem=problem, method="graphical", status=status, steps=steps, region=region, slide=slide
    )
    if slide is None or status != "optimal":
        return solution
    point, other = slide.face.points[0], slide.face.second_point
    return replace(
        solution,
        objective=problem.value_at(point),
        values=dict(zip(problem.variables, point, strict=True)),
        unique=other is None,
        other=other,
    )


def slid(problem: LinearProgram, region: Region) -> Slide | None:
    if region.point is None:
        return None
    gain = gain_of(problem)
    for ray in region.rays:
        if dot(gain, ray) > 0:
            along = (e for e in region.edges.values() if e.shape == "ray" and e.direction == ray)
            return Slide("unbounded", next(along, Face("ray", (region.point,), ray)))
    if not any(gain):
        points = region.corners[:2] or (region.point,)
        shape: Shape = "region" if points[1:] or region.rays else "point"
        return Slide("optimal", Face(shape, points, next(iter(region.rays), None)))
    best = max(dot(gain, point) for edge in region.edges.values() for point in edge.points)
    face = part_within(Constraint(gain, "=", best), (line.row for line in region.lines))
    assert face is not None
    return Slide("optimal", face)


def gain_of(problem: LinearProgram) -> Point:
    """The direction in which the objective improves fastest."""
    return tuple(cost if problem.sense == "max" else -cost for cost in problem.costs)


def two_points(row: Constraint) -> tuple[Point, Point]:
    """The intercepts, or what stands in for them on a line that has only one."""
    a, b = row.coefficients
    if a and b and row.rhs:
        return (row.rhs / a, ZERO), (ZERO, row.rhs / b)
    if a and b:
        return ORIGIN, max(simplest((-b, a)), simplest((b, -a)))
    level = row.rhs / (a or b)
    return ((level, ZERO), (level, ONE)) if a else ((ZERO, level), (ONE, level))


def point_to_test(line: Boundary) -> Point:
    return next(point for point in (ORIGIN, *UNITS) if not line.passes(point))


def _drawn_line(line: Boundary, region: Region) -> DrawnLine:
    row = line.row
    if not any(row.coefficients):
        return DrawnLine(line.number, (), None, row.holds_at(ORIGIN))
    redundant = region.point is not None and line not in region.edges
    return DrawnLine(line.number, two_points(row), point_to_test(line), redundant)


def _corners(problem: LinearProgram, region: Region) -> Iterator[Corner]:
    taken = {name.upper() for name in (*problem.variables, problem.objective_name)}
    spellings = (letter + "'" * primes for primes in count() for letter in _LETTERS)
    names = (name for name in spellings if name not in taken)
    for point in region.corners:
        name = "O" if point == ORIGIN and "O" not in taken else next(names)
        yield Corner(name, point, problem.value_at(point))


def _conflict(problem: LinearProgram) -> Conflict:
    """By Helly's theorem, three half-planes are enough to leave nothing."""

    def is_empty(chosen: tuple[Boundary, ...]) -> bool:
        rows = [each.row for each in chosen]
        lines = [row for row in rows if any(row.coefficients)]
        return not all(row.holds_at(ORIGIN) for row in rows) and not any(
            part_within(line, rows) for line in lines
        )

    groups = (each for size in (1, 2, 3) for each in combinations(boundaries(problem), size))
    return Conflict(next(filter(is_empty, groups)))
