"""A student who is set the revised simplex method, by the inverse or in product form."""

from dataclasses import replace
from fractions import Fraction
from functools import partial

import pivotmark
from tests.student.bases.pen import Pen, problem_for, require
from tests.student.bases.revising import Reviser
from tests.student.script import Ceiling, Misconception, Rounds, Valid

KIND = "revised"
SETTINGS = [
    {},
    {"variables": 2, "constraints": 2},
    {"sense": "min"},
    {"phases": 2},
    {"phases": 2, "sense": "min"},
    {"outcome": "unbounded"},
    {"outcome": "multiple"},
    {"outcome": "infeasible"},
]
FAULTS = [
    "entering-not-improving",
    "ratio-largest",
    "ratio-negative",
    "eta-sign",
    "eta-on-the-right",
    "wrong-side",
    "cost-not-subtracted",
    "not-multiplied",
    "z-sign-not-restored",
]


def sit(random, factored=None, **habits):
    problem = problem_for(KIND, random, random.choice(SETTINGS))
    factored = random.random() < 0.35 if factored is None else factored
    return problem, Reviser(Pen(random, **habits), problem, factored=factored)


def hand_in(family, problem, student, expected):
    form = "product" if student.factored else "inverse"
    return student.pen.hand_in(KIND, family, problem, expected, form=form)


def finished(student):
    ending = student.work()
    require(ending)
    student.conclude(ending)


def valid(random, _, decimals=False):
    problem, student = sit(random, decimals=decimals)
    finished(student)
    return hand_in("decimals" if decimals else "valid", problem, student, Valid())


def slip(random, _):
    problem, student = sit(random, slip_at=random.randrange(70))
    finished(student)
    require(student.pen.slip)
    needed = sum("leaving" in step for step in pivotmark.solve(problem, KIND).to_dict()["steps"])
    expected = replace(student.pen.slip, shortened=student.pivots < needed)
    return hand_in("slip", problem, student, expected)


def misconception(code, random, _):
    factored = {"eta-sign": True, "eta-on-the-right": False}.get(code)
    problem, student = sit(random, factored, fault=code)
    finished(student)
    require(student.pen.erred)
    return hand_in(code, problem, student, Misconception(code))


def answer_only(random, _):
    problem, student = sit(random)
    finished(student)
    del student.pen.lines[:-1]
    return hand_in("answer-only", problem, student, Ceiling(Fraction(1, 4)))


def no_pivot(random, _):
    problem, student = sit(random)
    finished(student)
    lines = student.pen.lines
    stop = next(at for at, line in enumerate(lines) if "enter" in line.lower() or "comes" in line)
    student.pen.lines = lines[:stop] * random.randint(1, 3) + lines[-1:]
    return hand_in("no-pivot", problem, student, Ceiling(Fraction(2, 5)))


def another_problem(random, _):
    problem, other = (problem_for(KIND, random, {}) for _ in range(2))
    pairs = (zip(problem.to_dict()[key], other.to_dict()[key], strict=True) for key in "bc")
    require(all(mine != theirs for each in pairs for mine, theirs in each))
    student = Reviser(Pen(random), other)
    finished(student)
    return hand_in("another-problem", problem, student, Ceiling(Fraction(1, 5), review=True))


def scripts(random):
    families = [(10, valid), (3, partial(valid, decimals=True)), (12, slip)]
    families += [(1, partial(misconception, code)) for code in FAULTS]
    return Rounds(random, [*families, (1, answer_only), (1, no_pivot), (1, another_problem)])
