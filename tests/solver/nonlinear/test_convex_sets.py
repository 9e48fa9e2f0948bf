"""Sets against the textbook cases, sampling and scipy's convex hull."""

from fractions import Fraction
from random import Random

import numpy as np
import pytest
from scipy.spatial import ConvexHull, Delaunay

import pivotmark
from solver.algebra.polynomial import constant, variable
from solver.nonlinear.sets.proofs import completed_squares
from tests.student.quadratic import algebra
from tests.support import cases


def solved(text):
    """The solution, whose model answer must earn full marks."""
    problem = pivotmark.parse_problem(text)
    solution = pivotmark.solve(problem, "convex-set")
    assert pivotmark.parse_problem(str(problem)) == problem
    assert pivotmark.check(problem, solution.model_answer(), "convex-set").score == 10
    return solution


@pytest.mark.parametrize("case", cases("other", lambda case: case["kind"] == "convex-set"))
def test_textbook_cases(case):
    rows = "\n".join(case["problem"]["constraints"])
    for head in ("set", "maximize z = x1\nsubject to"):
        assert solved(f"{head}\n{rows}").to_dict()["convex"] == case["expected"]["convex"]


@pytest.mark.parametrize(
    ("rows", "convex"),
    [
        ("x1*x2 >= 1; x1, x2 >= 0", True),
        ("x1*x2 >= 1", False),
        ("x1*x2 <= 1; x1, x2 >= 0", False),
        ("x2^2 <= 4x1", True),
        ("x^2 + y^2 = 25", False),
        ("x^2 + y^2 + z^2 = 9; x + y + z = 3", False),
        ("x^2 + y^2 <= z^2; z >= 0", True),
        ("x^2 + y^2 <= z^2", False),
        ("1 <= x^2 + y^2 <= 4", False),
        ("y >= exp(x)", True),
        ("y >= x^3", False),
        ("y >= x^3; x >= 0", True),
        ("x^2 > 0", False),
        ("x + y < 3", True),
        ("x <= 1; or; y <= 1", False),
        ("x <= 2; or; x >= 1", None),
    ],
)
def test_verdicts(rows, convex):
    solution = solved("set\n" + rows.replace("; ", "\n"))
    assert solution.convex is convex
    assert solution.status == ("undecided" if convex is None else "classified")


@pytest.mark.parametrize("seed", range(12))
def test_generated_verdicts_hold_up(seed):
    problem = pivotmark.generate("convex-set", seed)
    solution, random = pivotmark.solve(problem), Random(seed)

    def inside(point):
        values = dict(zip(("x1", "x2"), point, strict=True))
        rows = algebra.conditions(problem.to_dict())
        return all(
            (algebra.value_at(a, values) - b) * (1 if r == "<=" else -1) <= 0 for a, r, b in rows
        )

    if solution.convex:
        trials = ([Fraction(random.randint(-12, 12), 3) for _ in "xy"] for _ in range(200))
        members = [(1, 1)] * inside((1, 1)) + list(filter(inside, trials))
        pairs = list(zip(members, members[1:] + members[:1], strict=True))
        assert pairs
        assert all(inside([(a + b) / 2 for a, b in zip(*pair, strict=True)]) for pair in pairs)
    else:
        (found,) = solution.steps
        ends = zip(found.first, found.second, strict=True)
        between = [found.weight * a + (1 - found.weight) * b for a, b in ends]
        assert [inside(x) for x in (found.first, found.second, between)] == [True, True, False]


def test_completed_squares_add_up():
    random = Random(0)
    factors = [constant(1), *map(variable, "xyz")]
    for _ in range(80):
        terms = (random.choice((0, 0, 0, 0, 1, -2)) * a * b for a in factors for b in factors)
        quadratic = sum(terms, constant(0))
        assert (
            sum((f * base**2 for f, base in completed_squares(quadratic)), constant(0)) == quadratic
        )


@pytest.mark.parametrize("seed", range(10))
def test_hulls_against_scipy(seed):
    random = Random(seed)
    points = random.sample([(x, y) for x in range(7) for y in range(7)], 7)
    text = f"set\nhull {', '.join(map(str, points[1:]))}\n"
    corners = {points[1:][at] for at in ConvexHull(points[1:]).vertices}
    assert set(solved(text).extreme_points) == corners
    inside = Delaunay(points[1:]).find_simplex(np.array(points[0]), tol=1e-9) >= 0
    assert solved(f"{text}point {points[0]}").combination == inside


def test_corners_of_a_polyhedron():
    found = solved("set\nx + 2y <= 6\n2x + y <= 6\nx, y >= 0\nextreme points").extreme_points
    assert found == ((0, 0), (0, 3), (2, 2), (3, 0))
    assert solved("set\nx + y <= 1\nextreme points").extreme_points == ()


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("set", "Give constraints"),
        ("set\nx <= 1\nor", "Give constraints"),
        ("set\nhull (1, 2), (3)", "2 coordinates"),
        ("set\nhull (1, 2), 3", "in brackets"),
        ("set\npoint (1, 2)", "`hull` line"),
        ("set\nx^2 <= 1\nextreme points", "linear constraints"),
        ("set\nx + y <= 1\nx + * y <= 2", "Line 3"),
    ],
)
def test_refusals(text, complaint):
    with pytest.raises(pivotmark.InputError, match=complaint):
        pivotmark.solve(pivotmark.parse_problem(text), "convex-set")


@pytest.mark.parametrize("seed", range(6))
def test_another_sets_counterexample_is_capped(seed):
    own, other = (pivotmark.generate("convex-set", s, outcome="no") for s in (seed, seed + 1))
    report = pivotmark.check(own, pivotmark.solve(other).model_answer())
    assert report.score <= 2
    assert report.needs_review


def test_another_sets_values_give_a_copy_away():
    problem = pivotmark.parse_problem("set\nx^2 + y^2 >= 4")
    working = "(3, 0): g = {} >= {}\n(-3, 0): g = {} >= {}\n(0, 0): g = {} < {}\nAnswer: not convex"
    assert pivotmark.check(problem, working.format(9, 4, 9, 4, 0, 4)).score == 10
    assert pivotmark.check(problem, working.format(23, 7, 17, 7, 2, 7)).score == 2


def test_a_weight_is_not_a_point_of_a_set_in_one_variable():
    problem = pivotmark.parse_problem("set\nx^2 >= 1")
    assert pivotmark.check(problem, pivotmark.solve(problem).model_answer()).score == 10
