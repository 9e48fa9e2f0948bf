"""Every matrix, vector and number in a script, before it is known what any of them is."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from grader.document.blocks import Document, Line, Table
from grader.document.cells import EMPTY, Cell, cell_of, read_cell
from grader.document.mentions import mentions_in
from grader.document.names import find_name, tidy
from grader.fit.assignments import stands_for
from grader.linear.bases.naming import POINT, Columns, label_of
from solver.errors import InputError
from solver.syntax.written import Formula, Matrix, Relation

MOST_QUANTITIES = 2500
# A table may have this many rows besides the basic variables', such as z and w.
EXTRA_ROWS = 3

Rows = Sequence[Sequence[Cell]]


@dataclass(frozen=True, eq=False)
class Quantity:
    """`cells` run row by row. `labels` and `concepts` are what it is called, in symbols and words.

    An `inner` one is only a part of something: of a table, a list or a product. A number is
    `of_variable` when it is given as the value of its `column`'s variable, and `worked` when it
    ends a calculation.
    """

    cells: tuple[Cell, ...]
    lines: tuple[Line, ...]
    height: int = 1
    labels: frozenset[str] = frozenset()
    concepts: frozenset[str] = frozenset()
    column: int | None = None
    inner: bool = False
    of_variable: bool = False
    worked: bool = False

    @property
    def start(self) -> int:
        return self.lines[0].number


def quantities_in(document: Document, columns: Columns, size: int) -> list[Quantity]:
    """In order. `size` is the number of equations: larger arrays are cut into parts of it."""
    tables = {table.lines[0].number: table for table in document.typed_tables}
    found: list[Quantity] = []
    heading: Line | None = None
    for line in document.lines:
        if line.number in tables:
            found += _in_table(tables[line.number], heading, columns, size)
        if not line.cells or any(each.signs or each.matrix for each in line.relations):
            found += _in_line(line, heading, columns, size)
        if not line.numbers:
            heading = line
        elif not line.marker:
            heading = None
        if len(found) > MOST_QUANTITIES:
            raise InputError("it has too many vectors and numbers to follow.")
    return sorted([*found, *_subscripted(found, len(columns.names))], key=lambda each: each.start)


def name_lists(line: Line) -> Iterator[tuple[str, ...]]:
    """Each list of names, in brackets or not: `(x1, s2)`, `x1, x2 and s3`."""
    run: list[str] = []
    end = 0
    for relation in line.relations:
        between = line.text[end : relation.start]
        alone = not relation.signs and relation.subject
        if run and (not alone or len(between) > len(", and ") or {"\t", ":", "."} & {*between}):
            yield tuple(run)
            run = []
        for side in relation.sides:
            entries = side.entries if isinstance(side, Matrix) else side.arguments
            if entries and all(each.name for each in entries):
                yield tuple(each.name for each in entries)
        last = relation.sides[-1]
        if isinstance(last, Formula) and last.name and not last.arguments:
            run.append(last.name)
        end = relation.end
    if run:
        yield tuple(run)


def _in_line(line: Line, heading: Line | None, columns: Columns, size: int) -> Iterator[Quantity]:
    runs = dict(line.lists())
    in_run = 0
    for at, relation in enumerate(line.relations):
        called = _called(line, at, heading, columns)
        cells = [cell_of(side) for side in relation.equal if isinstance(side, Formula)]
        number = cell_of(relation.result) if relation.result else cells[-1] if cells else EMPTY
        run = tuple(cell for cell in runs.get(relation.start, ()) if not cell.blank)
        if len(run) > 1 and not relation.matrix:
            in_run = len(run)
            yield replace(called, cells=run, of_variable=False)
        worked = len(relation.equal) > 2 or sum(cell.value is not None for cell in cells) > 1
        if number.value is not None and not _is_equation(relation, columns):
            yield replace(called, cells=(number,), inner=in_run > 0, worked=worked)
        in_run -= 1
        for side in relation.sides:
            if isinstance(side, Matrix):
                whole = replace(called, inner=side is not relation.matrix, of_variable=False)
                yield from _with_parts(_rows(side), whole, size)
                continue
            for matrix in side.matrices:
                factor = Quantity((), (line,), inner=True)
                yield from _with_parts(_rows(matrix), factor, size)
            listed = tuple(c for c in map(cell_of, side.arguments) if c.value is not None)
            if len(side.arguments) > 1 and listed:
                labels = called.labels | {label_of(side.function)}
                yield Quantity(listed, (line,), 1, labels, called.concepts, inner=number is EMPTY)


def _rows(matrix: Matrix) -> Rows:
    return [[*map(cell_of, row)] for row in matrix.rows]


def _called(line: Line, at: int, heading: Line | None, columns: Columns) -> Quantity:
    """With no numbers yet: what its own sides, the words before it or a heading call it."""
    relation, previous = line.relations[at], line.relations[at - 1] if at else None
    sides = [s for s in relation.equal if isinstance(s, Formula) and cell_of(s).value is None]
    texts = [side.function or side.text for side in sides]
    if previous and not previous.signs and isinstance(before := previous.sides[0], Formula):
        if texts and relation.start == previous.end + 1 and before.value is None:
            texts[0] = before.text + texts[0]
        elif not texts and before.names and stands_for(line, previous, relation):
            sides, texts = [before], [before.text]
    opening = line.relations[0]
    if at and not opening.signs and line.text[opening.end :].startswith(":"):
        texts.append(opening.sides[0].text)
    concepts = {each.concept for each in line.mentions if each.start <= relation.start}
    if at and any(each.matrix for each in line.relations[:at]):
        concepts = {each.concept for each in line.named_by(relation)}
    if heading and not concepts and len(heading.text) < 60:
        concepts = {each.concept for each in heading.mentions}
    variable = columns.find(sides[0].name) if sides and not sides[0].arguments else None
    own = variable is not None and (
        find_name(sides[0].name, columns.names) is not None or label_of(sides[0].name) == "x"
    )
    column = variable if own else columns.about(sides[0]) if sides else None
    labels = frozenset(map(label_of, texts)) - {""}
    return Quantity((), (line,), 1, labels, frozenset(concepts), column, of_variable=own)


def _is_equation(relation: Relation, columns: Columns) -> bool:
    """As the problem's own are, with variables still to be found."""
    first = relation.sides[0]
    return (
        isinstance(first, Formula)
        and not first.name
        and bool(first.names)
        and all(name in columns.names or label_of(name) == "x" for name in first.names)
    )


def _with_parts(rows: Rows, called: Quantity, size: int) -> Iterator[Quantity]:
    """The array, and each block, column and stretch of a row that is as large as a basis."""
    if all(len(row) == 1 for row in rows):
        rows = [[row[0] for row in rows]]
    height, width = len(rows), len(rows[0])
    cells = tuple(cell for row in rows for cell in row)
    if len(cells) != height * width:
        return
    given = tuple(cell for cell in cells if cell.value is not None)
    if len(given) == len(cells):
        yield replace(called, cells=cells, height=height)
    elif height == 1 and given and any(cell.blank for cell in cells):
        yield replace(called, cells=given)
    if height == 1 and size < width <= size + 2:
        stretches = (cells[left : left + size] for left in range(width - size + 1))
        whole = (each for each in stretches if all(cell.value is not None for cell in each))
        yield from (Quantity(each, called.lines, inner=True) for each in whole)
    elif height > 1 and (height, width) != (size, size):
        yield from _parts(rows, called.lines, size, ())


def _parts(
    rows: Rows, lines: tuple[Line, ...], size: int, heads: Sequence[Quantity]
) -> Iterator[Quantity]:
    part, width = Quantity((), lines, inner=True), len(rows[0])
    if not size <= len(rows) <= size + EXTRA_ROWS or width > 60:
        return
    if any(len(row) < width for row in rows):
        return
    for top in range(len(rows) - size + 1):
        for left in range(width):
            block = [cell for row in rows[top : top + size] for cell in row[left : left + size]]
            if size > 1 and left + size <= width and all(c.value is not None for c in block):
                yield replace(part, cells=tuple(block), height=size)
            column = [row[left] for row in rows[top : top + size]]
            if given := tuple(cell for cell in column if cell.value is not None):
                head = heads[left] if heads and top == len(rows) - size else part
                yield replace(head, cells=given, lines=lines)
    for row in (*rows[: len(rows) - size][:2], *rows[size:][-2:]):
        for left, cell in enumerate(row):
            stretch = tuple(row[left : left + size])
            if len(stretch) == size > 1 and all(each.value is not None for each in stretch):
                yield replace(part, cells=stretch)
            if cell.value is not None:
                yield replace(part, cells=(cell,))


def _in_table(
    table: Table, heading: Line | None, columns: Columns, size: int
) -> Iterator[Quantity]:
    heads: list[Quantity] = []
    pairs = zip(table.lines, table.grid, strict=False)
    for numeric, group in groupby(pairs, lambda pair: any(c.value is not None for c in pair[1])):
        lines, rows = zip(*group, strict=True)
        if not numeric:
            heading = lines[-1]
            heads = [_headed(cell.text, heading, columns) for cell in rows[-1]]
            continue
        for line, row in zip(lines, rows, strict=True):
            called = _headed(row[0].text if row[0].unreadable else "", line, columns)
            given = tuple(cell for cell in row if cell.value is not None)
            yield replace(called, cells=given, inner=len(rows) > 1)
            if len(rows) == 1 and heads:
                named = zip(heads, row, strict=True)
                yield from (replace(h, cells=(c,), lines=(line,)) for h, c in named if c in given)
        kept = [j for j in range(len(rows[0])) if any(r[j].value is not None for r in rows)]
        step = next((n for n in (size + 1, size) if n and len(rows) % n == 0), len(rows))
        for top in range(0, len(rows), step):
            block = [[row[j] for j in kept] for row in rows[top : top + step]]
            own = lines[top : top + step]
            cells = tuple(cell for row in block for cell in row)
            full = all(cell.value is not None for cell in cells)
            if full and len(block) == size > 1 and len(kept) in (1, size):
                title = rows[top][0].text if rows[top][0].unreadable else ""
                called = _headed(title or (heading.text if heading else ""), own[0], columns)
                yield replace(called, cells=cells, lines=own, height=len(kept), inner=False)
            if len(block) > 1:
                yield from _parts(block, own, size, [heads[j] for j in kept if heads])


def _headed(text: str, line: Line, columns: Columns) -> Quantity:
    concepts = frozenset(each.concept for each in mentions_in(text, line.language))
    column = find_name(tidy(text), columns.names)
    labels = frozenset({label_of(text)}) - {""}
    return Quantity((), (line,), 1, labels, concepts, column, True, column is not None)


def _subscripted(found: Sequence[Quantity], width: int) -> Iterator[Quantity]:
    """`y1 = 0, y2 = 3` as one vector. Variables that are not given may be zero."""
    runs: dict[str, list[dict[int, Quantity]]] = {}
    for each in found:
        if len(each.cells) == 1 and each.column is not None and each.labels:
            label = POINT if each.of_variable else min(each.labels, key=len)
            alike = runs.setdefault(label, [{}])
            if each.column in alike[-1]:
                alike.append({})
            alike[-1][each.column] = each
    for label, run in ((label, run) for label, alike in runs.items() for run in alike):
        size = width if label == POINT else len(run)
        if len(run) > 1 and max(run) < size:
            cells = tuple(run[j].cells[0] if j in run else read_cell("0") for j in range(size))
            lines = tuple(dict.fromkeys(each.lines[0] for each in run.values()))
            labels = frozenset({label} if len(run) == size else ())
            yield Quantity(cells, lines, 1, labels, inner=True, of_variable=label == POINT)
