"""Dates and lengths of time as Moodle writes them, in the teacher's language.

The names of months, days and units come from the Unicode CLDR, through Babel.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from functools import cache

from pivotmark.lms.gradebook import words_of

_LANGUAGES = (
    "en af ar az be bg bn bs ca cs cy da de el es et eu fa fi fil fr ga gl he hi hr hu hy id is it "
    "ja ka kk ko lt lv mk mn ms nb nl pl pt ro ru sk sl sq sr sr_Latn sv sw ta th tr uk ur uz vi "
    "zh zh_Hant"
)
_UNITS = {"year": 365 * 86_400, "day": 86_400, "hour": 3600, "minute": 60, "second": 1}
_SECONDS = tuple(_UNITS.values())
_CLOCK = re.compile(r"(?<![\d.])(\d\d?)(?:[:.]| ?h ?|[時时点시] ?)(\d\d)(?::(\d\d))?(?!\.?\d)")
_YEAR = re.compile(r"(?<!\d)\d{4}(?!\d)")
_FIRST_IDEOGRAPH = "\u1100"


@dataclass(frozen=True)
class Length:
    """Moodle gives two units and drops the rest, so the true length is under `least + slack`."""

    least: timedelta
    slack: timedelta


@dataclass(frozen=True)
class _Names:
    """One language's. Each is spelt as `_spaced` spells it."""

    months: dict[str, int]
    weekdays: dict[int, str]
    am: str
    pm: str


def length_in(text: str) -> Length | None:
    """`3 days 2 hours late`. Of two numbers, the second is in the next unit down."""
    words = words_of(text)
    amounts = [
        (int(w), "".join(words[at + 1 : at + 2])) for at, w in enumerate(words) if w.isdecimal()
    ]
    if not 1 <= len(amounts) <= 2 or any(amount > 999 for amount, _ in amounts):
        return None
    named = [_units_called(word) for _, word in amounts]
    fitting = [
        unit
        for unit in range(len(_SECONDS) - len(amounts) + 1)
        if all(not units or unit + at in units for at, units in enumerate(named))
    ]
    if len(fitting) != 1:
        return None
    least = sum(amount * _SECONDS[fitting[0] + at] for at, (amount, _) in enumerate(amounts))
    slack = _SECONDS[min(fitting[0] + 1, len(_SECONDS) - 1)]
    return Length(timedelta(seconds=least), timedelta(seconds=slack))


def time_in(text: str, otherwise: time | None = None) -> datetime | None:
    """`Montag, 15. März 2027, 09:00`. None if it may mean two times, as `03/04/2027` may.

    A date with no time of day is taken at `otherwise`.
    """
    text = text[:200]
    clock = next(reversed(list(_CLOCK.finditer(text))), None)
    rest = text[: clock.start()] + " " + text[clock.end() :] if clock else text
    spaced = _spaced(rest)
    readings = list(_dates_in(rest, spaced))
    # `listopad` is October in Croatia and November in Poland. The day of the week tells which.
    readings = [(d, n) for d, n in readings if n.weekdays[d.weekday()] in spaced] or readings
    if len({day for day, _ in readings}) != 1:
        return None
    day, names = readings[0]
    if clock is None:
        return None if otherwise is None else datetime.combine(day, otherwise)
    hour = int(clock[1])
    if hour <= 12 and any(each in spaced for each in (names.pm, " pm ")):
        hour = hour % 12 + 12
    elif hour == 12 and any(each in spaced for each in (names.am, " am ")):
        hour = 0
    with suppress(ValueError):
        return datetime.combine(day, time(hour, int(clock[2]), int(clock[3] or 0)))
    return None


def _dates_in(text: str, spaced: str) -> Iterator[tuple[date, _Names]]:
    """Each date that the text may be, with a language in which it is."""
    year = _YEAR.search(text)
    # Another calendar's years, such as the Thai or the Persian, lie far outside these.
    if not year or not 1970 < int(year[0]) < 2200:
        return
    before, after = text[: year.start()], text[year.end() :]
    numbers = [int(each) for each in re.findall(r"\d+", f"{before} {after}")]
    for names in _languages():
        if len(numbers) == 1:
            pairs = [(month, numbers[0]) for name, month in names.months.items() if name in spaced]
        elif len(numbers) != 2:
            pairs = []
        elif not re.search(r"\d", before):
            pairs = [(numbers[0], numbers[1])]
        else:
            pairs = [(numbers[1], numbers[0])]
            if re.search(r"\d[/-]\d", before):
                pairs.append((numbers[0], numbers[1]))
        for month, day in pairs:
            with suppress(ValueError, OverflowError):
                yield date(int(year[0]), month, day), names


def _spaced(text: str) -> str:
    return f" {' '.join(words_of(text))} "


@cache
def _languages() -> tuple[_Names, ...]:
    from babel import Locale

    found = []
    for locale in map(Locale.parse, _LANGUAGES.split()):
        forms = [locale.months[use]["wide"] for use in ("format", "stand-alone")]
        if locale.language == "en":
            forms.append(locale.months["format"]["abbreviated"])
        months = {_spaced(name): month for form in forms for month, name in form.items()}
        weekdays = {day: _spaced(name) for day, name in locale.days["format"]["wide"].items()}
        periods = locale.day_periods["format"]["abbreviated"]
        found.append(_Names(months, weekdays, _spaced(periods["am"]), _spaced(periods["pm"])))
    return tuple(found)


@cache
def _units_called(word: str) -> frozenset[int]:
    """Places in `_UNITS`. Moodle writes `mins` for `min`, and Chinese joins the next word on."""
    known = _unit_words()
    if word in known:
        return frozenset(known[word])
    stems = [word[:n] for n in (1, 2, 3)] if word >= _FIRST_IDEOGRAPH else [word.removesuffix("s")]
    return frozenset(unit for stem in stems for unit in known.get(stem, ()))


@cache
def _unit_words() -> dict[str, set[int]]:
    from babel import Locale
    from babel.units import format_unit

    known = defaultdict(set)
    for locale in map(Locale.parse, _LANGUAGES.split()):
        for place, unit in enumerate(_UNITS):
            for amount in (1, 2, 3, 11, 25):  # One for each plural form.
                for length in ("long", "short", "narrow"):
                    words = words_of(format_unit(amount, f"duration-{unit}", length, locale=locale))
                    for word in [each for each in words if not each.isdecimal()][:1]:
                        known[word].add(place)
    return dict(known)
