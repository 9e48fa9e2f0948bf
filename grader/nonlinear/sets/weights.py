"""Marking the weights of a convex combination, or the proof that there are none."""

from fractions import Fraction

from grader.catalogue import ANSWER_ONLY, NO_PROGRESS
from grader.nonlinear.points import Points
from grader.nonlinear.sets import remarks
from grader.nonlinear.sets.sums import gives, weighted_sums
from grader.nonlinear.sets.verdict import is_argued, verdict_findings, verdicts_in
from grader.nonlinear.sets.weight_equations import Weights, equation_findings, find_weights
from grader.nonlinear.statements import Script
from grader.records import Finding
from solver.algebra.matrices import dot
from solver.algebra.text import vector_text
from solver.exact import ONE, ZERO
from solver.linear.steps import Point
from solver.nonlinear.sets.corners import Combination
from solver.nonlinear.trees import value_at

HALF = Fraction(1, 2)
WORDS = ("no", "yes")


def combination_findings(points: Points, key: Combination) -> list[Finding]:
    script, inside = points.script, key.separator is None
    said = verdicts_in(script, ("convex", "combination", "inside", "not-inside"))
    posed = find_weights(script, key)
    sums = [each for each in weighted_sums(points) if set(each) <= set(key.of)]
    spelled = tuple(sums[-1].get(each, ZERO) for each in key.of) if sums else None
    weights = spelled if spelled and gives(spelled, key.point, key.of) else posed.values or spelled
    if not inside and not weights and separates(script, key):
        return verdict_findings(said, inside, None, WORDS)
    # A sum in numbers that gives the point shows the equations and their solution at once.
    findings = [] if spelled else list(equation_findings(script, posed, key))
    if weights is None:
        findings += [
            remarks.NO_WEIGHTS.found(ONE),
            (NO_PROGRESS if posed.equations else ANSWER_ONLY).found(),
        ]
        if is_argued(script):
            findings.append(remarks.FOR_A_TUTOR.found())
        return findings + verdict_findings(said, inside, None, WORDS)
    slipped = any(each.kind == "slip" for each in findings)
    faults = [] if slipped and _solves_own(posed, weights) else _weight_findings(weights, key)
    if faults and faults[0].code == remarks.SUM_IGNORED.code:
        findings = [each for each in findings if each.row != "the sum"]
    elif not faults and not inside and not key.weights:
        # One solution with a negative weight proves nothing where there are many.
        faults = [remarks.NO_WEIGHTS.found(HALF), remarks.FOR_A_TUTOR.found()]
    if said == {True} and not inside and min(weights) < 0:
        return [*findings, *faults, remarks.NEGATIVE_ACCEPTED.found(ONE, written=str(min(weights)))]
    shown = min(weights) >= 0 if findings or faults else None
    return [*findings, *faults, *verdict_findings(said, inside, shown, WORDS)]


def separates(script: Script, key: Combination) -> bool:
    """Whether some linear inequality holds at each of the points, but not at the point."""
    for statement in script.statements:
        for at, relation in enumerate(statement.relation.signs):
            left, right = (e.polynomial if e else None for e in statement.sides[at : at + 2])
            if left is None or right is None or relation[0] not in "<>":
                continue
            gap = (left - right) * (1 if relation[0] == "<" else -1)
            if gap.degree == 1 and gap.variables <= set(script.variables):
                places = (dict(zip(script.variables, x, strict=True)) for x in (*key.of, key.point))
                *gaps, own = map(gap.at, places)
                if max(gaps) <= 0 < own:
                    return True
    return False


def _solves_own(posed: Weights, weights: Point) -> bool:
    values = {str(name): value for name, value in zip(posed.unknowns, weights, strict=False)}
    return all(value_at(each.tree, values) == 0 for each in posed.equations)


def _weight_findings(weights: Point, key: Combination) -> list[Finding]:
    if gives(weights, key.point, key.of):
        return []
    reached = tuple(dot(weights, column) for column in zip(*key.of, strict=True))
    if reached == key.point:
        return [remarks.SUM_IGNORED.found(HALF, also="arithmetic", written=str(sum(weights)))]
    written, expected = (
        ", ".join(map(str, weights)),
        f"{vector_text(reached)}, and add up to {sum(weights)}",
    )
    return [remarks.WEIGHTS_WRONG.found(HALF, written=written, expected=expected)]
