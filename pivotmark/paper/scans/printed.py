"""What is printed on a page, as far as it helps to line a picture up: its boxes and codes."""

from dataclasses import dataclass
from itertools import product

import cv2
import numpy as np
from numpy.typing import NDArray

from pivotmark.paper.booklet.layout import Rect
from pivotmark.paper.scans.light import Grey

# In points. A landmark reaches this far from its middle, and is this far at least from the next.
REACH, _APART = 14, 30


@dataclass(frozen=True)
class Landmark:
    """A corner fixes both `axes`, and a stretch of line only the one across it."""

    at: tuple[float, float]
    axes: tuple[int, ...]


@dataclass(frozen=True)
class Printed:
    """`codes` gives each corner's place, and its modules: true for black."""

    size: tuple[float, float]
    boxes: tuple[Rect, ...]
    codes: dict[int, tuple[Rect, NDArray[np.bool_]]]

    def drawn(self, scale: int) -> Grey:
        """White lines on black, at `scale` pixels to a point."""
        fine = 2 * scale
        width, height = (round(each) * fine for each in self.size)
        page = np.zeros((height, width), np.uint8)
        for rect in self.boxes:
            left, top, right, bottom = (round(each * fine) for each in rect)
            for x, y in ((left, top), (right, bottom)):
                page[top:bottom, max(x - 2, 0) : x + 2] = 255
                page[max(y - 2, 0) : y + 2, left:right] = 255
        for rect, modules in self.codes.values():
            left, top, right, bottom = (round(each * fine) for each in rect)
            size, black = (right - left, bottom - top), modules.astype(np.uint8) * 255
            page[top:bottom, left:right] = cv2.resize(black, size, interpolation=cv2.INTER_AREA)
        small = cv2.resize(page, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA)
        return np.asarray(cv2.GaussianBlur(small, (0, 0), 0.5 * scale), np.uint8)

    def landmarks(self) -> list[Landmark]:
        """At whole points. The codes come first, then the corners of boxes, then their sides."""
        found = [
            Landmark(((left + right) / 2, (top + bottom) / 2), (0, 1))
            for (left, top, right, bottom), _ in self.codes.values()
        ]
        found += [Landmark(at, (0, 1)) for rect in self.boxes for at in corners_of(rect)]
        for left, top, right, bottom in self.boxes:
            found += [Landmark(at, (1,)) for at in product(_between(left, right), (top, bottom))]
            found += [Landmark(at, (0,)) for at in product((left, right), _between(top, bottom))]
        spread: dict[tuple[int, int], Landmark] = {}
        for each in found:
            x, y = map(round, each.at)
            if REACH <= x < self.size[0] - REACH - 1 and REACH <= y < self.size[1] - REACH - 1:
                spread.setdefault((x // _APART, y // _APART), Landmark((x, y), each.axes))
        return list(spread.values())


def corners_of(rect: Rect) -> list[tuple[float, float]]:
    """Clockwise from the top left."""
    left, top, right, bottom = rect
    return [(left, top), (right, top), (right, bottom), (left, bottom)]


def _between(start: float, end: float) -> list[float]:
    return [float(each) for each in np.linspace(start, end, int(end - start) // 50 + 1)[1:-1]]
