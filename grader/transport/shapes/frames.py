"""Where the problem's rows and columns stand in a written table. Its numbers decide."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby, pairwise, product

from grader.document.blocks import Document, Line
from grader.document.cells import Cell
from grader.document.pieces import pieces_of
from grader.fit.figures import Figure
from grader.fit.places import NamedCell, Names, items_in
from grader.records import ReadTable
from solver.errors import InputError
from solver.transport.board import Side
from solver.transport.problem import Place

Rows = tuple[tuple[Cell, ...], ...]
Size = tuple[int, int]

MOST_TABLES = 150
MOST_CELLS = 12_000
MOST_HEADINGS = 3


@dataclass(frozen=True)
class Frame:
    """`rows` and `columns` lead from the problem's to the grid's. `score` is what it explains."""

    lines: tuple[Line, ...]
    grid: Rows
    rows: dict[int, int]
    columns: dict[int, int]
    labelled: bool
    turned: bool
    score: int = 0

    @cached_property
    def cells(self) -> dict[Place, Cell]:
        places = product(sorted(self.rows.items()), sorted(self.columns.items()))
        return {(i, j): self.grid[down][across] for (i, down), (j, across) in places}

    @property
    def is_ragged(self) -> bool:
        """Whether the columns that some row's cells stand in had to be guessed."""
        typed = [line for at, line in enumerate(self.lines) if at in self.rows.values()]
        counts = {len(line.cells) for line in typed if line.spans}
        return not self.turned and bool(counts) and min(counts) < len(self.grid[0])

    @property
    def is_listed(self) -> bool:
        """Whether its rows were picked out of sentences."""
        return not self.lines[0].cells and len(self.lines) > 1

    @property
    def is_certain(self) -> bool:
        """Whether its labels or its size leave only one way to read it."""
        exact = len(self.cells) == len(self.grid) * len(self.grid[0]) and not self.is_listed
        return (self.labelled or exact) and not self.is_ragged

    @property
    def body(self) -> set[int]:
        """The numbers of the typed lines that hold the problem's rows and their labels."""
        own = (self.columns if self.turned else self.rows).values()
        first = 0 if self.labelled else min(own)
        return {line.number for line in self.lines[first : max(own) + 1] if line.cells}

    def margins(self) -> Iterator[tuple[Side, str, dict[int, Cell]]]:
        """Each column beside the rows, and each row along the columns, with its heading."""
        for side, grid, own, other in self._sides():
            for at in sorted(set(range(len(grid[0]))) - set(other.values())):
                heading = " ".join(row[at].text for row in grid[: min(own.values())]).strip()
                yield side, heading, {i: grid[down][at] for i, down in sorted(own.items())}

    def labels(self, side: Side) -> dict[int, str]:
        _, grid, own, other = self._sides()[side == "column"]
        before = min(other.values())
        names = {i: [e.text for e in grid[at][:before] if e.text] for i, at in own.items()}
        return {i: texts[-1] for i, texts in names.items() if texts}

    def shown(self, step: int, rows: Sequence[str], columns: Sequence[str]) -> ReadTable:
        down, across = sorted(self.rows), sorted(self.columns)
        cells = tuple(tuple(self.cells[i, j].text for j in across) for i in down)
        names = tuple(columns[j] for j in across), tuple(rows[i] for i in down)
        return ReadTable(step, f"Table {step}", "", *names, cells, self.lines[0].number)

    def _sides(self) -> list[tuple[Side, Rows, dict[int, int], dict[int, int]]]:
        return [
            ("row", self.grid, self.rows, self.columns),
            ("column", tuple(zip(*self.grid, strict=True)), self.columns, self.rows),
        ]


def frames_in(
    document: Document, names: Names, real: Size, score: Callable[[Frame], int]
) -> tuple[list[Frame], Names]:
    """The tables that are this problem's, and its names with the student's own added.

    `real` is its size without dummies. A table that scores nothing needs its size or its labels.
    """
    grids = sorted(
        [*_typed(document, real), *_listed(document, real)], key=lambda e: e[0][0].number
    )
    cells = sum(len(rows) * len(rows[0]) for _, rows in grids)
    if len(grids) > MOST_TABLES or cells > max(MOST_CELLS, 40 * real[0] * real[1]):
        raise InputError("it has too many tables.")
    found = []
    for lines, rows in grids:
        if len(rows[0]) > 3 * sum(real) + 10 or _is_log(rows, names):
            continue
        best = _best(_frames(lines, rows, names, real), real, score)
        if best and (best.score > 0 or _is_evident(best, names)):
            found.append(best)
            names = _with_labels(names, best) if best.score > 0 else names
    return found, names


def _is_log(rows: Rows, names: Names) -> bool:
    """Whether most of its rows name a cell, as `W | A | 72` does."""

    def names_a_cell(row: Sequence[Cell]) -> bool:
        labels = [names.known(e.text) if e.unreadable else None for e in row[:MOST_HEADINGS]]
        return any(a and b and (a.row is None) != (b.row is None) for a, b in pairwise(labels))

    return 2 * sum(map(names_a_cell, rows)) >= max(len(rows), 3)


def _best(frames: Iterable[Frame], real: Size, score: Callable[[Frame], int]) -> Frame | None:
    """Labels that give the whole table are believed, unless its columns had to be guessed."""
    best, highest = None, (0, 0)
    for frame in frames:
        whole = best and best.labelled and len(best.cells) >= real[0] * real[1]
        if best and whole and not frame.labelled and (best.score or not best.is_ragged):
            break
        points = score(frame)
        trust = 9 if frame.labelled else 4 if frame.turned and not frame.is_listed else 6
        rank = (points * trust, len(frame.cells) if points > 0 else 0)
        if best is None or rank > highest:
            best, highest = replace(frame, score=points), rank
    return best


def _typed(document: Document, real: Size) -> Iterator[tuple[tuple[Line, ...], Rows]]:
    """Tables typed one under another are parted where a row's label comes again."""
    for table in document.tables:
        labels = [row[0].text if row[0].unreadable else "" for row in table.grid]
        headings = [all(cell.value is None for cell in row) for row in table.grid]
        cuts, seen = [0], set[str]()
        for at, label in enumerate(labels):
            if label in seen and label != labels[at - 1] and not table.matrix:
                cuts.append(at - (headings[at - 1] and not headings[at] and at - 1 > cuts[-1]))
                seen = set()
            if label and not pieces_of(label).numbers:
                seen.add(label)
        if not seen and not table.matrix and len(labels) % real[0] == 0 and not any(headings):
            cuts = list(range(0, len(labels), real[0])) if len(labels) > max(real) + 1 else cuts
        for first, after in zip(cuts, [*cuts[1:], len(labels)], strict=True):
            yield _folded(table.lines[first:after] or table.lines, table.grid[first:after], real)


def _folded(lines: tuple[Line, ...], grid: Rows, real: Size) -> tuple[tuple[Line, ...], Rows]:
    """A row may take two lines, with its amounts over or under its costs."""
    named = [at for at, row in enumerate(grid) if row[0].text and any(e.value for e in row[1:])]
    named = named[: real[0] + 1]
    if len(lines) < len(grid) or [b - a for a, b in pairwise(named)].count(2) < max(real[0] - 1, 1):
        return lines, grid
    top = grid[named[0] - 1] if named[0] else ()
    over = named[0] > 1 and not top[0].text and any(cell.value for cell in top)
    second = {at: at + (-1 if over else 1) for at in named[: real[0]]}
    second = {at: e for at, e in second.items() if e < len(grid) and not grid[e][0].text}
    kept = [at for at in range(len(grid)) if at not in second.values()]

    def folded(at: int) -> tuple[Cell, ...]:
        pairs = zip(grid[at], grid[second.get(at, at)], strict=True)
        return tuple(a if a is b or b.blank else Cell(f"{a.text}; {b.text}") for a, b in pairs)

    return tuple(lines[at] for at in (*kept, *second.values())), tuple(map(folded, kept))


def _listed(document: Document, real: Size) -> Iterator[tuple[tuple[Line, ...], Rows]]:
    """Lists of one length, one after another or between strokes, are the rows of a table."""
    lists = [
        (line, run)
        for line in document.sentences
        if sum(map(str.isdigit, line.text)) >= min(real)
        for _, run in line.lists()
        if len(run) >= max(min(real), 2)
    ]
    for line in document.lines:
        parted = line.text.count("/") == real[0] - 1 > 0
        strung = pieces_of(line.text, fractions=False) if parted else None
        if strung and not strung.unreadable and len(strung.numbers) == real[0] * real[1]:
            cells = tuple(piece.cell for piece in strung.numbers)
            yield (line,), tuple(cells[at : at + real[1]] for at in range(0, len(cells), real[1]))
    parts: list[list[tuple[Line, tuple[Cell, ...]]]] = []
    for line, run in lists:
        last = parts[-1][-1] if parts else None
        if last and len(last[1]) == len(run) and line.number - last[0].number < 2:
            parts[-1].append((line, run))
        else:
            parts.append([(line, run)])
    for part in parts:
        by_line = [list(each) for _, each in groupby(part, key=lambda each: each[0].number)]
        height = next((n for n in (max(real), *real) if len(part) % n == 0), len(part))
        stacked = [part[at : at + height] for at in range(0, len(part), height)]
        for rows in by_line if len(by_line[0]) >= min(real) else stacked:
            if len(rows) >= min(real):
                yield tuple(line for line, _ in rows), tuple(run for _, run in rows)


def _frames(lines: tuple[Line, ...], rows: Rows, names: Names, real: Size) -> Iterator[Frame]:
    """Those with labels first, and then the larger."""
    found = []
    corner = names.known(rows[0][0].text)
    if corner and corner.known and corner.row is None and not rows[0][-1].text:
        rows = ((rows[0][-1], *rows[0][:-1]), *rows[1:])  # The headings were typed with no corner.
    columns = tuple(zip(*rows, strict=True))
    for turned, (grid, other_way) in enumerate(((rows, columns), (columns, rows))):
        down, across = _placings(grid, names, 0, real[0]), _placings(other_way, names, 1, real[1])
        for (own, named), (other, also_named) in product(down, across):
            if named and also_named and min(other.values()) == 0:
                # The headings were typed with no corner, so each stands one place too far left.
                other = {j: at + 1 for j, at in other.items() if at + 1 < len(grid[0])} or other
            found.append((named + also_named, grid, own, other, bool(turned)))
    for labels, grid, own, other, is_turned in sorted(found, key=lambda each: -each[0]):
        frame = Frame(lines, grid, own, other, labels == 2, is_turned)
        if frame.labelled or _is_filled(frame):
            yield frame


def _placings(grid: Rows, names: Names, axis: int, real: int) -> list[tuple[dict[int, int], bool]]:
    """Where the problem's rows may stand: by their labels, or together from any place."""
    whole = len((names.rows, names.columns)[axis])
    found = []
    for column in range(min(MOST_HEADINGS, len(grid[0]) - 1)):
        labelled: dict[int, int] = {}
        for at, row in enumerate(grid):
            label = names.known(row[column].text) if row[column].text else None
            index = (label.row, label.column)[axis] if label else None
            heading = not at and all(cell.value is None for cell in row) and row[-1].unreadable
            if index is not None and not heading:
                labelled.setdefault(index, at)
        numerals = all(grid[at][column].value is not None for at in labelled.values())
        if labelled and not (numerals and (column or len(labelled) < min(real, 2))):
            found.append((labelled, True))
            last = max(labelled.values()) + 1 - real
            if len(labelled) == real < whole <= len(grid) - last:
                found.append((labelled | {i: last + i for i in range(real, whole)}, True))
    for first, count in product(range(MOST_HEADINGS), dict.fromkeys((whole, real))):
        if first + count <= len(grid):
            found.append(({i: first + i for i in range(count)}, False))
    return found


def _is_filled(frame: Frame) -> bool:
    """Whether it holds numbers where a table does, and not headings."""
    words = (e for e in frame.cells.values() if e.unreadable and not pieces_of(e.text).numbers)
    return next(words, None) is None or next(words, None) is None


def _is_evident(frame: Frame, names: Names) -> bool:
    """A log of cells, or a list of penalties, may happen to have the size of the problem."""
    if frame.labelled:
        return True
    spare = len(frame.grid) - len(frame.rows), len(frame.grid[0]) - len(frame.columns)
    items = [items_in(line.text, names) for line in frame.lines]
    if not frame.lines[0].cells:
        worded = any(line.speaks_of("penalty") for line in frame.lines)
        return not any(spare) and not worded and all(isinstance(e, Figure) for e in items[-1][1:])
    logged = sum(any(isinstance(each, NamedCell) for each in line) for line in items)
    return max(spare) <= MOST_HEADINGS and logged < 2


def _with_labels(names: Names, frame: Frame) -> Names:
    def added(known: tuple[tuple[str, ...], ...], side: Side) -> tuple[tuple[str, ...], ...]:
        own = frame.labels(side)
        if len(set(own.values())) < len(own) or len(own) < 2:
            return known
        new = {i: e for i, e in own.items() if len(e) < 40 and not names.known(e)}
        new = {i: e for i, e in new.items() if "=" not in e}  # `u1 = 0` names no row for good.
        return tuple((*e, new[i]) if i in new and len(e) < 4 else e for i, e in enumerate(known))

    return Names(added(names.rows, "row"), added(names.columns, "column"))
