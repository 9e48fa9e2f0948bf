"""Tables for Excel, written a row at a time. Nobody's text becomes a formula."""

import csv
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, ExitStack, contextmanager
from datetime import datetime
from fractions import Fraction
from pathlib import Path

from grader.scheme import as_number
from pivotmark.course.disk import digest, replacing, write_file
from pivotmark.course.storage.store import Store

Cell = str | Fraction | None
AddRow = Callable[[Sequence[Cell]], None]


@contextmanager
def table(
    store: Store, paths: Sequence[Path], widths: Mapping[str, int], kept: list[Path]
) -> Iterator[AddRow]:
    """The same rows in each .csv or .xlsx file, under the headings that `widths` names.

    A file that someone has edited is first copied, and the copy's name is added to `kept`.
    """
    with ExitStack() as stack:
        adders = []
        for path in paths:
            draft = stack.enter_context(_sparing_edits(store, path, kept))
            adders.append(stack.enter_context(_writer(path)(draft, widths)))

        def add(row: Sequence[Cell]) -> None:
            for adder in adders:
                adder(row)

        yield add


@contextmanager
def plain_table(path: Path, widths: Mapping[str, int]) -> Iterator[AddRow]:
    """One that belongs to no store, and so is simply written over."""
    with replacing(path) as draft, _writer(path)(draft, widths) as add:
        yield add


def note_as_safe(store: Store, content: bytes) -> None:
    """The store holds all that this file says, so it may be overwritten."""
    store.set_stamp(f"table {digest(content)}", "safe")


def spare_edits(store: Store, path: Path, kept: list[Path]) -> None:
    if path.is_file() and not store.stamp(f"table {digest(old := path.read_bytes())}"):
        kept.append(path.with_stem(f"{path.stem}-edited-{digest(old)[:6]}"))
        write_file(kept[-1], old)


def inert(text: str) -> str:
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def _writer(path: Path) -> Callable[[Path, Mapping[str, int]], AbstractContextManager[AddRow]]:
    return _workbook if path.suffix == ".xlsx" else _csv


@contextmanager
def _sparing_edits(store: Store, path: Path, kept: list[Path]) -> Iterator[Path]:
    with replacing(path) as draft:
        yield draft
        note_as_safe(store, draft.read_bytes())
        spare_edits(store, path, kept)


@contextmanager
def _csv(path: Path, widths: Mapping[str, int]) -> Iterator[AddRow]:
    # Excel takes a csv for UTF-8 only if it starts with a byte-order mark.
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(widths)
        yield lambda row: writer.writerow(map(_csv_cell, row))


def _csv_cell(cell: Cell) -> object:
    return as_number(cell) if isinstance(cell, Fraction) else inert(cell or "")


@contextmanager
def _workbook(path: Path, widths: Mapping[str, int]) -> Iterator[AddRow]:
    from xlsxwriter import Workbook
    from xlsxwriter.exceptions import FileCreateError

    book = Workbook(path, {"constant_memory": True})
    book.set_properties({"created": datetime(2000, 1, 1)})  # Equal marks, equal bytes.
    sheet = book.add_worksheet()
    text = book.add_format({"num_format": "@", "text_wrap": True, "valign": "top"})
    number = book.add_format({"valign": "top"})
    for column, (heading, width) in enumerate(widths.items()):
        sheet.set_column(column, column, width, text if heading == "id" else number)
    sheet.write_row(0, 0, list(widths), book.add_format({"bold": True, "bottom": 1}))
    sheet.freeze_panes(1, 0)
    rows = 0

    def add(row: Sequence[Cell]) -> None:
        nonlocal rows
        rows += 1
        for column, cell in enumerate(row):
            if isinstance(cell, Fraction):
                sheet.write_number(rows, column, as_number(cell))
            elif cell:
                sheet.write_string(rows, column, _plain(cell), text)

    try:
        yield add
        sheet.autofilter(0, 0, rows, len(widths) - 1)
    finally:
        try:
            book.close()
        except FileCreateError as error:
            raise error.args[0] from None


def _plain(text: str) -> str:
    """XlsxWriter passes text of the form <r>...</r> through as markup."""
    return f" {text}" if text.startswith("<r>") else text
