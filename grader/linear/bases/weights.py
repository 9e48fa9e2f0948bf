"""The dependences among columns that a script states."""

from collections.abc import Iterator
from fractions import Fraction

from grader.document.blocks import Document
from grader.document.cells import Cell
from grader.linear.bases.naming import WEIGHTS, Columns, label_of
from grader.linear.bases.quantities import Quantity
from solver.algebra.matrices import Matrix, Vector, dot
from solver.exact import ZERO, parts
from solver.syntax.written import Formula


def relations_among_columns(document: Document, columns: Columns) -> Iterator[Quantity]:
    """The weights of each relation such as `a3 = a1 + 2a2`."""
    for line in document.lines:
        for left, sign, right in (pair for each in line.relations for pair in each.pairs()):
            sides = [
                _by_column(side, columns) for side in (left, right) if isinstance(side, Formula)
            ]
            if sign == "=" and len(sides) == 2 and sides[0] is not None and sides[1] is not None:
                weights = [a - b for a, b in zip(sides[0], sides[1], strict=True)]
                if sum(map(bool, weights)) > 1:
                    cells = tuple(Cell(str(each), each) for each in weights)
                    yield Quantity(cells, (line,), labels=frozenset({label_of(WEIGHTS)}))


def vector_of(quantity: Quantity) -> Vector:
    return tuple(parts(cell.value or ZERO)[0] for cell in quantity.cells)


def adds_up(matrix: Matrix, quantity: Quantity, sides: Vector | None = None) -> bool:
    """Whether these multiples of the columns make the sides, or zero, but for their rounding."""
    cells, vector = quantity.cells, vector_of(quantity)
    return all(
        abs(dot(row, vector) - (sides[i] if sides else 0))
        <= 2 * sum(abs(a) * cell.tolerance for a, cell in zip(row, cells, strict=True))
        for i, row in enumerate(matrix)
    )


def _by_column(side: Formula, columns: Columns) -> list[Fraction] | None:
    """None unless it is a sum of columns. A sum of the variables themselves is an equation."""
    if side.linear is None or side.linear[1]:
        return None
    weights = [ZERO] * len(columns.names)
    for name, weight in side.linear[0].items():
        j = columns.find(name)
        if j is None or label_of(name) not in ("a", "p"):
            return None
        weights[j] += weight
    return weights
