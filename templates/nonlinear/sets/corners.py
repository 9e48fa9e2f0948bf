"""The working for a convex combination, and for a set's extreme points."""

from collections.abc import Iterator

from solver.algebra.matrices import dot
from solver.algebra.text import values_text, vector_text
from solver.linear.problem import numbered
from solver.nonlinear.convex_set import SetSolution
from solver.nonlinear.sets.corners import Combination, Meeting, rows_of, weight_equations
from templates.document import Block, Box, Heading
from templates.linear.prose import listed, phrase, say
from templates.nonlinear.calculus.writing import table
from templates.nonlinear.quadratic.wording import equated, row_text
from templates.nonlinear.sets.convexity import condition_text


def worked_combination(solution: SetSolution, found: Combination) -> Iterator[Block]:
    yield Heading("Equations for the weights", earns=("setup",))
    yield say(
        "Give each point a weight, in the order listed. The weights must give each coordinate of "
        f"${vector_text(found.point)}$ and add up to 1, and none may be negative:"
    )
    yield equated(_equations(found))
    yield Heading("Solving them", earns=("arithmetic",))
    yield say(_solving(solution, found))
    yield Heading("Conclusion", earns=("conclusion",))
    yield Box(f"The point is {'' if solution.combination else 'not '}a convex combination.")


def typed_combination(solution: SetSolution, found: Combination) -> list[str]:
    answer = "yes, a convex combination" if solution.combination else "no, not a convex combination"
    lines = [f"{left} = {right}" for left, right in _equations(found)]
    evidence = _weights(found) if found.weights else _separation(solution, found).replace("$", "")
    return [*lines, evidence, f"Answer: {answer}"]


def worked_extremes(solution: SetSolution) -> Iterator[Block]:
    yield Heading("The candidates", earns=("choices", "arithmetic"))
    if solution.region.hull:
        yield say(
            "Only the listed points can be extreme. One is extreme unless it is a convex "
            "combination of the others."
        )
        yield from map(say, _hull_lines(solution))
    else:
        yield from _meetings(solution)
    yield Heading("Conclusion", earns=("conclusion",))
    points = [vector_text(each) for each in solution.extreme_points or ()]
    yield Box(
        phrase(f"The extreme points: {listed(points)}." if points else "No point is extreme.")
    )


def typed_extremes(solution: SetSolution) -> list[str]:
    lines = [line.replace("$", "") for line in _hull_lines(solution)]
    names = solution.region.variables
    for step in solution.steps:
        if isinstance(step, Meeting):
            rows = [rows_of(solution.region)[i - 1] for i in step.constraints]
            held = " and ".join(f"{row_text(row.coefficients, names)} = {row.rhs}" for row in rows)
            state = "not feasible" if step.breaks else "feasible"
            lines.append(f"{held} give {vector_text(step.point)}, {state}")
    points = ", ".join(map(vector_text, solution.extreme_points or ()))
    return [*lines, f"Answer: {points or 'none'}"]


def _equations(found: Combination) -> list[tuple[str, str]]:
    names = numbered("lambda", len(found.of))
    rows = weight_equations(found.point, found.of).constraints
    return [(row_text(row.coefficients, names), str(row.rhs)) for row in rows]


def _weights(found: Combination) -> str:
    return values_text(numbered("lambda", len(found.of)), found.weights or ())


def _solving(solution: SetSolution, found: Combination) -> str:
    if solution.combination:
        return f"They hold for ${_weights(found)}$, and none of these is negative."
    if found.weights:
        return f"Their only solution is ${_weights(found)}$, which has a negative weight."
    return f"They have no solution without a negative weight. {_separation(solution, found)}"


def _separation(solution: SetSolution, found: Combination, others: str = "listed") -> str:
    row = found.separator
    if row is None:
        return ""
    return (
        f"Every {others} point has ${row_text(row.coefficients, solution.region.variables)} <= "
        f"{row.rhs}$, and so has every convex combination of them. But at "
        f"${vector_text(found.point)}$ the left side is ${dot(row.coefficients, found.point)}$."
    )


def _hull_lines(solution: SetSolution) -> Iterator[str]:
    for step in solution.steps:
        if isinstance(step, Combination) and step.separator:
            yield f"{_separation(solution, step, 'other')} So it is extreme."
        elif isinstance(step, Combination) and step.weights:
            terms = row_text(step.weights, [vector_text(each) for each in step.of])
            yield f"${vector_text(step.point)} = {terms}$, so it is not extreme."


def _meetings(solution: SetSolution) -> Iterator[Block]:
    region = solution.region
    numbers = (f"({i}) ${condition_text(c)}$" for i, c in enumerate(region.conditions, 1))
    yield say(
        f"Number the constraints: {', '.join(numbers)}.",
        f"An extreme point is a point of the set that is fixed by {len(region.variables)} of them, "
        "taken as equations.",
        "No such equations here fix a point." if not solution.steps else "",
    )
    rows = [
        (
            ", ".join(map(str, step.constraints)),
            f"${vector_text(step.point)}$",
            f"no: it breaks ({step.breaks})" if step.breaks else "yes",
        )
        for step in solution.steps
        if isinstance(step, Meeting)
    ]
    if rows:
        yield table([("Equations", "Point", "In the set?"), *rows], "ccl")
