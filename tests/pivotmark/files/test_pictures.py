import struct
import zlib
from contextlib import closing
from pathlib import Path

import numpy as np
import pytest
import typst
from PIL import Image

from pivotmark.files import text_of
from pivotmark.files.pictures import Pages
from solver.errors import InputError
from tests.photographing import jpeg, saved, scanned_pdf

# Wider than tall, and black in its top left quarter.
UPRIGHT = Image.new("L", (64, 32), 255)
UPRIGHT.paste(0, (0, 0, 32, 16))


def turned(kind):
    exif = Image.Exif()
    exif[0x0112] = 6
    return saved(UPRIGHT.transpose(Image.Transpose.ROTATE_90), kind, exif=exif)


def see_through():
    picture = Image.new("RGBA", UPRIGHT.size)
    picture.paste((0, 0, 0, 255), (0, 0, 32, 16))
    return saved(picture, "PNG")


def pdf_with(page, *others):
    objects = ["<</Type/Catalog/Pages 2 0 R>>", "<</Type/Pages/Count 1/Kids[3 0 R]>>"]
    objects += [f"<</Type/Page/Parent 2 0 R{page}>>", *others]
    body = "".join(f"{n} 0 obj {each} endobj\n" for n, each in enumerate(objects, 1))
    return f"%PDF-1.7\n{body}trailer <</Root 1 0 R>>\n%%EOF".encode()


def png_claiming(side):
    data = saved(UPRIGHT, "PNG")
    header = b"IHDR" + struct.pack(">II", side, side) + data[24:29]
    return data[:12] + header + struct.pack(">I", zlib.crc32(header)) + data[33:]


def pictures(data):
    with closing(Pages(data)) as pages:
        return [np.asarray(pages.picture(n + 1)) for n in range(pages.count)]


@pytest.mark.parametrize(
    ("data", "count"),
    [
        (turned("JPEG"), 1),
        (turned("PNG"), 1),
        (turned("TIFF"), 1),
        (Path(__file__).with_name("turned.heic").read_bytes(), 1),
        (see_through(), 1),
        (jpeg(UPRIGHT.convert("CMYK")), 1),
        (saved(Image.fromarray(np.asarray(UPRIGHT).astype(np.uint16) * 230 + 3000), "PNG"), 1),
        (saved(UPRIGHT.convert("1"), "TIFF", save_all=True, append_images=[UPRIGHT] * 2), 3),
        (saved(UPRIGHT.resize((64, 16)), "TIFF", dpi=(204, 102)), 1),
        (scanned_pdf([jpeg(UPRIGHT)] * 11), 11),
    ],
    ids="jpeg png tiff heic see-through cmyk 16-bit pages fax pdf".split(),  # noqa: SIM905
)
def test_every_page_comes_upright_and_grey(data, count):
    found = pictures(data)
    assert len(found) == count
    for page in found:
        height, width = page.shape
        assert width == pytest.approx(2 * height, abs=2)
        quarters = page[height // 4 :: height // 2, width // 4 :: width // 2]
        assert (quarters > 128).tolist() == [[False, True], [True, True]]


HUGE_IMAGE = "<</Subtype/Image/Width 60000/Height 60000/BitsPerComponent 8/ColorSpace/DeviceGray"
LOCK = f"/Encrypt<</Filter/Standard/V 1/R 2/P -4/O({'a' * 32})/U({'b' * 32})>>/ID[(a)(a)]/Root"


@pytest.mark.parametrize(
    ("data", "reason"),
    [
        (png_claiming(10_000), "million pixels"),
        (png_claiming(60_000), "million pixels"),
        (
            pdf_with(
                "/MediaBox[0 0 99 99]/Resources<</XObject<</I 4 0 R>>>>/Contents 5 0 R",
                HUGE_IMAGE + "/Length 1>>stream\na\nendstream",
                "<</Length 5>>stream\n/I Do\nendstream",
            ),
            "million pixels",
        ),
        (pdf_with("").replace(b"/Root", LOCK.encode()), "password"),
        (jpeg(UPRIGHT)[:-30], "damaged"),
        (scanned_pdf([jpeg(UPRIGHT)])[:200], "damaged"),
        (b"\0\0\0\x18ftypheic" + bytes(50), "damaged"),
    ],
    ids=range(7),
)
def test_a_file_that_cannot_be_drawn_says_why(data, reason):
    with pytest.raises(InputError, match=reason):
        pictures(data)


def test_a_page_of_any_size_is_drawn_at_one_size():
    assert pictures(pdf_with("/MediaBox[0 0 900000 450000]"))[0].shape == (1250, 2500)


@pytest.mark.parametrize(
    "note",
    ["/FreeText/Contents(7/2)/DA(0 0 0 rg)", "/Ink/C[0 0 1]/InkList[[110 710 150 725]]"],
)
def test_what_a_viewer_added_is_drawn_where_it_stands(note):
    data = pdf_with(f"/MediaBox[0 0 600 800]/Annots[<</Subtype{note}/Rect[100 700 160 730]>>]")
    down, across = np.nonzero(pictures(data)[0] < 128)
    assert 100 <= across.min() * 0.32 < across.max() * 0.32 <= 160
    assert 70 <= down.min() * 0.32 < down.max() * 0.32 <= 100


def test_a_scanning_apps_footer_is_not_working(tmp_path):
    (tmp_path / "photo.jpg").write_bytes(jpeg(UPRIGHT))

    def with_footer(words):
        (tmp_path / "a.typ").write_text(
            f'#set page(footer: [{words}])\n#image("photo.jpg", width: 100%)'
        )
        return typst.compile(str(tmp_path / "a.typ"))

    with pytest.raises(InputError, match="read by a person"):
        text_of("a.pdf", with_footer("Scanned with CamScanner 1"))
    assert "z = 36" in text_of("a.pdf", with_footer("z = 36"))
