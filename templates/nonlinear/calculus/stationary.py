"""The parts of a key that find stationary points and test them."""

from collections.abc import Iterator, Sequence

from grader.scheme import Part
from solver.nonlinear.calculus import formulas
from solver.nonlinear.calculus.analysis import CalculusSolution
from solver.nonlinear.calculus.candidates import Candidate, system_of
from solver.nonlinear.calculus.nature import Point
from solver.nonlinear.calculus.setting import Setting
from solver.nonlinear.calculus.systems import elimination
from templates.document import Block, Heading
from templates.linear.prose import listed, number_of, say
from templates.nonlinear.calculus import writing
from templates.nonlinear.calculus.writing import displayed, place, printed, shown

NATURES = {
    "min": "local minimum",
    "max": "local maximum",
    "saddle": "saddle point",
    "undecided": "undecided",
}
_LONGEST_LINE = 70


def solving(solution: CalculusSolution, earns: tuple[Part, ...]) -> Iterator[Block]:
    setting = solution.setting
    yield Heading("The stationary points", earns=earns)
    if not solution.cases:
        yield say("The equations could not be solved.")
        return
    yield from eliminating(setting, setting.equations)
    points = [each.candidate for each in solution.points if each.candidate.role == "stationary"]
    dropped = [
        printed(place(each, setting.names))
        for each in solution.cases[0].candidates
        if not each.is_feasible and not each.family
    ]
    if dropped:
        yield say(f"We pass over {listed(dropped)}, outside the region.")
    if not solution.complete:
        yield say("The equations could not be solved completely, so there may be other points.")
    if points:
        yield say(number_of(len(points), "The solution is", "The solutions are"))
        yield points_table(setting, points)
    elif solution.complete:
        yield say("There is no stationary point.")
    if any(each.family for each in points):
        yield say(
            "A variable that appears in a point may take any value that keeps it in the region."
        )
    yield from exceptions(solution)


def eliminating(setting: Setting, active: Sequence[int]) -> Iterator[Block]:
    steps = elimination(*system_of(setting, active))
    if steps is None:
        return
    lines = [f"{name} = {writing.typed(value)}" for name, value in steps.substitutions]
    left = [f"{writing.typed(each)} = 0" for each in steps.left if each.degree]
    if max(map(len, lines + left), default=0) > _LONGEST_LINE:
        return
    if lines:
        yield say("Taking the equations in turn, and substituting each result in the rest,")
        yield displayed(*lines)
    if any(not each.degree for each in steps.left):
        yield say("What is left cannot hold." if lines else "The equations contradict one another.")
    elif left:
        yield say("This leaves" if lines else "The equations reduce to")
        yield displayed(*left)


def points_table(setting: Setting, points: Sequence[Candidate]) -> Block:
    weighed = setting.weighed if any(each.multipliers for each in points) else {}
    multipliers = [each.multiplier for each in weighed.values()]
    heads = [*setting.names, *multipliers, setting.problem.objective_name]
    rows = [
        [*(e.family or e.x), *(e.multipliers[place] for place in weighed), e.value] for e in points
    ]
    return writing.table(
        [[f"${head}$" for head in heads], *([f"${shown(x)}$" for x in row] for row in rows)]
    )


def exceptions(solution: CalculusSolution) -> Iterator[Block]:
    """Candidates at which the conditions need not hold."""
    setting = solution.setting
    openings = {
        "irregular": "the gradients of the binding constraints are zero or dependent",
        "edge": "a root is zero, so that there may be no derivative",
    }
    for role, words in openings.items():
        found = [each.candidate for each in solution.points if each.candidate.role == role]
        if found:
            yield say(
                f"The conditions need not hold where {words}. These points are candidates too."
            )
            yield points_table(setting, found)
        elif role == "irregular" and any(c.role == role and c.complete for c in solution.cases):
            yield say(f"There is no other feasible point at which {words}.")


def testing(solution: CalculusSolution, earns: tuple[Part, ...]) -> Iterator[Block]:
    points = [each for each in solution.points if each.hessian]
    if not points:
        return
    setting, bordered = solution.setting, solution.method == "lagrange"
    symbol = "L" if bordered else solution.problem.objective_name
    yield Heading("The bordered Hessian" if bordered else "The Hessian", earns=earns)
    yield say(f"The second derivatives of ${symbol}$ in {listed(setting.names)} are")
    yield displayed(f"H = {writing.matrix(setting.hessian)}")
    yield say(_bordered_rule(setting) if bordered else _rule(len(setting.names)))
    for point in points:
        grid, name = (point.bordered, "H_B") if bordered else (point.hessian, "H")
        first = len(grid) - len(point.minors) + 1
        minors = "".join(f", D{k} = {shown(each)}" for k, each in enumerate(point.minors, first))
        where = printed(writing.coordinates(point.candidate.x))
        yield say(f"At ${where if len(setting.names) > 1 else f'{setting.names[0]} = {where}'}$:")
        yield displayed(f"{name} = {writing.matrix(grid)}{minors}")
        yield say(_reasoning(point, solution))


def _rule(size: int) -> str:
    if size == 1:
        return "A positive second derivative gives a local minimum, and a negative one a maximum."
    return (
        "Write $D_k$ for its leading minors. If all are positive the point is a local minimum. "
        "If they alternate in sign, starting with a negative, it is a local maximum. "
        "If $H$ is indefinite it is a saddle point."
    )


def _bordered_rule(setting: Setting) -> str:
    count = len(setting.equations)
    least, most = ("negative", "positive") if count % 2 else ("positive", "negative")
    return (
        f"Border $H$ with the "
        f"{number_of(count, 'gradient of the constraint', 'gradients of the constraints')}, "
        f"and take the leading minors from $D{2 * count + 1}$ on. If all are {least} the point "
        f"is a "
        f"local minimum. If they alternate in sign, starting with a {most}, it is a local maximum."
    )


def _reasoning(point: Point, solution: CalculusSolution) -> str:
    nature, name = NATURES[point.nature], solution.problem.objective_name
    if point.ground == "isolated":
        return "The constraints leave no direction in which to move."
    if point.ground == "hessian":
        kind = formulas.definiteness(point.tangent)
        if not point.border:
            return f"$H$ is {kind}, so this is a {nature}."
        if all(map(formulas.sign, point.minors)):
            neither = (
                "The minors follow neither pattern" if point.nature == "saddle" else "By the rule"
            )
            return f"{neither}, this is a {nature}.".replace("pattern,", "pattern, so")
        return (
            f"A minor is zero, so restrict $H$ to directions along the constraints. That gives "
            f"${writing.matrix(point.tangent)}$, which is {kind}, so this is a {nature}."
        )
    opening = "The second derivatives decide nothing here."
    free = " with the constraints substituted" if point.border else ""
    if point.ground == "order":
        order, value = point.evidence
        found = (
            f"The first derivative of ${name}${free} that is not zero has order {order} and "
            f"value ${shown(value)}$"
        )
    elif point.ground in ("terms", "both-signs"):
        signs = {"min": "is positive", "max": "is negative", "saddle": "takes both signs"}
        found = (
            f"Measuring each variable from the point, the change in ${name}${free} is "
            f"${shown(point.evidence[0])}$. It {signs[point.nature]} however small the step"
        )
    elif point.ground == "shape":
        found = f"But ${name}$ is {solution.convexity}"
    elif point.ground == "global":
        found = "But the point is shown below to be optimal"
    else:
        return f"{opening} The nature of the point is undecided."
    return f"{opening} {found}, so this is a {nature}."
