"""The Hessian that is due, and the one that the student has."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import islice, product
from random import Random
from typing import Any

from grader.follow.values import Ledger
from grader.nonlinear.calculus.stationarity import Conditions
from grader.nonlinear.expressions import derivative, same
from grader.nonlinear.points import Point
from grader.records import Finding, ReadTable
from solver.exact import ONE, ZERO
from solver.nonlinear.trees import value_at
from solver.syntax.expression import Expression, is_constant

_SAMPLES = 2

Entry = tuple[int, int]
"""Places of two variables, the lesser first. A constraint's border counts back from -1."""


@dataclass(eq=False)
class Hessian:
    """The Lagrangian's second derivatives and borders: `true`, and as the student has them.

    `ledgers` has their values at each point. `shown` has the entries that were written there,
    or in general under None. `side` is -1 if the student tests -f in place of f.
    """

    names: tuple[str, ...]
    borders: int
    true: dict[Entry, Expression]
    own: dict[Entry, Expression]
    of_objective: dict[Entry, Expression]
    ledgers: dict[Point, Ledger[Fraction]]
    shown: dict[Point | None, set[Entry]] = field(default_factory=dict)
    bordered: bool = False
    side: int = 1
    findings: list[Finding] = field(default_factory=list)
    tables: list[ReadTable] = field(default_factory=list)

    @property
    def is_constant(self) -> bool:
        return all(map(is_constant, self.own.values()))

    def is_shown(self, point: Point | None) -> bool:
        """Entries that do not vary may have been given once, and zeros left out."""
        general, here = self.shown.get(None, set()), self.shown.get(point, set())
        return bool(general or here) and all(
            key in here or tree == 0 or (key in general and is_constant(tree))
            for key, tree in self.own.items()
            if key[0] >= 0
        )

    def entered(self, ledger: Ledger[Fraction]) -> Ledger[Fraction]:
        """The ledger of a point, with each entry's value there."""
        versions = ((ledger.true, self.true), (ledger.own, self.own), (ledger.digits, self.own))
        point: Mapping[Any, Fraction]
        for known, trees in versions:
            point = dict(ledger.own if known is ledger.true else known)
            known.update({key: value_at(tree, point) or ZERO for key, tree in trees.items()})
        return ledger

    def samples(self, unknowns: Sequence[str]) -> list[Ledger[Fraction]]:
        """Points of no special kind at which every entry is defined."""
        random = Random(0)
        tried = (
            {
                name: Fraction(random.randint(30, 190), 101) * scale
                for name in (*self.names, *unknowns)
            }
            for scale in (ONE, ONE, ONE, -ONE, -ONE, *[Fraction(1, 10)] * 2, *[Fraction(200)] * 2)
        )
        defined = (e for e in tried if all(value_at(t, e) is not None for t in self.own.values()))
        points = list(islice(defined, _SAMPLES)) or [dict.fromkeys(self.names, ONE)]
        return [self.entered(Ledger.of(each)) for each in points]

    def label(self, place: int) -> str:
        return self.names[place] if place >= 0 else f"g{-place}"


def expected_hessian(conditions: Conditions, ledgers: dict[Point, Ledger[Fraction]]) -> Hessian:
    convention = conditions.convention.completed()
    setting = convention.setting
    names, places = setting.names, range(len(setting.names))

    def second(tree: Expression) -> dict[Entry, Expression]:
        rates = [derivative(tree, name) for name in names]
        return {(i, j): derivative(rates[i], names[j]) for i in places for j in places[i:]}

    true = second(convention.lagrangian)
    for k, place in enumerate(setting.equations, 1):
        gap = setting.limits[place].condition.gap
        true |= {(-k, j): derivative(gap, names[j]) for j in places}
    own = dict(true)
    # A slip in one derivative gives two readings of a mixed one. The slipped one is their own.
    for i, j in product(places, repeat=2) if conditions.own else ():
        key, rate = (min(i, j), max(i, j)), derivative(conditions.gradient[i], names[j])
        if not same(rate, true[key]):
            own[key] = rate
    return Hessian(
        names, len(setting.equations), true, own, second(setting.problem.objective), ledgers
    )
