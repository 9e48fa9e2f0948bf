"""The question, key, model answer and answer sheet of the primal-dual algorithm."""

from collections.abc import Iterator

from solver.algebra.matrices import dot, moved
from solver.algebra.text import vector_text
from solver.duality.primal_dual import Instructions, PrimalDualSolution
from solver.duality.restricted import Equations, Iteration
from solver.exact import ONE
from solver.linear.problem import point_text
from solver.linear.tableau import Pivot, Tableau
from templates.booklet import asking
from templates.document import Block, Box, Cell, Heading, Table
from templates.inline import Strong
from templates.linear.algebra import Line, lined_up, programme, quotient, sum_text, terms_in_columns
from templates.linear.equations import sign_changes
from templates.linear.prose import ask, listed, maths, phrase, say
from templates.linear.style import unused_name
from templates.sheet import Entries, Hint, Prompt, SheetItem
from templates.transport.wording import typed_table

WORKING_LINES = 40

_BOUND = (
    "If you see no dual-feasible solution, add an artificial constraint that bounds the sum of the "
    "variables by $M$."
)


def question(solution: PrimalDualSolution, instructions: Instructions) -> tuple[Block, ...]:
    task = ask(
        "Solve by the primal-dual algorithm, from any dual-feasible solution.",
        "At each iteration give the dual solution and the admissible columns, solve the restricted "
        "primal, and give its dual solution and the step $theta$.",
        rules=[_BOUND] if solution.equations.bounded else [],
    )
    return task, programme(solution.problem)


def worked(solution: PrimalDualSolution, instructions: Instructions) -> tuple[Block, ...]:
    blocks = [Heading("A dual-feasible start", earns=("setup",)), *_setting_up(solution.equations)]
    for number, each in enumerate(solution.route, 1):
        blocks.append(Heading(f"Iteration {number}", earns=("choices", "arithmetic")))
        blocks += _restricted_primal(solution.equations, each, first=number == 1)
        blocks += _step(solution.equations, each)
    return (*blocks, Heading("Conclusion", earns=("conclusion",)), *_conclusion(solution))


def model_answer(solution: PrimalDualSolution, instructions: Instructions) -> str:
    equations, problem, pieces = solution.equations, solution.problem, []
    w, v, r = _letters(equations)
    for each in solution.route:
        names = ", ".join(equations.start.columns[j] for j in each.admissible)
        pieces.append(f"{w} = {vector_text(each.dual)}\nAdmissible columns: {names or 'none'}")
        shown = each.tableaux if each is solution.route[0] else each.tableaux[1:]
        pieces += [typed_table(_texts(tableau, r)) for tableau in shown]
        if each.shortfall:
            step = "" if each.theta is None else f"\ntheta = {each.theta}"
            pieces.append(f"{v} = {vector_text(each.direction)}{step}")
    answer = f"Answer: {solution.status}"
    if solution.status == "optimal":
        point = point_text(problem, tuple(solution.values.values()))
        answer += f", {point}, {problem.objective_name} = {solution.objective}"
    return "\n\n".join([*pieces, answer]) + "\n"


def answer_sheet(solution: PrimalDualSolution, instructions: Instructions) -> tuple[SheetItem, ...]:
    w, v, _ = _letters(solution.equations)
    names = *solution.problem.variables, solution.problem.objective_name
    point = ", ".join(f"{name} = ..." for name in names)
    return (
        Hint(
            f"For each iteration write {w} = (..., ...), the admissible columns, the restricted "
            f"primal's tableaux, its dual solution {v} = (..., ...) and theta = ... Leave an empty "
            "line after each tableau, and add lines if you need them."
        ),
        Prompt("Working:", WORKING_LINES),
        Hint(f"Write optimal, {point}; or unbounded; or infeasible."),
        asking.answer(names),
    )


def sheet_entries(solution: PrimalDualSolution, instructions: Instructions) -> Entries:
    return Entries((), model_answer(solution, instructions))


def _letters(equations: Equations) -> tuple[str, str, str]:
    """For the dual solution, the restricted primal's dual solution, and the sum of artificials."""
    form = equations.augmented
    return unused_name(form, "w", "y"), unused_name(form, "v", "u"), unused_name(form, "r", "g")


def _setting_up(equations: Equations) -> Iterator[Block]:
    form, start, (w, _, r) = equations.augmented, equations.start, _letters(equations)
    names, name = start.columns[: len(equations.costs)], form.problem.objective_name
    turned = [number for number, sign in enumerate(form.row_signs, 1) if sign < 0]
    bound = sum_text(None, [ONE for _ in equations.bounded], (names[j] for j in equations.bounded))
    yield say(
        *sign_changes(form),
        *(f"Multiply constraint {number} by $-1$." for number in turned),
        f"Minimise $-{name}$." if form.direction > 0 else "",
        f"A cost is negative, so ${w} = 0$ is not dual feasible. Add the constraint "
        f"${bound} <= M$, where $M$ is as large as we please."
        if equations.bounded
        else "",
        "In equations, with every variable non-negative, the problem is:",
    )
    lines = [Line(maths('"minimize"'), terms_in_columns(equations.costs, names), "")]
    for i in range(len(start.rows)):
        terms = terms_in_columns(start.entries(i)[: len(names)], names)
        lines.append(Line("" if i else "subject to", terms, maths(f"= {start.rhs(i)}")))
    yield lined_up(lines)
    yield say(
        f"Its dual asks that ${w} a_j <= c_j$ for each column $a_j$, with ${w}$ free.",
        "Giving the last row the least cost meets this:"
        if equations.bounded
        else "No cost is negative, so we may start from",
        f"${w} = {vector_text(equations.first_dual())}$. Any other dual-feasible start earns the "
        f"same marks. A column is admissible when $c_j - {w} a_j = 0$. "
        "The restricted primal minimises "
        f"${r} = {' + '.join(start.basic_names)}$, the sum of an artificial variable for each row, "
        "using only the admissible columns, which are shaded.",
    )


def _restricted_primal(equations: Equations, step: Iteration, first: bool) -> Iterator[Block]:
    (w, _, r), names = _letters(equations), equations.start.columns
    admissible = listed(names[j] for j in step.admissible) if step.admissible else "none"
    yield say(
        f"With ${w} = {vector_text(step.dual)}$, the values of $c_j - {w} a_j$ are "
        f"${vector_text(equations.slacks(step.dual))}$. Admissible columns: {admissible}.",
        "" if first else "Go on from the last tableau.",
    )
    for tableau, pivot in zip(step.tableaux, (*step.pivots, None), strict=True):
        yield _table(tableau, r, step.admissible, pivot)
        if pivot:
            ratio = quotient(tableau.rhs(pivot.row), tableau.entry(*pivot))
            yield say(
                f"${names[pivot.column]}$ enters, as its entry in the ${r}$ row is positive. The "
                f"least ratio is ${ratio}$, so ${tableau.basic_names[pivot.row]}$ leaves."
            )


def _step(equations: Equations, step: Iteration) -> Iterator[Block]:
    w, v, r = _letters(equations)
    if not step.shortfall:
        yield say(f"Here ${r} = 0$, so the admissible columns meet every constraint.")
        return
    yield say(
        f"No admissible column can lower ${r} = {step.shortfall}$. The restricted primal's dual "
        f"solution is 1 more than the ${r}$ row under each artificial: "
        f"${v} = {vector_text(step.direction)}$. Under the other columns that row holds ${v} a_j$."
    )
    if step.theta is not None:
        slacks = equations.slacks(step.dual)
        ratios = ", ".join(
            f"{slacks[j]} ÷ {dot(step.direction, equations.columns[j])}"
            for j in equations.ratios(step.dual, step.direction)
        )
        yield say(
            f"Divide $c_j - {w} a_j$ by each positive ${v} a_j$: $theta = min{{{ratios}}} = "
            f"{step.theta}$. The new dual solution is ${w} + theta {v} = "
            f"{vector_text(moved(step.dual, step.direction, step.theta))}$."
        )


def _conclusion(solution: PrimalDualSolution) -> Iterator[Block]:
    problem, (w, v, r) = solution.problem, _letters(solution.equations)
    if solution.status == "infeasible":
        yield say(f"No ${v} a_j$ is positive, so nothing limits $theta$: the dual is unbounded.")
        yield Box((Strong("Infeasible:"), *phrase(f" no column can bring ${r}$ down to 0.")))
    elif solution.status == "unbounded":
        yield say(
            f"The bounding constraint's dual value is ${solution.route[-1].dual[-1]}$, not 0, so "
            "the objective improves for as long as $M$ grows."
        )
        yield Box((Strong("Unbounded:"), " there is no finite optimum."))
    else:
        yield say(
            f"The point is feasible, ${w}$ is dual feasible, and they are complementary, so both "
            "are optimal.",
            "The bounding constraint's dual value is 0, so $M$ does not affect the optimum."
            if solution.equations.bounded
            else "",
        )
        point = point_text(problem, tuple(solution.values.values()))
        value = f"{problem.objective_name} = {solution.objective}"
        yield Box((Strong("Optimal:"), *phrase(f" ${point}$, with ${value}$.")))


def _texts(tableau: Tableau, objective: str) -> list[list[str]]:
    """The tableau maximises minus the sum, so its objective row is shown negated."""
    body = [
        [name, *map(str, tableau.entries(i)), str(tableau.rhs(i))]
        for i, name in enumerate(tableau.basic_names)
    ]
    last = [objective, *(str(-each) for each in (*tableau.reduced_costs(), tableau.value))]
    return [["Basis", *tableau.columns, "RHS"], *body, last]


def _table(tableau: Tableau, objective: str, shaded: tuple[int, ...], pivot: Pivot | None) -> Table:
    def cell(i: int, j: int, text: str) -> Cell:
        if i < 0 and j in (-1, len(tableau.columns)):
            return Cell(text)
        return Cell(maths(text), "pivot" if (i, j) == pivot else "shaded" if j in shaded else None)

    rows = tuple(
        tuple(cell(i, j, text) for j, text in enumerate(row, -1))
        for i, row in enumerate(_texts(tableau, objective), -1)
    )
    return Table(rows, (1, len(rows) - 1), (1, len(tableau.columns) + 1))
