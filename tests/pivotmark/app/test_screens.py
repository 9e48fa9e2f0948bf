"""What the browser's way through does not touch: other inputs, and refusals beside their fields."""

import os
import random
import re

import pytest

from pivotmark.app.course import Course
from pivotmark.app.wording import in_app_words
from pivotmark.course.storage.store import open_store
from tests.classroom import ROSTER, contents, ok, write, zipped
from tests.pivotmark.app.running import app_on, error_beside, stranger
from tests.pivotmark.lms.test_email import CLASS, ME, serving
from tests.pivotmark.web.serving import words

TMA = "/a/tma"
ADA = {"student": "1001"}


def test_a_folder_that_init_made_opens_with_its_own_list(tmp_path):
    ok("init", tmp_path)
    with app_on(tmp_path) as app:
        (here,) = app.running.course.assignments()
        assert "Add the class list" in words(app.get("/"))
        source = "roster.csv, in this assignment's folder"
        assert "S1001" in words(app.post(f"{here.url}/class/reuse", source=source))
        app.post(f"{here.url}/class/columns", id="0", name="1")
        assert "Ready to issue" in words(app.get("/"))
        app.post("/new", title="Second")
        again = app.post("/a/Second/class/reuse", source=f"The class of {tmp_path.name}")
        assert "S1001" in words(again)


def test_every_page_opens_before_there_is_anything_to_show(tmp_path):
    write(tmp_path / "tma" / "tma.toml", "title = ")
    write(tmp_path / "damaged" / "tma.toml", "")
    write(tmp_path / "damaged" / "issued" / "assignment.db", "not a store" * 99)
    pages = "class handout submissions tutors moderation release students questions review"
    with app_on(tmp_path) as app:
        assert "Cannot be opened" in words(app.get("/"))
        assert "damaged. Restore it" in words(app.get("/a/damaged"))
        for path in ("/totals", TMA, *(f"{TMA}/{page}" for page in pages.split())):
            assert app.get(path).status_code == 200, path
        assert all(app.get(f"/a/damaged/{page}").status_code < 500 for page in pages.split())


@pytest.mark.parametrize(
    ("path", "files", "typed", "field", "said"),
    [
        ("class/file", {"list": ("r.csv", "")}, {}, "list", "r.csv"),
        ("submissions", None, {}, "work", "Choose the zip"),
        ("submissions", {"work": ("a.zip", "PK")}, {}, "work", "a.zip"),
        ("submissions", {"work": ("a", "a"), "gradebook": ("g.csv", ROSTER)}, {}, "gradebook", "g"),
        ("submissions", {"work": ("a", "a")}, {"vision": "ftp://x"}, "vision", "http"),
        ("handout", {"worksheet": ("w.csv", ROSTER)}, {"size": "9"}, "worksheet", "not a Moodle"),
        ("handout", None, {"size": "big"}, "size", "megabytes"),
        ("email", None, {"server": "a b", "sender": ME}, "server", "mail server"),
        ("email", None, {"server": "localhost", "sender": "me"}, "sender", "address"),
        ("student/extension", None, {**ADA, "until": "2027-02-30"}, "until", "no such time"),
        ("student/adjustment", None, {**ADA, "by": "lots", "reason": "x"}, "by", "such as"),
        ("student/adjustment", None, {**ADA, "by": "2"}, "reason", "reason"),
        ("student/adjustment", None, {**ADA, "by": "99", "reason": "x"}, "by", "whole paper"),
        ("student/resit", None, ADA, "sure", "confirm"),
        ("questions", None, {"question": "2", "marks-2": "-1"}, "marks-2", "from 0"),
    ],
)
def test_a_refusal_stands_beside_its_field(app, room, path, files, typed, field, said):
    refused = app.run(f"{TMA}/{path}", files, **typed)
    assert said in (error := error_beside(refused, field))
    assert "--" not in error and "arriving" not in error and str(room.folder) not in error
    assert f'value="{typed.get(field)}"' in refused.text or field not in typed


def test_the_columns_that_were_chosen_are_checked(app):
    app.post(f"{TMA}/class/file", {"list": ("r.csv", ROSTER)})
    refused = app.post(f"{TMA}/class/columns", id="3", name="1")
    assert "duplicate ids" in error_beside(refused, "id").lower()


def test_a_large_zip_and_loose_files_are_marked_together(app, room):
    padding = random.Random(1).randbytes(3_000_000)
    work = [
        ("work", ("all.zip", zipped({"1003.txt": room.model("1003"), "noise.bin": padding}))),
        ("work", ("answers.txt", "Student ID: 1001\n\nQuestion 1\n" + room.working("1001", 1))),
        ("work", ("answers.txt", room.model("1002"))),
    ]
    assert "Marked 3 scripts" in words(app.run(f"{TMA}/submissions", work))
    assert room.marks()["1003"] == "10,6,16,no"
    assert "noise.bin" in words(app.get(f"{TMA}/submissions", status="no owner"))
    assert "1 file has no clear owner" in words(app.get(f"{TMA}/release"))


def test_a_change_after_release_withholds_the_files(app, room):
    book = "Student,ID,SIS User ID,Section,TMA 1 (7)\nPoints Possible,,,,32\nAda,1,1001,A,\n"
    released = app.run(f"{TMA}/release", {"gradebook": ("canvas.csv", book)})
    assert "Every student's feedback" in words(released)
    assert "1001,A,32" in app.get(f"{TMA}/download", area="marked", file="gradebook.csv").text
    assert "To send 2" in words(app.get(f"{TMA}/email", what="feedback"))
    assert "Marks changed for 2" in words(app.run(f"{TMA}/questions", question="2", void="yes"))
    assert room.marks()["1001"] == "10,,10,no"
    told = words(app.get(f"{TMA}/release"))
    assert "Something has changed" in told and "Every student's feedback" not in told
    assert app.get(f"{TMA}/email", what="feedback").url.path == f"{TMA}/release"


def test_an_extension_and_a_resit_reach_the_store(app, room):
    before = room.model("1001")
    extended = app.run(f"{TMA}/student/extension", **ADA, until="2027-03-21", time="17:00")
    assert "21 March 2027" in words(extended)
    assert "sitting 2" in words(app.run(f"{TMA}/student/resit", **ADA, sure="yes"))
    assert room.model("1001") != before
    assert "Ada Okafor" in app.get(f"{TMA}/student/key", **ADA).text


def test_packs_go_out_and_marks_come_back_with_conflicts_named(app, room):
    assert "Download the pack of Ms Roy" in words(app.run(f"{TMA}/tutors/packs"))
    pack = app.get(f"{TMA}/download", area="marked", file="tutors/Ms_Roy/desk.zip")
    assert "Ms_Roy-desk.zip" in pack.headers["content-disposition"]
    sheets = [
        ("returned", ("marks.csv", "id,question,new_mark\n1001,1,7\n")),
        ("returned", ("marks.csv", "id,question,new_mark\n1002,2,99\n")),
    ]
    told = words(app.run(f"{TMA}/tutors/returned", sheets))
    assert room.marks()["1001"].startswith("7,") and room.marks()["1002"].startswith("10,6")
    assert "These changed nothing" in told and "from 0 to 6" in told


def test_a_tutors_link_opens_their_group_until_it_is_revoked(app):
    made = words(app.post(f"{TMA}/tutors/link", tutor="Ms Roy"))
    link = re.search(r"/a/tma/review\?token=\w+", made)[0]
    with stranger(app.root) as tutor:
        assert "Ms Roy" in words(tutor.get(link))
        assert tutor.get(f"{TMA}/tutors").status_code == 403
        app.post(f"{TMA}/tutors/link", tutor="Ms Roy", revoke="yes")
        assert tutor.get(link).status_code == 403


def test_papers_go_by_email_after_a_trial_and_the_password_is_not_kept(app, room):
    with serving() as inbox:
        form = {"server": inbox.flags[1], "sender": ME, "password": "correct horse"}
        assert "Send to the students" not in words(app.get(f"{TMA}/email"))
        assert "Sent you the message" in words(app.run(f"{TMA}/email", **form))
        app.post(f"{TMA}/email", **form, to="class")
        assert "horse" not in (room.folder / ".pivotmark" / "job.json").read_text(encoding="utf-8")
        app.wait_for_job(f"{TMA}/job")
        assert "Emailed 3 students" in words(app.get(TMA))
        assert "To send 0 Sent 3" in words(app.get(f"{TMA}/email"))
    assert not any(b"horse" in data for data in contents(room.folder.parent).values())
    assert inbox.recipients == [ME, *CLASS]
    with open_store(room.issued) as store:
        assert store.fact("handed out")


@pytest.mark.parametrize(
    ("said", "instead"),
    [
        ("{}/tma/uploads/class-list/my roster.csv: row 2 has no id.", "my roster.csv: row 2 has"),
        ("the roster is empty.", "The class list is empty."),
        ("Add --reprint to write them again with the same", 'Tick "Write every paper again"'),
        ("Then run the same command again.", "Then run the job again."),
    ],
)
def test_messages_name_pages_and_not_flags(room, said, instead):
    course = Course(room.folder.parent)
    assert in_app_words(said.replace("/", os.sep).format(course.folder), course).startswith(instead)
