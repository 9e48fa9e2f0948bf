"""Whether a stationary point is a local minimum, a local maximum or neither."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal

from solver.algebra import minors
from solver.algebra.polynomial import variable
from solver.exact import ZERO
from solver.nonlinear.calculus import formulas
from solver.nonlinear.calculus.candidates import Candidate
from solver.nonlinear.calculus.formulas import Grid, Number, dot, sign
from solver.nonlinear.calculus.growth import has_minimum_at_origin, signs_near_origin
from solver.nonlinear.calculus.setting import Setting
from solver.records import plain

Nature = Literal["min", "max", "saddle", "undecided"]
Ground = Literal["hessian", "isolated", "order", "terms", "both-signs", "shape", "global", "none"]

_BY_CLASS: dict[str, Nature] = {
    minors.POSITIVE_DEFINITE: "min",
    minors.NEGATIVE_DEFINITE: "max",
    minors.INDEFINITE: "saddle",
}
_MOST_DERIVATIVES = 12


@dataclass(frozen=True)
class Point:
    """`hessian` is the Lagrangian's, `border` the gradients of the constraints that bind.

    `minors` are the leading ones of the bordered matrix that the test uses. `tangent` is the
    Hessian on directions along the constraints. `evidence` is whatever the `ground` rests on:
    the order of a derivative and its value, or the change in f as a polynomial.
    """

    candidate: Candidate
    nature: Nature
    ground: Ground = "none"
    hessian: Grid = ()
    border: Grid = ()
    minors: tuple[Number, ...] = ()
    tangent: Grid = ()
    evidence: tuple[Any, ...] = ()

    @property
    def bordered(self) -> Grid:
        return bordered(self.hessian, self.border)

    def to_plain(self) -> dict[str, Any]:
        found = self.candidate
        data = {"x": found.x, "type": self.nature, "value": found.value, "objective": found.value}
        further = {
            "multipliers": found.multipliers,
            "family": found.family,
            "hessian": self.hessian,
            "bordered_minors" if self.border else "leading_minors": self.minors,
        }
        shown: dict[str, Any] = plain(data | {k: each for k, each in further.items() if each})
        return shown


def bordered(hessian: Grid, border: Grid) -> Grid:
    top = tuple((*[ZERO] * len(border), *row) for row in border)
    return top + tuple((*(row[i] for row in border), *each) for i, each in enumerate(hessian))


def classified(setting: Setting, candidate: Candidate) -> Point:
    if candidate.role != "stationary":
        return Point(candidate, "undecided")
    names = [*setting.names, *(each.multiplier for each in setting.limits)]
    point = dict(zip(names, (*candidate.x, *candidate.multipliers), strict=True))
    binding = [
        place
        for place, limit in enumerate(setting.limits)
        if not limit.side or sign(candidate.multipliers[place])
    ]
    hessian = formulas.grid_at(setting.hessian, point)
    border = formulas.grid_at(tuple(setting.jacobian[place] for place in binding), point)
    ways = formulas.null_space(border, len(setting.names))
    tangent = tuple(tuple(dot(u, [dot(row, v) for row in hessian]) for v in ways) for u in ways)
    leading = formulas.leading_minors(bordered(hessian, border), 2 * len(border) + 1)
    nature, ground, evidence = _nature(setting, candidate, tangent, binding)
    return Point(candidate, nature, ground, hessian, border, leading, tangent, evidence)


def _nature(
    setting: Setting, candidate: Candidate, tangent: Grid, binding: list[int]
) -> tuple[Nature, Ground, tuple[Any, ...]]:
    wanted: Nature = "max" if setting.problem.sense == "max" else "min"
    if not tangent:
        return wanted, "isolated", ()
    nature = _BY_CLASS.get(formulas.definiteness(tangent))
    point = dict(zip(setting.names, candidate.x, strict=True))
    touching = any(each.side and not sign(formulas.at(each.gap, point)) for each in setting.limits)
    linear = all(setting.limits[place].condition.is_linear for place in binding)
    regular = linear or len(tangent) + len(binding) == len(setting.names)
    pressed = len(binding) > len(setting.equations)
    # On a boundary, or where the gradients are dependent, only a definite Hessian is proof.
    if nature == "saddle" and (touching or not regular):
        nature = None
    if nature and (nature == wanted or not pressed):
        return nature, "hessian", ()
    if touching or setting.reduced.equations or candidate.family:
        return "undecided", "none", ()
    return _by_higher_terms(setting.reduced, point)


def _by_higher_terms(
    setting: Setting, point: dict[str, Number]
) -> tuple[Nature, Ground, tuple[Any, ...]]:
    """Where the Hessian is singular, in the variables that the equations leave free."""
    if len(setting.names) == 1:
        rate = setting.objective
        for order in range(1, _MOST_DERIVATIVES):
            rate = formulas.derivative(rate, setting.names[0])
            if side := sign(value := formulas.at(rate, point)):
                nature: Nature = "saddle" if order % 2 else "min" if side > 0 else "max"
                return nature, "order", (order, value)
    form = setting.problem.polynomial
    if form is not None and all(isinstance(x, Fraction) for x in point.values()):
        change = form.substituted({n: variable(n) + x for n, x in point.items()}) - form.at(point)
        if has_minimum_at_origin(change):
            return "min", "terms", (change,)
        if has_minimum_at_origin(-change):
            return "max", "terms", (change,)
        if len(signs_near_origin(change)) == 2:
            return "saddle", "both-signs", (change,)
    return "undecided", "none", ()
