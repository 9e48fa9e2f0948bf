"""The marker for `unconstrained`."""

from grader.document.blocks import Document
from grader.nonlinear.calculus.conclusion import conclude
from grader.nonlinear.calculus.natures import nature_findings, second_order, untested
from grader.nonlinear.calculus.record import CalculusWork
from grader.nonlinear.calculus.work import marked, progress
from grader.records import Marking
from grader.scheme import Part
from solver.exact import ONE
from solver.nonlinear.calculus.analysis import CalculusSolution
from solver.nonlinear.unconstrained import Instructions


def parts(solution: CalculusSolution, instructions: Instructions) -> dict[Part, str]:
    classifying = solution.problem.sense == "classify"
    return {
        "setup": "the partial derivatives",
        "choices": "every stationary point, and no other",
        "arithmetic": "the Hessian and its minors at each point",
        "conclusion": "each point's nature" if classifying else "the optimum, and why it is global",
    }


def mark(solution: CalculusSolution, instructions: Instructions, document: Document) -> Marking:
    return marked(solution, document, ONE, _tests_and_verdicts)


def _tests_and_verdicts(work: CalculusWork) -> Marking:
    tests, conclusion = second_order(work), conclude(work)
    findings = (
        *tests.findings,
        *untested(work, tests, "arithmetic"),
        *nature_findings(work, tests),
        *conclusion.findings,
        *progress(work, tests.is_attempted),
    )
    return Marking(findings, tuple(tests.hessian.tables), ends_right=conclusion.is_right)
