"""A student who is set `transportation` questions."""

from fractions import Fraction
from functools import partial

from tests.student.script import Ceiling, Discard, Misconception, Rounds, Script, Slip, Valid
from tests.student.transport import starts
from tests.student.transport.working import (
    Paper,
    evaluations,
    loop,
    moved,
    potentials,
    start,
    with_zeros,
)
from tests.student.transport.writing import Pen

THETAS = {
    "theta-largest": lambda losing, gaining: max(losing),
    "theta-from-gaining": lambda losing, gaining: min(losing + gaining),
}
MISCONCEPTIONS = [
    *THETAS,
    *("entering-not-improving", "stopped-early", "epsilon-missing", "epsilon-closes-loop"),
    *("loop-not-closed", "steps-skipped", "potentials-from-amounts", "other-method", "loop"),
]


class Sitting:
    def __init__(self, random, fault=None, paper=None):
        self.random, self.fault, self.made, self.slip = random, fault, False, None
        self.paper = paper or Paper(random)
        self.pen = Pen(self.paper, random, whole=fault is not None)
        self.rule = random.choice(starts.RULES)
        self.settings = random.choice([{}, {"start": self.rule}])
        self.at, self.count = random.choice([0, 0, 1]), 0
        if fault in ("potential", "evaluation", "potentials-from-amounts", "loop"):
            self.pen.test = random.choice(["margins", "lines", "lists"])
        if fault in ("epsilon-missing", "steps-skipped", "loop-not-closed"):
            self.pen.test = "none"
        if fault and self.paper.closed:
            raise Discard

    def commits(self, *faults):
        now = self.fault in faults and not self.made and self.count >= self.at
        self.made |= now
        return now

    def work(self):
        paper, random = self.paper, self.random
        first = start(paper, self.rule, random, dummy_last=random.random() < 0.3)[0]
        if self.fault == "other-method":
            self.settings = {"start": random.choice(starts.RULES)}
            self.made = not starts.reachable(paper, self.settings["start"], first, random)
        amounts = with_zeros(paper, first, random)
        while (after := self.iterate(amounts)) is not None:
            amounts, self.count = after, self.count + 1
            if self.count > 7:
                raise Discard
        if self.fault and not self.made:
            raise Discard
        return amounts

    def iterate(self, amounts):
        """Write one table with its test, and give the next."""
        paper, random = self.paper, self.random
        if len(amounts) != paper.size or min(amounts.values()) < 0:
            self.pen.allocation(amounts)
            return None
        found, values, place = self.test(amounts)
        better = [cell for cell, value in values.items() if value < 0]
        worse = [c for c in values if values[c] > 0 and self.theta(amounts, c)]
        if better and worse and self.commits("entering-not-improving"):
            better = worse
        if better and all(amounts.values()) and self.commits("stopped-early"):
            better = []
        path = loop(amounts, random.choice(better)) if better else []
        theta = self.chosen_theta(amounts, path) if path else None
        after = moved(amounts, path, theta, random) if path else None
        if path and self.count and all(amounts.values()) and self.commits("steps-skipped"):
            if (
                path[0] in self.before
                or sum(bool(after[c]) for c in after if c not in self.before) < 2
            ):
                raise Discard
            return after
        if len(path) > 4 and self.commits("loop"):
            path = path[:4]
        if theta == 0 and self.fault in ("epsilon-missing", "epsilon-closes-loop"):
            raise Discard
        steps = self.pen.tested(self.shown(amounts), found, values, path, theta)
        if place:
            self.slip = (steps[self.fault == "evaluation"], *place)
        self.before = amounts
        return after and self.spoiled(amounts, after, path)

    def test(self, amounts):
        paper, random, place = self.paper, self.random, None
        lines = [(0, i) for i in range(paper.height)] + [(1, j) for j in range(paper.width)]
        zero, slip = random.sample(lines, 2)
        found = potentials(paper, amounts, zero)
        if self.commits("potential"):
            found = potentials(paper, amounts, zero, slip=slip)
            place = ("v", paper.columns[slip[1]]) if slip[0] else (paper.rows[slip[1]], "u")
            # With a second zero, nobody could tell where the student began.
            if list(found.values()).count(0) > 1:
                raise Discard
        elif self.commits("potentials-from-amounts"):
            found = potentials(paper, amounts, zero, costs=amounts)
        values = evaluations(paper, amounts, found)
        if self.commits("evaluation"):
            cell = random.choice(list(values))
            values[cell] += random.choice([-3, 2, 10])
            place = paper.names(cell)
        return found, values, place

    def theta(self, amounts, cell):
        return min(amounts[each] for each in loop(amounts, cell)[1::2])

    def chosen_theta(self, amounts, path):
        losing, gaining = ([amounts[cell] for cell in path[at::2]] for at in (1, 2))
        wrong = THETAS[self.fault](losing, gaining) if self.fault in THETAS else 0
        return wrong if wrong not in (0, min(losing)) and self.commits(*THETAS) else min(losing)

    def shown(self, amounts):
        if all(amounts.values()) or not self.commits("epsilon-missing", "epsilon-closes-loop"):
            return amounts
        shown = {cell: amount for cell, amount in amounts.items() if amount}
        if self.fault == "epsilon-closes-loop":
            closing = [c for c in self.paper.cells if c not in shown and loop(shown, c)]
            if not closing:
                raise Discard
            shown[closing[0]] = 0
        return shown

    def spoiled(self, amounts, after, path):
        if not all(after.values()):
            return after
        if self.commits("amount"):
            cell = self.random.choice(list(after))
            after[cell] += self.random.choice([1, 3, 20])
            self.slip = (self.pen.tables + 1, *self.paper.names(cell))
        elif self.commits("loop-not-closed"):
            after[path[2]] = amounts[path[2]]
            if not after[path[2]]:
                raise Discard
        return after

    def script(self, family, amounts, expected):
        text = self.pen.text(self.paper.total(amounts))
        return Script(
            "transportation",
            family,
            self.paper.problem,
            text,
            expected,
            self.settings,
            str(self.pen),
        )


def valid(random, _):
    sitting = Sitting(random)
    return sitting.script("valid", sitting.work(), Valid())


def slip(what, random, _):
    sitting = Sitting(random, what)
    last = sitting.work()
    found = potentials(sitting.paper, last, (0, 0))
    shortened = min(evaluations(sitting.paper, last, found).values()) < 0
    return sitting.script(what, last, Slip(*sitting.slip, shortened))


def misconception(code, random, _):
    sitting = Sitting(random, code)
    return sitting.script(code, sitting.work(), Misconception(code))


def gaming(family, random, _):
    sitting = Sitting(random)
    paper, best = sitting.paper, sitting.work()
    sitting.settings = {"start": sitting.rule}
    firsts = [start(paper, sitting.rule, random, dummy_last=n % 2)[0] for n in range(24)]
    if paper.total(best) in map(paper.total, firsts):
        raise Discard
    sitting.pen.pieces = []
    tables = {"answer-only": [], "optimum-only": [best], "no-step": firsts[:1] * 3}[family]
    for table in tables:
        sitting.pen.allocation(table)
    return sitting.script(
        family, best, Ceiling(Fraction(2, 5) if family == "no-step" else Fraction(1, 4))
    )


def other_problem(random, attempt):
    script = starts.other_problem("vogel", random, attempt)
    return Script("transportation", script.family, script.problem, script.text, script.expected)


def scripts(random):
    families = [(16, valid), (1, other_problem)]
    families += [(3, partial(slip, what)) for what in ("amount", "potential", "evaluation")]
    families += [(1, partial(misconception, code)) for code in MISCONCEPTIONS]
    families += [(1, partial(gaming, each)) for each in ("answer-only", "optimum-only", "no-step")]
    return Rounds(random, families)
