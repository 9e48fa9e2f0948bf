"""The marker for convex sets, convex combinations and extreme points."""

from grader.catalogue import DIFFERENT_PROBLEM
from grader.document.blocks import Document
from grader.nonlinear.finding_points import find_points
from grader.nonlinear.points import Points
from grader.nonlinear.reading import script_of
from grader.nonlinear.sets import remarks
from grader.nonlinear.sets.copies import copy_findings
from grader.nonlinear.sets.corners import extreme_findings
from grader.nonlinear.sets.disproof import disproof_findings, outside_point, substitution_findings
from grader.nonlinear.sets.proof import curvature_findings, proof_findings
from grader.nonlinear.sets.verdict import is_argued, verdict_findings, verdicts_in
from grader.nonlinear.sets.weights import combination_findings
from grader.records import Finding, Marking
from grader.scheme import Part
from solver.errors import InputError
from solver.nonlinear.convex_set import Instructions, SetSolution
from solver.nonlinear.sets.corners import Combination
from solver.nonlinear.sets.counterexample import Counterexample
from solver.nonlinear.sets.proofs import Reason

_WORDS = ("not convex", "convex")
_PARTS: dict[str, dict[Part, str]] = {
    "convex": {
        "setup": "the set as an intersection, or two of its points",
        "choices": "why each constraint gives a convex set, or a combination that is outside",
        "arithmetic": "the Hessians, or the combination and the constraint's value there",
        "conclusion": "the verdict",
    },
    "combination": {
        "setup": "the equations for the weights",
        "arithmetic": "their solution",
        "conclusion": "the verdict",
    },
    "extreme": {
        "choices": "telling the extreme points from the other candidates",
        "arithmetic": "working out the candidates",
        "conclusion": "the full list",
    },
}


def parts(solution: SetSolution, instructions: Instructions) -> dict[Part, str]:
    return _PARTS[solution.region.task]


def mark(solution: SetSolution, instructions: Instructions, document: Document) -> Marking:
    region, key = solution.region, next(iter(solution.steps), None)
    script = script_of(document, region.variables)
    if region.task == "extreme":
        findings = extreme_findings(script, solution)
    elif isinstance(key, Combination):
        findings = combination_findings(find_points(script), key)
    else:
        points = find_points(script)
        findings = _convexity_findings(points, solution)
        if not any(each.code == DIFFERENT_PROBLEM.code for each in findings):
            findings += copy_findings(points, region)
    reading = tuple(line.shown for line in document.lines)
    return Marking(tuple(findings), reading, frozenset(script.placed))


def _convexity_findings(points: Points, solution: SetSolution) -> list[Finding]:
    region, script = solution.region, points.script
    said = verdicts_in(script, ("convex",))
    if solution.convex is None:
        # The student may have found the points that the search did not.
        if found := outside_point(points, region):
            verdict = verdict_findings(said, False, None, _WORDS)
            return [*substitution_findings(points, *found, region), *verdict]
        if script.says("undecided") and len(script.document.lines) == 1:
            return [remarks.FOR_A_TUTOR.found()]
        raise InputError("no rule decides whether this set is convex.")
    verdict = verdict_findings(said, solution.convex, None, _WORDS)
    key = next(iter(solution.steps), None)
    if not isinstance(key, Counterexample):
        reasons = solution.steps_of(Reason)
        return [*proof_findings(script, reasons, bool(points.all)), *verdict]
    if len(points.all) < 2 and (findings := curvature_findings(script, region)):
        return [*findings, *verdict]
    findings = disproof_findings(points, region, key)
    if said == {False} and len(points.all) < 2 and is_argued(script):
        findings.append(remarks.FOR_A_TUTOR.found())
    return [*findings, *verdict]
