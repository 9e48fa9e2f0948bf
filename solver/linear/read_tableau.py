"""Reading a tableau: its inverse, its dual values, its problem, its gaps and its ending."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, Literal

from solver.algebra.matrices import Matrix, Vector, column_of, columns_of
from solver.errors import InputError
from solver.exact import ZERO, Value, parts
from solver.linear.bases.formulas import ratios_of
from solver.linear.bases.given import GivenTableau, shown_whole, with_plain_start
from solver.linear.bases.rebuilding import Rebuilt, programme_of, rebuilt
from solver.linear.basic_solutions import Instructions
from solver.linear.ending import continuous_form
from solver.linear.pivoting import climb
from solver.linear.problem import LinearProgram
from solver.linear.two_phase import in_phases
from solver.records import Solution

__all__ = ["ACCEPTS", "Ending", "Instructions", "TableauReading", "ending_of", "point_of", "solve"]

ACCEPTS = (GivenTableau, LinearProgram)
METHOD = "read-tableau"

# `level` is optimal with a zero zj - cj whose pivot would not move the point.
Ending = Literal["unique", "multiple", "level", "unbounded", "infeasible", "unfinished"]


@dataclass(frozen=True, kw_only=True)
class TableauReading(Solution):
    """The status, values and `duals` are the problem's. `shows` is what this tableau shows."""

    objective: Fraction | None = None
    duals: Vector | None = None
    shows: Ending
    inverse: Matrix
    gaps: dict[str, Value]
    given: GivenTableau = field(repr=False)
    whole: Rebuilt = field(repr=False)
    programme: LinearProgram = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        return {**super().to_dict(), "lp": self.programme.to_dict()}


def solve(problem: GivenTableau | LinearProgram, instructions: Instructions) -> TableauReading:
    given = problem if isinstance(problem, GivenTableau) else _last_tableau(problem)
    whole = rebuilt(given)
    programme = programme_of(given, whole.first, whole.costs)
    solved = problem if isinstance(problem, LinearProgram) else programme
    best = in_phases(continuous_form(solved, METHOD), METHOD, "largest")
    cells = (*whole.rows, whole.objective)
    reading = TableauReading(
        problem=problem,
        method=METHOD,
        status=best.status,
        steps=(whole,),
        objective=best.objective,
        values=best.values,
        unique=best.unique,
        duals=best.duals,
        shows=ending_of(given, whole.rows, whole.objective)[0],
        inverse=columns_of(whole.rows, given.start),
        gaps={name: cells[i][j] for name, (i, j) in given.gaps.items()},
        given=given,
        whole=whole,
        programme=programme,
    )
    if solved is programme and reading.shows in ("multiple", "level"):
        point = point_of(given, whole.rows)
        return replace(reading, values=dict(zip(programme.variables, point, strict=True)))
    return reading


def point_of(given: GivenTableau, rows: Matrix) -> Vector:
    """The decision variables' values in the tableau's basic solution."""
    values = dict(zip(given.basis, column_of(rows, -1), strict=True))
    return tuple(values.get(j, ZERO) for j in given.decisions)


def ending_of(
    given: GivenTableau, rows: Matrix, objective: Sequence[Value]
) -> tuple[Ending, int | None]:
    """What a tableau with these entries shows, and the column that shows it, if one does."""
    direction, sides = 1 if given.sense == "max" else -1, column_of(rows, -1)
    barred = given.basis + given.artificial
    reduced = {j: objective[j] * direction for j in range(len(given.columns)) if j not in barred}
    steps = {j: _longest_step(given, rows, j) for j in reduced}
    improving = sorted((j for j in reduced if reduced[j] < ZERO), key=reduced.__getitem__)
    if any(b > 0 and j in given.artificial for b, j in zip(sides, given.basis, strict=True)):
        helps = improving and parts(reduced[improving[0]])[1]
        return ("unfinished", improving[0]) if helps else ("infeasible", None)
    if improving:
        unlimited = [j for j in improving if steps[j] is None]
        return ("unbounded", unlimited[0]) if unlimited else ("unfinished", improving[0])
    level = [j for j in reduced if not reduced[j]]
    moving = [j for j in level if steps[j] != 0]
    return ("multiple", moving[0]) if moving else ("level", level[0]) if level else ("unique", None)


def _longest_step(given: GivenTableau, rows: Matrix, column: int) -> Fraction | None:
    """An artificial variable that is basic at zero may not rise either."""
    if any(row[column] for row, j in zip(rows, given.basis, strict=True) if j in given.artificial):
        return ZERO
    return min(ratios_of(column_of(rows, -1), column_of(rows, column)).values(), default=None)


def _last_tableau(problem: LinearProgram) -> GivenTableau:
    if not continuous_form(problem, METHOD).rows:
        raise InputError("A problem with no constraints has no tableau to read. Add one.")
    form = with_plain_start(problem)
    return shown_whole(form, climb(form.tableau(form.big_m_costs())).last)
