"""Marking dynamic programming: the recurrence, each stage from the one before, then the policy."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from grader.document.blocks import Document, Line
from grader.dynamic.formulas.marking import mark_formulas
from grader.dynamic.formulas.two_variables import mark_two_variables
from grader.dynamic.setting_up import setting_up
from grader.dynamic.statements import Statement, statements_in
from grader.dynamic.tables.marking import mark_tables
from grader.dynamic.tables.trail import Trail
from grader.dynamic.verdict import Ending, Judge, MarkedStages, ending_findings, working_findings
from grader.fit.conclusion import OTHER_SUBJECTS, endings_in
from grader.records import Finding, Marking
from grader.scheme import Part
from solver.dynamic.problems import Route
from solver.dynamic.records import DpSolution, Instructions
from solver.dynamic.sharing import Sharing
from solver.dynamic.splitting.problem import Splitting
from solver.linear.problem import LinearProgram

MOST_CLOSING_LINES, WIDEST_CLOSING_ROW = 30, 32

Solved = DpSolution[Any]
_MARKERS: dict[
    type, Callable[[Solved, Document, Sequence[Statement]], tuple[MarkedStages, Judge]]
] = {
    Route: mark_tables,
    Sharing: mark_tables,
    LinearProgram: mark_two_variables,
}


@dataclass(frozen=True, kw_only=True)
class StagesMarking(Marking):
    """With the student's own tables, in a family that is worked in tables."""

    trail: Trail | None


def parts(solution: Solved, instructions: Instructions) -> dict[Part, str]:
    return {
        "setup": "the state and the recurrence",
        "choices": "the best decision at each stage",
        "arithmetic": "the value of each stage",
        "conclusion": "an optimal policy and its value",
    }


def mark(solution: Solved, instructions: Instructions, document: Document) -> Marking:
    statements = statements_in([line for line in document.lines if not _is_answer(line)])
    marker = _MARKERS.get(type(solution.model), mark_formulas)
    working, judge = marker(solution, document, statements)
    closing, ending = _concluded(document, working, judge)
    verdicts = [each for each in endings_in(closing, OTHER_SUBJECTS) if each != "optimal"]
    findings = (
        *_setting_up(solution.model, document, statements, working),
        *working_findings(working, bool(ending.stated or verdicts), ending),
        *ending_findings(solution, verdicts, ending),
    )
    # With a part of the answer not found, its lines may hold that part in a form not understood.
    whole = ending.policy != "absent" and working.used
    understood = [
        e for e in closing if whole or _is_answer(e) or (e is closing[-1] and ending.stated)
    ]
    return StagesMarking(
        findings,
        (*working.reading, *(line.shown for line in understood)),
        frozenset({*working.used, *working.scratch, *(line.number for line in understood)}),
        ends_right=ending.policy == "right" and ending.total in ("right", "absent"),
        trail=working.trail,
    )


def _is_answer(line: Line) -> bool:
    return any(each.concept == "answer" and not each.start for each in line.mentions)


def _setting_up(
    model: Any, document: Document, statements: Sequence[Statement], working: MarkedStages
) -> Iterator[Finding]:
    splits = isinstance(model, Splitting)
    return setting_up(
        document.sentences,
        statements,
        model.stage_sense if splits else getattr(model, "sense", "max"),
        multiplies=model.shape == "product" if splits else getattr(model, "multiplies", False),
        moves_on=not isinstance(model, Route | LinearProgram),
        applied=working.progress and not working.missing,
    )


def _concluded(
    document: Document, working: MarkedStages, judge: Judge
) -> tuple[Sequence[Line], Ending]:
    """The first of the likely places that gives both a policy and a value, or else most of them."""
    lines = [line for line in document.lines if len(line.cells) <= WIDEST_CLOSING_ROW]
    last = max(working.used, default=-1)
    after = [line for line in lines if line.number > last][-MOST_CLOSING_LINES:]
    labels = [at for at, line in enumerate(after) if line.speaks_of("answer")]
    places = [after[labels[-1] :], after] if labels else [after]
    places.append([e for e in lines if e.number < last and e.says("answer")][-1:])
    closing, ending = places[0], judge(places[0])
    for place in places[1:]:
        if ending.stated < 2 and (other := judge(place)).stated > ending.stated:
            closing, ending = place, other
    if (ending.policy, ending.total) == ("absent", "wrong") and not labels:
        ending = Ending()  # A number by itself that fits nothing need not be meant as the answer.
    # `x1 = 1, x2 = 3, so f1(4) = 27` both ends the last stage and concludes.
    for first in sorted(working.used, reverse=True)[:2] if ending.stated < 2 else ():
        ends = [*(line for line in document.sentences if first <= line.number <= last), *after]
        other = judge(ends)
        if {other.policy, other.total} <= {"right", "follows"}:
            return ends, other
    return closing, ending
