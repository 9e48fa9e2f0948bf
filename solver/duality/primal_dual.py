"""The primal-dual algorithm: restricted primals, from one dual-feasible solution to the next."""

from dataclasses import dataclass, field
from fractions import Fraction

from solver.duality.restricted import Equations, Iteration, equations_of, iterations
from solver.exact import Value
from solver.linear.augmented import Augmented, signed
from solver.linear.ending import continuous_form
from solver.linear.problem import LinearProgram
from solver.linear.steps import Point, ProgramSolution
from solver.linear.two_phase import in_phases
from solver.records import Step

ACCEPTS = LinearProgram
METHOD = "primal-dual"


@dataclass(frozen=True)
class Instructions:
    """Any dual-feasible start and any legal route will do, which leaves nothing to say."""


@dataclass(frozen=True)
class RestrictedPrimal(Step):
    """One iteration, for the minimum in equations. `shortfall` is the least sum of artificials."""

    type = "restricted-primal"
    dual: Point
    admissible: tuple[str, ...]
    shortfall: Value
    direction: Point
    theta: Fraction | None


@dataclass(frozen=True, kw_only=True)
class PrimalDualSolution(ProgramSolution):
    equations: Equations = field(repr=False, compare=False)
    route: tuple[Iteration, ...] = field(repr=False)


def solve(problem: LinearProgram, instructions: Instructions) -> PrimalDualSolution:
    form = continuous_form(problem, METHOD)
    equations = usual_equations(form)
    route = tuple(iterations(equations, equations.first_dual()))
    dual, last = route[-1].dual, route[-1].tableaux[-1]
    status, point = equations.ending(dual, last), equations.point(last)
    solved = status == "optimal"
    prices = zip(dual, form.row_signs, strict=False)
    return PrimalDualSolution(
        problem=problem,
        method=METHOD,
        status=status,
        steps=tuple(_step(last.columns, each) for each in route),
        objective=problem.value_at(point) if solved else None,
        values=dict(zip(problem.variables, point, strict=True)) if solved else {},
        unique=in_phases(form, METHOD, "largest").unique if solved else None,
        duals=tuple(signed(w, -sign * form.direction) for w, sign in prices) if solved else None,
        equations=equations,
        route=route,
    )


def usual_equations(form: Augmented) -> Equations:
    """With the decision columns bounded, unless zero is dual feasible."""
    decisions = tuple(j for j, each in enumerate(form.columns) if each.role == "decision")
    return equations_of(form, decisions if max(form.costs()) > 0 else ())


def _step(names: tuple[str, ...], iteration: Iteration) -> RestrictedPrimal:
    admissible = tuple(names[j] for j in iteration.admissible)
    return RestrictedPrimal(
        iteration.dual, admissible, iteration.shortfall, iteration.direction, iteration.theta
    )
