"""Whether a polynomial is ruled by its positive powers: far away, or close to the origin."""

from collections.abc import Collection, Iterator
from fractions import Fraction
from itertools import product
from math import prod

from solver.algebra import minors
from solver.algebra.polynomial import Monomial, Polynomial
from solver.exact import ZERO
from solver.nonlinear.calculus.intervals import ANYTHING, Box, is_finite, span_of

_MOST_CURVES = 3_000


def is_coercive(form: Polynomial, names: Collection[str], box: Box) -> bool:
    """Whether it tends to infinity as any of these variables does, within the box."""
    loose = sorted(
        name for name in {*names, *form.variables} if not is_finite(box.get(name, ANYTHING))
    )
    if form.degree == 2:
        rows = [[entry.coefficient() for entry in row] for row in form.hessian(loose)]
        if minors.definiteness(rows) == minors.POSITIVE_DEFINITE:
            return True
    return _is_ruled(form, loose, box, 1)


def has_minimum_at_origin(form: Polynomial) -> bool:
    """For a polynomial that is zero there."""
    return _is_ruled(form, sorted(form.variables), {}, -1)


def signs_near_origin(form: Polynomial) -> set[int]:
    """The signs that it takes, however close to the origin, along curves x = a t^k."""
    names, signs = sorted(form.variables), set()
    for _, curve in zip(range(_MOST_CURVES), _curves(len(names)), strict=False):
        along = dict(zip(names, curve, strict=True))
        terms: dict[int, Fraction] = {}
        for monomial, value in form.terms.items():
            power = sum(along[name][1] * p for name, p in monomial)
            size = prod((along[name][0] ** p for name, p in monomial), start=value)
            terms[power] = terms.get(power, ZERO) + size
        lowest = next((terms[power] for power in sorted(terms) if terms[power]), None)
        if lowest:
            signs.add(1 if lowest > 0 else -1)
        if len(signs) == 2:
            break
    return signs


def _curves(count: int) -> Iterator[tuple[tuple[Fraction, int], ...]]:
    for sizes, powers in (((0, 1, -1), (1,)), ((1, -1, 2, -2, "1/2", "3/2", 0), (1, 2, 3))):
        yield from product([(Fraction(a), k) for k in powers for a in sizes], repeat=count)


def _is_ruled(form: Polynomial, names: list[str], box: Box, outward: int) -> bool:
    """Each name has a positive pure power, and together these outweigh every negative term.

    A term of the same order is shared among them by the inequality of the means.
    """
    rulers = {}
    for name in names:
        pure = [m for m in form.terms if len(m) == 1 and m[0][0] == name]
        if not pure:
            return False
        rulers[name] = max(pure, key=lambda monomial: outward * monomial[0][1])
    if not all(_is_non_negative(form, each, box) for each in rulers.values()):
        return False
    spare = {name: abs(form.terms[each]) for name, each in rulers.items()}
    for monomial, value in form.terms.items():
        shares = {n: Fraction(p, rulers[n][0][1]) for n, p in monomial if n in rulers}
        order = sum(shares.values())
        if outward * (order - 1) < 0 or _is_non_negative(form, monomial, box):
            continue
        if order != 1 or len(shares) < len(monomial):
            return False
        for name, share in shares.items():
            spare[name] -= share * abs(value)
    return all(each > 0 for each in spare.values())


def _is_non_negative(form: Polynomial, monomial: Monomial, box: Box) -> bool:
    return span_of(Polynomial({monomial: form.terms[monomial]}).tree(), box)[0] >= 0
