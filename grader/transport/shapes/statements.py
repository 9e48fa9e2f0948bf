"""What sentences and logs say about cells: `x12 = 50`, `put 25 in O2-D2`, or a path of them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from grader.document.blocks import Line
from grader.document.cells import Cell
from grader.fit.figures import Figure
from grader.fit.places import Item, Label, NamedCell, Names, items_in
from solver.errors import InputError
from solver.transport.problem import Place

Read = tuple[Line, tuple[Item, ...]]

MOST_CHARACTERS = 40_000
LINES_CARRIED_OVER = 3


@dataclass(frozen=True)
class Statement:
    """`value` is what the cell is said to equal, and `numbers` are all that stand near it."""

    line: Line
    places: tuple[Place, ...]
    stem: str = ""
    value: Cell | None = None
    numbers: frozenset[Fraction] = frozenset()

    @property
    def place(self) -> Place:
        return self.places[0]


def read_lines(lines: Sequence[Line], names: Names, bare: bool = False) -> list[Read]:
    if sum(len(line.text) for line in lines) > MOST_CHARACTERS:
        raise InputError(f"it has more than {MOST_CHARACTERS:,} characters outside its tables.")
    widest = 3 * (len(names.rows) + len(names.columns)) + 10
    return [(e, items_in(e.text, names, bare) if len(e.cells) <= widest else ()) for e in lines]


def figures_of(items: Sequence[Item]) -> list[Figure]:
    return [each for each in items if isinstance(each, Figure)]


def statements_in(prose: Sequence[Read]) -> list[Statement]:
    """A line that names no cell goes on with the statement above it."""
    found: list[Statement] = []
    for line, items in prose:
        own = list(_statements(line, items))
        if not own and found and line.number - found[-1].line.number <= LINES_CARRIED_OVER:
            found[-1] = replace(found[-1], numbers=found[-1].numbers | _numbers(items))
        found += own
    return found


def implied_statements(
    prose: Sequence[Read], leading: bool = True, trailing: bool = True
) -> Iterator[Statement]:
    """In `O1 sends 20 to D1 and 30 to D2`, each name goes with the last of the other side.

    Its numbers are those `leading` up to it and those `trailing` it.
    """
    row = column = None
    for line, items in prose:
        labels = [at for at, each in enumerate(items) if isinstance(each, Label | NamedCell)]
        for before, at, after in zip([-1, *labels], labels, [*labels[1:], None], strict=False):
            label = items[at]
            if isinstance(label, NamedCell):
                row, column = label.place
            elif isinstance(label, Label) and (label.row is None or label.column is None):
                row = row if label.row is None else label.row
                column = column if label.column is None else label.column
            if row is not None and column is not None:
                near = items[before + 1 if leading else at : after if trailing else at]
                yield Statement(line, ((row, column),), numbers=_numbers(near))


def _statements(line: Line, items: Sequence[Item]) -> Iterator[Statement]:
    starts = [
        at for at, each in enumerate(items) if isinstance(each, NamedCell) and not each.linked
    ]
    named = -1
    for start, end in zip(starts, [*starts[1:], len(items)], strict=False):
        cells = [each for each in items[start:end] if isinstance(each, NamedCell)]
        figures = figures_of(items[start:end])
        between = items[start : items.index(figures[0], start)] if figures else ()
        # `O1` in `x11 = u1 + v1` is part of the sum, but in `x11, so O1 = 0` it starts afresh.
        joined = figures and figures[0].joined and not any(_is_known(each) for each in between)
        places = tuple(dict.fromkeys(each.place for each in cells))
        value = figures[0].cell if joined else None
        yield Statement(line, places, cells[0].stem, value, _numbers(items[named + 1 : end]))
        named = start


def _is_known(item: Item) -> bool:
    return isinstance(item, Label) and item.known


def _numbers(items: Sequence[Item]) -> frozenset[Fraction]:
    return frozenset(number for each in figures_of(items) for number in each.numbers)
