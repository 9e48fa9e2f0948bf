"""Likely integer programmes: a corner with small fractions, and costs that seek it."""

from dataclasses import dataclass, replace
from fractions import Fraction
from math import gcd
from random import Random
from typing import Literal

from solver.algebra.matrices import by_cofactors, dot
from solver.integer.optima import IntegerSolution
from solver.integer.relaxation import relax, restricted
from solver.linear.problem import Constraint, LinearProgram, Relation, linear_program
from solver.records import Sense

Integers = Literal["pure", "mixed", "binary"]
Outcome = Literal["optimal", "multiple", "infeasible"]

LARGEST_VALUE = 9
BLOCK_TRIES = 60


@dataclass(frozen=True)
class Shape:
    variables: int
    constraints: int
    integers: Integers
    sense: Sense
    outcome: Outcome
    max_denominator: int


def draft(random: Random, shape: Shape) -> LinearProgram | None:
    sliced = shape.outcome == "infeasible"
    make = _knapsack if shape.integers == "binary" else _cornered
    problem = make(random, replace(shape, constraints=shape.constraints - sliced))
    if problem is None:
        return None
    whole = problem.variables
    if shape.integers == "mixed":
        whole = tuple(random.sample(whole, random.randint(len(whole) // 2, len(whole) - 1)))
    problem = replace(problem, integer=frozenset(whole))
    return _sliced(random, problem, shape) if sliced else problem


def has_outcome(solution: IntegerSolution, outcome: Outcome) -> bool:
    """An optimum at the origin, or one that repeats by chance, makes a poor exercise."""
    if outcome == "infeasible":
        return solution.status == "infeasible"
    return any(solution.point) and solution.unique is (outcome == "optimal")


def _cornered(random: Random, shape: Shape) -> LinearProgram | None:
    width, size = shape.variables, min(shape.variables, shape.constraints)
    top = min(max(shape.max_denominator, 3), 9 if size < 3 else 4)
    entries = [-2, -1, *[0] * (size - 2) * 3, *[*range(1, top + 1)] * 2]
    for _ in range(BLOCK_TRIES):
        rows = [random.choices(entries, k=width) for _ in range(shape.constraints)]
        if 2 <= abs(by_cofactors([row[:size] for row in rows[:size]])) <= shape.max_denominator * 2:
            break
    else:
        return None
    sign = 1 if shape.sense == "max" else -1
    near = [random.randint(0, LARGEST_VALUE) if j < size else 0 for j in range(width)]
    sides = [
        sum(a * x for a, x in zip(row, near, strict=True))
        + random.randint(0, top)
        + sign * (i >= size) * random.randint(1, top)
        for i, row in enumerate(rows)
    ]
    weights = [random.uniform(0.3, 3) for _ in range(size)]
    costs = [
        round(sum(w * row[j] for w, row in zip(weights, rows, strict=False)))
        - sign * (j >= size) * random.randint(1, 2)
        for j in range(width)
    ]
    plain = all(
        gcd(*row, b) == 1 and sum(map(bool, row)) > 1 and max(row) > 0
        for row, b in zip(rows, sides, strict=True)
    )
    if not plain or min(*costs, *sides) < 1:
        return None
    order = random.sample(range(width), width)
    relation: Relation = "<=" if sign > 0 else ">="
    constraints = [
        ([row[j] for j in order], relation, b) for row, b in zip(rows, sides, strict=True)
    ]
    random.shuffle(constraints)
    return linear_program(shape.sense, [costs[j] for j in order], constraints)


def _knapsack(random: Random, shape: Shape) -> LinearProgram | None:
    width = shape.variables
    top = min(max(shape.max_denominator, 3), 12 if shape.constraints == 1 else 5)
    relation: Relation = "<=" if shape.sense == "max" else ">="
    weights = [[random.randint(1, top) for _ in range(width)] for _ in range(shape.constraints)]
    rows = [(row, relation, random.randint(max(row), max(sum(row) - 2, *row))) for row in weights]
    costs = [
        random.randint(sum(column), 4 * sum(column) + 4) for column in zip(*weights, strict=True)
    ]
    ceilings: list[tuple[list[int], Relation, int]] = [
        ([int(k == j) for k in range(width)], "<=", 1) for j in range(width)
    ]
    return linear_program(shape.sense, costs, [*rows, *ceilings])


def _sliced(random: Random, problem: LinearProgram, shape: Shape) -> LinearProgram | None:
    """With one more constraint, which keeps only a sliver of the region round its best corner."""
    corner = relax(problem)
    if corner.status != "optimal":
        return None
    rows = [row.coefficients for row in problem.constraints[: shape.constraints - 1]]
    entries = tuple(
        sum(column, Fraction(random.randint(-1, 1))) for column in zip(*rows, strict=True)
    )
    level = dot(entries, corner.point)
    if not level % 1 or level < 1:
        return None
    below = level - level % 1
    row = (
        Constraint(entries, ">=", below)
        if shape.sense == "max"
        else Constraint(entries, "<=", below + 1)
    )
    own, ceilings = problem.constraints[: len(rows)], problem.constraints[len(rows) :]
    return restricted(replace(problem, constraints=own), [row, *ceilings])
