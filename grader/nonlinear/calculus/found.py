"""The points that a student has found, with the values that hold at each."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from grader.follow.values import Ledger
from grader.nonlinear.calculus import remarks
from grader.nonlinear.calculus.stationarity import Conditions
from grader.nonlinear.calculus.wording import number_text
from grader.nonlinear.expressions import Algebra, sign
from grader.nonlinear.points import Point, Points
from grader.records import Finding
from solver.exact import ONE, ZERO
from solver.nonlinear.calculus.candidates import Candidate
from solver.nonlinear.calculus.formulas import approximation
from solver.nonlinear.trees import value_at
from solver.syntax.expression import Expression

STEP = 3
_NEARLY_ZERO = Fraction(1, 50)


@dataclass(eq=False)
class Found:
    """A written point and the candidate that it is, or that it is a slip for unless `exact`.

    It is `carried` if only the student's own equations give it. `ledger` has its coordinates and
    multipliers, and `multipliers` those that were written.
    """

    point: Point
    candidate: Candidate
    exact: bool
    carried: bool
    ledger: Ledger[Fraction]
    multipliers: dict[str, Algebra] = field(default_factory=dict)

    @property
    def at(self) -> dict[str, Fraction]:
        return {name: value for name, value in self.ledger.own.items() if isinstance(name, str)}


@dataclass(frozen=True)
class Candidates:
    """`due` are the solutions that this student's equations should have led to.

    `strays` were written whole, but are no candidate and no slip for one.
    """

    points: Points
    found: dict[Point, Found]
    strays: Sequence[Point]
    due: Sequence[Candidate]
    findings: Sequence[Finding]

    def has(self, candidate: Candidate) -> bool:
        return any(is_same(each.candidate, candidate) for each in self.found.values())

    @property
    def sound(self) -> list[Found]:
        """Those that meet every condition."""
        return [each for each in self.found.values() if not each.candidate.fault]


def is_same(first: Candidate, second: Candidate) -> bool:
    return first is second or (first.x == second.x and first.family == second.family)


def holds_at(tree: Expression, point: dict[str, Fraction], rounded: bool = False) -> bool:
    value = value_at(tree, point)
    return value is not None and (abs(value) < _NEARLY_ZERO if rounded else not sign(value))


def ledger_at(candidate: Candidate, conditions: Conditions) -> Ledger[Fraction]:
    """Its coordinates, and its multipliers under the student's names and signs."""
    convention = conditions.convention.completed()
    values = dict(zip(convention.setting.names, map(approximation, candidate.x), strict=True))
    for name, term in convention.terms.items():
        size = candidate.multipliers[term.place] if candidate.multipliers else ZERO
        values[name] = convention.factor(name) * approximation(size)
    return Ledger.of(values)


def value_slip(row: str, name: str, written: Algebra, expected: Fraction) -> Finding:
    return remarks.COORDINATE.found(
        ONE, step=STEP, row=row, column=name, written=written.text, expected=number_text(expected)
    )
