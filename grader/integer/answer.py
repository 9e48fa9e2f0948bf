"""The conclusion of an integer problem, where any optimum with whole values is right."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction

from grader.document.cells import Cell
from grader.fit.conclusion import Conclusion
from grader.integer import remarks
from grader.records import Finding
from solver.exact import ONE, ZERO, parts
from solver.integer.optima import IntegerSolution
from solver.integer.whole import fractional_places, is_integer_point
from solver.linear.augmented import Augmented
from solver.linear.problem import LinearProgram, point_text
from solver.linear.steps import LinearSolution, Point

# Bounds the fractions that a rounded decimal is tried as.
LARGEST_DENOMINATOR = 200


def number(cell: Cell) -> Fraction:
    return ZERO if cell.value is None else parts(cell.value)[0]


def possible_points(problem: LinearProgram, given: Mapping[str, Cell]) -> Iterator[Point]:
    """The point as written, then with its decimals taken for fractions. A value left out is 0."""
    cells = [given.get(name, Cell("0", ZERO)) for name in problem.variables]
    yield tuple(map(number, cells))
    # The values at a corner share a denominator.
    for below in range(2, LARGEST_DENOMINATOR + 1) if any(cell.places for cell in cells) else ():
        near = tuple(Fraction(round(number(cell) * below), below) for cell in cells)
        if all(cell.matches(x) for cell, x in zip(cells, near, strict=True)):
            yield near


def as_linear(solution: IntegerSolution, form: Augmented, claim: Conclusion) -> LinearSolution:
    """For the shared marking of conclusions: the optimum that is claimed, if it is one."""
    problem, values = solution.problem, solution.values
    for point in possible_points(problem, claim.points[0]) if claim.points else ():
        if is_integer_point(problem, point) and problem.value_at(point) == solution.objective:
            values = dict(zip(problem.variables, point, strict=True))
    return LinearSolution(
        problem=problem,
        method=solution.method,
        status=solution.status,
        steps=solution.steps,
        objective=solution.objective,
        values=values,
        unique=True,
        form=form,
    )


def misconceived(
    claim: Conclusion, solution: IntegerSolution, relaxed: Point, findings: list[Finding]
) -> list[Finding]:
    """The conclusion's findings, or in their place one that explains a wrong point."""
    problem = solution.problem
    if not claim.points or not any(each.kind == "conclusion" for each in findings):
        return findings
    given = claim.points[0]
    point = next(possible_points(problem, given))
    if is_integer_point(problem, point) and problem.value_at(point) == solution.objective:
        return findings
    if places := fractional_places(problem, point):
        name = problem.variables[places[0]]
        share = min(sum((each.share for each in findings), ZERO), ONE)
        found = remarks.FRACTIONAL_ANSWER.found(column=name, written=given[name].text)
        return [replace(found, share=share)]
    near = relaxed and all(abs(x - y) < 1 for x, y in zip(point, relaxed, strict=True))
    if near and fractional_places(problem, relaxed):
        right = (
            point_text(problem, solution.point)
            if solution.values
            else f"that it is {solution.status}"
        )
        return [remarks.ROUNDED_ANSWER.found(ONE, expected=right)]
    return findings
