"""The marker for a list of every basic solution."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from grader.catalogue import ANSWER_ONLY, NO_CONCLUSION
from grader.document.blocks import Document, Line
from grader.fit.conclusion import Asked, Conclusion, find_conclusion
from grader.linear.bases import remarks
from grader.linear.bases.concluding import OTHER_SUBJECTS, gives, value_findings
from grader.linear.bases.entries import Entry, entries_in
from grader.linear.bases.list_rows import KIND, Row, row_findings, row_of, with_implied_tags
from grader.linear.bases.pairing import paired
from grader.linear.bases.reporting import marking_of
from grader.records import Finding, Marking, ReadTable
from grader.scheme import Part
from solver.algebra.text import vector_text
from solver.exact import ZERO
from solver.exact import parts as split
from solver.linear.bases.listing import Choice, best_of
from solver.linear.bases.system import EquationSystem
from solver.linear.basic_solutions import BasicSolutions

HALF = Fraction(1, 2)
_BEST = ("optimal", "maximum", "minimum")


def parts(system: EquationSystem) -> dict[Part, str]:
    if system.rhs is None:
        return {"choices": "which choices are bases", "arithmetic": "each determinant"}
    best = ", and the best" if system.costs else ""
    return {
        "choices": "every choice of columns, and which are singular",
        "arithmetic": "each basic solution",
        "conclusion": f"which are feasible and degenerate{best}",
    }


def mark(solution: BasicSolutions, document: Document, *, fractions: bool) -> Marking:
    system, choices = solution.system, solution.choices
    entries, closing = entries_in(document, system)
    pairs = paired(entries, choices, system)
    spare = [each for each in entries if each not in pairs.values()]
    rows = with_implied_tags(
        [row_of(system, e, pairs[e]) for e in choices if e in pairs], spare, closing
    )
    share = Fraction(1, len(choices) or 1)
    per_verdict = share / 2 if system.costs else share
    findings = [
        e
        for row in rows
        for e in row_findings(system, row, share, per_verdict, fractions=fractions)
    ]
    wrong = sum(each.part != "conclusion" for each in findings)
    if wrong > 1 and 3 * wrong > 2 * len(rows):
        findings.append(remarks.FOREIGN.found(wrong=wrong, total=len(rows)))
    findings += _left_out(system, choices, rows, share, per_verdict)
    end = max(
        (
            line.number
            for e in pairs.values()
            for line in e.lines
            if line.cells or line is e.lines[0]
        ),
        default=-1,
    )
    conclusion, best = _best(
        solution, rows, pairs, [e for e in document.lines if e.number > end or e in closing]
    )
    read = (row.true for row in rows if row.values or row.singular or row.determinant)
    placed = [line.number for each in read for line in pairs[each].lines]
    placed += [line.number for line in conclusion.lines]
    marking = marking_of(
        [],
        [*findings, *best],
        placed,
        conclusion.text,
        ends_right=_ends_right(solution, conclusion),
    )
    return replace(marking, reading=(_table(system, rows), *marking.reading)) if rows else marking


def _left_out(
    system: EquationSystem,
    choices: Sequence[Choice],
    rows: Sequence[Row],
    share: Fraction,
    per_verdict: Fraction,
) -> Iterator[Finding]:
    listed = {row.true for row in rows}
    absent = [each for each in choices if each not in listed]
    labels = [", ".join(system.names(each.columns)) for each in absent]
    if absent:
        what = f"the choice{'s' if absent[1:] else ''} {_few(labels)}"
        yield replace(remarks.NOT_SHOWN.found(share * len(absent), what=what), also="choices")
    due = [row for row in rows if system.rhs is None or (row.true.point and not row.singular)]
    solved = [row for row in due if (row.determinant if system.rhs is None else row.values)]
    if unsolved := [row.label for row in due if row not in solved]:
        what = f"the {'determinant' if system.rhs is None else 'values'} for {_few(unsolved)}"
        yield remarks.NOT_SHOWN.found(share * len(unsolved), what=what)
    untagged = [row.label for row in due if row.true.point and row.feasible is None]
    if untagged := untagged + [label for label, e in zip(labels, absent, strict=True) if e.point]:
        what = f"which of {_few(untagged)} are feasible"
        yield remarks.NOT_SAID.found(per_verdict * len(untagged), what=what)
    if not solved and (system.rhs is None or any(each.point for each in choices)):
        yield ANSWER_ONLY.found()


def _few(labels: list[str]) -> str:
    return ", ".join(f"({label})" for label in labels[:8]) + (" and more" if labels[8:] else "")


def _best(
    solution: BasicSolutions, rows: Sequence[Row], pairs: dict[Choice, Entry], lines: Sequence[Line]
) -> tuple[Conclusion, list[Finding]]:
    """It is said after the list, or marked in it."""
    system = solution.system
    if system.costs is None:
        return Conclusion(), []
    true = [each.point for each in solution.choices if each.point and each.feasible]
    own = [(row, row.own.point) for row in rows if row.values and row.own.point]
    lists = [
        true,
        *(
            [[x for row, x in own if row.feasible], [x for row, x in own if row.own.feasible]]
            if own
            else []
        ),
    ]
    best = [point for each in lists for point in best_of(system, each)]
    typed = [
        tuple(
            split(row.values[j].value or ZERO)[0] if j in row.values else ZERO
            for j in range(len(x))
        )
        for row, x in own
        if x in best
    ]
    values = [system.value_at(each) or ZERO for each in (*typed, *best)]
    conclusion = find_conclusion(
        lines, Asked(system.variables, "z", tuple(values), {}, OTHER_SUBJECTS)
    )
    given = conclusion.points[0] if conclusion.points else {}
    fitting = [
        x for x in best if all(gives(c, [x[system.variables.index(n)]]) for n, c in given.items())
    ]
    marked = [x for row, x in own if pairs[row.true].says(*_BEST)]
    cited = {each.sides[0].text for line in lines if line.says(*_BEST) for each in line.ordinals}
    marked += [
        x for row, x in own if cited & {e.sides[0].text for e in pairs[row.true].lines[0].ordinals}
    ]
    if not (given or conclusion.objective):
        if marked and set(marked) <= set(best):
            return conclusion, []
        if (
            not marked
            and "infeasible" not in conclusion.endings
            and conclusion.endings != (solution.status,)
        ):
            return conclusion, [
                NO_CONCLUSION.found(HALF, wanted='the best point and "z = ...", or "infeasible"')
            ]
        if not marked and (not all(lists) or solution.status == "unbounded"):
            return conclusion, []
    elif fitting and given:
        listed = any(
            gives(c, values) for e in pairs.values() for line in e.lines for c in line.numbers
        )
        unsaid = conclusion.objective is None and listed
        return conclusion, [] if unsaid else list(
            value_findings(conclusion.objective, values, HALF / 2)
        )
    elif fitting and conclusion.objective and gives(conclusion.objective, values):
        return conclusion, []
    told = (f"x = {vector_text(x)}, with z = {system.value_at(x)}" for x in reversed(best))
    return conclusion, [
        remarks.BEST_WRONG.found(HALF, expected=next(told, "infeasible: there is none"))
    ]


def _ends_right(solution: BasicSolutions, conclusion: Conclusion) -> bool:
    """A choice that is misjudged spoils the answer only if it changes the best."""
    value, cell = solution.objective, conclusion.objective
    return value is None or cell is None or cell.resembles(value)


def _table(system: EquationSystem, rows: Sequence[Row]) -> ReadTable:
    columns = ("det",) if system.rhs is None else system.variables
    cells = []
    for row in rows:
        numbers = (
            [row.determinant] if system.rhs is None else map(row.values.get, range(len(columns)))
        )
        kind = {True: "feasible", False: "infeasible", None: ""}[row.feasible]
        kind = "singular" if row.singular else kind + (", degenerate" if row.degenerate else "")
        cells.append((*(cell.text if cell else "" for cell in numbers), kind))
    labels = tuple(row.label for row in rows)
    return ReadTable(1, "Your list", "basis", (*columns, KIND), labels, tuple(cells))
