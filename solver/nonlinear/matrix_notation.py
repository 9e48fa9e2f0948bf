"""A square matrix to classify: the line `matrix`, and then its rows."""

import re
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from solver.algebra.matrices import Matrix
from solver.errors import InputError
from solver.notation.characters import plain_characters
from solver.notation.lines import numbered_lines
from solver.notation.records import Place, placed
from solver.records import plain
from solver.syntax.expression import linear_form, parse_expression

MOST_ROWS = 8


@dataclass(frozen=True)
class SquareMatrix:
    """It need not be symmetric."""

    rows: Matrix

    def fitting_methods(self) -> tuple[str, ...]:
        return ("definiteness",)

    def to_dict(self) -> dict[str, Any]:
        return {"matrix": plain(self.rows)}

    def __str__(self) -> str:
        return "matrix\n" + "".join(f"  {', '.join(map(str, row))}\n" for row in self.rows)


def parse(text: str) -> SquareMatrix:
    """Lines above `matrix` are a title. Brackets are optional, and `;` may end a row."""
    places = numbered_lines(text)
    start = next(at for at, place in enumerate(places) if bare_line(place).lower() == "matrix")
    rows = [(row, place) for place in places[start + 1 :] for row in _rows_on(place)]
    if not 0 < len(rows) <= MOST_ROWS:
        raise places[start].error(f"Give from 1 to {MOST_ROWS} rows under it, one to a line.")
    for row, place in rows:
        if len(row) != len(rows):
            raise place.error(
                f"The matrix has {len(rows)} rows, so each needs {len(rows)} numbers, not "
                f"{len(row)}. Only a square matrix has a definiteness."
            )
    return SquareMatrix(tuple(row for row, _ in rows))


def bare_line(place: Place) -> str:
    """Without its comment, or a spreadsheet's quotes and empty cells."""
    return plain_characters(place.typed.partition("#")[0].replace('"', "")).strip(" :,;")


def read_number(text: str) -> Fraction:
    terms, value = linear_form(parse_expression(text))
    if terms:
        raise InputError(f"`{text}` is not a number. Write numbers such as 2, -0.5 or 3/4.")
    return value


def _rows_on(place: Place) -> list[tuple[Fraction, ...]]:
    line = re.sub(r"^[^\W\d]\w* ?= ?", "", bare_line(place))
    line = re.sub(r" ?/ ?", "/", line)
    # Semicolons alone are a spreadsheet's separators, and among others they end rows.
    ends = r"[\]};]" if re.search(r"\d[ ,]+[-+(\d]", line) else r"[\]}]"
    rows = [re.findall(r"[^ ,;|&\[{]+", row) for row in re.split(ends, line)]
    with placed(place):
        return [tuple(map(read_number, row)) for row in rows if row]
