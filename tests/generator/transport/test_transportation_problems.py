from random import Random

import pytest

import pivotmark
from generator.transport.drafts import quick_board, random_draft
from generator.transport.faults import distance
from generator.transport.options import ModiOptions, modi_target
from tests.transport_oracle import highs


def of_type(solution, name):
    return [step for step in solution.steps if step.type == name]


@pytest.mark.parametrize("kind", ["north-west", "least-cost", "vogel"])
@pytest.mark.parametrize(
    "options",
    [{}, {"degenerate": True}, {"balanced": "shortage", "sense": "max", "forbidden": 1}],
)
def test_starts_have_the_shape_asked_for(kind, options):
    problems = [pivotmark.generate(kind, seed, **options) for seed in range(5)]
    assert len(set(problems)) == len(problems)
    for problem in problems:
        solution = pivotmark.solve(problem, kind)
        assert pivotmark.parse_problem(str(problem)) == problem
        assert (solution.status, problem.sense) == ("feasible", options.get("sense", "min"))
        assert len(of_type(solution, "start")[0].epsilons) == ("degenerate" in options)
        assert (sum(problem.supply) < sum(problem.demand)) == ("balanced" in options)
        assert sum(row.count(None) for row in problem.costs) == options.get("forbidden", 0)


@pytest.mark.parametrize("kind", ["least-cost", "vogel"])
@pytest.mark.parametrize("ties", [False, True])
def test_ties_come_only_when_asked_for(kind, ties):
    for seed in range(5):
        rounds = of_type(
            pivotmark.solve(pivotmark.generate(kind, seed, ties=ties), kind), "allocate"
        )
        assert any(step.ties and not step.forced for step in rounds) == ties


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"start": "vogel", "iterations": 0},
        {"start": "north-west", "iterations": 3, "balanced": False, "sense": "max"},
        {"start": "least-cost", "degenerate": "start"},
        {"start": "north-west", "degenerate": "midway"},
        {"start": "least-cost", "outcome": "multiple"},
    ],
)
def test_modi_problems_have_the_shape_asked_for(options):
    for seed in range(3):
        problem = pivotmark.generate("transportation", seed, **options)
        solution = pivotmark.solve(problem, start=options.get("start"))
        moves = of_type(solution, "iteration")[:-1]
        assert len(moves) == options.get("iterations", 2)
        assert highs(problem) == (pytest.approx(solution.objective), "outcome" not in options)
        when = options.get("degenerate")
        assert bool(of_type(solution, "start")[0].epsilons) == (when == "start")
        assert any(len(move.emptied) > 1 for move in moves) == (when == "midway")


@pytest.mark.parametrize("seed", range(3))
def test_no_epsilon_and_no_other_rule_is_a_short_cut(seed):
    problem = pivotmark.generate("transportation", seed, start="north-west", degenerate=True)
    best = pivotmark.solve(problem)
    first = pivotmark.solve(problem, "north-west").values
    # Two iterations and one epsilon bring in three cells at most.
    assert sum(bool(amount and not first[name]) for name, amount in best.values.items()) == 3
    for rule in ("least-cost", "vogel"):
        assert pivotmark.solve(problem, rule).objective > best.objective


@pytest.mark.parametrize(
    ("kind", "options"),
    [
        ("north-west", {"ties": True}),
        ("vogel", {"forbidden": 6}),
        ("transportation", {"sources": 2, "destinations": 2, "iterations": 3}),
        ("transportation", {"degenerate": "midway", "iterations": 0}),
    ],
)
def test_impossible_options_say_what_to_relax(kind, options):
    with pytest.raises(pivotmark.InputError, match=list(options)[-1]):
        pivotmark.generate(kind, 1, **options)


@pytest.mark.parametrize("options", [{}, {"ties": True}, {"degenerate": "midway"}])
def test_giving_up_early_refuses_only_tables_that_a_full_count_would(options):
    random, target = Random(0), modi_target(ModiOptions(**options))
    for _ in range(100):
        board = quick_board(random_draft(random, target), target)
        full = distance(board, target, 1000)
        for bearable in range(6):
            assert min(distance(board, target, bearable), bearable + 1) == min(full, bearable + 1)
