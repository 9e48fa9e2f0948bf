from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import pivotmark
from pivotmark.question import pose
from pivotmark.registry import find_kind
from solver.transport.problem import assignment_problem
from templates.sheet import AnswerSheet, SheetQuestion
from templates.sheets import sheet_text
from tests.fair_marks import assert_adds_up

JOBS = pivotmark.parse_problem("min, Cut, Sew, Pack\nAda, 1, 2, 3\nBo Li, 2, 4, 6\nCy, 3, 6, 9")
TABLES = "0 0 0\n0 1 2\n0 2 4\n\n1 0 0\n0 0 1\n0 1 3\n\n"
ANSWER = "Answer: Ada -> Pack, Bo Li -> Sew, Cy -> Cut, cost = 10"
CELLS = st.one_of(st.integers(-3, 20), st.fractions(0, 5, max_denominator=3), st.none())


@pytest.mark.parametrize(
    "working",
    [
        TABLES + ANSWER,
        TABLES + "Answer: 1-3, 2-2, 3-1; least cost 10",
        TABLES + "Answer: Cut <- Cy, Sew <- Bo Li, Pack <- Ada, cost = 10",
        TABLES + "Answer: x13 = 1, x22 = 1, x31 = 1, total 3 + 4 + 3 = 10",
        TABLES + "- - 1\n- 1 -\n1 - -\n\nAnswer: cost = 10",
        "0 0 0\n0 1 2\n0 2 4\nCover row 1 and column 1.\n1 0 [0]\n0 [0] 1\n[0] 1 3\nTotal cost: 10",
        "0 0 0\n0 1 2\n0 2 4\n\n2 1 1\n1 1 2\n1 2 4\n\n1 0 0\n0 0 1\n0 1 3\n\n" + ANSWER,
    ],
)
def test_valid_working_earns_full_marks(working):
    assert pivotmark.check(JOBS, working).findings == ()


@given(st.data(), st.integers(2, 5), st.integers(2, 5), st.sampled_from(["min", "max"]))
def test_model_answers_earn_full_marks(data, rows, columns, sense):
    costs = [[data.draw(CELLS) for _ in range(columns)] for _ in range(rows)]
    problem = assignment_problem(costs, sense)
    working = pivotmark.solve(problem, other_optima=True).model_answer()
    assert pivotmark.check(problem, working, other_optima=True).findings == (), working


def test_answer_sheet_is_blank_untouched_and_right_filled_in():
    items = pose(find_kind("assignment"), JOBS, {}).answer_sheet()
    sheet = sheet_text(AnswerSheet("T", "1", "N", (SheetQuestion("Question 1", items),)))
    assert [each.code for each in pivotmark.check(JOBS, sheet).findings] == ["blank"]
    typed = iter(["0|0|0|x", "0|1|2|", "0|2|4|", "x|||", "1|0|0|", "0|0|1|", "0|1|3|"])
    lines = [
        f"{line.partition('|')[0]}|{next(typed, '|||')}"
        if "|" in line and "Cut" not in line
        else line
        for line in sheet.replace("Answer:", ANSWER).splitlines()
    ]
    filled = "\n".join(lines)
    assert pivotmark.check(JOBS, filled).findings == ()
    missed = pivotmark.check(JOBS, filled.replace("|x|||", "||x||"))
    assert [each.code for each in missed.findings] == ["zero-uncovered"]


def test_reductions_and_a_stop_are_capped():
    working = f"0 1 2\n0 2 4\n0 3 6\n\n0 0 0\n0 1 2\n0 2 4\n\n{ANSWER}"
    assert pivotmark.check(JOBS, working).score == 4


def test_an_entry_left_unreduced_is_one_slip():
    problem = assignment_problem([[23, 2, 3], [11, 25, 22], [8, 25, 23]])
    tables = "15 0 0\n3 23 19\n0 23 20\n\n15 0 0\n0 20 19\n0 23 20\n\n34 0 0\n0 1 0\n0 4 1\n\n"
    report = pivotmark.check(problem, tables + "Answer: (1, 2), (2, 3), (3, 1), cost = 32")
    assert [each.code for each in report.findings if each.cost] == ["arithmetic"]


def test_mangled_working_gives_a_report():
    random = Random(1)
    problem = pivotmark.generate("assignment", 1, balanced=False, forbidden=1, sense="max")
    model = pivotmark.solve(problem).model_answer()
    for _ in range(25):
        text = list(model)
        for _ in range(random.choice([1, 3, 30])):
            text[random.randrange(len(text))] = random.choice(
                [*'\n|,-0M9 x["\t', "", "1/0", "\n\n"]
            )
        assert_adds_up(pivotmark.check(problem, "".join(text)))
