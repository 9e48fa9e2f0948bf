"""Booklets from `generate` to marks. Only booklet.pdf and booklet.json say where things are."""

import json
from dataclasses import replace

import numpy as np
import pypdfium2
import pytest
import zxingcpp

from pivotmark.course.catching_up import amending
from pivotmark.course.jobs.runner import Runner
from pivotmark.course.storage.store import open_store
from pivotmark.paper.booklet.codes import page_code
from pivotmark.paper.booklet.doubts import doubts_of, settle_box, sheet_as_read
from pivotmark.paper.booklet.layout import booklet_of, layout_of
from solver.errors import InputError
from templates.sheets.text import items_text
from tests.classroom import ok, rows, write
from tests.photographing import PIXELS_TO_A_POINT, boxes_of, filled, jpeg, printed, scanned_pdf
from tests.recogniser import model_folder

PAPER = """\
title = "TMA #1 $x$"
seed = "booklets"
{look}
[[question]]
kind = "simplex"
marks = 10
variables = 2
constraints = 2

[[question]]
kind = "multiple-choice"
marks = 1
text = "Which is prime?"
options = ["seven", "eight", "nine"]
correct = "a"

[[question]]
kind = "written"
marks = 2
text = "Why?"
answer = "Because of Dantzig."
"""
LONG_ID = "学生-" + "9" * 90


def issue(folder, *flags, look="", ids=("1001",)):
    paper = write(folder / "tma.toml", PAPER.format(look=look))
    roster = write(folder / "roster.csv", "id,name\n" + "".join(f"{e},Ada\n" for e in ids))
    ok("generate", paper, "--roster", roster, "-o", folder / "issued", *flags)
    return folder / "issued"


def codes_on(page):
    return [page_code(each.text) for each in zxingcpp.read_barcodes(page)]


@pytest.mark.parametrize("look", ["", 'cover = true\npaper_size = "letter"', 'templates = "own"'])
def test_each_rect_is_an_empty_printed_box_and_each_page_has_its_four_codes(tmp_path, look):
    write(
        tmp_path / "own/worksheet.typ.j2", "<< definitions >>\n#set page(margin: 1cm)\n<< body >>"
    )
    issued = issue(tmp_path, "--booklets", look=look)
    pages, boxes = printed(issued / "students/1001/booklet.pdf"), boxes_of(issued, "1001")
    assert len({box["box"] for box in boxes}) == len(boxes)
    assert {box["question"] for box in boxes} == {"1", "2", "3"}
    for box in boxes:
        assert list(box) == ["box", "page", "rect", "question", "model"]
        grey = np.asarray(pages[box["page"] - 1])
        left, top, right, bottom = (int(each * PIXELS_TO_A_POINT) for each in box["rect"])
        edges = grey[top, left:right], grey[bottom, left:right], grey[top:bottom, [left, right]]
        assert max(each.max() for each in edges) < 160
        assert grey[top + 3 : bottom - 2, left + 3 : right - 2].min() > 200
    for number, page in enumerate(pages, 1):
        assert sorted((e.page, e.corner) for e in codes_on(page)) == [(number, n) for n in range(4)]
    document = pypdfium2.PdfDocument(issued / "students/1001/booklet.pdf")
    assert "Dantzig" not in "".join(page.get_textpage().get_text_bounded() for page in document)


def test_booklets_may_be_added_later_and_then_come_with_every_paper(tmp_path):
    issued = issue(tmp_path)
    assert not list(issued.rglob("booklet*"))
    issue(tmp_path, "--booklets")
    first = (issued / "students/1001/booklet.pdf").read_bytes()
    issue(tmp_path, ids=("1001", LONG_ID))
    assert (issued / "students/1001/booklet.pdf").read_bytes() == first
    ok("resit", issued, "1001")
    run = printed(issued / "print/booklets.pdf")
    with open_store(issued) as store:
        starts = {}
        for at, page in enumerate(run):
            for code in codes_on(page)[:1]:
                student, _ = booklet_of(store, code)
                starts.setdefault((student.id, student.sitting), at)
        assert list(starts) == [("1001", 2), (LONG_ID, 1)]
        assert len(run) % 2 == 0 and all(at % 2 == 0 for at in starts.values())
        earlier = codes_on(printed(first)[0])[0]
        assert booklet_of(store, earlier)[1] == layout_of(store, replace(student, id="1001"))
        assert booklet_of(store, replace(earlier, identity="000000")) is None


def test_a_scan_is_marked_and_a_tutor_settles_what_is_doubtful(tmp_path):
    issued, marked = issue(tmp_path, "--booklets"), tmp_path / "marked"
    boxes = {each["box"]: each["model"] for each in boxes_of(issued, "1001")}
    spoilt = {"1.answer.6": "999", "3.answer.1": "It is so"}
    scan = write(tmp_path / "scan.pdf", scanned_pdf(map(jpeg, filled(issued, "1001", spoilt))))
    ok("mark", issued, scan, "-o", marked, "--no-pdf", "--model", model_folder(tmp_path))

    def marks():
        (row,) = rows(marked / "marks.csv")
        return row["q1"], row["q2"], row["q3"]

    assert marks() == ("", "1", "")
    expected = {n: (text, "confirmed" if text else "empty") for n, text in boxes.items()}
    expected |= {"1.answer.6": ("999", "doubtful"), "3.answer.1": ("", "doubtful")}
    assert {e["box"]: (e["read"], e["state"]) for e in rows(marked / "boxes.csv")} == expected
    with open_store(issued) as store:
        student = store.student("1001")
        (doubt,) = doubts_of(store, student)
        assert (doubt.label, doubt.read, doubt.expected) == ("Answer, z", "999", boxes[doubt.box])
        assert "z = 999" in items_text(sheet_as_read(store, student, store.assignment.item("1")))
        with pytest.raises(InputError, match="ticked or not"):
            settle_box(store, student, "2.answer.1", "7", "Dr Hale")
        with amending(store, Runner()):
            event = settle_box(store, student, doubt.box, "999", "Dr Hale")
        assert doubts_of(store, student) == []
    assert 7.5 <= float(marks()[0]) < 10
    assert 'box 1.answer.6 as "999"' in ok("history", issued).out
    ok("undo", issued, event)
    assert marks() == ("", "1", "")
    write(tmp_path / "1001.txt", (issued / "tutor/1001/model-answers.txt").read_bytes())
    ok("mark", issued, tmp_path / "1001.txt", "--no-pdf")
    assert marks() == ("10", "1", "")


def test_the_demonstration_has_a_booklet_or_says_why_not(tmp_path, monkeypatch):
    told = ok("demo", "-o", tmp_path, "--model", model_folder(tmp_path)).out
    assert "booklet: 11 of 11" in told
    assert json.loads((tmp_path / "booklet/issued/tutor/S1001/booklet.json").read_text())
    monkeypatch.setattr("pivotmark.extras.find_spec", lambda name: None)
    assert "booklet is left out" in ok("demo", "-o", tmp_path).out
    assert not (tmp_path / "booklet/issued").exists()
