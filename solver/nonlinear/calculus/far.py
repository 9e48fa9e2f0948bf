"""Proofs of an optimum that look at the ends of the region, or at its logarithms."""

from collections.abc import Iterator
from typing import Any

import sympy

from solver.algebra.polynomial import polynomial_of
from solver.nonlinear.calculus import symbolic
from solver.nonlinear.calculus.candidates import Candidate
from solver.nonlinear.calculus.escapes import T, limit_along, stays_feasible
from solver.nonlinear.calculus.formulas import Undecided, names_of, sign
from solver.nonlinear.calculus.growth import is_coercive
from solver.nonlinear.calculus.setting import Setting, guards_of
from solver.nonlinear.calculus.signs import is_never_zero
from solver.nonlinear.calculus.systems import solve_system
from solver.nonlinear.problem import NonlinearProgram
from solver.nonlinear.trees import as_quotient


def least_at_ends(setting: Setting) -> Any:
    """The lowest value that the cost tends to far away or at a gap in the domain, if known."""
    if len(setting.names) > 1:
        if valley := _valley(setting):
            return least_at_ends(valley)
        return sympy.S.Zero if _fades(setting) else None
    ends = ends_of(setting, setting.names[0])
    if ends is None or setting.equations:
        return None
    least = sympy.oo
    for end in ends:
        curve = {symbolic.symbol(setting.names[0]): end}
        feasible = stays_feasible(setting, curve)
        limit = limit_along(setting.cost, curve) if feasible else None
        if feasible is None or (feasible and limit is None):
            return None
        least = sympy.Min(least, limit) if feasible else least
    return least


def ends_of(setting: Setting, name: str) -> list[Any] | None:
    """Paths to each infinity, and to each side of each point at which the domain breaks."""
    ends = [T, -T]
    for guard in setting.guards:
        formula = setting.formula(guard.tree)
        if names_of(formula) == {name}:
            solved = solve_system([formula], [name])
            if not solved.complete or not all(solved.solutions):
                return None
            roots = [symbolic.lifted(each[name]) for each in solved.solutions]
            ends += [root + side / T for root in roots for side in (1, -1)]
    return ends


def is_convex_in_logarithms(setting: Setting, best: Candidate) -> bool:
    """With x = exp(t), sums of positive multiples of products of powers are convex.

    So is minus the logarithm of one such product. The Lagrangian is tested in those terms.
    """
    point = dict(zip(setting.names, best.x, strict=True))
    if not all(setting.box[name][0] >= 0 and sign(x) > 0 for name, x in point.items()):
        return False
    try:
        cost = list(_coefficients(setting.cost))
        rows = [
            [
                setting.direction * limit.weight * size * c
                for c in _coefficients(limit.condition.gap)
            ]
            for limit, size in zip(setting.limits, best.multipliers, strict=True)
            if sign(size)
        ]
    except Undecided:
        return False
    # A constraint on one product is linear in t, whichever way it faces.
    return all(len(each) == 1 or all(sign(c) > 0 for c in each) for each in [cost, *rows])


def _coefficients(tree: Any) -> Iterator[Any]:
    """Of each term that is not a number. Every such term must be a product of powers."""
    formula = symbolic.from_tree(tree)
    positive = {each: sympy.Dummy(positive=True) for each in formula.free_symbols}
    for term in sympy.Add.make_args(sympy.expand(formula.xreplace(positive))):
        number, rest = term.as_independent(*positive.values(), as_Add=False)
        if rest != 1:
            if not all(b.is_Symbol and p.is_number for b, p in rest.as_powers_dict().items()):
                raise Undecided
            yield number


def _valley(setting: Setting) -> Setting | None:
    """The cost with one variable at its best, if it is a parabola in that one and opens upwards."""
    cost = symbolic.from_tree(setting.cost)
    for name in () if setting.guards or setting.limits else setting.names:
        x = symbolic.symbol(name)
        bend = sympy.expand(cost.diff(x, 2))
        if not bend.has(x) and bend.is_positive:
            floor = sympy.expand((cost - cost.diff(x) ** 2 / bend / 2).subs(x, 0))
            rest = tuple(each for each in setting.names if each != name)
            return Setting(NonlinearProgram("min", rest, symbolic.tree_of(floor)))
    return None


def _fades(setting: Setting) -> bool:
    """Whether the cost tends to zero far away, and wherever a positive variable does.

    Far away P exp(-Q) does so if Q is coercive, and P/Q if Q is of higher degree in all directions.
    """
    cost = symbolic.from_tree(setting.cost)
    if not all(is_never_zero(tree, setting.box) for tree, _ in guards_of(setting.cost)):
        return False
    for tree, relation in setting.guards:
        vanishes = isinstance(tree, str) and cost.subs(symbolic.symbol(tree), 0) == 0
        if relation != ">=" and not (vanishes or is_never_zero(tree, setting.box)):
            return False
    top, bottom = (polynomial_of(each) for each in as_quotient(setting.cost))
    if top is not None and bottom is not None:
        highest = bottom.part(bottom.degree)
        return top.degree < bottom.degree and is_coercive(highest, setting.names, {})
    pieces = sympy.Mul.make_args(sympy.factor(cost))
    exponent = sum((each.args[0] for each in pieces if isinstance(each, sympy.exp)), sympy.S.Zero)
    form = polynomial_of(symbolic.tree_of(-exponent))
    rest = all(isinstance(each, sympy.exp) or each.is_polynomial() for each in pieces)
    return rest and form is not None and is_coercive(form, setting.names, setting.box)
