"""Estimates of how much room things take, in ems, by which the formats decide to wrap or shrink."""

import re
from functools import lru_cache

from templates.figure import Area, Circle, Figure, Label, Line, Position
from templates.formats import maths_tree as tree
from templates.formats.notation import tree_of
from templates.formats.symbols import OPERATORS, RELATIONS
from templates.inline import Math, Text, pieces

# An A4 page with 2 cm margins, in 11 point type.
LINE = 43.5
EM_IN_CM = 0.388
LONGEST_UNBROKEN = 24.0
LABEL_GAP_CM = 0.1
_NOT_NARROW = re.compile(r"[A-Zmw@%\u0080-\U0010ffff]")


@lru_cache(maxsize=4096)
def letters_width(text: str) -> float:
    return 0.48 * len(text) + 0.35 * len(_NOT_NARROW.findall(text))


def row_width(row: tree.Row) -> float:
    return sum(map(node_width, row))


def node_width(node: tree.Node) -> float:
    match node:
        case tree.Symbol(character) | tree.Bracket(character):
            return 1.3 if character in RELATIONS or character in OPERATORS else 0.6
        case tree.Gap(ems):
            return ems
        case tree.Group(inside=inside) | tree.Root(inside):
            return row_width(inside) + 1
        case tree.Wrapped(inside=inside):
            return row_width(inside)
        case tree.Scripted(base, below, above, primes):
            return node_width(base) + 0.8 * max(row_width(below), row_width(above) + primes / 2)
        case tree.Quotient(top, bottom):
            return max(row_width(top), row_width(bottom)) + 0.3
        case tree.Matrix(rows):
            return 1 + sum(1 + max(map(row_width, column)) for column in zip(*rows, strict=True))
    return letters_width(node.text)


def row_lines(row: tree.Row) -> float:
    return max(map(_node_lines, row), default=1)


def _node_lines(node: tree.Node) -> float:
    match node:
        case tree.Group(inside=inside) | tree.Root(inside) | tree.Wrapped(inside=inside):
            return row_lines(inside)
        case tree.Scripted(base=base):
            return _node_lines(base)
        case tree.Quotient(top, bottom):
            return 0.9 * (row_lines(top) + row_lines(bottom))
        case tree.Matrix(rows):
            return sum(max(map(row_lines, row)) for row in rows)
    return 1


def stretches(group: tree.Group) -> bool:
    """Whether its brackets grow. A long group's do not, as a line could not break inside them."""
    if group.grows or not group.opener:
        return group.grows
    return row_lines(group.inside) > 1 and (
        node_width(group) <= LONGEST_UNBROKEN
        or any(isinstance(node, tree.Matrix) for node in group.inside)
    )


def may_overflow(row: tree.Row) -> bool:
    """Whether it holds a stretch that no line can break within and that may not fit on one."""
    run = 0.0
    for node in row:
        if isinstance(node, tree.Group) and not stretches(node):
            if may_overflow(node.inside):
                return True
            run += min(node_width(node), 4)
        elif node == tree.Symbol(",") or (
            isinstance(node, tree.Symbol) and node.character in RELATIONS | OPERATORS
        ):
            run = 0
        else:
            run += node_width(node)
        if run > LONGEST_UNBROKEN:
            return True
    return False


@lru_cache(maxsize=4096)
def size(text: Text) -> tuple[float, float]:
    """Its width in ems and its height in lines, when it is not wrapped."""
    width, lines = 0.0, 1.0
    for piece in pieces(text):
        if isinstance(piece, Math):
            row = tree_of(piece)
            width, lines = width + row_width(row), max(lines, row_lines(row))
        else:
            words = piece if isinstance(piece, str) else piece.text
            width, lines = width + letters_width(words), lines + words.count("\n")
    return width, lines


def direction(label: Label) -> tuple[int, int]:
    """Which way the label lies from its position: -1, 0 or 1, across and up."""
    side = label.side
    return ("right" in side) - ("left" in side), ("above" in side) - ("below" in side)


def ink_bounds(figure: Figure) -> tuple[float, float, float, float]:
    """Left, bottom, right and top in centimetres, taking in whatever sticks out of the figure."""
    points: list[Position] = [(0, 0), (figure.width, figure.height)]
    for shape in figure.shapes:
        match shape:
            case Line() | Area():
                points += shape.points
            case Circle((x, y), radius):
                points += [(x - radius, y - radius), (x + radius, y + radius)]
            case Label((x, y)):
                (across, up), (width, lines) = direction(shape), size(shape.text)
                half_width, half_height = width * EM_IN_CM / 2 + LABEL_GAP_CM, 0.15 + lines * 0.15
                points += [
                    (x + (across + end) * half_width, y + (up + end) * half_height)
                    for end in (-1, 1)
                ]
    xs, ys = zip(*points, strict=True)
    return min(xs) - 0.1, min(ys) - 0.1, max(xs) + 0.1, max(ys) + 0.1
