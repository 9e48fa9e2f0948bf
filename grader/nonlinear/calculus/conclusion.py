"""Objective values, and the claim to a global optimum."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from grader.catalogue import NO_CONCLUSION
from grader.document.blocks import Line
from grader.fit.conclusion import endings_in
from grader.nonlinear.calculus import judgements, remarks
from grader.nonlinear.calculus.cases import is_kept_by_slip
from grader.nonlinear.calculus.found import Found, is_same
from grader.nonlinear.calculus.objective_values import (
    checked_value,
    is_closing,
    is_named_value,
    is_other_extreme,
    may_be_value,
    objective_at,
    objective_values,
)
from grader.nonlinear.calculus.reasons import reason_findings
from grader.nonlinear.calculus.record import CalculusWork
from grader.nonlinear.calculus.verdicts import Saying, all_said, is_rejected, nature_said
from grader.nonlinear.calculus.wording import number_text, point_text
from grader.nonlinear.expressions import sign
from grader.nonlinear.points import Point
from grader.nonlinear.statements import Statement
from grader.records import Finding
from solver.exact import ONE

_PART = Fraction(1, 4)
_EXTREME = {"min": "least", "max": "greatest"}


@dataclass(frozen=True)
class Conclusion:
    """`chosen` are put forward as optimal. `values` are those that the student has for f."""

    chosen: Sequence[Found]
    values: dict[Found, Fraction]
    findings: Sequence[Finding]
    is_right: bool = False


def conclude(work: CalculusWork) -> Conclusion:
    stated = [each for each in work.script.statements if may_be_value(work, each)]
    points = [] if work.is_classifying else _put_forward(work, stated)
    chosen = [work.candidates.found[each] for each in points if each in work.candidates.found]
    values, findings = objective_values(work, stated, chosen)
    if work.is_classifying:
        if not work.solution.complete:
            findings.append(remarks.KEY_UNDECIDED.found(what="which points there are"))
        return Conclusion(chosen, values, findings)
    best = work.solution.verdict.best if work.solution.verdict else ()
    right = all(e.exact and any(is_same(e.candidate, b) for b in best) for e in chosen)
    findings += _optimum(work, points, chosen, values)
    return Conclusion(chosen, values, findings, right and 0 < len(chosen) == len(points))


def _put_forward(work: CalculusWork, stated: Sequence[Statement]) -> list[Point]:
    """Those in the answer; or the last to be called optimal; or the one that the working leaves."""
    sense, found = work.solution.problem.sense, work.candidates.found
    against = {"min", "max", "saddle", "reject", "beaten", *_EXTREME.values()} - {
        sense,
        _EXTREME[sense],
    }
    fitting = [
        e
        for e in work.said
        if e.named and (not e.said & against or (sense in e.said and "global" in e.said))
        if any(each in found or each in work.candidates.strays for each in e.group.points)
    ]
    called = [
        e for e in fitting if e.said & {"optimal", sense, _EXTREME[sense]} and "local" not in e.said
    ]
    answered = [each for each in fitting if each.in_answer]
    overall = [each for each in fitting if "global" in each.said]
    for tier in (
        [e for e in answered if e in overall],
        [e for e in answered if e in called],
        answered,
    ):
        if tier:
            return _points_of(tier)
    left = [
        point
        for point, each in found.items()
        if not is_rejected(point, work.said) and "beaten" not in all_said(point, work.said)
        if not nature_said(point, work.said) & against
        if not each.candidate.fault
        or all_said(point, work.said) & {"keep", "sound", "optimal", "global"}
    ]
    last = next(reversed(overall or called), None)
    closing = [
        each
        for each in stated
        if is_closing(work, each) and (not last or each.sentence > last.sentence)
        if is_named_value(work, each) or not each.relation.signs
        if not is_other_extreme(work, each)
    ]
    unrejected = [each for each in found if "reject" not in all_said(each, work.said)]
    for points in (left or _sound(work), [] if last else unrejected):
        for each in reversed(closing):
            if valued := [
                e for e in points if checked_value(work, found[e], each).standing != "slip"
            ]:
                return valued
    # If the point last called best is not sound, prefer a sound one that is named after it.
    if last and not set(last.group.points) & set(_sound(work)):
        later = _points_of([each for each in fitting if each.sentence > last.sentence][-1:])
        if sound := [each for each in later if each in _sound(work)]:
            return sound
    if last:
        return _points_of([e for e in overall or called if e.sentence == last.sentence])
    wrongly = [each for each in work.said if each.named and each.in_answer]
    return _points_of(wrongly) or _the_one_left(work, left)


def _sound(work: CalculusWork) -> list[Point]:
    return [each.point for each in work.candidates.sound]


def _the_one_left(work: CalculusWork, left: list[Point]) -> list[Point]:
    found = work.candidates.found
    left = [each for each in left if not found[each].candidate.fault] or left[-1:]
    if len({objective_at(work, found[each]) for each in left}) < 2:
        return left
    pointed = [each for each in work.said if each.said & {"global", "optimal"}][-1:]
    valued = objective_values(
        work, [e for e in work.script.statements if may_be_value(work, e)], []
    )[0]
    # Once the values are compared, the verdict may be in words that we do not know.
    best = [e for e in left if found[e] in valued and _is_best(work, found[e], valued)]
    named = [point for each in work.said if each.named for point in each.group.points]
    again = [each for each in best if named.count(each) > 1 or each is named[-1]]
    return [each for each in _points_of(pointed) if each in left] or again


def _points_of(said: Sequence[Saying]) -> list[Point]:
    return list(dict.fromkeys(point for each in said for point in each.group.points))


def _optimum(
    work: CalculusWork,
    points: Sequence[Point],
    chosen: Sequence[Found],
    values: dict[Found, Fraction],
) -> Iterator[Finding]:
    solution, script = work.solution, work.script
    closing = [line for line in script.document.lines if script.in_answer((line.number, 0))]
    endings = _endings(closing[:2] if points else closing or script.document.lines[-1:])
    if solution.status == "undecided":
        yield remarks.KEY_UNDECIDED.found(what="whether there is an optimum")
    elif solution.status != "optimal":
        yield from _without_optimum(work, closing, bool(points))
    elif not points and not endings:
        yield NO_CONCLUSION.found(ONE, wanted="the optimal point and the value there")
    elif endings or len(chosen) < len(points) or not all(_is_best(work, e, values) for e in chosen):
        written = ", ".join([*endings, *(each.text for each in points)])
        best = " or ".join(map(point_text, solution.verdict.best if solution.verdict else ()))
        # A false point after the right one was found is miscopied, and no error of method.
        miscopied = not chosen and any(_is_best(work, e, values) for e in work.candidates.sound)
        yield judgements.OPTIMUM.found(ONE, written=written, expected=best, mended=miscopied)
    else:
        if not any(each in values for each in chosen):
            yield judgements.VALUE_MISSING.found(_PART, expected=number_text(solution.objective))
        yield from reason_findings(script, solution)


def _endings(lines: Sequence[Line]) -> list[str]:
    """Other than an optimum."""
    endings: list[str] = [each for each in endings_in(lines) if each != "optimal"]
    denied = any(e.denied and e.concept == "attained" for line in lines for e in line.mentions)
    return [*endings, "not attained"] if denied else endings


def _is_best(work: CalculusWork, found: Found, values: dict[Found, Fraction]) -> bool:
    """Truly optimal, or the best of the student's own candidates by the values that they have."""
    if found.candidate.fault:
        feasible = not work.setting.limits or work.setting.broken(found.at) is None
        return is_kept_by_slip(work, found) or (not found.exact and feasible)
    best = work.solution.verdict.best if work.solution.verdict else ()
    if any(is_same(found.candidate, each) for each in best):
        return True

    def cost(each: Found) -> Fraction:
        return work.setting.direction * values.get(each, objective_at(work, each))

    return all(sign(cost(found) - cost(each)) <= 0 for each in work.candidates.sound)


def _without_optimum(
    work: CalculusWork, closing: Sequence[Line], has_point: bool
) -> Iterator[Finding]:
    lines, status = closing or work.script.document.lines[-2:], work.solution.status
    endings = _endings(lines)
    extremes = ("a-minimum", "a-maximum", "optimal", "exists")
    denied = any(e.denied and e.concept in extremes for line in lines for e in line.mentions)
    if endings == [status] or (denied and not endings):
        return
    if endings or closing or has_point:
        yield judgements.OPTIMUM.found(
            ONE, written=", ".join(endings) or "an optimum", expected=status
        )
    else:
        yield NO_CONCLUSION.found(ONE, wanted="the optimum, or why there is none")
