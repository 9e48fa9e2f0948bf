"""The pen's strokes in a box, apart from the paper, its shadows and the printed frame."""

from collections.abc import Sequence
from dataclasses import dataclass

import cv2
import numpy as np
from numpy.typing import NDArray

from pivotmark.paper.ink.lines import Line, line_through

Grey = NDArray[np.uint8]

# Of the paper's brightness: anything fainter is grain, or shows through from the other side.
_FAINTEST = 0.16


@dataclass(frozen=True)
class Stroke:
    """Ink that hangs together. `label` is its number in `Writing.labels`."""

    label: int
    left: int
    top: int
    width: int
    height: int
    area: int

    @property
    def right(self) -> int:
        return self.left + self.width

    @property
    def bottom(self) -> int:
        return self.top + self.height

    @property
    def across(self) -> float:
        return self.left + self.width / 2

    @property
    def down(self) -> float:
        return self.top + self.height / 2

    @property
    def is_dash(self) -> bool:
        return self.width > 2 * self.height


@dataclass(frozen=True)
class Writing:
    """`darkness` runs from 0 for paper to 255 for this pen's ink."""

    darkness: Grey
    labels: NDArray[np.int32]
    strokes: tuple[Stroke, ...]
    struck_out: bool

    def picture(self, strokes: Sequence[Stroke]) -> Grey:
        """These strokes alone, cut close."""
        left, top, right, bottom = bounds(strokes)
        window = np.s_[max(top - 1, 0) : bottom + 1, max(left - 1, 0) : right + 1]
        own = np.isin(self.labels[window], [each.label for each in strokes]).astype(np.uint8)
        return np.asarray(self.darkness[window] * cv2.dilate(own, np.ones((3, 3))), np.uint8)


def bounds(strokes: Sequence[Stroke]) -> tuple[int, int, int, int]:
    return (
        min(each.left for each in strokes),
        min(each.top for each in strokes),
        max(each.right for each in strokes),
        max(each.bottom for each in strokes),
    )


def writing_in(crop: Grey) -> Writing:
    darkness = _darkness(crop)
    pen = max(float(np.asarray(cv2.GaussianBlur(darkness, (3, 3), 0)).max()), _FAINTEST)
    inked = (darkness > max(_FAINTEST, 0.5 * pen)).astype(np.uint8)
    inked[_frame(inked)] = 0
    labels, strokes = _strokes(inked)
    line = _line_through(labels, strokes)
    if line and not line.strikes_out:
        bar = line.pixels & inked
        labels, strokes = _strokes(inked - bar)
        left, top, width, height = cv2.boundingRect(bar)
        strokes.append(Stroke(labels.max() + 1, left, top, width, height, int(bar.sum())))
        labels[bar > 0] = strokes[-1].label
    side = min(*crop.shape, 80)
    if not any(max(e.width, e.height) >= max(side / (12 if e.is_dash else 8), 5) for e in strokes):
        strokes = []
    kept = sorted((each for each in strokes if each.area > 3), key=lambda each: each.left)
    scaled = np.clip((darkness - 0.1 * pen) / (0.8 * pen), 0, 1) * 255
    return Writing(scaled.astype(np.uint8), labels, tuple(kept), bool(line and line.strikes_out))


def _strokes(inked: Grey) -> tuple[NDArray[np.int32], list[Stroke]]:
    _, labels, found, _ = cv2.connectedComponentsWithStats(inked)
    strokes = (Stroke(label, *map(int, row)) for label, row in enumerate(found) if label)
    return np.asarray(labels, np.int32), [s for s in strokes if not _is_edge(s, inked.shape)]


def _line_through(labels: NDArray[np.int32], strokes: Sequence[Stroke]) -> Line | None:
    if not strokes:
        return None
    widest = max(strokes, key=lambda each: each.width)
    column = [each.label for each in strokes if widest.left <= each.across <= widest.right]
    return line_through(labels == widest.label, np.isin(labels, column))


def _darkness(crop: Grey) -> NDArray[np.float32]:
    """As a share of the brightness of the paper nearby."""
    reach = max(min(*crop.shape, 90) // 3 | 1, 9)
    smooth = cv2.GaussianBlur(crop, (3, 3), 0)
    paper = cv2.morphologyEx(smooth, cv2.MORPH_CLOSE, np.ones((reach, reach), np.uint8))
    # A blot that is wider than the reach is not paper.
    lit = np.maximum(paper.astype(np.float32), max(0.7 * float(paper.max()), 100))
    return np.asarray(np.clip(1 - crop / lit, 0, 1), np.float32)


def _frame(inked: Grey) -> NDArray[np.bool_]:
    """Lines that run along an edge for nearly its whole length."""
    height, width = inked.shape
    rim = max(min(height, width, 90) // 8, 2)
    rows, columns = inked.mean(axis=1) > 0.8, inked.mean(axis=0) > 0.9
    rows[rim:-rim] = columns[rim:-rim] = False
    return np.asarray(rows[:, None] | columns[None, :])


def _is_edge(stroke: Stroke, shape: tuple[int, ...]) -> bool:
    """A scrap of the frame: it touches an edge, and barely leaves it."""
    height, width = shape
    rim = max(min(height, width, 90) // 12, 2)
    return (
        (stroke.top == 0 and stroke.bottom <= rim)
        or (stroke.left == 0 and stroke.right <= rim)
        or (stroke.bottom == height and stroke.top >= height - rim)
        or (stroke.right == width and stroke.left >= width - rim)
    )
