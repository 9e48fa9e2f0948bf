"""A student who is set `complementary-slackness` questions."""

from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cache, partial
from itertools import combinations

import pivotmark
from tests.student.duality.models import dual_by_table, model_of, random_hand
from tests.student.script import Ceiling, Discard, Misconception, Rounds, Script, Slip, Valid

KIND = "complementary-slackness"
SETTINGS = [{}, {"given": "dual"}, {"test": True}, {}, {"test": True, "given": "dual"}]
SHAPES = [{}, {"variables": 4}, {"form": "mixed", "sense": "min"}, {"variables": 4, "equations": 3}]
PROBLEMS = 40


@cache
def question_number(number, degenerate):
    settings = SETTINGS[number % len(SETTINGS)]
    shape = {"degenerate": True} if degenerate else SHAPES[number % len(SHAPES)]
    settings = {"given": settings.get("given", "primal")} if degenerate else settings
    problem = pivotmark.generate(KIND, number, **settings, **shape)
    # The given point is all that the student takes from the product: the worksheet prints it.
    return problem, settings, dict(pivotmark.solve(problem, KIND, **settings).given)


def dot(row, point):
    return sum(a * x for a, x in zip(row, point, strict=True))


def solved(equations):
    """The only solution of these equations, by elimination."""
    rows = [[Fraction(x) for x in (*a, b)] for a, b in equations]
    width = len(rows[0]) - 1
    for j in range(width):
        at = next((i for i in range(j, len(rows)) if rows[i][j]), None)
        if at is None:
            raise Discard
        rows[at], rows[j] = rows[j], rows[at]
        unit = [x / rows[j][j] for x in rows[j]]
        rows = [[x - row[j] * u for x, u in zip(row, unit, strict=True)] for row in rows]
        rows[j] = unit
    if any(row[-1] for row in rows[width:]):
        raise Discard
    return [row[-1] for row in rows[:width]]


def holds(value, relation, bound):
    return {"<=": value <= bound, ">=": value >= bound, "=": value == bound}[relation]


def is_feasible(model, point):
    signs = zip(point, model.signs, strict=True)
    signed = all(sign == "free" or holds(x, sign[:2], 0) for x, sign in signs)
    return signed and all(holds(dot(a, point), relation, b) for a, relation, b in model.rows)


@dataclass
class Sitting:
    """Each stage follows from the one before, so a change to one is carried through."""

    own: object
    other: object
    point: list
    tests: bool
    slack_letter: str
    slacks: list = field(default_factory=list)
    zeros: list = field(default_factory=list)
    equations: list = field(default_factory=list)
    values: list = field(default_factory=list)
    verdict: bool = True

    def find_slacks(self):
        self.slacks = [abs(b - dot(a, self.point)) for a, _, b in self.own.rows]
        return self.find_conditions()

    def find_conditions(self):
        self.zeros = [i for i, slack in enumerate(self.slacks) if slack]
        rows = zip(self.other.rows, self.point, self.own.signs, strict=True)
        self.equations = [[list(a), b] for (a, _, b), x, sign in rows if x or sign == "free"]
        return self

    def unit(self, i, value=0):
        return [[int(k == i) for k in range(len(self.other.names))], value]

    def solve(self):
        return self.conclude(solved([*map(self.unit, self.zeros), *self.equations]))

    def conclude(self, values):
        self.values, self.verdict = values, is_feasible(self.other, values)
        return self


def typed(sitting, hand, random, plain=False):
    """`plain` keeps to one equation a line after the zeros, so that places can be counted."""
    name, number, names = hand.spelling.name, hand.spelling.number, sitting.other.names
    lines = [hand.model(sitting.other)] if not plain and random.random() < 0.2 else []
    lines += slack_lines(
        sitting, hand, "named" if plain else random.choice(["named", "sums", "words"])
    )
    zeros = [f"{name(names[i])} = 0" for i in sitting.zeros]
    lines += [random.choice(["", "So ", "Conditions: "]) + ", ".join(zeros)] if zeros else []
    drops, lead = (
        random.random() < 0.5,
        random.choice(["", "", "As the variable is not zero, ", "Tight: "]),
    )
    for k, (a, b) in enumerate(sitting.equations, 1):
        kept = [0 if drops and i in sitting.zeros else x for i, x in enumerate(a)]
        lines.append(hand.labels.format(row=lead + hand.row([kept, "=", b], names), k=k))
    if not plain and len(sitting.equations) > 1 and random.random() < 0.5:
        (a, b), (c, d) = sitting.equations[:2]
        less = [
            0 if i in sitting.zeros else x - y for i, (x, y) in enumerate(zip(a, c, strict=True))
        ]
        lines += [f"Subtracting gives {hand.row([less, '=', b - d], names)}"] * any(less)
    if not plain and not hand.spelling.latex and random.random() < 0.3:
        number = replace(hand.spelling, places=3).number
    values = ", ".join(
        f"{name(n)} = {number(y)}" for n, y in zip(names, sitting.values, strict=True)
    )
    label = random.choice(["Answer: ", "Answer: ", "Hence "])
    if sitting.tests:
        no = random.choice(["not optimal", "the point is not optimal", "it cannot be optimal"])
        return "\n".join([*lines, values, label + ("optimal" if sitting.verdict else no)])
    total = number(dot(sitting.other.costs, sitting.values))
    return "\n".join([*lines, f"{label}{values}, w = {total}"])


def slack_lines(sitting, hand, manner):
    if manner == "named":
        names = (hand.spelling.name(f"{sitting.slack_letter}{i + 1}") for i in range(9))
        return [", ".join(f"{n} = {s}" for n, s in zip(names, sitting.slacks, strict=False))]
    lines = []
    for i, (a, relation, b) in enumerate(sitting.own.rows):
        total = " + ".join(f"{x}({v})" for x, v in zip(a, sitting.point, strict=True))
        state = f" {relation[0]} {b}, slack" if sitting.slacks[i] else " (tight)"
        words = f"Constraint {i + 1} is {'not ' * bool(sitting.slacks[i])}binding."
        sums = f"Constraint {i + 1}: {total} = {dot(a, sitting.point)}{state}"
        lines.append(sums if manner == "sums" else words)
    return lines


def sat(family, write, random, attempt):
    degenerate = write in (degenerate_valid, inequality_ignored)
    problem, settings, given = question_number(random.randrange(PROBLEMS), degenerate)
    own = primal = model_of(problem)
    other, letter = dual_by_table(primal), "s"
    if settings.get("given") == "dual":
        own, other, letter = other, own, "t"
    sitting = Sitting(own, other, list(given.values()), "test" in settings, letter).find_slacks()
    hand = random_hand(random)
    text, expected = write(sitting, hand, random)
    return Script(KIND, family, problem, text, expected, settings, repr(hand))


def valid(sitting, hand, random):
    return typed(sitting.solve(), hand, random), Valid()


def corners(sitting):
    known = [*map(sitting.unit, sitting.zeros), *sitting.equations]
    spare = [[a, b] for a, _, b in sitting.other.rows] + list(
        map(sitting.unit, range(len(sitting.slacks)))
    )
    for chosen in combinations(spare, max(len(sitting.slacks) - len(known), 0)):
        try:
            yield solved([*known, *chosen])
        except Discard:
            continue


def degenerate_valid(sitting, hand, random):
    feasible = [point for point in corners(sitting) if is_feasible(sitting.other, point)]
    ends = zip(random.choice(feasible), random.choice(feasible), strict=True)
    return typed(sitting.conclude([(a + b) / 2 for a, b in ends]), hand, random), Valid()


def inequality_ignored(sitting, hand, random):
    wrong = [point for point in corners(sitting) if not is_feasible(sitting.other, point)]
    if not wrong:
        raise Discard
    text = typed(sitting.conclude(random.choice(wrong)), hand, random)
    return text, Misconception("inequality-ignored")


def slack_slip(sitting, hand, random):
    if not sitting.zeros:
        raise Discard
    i = random.choice(sitting.zeros)
    sitting.slacks[i] += random.choice([1, 2])
    slip = Slip(1, f"{sitting.slack_letter}{i + 1}", "slack")
    return typed(sitting.solve(), hand, random, plain=True), slip


def copying_slip(sitting, hand, random):
    k, j = random.randrange(len(sitting.equations)), random.randrange(-1, len(sitting.slacks))
    true = list(sitting.solve().values)
    holder, at = (sitting.equations[k], 1) if j < 0 else (sitting.equations[k][0], j)
    holder[at] = random.choice([-holder[at], holder[at] + 1])
    if not holder[at] or sitting.solve().values == true:
        raise Discard
    column = "RHS" if j < 0 else sitting.other.names[j]
    slip = Slip(2, f"equation {len(sitting.zeros) + k + 1}", column)
    return typed(sitting, hand, random, plain=True), slip


def solving_slip(sitting, hand, random):
    """The first unknown is found wrongly, and the others follow from it."""
    j = min(set(range(len(sitting.slacks))) - set(sitting.zeros))
    wrong = sitting.unit(j, sitting.solve().values[j] + random.choice([1, -1, 2]))
    sitting.conclude(solved([*map(sitting.unit, sitting.zeros), wrong, *sitting.equations[1:]]))
    return typed(sitting, hand, random, plain=True), Slip(3, "value", sitting.other.names[j])


def zero_for_tight(sitting, hand, random):
    tight = [i for i, y in enumerate(sitting.solve().values) if y]
    sitting.zeros.append(random.choice(tight))
    sitting.equations.pop()
    return typed(sitting.solve(), hand, random), Misconception("zero-for-tight")


def tight_for_zero(sitting, hand, random):
    loose = [[a, b] for a, _, b in sitting.other.rows if [a, b] not in sitting.equations]
    if not loose:
        raise Discard
    sitting.equations[random.randrange(len(sitting.equations))] = random.choice(loose)
    return typed(sitting.solve(), hand, random), Misconception("tight-for-zero")


def slack_not_zero(sitting, hand, random):
    if not sitting.zeros:
        raise Discard
    i = sitting.zeros.pop()
    sitting.conclude(
        solved([*map(sitting.unit, sitting.zeros), sitting.unit(i, 1), *sitting.equations])
    )
    return typed(sitting, hand, random), Misconception("slack-not-zero")


def unchecked(sitting, hand, random):
    if sitting.solve().verdict:
        raise Discard
    sitting.verdict = True
    return typed(sitting, hand, random), Misconception("feasibility-unchecked")


def bare(sitting, hand, random):
    text = typed(sitting.solve(), hand, random, plain=True).splitlines()
    return "\n".join(text[-1 - sitting.tests :]), Ceiling(Fraction(1, 4))


def slacks_only(sitting, hand, random):
    sitting.solve().equations = []
    return typed(sitting, hand, random), Ceiling(Fraction(2, 5))


def borrowed(sitting, hand, random):
    for equation in sitting.equations:
        equation[:] = [[a + random.randint(7, 9) for a in equation[0]], equation[1] + 100]
    return typed(sitting.solve(), hand, random, plain=True), Ceiling(Fraction(1, 5), review=True)


FAMILIES = {
    valid: 10, degenerate_valid: 3, slack_slip: 2, copying_slip: 3, solving_slip: 3,
    zero_for_tight: 1, tight_for_zero: 1, slack_not_zero: 1, unchecked: 1, inequality_ignored: 1,
    bare: 1, slacks_only: 1, borrowed: 1,
}  # fmt: skip


def scripts(random):
    writers = [(count, partial(sat, write.__name__, write)) for write, count in FAMILIES.items()]
    return Rounds(random, writers)
