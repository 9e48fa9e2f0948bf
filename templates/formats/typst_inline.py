"""Running text and mathematics in Typst."""

import re
from functools import lru_cache

from templates.formats import maths_tree as tree
from templates.formats.measure import may_overflow, row_lines, row_width, stretches
from templates.formats.notation import tree_of, visible
from templates.formats.paging import breakable
from templates.formats.symbols import (
    ALPHABETS,
    CLOSING,
    FUNCTIONS,
    OPENING,
    TAKE_LIMITS,
    TEX,
    in_alphabet,
)
from templates.inline import Inline, Math, Strong, Styled, Text, pieces

LONG_LIST = 14
NOTHING = '""'
TEXT_STYLES = {
    "text": {},
    "textbf": {"bold": True},
    "textit": {"italic": True},
    "texttt": {"code": True},
}
WRAPPERS = {"displaystyle": "display", "textstyle": "inline"}
# Marks where a space in the source would print as one.
_TIGHT = "\0"
_MARKUP = re.compile(r"""[\\#$*_`<>@\[\]~/=+\-"]|(?<=[\d.])\.""")

# The text font's own are far smaller than those in the formulas beside them.
_SMALL_IN_TEXT = re.compile("[≤≥≈∇]")


def escape(text: str) -> str:
    escaped = _MARKUP.sub(r"\\\g<0>", breakable(text)).replace("\n", "#linebreak();")
    return escaped if escaped.isascii() else _SMALL_IN_TEXT.sub(r"#full-size[\g<0>];", escaped)


def quoted(text: str) -> str:
    """The text as a Typst string."""
    return '"' + re.sub(r'["\\]', r"\\\g<0>", text).replace("\n", r"\n") + '"'


def inline(text: Text, display: bool = False) -> str:
    """As markup. `display` sets fractions at full size."""
    return "".join(_piece(piece, display) for piece in pieces(text))


@lru_cache(maxsize=4096)
def formula(text: Text) -> str:
    """As part of a displayed equation, which is much quicker to set than markup."""
    written = "".join(map(_piece_in_formula, pieces(text)))
    return written if written.strip() else NOTHING


def _piece_in_formula(piece: Inline) -> str:
    if isinstance(piece, Math):
        return f" {_row(tree_of(piece), True)} "
    if isinstance(piece, Strong):
        return f" #strong[{escape(piece.text)}]; "
    if isinstance(piece, Styled):
        return f" #words([{_styled(piece)}]); "
    if piece.isascii():
        # A space outside the quotes prints once, whatever stands beside it.
        return re.sub(r"\S(?:.*\S)?", lambda words: quoted(words[0]), _single_spaced(piece))
    return f" #words([{escape(piece)}]); "


def _single_spaced(text: str) -> str:
    return re.sub(r"\s+", " ", visible(text))


def _piece(piece: Inline, display: bool) -> str:
    if isinstance(piece, Math):
        return _maths(piece, display)
    if isinstance(piece, Styled):
        return _styled(piece)
    return f"#strong[{escape(piece.text)}];" if isinstance(piece, Strong) else escape(piece)


def _styled(piece: Styled) -> str:
    written = f"#raw({quoted(visible(piece.text))});" if piece.code else escape(piece.text)
    for function, wanted in (("emph", piece.italic), ("strong", piece.bold)):
        written = f"#{function}[{written}];" if wanted else written
    return written


def displayed(maths: Math) -> str:
    return f"$ {_row(tree_of(maths))} $"


@lru_cache(maxsize=4096)
def _maths(maths: Math, display: bool) -> str:
    row = tree_of(maths)
    if not row:
        return ""
    written = f"${_row(row, display)}$"
    if may_overflow(row):
        return f"#box(fit({written}));"
    # Typst does not part lines for tall mathematics unless it is told to.
    return f"#tall({written});" if row_lines(row) > 1 else written


def _row(row: tree.Row, display: bool = False) -> str:
    # Typst parts words from their neighbours by itself.
    written = [
        _node(node, display)
        for at, node in enumerate(row)
        if not isinstance(node, tree.Gap)
        or not any(isinstance(each, tree.Words) for each in row[max(at - 1, 0) : at + 2])
    ]
    if row_width(row) > LONG_LIST:
        written = [
            ("pause" if following in ("space", "thin") else "pause thin") if part == r"\," else part
            for part, following in zip(written, [*written[1:], ""], strict=True)
        ]
    return re.sub(f" ?{_TIGHT} ?", "", " ".join(written)) or '""'


def _node(node: tree.Node, display: bool) -> str:
    match node:
        case tree.Group():
            return _group(node, display)
        case tree.Scripted(base, below, above, primes, stacked):
            scripts = (sign + _script(row) for sign, row in (("_", below), ("^", above)) if row)
            written = f"limits({_row((base,), display)})" if stacked else _node(base, display)
            return written.rstrip(_TIGHT) + "'" * primes + "".join(scripts)
        case tree.Quotient(top, bottom):
            written = f"frac({_row(top)}, {_row(bottom)})"
            return f"display({written})" if display else written
        case tree.Root(inside, ()):
            return f"sqrt({_row(inside, display)})"
        case tree.Root(inside, index):
            return f"root({_row(index)}, {_row(inside, display)})"
        case tree.Wrapped("boxed" | "phantom" as command, inside):
            function = "boxed-formula" if command == "boxed" else "hide"
            return f"{_TIGHT}#{function}(${_row(inside, display)}$);{_TIGHT}"
        case tree.Wrapped(command, inside):
            return f"{WRAPPERS.get(command) or tree.ACCENTS[command][0]}({_row(inside, display)})"
        case tree.Matrix():
            return _matrix(node)
    return _atom(node)


def _script(row: tree.Row) -> str:
    written = _row(row)
    return written if len(written) == 1 and written.isalnum() else f"({written})"


def _group(group: tree.Group, display: bool) -> str:
    inside = _row(group.inside, display)
    if not (group.opener or group.closer):
        return f'class("normal", {inside})'
    opener, closer = (
        f'class("{side}", \\{sign})' if sign and group.grows else f"\\{sign}" if sign else '""'
        for side, sign in (("opening", group.opener), ("closing", group.closer))
    )
    written = f"{opener} {inside} {closer}"
    return f"lr({written})" if stretches(group) else written


def _matrix(matrix: tree.Matrix) -> str:
    name = matrix.environment
    rows = "; ".join(
        ", ".join(_entry(cell, name, matrix.sides[at], at) for at, cell in enumerate(row))
        for row in matrix.rows
    )
    if matrix == tree.Matrix(matrix.rows):
        return f"display(mat({rows}))"
    fences = (quoted(sign) if sign else "none" for sign in tree.FENCES[name])
    options = [f"delim: #({', '.join(fences)})"]
    if matrix.across or matrix.down:
        across, down = ("".join(f"{at}," for at in each) for each in (matrix.across, matrix.down))
        options.append(f"augment: #(hline: ({across}), vline: ({down}), stroke: rule)")
    if name in tree.ALIGNED:
        options.append("column-gap: #0em")
    options.append(f"row-gap: #{0.1 if name == 'substack' else 0.5}em")
    written = f"mat({', '.join(options)}, {rows};)"
    return written if name == "substack" else f"display({written})"


def _entry(cell: tree.Row, environment: str, side: str, column: int) -> str:
    written = _row(cell)
    if environment in tree.ALIGNED and side == "l":
        written = f'class("normal", zws) {written}'
    elif environment == "aligned" and column:
        written = f"quad {written}"
    if environment in tree.FULL_SIZE:
        written = f"display({written})"
    elif environment == "substack":
        written = f"script({written})"
    return {"l": f"& {written}", "r": f"{written} &"}.get(side, written)


def _atom(node: tree.Atom) -> str:
    match node:
        case tree.Name(text) if text in TEX or (text.isascii() and len(text) == 1):
            return text
        case tree.Name(text):
            return f"name({quoted(text)})"
        case tree.Function(text, limits) if text not in FUNCTIONS:
            return f"op({quoted(text)}, limits: #{str(limits or text in TAKE_LIMITS).lower()})"
        case tree.Number(text) | tree.Function(text):
            return text
        case tree.Symbol(character):
            return _symbol(character)
        case tree.Bracket(character):
            return f"lr(\\{character}, size: #{node.ems}em)"
        case tree.Gap(ems):
            return {0: '""', 0.17: "thin", 0.33: "space"}.get(ems, f"#h({ems}em);")
        case tree.Lettering(text, font) if font in ALPHABETS:
            return " ".join(f"upright({in_alphabet(letter, font)})" for letter in text)
        case tree.Lettering(text, font):
            written = _styled(Styled(text, **TEXT_STYLES[font]))
            return f"{_TIGHT}#words([{written.replace(' ', '~')}]);{_TIGHT}"
    return f"words({quoted(' '.join(node.text.splitlines()))})"


def _symbol(character: str) -> str:
    is_syntax = character in OPENING + CLOSING or (character.isascii() and character not in "+=")
    written = f"\\{character}" if is_syntax else character
    if character in "|‖⊤⊥\\△□■⋮⋱":
        return f'class("normal", {written})'  # Typst would space these as relations or fences.
    return written if character.isascii() or character in TEX else f"words({quoted(character)})"
