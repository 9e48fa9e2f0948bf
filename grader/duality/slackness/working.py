"""The equations and values in complementary-slackness working, among any prose."""

import sys
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import pairwise

from grader.document.blocks import Line
from grader.document.cells import Cell, cell_of
from grader.document.names import find_name, in_known_names
from grader.fit.assignments import assignments, point_in
from grader.linear.models.sides import Sides, minus, sizes_in, with_values
from grader.linear.models.statements import stem_of
from solver.algebra.equations import Equation
from solver.algebra.matrices import dot
from solver.duality.complementary_slackness import Task
from solver.errors import InputError
from solver.exact import ZERO
from solver.syntax.expression import Form
from solver.syntax.written import Formula, Relation, Side

MOST_EQUATIONS = 150


@dataclass(frozen=True)
class WrittenEquation:
    """An equation in the unknowns. If it only gives one its value, `fixes` says which.

    `reasoned` says that its line speaks of slack or tight constraints. `rounding` is how far any of
    its numbers may have been rounded.
    """

    equation: Equation
    fixes: int | None = None
    reasoned: bool = False
    rounding: Fraction = ZERO

    def holds_at(self, point: tuple[Fraction, ...], rounding: Fraction = ZERO) -> bool:
        *coefficients, rhs = self.equation
        room = self.rounding * (1 + sum(map(abs, point))) + rounding * sum(map(abs, coefficients))
        return abs(dot(coefficients, point) - rhs) <= room


@dataclass
class SlacknessWorking:
    """`values` has the last that is given to each unknown, in the order in which they were found.

    `offered` are equations that are only supposed, or given as one of two alternatives.
    `solving_from` is the number of the first line that gives an unknown a value other than zero.
    """

    equations: list[WrittenEquation] = field(default_factory=list)
    offered: list[WrittenEquation] = field(default_factory=list)
    values: dict[int, Cell] = field(default_factory=dict)
    lines: list[Line] = field(default_factory=list)
    solving_from: int = sys.maxsize


def read_working(lines: Sequence[Line], task: Task) -> SlacknessWorking:
    working = SlacknessWorking()
    given = _zeros_of_other_names(lines, task) | dict(
        zip(task.own.variables, task.point, strict=True)
    )
    sides, in_answer = Sides(sizes_in(task.other)), False
    for line in lines:
        in_answer = in_answer or (line.speaks_of("answer") and bool(working.equations))
        values = list(_values(line, task))
        found = [
            (e, each) for e in line.relations for each in _equations(line, e, task, given, sides)
        ]
        if line.speaks_of("or") and len([e for e in line.relations if e.signs]) > 1:
            working.offered += [each for _, each in found]
        else:
            for relation, each in found if not in_answer else ():
                is_supposed = each.fixes is None and _is_supposed(line, relation)
                (working.offered if is_supposed else working.equations).append(each)
            working.values |= values
            if any(cell.value for _, cell in values):
                working.solving_from = min(working.solving_from, line.number)
        if found or values:
            working.lines.append(line)
        if len(working.equations) + len(working.offered) > MOST_EQUATIONS:
            raise InputError(f"it has more than {MOST_EQUATIONS} equations.")
    return working


def _is_supposed(line: Line, relation: Relation) -> bool:
    """As in `if x3 > 0, then ...`, which says nothing where x3 = 0."""
    earlier = [each for each in line.relations if each.end <= relation.start and each.signs]
    return bool(earlier) and any(each.supposed for each in line.mentions)


def _zeros_of_other_names(lines: Sequence[Line], task: Task) -> dict[str, Fraction]:
    """A student may write the other programme's rows with slacks, and then set those to zero."""
    known = (*task.own.variables, *task.other.variables)
    values = (each for line in lines if not line.speaks_of("or") for each in assignments(line))
    return {
        name: ZERO for name, cell in values if cell.value == 0 and find_name(name, known) is None
    }


def _values(line: Line, task: Task) -> Iterator[tuple[int, Cell]]:
    names = task.other.variables
    for name, cell in assignments(line):
        if (j := find_name(name, names)) is not None and isinstance(cell.value, Fraction):
            yield j, cell
    for relation in line.relations:
        point = point_in(relation, names)
        is_given = all(map(Cell.matches, point.values(), task.point))
        is_named = stem_of(relation.subject) == stem_of(names[0])
        is_bare = (
            not relation.signs and relation.matrix and len(relation.matrix.entries) == len(names)
        )
        if is_named or (
            is_bare and not is_given and line.speaks_of(task.other_side, "answer", "therefore")
        ):
            cells = (point.get(name) for name in names)
            yield from ((j, c) for j, c in enumerate(cells) if c and isinstance(c.value, Fraction))


def _equations(
    line: Line, relation: Relation, task: Task, given: Mapping[str, Fraction], sides: Sides
) -> Iterator[WrittenEquation]:
    """In a chain that ends in a number, every side equals that number."""
    names = task.other.variables
    if set(relation.signs) != {"="} or (relation.matrix and not _is_product(relation.sides[0])):
        return
    read = [(side, sides.forms(_filled(side, task, given))) for side in relation.sides]
    read = [(side, forms) for side, forms in read if forms]
    if not read:
        return
    ends_in_number = not read[-1][1][0][0]
    pairs = [(each, read[-1]) for each in read[:-1]] if ends_in_number else pairwise(read)
    reasoned = line.speaks_of("slack", "tight", "loose")
    for (left, left_forms), (right, right_forms) in pairs:
        places = max(
            cell_of(each).places if isinstance(each, Formula) else 0 for each in (left, right)
        )
        rounding = Cell("", places=places).tolerance
        fixes = (
            find_name(left.name, names)
            if isinstance(left, Formula) and left.tree == left.name and ends_in_number
            else None
        )
        for form in map(minus, left_forms, right_forms):
            if equation := _in_unknowns(form, names):
                yield WrittenEquation(equation, fixes, reasoned, rounding)


def _is_product(side: Side) -> bool:
    return isinstance(side, Formula) and bool(side.matrices) and not side.function


def _filled(side: Side, task: Task, given: Mapping[str, Fraction]) -> Side:
    if not isinstance(side, Formula) or side.tree is None or not side.names or side.matrices:
        return side
    tree = in_known_names(side.tree, (*task.own.variables, *task.other.variables))
    return replace(side, tree=with_values(tree, given), other=None, function="")


def _in_unknowns(form: Form, names: tuple[str, ...]) -> Equation | None:
    terms = {find_name(name, names): a for name, a in form[0].items() if a}
    if not terms or None in terms:
        return None
    return (*(terms.get(j, ZERO) for j in range(len(names))), -form[1])
