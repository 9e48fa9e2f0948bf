"""Every kind's model answer keeps full marks however it is typed."""

from functools import cache
from random import Random

import pytest

import pivotmark
from pivotmark.files import text_of
from pivotmark.question import pose
from pivotmark.registry import KINDS
from tests.retyping import BY_NAME, NAMES, NUMBERS, RETYPINGS, SIGNS, retyped
from tests.saving import SAVERS


@cache
def question(kind, seed):
    return pose(KINDS[kind], pivotmark.generate(kind, seed), {})


def assert_full_marks(asked, names, form=None):
    text = retyped(asked.model_answer(), names)
    if form:
        text = text_of(f"answers.{form}", SAVERS[form](text))
    report = asked.check(text)
    lost = [each.message for each in report.findings if each.cost or each.review]
    assert not lost, f"{[name for name in names if name]}\n{text}"


@pytest.mark.parametrize("kind", KINDS)
def test_each_habit_alone(kind):
    model = question(kind, 0).model_answer()
    # Many habits find nothing to change in a given kind, and so give the same text.
    for name in {retyped(model, [name]): name for name in BY_NAME}.values():
        assert_full_marks(question(kind, 0), [name])


@pytest.mark.parametrize("kind", KINDS)
def test_habits_together(kind):
    random = Random(kind)
    for seed in range(5):
        habits = [random.choice([None, *group]) for group in RETYPINGS]
        assert_full_marks(question(kind, seed), habits)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("form", SAVERS)
def test_saved_as_another_sort_of_file(kind, form):
    random = Random(kind + form)
    assert_full_marks(question(kind, 0), [], form)
    habits = [random.choice([None, *group]) for group in (NUMBERS, NAMES, SIGNS)]
    assert_full_marks(question(kind, 1), habits, form)
