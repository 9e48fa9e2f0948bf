"""The marker for `lagrange`."""

from fractions import Fraction
from functools import partial

from grader.document.blocks import Document
from grader.nonlinear.calculus.conclusion import conclude
from grader.nonlinear.calculus.natures import nature_findings, second_order, untested
from grader.nonlinear.calculus.reasons import has_valid_reason
from grader.nonlinear.calculus.record import CalculusWork
from grader.nonlinear.calculus.work import marked, missing_multipliers, progress
from grader.records import Marking
from grader.scheme import Part
from solver.exact import ONE
from solver.nonlinear.calculus.analysis import CalculusSolution
from solver.nonlinear.lagrange import Instructions


def parts(solution: CalculusSolution, instructions: Instructions) -> dict[Part, str]:
    classifying = solution.problem.sense == "classify"
    return {
        "setup": "the Lagrangian's equations",
        "choices": "every point, tested by the bordered Hessian"
        + ("" if classifying or instructions.bordered else " or by a proof"),
        "arithmetic": "the points, their multipliers and any minors",
        "conclusion": "each point's nature" if classifying else "the optimum, and why it is global",
    }


def mark(solution: CalculusSolution, instructions: Instructions, document: Document) -> Marking:
    return marked(solution, document, ONE, partial(_tests_and_verdicts, instructions.bordered))


def _tests_and_verdicts(must_test: bool, work: CalculusWork) -> Marking:
    """Unless the question demands it, an optimum that is proved or compared needs no Hessian."""
    tests, conclusion = second_order(work), conclude(work)
    # Values tell a point's nature only if it is the greatest or the least.
    levels = len(set(conclusion.values.values()))
    compared = levels == 2 if work.is_classifying else len(conclusion.values) > 1
    excused = not must_test and (compared or has_valid_reason(work.script, work.solution))
    # The conclusion is charged for the same gap, unless the test is asked for in its own right.
    weight = ONE if must_test or work.is_classifying else Fraction(1, 2)
    eliminated = any(each.names <= set(work.script.variables) for each in work.algebra)
    findings = (
        *(() if eliminated else missing_multipliers(work, Fraction(1, 4))),
        *tests.findings,
        *(() if excused else untested(work, tests, "choices", weight)),
        *nature_findings(work, tests),
        *conclusion.findings,
        *progress(work, tests.is_attempted),
    )
    return Marking(findings, tuple(tests.hessian.tables), ends_right=conclusion.is_right)
