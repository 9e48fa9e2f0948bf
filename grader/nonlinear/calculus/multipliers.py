"""The multipliers' values, and the point that each belongs to."""

from collections.abc import Iterator, Sequence

from grader.fit.assignments import headed_values
from grader.follow.values import check
from grader.nonlinear.calculus.found import (
    Found,
    ledger_at,
    value_slip,
)
from grader.nonlinear.calculus.stationarity import Conditions
from grader.nonlinear.expressions import Algebra, algebra_in
from grader.nonlinear.points import Point, Points
from grader.nonlinear.statements import Script, Statement
from grader.records import Finding
from solver.nonlinear.calculus.candidates import Candidate


def multiplier_findings(
    script: Script,
    points: Points,
    found: dict[Point, Found],
    conditions: Conditions,
    true: Sequence[Candidate],
) -> Iterator[Finding]:
    """A value goes to the points that it is right for. Else it is a slip for the one beside it."""
    names = conditions.convention.terms
    values = [
        (s, n, v) for s in script.statements for n, v in multipliers_in(script, s, list(names))
    ]
    firsts = {each.line: each for each in script.statements}
    for table in script.document.typed_tables:
        for line, cells in headed_values(table, (*script.letters, *names)):
            row = (
                (n, algebra_in(cell)) for n, cell in cells.items() if n in names and line in firsts
            )
            values += [(firsts[line], name, value) for name, value in row if value]
    unexplained = []
    for statement, name, value in values:
        cell = value.cell()
        right = [each for each in found.values() if cell.resembles(each.ledger.own[name])]
        for point in right:
            point.multipliers.setdefault(name, value)
        if right or not value.number:
            script.placed.add(statement.line.number)
        else:
            unexplained.append((statement, name, value))
    slipped = set()
    # A case may be rejected on its multiplier, before its point is worked out.
    failing = [ledger_at(e, conditions).true for e in true if e.fault] if unexplained else []
    for statement, name, value in unexplained:
        if any(value.matches(each[name]) for each in failing):
            script.placed.add(statement.line.number)
            continue
        near = [points.group_of(statement), *points.around(statement.place)]
        beside = (found[p] for group in near if group for p in group.points if p in found)
        lacking = (e for e in beside if name not in e.multipliers and e.ledger.own[name])
        if (each := next(lacking, None)) and each.candidate.multipliers:
            each.multipliers[name] = value
            script.placed.add(statement.line.number)
            checked = check(value.cell(), None, each.ledger.own[name])
            each.ledger.own[name] = each.ledger.digits[name] = checked.own
            if each.exact and each not in slipped and not conditions.own:
                slipped.add(each)
                yield value_slip(each.point.text, name, value, checked.expected)


def multipliers_in(
    script: Script, statement: Statement, names: list[str]
) -> list[tuple[str, Algebra]]:
    """As `λ1 = 2`, as `λ = (2, 0)`, after a point's coordinates, or under a table's headings."""
    given = [(name, value) for name, value in script.assigned(statement) if name in names]
    entries, size = script.vector(statement.relation.equal[-1]), len(script.variables)
    if given or not names or any(each.number is None for each in entries):
        return given
    if len(entries) == size + len(names):
        return list(zip(names, entries[size:], strict=True))
    whole = statement.relation.subject == names[0][0] and len(entries) == len(names)
    return list(zip(names, entries, strict=True)) if whole else []
