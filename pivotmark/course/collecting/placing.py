"""Working out the table `files` from the uploads and the decisions that stand.

Only the files that an event touches, and their students, are worked out again.
"""

from collections.abc import Iterable, Iterator
from itertools import chain, groupby

from pivotmark.course.collecting.arrivals import Arrival, Source, arrivals, decision_on
from pivotmark.course.collecting.attempts import Owned, attempts_of
from pivotmark.course.collecting.booklet_pages import place_pages
from pivotmark.course.records import FileStatus
from pivotmark.course.storage.history import OWNER, RESIT, Event
from pivotmark.course.storage.store import Store

_HOW = {"give": "given to them", "add": "added to their script", "dismiss": "dismissed"}


def place_upload(store: Store, upload: int) -> None:
    replaced = "a.number IN (SELECT arrival FROM replaced WHERE replaced.upload = ?)"
    files = chain(arrivals(store, "upload = ?", upload), arrivals(store, replaced, upload))
    decisions = store.history.events("part_of = ?", upload)
    _place(store, chain(files, *(_decided(store, each) for each in decisions)))


def place_decision(store: Store, decision: Event) -> None:
    _place(store, _decided(store, decision))


def _decided(store: Store, decision: Event) -> Iterator[Arrival]:
    if decision.sort == OWNER:
        for file in arrivals(store, "digest = ?", decision.subject):
            if file.name in decision.detail["names"] or file.claim in decision.detail["claims"]:
                yield file


def _place(store: Store, touched: Iterable[Arrival]) -> None:
    """A student is flagged for marking if one of these files was theirs, or is."""
    copies = dict.fromkeys((file.digest, file.name) for file in touched)
    concerned: set[str] = set()
    for copy in copies:
        concerned.update(_holders(store, *copy))
        store.sql("DELETE FROM files WHERE digest = ? AND name = ?", *copy)
    sources = _Sources(store)
    students = set(concerned)
    for copy in copies:
        files = list(arrivals(store, "digest = ? AND name = ? ORDER BY a.number", *copy))
        owners = [(file, decision_on(store, file)) for file in files if file.stands]
        students.update(filter(None, (file.student for file in files)))
        students.update(each.student for _, each in owners if each and each.student)
        if owners:
            _place_if_ownerless(store, sources, *owners[-1])
    for student in sorted(students):
        place_student(store, student, sources)
    for copy in copies:
        concerned.update(_holders(store, *copy))
    for student in concerned:
        store.flag_for_marking(student)


def _holders(store: Store, digest: str, name: str) -> list[str]:
    rows = store.sql("SELECT student FROM files WHERE digest = ? AND name = ?", digest, name)
    return [student for (student,) in rows if student]


class _Sources(dict[int, Source]):
    """By upload, read when first asked for."""

    def __init__(self, store: Store) -> None:
        self._store = store

    def __missing__(self, upload: int) -> Source:
        self[upload] = Source(**self._store.history.event(upload).detail)
        return self[upload]


def _place_if_ownerless(
    store: Store, sources: _Sources, file: Arrival, decision: Event | None
) -> None:
    if not (file.replaced or (decision or file).student):
        _insert(store, Owned(file, sources[file.upload], decision), None, None, 0)


def place_student(store: Store, student: str, sources: _Sources | None = None) -> None:
    """A file belongs to the paper that the student had when it first arrived."""
    events = [each for each in store.history.events("student = ?", student) if each.stands]
    owned = _owned(store, student, events, _Sources(store) if sources is None else sources)
    first_seen = {each.file.digest: each.file.upload for each in reversed(owned)}

    def sitting_of(each: Owned) -> int:
        before = (e for e in events if e.sort == RESIT and e.number < first_seen[each.file.digest])
        return max((resit.sitting or 1 for resit in before), default=1)

    before = _rows_of(store, student)
    store.sql("DELETE FROM files WHERE student = ?", student)
    store.sql("DELETE FROM placed_pages WHERE student = ?", student)
    for sitting, group in groupby(sorted(owned, key=sitting_of), key=sitting_of):
        files = list(group)
        attempts = attempts_of(files)
        kept = {each.file.number for attempt in attempts for each in attempt}
        present = [each for each in files if each.file.number in kept]
        pages = place_pages(store, student, sitting, present, first_seen)
        for batch, attempt in enumerate(attempts, 1):
            for each in attempt:
                _insert(store, each, student, sitting, batch, pages.get(each.file.number))
    if _rows_of(store, student) != before:
        store.flag_for_marking(student)


def _rows_of(store: Store, student: str) -> list[object]:
    query = "SELECT number, sitting, status, batch FROM files WHERE student = ? ORDER BY number"
    return store.sql(query, student).fetchall()


def _owned(store: Store, student: str, events: list[Event], sources: _Sources) -> list[Owned]:
    claimed = arrivals(store, "a.student = ?", student)
    files = {file.number: file for file in chain(claimed, *(_decided(store, e) for e in events))}
    owned: dict[tuple[int, str, str], Owned] = {}
    for _, file in sorted(files.items()):
        if file.stands and not file.replaced:
            decision = decision_on(store, file)
            if (decision or file).student == student:
                each = Owned(file, sources[file.upload], decision)
                owned.setdefault((file.upload, file.name, file.digest), each)
    return sorted(owned.values(), key=lambda each: each.file.upload)


def _insert(
    store: Store,
    each: Owned,
    student: str | None,
    sitting: int | None,
    batch: int,
    as_page: tuple[FileStatus, str] | None = None,
) -> None:
    file, status, reason = each.file, each.file.status, each.file.reason
    if decision := each.decision:
        how = f"{_HOW[decision.detail['action']]} by {decision.who}"
        reason = ": ".join(filter(None, (how, decision.detail["reason"])))
        status = "read" if student else "dismissed"
    if as_page:
        status, reason = as_page[0], f"{as_page[1]}; {reason}" if decision else as_page[1]
    elif status == "read" and file.trouble:
        status, reason = "unreadable", file.trouble
    # A file that passes between two students who are both being placed may still have its row.
    store.sql(
        "INSERT OR REPLACE INTO files VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        *(file.number, student, sitting, each.source.source, file.name, file.digest),
        *(status, reason, file.lms, file.lms_id, batch, file.stamp),
    )
