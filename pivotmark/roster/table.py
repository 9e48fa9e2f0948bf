"""The students' rows in a roster, apart from its titles, headings and totals."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from pivotmark.files.rows import Rows
from pivotmark.roster.columns import Column
from pivotmark.roster.contents import is_email, is_id
from pivotmark.roster.headings import Role, ranks
from solver.errors import InputError

_FOOTER = re.compile(
    r"((grand|sub) ?)?totals?\b|(count|average|number of|generated|printed|exported|end of)\b"
    r"|page \d|\d+ (students|rows|records)|points possible|manual posting|muted|[-=_ ]+$|```",
    re.IGNORECASE,
)
_TEST_STUDENT = re.compile(r"student, test|test student|.*_previewuser", re.IGNORECASE)
_HEADING_ROWS = 50
_PERSONAL: tuple[Role, ...] = ("id", "name", "first", "last")


@dataclass(frozen=True)
class Table:
    """`numbers` holds each student's row in the file, from 1."""

    columns: tuple[Column, ...]
    numbers: tuple[int, ...]


def table_in(sheets: Iterable[Rows]) -> Table | None:
    """The first sheet with a heading for ids or emails, or failing that with cells like them."""
    sheets = list(sheets)
    for find in (_below_known_headings, _first_student):
        for rows in sheets:
            if (start := find(rows)) is not None:
                return _table(rows, start)
    return None


def any_table_in(sheets: Iterable[Rows]) -> Table | None:
    """Under the first row that holds anything, for when a person says which column is which."""
    starts = ((rows, at) for rows in sheets for at, row in enumerate(rows[:-1], 1) if any(row))
    return next((_table(rows, start) for rows, start in starts), None)


def _below_known_headings(rows: Rows) -> int | None:
    """The headings are the row that names most things, since a title may name one too."""
    found = [{role for cell in row for role in ranks(cell)} for row in rows[:_HEADING_ROWS]]
    usable = [at for at, roles in enumerate(found) if roles & {"id", "email"}]
    return max(usable, key=lambda at: len(found[at])) + 1 if usable else None


def _first_student(rows: Rows) -> int | None:
    """The row below any headings that we know, or else the first with an id or an email."""
    filled = [(at, row) for at, row in enumerate(rows[:_HEADING_ROWS]) if sum(map(bool, row)) > 1]
    people = [at for at, row in filled if any(is_id(c) or is_email(c) for c in map(_clean, row))]
    headed = [
        at + 1
        for at, row in filled
        if at not in people and any(role in ranks(cell) for cell in row for role in _PERSONAL)
    ]
    if not people or (headed and headed[0] <= people[-1]):
        return headed[0] if people else None
    above = [at + 1 for at, _ in filled if at < people[0]]
    return above[-1] if above else people[0]


def _table(rows: Rows, start: int) -> Table:
    """The row before `start` holds the headings, unless it is too short for that."""
    headings = [_clean(cell) for cell in rows[start - 1]] if start else []
    if sum(map(bool, headings)) < 2 and not any(map(ranks, headings)):
        headings = [""] * max(map(len, rows[start:]))
    places = {
        role: [at for at, cell in enumerate(headings) if role in ranks(cell)] for role in _PERSONAL
    }
    body = {}
    for number, row in enumerate(rows[start:], start + 1):
        cells = [_clean(cell) for cell in row] + [""] * (len(headings) - len(row))
        if cells != headings and _is_student(cells, places):
            _check_shape(number, row, len(headings))
            body[number] = cells
    if not body:
        raise InputError(f"no students follow the headings in row {start}. Add a row for each.")
    width = max(map(len, body.values()))
    headings += [""] * (width - len(headings))
    padded = (cells + [""] * (width - len(cells)) for cells in body.values())
    columns = enumerate(zip(*padded, strict=True))
    return Table(tuple(Column(at, headings[at], cells) for at, cells in columns), tuple(body))


def _is_student(row: list[str], places: dict[Role, list[int]]) -> bool:
    if any(map(is_email, row)) and sum(map(bool, row)) > 1:
        return True
    identity = next((row[at] for at in places["id"] if row[at]), "")
    name = " ".join(row[at] for role in _PERSONAL[1:] for at in places[role] if row[at])
    filled = [cell for cell in row if cell]
    if not filled or _TEST_STUDENT.fullmatch(identity):
        return False
    if _TEST_STUDENT.fullmatch(name) and len(places["id"]) > 1:
        return False
    if len(filled) == 1 and len(row) > 1:
        if filled[0].startswith("#") or not (
            identity or name or is_id(filled[0]) or "@" in filled[0]
        ):
            return False
    elif not (identity or name) and places["id"] and any(places[role] for role in _PERSONAL[1:]):
        return False
    return is_email(filled[0]) or not _FOOTER.match(filled[0])


def _clean(cell: str) -> str:
    """Without stray spaces, or the `="007"` and `'007` that keep Excel off leading zeros."""
    cell = " ".join(cell.replace("\u200b", "").split())
    if cell.startswith('="') and cell.endswith('"'):
        return cell[2:-1]
    return cell[1:] if cell.startswith("'") and cell[1:].isdigit() else cell


def _check_shape(number: int, row: list[str], width: int) -> None:
    if damaged := next((cell for cell in row if "\ufffd" in cell), None):
        raise InputError(
            f"row {number}: a letter of {damaged[:60]!r} cannot be read. Type it again, and save "
            "the file as xlsx or as CSV UTF-8."
        )
    if any(cell.count("\n") > 1 and re.search("\n.*[,;\t]", cell) for cell in row[:2]):
        raise InputError(f'row {number} runs into the rows below. Close its quote mark (").')
    if any(cell.strip() for cell in row[width:]) and width > 1 and "@" in row[width]:
        raise InputError(
            f"row {number} has more cells than there are headings. "
            "Head every column, and put quote marks round a name that holds a comma."
        )
