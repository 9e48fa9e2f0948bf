"""Review sheets that are stale, sent twice or made by hand, and what the outputs then say."""

import re
from pathlib import Path

import openpyxl
import pytest

from tests.classroom import ASSIGNMENT, contents, ok, refusal, rows, write

PHOTO = b"\xff\xd8\xff"
WRITTEN = '[[question]]\nkind = "written"\nmarks = 4\ntext = "Why?"\nanswer = "It is so."\n'


def by_hand(room, line, *flags):
    sheet = write(room.folder / "hand.csv", f"id,question,new_mark,comment\n{line}\n")
    return ok("override", room.issued, sheet, *flags).out


def filled(room, path, name, *cells):
    """A copy of a sheet, with a mark and a comment in its first row."""
    book = openpyxl.load_workbook(room.marked / path)
    at = [cell.value for cell in book.active[1]].index("new_mark")
    for cell, value in zip(book.active[2][at:], cells, strict=False):
        cell.value = value
    book.save(room.folder / name)
    return "override", room.issued, room.folder / name


def open_in_excel(patch, name):
    replace = Path.replace

    def unless_open(draft, path):
        if path.name == name:
            raise PermissionError
        return replace(draft, path)

    patch.setattr(Path, "replace", unless_open)


def test_a_sheet_sent_again_does_not_undo_moderation(room):
    room.mark({"1001.jpg": PHOTO})
    sheet = filled(room, "tutors/Dr_Hale/review.xlsx", "hale.xlsx", 7, "Good")
    ok(*sheet)
    once = contents(room.marked)
    assert "Conflict" not in ok(*sheet).out and contents(room.marked) == once
    by_hand(room, "1001,1,5,", "--who", "Prof Iyer")
    told = ok(*sheet).out
    assert (
        'stands:     5 of 10 by Prof Iyer, "Good" (Dr Hale)' in told and 'says: 7, "Good"' in told
    )
    cells = [cell.value for cell in openpyxl.load_workbook(room.marked / "marks.xlsx").active[2]]
    assert [cells[2], *cells[-2:]] == [5, "Q1: Good (Dr Hale)", "Q1: Prof Iyer"]
    ok(*sheet, "--replace")
    assert room.marks()["1001"].startswith("7,")


def test_two_tutors_sheets_conflict_until_someone_has_seen_both(room):
    room.mark({"1001.jpg": PHOTO})
    first, second = (filled(room, "review.xlsx", f"{n}.xlsx", n, f"Worth {n}") for n in (7, 4))
    ok(*first, "--who", "Dr Hale")
    for _ in range(2):
        assert "Conflict" in ok(*second, "--who", "Ms Roy").out
    (conflict,) = rows(room.marked / "conflicts.csv")
    assert conflict["stands"] == '7 of 10 by Dr Hale, "Worth 7"'
    assert conflict["held_back"] == 'Ms Roy: 4 of 10, "Worth 4"'
    ok(*filled(room, "conflicts.xlsx", "settled.xlsx", 7))
    assert room.marks()["1001"].startswith("7,") and not list(room.marked.glob("conflicts*"))


def test_a_row_added_to_an_old_sheet_is_as_old_as_the_sheet(room):
    room.mark({"1001.jpg": PHOTO, "b.txt": room.model("1002")})
    old = (room.marked / "review.csv").read_text(encoding="utf-8-sig") + "1002,,1,,,,9\n"
    by_hand(room, "1002,1,8,")
    assert "Conflict" in ok("override", room.issued, write(room.folder / "old.csv", old)).out
    assert room.marks()["1002"].startswith("8,")


@pytest.mark.parametrize(("since", "why"), [("upload", "work changed"), ("resit", "another paper")])
def test_a_mark_for_work_that_has_been_replaced_is_held_back(room, since, why):
    room.mark({"1001.jpg": PHOTO})
    sheet = filled(room, "review.xlsx", "old.xlsx", 3)
    if since == "resit":
        ok("resit", room.issued, "1001")
    room.mark({"a.txt": room.model("1001")}, source="late")
    assert why in ok(*sheet).out and room.marks()["1001"] == "10,6,16,no"


def test_another_assignments_sheet_is_refused(room):
    room.mark({"1001.jpg": PHOTO})
    paper = write(room.folder / "2.toml", ASSIGNMENT.replace("tests", "others"))
    ok("generate", paper, "--roster", room.folder / "r.csv", "-o", room.folder / "2", "--no-pdf")
    sheet = filled(room, "review.xlsx", "old.xlsx", 3)[-1]
    assert "from another assignment" in refusal("override", room.folder / "2", sheet)


def test_a_comment_stays_until_it_is_deleted_or_its_mark_is_withdrawn(room):
    room.mark({"a.txt": room.model("1001")})
    for line, mark, shown in [
        ("7,Copied", "7", True),
        ("6,", "6", True),
        ("auto,", "10", False),
        (",Copied", "10", True),
        ("5,delete", "5", False),
    ]:
        by_hand(room, f"1001,1,{line}")
        assert room.marks()["1001"].split(",")[0] == mark
        assert ("Copied" in room.feedback("1001")) == shown


def test_accepting_a_provisional_mark_leaves_no_promise_of_a_tutor(room):
    unfinished = room.model("1003").rpartition("Answer")[0]
    room.mark({"a.txt": room.model("1003"), "b.txt": unfinished, "1001.txt": room.unsigned("1002")})
    assert all("tutor will" in room.feedback(each) for each in ("1001", "1003"))
    waiting = rows(room.marked / "review.csv")
    by_hand(room, "\n".join(f"{e['id']},{e['question']},{e['mark'] or 0}," for e in waiting))
    assert not re.search("tutor will|provisional", room.feedback("1001") + room.feedback("1003"))
    assert "has confirmed this mark" in room.feedback("1003")


@pytest.mark.parametrize("name", ["marks.xlsx", "review.xlsx", "submissions.csv", "report.html"])
def test_override_finishes_when_run_again_after_a_file_was_open(room, monkeypatch, name):
    room.mark({"1001.jpg": PHOTO})
    sheet = filled(room, "review.xlsx", "marked/review.xlsx", 7, "Good")
    with monkeypatch.context() as patch:
        open_in_excel(patch, name)
        assert "open in Excel" in refusal(*sheet)
    assert "->  7 + ?" in ok(*sheet).out
    assert room.marks()["1001"].startswith("7,") and "Good" in room.feedback("1001")
    assert "no row has" in refusal(*sheet)


def test_a_resit_that_stopped_is_finished_and_can_be_undone(room, monkeypatch):
    first = room.model("1001")
    room.mark({"a.txt": first})
    with monkeypatch.context() as patch:
        open_in_excel(patch, "marks.xlsx")
        refusal("resit", room.issued, "1001")
    second = room.model("1001")
    ok("resit", room.issued, "1001")
    assert room.model("1001") == second != first
    assert "no marks  ->  10 + 6" in ok("undo", room.issued, 2).out
    assert room.model("1001") == first
    ok("resit", room.issued, "1001")
    assert room.model("1001") not in (first, second)
    assert [row["after"] for row in rows(room.marked / "changes-earlier.csv")] == [
        "no marks",
        "10 + 6 = 16 of 16",
    ]


def test_the_history_says_who_did_what_having_seen_what(room):
    room.mark({"1001.jpg": PHOTO}, "--who", "Prof Iyer")
    ok(*filled(room, "tutors/Dr_Hale/review.xlsx", "hale.xlsx", 7), "--who", "Prof Iyer")
    ok("undo", room.issued, 2, "--who", "Ms Roy")
    ok("history", room.issued, "-o", room.folder / "history.csv")
    listed = rows(room.folder / "history.csv")
    assert [(e["who"], e["what"][:10], e["had_seen"], e["undone"]) for e in listed] == [
        ("Prof Iyer", "uploaded i", "", "no"),
        ("Prof Iyer", "imported h", "", "yes"),
        ("Dr Hale", "marked Q1 ", "1", "yes"),
        ("Ms Roy", "undid even", "", "no"),
    ]
    assert room.marks()["1001"] == ",,,yes" and not (room.marked / "overrides.csv").exists()


def test_a_written_answer_earns_nothing_only_if_it_is_surely_blank(empty_room):
    room = empty_room
    ok(*room.generating(ASSIGNMENT + WRITTEN))
    others, sheets = room.model("1001").partition("Question 3")[0], room.issued / "students/1001"
    for files, mark in [
        ({"a.txt": (sheets / "answers.txt").read_bytes()}, "0"),
        ({"a.xlsx": (sheets / "answers.xlsx").read_bytes()}, "0"),
        ({"a.txt": others + "Question 3\nAnswer:\n"}, "0"),
        ({"a.txt": others}, "0"),
        ({"a.txt": others.replace("x1 = ", "x1 = 1")}, "0"),
        ({"a.txt": others + "Yes."}, ""),
        ({"a.txt": others + "Question 3\nNo"}, ""),
        ({"a.txt": others + "Question 3\n42"}, ""),
        ({"a.txt": others + "The last one: it is so."}, ""),
        ({"a.txt": others + "Question 3\n", "1001 essay.txt": "It is so."}, ""),
        ({"a.txt": others + "Question 3\n", "1001.jpg": PHOTO}, ""),
    ]:
        assert room.mark(files, source="in.zip")["1001"].split(",")[2] == mark, files


def test_the_class_report_counts_every_settled_answer_and_shows_strays(room):
    first = {each: f"Q1\n{room.working(each, 1)}" for each in ("1001", "1002")}
    room.mark(
        {f"{each}.txt": text for each, text in first.items()} | {"<b>who.jpg": PHOTO},
        source="a.zip",
    )
    by_hand(room, "1002,2,0,Nothing here")
    page = (room.marked / "report.html").read_text(encoding="utf-8")
    text = " ".join(re.sub("<[^>]*>", " ", page).split())
    assert "hard 2 1 0% 2 0" in text
    assert re.search(r"Left blank · Question 2 [^·]* 2 \(100%\) 6", text)
    assert "Files with no owner 1" in text and "&lt;b&gt;who.jpg" in page


def test_a_sheet_may_give_a_mark_in_eighths(room):
    room.mark({"1001.txt": room.model("1001")})
    by_hand(room, "1001,1,7.125,")
    assert room.marks()["1001"].startswith("7.125,")
