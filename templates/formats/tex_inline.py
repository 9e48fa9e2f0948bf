"""Running text and mathematics in LaTeX."""

import re
from functools import lru_cache

from pylatex import Matrix, NoEscape, Tabular

from templates.formats import maths_tree as tree
from templates.formats.measure import may_overflow, row_lines, row_width, stretches
from templates.formats.notation import tree_of
from templates.formats.paging import NARROWEST_WRAPPED
from templates.formats.symbols import (
    ALPHABETS,
    CLOSING,
    LARGE,
    LATEX_FUNCTIONS,
    OPENING,
    OPERATORS,
    RELATIONS,
    TEX,
)
from templates.formats.tex_text import escape
from templates.inline import Inline, Math, Strong, Styled, Text, pieces

LONG_LIST = 14
# Parts the rows of a matrix that holds fractions.
TALL_ROW = r"\rule[-7pt]{0pt}{18pt}"
GAPS = {0: "{}", 0.17: r"\,", 0.22: r"\:", 0.28: r"\;", 0.33: r"\;", 1: r"\quad ", 2: r"\qquad "}


def inline(text: Text, display: bool = False) -> str:
    """`display` sets fractions at full size."""
    return "".join(_piece(piece, display) for piece in pieces(text))


def formula(maths: Math) -> str:
    """Without the signs that open and close mathematics."""
    return _row(tree_of(maths)).replace(r"\allowbreak ", " ")


def _piece(piece: Inline, display: bool) -> str:
    if isinstance(piece, Math):
        return _maths(piece, display)
    if isinstance(piece, Styled):
        written = escape(piece.text)
        styles = {"texttt": piece.code, "textit": piece.italic, "textbf": piece.bold}
        for command, wanted in styles.items():
            written = rf"\{command}{{{written}}}" if wanted else written
        return written
    return rf"\textbf{{{escape(piece.text)}}}" if isinstance(piece, Strong) else escape(piece)


@lru_cache(maxsize=4096)
def _maths(maths: Math, display: bool) -> str:
    row = tree_of(maths)
    if not row:
        return ""
    written = f"${_row(row, display)}$"
    if may_overflow(row):
        written = rf"\fit{{{written}}}"
    # A long formula stays out of a box, so that it can still be broken into lines.
    pads = display and row_lines(row) > 1 and row_width(row) <= NARROWEST_WRAPPED
    return rf"\padded{{{written}}}" if pads else written


def _row(row: tree.Row, display: bool = False) -> str:
    long = row_width(row) > LONG_LIST
    written = ""
    for at, node in enumerate(row):
        part = _node(node, display)
        if isinstance(node, tree.Symbol):
            if at and node.character in RELATIONS | OPERATORS:
                part = f" {part} "
            elif node.character == ",":
                part = r",\allowbreak " if long else ", "
        joins_a_command = part[:1].isalnum() and re.search(r"\\[A-Za-z]+$", written[-20:])
        written += " " + part if joins_a_command else part
    return re.sub(" +", " ", written).strip()


def _node(node: tree.Node, display: bool) -> str:
    match node:
        case tree.Group("", inside, "", False):
            return f"{{{_row(inside, display)}}}"
        case tree.Group(opener, inside, closer):
            left, right = (r"\left", r"\right") if stretches(node) else ("", "")
            opener, closer = TEX[opener or "."], TEX[closer or "."]
            gap = " " if opener[-1].isalpha() else ""
            return f"{left}{opener}{gap}{_row(inside, display)}{right}{closer}"
        case tree.Scripted():
            return _scripted(node, display)
        case tree.Quotient(top, bottom):
            return rf"\{'dfrac' if display else 'frac'}{{{_row(top)}}}{{{_row(bottom)}}}"
        case tree.Root(inside, index):
            degree = f"[{{{_row(index)}}}]" if index else ""
            return rf"\sqrt{degree}{{{_row(inside, display)}}}"
        case tree.Wrapped("displaystyle" | "textstyle" as style, inside):
            if len(inside) == 1 and isinstance(inside[0], tree.Quotient):
                return rf"\{style[0]}frac{{{_row(inside[0].top)}}}{{{_row(inside[0].bottom)}}}"
            return rf"{{\{style} {_row(inside)}}}"
        case tree.Wrapped(command, inside):
            return rf"\{command}{{{_row(inside, display)}}}"
        case tree.Matrix():
            return _matrix(node)
    return _atom(node)


def _scripted(node: tree.Scripted, display: bool) -> str:
    written = _node(node.base, display)
    is_brace = isinstance(node.base, tree.Wrapped) and node.base.command.endswith("brace")
    if node.stacked and not is_brace:
        if isinstance(node.base, tree.Function) or written in map(TEX.get, LARGE):
            written += r"\limits"
        else:
            for command, row in (("overset", node.above), ("underset", node.below)):
                written = rf"\{command}{{{_row(row)}}}{{{written}}}" if row else written
            return written
    scripts = (
        f"{sign}{{{_row(row)}}}" for sign, row in (("^", node.above), ("_", node.below)) if row
    )
    base = f"{{{written}}}" if written.endswith("'") else written
    return base + "'" * node.primes + "".join(scripts)


def _matrix(matrix: tree.Matrix) -> str:
    name = matrix.environment
    rows = [[guarded(_row(cell)) for cell in row] for row in matrix.rows]
    if name not in tree.FULL_SIZE and any(row_lines(c) > 1 for row in matrix.rows for c in row):
        rows = [[*row[:-1], row[-1] + TALL_ROW] for row in rows]
    if name == "substack" and len(matrix.sides) == 1:
        return r"\substack{" + r" \\ ".join(row[0] for row in rows) + "}"
    if name.endswith("matrix") and not (matrix.across or matrix.sides.strip("c")):
        import numpy

        built = Matrix(numpy.array(rows, dtype=object), mtype=name.removesuffix("matrix"))
        return " ".join(built.dumps().replace("%\n", " ").split())
    built = _array(matrix, rows)
    opener, closer = ("", "") if built.latex_name == name else tree.FENCES[name]
    written: str = built.dumps()
    return rf"\left{TEX[opener]}{written}\right{TEX[closer or '.']}" if opener else written


def _array(matrix: tree.Matrix, rows: list[list[str]]) -> Tabular:
    """amsmath's own environment, or an array where that has no rules or no choice of sides."""
    name, count = matrix.environment, len(matrix.sides)
    rules = ["|" if at in matrix.down else "" for at in range(count + 1)]
    spec = "".join(rule + matrix.sides[at : at + 1] for at, rule in enumerate(rules))
    built = Tabular(spec)
    built.latex_name, built.content_separator = "array", " "
    if not name.endswith(("matrix", "array")) and not matrix.across:
        built.latex_name = "smallmatrix" if name == "substack" else name
        built.arguments = str((count + 1) // 2) if name == "alignedat" else None
    for number in range(len(rows) + 1):
        if number in matrix.across:
            built.add_hline()
        if number < len(rows) - 1 or (number < len(rows) and len(rows) in matrix.across):
            built.add_row(rows[number], escape=False)
        elif number < len(rows):
            built.append(NoEscape("&".join(rows[number])))
    return built


def guarded(cell: str) -> str:
    """After the two backslashes that end a row, [ or * would be read as part of that command."""
    return "{}" + cell if cell.lstrip().startswith(("[", "*")) else cell


def _atom(node: tree.Atom) -> str:
    match node:
        case tree.Name(text):
            return _name(text)
        case tree.Number(text):
            return text
        case tree.Function(text, False) if text in LATEX_FUNCTIONS:
            return "\\" + text
        case tree.Function(text, limits):
            star = "*" if limits else ""
            return rf"\operatorname{star}{{{text}}}".replace(" ", r"\,")
        case tree.Symbol(character):
            return TEX.get(character) or rf"\text{{{escape(character)}}}"
        case tree.Bracket(character, size):
            side = "l" if character in OPENING else "r" if character in CLOSING else ""
            return rf"\{size}{side}{TEX[character]}"
        case tree.Gap(ems):
            return GAPS.get(ems, rf"\hspace{{{ems}em}}")
        case tree.Lettering(text, font) if font in ALPHABETS:
            letters = (TEX[letter] + " " if letter in TEX else letter for letter in text)
            return rf"\{font}{{{''.join(letters).strip()}}}"
        case tree.Lettering(text, font):
            return rf"\{font}{{{escape(text)}}}"
    return rf"\text{{{escape(node.text)}}}"


def _name(text: str) -> str:
    if text in TEX:
        return TEX[text]
    if not text.isascii():
        return rf"\textit{{{escape(text)}}}"
    return text if len(text) == 1 else rf"\mathit{{{text}}}"
