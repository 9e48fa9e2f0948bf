"""Problems that need a set number of Gomory cuts, with small fractions in every tableau."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from random import Random
from typing import Literal

from generator.integer.drafts import Outcome, Shape, draft, has_outcome
from generator.search import search
from solver.errors import InputError
from solver.integer.cutting import Cutting, after, legal_cuts
from solver.integer.gomory import Instructions, relaxation_of, solve
from solver.linear.dual_pivoting import least_ratio_columns
from solver.linear.problem import LinearProgram
from solver.linear.steps import TableauStep
from solver.linear.tableau import Tableau
from solver.records import Sense
from solver.settings import setting

TRIAL_ATTEMPTS = 9000


@dataclass(frozen=True)
class Options:
    integers: Literal["pure", "mixed"] = setting("pure", "whether all the variables must be whole")
    cuts: int | None = setting(
        None, "cuts by the largest fraction, with no shorter route; 2 if pure, 1 if mixed", (1, 4)
    )
    variables: int | None = setting(
        None, "decision variables; 2, or 3 for several mixed cuts", (2, 4)
    )
    constraints: int | None = setting(None, "constraints; 2, or 3 if infeasible", (2, 4))
    pivots: int | None = setting(None, "pivots that the relaxation takes; any unless set", (1, 6))
    max_denominator: int = setting(6, "the largest denominator in any tableau", (2, 1000))
    sense: Sense = setting("max", "whether to maximise or minimise")
    outcome: Outcome = setting("optimal", "how the method ends")


def generate(random: Random, options: Options) -> LinearProgram:
    cuts = options.cuts or (2 if options.integers == "pure" else 1)
    variables = options.variables or (3 if options.integers == "mixed" and cuts > 1 else 2)
    constraints = options.constraints or (3 if options.outcome == "infeasible" else 2)
    if options.outcome == "infeasible" and constraints < 3:
        raise InputError("An infeasible problem needs 3 or more `constraints`.")
    shape = Shape(
        variables,
        constraints,
        options.integers,
        options.sense,
        options.outcome,
        options.max_denominator,
    )
    easier = "ask for fewer `cuts`" if cuts > 1 else "change the size"
    needed = f"{cuts} cuts" if cuts > 1 else f"{cuts} cut"
    refusal = (
        f"Clean {options.integers} problems with {variables} variables and {constraints} "
        f"constraints that need {needed}, with denominators up to {options.max_denominator}, "
        "are too rare or do not exist. Raise `max_denominator`, or "
        f"{'leave out `pivots`' if options.pivots else easier}."
    )
    wanted = (shape, cuts, options.pivots)
    return search(_attempts, random, wanted, limit=TRIAL_ATTEMPTS, refusal=refusal)


def _attempts(
    random: Random, wanted: tuple[Shape, int, int | None]
) -> Iterator[LinearProgram | None]:
    while True:
        problem = draft(random, wanted[0])
        yield problem if problem and _will_do(problem, *wanted) else None


def _will_do(problem: LinearProgram, shape: Shape, cuts: int, pivots: int | None) -> bool:
    relaxation = relaxation_of(problem)
    steps = relaxation.steps_of(TableauStep)
    final, most = relaxation.final, shape.max_denominator
    if final is None or pivots not in (None, sum(step.pivot is not None for step in steps)):
        return False
    if not _is_plain(final) or not _are_clean((step.tableau for step in steps), most):
        return False
    start = state = Cutting.start(relaxation.form, final)
    # With no negative entry in its row, a mixed cut has nothing of its own to show.
    if shape.integers == "mixed" and all(min(c.source.entries) >= 0 for c in legal_cuts(start)):
        return False
    for _ in range(cuts):
        if state.finished:
            return False
        state = after(state, next(legal_cuts(state)))
        route = state.rounds[-1].route
        tied = any(
            len(least_ratio_columns(t, p.row)) > 1
            for t, p in zip(route.tableaux, route.pivots, strict=False)
        )
        if len(route.pivots) > 2 or not _are_clean(route.tableaux, most):
            return False
        if tied and shape.outcome == "optimal":
            return False
    return (
        state.finished
        and not _can_end_within(start, cuts - 1)
        and has_outcome(solve(problem, Instructions()), shape.outcome)
    )


def _is_plain(final: Tableau) -> bool:
    """The relaxation has one optimum, at a corner that is not degenerate."""
    zeros = final.objective[-1].numerators[:-1].count(0)
    return zeros == len(final.basis) and all(row.numerators[-1] for row in final.rows)


def _are_clean(tableaux: Iterable[Tableau], most: int) -> bool:
    rows = (row for tableau in tableaux for row in (*tableau.rows, *tableau.objective))
    return all(
        row.denominator <= most or all(a.denominator <= most for a in row.fractions())
        for row in rows
    )


def _can_end_within(state: Cutting, cuts: int) -> bool:
    return state.finished or (
        cuts > 0 and any(_can_end_within(after(state, cut), cuts - 1) for cut in legal_cuts(state))
    )
