import pytest

import pivotmark
from grader.records import ReadTable

PROBLEM = "maximize 3x1 + 2x2\nx1 + x2 <= 4\nx1 + 3x2 <= 6\nx1, x2 >= 0"
HEAD = "B   x1  x2  s1  s2  RHS\n"
FIRST = HEAD + "s1  1   1   1   0   4\ns2  1   3   0   1   6\nz   -3  -2  0   0   0\n"
SECOND = HEAD + "x1  1   1   1   0   4\ns2  0   2   -1  1   5\nz   0   1   3   0   12\n"


def titles(report):
    return [each.title for each in report.reading if isinstance(each, ReadTable)]


@pytest.mark.parametrize(
    ("script", "names"),
    [
        ("{}\n{}", ["Tableau 1", "Tableau 2"]),
        ("Question 1\n{}\nx1 enters and s1 leaves.\n{}", ["Tableau 1", "Tableau 2"]),
        ("Tableau 0\n{}\nTableau 1\n{}", ["Tableau 0", "Tableau 1"]),
        ("Initial table:\n{}\n**Final table**\n{}", ["Initial table", "Final table"]),
        ("{}\nIteration 1: x1 enters\nR2 = R2 - R1\n{}", ["Tableau 1", "Iteration 1"]),
        ("{}\nTableau 1\n{}", ["Tableau 1 from the top", "Tableau 1"]),
        ("Iteración 0\n{}\n{}", ["Iteración 0", "The 2nd tableau under Iteración 0"]),
        ("{}Table 5: the start\n\n{}Table 6: the end\n", ["Table 5", "Table 6"]),
        ("Phase II\n{}\nPhase II\n{}", ["Phase II, tableau 1", "Phase II, tableau 2"]),
        ("{}\nThe next tableau is\n{}", ["Tableau 1", "Tableau 2"]),
    ],
)
def test_tables_have_the_students_names_in_titles_and_messages(script, names):
    working = script.format(FIRST, SECOND) + "\nAnswer: optimal, x1 = 4, x2 = 0, z = 12"
    report = pivotmark.check(pivotmark.parse_problem(PROBLEM), working, "simplex")
    assert titles(report) == names
    (slip,) = report.findings
    assert slip.message.startswith(f"{names[1]}, row s2") and slip.step == 2


def test_evaluations_are_not_counted_among_the_allocations():
    problem = pivotmark.generate("transportation", seed="names")
    report = pivotmark.check(problem, pivotmark.solve(problem, "transportation").model_answer())
    assert titles(report)[:3] == ["Allocation 1", "Evaluations 1", "Allocation 2"]
