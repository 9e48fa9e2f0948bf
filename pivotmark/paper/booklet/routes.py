"""The routes that a student may be on, and what each would have them write in a printed table."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice, product

from pivotmark.onward import ways_on
from pivotmark.paper.booklet.evidence import Evidence
from pivotmark.question import Question
from solver.errors import InputError
from templates.booklet.fields import Values
from templates.booklet.form import Table
from templates.booklet.placing import Places, placed, unlabelled_rows
from templates.sheet import Grid, Rows, SheetItem

MOST_WAYS, MOST_PIVOTS = 24, 60

Sheet = tuple[SheetItem, ...]


@dataclass(frozen=True)
class Route:
    """`written` is the question's own answer sheet, up to the student's last table."""

    question: Question
    written: Sheet = ()

    @cached_property
    def _ways(self) -> tuple[list[Sheet], Iterator[Sheet]]:
        return [], islice(ways_on(self.question, self.written), MOST_WAYS)

    @cached_property
    def _spares(self) -> set[Rows]:
        return {each.rows for each in self.question.answer_sheet() if isinstance(each, Grid)}

    def ways(self) -> Iterator[Sheet]:
        """Each is worked out when it is first wanted."""
        known, rest = self._ways
        yield from known
        for way in rest:
            known.append(way)
            yield way

    def ways_by_any_pivot(self) -> Iterator[Sheet]:
        """Legal or not."""
        last = self.written[-1] if self.written else None
        if isinstance(last, Grid):
            cells = product(range(last.heading_rows, len(last.rows)), range(1, len(last.rows[0])))
            for pivot in islice(cells, MOST_PIVOTS):
                with suppress(InputError):
                    yield next(ways_on(self.question, self.written, pivot))

    def tables_ahead(self, way: Sheet) -> list[int]:
        """The places in the way of the tables that the student has still to write."""
        ahead = enumerate(way[len(self.written) :], len(self.written))
        return [at for at, e in ahead if isinstance(e, Grid) and e.rows not in self._spares]


@dataclass(frozen=True)
class Guess:
    """That a printed table holds the table at place `at` of a way, copied to these `places`."""

    route: Route
    way: Sheet
    at: int
    table: Table
    places: Places

    @property
    def grid(self) -> Grid:
        grid = self.way[self.at]
        assert isinstance(grid, Grid)
        return grid

    @cached_property
    def values(self) -> dict[str, str]:
        return self.table.entered(self.grid.rows, self.places)

    @property
    def skips(self) -> bool:
        return any(each < self.at for each in self.route.tables_ahead(self.way))

    def followed_by(self, changes: Values) -> Route:
        """The route of a student who wrote this table, but for these boxes."""
        rows, values = [list(row) for row in self.grid.rows], {**self.values, **changes}
        for (i, j), place in self.places.cells():
            field = self.table.fields.get(place)
            if field and any(slot.name in changes for slot in field.slots):
                rows[i][j] = field.typed(values)
        grid = replace(self.grid, rows=tuple(map(tuple, rows)))
        return Route(self.route.question, (*self.way[: self.at], grid))

    def in_likeliest_order(self, evidence: Evidence) -> "Guess":
        """Rows that have no printed label may be written in any order."""
        free = unlabelled_rows(self.table.grid)
        movable = [i for i, row in enumerate(self.places.rows) if row in free]

        def gain(pair: tuple[int, int]) -> tuple[float, bool]:
            i, row = pair
            values = self.table.entered((self.grid.rows[i],), Places((row,), self.places.columns))
            written = {name: text for name, text in values.items() if text}
            better = evidence.fit(written) - evidence.fit(dict.fromkeys(written, ""))
            return round(better, 1), row == self.places.rows[i]

        rows = list(self.places.rows)
        for i, row in sorted(product(movable, free), key=gain, reverse=True):
            if i in movable and row in free:
                rows[i] = row
                movable.remove(i)
                free.remove(row)
        moved = replace(self, places=Places(tuple(rows), self.places.columns))
        return max(self, moved, key=lambda each: evidence.fit(each.values))


def guesses(route: Route, ways: Iterator[Sheet], table: Table) -> Iterator[Guess]:
    """The next table of each way, then later ones, and last the student's last table over again."""
    seen: set[Rows] = set()

    def fitting(way: Sheet, places: Sequence[int]) -> Iterator[Guess]:
        for at in places:
            grid = way[at]
            if isinstance(grid, Grid) and grid.rows not in seen:
                seen.add(grid.rows)
                if found := placed(table.grid, grid.rows):
                    yield Guess(route, way, at, table, found)

    done = []
    for way in ways:
        done.append(way)
        yield from fitting(way, route.tables_ahead(way)[:1])
    for way in done:
        yield from fitting(way, route.tables_ahead(way)[1:])
    if route.written and done:
        yield from fitting(done[0], [len(route.written) - 1])
