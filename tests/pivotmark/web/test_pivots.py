from random import Random

import pytest

import pivotmark
from pivotmark.question import draw, pose
from pivotmark.registry import find_kind
from pivotmark.web.exercises import named_exercise
from pivotmark.web.pivots import play, stages_of
from solver.errors import InputError
from solver.linear.tableau import Pivot


def solved(kind, problem):
    return pose(find_kind(kind), problem, {}).solution


@pytest.mark.parametrize(
    ("kind", "options"),
    [
        ("simplex", {"sense": "min"}),
        ("simplex", {"outcome": "unbounded"}),
        ("simplex", {"outcome": "multiple"}),
        ("big-m", {}),
        ("big-m", {"outcome": "infeasible"}),
        ("two-phase", {}),
        ("two-phase", {"outcome": "infeasible"}),
        ("degeneracy", {"feature": "cycling"}),
        ("gomory", {}),
        ("gomory", {"sense": "min"}),
        ("gomory", {"integers": "mixed"}),
        ("dual-simplex", {}),
        ("dual-simplex", {"outcome": "infeasible"}),
    ],
)
def test_any_run_of_accepted_moves_ends_as_the_solution_does(kind, options):
    random = Random(1)
    for seed in "ab":
        solution = solved(kind, draw(find_kind(kind), seed, options))
        stages = stages_of(solution)
        assert {stage.method for stage in stages} <= {"primal", "dual"}
        for _ in range(5):
            moves = []
            while now := (state := play(solution, moves)).now:
                moves.append(random.choice(now.legal_moves()))
            last = state.past[-1]
            status = {"artificial": "infeasible", "hopeless": "infeasible"}
            assert status.get(last.ending, last.ending) == solution.status
            if solution.status == "optimal":
                point = getattr(solution, "relaxation", solution).form.original(
                    last.tableau.point()
                )
                assert solution.problem.value_at(point) == solution.objective


def test_phase_two_goes_on_from_the_students_own_point():
    """An artificial is still basic, at zero, when this Phase I ends."""
    query = {"kind": "two-phase", "seed": "00000000000a"}
    solution, moves = named_exercise(query, lambda problem: False).question.solution, []
    for leaving, entering in (("A2", "x3"), ("s1", "s3")):
        tableau = play(solution, moves).now.tableau
        moves.append(Pivot(tableau.basic_names.index(leaving), tableau.columns.index(entering)))
    state = play(solution, [*moves, None])
    assert state.now.stage.phase == 2
    reached, went_on = (
        solution.form.original(e.tableau.point()) for e in (state.past[-1], state.now)
    )
    assert went_on == reached


PRIMAL = "max z = 3x1 + 2x2 - x3\nx1 + x2 + x3 <= 4\n2x1 - x2 <= 6\nx2 + x3 <= 9"
DUAL = "min z = 2x1 + 3x2 + x3\nx1 + x2 - x3 >= 4\nx1 + x3 <= 9"


@pytest.mark.parametrize(
    ("kind", "text", "move", "objection"),
    [
        ("simplex", PRIMAL, Pivot(1, 0), ""),
        ("simplex", PRIMAL, Pivot(0, 1), ""),
        ("simplex", PRIMAL, Pivot(0, 0), "not-least-row"),
        ("simplex", PRIMAL, Pivot(1, 1), "negative"),
        ("simplex", PRIMAL, Pivot(2, 0), "zero"),
        ("simplex", PRIMAL, Pivot(0, 2), "not-improving"),
        ("simplex", PRIMAL, Pivot(0, 3), "basic-column"),
        ("simplex", PRIMAL, None, "not-over"),
        ("dual-simplex", DUAL, Pivot(0, 0), ""),
        ("dual-simplex", DUAL, Pivot(0, 1), "not-least-column"),
        ("dual-simplex", DUAL, Pivot(0, 2), "positive"),
        ("dual-simplex", DUAL, Pivot(1, 0), "feasible-row"),
    ],
)
def test_names_what_is_wrong_with_a_pivot(kind, text, move, objection):
    solution = solved(kind, pivotmark.parse_problem(text))
    assert play(solution, []).now.objection(move) == objection
    if objection:
        with pytest.raises(InputError):
            play(solution, [move])


def test_notices_a_cycle():
    solution = solved("degeneracy", draw(find_kind("degeneracy"), "a", {"feature": "cycling"}))
    moves = []
    while not (state := play(solution, moves)).has_cycled:
        moves.append(state.now.legal_moves()[0])
    assert len(moves) >= 6
