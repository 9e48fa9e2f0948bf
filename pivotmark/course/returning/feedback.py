"""Each student's feedback, written again only when what it says has changed."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import count
from pathlib import Path

from grader.records import Report
from pivotmark.choice.question import ChoiceQuestion
from pivotmark.course.assignment import Assignment
from pivotmark.course.disk import digest, explained, remove_file, write_file
from pivotmark.course.issuing.papers import (
    Files,
    Paper,
    cover_of,
    paper_question,
    statement_of,
    write_pictures,
)
from pivotmark.course.jobs.runner import Runner, batched
from pivotmark.course.records import Enrolled, ItemMark, StudentMarks
from pivotmark.course.reviewing.desk_notes import Tick, notes_of, ticks_behind
from pivotmark.course.reviewing.marked_pages import PinnedFile, drawn, pages_stamp, pinned_files
from pivotmark.course.storage.recorded import scaled
from pivotmark.course.storage.store import Store
from pivotmark.question import Question
from solver.exact import ZERO
from templates.document import Document
from templates.feedback import MarkedAnswer, OwnPage, feedback
from templates.feedback.fitting import fitted_pdfs
from templates.formats import render
from templates.look import picture_files

ENDINGS = ("tex", "html", "pdf")
_PICTURE = re.compile(r"\{(pictures/[0-9a-f]+\.jpeg)\}")
VOID = "This question has been withdrawn, and does not count."
# What a finding promises while it waits for a tutor: a sentence, or the end of one.
_PROMISE = re.compile(
    r"\s*\b(?:A tutor will|Nothing is taken off for it until a tutor)\b[^.]*\.$"
    r"|,? (?:and|so) a tutor will\b[^.]*(?=\.$)"
)


@dataclass(frozen=True)
class Returned:
    """All that one student's feedback is made from."""

    paper: Paper
    marks: StudentMarks
    files: Sequence[PinnedFile] = ()
    ticks: Mapping[str, Sequence[Tick]] = field(default_factory=dict)


def feedback_path(folder: Path, student: Enrolled, ending: str) -> Path:
    return folder / "feedback" / f"{student.folder}.{ending}"


def write_feedback(store: Store, folder: Path, runner: Runner) -> None:
    engine = store.fact("feedback engine") or None
    write_pictures(store.assignment, folder)
    stale = dict(_stale(store, folder, pdf=bool(engine)))
    jobs = (_gathered(store, store.student(each)) for each in stale)
    job = partial(make_feedback, store.assignment, engine)
    # A batch holds its students' photos, so it is smaller if there may be any.
    size = 3 if _has_photos(store) else 25
    made = runner.map_batches(job, jobs, "Writing feedback", len(stale), size)
    for batch in batched((_written(folder, *each) for each in made), 100):
        with store.transaction():
            for student in batch:
                store.set_stamp(f"feedback {student.id}", stale[student.id])


def make_feedback(
    assignment: Assignment, engine: str | None, jobs: Sequence[Returned]
) -> list[tuple[Enrolled, Files]]:
    """Each student's files, by their paths within the feedback folder."""
    pages = [_own_pages(job.files) for job in jobs]
    documents = [_whole(assignment, *each) for each in zip(jobs, pages, strict=True)]
    own = assignment.templates
    fitted = fitted_pdfs(documents, engine, own) if engine else [(e, b"") for e in documents]
    made = []
    for job, shown, (document, pdf) in zip(jobs, pages, fitted, strict=True):
        name, files = job.paper.student.folder, picture_files(each.image for each in shown)
        files |= {f"{name}.{e}": render(document, e, own).encode() for e in ("tex", "html")}
        made.append((job.paper.student, files | {f"{name}.pdf": pdf} if pdf else files))
    return made


def feedback_document(assignment: Assignment, paper: Paper, marks: StudentMarks) -> Document:
    """Without the student's own pages, and never with solutions."""
    return _whole(replace(assignment, solutions=False), Returned(paper, marks), ())


def _gathered(store: Store, student: Enrolled) -> Returned:
    paper, marks = Paper(student, store.problems(student)), store.marks(student)
    return Returned(paper, marks, pinned_files(store, student), _ticks(store, marks))


def _ticks(store: Store, marks: StudentMarks) -> dict[str, tuple[Tick, ...]]:
    by_tutor = [each for each in marks.items if each.by_tutor]
    notes = notes_of(store, marks.student) if by_tutor else {}
    return {each.item.key: ticks_behind(notes.get(each.item.key), each) for each in by_tutor}


def _whole(assignment: Assignment, job: Returned, pages: Sequence[OwnPage]) -> Document:
    answers = [
        _ticked(_answer(assignment, job.paper, each), job.ticks.get(each.item.key, ()))
        for each in job.marks.items
    ]
    summed = [(line.label, line.marks) for line in job.marks.sum_lines]
    return feedback(cover_of(assignment, job.paper.student), answers, summed, pages)


def _own_pages(files: Sequence[PinnedFile]) -> list[OwnPage]:
    if not files:
        return []
    from templates.feedback.own_pages import own_page

    numbers = count(1)
    return [own_page(page.picture, page.pins, numbers) for file in files for page in drawn([file])]


def _has_photos(store: Store) -> bool:
    large = "SELECT 1 FROM contents WHERE length(data) > 100000 LIMIT 1"
    return bool(store.sql(large).fetchone())


def _written(folder: Path, student: Enrolled, files: Files) -> Enrolled:
    _remove(folder, student, files)
    for name, content in files.items():
        write_file(folder / "feedback" / name, content)
    return student


def _remove(folder: Path, student: Enrolled, kept: Collection[str] = ()) -> None:
    """The pictures of a student's pages are those that their `.tex` file names."""
    tex = feedback_path(folder, student, "tex")
    with explained(tex):
        pictures = _PICTURE.findall(tex.read_text("utf-8", "replace")) if tex.exists() else []
    for name in (*pictures, *(f"{student.folder}.{ending}" for ending in ENDINGS)):
        if name not in kept:
            remove_file(folder / "feedback" / name)


def _stale(store: Store, folder: Path, *, pdf: bool) -> Iterator[tuple[str, str]]:
    """The ids of those whose feedback must be written, each with the stamp that it will have."""
    common = digest(store.fact("assignment") + store.fact("marked folder"))
    for marks in store.all_marks():
        student = marks.student
        if not marks.submitted:
            _remove(folder, student)
            continue
        stamp = digest(common + repr((marks, _ticks(store, marks))) + pages_stamp(store, student))
        paths = (feedback_path(folder, student, e) for e in ENDINGS if pdf or e != "pdf")
        if not all(map(Path.exists, paths)) or store.stamp(f"feedback {student.id}") != stamp:
            yield student.id, stamp


def _answer(assignment: Assignment, paper: Paper, mark: ItemMark) -> MarkedAnswer:
    item = assignment.on_paper(mark.item, paper.problems)
    if not mark.out_of:
        return MarkedAnswer(item.label, (), None, ZERO, ZERO, VOID)
    question = paper.question(item)
    statement = statement_of(item, question)
    blank = mark.result and mark.result.marked and not mark.by_tutor
    report = _report_to_show(mark) if question or blank else None
    standing = mark.comment, mark.by_tutor, mark.needs_review
    answer = MarkedAnswer(item.label, statement, report, mark.mark, mark.out_of, *standing)
    if isinstance(question, ChoiceQuestion) and mark.result:
        answer = replace(answer, explanation=question.feedback(mark.result.working))
    if assignment.practice and report and isinstance(question, Question):
        answer = replace(answer, practice=_practice(item.kind, report, assignment.practice))
    if assignment.solutions:
        answer = replace(answer, solution=paper_question(item, question).worked)
    return answer


def _ticked(answer: MarkedAnswer, ticks: Sequence[Tick]) -> MarkedAnswer:
    """In the marks that the question now counts for."""
    whole = sum((each.marks for each in ticks), ZERO)
    shown = tuple((e.label, scaled(e.marks, whole, answer.out_of), e.is_met) for e in ticks)
    return replace(answer, ticks=shown)


def _practice(kind: str, report: Report, site: str) -> dict[str, str]:
    from pivotmark.onward.provoking import practice_address

    codes = (each.code for each in report.findings)
    return {code: address for code in codes if (address := practice_address(kind, code, site))}


def _report_to_show(mark: ItemMark) -> Report | None:
    """In the marks that the question now counts for, and settled if a tutor has ruled."""
    settled = mark.by_tutor or not mark.needs_review
    if mark.result is None or (settled and not mark.result.marked):
        return None
    report = mark.result.report
    rescale = partial(scaled, old=report.available, new=mark.out_of)
    findings = tuple(
        replace(
            each,
            cost=rescale(each.cost) if mark.result.marked else ZERO,
            message=_PROMISE.sub("", each.message) if each.review and settled else each.message,
            review=each.review and not settled,
        )
        for each in report.findings
    )
    return Report(rescale(report.earned), mark.out_of, findings, report.reading)
