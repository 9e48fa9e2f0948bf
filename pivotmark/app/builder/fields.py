"""A form's fields, and how each turns a setting into the texts of its boxes and back.

Whatever is typed becomes a value, however wrong, so that the ordinary reader judges it.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import count, takewhile, zip_longest
from typing import Literal

from pivotmark.app.builder.sections import Changes
from pivotmark.choice.options import LETTERS
from pivotmark.course.setting.values import Table, lowered
from solver.settings import Setting

Typed = Mapping[str, str]
Control = Literal[
    "line",
    "short",
    "number",
    "text",
    "list",
    "flag",
    "choice",
    "group",
    "options",
    "criteria",
    "ranges",
]

TICKED = "yes"
_NEVER_A_BOX = ("kind", "part", "pool", "question", "seed")
_SPOKEN: dict[object, str] = {
    True: "Yes",
    False: "No",
    "max": "Maximise",
    "min": "Minimise",
    "big-m": "Big-M",
    "dp": "Dynamic programming",
    "kkt": "Kuhn-Tucker",
    "lp": "Linear programme",
    "rhs": "Right sides",
    "rhs-first": "Right side first",
}


@dataclass(frozen=True)
class Field:
    """`name` is the setting's. `columns` are the boxes of a group, or of each row of a list.

    `usual` is what an empty box means, or else `unset` says so. A field that is `wording` may
    change after issue.
    """

    name: str
    label: str
    control: Control | Literal["problem", "due"] = "line"
    hint: str = ""
    usual: object = None
    choices: tuple[tuple[object, str], ...] = ()
    columns: tuple["Field", ...] = ()
    wording: bool = False
    unset: str = "Automatic"

    @property
    def has_rows(self) -> bool:
        return self.control in ("options", "criteria", "ranges")


@dataclass(frozen=True)
class Group:
    """One that is `folded` is closed until something in it is set."""

    title: str
    fields: tuple[Field, ...]
    folded: bool = False


def field_for(setting: Setting) -> Field:
    """From a kind's own declaration."""
    label = setting.name.replace("max_", "largest ").replace("_", " ").capitalize()
    meaning = re.sub(r"`(\w+)`", lambda found: f"“{found[1].replace('_', ' ')}”", setting.meaning)
    meaning = re.sub(r"\b(true|false)\b", lambda found: f"“{spoken(found[1] == 'true')}”", meaning)
    hint = "" if meaning == label.lower() else f"{meaning[0].upper()}{meaning[1:]}."
    if setting.within:
        hint = f"{hint} From {setting.within[0]} to {setting.within[1]}.".strip()
    if int in setting.types or str in setting.types:
        control: Control = "line" if str in setting.types else "number"
        return Field(setting.name, label, control, hint, setting.default)
    if not setting.choices and setting.default is not None:
        return Field(setting.name, label, "flag", hint, setting.default)
    values = (*setting.choices, *((True, False) if bool in setting.types else ()))
    return Field(setting.name, label, "choice", hint, setting.default, choices_of(values))


def with_others(table: Table, groups: tuple[Group, ...]) -> tuple[Group, ...]:
    """Whatever else the file sets gets a plain box, so that a misspelt name can be removed."""
    known = {*_NEVER_A_BOX, *(each.name for group in groups for each in group.fields)}
    if "options" in known:
        known |= {"correct", "feedback"}
    others = tuple(
        Field(name, name, "number" if isinstance(value, int | float) else "short")
        for name, value in table.items()
        if name not in known and name.isidentifier() and not isinstance(value, dict)
    )
    title = "Other settings in the file. Empty a box to remove one"
    return (*groups, Group(title, others, folded=True)) if others else groups


def choices_of(values: Sequence[object]) -> tuple[tuple[object, str], ...]:
    return tuple((each, spoken(each)) for each in values)


def spoken(value: object) -> str:
    text = str(value)
    plain = text if len(text.split("-")[0]) == 1 else text.replace("-", " ").capitalize()
    plain = re.sub(r"^(Non|North|Two|Primal) ", r"\1-", plain)
    return _SPOKEN.get(value, plain)


def as_text(value: object) -> str:
    if isinstance(value, list):
        return ", ".join(map(as_text, value))
    if isinstance(value, bool):
        return str(value).lower()
    return "" if value is None else str(value).strip()


def shown(field: Field, table: Table) -> dict[str, str]:
    """The text of each of the field's boxes, by the box's name."""
    given = table.get(field.name)
    if field.has_rows:
        return {
            f"{field.name}.{at}.{column.name}": as_text(value)
            for at, row in enumerate(_rows_in(field, table))
            for column, value in zip_longest(field.columns, row[: len(field.columns)])
        }
    if field.control == "group":
        held = lowered(given) if isinstance(given, dict) else {}
        return {f"{field.name}.{e.name}": as_text(held.get(e.name)) for e in field.columns}
    if field.control == "flag":
        return {field.name: TICKED if table.get(field.name, field.usual) is True else ""}
    if field.control == "choice" and given == field.usual:
        return {field.name: ""}
    return {field.name: as_text(given)}


def changed(field: Field, table: Table, typed: Typed) -> Changes:
    """Nothing, if its boxes are as they were shown: the file then keeps its own spelling."""
    before = shown(field, table)
    if field.has_rows:
        rows = _typed_rows(field, typed)
        return {} if rows == _typed_rows(field, before) else _from_rows(field, rows, table)
    now = {name: typed.get(name, "").strip() for name in before}
    if now == before:
        return {}
    if field.control == "group":
        given = {e.name: _value(e, now[f"{field.name}.{e.name}"]) for e in field.columns}
        return {field.name: {name: e for name, e in given.items() if e is not None} or None}
    return {field.name: _value(field, now[field.name])}


def row_count(field: Field, typed: Typed) -> int:
    first = field.columns[0].name
    return sum(1 for _ in takewhile(lambda at: f"{field.name}.{at}.{first}" in typed, count()))


def _value(field: Field, text: str) -> object:
    if field.control == "flag":
        return None if bool(text) == bool(field.usual) else bool(text)
    if not text:
        return None
    if field.control == "number":
        return _number(text)
    if field.control == "list":
        return re.findall(r"[^\s,;]+", text)
    return next((value for value, _ in field.choices if as_text(value) == text), text)


def _number(text: str) -> object:
    """`2,5` is a decimal. `2,500` is ambiguous, so it is left for the reader to refuse."""
    if re.fullmatch(r"-?[0-9]{1,15}", text):
        return int(text)
    if re.fullmatch(r"-?[0-9]{0,12}(\.[0-9]{1,6}|,[0-9]{1,2})", text):
        return float(text.replace(",", "."))
    return text


def _rows_in(field: Field, table: Table) -> Iterator[Sequence[object]]:
    given = table.get(field.name)
    if field.control == "ranges":
        for name, ends in given.items() if isinstance(given, dict) else ():
            yield name, *(ends if isinstance(ends, list) else (ends, ends))
    elif field.control == "criteria":
        for each in given if isinstance(given, list) else ():
            held = lowered(each) if isinstance(each, dict) else {"text": each}
            yield held.get("text"), held.get("marks")
    else:
        right = re.findall(r"\w+", as_text(table.get("correct")).lower())
        said = table.get("feedback")
        said = dict(zip(LETTERS, said, strict=False)) if isinstance(said, list) else said
        said = lowered(said) if isinstance(said, dict) else {}
        for at, text in enumerate(given if isinstance(given, list) else ()):
            yield text, TICKED if _letter(at) in right else None, said.get(_letter(at))


def _typed_rows(field: Field, typed: Typed) -> list[list[str]]:
    rows = [
        [typed.get(f"{field.name}.{at}.{each.name}", "").strip() for each in field.columns]
        for at in range(row_count(field, typed))
    ]
    return [each for each in rows if any(each)]


def _from_rows(field: Field, rows: Sequence[Sequence[str]], table: Table) -> Changes:
    if field.control == "ranges":
        ends = {name: [least, most, *filter(None, [step])] for name, least, most, step in rows}
        return {"ranges": {name: list(map(_number, each)) for name, each in ends.items()} or None}
    if field.control == "criteria":
        listed = [{"text": t, "marks": _number(m)} if m else {"text": t} for t, m in rows]
        return {"criteria": listed or None}
    right = [_letter(at) for at, row in enumerate(rows) if row[1]]
    wanted = {
        "options": [row[0] for row in rows] or None,
        "correct": right[0] if len(right) == 1 else right or None,
        "feedback": {_letter(at): row[2] for at, row in enumerate(rows) if row[2]} or None,
    }
    return {name: value for name, value in wanted.items() if value != table.get(name)}


def _letter(at: int) -> str:
    return LETTERS[at] if at < len(LETTERS) else str(at + 1)
