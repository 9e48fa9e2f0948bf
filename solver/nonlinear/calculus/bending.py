"""Proofs that a function or a region is convex."""

from dataclasses import replace
from fractions import Fraction
from itertools import islice

from solver.algebra import minors
from solver.algebra.polynomial import polynomial_of
from solver.nonlinear.calculus import formulas
from solver.nonlinear.calculus.formulas import Grid
from solver.nonlinear.calculus.intervals import exponent_of
from solver.nonlinear.calculus.setting import Setting, guards_of
from solver.nonlinear.calculus.signs import factors_in, is_never_zero, is_non_negative, side_of
from solver.nonlinear.calculus.witnesses import QUICK_TRIALS, open_sides, trial_points, witnesses
from solver.nonlinear.trees import added
from solver.syntax.expression import Expression, Operation, is_constant, names_in


def bends(tree: Expression, side: int, region: Setting) -> bool:
    """Whether the tree is proved convex (side 1) or concave (-1) on a convex region."""
    form = polynomial_of(tree)
    if form is not None and form.degree <= 2:
        rows = [
            [side * e.coefficient() for e in row] for row in form.hessian(sorted(form.variables))
        ]
        return minors.is_positive_semidefinite(rows)
    if is_constant(tree) or composed(tree, side, region):
        return True
    formula = formulas.symbolic().from_tree(tree) if form is None else form
    hessian = formulas.grid_at(formulas.hessian(formula, sorted(set(names_in(tree)))), {})
    if has_corner(tree, region) or not is_small(hessian):
        return False
    seen = witnesses(hessian, region, islice(trial_points(region), 3 * QUICK_TRIALS))
    return side in open_sides(seen) and has_minors(hessian, side, region)


def is_convex_region(region: Setting) -> bool:
    """Whether the domain is convex, and each constraint keeps it so."""
    return is_convex_domain(region) and all(
        bends(each.condition.gap, -each.side, region) if each.side else each.condition.is_linear
        for each in region.limits
    )


def is_convex_domain(region: Setting) -> bool:
    return all(
        _keeps_one_sign(tree, region)
        or (relation == ">=" and side_of(tree, _everywhere(tree, region)) > 0)
        or (relation != "!=" and _is_concave_polynomial(tree, region))
        for tree, relation in region.guards
    )


def has_corner(tree: Expression, region: Setting) -> bool:
    """Whether a root may be zero inside the region, where the Hessian would not show it."""
    return any(
        not _keeps_one_sign(base, region) and not _is_concave_polynomial(base, region)
        for base, relation in guards_of(tree)
        if relation == ">="
    )


def _keeps_one_sign(tree: Expression, region: Setting) -> bool:
    """Each factor is never zero, or is linear and zero only on the region's boundary."""

    def is_safe(factor: Expression) -> bool:
        form = polynomial_of(factor)
        flat = form is not None and form.degree <= 1 and side_of(factor, region) != 0
        return flat or is_never_zero(factor, region.box)

    return all(map(is_safe, factors_in(tree)))


def _is_concave_polynomial(tree: Expression, region: Setting) -> bool:
    return polynomial_of(tree) is not None and bends(tree, -1, _everywhere(tree, region))


def _everywhere(tree: Expression, region: Setting) -> Setting:
    return Setting(replace(region.problem, objective=tree, constraints=()))


def composed(tree: Expression, side: int, region: Setting) -> bool:
    """By the rules for sums, multiples and monotone functions of convex and concave functions."""
    if not isinstance(tree, Operation):
        return True
    first, last = tree.operands[0], tree.operands[-1]
    match tree.operator:
        case "+":
            small = [
                t for t in tree.operands if (p := polynomial_of(t)) is not None and p.degree < 3
            ]
            terms = [added(*small), *(t for t in tree.operands if t not in small)]
            return len(small) < len(tree.operands) and all(bends(t, side, region) for t in terms)
        case "*" | "/" if is_constant(last) or (is_constant(first) and tree.operator == "*"):
            number, rest = (last, first) if is_constant(last) else (first, last)
            scale = side_of(number, region)
            return scale != 0 and bends(rest, side * scale, region)
        case "/" if is_constant(first):
            return side == side_of(first, region) and _is_power(last, Fraction(-1), 1, region)
        case "exp":
            return side > 0 and bends(first, 1, region)
        case "log":
            return side < 0 and bends(first, -1, region)
        case "^" | "sqrt" if power := exponent_of(tree):
            return _is_power(first, power, side, region)
    return False


def _is_power(base: Expression, power: Fraction, side: int, region: Setting) -> bool:
    form = polynomial_of(base)
    if power > 0 and power % 2 == 0 and form is not None and form.degree <= 1:
        return side > 0
    if power == Fraction(1, 2) and side > 0 and form is not None and form.degree == 2:
        # The root of a quadratic that is nowhere negative is a distance.
        return side_of(base, _everywhere(base, region)) > 0
    if side != (-1 if 0 < power < 1 else 1) or side_of(base, region) <= 0:
        return False
    return bends(base, 1 if power >= 1 else -1, region)


def has_minors(hessian: Grid, side: int, region: Setting, factorise: bool = True) -> bool:
    return all(
        is_non_negative(side ** len(places) * minor, region, factorise)
        for places, minor in formulas.principal_minors(hessian).items()
    )


def is_small(hessian: Grid) -> bool:
    return len(hessian) < 5 and sum(len(str(entry)) for row in hessian for entry in row) < 600
