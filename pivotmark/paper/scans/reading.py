"""The two jobs done on each page: look for its codes, then flatten it and read its boxes."""

from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass

import cv2
import numpy as np

from pivotmark.files.pictures import Pages
from pivotmark.paper.booklet.layout import Box, Rect
from pivotmark.paper.ink.model import Model
from pivotmark.paper.ink.recogniser import read_box
from pivotmark.paper.ink.record import Ink
from pivotmark.paper.scans.finding import SeenCode, codes_in
from pivotmark.paper.scans.fitting import Start, fitted, starts_without_codes
from pivotmark.paper.scans.light import Grey, evened, is_blank
from pivotmark.paper.scans.printed import Printed, corners_of
from pivotmark.paper.scans.records import PIXELS_TO_A_POINT, PageReading
from solver.errors import InputError

NOT_SEEN = Ink(doubt="the box is hidden, or could not be found on the page")

# In points: how far inside its outline a box is cut, and how far off the outline may be seen.
_INSET, _SLACK = 2.0, 1.2
# An outline is this many grey levels darker than the paper, along this share of each side.
_FAINTEST_LINE, _LEAST_OF_A_SIDE = 20, 0.7
# With fewer of its boxes in their places, a page may be out by a whole row, so none is trusted.
_LEAST_SEEN, _LEAST_SEEN_WITHOUT_CODES = 0.5, 0.9
# In pixels.
_SMALLEST, _LONGEST_KEPT = 100, 2400


@dataclass(frozen=True)
class Look:
    """There is no picture if there was `trouble`."""

    grey: Grey | None
    codes: tuple[SeenCode, ...] = ()
    blank: bool = False
    trouble: str = ""


@dataclass(frozen=True)
class Form:
    """One page of one student's booklet, and the model that reads its boxes.

    Only for a page that was placed `by_hand` is the fit sought without the codes.
    """

    printed: Printed
    boxes: tuple[Box, ...]
    model: Model | None
    by_hand: bool = False


def look_at(source: bytes | Grey | InputError) -> Look:
    """`source` is a photo's file, a page that is drawn already, or what kept it from being."""
    cv2.setNumThreads(1)  # The runner spreads the work.
    if isinstance(source, InputError):
        return Look(None, trouble=str(source))
    if isinstance(source, bytes):
        try:
            with closing(Pages(source)) as pages:
                source = np.asarray(pages.picture(1))
        except InputError as error:
            return Look(None, trouble=str(error))
    if min(source.shape) < _SMALLEST:
        return Look(source)
    codes = codes_in(source)
    return Look(source, codes, not codes and is_blank(source))


def read_page(look: Look, form: Form | None) -> PageReading:
    """With no form, or none that fits, the picture is kept as it came."""
    if look.grey is None:
        return PageReading(b"")
    flat = _flattened(look.grey, look.codes, form) if form else None
    if form is None or flat is None:
        unseen = {box.box: NOT_SEEN for box in form.boxes} if form else {}
        return PageReading(_jpeg(look.grey), False, unseen)
    inks = {
        box.box: read_box(form.model, _inside(flat, box.rect), box.sort)
        if _has_outline(flat, box.rect)
        else NOT_SEEN
        for box in form.boxes
    }
    # Whitening the grain halves the picture's size.
    return PageReading(_jpeg(np.asarray(cv2.convertScaleAbs(flat, alpha=1.07))), True, inks)


def _flattened(grey: Grey, codes: Sequence[SeenCode], form: Form) -> Grey | None:
    if min(grey.shape) < _SMALLEST:
        return None
    even, printed, best, most_seen = evened(grey), form.printed, None, 0.0
    for start, least_seen in _starts(grey, codes, form):
        if warp := fitted(even, printed, start):
            flat = warp.flattened(even, printed.size, PIXELS_TO_A_POINT)
            seen = [_has_outline(flat, rect) for rect in printed.boxes]
            share = sum(seen) / len(seen) if seen else float(len(codes) > 1)
            if share >= least_seen and share > most_seen:
                best, most_seen = flat, share
        if most_seen >= _LEAST_SEEN_WITHOUT_CODES:
            break
    return best


def _starts(grey: Grey, codes: Sequence[SeenCode], form: Form) -> Iterator[tuple[Start, float]]:
    """Each with the share of the boxes that must then be found."""
    printed = form.printed
    if codes:
        on_page = [at for each in codes for at in corners_of(printed.codes[each.code.corner][0])]
        in_picture = [at for each in codes for at in each.corners]
        yield Start(np.array(on_page, float), np.array(in_picture, float), 1), _LEAST_SEEN
    for start in starts_without_codes(grey, printed) if form.by_hand else ():
        yield start, _LEAST_SEEN_WITHOUT_CODES


def _inside(flat: Grey, rect: Rect) -> Grey:
    left, top, right, bottom = (each * PIXELS_TO_A_POINT for each in rect)
    inset = _INSET * PIXELS_TO_A_POINT
    return flat[
        round(top + inset) : round(bottom - inset), round(left + inset) : round(right - inset)
    ]


def _has_outline(flat: Grey, rect: Rect) -> bool:
    """A box that is out of the picture, covered or in glare must not pass for an empty one."""
    left, top, right, bottom = (round(each * PIXELS_TO_A_POINT) for each in rect)
    slack = round(_SLACK * PIXELS_TO_A_POINT)
    sides = [flat[y - slack : y + slack, left:right].T for y in (top, bottom)]
    sides += [flat[top:bottom, x - slack : x + slack] for x in (left, right)]
    paper = float(np.percentile(_inside(flat, rect)[::2, ::2], 70))
    darkest = (cv2.blur(np.ascontiguousarray(side), (1, 7)).min(axis=1) for side in sides)
    return all((each < paper - _FAINTEST_LINE).mean() >= _LEAST_OF_A_SIDE for each in darkest)


def _jpeg(grey: Grey) -> bytes:
    if (scale := _LONGEST_KEPT / max(grey.shape)) < 1:
        size = tuple(max(1, round(each * scale)) for each in grey.shape[::-1])
        grey = np.asarray(cv2.resize(grey, size, interpolation=cv2.INTER_AREA), np.uint8)
    return cv2.imencode(".jpg", grey, (cv2.IMWRITE_JPEG_QUALITY, 70))[1].tobytes()
