"""The generators of Wolfe's and Beale's problems, of forms and of sets."""

from fractions import Fraction

import pytest

import pivotmark
from solver.algebra.minors import CLASSES


@pytest.mark.parametrize(("kind", "other"), [("wolfe", "beale"), ("beale", "wolfe")])
@pytest.mark.parametrize(
    "options",
    [
        {},
        {"sense": "min", "relations": "mixed"},
        {"variables": 3, "hessian": "semidefinite"},
        *({"outcome": each} for each in ("multiple", "unbounded", "infeasible")),
    ],
)
def test_the_other_method_agrees_on_the_outcome(kind, other, options):
    problem = pivotmark.generate(kind, 1, **options)
    assert (
        pivotmark.parse_problem(str(problem)) == problem == pivotmark.generate(kind, 1, **options)
    )
    ours, theirs = pivotmark.solve(problem, kind), pivotmark.solve(problem, other)
    assert ours.objective == theirs.objective
    assert ("multiple" if theirs.unique is False else theirs.status) == options.get(
        "outcome", "optimal"
    )


def test_wolfe_keeps_to_its_length_and_denominators():
    for seed in range(4):
        steps = pivotmark.solve(pivotmark.generate("wolfe", seed, pivots=3), "wolfe").to_dict()[
            "steps"
        ]
        tableaux = [step for step in steps if step["type"] == "tableau"]
        assert len(tableaux) == 4
        cells = [cell for each in tableaux for row in (*each["rows"], each["rhs"]) for cell in row]
        assert max(Fraction(cell).denominator for cell in cells) <= 6


def test_beale_needs_a_free_variable():
    for seed in range(4):
        problem = pivotmark.generate("beale", seed, iterations=3)
        moves = [s for s in pivotmark.solve(problem, "beale").to_dict()["steps"] if "entering" in s]
        assert len(moves) == 3
        assert any(move["free"] for move in moves)


@pytest.mark.parametrize("outcome", CLASSES)
@pytest.mark.parametrize("given", ["form", "matrix", "unsymmetric"])
def test_forms_of_each_class(outcome, given):
    problem = pivotmark.generate("definiteness", 0, outcome=outcome, given=given)
    assert pivotmark.solve(problem, "definiteness").definiteness == outcome


@pytest.mark.parametrize("task", ["convex", "combination"])
@pytest.mark.parametrize("outcome", ["yes", "no"])
def test_sets_with_each_answer(task, outcome):
    problem = pivotmark.generate("convex-set", 0, task=task, outcome=outcome)
    assert pivotmark.solve(problem).to_dict()[task] == (outcome == "yes")


@pytest.mark.parametrize(
    ("kind", "options", "remedy"),
    [
        ("wolfe", {"hessian": "definite", "outcome": "multiple"}, "Leave out `hessian`"),
        ("beale", {"constraints": 1, "outcome": "infeasible"}, "Raise `constraints`"),
        ("convex-set", {"task": "extreme", "outcome": "no"}, "Leave out `outcome`"),
    ],
)
def test_impossible_options(kind, options, remedy):
    with pytest.raises(pivotmark.InputError, match=remedy):
        pivotmark.generate(kind, 0, **options)
