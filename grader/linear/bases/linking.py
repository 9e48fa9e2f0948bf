"""Which basis a passage is about: the same one, one exchange on, or one further along."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import permutations

from grader.document.blocks import Line
from grader.fit.numbers import explained
from grader.follow.route import Link
from grader.linear.bases.basis import Basis, applied, flat, inverse_wanted, rows_of
from grader.linear.bases.iterations import (
    Iteration,
    Setting,
    checked,
    column_at,
    copied,
    opening_after,
    pivoted,
)
from grader.linear.bases.naming import ETA, INVERSE, VALUES
from grader.linear.bases.passages import Passage
from grader.linear.bases.work import Known, Values
from solver.errors import InputError
from solver.exact import ZERO, Value, parts
from solver.linear.bases.formulas import eta_column

LIKELIEST_TRIED = 2
MOST_ORDERED = 4
# An iteration that is not shown counts as this many numbers unexplained.
LEFT_OUT = 4
MOST_WORK = 6_000


class Linker:
    """`route` has the solver's own bases, for a student who leaves iterations out."""

    def __init__(self, setting: Setting, route: Sequence[Basis], lines: Sequence[Line]) -> None:
        self.places = {line: at for at, line in enumerate(lines)}
        self.withdrawals = [at for at, line in enumerate(lines) if line.says("withdrawn")]
        self.setting, self.route, self.spent = setting, route, 0

    def links(self, state: Iteration, passage: Passage) -> Iterator[Link[Iteration]]:
        """The account that explains most numbers. What the student says is tried first."""
        best: tuple[int, Link[Iteration]] | None = None
        for basis in self._bases(state, passage):
            for reached in self._reached(state, passage, basis):
                gain, link = self._link(state, passage, reached)
                # The first passage is about the first basis, unless its numbers say otherwise.
                credible = link.state.work.right > link.state.work.wrong or bool(
                    best and not best[1].moves and state.passage.quantities
                )
                if best is None or (gain > best[0] and credible):
                    best = gain, link
            settled = best and (best[0] > 0 or not passage.quantities)
            if best and settled and not best[1].unexplained:
                break
        if best:
            yield best[1]

    def _bases(self, state: Iteration, passage: Passage) -> Iterator[frozenset[int]]:
        columns, old = self.setting.columns, frozenset(state.basis)
        idle = [j for j in range(len(columns.names)) if j not in old]
        entering = state.passage.said_to("enters", idle, columns)
        leaving = state.passage.said_to("leaves", state.basis, columns)
        listed = [frozenset(each) for each in passage.lists(columns, len(old))[:3]]
        said = [each for each in listed if len(each - old) == 1]
        if entering is not None and leaving is not None:
            said.insert(0, old - {leaving} | {entering})
        tried = list(dict.fromkeys([*said, old]))
        yield from tried
        sizes = {_size(cell.value) for each in passage.quantities for cell in each.cells}
        scores = {
            basis: len(sizes.intersection(map(_size, numbers)) - {0, 1})
            for basis, numbers in self._numbers_elsewhere(state, listed)
            if basis not in tried
        }
        likeliest = sorted(scores, key=lambda basis: -scores[basis])[:LIKELIEST_TRIED]
        yield from (basis for basis in likeliest if scores[basis])

    def _numbers_elsewhere(
        self, state: Iteration, listed: Sequence[frozenset[int]]
    ) -> Iterator[tuple[frozenset[int], Values]]:
        """The numbers of B^-1 and xB at each basis that the student may have gone to."""
        known, old = state.work.ledger.own, frozenset(state.basis)
        size, best = len(old), state.improving(known, self.setting.columns)
        pairs = zip(rows_of(known[INVERSE], size), known[VALUES], strict=True)
        rows = [(*row, x) for row, x in pairs]
        for j in dict.fromkeys([*best, *state.idle(self.setting.columns)]):
            column = flat([column_at(known, j)])
            self._spend(size * size)
            for i in (i for i in range(size) if column[i]):
                changed = (
                    (0 if k == i else a) + weight * b
                    for k, weight in enumerate(eta_column(column, i))
                    for a, b in zip(rows[k], rows[i], strict=True)
                )
                yield old - {state.basis[i]} | {j}, tuple(changed)
        for basis in (*listed, *map(frozenset, self.route)):
            if len(basis - old) > 1:
                self._spend(size * size)
                inverse = inverse_wanted(tuple(basis)).rules[0](known)
                yield basis, (*inverse, *applied(inverse, known["b"]))

    def _reached(
        self, state: Iteration, passage: Passage, basis: frozenset[int]
    ) -> Iterator[Iteration]:
        setting, old = self.setting, state.basis
        entering = sorted(basis.difference(old))
        self._spend(len(state.passage.quantities) + len(passage.quantities) + 4 * len(old) ** 2)
        if not entering:
            new = replace(state, passage=state.passage + passage)
        else:
            rows = [i for i, j in enumerate(old) if j not in basis]
            swaps = dict(zip(rows, entering, strict=True))
            placed = tuple(swaps.get(i, j) for i, j in enumerate(old))
            before = self._left(state, passage, swaps)
            if before is None or not any(_inverse_at(before, placed, len(swaps))):
                return
            last = max((each.start for each in before.work.used), default=-1)
            late = tuple(each for each in state.passage.quantities if each.start > last)
            order = tuple(range(len(old))) if len(swaps) == 1 else ()
            opening = opening_after(before.work)
            spent = {each for each, name in before.work.used.items() if name == ETA}
            own = (each for each in passage.quantities if each not in spent)
            whole = Passage(passage.lines, (*late, *own))
            new = Iteration(placed, state.phase, opening, whole, opening, before, order)
        new = self._in_own_order(new, state)
        yield from self._in_each_phase(setting, new)

    def _left(self, state: Iteration, passage: Passage, swaps: dict[int, int]) -> Iteration | None:
        """The iteration as it is left. Its eta matrix may open the next passage."""
        if len(swaps) > 1:
            return state
        ((row, j),) = swaps.items()
        early = tuple(e for e in passage.quantities[:4] if ETA in state.work.calls(e))
        work = copied(state.work, written=(*state.work.written, *early))
        return pivoted(self.setting, replace(state, work=work), j, row)

    def _in_own_order(self, new: Iteration, state: Iteration) -> Iteration:
        """With the basis in the order that its B^-1 and xB are written in."""
        basis, size, known = new.basis, len(new.basis), new.opening.ledger.true
        inverse = rows_of(inverse_wanted(basis).rules[0](known), size)
        values = applied(flat(inverse), known["b"])
        listed = [e for e in new.passage.lists(self.setting.columns, size) if {*e} == {*basis}]
        appended = sorted(basis, key=lambda j: j not in state.basis)
        orders = [*listed[:1], basis, tuple(sorted(basis)), tuple(appended)]
        orders += permutations(basis) if size <= MOST_ORDERED else ()
        written = [each.cells for each in new.passage.quantities]

        def fit(order: Basis) -> int:
            """Only what is wholly right counts, or a slip could pass for another order."""
            rows = [basis.index(j) for j in order]
            wanted = (flat([inverse[i] for i in rows]), [values[i] for i in rows])
            return sum(
                any(len(cells) == len(each) == explained(cells, each) for cells in written)
                for each in wanted
            )

        best = orders[0] if fit(orders[0]) == 2 else max(dict.fromkeys(orders), key=fit)
        order = tuple(new.order[basis.index(j)] for j in best) if new.order else ()
        return replace(new, basis=best, order=order)

    def _in_each_phase(self, setting: Setting, new: Iteration) -> Iterator[Iteration]:
        """Phase I lasts while an artificial variable is positive, or at most while it is basic."""
        columns = setting.columns
        earlier = new.before.phase if new.before else min(setting.costs)
        if earlier != 1 or columns.artificial.isdisjoint(new.basis):
            yield checked(setting, replace(new, phase=earlier and 2))
            return
        first = checked(setting, replace(new, phase=1))
        needy = [first.needy(e, columns) for e in (first.work.ledger.own, first.work.ledger.true)]
        if needy[0]:
            yield first
        if not all(needy):
            yield checked(setting, replace(new, phase=2))
        if not needy[0]:
            yield first

    def _link(
        self, state: Iteration, passage: Passage, reached: Iteration
    ) -> tuple[int, Link[Iteration]]:
        """How many more numbers are explained than before, and the link."""
        moves, work = len(set(reached.basis) - set(state.basis)), reached.work
        left, columns = reached.before if moves else None, self.setting.columns
        gain = work.right - (0 if moves else state.work.right)
        wrong = max(work.wrong - (0 if moves else state.work.wrong), 0)
        if not moves and state.passage.quantities:
            gain += self._in_likely_pivot(reached) - self._in_likely_pivot(state)
        strays = sum(len(each.cells) for each in work.unexplained() if each in passage.quantities)
        tables = any(each.inner and each.height > 1 for each in passage.quantities)
        unexplained = wrong + (0 if gain > len(state.basis) else strays + (tables and gain <= 0))
        findings = left.work.findings if left else ()
        illegal = any(each.kind == "choice" for each in findings)
        unexplained += len(left.lacking) + left.work.wrong - state.work.wrong if left else 0
        said = state.passage.said_to("enters", state.idle(columns), columns) if moves else None
        unexplained += (said not in (None, *reached.basis)) + LEFT_OUT * max(moves - 1, 0)
        unexplained += self._goes_back_in_silence(state, passage)
        return gain - 2 * max(moves - 1, 0), Link(reached, (), unexplained, moves, illegal)

    def _goes_back_in_silence(self, state: Iteration, passage: Passage) -> bool:
        """Whether lines are passed over that the student does not withdraw."""
        end = self.places[state.passage.lines[-1]] if state.passage.lines else -1
        start, stop = self.places[passage.lines[0]], self.places[passage.lines[-1]]
        return start > end + 1 and not any(end < at <= stop for at in self.withdrawals)

    def _in_likely_pivot(self, state: Iteration) -> int:
        """The numbers that its pivot explains: a passage may have only a column and ratios."""
        columns = self.setting.columns
        said = state.passage.said_to("enters", state.idle(columns), columns)
        best = state.improving(state.work.ledger.own, columns) if said is None else [said]
        done = pivoted(self.setting, state, best[0], None) if best else None
        return done.work.right - state.work.right if done else 0

    def _spend(self, work: int) -> None:
        self.spent += work
        if self.spent > MOST_WORK * max(len(self.route[0]) ** 2 * len(self.route) // 100, 1):
            raise InputError("it has too many steps that do not follow from one another.")


def _inverse_at(before: Iteration, basis: Basis, exchanges: int) -> Values:
    known: Known = before.work.ledger.true
    return known[ETA] if exchanges == 1 else inverse_wanted(basis).rules[0](known)


def _size(value: Value | None) -> Fraction:
    return round(abs(parts(value or ZERO)[0]), 2)
