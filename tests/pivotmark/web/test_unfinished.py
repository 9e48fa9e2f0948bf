import pytest

from pivotmark.question import draw, pose
from pivotmark.registry import find_kind
from pivotmark.web.unfinished import SoFar, excerpt_checked


def question_of(kind):
    return pose(find_kind(kind), draw(find_kind(kind), "a", {"variables": 2}), {})


@pytest.mark.parametrize("kind", ["two-phase", "dual-simplex"])
def test_any_one_tableau_can_be_checked_alone(kind):
    question = question_of(kind)
    for table in question.model_answer().split("\n\n")[:-1]:
        right = excerpt_checked(question, table)
        assert (right.mistakes, right.doubts) == ([], [])
        *above, row, objective = table.splitlines()
        spoilt = "\n".join([*above, f"{row.rsplit(maxsplit=1)[0]}  987", objective])
        assert excerpt_checked(question, spoilt).mistakes[0].written == "987"


def test_promises_no_tutor():
    so_far = SoFar(question_of("simplex").check("some words"))
    assert "tutor" in so_far.doubts[0].message
    assert "could not be read" in str(so_far.blocks())
    assert "tutor" not in str(so_far.blocks())


def test_a_lone_tableau_is_not_blamed_for_a_pivot():
    question = question_of("simplex")
    *above, row, objective = question.model_answer().split("\n\n")[-2].splitlines()
    spoilt = "\n".join([*above, f"{row.rsplit(maxsplit=1)[0]}  987", objective])
    (slip,) = [each for each in question.check(spoilt).findings if each.written == "987"]
    assert "the tableau for this basis has" in slip.message
