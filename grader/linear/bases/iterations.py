"""One iteration of the revised method, checked against the student's own last one."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from grader.follow.values import Ledger
from grader.linear.bases import remarks
from grader.linear.bases.basis import (
    OLD_INVERSE,
    OLD_VALUES,
    Basis,
    applied,
    claim_eta,
    column_wanted,
    inverse_wanted,
    note_miscopies,
    other_quantities,
    prices_wanted,
    square_of,
    updated_inverse_wanted,
    values_wanted,
)
from grader.linear.bases.naming import (
    COLUMN,
    ETA,
    INVERSE,
    PRICES,
    RATIOS,
    REDUCED,
    VALUES,
    Columns,
)
from grader.linear.bases.passages import Passage
from grader.linear.bases.pricing import claim_reduced_costs, claim_values
from grader.linear.bases.ratios import claim_ratios, leaving_findings
from grader.linear.bases.work import Habits, Known, StepWork, Values, Wanted
from grader.records import Finding
from solver.exact import parts
from solver.records import Status

DECIDING_COSTS = "the reduced costs that decide it"


@dataclass(frozen=True)
class Setting:
    """`costs` and `habits` are by phase, with 0 for a method of one phase."""

    columns: Columns
    costs: Mapping[int, Values]
    habits: Mapping[int, Habits]
    factored: bool
    per_choice: Fraction


@dataclass(frozen=True, eq=False)
class Iteration:
    """`opening` is what was known before its `passage`, and `before` the iteration that led here.

    `order` is that of its rows after one exchange, and is empty after none or several.
    """

    basis: Basis
    phase: int
    opening: StepWork
    passage: Passage
    work: StepWork
    before: Iteration | None = None
    order: tuple[int, ...] = ()
    lacking: tuple[str, ...] = ()

    def history(self) -> list[Iteration]:
        found = [self]
        while earlier := found[-1].before:
            found.append(earlier)
        return found[::-1]

    def needy(self, known: Known, columns: Columns) -> bool:
        """Whether an artificial variable is positive."""
        values = zip(self.basis, known[VALUES], strict=True)
        return any(x > 0 and j in columns.artificial for j, x in values)

    def idle(self, columns: Columns) -> list[int]:
        barred = columns.artificial.union(self.basis)
        return [j for j in range(len(columns.names)) if j not in barred]

    def improving(self, known: Known, columns: Columns) -> list[int]:
        """The best first."""
        found = (j for j in self.idle(columns) if known[REDUCED, j][0] < 0)
        return sorted(found, key=lambda j: known[REDUCED, j][0])

    def unlimited(self, known: Known, columns: Columns) -> list[int]:
        return [j for j in self.improving(known, columns) if max(column_at(known, j)) <= 0]

    def ending(self, known: Known, columns: Columns) -> Status | None:
        improving = self.improving(known, columns)
        if self.needy(known, columns):
            slopes = (parts(known[REDUCED, j][0])[1] for j in improving)
            return None if (improving if self.phase == 1 else any(slopes)) else "infeasible"
        if self.phase == 1:
            return None
        if not improving:
            return "optimal"
        return "unbounded" if self.unlimited(known, columns) else None


def column_at(known: Known, j: int) -> Values:
    return known.get((COLUMN, j)) or applied(known[INVERSE], known["A"][j])


def copied(work: StepWork, **changes: Any) -> StepWork:
    ledger = work.ledger
    fresh = {
        "ledger": Ledger(dict(ledger.true), dict(ledger.own), dict(ledger.digits)),
        "findings": list(work.findings),
        "shown": dict(work.shown),
        "found": dict(work.found),
        "used": dict(work.used),
    }
    return replace(work, **{**fresh, **changes})


def opening_after(work: StepWork) -> StepWork:
    """The next step, which knows only the data and what is needed to update them."""
    kept: dict[Hashable, Hashable] = {
        "A": "A",
        "b": "b",
        INVERSE: OLD_INVERSE,
        VALUES: OLD_VALUES,
        ETA: ETA,
    }
    versions = (work.ledger.true, work.ledger.own, work.ledger.digits)
    ledger = Ledger(*({new: e[old] for old, new in kept.items() if old in e} for e in versions))
    return StepWork(ledger, (), work.habits, work.step + 1, work.title, work.copies)


def checked(setting: Setting, iteration: Iteration) -> Iteration:
    """With B^-1, xB, y and the reduced costs found in its passage."""
    basis, columns, phase = iteration.basis, setting.columns, iteration.phase
    work = copied(
        iteration.opening,
        written=iteration.passage.quantities,
        habits=setting.habits[phase],
        others=lambda work: other_quantities(work.ledger.own, basis),
    )
    for known in (work.ledger.true, work.ledger.own, work.ledger.digits):
        known["c"] = setting.costs[phase]
    work.shown["basis"] = tuple(columns.names[j] for j in basis)
    inverse, values = _inverse_and_values(setting, iteration)
    work.claim(inverse)
    claim_values(work, values, basis, len(columns.names))
    if iteration.before is None and work.wrong:
        work.copies += ({"b": work.ledger.own[VALUES]},)
    work.claim(prices_wanted(basis))
    claim_reduced_costs(work, basis, columns)
    if work.wrong:
        note_miscopies(work, basis)
    return replace(iteration, work=work)


def pivoted(setting: Setting, iteration: Iteration, j: int, row: int | None) -> Iteration | None:
    """With this column entering and any row leaving. None if the pivot is zero."""
    work, basis, columns = copied(iteration.work), iteration.basis, setting.columns
    known, names = work.ledger.own, [columns.names[k] for k in basis]
    idle = [i for i, k in enumerate(basis) if k in columns.artificial and not known[VALUES][i]]
    drives_out = row in idle and not iteration.needy(known, columns)
    work.claim(column_wanted(j))
    column = known[COLUMN, j]
    if row is not None and not column[row]:
        return None
    if not drives_out:
        work.findings += _entering_findings(setting, iteration, j)
        own = claim_ratios(work, j, names, setting.per_choice)
        if own is not None and row is not None:
            work.findings += leaving_findings(work, j, own, names, row, setting.per_choice)
    rising = [i for i in idle if column[i] < 0 and row is not None and known[VALUES][row]]
    if rising and iteration.phase == 2:
        place, name = work.place(), names[rising[0]]
        found = remarks.ARTIFICIAL_RISES.found
        work.findings.append(found(setting.per_choice, step=work.step, place=place, expected=name))
    if row is not None:
        claim_eta(work, j, row, len(basis))
    if work.wrong:
        note_miscopies(work, basis)
    done = replace(iteration, work=work)
    lacking = lacking_in(setting, done, () if drives_out else (j,))
    if iteration.before and not work.found.keys() & {(COLUMN, j), RATIOS, ETA, "eta"}:
        lacking.append("the entering column")
    tested = work.found.keys() & {VALUES, RATIOS, VALUES if iteration.before else (COLUMN, j)}
    if row is not None and not drives_out and not tested:
        lacking.append("the ratios")
    if row is not None and setting.factored and not work.found.keys() & {ETA, "eta"}:
        lacking.append("the eta matrix")
    return replace(done, lacking=tuple(lacking))


def lacking_in(setting: Setting, iteration: Iteration, priced: Sequence[int]) -> list[str]:
    """What may not be left out. The first basis needs no working, and y prices a slack."""
    work, before, lacking = iteration.work, iteration.before, []
    found, known = work.found, work.ledger.true
    if before is None:
        return []
    by_eta = setting.factored or before.work.found.keys() & {ETA, "eta"}
    by_solving = PRICES in found and VALUES in found
    if INVERSE not in found and not by_eta and not by_solving:
        lacking.append(INVERSE)
    plain = (j for j in priced if PRICES in found and sum(map(bool, known["A"][j])) == 1)
    if (
        set(priced)
        - {j for j in plain if not known["c"][j]}
        - {j for j in priced if (REDUCED, j) in found}
    ):
        lacking.append(DECIDING_COSTS)
    return lacking


def _inverse_and_values(setting: Setting, iteration: Iteration) -> tuple[Wanted, Wanted]:
    basis, order = iteration.basis, iteration.order
    afresh, values = inverse_wanted(basis), values_wanted()
    if iteration.before is None:
        as_copied = (*values.rules, lambda known: known["b"])
        return afresh, replace(values, rules=as_copied, mistakes={}, part="setup")
    if not order:
        return replace(afresh, part="arithmetic"), values

    def by_eta(known: Known) -> Values:
        moved = applied(known[ETA], known[OLD_VALUES])
        return tuple(moved[i] for i in order)

    inverse = updated_inverse_wanted(order)
    mistakes = {**inverse.mistakes, remarks.NOT_INVERTED: lambda known: square_of(known, basis)}
    rules = (by_eta, *values.rules) if setting.factored else (*values.rules, by_eta)
    sums = None if setting.factored else values.sums
    return replace(inverse, mistakes=mistakes), replace(values, rules=rules, sums=sums)


def _entering_findings(setting: Setting, iteration: Iteration, j: int) -> Iterator[Finding]:
    work, columns = iteration.work, setting.columns
    versions = (work.ledger.true, work.ledger.own, work.ledger.digits)
    barred = j in columns.artificial and iteration.phase == 2
    if barred or all(known[REDUCED, j][0] >= 0 for known in versions):
        better = iteration.improving(work.ledger.own, columns)
        if better or barred or work.ledger.own[REDUCED, j][0]:
            yield (remarks.ENTERING_NOT_IMPROVING if better else remarks.PAST_OPTIMUM).found(
                setting.per_choice,
                step=work.step,
                place=work.place(),
                name=columns.names[j],
                expected=columns.names[better[0]] if better else None,
            )
