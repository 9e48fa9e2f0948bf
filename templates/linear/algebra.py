"""Sums, points and whole programmes, as text or lined up term by term."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

from solver.exact import ZERO, Affine, Value
from solver.linear.problem import LinearProgram
from solver.linear.steps import Point
from templates.document import Equations
from templates.inline import Text
from templates.linear.prose import maths, phrase

_SIGN_WORDS = {">=0": "$>= 0$", "<=0": "$<= 0$", "free": "free"}


class Line(NamedTuple):
    """`cells` has a sign and a term for each variable."""

    label: Text
    cells: Sequence[str]
    ending: Text = ""


def term(coefficient: Value, name: str) -> tuple[str, str]:
    """The sign and the rest: `-` and `(2/3)x1`, or `+` and `(4-2M)x2`."""
    if isinstance(coefficient, Affine) and coefficient.constant:
        return "+", f"({coefficient}){name}"
    size = str(max(coefficient, -coefficient))
    factor = "" if size == "1" else f"({size})" if "/" in size else size
    # `3e1` would read as thirty, and `Mx1` as one name.
    gap = " " if factor and (name[0] in "eE" or factor[-1].isalpha()) else ""
    return "-" if coefficient < ZERO else "+", f"{factor}{gap}{name}"


def sum_text(first: Value | None, coefficients: Iterable[Value], names: Iterable[str]) -> str:
    """`8 - 2x1 + (4-2M)x2`. A `first` of None is left out."""
    terms = [term(a, name) for a, name in zip(coefficients, names, strict=True) if a]
    if first is None:
        sign, size = terms.pop(0) if terms else ("+", "0")
        opening = sign.strip("+") + size
    else:
        opening = str(first)
    return " ".join([opening, *map(" ".join, terms)])


def bracketed(value: Value) -> str:
    """As a factor or a divisor: `2`, `(-2)`, `(4-M)`."""
    text = str(value)
    return f"({text})" if "-" in text or "+" in text else text


def quotient(top: Value, bottom: Fraction) -> str:
    """`8 ÷ 2 = 4`."""
    above = bracketed(top) if isinstance(top, Affine) else top
    return f"{above} ÷ {bracketed(bottom)} = {top / bottom}"


def line_text(problem: LinearProgram, point: Point, direction: Point, parameter: str) -> str:
    """`x1 = 3 + t, x2 = 2 - 2t`."""
    return ", ".join(
        f"{name} = {sum_text(x or None, [rate], [parameter])}"
        for name, x, rate in zip(problem.variables, point, direction, strict=True)
    )


def programme(problem: LinearProgram) -> Equations:
    """The problem as it was posed, with each variable in a column of its own."""
    names, constant = problem.variables, problem.constant
    added = maths(f"{'-' if constant < 0 else '+'} {abs(constant)}") if constant else ""
    goal = maths(f'"{problem.sense}imize" {problem.objective_name} =')
    lines = [Line(goal, terms_in_columns(problem.costs, names), added)]
    for i, row in enumerate(problem.constraints):
        cells = terms_in_columns(row.coefficients, names)
        lines.append(Line("" if i else "subject to", cells, maths(f"{row.relation} {row.rhs}")))
    for sign, words in _SIGN_WORDS.items():
        if signed := [x for x, each in zip(names, problem.signs, strict=True) if each == sign]:
            lines.append(Line("", names_in_columns(signed, names), phrase(words)))
    if problem.integer:
        lines.append(Line("", names_in_columns(problem.integer, names), "integer"))
    return lined_up(lines)


def terms_in_columns(coefficients: Sequence[Value], names: Sequence[str]) -> list[str]:
    cells: list[str] = []
    for coefficient, name in zip(coefficients, names, strict=True):
        sign, size = term(coefficient, name) if coefficient else ("", "")
        cells += [sign, size] if any(cells) else ["", sign.strip("+") + size]
    return cells if any(cells) else [*cells[:-1], "0"]


def names_in_columns(chosen: Iterable[str], names: Sequence[str]) -> list[str]:
    places = sorted(map(names.index, chosen))
    cells = [""] * 2 * len(names)
    for j in places:
        cells[2 * j + 1] = names[j] if j == places[-1] else f"{names[j]},"
    return cells


def lined_up(lines: Sequence[Line]) -> Equations:
    columns = zip(*(line.cells for line in lines), strict=True)
    used = [at for at, column in enumerate(columns) if any(column)]
    rows = tuple(
        (label, *(maths(cells[at]) if cells[at] else "" for at in used), ending)
        for label, cells, ending in lines
    )
    return Equations(rows, "l" + "r" * len(used) + "l")
