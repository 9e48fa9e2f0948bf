"""A figure as a TikZ picture."""

from functools import lru_cache

from pylatex import NoEscape, TikZ, TikZCoordinate, TikZNode, TikZOptions, TikZPath, TikZUserPath

from templates.figure import Area, Circle, Figure, Label, Line, Position, Shape
from templates.formats.tex_inline import inline

STYLE = (">=stealth", "line width=0.6pt", "line join=round", "inner sep=0.1cm")


def picture(figure: Figure) -> str:
    frame = TikZPath([_point((0, 0)), "rectangle", _point((figure.width, figure.height))])
    shapes = (e for e in figure.shapes if not isinstance(e, Line | Area) or len(e.points) > 1)
    commands = NoEscape("\n".join([frame.dumps(), *map(_command, shapes)]))
    drawing = TikZ(options=TikZOptions(*STYLE), data=[commands])
    drawing.content_separator = "\n"
    return str(drawing.dumps())


@lru_cache(maxsize=16384)
def _command(shape: Shape) -> str:
    """PyLaTeX's objects are slow to make, and axes and grids recur from student to student."""
    return str(_shape(shape).dumps())


def _point(position: Position) -> TikZCoordinate:
    return TikZCoordinate(round(position[0], 2), round(position[1], 2))


def _path(points: tuple[Position, ...], *options: str) -> TikZPath:
    steps = [step for point in points for step in (TikZUserPath("--"), _point(point))]
    return TikZPath(steps[1:], TikZOptions(*options))


def _shape(shape: Shape) -> TikZPath | TikZNode:
    ink = f"ink{shape.colour}"
    match shape:
        case Line(points):
            styles = {"dashed": shape.dashed, "line width=1.3pt": shape.thick, "->": shape.arrow}
            return _path(points, "draw", ink, *_wanted(styles))
        case Area(points):
            return _path(points, f"fill={ink}", "opacity=0.15")
        case Circle(centre, radius):
            circle = TikZUserPath("circle", TikZOptions(radius=f"{radius:.3f}"))
            options = TikZOptions(draw=ink, fill=ink if shape.solid else "white")
            return TikZPath([_point(centre), circle], options)
    return _label(shape, ink)


def _label(label: Label, ink: str) -> TikZNode:
    styles = {label.side: label.side != "centre", r"font=\footnotesize": label.small}
    options = TikZOptions(f"text={ink}", *_wanted(styles))
    return TikZNode(at=_point(label.at), options=options, text=inline(label.text))


def _wanted(styles: dict[str, bool]) -> list[str]:
    return [style for style, wanted in styles.items() if wanted]
