"""Sensitivity and parametric answers, against the textbook cases, HiGHS and sympy."""

from dataclasses import replace
from fractions import Fraction

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import pivotmark
from solver.algebra.surd import surd
from solver.duality import change_notation, parametric_notation
from solver.duality.changes import sides_of, with_sides
from tests.oracles import certifies_optimum, highs
from tests.post_optimal import TOYS, changed_programs, parametric_programs, programs
from tests.support import cases

SMALL = TOYS.replace("430", "40").replace("460", "60").replace("420", "30")


def exact(data):
    if isinstance(data, dict):
        return {key: exact(value) for key, value in data.items()}
    if isinstance(data, list):
        return [exact(each) for each in data]
    return sympy.sympify(data) if isinstance(data, str) else data


def agrees(problem, status, value):
    found, best = highs(problem)
    return found == status and (best is None or float(value) == pytest.approx(best, abs=1e-6))


@pytest.mark.parametrize("case", cases("sensitivity"))
def test_textbook_cases(case):
    notation = parametric_notation if case["kind"] == "parametric" else change_notation
    problem = notation.parse(case["text"])
    assert (problem.to_dict(), str(problem)) == (case["problem"], case["text"])
    found = pivotmark.solve(problem, case["kind"]).to_dict()
    found["x"] = list(found["values"].values())
    assert exact({key: found[key] for key in case["expected"]}) == exact(case["expected"])


@pytest.mark.parametrize(
    ("costs", "key", "expected"),
    [
        ("(3 - 6t)x1 + (2 - 2t)x2 + (5 + 5t)x3", "t_range", ["-2/7", "1"]),
        ("(3 + 2t^2)x1 + (2 - 2t^2)x2 + (5 - t)x3", "first_critical", "1"),
        ("3x1 + (2 - t^2)x2 + 5x3", "first_critical", "sqrt(2)"),
        ("3x1 + 2x2 + (5 + t^2)x3", "first_critical", "inf"),
    ],
)
def test_how_far_the_first_basis_holds(costs, key, expected):
    text = SMALL.replace("3x1 + 2x2 + 5x3", costs) + "parameter t >= 0"
    assert pivotmark.solve(parametric_notation.parse(text)).to_dict()[key] == expected


@settings(max_examples=60)
@given(changed_programs())
def test_any_change_agrees_with_highs(problem):
    assert change_notation.parse(str(problem)) == problem
    solution = pivotmark.solve(problem)
    assert agrees(problem.changed, solution.status, solution.objective)
    if solution.status == "optimal":
        assert certifies_optimum(problem.changed, list(solution.values.values()), solution.duals)


@settings(max_examples=20)
@given(programs())
def test_prices_and_points_hold_to_the_ends_of_their_ranges(problem):
    solution = pivotmark.solve(problem, "sensitivity")
    assert agrees(problem, solution.status, solution.objective)
    sides, point = sides_of(problem), list(solution.values.values())
    for k, (lower, upper) in enumerate(solution.b_ranges or ()):
        for end in (
            sides[k] - 50 if lower is None else lower,
            sides[k] + 50 if upper is None else upper,
        ):
            moved = with_sides(problem, (*sides[:k], end, *sides[k + 1 :]))
            assert agrees(
                moved, "optimal", solution.objective + solution.duals[k] * (end - sides[k])
            )
    for k, (lower, upper) in enumerate(solution.c_ranges or ()):
        for end in (-50 if lower is None else lower, 50 if upper is None else upper):
            moved = replace(problem, costs=(*problem.costs[:k], end, *problem.costs[k + 1 :]))
            assert agrees(moved, "optimal", moved.value_at(point))


@settings(max_examples=40)
@given(parametric_programs())
def test_pieces_cover_the_range_and_agree_with_highs(problem):
    assert parametric_notation.parse(str(problem)) == problem
    pieces = pivotmark.solve(problem).pieces
    ends = [problem.lower, *(piece.span.upper for piece in pieces)]
    assert [*(piece.span.lower for piece in pieces), problem.upper] == ends
    for piece in pieces:
        lower, upper = piece.span
        lower = min(upper or 0, 0) - 40 if lower is None else lower
        upper = lower + 90 if upper is None else upper
        for t in (lower + (upper - lower) * Fraction(k, 50) for k in (1, 49)):
            assert agrees(problem.at(t), piece.status, piece.objective and piece.objective.at(t))
            if piece.objective:
                assert problem.at(t).is_feasible([x.at(t) for x in piece.x])


@settings(max_examples=40)
@given(st.lists(st.fractions(-9, 9, max_denominator=4), min_size=4, max_size=4))
def test_surds_are_ordered_and_written_as_sympy_reads_them(numbers):
    first, second = surd(*numbers[:2]), surd(*numbers[2:])
    assert (first < second) == bool(sympy.sympify(str(first)) < sympy.sympify(str(second)))


@pytest.mark.parametrize(
    ("typed", "plain"),
    [
        ("Change RHS to (602,644,588).", "change rhs to 602, 644, 588"),
        ("change rhs to 4 5 −6", "change rhs to 4, 5, -6"),
        ("change b2 to 1 1/2", "change rhs to 430, 3/2, 420"),
        ("change cost of X2 to 0.5", "change costs to 3, 1/2, 5"),
        ("add constraint 2 ≤ x1", "add constraint x1 >= 2"),
    ],
)
def test_changes_as_people_type_them(typed, plain):
    assert str(change_notation.parse(TOYS + typed)) == f"{TOYS}{plain}\n"


@pytest.mark.parametrize(
    ("notation", "ending", "remedy"),
    [
        (change_notation, "change rhs to 1, 2", "must be 3"),
        (change_notation, "change column x7 to 1, 2, 3", "not one of the variables"),
        (change_notation, "add variable x2 with cost 1 and column 1, 2, 3", "already in use"),
        (change_notation, "change rhs to 1, 2, 3\nchange costs to 1, 2, 3", "second change"),
        (change_notation, "change everything", "Write a change as"),
        (parametric_notation, "parameter t >= 0", "No cost or right side"),
        (parametric_notation, "t*x1 <= 4\nparameter t >= 0", "may not multiply"),
        (parametric_notation, "x1 <= t^3\nparameter t >= 0", "Use only numbers"),
    ],
)
def test_refusals_give_the_line_and_a_remedy(notation, ending, remedy):
    with pytest.raises(pivotmark.InputError, match=f"Line .*{remedy}"):
        notation.parse(TOYS + ending)


@pytest.mark.parametrize("span", ["-2 <= t <= 3", "t free"])
def test_a_right_side_may_be_only_a_multiple_of_the_parameter(span):
    problem = pivotmark.parse_problem(f"max z = x1\nx1 <= 3t\nparameter {span}")
    assert pivotmark.parse_problem(str(problem)) == problem
    assert [piece.status for piece in pivotmark.solve(problem).pieces] == ["infeasible", "optimal"]
