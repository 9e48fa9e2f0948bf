"""Tutors who work at once, say whose a file is, and undo things."""

import pytest

from tests.classroom import ok
from tests.pivotmark.web.serving import override, sent, words

SAVE, OWNER, UNDO = "/review/override", "/review/owner", "/review/undo"


def opened(tutor, student="1001", question="3"):
    return tutor.get("/review/script", params={"student": student, "question": question})


def test_a_comment_alone_never_touches_a_newer_mark(site, tutor, room):
    page = opened(tutor)
    override(tutor, "1001", "3", mark="4")
    assert sent(tutor, page, SAVE, mark="", comment="Tidy").status_code == 200
    site.exported()
    assert room.marks()["1001"] == "10,6,4,20,no" and "Tidy" in room.feedback("1001")


@pytest.mark.parametrize("replace", ["", "on"])
def test_two_comments_are_both_kept_unless_one_is_replaced_knowingly(site, tutor, room, replace):
    page = opened(tutor)
    override(tutor, "1001", "3", mark="4", comment="Complete", who="Dr Hale")
    refused = sent(tutor, page, SAVE, mark="", comment="Tidy")
    assert 'It stands at 4 of 4 by Dr Hale, "Complete" You gave "Tidy"' in words(refused)
    sent(tutor, refused, SAVE, mark="", comment="Tidy", replace=replace)
    site.exported()
    assert room.marks()["1001"] == "10,6,4,20,no" and "Tidy" in room.feedback("1001")
    assert ("Complete" in room.feedback("1001")) != bool(replace)


def test_a_blank_comment_stays_but_goes_with_its_withdrawn_mark(site, tutor, room):
    override(tutor, "1001", "1", mark="7", comment="Copied", reason="seen")
    override(tutor, "1001", "1", mark="6", comment="", reason="seen again")
    site.exported()
    assert "Copied" in room.feedback("1001")
    override(tutor, "1001", "1", mark="", comment="Copied")
    site.exported()
    assert room.marks()["1001"].startswith("10,") and "Copied" not in room.feedback("1001")


def test_accept_never_discards_a_typed_mark(site, tutor, room):
    assert "give a reason" in words(override(tutor, "1001", "1", mark="6", accept="10"))
    override(tutor, "1001", "1", mark="6", accept="10", reason="looked")
    site.exported()
    assert room.marks()["1001"].startswith("6,")


def test_a_mark_typed_before_a_reweighting_is_not_taken_at_face_value(tutor, room):
    page = opened(tutor)
    ok("reweight", room.issued, 3, 8)
    assert "went from 4 marks to 8" in words(sent(tutor, page, SAVE, mark="3"))


def test_a_file_is_given_moved_and_the_move_undone(site, tutor, room):
    room.mark({"who.txt": room.unsigned("OR_24_7")}, source="post")
    number = ok("files", room.issued).out.partition("who.txt")[0].split()[-1]
    page = tutor.get("/review/unowned", params={"file": number})
    assert "not one student's id" in words(sent(tutor, page, OWNER, action="give", to="100"))
    given = sent(tutor, page, OWNER, action="give", to="tom", who="Ms Roy")
    assert "Ms Roy gave who.txt to OR/24/7 Tom Paper" in words(given)
    late = words(sent(tutor, page, OWNER, action="dismiss"))
    assert "Ms Roy gave who.txt" in late and "You chose to dismiss it" in late
    site.exported()
    assert room.marks()["OR/24/7"] == "10,6,,,yes"
    theirs = tutor.get("/review/unowned", params={"file": number, "student": "OR/24/7"})
    moved = sent(tutor, theirs, OWNER, action="give", to="1003")
    site.exported()
    assert room.marks()["OR/24/7"] == ",,,,no"
    sent(tutor, moved, UNDO)
    site.exported()
    assert room.mark({}, source="post")["OR/24/7"] == "10,6,,,yes"


def test_a_whole_upload_is_undone_from_the_history(site, tutor, room):
    before = room.marks()
    assert room.mark({"1001.txt": "Q1\nAnswer: z = 1\nQ2\nAnswer: z = 2"}, source="wrong") != before
    page = tutor.get("/review/history")
    assert "undid event 2: uploaded wrong (1 file)" in words(sent(tutor, page, UNDO))
    site.exported()
    assert room.marks() == before
