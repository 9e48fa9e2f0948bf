"""A student who reads a tableau: rebuilds its problem or fills its gaps, and names its ending."""

from fractions import Fraction
from functools import partial

from tests.student.bases.algebra import dot, exact, flipped, inverted, product, taken, times
from tests.student.bases.pen import Pen, problem_for, require
from tests.student.script import Ceiling, Misconception, Rounds, Valid

KIND = "read-tableau"
FAULTS = ["transposed", "not-inverted", "tableau-copied", "wrong-ending"]


def _sum(pen, numbers, names):
    terms = (
        f"{'+-'[a < 0]} ({pen.spelling.number(abs(a))}){x}"
        for a, x in zip(numbers, names, strict=True)
        if a
    )
    return " ".join(terms).lstrip("+ ")


def _rebuild(pen, data, table, inverse, y):
    names = data["columns"][: -len(inverse)]
    square = (
        inverse if pen.errs("not-inverted", inverse != inverted(inverse)) else inverted(inverse)
    )
    require(square)
    if pen.fault or pen.slip or pen.pick(True, False):
        square = pen.put_matrix("B", square, 1, "B")
    first = table[:-1] if pen.errs("tableau-copied") else product(square, table[:-1])
    first = taken(first, [*range(len(names)), -1])
    first = [
        pen.noted(row, [(2, f"row {i}", x) for x in (*names, "RHS")])
        for i, row in enumerate(first, 1)
    ]
    costs = [dot(y, column) - d for column, d in zip(flipped(first)[:-1], table[-1], strict=False)]
    costs = pen.noted(costs, [(2, "objective", name) for name in names])
    require(any(costs) and all(any(row[:-1]) for row in first))
    lines = [f"{_sum(pen, row[:-1], names)} <= {pen.spelling.number(row[-1])}" for row in first]
    if pen.slip_at is None:
        pen.random.shuffle(lines)
    goal = pen.pick("{}imize z = ", "{} z = ", "{}imise ").format(data["sense"])
    pen.lines += ["", goal + _sum(pen, costs, names), pen.pick("subject to", "s.t."), *lines]
    pen.say(pen.pick("", f"{', '.join(names)} >= 0"))


def _fill(pen, data, table, inverse, y):
    height = len(inverse)
    units = [[Fraction(i == k) for i in range(height)] for k in range(height)]
    columns = [*flipped(exact(data["A"])), *units, exact(data["b"])]
    costs = exact(data["c"]) + [0] * (height + 1)
    for i, row in enumerate(table):
        for j, name in enumerate(row):
            if isinstance(name, str):
                value = dot(inverse[i], columns[j]) if i < height else dot(y, columns[j]) - costs[j]
                (row[j],) = pen.put(name, [value], 1, name)


def _conclude(pen, data, table):
    *rows, bottom = table
    sign, width = 1 if data["sense"] == "max" else -1, len(data["columns"]) - len(rows)
    idle = [j for j, name in enumerate(data["columns"]) if name not in data["basis"]]
    improving = [j for j in idle if sign * bottom[j] < 0]
    require(min(row[-1] for row in rows) >= 0)
    require(not pen.spelling.places or all(abs(bottom[j]) > Fraction(1, 10) for j in idle))
    values = dict(zip(data["basis"], (row[-1] for row in rows), strict=True))
    point = ", ".join(f"{x} = {pen.number(values.get(x, 0))}" for x in data["columns"][:width])
    if any(all(row[j] <= 0 for row in rows) for j in improving):
        ending = pen.pick("unbounded", "the problem is unbounded")
    elif improving:
        ending = pen.pick("not yet optimal", "not optimal, another pivot is needed")
    elif any(not bottom[j] for j in idle):
        ending = pen.pick("optimal, not unique", "optimal with alternative optima")
    else:
        ending = pen.pick("optimal, unique", "unique optimum")
    ending += f", {point}, z = {pen.number(bottom[-1])}" * (not improving)
    pen.say("\nAnswer: " + ("infeasible" if pen.errs("wrong-ending") else ending))


def sit(random, task=None, **habits):
    settings = {
        "task": task or random.choice(["rebuild", "gaps"]),
        "constraints": random.choice([2, 3]),
    }
    problem = problem_for(KIND, random, {**settings, "sense": random.choice(["max", "min"])})
    pen, data = Pen(random, **habits), problem.to_dict()
    typed = [*zip(data["rows"], data["rhs"], strict=True), (data["z_row"], data["z"])]
    table = [[a if a[0] == "g" else Fraction(a) for a in (*row, b)] for row, b in typed]
    start = [data["columns"].index(name) for name in data["starting_basis"]]
    *inverse, y = taken(table, start)
    inverse = flipped(inverse) if pen.errs("transposed", inverse != flipped(inverse)) else inverse
    inverse = pen.put_matrix(pen.pick("B^-1", "B^{-1}", "Inverse"), inverse, 1, "B^-1")
    if "c" in data:
        costs = dict(zip(data["columns"], exact(data["c"]), strict=False))
        y = times(flipped(inverse), [costs.get(name, 0) for name in data["basis"]])
    y = pen.put(pen.pick("y", "cB B^-1", "Dual values"), y, 1, "y")
    (_fill if "A" in data else _rebuild)(pen, data, table, inverse, y)
    _conclude(pen, data, table)
    return problem, pen


def valid(random, _):
    problem, pen = sit(random, decimals=random.random() < 0.2)
    return pen.hand_in(KIND, "valid", problem, Valid())


def slip(random, _):
    problem, pen = sit(random, slip_at=random.randrange(36))
    require(pen.slip)
    return pen.hand_in(KIND, "slip", problem, pen.slip)


def misconception(code, random, _):
    problem, pen = sit(random, fault=code)
    require(pen.erred)
    return pen.hand_in(KIND, code, problem, Misconception(code))


def answer_only(random, _):
    problem, pen = sit(random)
    del pen.lines[:-1]
    return pen.hand_in(KIND, "answer-only", problem, Ceiling(Fraction(1, 4)))


def another_problem(random, _):
    (problem, _), (other, pen) = sit(random, "rebuild"), sit(random, "rebuild")
    mine, theirs = problem.to_dict(), other.to_dict()
    require(mine["columns"] == theirs["columns"] and not set(mine["rhs"]) & set(theirs["rhs"]))
    return pen.hand_in(KIND, "another-problem", problem, Ceiling(Fraction(1, 5), review=True))


def scripts(random):
    families = [(8, valid), (8, slip), (1, answer_only), (1, another_problem)]
    return Rounds(random, families + [(1, partial(misconception, code)) for code in FAULTS])
