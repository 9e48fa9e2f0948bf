"""One question's answer sheet with a student's working on it, and with more written after that."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from itertools import chain

from grader.document.cells import read_cell
from pivotmark.question import Question
from solver.exact import ZERO
from solver.records import Solution
from templates.sheet import Entries, Grid, Prompt, Rows, SheetItem
from templates.sheets.filling import filled
from templates.sheets.lines import REPEATS
from templates.sheets.text import items_text

Table = tuple[str, Rows]
Place = tuple[int, int]

CLOSING = ("Answer:", "Also:")
MOSTLY = Fraction(2, 3)


@dataclass(frozen=True)
class Way:
    """What follows a student's working.

    `last` is their last table as it would be with nothing left out, and `tables` come after it,
    each with its title. `more` goes under what they wrote at the prompt of each label. `ending`
    has the closing lines, such as `Answer: ...`.
    """

    last: Rows = ()
    tables: tuple[Table, ...] = ()
    ending: str = ""
    more: Mapping[str, str] = field(default_factory=dict)


def way_of(question: Question, solution: Solution, done: int) -> Way:
    """The solution as its kind writes it on the sheet. The student has `done` so many tables."""
    explanation, instructions = question.kind.explanation, question.instructions
    entries = explanation.sheet_entries(solution, instructions)
    closing = (line for line in entries.text.splitlines() if line.startswith(CLOSING))
    last = entries.tables[done - 1][1] if done else ()
    return Way(last, entries.tables[done:], "\n".join(closing))


@dataclass(frozen=True)
class Sheet:
    """`written` has, for each item of the `blank` sheet, the student's copies of it."""

    blank: tuple[SheetItem, ...]
    written: tuple[tuple[SheetItem, ...], ...]

    @staticmethod
    def of(blank: Sequence[SheetItem], written: Sequence[SheetItem]) -> "Sheet":
        copies: list[list[SheetItem]] = [[] for _ in blank]
        at = 0
        for item in written:
            free = (i for i in range(at, len(blank)) if _repeats(blank[i]) or not copies[i])
            place = next((i for i in free if _is_copy(item, blank[i])), None)
            if place is None and isinstance(item, Grid):  # It has outgrown the sheet's grid.
                place = at if isinstance(blank[at], Grid) else None
            if place is not None:
                at = place
                copies[at].append(replace(item, repeats=False) if isinstance(item, Grid) else item)
        return Sheet(tuple(blank), tuple(map(tuple, copies)))

    @cached_property
    def used(self) -> list[Place]:
        """Each grid that has been written in: which item of the blank sheet, and which copy."""
        return [
            (i, n)
            for i, (blank, copies) in enumerate(zip(self.blank, self.written, strict=True))
            for n, each in enumerate(copies)
            if isinstance(each, Grid) and isinstance(blank, Grid) and _body(each) != _body(blank)
        ]

    @property
    def grids(self) -> list[Grid]:
        copies = (self.written[i][n] for i, n in self.used)
        return [each for each in copies if isinstance(each, Grid)]

    @property
    def prompts(self) -> list[Prompt]:
        copies = (each for copies in self.written for each in copies)
        return [each for each in copies if isinstance(each, Prompt) and each.written.strip()]

    def text(self) -> str:
        """The working, as the grader is given it."""
        items = (
            each
            for i, copies in enumerate(self.written)
            for n, each in enumerate(copies)
            if (i, n) in self.used or (isinstance(each, Prompt) and each.written.strip())
        )
        return items_text(tuple(items))

    def without_last_grid(self) -> "Sheet":
        i, n = self.used[-1]
        return replace(
            self, written=(*self.written[:i], self.written[i][:n], *self.written[i + 1 :])
        )

    def with_last_grid(self, rows: Rows) -> "Sheet":
        """With the empty cells of the last grid filled from these rows, which are in its layout."""
        i, n = self.used[-1]
        copies = (*self.written[i][:n], overlaid(self.grids[-1], rows), *self.written[i][n + 1 :])
        return replace(self, written=(*self.written[:i], copies, *self.written[i + 1 :]))

    def in_last_layout(self, table: Rows) -> Rows:
        """The table as it would stand in the last grid, or nothing if it does not go there."""
        entered = _entered(self._template(self.used[-1][0]), (self.grids[-1].title, table))
        return entered.rows if entered else ()

    def share_agreeing(self, rows: Rows) -> Fraction:
        """Of the cells that the student filled in their last grid, those that these rows have."""
        last, blank = self.grids[-1], self._template(self.used[-1][0])
        if not _shape(last) == _shape(blank) == [len(row) for row in rows]:
            return ZERO
        cells = zip(*(chain(*each) for each in (last.rows, blank.rows, rows)), strict=True)
        same = [_is_same(own, due) for own, printed, due in cells if own.strip() != printed.strip()]
        return Fraction(sum(same), len(same) or 1)

    def carried_on(self, way: Way, model: "Sheet") -> tuple[SheetItem, ...]:
        """The whole sheet. A prompt that neither the student nor the way fills is the model's."""
        sheet = self.with_last_grid(self.in_last_layout(way.last)) if self.shows(way) else self
        grids = sheet._grids_with(way.tables)
        ending = filled([e for e in self.blank if isinstance(e, Prompt)], Entries((), way.ending))
        closing = {e.label: e.written for e in ending if isinstance(e, Prompt) and e.written}
        items: list[SheetItem] = []
        for i, blank in enumerate(self.blank):
            if isinstance(blank, Grid):
                count = max(len(self.written[i]), REPEATS if blank.repeats else 1)
                spare = [replace(blank, repeats=False)] * (count - len(grids[i]))
                items += (*grids[i], *spare)
            elif isinstance(blank, Prompt):
                own = "\n".join(filter(None, (self._at(i), way.more.get(blank.label))))
                usual = "" if way.more or blank.label in CLOSING else model._at(i)
                items.append(replace(blank, written=own or closing.get(blank.label, usual)))
            else:
                items.append(blank)
        return tuple(items)

    def shows(self, way: Way) -> bool:
        """Whether the last grid is the table that the way goes on from."""
        if not (way.last and self.used):
            return False
        return self.share_agreeing(self.in_last_layout(way.last)) >= MOSTLY

    def completed_from(self, model: "Sheet") -> tuple[SheetItem, ...]:
        """The model's sheet, with all that the student wrote in its place."""
        return tuple(
            each
            for own, copies in zip(self.written, model.written, strict=True)
            for each in _completed(own, copies)
        )

    def agrees_with(self, model: "Sheet") -> bool:
        return self.completed_from(model) == model.completed_from(model)

    def _at(self, i: int) -> str:
        return "".join(e.written for e in self.written[i] if isinstance(e, Prompt)).strip("\n ")

    def _template(self, i: int) -> Grid:
        """The blank grid. Where it leaves its headings to the student, it has theirs."""
        blank = self.blank[i]
        assert isinstance(blank, Grid)
        own = [each for each, (at, _) in zip(self.grids, self.used, strict=True) if at == i]
        if not own or not blank.repeats or _shape(own[-1]) != _shape(blank):
            return blank
        at = blank.heading_rows - 1
        return replace(blank, rows=(*blank.rows[:at], own[-1].rows[at], *blank.rows[at + 1 :]))

    def _grids_with(self, tables: Sequence[Table]) -> dict[int, list[SheetItem]]:
        """Each table goes in the next grid that takes it. One that none takes is added as it is."""
        blanks = {i: self._template(i) for i, e in enumerate(self.blank) if isinstance(e, Grid)}
        ends = {i: n + 1 for i, n in self.used}
        grids = {i: list(self.written[i][: ends.get(i, 0)]) for i in blanks}
        at = max(ends, default=min(blanks, default=0))
        for table in tables:
            free = [i for i in blanks if i >= at and (blanks[i].repeats or not grids[i])]
            free.sort(key=lambda i: blanks[i].title != table[0])
            taking = ((i, grid) for i in free if (grid := _entered(blanks[i], table)))
            at = max(free, default=at)
            at, grid = next(taking, (at, replace(blanks[at], rows=table[1], repeats=False)))
            grids[at].append(grid)
        return grids


def overlaid(grid: Grid, rows: Rows) -> Grid:
    if _shape(grid) != [len(row) for row in rows]:
        return grid
    pairs = zip(grid.rows, rows, strict=True)
    merged = (tuple(a if a.strip() else b for a, b in zip(*pair, strict=True)) for pair in pairs)
    return replace(grid, rows=tuple(merged))


def _completed(own: Sequence[SheetItem], model: Sequence[SheetItem]) -> Iterator[SheetItem]:
    for mine, usual in zip(own, model, strict=False):
        if isinstance(mine, Grid) and isinstance(usual, Grid):
            yield overlaid(mine, usual.rows)
        elif isinstance(mine, Prompt) and isinstance(usual, Prompt):
            yield usual if _lines(usual)[: len(_lines(mine))] == _lines(mine) else mine
        else:
            yield usual
    yield from (*own[len(model) :], *model[len(own) :])


def _is_same(written: str, due: str) -> bool:
    value = read_cell(due).value
    return written.strip() == due or (value is not None and read_cell(written).matches(value))


def _lines(prompt: Prompt) -> list[list[str]]:
    return [line.split() for line in prompt.written.splitlines() if line.strip()]


def _entered(grid: Grid, table: Table) -> Grid | None:
    first = filled([grid], Entries((table,), ""))[0]
    return first if isinstance(first, Grid) and first.rows != grid.rows else None


def _repeats(item: SheetItem) -> bool:
    return isinstance(item, Grid) and item.repeats


def _shape(grid: Grid) -> list[int]:
    return [len(row) for row in grid.rows]


def _body(grid: Grid) -> list[str]:
    return [cell.strip() for row in grid.rows[grid.heading_rows :] for cell in row]


def _is_copy(item: SheetItem, blank: SheetItem) -> bool:
    if isinstance(item, Grid) and isinstance(blank, Grid):
        return (item.title, _shape(item)) == (blank.title, _shape(blank))
    if isinstance(item, Prompt) and isinstance(blank, Prompt):
        return item.label == blank.label
    return item == blank
