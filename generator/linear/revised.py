"""Problems for the revised simplex method, and single updates of an inverse."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from random import Random
from typing import Literal

from generator.linear.tableaux.clean_program import clean_program
from generator.linear.tableaux.options import (
    USUAL_DENOMINATOR,
    USUAL_SIZE,
    TableauOptions,
    artificial_target,
    slack_target,
)
from generator.search import search
from solver.algebra.matrices import determinant, times
from solver.linear.bases.updating import InverseUpdate
from solver.linear.problem import LinearProgram
from solver.settings import setting


@dataclass(frozen=True)
class Options(TableauOptions):
    phases: int | None = setting(
        None, "2 for mixed relations, which need a Phase I; 1 unless infeasible", (1, 2)
    )
    task: Literal["solve", "update"] = setting(
        "solve", "solve a programme, or update one inverse of order `constraints`"
    )


def generate(random: Random, options: Options) -> LinearProgram | InverseUpdate:
    if options.task == "update":
        wanted = options.constraints or USUAL_SIZE, options.max_denominator or USUAL_DENOMINATOR
        refusal = "Such updates are too rare. Lower `constraints`, or raise `max_denominator`."
        return search(_updates, random, wanted, limit=2000, refusal=refusal)
    return phased_program(random, options, options.phases)


def phased_program(random: Random, options: TableauOptions, phases: int | None) -> LinearProgram:
    two = phases == 2 or (phases is None and options.outcome == "infeasible")
    return clean_program(random, artificial_target(options) if two else slack_target(options))


def _updates(random: Random, wanted: tuple[int, int]) -> Iterator[InverseUpdate | None]:
    size, bound = wanted
    while True:
        *inverse, column = (
            tuple(Fraction(random.randint(-2, 3)) for _ in range(size)) for _ in range(size + 1)
        )
        update = InverseUpdate(tuple(inverse), column, random.randrange(size))
        y = times(update.inverse, column)
        clean = all(y) and min(2, bound) <= y[update.row] <= bound and y != column
        yield update if clean and determinant(update.inverse) else None
