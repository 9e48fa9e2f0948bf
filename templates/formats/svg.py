"""A figure as inline SVG. Labels are SVG text, since an LMS may strip MathML from a picture."""

from templates.figure import Area, Circle, Figure, Label, Line, Position, Shape
from templates.formats import maths_tree as tree
from templates.formats.arrows import arrowhead
from templates.formats.mathml import escape
from templates.formats.measure import EM_IN_CM, LABEL_GAP_CM, direction, ink_bounds
from templates.formats.notation import tree_of
from templates.formats.symbols import OPERATORS, RELATIONS
from templates.formats.text_maths import one_line
from templates.inline import Inline, Math, Strong, pieces

PIXELS_PER_CM = 44
INK = {
    "black": "#000000",
    "grey": "#707070",
    "blue": "#1f4e9c",
    "red": "#b3261e",
    "green": "#1e7339",
}


def svg(figure: Figure) -> str:
    left, bottom, right, top = (round(edge * PIXELS_PER_CM) for edge in ink_bounds(figure))
    width, height = right - left, top - bottom
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{width}" height="{height}"'
        f' viewBox="{left} {-top} {width} {height}" stroke-linejoin="round">'
        f"<title>{escape(figure.description)}</title>{''.join(map(_shape, figure.shapes))}</svg>"
    )


def _pixels(position: Position) -> tuple[str, str]:
    return f"{position[0] * PIXELS_PER_CM:.1f}", f"{-position[1] * PIXELS_PER_CM:.1f}"


def _points(positions: tuple[Position, ...]) -> str:
    return " ".join(",".join(_pixels(position)) for position in positions)


def _shape(shape: Shape) -> str:
    ink = INK[shape.colour]
    match shape:
        case Line(points) | Area(points) if len(points) < 2:
            return ""
        case Line():
            shaft, head = arrowhead(shape)
            dashes = ' stroke-dasharray="5 4"' if shape.dashed else ""
            return (
                f'<polyline points="{_points(shaft)}" fill="none" stroke="{ink}"'
                f' stroke-width="{2.1 if shape.thick else 1}"{dashes}/>'
            ) + (f'<polygon points="{_points(head)}" fill="{ink}"/>' if head else "")
        case Area(points):
            return f'<polygon points="{_points(points)}" fill="{ink}" fill-opacity="0.15"/>'
        case Circle(centre, radius):
            x, y = _pixels(centre)
            return (
                f'<circle cx="{x}" cy="{y}" r="{radius * PIXELS_PER_CM:.1f}" stroke="{ink}"'
                f' fill="{ink if shape.solid else "#ffffff"}"/>'
            )
    return _label(shape)


def _label(label: Label) -> str:
    across, up = direction(label)
    em = EM_IN_CM * (0.82 if label.small else 1)
    baseline = label.at[1] + up * LABEL_GAP_CM + (-0.75, -0.33, 0.15)[up + 1] * em
    x, y = _pixels((label.at[0] + across * LABEL_GAP_CM, baseline))
    return (
        f'<text x="{x}" y="{y}" text-anchor="{("end", "middle", "start")[across + 1]}"'
        f' font-size="{em * PIXELS_PER_CM:.1f}" fill="{INK[label.colour]}">'
        f"{''.join(map(_piece, pieces(label.text)))}</text>"
    )


def _piece(piece: Inline) -> str:
    if isinstance(piece, Math):
        return _row(tree_of(piece))
    if isinstance(piece, Strong):
        return f'<tspan font-weight="bold">{escape(piece.text)}</tspan>'
    return escape(piece if isinstance(piece, str) else piece.text)


def _row(row: tree.Row) -> str:
    written = ""
    for before, node in zip((None, *row), row, strict=False):
        character = node.character if isinstance(node, tree.Symbol) else ""
        between = before is not None and not isinstance(before, tree.Symbol)
        if between and character in RELATIONS | OPERATORS:
            written += f" {escape(character)} "
        else:
            written += _node(node) + (" " if character == "," else "")
    return written


def _node(node: tree.Node) -> str:
    match node:
        case tree.Name(text):
            return f'<tspan font-style="italic">{escape(text)}</tspan>'
        case tree.Symbol(character):
            return escape(character)
        case tree.Gap(ems):
            return " " if ems else ""
        case tree.Group(opener, inside, closer):
            return opener + _row(inside) + closer
        case tree.Scripted(base, below, above, primes):
            return _node(base) + "′" * primes + _script(below, 0.25) + _script(above, -0.4)
        case tree.Quotient(top, bottom):
            return f"{_factor(top)}/{_factor(bottom)}"
        case tree.Root(inside):
            return "√" + _factor(inside)
        case tree.Matrix(rows):
            return "[" + "; ".join(", ".join(map(_row, row)) for row in rows) + "]"
    return escape(one_line((node,)))


def _factor(row: tree.Row) -> str:
    return _row(row) if len(row) == 1 else f"({_row(row)})"


def _script(row: tree.Row, drop: float) -> str:
    """Firefox lacks baseline-shift, so the text is moved and then moved back."""
    if not row:
        return ""
    return (
        f'<tspan font-size="70%" dy="{drop}em">{_row(row)}</tspan>'
        f'<tspan font-size="70%" dy="{-drop}em">&#8203;</tspan>'
    )
