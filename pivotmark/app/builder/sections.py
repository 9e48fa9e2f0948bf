"""An assignment's text as an opening and one section for each question, comments and all.

Sections are moved and copied as text, and tomlkit edits one at a time, so the rest of the file
stays exactly as it was typed. A question divides into its parts in the same way.
"""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from pivotmark.course.setting.toml_text import mended_toml, read_toml
from pivotmark.course.setting.values import Table, lowered
from solver.errors import InputError

QUESTION, PART = "question", "question.part"
_LONGEST_ONE_LINE_LIST = 70
_ONLY_AS_TEXT = (
    "the forms can edit only a file in which each question starts with [[question]], each part "
    "with [[question.part]], and the paper's own settings stand above them all."
)

# By name, a setting's new value, or None to remove it.
Changes = Mapping[str, object]


@dataclass(frozen=True)
class Sections:
    opening: str
    sections: tuple[str, ...] = ()

    @property
    def text(self) -> str:
        return "".join((self.opening, *self.sections))

    def replaced(self, at: int, section: str) -> "Sections":
        return replace(self, sections=(*self.sections[:at], section, *self.sections[at + 1 :]))

    def inserted(self, at: int, section: str) -> "Sections":
        return self._spaced([*self.sections[:at], section, *self.sections[at:]])

    def moved(self, at: int, to: int) -> "Sections":
        rest = list(self.sections)
        rest.insert(max(to, 0), rest.pop(at))
        return self._spaced(rest)

    def removed(self, at: int) -> "Sections":
        """Comments that stand apart below the section are not its own, so they stay."""
        texts = [self.opening, *self.sections]
        texts[at] += without_notes(texts.pop(at + 1))[1]
        return Sections(texts[0], tuple(texts[1:]))

    def _spaced(self, sections: Sequence[str]) -> "Sections":
        *most, last = self.opening, *sections
        texts = [e if not e or e.endswith("\n\n") else e.rstrip("\n") + "\n\n" for e in most]
        return Sections(texts[0], (*texts[1:], last.rstrip("\n") + "\n"))


def split(text: str, header: str = QUESTION) -> Sections:
    whole = read_toml(text)
    starts = [0]
    for found in re.finditer(rf"(?im)^[ \t]*\[\[[ \t]*{re.escape(header)}[ \t]*\]\]", text):
        above = text[starts[-1] : found.start()]
        # What looks like a header or a comment may be a line of somebody's wording.
        for kept in (_without_last_comments(above), above):
            if _parses(kept):
                starts.append(starts[-1] + len(kept))
                break
    texts = [text[a:b] for a, b in zip(starts, [*starts[1:], len(text)], strict=True)]
    parted = Sections(texts[0], tuple(texts[1:]))
    outer = header.rpartition(".")[0]
    wanted = dict(_descended(whole, outer))
    tables = lowered(wanted).get(header.rpartition(".")[2], [])
    if tables != [_descended(read_toml(each), header) for each in parted.sections] or any(
        len(_descended(read_toml(each), outer)) > 1 for each in parted.sections
    ):
        raise InputError(_ONLY_AS_TEXT)
    return parted


def without_notes(section: str) -> tuple[str, str]:
    """The section, and any comments that follow it after an empty line."""
    lines = section.splitlines(keepends=True)
    end = len(lines)
    while end and lines[end - 1].strip()[:1] in ("", "#"):
        end -= 1
    gap = re.search(r"(?m)^[ \t]*\n(?=[ \t]*#)", "".join(lines[end:]))
    cut = len("".join(lines[:end])) + gap.end() if gap else len(section)
    return (section[:cut], section[cut:]) if _parses(section[:cut]) else (section, "")


def table_of(section: str, header: str = QUESTION) -> Table:
    """The section's settings. An opening's header is empty."""
    return lowered(_descended(read_toml(section), header))


def new_section(header: str, settings: Changes) -> str:
    return edited(f"[[{header}]]\n" if header else "", header, settings)


def edited(section: str, header: str, changes: Changes) -> str:
    if not changes:
        return section
    own, notes = without_notes(section)
    body = own.rstrip("\n")
    document = tomlkit.parse(mended_toml(body + "\n" if body else ""))
    table = _descended(document, header)
    spelled = lowered({name: name for name in table})
    for name, value in changes.items():
        key = spelled.get(name, name)
        if value is None:
            table.pop(key, None)
        else:
            table[key] = _written(value)
    return tomlkit.dumps(document).rstrip("\n") + (own[len(body) :] or "\n") + notes


def _descended(data: Any, header: str) -> Any:
    for name in filter(None, header.split(".")):
        data = lowered(data)[name]
        data = data[0] if isinstance(data, list) else data
    return data


def _without_last_comments(text: str) -> str:
    lines = text.splitlines(keepends=True)
    while lines and lines[-1].lstrip().startswith("#"):
        lines.pop()
    return "".join(lines) if lines else text


def _parses(text: str) -> bool:
    try:
        read_toml(text)
    except InputError:
        return False
    return True


def _written(value: object) -> Any:
    """As a lecturer would type it: lists and tables inline, and mathematics in single quotes."""
    if isinstance(value, dict):
        table = tomlkit.inline_table()
        table.update({name: _written(each) for name, each in value.items()})
        return table
    if isinstance(value, list):
        array = tomlkit.array()
        array.extend(map(_written, value))
        return array.multiline(len(array.as_string()) > _LONGEST_ONE_LINE_LIST)
    if not isinstance(value, str):
        return value
    if re.search(r'[\\"\n]', value):
        with suppress(TOMLKitError):
            literal = tomlkit.string(value, literal=True, multiline="\n" in value or "'" in value)
            if tomlkit.parse(f"text = {literal.as_string()}")["text"] == value:
                return literal
    # The reader takes a tab written as \t, before an "o", for LaTeX that lost its backslash.
    quoted = tomlkit.string(value, multiline="\n" in value).as_string()
    return tomlkit.value(re.sub(r"\\.", lambda e: "\t" if e[0] == "\\t" else e[0], quoted))
