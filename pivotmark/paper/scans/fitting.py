"""Lining a picture up with the printed page, so that every box is cut out where it truly lies.

The codes give a first fit. Landmarks are then matched, the surest first, and each batch improves
the fit for the next. That reaches round a curl, and into a corner whose code is lost.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import cv2
import numpy as np

from pivotmark.paper.scans.light import Grey
from pivotmark.paper.scans.printed import REACH, Landmark, Printed, corners_of
from pivotmark.paper.scans.warp import Points, Shift, Warp, through

_SCALE = 2
# In points: how far to look for a landmark, and how closely a match places it.
_NEAREST, _FURTHEST, _MATCH_ERROR = 4, 45, 0.35
# Correlations. A match must be this good, and this far ahead of any other, as in a grid.
_LEAST_MATCH, _LEAST_LEAD = 0.5, 0.1
# Ink counts as no darker than a thin printed line, so that a pen cannot outweigh the print.
_DARKEST = 110


@dataclass(frozen=True)
class Start:
    """Points of the page, and their pixels in the picture, right to within `error` points."""

    on_page: Points
    in_picture: Points
    error: float


def fitted(even: Grey, printed: Printed, start: Start) -> Warp | None:
    """None if the start is no view of a page at all."""
    spread = np.linalg.svd(start.on_page - start.on_page.mean(axis=0), compute_uv=False)
    # Codes along one line say next to nothing of the perspective.
    if spans_page := spread[1] > 200:
        found = cv2.findHomography(start.on_page, start.in_picture)[0]
    else:
        plain = np.column_stack([start.on_page, np.ones(len(start.on_page))])
        found = np.vstack([np.linalg.lstsq(plain, start.in_picture, None)[0].T, (0, 0, 1)])
    if found is None or abs(np.linalg.det(found)) < 1e-3:
        return None
    perspective = np.asarray(found, float)
    by = through(np.linalg.inv(perspective), start.in_picture) - start.on_page
    shifts = [
        Shift((x, y), axis, each[axis], start.error)
        for (x, y), each in zip(start.on_page, by, strict=True)
        for axis in (0, 1)
    ]
    looseness = 5 * start.error if spans_page else 60
    matcher = _Matcher(even, printed)
    warp = _grown(matcher, printed.landmarks(), Warp(perspective, looseness, shifts), shifts)
    # Once more, from close by: the sides of boxes are safe to match only now.
    again = list(matcher.shifts(warp, printed.landmarks()))
    return Warp(perspective, looseness, again) if len(again) >= 8 else warp


def _grown(
    matcher: "_Matcher", landmarks: Sequence[Landmark], warp: Warp, known: Sequence[Shift]
) -> Warp:
    waiting, shifts = [each for each in landmarks if len(each.axes) == 2], list(known)
    while waiting:
        errors = warp.error_at(np.array([each.at for each in waiting], float))
        order = [waiting[at] for at in np.argsort(errors, kind="stable")]
        count = max(4, int((3 * errors < 2 * _NEAREST).sum()))
        shifts += matcher.shifts(warp, order[:count])
        waiting, warp = order[count:], Warp(warp.perspective, warp.looseness, shifts)
    return warp


class _Matcher:
    def __init__(self, even: Grey, printed: Printed) -> None:
        self._darkness = np.minimum(255 - cv2.GaussianBlur(even, (3, 3), 0), _DARKEST)
        self._drawn = printed.drawn(_SCALE)

    def shifts(self, warp: Warp, landmarks: Sequence[Landmark]) -> Iterator[Shift]:
        places = np.array([each.at for each in landmarks], float).reshape(-1, 2)
        reaches = np.clip(3 * warp.error_at(places), _NEAREST, _FURTHEST).astype(int)
        # A patch is small enough to be straight: its middle and two steps from there place it.
        frames = np.stack([warp.in_picture(places + by) for by in ((0, 0), (1, 0), (0, 1))], 1)
        foretold = warp.shifts_at(places)
        for landmark, reach, frame, by in zip(landmarks, reaches, frames, foretold, strict=True):
            if (offset := self._offset(landmark, int(reach), frame)) is not None:
                for axis in landmark.axes:
                    yield Shift(landmark.at, axis, by[axis] + offset[axis], _MATCH_ERROR)

    def _offset(self, landmark: Landmark, reach: int, frame: Points) -> Points | None:
        """How many points the landmark lies from where it was looked for."""
        x, y, half = (int(each * _SCALE) for each in (*landmark.at, REACH))
        pattern = self._drawn[y - half : y + half, x - half : x + half]
        slack = np.array([reach * _SCALE if axis in landmark.axes else 0 for axis in (0, 1)])
        steps = (frame[1:] - frame[0]).T / _SCALE
        origin = frame[0] - 0.5 - steps @ (half + slack - 0.5)
        size = (2 * int(half + slack[0]), 2 * int(half + slack[1]))
        flags = cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP
        patch = cv2.warpAffine(self._darkness, np.column_stack([steps, origin]), size, flags=flags)
        scores = np.asarray(cv2.matchTemplate(patch, pattern, cv2.TM_CCOEFF_NORMED), float)
        peak = _peak(scores)
        return None if peak is None else (peak - slack) / _SCALE


def _peak(scores: Points) -> Points | None:
    """Across and down, to a fraction of a pixel. None unless it stands clear of all others."""
    down, across = map(int, np.unravel_index(scores.argmax(), scores.shape))
    others, near = scores.copy(), 3 * _SCALE
    others[max(down - near, 0) : down + near + 1, max(across - near, 0) : across + near + 1] = 0
    if scores[down, across] < max(_LEAST_MATCH, others.max() + _LEAST_LEAD):
        return None
    place = []
    for line, at in ((scores[down], across), (scores[:, across], down)):
        if len(line) > 1 and at in (0, len(line) - 1):
            return None
        before, top, after = line[at - 1 : at + 2] if len(line) > 1 else (0, 1, 0)
        place.append(at + (after - before) / (2 * (2 * top - before - after) + 1e-9))
    return np.array(place)


def starts_without_codes(grey: Grey, printed: Printed) -> Iterator[Start]:
    """The page may be the brightest shape in the picture, or all of it, and any way up."""
    height, width = grey.shape
    on_page = np.array(corners_of((0, 0, *printed.size)), float)
    for outline in (*_sheets(grey), np.array(corners_of((0, 0, width, height)), float)):
        for turn in range(4):
            turned = np.roll(outline, turn, axis=0)
            across, down = (np.linalg.norm(turned[0] - turned[at]) for at in (1, 3))
            if (across < down) == (printed.size[0] < printed.size[1]):
                yield Start(on_page, turned, 6)


def _sheets(grey: Grey) -> Iterator[Points]:
    """The four corners of the largest bright shape, clockwise, if it has four."""
    _, bright = cv2.threshold(cv2.blur(grey, (9, 9)), 0, 255, cv2.THRESH_OTSU)
    shapes, _ = cv2.findContours(bright, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)
    for shape in sorted(shapes, key=cv2.contourArea)[-1:]:
        hull = cv2.convexHull(shape)
        outline = cv2.approxPolyDP(hull, 0.04 * cv2.arcLength(hull, True), True)
        if len(outline) == 4:
            yield np.asarray(outline, float).reshape(4, 2)
