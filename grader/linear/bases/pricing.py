"""The values of xB and the reduced costs, which may come as a list or one by one."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from grader.document.cells import Cell
from grader.linear.bases import remarks
from grader.linear.bases.basis import Basis, reduced_wanted
from grader.linear.bases.naming import DATA, REDUCED, Columns
from grader.linear.bases.quantities import Quantity
from grader.linear.bases.work import Reading, StepWork, Wanted, Way, is_among

Given = dict[int, tuple[Cell, Quantity]]


def claim_values(work: StepWork, wanted: Wanted, basis: Basis, width: int) -> None:
    """As a vector, or else by the basic variables' names, or within a whole point."""
    if work.claim(wanted):
        return
    named: Given = {}
    for each in work.written:
        if each.of_variable and len(each.cells) == 1 and not work.calls(each):
            named.setdefault(each.column or 0, (each.cells[0], each))
    points = [
        {j: (cell, each) for j, cell in enumerate(each.cells)}
        for each in work.written
        if (each.height, len(each.cells)) == (1, width)
    ]
    for given in (named, *points):
        cells = [given[j][0] for j in basis if j in given]
        if len(cells) == len(basis) and all(isinstance(each.value, Fraction) for each in cells):
            reading = work.read(wanted, cells, work.ways(wanted))
            if 2 * reading.right >= len(basis) + (given is not named) and reading.telling:
                work.take(wanted, cells, reading, *(given[j][1] for j in basis))
                return


def claim_reduced_costs(work: StepWork, basis: Basis, columns: Columns) -> None:
    """All of one basis have the same sign convention: the one that explains most."""
    wanted = {
        j: reduced_wanted(basis, j, name) for j, name in enumerate(columns.names) if j not in basis
    }
    for each in wanted.values():
        work.work_out(each)
    ways = {j: work.ways(each) for j, each in wanted.items()}
    habit = work.habits.signs.get(REDUCED)
    trials = []
    for sign in (-1, 1) if habit == -1 else (1, -1):
        pricing = _Pricing(work, {j: replace(e, signs=(sign,)) for j, e in wanted.items()}, ways)
        singles = pricing.one_by_one(columns)
        for given in (*(singles | each for each in pricing.in_lists(columns)), singles):
            readings = {j: pricing.read(j, cell) for j, (cell, _) in given.items()}
            score = sum(each.right + each.telling for each in readings.values())
            called = any(REDUCED in work.calls(source) for _, source in given.values())
            rank = score + 2 * (sign == habit) + 3 * called if given else -1
            trials.append((rank, given, readings, pricing))
    _, given, readings, pricing = max(trials, key=lambda trial: trial[0])
    mistakes = {j: work.mistake(pricing.wanted[j], [cell]) for j, (cell, _) in given.items()}
    before = len(work.findings)
    for j, (cell, source) in sorted(given.items()):
        own = pricing.wanted[j]
        own = own if all(mistakes.values()) else replace(own, mistakes={})
        work.take(own, [cell], readings[j], source)
    # A cost that is left out of every column is one mistake.
    repeats = [e for e in work.findings[before:] if e.code == remarks.COST_NOT_SUBTRACTED.code]
    work.findings = [each for each in work.findings if each not in repeats[1:]]


class _Pricing:
    """The ways in which what is written may be the reduced costs, under one sign."""

    def __init__(
        self, work: StepWork, wanted: dict[int, Wanted], ways: dict[int, list[Way]]
    ) -> None:
        self.work, self.wanted, self.ways = work, wanted, ways
        self.readings: dict[tuple[int, str], Reading] = {}

    def read(self, j: int, cell: Cell) -> Reading:
        if (j, cell.text) not in self.readings:
            self.readings[j, cell.text] = self.work.read(self.wanted[j], [cell], self.ways[j])
        return self.readings[j, cell.text]

    def one_by_one(self, columns: Columns) -> Given:
        """A right number is taken wherever it stands, and a wrong one only under its label."""
        work = self.work
        numbers = [e for e in work.written if len(e.cells) == 1 and e not in work.used]
        given: Given = {}
        for j in self.wanted:
            own = [e for e in numbers if e.column == j] if j in columns.artificial else numbers
            right = [e for e in own if self._may_be(j, e) and self.read(j, e.cells[0]).right]
            if right:
                best = max(right, key=lambda e: (e.column == j, REDUCED in work.calls(e)))
                given[j] = best.cells[0], best
                numbers.remove(best)
        siblings = {
            each.labels for _, each in given.values() if each.worked and not each.of_variable
        }
        for each in numbers:
            names = work.calls(each)
            alike = each.labels in siblings and each.worked and DATA not in names
            if each.column in self.wanted and (REDUCED in names or alike):
                earlier = given.get(each.column, (None, None))[1]
                if earlier is None or (earlier.column is None and REDUCED in names):
                    given[each.column] = each.cells[0], each
        return given

    def in_lists(self, columns: Columns) -> Iterator[Given]:
        """A list is in the order of the columns, unless its values say otherwise."""
        work, every = self.work, range(len(columns.names))
        real = [j for j in every if j not in columns.artificial]
        orders = [[j for j in each if j in self.wanted] for each in (real, every)] + [
            real,
            [*every],
            [j for j in every if j not in columns.added],
        ]
        lists = (e for e in work.written if e.height == 1 and e.cells[1:] and not e.of_variable)
        for each in lists:
            names = work.calls(each)
            fitting = (e for e in orders if len(e) == len(each.cells))
            ways = [
                self._in_order(order, each.cells)
                for order in fitting
                if not any(
                    c.value for j, c in zip(order, each.cells, strict=True) if j not in self.wanted
                )
            ]
            if not ways or (names and names.isdisjoint({REDUCED, DATA}) and each in work.used):
                continue
            cells = min(ways, key=lambda way: sum(not self.read(*e).right for e in way.items()))
            readings = [self.read(j, cell) for j, cell in cells.items()]
            right, telling = sum(e.right for e in readings), any(e.telling for e in readings)
            free = each not in work.used
            if cells and right == len(cells):
                taken = telling or REDUCED in names
            elif names:
                taken = free and REDUCED in names and not each.inner
            else:
                near = free and telling and 2 * right >= len(cells) + each.inner
                taken = near and not is_among(each.cells, work.others(work))
            if taken:
                yield {j: (cell, each) for j, cell in cells.items()}

    def _in_order(self, order: Sequence[int], cells: Sequence[Cell]) -> dict[int, Cell]:
        spare = {j: cell for j, cell in zip(order, cells, strict=True) if j in self.wanted}
        places, found = list(spare), {}
        for j, at in (*((j, j) for j in places), *((j, at) for j in places for at in places)):
            if at in spare and j not in found and self.read(j, spare[at]).right:
                found[j] = spare.pop(at)
        return found | dict(zip((j for j in places if j not in found), spare.values(), strict=True))

    def _may_be(self, j: int, number: Quantity) -> bool:
        called = REDUCED in self.work.calls(number)
        if number.of_variable:
            return number.column == j and (called or number.cells[0].value != 0)
        if number.column == j or called:
            return number.column in (None, j) or number.column not in self.wanted
        if number.inner:
            return bool(number.lines[0].cells) or number.worked
        return number.cells[0].value != 0 or number.worked
