"""Booklets that come back as scans and photos. No model is at hand, and sorting needs none."""

import io
import shutil
from dataclasses import replace
from functools import cache
from random import Random

import numpy as np
import pytest
from PIL import Image

from pivotmark.course.collecting import submissions
from pivotmark.course.storage.store import open_store
from pivotmark.paper.scans import sorting, taking
from pivotmark.paper.scans.stored import crop_of, inks_of, pages_of, picture_of, unplaced_pages
from tests import photographing
from tests.classroom import ROSTER, Classroom, ok, refusal, rows, write
from tests.photographing import PHONE, boxes_of, jpeg, photographed, scanned_pdf, without_corners
from tests.recogniser import model_folder

ASSIGNMENT = """\
title = "TMA 1"
seed = "{seed}"

[[question]]
kind = "simplex"
marks = 10
variables = 2
constraints = 2
"""
MOODLE = "{}_assignsubmission_file_/{}"
WHITE = Image.new("L", (600, 850), 250)
PLAIN = photographing.neatly("x = 2, z = 36", WHITE.size, Random(0))


def issue(folder, seed):
    room = Classroom(folder)
    ok(*room.generating(ASSIGNMENT.format(seed=seed), ROSTER)[:-1], "--booklets")
    return room


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    return issue(tmp_path_factory.mktemp("booklets"), "ours").issued


@pytest.fixture
def room(issued, tmp_path):
    shutil.copytree(issued, tmp_path / "issued")
    return Classroom(tmp_path)


@pytest.fixture(scope="module")
def page(issued):
    filled = cache(lambda student: photographing.filled(issued, student))
    return lambda student, number: filled(student)[number - 1]


def scan(page):
    return jpeg(page.reduce(2))


def account(room):
    """Without the rows for missing pages."""
    every = rows(room.marked / "pages.csv")
    return [",".join(row.values()) for row in every if row["status"] != "missing"]


def returned(room, student):
    with open_store(room.issued) as store:
        return pages_of(store, store.student(student))


def written(room, student):
    with open_store(room.issued) as store:
        inks = inks_of(store, store.student(student))
    return {box for box, ink in inks.items() if not ink.blank}


def model(room, student, number):
    boxes = boxes_of(room.issued, student)
    return {box["box"] for box in boxes if box["page"] == number and box["model"]}


@pytest.mark.parametrize(
    ("lost", "paper", "turns"),
    [
        ((), photographing.on_letter, 1),
        ((0,), Image.Image.copy, 2),
        ((0, 1, 2), Image.Image.copy, 3),
    ],
)
def test_a_photo_is_flattened_to_the_printed_page(room, page, lost, paper, turns):
    sheet = paper(without_corners(page("1002", 1), *lost))
    photo = photographed(sheet, Random(turns), replace(PHONE, long_side=1800), turns)
    room.mark({"IMG_1001.jpg": jpeg(photo)})
    assert account(room) == ["IMG_1001.jpg,1,1002,1,placed"]
    assert written(room, "1002") == model(room, "1002", 1)
    with open_store(room.issued) as store:
        student = store.student("1002")
        flat = Image.open(io.BytesIO(picture_of(store, pages_of(store, student).pages[0])))
        for box in [e for e in boxes_of(room.issued, "1002") if e["page"] == 1 and e["model"]][::4]:
            crop = Image.open(io.BytesIO(crop_of(store, student, box["box"])))
            edges = np.add(box["rect"], (-5, -5, 5, 5)) * photographing.PIXELS_TO_A_POINT
            true = page("1002", 1).resize(crop.size, box=tuple(edges))
            assert np.corrcoef(np.ravel(crop), np.ravel(true))[0, 1] > 0.7
    assert flat.width / flat.height == pytest.approx(210 / 297, abs=0.001)


def test_every_page_of_a_bulk_scan_is_accounted_for(room, page, tmp_path):
    foreign = photographing.filled(issue(tmp_path / "other", "theirs").issued, "1001")[0]
    sheets = [page("1002", 2), WHITE, page("1001", 1).rotate(180), foreign, PLAIN, page("1002", 2)]
    write(room.folder / "bulk.pdf", scanned_pdf(map(scan, sheets)))
    ran = ok(*room.marking({}, "bulk.pdf"))
    assert account(room) == [
        "bulk.pdf,1,1002,2,placed",
        "bulk.pdf,2,,,blank",
        "bulk.pdf,3,1001,1,placed",
        "bulk.pdf,4,,,foreign",
        "bulk.pdf,5,,,unreadable",
        "bulk.pdf,6,1002,2,doubled",
    ]
    every = rows(room.marked / "pages.csv")
    assert list(every[0]) == ["file", "page", "id", "booklet_page", "status"]
    missing = {(row["id"], row["booklet_page"]) for row in every if row["status"] == "missing"}
    assert {("1001", "2"), ("1002", "1")} <= missing
    assert not missing & {("1001", "1"), ("1002", "2"), ("1003", "1")}
    assert all(word in ran.out for word in ("missing", "doubled", "Foreign", "Unreadable"))
    assert "--model" in ran.err
    assert "page 0005.jpg" in refusal("dismiss", room.issued, "bulk.pdf")


def test_a_rescan_under_the_same_name_replaces_only_its_page(room, page):
    room.mark({"scan.pdf": scanned_pdf([scan(page("1001", 1)), scan(page("1001", 2))])})
    before = returned(room, "1001").pages
    room.mark({"scan.pdf": scanned_pdf([scan(page("1001", 2).rotate(180))])})
    after = returned(room, "1001").pages
    assert [a.picture == b.picture for a, b in zip(before, after, strict=True)] == [True, False]
    assert after[0].file.attempt == after[1].file.attempt
    ok("undo", room.issued, 2)
    assert [each.picture for each in returned(room, "1001").pages] == [e.picture for e in before]


def test_a_blank_booklet_is_no_work_and_replaces_none(room, page):
    blank = (room.issued / "students" / "1001" / "booklet.pdf").read_bytes()
    assert room.mark({"booklet.pdf": blank}, source="a")["1001"] == ",,yes"
    assert set(room.statuses().values()) == {"ignored", "missing"}
    room.mark({"1.jpg": scan(page("1001", 1))}, source="b")
    empty = photographing.printed(blank)[0]
    room.mark({"2.jpg": scan(empty)}, source="c")
    assert written(room, "1001") == model(room, "1001", 1)


def test_codes_that_disagree_or_are_another_sheets_go_to_a_person(room, page):
    mixed, own = page("1001", 1).copy(), page("1002", 1)
    mixed.paste(own.crop((0, 0, own.width, 330)))
    edge = Image.new("L", (own.width + 330, own.height), 255)
    edge.paste(page("1003", 1))
    edge.paste(without_corners(own, 0, 1, 2, 3), (330, 0))
    room.mark({"edge.jpg": scan(edge), "mixed.jpg": scan(mixed)})
    assert account(room) == ["edge.jpg,1,,,disputed", "mixed.jpg,1,,,disputed"]
    assert not any(returned(room, student).pages for student in ("1001", "1002", "1003"))


def test_a_page_uploaded_by_a_classmate_waits_until_it_is_given(room, page):
    theirs = MOODLE.format("Mei Lin_77", "p.jpg")
    own = MOODLE.format("José Núñez_78", "p.pdf")
    files = {theirs: scan(page("1001", 1)), own: scanned_pdf([scan(page("1002", 1)), jpeg(PLAIN)])}
    room.mark(files, source="moodle.zip")
    assert account(room) == [
        f"{own},1,1002,1,placed",
        f"{own},2,1002,,unreadable",
        f"{theirs},1,,,disputed",
    ]
    ok("give", room.issued, "p.jpg", "1003")
    assert room.statuses()[theirs] == "unreadable"
    assert not returned(room, "1003").pages
    ok("move", room.issued, "p.jpg", "1001")
    assert account(room)[-1] == f"{theirs},1,1001,1,placed"


def test_a_page_with_no_codes_is_placed_by_hand_and_that_is_undone(room, page):
    torn = without_corners(page("1001", 1), 0, 1, 2, 3).rotate(180)
    room.mark({"IMG_1002.jpg": scan(torn), "notes.txt": "z = 3"})
    assert account(room) == ["IMG_1002.jpg,1,,,unreadable"]
    assert "--page" in ok("files", room.issued).out
    assert "has pages 1 to" in refusal("give", room.issued, "IMG_1002.jpg", "1001", "--page", 99)
    assert "no photo or scan" in refusal("add", room.issued, "notes.txt", "1001", "--page", 1)
    assert (
        "page 1 of the booklet" in ok("add", room.issued, "IMG_1002.jpg", "1001", "--page", 1).out
    )
    assert account(room) == ["IMG_1002.jpg,1,1001,1,placed"]
    assert written(room, "1001") == model(room, "1001", 1)
    ok("undo", room.issued, 2)
    assert account(room) == ["IMG_1002.jpg,1,,,unreadable"]
    with open_store(room.issued) as store:
        assert [each.file.name for each in unplaced_pages(store)] == ["IMG_1002.jpg"]


def test_a_box_that_is_covered_is_never_empty(room, page):
    box = next(e for e in boxes_of(room.issued, "1001") if e["page"] == 1 and e["model"])
    glare = page("1001", 1).copy()
    edges = np.add(box["rect"], (-2, -2, 2, 2)) * photographing.PIXELS_TO_A_POINT
    glare.paste(255, tuple(map(int, edges)))
    room.mark({"1.jpg": scan(glare)})
    assert box["box"] in written(room, "1001")


def test_a_page_of_an_earlier_sitting_is_foreign(room, page):
    ok("resit", room.issued, "1001")
    room.mark({"1.jpg": scan(page("1001", 1))})
    assert account(room) == ["1.jpg,1,,,foreign"]


def test_other_files_are_as_without_booklets_and_bad_ones_harm_nobody(room, page):
    good = scan(page("1003", 1))
    files = {"1001.txt": room.model("1001"), "1002.jpg": jpeg(PLAIN), "a.jpg": good[:5000]}
    marks = room.mark(files | {"b.pdf": b"%PDF-1.4 and no more", "c.jpg": good})
    assert (marks["1001"], marks["1002"]) == ("10,10,no", ",,yes")
    assert account(room)[1:] == [
        "a.jpg,1,,,unreadable",
        "b.pdf,1,,,unreadable",
        "c.jpg,1,1003,1,placed",
    ]
    details = {row["file"]: row["detail"] for row in rows(room.marked / "submissions.csv")}
    assert "damaged" in details["a.jpg"]
    with open_store(room.issued) as store:
        assert store.file_bytes(store.files(store.student("1002"))[0].number) == files["1002.jpg"]


def test_a_page_is_read_once_for_each_model(room, page, monkeypatch):
    looks, look_at = [], sorting.look_at
    monkeypatch.setattr(sorting, "look_at", lambda each: looks.append(1) or look_at(each))
    files, with_model = {"1.jpg": scan(page("1001", 1))}, ("--model", model_folder(room.folder))
    for flags, count in (((), 1), ((), 1), (with_model, 2), ((), 2)):
        room.mark(files, *flags)
        assert len(looks) == count
    with open_store(room.issued) as store:
        assert any(ink.free for ink in inks_of(store, store.student("1001")).values())
    assert account(room) == ["1.jpg,1,1001,1,placed"]


@pytest.mark.parametrize("source", ["in", "in.zip"])
def test_a_scan_past_the_limit_for_other_files_is_read_from_disk(room, page, monkeypatch, source):
    monkeypatch.setattr(submissions, "WORKING", replace(submissions.WORKING, file_bytes=2000))
    room.mark(
        {"a.pdf": scanned_pdf([scan(page("1001", 1))]), "b.pdf": scanned_pdf([jpeg(PLAIN)])},
        source=source,
    )
    assert account(room) == ["a.pdf,1,1001,1,placed", "b.pdf,1,,,unreadable"]
    assert "past the limit" in rows(room.marked / "submissions.csv")[0]["detail"]


def test_a_long_file_is_given_up_only_if_it_starts_with_no_code(room, page, monkeypatch):
    monkeypatch.setattr(sorting, "PAGES_TRIED", 2)
    white, coded = jpeg(WHITE), scan(page("1001", 1))
    room.mark(
        {"a.pdf": scanned_pdf([white, coded, white]), "b.pdf": scanned_pdf([white, white, coded])}
    )
    statuses = [row.rpartition(",")[2] for row in account(room)]
    assert statuses == ["blank", "placed", "blank", "blank", "blank", "unreadable"]


def test_only_scans_of_booklets_need_the_extra(room, page, monkeypatch, tmp_path):
    monkeypatch.setattr(taking, "_MODULES", ("not_installed",))
    assert room.mark({"1001.txt": room.model("1001")})["1001"] == "10,10,no"
    assert '".[paper]"' in refusal(*room.marking({"1.jpg": jpeg(PLAIN)}))
    without = Classroom(tmp_path / "without")
    ok(*without.generating())
    without.mark({"1001.jpg": jpeg(PLAIN)})
    assert not (without.marked / "pages.csv").exists()
