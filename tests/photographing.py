"""Filling in a booklet as a student would, and photographing or scanning it.

    pages = filled(issued, "1001", {"q1.t2.r1.c3": "7/2"})   # the model answer, but for one box
    files = {f"{n}.jpg": jpeg(photographed(page, Random(n))) for n, page in enumerate(pages)}

It knows only booklet.pdf and booklet.json, and nothing of the code that reads scans.
"""

import io
import json
from dataclasses import dataclass
from random import Random

import cv2
import numpy as np
import pypdfium2 as pdfium
from PIL import Image, ImageChops, ImageDraw, ImageFont

PIXELS_TO_A_POINT = 3


@dataclass(frozen=True)
class Camera:
    """The worst that a photo may be. `tilt` is how far a corner strays, as a share of the page's
    width. `curl` and `blur` are in points, `turn` in degrees, and `noise` in grey levels."""

    long_side: int = 2400
    tilt: float = 0.06
    turn: float = 8
    curl: float = 5
    shadow: float = 0.45
    blur: float = 0.5
    noise: float = 6


PHONE = Camera()
SCANNER = Camera(long_side=2400, tilt=0, turn=1.5, curl=0, shadow=0.05, blur=0.25, noise=3)
POOR_PHONE = Camera(long_side=1600, tilt=0.1, turn=15, curl=9, shadow=0.6, blur=0.7, noise=9)


def boxes_of(issued, student):
    return json.loads((issued / "tutor" / student / "booklet.json").read_text("utf-8"))


def printed(pdf):
    """Each page of a PDF, as a grey picture."""
    document = pdfium.PdfDocument(pdf)
    pages = [page.render(PIXELS_TO_A_POINT).to_pil().convert("L") for page in document]
    document.close()
    return pages


def neatly(text, size, random):
    """Plain type on white, to fit a box of `size` pixels."""
    font = ImageFont.load_default(13 * PIXELS_TO_A_POINT)
    _, _, right, bottom = ImageDraw.Draw(Image.new("L", (1, 1))).textbbox((0, 0), text, font)
    writing = Image.new("L", (int(right) + 2, int(bottom) + 2), 255)
    ImageDraw.Draw(writing).text((0, 0), text, 30, font)
    writing.thumbnail((size[0] * 0.8, size[1] * 0.8))
    box = Image.new("L", size, 255)
    spare = (size[0] - writing.width, size[1] - writing.height)
    box.paste(writing, tuple(int(each * random.uniform(0.4, 0.6)) for each in spare))
    return box


def filled(issued, student, changed=None, write=neatly, random=None):
    """The pages of a student's booklet, with the model answer written in.

    `changed` gives other text for some boxes. `write(text, (width, height), random)` is the hand.
    """
    random = random or Random(student)
    pages = printed(issued / "students" / student / "booklet.pdf")
    for box in boxes_of(issued, student):
        if text := (changed or {}).get(box["box"], box["model"]):
            left, top, right, bottom = (round(each * PIXELS_TO_A_POINT) for each in box["rect"])
            page, place = pages[box["page"] - 1], (left, top, right, bottom)
            writing = write(text, (right - left, bottom - top), random).convert("L")
            page.paste(ImageChops.darker(page.crop(place), writing), place)
    return pages


def on_letter(page):
    """As a printer shrinks an A4 page to fit Letter paper."""
    sheet = Image.new("L", (612 * PIXELS_TO_A_POINT, 792 * PIXELS_TO_A_POINT), 255)
    small = page.copy()
    small.thumbnail((sheet.width * 0.96, sheet.height * 0.96), Image.Resampling.LANCZOS)
    sheet.paste(small, ((sheet.width - small.width) // 2, (sheet.height - small.height) // 2))
    return sheet


def without_corners(page, *corners):
    """Torn off, or under a thumb. Corners count clockwise from 0 at the top left."""
    page, side = page.copy(), 100 * PIXELS_TO_A_POINT
    places = [(0, 0), (page.width, 0), page.size, (0, page.height)]
    for x, y in (places[corner] for corner in corners):
        ImageDraw.Draw(page).rectangle((x - side, y - side, x + side, y + side), 150)
    return page


def photographed(page, random, camera=PHONE, quarter_turns=None):
    """The page on a desk: curled, off square, any way up, in uneven light, blurred and noisy."""
    width, height = page.size
    corners = np.float32([(0, 0), (width, 0), (width, height), (0, height)])
    strayed = corners + [
        [random.uniform(-1, 1) * camera.tilt * width for _ in "xy"] for _ in "1234"
    ]
    turn = cv2.getRotationMatrix2D((0, 0), random.uniform(-camera.turn, camera.turn), 1)
    seen = strayed @ turn[:, :2].T
    seen = seen - seen.min(axis=0) + camera.tilt * width / 2
    extent = seen.max(axis=0) + camera.tilt * width / 2
    scale = camera.long_side / extent.max()
    size = tuple(int(each * scale) for each in extent)
    view = cv2.getPerspectiveTransform(corners, np.float32(seen * scale))
    paper = _curled(np.asarray(page), random, camera.curl * PIXELS_TO_A_POINT)
    paper = cv2.GaussianBlur(paper, (0, 0), 0.4 / min(scale, 1))
    photo = cv2.warpPerspective(paper, view, size, borderValue=random.randint(40, 200))
    light = _light(size, random, camera.shadow) * random.uniform(0.75, 0.95)
    blur = random.uniform(0.4, 1) * camera.blur * PIXELS_TO_A_POINT * scale
    photo = cv2.GaussianBlur((photo * np.float32(0.88) + 30) * light, (0, 0), blur)
    grain = np.random.default_rng(random.getrandbits(32)).standard_normal(photo.shape, np.float32)
    photo = np.clip(photo + grain * random.uniform(0.3, 1) * camera.noise, 0, 255).astype(np.uint8)
    turns = random.randrange(4) if quarter_turns is None else quarter_turns
    return Image.fromarray(np.rot90(photo, turns))


def _curled(paper, random, most):
    """Waves across the sheet, and one corner lifted."""
    height, width = paper.shape
    y, x = np.mgrid[0:1:24j, 0:1:18j].astype(np.float32)
    lifted = np.exp(-((x - random.randrange(2)) ** 2 + (y - random.randrange(2)) ** 2) / 0.08)
    maps = []
    for plain in np.meshgrid(np.arange(width, dtype="f4"), np.arange(height, dtype="f4")):
        across, down, phase = random.uniform(2, 5), random.uniform(2, 7), random.uniform(0, 7)
        shift = np.sin(across * x + down * y + phase) * random.uniform(0.3, 1)
        shift = (shift + lifted * random.uniform(-1, 1)) * most
        maps.append(plain + cv2.resize(shift, (width, height), interpolation=cv2.INTER_CUBIC))
    return cv2.remap(paper, *maps, cv2.INTER_LINEAR, borderValue=255)


def _light(size, random, depth):
    """Light that fades across the picture, and the edge of a shadow."""
    y, x = np.mgrid[-1:1:200j, -1:1:200j].astype(np.float32)
    fading = (x * random.uniform(-1, 1) + y * random.uniform(-1, 1) + 2) / 4
    angle = random.uniform(0, 7)
    beyond = x * float(np.cos(angle)) + y * float(np.sin(angle)) - random.uniform(0, 0.8)
    shade = (1 + np.tanh(beyond / random.uniform(0.01, 0.15))) / 2
    light = (1 - depth * fading * 0.6) * (1 - depth * random.uniform(0.3, 1) * shade)
    return cv2.resize(light, size)


def saved(picture, kind, **options):
    file = io.BytesIO()
    picture.save(file, kind, **options)
    return file.getvalue()


def jpeg(picture, quality=75):
    return saved(picture, "JPEG", quality=quality)


def scanned_pdf(jpegs):
    """One PDF with a page for each JPEG, as a copier makes it."""
    document, file = pdfium.PdfDocument.new(), io.BytesIO()
    for data in jpegs:
        image = pdfium.PdfImage.new(document)
        image.load_jpeg(io.BytesIO(data), inline=True)
        size = Image.open(io.BytesIO(data)).size
        width, height = (842 * each / max(size) for each in size)
        image.set_matrix(pdfium.PdfMatrix().scale(width, height))
        page = document.new_page(width, height)
        page.insert_obj(image)
        page.gen_content()
        page.close()
    document.save(file)
    document.close()
    return file.getvalue()
