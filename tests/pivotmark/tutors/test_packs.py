import json
import zipfile

import pytest

from tests.browsing import PHONE, fits, violations, watched_page
from tests.classroom import ASSIGNMENT, ROSTER, Classroom, ok, refusal, rows, write
from tests.photographing import boxes_of, filled, jpeg
from tests.pivotmark.tutors.packing import HALES, ROYS, held_in, pack_of
from tests.recogniser import model_folder


@pytest.mark.parametrize(
    ("name", "students", "strangers"),
    [
        ("Dr_Hale", ["S-101", "S-102", "S-103"], (*ROYS, "Una", "S-301")),
        ("Ms_Roy", ["S-201", "S-202"], (*HALES, "Una", "S-301")),
        ("no-tutor", ["S-301"], (*HALES, *ROYS)),
    ],
)
def test_a_pack_holds_its_own_group_and_no_word_of_another(packed_once, name, students, strangers):
    contents, scripts = held_in(pack_of(packed_once, name))
    assert list(scripts) == students
    with zipfile.ZipFile(pack_of(packed_once, name)) as archive:
        typed = [
            archive.read(each).decode() for each in archive.namelist() if each.endswith(".txt")
        ]
    everything = json.dumps([contents, scripts, typed], ensure_ascii=False)
    assert [each for each in strangers if each in everything] == []


def test_the_tutor_still_hears_that_working_fits_another_paper(packed_once):
    assert "issued to S-201" in (packed_once.marked / "review.csv").read_text("utf-8")
    ivo = held_in(pack_of(packed_once))[1]["S-103"]
    assert "issued to a student in another group" in " ".join(ivo["answers"][0]["review"])
    assert "A file in dispute" in [each["name"] for each in ivo["files"]]


def test_a_class_with_no_tutors_and_no_keys_yet_gets_one_pack(tmp_path):
    room = Classroom(tmp_path)
    ok(*room.generating(roster=ROSTER.replace(",tutor", ",room")), "--keys", "on-demand")
    assert "nothing has been marked" in refusal("packs", room.issued)
    room.mark({"1001.txt": "Question 1\nx1 = 0"})
    ok("packs", room.issued)
    scripts = held_in(pack_of(room, "no-tutor"))[1]
    assert len(scripts) == 3 and "<table" in scripts["1003"]["answers"][0]["full_key_html"]


@pytest.fixture
def page(browser):
    with watched_page(browser) as watched:
        yield watched


def opened(page, pack, folder):
    with zipfile.ZipFile(pack) as archive:
        archive.extractall(folder)
    page.goto((folder / "desk.html").as_uri())
    page.locator("#pack[open]").wait_for()


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)
        page.wait_for_selector("body:not([data-busy])")


def sent(page, path):
    with page.expect_download() as download:
        page.locator("#links").get_by_role("button", name="Save the file").click()
    download.value.save_as(path)
    press(page, "Escape")
    return path


def test_a_tutor_marks_offline_and_the_tables_are_marked_on_import(page, room, tmp_path):
    opened(page, pack_of(room), tmp_path / "desk")
    assert violations(page) == [] and "Unzip" not in page.inner_text("body")
    page.get_by_role("link", name="José").click()
    page.get_by_alt_text("Page 1 of S-102.png").evaluate("(image) => image.decode()")
    press(page, "e", "PageDown", "ArrowDown", "End", *"7/2", "Enter")
    page.reload()
    page.get_by_text("when your decisions are imported").wait_for()
    page.get_by_role("button", name="All scripts").click()
    assert "draft of Q1" in page.inner_text("#pack")
    press(page, "Escape", "Enter", "r", "c")
    page.keyboard.insert_text("Très bien")
    press(page, "Escape", "m", "3", "Enter")
    page.set_viewport_size(PHONE)
    assert fits(page)
    file = sent(page, tmp_path / "marks.json")
    assert file.read_bytes().isascii() and file.stat().st_size < 3000
    assert "(Dr Hale): 3 recorded" in ok("override", room.issued, file).out
    first, *rest = room.marks()["S-102"].split(",")
    assert 7.5 <= float(first) < 10 and rest[:2] == ["6", "3"]
    assert "you wrote 7/2" in room.feedback("S-102")
    assert rows(room.marked / "overrides.csv")[-1]["comment"] == "Très bien"


@pytest.mark.parametrize("order", ["12", "21", "2"])
def test_what_was_sent_can_be_changed_or_undone(page, room, tmp_path, order):
    opened(page, pack_of(room), tmp_path / "desk")
    page.get_by_role("link", name="José").click()
    press(page, "r", "c", *"Oops", "Escape", "m", "5", "Enter")
    sent(page, tmp_path / "1")
    press(page, "u", "ArrowLeft", "1", "Enter")
    assert page.locator("#tabs").inner_text().count("?/6") == 1
    sent(page, tmp_path / "2")
    for name in order:
        assert "Conflict" not in ok("override", room.issued, tmp_path / name).out
    first, second, *_ = room.marks()["S-102"].split(",")
    assert 0 < float(first) < 10 and second == ""
    assert "Oops" not in room.feedback("S-102") and "found it right" not in room.feedback("S-102")


def test_a_new_pack_keeps_unsent_marks_and_shows_the_lecturers_changes(page, room, tmp_path):
    opened(page, pack_of(room), tmp_path / "desk")
    page.get_by_role("link", name="José").click()
    press(page, "m", "9", "Enter")
    ok("override", room.issued, sent(page, tmp_path / "1.json"))
    press(page, "m", "5", "Enter")
    ok("override", room.issued, write(tmp_path / "own.csv", "id,question,new_mark\nS-102,1,7\n"))
    ok("packs", room.issued)
    opened(page, pack_of(room), tmp_path / "again")
    page.get_by_role("link", name="José").click()
    page.get_by_role("button", name="Q2 5/6").wait_for()
    assert "7/10" in page.inner_text("#tabs")
    assert "1 recorded\n" in ok("override", room.issued, sent(page, tmp_path / "2.json")).out
    assert room.marks()["S-102"].startswith("7,5,")


def test_a_saved_file_carries_the_work_to_another_browser(page, browser, room, tmp_path):
    opened(page, pack_of(room, "no-tutor"), tmp_path / "desk")
    page.get_by_label("Your name, to be").fill("Mr Odd")
    press(page, "Escape", "m", "9", "Enter")
    first = sent(page, tmp_path / "1.json")
    with watched_page(browser) as other:
        opened(other, pack_of(room, "no-tutor"), tmp_path / "desk")
        other.set_input_files("#loaded", write(tmp_path / "bad.json", "{"))
        other.get_by_text("it is damaged").wait_for()
        other.set_input_files("#loaded", first)
        other.get_by_text("Loaded 1 answer").wait_for()
        press(other, "Escape", "m", "8", "Enter")
        second = sent(other, tmp_path / "2.json")
    assert "(Mr Odd)" in ok("override", room.issued, first).out
    assert "Conflict" not in ok("override", room.issued, second).out
    assert room.marks()["S-301"].startswith("8,")


def test_a_second_marker_works_blind(page, room, tmp_path):
    own = write(tmp_path / "own.csv", "id,question,new_mark,comment\nS-101,3,3,Thin proof\n")
    ok("override", room.issued, own)
    ok("moderate", room.issued, "--sample", "100%")
    assert "someone other than" in ok("packs", room.issued).out
    pack = room.marked / "second-marking" / "Dr_Hale.zip"
    scripts = held_in(pack)[1]
    assert list(scripts) == ["S-101"] and "Thin" not in json.dumps(scripts)
    opened(page, pack, tmp_path / "desk")
    page.get_by_label("Your name, to be").fill("Ms Roy")
    press(page, "Escape", "r", "r", "m", "2", "Enter")
    before, file = room.marks(), sent(page, tmp_path / "second.json")
    ok("override", room.issued, file)
    (difference,) = rows(room.marked / "moderation-differences.csv")
    assert room.marks() == before and "Ms Roy" in difference.values()
    third = json.loads(file.read_text()) | {"who": "Mr Odd"}
    third["decisions"] = [third["decisions"][-1] | {"source": "his", "mark": "3"}]
    told = ok("override", room.issued, write(tmp_path / "third.json", json.dumps(third))).out
    assert "stands:     2 of 4 by Ms Roy" in told
    assert rows(room.marked / "moderation-differences.csv")[0]["id"] == "S-101"
    ok("packs", room.issued)
    assert not pack.exists()


def test_the_page_alone_says_to_unzip_the_pack(page, packed_once, tmp_path):
    with zipfile.ZipFile(pack_of(packed_once)) as archive:
        archive.extract("desk.html", tmp_path)
    page.goto((tmp_path / "desk.html").as_uri())
    assert page.inner_text("main").startswith("Unzip this pack first")


def test_boxes_in_doubt_are_settled_from_their_crops(page, tmp_path):
    room = Classroom(tmp_path)
    one_question = ASSIGNMENT.rpartition("[[question]]")[0]
    ok(*room.generating(one_question, "id,name\n1001,Ada\n")[:-1], "--booklets")
    last = [each for each in boxes_of(room.issued, "1001") if each["model"]][-1]
    pages = filled(room.issued, "1001", {last["box"]: "7777"})
    photos = {f"IMG_{at}.jpg": jpeg(each) for at, each in enumerate(pages)}
    room.mark(photos, "--model", model_folder(room.folder))
    ok("packs", room.issued)
    opened(page, pack_of(room, "no-tutor"), tmp_path / "desk")
    page.get_by_role("button", name="Settle boxes in doubt").click()
    page.locator(".doubts img").last.evaluate("(image) => image.decode()")
    press(page, *["Enter"] * (page.locator(".doubts li").count() - 1), *"7777", "Enter", "Enter")
    page.get_by_text("marked on import").wait_for()
    assert page.evaluate("Decided.left(Pack.students[0])") == []
    ok("override", room.issued, sent(page, tmp_path / "marks.json"))
    assert 7.5 <= float(room.marks()["1001"].split(",")[0]) < 10
    assert "7777" in room.feedback("1001")


def test_a_browser_that_keeps_nothing_says_so_and_still_saves_the_file(page, room, tmp_path):
    page.add_init_script("Storage.prototype.setItem = () => { throw new Error('off'); }")
    opened(page, pack_of(room, "no-tutor"), tmp_path / "desk")
    assert "cannot keep your marks" in page.inner_text("#pack")
    press(page, "Escape", "m", "9", "Enter")
    ok("override", room.issued, sent(page, tmp_path / "marks.json"))
    assert room.marks()["S-301"].startswith("9,")
