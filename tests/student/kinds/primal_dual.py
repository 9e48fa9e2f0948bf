"""A student who is set `primal-dual` questions, and takes any start and any legal pivot."""

from fractions import Fraction
from functools import partial

import pivotmark
from tests.student.script import Ceiling, Discard, Misconception, Rounds, Script, Slip, Valid

NAMES = ("x1", "x2", "x3", "s1", "s2", "A1", "A2", "RHS")
REAL, ARTIFICIAL = range(5), (5, 6)
MOST_ITERATIONS = 6


def dot(left, right):
    return sum(a * b for a, b in zip(left, right, strict=True))


class Sitting:
    """Minimising positive costs over two >= rows."""

    def __init__(self, random, fault):
        self.random, self.fault, self.expected, self.pieces = random, fault, Valid(), []
        self.costs = [*(random.randint(2, 12) for _ in range(3)), 0, 0]
        given = [[*random.choices([1, 1, 2, 3], k=3), random.randint(3, 12)] for _ in range(2)]
        lines = ["minimize z = {}x1 + {}x2 + {}x3".format(*self.costs)]
        lines += ["{}x1 + {}x2 + {}x3 >= {}".format(*row) for row in given]
        self.problem = pivotmark.parse_problem("\n".join([*lines, "x1, x2, x3 >= 0"]))
        added = [[-1, 0, 1, 0], [0, -1, 0, 1]]
        self.rows = [
            [*map(Fraction, [*r[:3], *more, r[3]])] for r, more in zip(given, added, strict=True)
        ]
        self.columns = [[row[j] for row in self.rows] for j in REAL]
        self.basis, self.tables = list(ARTIFICIAL), 0
        self.letters = random.choice(["wv", "yu", "πσ"])
        self.by_entries, self.way = random.random() < 0.3, random.choice([1, -1])
        self.shows = "all" if fault == "entry" else random.choice(["all", "admissible", "result"])

    def commits(self, fault, expected):
        now = self.fault == fault and self.expected == Valid()
        self.expected = expected if now else self.expected
        return now

    def vector(self, letter, values):
        if self.by_entries:
            self.pieces.append(", ".join(f"{letter}{i} = {x}" for i, x in enumerate(values, 1)))
        else:
            self.pieces.append(f"{letter} = ({', '.join(map(str, values))})")

    def priced(self):
        rows = [row for row, j in zip(self.rows, self.basis, strict=True) if j in ARTIFICIAL]
        return [sum(row[j] for row in rows) - (j in ARTIFICIAL) for j in range(len(NAMES))]

    def tableau(self, admissible):
        shown = range(len(NAMES)) if self.shows == "all" else [*admissible, *ARTIFICIAL, -1]
        labelled = zip((NAMES[j] for j in self.basis), self.rows, strict=True)
        rows = [("", NAMES), *labelled, ("x0", [self.way * each for each in self.priced()])]
        if self.shows != "result":
            self.tables += 1
            self.pieces.append(
                "\n".join(
                    "| " + " | ".join([name, *(str(row[j]) for j in shown)]) + " |"
                    for name, row in rows
                )
            )

    def pivot(self, column):
        ratios = {i: row[-1] / row[column] for i, row in enumerate(self.rows) if row[column] > 0}
        if not ratios:
            raise Discard
        at = self.random.choice([i for i in ratios if ratios[i] == min(ratios.values())])
        unit = [each / self.rows[at][column] for each in self.rows[at]]
        self.rows = [
            [a - row[column] * b for a, b in zip(row, unit, strict=True)] for row in self.rows
        ]
        self.rows[at], self.basis[at] = unit, column
        if self.commits("entry", Slip(self.tables + 1, NAMES[column], "RHS", shortened=True)):
            unit[-1] += 1

    def work(self):
        dual = self.random.choice([[0, 0], [Fraction(1, 2), 0], [0, Fraction(1, 2)]])
        if self.commits("start-not-dual-feasible", Misconception(self.fault)):
            dual = [min(self.costs[j] // self.columns[j][0] for j in range(3)) + 1, 0]
        for count in range(MOST_ITERATIONS):
            self.vector(self.letters[0], dual)
            slacks = [self.costs[j] - dot(dual, self.columns[j]) for j in REAL]
            admissible = [j for j in REAL if not slacks[j]]
            self.pieces.append(f"Q = {{{', '.join(str(j + 1) for j in admissible)}}}")
            self.tableau(admissible)
            while self.priced()[-1] and (better := [j for j in admissible if self.priced()[j] > 0]):
                self.pivot(self.random.choice(better))
                self.tableau(admissible)
            self.pieces.append(f"The restricted primal has x0 = {self.priced()[-1]}.")
            if not self.priced()[-1] and count:
                return
            direction = [self.priced()[j] + 1 for j in ARTIFICIAL]
            self.vector(self.letters[1], direction)
            rates = [dot(direction, column) for column in self.columns]
            ratios = [Fraction(s) / r for s, r in zip(slacks, rates, strict=True) if min(s, r) > 0]
            if not ratios or not self.priced()[-1]:
                raise Discard
            theta = min(ratios)
            if len(set(ratios)) > 1 and self.commits("theta-not-least", Misconception(self.fault)):
                theta = max(ratios)
            self.pieces.append(f"θ = min{{{', '.join(map(str, ratios))}}} = {theta}")
            dual = [w + theta * v for w, v in zip(dual, direction, strict=True)]
            if self.commits("new-dual", Misconception(self.fault)):
                dual[0] -= Fraction(1, 2)
        raise Discard

    def answer(self):
        values = {j: row[-1] for j, row in zip(self.basis, self.rows, strict=True)}
        point = [values.get(j, 0) for j in range(3)]
        return "Hence x1 = {}, x2 = {}, x3 = {} and z = {}.".format(
            *point, dot(self.costs[:3], point)
        )


def sit(fault, random, _):
    sitting = Sitting(random, fault)
    sitting.work()
    if sitting.commits("no-step", Ceiling(Fraction(2, 5))):
        del sitting.pieces[3:]
    if fault and sitting.expected == Valid():
        raise Discard
    text = "\n\n".join([*sitting.pieces, sitting.answer()])
    return Script("primal-dual", fault or "valid", sitting.problem, text, sitting.expected)


def scripts(random):
    faults = ("entry", "new-dual", "theta-not-least", "start-not-dual-feasible", "no-step")
    return Rounds(random, [(5, partial(sit, None)), *((1, partial(sit, each)) for each in faults)])
