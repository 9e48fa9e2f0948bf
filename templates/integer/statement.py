"""What both integer methods print: the problem, and the answer."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from solver.algebra.matrices import dot
from solver.integer.optima import IntegerSolution
from solver.integer.tree import Tree
from solver.integer.whole import binary_rows, clearing_factor
from solver.linear.problem import LinearProgram, point_text
from templates.document import Block, Box
from templates.inline import Strong
from templates.linear.algebra import line_text, programme
from templates.linear.prose import listed, number_of, phrase, say


def integer_programme(problem: LinearProgram) -> Iterator[Block]:
    """A binary variable is named as such, in place of its row and its `integer`."""
    binary = binary_rows(problem)
    names = [problem.variables[j] for j in binary]
    rows = tuple(row for row in problem.constraints if row not in binary.values())
    yield programme(replace(problem, constraints=rows, integer=problem.integer - set(names)))
    if names:
        yield say(f"{listed(names)} {number_of(len(names), 'is', 'are')} binary: 0 or 1.")


def verdict(solution: IntegerSolution, tree: Tree | None) -> Iterator[Block]:
    """`tree` is needed where the relaxation is unbounded."""
    problem = solution.problem
    if solution.status == "infeasible":
        yield _box(
            "Infeasible.", "No point satisfies the constraints with the whole values required."
        )
    elif tree and tree.best and tree.ray:
        yield from _unbounded(problem, tree, tree.best.relaxed.point)
    else:
        if solution.other:
            other = point_text(problem, solution.other)
            yield say(f"The optimum is not unique: ${other}$ is as good, and earns the same marks.")
        best = f"The {problem.sense}imum is ${problem.objective_name} = {solution.objective}$,"
        yield _box("Optimal.", f"{best} at ${point_text(problem, solution.point)}$.")


def answer_line(solution: IntegerSolution) -> str:
    problem = solution.problem
    if solution.status != "optimal":
        return f"Answer: {solution.status}\n"
    point = point_text(problem, solution.point)
    return f"Answer: optimal, {point}, {problem.objective_name} = {solution.objective}\n"


def _unbounded(problem: LinearProgram, tree: Tree, point: tuple[Fraction, ...]) -> Iterator[Block]:
    ray = tuple(d * clearing_factor(tree.ray) for d in tree.ray)
    step = next(name for name in ("k", "n", "k'") if name not in problem.variables)
    goes = "rises" if problem.sense == "max" else "falls"
    yield say(
        "Move from the integer point along the relaxation's ray: "
        f"${line_text(problem, point, ray, step)}$",
        f"is feasible, with the whole values required, for ${step} = 0, 1, 2, ...$, and",
        f"${problem.objective_name}$ {goes} by ${abs(dot(problem.costs, ray))}$ at each step.",
    )
    yield _box("Unbounded.", f"There is no {problem.sense}imum.")


def _box(status: str, words: str) -> Box:
    return Box((Strong(status), " ", *phrase(words)))
