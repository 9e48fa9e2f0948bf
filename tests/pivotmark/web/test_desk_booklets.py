"""Booklets at the desk. Ada slips in one box, and a page of José's has lost its codes."""

import json
import shutil

import pytest

from tests.browsing import violations, watched_page
from tests.classroom import Classroom, ok
from tests.photographing import boxes_of, filled, jpeg, without_corners
from tests.pivotmark.web.serving import sent, serving, words
from tests.recogniser import model_folder

ASSIGNMENT = """
title = "TMA 1"
seed = "for the tests"
[[question]]
kind = "simplex"
variables = 2
constraints = 2
"""


@pytest.fixture(scope="module")
def scanned(tmp_path_factory):
    room = Classroom(tmp_path_factory.mktemp("booklets"))
    ok(*room.generating(ASSIGNMENT, "id,name\n1001,Ada\n1002,José\n")[:-1], "--booklets")
    last = [e for e in boxes_of(room.issued, "1001") if e["model"]][-1]
    pages = filled(room.issued, "1001", {last["box"]: "7777"})
    pages.append(without_corners(filled(room.issued, "1002")[0], 0, 1, 2, 3))
    files = {f"IMG_{at}.jpg": jpeg(page) for at, page in enumerate(pages)}
    room.mark(files, "--model", model_folder(room.folder))
    return room


@pytest.fixture
def room(scanned, tmp_path):
    return Classroom(shutil.copytree(scanned.folder, tmp_path / "class"))


@pytest.mark.parametrize("path", ["doubts", "script?student=1001"])
def test_doubts_are_settled_by_keyboard(browser, room, path):
    with serving(room.issued) as site, watched_page(browser) as page:
        page.goto(site.entrance)
        page.goto(f"{site.root}/review/{path}")
        if "script" in path:
            page.get_by_role("button", name="Settle them").first.wait_for()
            page.keyboard.press("Enter")
        page.locator(".doubts img").last.evaluate("(image) => image.decode()")
        assert violations(page) == []
        for _ in range(page.locator(".doubts li").count() - 1):
            page.keyboard.press("Enter")
        page.keyboard.type("7777\n")
        page.evaluate("Doubts.saved()")
        assert page.locator(".doubts li:not(.settled, .cleared)").count() == 0
    assert 7.5 <= float(room.marks()["1001"].split(",")[0]) < 10
    assert "7777" in room.feedback("1001")


def test_two_readings_of_one_box_conflict(site, tutor):
    (answer,) = tutor.get("/review/desk/script?student=1001").json()["answers"]

    def read(text, source):
        said = {"boxes": {answer["doubts"][-1]["box"]: text}, "source": source, "made": len(text)}
        decision = {"student": "1001", "question": "1", "seen": answer["seen"], **said}
        form = {"form": site.review.secrets.form, "decisions": json.dumps([decision])}
        return tutor.post("/review/settle", data=form).json()["outcome"]["state"]

    assert answer["offered"] is None
    assert [read("7", "a"), read("77", "a"), read("1", "b")] == ["saved", "saved", "conflict"]


def test_a_page_is_placed_by_hand(site, tutor):
    listed = tutor.get("/review/pages")
    assert "has pages 1 to" in words(
        sent(tutor, listed, "/review/owner", action="add", to="jose", page="99")
    )
    placed = sent(tutor, listed, "/review/owner", action="add", to="jose", page="1")
    assert "Every page has found its place" in words(placed)
    site.exported()
    (answer,) = tutor.get("/review/desk/script?student=1002").json()["answers"]
    assert answer["page"] and "did not come back" in " ".join(answer["review"])
