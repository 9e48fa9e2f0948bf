"""From what stands in the boxes of one cell or prompt to typed text, and back."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, islice
from typing import Literal

from templates.sheet import Blank, Boxes, Matrix, Phrase, Piece, Span, Terms, Ticks, Vector

Sort = Literal["tick", "value", "lines"]
TICK = "x"
# What stands in each box, by its name. An empty box may be left out.
Values = Mapping[str, str]

_COEFFICIENT = r"\(?[\d./]*\)? *"
_SHARED_SIGN = re.compile(r"^ *([\w']+(?:, [\w']+)+) ([<>]= 0|free)$", re.MULTILINE)
_ENTRY = re.compile(r"[^\s,()\[\]]+")
_END = r"-?[\d./]+"


@dataclass(frozen=True)
class Slot:
    """One box, wherever it is printed. `label` tells a tutor which it is."""

    name: str
    sort: Sort
    label: str


@dataclass(frozen=True)
class Field:
    """The boxes of a grid's cell or of a prompt."""

    name: str
    label: str
    boxes: Boxes
    is_cell: bool = False

    @cached_property
    def slots(self) -> tuple[Slot, ...]:
        found = [each for line in self.boxes for phrase in line for each in _described(phrase)]
        return tuple(
            Slot(
                f"{self.name}.{number}" if len(found) > 1 else self.name,
                sort,
                f"{self.label}, {words}" if words else self.label,
            )
            for number, (sort, words) in enumerate(found, 1)
        )

    def typed(self, values: Values) -> str:
        held = (values.get(slot.name, "") for slot in self.slots)
        lines = [_typed_line(line, held, " " if self.is_cell else ", ") for line in self.boxes]
        if self.is_cell:
            return " ".join(filter(None, lines))
        kept = (text for text, line in zip(lines, self.boxes, strict=True) if text or not line)
        return "\n".join(kept).strip()

    def entered(self, text: str) -> dict[str, str]:
        """What each box holds when the field says this. Anything that has no box is left out."""
        phrases = [phrase for line in self.boxes for phrase in line]
        if phrases in ([(Blank(),)], [(Blank(wide=True),)]):
            return {self.name: text}
        blocks = [sum(lines, ()) for is_block, lines in groupby(self.boxes, bool) if is_block]
        texts = [text]
        if len(blocks) > 1:
            texts = text.split("\n\n" if self.boxes[1] else "\n") + [""] * len(blocks)
        values = (value for pair in zip(blocks, texts, strict=False) for value in _found(*pair))
        return {slot.name: value for slot, value in zip(self.slots, values, strict=True)}


def _found(phrases: Sequence[Phrase], text: str) -> list[str]:
    """Each phrase takes its first match. Those that start with words of their own go first."""
    text = _SHARED_SIGN.sub(lambda e: "\n".join(f"{n} {e[2]}" for n in e[1].split(", ")), text)
    found: dict[int, list[str]] = {}
    for at, phrase in sorted(enumerate(phrases), key=lambda e: not isinstance(e[1][0], str)):
        match = re.search(_pattern(phrase), text, re.MULTILINE)
        parts = match.groups() if match else ("",) * len(phrase)
        found[at] = [v for pair in zip(phrase, parts, strict=True) for v in _values(*pair)]
        if match:
            text = f"{text[: match.start()]}\n{text[match.end() :]}"
    return [value for at in sorted(found) for value in found[at]]


def either(value: str) -> list[str]:
    """Where decisions tie, a box may name any one of them.

    >>> either("1,3"), either("B or C"), either("7")
    (['1', '3'], ['B', 'C'], ['7'])
    """
    return re.split(r", ?| or ", value)


def box_count(piece: Piece) -> int:
    return len(_values(piece, ""))


def _described(phrase: Phrase) -> Iterator[tuple[Sort, str]]:
    before = phrase[0].strip(" =([") if isinstance(phrase[0], str) else ""
    for piece in phrase:
        match piece:
            case Blank():
                yield "value", before
            case Ticks(options):
                yield from (("tick", f"{before} {each}".strip()) for each in options)
            case Terms(variables):
                yield from (
                    ("value", f"coefficient of {name}" if name else "constant")
                    for name in variables
                )
            case Vector(size):
                yield from (("value", f"{before} entry {at + 1}".strip()) for at in range(size))
            case Span(name):
                yield from (("value", f"{end} limit of {name}") for end in ("lower", "upper"))
            case Matrix(rows, columns):
                places = ((i + 1, j + 1) for i in range(rows) for j in range(columns))
                yield from (("value", f"{before} row {i}, column {j}".strip()) for i, j in places)


def _typed_line(line: Sequence[Phrase], held: Iterator[str], between: str) -> str:
    text = between.join(filter(None, [_typed(phrase, held) for phrase in line]))
    opening = line[0][0] if text and len(line[0]) == 1 else ""
    return f"{opening} {text}".strip() if isinstance(opening, str) else text


def _typed(phrase: Phrase, held: Iterator[str]) -> str:
    values = [list(islice(held, box_count(piece))) for piece in phrase]
    if not any(map(any, values)):
        return ""
    return "".join(map(_piece_text, phrase, values)).strip()


def _piece_text(piece: Piece, values: Sequence[str]) -> str:
    match piece:
        case Blank():
            return values[0]
        case Ticks(options, between=between):
            ticked = (each for each, tick in zip(options, values, strict=True) if tick)
            return (between or ", ").join(ticked)
        case Span(name):
            lower, upper = values
            if lower and not upper:
                return f"{name} >= {lower}"
            return " <= ".join(filter(None, [lower, name, upper])) if upper else f"all {name}"
        case Terms(variables):
            terms = [_term(v, name) for v, name in zip(values, variables, strict=True) if v]
            return re.sub(r"^\+ |(?<=^-) ", "", " ".join(filter(None, terms))) or "0"
        case Matrix(_, columns):
            return _matrix(values, columns)
        case Vector():
            return f"({', '.join(values).rstrip(', ')})"
    return piece


def _matrix(values: Sequence[str], columns: int) -> str:
    """
    >>> _matrix(["1", "", "", "2", "3", "", "", "", ""], 3)
    '[1 0; 2 3]'
    """
    used = [divmod(at, columns) for at, each in enumerate(values) if each]
    height, width = (max(places) + 1 for places in zip(*used, (0, 0), strict=True))
    rows = (values[i * columns :][:width] for i in range(height))
    return f"[{'; '.join(' '.join(each or '0' for each in row) for row in rows)}]"


def _term(coefficient: str, name: str) -> str:
    """
    >>> _term("-1/2", "y1"), _term("3", "y2"), _term("0", "y3")
    ('- (1/2)y1', '+ 3y2', '')
    """
    sign, size = "-" if coefficient.startswith("-") else "+", coefficient.lstrip("+-")
    if size == "0":
        return ""
    if size == "1" and name:
        return f"{sign} {name}"
    return f"{sign} {size if size.isdecimal() or not (size and name) else f'({size})'}{name}"


def _pattern(phrase: Phrase) -> str:
    ending = r"(?= *(?:[,;\n]|$))" if isinstance(phrase[-1], Blank) else r"(?![\w'])"
    start = r"(?<![\w'])" if isinstance(phrase[0], Ticks) else r"(?:^|[,;:]|\. | = ) *(?:so )?"
    return start + "".join(f"({_piece_pattern(piece)})" for piece in phrase) + ending


def _piece_pattern(piece: Piece) -> str:
    match piece:
        case Blank():
            return r"[^,;\s][^,;\n]*?"
        case Ticks(options, between=between):
            more = f"(?:{re.escape(between)}{_any_of(options)})*" if between else ""
            return _any_of(options) + more
        case Span(name):
            return rf"(?:{_END} <=? |all )?{re.escape(name)}(?: [<>]?=? {_END})?"
        case Terms(variables):
            constant = "" if variables[0] else f"(?:{_END} *)?"
            return rf"{constant}(?:[-+]? *{_COEFFICIENT}{_any_of(variables)} *)+|0"
        case Vector():
            return r"\([^()\n]*\)"
        case Matrix():
            return r"\[[^\n=]*\]"
    return " *".join(map(re.escape, piece.split(" ")))


def _any_of(words: Sequence[str]) -> str:
    return f"(?:{'|'.join(map(re.escape, sorted(filter(None, words), key=len, reverse=True)))})"


def _values(piece: Piece, text: str) -> list[str]:
    match piece:
        case Blank():
            return [re.sub(r" *([-+*/]) *", r"\1", text)]
        case Span():
            lower = re.search(rf"^({_END}) <|[> ]= ({_END})|> ({_END})", text)
            upper = re.search(rf"[< ]= ({_END})$|< ({_END})$", text)
            return [end[end.lastindex or 0] if end else "" for end in (lower, upper)]
        case Ticks(options, between=between):
            ticked = text.split(between) if between else [text]
            return [TICK if each in ticked else "" for each in options]
        case Terms(variables):
            return _coefficients(text, variables)
        case Matrix(rows, columns):
            lines = _padded(re.split(r";|\], *\[", text), rows)
            return [each for line in lines for each in _padded(_ENTRY.findall(line), columns)]
        case Vector(size):
            return _padded(_ENTRY.findall(text), size)
    return []


def _padded(entries: list[str], size: int) -> list[str]:
    return (entries + [""] * size)[:size]


def _coefficients(text: str, variables: Sequence[str]) -> list[str]:
    """
    >>> _coefficients("-y1 + (3/2)y3", ["y1", "y2", "y3"])
    ['-1', '0', '3/2']
    """
    found = dict.fromkeys(variables, "0" if text else "")
    if "" in found and (constant := re.match(rf"({_END}) +[-+]", text)):
        found[""] = constant[1]
    for sign, size, name in re.findall(rf"(-?) *({_COEFFICIENT})({_any_of(variables)})", text):
        found[name] = sign + (size.strip("() ") or "1")
    return list(found.values())
