"""The one misreading of the problem, if any, whose region has just the corners that were listed."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from grader.linear.plane import remarks
from grader.linear.plane.points import WrittenPoint, condition
from grader.records import Finding
from solver.algebra.text import vector_text
from solver.exact import ONE
from solver.linear.plane import point_to_test
from solver.linear.problem import REVERSED, Constraint, LinearProgram, Sign
from solver.linear.region import ORIGIN, boundaries, region_of

# Every misreading is tried only for a problem with at most this many constraints.
MOST_CONSTRAINTS = 8


def has_corners(problem: LinearProgram, points: Sequence[WrittenPoint]) -> bool:
    """Whether these are its corners. The origin may be left out."""
    corners = region_of(problem).corners
    return all(any(map(point.is_at, corners)) for point in points) and all(
        corner == ORIGIN or any(point.is_at(corner) for point in points) for corner in corners
    )


def misreading(
    problem: LinearProgram, points: Sequence[WrittenPoint]
) -> tuple[LinearProgram, Finding] | None:
    if len(points) < 2 or len(problem.constraints) > MOST_CONSTRAINTS:
        return None
    return next((each for each in _misreadings(problem) if has_corners(each[0], points)), None)


def _misreadings(problem: LinearProgram) -> Iterator[tuple[LinearProgram, Finding]]:
    for j, sign in enumerate(problem.signs):
        if sign != ">=0":
            signs: list[Sign] = [*problem.signs[:j], ">=0", *problem.signs[j + 1 :]]
            name = problem.variables[j]
            finding = remarks.SIGN_ASSUMED.found(ONE, column=name, sign=remarks.SIGNS[sign])
            yield replace(problem, signs=tuple(signs)), finding
    lines = [line for line in boundaries(problem) if line.number and any(line.row.coefficients)]
    for line in lines:
        row, test = line.row, point_to_test(line)
        remark = remarks.EQUATION_AS_REGION if row.relation == "=" else remarks.WRONG_SIDE
        finding = remark.found(
            ONE,
            row=f"line {line.number}",
            test=vector_text(test),
            verdict=remarks.VERDICTS[row.holds_at(test)],
            condition=condition(problem, line),
        )
        for relation in REVERSED:
            if relation not in ("=", row.relation):
                yield _changed(problem, line.number, [replace(row, relation=relation)]), finding
    for line in lines:
        finding = remarks.CONSTRAINT_IGNORED.found(
            ONE, row=f"line {line.number}", condition=condition(problem, line)
        )
        yield _changed(problem, line.number, []), finding


def _changed(problem: LinearProgram, number: int, rows: list[Constraint]) -> LinearProgram:
    old = problem.constraints
    return replace(problem, constraints=(*old[: number - 1], *rows, *old[number:]))
