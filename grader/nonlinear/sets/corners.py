"""Marking a list of extreme points, and the working that finds them."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations

from grader.catalogue import ANSWER_ONLY, DIFFERENT_PROBLEM, NO_CONCLUSION
from grader.nonlinear.calculus.verdicts import all_said, sayings
from grader.nonlinear.finding_points import find_points
from grader.nonlinear.points import Group, Points
from grader.nonlinear.points import Point as WrittenPoint
from grader.nonlinear.sets import remarks
from grader.nonlinear.sets.sums import gives, weighted_sums
from grader.nonlinear.sets.verdict import is_argued
from grader.nonlinear.statements import Script
from grader.records import Finding
from solver.algebra.text import vector_text
from solver.exact import ONE, ZERO
from solver.linear.steps import Point
from solver.nonlinear.convex_set import SetSolution
from solver.nonlinear.sets.corners import Combination, Meeting

HALF = Fraction(1, 2)


def extreme_findings(script: Script, solution: SetSolution) -> list[Finding]:
    true, met = solution.extreme_points or (), solution.steps_of(Meeting)
    known = list(dict.fromkeys([*true, *(each.point for each in met), *solution.region.hull]))
    points = find_points(script, known)
    script.placed.update(each.place[0] for each in points.groups)
    listed, working = _listed(points)
    places = {each: known[each.known] for each in points.all if each.known is not None}
    omitted = [x for x in true if x not in map(places.get, listed)]
    worked = {places.get(each, each.values) for group in working for each in group.points}
    share = Fraction(1, max(len(true), 2))
    findings, excused = [], []
    for stranger in (each for each in listed if places.get(each) not in true):
        breaks = next((e.breaks for e in met if e.point == places.get(stranger)), None)
        if breaks:
            broken = solution.region.conditions[breaks - 1]
            findings.append(
                remarks.CORNER_INFEASIBLE.found(
                    2 * share, also="conclusion", written=stranger.text, expected=broken
                )
            )
        elif omitted and worked and met:
            excused.append(_nearest(stranger, omitted))
            omitted.remove(excused[-1])
            findings.append(
                remarks.CORNER_WRONG.found(
                    share, written=stranger.text, expected=vector_text(excused[-1])
                )
            )
        else:
            findings.append(_not_extreme(stranger, solution, 2 * share))
    if len(excused) > 1 and len(excused) * 3 > len(true):
        findings.append(DIFFERENT_PROBLEM.found(differing=len(excused), total=len(true)))
    if not listed and not script.says("none") and not any(e.denies("corner") for e in script.words):
        findings.append(NO_CONCLUSION.found(ONE, wanted='"Answer:" and the extreme points'))
    else:
        findings += [
            remarks.CORNER_NOT_LISTED.found(share, expected=vector_text(x)) for x in omitted
        ]
    return [*findings, *_working_findings(points, worked | set(excused), solution)]


def _listed(points: Points) -> tuple[list[WrittenPoint], list[Group]]:
    """The closing list, or else every point that is not rejected; and those worked out."""
    script = points.script
    said = sayings(script, points)
    headings = [each.place for each in script.words if each.asserts("corner")]
    start = max(headings, default=None) if script.answer_start is None else (script.answer_start, 0)
    groups = [each for each in points.groups if start is not None and each.place >= start]
    closed = script.answer_start is not None or sum(len(each.points) for each in groups) > 1
    rejected = {e for e in points.all if all_said(e, said) & {"reject", "saddle"}}
    if closed:
        named = [
            e for e in said if e.named and e.group in groups and not e.said & {"reject", "saddle"}
        ]
        listed = list(dict.fromkeys(point for each in named for point in each.group.points))
    else:
        listed = [each for each in points.all if each.firm and each not in rejected]
    # A point is worked out if its line, or the one before, says which boundaries give it.
    equations = (e for e in script.statements if "=" in e.relation.signs and not e.relation.matrix)
    lines = {
        e.line.number + later
        for e in equations
        for later in (0, 1)
        if not later or not script.in_answer((e.line.number + 1, 0))
    }
    lines |= {each.line.number for each in script.words if each.concept in ("meet", "constraint")}
    lines |= {line.number for line in script.document.lines if line.ordinals or line.cells}
    working = [
        e for e in points.groups if e.place[0] in lines and not (e in groups and len(e.points) > 2)
    ]
    return listed, working


def _nearest(written: WrittenPoint, omitted: Sequence[Point]) -> Point:
    return min(
        omitted, key=lambda x: sum(abs(a - b) for a, b in zip(x, written.values, strict=True))
    )


def _not_extreme(written: WrittenPoint, solution: SetSolution, share: Fraction) -> Finding:
    region = solution.region
    inner = written.values in region.hull if region.hull else region.contains(written.values)
    reason = "it lies between other points of the set" if inner else "it is not a corner"
    return remarks.NOT_EXTREME.found(share, also="conclusion", written=written.text, reason=reason)


def _working_findings(
    points: Points, worked: set[Point], solution: SetSolution
) -> Iterator[Finding]:
    if solution.region.hull:
        inner = [e for e in solution.steps if isinstance(e, Combination) and not e.separator]
        sums = [*weighted_sums(points), *_midpoints(points)]
        due = {each.point: any(_combines(weights, each) for weights in sums) for each in inner}
    else:
        # No working is expected for the origin.
        due = {x: x in worked for x in solution.extreme_points or () if any(x)}
    for point in (each for each, done in due.items() if not done):
        yield remarks.CORNER_NOT_FOUND.found(
            Fraction(1, len(due)), also="choices", expected=vector_text(point)
        )
    if due and not any(due.values()):
        yield ANSWER_ONLY.found()
        if is_argued(points.script):
            yield remarks.FOR_A_TUTOR.found()


def _combines(weights: dict[Point, Fraction], inner: Combination) -> bool:
    ordered = [weights.get(each, ZERO) for each in inner.of]
    return (
        set(weights) <= set(inner.of)
        and min(ordered) >= 0
        and gives(ordered, inner.point, inner.of)
    )


def _midpoints(points: Points) -> Iterator[dict[Point, Fraction]]:
    """Any two points of a sentence that speaks of a midpoint."""
    for sentence in {each.sentence for each in points.script.words if each.asserts("midpoint")}:
        named = [
            p.values for each in points.groups if each.sentence == sentence for p in each.points
        ]
        yield from (dict.fromkeys(pair, HALF) for pair in combinations(named[:4], 2))
