"""Whether a box holds the value that it should: that value against every rival reading."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from grader.document.cells import read_cell
from pivotmark.paper.ink.alphabet import pooled
from pivotmark.paper.ink.record import Ink

# The least share of the weight that confirms a value. It is low because nearly every box is
# right, and a slip's own reading leaves the right value almost nothing.
SURE = 0.18
# What a reading counts for when it could not be an answer of the expected sort.
_NONSENSE = 0.05
_LEAST_CHANCE = 1e-4
_TERM = r"(?:\d+(?:\.\d+)?m?|m)(?:/[1-9]\d*m?)?"
_NUMBER = re.compile(rf"[-+]?(?!0\d)(?:\d+ )?{_TERM}(?:[-+]{_TERM})?")
_FRACTION_OF_M = re.compile(r"(\d+/\d+)m")


@dataclass(frozen=True)
class Verdict:
    """`read` is the value that was confirmed, or else the best guess."""

    read: str
    state: Literal["confirmed", "doubtful", "empty"]


def weigh(ink: Ink, expected: Sequence[str]) -> Verdict:
    """Confirmed as one of the expected values, in any usual spelling of it."""
    if ink.blank:
        return Verdict("", "empty")
    shares = {text: _share(ink, text) for text in expected if text}
    best = max(shares, key=shares.__getitem__, default="")
    if best and shares[best] >= SURE and not ink.doubt:
        return Verdict(_as_spelt(ink, best), "confirmed")
    return Verdict(_guess(ink, expected), "doubtful")


def fit(ink: Ink, text: str) -> float:
    """The logarithm of the chance that the box holds this text."""
    chance = float(ink.blank and not text) if ink.blank or not text else _share(ink, text)
    return math.log(max(chance, _LEAST_CHANCE))


def _share(ink: Ink, expected: str) -> float:
    numeric = read_cell(expected).value is not None
    ours = rivals = 0.0
    for reading, chance in ink.readings:
        if _means(reading, expected):
            ours += chance
        elif _NUMBER.fullmatch(reading) or not numeric:
            rivals += chance
    return ours / (ours + rivals + _NONSENSE * max(1 - ours - rivals, 0)) if ours else 0.0


def _means(reading: str, expected: str) -> bool:
    # Nobody slips from 1/2 to 112: that is an upright stroke, as "/" alone is a leaning 1.
    if pooled(reading).replace("/", "1") == pooled(expected).replace("/", "1"):
        return True
    value = read_cell(expected).value
    if value is None or not _NUMBER.fullmatch(reading):
        return False
    return read_cell(_typed(reading)).matches(value)


def _typed(reading: str) -> str:
    return _FRACTION_OF_M.sub(r"(\1)m", reading).upper()


def _as_spelt(ink: Ink, expected: str) -> str:
    """A decimal is kept as written, since the question may demand fractions."""
    reading = next(text for text, _ in ink.readings if _means(text, expected))
    return _typed(reading) if "." in reading and _NUMBER.fullmatch(reading) else expected


def _guess(ink: Ink, expected: Sequence[str]) -> str:
    numeric = any(read_cell(text).value is not None for text in expected)
    for reading, _ in ink.readings:
        if meant := next((text for text in expected if text and _means(reading, text)), None):
            return meant
        if not numeric:
            break
        if _NUMBER.fullmatch(reading):
            return _typed(reading)
    return ink.free
