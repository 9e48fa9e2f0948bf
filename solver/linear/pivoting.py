"""Which pivots the primal simplex method allows, and the route that a rule takes through them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal

from solver.errors import InputError
from solver.linear.tableau import Pivot, Tableau

# largest: the most negative zj - cj enters, and ratio ties go to the top row.
# charnes: the same column, and ties go lexicographically. bland: the lowest index, both ways.
Rule = Literal["largest", "charnes", "bland"]

MOST_PIVOTS = 500


def improving_columns(tableau: Tableau) -> list[int]:
    """Columns with negative zj - cj, the most negative first. Artificials never return."""
    costs: Sequence[Any] = tableau.objective[-1].numerators
    zero: object = 0
    if len(tableau.objective) > 1:
        costs, zero = [*zip(tableau.objective[0].numerators, costs, strict=True)], (0, 0)
    barred = tableau.artificial
    columns = [j for j in range(len(tableau.columns)) if costs[j] < zero and j not in barred]
    columns.sort(key=costs.__getitem__)
    return columns


def least_ratio_rows(tableau: Tableau, column: int) -> list[int]:
    """The rows that tie for the least ratio, from the top. None means the column is unlimited."""
    side = len(tableau.columns)
    rows = _least_in(tableau, range(len(tableau.rows)), side, column)
    if len(rows) > 1 and side + 1 < len(tableau.rows[0].numerators):
        return _least_in(tableau, rows, side + 1, column)  # The symbol's multiples tied.
    return rows


def legal_pivots(tableau: Tableau) -> Iterator[Pivot]:
    """Every pivot that a student may make, the preferred one first."""
    for column in improving_columns(tableau):
        for row in least_ratio_rows(tableau, column):
            yield Pivot(row, column)


def charnes_rounds(
    tableau: Tableau, column: int, start_basis: Sequence[int]
) -> Iterator[tuple[int, dict[int, Fraction]]]:
    """Charnes' tie-break: each starting column in turn, with the ratios of the rows still tied."""
    tied = least_ratio_rows(tableau, column)
    for unit in start_basis:
        if len(tied) < 2:
            return
        yield unit, {i: tableau.entry(i, unit) / tableau.entry(i, column) for i in tied}
        tied = _least_in(tableau, tied, unit, column)


def leaving_row(
    tableau: Tableau, column: int, rule: Rule, start_basis: Sequence[int]
) -> int | None:
    tied = least_ratio_rows(tableau, column)
    if len(tied) > 1 and rule == "bland":
        return min(tied, key=tableau.basis.__getitem__)
    if rule == "charnes":
        for unit in start_basis:
            tied = _least_in(tableau, tied, unit, column)
    return tied[0] if tied else None


def positive_artificials(tableau: Tableau) -> list[int]:
    """The rows in which an artificial variable is still above zero."""
    return [
        i
        for i, column in enumerate(tableau.basis)
        if column in tableau.artificial and tableau.rows[i].numerators[-1] > 0
    ]


@dataclass(frozen=True)
class Route:
    """`pivots[k]` leads from `tableaux[k]` to the next. `unlimited` is a column with no ratio."""

    tableaux: tuple[Tableau, ...]
    pivots: tuple[Pivot, ...]
    rule: Rule
    cycles: bool = False
    unlimited: int | None = None

    @property
    def last(self) -> Tableau:
        return self.tableaux[-1]


def follow(start: Tableau, rule: Rule, *, until_feasible: bool = False) -> Route:
    """Pivot by the rule until it stops, or comes back to a basis."""
    tableaux = [start]
    pivots: list[Pivot] = []
    seen = {frozenset(start.basis)}
    last, unlimited = start, None
    while not until_feasible or positive_artificials(last):
        move = _preferred(last, rule, start.basis)
        if not isinstance(move, Pivot):
            unlimited = move
            break
        refuse_long_route(pivots)
        pivots.append(move)
        tableaux.append(last := last.pivot(move))
        seen.add(frozenset(last.basis))
        if len(seen) < len(tableaux):
            return Route(tuple(tableaux), tuple(pivots), rule, cycles=True)
    return Route(tuple(tableaux), tuple(pivots), rule, unlimited=unlimited)


def climb(start: Tableau, rule: Rule = "largest", *, until_feasible: bool = False) -> Route:
    """A route that ends: the rule's own, or Charnes' where that would cycle."""
    route = follow(start, rule, until_feasible=until_feasible)
    return follow(start, "charnes", until_feasible=until_feasible) if route.cycles else route


def refuse_long_route(pivots: Sequence[Pivot]) -> None:
    if len(pivots) >= MOST_PIVOTS:
        raise InputError(
            f"This problem needs over {MOST_PIVOTS} pivots, too many to show. Use a smaller one."
        )


def _preferred(tableau: Tableau, rule: Rule, start_basis: Sequence[int]) -> Pivot | int | None:
    """The rule's pivot; else an improving column that no row limits; else nothing."""
    columns = improving_columns(tableau)
    for column in sorted(columns) if rule == "bland" else columns:
        row = leaving_row(tableau, column, rule, start_basis)
        if row is not None:
            return Pivot(row, column)
        # While an artificial is positive, an unlimited column proves nothing: try the next.
        if not positive_artificials(tableau):
            return column
    return columns[0] if columns else None


def _least_in(tableau: Tableau, rows: Iterable[int], side: int, column: int) -> list[int]:
    """Of these rows, those with the least `side` entry over their positive `column` entry."""
    best: list[int] = []
    above, below = 1, 0
    for i in rows:
        numerators = tableau.rows[i].numerators
        if numerators[column] <= 0:
            continue
        difference = numerators[side] * below - above * numerators[column]
        if difference < 0:
            best, above, below = [i], numerators[side], numerators[column]
        elif difference == 0:
            best.append(i)
    return best
