"""The values that a script gives the objective, and the point that each is for."""

from collections.abc import Sequence
from fractions import Fraction

from grader.follow.values import Checked, check
from grader.nonlinear.calculus import remarks
from grader.nonlinear.calculus.found import STEP, Found
from grader.nonlinear.calculus.record import CalculusWork
from grader.nonlinear.calculus.wording import number_text
from grader.nonlinear.expressions import Algebra
from grader.nonlinear.statements import Statement
from grader.records import Finding
from solver.exact import ONE, ZERO
from solver.nonlinear.trees import value_at

_MOST_SEARCHED = 60
_OF_THE_OBJECTIVE = {"objective", "a-maximum", "a-minimum"}


def is_closing(work: CalculusWork, statement: Statement) -> bool:
    words = work.script.in_sentence(statement.sentence)
    said = any(each.asserts("optimal", "global", "maximum", "minimum") for each in words)
    return said or work.script.in_answer(statement.place) or "*" in statement.text


def is_other_extreme(work: CalculusWork, statement: Statement) -> bool:
    """A script may give the minimum too, where only the maximum is asked for."""
    other = {"min": "a-maximum", "max": "a-minimum"}.get(work.solution.problem.sense)
    return other in statement.called


def may_be_value(work: CalculusWork, statement: Statement) -> bool:
    number = statement.result is not None and statement.result.number is not None
    assigned = statement.relation.subject in (
        *work.script.letters,
        *work.conditions.convention.terms,
    )
    return number and not assigned and statement not in work.candidates.points.naming


def is_named_value(work: CalculusWork, statement: Statement) -> bool:
    """As in `f(1, 2) = 3`, `zmax = 3` or "the minimum value is 3"."""
    name = statement.relation.subject.lower()
    names = {work.solution.problem.objective_name.lower(), "f", "z"} - set(work.script.letters)
    if name:
        spelled = any(name in (each, f"{each}max", f"{each}min", f"{each}opt") for each in names)
        return spelled and not _is_another(work, statement)
    alone = len(statement.relation.equal) == len(statement.sides) and all(
        each is None or not each.names for each in statement.sides
    )
    others = statement.introduced_by & {"multiplier", "constraint", "minor", "determinant", "case"}
    return alone and not others and bool(statement.called & _OF_THE_OBJECTIVE)


def _is_another(work: CalculusWork, statement: Statement) -> bool:
    """`F` may be the name of a constraint's function."""
    subject, problem = statement.relation.subject, work.solution.problem
    return subject != problem.objective_name and any(
        each.relation.subject == subject and result.names and not result.matches(problem.objective)
        for each, result in work.script.results[:_MOST_SEARCHED]
    )


def objective_at(work: CalculusWork, found: Found, version: str = "own") -> Fraction:
    return value_at(work.solution.problem.objective, getattr(found.ledger, version)) or ZERO


def checked_value(work: CalculusWork, found: Found, statement: Statement) -> Checked[Fraction]:
    written = statement.result or Algebra("", ZERO)
    true, own, digits = (objective_at(work, found, each) for each in ("true", "own", "digits"))
    return check(written.cell(), true, own, digits)


def objective_values(
    work: CalculusWork, stated: Sequence[Statement], chosen: Sequence[Found]
) -> tuple[dict[Found, Fraction], list[Finding]]:
    """A number is a point's value because it is right. A wrong one must be called the value."""
    found, points = work.candidates.found, work.candidates.points
    values: dict[Found, Fraction] = {}
    slips: dict[Found, Finding] = {}
    for statement in stated:
        group, named = points.group_of(statement), is_named_value(work, statement)
        beside = [found[each] for each in points.about(statement) if each in found]
        in_sentence = group is not None and group.sentence == statement.sentence
        closing = is_closing(work, statement)
        first = points.groups[0].place if points.groups else statement.place
        # Under a name of the student's own, such as "output", it must be right and follow a point.
        own = statement.place > first and statement.result and statement.result.number
        if not named and not (closing and not statement.relation.subject):
            if own and _stands_alone(statement):
                checks = {e: checked_value(work, e, statement) for e in (*beside, *chosen)}
                values = {e: c.own for e, c in checks.items() if c.standing != "slip"} | values
            continue
        subjects = beside if in_sentence else [*chosen, *beside] if closing else [*beside, *chosen]
        tried = (
            subjects if in_sentence and statement.relation.subject else [*subjects, *found.values()]
        )
        results = ((each, checked_value(work, each, statement)) for each in tried)
        right = {each: result.own for each, result in results if result.standing != "slip"}
        named = named and not is_other_extreme(work, statement)
        if named and not right and subjects and not any(each in slips for each in subjects):
            checked = checked_value(work, subjects[0], statement)
            values[subjects[0]] = checked.own
            slips[subjects[0]] = remarks.VALUE.found(
                ONE,
                step=STEP,
                row=subjects[0].point.text,
                column="f",
                written=checked.written,
                expected=number_text(checked.expected),
            )
        values = right | values
        if right or (named and subjects):
            work.script.placed.add(statement.line.number)
    return values, list(slips.values())


def _stands_alone(statement: Statement) -> bool:
    """As against the right side of an equation or an inequality."""
    solved = any(
        each and not isinstance(each.value, str) and each.names for each in statement.sides
    )
    return not solved and len(statement.equal) == len(statement.sides)
