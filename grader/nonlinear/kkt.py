"""The marker for `kkt`."""

from fractions import Fraction

from grader.document.blocks import Document
from grader.nonlinear.calculus.cases import case_findings, condition_findings
from grader.nonlinear.calculus.conclusion import conclude
from grader.nonlinear.calculus.record import CalculusWork
from grader.nonlinear.calculus.work import marked, missing_multipliers, progress
from grader.records import Marking
from grader.scheme import Part
from solver.nonlinear.calculus.analysis import CalculusSolution
from solver.nonlinear.kkt import Instructions

HALF = Fraction(1, 2)


def parts(solution: CalculusSolution, instructions: Instructions) -> dict[Part, str]:
    return {
        "setup": "the derivatives, complementary slackness and the multipliers' signs",
        "choices": "keeping or rejecting each case",
        "arithmetic": "the point and the multipliers of each case",
        "conclusion": "the optimum, and why it is global",
    }


def mark(solution: CalculusSolution, instructions: Instructions, document: Document) -> Marking:
    return marked(solution, document, HALF, _cases_and_optimum)


def _cases_and_optimum(work: CalculusWork) -> Marking:
    conclusion = conclude(work)
    findings = (
        *condition_findings(work),
        *missing_multipliers(work, HALF),
        *case_findings(work, conclusion.chosen),
        *conclusion.findings,
        *progress(work, tested=False),
    )
    return Marking(findings, ends_right=conclusion.is_right)
