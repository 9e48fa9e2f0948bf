"""The optimal tableau that post-optimal questions start from, and the inverse of its basis."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from solver.algebra.matrices import Matrix
from solver.duality.changes import Numbers
from solver.exact import ZERO
from solver.linear.augmented import Augmented
from solver.linear.ending import continuous_form
from solver.linear.problem import LinearProgram, Relation
from solver.linear.row import Row
from solver.linear.steps import LinearSolution
from solver.linear.tableau import Pivot, Tableau
from solver.linear.two_phase import in_phases

_HALVES: tuple[Relation, ...] = ("<=", ">=")


@dataclass(frozen=True)
class Optimum:
    """`form` is that of `problem` with the `split` equations written as two inequalities each.

    That leaves no redundant row, so every basis has an inverse. `tableau` has no artificials.
    """

    problem: LinearProgram
    split: frozenset[int]
    form: Augmented
    tableau: Tableau

    @property
    def costs(self) -> Numbers:
        return self.form.costs()[: len(self.tableau.columns)]

    @property
    def inverse(self) -> Matrix:
        return self.inverse_in(self.tableau)

    def inverse_in(self, tableau: Tableau) -> Matrix:
        """A row for each of the tableau's, and a column for each constraint as it was posed.

        It is read under the slack and surplus columns, so a slip there is followed through.
        """
        form, height = self.form, len(tableau.rows)
        added = {
            each.source: j
            for j, each in enumerate(form.columns)
            if each.role in ("slack", "surplus")
        }
        whole = None if len(added) == height else self._with_artificials(tableau.basis)

        def entry(i: int, k: int) -> Fraction:
            if k in added:
                value = tableau.entry(i, added[k])
                return value if form.problem.constraints[k].relation == "<=" else -value
            return whole.entry(i, form.basis[k]) * form.row_signs[k] if whole else ZERO

        rows = ([entry(i, k) for k in range(height)] for i in range(height))
        return tuple(merged(row, len(self.problem.constraints), self.split) for row in rows)

    def _with_artificials(self, basis: Sequence[int]) -> Tableau | None:
        return self.form.tableau(self.form.costs()).with_basis(basis)


def solved(problem: LinearProgram, method: str) -> LinearSolution:
    return in_phases(continuous_form(problem, method), method, "largest")


def optimum_of(problem: LinearProgram, method: str, *later: LinearProgram) -> Optimum | None:
    """None if it has no optimum. Its rows are kept independent in the `later` problems too."""
    split = _dependent_equations([problem, *later], len(problem.constraints))
    solution = solved(with_split(problem, split), method)
    return Optimum(problem, split, solution.form, solution.final) if solution.final else None


def with_split(problem: LinearProgram, split: frozenset[int]) -> LinearProgram:
    rows = tuple(
        replace(row, relation=relation)
        for k, row in enumerate(problem.constraints)
        for relation in (_HALVES if k in split else (row.relation,))
    )
    return replace(problem, constraints=rows) if split else problem


def merged(values: Sequence[Fraction], count: int, split: frozenset[int]) -> Numbers:
    """An equation's right side moves both of its halves, so their rates add."""
    each = iter(values)
    return tuple(next(each) + next(each) if k in split else next(each) for k in range(count))


def restored(tableau: Tableau) -> Tableau:
    """With a unit column under each basic variable whose own entry is not zero."""
    for i, j in enumerate(tableau.basis):
        if tableau.rows[i].numerators[j]:
            tableau = tableau.pivot(Pivot(i, j))
    return tableau


def _dependent_equations(problems: Sequence[LinearProgram], count: int) -> frozenset[int]:
    echelons: list[list[tuple[int, Row]]] = [[] for _ in problems]
    dependent = set()
    for k in range(count):
        if problems[0].constraints[k].relation != "=":
            continue
        rests = [Row.of(problem.constraints[k].coefficients) for problem in problems]
        for at, echelon in enumerate(echelons):
            for column, unit in echelon:
                rests[at] = rests[at].cleared(column, unit)
        if not all(any(rest.numerators) for rest in rests):
            dependent.add(k)
            continue
        for echelon, rest in zip(echelons, rests, strict=True):
            column = next(j for j, above in enumerate(rest.numerators) if above)
            echelon.append((column, rest.scaled_to_one(column)))
    return frozenset(dependent)
