from fractions import Fraction

import pytest

from grader.document.reading import read_document
from grader.nonlinear.expressions import algebra_of, ratio, same
from solver.syntax.expression import parse_expression

NAMES = ("x", "y", "x1", "λ")


def read(typed):
    return algebra_of(read_document(f"f = {typed}").lines[0].relations[0].sides[-1], NAMES)


@pytest.mark.parametrize(
    ("typed", "intended"),
    [
        ("3(x - 1)(x + 1)", "3*x^2 - 3"),
        ("2λxy − X₁²", "2*λ*x*y - x1^2"),
        ("x**2*y", "x^2*y"),
        (r"\frac{x_{1}^{2}}{2} + \sqrt{y}", "x1^2/2 + y^(1/2)"),
        ("xe^(-x) + ln y", "x/exp(x) + log(y)"),
        (r"e^{x-y}", "exp(x)*exp(-y)"),
        ("x⁻²", "1/x^2"),
        ("0.33x + 1 1/2", "x/3 + 3/2"),
        ("√2/2", "1/sqrt(2)"),
        ("2e^2", "2*exp(2)"),
        ("log(xy)", "log(x) + log(y)"),
    ],
)
def test_expressions_are_compared_by_meaning(typed, intended):
    assert read(typed).matches(parse_expression(intended))
    assert not read(typed).matches(parse_expression(f"{intended} + 1/10"))


def test_a_root_of_a_square_is_not_the_number():
    assert not same(parse_expression("sqrt(x^2)"), "x")


@pytest.mark.parametrize("typed", ["9^9^9^9", "(1, 2)", "((x + y + 1)^99)^99"])
def test_what_is_no_formula_or_far_too_large(typed):
    assert read(typed) is None


def test_enormous_values_are_not_worked_out():
    assert not read("exp(exp(exp(99x^2 + 9)))").matches("x")
    assert read("(x + y + x1 + λ + 1)^40").polynomial is None


def test_a_multiple_is_recognised():
    assert ratio(parse_expression("2 - x"), parse_expression("2x - 4")) == Fraction(-1, 2)
    assert ratio(parse_expression("2 + x"), parse_expression("2x - 4")) is None


def test_quotients_are_compared_exactly():
    quotient = parse_expression("1/x + x^-2*y")
    assert same(parse_expression("(x + y)/x^2"), quotient)
    assert ratio(parse_expression("(3x + 3y)/x^2"), quotient) == 3
    assert not same(parse_expression("(x + y)/x^2 + 1/10^50"), quotient)
    assert not same(parse_expression("(x - x)/(y - y)"), quotient)


@pytest.mark.parametrize("inside", ["x - 100", "1/9 - x^2 - y^2"])
def test_a_domain_may_be_far_off_or_small(inside):
    assert same(parse_expression(f"log({inside})/2"), parse_expression(f"log(sqrt({inside}))"))
