from itertools import combinations

import pytest

import pivotmark
from tests.generator.plain_simplex import fewest_pivots, first_table, route
from tests.oracles import highs, is_only_optimum

SIZES = ("variables", "constraints", "pivots")


def sized(*numbers, **others):
    return dict(zip(SIZES, numbers, strict=True), **others)


ENDINGS = ("optimal", "multiple", "unbounded")
QUESTIONS = [
    *(("simplex", {"outcome": each, "pivots": 3}) for each in ENDINGS),
    *(("big-m", {"outcome": each, "pivots": 3}) for each in (*ENDINGS, "infeasible")),
    *(("two-phase", {"outcome": each, "pivots": 2}) for each in (*ENDINGS, "infeasible")),
    *(("simplex", sized(*each)) for each in [(2, 2, 1), (2, 2, 2), (2, 3, 3), (5, 5, 5)]),
    *(("two-phase", sized(*each)) for each in [(2, 2, 2), (2, 3, 3), (4, 4, 4)]),
    *(("simplex", {"max_denominator": each, "pivots": 3}) for each in (1, 2, 20)),
    ("degeneracy", {"feature": "tie", "pivots": 3}),
    ("degeneracy", {"feature": "tie", "pivots": 2}),
    ("degeneracy", {"feature": "zero-step", "pivots": 3}),
    ("degeneracy", {"feature": "degenerate-optimum", "pivots": 2}),
]


def has_entering_tie(table):
    columns = table.improving()
    return len(columns) > 1 and table.reduced(columns[0]) == table.reduced(columns[1])


def assert_good_data(problem):
    rows = [row.coefficients for row in problem.constraints]
    numbers = [*problem.costs, *sum(rows, ()), *(row.rhs for row in problem.constraints)]
    assert all(a.denominator == 1 and abs(a) < 100 for a in numbers)
    assert all(problem.costs)
    assert sum(rows, ()).count(0) <= len(rows) * len(problem.costs) / 6
    for lines in (rows, list(zip(*rows, strict=True))):
        assert all(sum(map(bool, line)) > 1 for line in lines)
        for u, v in combinations(lines, 2):
            assert any(u[i] * v[j] != u[j] * v[i] for i, j in combinations(range(len(u)), 2))


def assert_promises(problem, options):
    outcome, feature = options.get("outcome", "optimal"), options.get("feature")
    bound, start = options.get("max_denominator", 6), first_table(problem)
    assert_good_data(problem)
    assert fewest_pivots(start) == options["pivots"]
    assert not feature or max(table.denominator() for table in route(start, "bland")[0]) <= bound
    for rule in ("top", "charnes"):
        tables, pivots = route(start, rule)
        last, moves = tables[-1], list(zip(tables, pivots, strict=False))
        assert (len(pivots), last.ending()) == (options["pivots"], outcome)
        assert not any(map(has_entering_tie, tables))
        for j in last.level() if outcome == "multiple" else ():
            tables.append(last.pivot(last.tied(j)[0], j))
        assert min(2, bound) <= max(table.denominator() for table in tables) <= bound
        assert {
            None: all(row[-1] > 0 for table in tables for row in table.rows),
            "tie": any(len(table.tied(j)) > 1 for table, (_, j) in moves),
            "zero-step": any(table.rows[i][-1] == 0 for table, (i, _) in moves),
            "degenerate-optimum": any(row[-1] == 0 for row in last.rows),
        }[feature]


@pytest.mark.parametrize(("kind", "options"), QUESTIONS, ids=str)
@pytest.mark.parametrize("sense", ["max", "min"])
def test_keeps_its_promises(kind, options, sense):
    problem = pivotmark.generate(kind, f"seed for {sense}", sense=sense, **options)
    assert_promises(problem, options)
    assert problem.sense == sense
    assert len(problem.variables) == options.get("variables", len(problem.variables))
    assert len(problem.constraints) == options.get("constraints", len(problem.constraints))
    assert bool(first_table(problem).artificial) == (kind in ("big-m", "two-phase"))

    steps = pivotmark.solve(problem, kind).to_dict()["steps"]
    made = [step for step in steps if step.get("reason") not in (None, "other-optimum")]
    assert len(made) == options["pivots"]

    status, value = highs(problem)
    if status == "optimal" and not is_only_optimum(problem, value):
        status = "multiple"
    assert status == options.get("outcome", "optimal")


def test_variants_share_their_relations_and_work_in_both_phases():
    for seed in range(20):
        problem = pivotmark.generate("two-phase", seed)
        assert sorted(row.relation for row in problem.constraints) == ["<=", "=", ">="]
        steps = pivotmark.solve(problem, "two-phase").to_dict()["steps"]
        assert [step["phase"] for step in steps if "entering" in step] == [1, 1, 2]


@pytest.mark.parametrize("options", [{}, sized(2, 2, 2)], ids=str)
def test_a_class_gets_different_problems_and_answers(options):
    problems = [pivotmark.generate("simplex", seed, **options) for seed in range(300)]
    assert len(set(problems)) >= 294
    assert len({tuple(pivotmark.solve(each).values.values()) for each in problems}) >= 240


@pytest.mark.parametrize("sense", ["max", "min"])
def test_cycling_problems_cycle_and_resolve_cleanly(sense):
    problems = {
        pivotmark.generate("degeneracy", s, feature="cycling", sense=sense) for s in range(8)
    }
    assert len(problems) == 8
    for problem in problems:
        start = first_table(problem)
        cycle, charnes, bland = (route(start, rule)[0] for rule in ("top", "charnes", "bland"))
        assert len(cycle) == 7
        assert set(cycle[-1].basis) == set(start.basis)
        assert not any(map(has_entering_tie, cycle + charnes))
        assert charnes[-1].ending() == bland[-1].ending() == highs(problem)[0] == "optimal"
        assert max(table.denominator() for table in cycle + charnes + bland) <= 12


def test_a_problem_does_not_depend_on_earlier_calls():
    first = pivotmark.generate("simplex", "ada", variables=4)
    pivotmark.generate("simplex", "grace", variables=4)
    assert pivotmark.generate("simplex", "ada", variables=4) == first


@pytest.mark.parametrize(
    ("kind", "options", "remedy"),
    [
        ("simplex", {"outcome": "infeasible"}, "big-m"),
        ("simplex", sized(2, 2, 9), "Lower `pivots`"),
        ("big-m", {"constraints": 2, "pivots": 5}, "Lower `pivots`"),
        ("simplex", sized(2, 2, 2, outcome="multiple"), "Lower `pivots`"),
        ("degeneracy", {"feature": "cycling", "variables": 2}, "Raise `variables`"),
        ("degeneracy", {"feature": "cycling", "pivots": 3}, "Leave out `pivots`"),
        ("degeneracy", {"feature": "cycling", "max_denominator": 1}, "Raise `max_denominator`"),
        ("degeneracy", {"feature": "zero-step", "pivots": 1}, "Raise `pivots`"),
        ("degeneracy", {"feature": "degenerate-optimum", "outcome": "unbounded"}, "`outcome`"),
    ],
    ids=str,
)
def test_refuses_with_what_to_relax(kind, options, remedy):
    with pytest.raises(pivotmark.InputError, match=remedy):
        pivotmark.generate(kind, 1, **options)
