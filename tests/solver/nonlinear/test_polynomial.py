from fractions import Fraction

import pytest
import sympy

from solver.algebra.polynomial import polynomial_of, variable
from solver.nonlinear.trees import differentiated, value_at
from solver.syntax.expression import parse_expression

X, Y = sympy.symbols("x y")
POINT = {"x": Fraction(3, 2), "y": Fraction(2, 5)}


@pytest.mark.parametrize("text", ["(x - 2*y)^3/4 + 1", "x*y - y*x", "-(x + 1/3)^2*(y - x)"])
def test_polynomials_agree_with_sympy(text):
    ours, theirs = polynomial_of(parse_expression(text)), sympy.sympify(text)
    moved = ours.substituted({"x": variable("y") + 1, "y": variable("x")})
    assert sympy.sympify(str(ours.derivative("x"))) == theirs.diff(X).expand()
    assert sympy.sympify(str(moved)) == theirs.xreplace({X: Y + 1, Y: X}).expand()
    assert ours.at(POINT) == theirs.subs(POINT)


@pytest.mark.parametrize("text", ["1/x", "x^(1/2)", "exp(x)", "2^x", "(x + y + z + 1)^99"])
def test_what_is_no_polynomial_of_a_sensible_size(text):
    assert polynomial_of(parse_expression(text)) is None


@pytest.mark.parametrize("text", ["x^y/sqrt(x + y)", "log(x*y)*exp(-x^2)", "x^(2/3) - 1/x"])
def test_the_derivative_of_a_tree_agrees_with_sympy(text):
    ours = value_at(differentiated(parse_expression(text), "x"), POINT)
    assert float(ours) == pytest.approx(float(sympy.sympify(text).diff(X).subs(POINT)))
