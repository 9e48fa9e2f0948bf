"""Marking the working that a tutor confirmed at the desk, in place of what was read.

The tutor changed only the entries that went wrong, and pivotmark worked out the rest. So the
report keeps just what those entries show, and never gives the rest as the student's own words.
"""

from dataclasses import replace

from grader.catalogue import Remark
from grader.records import Finding, ReadTable, Report
from pivotmark.course.assignment import Item
from pivotmark.course.issuing.papers import Paper
from pivotmark.course.marking.following import FOLLOWED, LESS_WORK, Earlier, checker
from pivotmark.course.records import Result
from pivotmark.course.reviewing.desk_notes import Confirmed
from pivotmark.course.storage.recorded import NO_MARK_YET
from pivotmark.question import Question
from solver.exact import ZERO

CHECKED = Remark("tutor-checked", "note", None, "Your tutor read your answer, and found it right.")
ENTERED = Remark(
    "tutor-entered", "note", None, "Your tutor read your answer, and entered it for marking."
)
LATER_WORK = Remark(
    "tutor-carried", "note", None, "Later work that follows from a slip loses nothing."
)
OUTDATED = Remark(
    "working-outdated",
    "note",
    None,
    "After a tutor read this answer, {what} changed. A tutor will look at it again.",
    review=True,
)
UNSEEN = Remark("not-yet-marked", "note", None, NO_MARK_YET, review=True)


def is_confirmed(report: Report) -> bool:
    return any(each.code in (CHECKED.code, ENTERED.code) for each in report.findings)


def on_paper(item: Item) -> Result:
    """For a script that no file holds."""
    return Result(Report(ZERO, item.scheme.marks, (UNSEEN.found(),)), False)


def as_confirmed(
    item: Item, paper: Paper, earlier: Earlier, read: Result, working: Confirmed | None, files: str
) -> Result:
    """`read` is the result from the student's files, whose digest is `files`."""
    if working is None:
        return read
    # The same files, read in another way by a later release, are not new work.
    if working.evidence != read.evidence and working.script != files:
        return _outdated(read, "the files that were handed in")
    report = marked_working(item, paper, earlier, working)
    if report is None:
        return _outdated(read, "the part that it follows from")
    return Result(_for_student(report, working), has_mark(report), working.text, read.evidence)


def marked_working(item: Item, paper: Paper, earlier: Earlier, working: Confirmed) -> Report | None:
    """The grader's whole report. None if a key that was called right is no longer this one's."""
    question = paper.question(item)
    assert question is not None
    check = (
        checker(item, paper, question, earlier)
        if isinstance(question, Question)
        else question.check
    )
    report = check(working.text)
    if working.is_right and any(e.review or e.cost for e in report.findings if not _of_parts(e)):
        return None
    return report


def has_mark(report: Report) -> bool:
    return report.earned > 0 or all(each.kind != "unreadable" for each in report.findings)


def _for_student(report: Report, working: Confirmed) -> Report:
    if working.is_right:
        return replace(
            report,
            findings=(CHECKED.found(written=working.who), *filter(_of_parts, report.findings)),
            reading=(),
        )
    kept = [each for each in report.findings if each.cost or each.review or _of_parts(each)]
    later = (
        [LATER_WORK.found()]
        if any(e.kind == "carried" for e in report.findings if e not in kept)
        else []
    )
    steps = {each.step for each in kept}
    tables = (
        replace(each, title=f"{each.title or f'Table {each.step}'}, as your tutor entered it")
        for each in report.reading
        if isinstance(each, ReadTable) and each.step in steps
    )
    return replace(
        report, findings=(ENTERED.found(written=working.who), *kept, *later), reading=tuple(tables)
    )


def _of_parts(finding: Finding) -> bool:
    """Whether it speaks of how this part follows from another, and of nothing that was written."""
    return finding.code in (FOLLOWED.code, LESS_WORK.code)


def _outdated(read: Result, what: str) -> Result:
    findings = (OUTDATED.found(what=what), *read.report.findings)
    return replace(read, report=replace(read.report, findings=findings))
