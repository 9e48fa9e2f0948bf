"""The marks for drawing each line, and the problem that the student's own lines make."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from grader.catalogue import Remark
from grader.fit.numbers import best_pairs, explained_in_any_order
from grader.linear.plane import remarks
from grader.linear.plane.points import WrittenPoint, equation, is_parallel, is_same_line
from grader.linear.plane.reading import Sketch, WrittenLine
from grader.records import Finding, ReadTable
from solver.algebra.matrices import dot
from solver.algebra.text import vector_text
from solver.exact import ONE, ZERO
from solver.linear.plane import two_points
from solver.linear.problem import Constraint, LinearProgram
from solver.linear.region import Boundary, boundaries

STEP = 1
COLUMNS = ("first point", "second point")


@dataclass(frozen=True)
class Drawn:
    """`row` is the constraint as it was drawn. `differing` counts its unexplained numbers."""

    line: Boundary
    points: tuple[WrittenPoint, ...]
    row: Constraint
    finding: Finding | None = None
    differing: int = 0

    @property
    def is_shown(self) -> bool:
        return self.finding is None or self.finding.kind != "missing"


def lines_to_draw(problem: LinearProgram) -> list[Boundary]:
    """A line that is parallel to an axis needs no working."""
    return [line for line in boundaries(problem) if line.is_slanted]


def drawn_lines(problem: LinearProgram, sketch: Sketch) -> list[Drawn]:
    """Two points on a line draw it, wherever they stand, unless it was drawn wrongly."""
    lines, rows = lines_to_draw(problem), problem.constraints
    done = {
        line: Drawn(line, _on(line.row, each.points), line.row)
        for each in sketch.lines
        for line in lines
        if _draws(each, line.row, rows)
    }
    spare = [
        each
        for each in sketch.lines
        if _intercepts(each) and not any(_draws(each, row, rows) for row in rows)
        if not (
            each.equation
            and is_parallel(each.equation.coefficients, problem.costs)
            and not _states_any(each, rows)
        )
    ]
    fits = {
        (each, line): _fit(each, line, rows) for each in spare for line in lines if line not in done
    }
    for each, line in best_pairs(fits).items():
        if faulty := _faulty(problem, line, each):
            done[line] = faulty
    return [done.get(line) or _from_any_points(line, sketch.points, len(lines)) for line in lines]


def as_drawn(problem: LinearProgram, drawn: Sequence[Drawn]) -> LinearProgram:
    rows = {each.line.number: each.row for each in drawn}
    constraints = (rows.get(k, row) for k, row in enumerate(problem.constraints, 1))
    return replace(problem, constraints=tuple(constraints))


def lines_table(drawn: Sequence[Drawn]) -> ReadTable:
    cells = tuple((*(point.text for point in each.points), "", "")[:2] for each in drawn)
    rows = tuple(f"line {each.line.number}" for each in drawn)
    return ReadTable(STEP, "Your lines", "", COLUMNS, rows, cells)


def _on(row: Constraint, points: Sequence[WrittenPoint]) -> tuple[WrittenPoint, ...]:
    """The first two different points that lie on it."""
    on = [each for each in points if each.is_on(row)]
    return (*on[:1], *[each for each in on if not each.is_same(on[0])][:1])


def _intercepts(written: WrittenLine) -> list[WrittenPoint]:
    """The first points on an axis that are not offered as corners."""
    plain = [each for each in written.points if not each.value and not each.listed]
    return [each for each in plain if any(each.at) and not all(each.at)][:2]


def _states_any(written: WrittenLine, rows: Sequence[Constraint]) -> bool:
    return any(is_same_line(written.equation, row) for row in rows)


def _draws(written: WrittenLine, row: Constraint, rows: Sequence[Constraint]) -> bool:
    """Two points of the line will do, unless they are wrongly offered as another line's."""
    plain = [each for each in written.points if not each.value]
    has_two = len(_on(row, plain[:3])) > 1
    if not is_same_line(written.equation, row):
        return has_two and not (len(plain) < 3 and _states_any(written, rows))
    wanted = [row.rhs / a for a in row.coefficients if a]
    by_numbers = explained_in_any_order(written.numbers, wanted) == 2 and not _intercepts(written)
    return has_two or by_numbers or (written.solved and not _intercepts(written)[1:])


def _differing(written: Constraint, row: Constraint) -> int:
    pairs = list(
        zip((*written.coefficients, written.rhs), (*row.coefficients, row.rhs), strict=True)
    )
    return min(sum(a != sign * b for a, b in pairs) for sign in (1, -1))


def _fit(written: WrittenLine, line: Boundary, rows: Sequence[Constraint]) -> int:
    """How surely this is meant for the line."""
    if _states_any(written, rows):
        return 20 * is_same_line(written.equation, line.row)
    points = _intercepts(written)
    if len(points) < 2:
        return 0
    near = 3 * (3 - _differing(written.equation, line.row)) if written.equation else 0
    explained = _misconception(line, points) is not None
    is_numbered = written.number == line.number
    right = len(_on(line.row, points))
    return (
        near
        + 4 * right
        + 8 * explained
        + 5 * is_numbered
        + bool(written.equation or written.number)
    )


def _misconception(line: Boundary, points: Sequence[WrittenPoint]) -> Remark | None:
    (a, b), side = line.row.coefficients, line.row.rhs
    habits = [(remarks.INTERCEPTS_SWAPPED, side / b, side / a)] if side else []
    habits += [(remarks.INTERCEPTS_UNDIVIDED, *each) for each in ((a, b), (side, side))]
    for remark, x, y in habits:
        if all(any(each.is_at(at) for each in points) for at in ((x, ZERO), (ZERO, y))):
            return remark
    return None


def _faulty(problem: LinearProgram, line: Boundary, written: WrittenLine) -> Drawn | None:
    row, copy, points = line.row, written.equation, tuple(_intercepts(written))
    is_copied = is_same_line(copy, row)
    if copy and not is_copied and all(each.is_on(copy) for each in points):
        shown = {"written": equation(problem, copy), "expected": equation(problem, row)}
        finding = remarks.LINE_MISCOPIED.found(ONE, step=STEP, row=f"line {line.number}", **shown)  # type: ignore[arg-type]
        return Drawn(line, points, _shaded_like(copy, row), finding, _differing(copy, row))
    wrong = [each for each in points if not each.is_on(row)]
    # A lone point off the line may have been a test of which side to shade.
    if not wrong or len(points) < 2:
        return None
    if all(any(map(each.is_near, two_points(row))) for each in wrong):
        return Drawn(line, points, row)
    remark = _misconception(line, points)
    finding = _wrong_point(problem, line, wrong[0], COLUMNS[points.index(wrong[0])], remark)
    differing = 0 if remark or is_copied else 2 * len(wrong) - 1
    return Drawn(line, points, _through(points, row), finding, differing)


def _wrong_point(
    problem: LinearProgram, line: Boundary, point: WrittenPoint, column: str, remark: Remark | None
) -> Finding:
    row, j = line.row, int(bool(point.at[1]))
    a = row.coefficients[j]
    value = row.rhs / a
    if remark is None:
        remark = (
            remarks.INTERCEPT_SIGN if point.cells[j].matches(-value) else remarks.INTERCEPT_WRONG
        )
    return remark.found(
        ONE,
        step=STEP,
        row=f"line {line.number}",
        column=column,
        written=point.text,
        expected=vector_text((ZERO, value) if j else (value, ZERO)),
        equation=equation(problem, row),
        zero=problem.variables[1 - j],
        name=problem.variables[j],
        division=f"{row.rhs} ÷ {a if a > 0 else f'({a})'} = {value}",
    )


def _through(points: Sequence[WrittenPoint], row: Constraint) -> Constraint:
    (x, y), (u, v) = (next(filter(each.is_at, two_points(row)), each.at) for each in points)
    if (x, y) == (u, v):
        return row
    return _shaded_like(Constraint((v - y, x - u), "=", (v - y) * x + (x - u) * y), row)


def _shaded_like(written: Constraint, row: Constraint) -> Constraint:
    """The written line, shaded as the constraint would have it: by where the origin lies."""
    agreement = written.rhs * row.rhs or dot(written.coefficients, row.coefficients)
    return replace(written if agreement >= 0 else written.negated(), relation=row.relation)


def _from_any_points(line: Boundary, points: Sequence[WrittenPoint], count: int) -> Drawn:
    found = _on(line.row, points)
    if len(found) == 2:
        return Drawn(line, found, line.row)
    expected = " and ".join(map(vector_text, two_points(line.row)))
    finding = remarks.LINE_MISSING.found(
        Fraction(1, count), step=STEP, row=f"line {line.number}", expected=expected
    )
    return Drawn(line, found, line.row, finding)
