"""One student's files, sorted into attempts. The last attempt is the one that is marked."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from pivotmark.course.collecting.arrivals import ADD, Arrival, Source
from pivotmark.course.storage.history import Event


@dataclass(frozen=True)
class Owned:
    """A file that is this student's, by its own evidence or by a `decision`."""

    file: Arrival
    source: Source
    decision: Event | None

    @property
    def added(self) -> bool:
        return bool(self.decision and self.decision.detail["action"] == ADD)

    @property
    def disputed(self) -> bool:
        return self.file.status == "conflict" and not self.decision

    @property
    def page_by_hand(self) -> int | None:
        return self.decision.detail.get("page") if self.decision else None

    @property
    def is_page(self) -> bool:
        """Whether it is from a scan of booklets, or was placed in one."""
        return bool(self.page_by_hand or (self.file.scanned and not self.disputed))


Attempt = list[Owned]


def attempts_of(files: Sequence[Owned]) -> list[Attempt]:
    """The oldest first. `files` are in the order in which they arrived."""
    attempts: list[Attempt] = []
    first_seen = {each.file.digest: each.file.upload for each in reversed(files)}
    handed_in = (each for each in files if not each.added)
    for _, upload in groupby(handed_in, key=lambda each: each.file.upload):
        attempts = _after_upload(attempts, list(upload))
    attempts = _with_pages_joined(attempts)
    for page in {each.file.digest: each for each in files if each.added}.values():
        decided = page.decision.number if page.decision else 0
        scripts = (a for a in reversed(attempts) if _began_before(a, decided, first_seen))
        if script := next(scripts, None):
            stamp = max(each.file.stamp for each in script)
            script.append(replace(page, file=replace(page.file, stamp=stamp)))
        else:
            attempts.insert(0, [page])
    return attempts


def _with_pages_joined(attempts: list[Attempt]) -> list[Attempt]:
    """A booklet is one script, in however many scans it comes. It joins the last of them."""
    pages = [each for attempt in attempts for each in attempt if each.is_page]
    if not pages:
        return attempts
    last = max(at for at, attempt in enumerate(attempts) if any(e.is_page for e in attempt))
    stamp = max(each.file.stamp for each in pages)
    rest = [[each for each in attempt if not each.is_page] for attempt in attempts]
    rest[last] += [replace(each, file=replace(each.file, stamp=stamp)) for each in pages]
    return list(filter(None, rest))


def _began_before(attempt: Attempt, event: int, first_seen: dict[str, int]) -> bool:
    return any(first_seen[each.file.digest] < event and not each.disputed for each in attempt)


def _after_upload(attempts: list[Attempt], new: Attempt) -> list[Attempt]:
    """New files come last, and replace those that the student had from the same place."""
    source, contents = new[0].source, _contents(new)
    repeated = next((n for n, old in enumerate(attempts) if contents <= _contents(old)), None)
    left = [list(_not_replaced(old, new)) for old in attempts]
    if repeated is None:
        return [*filter(None, left), new]
    earlier, later = left[:repeated], list(filter(None, left[repeated + 1 :]))
    again = left[repeated] + new
    # Marking the class's download again must not undo a late script that was marked on its own.
    if later and not source.alone and all(each.source.alone for each in later[-1]):
        return [*filter(None, earlier), again, *later]
    return [*filter(None, earlier), *later, again]


def _not_replaced(old: Attempt, new: Attempt) -> Iterator[Owned]:
    """A file in dispute replaces nobody's work, and one that a person placed is never dropped.
    Nor is a booklet's page, since a scanner gives every scan the same name."""
    contents = _contents(new)
    places = {each.source.place for each in new if not each.disputed and not each.decision}
    for each in old:
        stays = each.decision or each.is_page or each.source.place not in places
        if stays and each.file.digest not in contents:
            yield each


def _contents(attempt: Attempt) -> set[str]:
    return {each.file.digest for each in attempt}
