"""A student's table as it was read, with each mistake marked and the right value beside it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from grader.records import Finding, ReadTable
from templates.document import Cell, Highlight, Table
from templates.inline import Inline, Math, Text

# A row and a column, counted from 0. The labels stand at -1.
Place = tuple[int, int]
LABEL = -1

# No leading zeros, which a subscript or a fraction might not show as they were typed.
_NUMBER = r"(0|[1-9][0-9]{0,8})(/[1-9][0-9]{0,8})?"
_NUMBER_OR_NAME = re.compile(rf"-?{_NUMBER}|[A-Za-z][1-9][0-9]?'{{0,2}}")
_INVERSE = re.compile(r"B\^-1(.*)")


@dataclass(frozen=True)
class _Mark:
    highlight: Highlight | None = None
    right: str = ""


def marked_table(table: ReadTable, findings: Sequence[Finding]) -> Table:
    # Later marks replace earlier ones, so a cell that is both carried and wrong is shown as wrong.
    in_order = sorted(findings, key=lambda each: each.kind != "carried")
    marks = dict(pair for each in in_order for pair in _marks(table, each))
    if table.layout == "model":
        return _model(table, marks)
    width = max(map(len, (table.columns, *table.cells)))

    def row(at: int, label: Text, texts: Sequence[str]) -> tuple[Cell, ...]:
        shown = [label, *map(_as_typed, texts), *[""] * (width - len(texts))]
        return tuple(_cell(text, marks.get((at, j))) for j, text in enumerate(shown, LABEL))

    pairs = enumerate(zip(table.rows, table.cells, strict=False))
    body = tuple(row(at, _label(label), texts) for at, (label, texts) in pairs)
    if table.layout == "list":
        return Table(body, rules_after_rows=(), rules_after_columns=(1,), align="r")
    return Table((row(LABEL, table.corner, table.columns), *body), rules_after_columns=(1,))


def _marks(table: ReadTable, finding: Finding) -> Iterator[tuple[Place, _Mark]]:
    """A cell is crossed only if it holds what the finding is about. Otherwise it is shaded."""
    if finding.kind not in ("slip", "choice", "conclusion", "carried", "unreadable"):
        return
    i = _row_of(table, finding)
    j = table.columns.index(finding.column) if finding.column in table.columns else LABEL
    if (i, j) == (LABEL, LABEL):
        return
    is_term = table.layout == "model" and finding.written is None and LABEL not in (i, j)
    if finding.kind == "choice" and not is_term and (better := _better_pivot(table, finding, i, j)):
        yield (i, j), _Mark("wrong")
        yield better, _Mark("pivot")
    elif finding.kind != "unreadable" and (
        is_term or _holds(_text_at(table, i, j), finding.written)
    ):
        highlight: Highlight = "carried" if finding.kind == "carried" else "wrong"
        yield (i, j), _Mark(highlight, finding.expected or "")
    elif finding.kind != "carried":
        yield (i, j), _Mark("shaded")


def _row_of(table: ReadTable, finding: Finding) -> int:
    """Rows may share a label, as the two objective rows of a first phase do."""
    alike = [i for i, label in enumerate(table.rows[: len(table.cells)]) if label == finding.row]
    holding = (i for i in alike if finding.written in table.cells[i])
    return next(holding, alike[0] if alike else LABEL)


def _better_pivot(table: ReadTable, finding: Finding, i: int, j: int) -> Place | None:
    """The label of the row that should have left, or of the column that should have entered."""
    if finding.written is not None or LABEL in (i, j):
        return None
    if finding.expected in table.rows:
        return table.rows.index(finding.expected), LABEL
    if finding.expected in table.columns:
        return LABEL, table.columns.index(finding.expected)
    return None


def _text_at(table: ReadTable, i: int, j: int) -> str:
    if i == LABEL:
        return table.columns[j]
    if j == LABEL:
        return table.rows[i]
    return table.cells[i][j] if j < len(table.cells[i]) else ""


def _holds(text: str, written: str | None) -> bool:
    """A cell may hold more, as `7 (40)` holds a cost and an amount."""
    if not written:
        return written == text
    return bool(re.search(rf"(?<![\w./-]){re.escape(written)}(?![\w./])", text))


def _model(table: ReadTable, marks: dict[Place, _Mark]) -> Table:
    """An objective, constraints and signs, written out. A wrong term has the right one by it."""
    count, last = len(table.columns) - 2, len(table.rows) - 1
    names, relation, side = table.columns[:count], count, count + 1
    rows = []
    for i, (label, texts) in enumerate(zip(table.rows, table.cells, strict=True)):
        cells: list[Cell] = []
        for j, name in enumerate(names):
            mark, is_first = marks.get((i, j), _Mark()), not any(cell.text for cell in cells)
            if i == last:
                right = _sign(name, mark.right) if mark.right else ""
                cells.append(Cell(_sign(name, texts[j]), mark.highlight, right=right))
            elif texts[j] != "0" or mark.highlight or (is_first and j == count - 1):
                right = _term(mark.right, name, is_first) if mark.right else ""
                cells.append(Cell(_term(texts[j], name, is_first), mark.highlight, right=right))
            else:
                cells.append(Cell())
        between = _cell(_as_typed(texts[relation]), marks.get((i, relation)))
        end = _cell(_as_typed(texts[side]), marks.get((i, side)))
        start = _cell(label, marks.get((i, LABEL)))
        if i == 0:
            plus = Cell("+" if texts[side] else "")
            rows.append((start, between, *cells, plus, end))
        else:
            rows.append((start, Cell(), *cells, between, end))
    return Table(tuple(rows), (), (1,), align="lr" + "r" * count + "cr")


def _term(coefficient: str, name: str, is_first: bool) -> Text:
    size = coefficient.removeprefix("-")
    sign = "- " if size != coefficient else "" if is_first else "+ "
    if not re.fullmatch(_NUMBER, size):
        return f"{sign}{size} ", _as_typed(name)
    factor = "" if size == "1" else f"({size})" if "/" in size else size
    if _NUMBER_OR_NAME.fullmatch(name):
        return Math(f"{sign}{factor}{name}")
    return Math(f"{sign}{factor}"), f" {name}"


def _sign(name: str, sign: str) -> Text:
    if _NUMBER_OR_NAME.fullmatch(name) and sign in ("≤ 0", "≥ 0"):
        return Math(f"{name} {sign}")
    return _as_typed(name), f" {sign}"


def _cell(text: Text, mark: _Mark | None) -> Cell:
    return Cell(text, mark.highlight, right=_as_typed(mark.right)) if mark else Cell(text)


def _label(text: str) -> Text:
    inverse = _INVERSE.fullmatch(text)
    return (Math("B^{-1}"), inverse[1]) if inverse else _as_typed(text)


def _as_typed(text: str) -> Inline:
    return Math(text) if _NUMBER_OR_NAME.fullmatch(text) or text in ("≤", "=", "≥") else text
