import re
from pathlib import Path
from random import Random

import pytest

import pivotmark
from pivotmark.question import pose
from pivotmark.registry import find_kind
from templates.sheet import Prompt
from tests.fair_marks import assert_adds_up

KINDS = ["unconstrained", "lagrange", "kkt", "convexity"]
SCRIPTS = Path(__file__).with_name("calculus_scripts.txt").read_text(encoding="utf-8")
BY_HAND = re.findall(r"== ([\w-]+): (.*)\n((?:(?!==).*\n)*)", SCRIPTS)


def check(method, problem, working, **settings):
    return pivotmark.check(
        pivotmark.parse_problem(problem.replace("; ", "\n")), working, method, **settings
    )


def codes(report):
    charged = (each.code for each in report.findings if each.cost or each.review)
    return [code for code in charged if code != "error-of-method"]


@pytest.mark.parametrize("number", range(len(BY_HAND)))
def test_right_working_in_a_students_own_words(number):
    report = check(*BY_HAND[number])
    assert [each.message for each in report.findings] == []
    assert report.score == 10


@pytest.mark.parametrize(
    ("number", "right", "wrong", "code"),
    [
        (0, "value 38", "value 36", "objective-value"),
        (0, "At B: rt - s^2 = -72", "At B: rt - s^2 = -62", "minor"),
        (1, "(1, 2)     6    72    min", "(1, 2)     6    72", "nature-missing"),
        (1, "72    max", "72    max or min", "nature-wrong"),
        (2, "(0,0) and (1,1)", "(0,0), (1,1) and (-1,1)", "point-not-stationary"),
        (4, "f''(-1) = -6 < 0 maximum", "x = -1 is a maximum", None),
        (6, "Since f is coercive", "Since f is convex", "reason-wrong"),
        (6, "Since f is coercive", "Since f is convex, compact, coercive", "reasons-listed"),
        (6, "Since f is coercive", "By Weierstrass, on a convex set, since f is coercive", None),
        (6, "Answer: (1,1) and", "Answer: (0,0) and", "optimum-wrong"),
        (8, "4y^2 - 8)", "4y^2 + 8)", "lagrangian"),
        (9, "l1 = 0.087, l2 = 0.304\n", "", "multiplier-missing"),
        (13, "x = -1, m1 = 2: KKT point, f = 1\n", "", "point-missing"),
        (13, "Answer: x = 2, f = 4", "Answer: x = 2", None),
        (14, "Eigenvalues: 0, 4, 4", "D1 = 4, D2 = 8, D3 = 0", None),
        (16, "not convex and not concave", "convex", "shape-wrong"),
    ],
)
def test_one_change_gives_one_finding(number, right, wrong, code):
    method, problem, working = BY_HAND[number]
    assert right in working
    assert codes(check(method, problem, working.replace(right, wrong))) == [code] * bool(code)


def test_a_singular_hessian_proves_no_minimum():
    working = "fx = 3x^2, fy = 2y\nH(0, 0) = [0 0; 0 2], semidefinite, so a minimum"
    assert codes(check("unconstrained", "classify x^3 + y^2", working)) == ["singular-hessian"]


def test_leading_minors_do_not_prove_a_matrix_semidefinite():
    working = "H = [2 2 0; 2 2 0; 0 0 2]\nD1 = 2, D2 = 0, D3 = 0, none negative\nAnswer: convex"
    report = check("convexity", "classify (x + y)^2 + z^2", working)
    assert codes(report) == ["leading-minors-only"]


def test_the_bordered_hessian_may_be_demanded():
    assert set(codes(check(*BY_HAND[8], bordered=True))) == {"test-missing"}


def test_a_point_where_the_gradient_of_the_constraint_vanishes_is_due():
    working = "1 - 3l x^2 = 0\n2l y = 0\nThere is no solution.\nAnswer: unbounded"
    report = check("lagrange", "min x; x^3 = y^2", working)
    assert any("candidate too" in each.message for each in report.findings)


def test_a_made_up_point_is_not_a_slip():
    method, problem, working = BY_HAND[12]
    conditions = working.partition("(i)")[0]
    report = check(method, problem, f"{conditions}(7, 9), λ1 = -1, keep\nAnswer: (7, 9), convex")
    assert report.score <= 4


def test_a_wrong_root_in_several_points_is_one_slip():
    working = "3x^2 - 3 = 0, 3y^2 - 12 = 0\n(1, 4), (1, -4), (-1, 4), (-1, -4)"
    assert codes(check(*BY_HAND[0][:2], working)).count("point-value") == 1


def test_substitution_goes_to_a_tutor():
    working = "y = 10 - x\nf = 10x - x^2\n10 - 2x = 0\nAnswer: x = 5, y = 5, f = 25"
    assert check("lagrange", "max x*y; x + y = 10", working).needs_review


def test_equations_too_hard_to_follow_go_to_review():
    working = "fx = 3x^2 - 3y^9*x^7\nfy = 3y^2 - 3x + x^8*y^7\n(1, 1)"
    assert check(*BY_HAND[2][:2], working).needs_review


@pytest.mark.parametrize("kind", KINDS)
def test_a_blank_sheet_earns_nothing(kind):
    question = pose(find_kind(kind), pivotmark.generate(kind, 1), {})
    labels = [each.label for each in question.answer_sheet() if isinstance(each, Prompt)]
    report = question.check("\n".join(labels))
    assert (report.score, codes(report)) == (0, ["blank"])


@pytest.mark.parametrize("kind", KINDS)
def test_mangled_working_gives_a_report(kind):
    question, random = pose(find_kind(kind), pivotmark.generate(kind, 2), {}), Random(0)
    for _ in range(12):
        letters = list(question.model_answer())
        for _ in range(6):
            letters[random.randrange(len(letters))] = random.choice("()[]=,;/0^ \n§¶±|")
        assert_adds_up(question.check("".join(letters)))


@pytest.mark.parametrize(
    ("method", "problem"),
    [
        ("kkt", "max x*y*z; x + y + z <= 6; x, y, z >= 0"),
        ("unconstrained", "max sqrt(4 - x^2 - y^2)"),
    ],
)
def test_a_key_with_families_of_points_earns_full_marks(method, problem):
    answer = pivotmark.solve(pivotmark.parse_problem(problem), method).model_answer()
    assert codes(check(method, problem, answer)) == []


@pytest.mark.parametrize(("value", "found"), [("12.50", []), ("12.75", ["objective-value"])])
def test_a_decimal_may_drift_only_from_rounded_numbers(value, found):
    working = (
        f"2x = λ, 2y = λ\nx = 5/2, y = 5/2, λ = 5\nf is convex\nAnswer: (5/2, 5/2), f = {value}"
    )
    assert codes(check("lagrange", "min x^2 + y^2; x + y = 5", working)) == found


def test_the_sign_of_the_derivative_shows_a_global_optimum():
    working = (
        "f'(x) = (1 - x)e^(-x) = 0 gives x = 1\nf''(1) = -1/e, a maximum\n"
        "f' > 0 before it and f' < 0 after it\nAnswer: x = 1, f = 1/e"
    )
    assert codes(check("unconstrained", "max x*exp(-x)", working)) == []


CONCAVE = "max f = 4x + 6y - x^2 - y^2; x + y <= 2"
CONDITIONS = "4 - 2x - l1 = 0   (1)\n6 - 2y - l1 = 0   (2)\nl1(2 - x - y) = 0, l1 >= 0\n"
CASES = "Try l1 = 0. From (1) and (2), x = 2, y = 3, infeasible.\nl1 = 3, x = 0.5, y = 1.5, keep\n"
ANSWER = "Answer: x = 0.5, y = 1.5, f = 8.5"


@pytest.mark.parametrize(
    ("reason", "found"),
    [
        ("The Hessian is negative definite everywhere and the constraints are linear.", []),
        ("-f is convex.", []),
        ("This is a convex programme.", []),
        ("f is convex so it is global.", ["reason-wrong"]),
        ("I like convex things.", ["local-as-global"]),
        ("The region is convex.", ["local-as-global"]),
        ("If f were concave it would be global.", ["local-as-global"]),
        ("f is not concave.", ["local-as-global"]),
    ],
)
def test_a_reason_is_asserted_and_true(reason, found):
    assert codes(check("kkt", CONCAVE, f"{CONDITIONS}{CASES}{reason}\n{ANSWER}")) == found


@pytest.mark.parametrize(
    ("working", "most"),
    [
        (ANSWER, 2.5),
        (CONDITIONS, 4),
        (CONDITIONS + ANSWER, 4),
        (CASES.splitlines()[-1], 4),
        (f"{CONDITIONS}l1 = 7, x = 9, y = 13\nf is concave\n{ANSWER}", 4),
        (f"{CONDITIONS}{CASES}f is concave\nAnswer: optimal or unbounded", 8),
        (f"{CONDITIONS}l1 = 0, x = 2, y = 3, keep\nf is concave\nAnswer: (2, 3), f = 13", 6),
    ],
)
def test_short_cuts_and_errors_of_method_are_capped(working, most):
    assert check("kkt", CONCAVE, working).score <= most


def test_a_wrong_multiplier_that_moves_the_point_is_one_slip():
    working = f"{CONDITIONS}5 - l1 = 2, l1 = 4\nx = 0, y = 1, keep\nf is concave\nf(0, 1) = 5"
    assert codes(check("kkt", CONCAVE, working)) == ["point-value"]


def test_an_interior_point_that_is_only_asserted_is_no_progress():
    working = "2x - 2 + u = 0, 2y + u = 0, u(x + y - 3) = 0, u >= 0\nx = 1, y = 0, u = 0"
    assert "no-progress" in codes(check("kkt", "min x^2 - 2x + y^2; x + y <= 3", working))
