"""The desk as a tutor uses it. José's script is a scan, and Ada's is typed."""

import json

import pytest

from pivotmark.course.reviewing.marked_pages import drawn, pinned_files
from pivotmark.course.reviewing.pictures import as_jpeg
from pivotmark.course.storage.store import open_store
from pivotmark.desk.applying import apply_decisions
from pivotmark.desk.decisions import read_decisions
from pivotmark.desk.describing import describe
from pivotmark.desk.page import page_files, page_html
from tests.browsing import PHONE, fits, violations, watched_page
from tests.classroom import write
from tests.pivotmark.web.serving import override, serving


@pytest.fixture
def page(browser):
    with watched_page(browser) as watched:
        yield watched


def opened(page, site, student, question="", more=""):
    page.goto(site.entrance)
    page.goto(f"{site.root}/review/script?student={student}&question={question}{more}")
    idle(page)


def idle(page):
    page.wait_for_selector("body:not([data-busy]) #tabs button")
    page.evaluate("Working.settled()")


def press(page, *keys):
    """Gives the number of keystrokes."""
    for key in keys:
        page.keyboard.press(key)
        idle(page)
    return len(keys)


def test_a_right_script_takes_one_keystroke_a_question(page, site, room):
    opened(page, site, "1002")
    assert violations(page) == []
    assert press(page, "r", "r", "r") == 3
    assert "Mei" in page.inner_text("h1")
    site.exported()
    assert room.marks()["1002"].startswith("10,6,4,20,no")
    assert "found it right" in room.feedback("1002")
    assert "as it was read" not in room.feedback("1002")
    press(page, "u")
    assert "José" in page.inner_text("h1") and page.inner_text("#standing") == "? of 4"


def test_a_slip_takes_about_ten_keystrokes_and_gets_its_finding(page, site, room):
    opened(page, site, "1002")
    last = page.locator("#editor table").last.locator("input")
    before = [cell.input_value() for cell in last.all()]
    strokes = press(page, "e", "PageDown", "ArrowDown", "End", *"7/2", "Enter")
    assert [cell.input_value() for cell in last.all()] != before
    assert "Tableau 2" in page.inner_text("#findings") and "7/2" in page.inner_text("#findings")
    assert violations(page) == []
    mark = page.inner_text("#standing").removesuffix(" of 10")
    page.reload()
    idle(page)
    assert page.inner_text("#standing") == f"{mark} of 10" and 7.5 <= float(mark) < 10
    assert strokes + press(page, "Enter") == 9
    site.exported()
    assert room.marks()["1002"].startswith(f"{mark},")
    assert "you wrote 7/2" in room.feedback("1002")


def test_a_wrong_pivot_and_a_script_that_stops(page, site):
    opened(page, site, "1002")
    rows = page.evaluate("Working.shown().sheet[0].rows")
    ratios = {
        at: int(row[-1]) / int(row[1]) for at, row in enumerate(rows[1:-1]) if int(row[1]) > 0
    }
    assert len(set(ratios.values())) == 2
    press(page, "e", *["ArrowDown"] * max(ratios, key=ratios.get), "*")
    assert "ratio" in page.inner_text("#findings")
    page.get_by_role("button", name="Stopped here").click()
    idle(page)
    assert float(page.inner_text("#standing").split()[0]) <= 4


def test_pages_turn_and_pins_reach_the_feedback(page, site, room):
    opened(page, site, "1002", "3")
    scan = page.get_by_alt_text("Page 1 of 1002 photo.png")
    scan.evaluate("(image) => image.decode()")
    press(page, "t")
    frame = page.locator(".page").first.bounding_box()
    assert frame["width"] > frame["height"]
    page.mouse.click(frame["x"] + 0.9 * frame["width"], frame["y"] + 0.1 * frame["height"])
    page.mouse.move(frame["x"] + 0.25 * frame["width"], frame["y"] + 0.5 * frame["height"])
    press(page, "a")
    page.keyboard.type("Why is $t$ positive?\n")
    page.get_by_role("button", name="Why is").wait_for()
    press(page, "c", *"Good", "Escape", "m", "3", "Enter")
    with open_store(room.issued) as store:
        tick, note = drawn(pinned_files(store, store.student("1002")))[0].pins
    assert (tick.is_tick, round(tick.x, 1), round(tick.y, 1)) == (True, 0.9, 0.1)
    assert (note.text, round(note.x, 2), note.item) == ("Why is $t$ positive?", 0.25, "3")
    page.evaluate("localStorage.clear()")
    opened(page, site, "1001", "3")
    press(page, "c", *"why", "ArrowDown", "Enter")
    assert page.get_by_label("Comment, for").input_value() == "Why is $t$ positive?\n"
    page.set_viewport_size(PHONE)
    assert fits(page)


def test_a_draft_survives_a_restart_and_never_replaces_a_newer_mark_unseen(page, room):
    with serving(room.issued) as first:
        opened(page, first, "1001", "3")
        page.get_by_label("Your name").fill("Dr Hale")
        page.get_by_label("Mark out of 4").fill("3")
        page.get_by_label("Comment, for").fill("An evening's thought")
        press(page, "Escape", "ArrowLeft")
        assert page.get_by_label("Comment, for").input_value() == ""
        press(page, "ArrowRight")
    with (
        serving(room.issued, int(first.root.rpartition(":")[2])) as second,
        second.client() as other,
    ):
        press(page, "Enter")
        assert "no longer knows" in page.inner_text("#said")
        other.get(second.entrance)
        override(other, "1001", "3", mark="4", comment="Complete", who="Ms Roy")
        opened(page, second, "1001", "3")
        press(page, "Enter")
        assert '4 of 4 by Ms Roy, "Complete"' in page.inner_text("#said")
        press(page, "Enter")
    assert room.marks()["1001"].startswith("10,6,3,")
    assert "Complete" in room.feedback("1001") and "thought" in room.feedback("1001")


def test_changing_the_graders_mark_asks_for_a_reason(page, site, room):
    opened(page, site, "1001", "1")
    press(page, "m", *"7.123456", "Enter", *"x", "Enter")
    assert "two decimal places" in page.inner_text("#said")
    page.get_by_label("Mark out of").fill("7")
    page.get_by_label("Reason").fill("")
    press(page, "Enter")
    assert "give a reason" in page.inner_text("#said")
    press(page, *"late", "Enter")
    site.exported()
    assert room.marks()["1001"].startswith("7,")


def test_nothing_that_a_student_hands_in_runs(page, site):
    page.goto(site.entrance)
    assert violations(page) == []
    page.get_by_role("link", name="Files with no owner").click()
    page.get_by_role("link", name="stranger.docx").click()
    page.get_by_alt_text("Picture 1 of stranger.docx").evaluate("(image) => image.decode()")
    assert violations(page) == []
    opened(page, site, "1003")
    assert "<script>" in page.text_content("#pages")
    assert page.locator("#pages script, #pages svg, h1 i").count() == 0
    with page.expect_download() as download:
        page.get_by_role("link", name="Download: 1003.html").click()
    assert download.value.suggested_filename == "1003.html.txt"
    assert page.title() != "ran"


OFFLINE = """
const decided = {};
Desk.start({
  first: { student: SCRIPT.student.id },
  script: async () => Drafts.overlaid(SCRIPT, Object.values(decided)),
  next: async () => null,
  picture: (file, page) => `${file.number}-${page}.jpg`,
  async save([each]) {
    decided[each.question] = Drafts.merged(decided[each.question], each);
    return { outcomes: [{ state: "saved" }], script: await this.script() };
  },
});
"""


def test_the_same_page_works_from_a_folder_and_its_tables_are_marked_later(page, room, tmp_path):
    with open_store(room.issued) as store:
        script = describe(store, store.student("1002"))
        for file in script["files"]:
            for number in range(file["pages"]):
                picture = as_jpeg(store.file_bytes(file["number"]), number)
                write(tmp_path / f"{file['number']}-{number}.jpg", picture)
    backend = f"const SCRIPT = {json.dumps(script)};{OFFLINE}"
    for name, content in {**page_files(), "backend.js": backend}.items():
        write(tmp_path / "files" / name, content)
    page.goto(write(tmp_path / "desk.html", page_html()).as_uri())
    idle(page)
    page.get_by_alt_text("Page 1 of 1002 scan.pdf").evaluate("(image) => image.decode()")
    press(page, "e", "PageDown", "ArrowDown", "End", *"7/2", "Enter")
    assert page.locator("#editor table").count() == 2
    press(page, "Enter", "r", "1", "Enter")
    assert "last script" in page.inner_text("#said")
    decisions = read_decisions(page.evaluate("Object.values(decided)"))
    with open_store(room.issued) as store, store.transaction():
        assert [e.state for e in apply_decisions(store, decisions, "Dr Hale")] == ["saved"] * 3
    first, *rest = room.mark({})["1002"].split(",")
    assert 7.5 <= float(first) < 10 and rest[:2] == ["6", "4"]
    assert "you wrote 7/2" in room.feedback("1002")
