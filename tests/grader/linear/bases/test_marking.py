import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pivotmark
from tests import matrix_scripts as typed
from tests.fair_marks import assert_adds_up
from tests.matrix_layouts import LAYOUTS, THREE_ROWS


def check(text, working, **instructions):
    method = "revised" if text in (typed.PLAIN, typed.FLOORS, THREE_ROWS) else None
    return pivotmark.check(pivotmark.parse_problem(text), working, method, **instructions)


def model(text, method="revised", **instructions):
    return pivotmark.solve(pivotmark.parse_problem(text), method, **instructions).model_answer()


def charged(report):
    return [finding.code for finding in report.findings if finding.cost]


@pytest.mark.parametrize(("text", "working"), typed.SCRIPTS, ids=range(len(typed.SCRIPTS)))
def test_other_layouts_earn_full_marks(text, working):
    assert check(text, working).findings == ()


@pytest.mark.parametrize(
    ("old", "new", "codes"),
    [
        ("B^-1 = [1/2 0; -1/2 1]", "B^-1 = [1 0; 0 1]", ["inverse-not-updated"]),
        ("B^-1 = [1/2 0; -1/2 1]", "B^-1 = [2 0; 1 1]", ["not-inverted"]),
        ("basis = (x1, s2)", "basis = (s1, s2)", ["row-label"]),
        ("xB = (4, 5)", "xB = (8, 9)", ["not-multiplied"]),
        ("ratios = (4, 9)", "ratios = (1/4, 1/9)", ["ratio-inverted"]),
        ("ratios = (4, 9)", "ratios = (4, 8)", ["arithmetic"]),
        ("(5/2, 0)", "(-5/2, 0)", ["sign-lost"]),
        ("xB = (4, 5)", "", []),
        ("reduced costs: x2 = -3/2, s1 = 5/2", "", ["not-shown"]),
        ("z = 23", "z = 24", ["value-misread"]),
    ],
)
def test_one_fault_in_the_revised_method_is_charged_once(old, new, codes):
    assert charged(check(typed.PLAIN, model(typed.PLAIN).replace(old, new))) == codes


@pytest.mark.parametrize("name", LAYOUTS)
def test_working_is_found_by_its_numbers(name):
    assert check(*LAYOUTS[name]).findings == ()


OPENING = "xB = (8, 9), zj - cj = (-5, -4). x1 enters, d = (2, 1), ratios 4, 9. "
RIGHT = "Answer: optimal, x1 = 3, x2 = 2, z = 23"
LAST = "B^-1 = [3/5 -1/5; -1/5 2/5]\nxB = (3, 2)\ny = (11/5, 3/5)\n"


def test_a_miscopied_coefficient_is_charged_once():
    working = """s1 leaves
        B^-1 = [1/2 0; -1/2 1], xB = (4, 5), y = (5/2, 0)
        z2 - c2 = -4, z3 - c3 = 5/2, so x2 enters
        B^-1 a = (0, 3), ratio 5/3, s2 leaves
        B^-1 = [1/2 0; -1/6 1/3], xB = (4, 5/3), y = (11/6, 4/3)
        Answer: optimal, x1 = 4, x2 = 5/3, z = 80/3"""
    assert charged(check(typed.PLAIN, OPENING + working)) == ["arithmetic"]


def test_an_error_of_method_keeps_at_most_three_fifths():
    working = "s2 leaves\nB^-1 = [1 -2; 0 1]\nxB = (-10, 9)\ny = (0, 5)\nzj - cj = (11, 5)\n"
    report = check(typed.PLAIN, OPENING + working + "optimal, x1 = 9, x2 = 0, z = 45")
    assert "ratio-largest" in charged(report)
    assert 3 <= report.score <= 6


@pytest.mark.parametrize(
    ("working", "code"),
    [
        (RIGHT, "answer-only"),
        (OPENING + "\n" + RIGHT, "no-progress"),
        (LAST + RIGHT, "last-step-only"),
        (OPENING + "s1 leaves\nB^-1 = [7 2; 3 8]\nxB = (13, 17)\n" + RIGHT, "no-progress"),
    ],
)
def test_working_that_is_not_done_is_capped(working, code):
    report = check(typed.PLAIN, working)
    assert code in [finding.code for finding in report.findings]
    assert report.score <= 4
    assert not report.needs_review


def test_gaps_are_read_from_the_tableau_written_out_again():
    problem = typed.TABLEAU.replace("0 0 0 3 2", "0 0 0 3 2 ?")
    whole = typed.TABLEAU.partition("tableau\n")[2].replace("zj - cj 0 0 0 3 2", "z 0 0 0 3 2 {}")
    assert charged(check(problem, whole.format(34) + "\n" + typed.REBUILT)) == []
    assert charged(check(problem, whole.format(35) + "\n" + typed.REBUILT)) == ["arithmetic"]


def test_a_slip_is_shown_with_its_calculation():
    (finding,) = check(typed.PLAIN, model(typed.PLAIN).replace("(4, 5)", "(4, 6)")).findings
    assert finding.message == "Iteration 2, xB, entry 2: you wrote 6, but (-1/2) × 8 + 1 × 9 = 5."


def test_iterations_may_not_be_left_out():
    first, second, last, answer = model(typed.PLAIN).split("\n\n")
    unpivoted = first.partition("x1 enters")[0]
    assert "skipped-iteration" in charged(check(typed.PLAIN, f"{unpivoted}\n{last}\n{answer}"))
    unfinished = f"{first}\n{second.partition('x2 enters')[0]}\n{answer}"
    assert "stopped-early" in charged(check(typed.PLAIN, unfinished))


def test_a_list_of_bases_is_no_progress():
    bases = "basis = (s1, s2)\nxB = (8, 9)\nbasis = (x1, s2)\nbasis = (x1, x2)\n"
    assert check(typed.PLAIN, bases + "Answer: x1 = 3, x2 = 2, z = 23").score <= 4


def test_the_product_form_needs_its_eta_matrices():
    assert charged(check(typed.PLAIN, model(typed.PLAIN), form="product")) == ["not-shown"]


def test_rounded_decimals_are_charged_once_where_fractions_are_demanded():
    working = model(typed.FLOORS).replace("1/3", "0.33")
    assert check(typed.FLOORS, working).score == 10
    assert charged(check(typed.FLOORS, working, fractions=True)) == ["decimals-used"]


@pytest.mark.parametrize(
    ("text", "working"),
    [
        (typed.PLAIN, model(typed.PLAIN, "simplex")),
        (typed.PLAIN, "I got 5/2, then 11/5 with 3/5 and 1/2\nAnswer: x1 = 3, x2 = 2, z = 23"),
        (typed.REDUCE, "lambda = (1, 0, 0)\nx = (0, 3, 1)"),
    ],
    ids=["tableaux", "prose", "invented weights"],
)
def test_what_cannot_be_followed_goes_to_review(text, working):
    assert check(text, working).needs_review


@settings(max_examples=30)
@given(st.sampled_from(typed.SCRIPTS), st.randoms(use_true_random=False))
def test_mangled_working_gets_a_report_in_which_every_lost_mark_has_a_finding(script, random):
    text, working = script
    words = working.replace("\n", " \n ").split(" ")
    for _ in range(4):
        words[random.randrange(len(words))] = random.choice([*words, "0", "M", "[", "=", "x9"])
    report = check(text, " ".join(words))
    assert_adds_up(report)
