from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pivotmark
from pivotmark.question import pose
from pivotmark.registry import find_kind
from templates.sheet import AnswerSheet, SheetQuestion
from templates.sheets.text import sheet_text
from tests.fair_marks import assert_adds_up
from tests.oracles import linear_programs

SLACKNESS = "complementary-slackness"
DIET = pivotmark.parse_problem("min z = 12x1 + 8x2\n2x1 + x2 >= 4\n2x1 + 3x2 >= 8\nx1 + 6x2 >= 6")
ROWS = "2y1 + 2y2 + y3 <= 12\ny1 + 3y2 + 6y3 <= 8\n"
DUAL = "max w = 4y1 + 8y2 + 6y3\n" + ROWS
EQUATIONS = "2y1 + 2y2 = 12\ny1 + 3y2 = 8\n"
QUESTIONS = [
    ("dual", {}),
    ("dual", {"route": "canonical", "optimum": True}),
    ("dual", {"optimum": "through-dual"}),
    (SLACKNESS, {}),
    (SLACKNESS, {"given": "dual", "test": True}),
]


@pytest.mark.parametrize(
    ("kind", "asked", "working"),
    [
        ("dual", {}, DUAL),
        ("dual", {}, "Answer: " + DUAL + "y1, ..., y3 >= 0"),
        (
            "dual",
            {},
            "Maximise 4u + 8v + 6t s.t. 2u + 2v + t <= 12, u + 3v + 6t <= 8; u, v, t >= 0",
        ),
        ("dual", {}, DUAL + "where yi >= 0, i = 1, 2, 3\ny1 = 5\ny2 = 1\nw = 28"),
        ("dual", {}, DUAL.replace("<= 12", "<= 12 ----(1)").replace("<= 8", "<= 8 -- x2")),
        ("dual", {}, DUAL.replace("<= 12", "<= 12 (x1 >= 0)").replace(" + 6y3\n", "\n+ 6y3\n")),
        ("dual", {}, DUAL.replace("\n", "\n- ") + "y1, y2, y3 >= 0"),
        ("dual", {}, "max 4y[1] + 8y[2] + 6y[3]\n2y[1]+2y[2]+y[3] <= 12\ny[1]+3y[2]+6y[3] <= 8"),
        (
            SLACKNESS,
            {},
            ("y3 = 0\n" + EQUATIONS + "Answer: y = (5, 1, 0), w = 28").replace("y", "u"),
        ),
        ("dual", {}, ROWS + "w = 4y1 + 8y2 + 6y3 -> max"),
        ("dual", {"optimum": True}, DUAL + "Answer: y = (5, 1, 0), w = 28"),
        (SLACKNESS, {}, "Slacks: 0, 0, 7\n" + EQUATIONS + "y = (5, 1, 0)\nw = 4(5) + 8(1) = 28"),
        (
            SLACKNESS,
            {},
            "y3(x1 + 6x2 - 6) = 0 so y3 = 0\nx1(2y1 + 2y2 + y3 - 12) = 0\n"
            "x2(y1 + 3y2 + 6y3 - 8) = 0\nAnswer: y1 = 5, y2 = 1, y3 = 0, w = 28",
        ),
        ("dual", {}, "max [4 8 6] y\n[2 2 1; 1 3 6] y <= [12; 8]\ny >= 0"),
        ("dual", {}, "A = [2 1; 2 3; 1 6], b = (4, 8, 6), c = (12, 8)\nmax b^T y\nA^T y <= c"),
        (
            "dual",
            {},
            "| P | D |\n|---|---|\n| min 12x1 + 8x2 | max 4y1 + 8y2 + 6y3 |\n"
            "| 2x1 + x2 >= 4 | y1 >= 0 |\n| 2x1 + 3x2 >= 8 | y2 >= 0 |\n"
            "| x1 + 6x2 >= 6 | y3 >= 0 |\n"
            "| x1 >= 0 | 2y1 + 2y2 + y3 <= 12 |\n| x2 >= 0 | y1 + 3y2 + 6y3 <= 8 |",
        ),
        (
            "dual",
            {"optimum": "through-dual"},
            DUAL + "With slacks x1 and x2:\n2y1 + 2y2 + y3 + x1 = 12\ny1 + 3y2 + 6y3 + x2 = 8\n\n"
            "2 2 1 1 0 0 12\n1 3 6 0 1 0 8\n-4 -8 -6 0 0 1 0\n\n"
            "4/3 0 -3 1 -2/3 0 20/3\n1/3 1 2 0 1/3 0 8/3\n-4/3 0 10 0 8/3 1 64/3\n\n"
            "1 0 -9/4 3/4 -1/2 0 5\n0 1 11/4 -1/4 1/2 0 1\n0 0 7 1 2 1 28\n\n"
            "The dual ends at y1 = 5, y2 = 1. The bottom row gives the least cost, 28, at (1, 2).",
        ),
        ("dual", {}, "max 4y1 + 8y2 + 6y3\n- 2y1 - 2y2 - y3 >= -12\n- y1 - 3y2 - 6y3 >= -8"),
        ("dual", {}, "-min -4y1 - 8y2 - 6y3\n" + ROWS),
        ("dual", {}, "max 4y1 + 8y2 + 6y3 = w\n" + ROWS),
        ("dual", {}, DUAL.replace("w =", "y0 =")),
        ("dual", {}, DUAL.replace("w =", "b^T y =")),
        ("dual", {}, DUAL + "y >= 0\nNote that y1 + y2 <= 6 follows."),
        ("dual", {}, f"{DUAL}y >= 0\nIts own dual is\n{DIET}"),
        ("dual", {}, DUAL + "At the optimum y1 + 3y2 = 8 and 2y1 + 2y2 = 12."),
        (
            "dual",
            {"optimum": True},
            DUAL + "Under the surplus columns y1 is 5 and y2 is 1, worth 28 like x1 = 1, x2 = 2.",
        ),
        (
            SLACKNESS,
            {},
            "13 > 6, so c = 0.\n2a + 2b = 12\na + 3b = 8\na = 5, b = 1, and the dual gives 28 too",
        ),
        (
            SLACKNESS,
            {},
            "2y1 + 2y2 + y3 + s1 = 12, y1 + 3y2 + 6y3 + s2 = 8\nx1, x2 > 0 so s1 = s2 = 0\n"
            "Row 3 is loose, so y3 = 0. Then y1 = 5, y2 = 1 and w = 28",
        ),
        (
            SLACKNESS,
            {},
            "Row 3 has slack, so y3 = 0.\nAs x1, x2 > 0, both dual rows are tight.\n"
            "y = (5, 1, 0), w = 28",
        ),
        (
            SLACKNESS,
            {"test": "optimal"},
            "Is it optimal or not?\n13 > 6, y3 = 0\n"
            "[2 2; 1 3][y1; y2] = [12; 8]\ny = (5, 1, 0)\nYes.",
        ),
        (
            SLACKNESS,
            {"given": "(0, 4)", "test": True},
            "12 > 8, 24 > 6: y2 = y3 = 0\ny1 + 3y2 + 6y3 = 8, y1 = 8\n2(8) = 16 > 12, dus nee",
        ),
        (
            SLACKNESS,
            {"given": "(4, 1/3)", "test": True},
            "25/3 > 4 and 9 > 8, so y1 = y2 = 0.\n2y1 + 2y2 + y3 = 12 and 6y3 = 8 clash.\n"
            "So x is not optimal.\nThe optimum is x = (1, 2).",
        ),
        (SLACKNESS, {"given": "(0, 0)", "test": True}, "2(0) + 0 = 0 < 4\nAnswer: not optimal"),
    ],
)
def test_other_ways_of_writing_earn_full_marks(kind, asked, working):
    report = pivotmark.check(DIET, working, kind, **asked)
    assert (report.score, report.needs_review) == (10, False), report.findings


@pytest.mark.parametrize(
    ("kind", "asked", "working", "code", "most"),
    [
        ("dual", {}, str(DIET), "primal-copied", 0),
        ("dual", {}, DUAL.replace("max", "min"), "sense-kept", 9),
        ("dual", {}, DUAL + "y1 + y2 <= 40", "row-extra", 8),
        ("dual", {}, "max w = 4y1 + 8y2\n2y1 + 2y2 <= 12\ny1 + 3y2 <= 8", "variable-missing", 8),
        ("dual", {}, "I would transpose it.", "dual-missing", 0),
        ("dual", {"optimum": True}, "y1 = 5, y2 = 1, y3 = 0, w = 28", "answer-only", 2.5),
        ("dual", {"optimum": True}, DUAL + "Answer: y1 = 1, y2 = 2, w = 28", "right-sides-read", 9),
        (
            "dual",
            {"optimum": "through-dual"},
            DUAL + "Answer: x1 = 1, x2 = 2, z = 28",
            "dual-not-solved",
            4,
        ),
        (SLACKNESS, {}, f"{DIET}Answer: y1 = 5, y2 = 1, y3 = 0, w = 28", "answer-only", 2.5),
        (
            SLACKNESS,
            {},
            "Slacks: 5, 0, 0\ny1 = 0\n3y2 + y3 = -2\n2y2 + 5y3 = -19\ny2 = 9/13, y3 = -53/13",
            "different-problem",
            2,
        ),
        (SLACKNESS, {}, "Answer: y1 = 5, y2 = 1, y3 = 0, w = 28", "answer-only", 2.5),
        (SLACKNESS, {}, "y3 = 0\n" + EQUATIONS + "y1 = 5, y2 = 1", "objective-missing", 9),
        ("dual", {}, DUAL.replace("<=", ">="), "error-of-method", 6),
        ("dual", {}, DUAL.replace("max ", ""), "no-direction", 9),
        ("dual", {}, DUAL.replace(ROWS, ""), "row-missing", 4),
        (SLACKNESS, {}, "s3 = 7 so y1 = y2 = 0\ny3 = 12\nw = 72", "error-of-method", 6),
        (SLACKNESS, {}, "s3 = 7, y3 = 0\nAnswer: y = (5, 1, 0), w = 28", "no-progress", 4),
        (
            SLACKNESS,
            {},
            "y3 = 0\n2y1 + 2y2 = 40\ny1 + 3y2 = 31\nAnswer: y = (5, 1, 0), w = 28",
            "no-progress",
            4,
        ),
        (
            SLACKNESS,
            {"given": "(0, 4)", "test": True},
            "s2 = 4, s3 = 18, y2 = y3 = 0\ny1 + 3y2 + 6y3 = 8\ny1 = 8, w = 32, so it is optimal",
            "error-of-method",
            6,
        ),
        (
            SLACKNESS,
            {"test": "optimal"},
            "y3 = 0\n" + EQUATIONS + "y = (5, 1, 0)\nAnswer: optimal or not optimal",
            "two-conclusions",
            8,
        ),
    ],
)
def test_names_what_is_wrong(kind, asked, working, code, most):
    report = pivotmark.check(DIET, working, kind, **asked)
    assert code in [finding.code for finding in report.findings]
    assert report.score <= most


MIXED = pivotmark.parse_problem(
    "max z = 5x1 + 12x2 + 4x3\nx1 + 2x2 + x3 <= 10\n2x1 - x2 + 3x3 = 8\nx1 + x2 >= 1"
)
NEGATED = "min 10u1 + 8u2 - u3\nu1 + 2u2 - u3 >= 5\n2u1 - u2 - u3 >= 12\nu1 + 3u2 >= 4\n"


@pytest.mark.parametrize(
    ("signs", "codes"),
    [
        ("u1, u3 >= 0", []),
        ("ui >= 0, i = 1, 3", []),
        ("u1 and u3 are non-negative, with no restriction on u2", []),
        ("u1, u3 >= 0, u2 livre", []),
        ("ui >= 0, i = 1, ..., 3", ["equation-gives-free"]),
        ("", ["equation-gives-free"]),
    ],
)
def test_a_variable_left_out_of_the_signs_is_free(signs, codes):
    report = pivotmark.check(MIXED, NEGATED + signs, "dual")
    assert [each.code for each in report.findings if each.cost or each.review] == codes


def test_slackness_may_use_a_dual_with_its_variables_negated():
    problem = pivotmark.parse_problem("max z = x1 - x2\nx1 + x2 <= 6\nx2 >= 2")
    working = "Both rows are tight.\nu1 = 1\nu1 - u2 = -1\nu2 = 2, w = 6(1) - 2(2) = 2"
    assert pivotmark.check(problem, working, SLACKNESS).score == 10


@pytest.mark.parametrize(("kind", "asked"), QUESTIONS)
@settings(max_examples=15)
@given(problem=linear_programs(3))
def test_any_programme_has_a_key_a_model_answer_and_a_blank_sheet(kind, asked, problem):
    question = pose(find_kind(kind), problem, asked)
    earned = {part for block in question.worked() for part in getattr(block, "earns", ())}
    assert earned >= {"setup", "conclusion"}
    report = question.check(question.model_answer())
    assert (report.score, report.needs_review) == (10, False), question.model_answer()
    sheet = AnswerSheet("", "1", "", (SheetQuestion("Question 1", question.answer_sheet()),))
    assert [finding.code for finding in question.check(sheet_text(sheet)).findings] == ["blank"]


@pytest.mark.parametrize(("kind", "asked"), QUESTIONS)
@settings(max_examples=12)
@given(seed=st.integers(0, 10**6))
def test_damaged_working_still_gets_a_report(kind, asked, seed):
    random, question = Random(seed), pose(find_kind(kind), DIET, asked)
    text = list(question.model_answer())
    for _ in range(random.randint(1, 8)):
        text[random.randrange(len(text))] = random.choice([*"0-=<(),'/M\n.", "", "max y9", "/0"])
    assert_adds_up(question.check("".join(text)))
