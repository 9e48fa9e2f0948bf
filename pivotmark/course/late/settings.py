"""`due`, `late_penalty` and the settings that go with them, as the assignment file gives them."""

import re
from datetime import date, datetime, time
from fractions import Fraction
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from pivotmark.course.late.rule import LateRule
from pivotmark.course.setting.values import Table, text_in
from solver.errors import InputError

LATE_SETTINGS = ("late_penalty", "late_grace", "late_cutoff", "time_zone")
END_OF_DAY = time(23, 59, 59)

_NUMBER = r"([0-9]{1,4}(?:[.,][0-9]{1,4})?)"
_PENALTY = re.compile(rf"-?{_NUMBER} ?(?:%|per ?cent) ?(?:(?:a|per|each|/) ?day|daily)")
_LENGTH = re.compile(rf"{_NUMBER} ?(min|minute|h|hour|day|week)s?")
_SECONDS = {"min": 60, "minute": 60, "h": 3600, "hour": 3600, "day": 86_400, "week": 604_800}
_ISO = re.compile(r"(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?) ?(Z|[+-]\d\d:\d\d)?)?", re.I)


def read_late_rule(top: Table) -> LateRule:
    given = top.get("due", "")
    due = iso_time(given) if isinstance(given, str) else _moment(given)
    rule = LateRule(
        due.isoformat() if due else "",
        _time_zone(text_in(top, "time_zone")),
        str(_per_day(text_in(top, "late_penalty"))),
        _seconds(top, "late_grace"),
        _seconds(top, "late_cutoff"),
    )
    if rule.cutoff and rule.cutoff < rule.grace:
        raise InputError("`late_cutoff` comes before the end of `late_grace`. Make it longer.")
    return rule


def iso_time(text: str) -> datetime | None:
    """`2027-03-14`, which lasts to the end of that day, or `2027-03-14 17:00`, with any offset."""
    if not (found := _ISO.fullmatch(text.strip())):
        return None
    offset = (found[3] or "").upper().replace("Z", "+00:00")
    try:
        return _moment(datetime.fromisoformat(f"{found[1]}T{found[2] or END_OF_DAY}{offset}"))
    except ValueError:
        raise InputError(f"there is no such time as {text!r}. Write year-month-day.") from None


def _moment(given: object) -> datetime | None:
    if not isinstance(given, date):
        return None
    if not 1970 < given.year < 3000:
        raise InputError(f"the year of {given} cannot be right. Write all four of its digits.")
    return given if isinstance(given, datetime) else datetime.combine(given, END_OF_DAY)


def _per_day(text: str) -> Fraction:
    if not text:
        return Fraction(0)
    found = _PENALTY.fullmatch(" ".join(text.lower().split()))
    if not found or (percent := Fraction(found[1].replace(",", "."))) > 100:
        raise InputError(
            f'`late_penalty` is {text!r}. Write it like this: late_penalty = "10% a day", with at '
            'most 100%. A grace and a cut-off are late_grace = "1 hour" and late_cutoff = "5 days".'
        )
    return percent / 100


def _seconds(top: Table, name: str) -> int:
    if not (text := text_in(top, name)):
        return 0
    if not (found := _LENGTH.fullmatch(" ".join(text.lower().split()))):
        raise InputError(
            f'`{name}` is {text!r}. Write a time after the due date, such as "15 minutes", '
            '"2 hours" or "5 days".'
        )
    seconds = int(Fraction(found[1].replace(",", ".")) * _SECONDS[found[2]])
    if not seconds and name == "late_cutoff":
        raise InputError('to give late work nothing, write late_penalty = "100% a day".')
    return seconds


def _time_zone(name: str) -> str:
    try:
        return ZoneInfo(name).key if name else ""
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise InputError(
            f'`time_zone` is {name!r}. Write a region and its city, such as "Europe/Berlin".'
        ) from None
