import zipfile

import openpyxl
import pytest

from pivotmark.course.issuing import drawing
from pivotmark.course.storage.store import open_store
from pivotmark.question import Question
from tests.classroom import ASSIGNMENT, contents, ok, refusal, rows, write, zipped

FULL, MISSING, UNMARKED = "10,6,16,no", ",,,no", ",,,yes"
PHOTO = b"\xff\xd8\xff\xe0 a photograph"


def test_marks_from_the_stored_problems(room, monkeypatch):
    monkeypatch.delattr(drawing, "equal_problems")
    marks = room.mark({"a.txt": room.model("1001"), "1002.txt": room.unsigned("1002")})
    assert marks == {"1001": FULL, "1002": FULL, "1003": MISSING}
    heading = (room.marked / "marks.csv").read_bytes().splitlines()[0]
    assert heading == b"\xef\xbb\xbfid,name,q1,q2,total,out_of,needs_review,days_late,penalty"
    assert [row["id"] for row in rows(room.marked / "tutors/Ms_Roy/marks.csv")] == ["1003"]


@pytest.mark.parametrize("sheet", ["answers.txt", "answers.xlsx"])
def test_a_blank_sheet_earns_zero(room, sheet):
    blank = (room.issued / "students/1001" / sheet).read_bytes()
    assert room.mark({sheet: blank})["1001"] == "0,0,0,no"


def test_the_issued_papers_beside_an_answer_are_passed_over(room):
    folder = contents(room.issued / "students") | {"1001/answers.txt": room.model("1001")}
    assert room.mark(folder)["1001"] == FULL
    assert room.statuses()["1001/worksheet.tex"] == "ignored"


def test_the_page_handed_in_instead_of_the_saved_file_goes_to_review(room):
    page = (room.issued / "students/1001/answers.html").read_bytes()
    assert room.mark({"1001/answers.html": page})["1001"] == UNMARKED


def test_what_cannot_be_read_or_placed_is_never_zero(room):
    files = {
        "1001.jpg": PHOTO,
        "1002.txt": "a = 917, b = 433 so c = 1350\n88 71 93\n64 29 57\n76 38 45",
        "1003_q1.txt": room.working("1003", 1),
        "1003_q2.png": PHOTO,
    }
    assert room.mark(files) == {"1001": UNMARKED, "1002": UNMARKED, "1003": "10,,,yes"}
    with open_store(room.issued) as store:
        (scan,) = store.files(store.student("1001"))
        assert store.file_bytes(scan.number) == PHOTO


def test_a_skipped_question_is_zero_and_one_under_an_odd_label_is_found(room):
    run_together = room.model("1002").replace("Question 2", "2)")
    marks = room.mark({"1001.txt": "Q1\n" + room.working("1001", 1), "b.txt": run_together})
    assert marks["1001"] == "10,0,10,no"
    assert marks["1002"] == FULL


def test_a_fault_in_marking_one_script_does_not_stop_the_class(room, monkeypatch):
    check = Question.check
    monkeypatch.setattr(Question, "check", lambda q, text: 1 / 0 if "!" in text else check(q, text))
    marks = room.mark({"a.txt": room.model("1001") + "!", "b.txt": room.model("1002")})
    assert (marks["1001"], marks["1002"]) == ("10,,,yes", FULL)
    assert "ZeroDivisionError" in rows(room.marked / "review.csv")[0]["why"]


def test_every_file_in_a_download_is_accounted_for(room):
    online = "<html><body><pre>" + room.unsigned("1002") + "</pre></body></html>"
    files = {
        "Ada Okafor_7_assignsubmission_file/w.zip": zipped({"a.txt": room.unsigned("1001")}),
        "José Núñez_8_assignsubmission_onlinetext/onlinetext.html": online,
        "A Stranger_9_assignsubmission_file/a.txt": "hello",
        "__MACOSX/._a.txt": "",
        "../../outside.txt": "hello",
        "huge.txt": bytes(51 * 1024 * 1024),
    }
    assert room.mark(files, source="moodle.zip") == {"1001": FULL, "1002": FULL, "1003": MISSING}
    assert sorted(room.statuses().values()) == [
        "ignored",
        "missing",
        *["no owner"] * 3,
        *["read"] * 2,
    ]
    assert not list(room.folder.parent.rglob("outside.txt"))


def test_the_gradebook_names_an_anonymous_upload(room):
    sheet = "Identifier,Email address,Grade,Maximum Grade,Last modified (grade)\n"
    gradebook = write(room.folder / "g.csv", sheet + "Participant 55,mei@example.edu,,16,-\n")
    files = {"Participant_55_assignsubmission_file_a.txt": room.unsigned("1003")}
    assert room.mark(files, "--gradebook", gradebook)["1003"] == FULL
    assert float(rows(room.marked / "gradebook.csv")[0]["Grade"]) == 16
    assert "r.csv" in refusal(
        *room.marking(files), "--gradebook", write(room.folder / "r.csv", "a\nb")
    )


def test_the_last_blackboard_attempt_is_marked(room):
    first, last = (f"TMA 1_ada_attempt_2027-01-{day}-15-00-00" for day in (20, 21))
    files = {
        f"{first}_scan.jpg": PHOTO,
        f"{last}_a.txt": "Q1\n" + room.working("1001", 1) + "Q2\n" + room.working("1001", 2),
        f"{last}.txt": "Name: Ada\nSubmission Field:\nThere is no text.\n\nFiles:\n a.txt",
    }
    assert room.mark(files)["1001"] == FULL
    statuses = room.statuses()
    assert [statuses[name] for name in files] == ["earlier attempt", "read", "ignored"]


def test_conflicts_go_to_review(room):
    unfinished = room.model("1003").rpartition("Answer")[0]
    files = {"1002.txt": room.model("1001"), "a.txt": room.model("1003"), "b.txt": unfinished}
    assert room.mark(files) == {"1001": UNMARKED, "1002": UNMARKED, "1003": "10,6,16,yes"}
    assert "1001" not in room.feedback("1002")


def test_working_that_fits_a_classmate_is_flagged_to_the_tutor_alone(room):
    assert room.mark({"1001.txt": room.unsigned("1003")})["1001"].endswith("yes")
    assert (
        "issued to 1003, for which it would earn 10" in rows(room.marked / "review.csv")[0]["why"]
    )
    assert "1003" not in room.feedback("1001")


def test_a_late_script_changes_nothing_else(room):
    download = {"a.txt": room.model("1001"), "1002.jpg": PHOTO}
    room.mark(download)
    written = (room.marked / "feedback/1001.tex").stat().st_mtime_ns
    late = write(room.folder / "late.txt", room.model("1002"))
    assert "Marked 1 script" in ok("mark", room.issued, late, "--no-pdf").out
    assert room.marks() == {"1001": FULL, "1002": FULL, "1003": MISSING}
    assert room.mark(download)["1002"] == FULL
    assert (room.marked / "feedback/1001.tex").stat().st_mtime_ns == written


def test_an_answer_only_in_an_earlier_attempt_is_marked_and_reviewed(room):
    room.mark({"1001.txt": "Q1\n" + room.working("1001", 1)})
    assert room.mark({"1001_q2.txt": room.working("1001", 2)}, source="b")["1001"] == "10,6,16,yes"


def test_renaming_a_strangers_file_gives_it_an_owner(room):
    room.mark({"who.txt": room.unsigned("1001")})
    (room.folder / "in/who.txt").rename(room.folder / "in/1001.txt")
    assert room.mark({})["1001"] == FULL
    assert "who.txt" not in room.statuses()


def test_a_name_never_becomes_a_formula(empty_room):
    ok(*empty_room.generating(ASSIGNMENT, "id,name\n007,=1+1\n"))
    empty_room.mark({"a.txt": empty_room.model("007")})
    assert rows(empty_room.marked / "marks.csv")[0]["name"] == "'=1+1"
    cells = openpyxl.load_workbook(empty_room.marked / "marks.xlsx").active[2][:3]
    assert [(c.value, c.data_type) for c in cells] == [("007", "s"), ("=1+1", "s"), (10, "n")]


def test_one_signed_file_tells_whose_the_uploaders_others_are(room):
    folder = "Participant_71_assignsubmission_file"
    files = {
        f"{folder}/a-q2.txt": room.working("1002", 2),
        f"{folder}/b-q1.txt": "Student ID: 1002\n" + room.working("1002", 1),
    }
    assert room.mark(files, source="in.zip")["1002"] == "10,6,16,no"


@pytest.mark.filterwarnings("ignore:Duplicate name")
def test_a_name_that_a_zip_holds_twice_loses_neither_file(room):
    with zipfile.ZipFile(room.folder / "in.zip", "w") as archive:
        for student in ("1001", "1002"):
            archive.writestr("answers.txt", room.model(student))
    ok("mark", room.issued, room.folder / "in.zip", "-o", room.marked, "--no-pdf")
    assert room.marks()["1001"] == room.marks()["1002"] == "10,6,16,no"


def test_a_zip_within_the_zip_cannot_multiply_its_size(room):
    files = {"1001.zip": zipped({"a.txt": " " * 2_000_000})}
    assert room.mark(files, source="in.zip")["1001"] == UNMARKED
    assert "once unpacked" in rows(room.marked / "submissions.csv")[0]["detail"]


def test_wrong_places_are_refused_before_anything_is_kept(room):
    script = write(room.folder / "a.txt", room.model("1001"))
    before = (room.issued / "assignment.db").read_bytes()
    for source, output, words in [
        (room.issued, room.marked, "these are the papers"),
        (write(room.folder / "all.rar", "Rar!"), room.marked, "Unpack this"),
        (script, script / "marked", "a folder is needed"),
    ]:
        assert words in refusal("mark", room.issued, source, "-o", output)
    assert (room.issued / "assignment.db").read_bytes() == before


def test_a_late_file_in_dispute_takes_away_nobodys_work(room):
    room.mark({"1001.txt": room.model("1001")}, source="in.zip")
    marks = room.mark({"1002.txt": "Student ID: 1001\n" + room.unsigned("1002")}, source="in.zip")
    assert (marks["1001"], marks["1002"]) == ("10,6,16,no", ",,,yes")
    assert room.statuses()["1001.txt"] == "read"


def test_a_dispute_ends_for_both_when_the_file_is_put_right(room):
    assert room.mark({"1002.txt": room.model("1001")})["1001"] == ",,,yes"
    marks = room.mark({"1002.txt": room.model("1002")})
    assert (marks["1001"], marks["1002"]) == (",,,no", "10,6,16,no")
