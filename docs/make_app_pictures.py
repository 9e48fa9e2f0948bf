"""Takes the pictures of the app for the guide and the README. It needs Chromium.

python docs/make_app_pictures.py
"""

import io
import sys
import tempfile
from pathlib import Path

from PIL import Image

DOCS = Path(__file__).parent
sys.path.insert(0, str(DOCS.parent))

from tests.browsing import chromium, watched_page  # noqa: E402
from tests.pivotmark.app import moodle  # noqa: E402
from tests.pivotmark.app.journey import TITLE, Lecturer  # noqa: E402
from tests.pivotmark.app.running import command_on  # noqa: E402

WINDOW = {"width": 1200, "height": 790}
# Each screen's picture, and its height and width in it.
PICTURES = {
    "overview": ("app", 790, 1200),
    "question": ("app-question", 620, 760),
    "class": ("app-class", 560, 760),
    "submissions": ("app-submissions", 560, 760),
    "release": ("app-release", 620, 760),
}


def save(page, screen):
    if screen in PICTURES:
        name, height, width = PICTURES[screen]
        page.evaluate("document.activeElement.blur(); scrollTo(0, 0)")
        shot = page.screenshot(clip={"x": 0, "y": 0, **WINDOW, "height": height})
        picture = Image.open(io.BytesIO(shot)).convert("RGB")
        picture.thumbnail((width, height), Image.Resampling.LANCZOS)
        picture.save(DOCS / f"images/{name}.png", optimize=True)


def main(course):
    with (
        command_on(course) as (_, entrance),
        chromium() as browser,
        watched_page(browser, WINDOW) as page,
    ):
        lecturer = Lecturer(page, course, lambda screen: save(page, screen), students=50, tutors=3)
        lecturer.create(entrance)
        lecturer.add_question("The simplex method from the slack basis")
        lecturer.add_class()
        lecturer.issue()
        lecturer.mark(moodle.submissions(course / TITLE / "issued"))
        lecturer.review(answers=2)
        lecturer.release()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch, "Operations Research I"))
