import io
from pathlib import Path

import pytest
from PIL import Image

from pivotmark.course.reviewing.pictures import count_pictures, picture
from pivotmark.desk.files import download_name
from solver.errors import InputError
from tests.classroom import zipped
from tests.pivotmark.web.serving import scan_pdf

JPEG = b"\xff\xd8\xff\xe0"


def test_finds_the_photos_in_a_document_in_order():
    names = ["word/media/image10.jpg", "word/media/image2.jpg", "docProps/thumbnail.jpeg"]
    document = zipped({name: JPEG + name.encode() for name in names} | {"z.png": "<svg/>"})
    assert count_pictures(document) == 3
    assert picture(document, 0).data.endswith(b"image2.jpg")
    for number in (2, 3):
        with pytest.raises(InputError, match="no such picture"):
            picture(document, number)


def test_a_heic_photo_is_sent_upright_as_a_jpeg():
    photo = (Path(__file__).parent.parent / "files" / "turned.heic").read_bytes()
    shown = Image.open(io.BytesIO(picture(photo, 0).data))
    assert (count_pictures(photo), shown.format, shown.width) == (1, "JPEG", 2 * shown.height)


def test_a_damaged_pdf_or_a_missing_page_gets_a_message():
    with pytest.raises(InputError, match="damaged"):
        count_pictures(b"%PDF-1.7 cut short")
    with pytest.raises(InputError, match="no such picture"):
        picture(scan_pdf(2), 2)


@pytest.mark.parametrize(
    ("name", "saved"),
    [
        ("Ada_1/Scan 1.PDF", "Scan 1.PDF"),
        ("work.svg", "work.svg.txt"),
        ("work.pdf.exe", "work.pdf.exe.txt"),
        ('..\\a"\r\n.html', ".._a___.html.txt"),
    ],
)
def test_a_download_cannot_be_run(name, saved):
    assert download_name(name) == saved
