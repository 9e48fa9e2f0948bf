"""A student's page with the tutor's ticks and numbers drawn on it, made small enough to send."""

from base64 import b64encode
from collections.abc import Iterator, Sequence
from io import BytesIO
from typing import Protocol

from PIL import Image as Pictures
from PIL import ImageDraw, ImageFont

from templates.feedback.records import OwnPage
from templates.look import WIDEST_CM, Image

LONGEST_SIDE, QUALITY = 1200, 55
# Leaves room on the page for a heading and a few comments.
TALLEST_CM = 19.0
GREEN, RED, WHITE = "#1e7339", "#b3261e", "#ffffff"


class Pinned(Protocol):
    """`x` and `y` run from 0 to 1, from the top left."""

    @property
    def x(self) -> float: ...
    @property
    def y(self) -> float: ...
    @property
    def text(self) -> str: ...
    @property
    def is_tick(self) -> bool: ...


def own_page(picture: bytes, pins: Sequence[Pinned], numbers: Iterator[int]) -> OwnPage:
    """Comments take the next of the `numbers`, from the top of the page down."""
    page = Pictures.open(BytesIO(picture)).convert("RGB")
    page.thumbnail((LONGEST_SIDE, LONGEST_SIDE))
    pen, radius = ImageDraw.Draw(page), max(max(page.size) / 55, 8)
    comments = []
    for pin in sorted(pins, key=lambda each: (each.y, each.x)):
        x = min(max(pin.x * page.width, radius), page.width - radius)
        y = min(max(pin.y * page.height, radius), page.height - radius)
        if pin.is_tick:
            tick = [(x - radius, y), (x - radius / 3, y + radius * 0.7), (x + radius, y - radius)]
            pen.line(tick, WHITE, round(radius / 2), "curve")
            pen.line(tick, GREEN, round(radius / 3), "curve")
        else:
            comments.append((next(numbers), pin.text))
            pen.ellipse((x - radius, y - radius, x + radius, y + radius), RED, WHITE, 2)
            font = ImageFont.load_default(radius * 1.3)
            pen.text((x, y), str(comments[-1][0]), WHITE, font, "mm")
    saved = BytesIO()
    page.save(saved, "JPEG", quality=QUALITY, optimize=True)
    image = Image("jpeg", b64encode(saved.getvalue()).decode(), page.width, page.height)
    return OwnPage(image.at_width(WIDEST_CM, TALLEST_CM), tuple(comments))
