"""Definiteness against the textbook cases and numpy's eigenvalues."""

from fractions import Fraction
from itertools import combinations
from random import Random

import numpy as np
import pytest

import pivotmark
from solver.algebra.matrices import determinant
from solver.algebra.minors import CLASSES, principal_minors
from solver.nonlinear.definiteness import class_proved
from tests.support import cases


def as_text(rows):
    return "matrix\n" + "\n".join(" ".join(map(str, row)) for row in rows)


def by_eigenvalues(rows):
    matrix = np.array(rows, dtype=float)
    low, *_, high = np.linalg.eigvalsh(matrix + matrix.T).repeat(2).round(7)
    if low < 0 < high:
        return "indefinite"
    return f"{'positive' if low >= 0 else 'negative'} {'semi' * bool(low * high == 0)}definite"


@pytest.mark.parametrize("case", cases("nonlinear", lambda case: case["kind"] == "quadratic-form"))
def test_textbook_cases(case):
    expected = case["expected"]
    for text in filter(None, [case.get("text"), as_text(case["problem"]["matrix"])]):
        problem = pivotmark.parse_problem(text)
        solution = pivotmark.solve(problem, "definiteness")
        data = solution.to_dict()
        assert {key: data[key] for key in expected} == expected
        assert pivotmark.check(problem, solution.model_answer(), "definiteness").score == 10


def test_random_matrices():
    random, seen = Random(0), set()
    for _ in range(200):
        size = random.randint(1, 4)
        rows = np.array([[random.randint(-2, 2) for _ in range(size)] for _ in range(size)])
        rows = random.choice([rows, rows.T @ rows, -rows[1:].T @ rows[1:], rows[1:].T @ rows[1:]])
        problem = pivotmark.parse_problem(as_text(rows.tolist()))
        solution = pivotmark.solve(problem)
        assert solution.definiteness == by_eigenvalues(rows)
        assert determinant(problem.rows) == round(np.linalg.det(rows))
        assert pivotmark.parse_problem(str(problem)) == problem
        assert pivotmark.check(problem, solution.model_answer()).score == 10, problem
        seen.add(solution.definiteness)
    assert seen == set(CLASSES)


def test_some_of_the_minors_never_prove_the_wrong_class():
    random = Random(1)
    for _ in range(60):
        upper = np.triu([[random.choice((0, 0, 1, -1, 2)) for _ in range(3)] for _ in range(3)])
        rows = (upper + upper.T).tolist()
        every = principal_minors([[Fraction(a) for a in row] for row in rows])
        assert class_proved(every, 3) == by_eigenvalues(rows)
        for some in (c for k in range(7) for c in combinations(every.items(), k)):
            assert class_proved(dict(some), 3) in (None, by_eigenvalues(rows))


@pytest.mark.parametrize(
    "body",
    ["1 -1/2\n3 4", "[[1, -0.5], [3, 4]]", "A = [1 −1/2; 3 4]", "1;-1/2\n3;4", "1\t-.5\n3\t4"],
)
def test_ways_to_type_a_matrix(body):
    rows = pivotmark.parse_problem(f"matrix\n{body}").to_dict()["matrix"]
    assert rows == [["1", "-1/2"], ["3", "4"]]


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("matrix", "from 1 to 8 rows"),
        ("matrix\n1 2\n3", "Line 3.*needs 2 numbers"),
        ("matrix\n1 x\n3 4", "Line 2.*not a number"),
        ("classify f = x1^2 + x1", "quadratic form"),
    ],
)
def test_refusals(text, complaint):
    with pytest.raises(pivotmark.InputError, match=complaint):
        pivotmark.solve(pivotmark.parse_problem(text), "definiteness")


def test_a_list_of_minors_is_no_row_of_the_matrix_above_it():
    working = "2 1\n1 3\nLeading minors: 2, 5\nAnswer: positive definite"
    problem = pivotmark.parse_problem("classify q = 2x^2 + 2x*y + 3y^2")
    assert pivotmark.check(problem, working, "definiteness").score == 10
