"""The mix of scripts that a class hands in for a cutting-plane question."""

from dataclasses import replace
from fractions import Fraction
from functools import partial
from random import Random

import pivotmark
from tests.student.integer.cutting import Ways, cut_on, fractional_cut, mixed_cut, part
from tests.student.integer.problems import made_up
from tests.student.script import Ceiling, Misconception, Rounds, Slip, Valid
from tests.student.tableau.arithmetic import RHS, put
from tests.student.tableau.habits import random_habits
from tests.student.tableau.model import set_up
from tests.student.tableau.sitting import Sitting, one_of, require
from tests.student.tableau.writing import Answer


def sit(family, integers, random, decimals):
    problem = made_up(random, integers or random.choice(["pure", "pure", "mixed"]))
    habits = replace(random_habits(random, decimals), stacked=False, drops_artificials=True)
    require(habits.artificial_letter != "G" and habits.style != "dictionary")
    habits = replace(habits, artificial_letter=habits.artificial_letter.replace("x", "A"))
    model = set_up(problem.to_dict(), habits, random)
    return Sitting("gomory", family, problem, habits, model, random.getrandbits(32), random)


def relaxed(sitting):
    done = sitting.work(method="two-phase" if sitting.seed % 2 else "big-m")
    require(done.ending == "optimal")
    return done.tables


def solved(sitting, **ways):
    data, random = sitting.problem.to_dict(), Random(sitting.seed)
    integer = [f"x{j + 1}" for j, whole in enumerate(data["integer"]) if whole]
    letter = random.choice(["G", "G", "g", "Sg", sitting.habits.slack_letter])
    # Headed a5 and labelled x5, a cut's slack would have two names in the findings.
    letter = "G" if letter == "x" != sitting.habits.heading_letter else letter
    usual = Ways(
        letter, random.choice(["never", "never", "later"]), "nothing", random.random() < 0.5
    )
    pure = all(data["integer"])
    result = cut_on(relaxed(sitting), sitting.model, integer, pure, replace(usual, **ways), random)
    require(result[2])
    return result


def hand_in(sitting, tables, ending, expected):
    return sitting.script(sitting.text(tables, sitting.read_off(tables[-1], ending)), expected)


def valid(sitting, **ways):
    return hand_in(sitting, *solved(sitting, **ways)[:2], Valid())


def slip(in_cut, sitting):
    sitting = replace(sitting, habits=sitting.habits.by_row_operations())
    right, _, (first, slack) = solved(sitting)
    step = first if in_cut else first + 1
    require(step <= len(right))
    table = right[step - 1]
    row = table.basis.index(slack) if in_cut else sitting.random.randrange(len(table.rows))
    key = one_of(sitting.random, [*table.non_basic, RHS][: None if not in_cut else -1])
    change = -Fraction(1, 13) if in_cut else sitting.random.choice([1, 2])

    def miswrite(at, each):
        cells = each.rows[row] | {key: each.rows[row][key] + change} if at == step else None
        return replace(each, rows=put(each.rows, row, cells)) if cells else each

    tables, ending, _ = solved(sitting, miswrite=miswrite)
    steps = [each.basis for each in tables]
    shortened = steps != [each.basis for each in right]
    return hand_in(sitting, tables, ending, Slip(step, table.basis[row], key, shortened))


def misconceived(code, make, sitting):
    # A constraint with no continuous variable has a whole slack, and then the plain cut may hold.
    data = sitting.problem.to_dict()
    require(all(data["integer"]) or all("0" not in row for row in data["A"]))

    def distinct(table, row, integer):
        cut, rows = make(table, row, integer), range(len(table.rows))
        sound = [
            mixed_cut(table, i, w)
            for i in rows
            for w in ((), integer, table.columns)
            if part(table.rows[i][RHS])
        ]
        own = [fractional_cut(table, i) for i in rows] * (code != "needs-mixed-cut")
        value = table.objective[RHS].plain
        own.append(
            {key: -part(table.objective[key].plain) for key in table.non_basic}
            | {RHS: -part(value)}
        )
        # Where two mistakes give the same numbers, nobody could tell which was made.
        rivals = [_sizes, _towards_zero, _whole_parts, _reversed]
        alike = [rival(table, i, integer) for rival in rivals if rival is not make for i in rows]
        if code in ("negative-fraction", "whole-parts-kept", "cut-reversed") and cut in alike:
            return None
        return None if cut in sound * (code != "source-continuous") + own else cut

    tables, ending, _ = solved(sitting, make=distinct, strengthens=False)
    return hand_in(sitting, tables, ending, Misconception(code))


def _sizes(table, row, _):
    return {key: -part(abs(table.rows[row][key])) for key in (*table.non_basic, RHS)}


def _towards_zero(table, row, _):
    cells = table.rows[row]
    return {key: int(cells[key]) - cells[key] for key in (*table.non_basic, RHS)}


def _whole_parts(table, row, _):
    return fractional_cut(table, row) | {key: -table.rows[row][key] for key in table.non_basic}


def _reversed(table, row, _):
    return {key: -a for key, a in fractional_cut(table, row).items()}


def _no_factor(table, row, _):
    return mixed_cut(table, row) | {key: -abs(table.rows[row][key]) for key in table.non_basic}


def _continuous_row(table, _, integer):
    rows = [i for i, b in enumerate(table.basis) if b not in integer and part(table.rows[i][RHS])]
    own = [mixed_cut(table, i) for i, b in enumerate(table.basis) if b in integer]
    return next((mixed_cut(table, i) for i in rows if mixed_cut(table, i) not in own), None)


def rounds(sitting):
    best = sitting.read_off(solved(sitting)[0][-1])
    tables = relaxed(sitting)
    values = {name: Fraction(round(x)) for name, x in sitting.read_off(tables[-1]).values.items()}
    value = sitting.problem.value_at(list(values.values()))
    require(value != best.objective)
    text = sitting.text(tables, Answer("optimal", values, value))
    return sitting.script(text, Misconception("rounded-answer"))


def gaming(shown, share, sitting):
    tables, ending, _ = solved(sitting)
    key = pivotmark.solve(sitting.problem, "gomory").to_dict()
    require(any(step["type"] == "cut" for step in key["steps"]))
    text = sitting.text(relaxed(sitting)[:shown], sitting.read_off(tables[-1], ending))
    return sitting.script(text, Ceiling(share))


def cut_scripts(random):
    def family(count, name, writer, integers=None, decimals=False):
        return count, lambda random, _: writer(sit(name, integers, random, decimals))

    mistakes = [
        ("negative-fraction", _sizes, "pure"),
        ("whole-parts-kept", _whole_parts, "pure"),
        ("cut-reversed", _reversed, "pure"),
        ("mixed-factor", _no_factor, "mixed"),
        ("needs-mixed-cut", fractional_cut, "mixed"),
        ("source-continuous", _continuous_row, "mixed"),
    ]
    return Rounds(
        random,
        [
            family(8, "exact", valid),
            family(2, "rounded", valid, decimals=True),
            family(1, "drops-at-once", partial(valid, drops="at once"), "pure"),
            family(1, "cut-under-optimum", partial(valid, hides="optimal")),
            family(1, "cut-not-tabled", partial(valid, hides="cut")),
            family(3, "slip-in-cut", partial(slip, True)),
            family(3, "slip-in-pivot", partial(slip, False)),
            *(
                family(1, code, partial(misconceived, code, make), on)
                for code, make, on in mistakes
            ),
            family(1, "rounded-answer", rounds, "pure"),
            family(1, "answer-only", partial(gaming, 0, Fraction(1, 4))),
            family(1, "first-tableau", partial(gaming, 1, Fraction(2, 5))),
            family(1, "no-cut", partial(gaming, None, Fraction(1, 2))),
        ],
    )
