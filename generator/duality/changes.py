"""Likely changes to a solved programme, in whole numbers of the size of its own."""

from fractions import Fraction
from itertools import count
from math import ceil
from random import Random
from typing import Literal

from generator.drawing import whole_numbers
from generator.linear.tableaux.target import Outcome
from solver.algebra.matrices import dot
from solver.duality.changes import (
    Change,
    NewColumn,
    NewConstraint,
    NewCosts,
    NewRhs,
    NewVariable,
    Numbers,
    sides_of,
)
from solver.duality.optimum import Optimum
from solver.linear.problem import Constraint

ChangeName = Literal["none", "rhs", "costs", "column", "basic-column", "constraint", "variable"]

USUAL_ENTRY = 4


def draw_change(
    random: Random, old: Optimum, name: ChangeName, pivots: int, outcome: Outcome
) -> Change | None:
    """Data move further when more pivots are wanted. None if no column is of the sort named."""
    problem = old.problem
    if name == "rhs":
        sides = list(_moved(random, sides_of(problem), pivots))
        if outcome == "infeasible":
            sides[random.randrange(len(sides))] = Fraction(-random.randint(1, 9))
        return NewRhs(tuple(sides))
    if name == "costs":
        return NewCosts(_moved(random, problem.costs, pivots))
    if name == "constraint":
        return NewConstraint(_row_near(random, old, pivots, outcome))
    least = -3 if outcome == "unbounded" else 0
    # A column gains by using less of a ceiling, and by giving more towards a floor.
    tops = (
        max(USUAL_ENTRY, ceil(max(row.coefficients))) * (1 if row.relation == "<=" else 2)
        for row in problem.constraints
    )
    entries = tuple(Fraction(random.randint(least, top)) for top in tops)
    if name == "variable":
        cost = random.randint(1, int(max(map(abs, problem.costs))) + 3)
        sign = 1 if max(problem.costs) > 0 else -1
        numbered = (f"x{k}" for k in count(len(problem.variables) + 1))
        variable = next(each for each in numbered if each not in problem.variables)
        return NewVariable(variable, Fraction(cost * sign), entries)
    columns = (old.form.columns[j] for j in old.tableau.basis)
    basic = {each.source for each in columns if each.role == "decision"}
    fitting = [j for j in range(len(problem.variables)) if (j in basic) == (name == "basic-column")]
    return NewColumn(random.choice(fitting), entries) if fitting else None


def _moved(random: Random, numbers: Numbers, pivots: int) -> Numbers:
    """Each keeps its sign, and a large round number stays round."""
    moved = []
    for number in numbers:
        unit = 1
        while abs(number) >= 200 * unit and not number % (10 * unit):
            unit *= 10
        reach = int(abs(number) / unit * (1 + 2 * pivots) / 4) + 2
        new = number + unit * random.randint(-reach, reach)
        moved.append(new if new * number > 0 else number)
    return tuple(moved)


def _row_near(random: Random, old: Optimum, pivots: int, outcome: Outcome) -> Constraint:
    """Its right side is near its value at the optimum, so one cannot tell at a glance."""
    entries = whole_numbers(random, len(old.problem.variables), 0, USUAL_ENTRY)
    value = int(dot(entries, old.form.original(old.tableau.point())))
    reach = abs(value) * (1 + pivots) // 4 + 3
    side = Fraction(max(1, value + random.randint(-reach, reach)))
    floor = outcome == "infeasible" or random.randrange(3) == 0
    return Constraint(entries, ">=" if floor else "<=", side)
