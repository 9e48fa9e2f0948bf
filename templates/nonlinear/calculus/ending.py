"""The end of a key: each point's nature, or the optimum with its reason."""

from collections.abc import Iterator

from solver.nonlinear.calculus import formulas
from solver.nonlinear.calculus.analysis import CalculusSolution
from solver.nonlinear.calculus.optimum import Doubt, Verdict
from solver.nonlinear.calculus.reasons import Reason
from templates.document import Block, Box, Heading
from templates.linear.prose import listed, phrase, say
from templates.nonlinear.calculus import writing
from templates.nonlinear.calculus.stationary import NATURES, points_table
from templates.nonlinear.calculus.writing import assigned, place, printed, shown, typed

_COMPARE = "A {optimum} therefore exists, and it is the best of the candidates."
_REASONS: dict[Reason, str] = {
    "convex": "${f}$ is {shape}{region}, so a point that meets the conditions is a global "
    "{optimum}.",
    "reduced": "With the equations used to eliminate variables, ${f}$ is {shape} on a convex "
    "region. The point is therefore a global {optimum}.",
    "compact": "The feasible region is closed and bounded, and ${f}$ is continuous on it. By "
    "Weierstrass' theorem a {optimum} exists, and it is the best of the candidates.",
    "coercive": "${minus}{f}$ is coercive{within}: its highest powers make it grow without limit "
    f"in every direction. {_COMPARE}",
    "lagrangian": "With the multipliers fixed at these values the Lagrangian is {shape}, so the "
    "point is its global {optimum}. No feasible point can then do better.",
    "bound": "{plainly}, ${f}$ is never {beyond} ${value}$, and that bound is reached.",
    "level": "The feasible points with ${f} {better} {value}$ form a closed and bounded set, on "
    f"which ${{f}}$ is continuous. {_COMPARE}",
    "logarithms": "In the logarithms of the variables the problem is convex, so a point that meets "
    "the conditions is a global {optimum}.",
    "ends": "Far away, and at any gap in its domain, ${f}$ tends to no limit {beyond} ${value}$. "
    + _COMPARE,
}
DOUBTS: dict[Doubt, str] = {
    "time": "The algebra did not finish within the time limit.",
    "sign": "The sign of an expression could not be proved.",
    "unsolved": "The equations could not be solved completely.",
    "existence": "An optimum could not be proved to exist, nor to be absent.",
    "no-optimum": "There is no optimum, but the objective could not be proved bounded or "
    "unbounded.",
}


def ending(solution: CalculusSolution) -> Iterator[Block]:
    yield Heading("Conclusion", earns=("conclusion",))
    names, symbol = solution.problem.variables, solution.problem.objective_name
    verdict = solution.verdict
    if verdict is None:
        found = [
            f"${printed(place(each.candidate, names))}$: {NATURES[each.nature]}, with "
            f"${symbol} = {shown(each.candidate.value)}$."
            for each in solution.points
        ]
        doubt = [f"Undecided. {DOUBTS[solution.doubt]}"] if solution.doubt else []
        yield Box(phrase(" ".join([*found, *doubt]) or "There is no stationary point."))
        return
    rivals = [each.candidate for each in solution.points]
    if solution.method == "lagrange" and (
        edge := [e for e in rivals if e.multipliers and e.active != solution.setting.equations]
    ):
        yield say(f"An inequality binds at {listed(printed(place(each, names)) for each in edge)}.")
    if solution.method == "kkt" and len(regular := [e for e in rivals if e.multipliers]) > 1:
        yield points_table(solution.setting, regular)
    if verdict.reasons[:1] == ("convex",):
        yield from _curvature(solution)
    yield say(reason(solution, verdict))
    yield Box(phrase(_outcome(solution, verdict)))


def reason(solution: CalculusSolution, verdict: Verdict) -> str:
    problem, lowest = solution.problem, solution.setting.direction > 0
    symbol = problem.objective_name
    if verdict.status == "optimal":
        return _REASONS[verdict.reasons[0]].format(
            f=symbol,
            shape="convex" if lowest else "concave",
            optimum="minimum" if lowest else "maximum",
            region=" and the feasible region is convex" if problem.constraints else "",
            within=" on the feasible region" if problem.constraints else "",
            plainly="Where the constraints hold" if problem.constraints else "Term by term",
            minus="" if lowest else "-",
            beyond="below" if lowest else "above",
            better="<=" if lowest else ">=",
            value=shown(solution.objective),
        )
    if verdict.status == "infeasible":
        return "No point meets all the constraints."
    if not verdict.curve:
        return DOUBTS[verdict.doubt or "existence"]
    along = (
        f"The points ${printed(assigned(problem.variables, verdict.curve))}$ are feasible for "
        f"all large $t$"
    )
    if verdict.limit is None:
        return f"{along}, and along them ${symbol}$ {'falls' if lowest else 'rises'} without limit."
    bounded = (
        DOUBTS["no-optimum"]
        if verdict.bound is None
        else f"Yet ${symbol}$ is never {'below' if lowest else 'above'} ${shown(verdict.bound)}$."
    )
    return (
        f"An optimum would have to be one of the candidates. {along}, and along them ${symbol}$ "
        f"tends to ${shown(verdict.limit)}$, which no candidate matches. {bounded}"
    )


def typed_ending(solution: CalculusSolution) -> list[str]:
    names, verdict = solution.problem.variables, solution.verdict
    if verdict is None:
        found = [f"{NATURES[e.nature]} at {place(e.candidate, names)}" for e in solution.points]
        nothing = "undecided" if solution.doubt else "there is no stationary point"
        return [f"Answer: {'; '.join(found) or nothing}"]
    lines = [f"Reason: {reason(solution, verdict).replace('$', '')}"]
    if verdict.status != "optimal":
        return [*lines, f"Answer: {verdict.status}"]
    value = f"{solution.problem.objective_name} = {typed(solution.objective)}"
    first, *others = (assigned(names, each.x) for each in verdict.best)
    return [*lines, f"Answer: optimal, {first}, {value}", *(f"Also: {each}" for each in others)]


def _curvature(solution: CalculusSolution) -> Iterator[Block]:
    form = solution.problem.polynomial
    if form is not None and form.degree == 2:
        hessian = formulas.grid_at(form.hessian(solution.problem.variables), {})
        yield say(
            f"The Hessian of ${solution.problem.objective_name}$ is ${writing.matrix(hessian)}$, "
            f"which is {formulas.definiteness(hessian)}."
        )


def _outcome(solution: CalculusSolution, verdict: Verdict) -> str:
    problem = solution.problem
    optimum = f"{problem.sense}imum"
    if verdict.status != "optimal":
        return {
            "infeasible": "The problem is infeasible.",
            "unbounded": f"The problem is unbounded: there is no {optimum}.",
            "not attained": f"The objective is bounded, but its {optimum} is not attained.",
        }.get(verdict.status, "Undecided.")
    places = [printed(assigned(problem.variables, each.x)) for each in verdict.best]
    more = ", among other points" if solution.unique is False and len(places) == 1 else ""
    return (
        f"The global {optimum} is ${problem.objective_name} = {shown(solution.objective)}$, at "
        f"${'$ and at $'.join(places)}${more}."
    )
