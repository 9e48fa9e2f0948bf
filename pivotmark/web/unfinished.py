"""The grader's view of working that may stop anywhere."""

import re
from dataclasses import dataclass, replace

from grader.catalogue import (
    BLANK,
    DIFFERENT_PROBLEM,
    UNREADABLE_CELL,
    UNREADABLE_LINE,
    WITHHELD_TOO,
)
from grader.document.reading import read_document
from grader.linear.fitting.written import BASIS, OBJECTIVE, RHS
from grader.records import Finding, ReadTable, Report
from grader.scheme import PART_TITLES, Part
from pivotmark.question import Question
from solver.errors import InputError
from solver.exact import ZERO
from templates.document import Block
from templates.feedback import report_blocks

MOST_STEPS_SUPPLIED = 20
LONGEST_QUOTE = 60
_LINES = {OBJECTIVE: "the objective row", RHS: "the right side", BASIS: "its label"}
_MISTAKES = ("slip", "choice", "conclusion")
_PROMISE = re.compile(r" [A-Z][^.\"]*\btutor\b[^.\"]*\.$")
_COMPARE = "Compare your layout with the typed one under Solution, and retype what differs."
_ADVICE = {
    UNREADABLE_CELL.code: "Retype that cell as one number, such as -3, 5/2, 0.75 or 2-4M.",
    UNREADABLE_LINE.code: "Retype what is quoted, with one equation or one row to a line.",
    DIFFERENT_PROBLEM.code: "Check the numbers that you copied from the question.",
}


@dataclass(frozen=True)
class SoFar:
    """What is merely not done yet is neither charged nor given away.

    `supplied` counts the tables at the start that are the key's, and were not typed. Unless the
    working is `answered`, the marker may have taken its last line for the conclusion.
    """

    report: Report
    supplied: int = 0
    answered: bool = True

    @staticmethod
    def of(question: Question, working: str) -> "SoFar":
        return SoFar(question.check(working), answered=_has_answer(working))

    @property
    def blank(self) -> bool:
        return any(finding.code == BLANK.code for finding in self.report.findings)

    @property
    def tables(self) -> list[ReadTable]:
        return [item for item in self.report.reading if isinstance(item, ReadTable)]

    @property
    def mistakes(self) -> list[Finding]:
        """In the order of the working."""
        found = [f for f in self.report.findings if f.kind in _MISTAKES and not self._not_done(f)]
        return sorted(found, key=lambda each: (each.kind == "conclusion", each.step or 0))

    @property
    def doubts(self) -> list[Finding]:
        """What stops the grader from vouching for the work."""
        return [finding for finding in self.report.findings if finding.review]

    @property
    def complete(self) -> bool:
        return not any(map(self._not_done, self.report.findings))

    @property
    def parts_to_do(self) -> set[Part]:
        undone = [each for each in self.report.findings if self._not_done(each) or each.review]
        named = {part for each in undone for part in (each.part, each.also) if part}
        # A cap on the whole question does not say what is missing.
        capped = any(each.ceiling is not None for each in undone)
        return (
            named | ({"choices", "arithmetic"} if capped else set()) if named else set(PART_TITLES)
        )

    def place_of(self, finding: Finding) -> str:
        """Where the student will find it, in the names that they see."""
        titles = {table.step: table.title for table in self.tables}
        wrote = f', where you wrote "{finding.written}"' if _is_short(finding.written) else ""
        if finding.part == "conclusion" or finding.kind == "conclusion":
            return f"your answer{wrote}"
        if finding.step not in titles:
            return f"your working{wrote}"
        row = finding.row and _LINES.get(finding.row, f"row {finding.row}")
        column = finding.column and _LINES.get(finding.column, f"column {finding.column}")
        return ", ".join(filter(None, (titles[finding.step], row, column))) + wrote

    def blocks(self) -> tuple[Block, ...]:
        """The tables that have remarks, with those remarks and no marks."""
        findings = tuple(
            replace(finding, cost=ZERO)
            for finding in without_a_tutor(self.report).findings
            if not self._not_done(finding)
        )
        steps = {finding.step for finding in findings}
        reading = tuple(table for table in self.tables if table.step in steps)
        return report_blocks(Report(ZERO, self.report.available, findings, reading))

    def _not_done(self, finding: Finding) -> bool:
        if finding.kind == "conclusion" and not self.answered:
            return finding.written is None or any(map(_is_missing, self.report.findings))
        return _is_missing(finding)


def excerpt_checked(question: Question, working: str) -> SoFar:
    """A lone table may come from anywhere in the working, such as a second phase.

    If it has fewer slips when it follows some of the model answer, it is read there.
    """
    alone = SoFar(question.check(working))
    if len(alone.tables) != 1 or not _slips(alone):
        return alone
    steps = question.model_answer().split("\n\n")
    readings = [alone]
    for count in range(1, min(len(steps), MOST_STEPS_SUPPLIED)):
        placed = SoFar(question.check("\n\n".join([*steps[:count], working])))
        if len(placed.tables) == count + 1 and not placed.doubts:
            readings.append(replace(placed, supplied=count))
    return min(readings, key=_slips)


def without_a_tutor(report: Report) -> Report:
    """Nothing typed in practice goes to a tutor, so the student is told what to do instead."""

    def reworded(finding: Finding) -> Finding:
        if not finding.review:
            return finding
        advice = _ADVICE.get(finding.code, _COMPARE)
        if finding.message == WITHHELD_TOO:
            return replace(finding, message="These marks wait for that too.", review=False)
        message = f"{_PROMISE.sub('', finding.message)} {advice}"
        return replace(finding, message=message, review=False)

    return replace(report, findings=tuple(map(reworded, report.findings)))


def _has_answer(working: str) -> bool:
    try:
        lines = read_document(working).sentences
    except InputError:
        return False
    labelled = (each for each in lines if each.says("answer") and len(each.text.split()) > 1)
    return any(labelled) or any(each.says("optimal", "unbounded") for each in lines)


def _is_missing(finding: Finding) -> bool:
    """In finished working, a marker may count a stop or an empty place as a mistake."""
    return finding.written == "" or finding.kind == "missing" or finding.code == "stopped-early"


def _is_short(written: str | None) -> bool:
    return bool(written) and len(written or "") <= LONGEST_QUOTE


def _slips(so_far: SoFar) -> int:
    return sum(finding.kind == "slip" for finding in so_far.report.findings)
