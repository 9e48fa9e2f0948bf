"""A student who is set `dual-simplex` questions, with the primal student's habits and layouts."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from functools import partial

from tests.student.script import Ceiling, Misconception, Remark, Rounds
from tests.student.tableau import misconceptions, short_cuts
from tests.student.tableau.arithmetic import RHS, least, put
from tests.student.tableau.dual_sitting import ceilings, dual_model, rough, sit
from tests.student.tableau.dual_working import dual_ratios, hopeless, negative_rows
from tests.student.tableau.families import drifting, valid
from tests.student.tableau.model import set_up
from tests.student.tableau.sitting import one_of, require
from tests.student.tableau.slips import slip
from tests.student.tableau.working import MOST_PIVOTS, Lapse, improving

SHARED_MISCONCEPTIONS = [
    "pivot-row-unscaled",
    "rows-added",
    "objective-not-updated",
    "rhs-not-updated",
    "z-sign-not-restored",
    "non-basic-nonzero",
    "row-label",
]


def _feasible_row_leaves(table, _):
    for row, cells in enumerate(table.rows):
        # Taking out a variable that has just entered would look like starting again.
        if cells[RHS] > 0 and table.basis[row] not in table.costs and dual_ratios(table, row):
            return row, least(dual_ratios(table, row))[0]
    return None


def _largest_ratio(table, row):
    found = dual_ratios(table, row)
    return (row, max(found, key=found.get)) if len(set(found.values())) > 1 else None


def _positive_pivot(table, row):
    columns = [column for column in table.non_basic if table.rows[row][column] > 0]
    return (row, columns[0]) if columns else None


def wrong_pivot(choose, sitting):
    first = sitting.random.choice([0, 0, 1, 1, 2])
    persists = choose is _largest_ratio and sitting.random.random() < 0.4
    at = range(first, MOST_PIVOTS if persists else first + 1)
    done = sitting.work(Lapse(at=at, choose=choose))
    require(done.lapses)
    return sitting.hand_in(done, Misconception(sitting.family))


def rhs_not_negated(sitting):
    data = sitting.problem.to_dict()
    require("=" not in data["rel"])
    given = ceilings(data)
    turned = [i for i, relation in enumerate(data["rel"]) if relation == ">=" and given[i][2]]
    row = one_of(sitting.random, turned)
    coefficients, relation, b = given[row]
    model = set_up(
        data, sitting.habits, sitting.random, put(given, row, (coefficients, relation, -b))
    )
    sitting = replace(sitting, model=model)
    return sitting.hand_in(sitting.work(), Misconception(sitting.family))


def stopped_early(sitting):
    """The objective row looks optimal, so the student stops with a variable still negative."""
    tables = sitting.work().tables
    places = [
        step
        for step, table in enumerate(tables)
        if table.pivot and any(each.pivot for each in tables[:step])
        if negative_rows(table) and not hopeless(table)
    ]
    step = one_of(sitting.random, places)
    last = replace(tables[step], pivot=None)
    text = sitting.text([*tables[:step], last], sitting.read_off(last))
    return sitting.script(text, Misconception(sitting.family))


def needing_a_dual_pivot(writer, sitting):
    first = sitting.with_habits(raw_table=False).work().tables[0]
    require(first.pivot and not improving(first, sitting.model) and not hopeless(first))
    return writer(sitting)


def first_tableau_only(copies, sitting):
    done = sitting.work()
    first = replace(done.tables[0], pivot=None)
    answer = sitting.random.choice([sitting.answer(done), sitting.read_off(first)])
    return sitting.script(sitting.text([first] * copies, answer), Ceiling(Fraction(2, 5)))


def first_and_last_only(sitting):
    done = sitting.work()
    first, last = done.tables[0], done.tables[-1]
    require(len(set(last.basis) - set(first.basis)) > 1)
    text = sitting.text([first, last], sitting.answer(done))
    return sitting.script(text, Remark("missing", loses_marks=True))


def copied_from_another(sitting):
    mine, theirs = sitting.problem.to_dict(), rough(sitting.random).to_dict()
    require(all(mine[key] == theirs[key] for key in ("rel", "signs")))
    # Order and sign are the student's to choose, so the sizes themselves must differ.
    require(3 * (_sizes(theirs) - _sizes(mine)).total() > _sizes(mine).total())
    other = replace(sitting, model=dual_model(theirs, sitting.habits, sitting.random))
    return other.hand_in(other.work(), Ceiling(Fraction(1, 5), review=True))


def _sizes(data):
    return Counter(
        abs(Fraction(value)) for row in (data["c"], data["b"], *data["A"]) for value in row
    )


def _faults():
    primal = misconceptions.misconceptions("simplex")
    return {
        "dual-leaving-not-negative": partial(wrong_pivot, _feasible_row_leaves),
        "dual-ratio-largest": partial(wrong_pivot, _largest_ratio),
        "dual-pivot-not-negative": partial(wrong_pivot, _positive_pivot),
        "rhs-not-negated": rhs_not_negated,
        "stopped-early": stopped_early,
        **{code: primal[code] for code in SHARED_MISCONCEPTIONS},
        "bare-answer": short_cuts.bare_answer,
        "first-tableau-only": partial(needing_a_dual_pivot, partial(first_tableau_only, 1)),
        "first-tableau-repeated": partial(needing_a_dual_pivot, partial(first_tableau_only, 3)),
        "first-and-last-only": partial(needing_a_dual_pivot, first_and_last_only),
        "skipped-tableau": short_cuts.skipped_tableau,
        "restart": short_cuts.restart,
        "copied-from-another": copied_from_another,
    }


def scripts(random):
    def family(count, name, writer, decimals=False):
        return count, partial(_write, name, writer, decimals)

    return Rounds(
        random,
        [
            family(14, "exact", valid),
            family(3, "rounded", valid, decimals=True),
            family(3, "drifting", drifting, decimals=True),
            family(14, "slip", slip),
            family(2, "slip-in-decimals", slip, decimals=True),
            *(family(1, *each) for each in _faults().items()),
        ],
    )


def _write(family, writer, decimals, random, attempt):
    return writer(sit(family, random, attempt, decimals))
