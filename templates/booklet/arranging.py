"""Where each box and label of a form stands. No size depends on what the model answer writes."""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from templates.booklet.fields import Field, Slot
from templates.booklet.form import Answer, Form, Ruled, Table
from templates.booklet.panels import Label, Panel, alone, beside, label, runs, stacked, wrapped
from templates.inline import Math, Strong, Text
from templates.sheet import Blank, Hint, Matrix, Phrase, Piece, Span, Terms, Ticks, Vector

WIDTH, TALLEST = 510.0, 440.0
BOX_HEIGHT, TICK_SIZE, LINE_HEIGHT = 34.0, 17.0, 26.0
# A table has the widest of these boxes that fit across the page.
BOX_WIDTHS = (60.0, 56.0, 52.0, 48.0, 44.0, 41.0, 38.0, 35.0, 32.0)
NARROWEST_IN_A_PAIR, ANSWER_WIDTH, FORMULA_WIDTH = 41.0, 60.0, 96.0
LONGEST_HEADING, LONGEST_CAPTION = 64.0, 330.0
MARK_WIDTH = 3.0
GAP, PHRASE_GAP, TABLE_GAP = 3.0, 14.0, 18.0

_SYMBOLS = {"zj-cj": "z_j - c_j", "cj": "c_j", "cB": "c_B", "xB": "x_B", "x*": "x^*"}
_WORD = re.compile(r"\b(?!lambda|theta)[a-zA-Z]{3,}|\bto\b|[^\x00-\x7f]")


def arranged(form: Form) -> Iterator[Hint | Panel]:
    for is_table, group in groupby(form.contents, lambda each: isinstance(each, Table)):
        contents = list(group)
        if is_table:
            yield from _tables([each for each in contents if isinstance(each, Table)], form.key)
        for each in contents:
            if isinstance(each, Answer):
                yield from _answer(each, form.key)
            elif isinstance(each, Ruled):
                yield from _ruled(each)
            elif isinstance(each, Hint):
                yield each


def shown(text: str) -> Text:
    """Words stay words, and the rest is mathematics."""
    text = text.strip().replace("×", "*")
    if _WORD.search(text):
        return text.replace("->", "→").replace("*", "×")
    return Math(_SYMBOLS.get(text, text.replace("^-1", "^{-1}")))


def _tables(tables: Sequence[Table], key: str) -> Iterator[Panel]:
    for _, group in groupby(tables, lambda each: each.grid):
        alike = list(group)
        widths = {box: sum(_columns(_cells(alike[0], box))) for box in BOX_WIDTHS}
        gaps, half = GAP * (len(alike[0].grid.rows[0]) - 1), (WIDTH - TABLE_GAP) / 2
        paired = [b for b in BOX_WIDTHS if b >= NARROWEST_IN_A_PAIR and widths[b] + gaps <= half]
        fitting = [box for box in BOX_WIDTHS if widths[box] + gaps <= WIDTH]
        box = (paired if len(alike) > 1 and paired else fitting or [NARROWEST_IN_A_PAIR])[0]
        panels = [panel for table in alike for panel in _table(table, box, key)]
        yield from wrapped(panels, WIDTH, TABLE_GAP)


def _cells(table: Table, box: float) -> list[list[Panel]]:
    def cell(i: int, j: int, text: str) -> Panel:
        if field := table.fields.get((i, j)):
            lines = _lines(field, box, WIDTH / 2, GAP)
            panel = stacked(lines, GAP)
            # A cell of several lines stands further from the next than its lines do.
            return panel.centred_in(panel.width, panel.height + 2 * GAP * (len(lines) - 1))
        return label(shown(text), LONGEST_HEADING if j == 0 else box) if text else Panel()

    return [[cell(i, j, e) for j, e in enumerate(row)] for i, row in enumerate(table.grid.rows)]


def _columns(cells: Sequence[Sequence[Panel]]) -> list[float]:
    return [max(cell.width for cell in column) for column in zip(*cells, strict=True)]


def _table(table: Table, box: float, key: str) -> Iterator[Panel]:
    """One that is too large for a page comes in pieces, each with the printed headings."""
    cells, top = _cells(table, box), table.grid.heading_rows
    widths, heights = _columns(cells), [max(cell.height for cell in row) for row in cells]
    title = label(Strong(f"Q{key}, {table.label}"), WIDTH, "left")
    bands = runs(widths[1:], WIDTH - widths[0] - GAP, GAP)
    for lower, rows in enumerate(runs(heights[top:], TALLEST, GAP)):
        for further, columns in enumerate(bands):
            lines = []
            for i in [*range(top), *(top + at for at in rows)]:
                line = []
                for j in [0, *(1 + at for at in columns)]:
                    is_repeat = (lower and i < top) or (further and j == 0)
                    cell = Panel() if is_repeat and (i, j) in table.fields else cells[i][j]
                    line.append(cell.centred_in(widths[j], heights[i]))
                lines.append(beside(line, GAP))
            yield stacked([title, *lines], GAP)


def _answer(answer: Answer, key: str) -> Iterator[Panel]:
    # It may stand on a later page than its question.
    words = answer.prompt.label.replace("Answer:", f"Answer to Q{key}:")
    heading = label(Strong(words) if words.endswith(":") else shown(words), LONGEST_CAPTION, "left")
    lines = _lines(answer.field, ANSWER_WIDTH, WIDTH, PHRASE_GAP)
    if len(lines) == 1 and heading.width + PHRASE_GAP + lines[0].width <= WIDTH:
        yield beside([heading, *lines], PHRASE_GAP / 2)
        return
    if words:
        lines[0] = stacked([heading, lines[0]], GAP)
    for run in runs((each.height for each in lines), TALLEST / 3, 2 * GAP):
        yield stacked([lines[at] for at in run], 2 * GAP)


def _ruled(space: Ruled) -> Iterator[Panel]:
    words, lines = space.prompt.label, math.ceil(space.prompt.lines / len(space.slots))
    for at, slot in enumerate(space.slots):
        frame = alone(slot, WIDTH, max(lines, 2) * LINE_HEIGHT)
        if words and not at:
            frame = stacked([label(Strong(words), WIDTH, "left"), frame], GAP)
        yield frame


def _lines(field: Field, box: float, room: float, gap: float) -> list[Panel]:
    slots, lines = iter(field.slots), []
    for line in field.boxes:
        phrases = [panel for each in line for panel in _phrase(each, slots, box, room)]
        lines += wrapped(phrases, room, gap) or [Panel(0, GAP)]
    return lines


def _phrase(phrase: Phrase, slots: Iterator[Slot], box: float, room: float) -> list[Panel]:
    return wrapped([each for piece in phrase for each in _piece(piece, slots, box)], room, GAP)


def _piece(piece: Piece, slots: Iterator[Slot], box: float) -> list[Panel]:
    """Its parts, between which a line may break."""

    def blank(width: float) -> Panel:
        return alone(next(slots), width, BOX_HEIGHT)

    match piece:
        case Blank(wide):
            return [blank(FORMULA_WIDTH if wide else box)]
        case Ticks(options, captions):
            return [_tick(next(slots), caption) for caption in captions or options]
        case Terms(variables):
            after = [*(f"{name} +" for name in variables[:-1]), variables[-1]]
            return [beside([blank(NARROWEST_IN_A_PAIR), _words(each)], GAP) for each in after]
        case Vector(size):
            entries = [beside([_words("," if at else "("), blank(box)], GAP) for at in range(size)]
            return [*entries, _words(")")]
        case Span(name):
            return [beside([blank(box), _words(f"<= {name} <="), blank(box)], GAP)]
        case Matrix(rows, columns):
            width = min(box, WIDTH / columns - GAP)
            lines = [beside([blank(width) for _ in range(columns)], GAP) for _ in range(rows)]
            return [stacked(lines, GAP)]
    return [_words(piece)] if piece.strip() else []


def _tick(slot: Slot, caption: str) -> Panel:
    tick = alone(slot, TICK_SIZE, TICK_SIZE)
    return beside([tick, _words(caption), Panel(2 * GAP)], GAP) if caption else tick


def _words(text: str) -> Panel:
    if text in ("[", "]", "(", ")", ","):
        return alone(Label(text), MARK_WIDTH, TICK_SIZE)
    return label(shown(text), LONGEST_CAPTION, "left")
