"""Problems for the dual simplex method, each the dual of a clean simplex problem.

The two methods make the same pivots on transposed tableaux, so the number of pivots, the
denominators, the want of ties and the shortest route all carry over.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from math import ceil
from random import Random
from typing import Literal

from generator.linear.tableaux.clean_program import clean_program
from generator.linear.tableaux.confirming import meets
from generator.linear.tableaux.drafts import LARGEST_RHS
from generator.linear.tableaux.options import USUAL_DENOMINATOR, TableauOptions, slack_target
from generator.linear.tableaux.target import Target
from generator.search import search
from solver.errors import InputError
from solver.linear.problem import LinearProgram, linear_program
from solver.records import Sense
from solver.settings import setting

MOST_VARIABLES = 8
LEAST_RHS, USUAL_RHS = 5, 25
SPREADING_TRIES = 8
TRIAL_ATTEMPTS = 30


@dataclass(frozen=True)
class Options:
    variables: int | None = setting(
        None, "decision variables; 3 unless the pivots need more", (2, MOST_VARIABLES)
    )
    constraints: int | None = setting(None, "constraints; 3 unless the pivots need more", (2, 8))
    pivots: int | None = setting(
        None, "pivots when the most negative leaves, with no shorter route; usually 3", (1, 20)
    )
    max_denominator: int = setting(
        USUAL_DENOMINATOR, "the largest denominator in any tableau", (1, 1000)
    )
    sense: Sense = setting("min", "whether to minimise, or to maximise with negative costs")
    outcome: Literal["optimal", "infeasible"] = setting("optimal", "how the method ends")


def generate(random: Random, options: Options) -> LinearProgram:
    target = _transposed_target(options)
    refusal = _refusal(target)
    try:
        twin = search(_twins, random, target, limit=TRIAL_ATTEMPTS, refusal=refusal)
    except InputError:
        # The simplex generator's own refusal would have variables and constraints exchanged.
        raise InputError(refusal) from None
    return _dual_of(twin, options.sense)


def _transposed_target(options: Options) -> Target:
    most = options.variables or MOST_VARIABLES
    if options.pivots and options.pivots > most:
        remedy = ", or raise `variables`" if most < MOST_VARIABLES else ""
        raise InputError(
            f"No clean problem with {most} variables needs {options.pivots} dual pivots. "
            f"Lower `pivots` to {most}{remedy}."
        )
    return slack_target(
        TableauOptions(
            variables=options.constraints,
            constraints=options.variables,
            pivots=options.pivots,
            max_denominator=options.max_denominator,
            outcome="optimal" if options.outcome == "optimal" else "unbounded",
        )
    )


def _twins(random: Random, target: Target) -> Iterator[LinearProgram | None]:
    # With fewer pivots there are fewer values for a class's answers to differ in.
    largest = LARGEST_RHS if target.reach < 3 else USUAL_RHS
    while True:
        twin = clean_program(random, target)
        rows = random.sample(twin.constraints, len(twin.constraints))
        twin = replace(twin, constraints=tuple(rows))
        spread = (_with_spread_costs(random, twin, largest) for _ in range(SPREADING_TRIES))
        yield next((each for each in spread if meets(each, target)), None)


def _with_spread_costs(random: Random, twin: LinearProgram, largest: int) -> LinearProgram:
    """The costs become the right sides, and small ones would give a class few answers."""
    highest = max(twin.costs)
    factor = random.randint(LEAST_RHS, largest) / highest
    costs = []
    for j, cost in enumerate(twin.costs):
        if cost < 0 and all(row.coefficients[j] >= 0 for row in twin.constraints):
            # Left negative, it would give a constraint that every point meets.
            cost = highest / random.randint(2, 9)
        costs.append(Fraction(max(ceil(cost * factor), -largest)))
    return replace(twin, costs=tuple(costs))


def _dual_of(twin: LinearProgram, sense: Sense) -> LinearProgram:
    """A row with a negative right side is turned round, as a textbook would print it."""
    columns = zip(*(row.coefficients for row in twin.constraints), strict=True)
    costs = [row.rhs if sense == "min" else -row.rhs for row in twin.constraints]
    dual = linear_program(
        sense, costs, [(a, ">=", b) for a, b in zip(columns, twin.costs, strict=True)]
    )
    rows = tuple(row if row.rhs > 0 else row.negated() for row in dual.constraints)
    return replace(dual, constraints=rows)


def _refusal(twin: Target) -> str:
    variables, constraints, pivots = twin.constraints, twin.variables, twin.pivots
    crowded = min(variables, constraints) <= pivots
    needed = f"{pivots} dual pivots" if pivots > 1 else f"{pivots} dual pivot"
    remedies = ["lower `pivots`"] if pivots > 1 else []
    remedies.append(f"{'add' if crowded else 'use fewer'} `variables` or `constraints`")
    return (
        f"Clean problems with {variables} variables and {constraints} constraints that need "
        f"{needed}, with denominators up to {twin.max_denominator}, "
        f"are too rare or do not exist. {', '.join(remedies).capitalize()}, or raise "
        "`max_denominator`."
    )
