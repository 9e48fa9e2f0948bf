"""An answer sheet to and from the JSON in which the desk edits it. Its hints are left out."""

from collections.abc import Iterator, Sequence
from typing import Any

from pivotmark.course.assignment import Asked
from pivotmark.desk.fields import count_of, list_of, of_type, text_of
from templates.sheet import Grid, Letters, Prompt, SheetItem
from templates.sheets.lines import cells
from templates.sheets.text import items_text

Json = dict[str, Any]
Sheet = tuple[Grid | Prompt, ...]

MOST_ITEMS, MOST_ROWS, MOST_IN_A_CELL, MOST_TYPED = 100, 60, 200, 50_000


def sheet_json(question: Asked, items: Sequence[SheetItem]) -> list[Json]:
    """A grid that nothing is written in is `spare`."""
    return list(_items_json(items, _blank_grids(question)))


def sheet_from_json(data: object) -> Sheet:
    return tuple(_item(of_type(e, dict, "table")) for e in list_of(data, "tables", MOST_ITEMS))


def sheet_working(question: Asked, items: Sequence[SheetItem]) -> str:
    """What the grader is given: all that is written, without the sheet's opening line."""
    blank = _blank_grids(question)
    written = tuple(
        each
        for each in items
        if (isinstance(each, Grid) and cells(each) not in blank)
        or (isinstance(each, Prompt) and each.written.strip())
    )
    return items_text(written).partition("\n")[2].strip()


def _blank_grids(question: Asked) -> list[tuple[tuple[str, ...], ...]]:
    return [cells(each) for each in question.answer_sheet() if isinstance(each, Grid)]


def _items_json(items: Sequence[SheetItem], blank: Sequence[object]) -> Iterator[Json]:
    for item in items:
        if isinstance(item, Grid):
            rows, head = cells(item), {"title": item.title, "heading_rows": item.heading_rows}
            yield {"rows": rows, **head, "spare": rows in blank}
        elif isinstance(item, Prompt):
            options = (
                {"letters": item.letters, "several": item.several}
                if isinstance(item, Letters)
                else {}
            )
            yield {"label": item.label, "text": item.written, **options}


def _item(data: Json) -> Grid | Prompt:
    if "rows" not in data:
        label = text_of(data.get("label"), "label", MOST_IN_A_CELL)
        return Prompt(label, written=text_of(data.get("text"), "working", MOST_TYPED))
    rows = tuple(
        tuple(text_of(cell, "entry", MOST_IN_A_CELL) for cell in list_of(row, "columns", MOST_ROWS))
        for row in list_of(data["rows"], "rows", MOST_ROWS)
    )
    title = text_of(data.get("title"), "title", MOST_IN_A_CELL)
    heading_rows = count_of(data.get("heading_rows"), "heading_rows", len(rows) + 1)
    grid = Grid(rows, title=title, heading_rows=heading_rows)
    return Grid(
        of_type(cells(grid) if any(rows) else None, tuple, "rows"), False, title, heading_rows
    )
