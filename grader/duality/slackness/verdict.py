"""How a complementary-slackness answer ends: with the objective's value, or with a verdict."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from grader.catalogue import NO_CONCLUSION
from grader.document.blocks import Line
from grader.document.cells import cell_of
from grader.duality.slackness import remarks
from grader.duality.slackness.values import Values, broken_text, optimum_given
from grader.fit.conclusion import Asked, find_conclusion
from grader.follow.values import check
from grader.records import Finding
from solver.algebra.matrices import dot
from solver.duality.complementary_slackness import SlacknessSolution
from solver.duality.slackness import breaches
from solver.exact import ONE, ZERO
from solver.linear.problem import LinearProgram, point_text
from solver.syntax.written import Formula


def verdicts(lines: Sequence[Line]) -> tuple[tuple[bool, ...], list[Line]]:
    """Whether the script ends by calling the point optimal, and the lines that speak of it."""
    said = [(line, found) for line in lines if (found := _said(line))]
    labelled = [each for each in said if each[0].speaks_of("answer")]
    verdict = (labelled or said)[-1][1] if said else ()
    # After "not optimal" a student may go on to give the true optimum.
    if not labelled and verdict == (True,) and said[-1][0].numbers:
        denied = [found for line, found in said[-3:-1] if _denies(line)]
        verdict = denied[-1] if denied else verdict
    return verdict, [line for line, _ in said]


def evident_verdict(
    lines: Sequence[Line], values: Values, solution: SlacknessSolution
) -> tuple[bool, ...]:
    """Without a closing sentence: the objectives are shown to agree, or a limit to be broken."""
    task = solution.task
    if optimum_given(values, solution) is None:
        return (False,) if _shows_a_breach(lines, values, task.other) else ()
    best = task.own.value_at(task.point)
    return (True,) if any(e.matches(best) for line in lines[-3:] for e in line.numbers) else ()


def _shows_a_breach(lines: Sequence[Line], values: Values, other: LinearProgram) -> bool:
    """Whether a line such as `y1 = -6 < 0` sets the student's values against a limit they break."""
    broken = breaches(other, values.point)
    rows = [other.constraints[i] for i in broken.rows]
    pairs = [(values.point[j], ZERO) for j in broken.signs]
    pairs += [(dot(row.coefficients, values.point), row.rhs) for row in rows]
    return bool(values.cells) and any(
        cell_of(relation.result).matches(value) and cell_of(limit).matches(bound)
        for line in lines
        for relation in line.relations
        if relation.signs[-1:] in (("<",), (">",), ("≠",))
        and isinstance(limit := relation.sides[-1], Formula)
        for value, bound in pairs
    )


def _denies(line: Line) -> bool:
    return any(e.concept == "optimal" and e.denied and not e.supposed for e in line.mentions)


def _said(line: Line) -> tuple[bool, ...]:
    sure = [each for each in line.mentions if not each.supposed]
    optimal = [each for each in sure if each.concept == "optimal"]
    for word in (each for each in line.mentions if each.concept == "or"):
        if any(min(abs(e.start - word.end), abs(word.start - e.end)) < 3 for e in optimal):
            return True, False
    # A bare yes or no opens or ends its line. Elsewhere "no" only denies something.
    bare = [e for e in sure if line.text[e.end : e.end + 1] in ".,!:" or e.end - e.start > 4]
    answers = [(e.concept == "yes") != e.denied for e in bare if e.concept in ("yes", "no")]
    if _denies(line) or line.says("optimal"):
        return (not _denies(line) and False not in answers,)
    if line.says("infeasible") or any(e.concept == "dual-feasible" and e.denied for e in sure):
        return (False,)
    return tuple(answers[-1:]) if not any(each.signs for each in line.relations) else ()


def verdict_findings(
    said: tuple[bool, ...], values: Values, solution: SlacknessSolution, after_a_slip: bool
) -> Iterator[Finding]:
    task = solution.task
    if not said:
        yield NO_CONCLUSION.found(ONE, wanted='"optimal" or "not optimal"')
    elif len(said) > 1:
        yield remarks.HEDGED.found(ONE)
    elif said[0] == task.optimal:
        return
    elif solution.slacks.breaches:
        yield remarks.POINT_INFEASIBLE.found(ONE, broken=broken_text(task.own, task.point))
    elif after_a_slip and values.cells and said[0] == values.are_feasible(task.other):
        yield remarks.CARRIED.found(written="Your verdict is not the true one, but it")
    elif solution.partner.point is not None:
        partner = point_text(task.other, solution.partner.point)
        yield remarks.OPTIMUM_REJECTED.found(ONE, expected=partner, side=task.other_side)
    else:
        start, reason = solution.solved.start, "no solution of the conditions is"
        if start is not None and not solution.solved.free:
            reason = f"{point_text(task.other, start)} breaks {broken_text(task.other, start)}"
        yield remarks.CHECK_SKIPPED.found(ONE, side=task.other_side, reason=reason)


def objective_findings(
    lines: Sequence[Line], values: Values, solution: SlacknessSolution
) -> Iterator[Finding]:
    task, other = solution.task, solution.task.other
    best, followed = task.own.value_at(task.point), other.value_at(values.point)
    asked = Asked((*other.variables, *task.own.variables), other.objective_name, other_subjects=())
    # The last value that has the objective's name, or else its true value under any name or none.
    names = {other.objective_name, task.own.objective_name}
    named = (
        line for line in reversed(lines) if any(e.subject.lower() in names for e in line.relations)
    )
    stated = (find_conclusion([line], asked).objective for line in named)
    numbers = (each for line in lines for each in line.numbers)
    fitting = (each for each in numbers if each.matches(best) or each.matches(followed))
    cell = next(filter(None, stated), None) or next(fitting, None)
    spread = values.rounding * sum(map(abs, other.costs))
    if not values.cells and any(solution.partner.point or ()):
        yield NO_CONCLUSION.found(ONE, wanted="the value of each variable and of the objective")
    elif cell is None:
        yield remarks.OBJECTIVE_MISSING.found(Fraction(1, 2), expected=best)
    elif not cell.matches(best, spread) and check(cell, best, followed).standing == "slip":
        yield remarks.OBJECTIVE_WRONG.found(Fraction(1, 2), written=cell.text, expected=best)
