"""What a line recogniser cannot see for itself: stacked fractions, short dashes, crossings-out."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from pivotmark.paper.ink.strokes import Grey, Stroke, Writing, bounds

# A sign that is known by its shape, or strokes for the model to read as one line.
Part = str | Sequence[Stroke]

# For each square of writing. An M has four strokes side by side.
_MOST_MEETINGS = 4
_INKED = 110


def parts_of(strokes: Sequence[Stroke]) -> list[Part]:
    """In the order in which they would be typed."""
    if not strokes:
        return []
    for bar in sorted((each for each in strokes if each.is_dash), key=lambda each: -each.width):
        within = [each for each in strokes if bar.left <= each.across <= bar.right and each != bar]
        above = [each for each in within if each.down < bar.top and each.bottom <= bar.bottom]
        below = [each for each in within if each.down > bar.bottom and each.top >= bar.top]
        if _is_numeral(above, bar) and _is_numeral(below, bar):
            before = [each for each in strokes if each.across < bar.left]
            after = [each for each in strokes if each.across > bar.right]
            across = [each for each in within if each not in (*above, *below)]
            if not across:
                return [*_line(before, " "), *_line(above), "/", *_line(below), *_line(after)]
    return _line(strokes)


def _line(strokes: Sequence[Stroke], before_a_fraction: str = "") -> list[Part]:
    """The model often passes over a minus sign, which is the commonest slip of all."""
    if not strokes:
        return []
    first, *rest = strokes
    if first.is_dash and not rest:
        return ["-"]
    if len(rest) == 1 and first.is_dash and rest[0].is_dash and rest[0].left < first.across:
        return ["="]
    if first.is_dash and _is_minus(first, rest):
        return ["-", rest, before_a_fraction]
    return [strokes, before_a_fraction]


def _is_minus(dash: Stroke, rest: Sequence[Stroke]) -> bool:
    left, top, _, bottom = bounds(rest)
    height = bottom - top
    level = top + 0.1 * height < dash.down < bottom - 0.1 * height
    return level and dash.across < left and dash.height < height / 3 and height > dash.width / 2


def _is_numeral(strokes: Sequence[Stroke], bar: Stroke) -> bool:
    return any(each.height > max(1.5 * bar.height, 7) and not each.is_dash for each in strokes)


def is_scribble(writing: Writing, strokes: Sequence[Stroke]) -> bool:
    picture = writing.picture(strokes)
    height, width = picture.shape
    return bool(np.median(_meetings(picture)) > _MOST_MEETINGS * max(width / height, 1))


def is_one_tick(writing: Writing) -> bool:
    """A tick or a cross, and not a box that was inked over to take one back."""
    picture = writing.picture(writing.strokes)
    large = max(picture.shape) > min(writing.labels.shape) / 4
    blotted = np.count_nonzero(picture > _INKED) > 0.45 * writing.labels.size
    return bool(large and not blotted and np.percentile(_meetings(picture), 70) <= 2)


def _meetings(picture: Grey) -> NDArray[np.intp]:
    """How many strokes each row of pixels meets."""
    return np.asarray((np.diff((picture > _INKED).astype(np.int8), prepend=0) > 0).sum(axis=1))
