"""Files as they arrived, and the decisions that people made about whose they are."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from pivotmark.course.records import Enrolled, FileStatus
from pivotmark.course.storage.history import OWNER, Event
from pivotmark.course.storage.store import Store

GIVE, ADD, DISMISS = "give", "add", "dismiss"

_ARRIVALS = """
    SELECT a.number, upload, a.student, claim, path, name, digest, text, status, reason, trouble,
    lms, lms_id, stamp, stands, EXISTS (
        SELECT 1 FROM replaced JOIN events AS later ON later.number = replaced.upload
        WHERE arrival = a.number AND later.stands
    ), EXISTS (SELECT 1 FROM scan_pages WHERE file = a.digest AND file != scan)
    FROM arrivals AS a CROSS JOIN events ON events.number = upload
"""


@dataclass(frozen=True)
class Source:
    """What was uploaded: a folder, a zip or one file `alone`. `source` is its name in tables."""

    source: str
    place: str
    alone: bool

    def path_of(self, name: str) -> str:
        return self.place if self.alone else f"{self.place}/{name}"


@dataclass(frozen=True)
class Arrival:
    """One file of one upload, and what the file itself said of its owner. It never changes.

    A file in dispute arrives once for each `student`, and its `claim` lists them all. `text` is
    the digest of the text that was read. A file is `replaced` by a later, corrected copy. A
    `scanned` one is a page that was cut from a scan of booklets.
    """

    number: int
    upload: int
    student: str | None
    claim: str
    path: str
    name: str
    digest: str
    text: str
    status: FileStatus
    reason: str
    trouble: str
    lms: str
    lms_id: str
    stamp: str
    stands: bool
    replaced: bool
    scanned: bool


def arrivals(store: Store, where: str, *values: object) -> Iterator[Arrival]:
    return (Arrival(*row) for row in store.sql(f"{_ARRIVALS} WHERE {where}", *values))


def add_decision(
    store: Store,
    action: str,
    files: Sequence[Arrival],
    student: Enrolled | None,
    who: str,
    reason: str = "",
    part_of: int | None = None,
    page: int | None = None,
) -> int:
    """`files` are copies of one file under different names. `page` is its place in a booklet."""
    names, claims = [each.name for each in files], [each.claim for each in files]
    was = store.sql(
        "SELECT student FROM files WHERE digest = ? AND name = ? AND student IS NOT NULL",
        *(files[0].digest, files[0].name),
    )
    detail: dict[str, object] = {
        "action": action,
        "names": names,
        "claims": claims,
        "reason": reason,
    }
    detail["was"] = [each for (each,) in was]
    if page:
        detail["page"] = page
    return store.history.add(OWNER, who, detail, student, files[0].digest, part_of=part_of)


def decision_on(store: Store, file: Arrival) -> Event | None:
    """The last decision on this file. It holds when the file comes again, even under a new name,
    unless the new name gives it another owner."""
    on_content = store.history.newest(-1, f"sort = '{OWNER}' AND subject = ?", file.digest)
    standing = [each for each in on_content if each.stands]
    for decision in standing:
        if file.name in decision.detail["names"]:
            return decision
    for decision in standing:
        if file.claim in decision.detail["claims"] and _is_new_copy(store, file, decision):
            return decision
    return None


def _is_new_copy(store: Store, file: Arrival, decision: Event) -> bool:
    """A twin that was there when the decision was made is a file in its own right, and so is
    what a student hands in under another name after their file was dismissed."""
    names = {name.rpartition("/")[2] for name in decision.detail["names"]}
    if file.claim and not decision.student and file.name.rpartition("/")[2] not in names:
        return False
    earlier = "SELECT 1 FROM arrivals WHERE digest = ? AND name = ? AND upload < ?"
    kept = "SELECT 1 FROM contents WHERE digest = ? AND length(data)"
    return bool(
        not store.sql(earlier, file.digest, file.name, decision.number).fetchone()
        and store.sql(kept, file.digest).fetchone()
    )
