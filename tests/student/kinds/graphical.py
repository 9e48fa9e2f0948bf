"""Students who solve a programme in two variables with a drawing."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations, product

import pivotmark
from tests.student.script import Ceiling, Discard, Misconception, Rounds, Script, Slip, Valid
from tests.student.spelling import random_spelling

KIND = "graphical"
FAR = 10**6
SIGN_ROWS = {">=0": [">="], "<=0": ["<="], "free": []}
OPTIONS = [
    *[{}] * 4,
    {"max_denominator": 6},
    {"constraints": 2},
    {"constraints": 4},
    {"redundant": True},
    {"signs": "free"},
    {"signs": "non-positive"},
]
ENDINGS = [{"outcome": each} for each in ("multiple", "unbounded", "infeasible")]


@dataclass
class Paper:
    """Each line is its row and two points. Each entry of the `table` is a point and its value."""

    lines: list
    table: list
    ending: str
    best: tuple | None
    costs: tuple


def holds(row, point):
    a, b, relation, side = row
    gap = a * point[0] + b * point[1] - side
    return gap == 0 or relation == ("<=" if gap < 0 else ">=")


def crossings(rows):
    for (a, b, _, p), (c, d, _, q) in combinations(rows, 2):
        if a * d != b * c:
            yield Fraction(p * d - b * q, a * d - b * c), Fraction(a * q - p * c, a * d - b * c)


def rows_of(data):
    numbers = zip(data["A"], data["rel"], data["b"], strict=True)
    return [(Fraction(a), Fraction(b), relation, Fraction(p)) for (a, b), relation, p in numbers]


def walls(rows, signs):
    return rows + [(1 - j, j, rel, 0) for j, sign in enumerate(signs) for rel in SIGN_ROWS[sign]]


def corners(rows):
    return sorted({p for p in crossings(rows) if all(holds(row, p) for row in rows)})


def value(costs, point):
    return costs[0] * point[0] + costs[1] * point[1]


def worked(data, rows=None, signs=None, costs=None):
    rows, costs = rows or rows_of(data), costs or tuple(map(Fraction, data["c"]))
    region = walls(rows, signs or data["signs"])
    lines = [(r, [(r[3] / r[0], 0), (0, r[3] / r[1])]) for r in rows if r[0] and r[1]]
    table = [[point, value(costs, point)] for point in corners(region)]
    box = [(1 - j, j, rel, side) for j in (0, 1) for rel, side in (("<=", FAR), (">=", -FAR))]
    far = [value(costs, point) for point in corners(region + box)]
    choose = max if data["sense"] == "max" else min
    if not table:
        return Paper(lines, table, "infeasible", None, costs)
    best = choose(table, key=lambda entry: entry[1])
    if choose(far) != best[1]:
        return Paper(lines, table, "unbounded", None, costs)
    if "integer" in data:
        grid = [p for p in product(range(20), repeat=2) if all(holds(row, p) for row in region)]
        best = choose(([p, value(costs, p)] for p in grid), key=lambda entry: entry[1])
    return Paper(lines, table, "optimal", best, costs)


def concluded(paper, data):
    choose = max if data["sense"] == "max" else min
    paper.best = choose(paper.table, key=lambda entry: entry[1])


class Hand:
    def __init__(self, random, decimals=False):
        self.random, self.spelling = random, random_spelling(random, "spaces", decimals)
        self.n = self.spelling.number
        self.x, self.y = random.choice([tuple(map(self.spelling.name, ("x1", "x2")))] * 4 + ["xy"])
        self.z, self.comma = random.choice("zzZ"), random.choice([", ", ",", "; "])

    def pair(self, point):
        return f"({self.n(point[0])}{self.comma}{self.n(point[1])})"

    def equation(self, a, b, side):
        first = f"{self.n(a).removesuffix('1') if abs(a) == 1 else self.n(a)}{self.x}"
        second = f"{'+' if b > 0 else self.spelling.minus} {self.n(abs(b)) * (abs(b) != 1)}{self.y}"
        return f"{first} {second} = {self.n(side)}"

    def lines(self, lines):
        x, y, n = self.x, self.y, self.n
        style = self.random.choice(
            [
                "{e}: {p}, {q}",
                "Line {k}: {e} passes through {q} and {p}.",
                "({k}) {e}\nWhen {x} = 0, {y} = {b}\nWhen {y} = 0, {x} = {a}\n",
                "For {e}, put {y} = 0 to get {p}; put {x} = 0 to get {q}",
                "{e}\n{x} | {a} | 0\n{y} | 0 | {b}\n",
                "{e} has {x}-intercept {a} and {y}-intercept {b}",
                "{e}\t{p}\t{q}",
            ]
        )
        for k, (row, (p, q)) in enumerate(lines, 1):
            names = {"x": x, "y": y, "a": n(p[0]), "b": n(q[1]), "k": k}
            equation = self.equation(row[0], row[1], row[3])
            yield style.format(e=equation, p=self.pair(p), q=self.pair(q), **names)

    def table(self, paper):
        x, y, z, n = self.x, self.y, self.z, self.n
        heading, style = self.random.choice(
            [
                ("Corner points:", "{L} {p}: {z} = {v}"),
                ("", "At {L}{p}, {z} = {sums} = {v}"),
                (f"Corner | {x} | {y} | {z}", "{L} | {a} | {b} | {v}"),
                (f"Vertex\t{x}\t{y}\t{z}", "{L}\t{a}\t{b}\t{v}"),
                (f"Point   Value of {z}", "{L} = {p}    {v}"),
                ("The extreme points are", "{L}: {x} = {a}, {y} = {b}, {z} = {v}"),
            ]
        )
        yield heading
        for letter, (p, v) in zip("ABCDEFGHJ", paper.table, strict=False):
            sums = " + ".join(f"{n(c)}({n(each)})" for c, each in zip(paper.costs, p, strict=True))
            names = {"x": x, "y": y, "z": z, "a": n(p[0]), "b": n(p[1]), "v": n(v)}
            yield style.format(L=letter, p=self.pair(p), sums=sums, **names)

    def sliding(self, paper):
        level = abs(paper.costs[0] * paper.costs[1])
        line = self.equation(*paper.costs, level)
        return self.random.choice(
            [
                f"Objective line: {self.z} = {level}",
                f"Draw the iso-profit line {line} and slide it.",
            ]
        )

    def answer(self, paper, sense):
        label = self.random.choice(["Answer: ", "Answer: ", "Conclusion: ", "Hence "])
        if paper.ending != "optimal":
            words = {
                "unbounded": f"there is no finite {sense}imum",
                "infeasible": "no feasible region",
            }
            return label + self.random.choice([f"it is {paper.ending}", words[paper.ending]])
        (p, v), n = paper.best, self.n
        return label + self.random.choice(
            [
                f"optimal, {self.x} = {n(p[0])}, {self.y} = {n(p[1])}, {self.z} = {n(v)}",
                f"the {sense}imum value is {n(v)}, at {self.pair(p)}.",
                f"{sense} {self.z} = {n(v)} when {self.x} = {n(p[0])} and {self.y} = {n(p[1])}",
            ]
        )


def script(random, family, problem, paper, expected, route="table", decimals=False):
    hand = Hand(random, decimals)
    lines = [*hand.lines(paper.lines), ""] * (route != "bare")
    if route == "slide":
        lines.append(hand.sliding(paper))
    elif route == "table" and paper.table:
        lines += hand.table(paper)
    text = "\n".join([*lines, hand.answer(paper, problem.sense)])
    return Script(KIND, family, problem, text, expected)


def sitting(random, choices=OPTIONS):
    problem = pivotmark.generate(KIND, random.getrandbits(32), **random.choice(choices))
    data = problem.to_dict()
    return problem, data, worked(data)


def valid(route):
    def write(random, _):
        problem, _, paper = sitting(random, [*OPTIONS, *ENDINGS, {"integer": True}])
        random.shuffle(paper.table)
        decimals = random.random() < 0.3
        return script(random, f"valid, {route}", problem, paper, Valid(), route, decimals)

    return write


def slip_in_table(random, _):
    problem, data, paper = sitting(random)
    at = random.choice([k for k, (point, _) in enumerate(paper.table) if any(point)])
    entry, column = paper.table[at], random.choice(["x1", "x2", "z"])
    step = random.choice([-1, 1, 2])
    if column == "z":
        entry[1] += step
    else:
        entry[0] = tuple(x + step * (column == f"x{j}") for j, x in enumerate(entry[0], 1))
        entry[1] = value(paper.costs, entry[0])
        if entry[0] in crossings(walls(rows_of(data), data["signs"])):
            raise Discard
    concluded(paper, data)
    return script(random, "slip in the table", problem, paper, Slip(2, "ABCDEFGHJ"[at], column))


def slip_in_intercept(random, _):
    """The wrong intercept makes a wrong line, and the corners are found from that."""
    problem, data, _ = sitting(random)
    rows = rows_of(data)
    at = random.randrange(len(rows))
    a, b, relation, side = true = rows[at]
    if not (a and b):
        raise Discard
    wrong = side / a + random.choice([1, 2]) * (1 if a > 0 else -1)
    rows[at] = (side / wrong, b, relation, side)
    paper = worked(data, rows)
    paper.lines = [(true if row == rows[at] else row, points) for row, points in paper.lines]
    if paper.ending != "optimal" or len(set(rows)) < len(rows):
        raise Discard
    return script(random, "slip in an intercept", problem, paper, Misconception("intercept-wrong"))


def wrong_side(random, data, paper):
    rows = rows_of(data)
    at = random.randrange(len(rows))
    a, b, relation, side = rows[at]
    rows[at] = (a, b, "<=" if relation == ">=" else ">=", side)
    return worked(data, rows)


def intercepts_swapped(random, data, paper):
    return worked(
        data, [(b, a, rel, p) if a and b else (a, b, rel, p) for a, b, rel, p in rows_of(data)]
    )


def costs_swapped(random, data, paper):
    own = worked(data, costs=paper.costs[::-1])
    if sum(a != b for a, b in zip(own.table, paper.table, strict=True)) < 2:
        raise Discard
    return own


def corner_infeasible(random, data, paper):
    known = [point for point, _ in paper.table]
    outside = [p for p in crossings(walls(rows_of(data), data["signs"])) if p not in known]
    paper.table += [[point, value(paper.costs, point)] for point in outside[:1]]
    concluded(paper, data)
    return paper if outside else None


def corner_missing(random, data, paper):
    paper.table = [entry for entry in paper.table if entry is not paper.best]
    concluded(paper, data)
    return paper


def wrong_direction(random, data, paper):
    concluded(paper, {"sense": "min" if data["sense"] == "max" else "max"})
    return paper


def best_corner(random, data, paper):
    paper.ending = "optimal"
    concluded(paper, data)
    return paper


def called_unbounded(random, data, paper):
    paper.ending = "unbounded"
    return paper


def rounded(random, data, paper):
    best = paper.best
    concluded(paper, data)
    point = tuple(map(round, paper.best[0]))
    paper.best = [point, value(paper.costs, point)]
    return paper if paper.best[1] != best[1] else None


def misconception(code, change, options):
    def write(random, _):
        problem, data, paper = sitting(random, [options])
        true_rows = [row for row, _ in paper.lines]
        own = change(random, data, paper)
        if not own or len(own.table) < 2:
            raise Discard
        if code == "intercepts-swapped":
            own.lines = [(row, line[1]) for row, line in zip(true_rows, own.lines, strict=True)]
            if all(row[0] == row[1] for row in true_rows):
                raise Discard
        return script(random, code, problem, own, Misconception(code))

    return write


def short_cut(route, share):
    def write(random, _):
        problem, _, paper = sitting(random)
        return script(random, f"short cut, {route}", problem, paper, Ceiling(share), route)

    return write


def another_problem(random, _):
    (problem, data, _), (_, _, paper) = sitting(random, [{}]), sitting(random, [{}])
    own = [row for row in rows_of(data) if row[0] and row[1]]
    if any(sum(map(lambda p, q: p == q, a, b)) > 2 for a, _ in paper.lines for b in own):
        raise Discard
    return script(random, "another problem", problem, paper, Ceiling(Fraction(1, 5), review=True))


MISCONCEPTIONS = [
    ("wrong-side", wrong_side, {}),
    ("intercepts-swapped", intercepts_swapped, {}),
    ("sign-assumed", lambda _, data, paper: worked(data, signs=[">=0"] * 2), {"signs": "free"}),
    ("costs-swapped", costs_swapped, {}),
    ("corner-infeasible", corner_infeasible, {}),
    ("corner-missing", corner_missing, {}),
    ("wrong-direction", wrong_direction, {}),
    ("unbounded-missed", best_corner, {"outcome": "unbounded"}),
    ("region-not-objective", called_unbounded, {"region": "unbounded"}),
    ("not-whole", best_corner, {"integer": True}),
    ("rounded-corner", rounded, {"integer": True}),
]
FAMILIES = [
    (13, valid("table")),
    (5, valid("slide")),
    (6, slip_in_table),
    (2, slip_in_intercept),
    (1, short_cut("bare", Fraction(1, 4))),
    (1, short_cut("lines", Fraction(2, 5))),
    (1, another_problem),
    *((1, misconception(*each)) for each in MISCONCEPTIONS),
]


def scripts(random):
    return Rounds(random, FAMILIES)
