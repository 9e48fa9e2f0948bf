"""The grader against students who share no code with it. benchmarks/ has the long run."""

from fractions import Fraction
from random import Random

import pytest
from scipy.optimize import linprog

from tests.student.judge import account, complaints, mark
from tests.student.roll import every_family, students
from tests.student.script import Ceiling, Discard, Misconception, Remark, Slip, Valid
from tests.student.tableau.sitting import sit

FEWEST, MOST_OF_A_FAMILY = 12, 5


@pytest.mark.parametrize("student", students())
def test_marks_simulated_scripts_fairly(student):
    marked = [(script, mark(script)) for script in every_family(student, FEWEST, MOST_OF_A_FAMILY)]
    failed = [pair for pair in marked if complaints(pair[0].expected, pair[1])]
    unnamed = [pair for pair in failed if isinstance(pair[0].expected, Misconception)]
    # Two mistakes can give the same numbers, so a name is promised only 95 times in 100.
    unfair = [pair for pair in failed if pair not in unnamed[:1]]
    assert len(marked) >= FEWEST
    assert not unfair, f"{len(unfair)} were marked unfairly:\n{account(*unfair[0])}"


def highs(data):
    """The ending and the optimal value. Feasibility is asked apart, as presolve can blur it."""
    rows = [
        ([sign * float(Fraction(a)) for a in row], sign * float(Fraction(b)))
        for row, relation, b in zip(data["A"], data["rel"], data["b"], strict=True)
        for sign in {"<=": [1], ">=": [-1], "=": [1, -1]}[relation]
    ]
    bounds = [{">=0": (0, None), "<=0": (None, 0), "free": (None, None)}[s] for s in data["signs"]]
    region = {"A_ub": [a for a, _ in rows], "b_ub": [b for _, b in rows], "bounds": bounds}
    sign = 1 if data["sense"] == "min" else -1
    best = linprog([sign * float(Fraction(c)) for c in data["c"]], **region)
    if best.success:
        return "optimal", sign * best.fun
    return "unbounded" if linprog([0] * len(bounds), **region).success else "infeasible", None


@pytest.mark.parametrize("kind", ["simplex", "big-m", "two-phase"])
def test_a_careful_student_agrees_with_highs(kind):
    random, endings = Random(kind), set()
    for _ in range(80):
        sitting = sit(kind, "exact", random, attempt=1)
        try:
            answer = sitting.answer(sitting.work())
        except Discard:
            continue
        ending, value = highs(sitting.problem.to_dict())
        endings.add(ending)
        assert answer.ending == ending, sitting.problem
        if ending == "optimal":
            assert float(answer.objective) == pytest.approx(value), sitting.problem
            assert sitting.problem.is_feasible(list(answer.values.values())), sitting.problem
    assert len(endings) == (2 if kind == "simplex" else 3)


def finding(kind="slip", code="arithmetic", column="x₁", cost=1):
    return {"kind": kind, "code": code, "step": 2, "row": "s1", "column": column, "cost": cost}


SLIP = Slip(2, "s1", "x1")


@pytest.mark.parametrize(
    ("expected", "score", "review", "findings", "faults"),
    [
        (Valid(), 10, False, [], []),
        (Valid(), 9.5, True, [], ["lost marks", "sent to review"]),
        (SLIP, 7.5, False, [finding(), finding("carried", column="x2", cost=0)], []),
        (SLIP, 9, False, [finding(column="x2")], ["slip not located", "another slip charged"]),
        (SLIP, 10, False, [finding(cost=0)], ["slip not charged"]),
        (SLIP, 7, False, [finding()], ["cost over a quarter"]),
        (Slip(2, "s1", "x1", shortened=True), 4, False, [finding()], []),
        (Misconception("m-sign"), 8, False, [finding(code="m-sign")], []),
        (Misconception("m-sign"), 8, False, [finding()], ["not named"]),
        (Ceiling(Fraction(1, 5), True), 2, True, [], []),
        (Ceiling(Fraction(1, 5), True), 3, False, [], ["earned too much", "not sent to review"]),
        (Remark("method"), 5, False, [finding("choice", "other-method")], []),
        (Remark("missing"), 9, False, [finding()], ["not remarked on", "a right cell charged"]),
        (Remark("missing", True), 10, False, [finding("missing", cost=0)], ["lost nothing"]),
    ],
)
def test_the_judge_objects_to_unfair_reports(expected, score, review, findings, faults):
    report = {"score": score, "out_of": 10, "needs_review": review, "findings": findings}
    assert complaints(expected, report) == faults
