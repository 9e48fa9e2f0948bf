"""Scripts for the three starting rules."""

from fractions import Fraction
from functools import partial

import pivotmark
from tests.student.script import (
    Ceiling,
    Discard,
    Misconception,
    Remark,
    Rounds,
    Script,
    Slip,
    Valid,
)
from tests.student.transport.working import Paper, allowed, gaps, start
from tests.student.transport.writing import Pen

RULES = ("north-west", "least-cost", "vogel")


def finished(rule, family, pen, amounts, expected, total=None):
    text = pen.text(pen.paper.total(amounts) if total is None else total)
    return Script(rule, family, pen.paper.problem, text, expected, habits=str(pen))


def reachable(paper, rule, amounts, random):
    """Whether an honest student could have reached the same table."""
    tries = (start(paper, rule, random, dummy_last=n % 2)[0] for n in range(60))
    return any(each == amounts for each in tries)


def valid(rule, random, _):
    paper = Paper(random)
    pen = Pen(paper, random)
    amounts, rounds = start(paper, rule, random, dummy_last=random.random() < 0.4)
    pen.first(amounts, rounds, by_rounds=random.random() < 0.4)
    return finished(rule, "valid", pen, amounts, Valid())


def amount_slip(rule, random, _):
    paper = Paper(random)
    pen = Pen(paper, random, whole=True)
    amounts, rounds = start(paper, rule, random)
    cell = random.choice(list(amounts))
    total = paper.total(amounts)
    amounts[cell] += random.choice([1, 3, -1])
    if not amounts[cell]:
        raise Discard
    pen.first(amounts, rounds)
    slip = Slip(pen.tables, *paper.names(cell))
    return finished(rule, "amount", pen, amounts, slip, random.choice([None, total]))


def cost_slip(rule, random, _):
    paper = Paper(random)
    pen = Pen(paper, random)
    cell = random.choice([cell for cell in paper.price if cell != paper.closed])
    paper.cost[cell] += 3
    paper.price[cell] += -3 if paper.profits else 3
    amounts, rounds = start(paper, rule, random)
    pen.form = "{c}({a})"
    pen.first(amounts, rounds)
    return finished(rule, "miscopied", pen, amounts, Slip(1, *paper.names(cell)))


def penalty_slip(random, _):
    paper = Paper(random)
    line = random.choice([(0, 0), (0, 2), (1, 1)])
    if paper.closed:
        raise Discard

    def tamper(number, what, value):
        if (number, what) == (0, "penalties"):
            value[0][line] += 2
        return value

    pen = Pen(paper, random, whole=True)
    amounts, rounds = start(paper, "vogel", random, tamper=tamper)
    pen.labelled = True
    sides = [[{at: p for (a, at), p in r.items() if a == axis} for r in rounds] for axis in (0, 1)]
    pen.allocation(amounts, *({f"P{n}": r for n, r in enumerate(s, 1)} for s in sides))
    where = ("penalty 1", paper.columns[line[1]]) if line[0] else (paper.rows[line[1]], "penalty 1")
    return finished("vogel", "penalty", pen, amounts, Slip(1, *where))


def tampering(paper, code):
    first = gaps(paper, paper.cells)

    def tamper(number, what, value):
        if what == "amount":
            return value - (code == "not-the-most" and not number)
        if what == "penalties":
            stale = {line: first[line] for line in value[0]}
            wide = gaps(paper, value[1], widest=True)
            return ({"penalty-range": wide, "penalty-stale": stale}.get(code, value[0]),)
        options, cells, penalties = value
        if code == "penalty-smallest":
            return (allowed(paper, "vogel", cells, penalties, min),)
        if code == "wrong-cell" and number == 1:
            return (
                [cell for cell in cells if cell not in options and cell != paper.closed] or options,
            )
        return value

    return tamper


def misconception(rule, code, random, _):
    paper = Paper(random, profits=code in ("profit-minimised", "total-of-losses"))
    pen, honest = Pen(paper, random, whole=True), dict(paper.cost)
    if paper.closed:
        raise Discard
    if code == "profit-minimised":
        paper.cost = {cell: paper.price.get(cell, 0) for cell in paper.cells}
    used = (
        random.choice([each for each in RULES if each != rule]) if code == "other-method" else rule
    )
    amounts, rounds = start(paper, used, random, tamper=tampering(paper, code))
    pen.first(amounts, rounds)
    paper.cost, total = honest, None
    if code == "total-unweighted":
        total = paper.total(dict.fromkeys(amounts, 1))
    elif code == "total-of-losses":
        total = max(paper.price.values()) * sum(paper.supply) - paper.total(amounts)
    elif any(
        reachable(paper, each, amounts, random) for each in RULES if each != used or each == rule
    ):
        raise Discard
    if total == paper.total(amounts) or (code == "not-the-most" and len(amounts) <= paper.size):
        raise Discard
    return finished(rule, code, pen, amounts, Misconception(code), total)


def no_penalties(random, _):
    paper = Paper(random)
    pen, (amounts, _) = Pen(paper, random), start(paper, "vogel", random)
    pen.allocation(amounts)
    return finished("vogel", "no-penalties", pen, amounts, Remark("penalties", loses_marks=True))


def answer_only(rule, random, _):
    paper = Paper(random)
    text = f"Answer: cost = {pivotmark.solve(paper.problem, rule).objective}"
    return Script(rule, "answer-only", paper.problem, text, Ceiling(Fraction(1, 4)))


def other_problem(rule, random, _):
    paper = Paper(random)
    other = Paper(random, like=(paper.height, paper.width))
    pen = Pen(other, random, whole=True)
    amounts, rounds = start(other, rule, random)
    pen.first(amounts, rounds)
    pairs = zip(paper.supply + paper.demand, other.supply + other.demand, strict=False)
    if other.cells != paper.cells or sum(a == b for a, b in pairs) > 1:
        raise Discard
    text = pen.text(other.total(amounts))
    return Script(rule, "other-problem", paper.problem, text, Ceiling(Fraction(1, 5), True))


def scripts_for(rule, random):
    codes = ["other-method", "total-unweighted", "total-of-losses"]
    families = [(16, valid), (5, amount_slip), (2, cost_slip), (1, answer_only), (1, other_problem)]
    families = [(count, partial(writer, rule)) for count, writer in families]
    if rule == "vogel":
        codes += ["penalty-range", "penalty-stale", "penalty-smallest"]
        families += [(3, penalty_slip), (1, no_penalties)]
    else:
        codes += ["wrong-cell", "not-the-most"]
    codes += ["profit-minimised"] * (rule != "north-west")
    return Rounds(random, families + [(1, partial(misconception, rule, code)) for code in codes])
