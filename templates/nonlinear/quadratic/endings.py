"""What Wolfe's and Beale's keys both say: why the method applies, and the conclusion."""

from collections.abc import Iterator

from solver.algebra.minors import definiteness
from solver.algebra.text import matrix_text, values_text, vector_text
from solver.nonlinear.quadratic.endings import Contradiction, Optimum, QuadraticSolution, Ray
from solver.nonlinear.quadratic.program import QuadraticProgram
from templates.document import Block, Box, Heading
from templates.linear.algebra import line_text
from templates.linear.prose import listed, number_of, phrase, say
from templates.nonlinear.quadratic.wording import row_text


def why_it_applies(program: QuadraticProgram) -> Block:
    name, hessian = program.region.objective_name, program.hessian
    shape = "concave" if program.direction > 0 else "convex"
    reason = (
        f"The Hessian of ${name}$ is ${matrix_text(hessian)}$, which is {definiteness(hessian)}"
        if program.objective.degree == 2
        else "The objective is linear"
    )
    return say(
        f"{reason}, so ${name}$ is {shape}. The constraints are linear, so a local "
        f"{program.region.sense}imum is a global one."
    )


def conclusion(solution: QuadraticSolution) -> Iterator[Block]:
    yield Heading("Conclusion", earns=("conclusion",))
    ending, program = solution.steps[-1], solution.program
    if isinstance(ending, Contradiction):
        yield say(contradiction_text(program, ending))
        yield Box("The problem is infeasible.")
    elif isinstance(ending, Ray):
        yield say(_ray_text(program, ending))
        yield Box("The problem is unbounded.")
    elif isinstance(ending, Optimum):
        yield from _optimum(solution, ending)


def contradiction_text(program: QuadraticProgram, proof: Contradiction) -> str:
    used = {i: weight for i, weight in enumerate(proof.weights, 1) if weight}
    terms = listed((f"${weight}$ times constraint {i}" for i, weight in used.items()), mark="")
    total = f"${row_text(proof.total.coefficients, program.variables)} <= {proof.total.rhs}$"
    why = "the signs of the variables forbid" if any(proof.total.coefficients) else "is false"
    return f"{number_of(len(used), 'Take', 'Add')} {terms} to get {total}, which {why}."


def answer_line(solution: QuadraticSolution) -> str:
    if solution.status != "optimal":
        return f"Answer: {solution.status}\n"
    point = values_text(solution.values, solution.values.values())
    name = solution.program.region.objective_name
    return f"Answer: optimal, {point}, {name} = {solution.objective}\n"


def _ray_text(program: QuadraticProgram, ray: Ray) -> str:
    name = program.region.objective_name
    t = next(letter for letter in ("t", "k", "theta") if letter not in (*program.variables, name))
    value = row_text([ray.rate], [t])
    start = program.value_at(ray.point)
    along = f"{start} {'+ ' + value if ray.rate > 0 else '- ' + value[1:]}" if start else value
    return (
        f"The point ${line_text(program.region, ray.point, ray.ray, t)}$ is feasible for every "
        f"${t} >= 0$. There ${name} = {along}$, which has no {program.region.sense}imum."
    )


def _optimum(solution: QuadraticSolution, optimum: Optimum) -> Iterator[Block]:
    program = solution.program
    name, point = program.region.objective_name, values_text(program.variables, optimum.point)
    other = optimum.other and (
        f"It is not the only optimum: ${vector_text(optimum.other)}$ is another, and so is every "
        "point between the two."
    )
    yield say(
        f"Putting this point into the objective gives ${name} = {solution.objective}$.",
        other or "No other point is optimal.",
    )
    sense = program.region.sense
    yield Box(phrase(f"The {sense}imum is ${name} = {solution.objective}$, at ${point}$."))
