"""The marker for reading a tableau: its inverse, dual values, gaps, problem and ending."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import Any

from grader.catalogue import ANSWER_ONLY
from grader.document.blocks import Document
from grader.document.cells import Cell
from grader.fit.assignments import assignments
from grader.fit.numbers import best_window
from grader.linear.bases import remarks
from grader.linear.bases.basis import (
    applied,
    flat,
    inverse_wanted,
    inverted,
    ledger_of,
    other_quantities,
    prices_wanted,
    sum_shown,
    transposed,
)
from grader.linear.bases.concluding import another_problem
from grader.linear.bases.endings import conclusion_in, ending_findings
from grader.linear.bases.naming import INVERSE, PRICES, SQUARE, Columns, customary_labels
from grader.linear.bases.quantities import Quantity, quantities_in
from grader.linear.bases.rebuilding import STEP, model_findings, model_in
from grader.linear.bases.reporting import marking_of
from grader.linear.bases.work import Habits, Known, StepWork, Values, Wanted
from grader.records import Marking
from grader.scheme import Part
from solver.algebra.matrices import column_of, columns_of
from solver.exact import ONE, ZERO
from solver.linear.bases.formulas import priced
from solver.linear.read_tableau import Instructions, TableauReading

HALF, QUARTER = Fraction(1, 2), Fraction(1, 4)


def parts(solution: TableauReading, instructions: Instructions) -> dict[Part, str]:
    asked = ["the gaps"] if solution.given.gaps else []
    if solution.given.constraints is None:
        asked.append("the problem")
    work: dict[Part, str] = {"arithmetic": " and ".join(asked)} if asked else {}
    return {"setup": "the inverse and y", **work, "conclusion": "what the tableau shows"}


def mark(solution: TableauReading, instructions: Instructions, document: Document) -> Marking:
    given, whole = solution.given, solution.whole
    work = _read_off(solution, instructions, document)
    for_gaps = ONE if given.constraints else QUARTER if given.gaps else ZERO
    _claim_gaps(work, solution, document, for_gaps)
    model = None
    if given.constraints is None:
        work.claim(_square_wanted(solution))
        if model := model_in(work, document, solution):
            work.findings += list(model_findings(work, solution, model, ONE - for_gaps))
        else:
            work.lacks("the problem, with its objective and constraints", ONE - for_gaps)
    if not work.found and not model:
        work.findings.append(ANSWER_ONLY.found())

    placed = model.lines if model else frozenset()
    lines = [line for line in document.lines if line.number not in placed]
    conclusion = conclusion_in(lines, solution)
    tableaux = [(*whole.rows, whole.objective)]
    tableaux += [_filled(solution, known) for known in (work.ledger.digits, work.ledger.own)]
    findings = [*ending_findings(solution, tableaux, document.lines, conclusion)]
    if all(each.code != remarks.FOREIGN.code for each in work.findings):
        findings += another_problem(work)
    placed |= {line.number for line in conclusion.lines}
    marking = marking_of([work], findings, placed, conclusion.text)
    if model:
        table = replace(model, step=STEP).table("Your problem")
        marking = replace(marking, reading=(*marking.reading[:1], table, *marking.reading[1:]))
    return marking


def _read_off(solution: TableauReading, instructions: Instructions, document: Document) -> StepWork:
    """B^-1 and y. Their numbers in a copy of the whole tableau are not yet an answer."""
    given, whole = solution.given, solution.whole
    written = quantities_in(document, Columns(given.columns), len(given.basis))
    work = StepWork(
        ledger_of(
            columns_of(whole.first, range(len(given.columns))),
            column_of(whole.first, -1),
            whole.costs[:-1],
        ),
        [each for each in written if not _is_copied(each, len(given.columns))],
        Habits(customary_labels(INVERSE, SQUARE, PRICES), fractions=instructions.fractions),
        others=lambda work: other_quantities(work.ledger.own, given.basis),
    )
    inverse = inverse_wanted(given.basis)
    prices = prices_wanted(given.basis)
    rules = (*(prices.rules if given.costs else ()), lambda known: whole.multipliers)
    prices = replace(
        prices, rules=rules, part="setup", signs=(1, -1) if given.sense == "min" else (1,)
    )
    for wanted in (inverse, prices if given.costs else replace(prices, mistakes={}, sums=None)):
        if not work.claim(wanted):
            work.lacks(wanted.name, HALF, "setup")
    return work


def _is_copied(quantity: Quantity, width: int) -> bool:
    return quantity.inner and len(quantity.lines[0].cells) > width


def _square_wanted(solution: TableauReading) -> Wanted:
    size = len(solution.inverse)
    true = flat(columns_of(solution.whole.first, solution.given.basis))

    def square(known: Known) -> Values:
        found = inverted(known[INVERSE], size)
        return found if any(found) else true

    mistakes: dict[Any, Any] = {
        remarks.NOT_INVERTED: lambda known: known[INVERSE],
        remarks.TRANSPOSED: lambda known: transposed(square(known), size),
    }
    return Wanted(SQUARE, SQUARE, (square,), mistakes, height=size)


def _claim_gaps(
    work: StepWork, solution: TableauReading, document: Document, share: Fraction
) -> None:
    """By name, in the tableau written out again, or else by their very values."""
    given, whole = solution.given, solution.whole
    named = {n.lower(): (c, line) for line in document.lines for n, c in assignments(line)}
    in_tables = dict(_gaps_in_tables(solution, document))
    numbers = [
        cell
        for each in work.written
        if len(each.cells) < len(given.columns) and not each.of_variable
        if not each.lines[0].says("answer", "optimal")
        for cell in each.cells
        if each not in work.used
    ]
    absent = []
    for name, (i, j) in sorted(given.gaps.items(), key=lambda each: each[1][0] == len(whole.rows)):
        wanted = _gap_wanted(solution, name, i, j)
        work.work_out(wanted)
        ways = work.ways(wanted)
        right = (c for c in numbers if c.value and work.read(wanted, [c], ways).right)
        cell, line = named.get(name.lower(), (None, None))
        cell = cell or in_tables.get(name) or next(right, None)
        if cell is None:
            absent.append(name)
        else:
            sources = [Quantity((cell,), (line,))] if line else []
            work.take(wanted, [cell], work.read(wanted, [cell], ways), *sources)
    if absent:
        work.lacks(", ".join(absent), share * len(absent) / len(given.gaps))


def _gaps_in_tables(solution: TableauReading, document: Document) -> Iterator[tuple[str, Cell]]:
    whole = solution.whole
    for rows in (whole.rows, (whole.objective,)) if solution.given.gaps else ():
        top = 0 if rows is whole.rows else len(whole.rows)
        for table in document.typed_tables[:20]:
            window = best_window(table.grid[:20], rows) if len(table.grid[0]) < 40 else None
            if window and 3 * window.explained > 2 * len(flat(rows)):
                for name, (i, j) in solution.given.gaps.items():
                    if 0 <= i - top < len(rows) and window.cells[i - top][j].value is not None:
                        yield name, window.cells[i - top][j]


def _gap_wanted(solution: TableauReading, name: str, i: int, j: int) -> Wanted:
    given, whole = solution.given, solution.whole
    column, size = column_of(whole.first, j), len(whole.rows)
    if i < size:
        return Wanted(
            name,
            ("gap", name),
            (lambda known: applied(known[INVERSE], column)[i : i + 1],),
            sums=lambda known, _: sum_shown(known[INVERSE][i * size : (i + 1) * size], column),
        )
    costs = [whole.costs[k] for k in given.basis]
    rules = (
        lambda known: (priced(known[PRICES], column) - whole.costs[j],),
        lambda known: (
            priced(costs, column_of(_filled(solution, known)[:-1], j)) - whole.costs[j],
        ),
        lambda known: (priced(costs, applied(known[INVERSE], column)) - whole.costs[j],),
    )
    return Wanted(name, ("gap", name), rules)


def _filled(solution: TableauReading, known: Known) -> Any:
    """The tableau with the student's entries in its gaps, and its objective row last."""
    rows = [list(row) for row in (*solution.whole.rows, solution.whole.objective)]
    for name, (i, j) in solution.given.gaps.items():
        rows[i][j] = known.get(("gap", name), [rows[i][j]])[0]
    return tuple(map(tuple, rows))
