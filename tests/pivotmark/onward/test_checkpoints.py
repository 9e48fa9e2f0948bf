from fractions import Fraction

import pytest

from grader.scheme import make_scheme
from pivotmark.choice.options import Option
from pivotmark.choice.question import ChoiceQuestion
from pivotmark.course.assignment import Criterion, Item
from pivotmark.onward import checkpoints
from pivotmark.question import draw, pose
from pivotmark.registry import KINDS
from solver.notation import parse

VARIANTS = {
    "basic-solutions": ("task", "point reduce basis exchange"),
    "revised": ("task", "update"),
    "read-tableau": ("task", "gaps"),
    "convex-set": ("task", "combination extreme"),
    "dp": ("family", "route knapsack product squares entropy lp machines warehouse"),
    "sensitivity": ("change", "none costs constraint"),
    "parametric": ("vary", "rhs"),
    "standard-form": ("form", "canonical"),
    "lagrange": ("form", "ellipse"),
    "dual": ("optimum", "through-dual"),
    "graphical": ("outcome", "unbounded"),
    "two-phase": ("style", "z-first dictionary"),
}
ASKED = [
    *((kind, {}) for kind in KINDS),
    *((kind, {name: e}) for kind, (name, values) in VARIANTS.items() for e in values.split()),
    ("dual", {"optimum": True}),
]


@pytest.mark.parametrize(("kind", "settings"), ASKED, ids=str)
def test_a_few_lines_say_what_is_right_and_the_marks_add_up(kind, settings):
    scheme = make_scheme(7, weights={"arithmetic": 10})
    question = pose(KINDS[kind], draw(KINDS[kind], "1", settings), settings, scheme)
    points = checkpoints(question)
    assert sum(each.marks for each in points) == 7
    assert {each.part: each.marks for each in points} == scheme.divided(question.parts())
    assert all(1 <= len(each.right.splitlines()) <= 6 for each in points), points


def test_the_key_of_a_problem_worked_by_hand():
    problem = parse("max z = 3x1 + 5x2\nx1 <= 4\n2x2 <= 12\n3x1 + 2x2 <= 18")
    points = checkpoints(pose(KINDS["simplex"], problem, {}))
    assert [(each.label, each.right, each.marks) for each in points] == [
        ("Setting up", "s1 = 4, s2 = 12, s3 = 18\nObjective row: -3, -5, 0, 0, 0", 2),
        ("Choices", "x2 in, s2 out; x1 in, s3 out", 2),
        ("Arithmetic", "s1 = 4, x2 = 6, s3 = 6; z = 30\ns1 = 2, x2 = 6, x1 = 2; z = 36", 4),
        ("Conclusion", "optimal, x1 = 2, x2 = 6, z = 36", 2),
    ]


def test_a_written_question_has_its_criteria_or_else_its_answer():
    criteria = Criterion("Takes two points", Fraction(1)), Criterion("Combines", Fraction(3))
    plain = Item(1, "", "written", make_scheme(4), answer="Take two points.")
    marked = Item(1, "", "written", make_scheme(4), criteria=criteria)
    assert [(e.right, e.marks) for e in checkpoints(plain)] == [("Take two points.", 4)]
    assert [(e.label, e.marks) for e in checkpoints(marked)] == [
        (e.text, e.marks) for e in criteria
    ]


def test_multiple_choice_has_its_letter():
    options = Option("wrong"), Option("right", is_right=True)
    (point,) = checkpoints(ChoiceQuestion(options, make_scheme(2)))
    assert (point.right, point.marks) == ("b", 2)
