"""Typst source for the default PDF engine. Its functions are defined in pages/definitions.typ."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import zip_longest

from templates.document import (
    Block,
    Box,
    Bullets,
    Cell,
    Display,
    Document,
    Equations,
    Folded,
    Heading,
    Link,
    Listing,
    NewPage,
    Paragraph,
    Picture,
    Table,
    Verbatim,
    as_printed,
)
from templates.figure import Figure
from templates.formats import paging
from templates.formats.frames import framed
from templates.formats.measure import LINE
from templates.formats.notation import visible
from templates.formats.resources import packaged
from templates.formats.typst_figure import drawing
from templates.formats.typst_inline import NOTHING, displayed, escape, formula, inline, quoted
from templates.look import Image

_ALIGNED = {"l": "& {}", "r": "{} &"}
SIDES = {"l": "left", "c": "center", "r": "right"}
# The built-in font has these letters but cannot join them, so a system font must come first.
DEVANAGARI = re.compile(r"[\u0900-\u097f]")
DEVANAGARI_FONTS = ("Nirmala UI", "Kohinoor Devanagari", "Noto Sans Devanagari", "Lohit Devanagari")


def render(document: Document, overrides: Mapping[str, str]) -> str:
    body = _blocks(document.blocks)
    if document.tight:
        body = f"#show: tightly\n\n{body}"
    definitions = packaged("formats/pages/definitions.typ").rstrip()
    head = (document.course, document.title, document.subtitle, document.student_name)
    if DEVANAGARI.search("".join((body, *head))):
        fonts = ", ".join(map(quoted, DEVANAGARI_FONTS))
        definitions += f'\n#show regex("[\\u{{0900}}-\\u{{097f}}]+"): set text(font: ({fonts}))'
    return framed(document, "typ", overrides, escape, _image, body=body, definitions=definitions)


def _blocks(blocks: Sequence[Block], label: str = "") -> str:
    """`label` is markup to start the first block with."""
    written = []
    blocks = tuple(as_printed(blocks))
    for block, following in zip_longest(blocks, blocks[1:]):
        markup, label = label + _block(block), ""
        sticks = paging.leads_in(block, following)
        written.append(f"#block(sticky: true)[{markup}]" if sticks else markup)
    return "\n\n".join(written) or label


def _block(block: Block) -> str:
    match block:
        case Heading(text, level, aside=aside):
            function = "question-heading" if level == 1 else "step-heading"
            return f"#{function}[{inline(text)}][{escape(aside)}]"
        case Paragraph(text):
            return inline(text)
        case Bullets(items):
            return f"#list({', '.join(f'[{inline(item)}]' for item in items)})"
        case Equations():
            parts = paging.parts(paging.as_table(block), paging.EQUATION_GAP)
            return "\n\n".join(_display(part, "equations") for part in parts)
        case Table():
            return "\n\n".join(_display(part, "tableau") for part in paging.parts(block))
        case Verbatim(typed):
            lines = quoted("\n".join(paging.typed_lines(typed)))
            return f"#raw(block: true, {lines})"
        case Box(text):
            return f"#statement(breakable: {str(paging.is_long(text)).lower()})[{inline(text)}]"
    return _set_apart(block)


def _set_apart(block: Listing | Display | Picture | NewPage | Link | Folded | Figure) -> str:
    assert not isinstance(block, Folded)
    match block:
        case Link(text, address):
            return f"#link({quoted(address)}, text(fill: ink.blue, underline[{escape(text)}]))"
        case Listing(items):
            insides = (
                _blocks(blocks, f"#hanging-label[{escape(label)}];") for label, blocks in items
            )
            return "\n".join(f"#list-item[{inside}]" for inside in insides)
        case Display(maths):
            return f"#displayed(fit({displayed(maths)}))"
        case Picture(image=Image() as image):
            return f"#displayed(fit[{_image(image, block.description)}])"
        case Picture():
            return escape(block.stand_in)
        case NewPage():
            return "#pagebreak(weak: true)"
    return drawing(block)


def _image(image: Image, description: str) -> str:
    """Typst is given no files to read, so the picture travels inside a drawing."""
    size = f"width='{image.width * 100:.2f}' height='{image.height * 100:.2f}'"
    inside = f"<image {size} preserveAspectRatio='none' href='{image.address}'/>"
    svg = f"<svg xmlns='http://www.w3.org/2000/svg' {size}>{inside}</svg>"
    alternative = quoted(visible(description))
    return f'#image(bytes("{svg}"), width: {image.width:.2f}cm, alt: {alternative})'


def _display(part: paging.Part, style: str) -> str:
    table = part.table
    needs_grid = (
        table.boxed
        or any(part.widths)
        or any(cell.corner or cell.highlight == "shaded" for row in table.rows for cell in row)
    )
    written = _grid(part, style) if needs_grid else _matrix(table, style)
    # Measuring costs as much as setting, so it is spared where there is plainly room.
    roomy = part.width < 0.85 * LINE and part.lines <= paging.PAGE_LINES
    return f"#displayed({written})" if roomy else f"#displayed(fit({written}))"


def _numbers(numbers: list[int]) -> str:
    return "(" + "".join(f"{number}," for number in numbers) + ")"


def _matrix(table: Table, style: str) -> str:
    """A matrix is set several times faster than a grid, and faster still for each `&` spared."""
    sides = paging.alignments(table)
    usual = "r" if set(sides) <= _ALIGNED.keys() else "c"
    forms = ["{}" if side == usual else _ALIGNED.get(side, "{}") for side in sides]
    rows = ";\n  ".join(_matrix_row(row, forms) for row in table.rows)
    across = _numbers([at for at in table.rules_after_rows if 0 < at <= len(table.rows)])
    down = _numbers([at for at in table.rules_after_columns if 0 < at <= len(sides)])
    return f"$ {style}(side: #{SIDES[usual]}, across: #{across}, down: #{down},\n  {rows};) $"


def _matrix_row(row: Sequence[Cell], forms: Sequence[str]) -> str:
    """An empty string takes time to set, so only the last cell, which must be there, has one."""
    entries = [_entry(cell) for cell in row]
    return ", ".join(
        "" if entry == NOTHING and at < len(row) else form.format(entry)
        for at, (form, entry) in enumerate(zip(forms, entries, strict=True), 1)
    )


@lru_cache(maxsize=4096)
def _entry(cell: Cell) -> str:
    written = formula(cell.text)
    if cell.highlight:
        written = f"#{cell.highlight}(${written.strip()}$);"
    return f"{written} #corrected(${formula(cell.right).strip()}$);" if cell.right else written


def _grid(part: paging.Part, style: str) -> str:
    table = part.table
    columns = "".join(f"{width}em + {style}-gap, " if width else "auto, " for width in part.widths)
    level = "top" if any(part.widths) else "horizon"
    sides = "".join(f"{SIDES.get(side, 'center')} + {level}, " for side in paging.alignments(table))
    lines = [
        f"columns: ({columns}), align: ({sides}), stroke: {'rule' if table.boxed else 'none'}",
        *(f"grid.hline(y: {at}, stroke: rule)" for at in table.rules_after_rows),
        *(
            f"grid.vline(x: {at}, stroke: rule)"
            for at in table.rules_after_columns
            if at <= len(part.widths)
        ),
        *(", ".join(map(_cell, row)) for row in table.rows),
    ]
    return f"{style}-grid(\n  " + ",\n  ".join(lines) + ")"


def _cell(cell: Cell) -> str:
    written = f"[{inline(cell.text, display=True)}]"
    if cell.highlight and cell.highlight != "shaded":
        written = f"{cell.highlight}({written})"
    if cell.right:
        written = f"{written} + corrected([{inline(cell.right, display=True)}])"
    if cell.corner:
        written = f"cornered([{inline(cell.corner)}], {written})"
    return f"shaded({written})" if cell.highlight == "shaded" else written
