"""From a given tableau to its first one, and so to its problem and its missing entries."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from solver.algebra.matrices import Matrix, column_of, columns_of, inverse_of, product
from solver.algebra.text import vector_text
from solver.errors import InputError
from solver.exact import ONE, ZERO, Affine, Value, parts
from solver.linear.bases.formulas import priced
from solver.linear.bases.given import Entry, GivenTableau
from solver.linear.problem import Constraint, LinearProgram, Relation, Sign
from solver.records import Step

Values = tuple[Value, ...]


@dataclass(frozen=True)
class Rebuilt(Step):
    """`first` is [A | b] and `rows` is B^-1 times it. `objective` is zj - cj and then z.

    `costs` has one for every column, and a zero for the right side.
    """

    type = "rebuilt"
    first: Matrix
    costs: Values
    rows: Matrix
    objective: Values
    multipliers: Values


def rebuilt(given: GivenTableau) -> Rebuilt:
    """Raises `InputError` if no problem has this tableau, or if more than one might."""
    if given.constraints is None:
        body = _filled(given)
        first = product(_inverted(columns_of(body, given.start), "`start`"), body)
    else:
        first = _first_rows(given, given.constraints)
    rows = product(_inverted(columns_of(first, given.basis), "the basis"), first)
    if min(column_of(rows, -1)) < 0:
        raise InputError("A right side of this tableau is negative. Give a feasible tableau.")
    costs = _costs(given, first, rows)
    basic = [costs[j] for j in given.basis]
    objective = tuple(priced(basic, column_of(rows, j)) - c for j, c in enumerate(costs))
    _check(given, (*rows, objective))
    return Rebuilt(
        first, costs, rows, objective, tuple(objective[j] + costs[j] for j in given.start)
    )


def programme_of(given: GivenTableau, first: Matrix, costs: Sequence[Value]) -> LinearProgram:
    decisions, rows = given.decisions, []
    for row, j in zip(first, given.start, strict=True):
        floor = any(row[k] == -1 for k in given.surplus)
        relation: Relation = "<=" if j not in given.artificial else ">=" if floor else "="
        rows.append(Constraint(tuple(row[k] for k in decisions), relation, row[-1]))
    own = tuple(parts(costs[j])[0] for j in decisions)
    signs: tuple[Sign, ...] = (">=0",)
    return LinearProgram(given.sense, given.names(decisions), own, tuple(rows), signs * len(own))


def _inverted(square: Matrix, what: str) -> Matrix:
    inverse = inverse_of(square)
    if inverse is None:
        raise InputError(f"The columns of {what} are dependent. Check their names and entries.")
    return inverse


def _first_rows(given: GivenTableau, constraints: Sequence[Constraint]) -> Matrix:
    needy = [j for j, row in zip(given.start, constraints, strict=True) if row.relation != "<="]
    floors = [i for i, row in enumerate(constraints) if row.relation == ">="]
    if set(needy) != set(given.artificial) or len(floors) != len(given.surplus):
        raise InputError(
            "Each >= constraint needs a `surplus` variable, and each >= or = constraint an "
            "`artificial` one in its place in `start`. A <= constraint has neither."
        )
    surplus = dict(zip(floors, given.surplus, strict=True))
    rows = []
    for i, row in enumerate(constraints):
        entries = dict(zip(given.decisions, row.coefficients, strict=True))
        entries |= {given.start[i]: ONE, surplus.get(i, -1): -ONE}
        rows.append((*(entries.get(j, ZERO) for j in range(len(given.columns))), row.rhs))
    return tuple(rows)


def _filled(given: GivenTableau) -> Matrix:
    """A gap is settled by a basic column's shape, or by its column's zj - cj and the costs."""
    rows = [list(row) for row in given.rows]
    for i, row in enumerate(rows):
        for at, j in enumerate(given.basis):
            row[j] = Fraction(i == at) if isinstance(row[j], str) else row[j]
    for name, (i, j) in given.gaps.items():
        if i < len(rows) and isinstance(rows[i][j], str):
            rows[i][j] = _from_objective(given, [row[j] for row in rows], i, j, name)
    return tuple(tuple(a for a in row if isinstance(a, Fraction)) for row in rows)


def _from_objective(given: GivenTableau, column: list[Entry], i: int, j: int, name: str) -> Value:
    others = [a for a in (*column[:i], ZERO, *column[i + 1 :]) if isinstance(a, Fraction)]
    reduced = given.objective[j] if j < len(given.objective) else name
    if given.costs is not None and len(others) == len(column) and not isinstance(reduced, str):
        costs = _told_costs(given, penalised=False)
        basic = [costs[k] for k in given.basis]
        if price := parts(basic[i])[0]:
            return parts(reduced + costs[j] - priced(basic, others))[0] / price
    raise _unsettled(name)


def _unsettled(name: str) -> InputError:
    return InputError(
        f"The gap {name} cannot be worked out from what is given. Show that entry, or write the "
        "objective and the constraints above `tableau`."
    )


def _told_costs(given: GivenTableau, *, penalised: bool) -> list[Value]:
    costs: dict[int, Value] = dict(zip(given.decisions, given.costs or (), strict=False))
    if penalised:
        costs |= dict.fromkeys(
            given.artificial, Affine(ZERO, -ONE if given.sense == "max" else ONE)
        )
    return [costs.get(j, ZERO) for j in range(len(given.columns) + 1)]


def _costs(given: GivenTableau, first: Matrix, rows: Matrix) -> Values:
    """Artificial variables cost M if the objective row shows M, or if one is still positive."""
    for j in given.surplus:
        column = column_of(first, j)
        entries = [
            (a, k in given.artificial) for a, k in zip(column, given.start, strict=True) if a
        ]
        if entries != [(-ONE, True)]:
            raise InputError(
                f"{given.columns[j]} is not a surplus variable: its first column would be "
                f"{vector_text(column)}. Check its entries, `start` and `artificial`."
            )
    positive = any(
        row[-1] for row, j in zip(rows, given.basis, strict=True) if j in given.artificial
    )
    penalised = positive or any(isinstance(each, Affine) for each in given.objective)
    costs = _told_costs(given, penalised=penalised)
    if given.costs is None:
        shown = [_shown_reduced(given, j) for j in range(len(given.columns))]
        multipliers = [shown[j] + costs[j] for j in given.start]
        for j in given.decisions:
            costs[j] = parts(priced(multipliers, column_of(first, j)) - shown[j])[0]
    return tuple(costs)


def _shown_reduced(given: GivenTableau, j: int) -> Value:
    entry = ZERO if j in given.basis else given.objective[j]
    if isinstance(entry, str):
        raise _unsettled(entry)
    return entry


def _check(given: GivenTableau, whole: Sequence[Values]) -> None:
    labels, headings = (*given.names(given.basis), "zj-cj"), (*given.columns, "RHS")
    for label, shown, true in zip(labels, (*given.rows, given.objective), whole, strict=True):
        for heading, entry, value in zip(headings, shown, true, strict=False):
            if not isinstance(entry, str) and entry != value:
                raise InputError(
                    f"Row {label}, column {heading} of the tableau is {entry}, but the rest of "
                    f"the question makes it {value}. Correct one or the other."
                )
