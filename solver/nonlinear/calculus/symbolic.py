"""The bridge to sympy. It is given trees from our own parser, and never text."""

from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache, reduce
from typing import Any

import sympy

from solver.algebra.polynomial import Polynomial
from solver.nonlinear.calculus.formulas import Undecided
from solver.nonlinear.trees import added, multiplied
from solver.syntax.expression import Expression, Operation

_FUNCTIONS = {
    "+": sympy.Add,
    "*": sympy.Mul,
    "/": lambda above, below: above / below,
    "^": sympy.Pow,
    "exp": sympy.exp,
    "log": sympy.log,
    "ln": sympy.log,
    "sqrt": sympy.sqrt,
}
_CLEARLY_NOT_ZERO = sympy.Rational(1, 10**40)


def symbol(name: str) -> Any:
    return sympy.Symbol(name, real=True)


def from_tree(tree: Expression) -> Any:
    if isinstance(tree, Operation):
        return _FUNCTIONS[tree.operator](*map(from_tree, tree.operands))
    return symbol(tree) if isinstance(tree, str) else sympy.Rational(*tree.as_integer_ratio())


def lifted(value: Any) -> Any:
    if isinstance(value, Polynomial):
        return from_tree(value.tree())
    return from_tree(value) if isinstance(value, Fraction) else value


def tree_of(formula: Any) -> Expression:
    """A root that has no formula becomes its first 70 digits."""
    if formula.is_Rational:
        return Fraction(formula.p, formula.q)
    if formula.is_Symbol:
        return str(formula.name)
    if formula is sympy.E:
        return Operation("exp", (Fraction(1),))
    if isinstance(formula, sympy.CRootOf):
        return Fraction(str(digits(formula)[0]))
    operands = tuple(map(tree_of, formula.args))
    if formula.is_Add:
        return added(*operands)
    if formula.is_Mul:
        return reduce(multiplied, operands)
    if isinstance(formula, sympy.Abs):
        return Operation("sqrt", (Operation("^", (operands[0], Fraction(2))),))
    operator = {sympy.Pow: "^", sympy.exp: "exp", sympy.log: "log"}.get(formula.func)
    if operator is None:
        raise Undecided
    return Operation(operator, operands)


def derivative(formula: Any, name: str) -> Any:
    rate = sympy.diff(lifted(formula), symbol(name))
    # Away from its corner, which is never a smooth point, |u| has the slope u/|u|.
    return rate.replace(sympy.sign, lambda u: u / sympy.Abs(u))


def at(formula: Any, point: Mapping[str, Any]) -> Any:
    return tidy(lifted(formula).xreplace({symbol(n): lifted(x) for n, x in point.items()}))


@lru_cache(maxsize=4096)
def tidy(value: Any) -> Any:
    """The shorter of a few forms, and a fraction if it is rational."""
    if not value.is_Rational and not is_undefined(value):
        if value.free_symbols:
            forms = [value, sympy.expand(value), sympy.factor(value)]
        elif value.has(sympy.CRootOf):
            forms = [_lowered(value)]
        else:
            forms = [sympy.expand(sympy.radsimp(sympy.expand(value)))]
            if forms[0].has(sympy.log, sympy.exp) or forms[0].count_ops() > 8:
                forms.append(sympy.simplify(sympy.sqrtdenest(forms[0])))
        value = min(forms, key=lambda form: (not form.is_Rational, form.count_ops()))
    return Fraction(value.p, value.q) if value.is_Rational else value


def _lowered(value: Any) -> Any:
    """A polynomial in one named root, with its powers brought below the root's degree."""
    root, *others = value.atoms(sympy.CRootOf)
    unknown = root.poly.gen
    plain = value.xreplace({root: unknown})
    if others or not plain.is_polynomial(unknown):
        return sympy.expand(value)
    return sympy.rem(plain, root.poly.as_expr(), unknown).xreplace({unknown: root})


def digits(number: Any) -> tuple[Any, Any]:
    """The real and imaginary parts, to 70 places."""
    roots = {root: _root_digits(root) for root in number.atoms(sympy.CRootOf)}
    real, imaginary = number.xreplace(roots).evalf(70).as_real_imag()
    return real, imaginary


@lru_cache(maxsize=256)
def _root_digits(root: Any) -> Any:
    return root.eval_approx(150)


def is_undefined(value: Any) -> bool:
    return bool(value.has(sympy.zoo, sympy.nan, sympy.oo, -sympy.oo))


def is_real(value: Any) -> bool:
    """Whether a number is finite and real, or a formula not plainly otherwise."""
    value = lifted(value)
    if is_undefined(value) or value.free_symbols:
        return not is_undefined(value) and not value.has(sympy.I)
    return bool(abs(digits(value)[1]) < _CLEARLY_NOT_ZERO)


@lru_cache(maxsize=4096)
def sign(number: Any) -> int:
    """Digits show a number to be above or below zero. That it is zero must be proved."""
    if number.is_Rational:
        return int(sympy.sign(number))
    if number.free_symbols or not is_real(number):
        raise Undecided
    size = digits(number)[0]
    if abs(size) > _CLEARLY_NOT_ZERO:
        return 1 if size > 0 else -1
    if number.is_positive or number.is_negative:
        return 1 if number.is_positive else -1
    if number.is_algebraic and sympy.minimal_polynomial(number).is_Symbol:
        return 0
    if sympy.simplify(sympy.expand_log(number, factor=True)) == 0:
        return 0
    raise Undecided


def factors(formula: Any) -> list[tuple[Any, Any]]:
    """Bases and exponents whose product is the formula."""
    pieces = sympy.Mul.make_args(sympy.factor(sympy.together(lifted(formula))))
    return [(each.base, each.exp) if each.is_Pow else (each, sympy.S.One) for each in pieces]


def changes_sign(formula: Any, low: Any, high: Any) -> bool | None:
    """Whether an irreducible polynomial in one variable has a root between two ends."""
    if len(formula.free_symbols) != 1 or not formula.is_polynomial():
        return None
    polynomial = sympy.Poly(formula, *formula.free_symbols)
    if not (polynomial.domain.is_ZZ or polynomial.domain.is_QQ):
        return None
    ends = [lifted(end) if isinstance(end, Fraction) else None for end in (low, high)]
    on_ends = sum(end is not None and polynomial.eval(end) == 0 for end in ends)
    return bool(polynomial.count_roots(*ends) > on_ends)
