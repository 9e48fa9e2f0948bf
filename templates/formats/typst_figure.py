"""A figure in Typst, where positions run down from the top left corner.

Typst's time goes by the number of things that it lays out, so like lines are one curve, and a label
that is a whole number is text.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from templates.figure import Area, Circle, Figure, Label, Line, Position
from templates.formats.arrows import arrowhead
from templates.formats.measure import EM_IN_CM, LABEL_GAP_CM, LINE, direction, ink_bounds
from templates.formats.typst_inline import inline
from templates.inline import Math, Text

_SURELY_FITS_CM = (0.9 * LINE * EM_IN_CM, 22)
_WHOLE = re.compile(r"-?\d+|\(\d+\)")
_ACROSS, _UP = ("right", "center", "left"), ("top", "horizon", "bottom")


@dataclass(frozen=True)
class _Frame:
    left: float
    top: float
    width: float
    height: float

    def point(self, position: Position) -> str:
        return f"({position[0] - self.left:.3f}cm, {self.top - position[1]:.3f}cm)"

    def points(self, positions: tuple[Position, ...]) -> str:
        return ", ".join(map(self.point, positions))


def drawing(figure: Figure) -> str:
    left, bottom, right, top = ink_bounds(figure)
    frame = _Frame(left, top, right - left, top - bottom)
    shapes = "\n  ".join(_shapes(figure, frame))
    box = f"canvas({frame.width:.3f}cm, {frame.height:.3f}cm, {{\n  {shapes}\n}})"
    fits = frame.width < _SURELY_FITS_CM[0] and frame.height < _SURELY_FITS_CM[1]
    return f"#displayed({box})" if fits else f"#displayed(fit({box}))"


def _shapes(figure: Figure, frame: _Frame) -> Iterator[str]:
    paths: dict[str, list[str]] = {}
    for shape in figure.shapes:
        ink = f"ink.{shape.colour}"
        if isinstance(shape, Area | Circle):  # These cover the lines before them.
            yield from _curves(paths)
        match shape:
            case Line(points) | Area(points) if len(points) < 2:
                pass
            case Line():
                (first, *rest), head = arrowhead(shape)
                path = paths.setdefault(_stroke(shape), [])
                path += [f"jump({frame.point(first)})", *(f"go({frame.point(p)})" for p in rest)]
                if head:
                    yield f"place(polygon(fill: {ink}, {frame.points(head)}))"
            case Area(points):
                yield f"place(polygon(fill: {ink}.transparentize(85%), {frame.points(points)}))"
            case Circle(centre, radius):
                fill = ink if shape.solid else "white"
                yield f"disc({frame.point(centre)}, {radius:.3f}cm, {ink}, {fill})"
            case Label():
                yield _label(shape, frame)
    yield from _curves(paths)


def _curves(paths: dict[str, list[str]]) -> Iterator[str]:
    """Empties `paths`."""
    yield from (f"place(curve(stroke: {each}, {', '.join(path)}))" for each, path in paths.items())
    paths.clear()


def _stroke(line: Line) -> str:
    dash, thickness = '"dashed"' if line.dashed else "none", 1.3 if line.thick else 0.6
    return f'(paint: ink.{line.colour}, thickness: {thickness}pt, dash: {dash}, join: "round")'


def _label(label: Label, frame: _Frame) -> str:
    """It is set against a side or the middle of the frame, and then moved to its place."""
    across, up = direction(label)
    right = label.at[0] - frame.left + across * LABEL_GAP_CM - (1 - across) * frame.width / 2
    down = frame.top - label.at[1] - up * LABEL_GAP_CM - (1 + up) * frame.height / 2
    text = _words(label.text, label.colour, label.small)
    side = f"{_ACROSS[across + 1]} + {_UP[up + 1]}"
    return f"place({side}, dx: {right:.3f}cm, dy: {down:.3f}cm, {text})"


@lru_cache(maxsize=4096)
def _words(text: Text, colour: str, small: bool) -> str:
    whole = isinstance(text, Math) and _WHOLE.fullmatch(text.source)
    words = f'"{whole[0].replace("-", "−")}"' if whole else f"[{inline(text)}]"
    style = ("" if colour == "black" else f"fill: ink.{colour}, ") + (
        "size: 0.82em, " if small else ""
    )
    return f"text({style}{words})" if style else words
