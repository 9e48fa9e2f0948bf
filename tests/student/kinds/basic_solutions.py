"""A student who is set each of the tasks on basic solutions."""

from fractions import Fraction
from functools import partial

from tests.student.bases import choosing
from tests.student.bases.pen import Pen, problem_for, require
from tests.student.script import Ceiling, Misconception, Rounds, Valid

KIND = "basic-solutions"
TASKS = {
    "list": choosing.listing,
    "point": choosing.testing,
    "reduce": choosing.reducing,
    "basis": choosing.evaluating,
    "exchange": choosing.exchanging,
}
FAULTS = {
    "singular-missed": "list",
    "not-singular": "list",
    "feasibility-wrong": "list",
    "degeneracy-wrong": "list",
    "best-wrong": "list",
    "basic-wrong": "point",
    "ratio-not-least": "reduce",
    "not-inverted": "basis",
    "optimality-wrong": "basis",
    "ratio-largest": "exchange",
}


def sit(random, task, constraints=None, **habits):
    settings = {"task": task, "constraints": constraints or random.choice([2, 2, 3])}
    problem = problem_for(KIND, random, {**settings, "sense": random.choice(["max", "min"])})
    pen = Pen(random, **habits)
    TASKS[task](pen, problem.to_dict())
    return problem, pen


def valid(task, random, _):
    problem, pen = sit(random, task, decimals=random.random() < 0.2)
    return pen.hand_in(KIND, f"valid {task}", problem, Valid())


def slip(task, random, _):
    problem, pen = sit(random, task, slip_at=random.randrange(14))
    require(pen.slip)
    return pen.hand_in(KIND, f"slip {task}", problem, pen.slip)


def misconception(code, random, _):
    problem, pen = sit(random, FAULTS[code], fault=code)
    require(pen.erred)
    return pen.hand_in(KIND, code, problem, Misconception(code))


def answer_only(random, _):
    problem, pen = sit(random, random.choice(list(TASKS)))
    del pen.lines[:-1]
    return pen.hand_in(KIND, "answer-only", problem, Ceiling(Fraction(1, 4)))


def another_problem(random, _):
    task = random.choice(["list", "reduce", "basis", "exchange"])
    (problem, _), (other, pen) = sit(random, task, 2), sit(random, task, 2)
    pairs = zip(*(each.to_dict()["A"] for each in (problem, other)), strict=True)
    require(sum(a == b for rows in pairs for a, b in zip(*rows, strict=True)) < 2)
    return pen.hand_in(KIND, "another-problem", problem, Ceiling(Fraction(1, 5), review=True))


def scripts(random):
    families = [
        (3 if task == "list" else 2, partial(e, task)) for task in TASKS for e in (valid, slip)
    ]
    families += [(1, partial(misconception, code)) for code in FAULTS]
    return Rounds(random, [*families, (2, answer_only), (2, another_problem)])
