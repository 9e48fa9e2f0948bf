"""A real server on loopback, and the class that it serves."""

import html
import re
import threading
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from types import SimpleNamespace

import httpx

from pivotmark.course.reviewing.pictures import picture
from pivotmark.course.reviewing.searches import is_issued
from pivotmark.web import server
from pivotmark.web.app import site
from pivotmark.web.exports import Exports
from pivotmark.web.practice import Practice
from pivotmark.web.review import Review
from tests.classroom import zipped

WRITTEN = """
[[question]]
kind = "written"
marks = 4
text = "Prove that a half-space is convex."
answer = "Take two of its points."
"""
SCRIPTED = "<script>document.title = 'ran'</script>"


def scan_pdf(pages=2):
    """Pages with a red square at the top left, and no text."""
    drawing = b"1 0 0 rg 0 200 100 100 re f"
    page = b"<</Type/Page/Parent 2 0 R/MediaBox[0 0 200 300]/Contents 3 0 R>>"
    kids = b" ".join(b"%d 0 R" % (4 + n) for n in range(pages))
    objects = [
        b"<</Type/Catalog/Pages 2 0 R>>",
        b"<</Type/Pages/Count %d/Kids[%s]>>" % (pages, kids),
        b"<</Length %d>>stream\n%s\nendstream" % (len(drawing), drawing),
        *[page] * pages,
    ]
    body = b"".join(b"%d 0 obj\n%s\nendobj\n" % pair for pair in enumerate(objects, 1))
    return b"%PDF-1.4\n" + body + b"trailer\n<</Root 1 0 R>>\n%%EOF"


def handed_in(room):
    """Ada types, José scans, Mei sends pages with scripts in them, and Tom works on paper."""
    photo = picture(scan_pdf(1), 0).data
    return {
        "1001.txt": room.model("1001"),
        "1002 scan.pdf": scan_pdf(),
        "1002 photo.png": photo,
        "1003.html": f"<html><p>Question 3</p><p>&lt;b&gt;Obvious</p>{SCRIPTED}</html>",
        "1003 drawing.png": f'<svg xmlns="http://www.w3.org/2000/svg">{SCRIPTED}</svg>',
        "stranger.docx": zipped({"word/media/image1.png": photo}),
    }


@dataclass(frozen=True)
class Site:
    root: str
    review: Review | None

    @property
    def entrance(self):
        return f"{self.root}/review?token={self.review.secrets.token}"

    def client(self):
        # Plain HTTP needs no certificates, and loading them is slow.
        return httpx.Client(
            base_url=self.root, follow_redirects=True, trust_env=False, verify=False, timeout=60
        )

    def exported(self):
        self.review.exports.wait(60)


@contextmanager
def serving(issued, port=0, public=None):
    review = Review(issued, Exports(issued)) if issued else None
    running = server.server_for(
        site("127.0.0.1", review, Practice(partial(is_issued, issued)), public)
    )
    with server.listen("127.0.0.1", port) as listener:
        thread = threading.Thread(target=running.run, args=([listener],))
        thread.start()
        try:
            yield Site(server.address("127.0.0.1", listener), review)
        finally:
            running.should_exit = running.force_exit = True
            thread.join()
            if review:
                review.exports.wait(60)


def words(response):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", response.text)).split())


def hidden_fields(response):
    pairs = re.findall(r'<input type="hidden" name="(\w+)" value="([^"]*)"', response.text)
    return {name: html.unescape(value) for name, value in pairs}


def override(client, student, question, **typed):
    page = client.get("/review/script", params={"student": student, "question": question})
    return client.post("/review/override", data=hidden_fields(page) | typed)


def sent(client, page, action, /, **typed):
    """The first form on the page that posts to this address, filled in."""
    form = re.search(rf'(?s)<form[^>]*action="{action}".*?</form>', page.text)[0]
    return client.post(action, data=hidden_fields(SimpleNamespace(text=form)) | typed)


def with_a_slip(working):
    """The first right side of the second tableau is 1 too large, and the working stops there."""
    first, second = working.split("\n\n")[:2]
    heading, row, *rest = second.splitlines()
    cells = row.split()
    above, _, below = cells[-1].partition("/")
    cells[-1] = f"{int(above) + int(below or 1)}/{below or 1}"
    return first, "\n".join([heading, "  ".join(cells), *rest])
