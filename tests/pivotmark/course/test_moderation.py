import csv
import shutil
from collections import Counter
from fractions import Fraction

import pytest

from pivotmark.course.moderating.sample import _in_turn, _Stratum, sampled
from pivotmark.course.moderating.second_marks import differences, settle
from pivotmark.course.reviewing.rulings import Ruling
from pivotmark.course.storage.store import open_store
from tests.classroom import Classroom, ok, refusal, rows, write


@pytest.fixture(scope="module")
def marked_once(tmp_path_factory):
    """Dr Hale gave Ada 8 for question 1. The grader gave the rest."""
    room = Classroom(tmp_path_factory.mktemp("moderation"))
    ok(*room.generating())
    room.mark({f"{each}.txt": room.model(each) for each in ("1001", "1002", "1003")})
    sheet = write(room.folder / "first.csv", "id,question,new_mark\n1001,1,8\n")
    ok("override", room.issued, sheet, "--who", "Dr Hale")
    return room.folder


@pytest.fixture
def room(marked_once, tmp_path):
    return Classroom(shutil.copytree(marked_once, tmp_path / "class"))


def filled(room, name, column, marks):
    lines = rows(room.marked / name)
    with (path := room.folder / "filled.csv").open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, lines[0])
        writer.writeheader()
        writer.writerows({**e, column: marks.get((e["id"], e["question"]), "")} for e in lines)
    return path


def second_marked(room):
    ok("moderate", room.issued, "--sample", "100%")
    marks = {("1001", "1"): 6, ("1001", "2"): 6, ("1002", "1"): 9, ("1002", "2"): 4}
    sheet = filled(room, "moderation-sample.csv", "second_mark", marks)
    return ok("moderate", room.issued, sheet, "--who", "Prof Wu")


def agreement(room):
    return [",".join(row.values()) for row in rows(room.marked / "moderation.csv")]


def test_every_tutor_band_and_marker_is_reached_before_any_gets_more_than_their_share():
    waiting = {
        _Stratum(f"T{tutor}", band, markers): [(tutor, band, markers, n) for n in range(size)]
        for tutor in range(12)
        for band, size in enumerate((2, 5, 10, 30))
        for markers in ((), (f"T{tutor}",))
    }
    everyone = sum(map(len, waiting.values()))
    drawn = list(_in_turn(waiting, Counter(), "seed"))
    assert len(drawn) == len(set(drawn)) == everyone
    assert len({e[0] for e in drawn[:12]}) == 12 and len({e[1] for e in drawn[:12]}) == 4
    assert set(Counter(e[0] for e in drawn[:60]).values()) == {5}
    assert len({e[2] for e in drawn[:60]}) == 13


def test_a_sample_is_repeatable_blind_and_can_be_undone(room, marked_once, tmp_path):
    other = Classroom(shutil.copytree(marked_once, tmp_path / "other"))
    for each in (room, room, other):
        ok("moderate", each.issued, "--sample", "50%")
    blind = rows(room.marked / "moderation-sample.csv")
    assert blind == rows(other.marked / "moderation-sample.csv")
    assert not {"mark", "first", "name"} & set(blind[0])
    with open_store(room.issued) as store:
        assert [each.tutor for each in sampled(store)] == ["Dr Hale", "Ms Roy"]
        event = store.history.last("sample").number
    ok("undo", room.issued, event)
    assert not list(room.marked.glob("moderation*"))


def test_second_marks_change_nothing_and_settling_does_not_flatter_the_first(room):
    before = room.marks()
    assert "Dr Hale" in second_marked(room).out and room.marks() == before
    # The grader is 0, 1 and 2 above on 6, 10 and 6 marks. Dr Hale is 2 above on 10.
    assert agreement(room) == ["pivotmark,3,1,2,13.64,13.64,2,2", "Dr Hale,1,0,0,20,20,1,0"]
    ok(
        "override",
        room.issued,
        filled(room, "moderation-differences.csv", "new_mark", {("1002", "2"): 4}),
    )
    assert room.marks()["1002"] == "10,4,14,no"
    assert agreement(room)[0] == "pivotmark,3,1,2,13.64,13.64,1,2"
    with open_store(room.issued) as store, store.transaction():
        settle(store, Ruling(store.student("1001"), store.assignment.item("1"), Fraction(8)))
        assert [(m.student.id, now.item.key) for m, now, _ in differences(store)] == [("1002", "1")]
    assert "kept the first mark" in ok("history", room.issued, "1001").out


def test_a_second_mark_lapses_with_the_work_that_it_was_for(room):
    second_marked(room)
    stale = filled(room, "moderation-differences.csv", "second", {})
    assert "no columns" in refusal("moderate", room.issued, stale)
    room.mark({"1002.txt": "Question 2\n" + room.working("1002", 2)}, source="again")
    assert agreement(room)[0] == "pivotmark,1,1,1,0,0,0,4"


@pytest.mark.parametrize("size", ["0", "0%", "101%", "0.1", "ten"])
def test_a_bad_size_is_refused(room, size):
    assert "such as 10%" in refusal("moderate", room.issued, "--sample", size)
