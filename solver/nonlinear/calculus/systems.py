"""Every real solution of a system of equations: by ourselves where all are rational."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import isqrt, lcm

from solver.algebra.polynomial import Polynomial, variable
from solver.exact import ZERO
from solver.nonlinear.calculus.formulas import Formula, at
from solver.nonlinear.calculus.groebner import TooHard, triangular
from solver.nonlinear.calculus.solved import Solved

_LARGEST_TO_FACTOR = 10**8


@dataclass(frozen=True)
class Elimination:
    """Unknowns in terms of later ones, and the equations that are then left."""

    substitutions: tuple[tuple[str, Polynomial], ...]
    left: tuple[Polynomial, ...]


def solve_system(
    equations: Sequence[Formula], unknowns: Sequence[str], positive: Collection[str] = ()
) -> Solved:
    """Solutions at which one of the `positive` unknowns is not may be left out."""
    if all(isinstance(each, Polynomial) for each in equations):
        try:
            return Solved(tuple(_solutions(equations, unknowns)))
        except TooHard:
            pass
    from solver.nonlinear.calculus.symbolic_systems import solve_symbolically

    return solve_symbolically(equations, unknowns, positive)


def elimination(equations: Sequence[Formula], unknowns: Sequence[str]) -> Elimination | None:
    """How a polynomial system is brought down to equations that can be solved in turn."""
    if not all(isinstance(each, Polynomial) for each in equations):
        return None
    left, substitutions = [each for each in equations if each], []
    while found := isolated(left, unknowns):
        substitutions.append(found)
        left = [new for each in left if (new := each.substituted(dict([found])))]
    try:
        return Elimination(tuple(substitutions), tuple(triangular(left, unknowns)))
    except TooHard:
        return None


def isolated(
    equations: Sequence[Polynomial], unknowns: Sequence[str]
) -> tuple[str, Polynomial] | None:
    """An unknown that some equation gives outright, with its value."""
    for equation in equations:
        for name in unknowns:
            if (factor := equation.coefficient(name)) and not equation.derivative(name).degree:
                return name, variable(name) - equation / factor
    return None


def rational_roots(polynomial: Polynomial) -> list[Fraction]:
    """The real roots of a polynomial in one variable, if they are plainly all rational."""
    (name,) = polynomial.variables
    row = [polynomial.coefficient(*[name] * power) for power in range(polynomial.degree, -1, -1)]
    roots = [] if row[-1] else [ZERO]
    while not row[-1]:
        row.pop()
    scale = lcm(*(each.denominator for each in row))
    tops, bottoms = _divisors(int(row[-1] * scale)), _divisors(int(row[0] * scale))
    for root in {Fraction(side * p, q) for p in tops for q in bottoms for side in (1, -1)}:
        while len(row) > 1 and not (quotient := _divided(row, root))[-1]:
            row = quotient[:-1]
            roots.append(root)
    one_signed = not any(row[1::2]) and all(each * row[0] >= 0 for each in row)
    if not (one_signed or (len(row) == 3 and row[1] ** 2 < 4 * row[0] * row[2])):
        raise TooHard
    return sorted(set(roots))


def _solutions(
    system: Sequence[Polynomial], unknowns: Sequence[str], reduced: bool = False
) -> Iterator[dict[str, Formula]]:
    equations = [each for each in system if each]
    if not equations:
        yield {}
    elif all(each.degree for each in equations):
        if found := isolated(equations, unknowns):
            yield from _given(equations, unknowns, *found)
        elif lone := next((each for each in equations if len(each.variables) == 1), None):
            for root in rational_roots(lone):
                yield from _given(equations, unknowns, min(lone.variables), root)
        elif split := _common_factor(equations):
            name, rest = split
            yield from _given(equations, unknowns, name, ZERO)
            yield from _solutions(rest, unknowns)
        elif reduced:
            raise TooHard
        else:
            yield from _solutions(triangular(equations, unknowns), unknowns, True)


def _given(
    equations: list[Polynomial], unknowns: Sequence[str], name: str, value: Polynomial | Fraction
) -> Iterator[dict[str, Formula]]:
    for solution in _solutions([each.substituted({name: value}) for each in equations], unknowns):
        yield {**solution, name: at(value, solution)}


def _common_factor(equations: list[Polynomial]) -> tuple[str, list[Polynomial]] | None:
    """An unknown that divides an equation, and the system with that equation divided by it."""
    for place, equation in enumerate(equations):
        for name in sorted(equation.variables):
            if not equation.substituted({name: 0}):
                lowered = {
                    tuple((n, p - (n == name)) for n, p in monomial if (n, p) != (name, 1)): value
                    for monomial, value in equation.terms.items()
                }
                return name, [*equations[:place], Polynomial(lowered), *equations[place + 1 :]]
    return None


def _divisors(number: int) -> list[int]:
    size = abs(number)
    if size > _LARGEST_TO_FACTOR:
        raise TooHard
    small = [each for each in range(1, isqrt(size) + 1) if size % each == 0]
    return small + [size // each for each in small]


def _divided(row: list[Fraction], root: Fraction) -> list[Fraction]:
    """The quotient's coefficients, then the remainder."""
    quotient = [row[0]]
    for each in row[1:]:
        quotient.append(quotient[-1] * root + each)
    return quotient
