"""A person gives a file to a student, adds it to their script, or dismisses it."""

from pivotmark.course.collecting.arrivals import Arrival, add_decision, arrivals, decision_on
from pivotmark.course.collecting.placing import place_decision
from pivotmark.course.records import Enrolled
from pivotmark.course.returning.changes import watch
from pivotmark.course.storage.store import Store
from solver.errors import InputError

_MOST_NAMED = 10


def decide(
    store: Store,
    action: str,
    file: Arrival,
    student: Enrolled | None,
    who: str,
    reason: str = "",
    page: int | None = None,
) -> int | None:
    """Call this in a transaction. Gives the event, or None if that is decided already."""
    if student and not store.file_bytes(file.number):
        raise InputError(f"{file.name} is empty, or was not kept. Mark the file itself instead.")
    standing = decision_on(store, file)
    wanted = (action, student.id if student else None, page)
    if (
        standing
        and (standing.detail["action"], standing.student, standing.detail.get("page")) == wanted
    ):
        return None
    event = add_decision(store, action, [file], student, who, reason.strip(), page=page)
    place_decision(store, store.history.event(event))
    watch(store, store.students("to_mark"), f"deciding whose {file.name} is")
    return event


def numbered(store: Store, number: int) -> Arrival:
    """A number stays good when its file is uploaded again."""
    for file in arrivals(store, "a.number = ?", number):
        if present := _present(store, "digest = ? AND name = ?", file.digest, file.name):
            return present[0]
    raise InputError(f"there is no file {number}, or it has been replaced. List the files again.")


def named(store: Store, name: str) -> Arrival:
    """The file with this name, or with a path that ends in it, or else with this number.

    The name of a scan stands for each of its pages.
    """
    ending = "/" + name.strip().replace("\\", "/").removeprefix("./").lstrip("/")
    ends = (
        "substr('/' || source || '/' || name, -length(?)) = ? COLLATE NOCASE OR number IN "
        "(SELECT number FROM arrivals WHERE '/' || ltrim(path, '/') = ? OR ? || path = ?) "
        "OR instr('/' || source || '/' || name, ?) AND name GLOB '*/page [0-9]*.jpg'"
    )
    course = "/" + store.folder.resolve().parent.as_posix().strip("/") + "/"
    files = _present(store, ends, ending, ending, ending, course, ending, f"{ending}/page ")
    found = list({(each.digest, each.name): each for each in files}.values())
    if not found and name.isascii() and name.isdecimal() and len(name) < 10:
        return numbered(store, int(name))
    if not found:
        raise InputError(f"no file is called {name!r}. `pivotmark files` lists them.")
    if len(found) > 1:
        choices = "".join(f"\n  {each.number}  {each.path}" for each in found[:_MOST_NAMED])
        raise InputError(f"{len(found):,} files are called {name!r}. Give one's number:{choices}")
    return found[0]


def _present(store: Store, where: str, *values: object) -> list[Arrival]:
    return list(arrivals(store, f"a.number IN (SELECT number FROM files WHERE {where})", *values))
