"""Solving the conditions of complementary slackness, and what their solution shows."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from solver.algebra.matrices import dot
from solver.duality.complementary_slackness import SlacknessSolution
from solver.duality.slackness import bound_of, breaches, limits
from solver.exact import ZERO
from solver.linear.problem import Constraint, LinearProgram, point_text
from solver.linear.steps import Point
from templates.document import Block, Box, Equations, Heading
from templates.duality.dual_routes import signed, table
from templates.duality.sums import substituted
from templates.inline import Strong
from templates.linear.algebra import sum_text
from templates.linear.prose import listed, maths, phrase, say


def tight_equations(solution: SlacknessSolution, *, whole: bool) -> list[str]:
    """Unless `whole`, without the variables that are zero."""
    other, conditions = solution.task.other, solution.conditions
    assert conditions is not None
    return [
        f"{sum_text(None, row if whole else _kept(row, conditions.zero), other.variables)} = {rhs}"
        for row, rhs in (
            (other.constraints[j].coefficients, other.constraints[j].rhs) for j in conditions.tight
        )
    ]


def broken(problem: LinearProgram, point: Point) -> list[str]:
    found = breaches(problem, point)
    signs = [signed(problem.variables[j], problem.signs[j]).strip("$") for j in found.signs]
    return [*signs, *(problem.constraints[i].text(problem.variables) for i in found.rows)]


def solving(solution: SlacknessSolution) -> Iterator[Block]:
    other, solved, conditions = solution.task.other, solution.solved, solution.conditions
    assert conditions is not None
    yield Heading("Solving them", earns=("arithmetic",))
    if conditions.zero and conditions.tight:
        zeros = " = ".join(other.variables[i] for i in conditions.zero)
        yield say(f"With ${zeros} = 0$, we are left with")
        sides = (each.split(" = ") for each in tight_equations(solution, whole=False))
        yield Equations(tuple((maths(left), maths(f"= {right}")) for left, right in sides), "rl")
    if solved.start is None:
        yield say("These equations contradict each other, so they have no solution.")
    elif solved.free:
        yield from _family(solution, solved.start)
    else:
        yield say(
            *_elimination(solution), f"The only solution is ${point_text(other, solved.start)}$."
        )


def conclusion(solution: SlacknessSolution) -> Iterator[Block]:
    task, solved, partner = solution.task, solution.solved, solution.partner
    yield Heading("Conclusion", earns=("conclusion",))
    found = partner.point or (None if solved.free else solved.start)
    if found is not None:
        yield from _checking(solution, found)
    if partner.point is None:
        why = f"No feasible point of the {task.other_side} meets the conditions."
        yield Box(
            (
                Strong("Not optimal."),
                " ",
                "The point is not feasible." if solution.slacks.breaches else why,
            )
        )
        return
    best = solution.objective
    sums = [
        f"{each.objective_name} = {substituted(each.costs, point, each.constant)} = {best}"
        for each, point in ((task.own, task.point), (task.other, partner.point))
    ]
    yield say(f"The objectives agree: {listed(sums)}.")
    which = "The optimum" if partner.unique else "One of many optima"
    value = f"{task.other.objective_name} = {solution.objective}"
    place = point_text(task.other, partner.point)
    words = f" {which} of the {task.other_side} is ${place}$, with ${value}$."
    yield Box((Strong("The given point is optimal." if task.tests else "Optimal."), *phrase(words)))


def _kept(row: Sequence[Fraction], zeros: Sequence[int]) -> list[Fraction]:
    return [ZERO if i in zeros else a for i, a in enumerate(row)]


def _elimination(solution: SlacknessSolution) -> Iterator[str]:
    """For the usual case, of two equations in two unknowns."""
    other, conditions = solution.task.other, solution.conditions
    assert conditions is not None
    unknowns = [i for i in range(len(other.variables)) if i not in conditions.zero]
    if len(unknowns) != 2 or len(conditions.tight) != 2:
        return
    first, second = (other.constraints[j] for j in conditions.tight)
    gone, kept = unknowns
    above, below = first.coefficients[gone], second.coefficients[gone]
    if above and below:
        times, less = (below / above).as_integer_ratio()
        slope = times * first.coefficients[kept] - less * second.coefficients[kept]
        names = ['"(first)"', '"(second)"']
        mix = sum_text(None, [Fraction(times), Fraction(-less)], names)
        left = sum_text(None, [slope], [other.variables[kept]])
        yield (
            f"Taking ${mix}$ removes ${other.variables[gone]}$, and leaves "
            f"${left} = {times * first.rhs - less * second.rhs}$. Put that back in either equation."
        )


def _family(solution: SlacknessSolution, start: Point) -> Iterator[Block]:
    task, solved = solution.task, solution.solved
    names = task.other.variables
    free = [names[j] for j in solved.free]
    general = [
        f"{name} = {sum_text(start[i] or None, [each[i] for each in solved.directions], free)}"
        for i, name in enumerate(names)
        if i not in solved.free
    ]
    yield say(
        f"The given point is degenerate: these equations leave {listed(free)} open.",
        f"They give {listed(general)}." if general else "",
        f"The solution must also be feasible for the {task.other_side}.",
    )
    demands = [row.text(names) for row in task.other.constraints]
    demands += [signed(*each).strip("$") for each in zip(names, task.other.signs, strict=True)]
    found = limits(task.other, solved)
    if found:
        rows = [(f"${demands[at]}$", _limit_text(each, free)) for at, each in found]
        yield table(("It must have", "that is"), rows)
    if solution.partner.point is None:
        yield say("These cannot all hold at once.")
        return
    chosen = ", ".join(f"{names[j]} = {solution.partner.point[j]}" for j in solved.free)
    if solution.partner.unique:
        yield say(f"Only ${chosen}$ meets them all.")
    else:
        span = (
            _span([each for _, each in found], free[0]) if len(free) == 1 else "that meets them all"
        )
        yield say(f"Any choice {span} is right. We take ${chosen}$.")


def _limit_text(limit: Constraint, free: Sequence[str]) -> str:
    if len(free) == 1 and any(limit.coefficients):
        low, high = bound_of(limit)
        return f"${free[0]} >= {low}$" if low is not None else f"${free[0]} <= {high}$"
    text = f"${sum_text(None, limit.coefficients, free)} {limit.relation} {limit.rhs}$"
    return text if any(limit.coefficients) else f"{text}, which is false"


def _span(found: Sequence[Constraint], name: str) -> str:
    bounds = list(map(bound_of, found))
    low = max((each for each, _ in bounds if each is not None), default=None)
    high = min((each for _, each in bounds if each is not None), default=None)
    if low is None and high is None:
        return f"of ${name}$"
    if low is None or high is None:
        return f"with ${name} >= {low}$" if high is None else f"with ${name} <= {high}$"
    return f"with ${low} <= {name} <= {high}$"


def _checking(solution: SlacknessSolution, point: Point) -> Iterator[Block]:
    other, side, conditions = solution.task.other, solution.task.other_side, solution.conditions
    assert conditions is not None
    rows = [
        (
            str(j + 1),
            f"${substituted(row.coefficients, point)} = {dot(row.coefficients, point)}$",
            f"${row.relation} {row.rhs}$",
            "holds" if row.holds_at(point) else "broken",
        )
        for j, row in enumerate(other.constraints)
        if j not in conditions.tight
    ]
    if rows:
        yield say(f"Check the {side} constraints that we have not used.")
        yield table(("Constraint", "Left side", "Must be", ""), rows, "crll")
    if faults := broken(other, point):
        yield say(f"The solution breaks {listed(faults)}, so it is not feasible for the {side}.")
    else:
        yield say(f"Every sign is right, so the solution is feasible for the {side}.")
