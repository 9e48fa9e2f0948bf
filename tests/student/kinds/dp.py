"""A student who is set `dp` questions of every family."""

from fractions import Fraction
from functools import partial
from random import Random

from tests.student.dynamic.formulas import Formulas
from tests.student.dynamic.tabular import Tabular
from tests.student.script import Ceiling, Discard, Misconception, Rounds, Script, Slip, Valid

TABULAR = ["route", "knapsack", "allocation"]
WEIGHTED = ["product", "squares", "machines", "warehouse", "lp"]
MISCONCEPTIONS = {
    "wrong-direction": TABULAR,
    "future-ignored": [*TABULAR, "machines"],
    "state-not-reduced": ["knapsack", "allocation", "machines"],
    "weight-ignored": ["knapsack"],
    "equal-split": ["squares"],
    "limit-ignored": ["lp"],
    "not-best": ["lp"],
}


def sit(random, family, fault=None):
    return (Tabular if family in TABULAR else Formulas)(random, family, fault)


def script(name, sitting, pieces, expected):
    text = "\n\n".join(pieces)
    return Script("dp", name, sitting.problem, text, expected, habits=sitting.habits)


def valid(family, random, _):
    sitting = sit(random, family)
    answer = sitting.work()
    return script(f"valid {family}", sitting, [*sitting.pieces, answer], Valid())


def slip(family, random, _):
    sitting = sit(random, family)
    answer = sitting.work(slip_at=random.randrange(3))
    if sitting.slip is None:
        raise Discard
    return script(f"slip {family}", sitting, [*sitting.pieces, answer], Slip(*sitting.slip))


def misconception(code, random, _):
    family, seed = random.choice(MISCONCEPTIONS[code]), random.random()
    sitting = sit(Random(seed), family, code)
    answer = sitting.work()
    for fault in (None, *MISCONCEPTIONS.keys() - {code}) if family in TABULAR else ():
        # A habit is named when it changes several rows, and no other habit gives the same table.
        rival = sit(Random(seed), family, fault)
        rival.work()
        ours, theirs = sitting.shown[1], rival.shown[1]
        if sum(ours[state] != theirs[state] for state in ours) < 2:
            raise Discard
    return script(code, sitting, [*sitting.pieces, answer], Misconception(code))


def gaming(name, random, _):
    family = random.choice([*TABULAR, *WEIGHTED])
    sitting, other = sit(random, family), sit(random, family)
    answer, copied = sitting.work(), other.work()
    if name == "other-problem":
        ours, theirs = (str(each.problem).split() for each in (sitting, other))
        pairs = [(a, b) for a, b in zip(ours, theirs, strict=False) if a[:1].isdigit()]
        # Problems that share many of their numbers differ only by slips.
        if family not in TABULAR and 5 * sum(a == b for a, b in pairs) > len(pairs):
            raise Discard
        return script(name, sitting, [*other.pieces, copied], Ceiling(Fraction(1, 5), review=True))
    if name == "answer-only":
        return script(name, sitting, [answer], Ceiling(Fraction(1, 4)))
    return script(name, sitting, [*sitting.pieces[:2], answer], Ceiling(Fraction(2, 5)))


def scripts(random):
    families = [(3, partial(valid, family)) for family in TABULAR]
    families += [(1, partial(valid, family)) for family in (*WEIGHTED, "entropy", "fixed")]
    families += [
        (2 if family in TABULAR else 1, partial(slip, family)) for family in (*TABULAR, *WEIGHTED)
    ]
    families += [(1, partial(misconception, code)) for code in MISCONCEPTIONS]
    families += [(1, partial(gaming, each)) for each in ("answer-only", "no-step", "other-problem")]
    return Rounds(random, families)
