"""The QR code in each corner of a page. It holds only digits, so that it is the smallest size."""

import re
from dataclasses import dataclass

from pivotmark.course.disk import digest

_TEXT = re.compile(r"76(\d{8})(\d{15})(\d{3})(\d{4})([0-3])", re.ASCII)


@dataclass(frozen=True)
class PageCode:
    """`identity` is the assignment's. `corner` runs clockwise from 0, which is the top left.

    `student` is a number made from the student's id and the layout, so that an id of any length
    fits and a reprint is told from the first printing. `layout.booklet_of` finds both from it.
    """

    identity: str
    student: int
    sitting: int
    page: int
    corner: int

    @property
    def text(self) -> str:
        paper = f"{int(self.identity, 16):08}{self.student:015}{self.sitting:03}"
        return f"76{paper}{self.page:04}{self.corner}"

    def modules(self) -> list[list[bool]]:
        """Row by row, true where it is dark, with no quiet zone."""
        import zxingcpp

        code = zxingcpp.create_barcode(self.text, zxingcpp.BarcodeFormat.QRCode, ec_level="M")
        image = zxingcpp.write_barcode_to_image(code, scale=1, add_quiet_zones=False)
        size, pixels = image.shape[0], bytes(memoryview(image))
        return [[not each for each in pixels[at * size :][:size]] for at in range(size)]


def page_code(text: str) -> PageCode | None:
    """None for any other QR code."""
    found = _TEXT.fullmatch(text)
    if not found:
        return None
    identity, *numbers = map(int, found.groups())
    return PageCode(f"{identity:06x}", *numbers)


def student_number(student_id: str, sitting: int, layout: str) -> int:
    return int(digest(repr((student_id, sitting, layout))), 16) % 10**15
