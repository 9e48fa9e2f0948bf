import re
import shutil
from email.message import EmailMessage

import pytest

from tests.classroom import Classroom, contents, ok, refusal, rows, run, write, zipped
from tests.pivotmark.tutors.conftest import ROSTER as TUTORS
from tests.pivotmark.tutors.packing import decision, pack_of, saved

HEAD = "id,question,new_mark,marked_by\n"


@pytest.fixture
def sent(room, tmp_path):
    """Two saves from one desk, one from another that differs, Ms Roy's, and two sheets."""
    pack, roys, folder = pack_of(room), pack_of(room, "Ms_Roy"), tmp_path / "sent"
    first = [decision(pack, "S-102", "1", mark="4"), decision(pack, "S-102", "3", mark="1")]
    return [
        saved(pack, folder / "a.json", *first),
        saved(pack, folder / "a (1).json", decision(pack, "S-102", "1", mark="5"), first[1]),
        saved(pack, folder / "b", decision(pack, "S-102", "3", "pc", mark="2"), who="Mr Odd"),
        saved(roys, folder / "roy.txt", decision(roys, "S-201", "3", mark="4")),
        write(folder / "x.csv", f"{HEAD}S-101,3,1,X\n"),
        write(folder / "y.csv", f"{HEAD}S-101,3,2,Y\n"),
    ]


def state(room):
    conflicts = room.marked / "conflicts.csv"
    held = (
        [(e["id"], e["stands"], e["held_back"]) for e in rows(conflicts)]
        if conflicts.exists()
        else []
    )
    return room.marks(), held


def test_order_names_and_copies_decide_nothing(room, sent, tmp_path):
    other = Classroom(shutil.copytree(room.folder, tmp_path / "other"))
    told = ok("override", room.issued, *sent).out
    assert told.count("Conflict in") == 2 and "Mr Odd says: 2" in told
    assert room.marks()["S-102"].startswith("5,,1,") and len(state(room)[1]) == 2
    for at, path in enumerate(reversed(sent)):
        for copy, encoding in enumerate(("utf-16", "utf-8-sig")):
            text = path.read_text().replace("\n", "\r\n")
            write(tmp_path / "mail" / f"{at} ({copy}){path.suffix}", text.encode(encoding))
    write(tmp_path / "mail" / "image001.png", b"\x89PNG\0\0")
    shutil.copy(pack_of(room), tmp_path / "mail")
    ran = ok("override", other.issued, tmp_path / "mail")
    assert state(other) == state(room) and ran.out.count("Conflict in") == 2
    assert "the pack itself" in ran.err and "image001.png" in ran.err


def test_a_file_that_comes_again_or_late_changes_nothing(room, sent, tmp_path):
    ok("override", room.issued, sent[1])
    ok("override", room.issued, write(tmp_path / "own.csv", f"{HEAD}S-102,3,4,Prof Iyer\n"))
    before = contents(room.marked), ok("history", room.issued).out
    for file in sent[:2]:
        assert "2 already known" in ok("override", room.issued, file).out
    assert (contents(room.marked), ok("history", room.issued).out) == before


def test_a_newer_mark_is_replaced_only_on_request(room, sent, tmp_path):
    ok("override", room.issued, write(tmp_path / "own.csv", f"{HEAD}S-102,1,9,Prof Iyer\n"))
    assert "9 of 10 by Prof Iyer" in ok("override", room.issued, sent[0]).out
    assert room.marks()["S-102"].startswith("9,,1,")
    assert "one file at a time" in refusal("override", room.issued, *sent, "--replace")
    ok("override", room.issued, sent[0], "--replace")
    assert room.marks()["S-102"].startswith("4,,1,") and state(room)[1] == []


def test_one_import_is_undone_whole_and_can_be_made_again(room, sent):
    before = state(room)
    event = re.search(r"pivotmark undo \S+ (\d+)", ok("override", room.issued, *sent).out)[1]
    after = state(room)
    ok("undo", room.issued, event)
    assert state(room) == before
    ok("override", room.issued, *sent)
    assert state(room) == after != before


def test_attachments_are_found_in_a_zip_or_a_saved_email(room, sent, tmp_path):
    message = EmailMessage()
    message.set_content("Here are my marks.")
    message.add_attachment(sent[3].read_bytes(), "application", "json", filename="marks.json")
    both = zipped({"a/a.json": sent[0].read_bytes(), "Re marks.eml": bytes(message)})
    ok("override", room.issued, write(tmp_path / "all.zip", both))
    assert room.marks()["S-102"].startswith("4,") and room.marks()["S-201"].startswith("10,6,4,")


@pytest.mark.parametrize(
    ("spoil", "why"),
    [
        (lambda text: text[:-40], "damaged or cut short"),
        (lambda text: "", "damaged or cut short"),
        (lambda text: re.sub('"identity": "', '"identity": "x', text), "another assignment"),
        (lambda text: text.replace('"S-102"', '"S-202"', 1), "S-202, who is not in the pack of Dr"),
        (lambda text: text.replace('"S-102"', '"S-999"', 1), "no student with the id"),
        (lambda text: text.replace('"seen"', '"sean"', 1), "`seen` is missing or damaged"),
        (lambda text: text.replace('"format": 1', '"format": 2'), "later pivotmark"),
    ],
)
def test_a_bad_file_gets_its_reason_and_harms_no_other(room, sent, spoil, why):
    before = room.marks()
    sent[0].write_text(spoil(sent[0].read_text()))
    ran = run("override", room.issued, sent[0], sent[3])
    assert ran.code == 2 and why in ran.err and "a.json" in ran.err
    assert room.marks() == before | {"S-201": "10,6,4,20,no"}


def test_a_student_who_has_changed_tutor_is_still_in_the_pack(room, sent):
    assignment = (room.folder / "tma.toml").read_text()
    ok(*room.generating(assignment, TUTORS.replace("Núñez,Dr Hale", "Núñez,Ms Roy")))
    assert "S-102" in (room.issued / "packs" / "Ms_Roy.zip").read_bytes().decode("latin-1")
    ok("override", room.issued, sent[0])
    assert room.marks()["S-102"].startswith("4,")
