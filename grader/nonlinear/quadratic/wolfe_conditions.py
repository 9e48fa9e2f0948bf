"""The Kuhn-Tucker conditions that a student writes, known by their coefficients under any names."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import islice

from grader.document.blocks import Line
from grader.document.cells import Cell
from grader.document.names import in_known_names
from grader.fit.numbers import explained, explained_in_any_order
from grader.nonlinear.quadratic import remarks
from grader.nonlinear.quadratic.low_degree import quadratic_of
from grader.records import Finding
from solver.algebra.polynomial import Polynomial, variable
from solver.linear.problem import Constraint, LinearProgram
from solver.syntax.written import Formula

QUARTER = Fraction(1, 4)
MOST_CONDITIONS = 200


@dataclass(frozen=True)
class Equation:
    """`zero` is one side less the last."""

    line: Line
    text: str
    zero: Polynomial
    places: int


def equations_in(lines: Sequence[Line], names: tuple[str, ...]) -> list[Equation]:
    def polynomial(side: Formula) -> Polynomial | None:
        return None if side.tree is None else quadratic_of(in_known_names(side.tree, names))

    found = []
    relations = ((line, each) for line in lines for each in line.relations if each.signs)
    for line, relation in islice(relations, MOST_CONDITIONS):
        *sides, last = relation.sides
        text = line.text[relation.start : relation.end]
        if isinstance(last, Formula) and (right := polynomial(last)) is not None:
            for side in sides[-8:]:
                if isinstance(side, Formula) and (left := polynomial(side)) is not None:
                    found.append(Equation(line, text, left - right, max(side.places, last.places)))
    return found


def rows_shown(written: Sequence[Equation], system: LinearProgram, count: int) -> list[Constraint]:
    """Of the equations for the derivatives. `count` is the problem's number of variables."""
    written = [_unsplit(each, system, count) for each in written]
    return [
        row
        for row in system.constraints[:count]
        if any(not _distance(each, row, system.variables[:count]) for each in written)
    ]


def wrong_conditions(
    written: Sequence[Equation], system: LinearProgram, count: int
) -> Iterator[Finding]:
    """An equation with one wrong coefficient, where the right one is nowhere to be found."""
    names, shown = system.variables[:count], rows_shown(written, system, count)
    written = [_unsplit(each, system, count) for each in written]
    tried = [
        each
        for each in written
        if len(each.zero.variables.difference(names)) > 1 < len(each.zero.terms) - 2
        if all(_distance(each, row, names) for row in system.constraints)
    ]
    for row in system.constraints[:count]:
        near = [each for each in tried if _distance(each, row, names) == 1]
        if near and row not in shown:
            expected = row.text(system.variables).replace(">=", "=").replace("<=", "=")
            yield remarks.CONDITION_WRONG.found(QUARTER, written=near[0].text, expected=expected)


def wrong_partners(written: Sequence[Equation], partners: Mapping[str, str]) -> Iterator[Finding]:
    for each in written:
        if len(each.zero.terms) == 1 and each.zero.degree == len(each.zero.variables) == 2:
            first, second = sorted(each.zero.variables)
            if second in partners and (partner := partners.get(first)) not in (None, second):
                yield remarks.WRONG_PARTNERS.found(
                    QUARTER, written=each.text, column=first, expected=partner
                )
                return


def _unsplit(equation: Equation, system: LinearProgram, count: int) -> Equation:
    """In the problem's own variables, where x2 was written as x2' - x2'', or as -x2'.

    Each half gives half of the coefficient, so one that is wrong in either shows.
    """
    back: dict[str, Polynomial] = {}
    for name, sign in zip(system.variables[:count], system.signs, strict=False):
        if sign == "free":
            back |= {f"{name}'": variable(name) / 2, f"{name}''": -variable(name) / 2}
        elif sign == "<=0":
            back[f"{name}'"] = -variable(name)
    back = {half: whole for half, whole in back.items() if half not in system.variables}
    return replace(equation, zero=equation.zero.substituted(back)) if back else equation


def _distance(equation: Equation, row: Constraint, names: tuple[str, ...]) -> int:
    """Wrong coefficients, at the best scale. The multipliers' may have any names and signs."""
    zero = equation.zero
    true = [*row.coefficients[: len(names)], -row.rhs]
    multipliers = [abs(a) for a in row.coefficients[len(names) :] if a]
    if zero.degree != 1:
        return len(true) + len(multipliers)
    own = [
        Cell("", a, places=equation.places)
        for a in (*map(zero.coefficient, names), zero.coefficient())
    ]
    others = [
        Cell("", abs(zero.coefficient(name)), places=equation.places)
        for name in zero.variables.difference(names)
    ]
    pairs = zip((*map(zero.coefficient, names), zero.coefficient()), true, strict=True)
    scales = {Fraction(1), Fraction(-1), *(a / b for a, b in pairs if a and b)}
    return (
        len(true)
        + len(multipliers)
        - max(
            explained(own, [scale * a for a in true])
            + explained_in_any_order(others, [abs(scale) * a for a in multipliers])
            for scale in scales
        )
    )
