"""The marker for a given basis: evaluating it, or making one exchange from it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import islice, permutations

from grader.catalogue import ANSWER_ONLY
from grader.document.blocks import Document
from grader.document.cells import Cell
from grader.fit.conclusion import Asked, Conclusion, find_conclusion
from grader.linear.bases.basis import (
    Basis,
    column_wanted,
    inverse_wanted,
    ledger_of,
    note_miscopies,
    other_quantities,
    prices_wanted,
    values_wanted,
)
from grader.linear.bases.concluding import (
    OTHER_SUBJECTS,
    another_problem,
    as_point,
    differing,
    gives,
    point_findings,
    value_findings,
    verdict_findings,
)
from grader.linear.bases.naming import (
    COLUMN,
    INVERSE,
    PRICES,
    RATIOS,
    REDUCED,
    SQUARE,
    VALUES,
    Columns,
    customary_labels,
)
from grader.linear.bases.passages import Passage
from grader.linear.bases.pricing import claim_reduced_costs, claim_values
from grader.linear.bases.quantities import Quantity, quantities_in
from grader.linear.bases.ratios import Ratios, claim_ratios, leaving_findings
from grader.linear.bases.reporting import marking_of
from grader.linear.bases.work import Habits, Known, StepWork
from grader.records import Marking
from grader.scheme import Part
from solver.algebra.matrices import Vector
from solver.exact import ONE, ZERO
from solver.linear.bases.exchanging import none_improves
from solver.linear.bases.formulas import ratios_of
from solver.linear.bases.points import lowered
from solver.linear.bases.system import EquationSystem

HALF, THIRD = Fraction(1, 2), Fraction(1, 3)
MOST_ORDERS = 6


def parts(system: EquationSystem) -> dict[Part, str]:
    if system.entering is None:
        columns = "xB and each non-basic column" + (" and reduced cost" if system.costs else "")
        return {"setup": "the inverse", "arithmetic": columns, "conclusion": "what the basis is"}
    return {
        "setup": "the inverse",
        "choices": "the leaving variable",
        "arithmetic": "xB, the entering column and the ratios",
        "conclusion": "the new solution",
    }


def mark(system: EquationSystem, document: Document, *, fractions: bool) -> Marking:
    columns, size = Columns(system.variables), len(system.basis)
    written = quantities_in(document, columns, size)
    passage = Passage(document.lines, tuple(written))
    listed = [each for each in passage.lists(columns, size) if set(each) == set(system.basis)]
    orders = [*listed[:1], system.basis, *islice(permutations(sorted(system.basis)), MOST_ORDERS)]
    trials = []
    for order in dict.fromkeys(orders):
        trials.append((_opened(system, order, written, fractions=fractions), order))
        if trials[-1][0].right and not trials[-1][0].wrong:
            break
    work, order = min(trials, key=lambda each: 3 * each[0].wrong - each[0].right)
    system = replace(system, basis=order)
    if system.entering is None:
        conclusion = _evaluation(work, system, document)
    else:
        conclusion = _exchange(work, system, system.entering, document, passage)
    if work.found.keys() <= {VALUES, RATIOS}:
        work.findings.append(ANSWER_ONLY.found())
    placed = (line.number for line in conclusion.lines)
    return marking_of([work], another_problem(work), placed, conclusion.text)


def _opened(
    system: EquationSystem, basis: Basis, written: Sequence[Quantity], *, fractions: bool
) -> StepWork:
    """With B^-1, xB and the columns checked, for the basis in this order."""
    names = system.variables
    last = RATIOS if system.entering is not None else REDUCED
    work = StepWork(
        ledger_of(system.matrix, system.rhs or (), system.costs or (ZERO,) * len(names)),
        written,
        Habits(customary_labels(INVERSE, SQUARE, VALUES, COLUMN, last), fractions=fractions),
        others=lambda work: other_quantities(work.ledger.own, basis),
    )
    work.claim(inverse_wanted(basis))
    claim_values(work, values_wanted(), basis, len(names))
    if system.entering is not None:
        work.claim(column_wanted(system.entering))
    for j in (j for j in range(len(names)) if system.entering is None and j not in basis):
        work.claim(column_wanted(j, f"B^-1 a({names[j]})"))
    return work


def _evaluation(work: StepWork, system: EquationSystem, document: Document) -> Conclusion:
    names, basis = system.variables, system.basis
    idle = [j for j in range(len(names)) if j not in basis]
    share = Fraction(1, 1 + len(idle) * (2 if system.costs else 1))
    note_miscopies(work, basis)
    if system.costs is not None:
        work.habits = replace(
            work.habits, labels={**customary_labels(PRICES), **work.habits.labels}
        )
        work.claim(prices_wanted(basis))
        claim_reduced_costs(work, basis, Columns(names))
    _lacks(work, {INVERSE: "B^-1"}, ONE, "setup")
    _lacks(work, {VALUES: "xB"}, share)
    _lacks(work, {(COLUMN, j): f"the column of {names[j]}" for j in idle}, share)
    true, own = work.ledger.true, work.ledger.own
    points = [system.spread(basis, each[VALUES]) for each in (true, work.ledger.digits, own)]
    feasible = [min(known[VALUES]) >= 0 for known in (true, own)]
    for_each = THIRD if system.costs else ONE
    work.findings += verdict_findings(document.lines, "feasible", feasible, "The basis", for_each)
    values = [system.value_at(each) or ZERO for each in points]
    conclusion = _conclusion(work, system, document, values)
    if system.costs is not None:
        _lacks(work, {(REDUCED, j): f"the reduced cost of {names[j]}" for j in idle}, share)
        optimal = [
            good and none_improves(system, tuple(known[REDUCED, j][0] for j in idle))
            for good, known in zip(feasible, (true, own), strict=True)
        ]
        lines = document.lines
        if any(feasible) or any(line.speaks_of("optimal") for line in lines):
            work.findings += verdict_findings(lines, "optimal", optimal, "The basis", THIRD)
        work.findings += value_findings(conclusion.objective, values, THIRD)
    return conclusion


def _exchange(
    work: StepWork, system: EquationSystem, j: int, document: Document, passage: Passage
) -> Conclusion:
    names, basis = system.variables, system.basis
    own = claim_ratios(work, j, system.names(basis), ONE)
    given = _new_point(work, system, j, document)
    stated = as_point(given, names)
    leaving = passage.said_to("leaves", basis, Columns(names))
    rows = [i for i, k in enumerate(basis) if k == leaving]
    rows = rows or [i for i, k in enumerate(basis) if any(stated) and not stated[k]]
    if rows and own is not None:
        work.findings += leaving_findings(work, j, own, system.names(basis), rows[0], ONE)
    if not rows:
        work.lacks("which variable leaves", ONE, "choices")
    _lacks(work, {(COLUMN, j): "the entering column", RATIOS: "the ratios"}, THIRD)
    if RATIOS not in work.found:
        _lacks(work, {VALUES: "xB"}, THIRD)
    if (COLUMN, j) not in work.found:
        _lacks(work, {INVERSE: "B^-1"}, ONE, "setup")
    points = list(_new_points(work, system, j, rows[:1], own or {}))
    share = HALF if system.costs else ONE
    work.findings += point_findings(
        given, [dict(zip(names, e, strict=True)) for e in points], share
    )
    values = [system.value_at(each) or ZERO for each in (stated, *points)]
    conclusion = _conclusion(work, system, document, values)
    if system.costs is not None:
        work.findings += value_findings(conclusion.objective, values, share)
    return conclusion


def _new_point(
    work: StepWork, system: EquationSystem, j: int, document: Document
) -> dict[str, Cell]:
    """The values after the ratio test: by name, or as a vector that has the right numbers."""
    names = system.variables
    ends = (each.start for each, name in work.used.items() if name == COLUMN)
    lines = [line for line in document.lines if line.number > max(ends, default=-1)]
    said = find_conclusion(lines, Asked(names, other_subjects=OTHER_SUBJECTS)).points
    true = dict(zip(names, next(_new_points(work, system, j, [], {})), strict=True))
    bases = [[j if k == gone else k for k in system.basis] for gone in system.basis]
    vectors = [
        dict(zip(system.names(tuple(order)), each.cells, strict=True))
        for each in work.written
        if (each.height, len(each.cells)) == (1, len(system.basis)) and each not in work.used
        for basis in bases
        for order in (basis, sorted(basis))
    ]
    merged = {name: cell for each in said for name, cell in each.items()}
    right = (each for each in (*said[-1:], merged, *vectors) if not differing(each, true))
    return next(right, merged)


def _new_points(
    work: StepWork, system: EquationSystem, j: int, rows: list[int], own: Ratios
) -> Iterator[Vector]:
    """The true one, and then those that follow from the student's own row and ratio."""
    versions: list[Known] = [work.ledger.true, work.ledger.digits, work.ledger.own]
    for known in versions:
        values, column = known[VALUES], known[COLUMN, j]
        gone = [] if known is work.ledger.true else [i for i in rows if column[i]]
        steps = [*(own[i] for i in gone if i in own), *(values[i] / column[i] for i in gone)]
        for step in steps or [min(ratios_of(values, column).values(), default=ZERO)]:
            after = [ZERO if i in gone else x for i, x in enumerate(lowered(values, column, step))]
            yield system.spread((*system.basis, j), (*after, step))


def _conclusion(
    work: StepWork, system: EquationSystem, document: Document, values: Sequence[Fraction]
) -> Conclusion:
    """A value under a column's name or subscript is not the objective's."""
    columnar = {e.start for e in work.written if "z" in e.labels and e.column is not None}
    lines = [line for line in document.lines if line.number not in columnar]
    found = find_conclusion(lines, Asked(system.variables, "z", tuple(values), {}, OTHER_SUBJECTS))
    free = (e.cells[0] for e in work.written if len(e.cells) == 1 and e not in work.used)
    return replace(
        found, objective=found.objective or next((c for c in free if gives(c, values)), None)
    )


def _lacks(
    work: StepWork, wanted: dict[object, str], share: Fraction, part: Part = "arithmetic"
) -> None:
    if absent := [what for key, what in wanted.items() if key not in work.found]:
        work.lacks(", ".join(absent), share * len(absent), part)
