"""Beale's method: move one non-basic variable until a bound or its derivative stops it."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import count
from typing import Any

from solver.algebra.matrices import dot
from solver.algebra.polynomial import Polynomial
from solver.errors import InputError
from solver.linear.augmented import fresh_name
from solver.linear.problem import LinearProgram
from solver.nonlinear.problem import NonlinearProgram
from solver.nonlinear.quadratic.dictionary import Dictionary, Move, first_dictionary, slack_names
from solver.nonlinear.quadratic.endings import (
    Contradiction,
    QuadraticSolution,
    Ray,
    contradiction,
    multipliers,
    optimum_at,
    row_multipliers,
    solve_linear,
)
from solver.nonlinear.quadratic.program import QuadraticProgram, quadratic_program
from solver.records import Step, plain

ACCEPTS = (NonlinearProgram, LinearProgram)
MOST_ITERATIONS = 100


@dataclass(frozen=True)
class Instructions:
    """Beale's method has none."""


@dataclass(frozen=True)
class Iteration(Step):
    """A dictionary and the move made from it. `free` names the variable that the move defines."""

    type = "iteration"
    dictionary: Dictionary
    move: Move | None = None
    free: str | None = None

    @property
    def derivatives(self) -> dict[str, Polynomial]:
        state = self.dictionary
        return {name: state.objective.derivative(name) for name in state.non_basic}

    def to_plain(self) -> dict[str, Any]:
        data = {
            "type": self.type,
            "non_basic": self.dictionary.non_basic,
            "basic": self.dictionary.rows,
            "objective": self.dictionary.objective,
            "derivatives": self.derivatives,
        }
        if move := self.move:
            data |= {"entering": move.entering, "step": move.step * move.way}
            data |= {"leaving": move.leaving, "free": self.free}
        return {key: plain(value) for key, value in data.items()}


def solve(
    problem: NonlinearProgram | LinearProgram, instructions: Instructions
) -> QuadraticSolution:
    program = quadratic_program(problem, "beale")
    start = feasible_start(program)
    steps: tuple[Step, ...]
    if isinstance(start, Contradiction):
        return QuadraticSolution(
            problem=problem, method="beale", status="infeasible", steps=(start,), program=program
        )
    route = list(iterations(start, program.variables))
    last = route[-1].dictionary
    point = tuple(map(last.value_of, program.variables))
    if last.improving():
        steps = (*route, _ray(program, last))
        return QuadraticSolution(
            problem=problem, method="beale", status="unbounded", steps=steps, program=program
        )
    optimum = optimum_at(program, point)
    return QuadraticSolution(
        problem=problem,
        method="beale",
        status="optimal",
        steps=(*route, optimum),
        objective=program.value_at(point),
        values=dict(zip(program.variables, point, strict=True)),
        unique=optimum.other is None,
        multipliers=multipliers(program, point, row_multipliers(program, point)),
        program=program,
    )


def feasible_start(program: QuadraticProgram) -> Dictionary | Contradiction:
    """The slack basis if it is feasible; else the corner that Phase I finds."""
    slacks, region = slack_names(program), program.region
    start = first_dictionary(program, slacks, ())
    if start.is_feasible and region.is_feasible(tuple(map(start.value_of, program.variables))):
        return start
    if proof := contradiction(region):
        return proof
    corner = solve_linear(region).values
    point = tuple(corner.values())
    rows = region.constraints
    loose = [name for i, name in slacks.items() if dot(rows[i].coefficients, point) != rows[i].rhs]
    return first_dictionary(program, slacks, [*(name for name in corner if corner[name]), *loose])


def iterations(start: Dictionary, variables: tuple[str, ...]) -> Iterator[Iteration]:
    """Up to an optimum, or to a variable that nothing stops."""
    state, numbers = start, count(1)
    order = [*variables, *start.sides]
    seen: set[frozenset[str]] = set()
    by_index = False
    for _ in range(MOST_ITERATIONS):
        # Only zero steps can bring a basis back; Bland's rule then gets away from that corner.
        by_index |= frozenset(state.non_basic) in seen
        seen.add(frozenset(state.non_basic))
        move = _preferred(state, order if by_index else None)
        if move is None:
            yield Iteration(state)
            return
        free = None if move.leaving else fresh_name("u", next(numbers), variables)
        yield Iteration(state, move, free)
        if free:
            state = state.with_row(free, state.objective.derivative(move.entering))
        state = state.exchanged(move.entering, move.leaving or free or "")
        if move.entering not in order:
            state = state.without_row(move.entering)
    raise InputError(
        f"This problem needs over {MOST_ITERATIONS} iterations, too many to show. "
        "Use a smaller one."
    )


def unstopped(state: Dictionary) -> str | None:
    """An improving variable that meets neither a bound nor a zero derivative."""
    return next((name for name in state.improving() if not any(state.moves_of(name))), None)


def _preferred(state: Dictionary, order: list[str] | None) -> Move | None:
    names = state.improving()
    if not names:
        return None
    if order is None or names[0] not in state.sides:
        return next(state.moves_of(names[0]), None)
    return min(
        state.moves_of(min(names, key=order.index)),
        key=lambda move: order.index(move.leaving) if move.leaving else len(order),
        default=None,
    )


def _ray(program: QuadraticProgram, last: Dictionary) -> Ray:
    name = unstopped(last) or ""
    way = last.way(name)
    ray = tuple(
        way * (last.rows[x].coefficient(name) if x in last.rows else Fraction(x == name))
        for x in program.variables
    )
    point = tuple(map(last.value_of, program.variables))
    return Ray(point, ray, way * last.objective.coefficient(name))
