import zipfile

import pytest

from pivotmark.lms.zips import parts_of
from pivotmark.roster import examine_roster, roster_columns
from tests.classroom import ASSIGNMENT, Classroom, ok, refusal, rows, write
from tests.pivotmark.lms.test_late_work import RULE, late_class, totals
from tests.pivotmark.lms.test_round_trips import GERMAN, marked_with, moodle_download, worksheet

# An assignment with no grade has no maximum. Its ids are not those of the real one, 71 to 74.
HIDDEN = """\
Identifier,Full name,Email address,Status,Grade,Last modified (submission),Last modified (grade)
Participant 73,Ada Okafor,ada@example.edu,,,-,-
Participant 71,José Núñez,jn@example.edu,,,-,-
Participant 72,Mei Lin,another.mei@example.edu,,,-,-
"""
PAPERS = {"worksheet.html", "answers.txt", "answers.xlsx", "answers.html"}


def handed_out(path):
    """Each participant's files, as Moodle would share them out."""
    found = {}
    for part in parts_of(path):
        with zipfile.ZipFile(part) as archive:
            for member in archive.namelist():
                _, participant, subtype, plugin, name = member.split("_", 4)
                assert (subtype, plugin) == ("assignsubmission", "file")
                found.setdefault(participant, {})[name] = archive.read(member)
    return found


def handing_out(room, sheet=HIDDEN):
    return *room.generating(), "--gradebook", write(room.folder / "hidden.csv", sheet)


def test_each_gets_their_own_and_a_namesake_gets_nothing(room):
    assert "row in the worksheet: 1003 Mei Lin" in ok(*handing_out(room)).err
    found = handed_out(room.issued / "handout-moodle.zip")
    assert {each: set(files) for each, files in found.items()} == {"73": PAPERS, "71": PAPERS}
    assert found["73"]["answers.txt"] == (room.issued / "students/1001/answers.txt").read_bytes()
    page = found["71"]["worksheet.html"].decode()
    assert "José Núñez" in page and "Tableau 1" not in page


def test_marking_goes_by_the_real_assignments_ids(room):
    ok(*handing_out(room))
    room.mark(moodle_download(room), source="in.zip")
    assert not (room.marked / "gradebook.csv").exists()
    assert b"Ada Okafor" in handed_out(room.marked / "moodle-feedback.zip")["71"]["feedback.html"]
    marked_with(room, moodle_download(room), worksheet())
    assert rows(room.marked / "gradebook.csv")[0]["Grade"] == "100.00"


def test_the_zip_follows_a_resit(room):
    ok(*handing_out(room))
    ok("resit", room.issued, "1001")
    assert b"(resit)" in handed_out(room.issued / "handout-moodle.zip")["73"]["answers.txt"]


def test_zips_are_split_under_the_upload_size_and_joined_again(room):
    path = room.issued / "handout-moodle.zip"
    ok(*handing_out(room))
    whole, size = handed_out(path), path.stat().st_size
    ran = ok(*handing_out(room), "--upload-size", f"{(size - 1) / 1000}kB")
    assert "first of 2 zips" in ran.err and handed_out(path) == whole
    assert [part.stat().st_size < size for part in parts_of(path)] == [True, True]
    ran = ok(*room.marking(moodle_download(room), "in.zip"), "--upload-size", "1kB")
    assert "by themselves" in ran.err and len(parts_of(room.marked / "moodle-feedback.zip")) == 2
    ok(*handing_out(room), "--upload-size", "20")
    assert parts_of(path) == [path]


def test_the_worksheet_is_roster_enough_and_pdfs_go_with_booklets(tmp_path):
    pytest.importorskip("zxingcpp")
    room, toml = Classroom(tmp_path), write(tmp_path / "tma.toml", ASSIGNMENT)
    sheet = write(tmp_path / "hidden.csv", "".join(HIDDEN.splitlines(True)[:2]))
    ok("generate", toml, "--gradebook", sheet, "-o", room.issued, "--booklets")
    own = room.issued / "students" / "ada@example.edu"
    wanted = {each.name: each.read_bytes() for each in own.iterdir() if each.suffix != ".tex"}
    assert handed_out(room.issued / "handout-moodle.zip") == {"73": wanted}
    assert {"worksheet.pdf", "booklet.pdf"} <= set(wanted)


def test_a_worksheet_given_later_enrols_nobody_twice(room):
    sheet = write(room.folder / "hidden.csv", HIDDEN)
    ok("generate", room.folder / "tma.toml", "--gradebook", sheet, "-o", room.issued, "--no-pdf")
    assert {each.name for each in (room.issued / "students").iterdir()} == {"1001", "1002", "1003"}
    assert set(handed_out(room.issued / "handout-moodle.zip")) == {"71", "73"}


@pytest.mark.parametrize(
    ("sheet", "ids"),
    [
        (worksheet(GERMAN).replace("Participant ", "Teilnehmer/in"), "ada@example.edu"),
        ("Xa,Xb,Xc,Xd,Xe (f),Xg (h)\nOsaleja5,A B,a@b.c,X,-,-\nOsaleja6,C D,c@b.c,X,-,-", "a@b.c"),
        ("Identifier,Full name,ID number,Email address,Status\nParticipant 5,A B,77,a@b.c,", "77"),
        (
            "Identifier,Full name,ID number,Email address,Status\n"
            "Participant 5,A B,77,a@b.c,\nParticipant 6,C D,,c@b.c,",
            "a@b.c",
        ),
        ("Identifier,Full name,Status,Grade\nParticipant 5,A B,No submission,", "A B"),
        ("id,name,status,Mark (%)\nS1001,A B,x,-", "S1001"),
    ],
)
def test_a_participants_number_is_never_a_students_id(tmp_path, sheet, ids):
    first = examine_roster(write(tmp_path / "list.csv", sheet)).students[0]
    assert first.id == ids and first.name in ("A B", "Ada Okafor")


def test_columns_can_be_chosen_where_none_can_be_guessed(tmp_path):
    path = write(tmp_path / "list.csv", "Xa,Xb,Xc\nOkafor,ao,Ada\nLin,ml,Mei\n")
    assert [each.heading for each in roster_columns(path)] == ["Xa", "Xb", "Xc"]
    roster = examine_roster(path, chosen={"id": [1], "name": [2, 0]})
    assert [(e.id, e.name) for e in roster.students] == [("ao", "Ada Okafor"), ("ml", "Mei Lin")]
    assert roster.uses == {"id": (1,), "name": (2, 0), "email": (), "tutor": ()}


@pytest.mark.parametrize(
    ("sheet", "said"),
    [
        ("Student,ID,Section\nA,1,x\n", "pivotmark email"),
        ("id,name,email\nS1,A,a@b.c\n", "not a Moodle grading worksheet"),
        ("Identifier,Status,Grade,Maximum Grade\nParticipant 1,x,,10.00\n", "not anonymous"),
    ],
)
def test_what_cannot_hand_out_is_refused_before_anything_is_issued(tmp_path, sheet, said):
    room = Classroom(tmp_path)
    assert said in refusal(*handing_out(room, sheet))
    assert not room.issued.exists()


def test_a_changed_penalty_reaches_the_marks_and_no_paper(room):
    late_class(room)
    paper = (room.issued / "students/1002/worksheet.tex").read_bytes()
    ran = ok(*room.generating(RULE.replace("10%", "5%") + "solutions = true\n" + ASSIGNMENT))
    assert "Marks changed for 2 students" in ran.out and totals(room)[1] == ("13.6", "3", "2.4")
    assert (room.issued / "students/1002/worksheet.tex").read_bytes() == paper
