"""The desk's description of a script, and the decisions that come back."""

import io
import json
from itertools import count

import pytest
from PIL import Image

from pivotmark.course import undoing
from pivotmark.course.catching_up import catch_up
from pivotmark.course.jobs.runner import Runner
from pivotmark.course.moderating.sample import draw_sample
from pivotmark.course.reviewing.marked_pages import drawn, pages_stamp, pinned_files
from pivotmark.course.storage.history import SHEET
from pivotmark.course.storage.store import open_store
from pivotmark.desk.applying import apply_decisions
from pivotmark.desk.decisions import read_decisions
from pivotmark.desk.describing import describe
from solver.errors import InputError
from tests.classroom import Classroom, ok, rows
from tests.pivotmark.web.serving import scan_pdf, with_a_slip, words

PARTS = """
title = "Parts"
seed = "for the tests"
[[question]]
[[question.part]]
kind = "simplex"
variables = 2
constraints = 2
[[question.part]]
kind = "sensitivity"
"""
RIGHT = {"right": True}
CLOCK = count(1)


def described(room, student, **options):
    with open_store(room.issued) as store:
        script = describe(store, store.student(student), **options)
    return {each["question"]: each for each in json.loads(json.dumps(script))["answers"]}


def decision(room, student, question, **said):
    seen = described(room, student)[question]["seen"]
    return {"student": student, "question": question, "seen": seen, "made": next(CLOCK), **said}


def applied(room, *decisions, who="Dr Hale", imported=False):
    with open_store(room.issued) as store:
        with store.transaction():
            sheet = store.history.add(SHEET, who, {"name": "saved"}) if imported else None
            outcomes = apply_decisions(store, read_decisions(list(decisions)), who, part_of=sheet)
        catch_up(store, Runner())
    return outcomes


def decided(room, student, question, **said):
    (outcome,) = applied(room, decision(room, student, question, **said))
    assert outcome.state == "saved", outcome
    return outcome.event


def slipped(answer, table=1, column=-1):
    """The key's sheet, kept as far as this table, which has one entry 1 too large."""
    sheet = answer["keys"][0]["sheet"]
    row = sheet[table]["rows"][1]
    above, _, below = row[column].partition("/")
    row[column] = f"{int(above) + int(below or 1)}/{below or 1}"
    return {"sheet": sheet, "kept": table + 1}


def undo(room, event):
    with open_store(room.issued) as store:
        with store.transaction():
            undoing.undo(store, store.history.event(event), "Dr Hale")
        catch_up(store, Runner())


def test_confirmed_working_is_marked_reviewed_and_undone(room):
    event = decided(room, "1002", "1", working=slipped(described(room, "1002")["1"]), comment="Oh")
    answer = described(room, "1002")["1"]
    assert 7.5 <= answer["mark"] < 10 and not answer["waits"] and answer["marked_by"] == "Dr Hale"
    assert room.feedback("1002").count("you wrote") == 1
    with open_store(room.issued) as store:
        assert store.marks(store.student("1002")).items[0].marked_by == "Dr Hale"
    assert "entered the working" in ok("history", room.issued).out
    undo(room, event)
    assert room.marks()["1002"].startswith(",,,") and "Oh" not in room.feedback("1002")


def test_confirmed_working_is_set_aside_when_the_files_change(room):
    decided(room, "1002", "1", working=slipped(described(room, "1002")["1"]))
    late = decision(room, "1002", "2", working=RIGHT)
    room.mark({"1002 again.pdf": scan_pdf(3)}, source="late")
    answer = described(room, "1002")["1"]
    assert answer["mark"] is None and answer["waits"] and answer["offered"]["from"] == "earlier"
    assert "you wrote" not in room.feedback("1002")
    assert "work changed" in applied(room, late)[0].why
    decided(room, "1002", "1", working=answer["offered"]["working"])
    assert described(room, "1002")["1"]["mark"] == answer["offered"]["mark"]


def test_a_script_on_paper_stays_in_the_queue_until_it_is_all_marked(room):
    decided(room, "OR/24/7", "1", working=RIGHT)
    assert room.marks()["OR/24/7"].startswith("10,,,,yes")
    decided(room, "OR/24/7", "2", working=RIGHT)
    decided(room, "OR/24/7", "3", ticks=[False])
    assert room.marks()["OR/24/7"].startswith("10,6,0,16,no")


def test_a_lower_mark_takes_back_that_the_answer_was_right(room):
    decided(room, "1002", "1", working=RIGHT)
    decided(room, "1002", "1", mark="4")
    assert "found it right" not in room.feedback("1002")
    decided(room, "1002", "1", working=RIGHT)
    assert room.marks()["1002"].startswith("10,")


def test_a_slip_is_followed_into_the_next_part(tmp_path):
    room = Classroom(tmp_path)
    ok(*room.generating(PARTS, "id,name\n1001,Ada\n"))
    room.mark({"1001.pdf": scan_pdf()})
    first = described(room, "1001")["1a"]
    last = max(at for at, e in enumerate(first["keys"][0]["sheet"]) if e.get("spare") is False)
    decided(room, "1001", "1a", working=slipped(first, last, -2))
    own, *_, true = described(room, "1001")["1b"]["keys"]
    assert "part (a)" in own["follows"] and own["sheet"] != true["sheet"]
    decided(room, "1001", "1b", working={"key": own["name"], "right": True})
    assert described(room, "1001")["1b"]["mark"] == 10
    decided(room, "1001", "1a", working=RIGHT)
    assert described(room, "1001")["1b"]["waits"] and "you wrote" not in room.feedback("1001")


def test_working_and_marks_never_replace_each_other_unseen(room):
    mark, working = (
        decision(room, "1002", "1", mark="6"),
        decision(room, "1002", "1", working=RIGHT),
    )
    (first,) = applied(room, mark)
    assert applied(room, working)[0].state == "conflict"
    undo(room, first.event)
    assert [each.state for each in applied(room, working, mark)] == ["saved", "conflict"]
    assert room.marks()["1002"].startswith("10,")


@pytest.mark.parametrize("order", [(0, 1, 1), (1, 0)])
def test_one_desks_decisions_may_come_in_any_order_and_again(room, order):
    versions = [decision(room, "1002", "3", mark=mark, source="home") for mark in "12"]
    for at in order:
        assert applied(room, versions[at], imported=True)[0].state != "conflict"
    assert described(room, "1002")["3"]["mark"] == 2


def test_an_imported_decision_in_conflict_is_held_back_whole(room):
    late = decision(room, "1002", "1", working=RIGHT, source="home")
    decided(room, "1002", "1", mark="6")
    assert applied(room, late, who="Ms Roy", imported=True)[0].state == "conflict"
    (held,) = described(room, "1002")["1"]["held"]
    assert (held["who"], held["said"], held["decision"]) == ("Ms Roy", "the working is right", late)


@pytest.mark.parametrize(
    ("said", "why"),
    [
        ({"mark": "7.123456"}, "two decimal places"),
        ({"mark": "11"}, "from 0 to 10"),
        ({"ticks": [True]}, "another key"),
        ({"working": {"key": "gone", "right": True}}, "earlier part"),
        ({"student": "9"}, "no student"),
    ],
)
def test_a_refused_decision_leaves_nothing_and_stops_no_other(room, said, why):
    bad = decision(room, "1002", "1", comment="Kept?") | said
    refused, saved = applied(room, bad, decision(room, "1002", "2", mark="5"))
    assert (refused.state, saved.state) == ("refused", "saved") and why in refused.why
    assert described(room, "1002")["1"]["comment"] == ""


@pytest.mark.parametrize(
    "damage",
    [
        {"seen": "s1"},
        {"mark": 7},
        {"ticks": [1]},
        {"pins": [{"file": "a", "page": 0, "x": float("nan"), "y": 0}]},
        {"working": {"sheet": [{"rows": [], "title": "", "heading_rows": 0}]}},
        {"working": {"sheet": [], "kept": 3}},
        {"comment": "x" * 6000},
    ],
)
def test_a_damaged_decision_gets_a_message(damage):
    whole = {"student": "1", "question": "1", "seen": "s1-aaaaaa-aaaaaa-aaaaaa-aaaaaa"}
    assert read_decisions([whole])
    with pytest.raises(InputError):
        read_decisions([whole | damage])


def test_after_a_reweighting_everything_is_out_of_the_new_marks(tutor, site, room):
    ok("reweight", room.issued, 1, 20)
    answer = described(room, "1002")["1"]
    assert sum(each["marks"] for each in answer["keys"][0]["checkpoints"]) == 20
    form = {"form": site.review.secrets.form, "student": "1002", "question": "1"}
    tried = tutor.post("/review/desk/try", data=form | {"working": json.dumps(RIGHT)})
    assert tried.json()["mark"] == 20
    checked = tutor.post("/review/check", data=form | {"working": room.working("1002", 1)})
    assert "20 out of 20" in words(checked)


def test_a_lone_table_is_not_blamed_for_a_pivot(tutor, site, room):
    form = {"form": site.review.secrets.form, "student": "1002", "question": "1"}
    last = room.working("1002", 1).strip().split("\n\n")[-2]
    right, wrong = (
        words(tutor.post("/review/check", data=form | {"working": table}))
        for table in (last, with_a_slip(f"First\n\n{last}")[1])
    )
    assert "Nothing is wrong" in right
    assert "column rhs" in wrong and "pivot" not in wrong


def test_a_machines_draft_is_marked_but_counts_for_nothing(room):
    with open_store(room.issued) as store:
        (scan,) = (e for e in store.files(store.student("1002")) if e.name.endswith("pdf"))
        store.sql("INSERT INTO transcripts VALUES (?, 0, ?)", scan.digest, room.model("1002"))
    answer = described(room, "1002")["1"]
    assert (answer["offered"]["from"], answer["offered"]["mark"]) == ("machine", 10)
    assert answer["mark"] is None and room.mark({})["1002"].startswith(",,,")


def test_a_second_marker_sees_nothing_of_the_first_and_a_difference_is_settled(tutor, room):
    decided(room, "1001", "3", mark="3.25", comment="Sloppy proof")
    with open_store(room.issued) as store, store.transaction():
        draw_sample(store, "100%")
    query = {"student": "1001", "moderating": "blind"}
    for path in ("/review/script", "/review/desk/script"):
        sent = tutor.get(path, params=query).text
        assert "Ada" in sent or "served" in sent
        assert not any(each in sent for each in ("3.25", "Sloppy", "Dr Hale gave", 'findings":'))
    assert "not in the sample" in words(
        tutor.get("/review/desk/script?student=1002&moderating=blind")
    )
    for question, said in {"1": {"working": RIGHT}, "2": {"mark": "5"}, "3": {"mark": "1"}}.items():
        decided(room, "1001", question, blind=True, **said)
    assert room.marks()["1001"].startswith("10,6,3.25,")
    assert "Q3 3.25 Dr Hale 1" in words(tutor.get("/review/moderation"))
    decided(room, "1001", "2", mark="5")
    decided(room, "1001", "3", mark="3.25")
    assert room.marks()["1001"].startswith("10,5,3.25,")
    assert "No difference is open" in words(tutor.get("/review/moderation"))
    assert "second marking" in rows(room.marked / "overrides.csv")[-1]["reason"]


def test_tiff_pages_are_drawn_and_pins_turn_with_their_page(tutor, room):
    page, saved = Image.new("RGB", (200, 300), "white"), io.BytesIO()
    page.paste("red", (0, 0, 100, 100))
    page.save(saved, "TIFF", save_all=True, append_images=[page])
    room.mark({"1001.tiff": saved.getvalue()}, source="late")
    file = tutor.get("/review/desk/script?student=1001").json()["files"][0]
    served = tutor.get("/review/picture", params={"file": file["number"], "number": 1})
    assert (file["pages"], served.headers["content-type"]) == (2, "image/jpeg")
    with open_store(room.issued) as store:
        student = store.student("1001")
        before = pages_stamp(store, student)
        pin = {"file": file["digest"], "page": 1, "x": 0.25, "y": 0.1, "turn": 1}
        decided(room, "1001", "3", pins=[pin])
        _, turned = drawn(pinned_files(store, student))
        assert pages_stamp(store, student) != before
    picture, (tick,) = Image.open(io.BytesIO(turned.picture)), turned.pins
    red, green, _ = picture.getpixel((tick.x * picture.width, tick.y * picture.height))
    assert picture.size == (300, 200) and red > 200 > 50 > green
