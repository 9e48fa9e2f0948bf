"""Marking a rebuilt problem against the true one, and against a student's own B and y."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial

from grader.catalogue import UNREADABLE_LINE
from grader.document.blocks import Document
from grader.linear.bases import remarks
from grader.linear.bases.basis import rows_of
from grader.linear.bases.naming import PRICES, SQUARE
from grader.linear.bases.work import StepWork
from grader.linear.models.comparing import Difference, compare
from grader.linear.models.finding import answering, find_models
from grader.linear.models.written import OBJECTIVE, RELATION, RHS, SIGN, WrittenModel, row_name
from grader.records import Finding
from solver.algebra.matrices import Matrix, Vector, column_of, product
from solver.exact import ONE, ZERO
from solver.linear.bases.formulas import priced
from solver.linear.bases.rebuilding import programme_of
from solver.linear.problem import LinearProgram
from solver.linear.read_tableau import TableauReading

STEP = 2


def model_in(work: StepWork, document: Document, solution: TableauReading) -> WrittenModel | None:
    """Dashes before all its rows may be bullets or signs. The numbers say which."""
    true, names = solution.programme, solution.given.columns
    model = answering(find_models(document, true, names), true)
    dashed = {row.line for row in model.rows if row.line.marker == "-"} if model else set()
    if not model or not dashed:
        return model
    lines = (replace(e, text=f"-{e.text}", marker="") if e in dashed else e for e in document.lines)
    signed = answering(find_models(replace(document, lines=tuple(lines)), true, names), true)
    own = [true, *_own_problems(work, solution, model)]
    return min(
        model,
        signed or model,
        key=lambda each: min((_numbers(each.program) - _numbers(e)).total() for e in own),
    )


def model_findings(
    work: StepWork, solution: TableauReading, model: WrittenModel, share: Fraction
) -> Iterator[Finding]:
    """`share` is the part of the arithmetic that this earns."""
    written, true = model.program, solution.programme
    for line in model.unread[:1]:
        yield UNREADABLE_LINE.found(
            written=line.shown[:200], reason="it is not a linear constraint."
        )
    # Comparing is slow, so only the likeliest of the student's own problems is tried.
    problems = [true, *_own_problems(work, solution, model)]
    likeliest = min(problems, key=lambda each: (_numbers(written) - _numbers(each)).total())
    best, carried = compare(written, likeliest), likeliest != true
    if best.differences and carried:
        with_true = compare(written, true)
        if len(with_true.differences) <= len(best.differences):
            best, carried = with_true, False
    if (carried or best.differences) and _copies_tableau(solution, written):
        yield remarks.TABLEAU_COPIED.found(share, step=STEP)
        return
    if carried:
        yield remarks.MODEL_CARRIED.found(step=STEP)
    if 3 * best.wrong_numbers > best.numbers and work.wrong > 1:
        yield remarks.FOREIGN.found(wrong=best.wrong_numbers, total=best.numbers)
    for each in best.differences:
        yield _finding(each, written, share / best.numbers)


def _numbers(problem: LinearProgram) -> Counter[tuple[str, Fraction]]:
    """Each with a name for its column, so that the order of the rows does not count."""
    names = (*problem.variables, RHS)
    rows = ((*row.coefficients, row.rhs) for row in problem.constraints)
    costs = zip((f"cost of {name}" for name in names), problem.costs, strict=False)
    return Counter([*costs, *(pair for row in rows for pair in zip(names, row, strict=True))])


def _own_problems(
    work: StepWork, solution: TableauReading, model: WrittenModel
) -> Iterator[LinearProgram]:
    given, whole = solution.given, solution.whole
    written, versions = model.program, (work.ledger.true, work.ledger.own, work.ledger.digits)
    cells = (cell for each in work.written for cell in each.cells)
    rounding = max((cell.tolerance for cell in cells), default=ZERO)
    firsts = [whole.first]
    for square in dict.fromkeys(known[SQUARE] for known in versions[1:]):
        version = product(tuple(rows_of(square, len(whole.rows))), whole.rows)
        kept = given.start + given.surplus
        firsts.append(
            _with_columns(
                whole.first, version, [j for j in range(len(version[0])) if j not in kept]
            )
        )
    for first in dict.fromkeys(firsts):
        for priced_by in dict.fromkeys([first, *_as_written(solution, written, first)]):
            for prices in dict.fromkeys(known[PRICES] for known in versions):
                costs = [
                    priced(prices, column_of(priced_by, j)) - d
                    for j, d in enumerate(whole.objective)
                ]
                yield _rounded(
                    rounding,
                    programme_of(given, first, whole.costs if given.costs else costs),
                    written,
                )


def _with_columns(first: Matrix, own: Matrix, columns: list[int]) -> Matrix:
    pairs = zip(first, own, strict=True)
    return tuple(tuple(b[j] if j in columns else a[j] for j in range(len(a))) for a, b in pairs)


def _as_written(
    solution: TableauReading, written: LinearProgram, first: Matrix
) -> Iterator[Matrix]:
    """With the student's own coefficients: their rows in order, and then as they fit best."""
    names = (*solution.given.columns, "")
    named = [dict(zip(written.variables, e.coefficients, strict=True)) for e in written.constraints]
    own = [
        [tuple(each.get(n, a) for n, a in zip(names, row, strict=True)) for each in named]
        for row in first
    ]
    if len(named) == len(first):
        yield tuple(rows[i] for i, rows in enumerate(own))
        yield tuple(min(rows, key=partial(_distance, first[i])) for i, rows in enumerate(own))


def _distance(row: Vector, other: Vector) -> Fraction:
    """Roughly the number of entries that differ by more than rounding."""
    return sum((min(abs(a - b), ONE) for a, b in zip(row, other, strict=True)), ZERO)


def _rounded(rounding: Fraction, problem: LinearProgram, written: LinearProgram) -> LinearProgram:
    """With each number that the student has only rounded put as they have it."""
    if not rounding:
        return problem
    entries = [a for row in written.constraints for a in (*row.coefficients, row.rhs)]

    def near(value: Fraction, typed: Sequence[Fraction] = entries) -> Fraction:
        nearest = min(typed, key=lambda each: abs(each - value), default=value)
        return nearest if abs(nearest - value) < rounding else value

    rows = (
        replace(r, coefficients=tuple(map(near, r.coefficients)), rhs=near(r.rhs))
        for r in problem.constraints
    )
    return replace(
        problem, costs=tuple(near(c, written.costs) for c in problem.costs), constraints=tuple(rows)
    )


def _copies_tableau(solution: TableauReading, written: LinearProgram) -> bool:
    sides = sorted(row.rhs for row in written.constraints)
    return (
        sides
        == sorted(column_of(solution.whole.rows, -1))
        != sorted(column_of(solution.whole.first, -1))
    )


def _finding(difference: Difference, written: LinearProgram, per_number: Fraction) -> Finding:
    what = difference.what
    if what in remarks.MODEL_SHAPES:
        numbers = len(difference.line.numbers) if difference.line else 1
        return remarks.MODEL_SHAPE.found(
            per_number * numbers, step=STEP, what=remarks.MODEL_SHAPES[what]
        )
    row = (
        row_name(difference.row.written.source)
        if difference.row
        else SIGN
        if what == "sign"
        else OBJECTIVE
    )
    column = RHS if what in ("rhs", "constant") else RELATION
    if difference.column:
        column = written.variables[difference.column.written.source]
    return remarks.MODEL_NUMBER.found(
        per_number,
        step=STEP,
        row=row,
        column=column,
        written=str(difference.written),
        expected=difference.expected,
        rule=remarks.MODEL_RULES.get(what, ""),
    )
