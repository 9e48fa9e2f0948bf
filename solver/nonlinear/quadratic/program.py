"""A convex quadratic programme: a quadratic objective over the region of a linear programme."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from solver.algebra.matrices import Matrix
from solver.algebra.minors import definiteness, is_negative_semidefinite
from solver.algebra.polynomial import Polynomial, constant, variable
from solver.errors import InputError
from solver.exact import ZERO
from solver.linear.problem import Constraint, LinearProgram, Relation, Sign
from solver.linear.steps import Point
from solver.nonlinear.problem import Condition, NonlinearProgram

MOST_VARIABLES, MOST_ROWS = 12, 12
CLOSED: dict[str, Relation] = {"<=": "<=", "<": "<=", ">=": ">=", ">": ">=", "=": "="}


@dataclass(frozen=True)
class QuadraticProgram:
    """`region` has the rows, signs, sense and names; its costs are zero.

    `places` has, for each constraint as posed, its row in the region or the variable it signs.
    """

    objective: Polynomial
    region: LinearProgram
    places: tuple[int | str, ...]

    @property
    def variables(self) -> tuple[str, ...]:
        return self.region.variables

    @property
    def direction(self) -> int:
        """What the objective is multiplied by to make it a maximum."""
        return 1 if self.region.sense == "max" else -1

    @property
    def hessian(self) -> Matrix:
        return constant_hessian(self.objective, self.variables)

    def value_at(self, point: Sequence[Fraction]) -> Fraction:
        return self.objective.at(dict(zip(self.variables, point, strict=True)))

    def gradient_at(self, point: Sequence[Fraction]) -> Point:
        values = dict(zip(self.variables, point, strict=True))
        return tuple(self.objective.derivative(name).at(values) for name in self.variables)


def quadratic_program(problem: NonlinearProgram | LinearProgram, method: str) -> QuadraticProgram:
    """Refuses a problem for which the method's end would not prove an optimum."""
    if problem.integer:
        raise InputError(f"`{method}` cannot keep variables whole. Remove the `integer` line.")
    program = _linear(problem) if isinstance(problem, LinearProgram) else _posed(problem, method)
    if len(program.variables) > MOST_VARIABLES or len(program.region.constraints) > MOST_ROWS:
        raise InputError(
            f"`{method}` shows at most {MOST_VARIABLES} variables and {MOST_ROWS} rows besides "
            "the signs. Use a smaller problem."
        )
    maximised = constant_hessian(program.objective * program.direction, program.variables)
    if not is_negative_semidefinite(maximised):
        shape = "concave" if program.direction > 0 else "convex"
        raise InputError(
            f"`{method}` needs a {shape} objective to {program.region.sense}imize, but this one's "
            f"Hessian is {definiteness(program.hessian)}. Use `kkt`."
        )
    return program


def constant_hessian(quadratic: Polynomial, names: Sequence[str]) -> Matrix:
    return tuple(
        tuple(quadratic.coefficient(a, b) * (2 if a == b else 1) for b in names) for a in names
    )


def linear_polynomial(coefficients: Sequence[Fraction | int], names: Sequence[str]) -> Polynomial:
    return sum((a * variable(n) for a, n in zip(coefficients, names, strict=True)), constant(0))


def linear_row(condition: Condition, names: Sequence[str]) -> Constraint | None:
    """The condition with its ends included; None if it is not linear."""
    gap = condition.polynomial
    if gap is None or gap.degree > 1:
        return None
    coefficients = tuple(map(gap.coefficient, names))
    return Constraint(coefficients, CLOSED[condition.relation], -gap.coefficient())


def _posed(problem: NonlinearProgram, method: str) -> QuadraticProgram:
    names, objective = problem.variables, problem.polynomial
    if problem.sense == "classify":
        raise InputError(f"`{method}` needs a direction. Start with maximize or minimize.")
    if objective is None or objective.degree > 2:
        raise InputError(f"`{method}` needs a quadratic objective. Use `kkt`.")
    rows: list[Constraint] = []
    signs: dict[str, Sign] = {}
    places: list[int | str] = []
    for condition in problem.constraints:
        row = linear_row(condition, names)
        if row is None or condition.is_strict:
            raise InputError(
                f"`{method}` needs linear constraints with <=, >= or =, unlike `{condition}`. "
                "Use `kkt`."
            )
        name = str(condition.left)
        if condition.is_sign and name not in signs:
            signs[name] = ">=0" if row.relation == ">=" else "<=0"
            places.append(name)
        else:
            places.append(len(rows))
            rows.append(row)
    region = LinearProgram(
        problem.sense,
        names,
        (ZERO,) * len(names),
        tuple(rows),
        tuple(signs.get(name, "free") for name in names),
        objective_name=problem.objective_name,
    )
    return QuadraticProgram(objective, region, tuple(places))


def _linear(problem: LinearProgram) -> QuadraticProgram:
    names = problem.variables
    signed = [name for name, sign in zip(names, problem.signs, strict=True) if sign != "free"]
    return QuadraticProgram(
        linear_polynomial(problem.costs, names) + problem.constant,
        replace(problem, costs=(ZERO,) * len(names), constant=ZERO),
        (*range(len(problem.constraints)), *signed),
    )
