"""Finding the corner codes in a picture, whichever way up it is."""

from collections.abc import Iterator
from dataclasses import dataclass

import cv2
import numpy as np
import zxingcpp

from pivotmark.paper.booklet.codes import PageCode, page_code
from pivotmark.paper.scans.light import Grey, evened

# Three fix the page's perspective. The fourth is then found by its pattern.
_ENOUGH = 3
# The longest side that a picture is enlarged to, and the blur that is taken out of it, in pixels.
_SHARPENINGS = ((2400, 1.5), (3200, 2.5), (3600, 4.0))


@dataclass(frozen=True)
class SeenCode:
    """`corners` are in pixels, clockwise from the code's own top left."""

    code: PageCode
    corners: tuple[tuple[float, float], ...]


def codes_in(grey: Grey) -> tuple[SeenCode, ...]:
    """Codes that are not a booklet's, such as a scanning app's advertisement, are passed over."""
    seen: dict[PageCode, SeenCode] = {}
    for picture in _versions(grey):
        scale = grey.shape[1] / picture.shape[1]
        for found in zxingcpp.read_barcodes(picture, zxingcpp.BarcodeFormat.QRCode):
            if code := page_code(found.text):
                at = found.position
                points = (at.top_left, at.top_right, at.bottom_right, at.bottom_left)
                corners = tuple((each.x * scale, each.y * scale) for each in points)
                seen.setdefault(code, SeenCode(code, corners))
        if len(seen) >= _ENOUGH:
            break
    return tuple(seen.values())


def _versions(grey: Grey) -> Iterator[Grey]:
    """The cheapest first."""
    yield grey
    even = evened(grey)
    for side, blur in _SHARPENINGS:
        scale = side / max(grey.shape)
        if min(grey.shape) * scale < 100:
            return
        sized = cv2.resize(even, None, fx=scale, fy=scale, interpolation=cv2.INTER_CUBIC)
        smooth = cv2.GaussianBlur(sized, (0, 0), blur / 3)
        sharp = cv2.addWeighted(smooth, 3, cv2.GaussianBlur(sized, (0, 0), blur), -2, 0)
        yield np.asarray(sharp, np.uint8)
