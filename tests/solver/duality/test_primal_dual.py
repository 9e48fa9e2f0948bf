"""The primal-dual algorithm against HiGHS, and the problems that are drawn for it."""

from collections import Counter
from fractions import Fraction
from random import Random

import pytest

import pivotmark
from solver.algebra.matrices import dot
from solver.linear.problem import linear_program
from tests.grader.test_simulated_student import highs
from tests.support import cases


def assert_agrees_with_highs(problem):
    solution = pivotmark.solve(problem, "primal-dual")
    status, value = highs(problem.to_dict())
    assert solution.status == status, problem
    if status == "optimal":
        assert float(solution.objective - problem.constant) == pytest.approx(value), problem
        assert problem.is_feasible(list(solution.values.values())), problem
        sides = [row.rhs for row in problem.constraints]
        assert dot(solution.duals, sides) + problem.constant == solution.objective, problem
    return solution


def random_problem(random):
    width, height = random.randint(1, 4), random.randint(1, 4)
    rows = [
        (random.choices(range(-2, 4), k=width), relation, random.randint(-3, 8))
        for relation in random.choices(["<=", ">=", "="], [3, 2, 1], k=height)
    ]
    signs = random.choices([">=0", "<=0", "free"], [5, 1, 1], k=width)
    costs = random.choices(range(-3, 5), k=width)
    return linear_program(random.choice(["min", "max"]), costs, rows, signs)


@pytest.mark.parametrize("case", cases("linear", lambda case: case["kind"] == "lp"))
def test_textbook_cases(case):
    solution = assert_agrees_with_highs(pivotmark.parse_problem(case["text"]))
    assert solution.status == case["expected"]["status"]


def test_random_problems():
    random = Random("primal-dual")
    endings = Counter(assert_agrees_with_highs(random_problem(random)).status for _ in range(200))
    assert min(endings[each] for each in ("optimal", "infeasible", "unbounded")) > 20


def test_the_model_answer_to_any_problem_earns_full_marks():
    random = Random("any problem")
    for problem in (random_problem(random) for _ in range(30)):
        answer = pivotmark.solve(problem, "primal-dual").model_answer()
        report = pivotmark.check(problem, answer, "primal-dual")
        assert (report.score, report.needs_review) == (10, False), f"{problem}\n{answer}"


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"sense": "max"},
        {"free": 1},
        {"constraints": 3, "equations": 1},
        {"outcome": "infeasible"},
        {"outcome": "unbounded"},
    ],
    ids=str,
)
def test_a_drawn_problem_is_as_asked(options):
    for seed in range(3):
        solution = assert_agrees_with_highs(pivotmark.generate("primal-dual", seed, **options))
        steps = solution.to_dict()["steps"]
        assert solution.status == options.get("outcome", "optimal")
        assert len(steps) == options.get("constraints", 2) + 1
        numbers = [each for step in steps for each in (*step["dual"], step["theta"] or 0)]
        assert max(Fraction(each).denominator for each in numbers) <= 6
