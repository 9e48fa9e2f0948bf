"""Plain text for a terminal. Mathematics stays much as it was typed."""

import re
import textwrap
from collections.abc import Mapping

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
from templates.formats import text_maths
from templates.formats.notation import tree_of, visible
from templates.formats.paging import alignments, as_table, squared
from templates.inline import Latex, Math, Text, pieces

WIDTH = 88
MARKED = {
    "pivot": "[{}]",
    "shaded": "{}*",
    "wrong": "{} (!)",
    "carried": "{} (c)",
    "struck": "~{}~",
}
PLAINER = {"//": "/", "div": "÷", "up": "^", "down": "v", "dash": "-", "partial": "d"}
_UNPLAIN = re.compile(r'"([^"]*)"|//|(?<![^\W\d])(?:div|up|down|dash|partial)(?!\w)')
# Holds short mathematics together while lines are wrapped.
_TIE = "\x00"


def render(document: Document, overrides: Mapping[str, str]) -> str:
    """Plain text has no page, so there is nothing to override."""
    student = " ".join(filter(None, (document.student_name, document.student_id)))
    head = "\n".join(filter(None, (document.course, document.title, document.subtitle, student)))
    body = map(_block, as_printed(document.blocks))
    return "\n\n".join(filter(None, (visible(head), *body))) + "\n"


def plain(text: Text, tie: str = " ") -> str:
    return "".join(
        _maths(piece, tie)
        if isinstance(piece, Math)
        else visible(piece if isinstance(piece, str) else piece.text)
        for piece in pieces(text)
    )


def _maths(maths: Math, tie: str) -> str:
    if isinstance(maths, Latex):
        source = text_maths.one_line(tree_of(maths))
    else:
        source = _UNPLAIN.sub(lambda found: PLAINER.get(found[0], found[1]), visible(maths.source))
    return source.replace(" ", tie) if len(source) < WIDTH // 2 else source


def _wrapped(text: Text, width: int = WIDTH) -> list[str]:
    return [
        line.replace(_TIE, " ")
        for typed in plain(text, _TIE).splitlines()
        for line in textwrap.wrap(typed, width, break_on_hyphens=False) or [""]
    ]


def _block(block: Block) -> str:
    match block:
        case Heading():
            return _heading(block)
        case Paragraph(text):
            return "\n".join(_wrapped(text))
        case Bullets(items):
            return "\n".join("- " + "\n  ".join(_wrapped(item, WIDTH - 2)) for item in items)
        case Equations():
            return _table(as_table(block), " ")
        case Table():
            return _table(block, "  ")
        case Verbatim(typed):
            return textwrap.indent(visible(typed).rstrip(), "    ")
        case Box(text):
            lines = _wrapped(text, WIDTH - 4)
            width = max(map(len, lines), default=0)
            edge = f"+{'-' * (width + 2)}+"
            return "\n".join((edge, *(f"| {line:<{width}} |" for line in lines), edge))
    return _set_apart(block)


def _set_apart(block: Listing | Display | Picture | NewPage | Link | Folded | Figure) -> str:
    assert not isinstance(block, Folded)
    if isinstance(block, Link):
        return f"{visible(block.text)}:\n{block.address}"
    match block:
        case Listing(items):
            return "\n".join(_item(label.replace("•", "-"), blocks) for label, blocks in items)
        case Display(Latex() as formula):
            return textwrap.indent("\n".join(text_maths.displayed(tree_of(formula))), "    ")
        case Display(formula):
            return f"    {plain(formula)}"
        case Picture():
            return "\n".join(_wrapped(block.stand_in))
        case NewPage():
            return ""
    return "\n".join(_wrapped(f"[Figure: {block.description}]"))


def _item(label: str, blocks: tuple[Block, ...]) -> str:
    margin = f"{label or ' '} "
    inside = textwrap.indent("\n".join(map(_block, as_printed(blocks))), " " * len(margin))
    return margin + inside[len(margin) :]


def _heading(heading: Heading) -> str:
    title = plain(heading.text)
    line = f"{title}  {heading.aside:>{max(WIDTH - len(title) - 2, 1)}}".rstrip()
    return f"{line}\n{('=' if heading.level == 1 else '-') * min(len(title), WIDTH)}"


def _cell(cell: Cell) -> str:
    text = MARKED.get(cell.highlight or "", "{}").format(" ".join(plain(cell.text).split()))
    if cell.right:
        text += f" -> {plain(cell.right)}"
    return f"{text} ({plain(cell.corner)})".lstrip() if cell.corner else text


def _table(table: Table, gap: str) -> str:
    rows = [[_cell(cell) for cell in row] for row in squared(table).rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    sides = [{"l": "<", "r": ">"}.get(letter, "^") for letter in alignments(table)]
    ruled = [table.boxed or at in table.rules_after_columns for at in range(1, len(widths))]

    def joined(cells: list[str], at_rule: str, elsewhere: str) -> str:
        joints = ["", *(at_rule if rule else elsewhere for rule in ruled)]
        return "  " + "".join(joint + cell for joint, cell in zip(joints, cells, strict=False))

    lines = []
    for number, row in enumerate(rows, 1):
        cells = [
            f"{c:{side}{width or ''}}" for c, side, width in zip(row, sides, widths, strict=True)
        ]
        lines.append(joined(cells, " | ", gap).rstrip())
        if number in table.rules_after_rows or (table.boxed and number < len(rows)):
            lines.append(joined(["-" * width for width in widths], "-+-", "-" * len(gap)))
    return "\n".join(lines)
