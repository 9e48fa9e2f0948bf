"""Recording what tutors sent back. The files' names and order decide nothing."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby
from pathlib import Path

from pivotmark.course.catching_up import Outcome, amending, is_behind
from pivotmark.course.disk import digest
from pivotmark.course.jobs.runner import Runner
from pivotmark.course.returning.changes import watch
from pivotmark.course.returning.tables import note_as_safe
from pivotmark.course.reviewing.review_sheet import record_sheet
from pivotmark.course.reviewing.stamps import Stamp
from pivotmark.course.storage.history import SHEET
from pivotmark.course.storage.store import Store
from pivotmark.tutors.recording import record_decisions
from pivotmark.tutors.returned import Sheet, Unused, find_returned
from pivotmark.tutors.saved_file import SavedFile
from solver.errors import InputError

_RECORDED, _KNOWN, _HELD, _REFUSED = "recorded", "already known", "in conflict", "refused"
_STATES = {"saved": _RECORDED, "unchanged": _KNOWN, "conflict": _HELD, "refused": _REFUSED}


@dataclass(frozen=True)
class Returned:
    """`faults` say why files cannot be used, and `passed_over` which others lay among them."""

    saved: list[SavedFile]
    sheets: list[Sheet]
    faults: list[str]
    passed_over: list[str]

    @property
    def answers(self) -> int:
        return sum(len(e.decisions) for e in self.saved) + sum(len(e.rows) for e in self.sheets)


@dataclass
class Imported:
    """Each list holds sentences for the lecturer. Undoing the `event` undoes the whole import.

    `accounts` say what became of each file, and `faults` what could not be used.
    """

    event: int | None = None
    accounts: list[str] = field(default_factory=list)
    conflicts: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    passed_over: list[str] = field(default_factory=list)
    outcome: Outcome = field(default_factory=Outcome)


def import_files(
    store: Store, paths: Sequence[Path], runner: Runner, who: str = "", *, insist: bool = False
) -> Imported:
    """`insist` applies what is in conflict too."""
    returned = read_returned(store, paths, who)
    with amending(store, runner) as outcome:
        imported = record_returned(store, returned, who, insist=insist)
    return replace(imported, outcome=outcome)


def read_returned(store: Store, paths: Sequence[Path], who: str = "") -> Returned:
    """It is an error if there is nothing to record."""
    found = list(find_returned(store, paths, who))
    sheets = [each for each in found if isinstance(each, Sheet)]
    empty = [
        *(
            f"{e.place}: no row has a `new_mark` or a `comment`. Fill some in and save."
            for e in sheets
            if not e.rows
        ),
        *(
            f"{e.name}: this was saved before anything was marked."
            for e in found
            if isinstance(e, SavedFile) and not e.decisions
        ),
    ]
    returned = Returned(
        [each for each in found if isinstance(each, SavedFile) and each.decisions],
        [each for each in sheets if each.rows],
        [each.why for each in found if isinstance(each, Unused) and each.is_fault],
        [*empty, *(each.why for each in found if isinstance(each, Unused) and not each.is_fault)],
    )
    # A run that stopped half-way has recorded its sheet, and may have written a fresh one.
    if not returned.answers and (returned.faults or not is_behind(store)):
        nothing = [f"{path}: there is no file in this." for path in paths]
        raise InputError("\n".join([*returned.faults, *returned.passed_over[:10]] or nothing))
    return returned


def record_returned(
    store: Store, returned: Returned, who: str = "", *, insist: bool = False
) -> Imported:
    """Call this in a transaction. Where files differ, packs go before sheets, the oldest first."""
    names = [*(Path(e.name).name for e in returned.saved), *(e.name for e in returned.sheets)]
    if insist and len(names) > 1:
        raise InputError("only one file at a time can replace what stands. Give just that one.")
    imported = Imported(faults=list(returned.faults), passed_over=list(returned.passed_over))
    cause = names[0] if len(names) == 1 else f"{len(names)} files from tutors"
    # Rows with no stamp may replace what stood, but not what another of these files says.
    before = Stamp(store.history.latest(), store.identity, "", "", "") if names[1:] else None
    decided = {each.student for file in returned.saved for each in file.decisions}
    watch(store, map(store.student, decided), cause)
    watch(store, (row.ruling.student for each in returned.sheets for row in each.rows), cause)
    store.sql("SAVEPOINT import")
    event = store.history.add(SHEET, who, {"name": cause})
    remembered = _rows_remembered(store)
    _record_saved(store, returned.saved, event, imported, insist=insist)
    for _, (sheet, *copies) in groupby(sorted(returned.sheets, key=_content), _content):
        _record_sheet(store, sheet, before, event, imported, insist=insist)
        imported.accounts += (f"{each.place}: the same as {sheet.name}" for each in copies)
    if _rows_remembered(store) > remembered:
        imported.event = event
    else:
        store.sql("ROLLBACK TO import")
    store.sql("RELEASE import")
    for sheet in returned.sheets:
        if not any(fault.startswith(sheet.place) for fault in imported.faults):
            note_as_safe(store, sheet.data)
    return imported


def _content(sheet: Sheet) -> str:
    return digest(repr([(row.key, row.ruling.who) for row in sheet.rows]))


def _rows_remembered(store: Store) -> int:
    return int(store.sql("SELECT coalesce(max(rowid), 0) FROM sheet_rows").fetchone()[0])


def _record_sheet(
    store: Store, sheet: Sheet, before: Stamp | None, event: int, into: Imported, *, insist: bool
) -> None:
    rows = [replace(e, ruling=replace(e.ruling, seen=e.ruling.seen or before)) for e in sheet.rows]
    remembered = _rows_remembered(store)
    store.sql("SAVEPOINT sheet")
    try:
        conflicts = record_sheet(store, rows, event, insist=insist)
    except InputError as error:
        store.sql("ROLLBACK TO sheet")
        into.faults.append(str(error))
    else:
        into.conflicts += map(str, conflicts)
        new = _rows_remembered(store) - remembered - sum(each.is_new for each in conflicts)
        counts = {_RECORDED: new, _KNOWN: len(rows) - new - len(conflicts), _HELD: len(conflicts)}
        into.accounts.append(_account(sheet.place, Counter(counts)))
    store.sql("RELEASE sheet")


def _record_saved(
    store: Store, files: Sequence[SavedFile], event: int, into: Imported, *, insist: bool
) -> None:
    counts = {file.name: Counter({_KNOWN: len(file.decisions)}) for file in files}
    for file, outcome in record_decisions(store, files, event, insist=insist):
        counts[file.name][_KNOWN] -= 1
        counts[file.name][_STATES[outcome.state]] += 1
        student, item = store.student(outcome.student), store.assignment.item(outcome.question)
        answer = f"{file.name}, for {student.id} {student.name}, {item.label}"
        if outcome.state == "refused":
            into.faults.append(f"Not recorded from {answer}: {outcome.why}")
        elif outcome.state == "conflict":
            into.conflicts.append(
                f"Conflict in {answer}: {outcome.why} after the pack was made.\n"
                f"  stands:     {outcome.stands}\n  {file.who} says: {outcome.proposed}"
            )
    into.accounts += (_account(f"{e.name} ({e.who})", counts[e.name]) for e in files)


def _account(name: str, counts: Counter[str]) -> str:
    said = [f"{counts[state]:,} {state}" for state in _STATES.values() if counts[state]]
    return f"{name}: {', '.join(said)}"
