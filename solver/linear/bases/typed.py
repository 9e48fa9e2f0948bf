"""The lines of the notations for equations, inverses and tableaux."""

import re
from collections.abc import Sequence
from fractions import Fraction

from solver.algebra.matrices import Matrix, Vector
from solver.errors import InputError
from solver.exact import ZERO, Value, affine
from solver.linear.problem import LinearProgram
from solver.notation.characters import plain_characters
from solver.notation.linear import parse_linear
from solver.notation.lines import numbered_lines
from solver.notation.records import Statement, placed
from solver.syntax import limits
from solver.syntax.expression import linear_form, parse_expression

GOAL = re.compile(r"(?i)(max|min)(?:imi[sz]e|imum)?\b:?")


def lines_of(text: str) -> list[Statement]:
    """Without comments, drawn rules and a spreadsheet's padding."""
    lines = (
        Statement(
            plain_characters(place.typed.partition("#")[0].replace('"', "")).strip(" ,;"), place
        )
        for place in numbered_lines(text)
    )
    return [line for line in lines if line.text.strip("-=+|: ")]


def directives(lines: list[Statement], *words: str) -> tuple[dict[str, Statement], list[Statement]]:
    """What follows each of these words at the start of a line, and the other lines."""
    found: dict[str, Statement] = {}
    others = []
    for line in lines:
        start = re.match(rf"(?i)({'|'.join(words)})\b[ :=,]*(?=[^<>=]*$)", line.text)
        if not start:
            others.append(line)
        elif start[1].lower() in found:
            raise line.place.error(f"There is already a `{start[1]}` line. Keep one of them.")
        else:
            found[start[1].lower()] = Statement(line.text[start.end() :], line.place)
    return found, others


def cells_of(line: Statement) -> list[str]:
    text = re.sub(r"^[(\[]([^()]*)[)\]]$", r"\1", line.text)
    return [cell for cell in re.split(r"[ ,;|]+", text) if cell]


def value_of(cell: str, line: Statement) -> Value:
    """A number, perhaps with a multiple of M."""
    with placed(line.place):
        terms, constant = linear_form(parse_expression(cell.replace("M", " M ")))
    if terms.keys() - {"M"}:
        raise line.place.error(f"`{cell}` is not a number. Write numbers such as 3, -0.5 or 2/3.")
    return affine(constant, terms.get("M", ZERO))


def number_of(cell: str, line: Statement) -> Fraction:
    value = value_of(cell, line)
    if not isinstance(value, Fraction):
        raise line.place.error("M may stand only in a tableau's objective row. Write a number.")
    return value


def numbers_of(line: Statement, count: int) -> Vector:
    return tuple(number_of(cell, line) for cell in _counted(line, count, "numbers"))


def matrix_of(lines: Sequence[Statement], width: int) -> Matrix:
    limits.check_counts(width, len(lines))
    return tuple(numbers_of(line, width) for line in lines)


def places_of(line: Statement, names: Sequence[str], count: int | None = None) -> tuple[int, ...]:
    cells = cells_of(line) if count is None else _counted(line, count, "variables")
    for cell in cells:
        if cell not in names or cells.count(cell) > 1:
            raise line.place.error(f"Name each variable once, from: {', '.join(names)}.")
    return tuple(map(names.index, cells))


def programme_in(lines: Sequence[Statement]) -> LinearProgram:
    """These lines as a programme, each keeping its number for any error."""
    typed = {line.place.line: line.text for line in lines}
    problem = parse_linear("\n".join(typed.get(n, "") for n in range(1, max(typed) + 1)))
    if problem.integer or set(problem.signs) - {">=0"}:
        raise InputError(
            "Every variable here is non-negative and continuous. Remove the line that says "
            "otherwise, and write a free variable as the difference of two."
        )
    return problem


def _counted(line: Statement, count: int, what: str) -> list[str]:
    cells = cells_of(line)
    if len(cells) != count:
        raise line.place.error(f"This has {len(cells)} {what}. Give {count}.")
    return cells
