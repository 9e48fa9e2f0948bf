"""A programme as equations in non-negative variables, ready for a first tableau."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import Literal

from solver.exact import ONE, ZERO, Affine, Value
from solver.linear.problem import Constraint, LinearProgram
from solver.linear.row import Row
from solver.linear.tableau import Tableau, priced_out

Role = Literal["decision", "slack", "surplus", "artificial"]

MINUS_M = Affine(ZERO, -ONE)


@dataclass(frozen=True, slots=True)
class Column:
    """`source` is a decision column's variable, or an added column's constraint.

    `sign` is -1 for a decision column that stands for minus its variable: x'' in x = x' - x'',
    and x' in x = -x'.
    """

    name: str
    role: Role
    source: int
    sign: int = 1


@dataclass(frozen=True)
class Augmented:
    """Columns run: decision, slack and surplus, artificial. `row_signs` is -1 for a negated row."""

    problem: LinearProgram
    columns: tuple[Column, ...]
    rows: tuple[Row, ...]
    row_signs: tuple[int, ...]
    basis: tuple[int, ...]

    @cached_property
    def artificial(self) -> frozenset[int]:
        return frozenset([j for j, each in enumerate(self.columns) if each.role == "artificial"])

    @property
    def direction(self) -> int:
        """What the problem's objective is multiplied by to make it a maximum."""
        return 1 if self.problem.sense == "max" else -1

    def costs(self) -> tuple[Fraction, ...]:
        """Of the maximum, with artificials free of charge and without the objective's constant."""
        costs, direction = self.problem.costs, self.direction
        own = [
            costs[each.source] if each.sign == direction else -costs[each.source]
            for each in self.columns
            if each.role == "decision"
        ]
        return (*own, *[ZERO] * (len(self.columns) - len(own)))

    def big_m_costs(self) -> tuple[Value, ...]:
        artificial = self.artificial
        return tuple(MINUS_M if j in artificial else c for j, c in enumerate(self.costs()))

    def phase_one_costs(self) -> tuple[Fraction, ...]:
        return tuple(-ONE if each.role == "artificial" else ZERO for each in self.columns)

    def tableau(self, costs: Sequence[Value]) -> Tableau:
        names = tuple([each.name for each in self.columns])
        objective = priced_out(costs, self.basis, self.rows)
        return Tableau(names, self.basis, self.rows, objective, self.artificial)

    def original(self, values: Sequence[Fraction]) -> tuple[Fraction, ...]:
        """A point or direction in the problem's own variables, from one in the columns."""
        point = [ZERO] * len(self.problem.variables)
        for each, value in zip(self.columns, values, strict=False):
            if each.role == "decision" and value:
                twin, own = point[each.source], signed(value, each.sign)
                point[each.source] = own if twin is ZERO else twin + own
        return tuple(point)


def augment(problem: LinearProgram) -> Augmented:
    """With right sides >= 0 and the fewest artificials: a unit decision column starts basic."""
    signs = [
        -1 if row.rhs.numerator < 0 or (row.relation == ">=" and not row.rhs) else 1
        for row in problem.constraints
    ]
    rows = _signed_rows(problem, signs)
    decisions = _decision_columns(problem.variables, problem.signs)
    starts = [
        (row.relation, -1 if row.relation == "<=" else _unit_column(rows, decisions, i))
        for i, row in enumerate(rows)
    ]
    columns, basis = _columns_and_basis(problem.variables, problem.signs, tuple(starts))
    return Augmented(problem, columns, _equations(rows, columns), tuple(signs), basis)


def augment_with_slacks(problem: LinearProgram) -> Augmented:
    """With every row as <= and its slack basic, whatever the right side's sign.

    The problem must have no equations: split each into two rows first.
    """
    signs = tuple(1 if row.relation == "<=" else -1 for row in problem.constraints)
    starts = (("<=", -1),) * len(signs)
    columns, basis = _columns_and_basis(problem.variables, problem.signs, starts)
    equations = _equations(_signed_rows(problem, signs), columns)
    return Augmented(problem, columns, equations, signs, basis)


def fresh_name(letter: str, number: int, taken: Sequence[str]) -> str:
    """`s2`, or `ss2` if the problem has its own variables by that letter."""
    return f"{_fresh_letters(letter, tuple(taken))}{number}"


@lru_cache(maxsize=64)
def _fresh_letters(letter: str, taken: tuple[str, ...]) -> str:
    while any(name.rstrip("0123456789").lower() == letter.lower() for name in taken):
        letter += letter[0]
    return letter


def signed(value: Fraction, sign: int) -> Fraction:
    return value if sign > 0 else -value


def _signed_rows(problem: LinearProgram, signs: Sequence[int]) -> list[Constraint]:
    pairs = zip(problem.constraints, signs, strict=True)
    return [row if sign > 0 else row.negated() for row, sign in pairs]


@lru_cache(maxsize=256)
def _columns_and_basis(
    variables: tuple[str, ...], signs: tuple[str, ...], starts: tuple[tuple[str, int], ...]
) -> tuple[tuple[Column, ...], tuple[int, ...]]:
    """`starts` has each row's relation and unit column. A class's problems share a few of these."""
    columns = list(_decision_columns(variables, signs))
    basis = [unit for _, unit in starts]
    for i, (relation, _) in enumerate(starts):
        if relation == "<=":
            basis[i] = len(columns)
        if relation != "=":
            role: Role = "slack" if relation == "<=" else "surplus"
            columns.append(Column(fresh_name("s", i + 1, variables), role, i))
    needy = [i for i, column in enumerate(basis) if column < 0]
    for number, i in enumerate(needy, 1):
        basis[i] = len(columns)
        columns.append(Column(fresh_name("A", number, variables), "artificial", i))
    return tuple(columns), tuple(basis)


@lru_cache(maxsize=256)
def _decision_columns(variables: tuple[str, ...], signs: tuple[str, ...]) -> tuple[Column, ...]:
    columns = []
    for j, (name, sign) in enumerate(zip(variables, signs, strict=True)):
        if sign == ">=0":
            columns.append(Column(name, "decision", j))
            continue
        while {f"{name}'", f"{name}''"} & {*variables, *(c.name for c in columns)}:
            name += "'"
        if sign == "free":
            columns += [Column(f"{name}'", "decision", j), Column(f"{name}''", "decision", j, -1)]
        else:
            columns.append(Column(f"{name}'", "decision", j, -1))
    return tuple(columns)


def _unit_column(rows: Sequence[Constraint], columns: Sequence[Column], at: int) -> int:
    """The last decision column that is 1 in this row and 0 in the others, or -1."""
    for j, each in reversed(list(enumerate(columns))):
        entries = [row.coefficients[each.source] for row in rows]
        if entries[at] == each.sign and sum(map(bool, entries)) == 1:
            return j
    return -1


def _equations(rows: Sequence[Constraint], columns: Sequence[Column]) -> tuple[Row, ...]:
    equations = []
    for i, row in enumerate(rows):
        given, one = Row.of((*row.coefficients, row.rhs))
        entries = [0] * len(columns)
        for j, each in enumerate(columns):
            if each.role == "decision":
                entries[j] = given[each.source] * each.sign
            elif each.source == i:
                entries[j] = -one if each.role == "surplus" else one
        equations.append(Row((*entries, given[-1]), one))
    return tuple(equations)
