"""A figure as a TikZ picture."""

from pylatex import NoEscape, TikZ, TikZOptions

from templates.figure import Area, Circle, Figure, Label, Line, Position, Shape
from templates.formats.tex_inline import inline

STYLE = (">=stealth", "line width=0.6pt", "line join=round", "inner sep=0.1cm")


def picture(figure: Figure) -> str:
    frame = rf"\path {_point((0, 0))} rectangle {_point((figure.width, figure.height))};"
    shapes = (e for e in figure.shapes if not isinstance(e, Line | Area) or len(e.points) > 1)
    commands = NoEscape("\n".join([frame, *map(_command, shapes)]))
    drawing = TikZ(options=TikZOptions(*STYLE), data=[commands])
    drawing.content_separator = "\n"
    return str(drawing.dumps())


def _point(position: Position) -> str:
    return f"({float(round(position[0], 2))},{float(round(position[1], 2))})"


def _path(points: tuple[Position, ...], *options: str) -> str:
    return rf"\path[{','.join(options)}] {' -- '.join(map(_point, points))};"


def _command(shape: Shape) -> str:
    """As plain text: a figure has hundreds, and PyLaTeX's objects are slow to make."""
    ink = f"ink{shape.colour}"
    match shape:
        case Line(points):
            styles = {"dashed": shape.dashed, "line width=1.3pt": shape.thick, "->": shape.arrow}
            return _path(points, "draw", ink, *_wanted(styles))
        case Area(points):
            return _path(points, f"fill={ink}", "opacity=0.15")
        case Circle(centre, radius):
            fill = ink if shape.solid else "white"
            return rf"\path[draw={ink},fill={fill}] {_point(centre)} circle[radius={radius:.3f}];"
    return _label(shape, ink)


def _label(label: Label, ink: str) -> str:
    styles = {label.side: label.side != "centre", r"font=\footnotesize": label.small}
    options = ",".join([f"text={ink}", *_wanted(styles)])
    return rf"\node[{options}] at {_point(label.at)} {{{inline(label.text)}}};"


def _wanted(styles: dict[str, bool]) -> list[str]:
    return [style for style, wanted in styles.items() if wanted]
