"""Working that a tutor enters: carried on as the student should have it, and marked."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import islice

from grader.records import Report
from grader.scheme import as_number
from pivotmark.course.marking.confirmed import has_mark, marked_working
from pivotmark.course.reviewing.desk_notes import Confirmed
from pivotmark.course.storage.recorded import scaled
from pivotmark.desk.fields import count_of, list_of, of_type, text_of
from pivotmark.desk.keys import Answer
from pivotmark.desk.sheets import (
    MOST_ROWS,
    MOST_TYPED,
    Json,
    Sheet,
    sheet_from_json,
    sheet_json,
    sheet_working,
)
from pivotmark.onward import ways_on
from pivotmark.question import Question
from solver.errors import InputError
from templates.sheet import SheetItem

MOST_WAYS = 12


@dataclass(frozen=True)
class Entered:
    """The answer `is_right` by the key of that name, or else is this `text`, or this `sheet`.

    If only the first items of the sheet are `kept`, the rest are to be worked out from them: by
    the legal move numbered `way`, or by a `pivot` in the last of them.
    """

    key: str = ""
    is_right: bool = False
    text: str = ""
    sheet: Sheet = ()
    kept: int | None = None
    way: int = 0
    pivot: tuple[int, int] | None = None


def entered_from_json(value: object) -> Entered:
    data = of_type(value, dict, "working")
    key = text_of(data.get("key", ""), "key", 20)
    if data.get("right") is True:
        return Entered(key, is_right=True)
    if "sheet" not in data:
        return Entered(key, text=text_of(data.get("text"), "working", MOST_TYPED))
    entered = Entered(key, sheet=sheet_from_json(data["sheet"]))
    if data.get("kept") is None:
        return entered
    kept = count_of(data["kept"], "kept", len(entered.sheet) + 1)
    place = [count_of(e, "pivot", MOST_ROWS) for e in list_of(data.get("pivot") or [], "pivots", 2)]
    pivot = (place[0], place[-1]) if place else None
    return replace(entered, kept=kept, way=count_of(data.get("way", 0), "way", 10**6), pivot=pivot)


def worked_out(answer: Answer, entered: Entered) -> Confirmed:
    if answer.question is None:
        raise InputError("a written answer has no working to enter. Tick its criteria instead.")
    if not (entered.is_right or entered.sheet):
        return Confirmed(entered.text, False, entered={"key": "", "text": entered.text})
    question = answer.key(entered.key).question
    assert question is not None
    if entered.is_right:
        return Confirmed(question.model_answer(), True, entered={"key": entered.key, "right": True})
    sheet: Sequence[SheetItem] = entered.sheet
    if entered.kept is not None and isinstance(question, Question):
        ways = ways_on(question, sheet[: entered.kept], entered.pivot)
        first = list(islice(ways, min(entered.way + 1, MOST_WAYS)))
        sheet = first[entered.way % len(first)]
    shown = {"key": entered.key, "sheet": sheet_json(question, sheet)}
    return Confirmed(sheet_working(question, sheet), False, entered=shown)


def try_out(answer: Answer, entered: Entered, out_of: Fraction) -> Json:
    """The working, as `entered` in the end, with the mark and findings that it would get."""
    working = worked_out(answer, entered)
    report = marked_working(answer.item, answer.paper, answer.earlier, working)
    if report is None:
        raise InputError("the grader does not accept this key's own answer. Type the mark.")
    return {"working": working.entered, **report_json(report, out_of, marked=has_mark(report))}


def report_json(report: Report, out_of: Fraction, *, marked: bool) -> Json:
    """In the marks that the question now counts for."""

    def counted(marks: Fraction) -> float | None:
        return as_number(scaled(marks, report.available, out_of)) if marked else None

    findings = [
        {**each.to_dict(), "cost": counted(each.cost), "review": each.review}
        for each in report.findings
    ]
    return {"mark": counted(report.earned), "doubtful": report.needs_review, "findings": findings}
