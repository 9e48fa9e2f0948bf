"""Naming the mistakes in the Kuhn-Tucker conditions that a first tableau shows."""

from collections.abc import Sequence
from fractions import Fraction

from grader.catalogue import Remark
from grader.document.cells import read_cell
from grader.linear import remarks as shared
from grader.linear.fitting.written import OBJECTIVE
from grader.nonlinear.quadratic import remarks
from grader.records import Finding, Marking
from solver.algebra.matrices import Matrix
from solver.linear.augmented import Augmented
from solver.nonlinear.wolfe import WolfeSolution

LONE = {shared.MISCOPIED.code, shared.ARITHMETIC.code, shared.SIGN_LOST.code}


def named(findings: Sequence[Finding], solution: WolfeSolution) -> list[Finding]:
    """Slips in the first tableau that one mistake in the conditions explains are charged once."""
    names = solution.program.variables
    halved = [
        each
        for each in findings
        if each.part == "setup" and each.code in LONE and each.row != OBJECTIVE
        if each.column in names and _is_half(each, solution.program.hessian, names)
    ]
    count = sum(bool(row[j]) for j, row in enumerate(solution.program.hessian))
    turned = [each for each in findings if each.code == shared.SURPLUS_AS_SLACK.code]
    if any(row.relation == ">=" for row in solution.program.region.constraints):
        turned = []  # It may be a constraint's own surplus.
    renamed = _as_one(remarks.MULTIPLIER_SIGN, turned)
    if len(halved) == count:
        renamed |= _as_one(remarks.SQUARE_NOT_DOUBLED, halved)
    return [renamed.get(each, each) for each in findings]


def setup_faults(marking: Marking) -> int:
    """How badly the first tableau fits the form that it was read against."""
    return sum(9 if each.review else each.part == "setup" for each in marking.findings)


def without_idle_halves(findings: Sequence[Finding], form: Augmented) -> list[Finding]:
    """An equation's multiplier need not be split in two, if one sign has been enough."""
    lacking = [each for each in findings if each.code == shared.MISSING_COLUMN.code]
    finished = all(each.code != shared.STOPPED_EARLY.code for each in findings)
    idle = finished and len(lacking) <= form.problem.signs.count("free")
    return [each for each in findings if not (idle and each in lacking)]


def _is_half(finding: Finding, hessian: Matrix, names: Sequence[str]) -> bool:
    j = names.index(finding.column or "")
    expected = Fraction(finding.expected or 0)
    return abs(expected) == abs(hessian[j][j]) and read_cell(finding.written or "").matches(
        expected / 2
    )


def _as_one(remark: Remark, group: Sequence[Finding]) -> dict[Finding, Finding]:
    return {
        each: remark.found(
            Fraction(1, 2) * (each is group[0]),
            step=each.step,
            row=each.row,
            column=each.column,
            written=each.written,
            expected=each.expected,
        )
        for each in group
    }
