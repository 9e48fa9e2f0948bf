"""Text with a line that says only `equations`, `inverse` or `tableau`."""

import re
from dataclasses import replace

from solver.algebra.matrices import columns_of, inverse_of
from solver.errors import InputError
from solver.exact import natural_key
from solver.linear.augmented import augment
from solver.linear.bases.given import GivenTableau
from solver.linear.bases.system import EquationSystem, system_of
from solver.linear.bases.tableau_notation import parse_tableau
from solver.linear.bases.typed import (
    GOAL,
    cells_of,
    directives,
    lines_of,
    matrix_of,
    numbers_of,
    places_of,
    programme_in,
)
from solver.linear.bases.updating import InverseUpdate
from solver.linear.problem import linear_text, numbered
from solver.notation.records import Statement

_HEADING = re.compile(r"(?i)(equations|inverse|tableau)[ :]*")
_NUMBERS = re.compile(r"[-+\d./ ,]+(?:[=|][-+\d./ ,]+)?")


def parse(text: str) -> EquationSystem | InverseUpdate | GivenTableau:
    lines = lines_of(text)
    headings = [line for line in lines if _HEADING.fullmatch(line.text)]
    if len(headings) != 1:
        raise InputError("Write one line that says only `equations`, `inverse` or `tableau`.")
    (heading,) = headings
    lines.remove(heading)
    word = heading.text.lower()
    if word.startswith("tableau"):
        return parse_tableau(heading, lines)
    return _update(heading, lines) if word.startswith("inverse") else _system(heading, lines)


def _update(heading: Statement, lines: list[Statement]) -> InverseUpdate:
    told, rows = directives(lines, "column", "position")
    if not rows or len(told) < 2:
        raise heading.place.error(
            "Follow this with the rows of B^-1, and then lines like `column 1, 5, 6` and "
            "`position 2`."
        )
    inverse, position = matrix_of(rows, len(rows)), told["position"]
    if position.text not in map(str, range(1, len(rows) + 1)):
        raise position.place.error(f"Give a position from 1 to {len(rows)}.")
    if inverse_of(inverse) is None:
        raise heading.place.error("This matrix is singular, so it is no inverse. Check its rows.")
    return InverseUpdate(inverse, numbers_of(told["column"], len(rows)), int(position.text) - 1)


def _system(heading: Statement, lines: list[Statement]) -> EquationSystem:
    told, lines = directives(lines, "point", "reduce", "basis", "enter")
    if set(told) not in (set(), {"point"}, {"reduce"}, {"basis"}, {"basis", "enter"}):
        raise heading.place.error(
            "Ask one thing: `point`, `reduce`, `basis`, or `basis` and `enter`."
        )
    if lines and all(_NUMBERS.fullmatch(e.text) and not re.search("[=|]", e.text) for e in lines):
        if told:
            raise lines[0].place.error("This question needs right sides. End each row like `= 4`.")
        width = len(cells_of(lines[0]))
        return EquationSystem(numbered("x", width), matrix_of(lines, width), None)
    system = _equations(heading, lines)
    names = system.variables
    if "point" in told or "reduce" in told:
        point = numbers_of(next(iter(told.values())), len(names))
        return replace(system, task="point" if "point" in told else "reduce", point=point)
    if "basis" in told:
        basis = places_of(told["basis"], names, len(system.matrix))
        system = replace(system, task="basis", basis=basis)
    if "enter" in told:
        (entering,) = places_of(told["enter"], names, 1)
        if entering in system.basis:
            raise told["enter"].place.error("This variable is basic already. Let another enter.")
        system = replace(system, task="exchange", entering=entering)
    return system


def _equations(heading: Statement, lines: list[Statement]) -> EquationSystem:
    """An inequality gets a slack or surplus variable."""
    rows = [line for line in lines if _NUMBERS.fullmatch(line.text)]
    width = len(cells_of(replace(rows[0], text=rows[0].text.replace("=", " ")))) if rows else 0
    lines = [_spelled_out(line, width) if line in rows else line for line in lines]
    goals = [line for line in lines if GOAL.match(line.text)]
    if len(goals) == len(lines):
        raise heading.place.error("Follow this with equations, such as `2x1 + x2 + 4x3 = 11`.")
    problem = programme_in(lines if goals else [replace(heading, text="maximize 0"), *lines])
    if not problem.constraints or (not goals and (problem.constant or any(problem.costs))):
        raise heading.place.error("Write each row under this as an equation, like `x1 + x2 = 4`.")
    form = augment(problem)
    system = system_of(form)
    signed = zip(system.matrix, form.row_signs, strict=True)
    matrix = tuple(tuple(a * sign for a in row) for row, sign in signed)
    order = tuple(map(system.variables.index, sorted(system.variables, key=_slacks_last)))
    return replace(
        system,
        variables=system.names(order),
        matrix=columns_of(matrix, order),
        rhs=tuple(row.rhs for row in problem.constraints),
        costs=columns_of((system.costs,), order)[0] if goals and system.costs else None,
    )


def _slacks_last(name: str) -> tuple[bool, tuple[tuple[str, int], ...]]:
    return bool(re.fullmatch(r"s+\d+", name)), natural_key(name)


def _spelled_out(line: Statement, width: int) -> Statement:
    if not re.search("[=|]", line.text) or width < 2:
        raise line.place.error(
            "Give each row its coefficients and a right side, like `2 1 4 = 11`."
        )
    *entries, rhs = numbers_of(replace(line, text=line.text.replace("=", " ")), width)
    names = numbered("x", len(entries))
    unused = "".join(f" + 0{name}" for name, a in zip(names, entries, strict=True) if not a)
    return replace(line, text=f"{linear_text(entries, names)}{unused} = {rhs}")
