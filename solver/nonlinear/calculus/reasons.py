"""Why the best candidate is a global optimum. Each test is a proof, so failing one says nothing."""

import math
from dataclasses import replace
from fractions import Fraction
from itertools import product
from typing import Literal

from solver.algebra.polynomial import polynomial_of
from solver.exact import ONE, ZERO
from solver.linear.augmented import augment
from solver.linear.problem import REVERSED, linear_program
from solver.linear.two_phase import in_phases
from solver.nonlinear.calculus import formulas
from solver.nonlinear.calculus.bending import bends, is_convex_domain, is_convex_region
from solver.nonlinear.calculus.candidates import Candidate
from solver.nonlinear.calculus.growth import is_coercive
from solver.nonlinear.calculus.intervals import (
    NON_NEGATIVE,
    Box,
    Empty,
    is_finite,
    narrowed,
    span_of,
)
from solver.nonlinear.calculus.setting import Setting
from solver.nonlinear.calculus.signs import is_never_zero
from solver.nonlinear.trees import added, multiplied

Reason = Literal[
    "convex", "compact", "coercive", "reduced", "lagrangian", "bound", "level", "logarithms", "ends"
]

_MARGIN = Fraction(1, 10**20)
_MOST_SPLIT = 5


def is_convex(setting: Setting) -> bool:
    """A convex cost on a convex region, on which every Kuhn-Tucker point is optimal."""
    return is_convex_region(setting) and bends(setting.cost, 1, setting)


def has_convex_lagrangian(setting: Setting, best: Candidate) -> bool:
    """Then the point minimises the Lagrangian, which is no more than the cost where feasible."""
    if not all(map(formulas.has_formula, best.multipliers)):
        return False
    terms = [
        multiplied(formulas.tree_of(setting.direction * limit.weight * size), limit.condition.gap)
        for limit, size in zip(setting.limits, best.multipliers, strict=True)
    ]
    linear = tuple(each for each in setting.problem.constraints if each.is_linear)
    lagrangian = added(setting.cost, *terms)
    wider = Setting(replace(setting.problem, objective=lagrangian, constraints=linear))
    return is_convex_domain(wider) and bends(lagrangian, 1, wider)


def is_compact(setting: Setting) -> bool:
    """Whether the feasible region is closed and bounded."""
    return bool(setting.limits) and any(map(_is_compact, (setting, setting.reduced)))


def has_coercive_cost(setting: Setting) -> bool:
    """Whether the cost tends to infinity far away, on a closed region."""
    return any(
        (form := polynomial_of(each.cost)) is not None
        and _is_closed(each, each.box)
        and not all(map(is_finite, each.box.values()))
        and is_coercive(form, each.names, each.box)
        for each in (setting, setting.reduced)
    )


def least_cost(setting: Setting) -> Fraction | None:
    """A number that the cost plainly never goes below."""
    lows = [span_of(each.cost, each.box)[0] for each in (setting, setting.reduced)]
    return max((low for low in lows if isinstance(low, Fraction)), default=None)


def has_compact_level(setting: Setting, best: Candidate) -> bool:
    """Whether the feasible points that are as good as this one form a closed, bounded set."""
    level = setting.direction * formulas.approximation(best.value) + _MARGIN
    return any(_is_enclosed(each, level) for each in (setting, setting.reduced))


def _is_enclosed(setting: Setting, level: Fraction) -> bool:
    conditions = [*setting.conditions, (setting.cost, (-math.inf, level))]
    split = setting.names[:_MOST_SPLIT]
    for halves in product((NON_NEGATIVE, (-math.inf, ZERO)), repeat=len(split)):
        try:
            box = narrowed(setting.box, [*zip(split, halves, strict=True), *conditions])
            if not (all(map(is_finite, box.values())) and _is_closed(setting, box)):
                return False
        except Empty:
            continue
    return True


def _is_closed(setting: Setting, box: Box) -> bool:
    """No open condition of the domain is anywhere near failing in the box."""
    return all(is_never_zero(tree, box) for tree, relation in setting.guards if relation != ">=")


def _is_compact(setting: Setting) -> bool:
    box = setting.box
    loose = {name for name in setting.names if not is_finite(box[name])}
    for limit in setting.limits:
        form = limit.condition.polynomial
        sides = [-limit.side] if limit.side else [1, -1]
        if form and any(is_coercive(side * form, (), box) for side in sides):
            loose -= form.variables
    return _is_closed(setting, box) and all(_is_held(setting, name) for name in sorted(loose))


def _is_held(setting: Setting, name: str) -> bool:
    """Whether the linear constraints alone keep a variable between two bounds."""
    rows = [
        (map(form.coefficient, setting.names), relation, -form.coefficient())
        for each in setting.limits
        for relation in REVERSED
        if relation == each.condition.relation
        and (form := each.condition.polynomial)
        and form.degree == 1
    ]
    if len(rows) < 2:
        return False
    costs = [ONE if each == name else ZERO for each in setting.names]
    highest = linear_program("max", costs, rows, ["free"] * len(costs))
    return all(
        in_phases(augment(each), "two-phase", "largest").status != "unbounded"
        for each in (highest, replace(highest, sense="min"))
    )
