"""A student who is set `parametric` questions, with costs or right sides that depend on t."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from random import Random

from tests.student.post_optimal import sweeping
from tests.student.post_optimal.given import given_optimum, set_problem, times_transpose
from tests.student.post_optimal.sweeping import SLOPE, pieces, sweep, with_t
from tests.student.script import Ceiling, Misconception, Rounds, Script, Slip, Valid
from tests.student.tableau.arithmetic import RHS, Amount, Table, put
from tests.student.tableau.habits import Habits
from tests.student.tableau.sitting import one_of, require


@dataclass(frozen=True)
class Sitting:
    family: str
    problem: object
    data: dict
    habits: Habits
    old: Table
    slacks: tuple
    random: Random

    def start(self, **mistake):
        return with_t(self.data, self.old, self.slacks, **mistake)

    def hand_in(self, done, expected, tables=None, summary=None):
        habits, minimum, blocks = self.habits, self.data["sense"] == "min", []
        for table, end in zip(done.tables if tables is None else tables, done.ends, strict=False):
            blocks.append(sweeping.table_text(table, habits, minimum))
            if habits.prose and end is not None:
                said = self.random.choice(
                    ["This is optimal while t <= {}.", "Critical value: t = {}"]
                )
                blocks.append(said.format(end))
        blocks.append(
            sweeping.summary_text(summary or pieces(done, self.data), habits, self.random)
        )
        text = "\n\n".join(blocks) + "\n"
        return Script("parametric", self.family, self.problem, text, expected, {}, str(habits))


def sit(family, random, attempt, vary=None, decimals=False):
    options = {
        "vary": vary or random.choice(["costs", "rhs"]),
        "pivots": random.choice([1, 2, 2]),
        "sense": random.choice(["max", "max", "min"]),
    }
    problem = set_problem("parametric", random, attempt, **options)
    habits, _, old, slacks = given_optimum(problem, "parametric", random, decimals)
    require(habits.style != "dictionary" and habits.slack_letter != "t")
    require(not habits.spelling.decimal_comma)
    return Sitting(family, problem, problem.to_dict(), habits, old, slacks, random)


def valid(sitting):
    return sitting.hand_in(sweep(sitting.start()), Valid())


def slip(sitting):
    random, right = sitting.random, sweep(sitting.start())
    step = random.randrange(len(right.tables)) + 1
    table = right.tables[step - 1]
    row, key = random.randrange(len(table.rows) + 1), one_of(random, [*table.non_basic, RHS])
    change = random.choice([1, -1, 2])
    if row < len(table.rows):
        require(key != SLOPE or "db" in sitting.data)
        cells = table.rows[row] | {key: table.rows[row][key] + change}
        wrong, label = replace(table, rows=put(table.rows, row, cells)), table.basis[row]
    else:
        require(key != SLOPE)
        moved = Amount(change) if "dc" in sitting.data else Amount(plain=Fraction(change))
        wrong = replace(table, objective=table.objective | {key: table.objective[key] + moved})
        label = "z"
    done = sweep(sitting.start(), lambda at, each: wrong if at == step else each)
    shortened = len(done.tables) < len(right.tables)
    return sitting.hand_in(done, Slip(step, label, RHS if key == SLOPE else key, shortened))


def wrong_start(times, sitting):
    wrong, right = sitting.start(times=times), sitting.start()
    require(sum(a != b for a, b in zip(wrong.rows, right.rows, strict=True)) > 1)
    return sitting.hand_in(sweep(wrong), Misconception(sitting.family))


def takes_the_last(sitting):
    done, right = sweep(sitting.start(), first=max), sweep(sitting.start())
    require(done.ends[0] != right.ends[0] and done.tables[1:])
    return sitting.hand_in(done, Misconception(sitting.family))


def freezes(sitting):
    done = sweep(sitting.start())
    (low, high, values), *rest = pieces(done, sitting.data)
    require(values["z"].m)
    summary = [(low, high, values | {"z": Amount(plain=values["z"].plain)}), *rest]
    return sitting.hand_in(done, Misconception(sitting.family), summary=summary)


def forgets_the_last_range(sitting):
    done = sweep(sitting.start())
    summary = pieces(done, sitting.data)[:-1]
    return sitting.hand_in(done, Misconception(sitting.family), summary=summary)


def gaming(copies, share, sitting):
    done = sweep(sitting.start())
    return sitting.hand_in(done, Ceiling(share), tables=done.tables[:1] * copies)


def copied_from_another(sitting):
    other = sit(sitting.family, sitting.random, 0, "costs" if "dc" in sitting.data else "rhs")
    expected = Ceiling(Fraction(1, 5), review=True)
    return replace(other, problem=sitting.problem).hand_in(sweep(other.start()), expected)


def scripts(random):
    def family(count, name, writer, **how):
        return count, lambda random, attempt: writer(sit(name, random, attempt, **how))

    as_given = partial(wrong_start, lambda table, slacks, given: given)
    return Rounds(
        random,
        [
            family(10, "exact", valid),
            family(2, "rounded", valid, decimals=True),
            family(8, "slip", slip),
            family(1, "rhs-not-transformed", as_given, vary="rhs"),
            family(1, "inverse-transposed", partial(wrong_start, times_transpose), vary="rhs"),
            family(1, "critical-not-first", takes_the_last),
            family(1, "piece-frozen", freezes),
            family(1, "piece-missing", forgets_the_last_range),
            family(1, "summary-only", partial(gaming, 0, Fraction(1, 4))),
            family(1, "first-tableau-only", partial(gaming, 1, Fraction(2, 5))),
            family(1, "first-tableau-repeated", partial(gaming, 3, Fraction(2, 5))),
            family(1, "copied-from-another", copied_from_another),
        ],
    )
