"""Numbers that go one to a row or one to a column, such as penalties and potentials."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from grader.document.blocks import Line, Table
from grader.document.cells import Cell, cell_of
from grader.document.mentions import mentions_in
from grader.document.pieces import dashed_numbers, pieces_of
from grader.fit.figures import Figure
from grader.fit.places import Label, Names
from grader.transport.shapes.statements import Read, figures_of
from grader.transport.shapes.tables import Layers
from solver.syntax.written import Formula
from solver.transport.board import Side


@dataclass(frozen=True, eq=False)
class Listed:
    """`indexes` say which row or column each number is for, where that is known.

    `called` is its heading or its letter, and `words` are the concepts that introduce it.
    """

    cells: tuple[Cell, ...]
    line: int
    side: Side | None = None
    indexes: tuple[int, ...] = ()
    step: int | None = None
    called: str = ""
    words: frozenset[str] = frozenset()

    def over(self, side: Side, lines: Sequence[int]) -> dict[int, Cell] | None:
        """Its numbers for these rows or columns, if it can be a list of them."""
        if self.side not in (None, side):
            return None
        if self.indexes and set(lines) <= set(self.indexes):
            return {at: self.cells[self.indexes.index(at)] for at in lines}
        return dict(zip(lines, self.cells, strict=True)) if len(lines) == len(self.cells) else None


def margins_of(table: Layers) -> Iterator[Listed]:
    """A margin's cell may hold the numbers of several rounds."""
    first = table.frame.lines[0]
    words: frozenset[str] = frozenset()
    for side, heading, cells in table.frame.margins():
        texts = {at: cell.text for at, cell in cells.items() if not cell.blank}
        numbers = {at: pieces_of(text).numbers for at, text in texts.items()}
        dashed = {at: dashed_numbers(text) or numbers[at] for at, text in texts.items()}
        if heading:
            words = frozenset(each.concept for each in mentions_in(heading, first.language))
        for reading in (numbers, dashed)[: 1 + (dashed != numbers)]:
            for layer in range(max(map(len, reading.values()), default=0)):
                own = {at: found[layer].cell for at, found in reading.items() if found[layer:]}
                yield Listed(
                    tuple(own.values()), first.number, side, tuple(own), table.step, heading, words
                )


def headed_in(table: Table, names: Names) -> Iterator[Listed]:
    """A log whose headings, along its top or down its side, name both the rows and the columns."""
    for heads, *entries in (table.grid, tuple(zip(*table.grid, strict=True))):
        labels = {at: e for at, cell in enumerate(heads) if (e := names.known(cell.text))}
        sides: dict[Side, dict[int, int]] = {
            "row": {e.row: at for at, e in labels.items() if e.row is not None and e.known},
            "column": {
                e.column: at for at, e in labels.items() if e.column is not None and e.known
            },
        }
        for entry in entries if min(map(len, sides.values())) > 1 else ():
            for side, places in sides.items():
                cells = {i: pieces_of(entry[at].text).first for i, at in sorted(places.items())}
                own = {i: cell for i, cell in cells.items() if not cell.blank}
                yield Listed(tuple(own.values()), table.lines[0].number, side, tuple(own))


def runs_in(prose: Sequence[Read]) -> Iterator[Listed]:
    """Numbers with only commas and names between them."""
    for line, items in prose:
        figures = figures_of(items)
        if not any(figure.listed for figure in figures):
            continue
        starts = [at for at, figure in enumerate(figures) if not figure.listed]
        for start, end in zip(starts, [*starts[1:], len(figures)], strict=False):
            cells = tuple(figure.cell for figure in figures[start:end])
            since = figures[start - 1].end if start else 0
            before = [e.concept for e in line.mentions if since <= e.start < figures[start].start]
            sides: list[Side] = [side for side in ("row", "column") if side in before]
            # In `penalties: rows 3, 1; columns 2, 8` the word introduces both lists.
            earlier = {e.concept for e in line.mentions if e.start < figures[start].start}
            words = frozenset(before) | (earlier & {"penalty"})
            if len(cells) > 1:
                side = sides[0] if len(sides) == 1 else None
                names = [
                    e.subject for e in line.relations if since <= e.start <= figures[start].start
                ]
                called = next((name for name in reversed(names) if name), "")
                yield Listed(cells, line.number, side, called=called, words=words)


def named_in(prose: Sequence[Read], names: Names) -> list[Listed]:
    """`u1 = 0, u2 = 3` or `O1: 8, O2: 1`. A second value for a name starts another list."""
    groups: list[tuple[str, Side | None, Line, dict[int, Cell]]] = []
    latest: dict[tuple[str, Side | None], dict[int, Cell]] = {}
    for line, label, cell in _named(prose, names):
        index = label.column if label.row is None else label.row
        side: Side | None = (
            "column" if label.row is None else "row" if label.column is None else None
        )
        key = (label.stem, None if label.stem else side)
        assert index is not None and cell.value is not None
        own = latest.get(key)
        again = own and index in own and not (len(own) < 3 and own[index].matches(cell.value))
        if own is None or again:
            own = latest[key] = {}
            groups.append((*key, line, own))
        own[index] = cell
    return [
        Listed(
            tuple(own[at] for at in sorted(own)),
            line.number,
            side,
            tuple(sorted(own)),
            called=stem,
            words=frozenset(() if stem[:1].islower() and not stem[1:] else _introduced(line)),
        )
        for stem, side, line, own in groups
    ]


def _introduced(line: Line) -> Iterator[str]:
    """What is said before a line's first number."""
    first = next((each.start for each in line.relations if each.result), len(line.text))
    return (each.concept for each in line.mentions if each.start <= first)


def _named(prose: Sequence[Read], names: Names) -> Iterator[tuple[Line, Label, Cell]]:
    for line, items in prose:
        for label, figure in pairwise(items):
            joined = isinstance(figure, Figure) and figure.joined
            if joined and isinstance(label, Label) and (label.known or len(label.stem) > 2):
                yield line, label, figures_of([figure])[0].cell
        for relation in line.relations if "=" in line.text else ():
            last = relation.equal[-1]
            cell = cell_of(last if isinstance(last, Formula) else None)
            for side in relation.equal[:-1] if cell.value is not None else ():
                symbol = names.label(side.text)
                if symbol and not symbol.known and 0 < len(symbol.stem) < 3 and not symbol.is_bare:
                    yield line, symbol, cell
