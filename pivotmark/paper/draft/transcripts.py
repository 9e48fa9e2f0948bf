"""Typing up the pictures of scripts that wait for a tutor, and sharing that among the questions."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from pivotmark.course.issuing.papers import Paper
from pivotmark.course.jobs.runner import Progress
from pivotmark.course.marking.answers import split_file
from pivotmark.course.records import Enrolled, SubmittedFile
from pivotmark.course.reviewing.pictures import MOST_PICTURES, as_jpeg, count_pictures
from pivotmark.course.storage.store import Store
from pivotmark.files.sheet import PICTURE
from pivotmark.paper.draft.endpoint import Endpoint, NoTranscript, transcript
from solver.errors import InputError
from solver.exact import natural_key

# After so many failures in a row the server is taken to be down.
_MOST_FAILURES = 3


def transcribe_class(store: Store, endpoint: Endpoint, progress: Progress) -> list[str]:
    """Gives things to tell. A page is sent once, so running this again sends only what is left."""
    waiting = [
        file
        for student in store.students()
        if (files := _on_plain_paper(store, student)) and store.marks(student).needs_review
        for file in (replace(each, text="") for each in files)
    ]
    failures, in_a_row = [], 0
    for file in progress(waiting, "Drafting handwritten work", len(waiting)):
        for number, jpeg in _not_yet_typed(store, file):
            try:
                text, in_a_row = transcript(endpoint, jpeg), 0
            except NoTranscript as failure:
                failures.append(str(failure))
                in_a_row += 1
                if in_a_row == _MOST_FAILURES:
                    return [_told("was given up", failures)]
                continue
            store.sql("REPLACE INTO transcripts VALUES (?, ?, ?)", file.digest, number, text)
    return [_told(f"failed on {len(failures)} of the pages", failures)] if failures else []


def draft_of(store: Store, student: Enrolled) -> dict[str, str]:
    """The draft of each answer that has one, by item key."""
    query = "SELECT text FROM transcripts WHERE digest = ? ORDER BY picture"
    files = _on_plain_paper(store, student)
    pages = [text for file in files for (text,) in store.sql(query, file.digest)]
    if not any(pages):
        return {}
    whole = replace(files[0], name="draft", status="read", text="\n\n".join(pages))
    paper = Paper(student, store.problems(student))
    answers = split_file(whole, store.assignment.issued_to(paper.problems), paper).answers
    return {key: text for key, text in answers.items() if text.strip()}


def _on_plain_paper(store: Store, student: Enrolled) -> list[SubmittedFile]:
    """The files of the last attempt that were not read whole, and are no booklet's pages."""
    files = [each for each in store.files(student) if each.status in ("read", "unreadable")]
    last = max((each.attempt for each in files), default=None)
    unread = (e for e in files if e.attempt == last and (e.status != "read" or PICTURE in e.text))
    placed = "SELECT 1 FROM placed_pages WHERE file = ?"
    loose = (each for each in unread if not store.sql(placed, each.number).fetchone())
    return sorted(loose, key=lambda each: natural_key(each.name))


def _not_yet_typed(store: Store, file: SubmittedFile) -> Iterator[tuple[int, bytes]]:
    query = "SELECT picture FROM transcripts WHERE digest = ?"
    typed = {number for (number,) in store.sql(query, file.digest)}
    data = store.file_bytes(file.number)
    with suppress(InputError):  # The desk tells of a picture that cannot be drawn.
        for number in range(min(count_pictures(data), MOST_PICTURES)):
            if number not in typed:
                yield number, as_jpeg(data, number)


def _told(what: str, failures: list[str]) -> str:
    return (
        f"The vision model {what}: {failures[-1]}. No mark is affected, and marking again sends "
        "the pages that have no draft."
    )
