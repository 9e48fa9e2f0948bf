"""Web pages, such as the online text of an LMS."""

import re
from html.parser import HTMLParser
from xml.etree.ElementTree import Element, SubElement

from pivotmark.files.layout import finish, raised, table
from pivotmark.files.limits import NESTING, WORKING, within
from pivotmark.files.maths import mathml
from pivotmark.files.sheet import PICTURE, Budget

_EMPTY = frozenset({"br", "img", "hr", "meta", "link", "col", "input", "wbr"})
_BLOCKS = frozenset({"p", "div", "li", "hr", "caption", "h1", "h2", "h3", "h4", "h5", "h6"})
_CLOSES = {"td": ("td", "th"), "th": ("td", "th"), "tr": ("tr",), "p": ("p",), "li": ("li",)}
_LINE_BREAK = "\x03"  # Any run of these, from blocks that meet, makes one break.
# A second rendering of a formula, and a question as our answer sheet shows it.
_NOT_WORKING = ("katex-html", "pivotmark-question")


class _Tree(HTMLParser):
    """Builds a tree, closing the tags that HTML lets authors leave open."""

    def __init__(self) -> None:
        super().__init__()
        self.open = [Element("html")]

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        tag = tag.rpartition(":")[2] if tag != "o:p" else "span"
        self._close(_CLOSES.get(tag, ()), barrier="table")
        node = SubElement(self.open[-1], tag, {key: value or "" for key, value in attrs})
        if tag not in _EMPTY:
            self.open.append(node)
            within(len(self.open), NESTING, "levels of nesting")

    def handle_endtag(self, tag: str) -> None:
        self._close((tag.rpartition(":")[2] if tag != "o:p" else "span",), barrier="table")

    def handle_data(self, data: str) -> None:
        parent = self.open[-1]
        if len(parent):
            parent[-1].tail = (parent[-1].tail or "") + data
        else:
            parent.text = (parent.text or "") + data

    def _close(self, tags: tuple[str, ...], barrier: str) -> None:
        for depth in range(len(self.open) - 1, 0, -1):
            if self.open[depth].tag in tags:
                del self.open[depth:]
                return
            if self.open[depth].tag == barrier:
                return


def text(source: str) -> str:
    within(source.count("<"), WORKING.elements, "tags")
    tree = _Tree()
    try:
        tree.feed(source)
        tree.close()
    except AssertionError as error:  # How html.parser reports a malformed declaration.
        raise ValueError from error
    read = _read(tree.open[0], Budget(WORKING), keep_spaces=False)
    lines = re.sub(f"\n?{_LINE_BREAK}[ {_LINE_BREAK}]*", "\n", read)
    return finish(lines.replace("\xa0", " "))


def _read(node: Element, budget: Budget, keep_spaces: bool) -> str:
    if node.tag in ("script", "style", "title", "del") or node.get("class") in _NOT_WORKING:
        return ""
    if node.tag == "br":
        return "\n"
    if node.tag == "img":
        return node.get("data-equation-content") or f"\n{PICTURE}\n"
    if node.tag == "math":
        return mathml(node)
    if node.tag == "table":
        return _table(node, budget)
    keep_spaces = keep_spaces or node.tag == "pre"

    def spaced(words: str | None) -> str:
        return (words or "") if keep_spaces else re.sub(r"[ \n]+", " ", words or "")

    inside = spaced(node.text) + "".join(
        [_read(child, budget, keep_spaces) + spaced(child.tail) for child in node]
    )
    if node.tag == "pre":
        return f"\n{inside}\n"
    if node.tag in _BLOCKS:
        return _LINE_BREAK + inside.strip(" ") + _LINE_BREAK
    return raised(inside) if node.tag == "sup" else inside


def _table(node: Element, budget: Budget) -> str:
    rows: list[list[str]] = []
    covered_until: dict[int, int] = {}
    found = (
        row for child in node for row in ([child] if child.tag == "tr" else child.findall("tr"))
    )
    for number, row in enumerate(found):
        cells: list[str] = []
        for cell in row:
            while covered_until.get(len(cells), 0) > number:
                cells.append("")
            span = range(len(cells), len(cells) + _span(cell, "colspan"))
            within(span.stop, WORKING.columns, "columns")
            covered_until.update(dict.fromkeys(span, number + _span(cell, "rowspan")))
            cells += [_read(cell, budget, False).replace(_LINE_BREAK, "\n")] + [""] * (
                len(span) - 1
            )
        budget.spend(number, dict(enumerate(cells)))
        rows.append(cells)
    caption = "".join(_read(child, budget, False) for child in node.findall("caption"))
    everything = [cell for cells in rows for cell in cells]
    if len(everything) == 1 or any("\n\n" in cell and "\t" in cell for cell in everything):
        return caption + "\n" + "\n".join(everything) + "\n"  # A frame round other things.
    return caption + table(rows)


def _span(cell: Element, name: str) -> int:
    digits = re.match(r"[1-9]\d{0,8}", cell.get(name, ""))
    return int(digits[0]) if digits else 1
