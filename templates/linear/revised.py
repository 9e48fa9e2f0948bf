"""The question, key, model answer and answer sheet of the revised simplex method."""

from collections.abc import Iterator

from solver.algebra.text import column_text, matrix_text, values_text, vector_text
from solver.linear.bases.formulas import eta_matrix
from solver.linear.bases.system import equations_of
from solver.linear.bases.updating import UpdatedInverse
from solver.linear.problem import point_text
from solver.linear.revised import Instructions, Iteration, iterations_of
from solver.linear.steps import LinearSolution
from templates.booklet import asking
from templates.document import Block, Heading
from templates.linear.algebra import programme
from templates.linear.bases import updating
from templates.linear.bases.iterating import PHASES, iteration
from templates.linear.bases.writing import (
    INVERSE,
    MATRIX_HINT,
    side_by_side,
    typed_matrix,
    typed_ratios,
)
from templates.linear.conclusion import conclusion
from templates.linear.equations import sign_changes, standard_form
from templates.linear.prose import EXACT_FRACTIONS, ask, listed, say
from templates.linear.stages import Stage
from templates.linear.style import view_of
from templates.sheet import Blank, Boxes, Hint, Prompt, SheetItem

Solved = LinearSolution | UpdatedInverse
ON_PAPER = "Fill in one block for each iteration, and leave empty what you do not need."
ITERATIONS_OFFERED = 6
LINES_OFFERED = 48


def question(solution: Solved, instructions: Instructions) -> tuple[Block, ...]:
    exact = EXACT_FRACTIONS if instructions.fractions else ""
    if isinstance(solution, UpdatedInverse):
        return updating.question(solution, exact)
    factored, form = instructions.form == "product", solution.form
    if factored:
        method, inverse, eta = "method, in product form", "", ", the eta matrix"
    else:
        method, inverse, eta = "method", f"${INVERSE}$, ", ""
    task = ask(
        f"Solve by the revised simplex {method}. At each iteration give the basis, {inverse}$x_B$, "
        f"$y = c_B {INVERSE}$, the reduced costs, the entering variable, its column "
        f"${INVERSE} a$, the ratios{eta} and the leaving variable.",
        rules=[exact],
    )
    start = vector_text(form.columns[j].name for j in form.basis)
    added = [each for each in form.columns if each.role in ("slack", "surplus")]
    slack = added[0].name.rstrip("0123456789") if added else ""
    artificials = [each.name for each in form.columns if each.role == "artificial"]
    names = say(
        *sign_changes(form),
        f"Write ${slack}_i$ for the slack or surplus variable of constraint $i$." if added else "",
        f"Start from the basis ${start}$.",
        f"Use two phases, with {listed(artificials)} artificial." if artificials else "",
    )
    return task, programme(solution.problem), names


def worked(solution: Solved, instructions: Instructions) -> tuple[Block, ...]:
    if isinstance(solution, UpdatedInverse):
        return updating.worked(solution)
    steps, factored = iterations_of(solution), instructions.form == "product"
    return (
        *_setting_up(solution, steps[0]),
        *(
            block
            for at in range(len(steps))
            for block in iteration(solution.form, steps, at, factored=factored)
        ),
        *_conclusion(solution, steps[-1]),
    )


def model_answer(solution: Solved, instructions: Instructions) -> str:
    if isinstance(solution, UpdatedInverse):
        return updating.model_answer(solution)
    blocks, phase, problem = [], 0, solution.problem
    factored = instructions.form == "product"
    for number, step in enumerate(iterations_of(solution), 1):
        opening = [PHASES[step.phase]] if step.phase != phase else []
        blocks.append("\n".join([*opening, *typed_iteration(step, number, factored)]))
        phase = step.phase
    answer = f"Answer: {solution.status}"
    if solution.status == "optimal":
        point = point_text(problem, tuple(solution.values.values()))
        answer += f", {point}, {problem.objective_name} = {solution.objective}"
    return "\n\n".join([*blocks, answer]) + "\n"


def answer_sheet(solution: Solved, instructions: Instructions) -> tuple[SheetItem, ...]:
    if isinstance(solution, UpdatedInverse):
        return updating.sheet(solution)
    factored, problem = instructions.form == "product", solution.problem
    lines = [
        "basis = (..., ...)",
        "xB = (..., ...)",
        "y = (..., ...)",
        "reduced costs: name = ..., name = ...",
        "... enters",
        "B^-1 a = (..., ...)",
        "ratios = (..., ...)",
        "... leaves",
    ]
    if factored:
        lines.append("E = [...; ...]")
    else:
        lines.insert(1, "B^-1 = [...; ...]")
    blanks = values_text(
        (*problem.variables, problem.objective_name), ["..."] * (len(problem.costs) + 1)
    )
    return (
        Hint(
            "\n".join([f"{MATRIX_HINT} For each iteration, write these lines:", *lines]), ON_PAPER
        ),
        Prompt("Working:", LINES_OFFERED, boxes=_boxes(solution, factored)),
        Hint(f'After Answer, write "optimal, {blanks}", "unbounded" or "infeasible".'),
        asking.answer((*problem.variables, problem.objective_name)),
    )


def _boxes(solution: LinearSolution, factored: bool) -> Boxes:
    size, names = len(solution.form.rows), [column.name for column in solution.form.columns]
    inverse = () if factored else asking.matrix(size, size, "B^-1 = ")
    eta = asking.matrix(size, size) if factored else ()
    iteration = (
        (asking.vector(size, "basis = "),),
        *inverse,
        (asking.vector(size, "xB = "),),
        (asking.vector(size, "y = cB B^-1 = "),),
        (("reduced costs:",), *asking.named(names)),
        ((Blank(), " enters"),),
        (asking.vector(size, "B^-1 a = "),),
        (asking.vector(size, "ratios = "),),
        ((Blank(), " leaves"),),
        *((("E =",), *line) for line in eta),
    )
    count = asking.in_steps(len(list(iterations_of(solution))), ITERATIONS_OFFERED)
    return asking.repeated(iteration, count)


def _setting_up(solution: LinearSolution, first: Iteration) -> Iterator[Block]:
    form = solution.form
    yield Heading("Standard form", earns=("setup",))
    yield from standard_form(form, view_of(form, "z-last"), big_m=False)
    rows, sides = equations_of(form)
    if rows:
        yield say(f"With the columns $a_j$ in the order ${', '.join(first.tableau.columns)}$:")
        yield side_by_side(f"A = {matrix_text(rows)}", f"b = {column_text(sides)}")
    if first.phase == 1:
        yield say("In Phase I each artificial variable has the cost $-1$, and every other has $0$.")


def _conclusion(solution: LinearSolution, last: Iteration) -> Iterator[Block]:
    view = view_of(solution.form, "z-last")
    stage = Stage(0, last.tableau, None, "", last.phase, view, "end", False, last.start)
    heading, reading, *rest = conclusion(solution, [stage])
    if solution.status == "optimal":
        # There is no tableau to read these from.
        values = values_text(last.tableau.basic_names, last.values)
        name = solution.problem.objective_name
        reading = say(
            f"The last $x_B$ gives ${values}$." if values else "",
            f"Any non-basic variable is zero, and ${view.objective} = c_B x_B = "
            f"{last.tableau.value}$.",
            f"So ${name} = {solution.objective}$." if view.objective != name else "",
            (
                f"The constraints have the dual values ${vector_text(solution.duals or ())}$."
                if values
                else ""
            ),
        )
    yield from (heading, reading, *rest)


def typed_iteration(step: Iteration, number: int, factored: bool) -> Iterator[str]:
    names, basis = step.tableau.columns, step.tableau.basic_names
    yield f"Iteration {number}"
    yield f"basis = {vector_text(basis)}"
    if not factored:
        yield f"B^-1 = {typed_matrix(step.inverse)}"
    yield f"xB = {vector_text(step.values)}"
    if step.reason != "drive-out":
        yield f"y = cB B^-1 = {vector_text(step.multipliers)}"
        if reduced := step.reduced_costs:
            yield f"reduced costs: {values_text((names[j] for j in reduced), reduced.values())}"
    if step.entering is not None:
        yield f"{names[step.entering]} enters"
        yield f"B^-1 a = {vector_text(step.column)}"
    if step.ratios:
        yield typed_ratios(step.values, step.column)
    if step.row is not None:
        yield f"{basis[step.row]} leaves"
        if factored:
            yield f"E{number} = {typed_matrix(eta_matrix(step.eta, step.row))}"
