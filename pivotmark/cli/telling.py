"""Telling the lecturer how a long job is going, how it ended, and what to do next."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from pivotmark.course.catching_up import Outcome
    from pivotmark.course.returning.changes import Change
    from pivotmark.course.returning.outputs import Summary

MOST_CHANGES_SHOWN = 20
_FILE_TROUBLES = {
    "missing": "Students who handed in nothing",
    "no owner": "Files that belong to nobody on the roster",
    "unreadable": "Files that could not be read",
    "conflict": "Students with a file that may be someone else's",
}
_PAGE_FATES = {
    "placed": "Pages placed in booklets",
    "missing": "Pages missing from booklets",
    "doubled": "Pages doubled, of which one copy counts",
    "foreign": "Foreign pages, from another assignment or sitting",
    "disputed": "Pages that may be someone else's",
    "unreadable": "Unreadable pages, with no code to say whose they are",
}


def progress(results: Iterable[Any], doing: str, total: int) -> Iterable[Any]:
    if not sys.stderr.isatty():
        return results
    from rich.console import Console
    from rich.progress import track

    return track(results, doing, total, console=Console(stderr=True), transient=True)


def command(*words: object) -> str:
    """A command to copy, indented."""
    quoted = (f'"{word}"' if " " in str(word) else str(word) for word in words)
    return f"  pivotmark {' '.join(quoted)}"


def counted(count: int, thing: str) -> str:
    return f"{count:,} {thing}{'' if count == 1 else 's'}"


def nearby(path: Path) -> Path:
    """The path from the present folder, if it lies inside that."""
    return Path(os.path.relpath(path)) if path.is_relative_to(Path.cwd()) else path


def tell_places(places: Mapping[Path, str]) -> None:
    """Those of the files and folders that exist, each with what it is for."""
    names = {str(nearby(path)): use for path, use in places.items() if path.exists()}
    width = max(map(len, names), default=0)
    for name, use in names.items():
        print(f"  {name:<{width}}  {use}")


def warn(notes: Iterable[str]) -> None:
    for note in notes:
        print(f"Note: {note}", file=sys.stderr)


def tell_outcome(outcome: Outcome, issued: Path, *, even_if_none: bool = True) -> None:
    warn(outcome.notes)
    if outcome.changes or even_if_none:
        tell_changes(outcome.changes)
    if outcome.summary:
        tell_summary(outcome.summary, issued)


def tell_changes(changes: Sequence[Change]) -> None:
    print(f"Marks changed for {counted(len(changes), 'student')}{':' if changes else '.'}")
    for change in changes[:MOST_CHANGES_SHOWN]:
        print(f"  {change.student.id}  {change.student.name}: {change.before}  ->  {change.after}")
    if len(changes) > MOST_CHANGES_SHOWN:
        print(f"  and {len(changes) - MOST_CHANGES_SHOWN:,} more, in changes.csv")


def tell_summary(summary: Summary, issued: Path) -> None:
    folder = nearby(summary.folder)
    for counts, fates in ((summary.pages, _PAGE_FATES), (summary.files, _FILE_TROUBLES)):
        for status in filter(counts.get, fates):
            print(f"{fates[status]}: {counts[status]:,}")
    tell_places(
        {
            folder / "marks.xlsx": "the marks (also as marks.csv)",
            folder / "report.html": "how the class did",
            folder / "feedback": "each student's feedback",
            folder / "submissions.csv": "what became of every file",
            folder / "pages.csv": "what became of every scanned page",
            folder / "gradebook.csv": "the grades, to upload",
            folder / "moodle-feedback.zip": "the feedback, to upload after the grades",
            folder / "canvas-feedback.zip": "the feedback, for Re-upload Submissions",
            folder / "tutors": "each tutor's marks and review queue",
        }
    )
    warn(summary.notes)
    warn(f"A table had been edited by hand. Your copy is now {nearby(p)}." for p in summary.kept)
    if summary.files["no owner"] or summary.files["conflict"]:
        print("To settle whose a file is, start with:")
        print(command("files", issued))
    if summary.conflicts:
        print(
            f"Tutors differ on {counted(summary.conflicts, 'answer')}. Both sides are in "
            f"{folder / 'conflicts.xlsx'}. Fill in `new_mark` or `comment` there, then:"
        )
        print(command("override", issued, folder / "conflicts.xlsx"))
    if summary.to_review:
        print(
            f"A tutor must look at {counted(summary.to_review, 'script')}. Fill in `new_mark` in "
            f"{folder / 'review.xlsx'}, then:"
        )
        print(command("override", issued, folder / "review.xlsx"))
