"""Numbers are a matrix's eigenvalues because their products add up to its principal minors."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations, combinations_with_replacement, islice
from math import prod

from grader.nonlinear.expressions import Algebra, sign
from grader.nonlinear.forms.minors import Tested
from grader.nonlinear.statements import Script, Statement
from solver.algebra import minors
from solver.algebra.matrices import Matrix
from solver.exact import ONE, ZERO

_MOST_CHOICES = 60
_CLOSE = Fraction(1, 10**30)


@dataclass(frozen=True)
class Eigenvalues:
    values: tuple[Algebra, ...]
    right: bool

    @property
    def text(self) -> str:
        return ", ".join(each.text for each in self.values)


def find_eigenvalues(
    script: Script, tested: Tested, statements: Sequence[Statement]
) -> Eigenvalues | None:
    """A repeated one need be given only once. Wrong ones count only as a full list."""
    listed: list[tuple[Statement, Algebra]] = []
    # The letter in `det(A - tI)` is theirs too.
    texts = (side.text for each in statements for side in each.relation.sides)
    letters = {e.partition("I")[0].rstrip("* ")[-1:] for e in texts if "-" in e and "I)" in e}
    for each in statements:
        named = any(label.startswith(("λ", "lambda", *letters - {""})) for label in each.labels)
        spoken = any(word.concept == "eigenvalue" for word in script.in_sentence(each.sentence))
        if named or (listed and each.follows(listed[-1][0])) or (spoken and not each.labels):
            entries = script.vector(each.relation.equal[-1]) or filter(None, [each.result])
            values = (value for entry in entries for value in entry.either_sign())
            listed += [(each, value) for value in values if value.names <= set(script.variables)]
    sure = bool(listed)
    if not sure and any("λ" in each.text for each in statements):
        # They may be called the roots, or nothing at all.
        alone = ((e, e.result) for e in statements if e.result and not e.relation.signs)
        listed = [(e, v) for e, each in alone for v in each.either_sign() if not v.names]
    if not listed or tested.first > 1:
        return None
    last = tuple(value for _, value in listed[-tested.size :])
    different = list({value.value: value for _, value in listed}.values())[-tested.size - 2 :]
    sums = [_sums_of_minors(matrix) for matrix in tested.matrices()]
    choices = (
        last,
        *(_parted(each) for each in last[-1:] if "," in each.text),
        *islice(combinations_with_replacement(different, tested.size), _MOST_CHOICES),
    )
    right = next((each for each in choices if _are_roots(each, tested, sums)), None)
    if right is None and (len(listed) != tested.size or not sure):
        return None
    script.placed.update(each.line.number for each, _ in listed)
    return Eigenvalues(right or last, right is not None)


def class_by_signs(values: Sequence[Fraction], size: int) -> minors.Definiteness:
    """Of a sum of squares with these coefficients, any others being zero."""
    signs = [*map(sign, values), *[0] * (size - len(values))]
    places = range(len(signs))
    return minors.definiteness([[Fraction(signs[i] * (i == j)) for j in places] for i in places])


def _parted(written: Algebra) -> tuple[Algebra, ...]:
    """`2,28` may be two numbers and not a decimal."""
    whole, part = divmod(abs(written.number or ZERO) * 10**written.places, 10**written.places)
    numbers = (Fraction(whole * sign(written.number or ZERO)), part)
    return tuple(Algebra(str(each), each) for each in numbers)


def _sums_of_minors(matrix: Matrix) -> list[Fraction]:
    every = minors.principal_minors(matrix).items()
    return [sum((d for at, d in every if len(at) == k), ZERO) for k in range(1, len(matrix) + 1)]


def _are_roots(written: Sequence[Algebra], tested: Tested, sums: list[list[Fraction]]) -> bool:
    rounding = max(_CLOSE, *(Fraction(1, 10**each.places) for each in written if each.places), ZERO)
    for ledger, due in zip(tested.ledgers, sums, strict=True):
        point = {name: value for name, value in ledger.own.items() if isinstance(name, str)}
        values = [value for each in written if (value := each.at(point)) is not None]
        if len(values) != tested.size:
            return False
        reach = sum(map(abs, values), ONE)
        for k, total in enumerate(due, 1):
            products = sum((prod(some, start=ONE) for some in combinations(values, k)), ZERO)
            if abs(products - total) > rounding * tested.size * reach ** (k - 1):
                return False
    return True
