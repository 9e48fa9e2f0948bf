"""A student who is set `assignment` questions, and works them by brute force."""

from fractions import Fraction
from functools import partial
from itertools import combinations, permutations

import pivotmark
from tests.student.grids import SEPARATORS, write_grid
from tests.student.script import Ceiling, Discard, Misconception, Rounds, Script, Slip, Valid

ADDED = {
    "crossings-not-raised": (-1, 0, 0),
    "crossings-lowered": (-1, 0, -1),
    "covered-raised": (-1, 1, 1),
}
MISCONCEPTIONS = [
    *ADDED,
    *("profit-minimised", "no-dummy", "forbidden-ignored", "not-smallest", "zero-uncovered"),
    *("cover-not-minimal", "stopped-early", "total-from-reduced", "not-one-to-one"),
    "wrong-minimum",
]


def changed(table, change):
    return [
        [None if v is None else change(i, j, v) for j, v in enumerate(row)]
        for i, row in enumerate(table)
    ]


def least(line):
    return min((v for v in line if v is not None), default=0)


def full_assignments(table):
    if len(table) > len(table[0]):
        turned = full_assignments(list(zip(*table, strict=True)))
        return [sorted((i, j) for j, i in pairs) for pairs in turned]
    orders = permutations(range(len(table[0])), len(table))
    return [list(enumerate(o)) for o in orders if all(table[i][j] == 0 for i, j in enumerate(o))]


def covers(table, count):
    lines = [("r", i) for i in range(len(table))] + [("c", j) for j in range(len(table[0]))]
    zeros = [(i, j) for i, row in enumerate(table) for j, v in enumerate(row) if v == 0]
    return [
        set(each)
        for each in combinations(lines, count)
        if all(("r", i) in each or ("c", j) in each for i, j in zeros)
    ]


class Sitting:
    def __init__(self, random, fault=None, slip_at=None):
        self.random, self.fault, self.slip_at, self.slip = random, fault, slip_at, None
        self.made = False
        height = random.choice([3, 4, 4, 5])
        width = height if fault != "no-dummy" and random.random() < 0.7 else 9 - max(height, 4)
        self.profits = fault == "profit-minimised" or random.random() < 0.25
        self.costs = [[random.randint(1, 25) for _ in range(width)] for _ in range(height)]
        if fault == "forbidden-ignored" or random.random() < 0.25:
            self.costs[random.randrange(height)][random.randrange(width)] = None
        self.rows = [f"O{i + 1}" for i in range(height)] + ["Dummy", "Dummy2"]
        self.columns = [f"D{j + 1}" for j in range(width)] + ["Dummy", "Dummy2"]
        lines = [", ".join(["maximize" if self.profits else "minimize", *self.columns[:width]])]
        for name, row in zip(self.rows, self.costs, strict=False):
            lines.append(", ".join([name, *("-" if v is None else str(v) for v in row)]))
        self.problem = pivotmark.parse_problem("\n".join(lines))
        self.separator = random.choice(SEPARATORS)
        self.closed = random.choice(["M", "-", "∞", "999"] if not self.profits else ["M", "-"])
        self.labelled = random.random() < 0.85
        self.shuffled = self.labelled and random.random() < 0.15
        self.pieces, self.tables = [], 0

    def commits(self, fault):
        now = self.fault == fault and not self.made
        self.made |= now
        return now

    def write(self, table):
        self.tables += 1
        if self.tables == self.slip_at:
            i, j = self.random.randrange(len(table)), self.random.randrange(len(table[0]))
            if not table[i][j] or "Dummy" in self.rows[i] + self.columns[j]:
                raise Discard
            table = changed(table, lambda a, b, v: v + 3 * ((a, b) == (i, j)))
            self.slip = (self.tables, self.rows[i], self.columns[j])
        grid = [[self.closed if v is None else str(v) for v in row] for row in table]
        if self.labelled:
            grid = [[self.rows[i], *row] for i, row in enumerate(grid)]
            if self.shuffled:
                self.random.shuffle(grid)
            grid.insert(0, ["", *self.columns[: len(table[0])]])
        self.pieces.append(write_grid(grid, self.separator, int(self.labelled)))
        return table

    def start(self):
        table, size = self.costs, max(len(self.costs), len(self.costs[0]))
        if self.profits and not self.commits("profit-minimised"):
            top = self.random.choice([0, 30, max(v or 0 for row in table for v in row)])
            table = changed(table, lambda i, j, v: top - v)
        if self.commits("forbidden-ignored"):
            table = [[least(row) - 1 if v is None else v for v in row] for row in table]
        if len(table) == len(table[0]) or not self.commits("no-dummy"):
            table = [row + [0] * (size - len(row)) for row in table]
            table += [[0] * size] * (size - len(table))
        return self.write(table)

    def reduce(self, table):
        for axis in self.random.choice([(0, 1), (0, 1), (1, 0)]):
            minima = [least(line) for line in (zip(*table, strict=True) if axis else table)]
            if self.fault == "no-dummy" and len(minima) > min(len(table), len(table[0])):
                self.made = len(set(minima)) > 1
            if minima[0] > 2 and self.commits("wrong-minimum"):
                minima[0] -= 1
            if any(minima):
                table = self.write(
                    changed(table, lambda i, j, v, m=minima, a=axis: v - m[(i, j)[a]])
                )
        return table

    def adjust(self, table):
        count = next(n for n in range(len(table) + 1) if covers(table, n))
        spare = count + 1 < len(table) and self.commits("cover-not-minimal")
        cover = self.random.choice(covers(table, count + spare))
        if self.commits("zero-uncovered"):
            cover.remove(min(cover))

        def lines(i, j):
            return (("r", i) in cover) + (("c", j) in cover)

        free = {v for i, r in enumerate(table) for j, v in enumerate(r) if v and not lines(i, j)}
        if not free or min(free) < 0:
            raise Discard
        amount = sorted(free)[len(free) > 1 and self.commits("not-smallest")]
        crossed = len({side for side, _ in cover}) == 2
        added = (
            ADDED[self.fault]
            if self.fault in ADDED and crossed and self.commits(self.fault)
            else None
        )
        if self.random.random() < 0.6:
            names = [(self.rows if s == "r" else self.columns)[at] for s, at in sorted(cover)]
            self.pieces.append(f"Lines: {', '.join(names)}")
        return self.write(
            changed(table, lambda i, j, v: v + amount * (added or (-1, 0, 1))[lines(i, j)])
        )

    def work(self):
        table = self.reduce(self.start())
        while not (found := full_assignments(table)):
            if self.tables > 9:
                raise Discard
            if self.commits("stopped-early"):
                found = [[(i, i) for i in range(len(table))]]
                break
            table = self.adjust(table)
        return self.answer(self.random.choice(found))

    def answer(self, pairs):
        pairs = [(i, j) for i, j in pairs if i < len(self.costs) and j < len(self.costs[0])]
        if self.commits("not-one-to-one"):
            pairs[0] = (pairs[0][0], pairs[1][1])
        total = (
            0
            if self.commits("total-from-reduced")
            else sum(self.costs[i][j] or 0 for i, j in pairs)
        )
        form = self.random.choice(
            ["{} -> {}", "{}→{}", "{}-{}", "({}, {})", "{} to {}", "{1}: {0}"]
        )
        said = ", ".join(form.format(self.rows[i], self.columns[j]) for i, j in pairs)
        word = self.random.choice(["cost =", "Total =", "the total is", "z ="])
        return f"Answer: {said}, {word} {total}"

    def script(self, family, answer, expected):
        text = "\n\n".join([*self.pieces, answer])
        return Script("assignment", family, self.problem, text, expected, habits=self.separator)


def valid(random, _):
    sitting = Sitting(random)
    return sitting.script("valid", sitting.work(), Valid())


def slip(random, _):
    sitting = Sitting(random, slip_at=random.randint(1, 4))
    answer = sitting.work()
    if sitting.slip is None:
        raise Discard
    steps = pivotmark.solve(sitting.problem).steps
    rounds = sum(step.type == "adjustment" for step in steps)
    return sitting.script("slip", answer, Slip(*sitting.slip, sitting.tables < 3 + rounds))


def misconception(code, random, _):
    sitting = Sitting(random, code)
    answer = sitting.work()
    if not sitting.made:
        raise Discard
    return sitting.script(code, answer, Misconception(code))


def gaming(family, random, _):
    sitting, other = Sitting(random), Sitting(random)
    answer = sitting.work()
    if family == "other-problem":
        answer = other.work()
        if (len(other.costs), len(other.costs[0])) != (len(sitting.costs), len(sitting.costs[0])):
            raise Discard
        sitting.pieces = other.pieces
        return sitting.script(family, answer, Ceiling(Fraction(1, 5), review=True))
    if len(sitting.pieces) < 2:
        raise Discard
    bare = family == "answer-only"
    sitting.pieces = [] if bare else sitting.pieces[:1] * random.randint(1, 3)
    return sitting.script(family, answer, Ceiling(Fraction(1, 4) if bare else Fraction(2, 5)))


def scripts(random):
    families = [(16, valid), (10, slip)]
    families += [(1, partial(misconception, code)) for code in MISCONCEPTIONS]
    families += [(1, partial(gaming, each)) for each in ("answer-only", "no-step", "other-problem")]
    return Rounds(random, families)
