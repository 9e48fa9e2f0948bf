"""Values of the assignment file, checked."""

import datetime
from collections.abc import Mapping
from typing import Any

from grader.scheme import Scheme, make_scheme
from solver.errors import InputError

Table = Mapping[str, Any]


def lowered(table: Table) -> dict[str, Any]:
    """`Max-Denominator` is `max_denominator`."""
    plain = {name.strip().lower().replace("-", "_"): value for name, value in table.items()}
    if len(plain) < len(table):
        raise InputError("a setting is given twice, in two spellings. Remove one.")
    return plain


def text_in(table: Table, name: str) -> str:
    value = table.get(name, "")
    if isinstance(value, datetime.date) and name == "due":
        time = f", {value:%H:%M}" if isinstance(value, datetime.datetime) else ""
        return f"{value.day} {value:%B %Y}{time}"
    if isinstance(value, list | dict | bool):
        raise InputError(f"`{name}` is {value!r}, but must be text in quotes.")
    return str(value).strip()


def flag_in(table: Table, name: str, usually: bool = False) -> bool:
    value = table.get(name, usually)
    if not isinstance(value, bool):
        raise InputError(f"`{name}` is {value!r}. Write true or false, without quotes.")
    return value


def scheme_in(table: Table, top: Table) -> Scheme:
    weights: dict[str, Any] = {}
    for given in (top.get("weights", {}), table.get("weights", {})):
        if not isinstance(given, dict):
            raise InputError("write `weights` like this: weights = { setup = 10, choices = 30 }.")
        weights |= lowered(given)
    return make_scheme(table.get("marks", 10), table.get("rounding", top.get("rounding")), weights)
