"""A question while its form is open. All that was typed is in the draft, right or wrong."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from string import ascii_lowercase

from pivotmark.app.builder.fields import Field, Group, Typed, changed, shown, with_others
from pivotmark.app.builder.paper_file import unused_name
from pivotmark.app.builder.question_fields import (
    PARTS,
    PROBLEM,
    groups_above_parts,
    groups_for,
    groups_for_part,
    sort_of,
    title_of,
)
from pivotmark.app.builder.reading import Editing
from pivotmark.app.builder.sections import (
    PART,
    QUESTION,
    Changes,
    Sections,
    edited,
    new_section,
    split,
    table_of,
)
from pivotmark.course.disk import digest
from pivotmark.course.setting.source import MOST_BYTES, Source
from pivotmark.course.setting.values import Table, text_in
from pivotmark.files import read_bytes, read_text
from solver.errors import InputError


@dataclass(frozen=True)
class Draft:
    """`problems` are the lecturer's own as they were typed, by the files that will hold them."""

    section: str
    problems: Mapping[Path, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Panel:
    """The fields of a question, or of its `part`.

    The `prefix` of their boxes' names keeps a setting such as `form` apart from the page's own.
    """

    table: Table
    groups: tuple[Group, ...]
    title: str = ""
    part: str = ""
    prefix: str = ""

    @property
    def fields(self) -> dict[str, Field]:
        return {each.name: each for group in self.groups for each in group.fields}

    def is_set(self, group: Group) -> bool:
        return any(each.name in self.table for each in group.fields)


def parts_of(section: str) -> Sections:
    return split(section, PART) if sort_of(table_of(section)) == PARTS else Sections(section)


def panels_of(section: str, *, wording_only: bool) -> list[Panel]:
    parts = parts_of(section)
    table, tables = table_of(parts.opening), [table_of(each, PART) for each in parts.sections]
    groups = groups_above_parts(table, tables) if tables else groups_for(table)
    panels = [Panel(table, with_others(table, groups), title_of(table_of(section)), "", "q.")]
    for at, (letter, part) in enumerate(zip(ascii_lowercase, tables, strict=False)):
        groups = with_others(part, groups_for_part(part, table, tables[:at]))
        panels.append(Panel(part, groups, title_of(part), letter, f"{letter}."))
    if not wording_only:
        return panels
    return [
        replace(panel, groups=(Group("", tuple(e for e in panel.fields.values() if e.wording)),))
        for panel in panels
    ]


def boxes_of(edit: Editing, draft: Draft, panel: Panel) -> dict[str, str]:
    """The text of each of the panel's boxes."""
    boxes: dict[str, str] = {}
    for each in panel.fields.values():
        boxes |= shown(each, panel.table)
    if PROBLEM.name in boxes:
        file = _problem_file(edit, panel.table)
        saved = _saved_text(file)
        boxes[PROBLEM.name] = draft.problems.get(file.path, saved) if file else ""
        boxes["problem.saved"] = digest(saved)
    return boxes


def with_typed(edit: Editing, section: str, typed: Typed, was: str) -> Draft:
    """The section that the form showed, with what differs in its boxes. `was` is as it is saved."""
    problems: dict[Path, str] = {}
    changes = {}
    for panel in panels_of(section, wording_only=edit.here.is_issued):
        boxes = dict(_boxes_in(typed, panel.prefix))
        own: dict[str, object] = {}
        for each in panel.fields.values():
            if each is PROBLEM:
                own |= _problem_changes(edit, panel.table, boxes, was, problems)
            else:
                own |= changed(each, panel.table, boxes)
        changes[panel.part] = own
    return Draft(with_changes(section, changes), problems)


def with_changes(section: str, changes: Mapping[str, Changes]) -> str:
    """`changes` are by part, and the question's own are under the empty name."""
    parts = parts_of(section)
    for at, (letter, text) in enumerate(zip(ascii_lowercase, parts.sections, strict=False)):
        parts = parts.replaced(at, edited(text, PART, changes.get(letter, {})))
    return replace(parts, opening=edited(parts.opening, QUESTION, changes.get("", {}))).text


def with_parts_arranged(draft: Draft, action: str, kind: str) -> Draft:
    """`action` is "add", or "up", "down" or "remove" and a part's letter."""
    parts = parts_of(draft.section)
    verb, _, letter = action.partition(" ")
    letters = list(ascii_lowercase[: len(parts.sections)])
    at = letters.index(letter) if letter in letters else -1
    if verb == "add" and letters:
        parts = parts.inserted(len(letters), new_section(PART, {"kind": kind}))
    elif verb == "remove" and at >= 0 and len(letters) > 1:
        parts = parts.removed(at)
        letters.pop(at)
    elif verb in ("up", "down") and at >= 0:
        to = max(at + (1 if verb == "down" else -1), 0)
        parts = parts.moved(at, to)
        letters.insert(to, letters.pop(at))
    return replace(
        draft, section=_relinked(parts, dict(zip(letters, ascii_lowercase, strict=False)))
    )


def _relinked(parts: Sections, new_letters: Mapping[str, str]) -> str:
    """A part that works on another goes on doing so when the letters change."""
    for at, text in enumerate(parts.sections):
        old = text_in(table_of(text, PART), "works_on").lower().strip("()")
        if old and new_letters.get(old) != old:
            parts = parts.replaced(at, edited(text, PART, {"works_on": new_letters.get(old)}))
    return parts.text


def _boxes_in(typed: Typed, prefix: str) -> Iterator[tuple[str, str]]:
    for name, text in typed.items():
        if name.startswith(prefix):
            yield name.removeprefix(prefix), plain_lines(text)


def plain_lines(text: str) -> str:
    """Word ends a line in several ways, and all are read from a file as one."""
    return re.sub("\r\n|[\r\x0b\x0c\x85\u2028\u2029]", "\n", text).replace("\ufeff", "")


def _problem_changes(
    edit: Editing, table: Table, boxes: Typed, was: str, problems: dict[Path, str]
) -> Changes:
    """Adds the typed problem to `problems`, under a new name unless its file is its alone."""
    text, saved = boxes.get(PROBLEM.name, "").strip("\n").rstrip(), boxes.get("problem.saved")
    if digest(text) == saved and (text or str(table.get("problem", "")) in was):
        return {}
    if not text:
        return {"problem": None}
    file = _problem_file(edit, table)
    if not (file and digest(_saved_text(file)) == saved and _may_be_written(edit, file, was)):
        name = unused_name(replace(edit.file.source, unsaved=problems), "problem", ".txt")
        problems[edit.file.source.beside(name).path] = text + "\n"
        return {"problem": name}
    problems[file.path] = text + "\n"
    return {}


def _may_be_written(edit: Editing, file: Source, was: str) -> bool:
    folder, name = file.path.parent, file.path.name
    if folder != edit.file.source.path.parent or file.path.suffix != ".txt" or name not in was:
        return False
    papers = [each for each in folder.glob("*.toml") if edit.here.course.holds(each)]
    try:
        # Dropping the zero bytes lets a plain name be found in UTF-16 too.
        held = [read_bytes(each, MOST_BYTES).replace(b"\0", b"") for each in papers]
    except InputError:
        return False
    return sum(each.count(name.encode()) for each in held) == 1


def _problem_file(edit: Editing, table: Table) -> Source | None:
    try:
        return edit.file.source.beside(text_in(table, "problem")) if "problem" in table else None
    except InputError:
        return None


def _saved_text(file: Source | None) -> str:
    """Empty if it cannot be read. The reader will say why."""
    try:
        return read_text(file.path).strip("\n").rstrip() if file else ""
    except InputError:
        return ""
