"""Proofs that a formula keeps one sign all over a region."""

from collections.abc import Iterator
from fractions import Fraction

from solver.algebra import minors
from solver.algebra.polynomial import Polynomial, polynomial_of
from solver.nonlinear.calculus import formulas
from solver.nonlinear.calculus.formulas import Formula
from solver.nonlinear.calculus.intervals import Box, Empty, exponent_of, span_of
from solver.nonlinear.calculus.setting import Setting
from solver.syntax.expression import Expression, Operation


def side_of(tree: Expression, region: Setting) -> int:
    """1 if it is plainly never negative, -1 if plainly never positive, and otherwise 0."""
    try:
        low, high = span_of(tree, region.box)
    except Empty:
        return 0
    if low >= 0 or high <= 0:
        return 1 if low >= 0 else -1
    form = polynomial_of(tree)
    if not form:
        return 0
    for place, (other, (least, most)) in enumerate(region.conditions):
        known = polynomial_of(other)
        # A curved constraint is left out, since its own shape may be what is being proved.
        usable = known and (known.degree == 1 or place >= len(region.limits))
        if known and usable and (monomial := max(known.terms)) in form.terms:
            scale = form.terms[monomial] / known.terms[monomial]
            rest = form - known * scale
            side = (1 if least >= 0 else -1) * (1 if scale > 0 else -1)
            if not rest.degree and side * rest.coefficient() >= 0 and 0 in (least, most):
                return side
    return next((side for side in (1, -1) if _is_sum_of_squares(side * form)), 0)


def is_non_negative(formula: Formula, region: Setting, factorise: bool = True) -> bool:
    """Only factorising needs sympy."""
    if not formulas.names_of(formula):
        return formulas.sign(formulas.tidy(formula)) >= 0
    if side_of(formulas.tree_of(formula), region) > 0:
        return True
    if not factorise:
        return False
    side = 1
    for base, power in formulas.symbolic().factors(formula):
        if power.is_integer and not power.is_even:
            side *= _side_of_factor(base, region)
    return side > 0


def is_never_zero(tree: Expression, box: Box) -> bool:
    low, high = span_of(tree, box)
    if low > 0 or high < 0 or not isinstance(tree, Operation):
        return low > 0 or high < 0
    if tree.operator == "+":
        one_sign = all(span_of(each, box)[0] >= 0 for each in tree.operands)
        return one_sign and any(is_never_zero(each, box) for each in tree.operands)
    if tree.operator == "*":
        return all(is_never_zero(each, box) for each in tree.operands)
    return tree.operator == "exp"


def factors_in(tree: Expression) -> Iterator[Expression]:
    """The pieces, as typed, of which the tree is a product."""
    if isinstance(tree, Operation) and tree.operator in ("*", "/"):
        for operand in tree.operands:
            yield from factors_in(operand)
    elif isinstance(tree, Operation) and tree.operator in ("^", "sqrt") and exponent_of(tree):
        yield from factors_in(tree.operands[0])
    else:
        yield tree


def _side_of_factor(factor: Formula, region: Setting) -> int:
    names = formulas.names_of(factor)
    if not names:
        return formulas.sign(factor)
    side = side_of(formulas.tree_of(factor), region) or side_of(
        formulas.tree_of(factor.expand()), region
    )
    if side:
        return side
    low, high = region.box[min(names)]
    if formulas.symbolic().changes_sign(factor, low, high) is not False:
        return 0
    ends = [end for end in (low, high) if isinstance(end, Fraction)]
    inside = (
        sum(ends, Fraction(0)) / 2 if len(ends) != 1 else ends[0] + (1 if ends[0] == low else -1)
    )
    return formulas.sign(formulas.at(factor, {min(names): inside}))


def _is_sum_of_squares(form: Polynomial) -> bool:
    """For a quadratic, whose matrix with the linear terms and the constant shows it."""
    if form.degree != 2:
        return False
    names = sorted(form.variables)
    rows = [
        [*(entry.coefficient() for entry in row), form.coefficient(name)]
        for name, row in zip(names, form.hessian(names), strict=True)
    ]
    last = [*(row[-1] for row in rows), 2 * form.coefficient()]
    return minors.is_positive_semidefinite([*rows, last])
