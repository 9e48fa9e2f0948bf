"""The equations in a script of Beale's method, each known for what it gives."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from string import digits
from typing import Literal

from grader.document.blocks import Line
from grader.document.names import factors_of, find_name
from grader.nonlinear.expressions import algebra_of, expanded
from solver.algebra.polynomial import Polynomial, variable
from solver.errors import InputError
from solver.exact import ONE
from solver.nonlinear.trees import replaced
from solver.syntax.written import Formula, Relation, Side

MOST_EQUATIONS, MOST_NAMES = 400, 60
# `Ðx1` stands for the derivative with respect to x1, however that was typed.
SLOPE = "Ð"
_OBJECTIVE = variable("")


@dataclass(frozen=True)
class Statement:
    """`name = right`. An `unsolved` equation has no name, and `right` is zero.

    A derivative's `name` is its variable, and `value` the number that its line ends with.
    """

    kind: Literal["row", "objective", "derivative", "unsolved"]
    name: str
    right: Polynomial
    typed: str
    value: Polynomial | None = None
    line: int = 0
    places: int = 0


@dataclass(frozen=True)
class _Names:
    """`functions` may name the objective. `variables` has the student's own after the problem's."""

    functions: frozenset[str]
    variables: tuple[str, ...]

    def polynomial(self, side: Side) -> Polynomial | None:
        """None unless it is the objective, a derivative, or of degree two at most."""
        if not isinstance(side, Formula) or side.tree is None:
            return None
        called = {name.rstrip("'") for name in (side.name, *side.names)} & self.functions
        if called and (side.name or len(side.names) == 1):
            return _OBJECTIVE
        if (slope := self._slope(side)) is not None:
            return slope
        algebra = algebra_of(side, self.variables)
        known = algebra and algebra.names <= set(self.variables)
        found = algebra.polynomial if algebra and known else None
        return found if found is not None and found.degree <= 2 else None

    def _slope(self, side: Formula) -> Polynomial | None:
        """`df/dx1` or `fx1`, or a multiple of one."""
        names = side.names
        quotient = len(names) == 2 and names[0][0] == names[1][0] in "dδ"
        if not (quotient or (len(names) == 1 and names[0][0] in self.functions)):
            return None
        at = find_name(names[-1][1:], self.variables)
        if at is None or side.tree is None:
            return None
        factor = expanded(replaced(side.tree, dict.fromkeys(names, ONE)))
        return None if factor is None else factor * variable(SLOPE + self.variables[at])


def read_statements(
    lines: Sequence[Line], variables: tuple[str, ...], objective: str
) -> list[Statement]:
    relations = [each for line in lines for each in line.relations if "=" in each.signs]
    if len(relations) > MOST_EQUATIONS:
        raise InputError(f"it has more than {MOST_EQUATIONS:,} equations.")
    squared = (e.subject for e in relations if e.subject.isupper() and "^" in e.equal[-1].text)
    functions = frozenset({objective, *"fzqFZQ", *filter(str.isalpha, squared)} - set(variables))
    names = _Names(functions, _names_used(relations, variables, functions))
    found: list[Statement] = []
    for line in lines:
        for sides in _equations(line, names):
            places = min((side.places for side, _ in sides if side.places > 1), default=0)
            found += (replace(each, line=line.number, places=places) for each in _read(sides))
    return found


def _names_used(
    relations: Sequence[Relation], variables: tuple[str, ...], functions: frozenset[str]
) -> tuple[str, ...]:
    """The problem's, and then others such as `s1` or `u` in the order that they come."""
    names = variables
    sides = (side for each in relations for side in each.sides if isinstance(side, Formula))
    for name in dict.fromkeys(name for side in sides for name in side.names):
        simple = len(name.rstrip(digits)) == 1 and name[0] not in functions
        if simple and len(names) < MOST_NAMES and factors_of(name, names) is None:
            names = (*names, name)
    return names


def _equations(line: Line, names: _Names) -> Iterator[list[tuple[Formula, Polynomial]]]:
    """The sides that can be read of each chain of equalities whose first side can be."""
    waiting: list[tuple[Formula, Polynomial]] = []
    for relation in line.relations:
        sides = [
            (side, polynomial)
            for side in relation.equal
            if isinstance(side, Formula) and (polynomial := names.polynomial(side)) is not None
        ]
        headed = bool(sides) and sides[0][0] is relation.sides[0]
        if waiting and relation.signs and not (headed and sides[0][1].degree):
            # In `df/dx1 at (0, 0) = 3`, the point stands between the derivative and its value.
            sides, headed = [*waiting, *sides[headed:]], True
        if headed and len(sides) > 1:
            yield sides
        alone = not relation.signs and headed and (_lone_name(sides[0][1]) or "")[:1] == SLOPE
        waiting = sides if alone else waiting if relation.aside else []


def _read(sides: list[tuple[Formula, Polynomial]]) -> Iterator[Statement]:
    (head, left), read = sides[0], [(side.text, polynomial) for side, polynomial in sides[1:]]
    read = [each for each in read if each[1] != _OBJECTIVE]
    if not read:
        return
    name = _lone_name(left)
    if len(read) > 1 and all(not side.degree or _lone_name(side) for _, side in read):
        read = read[-1:]  # `x1 = x2 = 0` gives values.
    typed, right = next((each for each in reversed(read) if each[1].degree), read[-1])
    if name and name.startswith(SLOPE):
        yield from _derivative(name, read)
    elif left == _OBJECTIVE and right.degree:
        yield Statement("objective", head.text, right, typed)
    elif name and right.degree == 1:
        yield Statement("row", name, right, typed)
    elif name is None and (left - right).degree == 1:
        yield Statement("unsolved", "", left - right, f"{head.text} = {typed}")


def _derivative(slope: str, read: list[tuple[str, Polynomial]]) -> Iterator[Statement]:
    """`df/dx1 = 2 - 2x1 = u1` also defines u1."""
    naming = _lone_name(read[-1][1]) if len(read) > 1 and read[-2][1].degree else None
    read = read[:-1] if naming else read
    typed, right = next((each for each in reversed(read) if each[1].degree), read[-1])
    found = Statement("derivative", slope.removeprefix(SLOPE), right, typed)
    # A closing `= 0` may only set the derivative to zero.
    last = read[-1][1]
    yield replace(found, value=last) if last and not last.degree and right.degree else found
    if naming:
        yield Statement("row", naming, right, typed)


def _lone_name(side: Polynomial) -> str | None:
    name = next(iter(side.variables), None)
    return name if name is not None and side == variable(name) else None
