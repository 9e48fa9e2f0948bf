"""Taking the shadows out of a picture of paper."""

import cv2
import numpy as np
from numpy.typing import NDArray

Grey = NDArray[np.uint8]

_SMALL_SIDE = 800
# In pixels of the small copy: wider than any stroke, or any black patch of a code.
_REACH = 15
_INKED, _FEWEST_INKED = 200, 40


def evened(grey: Grey) -> Grey:
    """The paper white all over, and the ink as dark as it is beside the paper near it."""
    height, width = grey.shape
    scale = min(1, _SMALL_SIDE / max(height, width))
    size = (max(1, round(width * scale)), max(1, round(height * scale)))
    small = cv2.resize(grey, size, interpolation=cv2.INTER_AREA)
    paper = cv2.morphologyEx(small, cv2.MORPH_CLOSE, np.ones((_REACH, _REACH), np.uint8))
    # Ink that is wider than the reach, such as a blot, is far darker than any shadow.
    around = cv2.dilate(paper, np.ones((4 * _REACH, 4 * _REACH), np.uint8))
    paper = np.maximum(paper, around // 5 * 2 + 1)
    return np.asarray(cv2.divide(grey, cv2.resize(paper, (width, height)), scale=255), np.uint8)


def is_blank(grey: Grey) -> bool:
    """White paper with nothing on it but grain, such as the back of a sheet."""
    height, width = grey.shape
    if np.median(grey[::8, ::8]) < 128:
        return False
    inside = evened(grey)[height // 30 : height - height // 30, width // 30 : width - width // 30]
    return int((cv2.blur(inside, (3, 3)) < _INKED).sum()) < _FEWEST_INKED
