"""HTML, as a whole page or as a fragment for another page. It loads nothing from outside."""

from collections.abc import Iterable, Mapping
from functools import lru_cache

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
)
from templates.figure import Figure
from templates.formats.mathml import displayed, escape, inline
from templates.formats.measure import size
from templates.formats.paging import NARROWEST_WRAPPED, alignments, as_table, squared
from templates.formats.resources import packaged
from templates.formats.svg import svg
from templates.look import Image

STYLESHEET = packaged("formats/pages/document.css")
# The signs are text rather than style, so that they survive an LMS that drops the stylesheet.
MARKED = {
    "pivot": '<b class="pm-pivot" title="pivot">{}</b>',
    "wrong": '<span class="pm-wrong" title="wrong"><u>{}</u><sup>×</sup></span>',
    "carried": '<span class="pm-carried" title="from an earlier slip">{}<sup>†</sup></span>',
    "struck": '<s class="pm-struck">{}</s>',
}


def render(document: Document, overrides: Mapping[str, str]) -> str:
    from templates.formats.frames import framed

    body = fragment(document.blocks)
    return framed(document, "html", overrides, escape, _image, body=body, definitions=STYLESHEET)


def fragment(blocks: Iterable[Block]) -> str:
    """The blocks in one element, which STYLESHEET styles without touching the page around it."""
    return "\n".join(('<div class="pm">', *map(_block, blocks), "</div>"))


def _block(block: Block) -> str:
    match block:
        case Heading(text, level, aside=aside):
            tag = "h2" if level == 1 else "h3"
            margin = f' <span class="pm-aside">{escape(aside)}</span>' if aside else ""
            return f"<{tag}><span>{inline(text)}</span>{margin}</{tag}>"
        case Paragraph(text):
            return f"<p>{inline(text)}</p>"
        case Bullets(items):
            return f"<ul>{''.join(f'<li>{inline(item)}</li>' for item in items)}</ul>"
        case Equations():
            return _table(as_table(block), 'class="pm-equations" role="presentation"')
        case Table(boxed=boxed):
            return _table(block, 'class="pm-table pm-boxed"' if boxed else 'class="pm-table"')
        case Verbatim(typed):
            return f"<pre>\n{escape(typed)}</pre>"
        case Box(text):
            return f'<p class="pm-box">{inline(text)}</p>'
    return _to_open(block) if isinstance(block, Link | Folded) else _set_apart(block)


def _to_open(block: Link | Folded) -> str:
    if isinstance(block, Link):
        return f'<p><a href="{escape(block.address)}" rel="noreferrer">{escape(block.text)}</a></p>'
    inside = "\n".join(map(_block, block.blocks))
    return f"<details><summary>{inline(block.summary)}</summary>\n{inside}</details>"


def _set_apart(block: Listing | Display | Picture | NewPage | Figure) -> str:
    match block:
        case Listing(items):
            return _listing(items)
        case Display(formula):
            return f'<div class="pm-scroll">{displayed(formula)}</div>'
        case Picture(image=Image() as image):
            return f"<figure>{_image(image, block.description)}</figure>"
        case Picture():
            return f"<p>{escape(block.stand_in)}</p>"
        case NewPage():
            return '<div class="pm-new-page"></div>'
    return f"<figure>{svg(block)}</figure>"


def _listing(items: tuple[tuple[str, tuple[Block, ...]], ...]) -> str:
    first = items[0][0] if items else ""
    insides = [(label, "".join(map(_block, blocks))) for label, blocks in items]
    if not first:
        return f"<blockquote>{''.join(inside for _, inside in insides)}</blockquote>"
    if first != "•" and not first[0].isdigit():
        lettered = (f"<dt>{escape(label)}</dt><dd>{inside}</dd>" for label, inside in insides)
        return f"<dl>{''.join(lettered)}</dl>"
    if first == "•":
        return f"<ul>{''.join(f'<li>{inside}</li>' for _, inside in insides)}</ul>"
    numbered = (f'<li value="{escape(label[:-1])}">{inside}</li>' for label, inside in insides)
    return f"<ol>{''.join(numbered)}</ol>"


def _image(image: Image, description: str) -> str:
    pixels = round(image.width / 2.54 * 96)
    return f'<img src="{image.address}" alt="{escape(description)}" width="{pixels}">'


def _table(table: Table, attributes: str) -> str:
    sides = alignments(table)
    rows = []
    for number, row in enumerate(squared(table).rows, 1):
        tag = "th" if number == 1 and 1 in table.rules_after_rows else "td"
        cells = "".join(
            _cell(cell, tag, sides[at], at + 1 in table.rules_after_columns)
            for at, cell in enumerate(row)
        )
        opening = '<tr class="pm-rule">' if number in table.rules_after_rows else "<tr>"
        rows.append(f"{opening}{cells}</tr>\n")
    return f'<div class="pm-scroll"><table {attributes}>\n{"".join(rows)}</table></div>'


@lru_cache(maxsize=4096)
def _cell(cell: Cell, tag: str, side: str, ruled: bool) -> str:
    tag = tag if cell.text else "td"
    wanted = {
        f"pm-{side}": side in "lr",
        "pm-rule": ruled,
        "pm-shaded": cell.highlight == "shaded",
        "pm-long": size(cell.text)[0] > NARROWEST_WRAPPED,
    }
    classes = " ".join(name for name, applies in wanted.items() if applies)
    content = MARKED.get(cell.highlight or "", "{}").format(inline(cell.text, display=True))
    if cell.right:
        right = inline(cell.right, display=True)
        content += f' <span class="pm-right" title="the right value">→ {right}</span>'
    if cell.corner:
        corner = f'<div class="pm-corner"><small>{inline(cell.corner)}</small></div>'
        content = corner + (content or "&#160;")
    return f'<{tag} class="{classes}">{content}</{tag}>' if classes else f"<{tag}>{content}</{tag}>"
