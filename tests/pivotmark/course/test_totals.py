import shutil
from fractions import Fraction
from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pivotmark.course.totals.adding import best_mean
from pivotmark.files import read_rows
from tests.classroom import ASSIGNMENT, ROSTER, Classroom, ok, refusal, rows, write


@pytest.fixture(scope="module")
def term(tmp_path_factory):
    """Two assignments with one title, each in a folder called `issued`."""
    folder = tmp_path_factory.mktemp("term")
    one, two = Classroom(folder / "one"), Classroom(folder / "two")
    ok(*one.generating(roster=ROSTER + "1004,Tom Ng,tom@example.edu,Ms Roy\n"))
    blank = (one.issued / "students/1003/answers.txt").read_bytes()
    one.mark({"1001.txt": one.model("1001"), "1002.txt": one.model("1002"), "1003.txt": blank})
    ok(
        *two.generating(
            ASSIGNMENT.replace("for the tests", "again"), ROSTER.replace("1001", "01001")
        )
    )
    two.mark({"01001.txt": "Question 1\n" + two.working("01001", 1), "1002.xyz": b"\0\1\2"})
    return one.issued, two.issued


def added_up(term, tmp_path, *flags):
    ok("totals", *term, "-o", tmp_path / "totals.csv", *flags)
    return {e["id"]: list(e.values())[2:] for e in rows(tmp_path / "totals.csv")}


def test_no_work_review_and_zero_stay_distinct(term, tmp_path):
    assert added_up(term, tmp_path) == {
        "1001": ["16", "10", "81.25"],
        "1002": ["16", "awaiting review", "awaiting review"],
        "1003": ["0", "not handed in", "0"],
        "1004": ["not handed in", "not issued", "0"],
    }
    headings = ["id", "name", "TMA 1 (one/issued)", "TMA 1 (two/issued)", "percent"]
    assert read_rows(tmp_path / "totals.csv")[0] == headings
    assert read_rows(tmp_path / "totals.xlsx")[1] == ["1001", "Ada Okafor", "16", "10", "81.25"]
    upload = rows(tmp_path / "totals-gradebook.csv")
    assert {e["email"]: e["Term total"] for e in upload} == {
        "ada@example.edu": "81.25",
        "mei@example.edu": "0",
    }


@pytest.mark.parametrize(
    ("flags", "percent"), [(("--best", "1"), "100"), (("--weights", "25%,75%"), "71.88")]
)
def test_best_and_weights(term, tmp_path, flags, percent):
    assert added_up(term, tmp_path, *flags)["1001"][2] == percent


def test_a_paper_never_issued_counts_as_zero_unless_left_out(term, tmp_path):
    room = Classroom(shutil.copytree(term[0].parent, tmp_path / "one"))
    room.mark({"1004.txt": room.model("1004")}, source="more")
    both = room.issued, term[1]
    assert added_up(both, tmp_path)["1004"][2] == "50"
    assert added_up(both, tmp_path, "--only-issued")["1004"][2] == "100"


def test_only_the_named_canvas_column_is_filled(term, tmp_path):
    export = (
        "Student,ID,SIS User ID,Section,Coursework (9)\nPoints Possible,,,,40.00\nA,5,1001,x,\n"
    )
    flags = "--gradebook", write(tmp_path / "canvas.csv", export)
    assert "which column" in refusal("totals", *term, "-o", tmp_path / "t.csv", *flags)
    added_up(term, tmp_path, *flags, "--column", "coursework")
    assert [e["Coursework (9)"] for e in rows(tmp_path / "totals-gradebook.csv")] == ["32.50"]


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        (("--best", "3"), "Give fewer"),
        (("--weights", "1"), "one for each"),
        (("--weights", "1,0"), "above 0"),
    ],
)
def test_bad_flags_are_refused(term, tmp_path, flags, said):
    assert said in refusal("totals", *term, "-o", tmp_path / "t.csv", *flags)
    assert "given twice" in refusal("totals", term[0], term[0], "-o", tmp_path / "t.csv")


@settings(derandomize=True, deadline=None)
@given(
    st.lists(st.tuples(st.integers(0, 100), st.integers(1, 50)), min_size=1, max_size=6),
    st.integers(1, 6),
)
def test_the_best_are_those_that_give_the_highest_mean(papers, count):
    count = min(count, len(papers))
    means = (
        Fraction(sum(s * w for s, w in chosen), sum(w for _, w in chosen))
        for chosen in combinations(papers, count)
    )
    scores = {at: Fraction(score) for at, (score, _) in enumerate(papers)}
    assert best_mean(scores, [Fraction(w) for _, w in papers], count)[0] == max(means)
