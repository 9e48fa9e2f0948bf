"""A linear programme that meets a target: bred in batches, then confirmed exactly."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from random import Random

from generator.breeding import Genes, Numbers, generations
from generator.linear.tableaux.confirming import first_tableau, meets
from generator.linear.tableaux.drafts import Plan, decode, draw_plan, program
from generator.linear.tableaux.faults import faults
from generator.linear.tableaux.target import Target
from generator.search import search
from solver.linear.pivoting import follow
from solver.linear.problem import LinearProgram

# Roughly two seconds of work, in the units of `_effort`.
TRIAL_EFFORT = 330_000


def clean_program(random: Random, target: Target) -> LinearProgram:
    limit = TRIAL_EFFORT // _effort(target)
    return search(attempts, random, target, limit=limit, refusal=_refusal(target))


def attempts(random: Random, target: Target) -> Iterator[LinearProgram | None]:
    """For ever, a find or None for each batch. Finds close together may be much alike."""
    while True:
        plan = draw_plan(random, target)
        for genes in generations(random, plan.length, partial(_faults, plan)):
            yield _confirmed(plan, genes[:, :1]) if genes.size else None


def _confirmed(plan: Plan, genes: Genes) -> LinearProgram | None:
    problem = program(plan, decode(plan, genes), 0)
    if meets(problem, plan.target):
        return problem
    if plan.target.feature and meets(renumbered := _in_entering_order(problem), plan.target):
        return renumbered
    return None


def _faults(plan: Plan, genes: Genes) -> Numbers:
    return faults(plan, decode(plan, genes))


def _in_entering_order(problem: LinearProgram) -> LinearProgram:
    """With the variables renumbered, so that Bland's rule keeps close to the clean route."""
    count = len(problem.variables)
    entering = [pivot.column for pivot in follow(first_tableau(problem), "largest").pivots]
    order = [j for j in dict.fromkeys([*entering, *range(count)]) if j < count]
    rows = tuple(
        replace(row, coefficients=tuple(row.coefficients[j] for j in order))
        for row in problem.constraints
    )
    return replace(problem, costs=tuple(problem.costs[j] for j in order), constraints=rows)


def _effort(target: Target) -> int:
    """What one batch costs, compared with another target's."""
    cells = (target.constraints + 2) * (target.variables + target.constraints + 1)
    routes = 2 if target.feature else 1
    return 100 + routes * (target.pivots + 1) * (30 + cells // 2)


def _refusal(target: Target) -> str:
    needed = f"{target.pivots} pivots" if target.pivots > 1 else f"{target.pivots} pivot"
    remedies = ["lower `pivots`"] if target.pivots > 1 else []
    if target.variables <= target.pivots or target.constraints <= target.pivots:
        remedies.append("add `variables` or `constraints`")
    else:
        remedies.append("use fewer `variables` or `constraints`")
    if target.outcome != "optimal":
        remedies.append("change `outcome`")
    return (
        f"Clean problems with {target.variables} variables and {target.constraints} constraints "
        f"that need {needed}, with denominators up to "
        f"{target.max_denominator}, are too rare or do not exist. "
        f"{', '.join(remedies).capitalize()}, or raise `max_denominator`."
    )
