"""Marking one student's script: finding each answer among their files, and marking it."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import groupby, islice

from grader.catalogue import BLANK, DIFFERENT_PROBLEM, MARKING_FAILED, UNREADABLE
from grader.records import Finding, Report
from pivotmark.choice.question import ChoiceQuestion
from pivotmark.course.assignment import Assignment, Item
from pivotmark.course.disk import digest
from pivotmark.course.issuing.papers import Paper
from pivotmark.course.marking import remarks
from pivotmark.course.marking.booklets import Booklet, with_booklet
from pivotmark.course.marking.choices import take_choices
from pivotmark.course.marking.confirmed import as_confirmed, is_confirmed, on_paper
from pivotmark.course.marking.following import Check, Earlier, checker
from pivotmark.course.marking.labels import (
    looks_like_working,
    may_hold_part,
    may_hold_two_answers,
    own_lines,
)
from pivotmark.course.marking.likeness import Traits, answer_traits, key_traits
from pivotmark.course.marking.splitting import Split, split
from pivotmark.course.records import Result, SubmittedFile
from pivotmark.course.reviewing.desk_notes import Confirmed, files_digest
from pivotmark.files.sheet import PICTURE
from pivotmark.question import Question
from solver.exact import ZERO
from templates.formats.text import plain
from templates.papers import marks_text
from templates.written import written_inline

Attempt = Sequence[tuple[SubmittedFile, Split]]


@dataclass(frozen=True)
class Script:
    paper: Paper
    files: tuple[SubmittedFile, ...]
    is_draft: bool = False
    confirmed: Mapping[str, Confirmed] = field(default_factory=dict)
    booklet: Booklet | None = None


@dataclass(frozen=True)
class _Answer:
    name: str
    working: str
    report: Report


def mark_script(assignment: Assignment, script: Script) -> dict[str, Result]:
    """A result for every item; none at all if nothing was handed in."""
    assignment = assignment.issued_to(script.paper.problems)
    pages = script.booklet.files if script.booklet else frozenset()
    files = [file for file in script.files if file.status != "ignored" and file.number not in pages]
    if script.files and not (files or pages or script.confirmed):
        found = [remarks.NO_WORK.found(name=_short(script.files[-1].name))]
        return {item.key: Result(_unmarked(item, found), False) for item in assignment.items}
    # A file that may be someone else's is no new attempt: it must not hide the student's own.
    if own := [file.attempt for file in files if file.status != "conflict"]:
        files = [replace(file, attempt=min(file.attempt, max(own))) for file in files]
    files.sort(key=lambda file: file.attempt, reverse=True)
    attempts = [
        [(file, split_file(file, assignment, script.paper)) for file in group]
        for _, group in groupby(files, key=lambda file: file.attempt)
    ]
    results: dict[str, Result] = {}
    source = files_digest(script.files)
    for item in assignment.items if files or pages or script.confirmed else ():
        earlier = [(e, results[e.key]) for e in assignment.parts(item.number) if e.key in results]
        read = on_paper(item)
        if files or pages:
            read = _guarded(item, script.paper, attempts or [[]], earlier)
        if script.booklet:
            read = with_booklet(item, script.paper, earlier, script.booklet, read)
        working = script.confirmed.get(item.key)
        result = as_confirmed(item, script.paper, earlier, read, working, source)
        results[item.key] = replace(result, boxes=read.boxes)
    if any(_found(each.report, DIFFERENT_PROBLEM.code) for each in results.values()):
        # Working for a classmate's problem can pass for slips where the two are much alike.
        for key, each in results.items():
            if 0 < each.report.earned < each.report.available and not each.report.needs_review:
                results[key] = _with(each, remarks.WHOLE_SCRIPT.found())
    if script.is_draft:
        return {key: _with(each, remarks.DRAFT.found()) for key, each in results.items()}
    return results


def split_file(file: SubmittedFile, assignment: Assignment, paper: Paper) -> Split:
    text, items = file.text if file.status == "read" else "", assignment.items
    asked = ((item.key, paper.question(item)) for item in items if item.is_choice)
    choices = {key: each for key, each in asked if isinstance(each, ChoiceQuestion)}
    if not choices:
        return _split_working(file.name, text, items, paper)
    found = take_choices(file.name, text, items, choices)
    worked, rest = [item for item in items if not item.is_choice], "\n".join(found.rest)
    cut = Split({}, rest if looks_like_working(rest) else "")
    if worked and own_lines(rest):
        cut = _split_working(file.name, rest, worked, paper)
    chosen = {key: "\n".join(lines).strip() for key, lines in found.answers.items()}
    if not chosen and not cut.answers:
        cut = replace(cut, unplaced="\n".join(own_lines(rest)))
    return replace(cut, answers=cut.answers | chosen, doubtful=found.doubtful)


def _split_working(name: str, text: str, items: Sequence[Item], paper: Paper) -> Split:
    """The whole key is compared only where the headings do not settle it, since that is slower."""
    if len(items) == 1 or not text:
        return split(name, text, items)
    cut = split(name, text, items, _expected(items, paper, answer_traits))
    return split(name, text, items, _expected(items, paper, key_traits)) if cut.inferred else cut


def _expected(
    items: Sequence[Item], paper: Paper, traits: Callable[[Question], Traits]
) -> dict[str, Traits]:
    """A question that cannot be posed is reported when it is marked."""
    expected = {}
    for item in items:
        with suppress(Exception):
            if isinstance(question := paper.question(item), Question):
                expected[item.key] = traits(question)
    return expected


def _criteria(item: Item) -> str:
    listed = (f"{plain(written_inline(e.text))} ({marks_text(e.marks)})" for e in item.criteria)
    return f"Criteria: {'; '.join(listed)}." if item.criteria else ""


def _with(result: Result, finding: Finding) -> Result:
    """A doubt about the whole script does not reopen an answer that a tutor has read."""
    if is_confirmed(result.report):
        return result
    findings = (*result.report.findings, finding)
    return replace(result, report=replace(result.report, findings=findings))


def _guarded(item: Item, paper: Paper, attempts: Sequence[Attempt], earlier: Earlier) -> Result:
    latest = attempts[0]
    working = "\n\n".join(filter(None, (cut.answers.get(item.key) for _, cut in latest)))
    try:
        question = paper.question(item)
        if isinstance(question, ChoiceQuestion):
            result = _marked(item, question.check, attempts)
        elif question:
            result = _marked(item, checker(item, paper, question, earlier), attempts)
        else:
            result = Result(_unmarked(item, [remarks.FOR_TUTOR.found()]), False, working)
            result = replace(result, note=_criteria(item))
    except Exception as error:  # A fault of ours on one script must not stop the class.
        report = _unmarked(item, [MARKING_FAILED.found()])
        result = Result(report, False, working, note=f"{type(error).__name__}: {error}"[:300])
    unread = sorted({f.digest for f, cut in latest if f.status != "read" or cut.unplaced})
    disputes = [f"{f.name}: {f.reason}." for f, _ in latest if f.status == "conflict"]
    note = " ".join(filter(None, [result.note, *disputes])) if result.report.needs_review else ""
    return replace(result, evidence=digest(repr((result.working, unread))), note=note)


def _marked(item: Item, check: Check, attempts: Sequence[Attempt]) -> Result:
    doubts: list[Finding] = []
    answers: list[_Answer] = []
    for attempt in attempts:
        answers = list(_answers(item, check, attempt))
        left_blank = not answers and any(item.key in cut.answers for _, cut in attempt)
        if not (item.is_choice or left_blank or any(_is_attempt(e.report) for e in answers)):
            answers = list(islice(_found_elsewhere(item, check, attempt), 1)) or answers
        doubts += _doubts(item, attempt)
        if item.is_choice and answers:
            # A letter is a whole answer, so nothing that was left unread can add to it.
            doubts = [each for each in doubts if each.code == remarks.DISPUTED_FILE.code]
        if answers or doubts:
            break
    if not answers:
        report = _unmarked(item, doubts) if doubts else check("")
        return Result(report, not doubts)
    best = max(answers, key=lambda answer: answer.report.earned)
    # Whatever else was handed in could not raise a full mark.
    if best.report.earned == best.report.available:
        doubts = []
    elif any(item.key in cut.unheaded for _, cut in attempt) and _lacks_an_end(best.report):
        doubts.append(remarks.MAY_BE_CUT.found())
    if attempt is not attempts[0]:
        doubts.append(remarks.EARLIER_ATTEMPT.found(name=_short(best.name)))
    if len({answer.report.earned for answer in answers}) > 1:
        names = ", ".join(_short(answer.name) for answer in answers)
        doubts.append(remarks.SEVERAL_ANSWERS.found(names=names))
    report = replace(best.report, findings=(*best.report.findings, *doubts))
    unread = any(finding.kind == "unreadable" for finding in report.findings)
    marked = not _found(report, UNREADABLE.code) and (report.earned > 0 or not unread)
    return Result(report, marked, best.working)


def _answers(item: Item, check: Check, attempt: Attempt) -> Iterator[_Answer]:
    names = {cut.answers[item.key]: file.name for file, cut in attempt if item.key in cut.answers}
    for working, name in names.items():
        typed = working.replace(PICTURE, "")
        report = check(typed)
        if not _found(report, BLANK.code):
            yield _Answer(name, working, report)


def _found_elsewhere(item: Item, check: Check, attempt: Attempt) -> Iterator[_Answer]:
    """The marker knows its own numbers best, so it is shown what was taken for other questions."""
    for file, cut in attempt:
        for working in cut.elsewhere(item):
            report = check(working.replace(PICTURE, ""))
            if 5 * report.earned > 3 * report.available and not report.needs_review:
                doubts = [remarks.MAY_BE_CUT.found()] if report.earned < report.available else []
                report = replace(report, findings=(*report.findings, *doubts))
                yield _Answer(file.name, working, report)


def _is_attempt(report: Report) -> bool:
    """Whether it earns more than any working for another problem could."""
    return 5 * report.earned > 2 * report.available


def _lacks_an_end(report: Report) -> bool:
    ends = (each for each in report.findings if each.part in ("setup", "conclusion", None))
    return not report.needs_review and any(e.kind == "missing" and e.cost for e in ends)


def _doubts(item: Item, attempt: Attempt) -> Iterator[Finding]:
    """Signs that there is more to this answer than was read."""
    labelled = any(item.key in cut.answers for _, cut in attempt)
    for file, cut in attempt:
        name = _short(file.name)
        if file.status == "unreadable":
            yield remarks.UNREADABLE_FILE.found(name=name, reason=file.reason)
        elif file.status == "conflict":
            yield remarks.DISPUTED_FILE.found()
        elif item.key in cut.doubtful:
            yield remarks.MAY_BE_CHOSEN.found(written=cut.doubtful[item.key].strip()[:120])
        elif cut.unplaced or (not labelled and not item.is_choice and _may_hold(cut, item)):
            yield remarks.UNLABELLED.found(name=name, label=item.label)
        elif PICTURE in cut.answers.get(item.key, "") or _loose_picture(file.text, cut, labelled):
            yield remarks.PICTURE.found()


def _may_hold(cut: Split, item: Item) -> bool:
    return cut.holds_more or any(
        may_hold_two_answers(each, item) or may_hold_part(each, item)
        for each in cut.answers.values()
    )


def _loose_picture(text: str, cut: Split, labelled: bool) -> bool:
    """A spreadsheet's pictures are all reported at its end, wherever they stand."""
    return PICTURE in text and (not labelled or text.rstrip().endswith(PICTURE) or not cut.answers)


def _unmarked(item: Item, findings: Sequence[Finding]) -> Report:
    return Report(ZERO, item.scheme.marks, tuple(dict.fromkeys(findings)))


def _found(report: Report, code: str) -> bool:
    return any(finding.code == code for finding in report.findings)


def _short(name: str) -> str:
    return name.rpartition("/")[2]
