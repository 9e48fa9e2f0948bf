"""Systems with irrational solutions, or with roots, exp and log.

sympy's own `solve` may drop solutions without saying so. Each move here keeps them all, and a
system on which no move can be made is reported as incomplete.
"""

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain
from typing import Any

import sympy

from solver.nonlinear.calculus import symbolic
from solver.nonlinear.calculus.formulas import Formula
from solver.nonlinear.calculus.rewriting import (
    as_curve,
    real_roots,
    with_new_unknown,
    without_transcendentals,
)
from solver.nonlinear.calculus.solved import Solved

_Solutions = Iterator[dict[Any, Any]]
_GUESSES = (0, 1, -1)
_MOST_NEW_UNKNOWNS = 12


def solve_symbolically(
    equations: Sequence[Formula], unknowns: Sequence[str], positive: Collection[str]
) -> Solved:
    inner = {
        n: sympy.Symbol(n, positive=True) if n in positive else symbolic.symbol(n) for n in unknowns
    }
    inward = {symbolic.symbol(name): each for name, each in inner.items()}
    outward = {each: outer for outer, each in inward.items()}
    system = [symbolic.lifted(each).xreplace(inward) for each in equations]
    search = _Search(list(inner.values()))
    solutions = []
    for found in search.solutions(system):
        values = {n: found[each].xreplace(outward) for n, each in inner.items() if each in found}
        if any(value.free_symbols - inward.keys() for value in values.values()):
            search.complete = False
        elif not any(_plainly_fails(each.xreplace(found)) for each in system):
            solutions.append({name: symbolic.tidy(value) for name, value in values.items()})
    return Solved(tuple(solutions), search.complete)


def _plainly_fails(residual: Any) -> bool:
    """Clearing a denominator may bring in a false solution."""
    if not symbolic.is_real(residual):
        return True
    return not residual.free_symbols and bool(abs(symbolic.digits(residual)[0]) * 10**40 > 1)


@dataclass
class _Search:
    """`unknowns` are in the order in which they are eliminated."""

    unknowns: list[Any]
    complete: bool = True

    def solutions(self, system: Sequence[Any], reduced: bool = False) -> _Solutions:
        if not all(map(symbolic.is_real, system)):
            return
        products = [factors for each in system if (factors := _vanishing(each)) is not None]
        if not products:
            yield {}
        elif all(products):
            products.sort(key=lambda factors: (len(factors), sympy.Mul(*factors).count_ops()))
            alone = {factors[0] for factors in products if len(factors) == 1}
            products = [each for each in products if len(each) == 1 or alone.isdisjoint(each)]
            yield from self._factorised(products, reduced)

    def _factorised(self, products: list[list[Any]], reduced: bool) -> _Solutions:
        equations = list(dict.fromkeys(sympy.Mul(*factors) for factors in products))
        for equation, unknown, slope in self._linear(equations):
            if slope.is_number and symbolic.sign(slope):
                value = -equation.subs(unknown, 0) / slope
                return self._given(equations, equation, unknown, [value])
        if split := next((factors for factors in products if len(factors) > 1), None):
            rest = [each for each in equations if each != sympy.Mul(*split)]
            return chain.from_iterable(self.solutions([factor, *rest]) for factor in split)
        return self._irreducible(equations, reduced)

    def _irreducible(self, equations: list[Any], reduced: bool) -> _Solutions:
        for equation in equations:
            if (roots := real_roots(equation)) is not None:
                return self._given(equations, equation, min(equation.free_symbols), roots)
        for equation in equations:
            if simpler := without_transcendentals(equation):
                return self.solutions([*simpler, *(e for e in equations if e != equation)])
        room = sum(each.is_Dummy for each in self.unknowns) < _MOST_NEW_UNKNOWNS
        if room and (changed := with_new_unknown(equations)):
            return self._changed(*changed)
        if not reduced:
            with suppress(sympy.BasePolynomialError):
                return self.solutions(self._triangular(equations), True)
        for equation, unknown, slope in self._linear(equations):
            return self._by_cases(equations, equation, unknown, slope)
        if len(equations) == 1 and (curve := as_curve(equations[0], self.unknowns)):
            return self._given(equations, equations[0], *curve)
        return self._guessed(equations)

    def _linear(self, equations: list[Any]) -> Iterator[tuple[Any, Any, Any]]:
        for equation in equations:
            for unknown in self.unknowns:
                if equation.has(unknown) and equation.is_polynomial(unknown):
                    slope = sympy.expand(equation.diff(unknown))
                    if not slope.has(unknown):
                        yield equation, unknown, slope

    def _given(
        self, equations: list[Any], used: Any, unknown: Any, values: list[Any]
    ) -> _Solutions:
        for value in values:
            rest = [each.xreplace({unknown: value}) for each in equations if each != used]
            if _allowed(unknown, value):
                for found in self.solutions(rest):
                    if _allowed(unknown, known := value.xreplace(found)):
                        yield {**found, unknown: known}

    def _by_cases(self, equations: list[Any], used: Any, unknown: Any, slope: Any) -> _Solutions:
        rest = used.subs(unknown, 0)
        yield from self._given(equations, used, unknown, [-rest / slope])
        yield from self.solutions([slope, rest, *(each for each in equations if each != used)])

    def _changed(self, equations: list[Any], new: Any, old: dict[Any, Any]) -> _Solutions:
        self.unknowns.insert(0, new)
        try:
            solutions = list(self.solutions(equations))
        finally:
            self.unknowns.remove(new)
        for found in solutions:
            yield {**found, **{each: value.xreplace(found) for each, value in old.items()}}

    def _triangular(self, equations: list[Any]) -> list[Any]:
        """Whatever is not an unknown, such as log(x) or sqrt(2), is treated as a further one."""
        polynomials, options = sympy.parallel_poly_from_expr(equations)
        inside = [each for each in options.gens if not each.is_Symbol and each.free_symbols]
        plain = [each for each in self.unknowns if each in options.gens]
        order = [*inside, *plain, *(each for each in options.gens if each.is_number)]
        basis = sympy.groebner(
            [each.reorder(*order) for each in polynomials], *order, order="grevlex"
        )
        if basis.is_zero_dimensional:
            return list(basis.fglm("lex").exprs)
        return list(sympy.groebner(basis.polys, *order, order="lex").exprs)

    def _guessed(self, equations: list[Any]) -> _Solutions:
        self.complete = False
        unknown = next(each for each in reversed(self.unknowns) if equations[0].has(each))
        return self._given(equations, None, unknown, [sympy.Integer(each) for each in _GUESSES])


def _vanishing(equation: Any) -> list[Any] | None:
    """The factors that can be zero; None if the equation always holds."""
    top = sympy.expand(sympy.together(sympy.expand(equation)).as_numer_denom()[0])
    if top.is_number:
        return [] if symbolic.sign(top) else None
    factors = [base for base, power in symbolic.factors(top) if not power.is_negative]
    if any(each.is_number and not symbolic.sign(each) for each in factors):
        return None
    never = (each.is_number or each.is_positive or each.is_negative for each in factors)
    return [each for each, safe in zip(factors, never, strict=True) if not safe]


def _allowed(unknown: Any, value: Any) -> bool:
    if not symbolic.is_real(value):
        return False
    if not unknown.is_positive:
        return True
    return symbolic.sign(value) > 0 if value.is_number else not value.is_nonpositive
