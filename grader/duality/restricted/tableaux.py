"""Which tableau of the restricted primal a table is. Its rows and columns may be in any order."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from grader.document.blocks import Table
from grader.document.cells import Cell
from grader.document.names import find_name, tidy
from grader.fit.numbers import best_pairs, explained
from grader.follow.values import Checked, check
from solver.exact import Affine, Value, parts
from solver.linear.pivoting import least_ratio_rows
from solver.linear.row import Row
from solver.linear.tableau import Pivot, Tableau

MOST_BASES = 60
MOST_FITTED = 5
LARGEST_TABLE = 1000
CELLS_FOR_A_SLIP = 4


@dataclass(frozen=True)
class Pair:
    """A tableau without the student's slips and with them. `mistake` is an illegal pivot to it."""

    true: Tableau
    own: Tableau
    mistake: Pivot | None = None

    def pivoted(self, pivot: Pivot) -> "Pair":
        own = self.own.pivot(pivot)
        same = self.true is self.own or not self.true.entry(*pivot)
        return Pair(own if same else self.true.pivot(pivot), own)


@dataclass(frozen=True)
class Entry:
    """A written cell's place in the tableau. `sign` is -1 in an objective row that is negated."""

    row: int
    column: int
    sign: int
    checked: Checked[Value]


@dataclass(frozen=True)
class Fit:
    pair: Pair
    entries: tuple[Entry, ...]

    @property
    def slips(self) -> list[Entry]:
        return [each for each in self.entries if each.checked.standing == "slip"]

    def held(self) -> Pair:
        """With the student's own numbers, to go on from."""
        own, grid = self.pair.own, _grid(self.pair.own)
        intended = {(e.row, e.column): e.checked.own * e.sign for e in self.entries}
        if all(grid[i][j] == value for (i, j), value in intended.items()):
            return Pair(self.pair.true, own)
        has_m = len(own.rows[0].numerators) > len(grid[0])
        rows = []
        for i, values in enumerate(grid):
            *entries, (side, slope) = (parts(intended.get((i, j), e)) for j, e in enumerate(values))
            rows.append(Row.of([*(a for a, _ in entries), *([slope] if has_m else []), side]))
        return Pair(self.pair.true, replace(own, rows=tuple(rows[:-1]), objective=(rows[-1],)))


def reachable(start: Pair, columns: Collection[int]) -> list[Pair]:
    """The nearest tableaux that pivots in these columns lead to, keeping the point feasible."""
    found, seen = [start], {frozenset(start.own.basis)}
    for pair in islice(found, MOST_BASES):
        for column in columns:
            for row in {*least_ratio_rows(pair.own, column), *least_ratio_rows(pair.true, column)}:
                basis = frozenset({*pair.own.basis} - {pair.own.basis[row]} | {column})
                if basis not in seen and len(found) < MOST_BASES and pair.own.entry(row, column):
                    seen.add(basis)
                    found.append(pair.pivoted(Pivot(row, column)))
    return found


def mistaken(start: Pair) -> Iterator[Pair]:
    """After any one pivot at all."""
    for row in range(len(start.own.rows)):
        for column in range(len(start.own.columns)):
            if column not in start.own.basis and start.own.entry(row, column):
                yield replace(start.pivoted(Pivot(row, column)), mistake=Pivot(row, column))


def best_fit(table: Table, candidates: Iterable[Pair]) -> Fit | None:
    """The earliest candidate that explains most numbers, if it explains nearly all."""
    if sum(map(len, table.grid)) > LARGEST_TABLE:
        return None
    written = Counter(map(abs, _tenths(c.value for row in table.grid for c in row).elements()))

    def shared(pair: Pair) -> int:
        rows = (*pair.own.rows, *pair.own.objective)
        known = Counter(abs(a) * 10 // row.denominator for row in rows for a in row.numerators)
        return (written & known).total()

    likeliest = sorted(candidates, key=shared, reverse=True)[:MOST_FITTED]
    fits = []
    for fit in filter(None, (_fit(table, pair) for pair in likeliest)):
        if len(fit.entries) == written.total() and not fit.slips:
            return fit
        fits.append(fit)
    return max(fits, key=lambda fit: len(fit.entries) - 2 * len(fit.slips), default=None)


def _fit(table: Table, pair: Pair) -> Fit | None:
    own, true = _grid(pair.own), _grid(pair.true)
    height, side = len(pair.own.rows), len(pair.own.columns)
    lines = [row for row in table.grid if sum(cell.value is not None for cell in row) > height]
    rows = _rows(lines, own, pair.own.basic_names)
    if any(i not in rows for i in range(height)):
        return None
    body = list(zip(*(lines[rows[i]] for i in range(height)), strict=True))
    numeric = [k for k, cells in enumerate(body) if all(cell.value is not None for cell in cells)]
    scores, grids = {}, [own] if pair.own is pair.true else [own, true]
    certain = set()
    for k in numeric:
        named = {find_name(tidy(row[k].text), pair.own.columns) for row in table.grid[:2]}
        is_side = k == numeric[-1] and _is_side(body[k], own)
        if named - {None}:
            certain.add(k)
        for j in range(side + 1):
            right = max(explained(body[k], (row[j] for row in each)) for each in grids)
            # A wrong cell is charged only where its column is not in doubt.
            sure = j in named or (j == side and is_side)
            if right == height or (sure and 2 * right >= height):
                scores[k, j] = 2 * right + (j in named) + (j == side and k == numeric[-1])
    columns = best_pairs(scores)

    def entries(i: int, sign: int) -> list[Entry]:
        cells = ((j, lines[rows[i]][k]) for k, j in columns.items())
        return [
            Entry(i, j, sign, check(cell, true[i][j] * sign, own[i][j] * sign))
            for j, cell in cells
            if cell.value is not None
        ]

    fit = Fit(pair, tuple(each for i in range(height) for each in entries(i, 1)))
    if height in rows:
        ways = (Fit(pair, tuple(entries(height, sign))) for sign in (1, -1))
        last = min(ways, key=lambda each: len(each.slips))
        # With more misses it is some other row, such as the costs or the dual's slacks.
        if len(last.slips) <= 1 and len(last.entries) > 3:
            fit = Fit(pair, (*fit.entries, *last.entries))
    whole = len(columns) > height and len(columns) >= len(numeric) - 2
    # Unit columns are the same in every problem, and so are no evidence.
    telling = sum(each.column not in pair.own.basis for each in fit.entries) - len(fit.slips)
    misses = len(fit.slips) + height * len(certain - columns.keys())
    return fit if whole and telling and misses * CELLS_FOR_A_SLIP <= telling else None


def _rows(
    lines: Sequence[Sequence[Cell]], grid: Sequence[Sequence[Value]], names: tuple[str, ...]
) -> dict[int, int]:
    """The written line for each row, by the numbers that they share. The objective's comes last."""
    typed = [_tenths(cell.value for cell in line) for line in lines]
    labels = [find_name(tidy(line[0].text), names) for line in lines]
    *body, objective = grid
    known = list(map(_tenths, body))
    rows = best_pairs(
        {
            (i, k): 2 * (a & b).total() + (labels[k] == i)
            for i, b in enumerate(known)
            for k, a in enumerate(typed)
        }
    )
    ways = _tenths(objective), _tenths(-each for each in objective)
    left = {
        k: max((a & b).total() for b in ways) for k, a in enumerate(typed) if k not in rows.values()
    }
    return rows | ({len(body): max(left, key=left.__getitem__)} if left else {})


def _is_side(cells: Sequence[Cell], grid: Sequence[Sequence[Value]]) -> bool:
    """A student may take a number for M, which leaves the right sides beyond checking."""
    has_m = any(isinstance(row[-1], Affine) for row in grid)
    return has_m == any(isinstance(cell.value, Affine) for cell in cells)


def _grid(tableau: Tableau) -> list[list[Value]]:
    body = [[*tableau.entries(i), tableau.rhs(i)] for i in range(len(tableau.rows))]
    return [*body, [*tableau.reduced_costs(), tableau.value]]


def _tenths(values: Iterable[Value | None]) -> Counter[int]:
    """In tenths, so that a rounded decimal counts as its fraction."""
    constants = (parts(value)[0] for value in values if value is not None)
    return Counter(int(each * 10) for each in constants)
