"""Where each point of the printed page lies in a picture of it.

A perspective does most of it. The rest, such as the curl of the paper, is a smooth shift that is
learnt from landmarks by Gaussian-process regression, which also says how sure it is at each point.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from pivotmark.paper.scans.light import Grey

Points = NDArray[np.floating[Any]]

# In points: how far paper curls, and over what distance.
_CURL, _CURL_SPAN = 4.0, 150.0
_PERSPECTIVE_SPAN = 700.0
# A landmark this many deviations from what the others foretell was matched wrongly.
_OUTLYING = 3.5
_PIXELS_TO_A_STEP = 16


@dataclass(frozen=True)
class Shift:
    """Along one `axis`, the point `at` lies `by` further on, give or take `error`. In points."""

    at: tuple[float, float]
    axis: int
    by: float
    error: float


class Warp:
    """`looseness` is how many points the `perspective` alone may be out by."""

    def __init__(self, perspective: Points, looseness: float, shifts: Sequence[Shift]) -> None:
        self.perspective, self.looseness = perspective, looseness
        self._axes = [self._learnt([e for e in shifts if e.axis == axis]) for axis in (0, 1)]

    def shifts_at(self, points: Points) -> Points:
        return np.stack([self._likeness(points, at) @ weights for at, weights, _ in self._axes], 1)

    def error_at(self, points: Points) -> Points:
        """The standard deviation, in points, along the less certain axis."""
        known = []
        for at, _, inverse in self._axes:
            near = self._likeness(points, at)
            known.append(((near @ inverse) * near).sum(axis=1))
        return np.asarray(np.sqrt(np.abs(_CURL**2 + self.looseness**2 - np.minimum(*known))))

    def in_picture(self, points: Points) -> Points:
        return through(self.perspective, points + self.shifts_at(points))

    def flattened(self, grey: Grey, size: tuple[float, float], scale: float) -> Grey:
        """The page alone, at `scale` pixels to a point. What lay outside the picture is white."""
        width, height = (round(each * scale) for each in size)
        step = _PIXELS_TO_A_STEP
        # Worked out on a coarse grid that overhangs the page, and filled in between.
        across, down = (
            (np.arange(-1, n // step + 2) + 0.5) * step / scale for n in (width, height)
        )
        grid = np.stack(np.meshgrid(across, down), axis=-1)
        coarse = np.stack([self.in_picture(row) - 0.5 for row in grid]).astype(np.float32)
        fine = cv2.resize(coarse, None, fx=step, fy=step)[step:, step:][:height, :width]
        flat = cv2.remap(grey, fine[..., 0], fine[..., 1], cv2.INTER_CUBIC, borderValue=(255,))
        return np.asarray(flat, np.uint8)

    def _learnt(self, shifts: Sequence[Shift]) -> tuple[Points, Points, Points]:
        at = np.array([each.at for each in shifts], float).reshape(-1, 2)
        by = np.array([each.by for each in shifts], float)
        noise = np.diag([each.error**2 for each in shifts])
        inverse = np.linalg.inv(self._likeness(at, at) + noise)
        while len(by):
            surprise = np.abs(inverse @ by) / np.sqrt(np.diag(inverse))
            if surprise[worst := int(surprise.argmax())] < _OUTLYING:
                break
            inverse = inverse - np.outer(inverse[worst], inverse[worst]) / inverse[worst, worst]
            others = np.arange(len(by)) != worst
            at, by, inverse = at[others], by[others], inverse[others][:, others]
        return at, inverse @ by, inverse

    def _likeness(self, these: Points, those: Points) -> Points:
        apart = (these[:, :1] - those[:, 0]) ** 2 + (these[:, 1:] - those[:, 1]) ** 2
        curl = _CURL**2 * np.exp(-apart / (2 * _CURL_SPAN**2))
        return np.asarray(curl + self.looseness**2 * np.exp(-apart / (2 * _PERSPECTIVE_SPAN**2)))


def through(perspective: Points, points: Points) -> Points:
    moved = np.column_stack([points, np.ones(len(points))]) @ perspective.T
    return np.asarray(moved[:, :2] / moved[:, 2:])
