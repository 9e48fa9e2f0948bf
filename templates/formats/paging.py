"""What both PDF engines must agree on so that nothing runs off a page."""

import math
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from templates.document import Block, Cell, Display, Equations, Listing, Paragraph, Picture, Table
from templates.figure import Figure
from templates.formats.measure import LINE, size
from templates.formats.notation import visible
from templates.inline import Text, pieces

PAGE_LINES = 36
TYPED_COLUMNS = 88
TABLE_GAP, EQUATION_GAP = 1.3, 0.5
NARROWEST_WRAPPED = 11.0
_LONG_WORD = re.compile(r"\S{21,}")
BREAK = "\u200b"


@dataclass(frozen=True)
class Part:
    """Rows that fit on a page. A column's width, in ems, is given only where it must wrap."""

    table: Table
    widths: tuple[float | None, ...]
    width: float
    lines: float


@lru_cache(maxsize=1024)
def breakable(text: str) -> str:
    """The text with single spaces, and with a BREAK here and there in any overlong word."""
    lines = (re.sub(r"\s+", _one_space, line) for line in re.split(r"\r\n?|\n", visible(text)))
    return _LONG_WORD.sub(_broken, "\n".join(lines))


def _one_space(spaces: re.Match[str]) -> str:
    return spaces[0] if spaces[0] == "\u00a0" else " "


def _broken(word: re.Match[str]) -> str:
    return "".join(
        BREAK + letter if at and at % 8 == 0 and unicodedata.category(letter)[0] != "M" else letter
        for at, letter in enumerate(word[0])
    )


def typed_lines(text: str) -> Iterator[str]:
    """Someone's typing, with lines too long for the page continued under an indent."""
    for line in visible(text).expandtabs().splitlines():
        done, used = "", 0
        for character in line.rstrip():
            room = 1 if character < "\u0250" else 2
            if used + room > TYPED_COLUMNS:
                yield done
                done, used = "    ", 4
            done, used = done + character, used + room
        yield done


def leads_in(block: Block, following: Block | None) -> bool:
    """Whether it is a short paragraph that introduces a display, and so belongs on its page."""
    return (
        isinstance(block, Paragraph)
        and isinstance(following, Table | Equations | Display | Figure | Picture | Listing)
        and (
            size(block.text)[0] < LINE
            or isinstance(following, Equations | Display)
            or str(pieces(block.text)[-1]).endswith(":")
        )
        and size(block.text)[0] < 4 * LINE
    )


def alignments(table: Table) -> str:
    count = max(map(len, table.rows), default=0)
    return table.align.ljust(count, "c")[:count]


def as_table(equations: Equations) -> Table:
    rows = tuple(tuple(map(Cell, row)) for row in equations.rows)
    return Table(rows, rules_after_rows=(), align=equations.align)


def squared(table: Table) -> Table:
    """The table with short rows filled out, as a student's may need."""
    count = max(map(len, table.rows), default=0)
    return replace(table, rows=tuple(row + (Cell(),) * (count - len(row)) for row in table.rows))


@lru_cache(maxsize=1024)
def parts(table: Table, gap: float = TABLE_GAP) -> tuple[Part, ...]:
    """The table in page-sized parts, each under its headings. Both engines share the result."""
    return tuple(_parts(table, gap))


def _parts(table: Table, gap: float) -> Iterator[Part]:
    table = squared(table)
    if not any(table.rows):
        return
    natural = [max(map(_cell_width, column)) for column in zip(*table.rows, strict=True)]
    widths = _wrapped(natural, LINE - gap * len(natural))
    width = sum(wrapped or own for wrapped, own in zip(widths, natural, strict=True))
    lines = [max(map(_cell_lines, row, widths)) for row in table.rows]
    headings = min((rule for rule in table.rules_after_rows if rule in (1, 2)), default=0)
    for kept in _pages(lines, headings if headings < len(lines) else 0):
        rows = tuple(table.rows[at] for at in kept)
        rules = tuple(new for new, old in enumerate(kept, 1) if old + 1 in table.rules_after_rows)
        yield Part(
            replace(table, rows=rows, rules_after_rows=rules),
            widths,
            width + gap * len(natural),
            sum(lines[at] for at in kept),
        )


def _pages(lines: Sequence[float], headings: int) -> Iterator[list[int]]:
    kept = list(range(headings))
    for at in range(headings, len(lines)):
        if len(kept) > headings and sum(lines[row] for row in kept) + lines[at] > PAGE_LINES:
            yield kept
            kept = list(range(headings))
        kept.append(at)
    yield kept


def _cell_width(cell: Cell) -> float:
    corrected = size(cell.right)[0] + 2.5 if cell.right else 0
    return size(cell.text)[0] + (size(cell.corner)[0] if cell.corner else 0) + corrected


def _cell_lines(cell: Cell, wrapped: float | None) -> float:
    width, lines = size(cell.text)
    return lines * (math.ceil(width / wrapped) if wrapped else 1) + (0.7 if cell.corner else 0)


def _wrapped(natural: Sequence[float], room: float) -> tuple[float | None, ...]:
    """The widest columns share what the others leave. A slight excess is left to shrinking."""
    limit = max(natural)
    if sum(natural) > room * 1.1:
        limit = min(limit, room)
        while limit > NARROWEST_WRAPPED and sum(min(width, limit) for width in natural) > room:
            limit -= 0.5
    limit = max(limit, NARROWEST_WRAPPED)
    return tuple(round(limit, 1) if width > limit else None for width in natural)


def is_long(text: Text) -> bool:
    """Whether it might need to break across pages."""
    width, lines = size(text)
    return width / LINE + lines > PAGE_LINES / 2
