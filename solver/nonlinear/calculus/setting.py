"""A programme made ready for calculus: its formulas, its domain and its Lagrangian."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple

from solver.algebra.polynomial import polynomial_of
from solver.exact import ZERO
from solver.nonlinear.calculus import formulas
from solver.nonlinear.calculus.formulas import Formula, Grid, Number
from solver.nonlinear.calculus.intervals import (
    ANYTHING,
    NON_NEGATIVE,
    Box,
    Span,
    exponent_of,
    narrowed,
)
from solver.nonlinear.calculus.systems import isolated
from solver.nonlinear.problem import Condition, NonlinearProgram
from solver.nonlinear.trees import added, negative, replaced, subtrees
from solver.syntax.expression import Expression, is_constant

_SPANS: dict[str, Span] = {"<=": (-math.inf, ZERO), ">=": NON_NEGATIVE, "=": (ZERO, ZERO)}
SIDES = {"<=": -1, "<": -1, "=": 0, ">=": 1, ">": 1}


class Guard(NamedTuple):
    """A condition of the domain, on a tree against zero. `>=` is the edge of a root."""

    tree: Expression
    relation: Literal[">", ">=", "!="]


@dataclass(frozen=True)
class Limit:
    """A constraint with a multiplier. The Lagrangian has `weight * multiplier * gap`."""

    condition: Condition
    gap: Formula
    multiplier: str
    weight: int

    @property
    def side(self) -> int:
        """The sign that the gap may take."""
        return SIDES[self.condition.relation]


@dataclass(frozen=True)
class Setting:
    """The multiplier of an inequality is never negative at an optimum.

    That of an equation has `equation_weight`. `stated` are someone else's stationarity equations.
    """

    problem: NonlinearProgram
    equation_weight: int = -1
    stated: tuple[Expression, ...] = ()
    weighs_inequalities: bool = True

    @property
    def names(self) -> tuple[str, ...]:
        return self.problem.variables

    @property
    def direction(self) -> int:
        """What the objective is multiplied by to make the problem a minimum."""
        return -1 if self.problem.sense == "max" else 1

    @cached_property
    def cost(self) -> Expression:
        """The objective that is to be made small."""
        return self.problem.objective if self.direction > 0 else negative(self.problem.objective)

    @cached_property
    def is_polynomial(self) -> bool:
        trees = [self.problem.objective, *self.stated, *(c.gap for c in self.problem.constraints)]
        return all(polynomial_of(tree) is not None for tree in trees)

    def formula(self, tree: Expression) -> Formula:
        return polynomial_of(tree) if self.is_polynomial else formulas.symbolic().from_tree(tree)

    @cached_property
    def objective(self) -> Formula:
        return self.formula(self.problem.objective)

    @cached_property
    def limits(self) -> tuple[Limit, ...]:
        closed = [each for each in self.problem.constraints if not each.is_strict]
        stem = next(s for s in "λμνη" if not any(name.startswith(s) for name in self.names))
        return tuple(
            Limit(
                each,
                self.formula(each.gap),
                f"{stem}{number}" if len(closed) > 1 else stem,
                -self.direction * SIDES[each.relation] or self.equation_weight,
            )
            for number, each in enumerate(closed, 1)
        )

    @cached_property
    def equations(self) -> tuple[int, ...]:
        return tuple(place for place, limit in enumerate(self.limits) if not limit.side)

    @cached_property
    def weighed(self) -> dict[int, Limit]:
        """Those in the Lagrangian. With no direction, inequalities only mark out the region."""
        every = self.weighs_inequalities and self.problem.sense != "classify"
        return {place: each for place, each in enumerate(self.limits) if every or not each.side}

    @cached_property
    def lagrangian(self) -> Formula:
        terms = (
            each.weight * self.formula(each.multiplier) * each.gap for each in self.weighed.values()
        )
        return sum(terms, self.objective)

    @cached_property
    def gradient(self) -> tuple[Formula, ...]:
        """Of the Lagrangian, in the variables."""
        stated = tuple(map(self.formula, self.stated))
        return stated or tuple(formulas.derivative(self.lagrangian, name) for name in self.names)

    @cached_property
    def hessian(self) -> Grid:
        return tuple(tuple(formulas.derivative(g, n) for n in self.names) for g in self.gradient)

    @cached_property
    def jacobian(self) -> Grid:
        return tuple(tuple(formulas.derivative(e.gap, n) for n in self.names) for e in self.limits)

    @cached_property
    def guards(self) -> tuple[Guard, ...]:
        """Inner conditions come first, so that each can be worked out if those before it hold."""
        trees = [self.problem.objective, *(each.gap for each in self.problem.constraints)]
        natural = [guard for tree in trees for guard in guards_of(tree)]
        strict = [
            Guard(added(c.left, negative(c.right)) if c.relation == ">" else negative(c.gap), ">")
            for c in self.problem.constraints
            if c.is_strict
        ]
        return tuple(dict.fromkeys([*natural, *strict]))

    @cached_property
    def conditions(self) -> tuple[tuple[Expression, Span], ...]:
        """Closed conditions that every feasible point meets."""
        rows = [(each.condition.gap, _SPANS[each.condition.relation]) for each in self.limits]
        return (*rows, *((g.tree, NON_NEGATIVE) for g in self.guards if g.relation != "!="))

    @cached_property
    def box(self) -> Box:
        """It holds the feasible region. This raises `Empty` if that plainly has no point."""
        return narrowed(dict.fromkeys(self.names, ANYTHING), self.conditions)

    @cached_property
    def reduced(self) -> Setting:
        """The same problem without the variables that equations give outright."""
        for each in self.problem.constraints:
            form = each.polynomial
            if each.relation == "=" and form and (found := isolated([form], self.names[::-1])):
                value = {found[0]: found[1].tree()}
                rest = tuple(
                    Condition(replaced(c.left, value), c.relation, replaced(c.right, value))
                    for c in self.problem.constraints
                    if c != each
                )
                names = tuple(name for name in self.names if name not in value)
                objective = replaced(self.problem.objective, value)
                smaller = replace(
                    self.problem, variables=names, objective=objective, constraints=rest
                )
                return Setting(smaller).reduced if names else self
        return self

    def place(self, point: Mapping[str, Number]) -> Literal["inside", "edge", "outside"]:
        """Whether a point is in the domain, and whether the formulas are smooth there."""
        on_edge = False
        for tree, relation in self.guards:
            side = formulas.sign(formulas.at(self.formula(tree), point))
            if (side < 0 and relation != "!=") or (side == 0 and relation != ">="):
                return "outside"
            on_edge |= side == 0
        return "edge" if on_edge else "inside"

    def broken(self, point: Mapping[str, Number]) -> int | None:
        """The first constraint that a point of the domain does not meet."""
        for place, limit in enumerate(self.limits):
            if formulas.sign(formulas.at(limit.gap, point)) not in (0, limit.side):
                return place
        return None


def guards_of(tree: Expression) -> Iterator[Guard]:
    for each in reversed(list(subtrees(tree))):
        base, last = each.operands[0], each.operands[-1]
        if each.operator == "/" and not is_constant(last):
            yield Guard(last, "!=")
        elif each.operator in ("log", "^", "sqrt") and not is_constant(base):
            power = None if each.operator == "log" else exponent_of(each)
            if power is None or power.denominator > 1:
                yield Guard(base, ">=" if power and power > 0 else ">")
            elif power < 0:
                yield Guard(base, "!=")
