"""The mix of scripts that a class hands in for a tableau question."""

from functools import partial

from tests.student.script import Rounds, Valid
from tests.student.tableau.arithmetic import least, pivoted, ratios
from tests.student.tableau.misconceptions import misconceptions
from tests.student.tableau.short_cuts import short_cuts
from tests.student.tableau.sitting import one_of, require, sit
from tests.student.tableau.slips import slip
from tests.student.tableau.working import artificial_remains


def valid(sitting):
    return sitting.hand_in(sitting.work(), Valid())


def drifting(sitting):
    """Computes onward from rounded values, which must not have changed any decision."""
    exact = sitting.work()
    sitting = sitting.with_habits(drifts=True)
    done = sitting.work()
    require((done.route, done.ending) == (exact.route, exact.ending))
    require(done.tables != exact.tables)
    return sitting.hand_in(done, Valid())


def second_optimum(sitting):
    done, model = sitting.work(), sitting.model
    last, answer = done.tables[-1], sitting.answer(done)
    require(done.ending == "optimal")
    level = [c for c in last.non_basic if not last.objective[c] and c not in model.artificials]
    column = one_of(sitting.random, level)
    other = pivoted(last, one_of(sitting.random, least(ratios(last, column))), column)
    values, spelling = sitting.read_off(other).values, sitting.habits.spelling
    require(values != answer.values and not artificial_remains(other, model))
    also = ", ".join(f"{spelling.name(x)} = {spelling.number(v)}" for x, v in values.items())
    also = f"${also}$" if spelling.latex else also
    return sitting.script(f"{sitting.text([*done.tables, other], answer)}Also: {also}\n", Valid())


def scripts_for(kind, random):
    def family(count, name, writer, decimals=False):
        return count, partial(_write, kind, name, writer, decimals)

    return Rounds(
        random,
        [
            family(17, "exact", valid),
            family(4, "rounded", valid, decimals=True),
            family(4, "drifting", drifting, decimals=True),
            family(1, "second-optimum", second_optimum),
            family(17, "slip", slip),
            family(3, "slip-in-decimals", slip, decimals=True),
            *(family(1, *each) for each in (misconceptions(kind) | short_cuts(kind)).items()),
        ],
    )


def _write(kind, family, writer, decimals, random, attempt):
    return writer(sit(kind, family, random, attempt, decimals))
