"""The clean solved problems that post-optimal questions start from."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice
from random import Random
from typing import Generic, TypeVar

from generator.linear.tableaux.clean_program import clean_program
from generator.linear.tableaux.cleanliness import is_degenerate, largest_denominator
from generator.linear.tableaux.options import USUAL_DENOMINATOR, TableauOptions, slack_target
from generator.linear.tableaux.target import Target
from solver.duality.optimum import Optimum, optimum_of
from solver.errors import InputError
from solver.linear.augmented import augment
from solver.linear.pivoting import climb
from solver.linear.problem import LinearProgram
from solver.records import Sense
from solver.settings import setting

P = TypeVar("P")

TRIES_PER_PROBLEM = 40
TRIES_FOR_A_GIVEN_PROBLEM = 400


@dataclass(frozen=True)
class Candidate(Generic[P]):
    """A problem whose working has the wanted length and ending. Ties and the like are blemishes."""

    problem: P
    blemishes: int
    denominator: int

    def is_clean(self, max_denominator: int) -> bool:
        return not self.blemishes and self.denominator <= max_denominator


@dataclass(frozen=True)
class SolvedOptions:
    variables: int = setting(3, "decision variables", (2, 6))
    constraints: int = setting(3, "constraints", (2, 6))
    max_denominator: int = setting(
        USUAL_DENOMINATOR, "the largest denominator in any tableau or critical value", (1, 1000)
    )
    sense: Sense = setting("max", "whether to maximise or minimise")

    def target(self, *, spare_variable: bool = False) -> Target:
        """About two thirds of the basis are decision variables, so every kind of column shows."""
        basic = min(max(2, 2 * self.constraints // 3), self.variables - spare_variable, 3)
        wanted = TableauOptions(
            self.variables, self.constraints, basic, self.max_denominator, self.sense
        )
        return slack_target(wanted)


def clean_optimum(random: Random, target: Target) -> Optimum:
    try:
        problem = clean_program(random, target)
    except InputError:
        raise InputError(
            f"Clean problems with {target.variables} variables and {target.constraints} "
            "constraints are too rare. Use fewer `variables` or `constraints`, or raise "
            "`max_denominator`."
        ) from None
    form = augment(problem)
    return Optimum(problem, frozenset(), form, climb(form.tableau(form.costs())).last)


def open_optimum(random: Random, target: Target) -> Optimum:
    """Of a problem whose region has no end, so that other costs can make it unbounded."""
    while True:
        endless = clean_optimum(random, replace(target, outcome="unbounded")).problem
        for _ in range(TRIES_PER_PROBLEM):
            costs = tuple(cost + random.randint(-6, 6) for cost in endless.costs)
            old = optimum_of(replace(endless, costs=costs), "parametric") if all(costs) else None
            if old and old.tableau.value and not is_degenerate(old.tableau):
                return old


def given_optimum(program: LinearProgram, kind: str) -> Optimum:
    old = optimum_of(program, kind) if program.constraints else None
    if old is None:
        raise InputError(f"`{kind}` starts from a problem that has constraints and an optimum.")
    return old


def reachable_denominator(old: Optimum, wanted: int) -> int:
    """Working cannot be cleaner than the tableau that it starts from."""
    return max(wanted, largest_denominator([old.tableau]))


def cleanest(candidates: Iterator[Candidate[P] | None], max_denominator: int) -> P | None:
    """The first that is clean. A given problem may allow none, and then the nearest will do."""
    seen = []
    for each in filter(None, islice(candidates, TRIES_FOR_A_GIVEN_PROBLEM)):
        if each.is_clean(max_denominator):
            return each.problem
        seen.append(each)
    return min(seen, key=lambda each: (each.blemishes, each.denominator)).problem if seen else None


def effort_limit(options: SolvedOptions) -> int:
    """Tries that take about two seconds."""
    return 60_000 // ((options.variables + options.constraints) * options.constraints)
