"""LaTeX that a lecturer can edit. Its commands are defined in pages/definitions.tex."""

import textwrap
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import zip_longest

from pylatex import NoEscape, Tabular
from pylatex.base_classes import Environment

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
from templates.formats.frames import framed, override_for
from templates.formats.measure import LINE, size
from templates.formats.tex_inline import formula, guarded, inline
from templates.formats.tex_preamble import definitions
from templates.formats.tex_text import escape, escape_typed
from templates.formats.tikz import picture
from templates.inline import Text
from templates.look import Image

PADDED = r"\padded"
MARKS = {"pivot": r"\pivot", "wrong": r"\wrong", "carried": r"\carried", "struck": r"\struck"}


def render(document: Document, overrides: Mapping[str, str], *, shared: bool = False) -> str:
    """`shared` gives every document the same definitions, so that many can be set in one run."""
    body = _blocks(document.blocks)
    if document.tight:
        body = f"\\tightly\n\n{body}"
    # A lecturer's template may redefine any command, so it is given them all.
    whole = shared or override_for(document, "tex", overrides) is not None
    head = (document.course, document.title, document.subtitle, document.student_name)
    around = escape(" ".join((*head, document.student_id)))
    needed = definitions(body + around + (r"\showpicture" if document.look.logo else ""), whole)
    return framed(document, "tex", overrides, escape, _image, body=body, definitions=needed)


def _blocks(blocks: Sequence[Block]) -> str:
    written = ""
    blocks = tuple(as_printed(blocks))
    for block, following in zip_longest(blocks, blocks[1:]):
        written += _block(block)
        if isinstance(block, Paragraph) and isinstance(following, Display):
            written += "\n"  # A new paragraph would put an empty line above the formula.
        else:
            written += "\n\\keepwithnext\n\n" if paging.leads_in(block, following) else "\n\n"
    return written.rstrip()


def _block(block: Block) -> str:
    match block:
        case Heading(text, level, aside=aside):
            command = "questionheading" if level == 1 else "stepheading"
            return rf"\{command}{{{inline(text)}}}{{{escape(aside)}}}"
        case Paragraph(text):
            return _prose(text)
        case Bullets(items):
            lines = [
                rf"\item{{}} {item}" if item.startswith("[") else rf"\item {item}"
                for item in map(_prose, items)
            ]
            return _environment("itemize", lines) if lines else ""
        case Equations():
            parts = paging.parts(paging.as_table(block), paging.EQUATION_GAP)
            return "\n\n".join(_tabular(part, "equations") for part in parts)
        case Table():
            return "\n\n".join(_tabular(part, "tableau") for part in paging.parts(block))
        case Verbatim(typed):
            return _environment("typed", [*map(escape_typed, paging.typed_lines(typed))], indent="")
        case Box(text):
            return rf"\{'longstatement' if paging.is_long(text) else 'statement'}{{{_prose(text)}}}"
    return _set_apart(block)


def _set_apart(block: Listing | Display | Picture | NewPage | Link | Folded | Figure) -> str:
    assert not isinstance(block, Folded)
    match block:
        case Link(text, address):
            return rf"\weblink{{{address.encode().hex()}}}{{{escape(text)}}}{{{escape(address)}}}"
        case Listing(items):
            lines = [rf"\item[{escape(label)}] {_blocks(blocks)}" for label, blocks in items]
            return _environment("labelled", lines, indent="") if lines else ""
        case Display(maths) if (
            size(maths)[0] < LINE * 0.7 and size(maths)[1] < paging.PAGE_LINES / 2
        ):
            return rf"\[ {_by_rows(formula(maths))} \]"
        case Display(maths):
            return _environment("fitted", [rf"$\displaystyle {_by_rows(formula(maths))}$"])
        case Picture(image=Image() as image):
            return _environment("fitted", [_image(image, block.description)])
        case Picture():
            return _prose(block.stand_in)
        case NewPage():
            return r"\newpage"
    return _environment("fitted", picture(block).splitlines())


def _image(image: Image, description: str) -> str:
    return rf"\showpicture{{{image.width:.2f}cm}}{{{image.path}}}{{{escape(description)}}}"


@lru_cache(maxsize=1024)
def _prose(text: Text) -> str:
    return _folded(inline(text))


def _folded(source: str) -> str:
    """Short lines are easier to edit, and TeX refuses very long ones."""
    if len(source) <= 96 and source.isprintable() and r"\allowbreak" not in source:
        return source.rstrip(" ")
    lines = textwrap.wrap(source, 96, break_long_words=False, break_on_hyphens=False)
    return "\n".join(lines).replace(r"\allowbreak{}", "\\allowbreak\n")


def _by_rows(source: str) -> str:
    return " \\\\\n  ".join(map(_folded, source.split("\\\\ ")))


def _environment(name: str, lines: list[str], indent: str = "  ") -> str:
    built = Environment(data=[NoEscape("\n".join(indent + line for line in lines))])
    built.latex_name, built.content_separator = name, "\n"
    return str(built.dumps())


def _tabular(part: paging.Part, environment: str) -> str:
    table = part.table
    rule = "|" if table.boxed else ""
    columns = rule + "".join(
        (f"{letter.upper()}{{{width}em}}" if width else letter)
        + ("|" if number in table.rules_after_columns else rule)
        for number, (letter, width) in enumerate(
            zip(paging.alignments(table), part.widths, strict=True), 1
        )
    )
    rows = [[_cell(cell) for cell in row] for row in table.rows]
    widths = [min(max(map(len, column)), 18) for column in zip(*rows, strict=True)]
    lines = [r"\hline"] if table.boxed else []
    for number, row in enumerate(rows, 1):
        cells = (_folded(cell) if len(cell) > 200 else cell for cell in row)
        padded = [f" {cell:{width or ''}} " for cell, width in zip(cells, widths, strict=True)]
        lines.append("&".join(padded) + r"\\")
        if table.boxed or number in table.rules_after_rows:
            lines.append(r"\hline")
    built = Tabular(columns, [NoEscape("\n".join(lines))], width=len(widths))
    built.latex_name, built.content_separator = environment, "\n"
    return str(built.dumps())


@lru_cache(maxsize=4096)
def _cell(cell: Cell) -> str:
    written = inline(cell.text, display=True)
    width, lines = size(cell.text)
    if cell.highlight in MARKS:
        written = f"{MARKS[cell.highlight]}{{{written.replace(PADDED, '')}}}"
    elif lines > 1 and width > paging.NARROWEST_WRAPPED:
        written = rf"\fractionstrut {written}\fractionstrut"
    if cell.right:
        written += rf"\corrected{{{inline(cell.right, display=True).replace(PADDED, '')}}}"
    if cell.corner:
        written = rf"\cornered{{{inline(cell.corner)}}}{{{written}}}"
    if cell.highlight == "shaded":
        written = r"\shaded " + written
    return guarded(written)
