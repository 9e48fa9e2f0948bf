"""How a script of the revised method ends: its last iteration, and its conclusion."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from grader.catalogue import NO_CONCLUSION
from grader.document.blocks import Document
from grader.document.cells import Cell
from grader.fit.conclusion import Asked, Conclusion, endings_in, find_conclusion
from grader.linear.bases import remarks
from grader.linear.bases.concluding import (
    OTHER_SUBJECTS,
    as_point,
    differing,
    gives,
    point_findings,
    value_findings,
)
from grader.linear.bases.iterations import Iteration, Setting, lacking_in, pivoted
from grader.linear.bases.naming import COLUMN, PRICES, RATIOS, REDUCED, VALUES, Columns
from grader.records import Finding
from solver.exact import ONE, ZERO, Value, parts
from solver.linear.bases.formulas import priced
from solver.linear.steps import LinearSolution

HALF, QUARTER = Fraction(1, 2), Fraction(1, 4)
_FORMS = '"Answer: optimal, x1 = ..., z = ...", "Answer: unbounded" or "Answer: infeasible"'


def closed(setting: Setting, last: Iteration) -> Iteration:
    """With any column that enters though no basis follows, and with all else priced."""
    columns, known = setting.columns, last.work.ledger.own
    said = last.passage.said_to("enters", last.idle(columns), columns)
    improving = last.improving(known, columns)
    if not improving:
        return replace(last, lacking=tuple(lacking_in(setting, last, last.idle(columns))))
    j = (last.unlimited(known, columns) or improving)[0] if said is None else said
    leaving = last.passage.said_to("leaves", last.basis, columns)
    row = None if leaving is None or said is None else last.basis.index(leaving)
    done = pivoted(setting, last, j, row) or last
    return done if last.unlimited(known, columns) else replace(done, lacking=())


def conclusion_of(document: Document, solution: LinearSolution, last: Iteration) -> Conclusion:
    """From what follows the last pricing. An evidently final xB and z need not be repeated."""
    problem, work = solution.problem, last.work
    pricing = (PRICES, REDUCED, COLUMN, RATIOS)
    ends = [
        each.lines[-1].number
        for each, name in work.used.items()
        if name in pricing and not each.lines[-1].says("answer")
        if not (each.inner and not each.lines[-1].cells)
    ]
    first = last.passage.lines[0].number if last.before and last.passage.lines else 0
    end = max(ends, default=first - 1)
    values = tuple(_values(solution, last))
    asked = Asked(problem.variables, problem.objective_name, values, {}, OTHER_SUBJECTS)
    after = [line for line in document.lines if line.number > end]
    found = find_conclusion(after, asked)
    if not found.endings:
        found = find_conclusion([e for e in document.lines if e.number >= end], asked)
        found = replace(found, endings=tuple(endings_in(found.lines, OTHER_SUBJECTS)))
        listed = any(e.cells[1:] and e.start == end and not e.inner for e in work.used)
        found = found if found.objective and not listed else replace(found, points=())
    if found.objective is None or not gives(found.objective, values):
        numbers = (e for e in work.written if len(e.cells) == 1 and e not in work.used)
        right = [each.cells[0] for each in numbers if gives(each.cells[0], values)]
        if right and found.objective is None:
            found = replace(found, objective=right[-1], endings=found.endings or ("optimal",))
    return found


def conclusion_findings(
    conclusion: Conclusion, solution: LinearSolution, last: Iteration | None, columns: Columns
) -> Iterator[Finding]:
    """It may be the truth, or what the last iteration shows by the student's own numbers."""
    if len(conclusion.endings) != 1:
        hedged = remarks.HEDGED.found(ONE, written=" and ".join(conclusion.endings))
        yield hedged if conclusion.endings else NO_CONCLUSION.found(ONE, wanted=_FORMS)
        return
    (ending,) = conclusion.endings
    versions = (last.work.ledger.own, last.work.ledger.digits) if last else ()
    shown = [each for known in versions if last and (each := last.ending(known, columns))]
    said, step = "solved" if ending == "optimal" else ending, last.work.step if last else None
    if ending not in (solution.status, *shown):
        if last and not shown:
            yield remarks.NOT_FINISHED.found(ONE, step=step, written=said)
        else:
            expected = shown[0] if shown else solution.status
            ignored = last and expected == "infeasible"
            remark = remarks.ARTIFICIAL_IGNORED if ignored else remarks.WRONG_ENDING
            yield remark.found(ONE, step=step, written=said, expected=expected)
    elif ending == "optimal":
        yield from _optimum_findings(conclusion, solution, last, "optimal" in shown)


def ends_right(conclusion: Conclusion, solution: LinearSolution) -> bool:
    if solution.objective is None:
        return conclusion.endings == (solution.status,)
    if conclusion.objective:
        return conclusion.objective.resembles(solution.objective)
    return any(not differing(each, solution.values) for each in conclusion.points)


def _optimum_findings(
    conclusion: Conclusion, solution: LinearSolution, last: Iteration | None, final: bool
) -> Iterator[Finding]:
    problem, names = solution.problem, solution.problem.variables
    own = [dict(zip(names, each, strict=True)) for each in _points(solution, last)] if last else []
    given: dict[str, Cell] = dict(conclusion.points[0]) if conclusion.points else {}
    stated = as_point(given, names)
    points = [solution.values] if solution.objective is not None else []
    if problem.is_feasible(stated) and problem.value_at(stated) == solution.objective:
        points.append(dict(zip(names, stated, strict=True)))
    right = any(not differing(given, each) for each in points)
    if last and not right and not final:
        yield remarks.NOT_FINISHED.found(HALF, step=last.work.step, written="solved")
    elif last and not right and _made_negative(last):
        yield remarks.NEGATIVE_SOLUTION.found(HALF, step=last.work.step)
    if given or not (last and VALUES in last.work.found):
        yield from point_findings(given, [*points, *own], HALF)
    values: list[Value] = [problem.value_at(stated)] if given else []
    values += _values(solution, last if own else None)
    cell = conclusion.objective or conclusion.helper
    yield from value_findings(cell, values, QUARTER, problem.objective_name)


def _made_negative(last: Iteration) -> bool:
    """By a wrong choice. A value that a slip has made negative is charged with the slip."""
    findings = (finding for each in last.history() for finding in each.work.findings)
    return min(last.work.ledger.own[VALUES]) < 0 and any(e.kind == "choice" for e in findings)


def _points(solution: LinearSolution, last: Iteration) -> Iterator[tuple[Fraction, ...]]:
    for known in (last.work.ledger.digits, last.work.ledger.own):
        values = dict(zip(last.basis, known[VALUES], strict=True))
        yield solution.form.original([values.get(j, ZERO) for j in range(len(known["A"]))])


def _values(solution: LinearSolution, last: Iteration | None) -> Iterator[Value]:
    """The objective's value may come from y b or from the point."""
    problem = solution.problem
    if solution.objective is not None:
        yield solution.objective
    if last:
        for known in (last.work.ledger.digits, last.work.ledger.own):
            worth = parts(priced(known[PRICES], known["b"]))[0]
            yield worth * solution.form.direction + problem.constant
        yield from map(problem.value_at, _points(solution, last))
