"""From the candidates to a verdict on the whole problem, given only with its proof."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal

from solver.algebra.polynomial import constant, variable
from solver.nonlinear.calculus import formulas, reasons
from solver.nonlinear.calculus.candidates import (
    Candidate,
    Case,
    exceptional_cases,
    stationary_cases,
)
from solver.nonlinear.calculus.formulas import Formula, Number, sign
from solver.nonlinear.calculus.intervals import Empty
from solver.nonlinear.calculus.rays import rises_along_every_ray
from solver.nonlinear.calculus.reasons import Reason
from solver.nonlinear.calculus.setting import Setting
from solver.records import Status, Step

Doubt = Literal["time", "sign", "unsolved", "existence", "no-optimum"]


@dataclass(frozen=True)
class Verdict(Step):
    """`reasons` are proofs that the `best` points are optimal, the plainest first.

    Along the feasible `curve` the objective tends to `limit`, which is None if it has no bound.
    The objective never passes `bound`.
    """

    type = "verdict"
    status: Status
    best: tuple[Candidate, ...] = ()
    reasons: tuple[Reason, ...] = ()
    unique: bool | None = None
    curve: tuple[Formula, ...] = ()
    limit: Number = None
    bound: Number = None
    doubt: Doubt | None = None


def verdict_on(setting: Setting, cases: Sequence[Case]) -> Verdict:
    try:
        reasons.least_cost(setting)
    except Empty:
        return Verdict("infeasible")
    found = [each for case in cases for each in case.candidates]
    best = _best(setting, [each for each in found if each.is_feasible])
    complete = _is_complete(setting, cases, best)
    proofs = tuple(_proofs(setting, best, complete)) if best else ()
    if proofs:
        return Verdict("optimal", best, proofs, _is_unique(setting, found, best, proofs, complete))
    if not best and complete and (reasons.is_compact(setting) or _has_no_nearest_point(setting)):
        return Verdict("infeasible")
    return _from_afar(setting, found, best, complete)


def _best(setting: Setting, feasible: list[Candidate]) -> tuple[Candidate, ...]:
    best: list[Candidate] = []
    for each in sorted(
        feasible, key=lambda each: (each.fault is not None, each.role != "stationary")
    ):
        side = setting.direction * sign(each.value - best[0].value) if best else -1
        if side < 0:
            best = [each]
        elif side == 0 and not any(each.is_at(other) for other in best):
            best.append(each)
    return tuple(best)


def _is_complete(setting: Setting, cases: Sequence[Case], best: Sequence[Candidate]) -> bool:
    """A flat family with a feasible point is all feasible, or shows again in a larger case."""
    for case in cases:
        for each in case.candidates:
            unseen = each.family and not each.is_feasible and each.value is not None
            doubtful = unseen and (setting.guards or not _is_flat(each))
            if doubtful and (not best or setting.direction * sign(each.value - best[0].value) < 0):
                return False
    return all(case.complete for case in cases)


def _is_flat(candidate: Candidate) -> bool:
    return not any(
        formulas.names_of(formulas.derivative(each, name))
        for each in candidate.family
        for name in formulas.names_of(each)
    )


def _proofs(setting: Setting, best: tuple[Candidate, ...], complete: bool) -> Iterator[Reason]:
    point = best[0]
    regular = point.role == "stationary" and point.fault is None
    usual: list[Reason] = []
    if regular and reasons.is_convex(setting):
        usual.append("convex")
    elif regular and setting.reduced is not setting and reasons.is_convex(setting.reduced):
        usual.append("reduced")
    if complete and reasons.is_compact(setting):
        usual.append("compact")
    elif complete and reasons.has_coercive_cost(setting):
        usual.append("coercive")
    yield from usual
    if usual:
        return
    least = reasons.least_cost(setting)
    if least is not None and not sign(setting.direction * point.value - least):
        yield "bound"
    elif regular and setting.limits and reasons.has_convex_lagrangian(setting, point):
        yield "lagrangian"
    elif complete and reasons.has_compact_level(setting, point):
        yield "level"
    elif complete and rises_along_every_ray(setting):
        yield "coercive"
    elif regular:
        from solver.nonlinear.calculus.far import is_convex_in_logarithms

        if is_convex_in_logarithms(setting, point):
            yield "logarithms"


def _is_unique(
    setting: Setting,
    found: list[Candidate],
    best: tuple[Candidate, ...],
    proofs: tuple[Reason, ...],
    complete: bool,
) -> bool | None:
    level = [
        e for e in found if e.family and e.value is not None and not sign(e.value - best[0].value)
    ]
    if len(best) > 1 or any(each.others for each in level):
        return False
    if any(_moves(setting, each, best[0]) for each in level):
        return False
    linear = not setting.guards and all(each.condition.is_linear for each in setting.limits)
    lines = all(_is_flat(each) and len(_parameters(each)) == 1 for each in level)
    if complete and (not level or (linear and lines)):
        return True
    if "convex" in proofs:
        point = dict(zip(setting.names, best[0].x, strict=True))
        hessian = formulas.grid_at(formulas.hessian(setting.objective, setting.names), point)
        return True if sign(formulas.determinant(hessian)) else None
    return None


def _parameters(candidate: Candidate) -> list[str]:
    return sorted({name for each in candidate.family for name in formulas.names_of(each)})


def _moves(setting: Setting, family: Candidate, best: Candidate) -> bool:
    """Whether a flat family has a second feasible point a step away from the best one."""
    start = dict(zip(setting.names, best.x, strict=True))
    names = _parameters(family)
    if not _is_flat(family) or not set(names) <= set(start):
        return False
    for name in names:
        for step in (1, -1, Fraction(1, 1000), Fraction(-1, 1000)):
            moved = {**start, name: start[name] + step}
            point = {n: formulas.at(x, moved) for n, x in zip(start, family.family, strict=True)}
            if setting.place(point) == "inside" and setting.broken(point) is None:
                return True
    return False


def _has_no_nearest_point(setting: Setting) -> bool:
    """A closed region that is not empty has a point nearest to the origin."""
    if setting.guards or not setting.limits:
        return False
    distance = sum((variable(name) ** 2 for name in setting.names), constant(0))
    nearest = Setting(replace(setting.problem, sense="min", objective=distance.tree()))
    cases = [*stationary_cases(nearest), *exceptional_cases(nearest)]
    feasible = any(each.is_feasible for case in cases for each in case.candidates)
    return not feasible and _is_complete(nearest, cases, ())


def _from_afar(
    setting: Setting, found: list[Candidate], best: tuple[Candidate, ...], complete: bool
) -> Verdict:
    from solver.nonlinear.calculus import escapes, far, symbolic

    side = setting.direction
    least = far.least_at_ends(setting.reduced) if complete else None
    if best and least is not None and (least.is_finite or least.is_extended_positive):
        gap = 1 if least.is_infinite else sign(least - side * best[0].value)
        if gap >= 0:
            return Verdict("optimal", best, ("ends",), _is_unique(setting, found, best, (), True))
    ends = [end for name in setting.names for end in far.ends_of(setting, name) or ()]
    lowest = None
    for curve, limit in escapes.falling_curves(setting, ends):
        path = tuple(symbolic.tidy(curve[symbolic.symbol(name)]) for name in setting.names)
        if limit.is_infinite and limit.is_extended_negative:
            return Verdict("unbounded", curve=path)
        beats = limit.is_finite and (not best or sign(limit - side * best[0].value) < 0)
        if beats and (lowest is None or sign(limit - lowest[1]) < 0):
            lowest = path, limit
    if not complete or lowest is None:
        return Verdict("undecided", best, doubt="existence" if complete else "unsolved")
    known = least is not None and least.is_finite
    bound = symbolic.tidy(least) if known else reasons.least_cost(setting)
    return Verdict(
        "undecided" if bound is None else "not attained",
        curve=lowest[0],
        limit=symbolic.tidy(side * lowest[1]),
        bound=None if bound is None else side * bound,
        doubt="no-optimum" if bound is None else None,
    )
