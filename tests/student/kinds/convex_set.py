"""Students who prove and disprove convexity, combine points and find corners."""

from fractions import Fraction
from functools import partial
from itertools import combinations

from tests.student.kinds.definiteness import det
from tests.student.quadratic import algebra
from tests.student.quadratic.algebra import derivative, value_at, written
from tests.student.script import Ceiling, Discard, Misconception, Rounds, Script, Slip, Valid

NAMES = ("x1", "x2")


def pair(point):
    return f"({point[0]}, {point[1]})"


def inside(limits, point):
    gaps = ((value_at(left, dict(zip(NAMES, point, strict=True))) - b, r) for left, r, b in limits)
    return all(gap == 0 or (gap < 0) == (relation == "<=") for gap, relation in gaps)


def proof(fault, random, data):
    (left, relation, right), _ = algebra.conditions(data)
    g = algebra.times(algebra.add(left, {(): -right}), 1 if relation == "<=" else -1)
    h = [[derivative(derivative(g, x), y).get((), 0) for y in NAMES] for x in NAMES]
    h[0][0] += fault == "hessian-wrong"
    lines = [
        f"Let g = {written(g)}.",
        f"Its Hessian is [{h[0][0]} {h[0][1]}; {h[1][0]} {h[1][1]}]",
        random.choice(["which is positive semidefinite.", "No principal minor is negative."]),
        "So g <= 0 is a convex set, and the other constraint is a half-plane.",
        "An intersection of convex sets is convex." * (fault != "no-intersection"),
    ]
    if fault == "example-is-no-proof":
        lines = ["Take (0, 0) and (1, 1). Their midpoint (1/2, 1/2) is in the set."]
    return lines, random.choice(["Answer: convex", "Hence the set is convex.", "Answer: yes"])


def disproof(fault, random, data):
    limits = algebra.conditions(data)
    weight = random.choice([Fraction(1, 2), Fraction(1, 2), Fraction(1, 4)])
    wanted = (fault != "point-not-in-set", True, fault == "combination-inside")
    for _ in range(60):
        p, q = ([Fraction(random.randint(-6, 6)) for _ in NAMES] for _ in "pq")
        r = [weight * a + (1 - weight) * b for a, b in zip(p, q, strict=True)]
        if p != q and all(inside(limits, x) == w for x, w in zip((p, q, r), wanted, strict=True)):
            break
    else:
        raise Discard
    left, relation, right = limits[0]
    value = value_at(left, dict(zip(NAMES, r, strict=True)))
    if fault == "combination-wrong":
        r = [r[0] + 20, r[1] + 17]
    lines = [
        random.choice(
            [f"A = {pair(p)} and B = {pair(q)} are in S.", f"Take {pair(p)}, {pair(q)}."]
        ),
        f"With λ = {weight}, the combination is {pair(r)}.",
        f"There {written(left)} = {value}, but it should be {relation} {right}.",
    ]
    return lines, random.choice(["Answer: not convex", "So S is not convex.", "Answer: no"])


def combination(fault, random, data):
    hull = [[Fraction(x) for x in point] + [Fraction(1)] for point in data["hull"]]
    target = [*map(Fraction, data["point"]), Fraction(1)]
    weights = [det([*hull[:k], target, *hull[k + 1 :]]) / det(hull) for k in range(3)]
    names = random.choice([("a", "b", "c"), ("λ1", "λ2", "λ3"), ("t1", "t2", "t3")])
    lines = [
        f"{written(algebra.add(*({(n,): p[j]} for n, p in zip(names, hull, strict=True))))} = {b}"
        for j, b in enumerate(target)
    ]
    if random.random() < 0.3:
        terms = " + ".join(n + pair(p) for n, p in zip(names, hull, strict=True))
        lines = [f"{terms} = {pair(target)}", lines[-1]]
    weights[0] += fault == "weights-wrong"
    if fault == "negative-weight" and min(weights) >= 0:
        raise Discard
    lines.append("Solving, " + ", ".join(f"{n} = {w}" for n, w in zip(names, weights, strict=True)))
    return lines, f"Answer: {'yes' if min(weights) >= 0 or fault == 'negative-weight' else 'no'}"


def corners(fault, random, data):
    limits = algebra.conditions(data) + [({(x,): Fraction(1)}, ">=", 0) for x in NAMES]
    lines, good, bad = [], [], []
    for first, second in combinations(limits, 2):
        rows = [
            [*(left.get((x,), Fraction(0)) for x in NAMES), b] for left, _, b in (first, second)
        ]
        if whole := det([row[:2] for row in rows]):
            point = (det([[r[2], r[1]] for r in rows]) / whole, det([r[::2] for r in rows]) / whole)
            (good if inside(limits, point) else bad).append(point)
            sides = " and ".join(f"{written(left)} = {b}" for left, _, b in (first, second))
            found = random.choice([pair(point), f"x1 = {point[0]}, x2 = {point[1]}"])
            lines.append(f"{sides} meet at {found}")
    random.shuffle(good)
    listed = {"corner-infeasible": good + bad[:1], "corner-not-listed": good[1:]}.get(fault, good)
    if fault == "corner-infeasible" and not bad:
        raise Discard
    opening = random.choice(["Answer: ", "The extreme points are "])
    return lines, opening + ", ".join(map(pair, listed))


TASKS = {
    proof: ({"outcome": "yes"}, ("hessian-wrong", "no-intersection", "example-is-no-proof")),
    disproof: ({"outcome": "no"}, ("point-not-in-set", "combination-inside", "combination-wrong")),
    combination: ({"task": "combination"}, ("weights-wrong", "negative-weight")),
    corners: ({"task": "extreme"}, ("corner-infeasible", "corner-not-listed")),
}


def script(task, family, random, attempt):
    seed = random.randrange(algebra.POOL)
    problem = algebra.drawn("convex-set", seed, **TASKS[task][0])
    worked = algebra.drawn("convex-set", seed + (family == "another problem"), **TASKS[task][0])
    lines, closing = task(family, random, worked.to_dict())
    expected = {
        "valid": Valid(),
        "bare answer": Ceiling(Fraction(1, 4)),
        "another problem": Ceiling(Fraction(1, 5), review=True),
        "weights-wrong": Slip(None, "", ""),
        "combination-wrong": Slip(None, "", ""),
    }.get(family, Misconception(family))
    text = "\n".join([*lines * (family != "bare answer"), closing])
    return Script("convex-set", f"{task.__name__}: {family}", problem, text, expected)


def scripts(random):
    families = [
        (4 if family == "valid" else 1, partial(script, task, family))
        for task, (_, faults) in TASKS.items()
        for family in ("valid", "bare answer", *faults)
    ]
    copied = [(1, partial(script, task, "another problem")) for task in (combination, corners)]
    return Rounds(random, families + copied)
