"""A table of the Hungarian method, drawn so that lines can run through it."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from solver.transport.assignment import Covering, StartingTable
from solver.transport.hungarian import Cover, entries
from templates.figure import Area, Figure, Label, Line, Position, Shape
from templates.inline import Math

ROW_CM = 0.72
FRACTION_ROW_CM = 1.05
CHARACTER_CM = 0.2
OVERHANG_CM = 0.12


def entry_text(value: Fraction | None) -> str:
    return "M" if value is None else str(value)


def lines_text(cover: Cover, start: StartingTable) -> str:
    """`rows O1, O3 and column D2`."""
    sides = (("row", cover.rows, start.rows), ("column", cover.columns, start.columns))
    return " and ".join(
        f"{side}{'s' if len(lines) > 1 else ''} {', '.join(names[at] for at in sorted(lines))}"
        for side, lines, names in sides
        if lines
    )


def covered_figure(step: Covering, start: StartingTable, smallest: Fraction | None) -> Figure:
    """Lines over the zeros, independent zeros boxed, and the smallest uncovered entry shaded."""
    size = len(step.table)
    typed = [entry_text(value) for row in step.table for value in row]
    wide = max(1.05, _width([*typed, *start.columns]))
    high = FRACTION_ROW_CM if any("/" in each for each in typed) else ROW_CM
    left, top = _width(start.rows), size * high

    def centre(row: float, column: float) -> Position:
        return left + (column + 0.5) * wide, top - (row + 0.5) * high

    def shapes() -> Iterator[Shape]:
        for i, j, value in entries(step.table):
            if value == smallest and not step.cover.lines_through(i, j):
                yield Area(_box(centre(i, j), wide / 2, high / 2), "blue")
        yield Line(((0, top), (left + size * wide, top)))
        yield Line(((left, top + ROW_CM), (left, 0)))
        for i in sorted(step.cover.rows):
            y = centre(i, 0)[1]
            yield Line(((left - OVERHANG_CM, y), (left + size * wide, y)), "red")
        for j in sorted(step.cover.columns):
            x = centre(0, j)[0]
            yield Line(((x, top + OVERHANG_CM), (x, 0)), "red")
        for i, j in step.zeros:
            corners = _box(centre(i, j), 0.24, 0.25)
            yield Line((*corners, corners[0]))
        for at, (row, column) in enumerate(zip(start.rows, start.columns, strict=True)):
            yield Label((left / 2, centre(at, 0)[1]), row)
            yield Label((centre(0, at)[0], top + ROW_CM / 2), column)
        for at, text in enumerate(typed):
            yield Label(centre(*divmod(at, size)), Math(text))

    description = (
        f"The table above, with lines through {lines_text(step.cover, start) or 'nothing'}."
    )
    return Figure(left + size * wide, top + ROW_CM, tuple(shapes()), description)


def _width(texts: Sequence[str]) -> float:
    return 0.55 + CHARACTER_CM * max(map(len, texts))


def _box(centre: Position, across: float, up: float) -> tuple[Position, ...]:
    x, y = centre
    return (x - across, y - up), (x + across, y - up), (x + across, y + up), (x - across, y + up)
