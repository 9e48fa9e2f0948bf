from fractions import Fraction

import pytest
from hypothesis import given, settings

import pivotmark
from solver.linear.problem import linear_program
from tests.oracles import certifies_optimum, highs, is_only_optimum, linear_programs
from tests.support import cases

METHODS = ["simplex", "big-m", "two-phase", "degeneracy"]
HALF = Fraction(1, 2)
CYCLING = linear_program(
    "max",
    [1, -3, 0, -2],
    [
        ([HALF, -7 * HALF, -3 * HALF, 7 * HALF], "<=", 0),
        ([HALF, -3 * HALF, -HALF, HALF], "<=", 0),
        ([1, 1, 1, 1], "<=", 1),
    ],
)


def step_types(solution):
    return [step.type for step in solution.steps]


def moved(point, ray, distance=1000):
    return [x + distance * d for x, d in zip(point, ray, strict=True)]


@pytest.mark.parametrize("case", cases("linear"))
def test_textbook_cases(case):
    data, expected = case["problem"], case["expected"]
    rows = zip(data["A"], data["rel"], data["b"], strict=True)
    problem = linear_program(data["sense"], data["c"], rows, data["signs"])
    for method in [None, *METHODS]:
        found = pivotmark.solve(problem, method).to_dict()
        assert found["status"] == expected["status"]
        if expected["status"] == "optimal":
            assert found["objective"] == expected["objective"]
            assert found["unique"] == expected["unique"]
            assert found["duals"] == expected.get("duals", found["duals"])
            assert not expected["unique"] or list(found["values"].values()) == expected["x"]


@settings(max_examples=100)
@given(linear_programs())
def test_every_ending_agrees_with_highs_and_carries_a_certificate(problem):
    status, objective = highs(problem)
    unique = None
    for method, rule in [("big-m", "any"), ("big-m", "bland"), *((m, "any") for m in METHODS[2:])]:
        solution = pivotmark.solve(problem, method, rule=rule)
        assert solution.status == status
        last = solution.steps[-1]
        if status == "unbounded":
            far = moved(last.point, last.ray)
            gain = problem.value_at(far) - problem.value_at(last.point)
            assert problem.is_feasible(last.point) and problem.is_feasible(far)
            assert gain > 0 if problem.sense == "max" else gain < 0
        elif status == "optimal":
            x = list(solution.values.values())
            assert float(solution.objective) == pytest.approx(objective, abs=1e-7)
            assert certifies_optimum(problem, x, solution.duals)
            unique = is_only_optimum(problem, solution.objective) if unique is None else unique
            assert solution.unique == unique
            if not unique:
                other = moved(last.point, last.ray) if last.ray else list(last.point)
                assert other != x and certifies_optimum(problem, other, solution.duals)


@pytest.mark.parametrize("resolve", ["charnes", "bland"])
def test_degeneracy_shows_the_cycle_and_then_resolves_it(resolve):
    solution = pivotmark.solve(CYCLING, "degeneracy", resolve=resolve)
    at = step_types(solution).index("cycle")
    assert solution.steps[at].length == 6
    assert set(solution.steps[at - 1].tableau.basis) == set(solution.steps[at - 7].tableau.basis)
    assert solution.steps[at + 1].reason == resolve
    assert float(solution.objective) == pytest.approx(highs(CYCLING)[1])


def test_simplex_steps_round_a_cycle():
    solution = pivotmark.solve(CYCLING, "simplex")
    assert "cycle" not in step_types(solution)
    assert certifies_optimum(CYCLING, list(solution.values.values()), solution.duals)


def test_m_outweighs_any_number():
    problem = linear_program("min", [10**40, 10**41], [([2, 3], ">=", 2), ([2, 2], "<=", 9)])
    assert pivotmark.solve(problem, "big-m").objective == 10**40


def test_a_redundant_row_is_dropped():
    problem = linear_program("max", [1, 2], [([1, 1], "=", 2), ([2, 2], "=", 4)])
    solution = pivotmark.solve(problem, "two-phase")
    assert "redundant-row" in step_types(solution)
    assert solution.values == {"x1": 0, "x2": 2}
