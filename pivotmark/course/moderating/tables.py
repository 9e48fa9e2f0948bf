"""The tables of moderation: the blind sheet, each marker's agreement, and the differences."""

from fractions import Fraction
from pathlib import Path

from pivotmark.course.disk import remove_file
from pivotmark.course.moderating.agreement import agreement
from pivotmark.course.moderating.events import SAMPLE
from pivotmark.course.moderating.second_marks import differences, to_second_mark
from pivotmark.course.returning.tables import Cell, spare_edits, table
from pivotmark.course.reviewing.stamps import stamp_of
from pivotmark.course.storage.store import Store

BLIND, AGREEMENT, DIFFERENCES = "moderation-sample", "moderation", "moderation-differences"

_ANSWER = {"id": 14, "question": 11, "out_of": 9}
_BLIND = {**_ANSWER, "second_mark": 14, "comment": 30, "marked_by": 16, "files": 50, "stamp": 34}
_COUNTS = ("answers", "same", "within_10_percent", "lean", "gap", "unsettled", "waiting")
_BOTH = {"first": 8, "first_by": 16, "second": 9, "second_by": 16, "second_comment": 30}
_TO_FILL = {"new_mark": 12, "comment": 30, "reason": 30, "marked_by": 16, "stamp": 34}


def write_moderation(store: Store, folder: Path, kept: list[Path]) -> None:
    def paths(name: str) -> list[Path]:
        return [folder / f"{name}.csv", folder / f"{name}.xlsx"]

    if not store.history.last(SAMPLE):
        if store.history.newest(1, "sort = ?", SAMPLE):  # It has been undone.
            for path in (*paths(BLIND), *paths(AGREEMENT), *paths(DIFFERENCES)):
                spare_edits(store, path, kept)
                remove_file(path)
        return
    seen = store.history.latest()
    with table(store, paths(BLIND), _BLIND, kept) as add:
        for marks, now in to_second_mark(store):
            who = marks.student
            files = [each for each in store.files(who) if each.status != "ignored"]
            last = max((each.attempt for each in files), default=None)
            names = "\n".join(each.name for each in files if each.attempt == last)
            stamp = str(stamp_of(seen, store.identity, who, now))
            add([who.id, now.item.key, now.out_of, "", "", "", names, stamp])
    with table(store, paths(AGREEMENT), {"marker": 24} | dict.fromkeys(_COUNTS, 18), kept) as add:
        for e in agreement(store):
            means = (e.lean, e.gap) if e.answers else (None, None)
            counts = map(Fraction, (e.answers, e.same, e.close))
            add([e.marker, *counts, *means, Fraction(e.unsettled), Fraction(e.waiting)])
    with table(store, paths(DIFFERENCES), _ANSWER | _BOTH | _TO_FILL, kept) as add:
        for marks, now, each in differences(store):
            both: list[Cell] = [each.first, each.first_by, each.mark, each.who, each.comment]
            stamp = str(stamp_of(seen, store.identity, marks.student, now))
            add([marks.student.id, now.item.key, now.out_of, *both, "", "", "", "", stamp])
