"""Marking a booklet that came back, beside whatever else the student handed in."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from grader.catalogue import MARKING_FAILED
from grader.records import Finding, Report
from pivotmark.course.assignment import Item
from pivotmark.course.disk import digest
from pivotmark.course.issuing.papers import Paper
from pivotmark.course.marking.following import Earlier, checker, own_questions
from pivotmark.course.records import Enrolled, Result
from pivotmark.course.storage.store import Store
from pivotmark.paper.booklet.doubts import packed
from pivotmark.paper.booklet.evidence import Evidence
from pivotmark.paper.booklet.marking import (
    MISSING_PAGE,
    OTHER_FILES,
    WAITS,
    Marked,
    is_full,
    mark_boxes,
)
from pivotmark.paper.booklet.settling import settled_of
from pivotmark.paper.scans.stored import inks_of, page_files, pages_of
from pivotmark.question import Question
from solver.exact import ZERO
from templates.booklet.form import Form


@dataclass(frozen=True)
class Booklet:
    """`forms` are by item key. `files` are the numbers of the files that are its pages."""

    forms: Mapping[str, Form]
    evidence: Evidence
    files: frozenset[int]


def booklet_from(store: Store, student: Enrolled) -> Booklet | None:
    """None unless a page came back."""
    if not (pages := pages_of(store, student).pages):
        return None
    forms = {form.key: form for form in pages[-1].layout.forms}
    evidence = Evidence(inks_of(store, student), settled_of(store, student, pages))
    return Booklet(forms, evidence, page_files(store, student))


def with_booklet(
    item: Item, paper: Paper, earlier: Earlier, booklet: Booklet, other: Result
) -> Result:
    """`other` is the result from the rest of the student's files, even if there are none."""
    form, evidence = booklet.forms[item.key], booklet.evidence
    inks = {slot.name: ink for slot in form.slots if (ink := evidence.inks.get(slot.name))}
    seen = digest(repr((other.evidence, inks)))
    try:
        marked = _marked(item, paper, earlier, form, evidence)
    except Exception as error:  # A fault of ours on one script must not stop the class.
        marked = None
        note = f"{type(error).__name__}: {error}"[:300]
        other = replace(_for_tutor(item, MARKING_FAILED.found()), note=note)
    if marked:
        result, readings = _the_one_that_counts(item, marked, other), marked.readings
    else:
        result = _with(other, MISSING_PAGE.found()) if len(inks) < len(form.slots) else other
        readings = {name: replace(evidence.reading(name, [""]), asked=False) for name in inks}
    return replace(result, evidence=seen, boxes=packed(readings) if readings else b"")


def _marked(
    item: Item, paper: Paper, earlier: Earlier, form: Form, evidence: Evidence
) -> Marked | None:
    """None for a written question."""
    question = paper.question(item)
    if question is None:
        return None
    if not isinstance(question, Question):
        return mark_boxes(form, [question], question.check, evidence)
    likeliest = [(each, _as_likely(each, paper, result)) for each, result in earlier]
    own = [each for _, each in own_questions(item, paper, question, likeliest)]
    marked = mark_boxes(form, [question, *own], checker(item, paper, question, earlier), evidence)
    followed = (item.model_part, item.tableau_part, item.works_on)
    waiting = [each.part for each, result in earlier if each.part in followed and not result.marked]
    if waiting and not is_full(marked.report):
        marked = replace(marked, doubts=(*marked.doubts, WAITS.found(letter=waiting[0])))
    return marked


def _as_likely(item: Item, paper: Paper, result: Result) -> Result:
    """With the report that its boxes would get, so that a doubt spreads to no later part."""
    question = paper.question(item)
    if result.marked or not (question and result.boxes):
        return result
    return replace(result, report=question.check(result.working))


def _the_one_that_counts(item: Item, marked: Marked, other: Result) -> Result:
    ours = Result(marked.report, True, marked.working)
    if marked.doubts:
        # The grader's findings would quote a reading that nobody has checked.
        ours = replace(_for_tutor(item, *marked.doubts), working=marked.working)
    elif any(each.kind == "unreadable" for each in marked.report.findings):
        ours = replace(ours, marked=marked.report.earned > 0)
    if is_full(ours.report) or not (other.working or other.report.needs_review):
        return ours
    if is_full(other.report):
        return other
    if not marked.is_begun:
        lacks_a_page = any(each.code == MISSING_PAGE.code for each in marked.doubts)
        return _with(other, MISSING_PAGE.found()) if lacks_a_page else other
    return _with(ours, OTHER_FILES.found())


def _for_tutor(item: Item, *findings: Finding) -> Result:
    return Result(Report(ZERO, item.scheme.marks, findings), False)


def _with(result: Result, finding: Finding) -> Result:
    report = replace(result.report, findings=(*result.report.findings, finding))
    return replace(result, report=report, marked=False)
