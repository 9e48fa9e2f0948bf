"""Bringing the store into line with an assignment file and a roster, without changing a paper."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from pivotmark.course.assignment import Assignment, Item
from pivotmark.course.disk import safe_name
from pivotmark.course.records import Enrolled
from pivotmark.course.storage.store import Store
from pivotmark.roster import Student
from solver.errors import InputError

_FREE_TO_CHANGE = ("due", "late", "solutions", "practice")


def anonymous(count: int) -> tuple[Student, ...]:
    return tuple(Student(f"V{n:03}", f"Variant {n}") for n in range(1, count + 1))


def adopt(store: Store, assignment: Assignment, *, reprint: bool) -> list[str]:
    """Keep the assignment. Once issued, its wording changes only when asked, and its questions
    never. Gives things to tell."""
    notes = []
    if store.fact("assignment") is not None:
        issued = store.assignment
        store.set_fact("identity", store.identity)
        if change := next(changes_of_substance(issued, assignment), None):
            raise InputError(
                f"{change} since the papers in {store.folder} were issued, so nothing was done. "
                "Undo that edit, or give another folder with -o to start afresh. To change what "
                "a question counts for, use `pivotmark reweight`."
            )
        unprinted = {name: getattr(assignment, name) for name in _FREE_TO_CHANGE}
        if replace(issued, **unprinted) != assignment and not reprint:
            raise InputError(
                f"the wording or the templates have changed since the papers in {store.folder} "
                "were issued, so nothing was done. Add --reprint to write them again with the "
                "same problems."
            )
        if issued.due != assignment.due and not reprint:
            notes.append("`due` has changed. Papers keep the old date until you --reprint.")
        if replace(issued, **unprinted) != issued:  # The marks and feedback are now behind.
            store.sql("DELETE FROM facts WHERE name = 'written at'")
    store.set_fact("assignment", assignment.to_json())
    if reprint:
        store.sql("UPDATE students SET to_print = 1")
    return notes


def enrol(store: Store, roster: Sequence[Student]) -> tuple[list[Enrolled], list[str]]:
    """Add the newcomers and update the others' details. Gives the newcomers, and things to tell."""
    absent = {student.id.casefold(): student for student in store.students()}
    folders = {student.folder.casefold() for student in absent.values()}
    added, renamed = [], []
    for each in roster:
        details = (each.name, each.email, each.tutor)
        if known := absent.pop(each.id.casefold(), None):
            store.sql("UPDATE students SET name=?, email=?, tutor=? WHERE id=?", *details, known.id)
            if known.name != each.name:
                renamed.append(known.id)
        else:
            added.append(Enrolled(each.id, *details, folder=safe_name(each.id, folders)))
            row = (each.id, *details, added[-1].folder)
            store.sql("INSERT INTO students (id,name,email,tutor,folder) VALUES (?,?,?,?,?)", *row)
    left = [student.id for student in absent.values()]
    _refuse_lost_zeros(left, added)
    notes = []
    if left:
        notes.append(f"Not on this roster, but their papers and marks are kept: {some(left)}.")
    if renamed:
        notes.append(f"Renamed: {some(renamed)}. Papers keep the old name until you --reprint.")
    return added, notes


def some(names: Sequence[str], most: int = 5) -> str:
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more


def _refuse_lost_zeros(left: Sequence[str], added: Sequence[Enrolled]) -> None:
    stripped = {each.lstrip("0"): each for each in left}
    for student in added:
        if earlier := stripped.get(student.id.lstrip("0")):
            raise InputError(
                f"the roster has the id {student.id}, where {earlier} was issued a paper. Excel "
                "drops leading zeros when it saves a csv. Export the class list again."
            )


def changes_of_substance(old: Assignment, new: Assignment) -> Iterator[str]:
    if old.seed != new.seed:
        yield "`seed` has changed"
    if [item.key for item in old.items] != [item.key for item in new.items]:
        yield "the number of questions has changed"
    for before, after in zip(old.items, new.items, strict=False):
        if _unworded(before) != _unworded(after) or _moves_an_option(before, after):
            was, now = _by_name(before), _by_name(after)
            name = next((n for n in was | now if was.get(n) != now.get(n)), "a setting")
            yield f"`{name}` of question {before.key} has changed"


def _unworded(item: Item) -> Item:
    options = tuple(replace(each, text="", feedback="") for each in item.options)
    pool = tuple(map(_unworded, item.pool))
    return replace(item, text="", answer="", opening="", criteria=(), options=options, pool=pool)


def _moves_an_option(before: Item, after: Item) -> bool:
    """A student's letters stand for places, so an option may be reworded but not moved."""

    def moved(was: Sequence[str], now: Sequence[str]) -> bool:
        return any(new != old and new in was for old, new in zip(was, now, strict=True))

    return (
        moved(*([each.text for each in item.options] for item in (before, after)))
        or moved(*([each.text for each in item.pool] for item in (before, after)))
        or any(map(_moves_an_option, before.pool, after.pool))
    )


def _by_name(item: Item) -> dict[str, object]:
    scheme = {"marks": item.scheme.marks, "rounding": item.scheme.step}
    made: dict[str, object] = {"kind": item.kind, "problem": item.problem + item.base}
    made |= {"vary": str(item.vary), "ranges": str(sorted(item.ranges.items()))}
    correct = [each.is_right for each in item.options]
    made |= {"correct": correct, "options": [each.text for each in item.options], "pool": item.pool}
    return {**made, **scheme, "weights": item.scheme.weights, **item.settings}
