"""The conclusion, in the problem's own variables and sense."""

from collections.abc import Iterator, Sequence

from solver.algebra.matrices import dot
from solver.linear.problem import point_text
from solver.linear.steps import LinearSolution, OtherOptimum, Unbounded
from solver.linear.tableau import Tableau
from templates.document import Block, Box, Heading
from templates.inline import Strong
from templates.linear.algebra import line_text, sum_text
from templates.linear.dictionary import non_basic
from templates.linear.equations import substitute
from templates.linear.prose import listed, number_of, phrase, say
from templates.linear.stages import Stage
from templates.linear.style import View, unused_name


def conclusion(solution: LinearSolution, stages: Sequence[Stage]) -> Iterator[Block]:
    end, last = next(stage for stage in stages if stage.role == "end"), solution.steps[-1]
    yield Heading("Conclusion", earns=("conclusion",))
    if isinstance(last, Unbounded):
        yield from _unbounded(solution, last, end.view)
    elif solution.status == "infeasible":
        if end.tableau.artificial:
            yield say("A feasible point would let every artificial variable be zero.")
        yield _box("Infeasible.", "No point satisfies all the constraints.")
    else:
        yield say(*_reading(solution, end))
        if isinstance(last, OtherOptimum):
            yield from _many_optima(solution, last, end.view)
        else:
            yield say(*_uniqueness(solution, end.tableau, end.view))
            yield _box("Optimal.", _best(solution), f"at ${_point(solution)}$.")


def _box(status: str, *words: str) -> Box:
    return Box((Strong(status), " ", *phrase(" ".join(words))))


def _point(solution: LinearSolution) -> str:
    return point_text(solution.problem, tuple(solution.values.values()))


def _best(solution: LinearSolution) -> str:
    problem = solution.problem
    return f"The {problem.sense}imum is ${problem.objective_name} = {solution.objective}$,"


def _reading(solution: LinearSolution, end: Stage) -> Iterator[str]:
    tableau, view, problem = end.tableau, end.view, solution.problem
    basics = view.basic_names(tableau)
    if values := [f"{name} = {tableau.rhs(i)}" for i, name in enumerate(basics)]:
        yield f"{end.title} gives {listed(values)}, and any non-basic variable is zero."
    else:
        yield "Every variable is non-basic, and so is zero."
    for j, (name, x) in enumerate(solution.values.items()):
        if problem.signs[j] != ">=0":
            yield f"So ${name} = {substitute(solution.form, j)} = {x}$."
    yield _objective_value(solution, tableau, view)
    if zeros := [name for i, name in enumerate(basics) if not tableau.rhs(i)]:
        are = number_of(len(zeros), "is", "are")
        yield f"This solution is degenerate, since {listed(zeros)} {are} basic at zero."
    if tableau.artificial.intersection(tableau.basis):
        yield "An artificial variable that is zero does no harm: the point is feasible."


def _objective_value(solution: LinearSolution, tableau: Tableau, view: View) -> str:
    own = f"{solution.problem.objective_name} = {solution.objective}"
    negated = view.style.cj_minus_zj and not view.style.equations
    value = tableau.value * (view.row_sign if negated else view.direction)
    shown = f"-{view.objective} = {value}" if negated else f"{view.objective} = {value}"
    return f"The objective {view.row} shows ${shown}$" + ("." if shown == own else f", so ${own}$.")


def _level(tableau: Tableau) -> list[int]:
    real = [j for j in non_basic(tableau) if j not in tableau.artificial]
    return [j for j in real if not tableau.reduced_cost(j)]


def _uniqueness(solution: LinearSolution, tableau: Tableau, view: View) -> Iterator[str]:
    level = _level(tableau)
    if not level:
        aside = "Artificial variables aside, no" if tableau.artificial else "No"
        yield f"{aside} non-basic variable has a zero {view.reduced}, so the optimum is unique."
        return
    blocked = [j for j in level if any(solution.form.original(tableau.direction(j)))]
    for j in level:
        zero = f"The non-basic ${view.name(tableau.columns[j])}$ has a zero {view.reduced}, but"
        if j in blocked:
            yield f"{zero} its least ratio is zero: it would enter without moving the point."
        else:
            free = solution.problem.variables[solution.form.columns[j].source]
            yield f"{zero} raising it only raises its twin as much, and leaves ${free}$ as it is."
    reason = "No run of such pivots reaches another point, so" if blocked else "So"
    yield f"{reason} the optimum is unique."


def _many_optima(solution: LinearSolution, other: OtherOptimum, view: View) -> Iterator[Block]:
    problem, t = solution.problem, unused_name(solution.form, "t", "lambda", "theta")
    here = tuple(solution.values.values())
    if other.ray:
        direction, span = other.ray, f"{t} >= 0"
        found = f"Putting ${view.name(other.entering)} = {t}$ gives a ray of optimal points."
    else:
        direction = tuple(there - x for x, there in zip(here, other.point, strict=True))
        span = f"0 <= {t} <= 1"
        found = (
            f"A second optimum is ${point_text(problem, other.point)}$. The point a fraction ${t}$ "
            "of the way from the first to the second is optimal as well."
        )
    # With one variable free to enter, the optimal points form a single edge.
    complete = solution.final is not None and len(_level(solution.final)) == 1
    yield say(found, "There are no others." if complete else "There may be others besides.")
    family = f"and at every point ${line_text(problem, here, direction, t)}$ with ${span}$."
    yield _box("Optimal, but not unique.", _best(solution), f"at ${_point(solution)}$", family)


def _unbounded(solution: LinearSolution, ending: Unbounded, view: View) -> Iterator[Block]:
    problem, t = solution.problem, unused_name(solution.form, "t", "lambda", "theta")
    rate = dot(problem.costs, ending.ray)
    value = sum_text(problem.value_at(ending.point) or None, [rate], [t])
    yield say(
        f"Put ${view.name(ending.entering)} = {t}$, and keep any other non-basic variable at zero.",
        f"Then ${line_text(problem, ending.point, ending.ray, t)}$ is feasible for every "
        f"${t} >= 0$, and there ${problem.objective_name} = {value}$.",
    )
    goes = "rises" if problem.sense == "max" else "falls"
    yield _box(
        "Unbounded.",
        f"${problem.objective_name}$ {goes} without limit, so there is no {problem.sense}imum.",
    )
