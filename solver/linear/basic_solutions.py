"""Basic solutions: list them, test a point, reduce one, evaluate a basis or make an exchange."""

from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any

from solver.algebra.matrices import Vector
from solver.errors import InputError
from solver.linear.augmented import Augmented
from solver.linear.bases.exchanging import Evaluation, Exchange, evaluated, exchanged
from solver.linear.bases.listing import Choice, best_of, every_choice, without_repeats
from solver.linear.bases.points import PointTest, reachable, reductions, tested
from solver.linear.bases.system import EquationSystem, system_of
from solver.linear.ending import continuous_form
from solver.linear.problem import LinearProgram
from solver.linear.two_phase import in_phases
from solver.records import Solution, Status, Step, plain
from solver.settings import setting

ACCEPTS = (EquationSystem, LinearProgram)
METHOD = "basic-solutions"


@dataclass(frozen=True)
class Instructions:
    fractions: bool = setting(False, "demand exact fractions, so that rounded decimals lose marks")


@dataclass(frozen=True, kw_only=True)
class BasicSolutions(Solution):
    """`system` is what is worked on, less the `dropped` equations that repeat others.

    `point` is the answer in its variables, if there is one. `form` is a programme's.
    """

    objective: Fraction | None = None
    duals: Vector | None = None
    system: EquationSystem = field(repr=False)
    point: Vector | None = field(default=None, repr=False)
    form: Augmented | None = field(default=None, repr=False)
    dropped: tuple[int, ...] = field(default=(), repr=False)
    reachable: tuple[Vector, ...] = field(default=(), repr=False)

    @property
    def choices(self) -> list[Choice]:
        return self.steps_of(Choice)

    def to_dict(self) -> dict[str, Any]:
        data: dict[str, Any] = {"x": self.point}
        if self.system.task == "list":
            data["bases"] = [each.as_basis() for each in self.choices if each.determinant]
        if self.system.task == "reduce":
            data["reachable"] = self.reachable
        for step in self.steps:
            if isinstance(step, PointTest):
                data |= {"feasible": step.feasible, "basic": step.basic}
            elif isinstance(step, Evaluation):
                data |= {"x_B": step.values, "Y": step.body, "z_j": step.worth}
            elif isinstance(step, Exchange):
                data["leaving"] = step.leaving
        return {**super().to_dict(), **plain(data)}


def solve(problem: EquationSystem | LinearProgram, instructions: Instructions) -> BasicSolutions:
    if isinstance(problem, LinearProgram):
        form = continuous_form(problem, METHOD)
        listed = _listed(system_of(form))
        best = in_phases(form, METHOD, "largest")
        values = {}
        if listed.point is not None and best.status == "optimal":
            values = dict(zip(problem.variables, form.original(listed.point), strict=True))
        return replace(
            listed, problem=problem, form=form, values=values, unique=best.unique, duals=best.duals
        )
    if problem.task == "list":
        return _listed(problem)
    if problem.task == "point":
        return _at(problem, problem.point, "classified", tested(problem))
    if problem.task == "reduce":
        steps = reductions(problem)
        found = _at(problem, steps[-1].after, "feasible", *steps)
        return replace(found, reachable=reachable(problem))
    start = evaluated(problem)
    if problem.entering is not None:
        exchange = exchanged(problem, start, problem.entering)
        return _at(problem, exchange.point, "feasible", start, exchange)
    status: Status = "optimal" if start.optimal else "feasible" if start.feasible else "classified"
    return _at(problem, problem.spread(problem.basis, start.values), status, start)


def _at(system: EquationSystem, point: Vector, status: Status, *steps: Step) -> BasicSolutions:
    return BasicSolutions(
        problem=system,
        method=METHOD,
        status=status,
        steps=steps,
        objective=system.value_at(point),
        values=dict(zip(system.variables, point, strict=True)),
        system=system,
        point=point,
    )


def _listed(problem: EquationSystem) -> BasicSolutions:
    system, dropped = without_repeats(problem)
    if not system.matrix:
        raise InputError("No constraint says anything, so there is no basis to choose. Add one.")
    choices = every_choice(system)
    feasible = [each.point for each in choices if each.point is not None and each.feasible]
    status: Status = (
        "classified" if system.rhs is None else "feasible" if feasible else "infeasible"
    )
    found = BasicSolutions(
        problem=problem, method=METHOD, status=status, steps=choices, system=system, dropped=dropped
    )
    if not feasible or system.costs is None:
        return found
    point = best_of(system, feasible)[0]
    # No list of corners can show that the objective is bounded.
    whole = in_phases(continuous_form(system.programme(), METHOD), METHOD, "largest")
    if whole.status == "unbounded":
        return replace(found, status="unbounded", point=point)
    best = _at(system, point, "optimal", *choices)
    return replace(best, problem=problem, dropped=dropped, unique=whole.unique)
