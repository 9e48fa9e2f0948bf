"""One programme's optimum, read from the objective row of the other's last tableau."""

from collections.abc import Iterator

from solver.duality.dual import DualSolution
from solver.linear.instructions import StyleName
from solver.linear.problem import LinearProgram, point_text
from solver.records import Status
from templates.document import Block, Box, Heading
from templates.duality.dual_routes import table
from templates.duality.sums import substituted
from templates.inline import Strong
from templates.linear.equations import standard_form
from templates.linear.prose import listed, phrase, say
from templates.linear.style import View, view_of
from templates.linear.tableaux import shown_tableau


def last_tableau(solution: DualSolution, style: StyleName) -> Iterator[Block]:
    """What the worksheet gives for the further part."""
    assert solution.last is not None
    view, tableau = view_of(solution.form, style, solution.last.phase), solution.last.tableau
    yield say("The programme has been solved by the simplex method, as follows.")
    plain = view_of(solution.form, style)
    yield from standard_form(solution.form, plain, big_m=solution.status == "optimal")
    of_phase = " of Phase I" if solution.last.phase == 1 else ""
    yield say(f"This is the last {view.table}{of_phase}.")
    yield shown_tableau(tableau, view)
    yield say("Read from it an optimum of your dual and its value, or say why there is none.")


def prices(solution: DualSolution, style: StyleName) -> Iterator[Block]:
    assert solution.solved is not None and solution.last is not None
    asked, program, status = _asked(solution)
    yield Heading(f"The {asked}'s optimum", earns=("conclusion",))
    if status != "optimal":
        yield from _no_optimum(asked, solution.solved.status, status)
        return
    view = view_of(solution.solved.form, style)
    point = tuple(each.value for each in solution.prices) or (solution.dual.costs[0],)
    if solution.prices:
        yield from _reading(solution, view)
    value = f"{program.objective_name} = {solution.objective}"
    check = substituted(program.costs, point, program.constant)
    yield say(f"As a check, ${check} = {solution.objective}$: the two optimal values agree.")
    found = (
        f" The {program.sense}imum of the {asked} is ${value}$, at ${point_text(program, point)}$."
    )
    yield Box((Strong("Optimal."), *phrase(found)))


def typed_optimum(solution: DualSolution) -> str:
    asked, program, status = _asked(solution)
    if status != "optimal":
        return f"the {asked} is {status}"
    values = [f"{each.variable} = {each.value}" for each in solution.prices]
    return ", ".join(["optimal", *values, f"{program.objective_name} = {solution.objective}"])


def _asked(solution: DualSolution) -> tuple[str, LinearProgram, Status]:
    if solution.solved is not None and solution.solved.problem is solution.dual:
        return "primal", solution.problem, solution.status
    return "dual", solution.dual, solution.dual_status


def _reading(solution: DualSolution, view: View) -> Iterator[Block]:
    assert solution.solved is not None and solution.last is not None
    form, tableau = solution.solved.form, solution.last.tableau
    turned = [i for i, sign in enumerate(form.row_signs, 1) if sign < 0]
    negated = view.sense != form.problem.sense
    reduced = "c_j - z_j" if view.style.cj_minus_zj else "z_j - c_j"
    changes = "changes again" if negated else "changes"
    yield say(
        f"Each constraint has a column that was basic in its {view.row} at the start. Its $z_j$ in "
        f"the last {view.table} is the value of that constraint's variable.",
        (
            "Its artificial columns are kept for this, at a cost of $M$."
            if form.artificial and form.problem is solution.dual
            else ""
        ),
        "The objective was negated, so every sign changes back." if negated else "",
        f"The sign {changes} for a constraint that was multiplied by $-1$: "
        f"here, number {listed(turned, '')}."
        if turned
        else "",
    )
    rows = []
    for i, (price, j) in enumerate(zip(solution.prices, form.basis, strict=True), 1):
        z = (tableau.reduced_cost(j) + view.costs[j]) * view.direction
        cells = (view.name(price.column), view.reduced_cost(tableau, j), view.cost(j), z)
        rows.append(
            (str(i), *(f"${each}$" for each in cells), f"${price.variable} = {price.value}$")
        )
    yield table(("Constraint", "Column", f"${reduced}$", "$c_j$", "$z_j$", "Value"), rows)


def _no_optimum(asked: str, ending: Status, status: Status) -> Iterator[Block]:
    solved = "primal" if asked == "dual" else "dual"
    if ending == "unbounded":
        yield say(
            f"No row limits a variable that improves the objective: the {solved} is unbounded.",
            f"By weak duality, any feasible point of the {asked} would give it a bound.",
        )
    else:
        yield say(
            f"An artificial variable cannot be made zero, so the {solved} is infeasible.",
            f"If the {asked} had an optimum then so would the {solved}, so the {asked} is "
            "unbounded or infeasible, and that is a full answer.",
            f"In fact it has {'no' if status == 'infeasible' else 'a'} feasible point.",
        )
    yield Box((Strong("No optimum."), f" The {asked} is {status}."))
