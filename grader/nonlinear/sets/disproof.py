"""Marking two points of a set, and the point between them that is outside it."""

from fractions import Fraction
from itertools import combinations

from grader.catalogue import ANSWER_ONLY, DIFFERENT_PROBLEM
from grader.nonlinear.points import Point as WrittenPoint
from grader.nonlinear.points import Points
from grader.nonlinear.sets import remarks
from grader.nonlinear.sets.sums import weighted_sums
from grader.records import Finding
from solver.algebra.text import vector_text
from solver.exact import ONE
from solver.linear.steps import Point
from solver.nonlinear.sets.counterexample import Counterexample, combined
from solver.nonlinear.sets.problem import PointSet, holds
from solver.nonlinear.trees import value_at
from solver.notation.printing import expression_text
from solver.syntax.expression import is_constant

HALF = Fraction(1, 2)
POINTS_TRIED = 8
WEIGHTS_TRIED = 3


def outside_point(points: Points, region: PointSet) -> tuple[WrittenPoint, Point] | None:
    """A written point, and its exact place, that is outside the set and between two inside."""
    written, weights = points.all[-POINTS_TRIED:], _weights(points)
    summed = [each for weighted in weighted_sums(points)[-1:] for each in weighted][:POINTS_TRIED]
    places = dict.fromkeys([*(each.values for each in written), *summed])
    for first, second in combinations(filter(region.contains, places), 2):
        j = max(range(len(first)), key=lambda j: abs(first[j] - second[j]))
        for each in written:
            for weight in (*weights, (each.values[j] - second[j]) / (first[j] - second[j])):
                between = combined(first, second, weight)
                if 0 < weight < 1 and each.is_at(between) and region.contains(between) is False:
                    return each, between
    return None


def disproof_findings(points: Points, region: PointSet, key: Counterexample) -> list[Finding]:
    points.script.placed.update(each.place[0] for each in points.groups)
    if found := outside_point(points, region):
        return substitution_findings(points, *found, region)
    example = (
        f"{vector_text(key.first)} and {vector_text(key.second)}, with {vector_text(key.between)}"
    )
    if len(points.all) < 2:
        return [
            remarks.NO_COUNTEREXAMPLE.found(ONE, also="choices", expected=example),
            remarks.NO_COMBINATION.found(ONE, expected=vector_text(key.between)),
            ANSWER_ONLY.found(),
        ]
    ends, rest = points.all[:2], points.all[2:]
    strangers = [each for each in ends if not region.contains(each.values)]
    findings = [
        remarks.POINT_NOT_IN_SET.found(
            ONE, written=each.text, expected=_broken(region, each.values)
        )
        for each in strangers
    ]
    tried = [combined(ends[0].values, ends[1].values, weight) for weight in _weights(points)]
    between = next((x for x in tried if rest and rest[0].is_at(x)), None)
    between = between or next((x for x in tried if region.contains(x) is False), tried[0])
    shown = vector_text(between)
    if region.contains(between) is not False:
        findings.append(remarks.COMBINATION_INSIDE.found(ONE, written=shown, expected=example))
    if not rest:
        findings.append(remarks.NO_COMBINATION.found(ONE, expected=shown))
    elif not any(each.is_at(between) for each in rest):
        findings.append(remarks.COMBINATION_WRONG.found(HALF, written=rest[0].text, expected=shown))
    elif region.contains(between) is False:
        findings += substitution_findings(points, rest[0], between, region)
    if len(strangers) == 2:
        findings.append(DIFFERENT_PROBLEM.found(differing=2, total=2))
    return findings


def substitution_findings(
    points: Points, written: WrittenPoint, point: Point, region: PointSet
) -> list[Finding]:
    """After the point, some number must be a side of a constraint that it breaks, or their gap."""
    values = region.named(point)
    broken = [each for each in region.conditions if holds(each, values) is False]
    start = next(each.place for each in points.groups if written in each.points)
    later = [e for e in points.script.statements if e.place >= start and e not in points.naming]
    # Of `1 + 1 = 3 < 4`, what counts is the 3.
    written_out = [side for each in later for side in each.sides[len(each.equal) - 1 :]]
    lines = points.script.document.part(start[0]).lines
    written_out += [points.script.algebra(e.sides[0]) for line in lines for e in line.ordinals]
    numbers = [side for side in written_out if side and side.number is not None]
    sides = [value_at(side, values) for each in broken for side in (each.left, each.gap)]
    sides += [value_at(each.right, values) for each in broken if not is_constant(each.right)]
    evident = any(isinstance(each.left, str) and is_constant(each.right) for each in broken)
    due = {way * side for side in sides if side is not None for way in (1, -1)}
    if evident or None in sides or any(each.matches(value) for each in numbers for value in due):
        return []
    column = expression_text(broken[0].left)
    named = (e for e in later if e.labels and points.about(e) == [written] and e.result)
    if wrong := next((e.result for e in named if e.result and e.result.number is not None), None):
        return [
            remarks.VALUE_WRONG.found(
                ONE, written=wrong.text, expected=sides[0], row=written.text, column=column
            )
        ]
    return [remarks.NOT_SUBSTITUTED.found(HALF, row=written.text, column=column, expected=sides[0])]


def _weights(points: Points) -> list[Fraction]:
    """Those that the script names, and then a half."""
    script = points.script
    values = [weight for each in weighted_sums(points) for weight in each.values()]
    values += [
        value.number
        for each in script.statements
        for name, value in script.assigned(each)
        if name not in script.variables and value.number is not None
    ]
    named = [each for each in values if 0 < each < 1][:WEIGHTS_TRIED]
    return list(dict.fromkeys([*named, *(1 - each for each in named), HALF]))


def _broken(region: PointSet, point: Point) -> str:
    values = region.named(point)
    return str(next(each for each in region.conditions if not holds(each, values)))
