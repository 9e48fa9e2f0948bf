"""The marker for Gomory's method: the tableau marker, with cuts added along the way."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial

from grader.document.blocks import Document, Line
from grader.fit.conclusion import Conclusion
from grader.integer.answer import as_linear, misconceived, number
from grader.integer.cuts import remarks
from grader.integer.cuts.linking import CutStage, Cutting
from grader.integer.cuts.unfinished import cuts_left_undone
from grader.linear.marking.conclusion import conclusion_findings
from grader.linear.marking.dual import dual_rules
from grader.linear.marking.script import Method, mark_tableaux, pivots_needed
from grader.linear.marking.stage import Rules, Stage
from grader.linear.remarks import STOPPED_EARLY
from grader.records import Finding, Marking
from grader.scheme import Part
from solver.integer.cuts import fractional_basics
from solver.integer.gomory import CutSolution, Instructions
from solver.integer.whole import integer_columns
from solver.linear.steps import LinearSolution
from solver.linear.tableau import Tableau
from solver.records import Status

_LINEAR = dual_rules()


def parts(solution: CutSolution, instructions: Instructions) -> dict[Part, str]:
    working: dict[Part, str] = {
        "choices": "each pivot, and the source row of each cut",
        "arithmetic": "each cut, and the entries of each new tableau",
    }
    return {
        "setup": "the standard form and the starting tableau",
        **(working if _steps_needed(solution) else {}),
        "conclusion": "the ending, and the answer in the problem's own terms",
    }


def mark(solution: CutSolution, instructions: Instructions, document: Document) -> Marking:
    cutting = Cutting(document, instructions.source_row, solution.rule == "ordered")
    method = Method(
        Rules(_LINEAR.fault, partial(_endings, solution), _unfinished),
        partial(cuts_left_undone, solution, cutting),
        instructions.fractions,
        conclude=partial(_conclude, solution),
        links=cutting.links,
        grows=True,
        pivots=_steps_needed(solution),
    )
    linear = as_linear(solution, solution.relaxation.form, Conclusion())
    marking = mark_tableaux(linear, method, document)
    findings = marking.findings
    if any(each.code == remarks.CUT_NOT_TABLED.code for each in findings):
        findings = tuple(each for each in findings if each.code != STOPPED_EARLY.code)
    # Count source rows and cuts as understood, so that they are not taken for an unread tableau.
    algebra = {line.number for line in document.sentences if marking.reading[1:] and _is_row(line)}
    return replace(marking, findings=findings, placed=marking.placed | algebra)


def _steps_needed(solution: CutSolution) -> int:
    """The key's pivots, or 1 if it has none but has a cut."""
    dual = sum(len(each.route.pivots) for each in solution.rounds)
    return pivots_needed(solution.relaxation) + dual or len(solution.rounds)


def _is_row(line: Line) -> bool:
    return any(len(getattr(side, "names", ())) > 1 for e in line.relations for side in e.sides)


def _fractional(stage: Stage, tableau: Tableau) -> list[str]:
    return fractional_basics(tableau, integer_columns(stage.form)) if stage.form else []


def _endings(solution: CutSolution, stage: Stage, tableau: Tableau) -> set[Status]:
    endings = _LINEAR.endings(stage, tableau)
    if "unbounded" in endings and solution.tree:
        return {solution.status}
    return endings - {"optimal"} if _fractional(stage, tableau) else endings


def _unfinished(stage: Stage) -> str:
    tableau = stage.own
    if not _LINEAR.endings(stage, tableau):
        return _LINEAR.unfinished(stage)
    name = _fractional(stage, tableau)[0]
    value = tableau.rhs(tableau.basic_names.index(name))
    return remarks.STILL_FRACTIONAL.format(name=name, value=value)


def _conclude(
    solution: CutSolution,
    claim: Conclusion,
    linear: LinearSolution,
    stages: Sequence[Stage],
    rules: Rules,
) -> list[Finding]:
    form, relaxed = (stages[-1].form if stages else None) or linear.form, tuple[Fraction, ...]()
    for last in map(CutStage.of, stages[-1:]):
        if not last.slacks and last.true and _LINEAR.endings(last, last.true) == {"optimal"}:
            relaxed = form.original(last.true.point())
    claim = _past_the_relaxation(claim, solution)
    concluded = conclusion_findings(claim, as_linear(solution, form, claim), stages, rules)
    return misconceived(claim, solution, relaxed, concluded)


def _past_the_relaxation(claim: Conclusion, solution: CutSolution) -> Conclusion:
    """A fractional point is no answer if another follows it, or if it is called fractional."""
    integer = solution.problem.integer
    whole = [p for p in claim.points if not any(number(p[x]) % 1 for x in p if x in integer)]
    if whole or not claim.points:
        return replace(claim, points=tuple(whole))
    remarked = any(line.speaks_of("relaxation", "integer") for line in claim.lines)
    return Conclusion() if remarked and not claim.labelled else claim
