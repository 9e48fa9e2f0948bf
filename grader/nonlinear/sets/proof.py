"""Marking a proof of convexity that goes constraint by constraint."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from grader.catalogue import ANSWER_ONLY, DIFFERENT_PROBLEM
from grader.document.names import tidy
from grader.nonlinear.expressions import Algebra
from grader.nonlinear.forms.classes import classes_said, shapes_said
from grader.nonlinear.forms.matrices import Square, square_matrices
from grader.nonlinear.sets import remarks
from grader.nonlinear.sets.verdict import is_argued
from grader.nonlinear.statements import Script
from grader.records import Finding
from solver.algebra.matrices import Matrix, determinant
from solver.algebra.minors import INDEFINITE
from solver.exact import ONE
from solver.nonlinear.quadratic.program import constant_hessian
from solver.nonlinear.sets.problem import PointSet
from solver.nonlinear.sets.proofs import Reason

HALF = Fraction(1, 2)

_WANTED = {
    "linear": "it is linear, so it is a half-space or a hyperplane",
    "hessian": "its Hessian's definiteness makes it a level set of a convex function",
    "function": "it keeps a convex function at or below zero",
    "cone": "it keeps a norm below a linear function",
}


def proof_findings(script: Script, reasons: Sequence[Reason], has_points: bool) -> list[Finding]:
    size = len(script.variables)
    squares = [e for e in square_matrices(script) if len(e.rows) == size and not e.names]
    script.placed.update(number for each in squares for number in each.lines)
    findings = list(_hessian_findings(script, squares, reasons)) if size > 1 else []
    given = set(_reasons_given(script))
    unsaid = [each for each in reasons if each.because not in given]
    curved = any(each.because != "linear" for each in reasons)
    for each in {each.because: each for each in unsaid}.values():
        minor = each.because == "linear" and curved
        findings.append(
            remarks.NO_REASON.found(
                HALF if minor else ONE,
                part="setup" if minor else None,
                also=None if minor or each.hessian else "arithmetic",
                row=str(each.constraint),
                reason=_WANTED[each.because],
            )
        )
    joined = script.says("meet") or any(
        "∩" in line.text or (line.says("both") and line.says("convex"))
        for line in script.document.lines
    )
    if len(reasons) > 1 and not joined:
        findings.append(remarks.NO_INTERSECTION.found(HALF / 2))
    texts = [tidy(each.text) for each in script.statements]
    by_definition = any(f"1-{name}" in text for name in script.unknowns for text in texts)
    if reasons and len(unsaid) == len(reasons) and not squares:
        if has_points and not by_definition:
            script.placed.update(each.line.number for each in script.statements)
            return [
                remarks.EXAMPLE_IS_NO_PROOF.found(ONE),
                remarks.NO_PROOF.found(Fraction(3, 4), also="arithmetic"),
            ]
        findings += [remarks.NO_PROOF.found(ONE, also="arithmetic"), ANSWER_ONLY.found()]
    lost = any(each.kind == "missing" and each.part != "setup" for each in findings)
    if lost and (by_definition or is_argued(script)):
        findings.append(remarks.FOR_A_TUTOR.found())
    return findings


def _reasons_given(script: Script) -> Iterator[str]:
    shapes = [each for each in shapes_said(script, "g") if each.word.mention.asserted]
    of_function = any({"function", "other"} & set(each.subjects) for each in shapes)
    classes = classes_said(script.words)
    if script.says("linear"):
        yield "linear"
    signs = any(each.concept in ("minor", "eigenvalue", "determinant") for each in script.words)
    compared = any(
        each.relation.subject.startswith(("D", "Δ", "det")) for each in script.statements
    )
    shaped = of_function or script.says("norm")
    if INDEFINITE not in classes and (classes or signs or compared or shaped):
        yield "hessian"
    if of_function:
        yield "function"
    if shaped:
        yield "cone"


def curvature_findings(script: Script, region: PointSet) -> list[Finding]:
    """For a Hessian that is offered on a set that is not convex. It is work, but no disproof."""
    names, forms = region.variables, (each.polynomial for each in region.conditions)
    hessians = [constant_hessian(each, names) for each in forms if each and each.degree == 2]
    squares = [e for e in square_matrices(script) if len(e.rows) == len(names) and not e.names]
    if not any(_misfit(each, hessian) < 2 for each in squares for hessian in hessians):
        return []
    script.placed.update(each.line.number for each in script.statements)
    return [remarks.HESSIAN_IS_NO_DISPROOF.found(ONE), remarks.NO_POINTS.found(Fraction(3, 4))]


def _is_implied(script: Script, reason: Reason) -> bool:
    """By its entries one by one, its determinant or a sum of squares; or evident, if diagonal."""
    rows, results = reason.hessian, [each for _, each in script.results]
    if not any(a for i, row in enumerate(rows) for a in row[:i]):
        return script.says("norm", "composed") or _has_all(results, rows)
    whole = determinant(rows) or None
    forms = (e.polynomial for e in results if ")^2" in e.text)
    squared = [constant_hessian(e, script.variables) for e in forms if e and e.degree == 2]
    return (
        _has_all(results, rows)
        or any(each.matches(whole) for each in results)
        or rows in squared
        or tuple(tuple(-a for a in row) for row in rows) in squared
    )


def _has_all(results: Sequence[Algebra], rows: Matrix) -> bool:
    entries = {a for row in rows for a in row if a}
    numbers = {each.number for each in results}
    return len(entries) > 1 and (entries <= numbers or {-a for a in entries} <= numbers)


def _hessian_findings(
    script: Script, squares: Sequence[Square], reasons: Sequence[Reason]
) -> Iterator[Finding]:
    due = {each.hessian: each for each in reasons if each.hessian}
    spare = [each for each in squares if all(_misfit(each, hessian) for hessian in due)]
    for hessian, reason in due.items():
        if any(not _misfit(each, hessian) for each in squares):
            continue
        row = str(reason.constraint)
        expected = "[" + "; ".join(" ".join(map(str, each)) for each in hessian) + "]"
        if not spare:
            if not _is_implied(script, reason):
                yield remarks.NO_HESSIAN.found(Fraction(1, len(due)), row=row, expected=expected)
            continue
        wrong, at = min((_misfit(each, hessian), at) for at, each in enumerate(spare))
        total = len(hessian) * (len(hessian) + 1) // 2
        if wrong > 1 and wrong * 3 > total:
            yield DIFFERENT_PROBLEM.found(differing=wrong, total=total)
        yield remarks.HESSIAN_WRONG.found(HALF, row=row, written=spare[at].text, expected=expected)


def _misfit(written: Square, hessian: Matrix) -> int:
    """Either side's Hessian will do, or its form's matrix. Squares left undoubled are one slip."""
    if not written.differing(hessian):
        return 0
    undoubled = [[a / (1 + (i == j)) for j, a in enumerate(row)] for i, row in enumerate(hessian)]
    return min(
        extra + len(written.differing([[scale * a for a in row] for row in rows]))
        for rows, extra in ((hessian, 0), (undoubled, 1))
        for scale in (ONE, -ONE, HALF, -HALF)
    )
