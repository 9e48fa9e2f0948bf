"""The matrix that a student tests, and the form that they multiply out."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import product

from grader.catalogue import DIFFERENT_PROBLEM
from grader.follow.values import Ledger
from grader.nonlinear.forms import remarks
from grader.nonlinear.forms.matrices import Square
from grader.nonlinear.forms.minors import Tested
from grader.nonlinear.statements import Script
from grader.records import Finding
from solver.algebra.matrices import Matrix, MatrixLike
from solver.algebra.minors import symmetric_part
from solver.exact import ONE, ZERO
from solver.nonlinear.definiteness import DefinitenessSolution
from solver.nonlinear.matrix_notation import SquareMatrix

HALF = Fraction(1, 2)


def tested_matrix(
    script: Script, squares: Sequence[Square], solution: DefinitenessSolution
) -> tuple[Tested, list[Finding]]:
    """Theirs, or else the one that was posed or was due. The Hessian, its double, will do."""
    true, problem = solution.matrix, solution.problem
    posed = problem.rows if isinstance(problem, SquareMatrix) else None
    written = [each for each in squares if len(each.rows) == len(true) and not each.names]
    script.placed.update(number for each in written for number in each.lines)
    doubled = tuple(tuple(2 * entry for entry in row) for row in true)
    opposite = tuple(tuple(-entry for entry in row) for row in true)
    negated = any(each.text.startswith(("-q", "-Q", "-A", "-f")) for each in script.statements)
    dues = (opposite, doubled, true) if negated else (doubled, true)
    if right := [due for each in written for due in dues if not each.differing(due)]:
        return as_tested(right[-1], right[-1]), []
    if not written:
        unneeded = posed == true or len(true) == 1
        return as_tested(true, true), [] if unneeded else [
            remarks.NO_MATRIX.found(HALF if posed else ONE)
        ]
    # What comes before the last may be a transpose, on the way to the average.
    own = next(
        (e for e in reversed(written) if _numbers(e) == symmetric_part(_numbers(e))), written[-1]
    )
    due = min((true, doubled), key=lambda each: len(own.differing(each)))
    return as_tested(due, _numbers(own)), list(_entry_findings(own, due, true))


def as_tested(true: MatrixLike, own: MatrixLike) -> Tested:
    places = list(product(range(len(true)), repeat=2))
    ledger = Ledger.of({("entry", i, j): own[i][j] for i, j in places})
    ledger.true = {("entry", i, j): true[i][j] for i, j in places}
    return Tested(len(true), [ledger])


def form_findings(script: Script, solution: DefinitenessSolution) -> Iterator[Finding]:
    """Where the question prints a matrix, the form is to be multiplied out."""
    forms = [
        (len((form - solution.form).terms), side.text, statement.line.number)
        for statement in script.statements
        for side in statement.sides
        if side
        and side.names <= set(script.variables)
        and (form := side.polynomial)
        and form.degree == 2
    ]
    differing, text, line = min(forms, default=(0, "", -1))
    script.placed.add(line)
    if isinstance(solution.problem, SquareMatrix) and solution.form:
        if not forms:
            yield remarks.NO_FORM.found(HALF)
        elif differing:
            yield remarks.FORM_WRONG.found(HALF, written=text, expected=solution.form)


def _numbers(square: Square) -> Matrix:
    return tuple(tuple(each.number or ZERO for each in row) for row in square.rows)


def _entry_findings(own: Square, due: Matrix, true: Matrix) -> Iterator[Finding]:
    size, wrong, remark = len(true), own.differing(due), remarks.ENTRY_WRONG
    unhalved = [[a * (1 + (i != j)) for j, a in enumerate(row)] for i, row in enumerate(true)]
    if symmetric_part(_numbers(own)) == due:
        remark, wrong = remarks.NOT_SYMMETRIC, wrong[:1]
    elif not own.differing(unhalved):
        remark, wrong, due = remarks.CROSS_NOT_HALVED, own.differing(true)[:1], true
    elif len(wrong) > 1 and len(wrong) * 6 > size * (size + 1):
        yield DIFFERENT_PROBLEM.found(differing=len(wrong), total=size * (size + 1) // 2)
        return
    for i, j in wrong:
        written = own.rows[i][j].text
        yield remark.found(
            HALF, row=str(i + 1), column=str(j + 1), written=written, expected=due[i][j]
        )
