"""Points, lines and sums, as the key and the model answer of the graphical method write them."""

from solver.algebra.text import vector_text
from solver.linear.plane import GraphicalSolution
from solver.linear.problem import Constraint, LinearProgram
from solver.linear.region import Boundary
from solver.linear.steps import Point
from templates.linear.algebra import bracketed, sum_text


def row_text(problem: LinearProgram, row: Constraint, relation: str = "") -> str:
    terms = sum_text(None, row.coefficients, problem.variables)
    return f"{terms} {relation or row.relation} {row.rhs}"


def line_name(problem: LinearProgram, line: Boundary, relation: str = "=") -> str:
    """`(2)`, or `$x1 = 0$` for an axis."""
    return f"({line.number})" if line.number else f"${row_text(problem, line.row, relation)}$"


def named(solution: GraphicalSolution, point: Point) -> str:
    """`$B = (3, 2)$`, or only the pair if it is not a corner."""
    names = [f"{corner.name} = " for corner in solution.corners if corner.point == point]
    return f"${''.join(names)}{vector_text(point)}$"


def evaluated(problem: LinearProgram, point: Point) -> str:
    """`3 * 4 + 2 * 1 = 14`."""
    terms = [
        f"{'-' if cost < 0 else '+'} {abs(cost)} * {bracketed(x)}"
        for cost, x in zip(problem.costs, point, strict=True)
        if cost
    ]
    if problem.constant:
        terms.append(f"{'-' if problem.constant < 0 else '+'} {abs(problem.constant)}")
    value = problem.value_at(point)
    if not any(problem.costs):
        return str(value)
    return f"{' '.join(terms).removeprefix('+ ')} = {value}"
