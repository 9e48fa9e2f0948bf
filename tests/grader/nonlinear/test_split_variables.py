"""Wolfe's conditions, written in the halves of a free variable."""

import pytest

import pivotmark
from pivotmark.question import pose
from pivotmark.registry import KINDS

PROBLEM = pivotmark.parse_problem(
    "max f = 8x1 + 10x2 - x1^2 - 2x2^2 + x1*x2\n3x1 + 2x2 <= 6\nx1 >= 0\nx2 free"
)
MODEL = pose(KINDS["wolfe"], PROBLEM, {}).model_answer()


def codes(working):
    return [each.code for each in pivotmark.check(PROBLEM, working, "wolfe").findings if each.cost]


def test_right_conditions_lose_nothing():
    assert "4x2' - 4x2''" in MODEL
    assert codes(MODEL) == []


@pytest.mark.parametrize("wrong", ["5x2' - 5x2''", "5x2' - 4x2''", "4x2' + 4x2''"])
def test_a_wrong_coefficient_of_either_half_is_found(wrong):
    assert codes(MODEL.replace("4x2' - 4x2''", wrong, 1)) == ["condition-wrong"]


def test_the_conditions_alone_earn_the_same_in_halves_as_whole():
    whole = "2x1 - x2 + 3lambda1 - mu1 = 8\n-x1 + 4x2 + 2lambda1 = 10"
    halves = whole.replace("- x2", "- x2' + x2''").replace("4x2", "4x2' - 4x2''")
    scores = [pivotmark.check(PROBLEM, each, "wolfe").score for each in (whole, halves)]
    assert scores[0] == scores[1] > 0
