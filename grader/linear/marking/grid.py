"""Tableaux as plain matrices: the objective is the last row and the right side the last column."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from grader.document.cells import Cell
from grader.document.names import find_name
from grader.linear.fitting.written import OBJECTIVE, RHS, WrittenRow, WrittenTableau
from solver.exact import ZERO, Affine, Value, parts
from solver.linear.row import Row
from solver.linear.tableau import Tableau

Matrix = list[list[Value]]


@dataclass(frozen=True)
class Convention:
    """A student writes `row` times zj - cj of the maximum, and `value` times its z plus `offset`.

    All four pairs of signs are in some book.
    """

    row: int = 1
    value: int = 1
    offset: Fraction = ZERO


@dataclass(frozen=True)
class Grid:
    """A written tableau under the marker's columns. A cell that was left out is None.

    `rounding` is one in the last decimal place that the student has used so far, or zero.
    """

    table: WrittenTableau
    columns: tuple[str, ...]
    cells: list[list[Cell | None]]
    rounding: Fraction
    convention: Convention = Convention()

    @property
    def height(self) -> int:
        return len(self.cells) - 1

    def filled(self) -> Iterator[tuple[int, int, Cell]]:
        for i, row in enumerate(self.cells):
            for j, cell in enumerate(row):
                if cell is not None and cell.value is not None:
                    yield i, j, cell

    def as_written(self, i: int, j: int, value: Value) -> Value:
        """A value of ours in the student's convention."""
        if i < len(self.cells) - 1:
            return value
        if j < len(self.columns):
            return value if self.convention.row > 0 else -value
        shifted = value + self.convention.offset if self.convention.offset else value
        return shifted if self.convention.value > 0 else -shifted

    def as_ours(self, i: int, j: int, value: Value) -> Value:
        if i == self.height and j == len(self.columns):
            return value * self.convention.value - self.convention.offset
        return self.as_written(i, j, value)

    def as_typed(self, i: int, j: int, value: Value) -> Value:
        """As the student would have typed it: a dictionary's coefficients change sides."""
        rows = self.table.rows if i < self.height else self.table.objectives[:1]
        typed = self.as_written(i, j, value) * (rows[i % self.height].scale if rows else 1)
        return -typed if self.table.dictionary and j < len(self.columns) else typed

    def agrees(self, i: int, j: int, value: Value, leeway: Fraction = ZERO) -> bool:
        """Whether the cell is this value. Among decimals, 1.3 may be 1.30 with its zero dropped."""
        cell = self.cells[i][j]
        if cell is None or cell.value is None:
            return False
        expected = self.as_written(i, j, value)
        if cell.value is expected or cell.value == expected:
            return True
        if not cell.places and ("/" in cell.text or not self.rounding):
            return cell.matches(expected)
        return cell.matches(expected, max(leeway, self.rounding if cell.places < 2 else ZERO))

    def row_agrees(self, i: int, values: Sequence[Value], except_in: Sequence[int] = ()) -> bool:
        return all(
            self.agrees(i, j, values[j], 2 * self.rounding)
            for j, cell in enumerate(self.cells[i])
            if cell is not None and cell.value is not None and j not in except_in
        )

    def row_name(self, i: int) -> str:
        return OBJECTIVE if i == self.height else self.table.row_name(i)

    def column_name(self, j: int) -> str:
        return RHS if j == len(self.columns) else self.columns[j]


def lay_out(table: WrittenTableau, columns: tuple[str, ...], objective: WrittenRow | None) -> Grid:
    """Each written cell under the column of its name. Headings that name none are left out."""
    places = [find_name(name, columns) for name in table.columns]

    def spread(row: WrittenRow | None) -> list[Cell | None]:
        cells: list[Cell | None] = [None] * (len(columns) + 1)
        if row is None:
            return cells
        for at, cell in zip(places, row.cells, strict=True):
            if at is not None:
                cells[at] = cell
        cells[-1] = row.rhs
        return cells

    return Grid(table, columns, [*map(spread, table.rows), spread(objective)], table.rounding)


def matrix_of(tableau: Tableau) -> Matrix:
    rows = (*tableau.rows, *tableau.objective)
    if len(tableau.objective) == 1 and len(rows[0].numerators) == len(tableau.columns) + 1:
        return [list(row.fractions()) for row in rows]
    body: Matrix = [[*tableau.entries(i), tableau.rhs(i)] for i in range(len(tableau.rows))]
    return [*body, [*tableau.reduced_costs(), tableau.value]]


def tableau_of(matrix: Matrix, like: Tableau) -> Tableau:
    """The matrix, with the columns and basis of another tableau."""
    *body, objective = matrix
    in_costs = any(isinstance(value, Affine) for value in objective[:-1])
    in_sides = not in_costs and any(isinstance(row[-1], Affine) for row in body)

    def packed(row: list[Value]) -> Row:
        constant, slope = parts(row[-1])
        entries = [parts(value)[0] for value in row[:-1]]
        if in_sides:
            entries.append(slope)
        return Row.of([*entries, constant])

    slopes = [parts(value)[1] for value in objective]
    layers = [Row.of(slopes)] if any(slopes) and not in_sides else []
    return replace(like, rows=tuple(map(packed, body)), objective=(*layers, packed(objective)))


def priced_row(matrix: Matrix, basis: Sequence[int], costs: Sequence[Value]) -> list[Value]:
    """The objective row from cB and the columns above it."""
    row: list[Value] = [*(-cost for cost in costs), ZERO]
    for basic, entries in zip(basis, matrix, strict=False):
        if costs[basic] != 0:
            row = [
                z + times(costs[basic], a) if a else z for z, a in zip(row, entries, strict=True)
            ]
    return row


def times(left: Value, right: Value) -> Value:
    """At most one factor has the symbol, unless the student misplaced it."""
    return right * parts(left)[0] if not isinstance(left, Affine) else left * parts(right)[0]
