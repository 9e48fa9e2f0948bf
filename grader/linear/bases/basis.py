"""The quantities of a basis: how each is worked out, and how students get it wrong.

A ledger holds the data as "A" (by columns), "b" and "c", and each matrix row by row in one tuple.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

from grader.follow.values import Ledger
from grader.linear.bases import remarks
from grader.linear.bases.naming import COLUMN, ETA, INVERSE, PRICES, REDUCED, VALUES
from grader.linear.bases.work import (
    MOST_COPIES,
    Known,
    Reading,
    Rule,
    StepWork,
    Values,
    Wanted,
    is_among,
)
from solver.algebra.matrices import Matrix, inverse_of
from solver.exact import ONE, ZERO, Value
from solver.linear.bases.formulas import eta_column, eta_matrix, priced

Basis = tuple[int, ...]
OLD_INVERSE, OLD_VALUES = "old inverse", "old values"


def ledger_of(matrix: Matrix, rhs: Sequence[Fraction], costs: Sequence[Value]) -> Ledger[Any]:
    return Ledger.of({"A": tuple(zip(*matrix, strict=True)), "b": tuple(rhs), "c": tuple(costs)})


def flat(rows: Sequence[Sequence[Any]]) -> tuple[Any, ...]:
    return tuple(entry for row in rows for entry in row)


def rows_of(entries: Sequence[Any], size: int) -> list[tuple[Any, ...]]:
    return [tuple(entries[at : at + size]) for at in range(0, len(entries), size)]


def transposed(entries: Sequence[Any], size: int) -> tuple[Any, ...]:
    return flat([entries[j::size] for j in range(size)])


def applied(square: Sequence[Any], vector: Sequence[Any]) -> tuple[Any, ...]:
    return tuple(priced(vector, row) for row in rows_of(square, len(vector)))


def multiplied(left: Sequence[Any], right: Sequence[Any], size: int) -> tuple[Any, ...]:
    return tuple(priced(row, right[j::size]) for row in rows_of(left, size) for j in range(size))


def square_of(known: Known, basis: Basis) -> Values:
    """B itself."""
    return tuple(known["A"][j][i] for i in range(len(basis)) for j in basis)


def inverted(square: Sequence[Any], size: int) -> Values:
    """Zeros if it has no inverse."""
    return flat(inverse_of(tuple(rows_of(square, size))) or [[ZERO] * size] * size)


def sum_shown(left: Sequence[Value], right: Sequence[Value]) -> str:
    pairs = zip(left, right, strict=True)
    return " + ".join(f"{remarks.factor(a)} × {remarks.factor(b)}" for a, b in pairs)


def inverse_wanted(basis: Basis) -> Wanted:
    """Found afresh from B."""
    size = len(basis)

    def afresh(known: Known) -> Values:
        return inverted(square_of(known, basis), size)

    mistakes: dict[Any, Rule] = {
        remarks.NOT_INVERTED: lambda known: square_of(known, basis),
        remarks.TRANSPOSED: lambda known: transposed(afresh(known), size),
    }
    return Wanted(INVERSE, INVERSE, (afresh,), mistakes, height=size, part="setup")


def updated_inverse_wanted(order: Sequence[int]) -> Wanted:
    """E times the old inverse, with its rows in this order."""
    size = len(order)

    def updated(known: Known) -> Values:
        rows = rows_of(multiplied(known[ETA], known[OLD_INVERSE], size), size)
        return flat([rows[i] for i in order])

    def sums(known: Known, at: int) -> str:
        row = rows_of(known[ETA], size)[order[at // size]]
        return sum_shown(row, known[OLD_INVERSE][at % size :: size])

    mistakes: dict[Any, Rule] = {
        remarks.INVERSE_NOT_UPDATED: lambda known: known[OLD_INVERSE],
        remarks.ETA_ON_THE_RIGHT: lambda known: multiplied(known[OLD_INVERSE], known[ETA], size),
    }
    return Wanted(INVERSE, INVERSE, (updated,), mistakes, sums, size)


def values_wanted() -> Wanted:
    return _times_inverse(VALUES, VALUES, lambda known: known["b"])


def column_wanted(j: int, title: str = "") -> Wanted:
    wanted = _times_inverse(COLUMN, (COLUMN, j), lambda known: known["A"][j])
    return replace(wanted, column=j, title=title)


def prices_wanted(basis: Basis) -> Wanted:
    size = len(basis)

    def costs(known: Known) -> Values:
        return tuple(known["c"][j] for j in basis)

    return Wanted(
        PRICES,
        PRICES,
        (lambda known: applied(transposed(known[INVERSE], size), costs(known)),),
        {remarks.WRONG_SIDE: lambda known: applied(known[INVERSE], costs(known))},
        lambda known, at: sum_shown(costs(known), known[INVERSE][at::size]),
        signs=(1, -1),
    )


def reduced_wanted(basis: Basis, j: int, name: str) -> Wanted:
    """zj - cj, through y or through the column."""

    def worth(known: Known) -> Values:
        return (priced(known[PRICES], known["A"][j]),)

    def by_column(known: Known) -> Values:
        column = known.get((COLUMN, j)) or applied(known[INVERSE], known["A"][j])
        return (priced([known["c"][k] for k in basis], column) - known["c"][j],)

    return Wanted(
        REDUCED,
        (REDUCED, j),
        (lambda known: (worth(known)[0] - known["c"][j],), by_column),
        {remarks.COST_NOT_SUBTRACTED: worth},
        lambda known, _: (
            f"{sum_shown(known[PRICES], known['A'][j])} - {remarks.factor(known['c'][j])}"
        ),
        signs=(1, -1),
        column=j,
        title=f"reduced cost of {name}",
    )


def claim_eta(work: StepWork, j: int, row: int, size: int) -> bool:
    """The eta matrix of a pivot, whether it is written whole or as its one column."""

    def eta(known: Known) -> Values:
        column = known[COLUMN, j]
        return eta_column(column if column[row] else work.ledger.own[COLUMN, j], row)

    def whole(rule: Rule) -> Rule:
        return lambda known: flat(eta_matrix(flat([rule(known)]), row))

    mistakes: dict[Any, Rule] = {
        remarks.ETA_SIGN: lambda k: tuple(a if i == row else -a for i, a in enumerate(eta(k))),
        remarks.ETA_PIVOT: lambda k: tuple(ONE if i == row else a for i, a in enumerate(eta(k))),
    }
    # Some texts keep B itself as a product, of the inverses of these matrices.
    factor = flat(eta_matrix(work.ledger.own[COLUMN, j], row))
    called = (each for each in work.written if each.height > 1 and ETA in work.calls(each))
    if kept := [each for each in called if is_among(each.cells, [factor])]:
        work.used |= dict.fromkeys(kept, ETA)
        work.found.setdefault("eta", Reading((), 1))
    as_column = work.claim(Wanted(ETA, "eta", (eta,), mistakes, title="eta"))
    mistakes = {remark: whole(rule) for remark, rule in mistakes.items()}
    mistakes[remarks.TRANSPOSED] = lambda known: transposed(whole(eta)(known), size)
    rules = (whole(lambda known: known["eta"]),)
    return work.claim(Wanted(ETA, ETA, rules, mistakes, height=size)) or as_column or bool(kept)


def other_quantities(known: Known, basis: Basis) -> Iterator[Values]:
    """The data as they may be copied out, and all that the basis determines."""
    columns, costs, size = known["A"], known["c"], len(basis)
    every = range(len(columns))
    idle = [j for j in every if j not in basis]
    body = [applied(known[INVERSE], column) for column in columns]
    prices = prices_wanted(basis).rules[0](known)
    worth = [priced(prices, column) for column in columns]
    values = applied(known[INVERSE], known["b"])
    yield from (*columns, *body, known["b"], known[INVERSE], prices, values, known.get(VALUES, ()))
    yield tuple(dict(zip(basis, values, strict=True)).get(j, ZERO) for j in every)
    for chosen in (basis, idle, every, range(len(columns) - size)):
        for table in (columns, body):
            yield tuple(table[j][i] for i in range(size) for j in chosen)
        for row in (costs, worth):
            yield tuple(row[j] for j in chosen)
        yield tuple(Fraction(j + 1) for j in chosen)
        yield (ZERO,) * len(chosen)


def note_miscopies(work: StepWork, basis: Basis) -> None:
    """A slip that one miscopied number would explain is not charged where that is used again."""
    known, copies = work.ledger.own, list(work.copies)
    for key, reading in work.found.items():
        if reading.right < len(reading.checked):
            copies += [each for each in _miscopies(known, basis, key) if each not in copies]
    work.copies = tuple(copies[:MOST_COPIES])


def _miscopies(known: Known, basis: Basis, key: Any) -> Iterator[Known]:
    name, j = key if isinstance(key, tuple) else (key, 0)
    columns, costs = known["A"], known["c"]
    if name in (VALUES, COLUMN):
        own = applied(square_of(known, basis), known[key])
        if sum(map(Fraction.__ne__, own, known["b"] if name == VALUES else columns[j])) == 1:
            yield {"b": own} if name == VALUES else {"A": _with(columns, j, own)}
    elif name == PRICES:
        own_costs = {k: priced(known[key], columns[k]) for k in basis}
        if len(changed := [k for k in basis if own_costs[k] != costs[k]]) == 1:
            yield {"c": _with(costs, changed[0], own_costs[changed[0]])}
    elif name == REDUCED:
        gap = known[key][0] - priced(known[PRICES], columns[j]) + costs[j]
        yield {"c": _with(costs, j, costs[j] - gap)}
        for i, price in enumerate(known[PRICES]):
            if price and isinstance(price, Fraction) and isinstance(gap, Fraction):
                yield {"A": _with(columns, j, _with(columns[j], i, columns[j][i] + gap / price))}


def _with(entries: tuple[Any, ...], at: int, entry: object) -> tuple[Any, ...]:
    return (*entries[:at], entry, *entries[at + 1 :])


def _times_inverse(name: str, key: Any, original: Rule) -> Wanted:
    def sums(known: Known, at: int) -> str:
        vector = original(known)
        return sum_shown(rows_of(known[INVERSE], len(vector))[at], vector)

    rules = (lambda known: applied(known[INVERSE], original(known)),)
    return Wanted(name, key, rules, {remarks.NOT_MULTIPLIED: original}, sums)
