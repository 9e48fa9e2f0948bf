"""A straight line through a stroke: a fraction's bar that touches its number, or a striking out."""

from dataclasses import dataclass

import cv2
import numpy as np
from numpy.typing import NDArray

Mask = NDArray[np.bool_]

# In pixels. The corner of a small 4 stands out by two or three.
_SHORTEST, _LEAST_END = 12, 3


@dataclass(frozen=True)
class Line:
    pixels: NDArray[np.uint8]
    strikes_out: bool


def line_through(stroke: Mask, column: Mask) -> Line | None:
    """One from end to end of the `stroke`, with ink of its `column` both above and below."""
    left, _, width, _ = cv2.boundingRect(stroke.astype(np.uint8))
    span = np.s_[:, left : left + width]
    own = stroke[span]
    if width < _SHORTEST or (found := _straight_across(own)) is None:
        return None
    rows, thickness = found
    offsets = np.arange(len(own))[:, None] - rows
    sides = [column[span] & (sign * offsets > thickness) for sign in (1, -1)]
    touched = [side for side in sides if (side & own).any()]
    if not touched or min(side.any(axis=1).sum() for side in sides) < 3:
        return None
    if len(touched) == 2 and not _stands_out(own & (abs(offsets) > thickness / 2 + 1), thickness):
        return None
    pixels = np.zeros(stroke.shape, np.uint8)
    pixels[span] = abs(offsets) <= thickness / 2 + 0.5
    return Line(pixels, strikes_out=len(touched) == 2)


def _stands_out(crossed: Mask, thickness: float) -> bool:
    """The bar of a 4, a 7 or a z does not stand out at both ends, and a plus crosses one stroke."""
    width, inked = crossed.shape[1], np.flatnonzero(crossed.any(axis=0))
    ends = min(inked[0], width - 1 - inked[-1])
    return bool(
        ends > max(width / 14, thickness, _LEAST_END)
        and width > 5 * thickness
        and len(inked) > 2.5 * thickness
    )


def _straight_across(own: Mask) -> tuple[NDArray[np.float64], float] | None:
    """The line's row at each column, and its thickness."""
    width = own.shape[1]
    depth = cv2.distanceTransform(own.astype(np.uint8), cv2.DIST_L1, 3)
    columns = np.arange(2, width - 2)
    starts, ends = np.meshgrid(np.flatnonzero(own[:, 2]), np.flatnonzero(own[:, -3]))
    level = abs(starts - ends) < width / 2
    starts, ends = starts[level], ends[level]
    along = depth[np.linspace(starts, ends, len(columns)).T.round().astype(int), columns]
    means = along.mean(axis=1) * along.all(axis=1)
    if not means.any():
        return None
    best = means.argmax()
    return np.linspace(starts[best], ends[best], width), 2 * float(means[best]) - 0.5
