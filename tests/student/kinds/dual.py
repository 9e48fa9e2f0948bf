"""A student who is set `dual` questions."""

from fractions import Fraction
from functools import cache, partial

from scipy.optimize import linprog

import pivotmark
from tests.student.duality.models import (
    OTHER_SENSE,
    TURNED,
    canonical,
    dual_by_table,
    lettered,
    model_of,
    random_hand,
    with_slacks,
)
from tests.student.script import Ceiling, Discard, Misconception, Rounds, Script, Slip, Valid

SIZES = [(3, 3), (3, 3), (2, 3), (3, 2), (4, 3), (3, 4)]
PROBLEMS = 60


@cache
def problem_number(number):
    variables, constraints = SIZES[number % len(SIZES)]
    sense = "min" if number % 5 < 2 else "max"
    return pivotmark.generate(
        "dual", number, variables=variables, constraints=constraints, sense=sense
    )


def sat(family, write, random, attempt):
    problem = problem_number(random.randrange(PROBLEMS))
    hand = random_hand(random)
    text, expected, *settings = write(random, model_of(problem), hand)
    return Script("dual", family, problem, text, expected, dict(*settings), repr(hand))


def any_dual(random, primal):
    """A right dual, in one of the forms that are taught, with no line scaled."""
    letter = random.choice("yyywuvλ")
    model = dual_by_table(primal, lettered(letter, len(primal.rows)))
    for j in reversed(range(len(model.names))):
        if model.signs[j] == "free" and random.random() < 0.4:
            model.split_variable(j, random.choice([("'", "''"), ("+", "-"), ("a", "b")]))
        elif model.signs[j] == "<=0" and random.random() < 0.5:
            model.scale_variable(j, -1)
    for i in reversed(range(len(model.rows))):
        if model.rows[i][1] == "=" and random.random() < 0.4:
            model.split_row(i)
    for i in range(len(model.rows)):
        if random.random() < 0.25:
            model.scale_row(i, -1)
    if random.random() < 0.2:
        model.negate_objective()
    if random.random() < 0.3:
        model.reorder(random)
    return model


def rewritten(random, primal, hand):
    return hand.model(any_dual(random, primal), "Z"), Valid()


def scaled(random, primal, hand):
    model = any_dual(random, primal)
    model.scale_row(random.randrange(len(model.rows)), random.choice([2, -3, Fraction(1, 2)]))
    model.scale_variable(random.randrange(len(model.names)), random.choice([1, 2, Fraction(1, 3)]))
    return hand.model(with_slacks(model) if random.random() < 0.3 else model, "Z"), Valid()


def through_canonical(random, primal, hand):
    if random.random() < 0.4 and primal.sense == "min":
        primal.negate_objective()
    first = canonical(primal)
    text = "First put the problem in canonical form.\n" + hand.model(first, "z")
    text += "\nIts dual is:\n" + hand.model(dual_by_table(first))
    if random.random() < 0.5:
        merged = dual_by_table(primal, lettered("u", len(primal.rows)))
        text += "\nPut u2 = y2 - y3 and so on. Then the dual is\n" + hand.model(merged)
    return text, Valid()


def through_standard_form(random, primal, hand):
    """Every row is an equation, so each dual variable is free and the signs come out as rows."""
    first = with_slacks(primal)
    return hand.model(first, "z") + "\nDual\n" + hand.model(dual_by_table(first)), Valid()


def slipped(random, model):
    """Changes one number, and gives its row and column."""
    i, j = random.randrange(-1, len(model.rows)), random.randrange(-1, len(model.names))
    if i == j == -1:
        raise Discard
    holder, at = (
        (model.costs, j) if i < 0 else (model.rows[i], 2) if j < 0 else (model.rows[i][0], j)
    )
    holder[at] = random.choice([-holder[at], holder[at] + 1, holder[at] - 2])
    if not holder[at]:
        raise Discard
    return "objective" if i < 0 else f"row {i + 1}", "RHS" if j < 0 else model.names[j]


def slip(random, primal, hand):
    model = any_dual(random, primal)
    place = slipped(random, model)
    return hand.model(model, "Z"), Slip(1, *place)


def slip_in_canonical(random, primal, hand):
    first = canonical(primal)
    place = slipped(random, first)
    return hand.model(first, "z") + "\nDual:\n" + hand.model(dual_by_table(first)), Slip(1, *place)


def first(items, wanted):
    if wanted not in items:
        raise Discard
    return items.index(wanted)


def misconception(code, random, primal, hand):
    model, usual = dual_by_table(primal), "<=" if primal.sense == "max" else ">="
    relations = [row[1] for row in primal.rows]
    changes = {
        "free-needs-equation": ("free", TURNED[usual]),
        "non-positive-not-reversed": ("<=0", TURNED[usual]),
        "relation-reversed": (">=0", usual),
        "equation-needs-free": (">=0", "="),
    }
    signs = {
        "equation-gives-free": ("=", ">=0"),
        "wrong-way-row": (TURNED[usual], ">=0"),
        "inequality-needs-sign": (usual, "free"),
        "sign-reversed": (usual, "<=0"),
    }
    if code in changes:
        model.rows[first(primal.signs, changes[code][0])][1] = changes[code][1]
    elif code in signs:
        model.signs[first(relations, signs[code][0])] = signs[code][1]
    elif code == "sense-kept":
        model.sense = OTHER_SENSE[model.sense]
    elif code == "row-missing":
        del model.rows[random.randrange(len(model.rows))]
    elif code == "rhs-not-negated":
        i = first(relations, TURNED[usual])
        model.scale_variable(i, -1)
        model.costs[i] *= -1
    else:
        model = misread(code, primal, model)
    return hand.model(model), Misconception(code)


def misread(code, primal, model):
    if len(primal.rows) != len(primal.names):
        raise Discard
    for row, own in zip(model.rows, primal.rows, strict=True):
        row[0 if code == "not-transposed" else 2] = own[0 if code == "not-transposed" else 2]
    model.costs = model.costs if code == "not-transposed" else primal.costs
    return model


def optimum_of(model):
    sign = 1 if model.sense == "min" else -1
    rows = [
        ([way * float(x) for x in a], way * float(b))
        for a, relation, b in model.rows
        for way in {"<=": [1], ">=": [-1], "=": [1, -1]}[relation]
    ]
    bounds = [{">=0": (0, None), "<=0": (None, 0), "free": (None, None)}[s] for s in model.signs]
    best = linprog([sign * float(c) for c in model.costs], *zip(*rows, strict=True), bounds=bounds)
    return [Fraction(x).limit_denominator(100) for x in (*best.x, sign * best.fun)]


def with_optimum(code, random, primal, hand):
    model = any_dual(random, primal) if code is None else dual_by_table(primal)
    if any(name[-1] in "+-" for name in model.names):
        raise Discard
    *values, best = optimum_of(model)
    if code == "value-sign":
        values[values.index(max(values, key=abs))] *= -1
    pairs = [*zip(model.names, values, strict=True), ("Z", best)]
    answer = ", ".join(f"{hand.spelling.name(n)} = {hand.spelling.number(x)}" for n, x in pairs)
    text = hand.model(model, "Z") + random.choice(["Answer: ", "\nFrom the tableau, ", ""]) + answer
    return text, Misconception(code) if code else Valid(), {"optimum": True}


def copied(random, primal, hand):
    model = canonical(primal) if random.random() < 0.3 else primal
    if random.random() < 0.5:
        model.names, model.sense = lettered("y", len(model.names)), OTHER_SENSE[model.sense]
    return hand.model(model), Ceiling(Fraction(1, 10))


def borrowed(random, primal, hand):
    other = model_of(problem_number(random.randrange(PROBLEMS)))
    if other == primal or (len(other.rows), len(other.names)) != (
        len(primal.rows),
        len(primal.names),
    ):
        raise Discard
    return hand.model(dual_by_table(other)), Ceiling(Fraction(1, 5), review=True)


CODES = [
    "free-needs-equation", "non-positive-not-reversed", "relation-reversed", "equation-needs-free",
    "equation-gives-free", "wrong-way-row", "inequality-needs-sign", "sign-reversed", "sense-kept",
    "row-missing", "rhs-not-negated", "not-transposed", "costs-not-exchanged",
]  # fmt: skip
FAMILIES = [
    (8, "rewritten", rewritten),
    (3, "scaled", scaled),
    (4, "through canonical form", through_canonical),
    (2, "through standard form", through_standard_form),
    (3, "with the optimum", partial(with_optimum, None)),
    (8, "slip", slip),
    (3, "slip in canonical form", slip_in_canonical),
    *((1, code, partial(misconception, code)) for code in CODES),
    (1, "value-sign", partial(with_optimum, "value-sign")),
    (2, "primal copied", copied),
    (1, "another's dual", borrowed),
]


def scripts(random):
    return Rounds(random, [(count, partial(sat, *rest)) for count, *rest in FAMILIES])
