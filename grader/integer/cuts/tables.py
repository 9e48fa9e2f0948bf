"""Written tableaux that gain and lose cuts, put in the shape that the tableau marker expects."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from grader.document.cells import EMPTY, Cell
from grader.document.names import find_name, is_name
from grader.integer.answer import number
from grader.linear.fitting.written import WrittenRow, WrittenTableau
from solver.linear.tableau import Tableau


def without_cut_row(table: WrittenTableau, slack: str, at: int) -> WrittenTableau:
    rows = table.rows[:at] + table.rows[at + 1 :]
    return replace(table, rows=rows, drafts=()).without_columns([slack])


def new_names(table: WrittenTableau, known: tuple[str, ...]) -> list[str]:
    """Those of its columns that are not known; failing any, those of its labels."""
    for names in (table.columns, [row.label for row in table.rows]):
        if new := [name for name in names if is_name(name) and find_name(name, known) is None]:
            return new
    return []


def mentions(table: WrittenTableau, name: str) -> bool:
    return find_name(name, table.columns) is not None or labelled_row(table, name) is not None


def labelled_row(table: WrittenTableau, name: str) -> int | None:
    return find_name(name, tuple(row.label or row.basic for row in table.rows))


def cut_row(table: WrittenTableau, slack: str, known: tuple[str, ...]) -> int | None:
    """The row in which the new slack is basic, if it still is."""
    if (at := labelled_row(table, slack)) is not None:
        return at
    j = table.columns.index(slack) if slack in table.columns else None
    if j is None or any(row.cells[j].value for row in table.objectives):
        return None
    used = [i for i, row in enumerate(table.rows) if row.cells[j].value]
    return (
        used[0] if len(used) == 1 and find_name(table.rows[used[0]].label, known) is None else None
    )


def cells_under(table: WrittenTableau, at: int, columns: Sequence[str]) -> list[Cell]:
    row = table.rows[at]
    places = (find_name(name, table.columns) for name in columns)
    return [*(EMPTY if j is None else row.cells[j] for j in places), row.rhs]


def solved_for_slack(table: WrittenTableau, slack: str, at: int, before: Tableau) -> WrittenTableau:
    """With a cut that has a surplus, or is written in the basic variables, in the usual form."""
    row = table.rows[at]
    *entries, side = map(number, cells_under(table, at, before.columns))
    surplus = slack in table.columns and row.cells[table.columns.index(slack)].value == -1
    sign = -1 if surplus and side > 0 else 1
    in_basics = any(entries[j] for j in before.basis) and side * sign >= 0
    if sign > 0 and not in_basics:
        return table
    wider = before.with_constraint(slack, [a * sign for a in entries], side * sign)
    solved = written_row(wider, len(before.rows), table.columns)
    return replace(table, rows=(*table.rows[:at], solved, *table.rows[at + 1 :]))


def with_slack_row(table: WrittenTableau, slack: str, before: Tableau) -> WrittenTableau:
    """With the row of an old cut put back, for one who drops it in the pivot that frees it."""
    basis = [find_name(row.label or row.basic, before.columns) for row in table.rows]
    onward = before.with_basis([*(j for j in basis if j is not None), before.columns.index(slack)])
    if onward is None:
        return table
    return replace(
        table,
        rows=(*table.rows, written_row(onward, len(onward.rows) - 1, table.columns)),
        drafts=(),
    )


def written_row(tableau: Tableau, at: int, headings: Sequence[str]) -> WrittenRow:
    def cell(value: Fraction) -> Cell:
        return Cell(str(value), value)

    places = (find_name(name, tableau.columns) for name in headings)
    cells = tuple(EMPTY if j is None else cell(tableau.entry(at, j)) for j in places)
    name = tableau.basic_names[at]
    return WrittenRow(name, cells, cell(tableau.rows[at].at(-1)), basic=name)
