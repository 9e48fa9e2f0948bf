"""Rows of dashes for impossible states, and rows that end in a tie of three or more."""

import pytest

from grader.document.reading import read_document
from tests.grader.dynamic.test_marks import marked

SETTING_UP = "s is what is left.\nf(s) = max {r(x) + f(s - x)}\n"
ODD = "max z = a + b + c\n2a + 2b + 2c = 3\na, b, c integer"
EVEN = "max z = a + b + c\na + b + c = 2\na, b, c integer"
DASHES = [f"Stage {k}\ns  f{k}(s)  x*\n1  -  -\n3  -  -\n" for k in (3, 2)]
LAST = "Stage 1\ns  f1(s)  x*\n3  -  -\n"
TIES = """Stage 2
s  b=0  b=1  b=2  f2(s)  x*
0  0    -    -    0      0
1  1    1    -    1      0,1
2  2    2    2    2      0,1,2
Stage 1
s  a=0  a=1  a=2  f1(s)  x*
2  2    2    2    2      0,1,2
Answer: a = 0, b = 0, c = 2, z = 2"""


def test_dashes_show_that_nothing_is_feasible():
    report = marked(ODD, SETTING_UP + "".join(DASHES) + LAST + "Answer: infeasible")
    assert (report.score, report.findings) == (10, ())


@pytest.mark.parametrize("working", ["", LAST, DASHES[0]])
def test_one_table_of_dashes_is_not_the_working(working):
    assert marked(ODD, SETTING_UP + working + "Answer: infeasible").score <= 4


def test_dashes_for_possible_states_earn_nothing():
    answer = "Answer: a = 0, b = 0, c = 2, z = 2"
    dashes = "Stage 2\ns  f2(s)  x*\n1  -  -\n2  -  -\n"
    bare = marked(EVEN, SETTING_UP + answer)
    assert marked(EVEN, SETTING_UP + dashes + answer).score <= bare.score


def test_a_row_with_a_tie_is_read_and_checked():
    assert marked(EVEN, SETTING_UP + TIES).findings == ()
    slipped = TIES.replace("2  2    2    2    2 ", "2  1    2    2    2 ", 1)
    assert "arithmetic" in [each.code for each in marked(EVEN, SETTING_UP + slipped).findings]


def test_dashes_are_read_in_the_order_that_places_them_all():
    problem = "max z = a + b + c\n2a + 2b + 3c = 13/2\na, b, c integer"
    stages = ["1/2 3/2 5/2 7/2 9/2 13/2", "1/2 7/2 13/2", "13/2"]
    working = "".join(
        f"Stage {k}\ns  f{k}(s)  x*\n" + "".join(f"{state}  -  -\n" for state in states.split())
        for k, states in enumerate(stages, 1)
    )
    assert marked(problem, SETTING_UP + working + "Answer: infeasible").findings == ()


@pytest.mark.parametrize("row", ["2  2  2  2  0,1,2", "2 2 2 2 0,1,2", "B  7  7  7  D,E,F"])
def test_the_commas_of_a_tie_do_not_part_cells(row):
    (table,) = read_document(f"s  a  b  f(s)  x*\n1  1  -  1  0\n{row}").tables
    assert [cell.text for cell in table.grid[-1]] == row.split()
