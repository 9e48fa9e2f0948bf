"""Thousands separators, decimal commas and mixed numbers.

A cell of a table holds one number, so it is read by itself. In a line of a model a comma or a space
may also part two things, so the model's other numbers decide.
"""

import re
from fractions import Fraction
from functools import lru_cache

from solver.notation.records import Statement

_BY_COMMAS = r"[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?"
BY_POINTS = r"[1-9]\d{0,2}(?:\.\d{3})+"

# In the lines of a model.
_MIXED = re.compile(r"(?<![\w./^])(\d{1,30}) (\d{1,30}/\d{1,30})(?![\d.])")
_SPACED = re.compile(r"(?<![\w.,/])[1-9]\d{0,2}(?:[ ']\d{3}){1,9}(?![\d/])")
_PUNCTUATED = re.compile(r"(?<![\w.])\d+(?:[.,]\d+)+")
_COMMA_THOUSANDS = re.compile(_BY_COMMAS + r"|[1-9]\d?(?:,\d\d)+,\d{3}")
_POINT_THOUSANDS = re.compile(BY_POINTS + r"(?:,\d+)?")
_TWO_WAYS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_WORTH_A_LOOK = re.compile(r"\d[ ,'.]\d")

# In the cells of a table.
_LONGEST_NUMBER = 30
_CURRENCY = re.compile(r"[$£€₦₹¥]|^(?:Rs|Ksh|USD|NGN)\.? ?(?=\d)")
_SIGNED_THOUSANDS = re.compile(rf"[-+]?{_BY_COMMAS}")
_NUMBER = re.compile(
    r"([-+]?)(?:(\d+)[ _](?=\d+/))?(\d+/0*[1-9]\d*|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?[01]?\d)?)"
)
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}(?:[ '’]\d{3})+(?:[.,]\d+)?")


def with_plain_numbers(statements: list[Statement]) -> list[Statement]:
    """`1,500` is read as the model's other numbers show, and refused if they do not."""
    if not any(_WORTH_A_LOOK.search(each.text) for each in statements):
        return statements
    parted = [Statement(_parted(each.text), each.place) for each in statements]
    marks = {_decimal_mark(n) for each in parted for n in _PUNCTUATED.findall(each.text)} - {""}
    return [Statement(_plain(each, marks), each.place) for each in parted]


def _parted(text: str) -> str:
    """In `x <= 4,2x + y <= 6` the comma parts two constraints."""
    sides = re.split(r"([<>]=?|=)", text)
    for index in range(2, len(sides) - 1, 2):
        side = sides[index]
        chained = index == 2 and not re.search(r"[^\W\d]", sides[0])
        parted_already = re.search(r",(?!\d)|(?<!\d),|[^\W\d]\d*,|\band\b", side)
        if not chained and not parted_already and side.count(",") == 1:
            sides[index] = side.replace(",", ", ")
    return _SPACED.sub(lambda number: re.sub("[ ']", "", number[0]), "".join(sides))


def _decimal_mark(number: str) -> str:
    """The decimal mark that this number shows its writer to use, if it shows one."""
    if _TWO_WAYS.fullmatch(number):
        return "." if number.endswith(",000") else ""
    if _COMMA_THOUSANDS.fullmatch(number):
        return "."
    if _POINT_THOUSANDS.fullmatch(number):
        return ","
    marks = re.sub(r"\d", "", number)
    return marks if len(marks) == 1 else ""


def _plain(statement: Statement, marks: set[str]) -> str:
    def plain(found: re.Match[str]) -> str:
        number = found[0]
        mark = _decimal_mark(number)
        if _TWO_WAYS.fullmatch(number):
            unsure = "," in marks if "." in number else len(marks) != 1
            if unsure or (mark and "," in marks):
                whole, decimal = re.sub(r"\D", "", number), number.replace(",", ".")
                raise statement.place.error(
                    f"`{number}` may be {whole} or {decimal.rstrip('0').rstrip('.')}. Write "
                    "thousands without a separator, and every decimal with a point."
                )
            mark = "," if "," in marks else "."
        if not mark:
            raise statement.place.error(
                f"`{number}` is not one number. Put a space after a comma that parts two things."
            )
        return number.replace("," if mark == "." else ".", "").replace(",", ".")

    return _MIXED.sub(r"(\1 + \2)", _PUNCTUATED.sub(plain, statement.text))


@lru_cache(maxsize=4096)
def number_in(cell: str) -> Fraction | None:
    """The value of `7`, `2.5`, `2,5`, `1,200`, `1 200`, `7/2`, `3 1/2`, `4.5E+00` or `$4`."""
    if len(cell) > _LONGEST_NUMBER:
        return None
    cell = _CURRENCY.sub("", cell).strip()
    if _GROUPED.fullmatch(cell):
        cell = re.sub("[ '’]", "", cell).replace(",", ".")
    cell = re.sub(r"(?<=\d),(?=\d)", "" if _SIGNED_THOUSANDS.fullmatch(cell) else ".", cell)
    found = _NUMBER.fullmatch(cell)
    if not found:
        return None
    size = int(found[2] or 0) + Fraction(found[3])
    return -size if found[1] == "-" else size


def has_grouped_digits(cell: str) -> bool:
    """Whether spaces or apostrophes part its thousands, as in `1 500`."""
    return _GROUPED.fullmatch(_CURRENCY.sub("", cell).strip()) is not None
