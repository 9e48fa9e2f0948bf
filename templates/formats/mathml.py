"""Running text as HTML, with its mathematics in MathML."""

import html
from functools import lru_cache

from templates.formats import maths_tree as tree
from templates.formats.measure import row_width, stretches
from templates.formats.notation import tree_of, visible
from templates.formats.symbols import (
    ALPHABETS,
    LARGE,
    OPENING,
    OPERATORS,
    ORDINARY,
    RELATIONS,
    TAKE_LIMITS,
    in_alphabet,
)
from templates.inline import Inline, Math, Strong, Styled, Text, pieces

LONGEST_RUN = 12
SIGNS = (tree.Symbol("−"), tree.Symbol("+"), tree.Symbol("±"))
SIDES = {"l": "left", "c": "center", "r": "right"}


def escape(text: str) -> str:
    return html.escape(visible(text))


def inline(text: Text, display: bool = False) -> str:
    """`display` sets fractions at full size."""
    return "".join(_piece(piece, display) for piece in pieces(text))


def displayed(formula: Math) -> str:
    return f'<math display="block">{_row(tree_of(formula))}</math>'


def _piece(piece: Inline, display: bool) -> str:
    if isinstance(piece, Math):
        return _maths(piece, display)
    if isinstance(piece, Strong):
        return f"<strong>{escape(piece.text)}</strong>"
    if isinstance(piece, Styled):
        written = escape(piece.text)
        for tag, wanted in (("code", piece.code), ("em", piece.italic), ("strong", piece.bold)):
            written = f"<{tag}>{written}</{tag}>" if wanted else written
        return written
    return escape(piece).replace("\n", "<br>")


@lru_cache(maxsize=4096)
def _maths(maths: Math, display: bool) -> str:
    style = ' displaystyle="true"' if display else ""
    return "<wbr>".join(f"<math{style}>{_row(run)}</math>" for run in _runs(tree_of(maths)) if run)


def _runs(row: tree.Row) -> list[tree.Row]:
    """Browsers do not break a formula into lines, so a long one is set as several."""
    if row_width(row) <= LONGEST_RUN:
        return [row]
    runs: list[list[tree.Node]] = [[]]
    for node in row:
        runs[-1].append(node)
        ends_a_run = isinstance(node, tree.Symbol) and node.character in {
            *RELATIONS,
            *OPERATORS,
            ",",
        }
        if ends_a_run and len(runs[-1]) > 1:
            runs[-1].append(tree.Gap(0))
            runs.append([])
    return [tuple(run) for run in runs]


def _row(row: tree.Row) -> str:
    written = []
    for before, node in zip((None, *row), row, strict=False):
        if isinstance(node, tree.Symbol) and node in SIGNS:
            written.append(_sign(before, node))
        elif _needs_a_space(before, node):
            written.append('<mspace width="0.17em"></mspace>' + _node(node))
        else:
            written.append(_node(node))
    return f"<mrow>{''.join(written)}</mrow>"


def _needs_a_space(before: tree.Node | None, node: tree.Node) -> bool:
    """Whether a function's name would otherwise run into a letter or a digit."""
    first, second = (
        each.base if isinstance(each, tree.Scripted) else each for each in (before, node)
    )
    if isinstance(first, tree.Function):
        return not isinstance(second, tree.Group | tree.Symbol)
    return isinstance(second, tree.Function) and not isinstance(first, tree.Symbol | None)


def _sign(before: tree.Node | None, sign: tree.Symbol) -> str:
    opens = before is None or (
        isinstance(before, tree.Symbol)
        and before.character in {*RELATIONS, *OPERATORS, *OPENING, *",;"}
    )
    return f'<mo form="{"prefix" if opens else "infix"}">{sign.character}</mo>'


def _node(node: tree.Node) -> str:
    match node:
        case tree.Group(opener, inside, closer):
            return _fenced(opener, _row(inside), closer, stretches(node))
        case tree.Scripted():
            return _scripted(node)
        case tree.Quotient(top, bottom):
            return f"<mfrac>{_row(top)}{_row(bottom)}</mfrac>"
        case tree.Root(inside, ()):
            return f"<msqrt>{_row(inside)}</msqrt>"
        case tree.Root(inside, index):
            return f"<mroot>{_row(inside)}{_row(index)}</mroot>"
        case tree.Wrapped(command, inside):
            return _wrapped(command, _row(inside))
        case tree.Matrix(environment=environment):
            opener, closer = tree.FENCES[environment]
            return _fenced(opener, _table(node), closer, True)
    return _atom(node)


def _fenced(opener: str, inside: str, closer: str, grows: bool) -> str:
    left, right = (
        f'<mo stretchy="{str(grows).lower()}">{each}</mo>' if each else ""
        for each in (opener, closer)
    )
    return f"<mrow>{left}{inside}{right}</mrow>"


def _scripted(node: tree.Scripted) -> str:
    base, below = _node(node.base), node.below
    above = (tree.Words("′" * node.primes), *node.above) if node.primes else node.above
    stacked = node.stacked
    match node.base:
        case tree.Function(text, limits) if limits or text in TAKE_LIMITS:
            moves = f'movablelimits="{str(not stacked).lower()}"'
            base, stacked = f'<mo {moves} lspace="0" rspace="0">{escape(text)}</mo>', True
        case tree.Symbol(character) if character in LARGE:
            base, stacked = f'<mo movablelimits="{str(not stacked).lower()}">{character}</mo>', True
    both, under, over = (
        ("munderover", "munder", "mover") if stacked else ("msubsup", "msub", "msup")
    )
    tag = both if below and above else under if below else over
    return f"<{tag}>{base}{''.join(_row(row) for row in (below, above) if row)}</{tag}>"


def _wrapped(command: str, inside: str) -> str:
    if command in ("overline", "underline", "boxed"):
        # Browsers stretch a rule only with some fonts, so these are borders.
        side = {"overline": "top", "underline": "bottom", "boxed": "box"}[command]
        return f'<menclose notation="{side}" class="pm-{command}">{inside}</menclose>'
    if command == "underbrace":
        return f"<munder>{inside}<mo>{tree.ACCENTS[command][1]}</mo></munder>"
    if command in tree.ACCENTS:
        grows = str(command.startswith(("wide", "over"))).lower()
        sign = f'<mo stretchy="{grows}">{tree.ACCENTS[command][1]}</mo>'
        return f'<mover accent="{str(command != "vec").lower()}">{inside}{sign}</mover>'
    if command == "phantom":
        return f"<mphantom>{inside}</mphantom>"
    return f'<mstyle displaystyle="{str(command == "displaystyle").lower()}">{inside}</mstyle>'


def _table(matrix: tree.Matrix) -> str:
    lines = "".join(
        f"<mtr>{''.join(_cell(matrix, down, across) for across in range(len(row)))}</mtr>"
        for down, row in enumerate(matrix.rows)
    )
    size = str(matrix.environment in tree.FULL_SIZE).lower()
    return f'<mtable class="pm-{matrix.environment}" displaystyle="{size}">{lines}</mtable>'


def _cell(matrix: tree.Matrix, row: int, column: int) -> str:
    side, content = matrix.sides[column], matrix.rows[row][column]
    wanted = {
        f"pm-{side}": side != "c",
        "pm-above": row in matrix.across,
        "pm-below": row + 1 == len(matrix.rows) and row + 1 in matrix.across,
        "pm-before": column in matrix.down,
        "pm-after": column + 1 == len(matrix.sides) and column + 1 in matrix.down,
    }
    classes = " ".join(name for name, applies in wanted.items() if applies)
    if matrix.environment in tree.ALIGNED and side == "l":
        content = (tree.Gap(0), *content)
    attributes = f' class="{classes}" columnalign="{SIDES[side]}"' if classes else ""
    return f"<mtd{attributes}>{_row(content)}</mtd>"


def _atom(node: tree.Atom) -> str:
    match node:
        case tree.Name(text) if len(text) > 1:
            return f'<mi class="pm-name">{escape(text)}</mi>'
        case tree.Name(text) if "Α" <= text <= "Ω":
            return f'<mi mathvariant="normal">{text}</mi>'
        case tree.Name(text) | tree.Function(text):
            return f"<mi>{escape(text)}</mi>"
        case tree.Number(text):
            return f"<mn>{text}</mn>"
        case tree.Symbol(character) if character in ORDINARY or character == ".":
            return f'<mi mathvariant="normal">{character}</mi>'
        case tree.Symbol(character):
            return f'<mo stretchy="false">{escape(character)}</mo>'
        case tree.Bracket(character):
            size = f'minsize="{node.ems}em" maxsize="{node.ems}em" lspace="0" rspace="0"'
            return f'<mrow><mo stretchy="true" symmetric="true" {size}>{character}</mo></mrow>'
        case tree.Gap(ems):
            return f'<mspace width="{ems}em"></mspace>'
        case tree.Lettering(text, font) if font in ALPHABETS:
            return f"<mi>{''.join(in_alphabet(letter, font) for letter in text)}</mi>"
    style = f' class="pm-{node.font}"' if isinstance(node, tree.Lettering) else ""
    return f"<mtext{style}>{escape(node.text).replace(' ', '&#160;')}</mtext>"
