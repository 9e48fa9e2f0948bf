"""Every point at which an optimum could lie, case by case."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import combinations, islice, product
from typing import Literal

from solver.algebra.polynomial import Polynomial
from solver.exact import ZERO
from solver.nonlinear.calculus import formulas
from solver.nonlinear.calculus.formulas import Formula, Number, at, names_of, sign
from solver.nonlinear.calculus.setting import Setting
from solver.nonlinear.calculus.systems import solve_system
from solver.nonlinear.trees import subtrees
from solver.records import Step
from solver.syntax.expression import Expression, names_in

Role = Literal["stationary", "irregular", "edge"]
Fault = Literal["domain", "infeasible", "sign"]

_SAMPLES = tuple(map(Fraction, ("0", "1", "-1", "2", "1/2", "-2", "5", "1/10", "-5", "99", "-99")))
_MOST_SAMPLES = 130


@dataclass(frozen=True)
class Candidate:
    """A solution of one case. `culprit` is the constraint or multiplier that has the `fault`.

    A `family` of points gives each coordinate as a formula. `x` is then one of them, a feasible
    one if any was found, and `others` says that a second feasible one was.
    """

    x: tuple[Number, ...]
    multipliers: tuple[Number, ...]
    value: Number
    role: Role
    active: tuple[int, ...]
    fault: Fault | None = None
    culprit: int | None = None
    family: tuple[Formula, ...] = ()
    others: bool = field(default=False, repr=False)

    @property
    def is_feasible(self) -> bool:
        return self.fault in (None, "sign")

    def is_at(self, other: "Candidate") -> bool:
        return not any(sign(a - b) for a, b in zip(self.x, other.x, strict=True))


@dataclass(frozen=True)
class Case(Step):
    """The constraints taken to hold with equality, and what follows.

    A `dependent` case has linear constraints that say no more than some of them do.
    """

    type = "case"
    active: tuple[int, ...]
    role: Role
    candidates: tuple[Candidate, ...] = ()
    complete: bool = True
    dependent: bool = False


def stationary_cases(setting: Setting) -> Iterator[Case]:
    for active in _active_sets(setting, len(setting.names)):
        if _is_dependent(setting, active):
            yield Case(active, "stationary", dependent=True)
        else:
            yield _case(setting, active, "stationary", *system_of(setting, active))


def exceptional_cases(setting: Setting) -> Iterator[Case]:
    """Where the constraints' gradients are dependent, or a root has no derivative."""
    names = setting.names
    for active in _active_sets(setting, len(names) + 1):
        gaps = [setting.limits[place].gap for place in active]
        if not all(setting.limits[place].condition.is_linear for place in active):
            rows = [setting.jacobian[place] for place in active]
            minors = [
                formulas.determinant(tuple(tuple(row[j] for j in columns) for row in rows))
                for columns in combinations(range(len(names)), len(rows))
            ]
            zero = setting.formula(ZERO)
            yield _case(setting, active, "irregular", [*gaps, *(zero + m for m in minors)], names)
        for guard in setting.guards:
            if guard.relation == ">=" and len(active) <= max(len(names), len(setting.equations)):
                yield _case(setting, active, "edge", [*gaps, setting.formula(guard.tree)], names)


def system_of(setting: Setting, active: Sequence[int]) -> tuple[list[Formula], list[str]]:
    """The equations of one case, and its unknowns."""
    idle = {e.multiplier: ZERO for place, e in enumerate(setting.limits) if place not in active}
    zero = setting.formula(ZERO)
    equations = [zero + at(each, idle) if idle else each for each in setting.gradient]
    limits = [setting.limits[place] for place in active]
    multipliers = [each.multiplier for each in limits]
    names = list(setting.names)
    unknowns = names + multipliers if setting.is_polynomial else multipliers + names
    return equations + [each.gap for each in limits], unknowns


def _active_sets(setting: Setting, most: int) -> Iterator[tuple[int, ...]]:
    loose = [place for place, limit in setting.weighed.items() if limit.side]
    rows = [setting.limits[place].condition for place in setting.equations]
    # Equations count against the limit only if they are known to be independent.
    fixed = _rank(setting, setting.equations) if all(row.is_linear for row in rows) else 1
    for size in range(max(most - fixed, 0) + 1):
        for chosen in combinations(loose, size):
            yield tuple(sorted((*setting.equations, *chosen)))


def _rank(setting: Setting, linear: Sequence[int]) -> int:
    rows = formulas.grid_at(tuple(setting.jacobian[place] for place in linear), {})
    return len(setting.names) - len(formulas.null_space(rows, len(setting.names)))


def _is_dependent(setting: Setting, active: tuple[int, ...]) -> bool:
    if not all(setting.limits[place].condition.is_linear for place in active):
        return False
    extra = len(active) - len(setting.equations)
    return _rank(setting, active) < _rank(setting, setting.equations) + extra


def _case(
    setting: Setting,
    active: tuple[int, ...],
    role: Role,
    equations: Sequence[Formula],
    unknowns: Sequence[str],
) -> Case:
    solved = solve_system(equations, unknowns, () if role == "edge" else _positive(setting))
    values = (x for each in solved.solutions for name, x in each.items() if name in setting.names)
    if unknowns[0] in setting.names and any(names_of(x) - set(setting.names) for x in values):
        # A family reads better in terms of its coordinates than of its multipliers.
        return _case(
            setting, active, role, equations, sorted(unknowns, key=setting.names.__contains__)
        )
    found: list[Candidate] = []
    complete = solved.complete
    for solution in solved.solutions:
        candidate = _candidate(setting, active, role, solution, unknowns)
        if candidate is None:
            complete = False
        elif candidate not in found and (candidate.family or not any(map(candidate.is_at, found))):
            found.append(candidate)
    found.sort(key=lambda each: tuple(map(formulas.approximation, each.x)))
    return Case(active, role, tuple(found), complete)


def _positive(setting: Setting) -> set[str]:
    """Variables that are above zero wherever the formulas are smooth."""

    def is_product(tree: Expression) -> bool:
        return all(each.operator in ("*", "^", "/") for each in subtrees(tree))

    inside = {name for g in setting.guards if is_product(g.tree) for name in names_in(g.tree)}
    return {name for name in inside if setting.box[name][0] >= 0}


def _candidate(
    setting: Setting,
    active: tuple[int, ...],
    role: Role,
    solution: Mapping[str, Formula],
    unknowns: Sequence[str],
) -> Candidate | None:
    """None for a family that cannot be stood for by one of its points."""
    general = {
        name: solution[name] if name in solution else setting.formula(name) for name in unknowns
    }
    if not all(isinstance(each, Fraction | Polynomial) for each in general.values()):
        general = {n: at(formulas.symbolic().lifted(each), {}) for n, each in general.items()}
    family = tuple(general[name] for name in setting.names)
    moving = sorted({name for each in family for name in names_of(each)})
    resting = {name: ZERO for name in unknowns if name not in solution}
    choices = sorted(
        product(_SAMPLES[: 11 if len(moving) < 4 else 3], repeat=len(moving)), key=_size
    )
    samples = []
    for chosen in islice(choices, _MOST_SAMPLES):
        free = resting | dict(zip(moving, chosen, strict=True))
        point = {name: at(each, free) if free else each for name, each in general.items()}
        if all(isinstance(x, Fraction) or formulas.symbolic().is_real(x) for x in point.values()):
            samples.append(_judged(setting, active, role, point))
        if sum(each.fault is None for each in samples) > 1:
            break
    if not samples:
        return None
    best = min(samples, key=lambda each: (None, "sign", "infeasible", "domain").index(each.fault))
    if not moving:
        return best
    along = dict(zip(setting.names, family, strict=True))
    if best.fault == "domain" and _is_shut_out(setting, along):
        return replace(best, family=family)
    level = at(setting.objective, along)
    if names_of(level):
        return None
    others = sum(each.is_feasible for each in samples) > 1
    return replace(best, value=level, family=family, others=others)


def _is_shut_out(setting: Setting, family: Mapping[str, Formula]) -> bool:
    """Whether an open condition of the domain fails all along a family."""
    for tree, relation in setting.guards:
        value = at(setting.formula(tree), family)
        if relation != ">=" and not names_of(value) and sign(value) in (0, -(relation == ">")):
            return True
    return False


def _size(values: tuple[Fraction, ...]) -> int:
    return sum(map(_SAMPLES.index, values))


def _judged(
    setting: Setting, active: tuple[int, ...], role: Role, point: Mapping[str, Number]
) -> Candidate:
    x = tuple(point[name] for name in setting.names)
    multipliers = tuple(point.get(each.multiplier, ZERO) for each in setting.limits)
    found = Candidate(x, multipliers if role == "stationary" else (), None, role, active)
    place = setting.place(point)
    if place == "outside" or (place == "edge" and role != "edge"):
        return replace(found, fault="domain")
    found = replace(found, value=at(setting.objective, point))
    if (culprit := setting.broken(point)) is not None:
        return replace(found, fault="infeasible", culprit=culprit)
    for culprit, each in enumerate(found.multipliers):
        if setting.limits[culprit].side and sign(each) < 0:
            return replace(found, fault="sign", culprit=culprit)
    return found
