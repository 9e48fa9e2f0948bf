"""Where a table's rows and columns go in a printed grid, which may be larger and partly unnamed."""

from collections.abc import Iterator
from dataclasses import dataclass

from templates.sheet import Grid, Rows


@dataclass(frozen=True)
class Places:
    """The grid's row for each of the table's rows, and its column for each column."""

    rows: tuple[int, ...]
    columns: tuple[int, ...]

    def cells(self) -> Iterator[tuple[tuple[int, int], tuple[int, int]]]:
        """Each cell of the table, with the grid's cell for it."""
        for i, row in enumerate(self.rows):
            for j, column in enumerate(self.columns):
                yield (i, j), (row, column)


def unlabelled_rows(grid: Grid) -> list[int]:
    """These may be used in any order."""
    return [at for at in range(grid.heading_rows, len(grid.rows)) if not any(grid.rows[at])]


def placed(grid: Grid, table: Rows) -> Places | None:
    """Under its own heading and beside its own label, or else in the next that has none."""
    columns = _columns(grid, table)
    if columns is None:
        return None
    rows, spare = list(range(grid.heading_rows)), unlabelled_rows(grid)
    labelled = [at for at in range(grid.heading_rows, len(grid.rows)) if at not in spare]
    for row in table[grid.heading_rows :]:
        cells = dict(zip(columns, row, strict=True))
        fitting = (
            at
            for at in labelled
            if all(cells.get(j) == text for j, text in enumerate(grid.rows[at]) if text)
        )
        if (own := next(fitting, None)) is not None:
            labelled.remove(own)
        elif not spare:
            return None
        rows.append(spare.pop(0) if own is None else own)
    return Places(tuple(rows), columns)


def _columns(grid: Grid, table: Rows) -> tuple[int, ...] | None:
    if len(table) < grid.heading_rows:
        return None
    free, columns = dict(enumerate(grid.rows[grid.heading_rows - 1])), []
    for heading in table[grid.heading_rows - 1]:
        fitting = (at for wanted in (heading, "") for at, text in free.items() if text == wanted)
        if (column := next(fitting, None)) is None:
            return None
        del free[column]
        columns.append(column)
    return tuple(columns)
