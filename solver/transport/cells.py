"""A problem's table, cut into lines of cells."""

import csv
import re
import unicodedata
from typing import NamedTuple

from solver.errors import InputError
from solver.notation.numerals import BY_POINTS, has_grouped_digits, number_in

MOST_CHARACTERS = 200_000

_WIDE_GAP = "  "
_SEPARATORS = ("\t", "|", ";", "&", ",", _WIDE_GAP, " ")
_LOOKALIKES = str.maketrans(
    {
        **dict.fromkeys("−–—‐‑‒―─━═", "-"),
        **dict.fromkeys("│┃║", "|"),
        **dict.fromkeys("┌┐└┘├┤┬┴┼╔╗╚╝╠╣╦╩╬", "+"),
        **dict.fromkeys("\ufeff\u200b\x00", ""),
        **dict.fromkeys("\xa0\u202f\u2009", " "),
        "⁄": "/",
    }
)
_IGNORED = re.compile(r"\s*(#.*|```.*|sep=.|(?=.*(---|===|\+-|:-|-:))[-=+|: \t]*|\\(begin|end).*)")
_FORBIDDEN = re.compile(r"-{1,3}|-?m|[x×✗]|[-+]?(∞|inf|infinity)|n/?a|forbidden", re.IGNORECASE)
_POINTED = re.compile(BY_POINTS)


class Line(NamedTuple):
    """`number` counts from 1. `spaced` says that only spaces part the cells."""

    number: int
    text: str
    cells: tuple[str, ...]
    spaced: bool


def is_entry(cell: str) -> bool:
    """Whether the cell is a number or forbids a route."""
    return number_in(cell) is not None or _FORBIDDEN.fullmatch(cell) is not None


def typed_lines(text: str) -> list[tuple[int, str]]:
    """Each line with its number, less comments and rules."""
    if len(text) > MOST_CHARACTERS:
        raise InputError(f"The table is longer than {MOST_CHARACTERS:,} characters. Shorten it.")
    typed = enumerate(_plain(text).splitlines(), 1)
    return [(at, line) for at, line in typed if not _IGNORED.fullmatch(line)]


def lines_of(kept: list[tuple[int, str]]) -> list[Line]:
    """The lines that hold anything, cut at whichever separator lays bare the most entries."""
    separator = max(_SEPARATORS, key=lambda mark: _entries_bared([line for _, line in kept], mark))
    spaced = separator in (" ", _WIDE_GAP)
    lines = [Line(at, line, _split(line, separator), spaced) for at, line in kept]
    _refuse_doubtful_points(lines)
    return [line for line in lines if any(line.cells)]


def _entries_bared(lines: list[str], separator: str) -> int:
    """`1 500` is one number where the separator parts entries, and is not just a rule or a margin.

    It then counts as two, so that cutting at its space does no better.
    """
    rows = [[cell for cell in _split(line, separator) if is_entry(cell)] for line in lines]
    fewest = 2 if separator in ";&," else 3
    parts_entries = separator != _WIDE_GAP and any(len(row) >= fewest for row in rows)
    count = 0
    for cell in (cell for row in rows for cell in row):
        if " " not in cell or not has_grouped_digits(cell):
            count += 1
        elif parts_entries:
            count += len(cell.split())
    # A spreadsheet's tabs stand, even if a cell has numbers among its words.
    return 2 * count if separator == "\t" else count


def _refuse_doubtful_points(lines: list[Line]) -> None:
    """Beside decimal commas, or with a zero at its end, `1.200` may be twelve hundred."""
    cells = [(line, cell) for line in lines for cell in line.cells]
    commas = any(re.fullmatch(r"\d+,\d\d?", cell) for _, cell in cells)
    for line, cell in cells:
        if _POINTED.fullmatch(cell) and (commas or (";" in line.text and cell.endswith("0"))):
            raise InputError(
                f"Line {line.number}: `{cell[:40]}` may be thousands or a decimal. "
                "Write it without the point, or with a decimal comma."
            )


def _plain(text: str) -> str:
    text = re.sub(r"(\d?)([¼-¾⅐-⅞])", _vulgar, text)
    text = re.sub(r"[₀-₉０-９，．]", lambda digit: unicodedata.normalize("NFKC", digit[0]), text)
    return re.sub(r"(?m)\*\*|\\hline|\\\\[ \t]*$", "", text.translate(_LOOKALIKES))


def _vulgar(found: re.Match[str]) -> str:
    return (found[1] and f"{found[1]}_") + unicodedata.normalize("NFKC", found[2])


def _split(line: str, separator: str) -> tuple[str, ...]:
    if separator in (" ", _WIDE_GAP):
        # Among spaces, a bar is only a rule drawn before the rim.
        cells = re.split(rf"\s{{{len(separator)},}}|\t", line.replace("|", "  ").strip())
    else:
        cells = next(csv.reader([line[:100_000]], delimiter=separator, skipinitialspace=True), [])
    cells = [" ".join(cell.split()) for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return tuple(cells)
