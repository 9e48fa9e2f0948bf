"""The figure of a programme in two variables."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise, product
from math import dist

from solver.algebra.matrices import moved
from solver.exact import ONE
from solver.linear.plane import GraphicalSolution, gain_of
from solver.linear.problem import Constraint, LinearProgram
from solver.linear.region import ORIGIN, UNITS
from solver.linear.steps import Point
from templates.figure import Area, Circle, Figure, Label, Line, Position, Shape
from templates.inline import Math, Strong, Text
from templates.linear.algebra import sum_text
from templates.linear.plane.canvas import Canvas, along, stepped
from templates.linear.plane.labels import beside_line, beside_point
from templates.linear.plane.view import objective_levels, shows_lattice, window_of
from templates.linear.plane.window import SIZE, Window, number_text
from templates.linear.prose import maths

_ARROW_SHARES = (0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82)

Visit = tuple[str, Point]


def figure(solution: GraphicalSolution, path: Sequence[Visit] = ()) -> Figure:
    """With a `path`, its named points and the arrows between them replace the corners' letters."""
    window = window_of(solution, [point for _, point in path])
    canvas = Canvas()
    canvas.draw(*_region(solution, window), *_axes(solution.problem, window))
    lines = [
        (line, ends)
        for line in solution.region.lines
        if line.number and len(ends := window.stretch(line.row)) == 2
    ]
    canvas.draw(*(Line(ends) for _, ends in lines))
    levels = [
        (level, ends)
        for level in objective_levels(solution)[-1 if path else 0 :]
        if len(ends := window.stretch(_level_line(solution.problem, level))) == 2
    ]
    canvas.draw(*(Line(ends, "red", dashed=True) for _, ends in levels))
    canvas.draw(*_optimal_edge(solution, window), *_lattice(solution, window))
    canvas.draw(*_arrows([window.at(point) for _, point in path]))
    _points(canvas, solution, window, path)
    for level, ends in levels[:1]:
        way = window.square_to(gain_of(solution.problem))
        inside = _in_region(solution, window, _level_line(solution.problem, level))
        first, last = inside if inside[1:] and not path else ends
        start = canvas.clearest(along(first, last, _ARROW_SHARES), 0.7)
        canvas.draw(Line((start, stepped(start, way, 0.9)), "red", thick=True, arrow=True))
    for level, ends in levels:
        text = _flat(f"{solution.problem.objective_name} = {level}")
        canvas.label(beside_line(ends, [text], "red"), ends)
    for line, ends in lines:
        terms = sum_text(None, line.row.coefficients, solution.problem.variables)
        full = (f"({line.number}) ", _flat(f"{terms} = {line.row.rhs}"))
        canvas.label(beside_line(ends, [full, f"({line.number})"]), ends)
    for line, ends in lines:
        _allowed_side(canvas, window, line.row, ends)
    return Figure(*SIZE, tuple(canvas.shapes), _description(solution, path))


def _level_line(problem: LinearProgram, level: Fraction) -> Constraint:
    return Constraint(problem.costs, "=", level - problem.constant)


def _in_region(
    solution: GraphicalSolution, window: Window, line: Constraint
) -> tuple[Position, ...]:
    return window.stretch(line, (each.row for each in solution.region.lines))


def _flat(source: str) -> Math:
    """With slashes for fractions, so that a label is one line high in every format."""
    return maths(source.replace("/", " // "))


def _region(solution: GraphicalSolution, window: Window) -> Iterator[Shape]:
    if solution.region.point is not None:
        rows = [line.row for line in solution.region.lines]
        outline = tuple(map(window.at, window.corners_within(rows)))
        yield Area(outline) if len(outline) > 2 else Line(outline, "blue", thick=True)


def _axes(problem: LinearProgram, window: Window) -> Iterator[Shape]:
    x, y = window.at(ORIGIN)
    right, top = (SIZE[0] + 0.4, y), (x, SIZE[1] + 0.4)
    yield from (Line(((0, y), right), "grey", arrow=True), Line(((x, 0), top), "grey", arrow=True))
    yield Label(right, maths(problem.variables[0]), "right")
    yield Label(top, maths(problem.variables[1]), "above")
    for j, axis in enumerate(window.axes):
        for value in filter(None, axis.multiples(axis.step)):
            at = window.at(moved(ORIGIN, UNITS[j], value))
            end = stepped(at, (-1, 0) if j else (0, -1), 0.1)
            yield Line((at, end), "grey")
            text = number_text(value).replace("-", "−")
            yield Label(end, text, "left" if j else "below", "grey", small=True)


def _optimal_edge(solution: GraphicalSolution, window: Window) -> Iterator[Shape]:
    problem = solution.problem
    if solution.objective is not None and any(problem.costs) and not problem.integer:
        ends = _in_region(solution, window, _level_line(problem, solution.objective))
        if len(ends) == 2:
            yield Line(ends, "red", thick=True)


def _lattice(solution: GraphicalSolution, window: Window) -> Iterator[Shape]:
    """Dots where both variables are whole; feasible stretches of line where only one is."""
    problem = solution.problem
    if not shows_lattice(solution):
        return
    if len(problem.integer) == 2:
        for point in product(*(axis.multiples(ONE) for axis in window.axes)):
            if problem.is_feasible(point):
                yield Circle(window.at(point), 0.05, "blue")
            elif not solution.point:
                yield Circle(window.at(point), 0.025, "grey")
        return
    j = problem.variables.index(min(problem.integer))
    for value in window.axes[j].multiples(ONE):
        ends = _in_region(solution, window, Constraint(UNITS[j], "=", value))
        if ends and solution.region.point is not None:
            yield Line(ends, "blue", thick=True) if ends[1:] else Circle(ends[0], 0.05, "blue")


def _arrows(places: Sequence[Position]) -> Iterator[Shape]:
    for start, end in pairwise(places):
        if length := dist(start, end):
            tip = next(along(start, end, [max(1 - 0.08 / length, 0.5)]))
            yield Line((start, tip), "green", thick=True, arrow=True)


def _points(
    canvas: Canvas, solution: GraphicalSolution, window: Window, path: Sequence[Visit]
) -> None:
    names: dict[Point, list[str]] = {}
    for name, point in path or [(corner.name, corner.point) for corner in solution.corners]:
        names.setdefault(point, []).append(name)
    best = solution.point
    canvas.draw(*(Circle(window.at(point), 0.06) for point in names if point != best))
    if best:
        canvas.draw(Circle(window.at(best), 0.09, "red"))
    for point, listed in names.items():
        text: Text = Strong(", ".join(listed))
        canvas.label(beside_point(window.at(point), [text], "green" if path else "black"))
    if best and best not in names:
        canvas.label(beside_point(window.at(best), [f"({best[0]}, {best[1]})"], "red"))


def _allowed_side(
    canvas: Canvas, window: Window, row: Constraint, ends: Sequence[Position]
) -> None:
    if row.relation != "=":
        way = window.square_to(row.coefficients)
        length = 0.35 if row.relation == ">=" else -0.35
        middles = (stepped(at, way, length * 0.8) for at in along(ends[0], ends[1], _ARROW_SHARES))
        start = stepped(canvas.clearest(middles, 0.18), way, -length * 0.8)
        canvas.draw(Line((start, stepped(start, way, length)), arrow=True))


def _description(solution: GraphicalSolution, path: Sequence[Visit]) -> str:
    if solution.region.point is None:
        return "the lines of the constraints, whose allowed sides have no point in common"
    points = path or [(corner.name, corner.point) for corner in solution.corners]
    listed = ", ".join(f"{name} ({x}, {y})" for name, (x, y) in points)
    told = "the path" if path else "corners" if points else "no corners"
    return f"the feasible region, with {told} {listed}".strip()
