"""The question, key, model answer and answer sheet of parametric programming."""

from dataclasses import replace

from solver.algebra.interval import Interval
from solver.duality.optimum import Optimum
from solver.duality.parametric import Instructions, ParametricSolution, conditions
from solver.duality.parametric_problem import ParametricProgram
from solver.duality.pieces import Piece
from solver.duality.sweeping import DOWN, UP, parametric_costs
from solver.linear.problem import LinearProgram
from templates.booklet import asking
from templates.document import Block, Equations, Heading
from templates.duality.first_basis import bringing_in, first_basis
from templates.duality.optimum import (
    given_tableau,
    shown_span,
    span_text,
    table_of,
    typed_span,
    without_artificials,
)
from templates.duality.sweeping import sweep_blocks
from templates.duality.value_plot import value_plot
from templates.linear.algebra import (
    Line,
    lined_up,
    names_in_columns,
    programme,
    terms_in_columns,
)
from templates.linear.answers import blank_working
from templates.linear.prose import EXACT_FRACTIONS, ask, maths, say
from templates.linear.style import View, view_of
from templates.linear.tableaux import typed_tableau
from templates.sheet import Hint, Prompt, SheetItem, Span

RANGES_OFFERED = 6
SUMMARY_LINES = 8


def question(solution: ParametricSolution, instructions: Instructions) -> tuple[Block, ...]:
    problem, old, t = solution.problem, solution.old, solution.problem.parameter
    span = shown_span(Interval(problem.lower, problem.upper), t)
    data = "costs" if problem.varying == "costs" else "right sides"
    posed = say(f"The {data} of this problem depend on ${t}$, for {span}."), _programme(problem)
    if old is None:
        return *posed, ask(f"Say how the problem ends for each value of ${t}$.")
    view = view_of(old.form, instructions.style)
    tasks = {
        "pieces": f"Bring ${t}$ into this {view.table}. Find each critical value of ${t}$ "
        "and pivot "
        f"there, showing every {view.table}. End with a summary: each range of ${t}$, with its "
        f"optimal point and ${problem.base.objective_name}$.",
        "range": f"Find the whole range of ${t}$, below ${solution.start}$ as well as above, over "
        "which this basis stays optimal. Show the conditions that it must meet.",
        "first-critical": f"Find the first critical value as ${t}$ rises from ${solution.start}$: "
        "where this basis stops being optimal. Show the conditions that it must meet.",
    }
    task = ask(tasks[solution.ask], rules=[EXACT_FRACTIONS if instructions.fractions else ""])
    return *posed, *given_tableau(old, view, f" for ${t} = {solution.start}$"), task


def worked(solution: ParametricSolution, instructions: Instructions) -> tuple[Block, ...]:
    problem, old = solution.problem, solution.old
    if old is None:
        return Heading("Summary", earns=("conclusion",)), say(_never(problem)), _summary(solution)
    view = _view(solution, old, instructions)
    if solution.ask != "pieces":
        return tuple(first_basis(solution, old, view))
    down = solution.down if solution.down[0].critical else ()
    return (
        Heading(f"Bringing in {problem.parameter}", earns=("setup",)),
        *bringing_in(solution, old, view),
        *sweep_blocks(problem, solution.up, UP, view, 2),
        *sweep_blocks(problem, down, DOWN, view, len(solution.up) + 1),
        Heading("Summary", earns=("conclusion",)),
        _summary(solution),
        value_plot(problem, solution.pieces),
    )


def model_answer(solution: ParametricSolution, instructions: Instructions) -> str:
    problem, old, t = solution.problem, solution.old, solution.problem.parameter
    if old and solution.t_range and solution.ask != "pieces":
        found = [f"{each.value} >= 0" for each in conditions(problem, old, old.tableau)]
        first = "inf" if solution.first_critical is None else solution.first_critical
        answer = typed_span(solution.t_range, t) if solution.ask == "range" else f"{t} = {first}"
        return f"Conditions: {', '.join(found) or 'none'}\nAnswer: {answer}\n"
    legs = (*solution.up, *solution.down[1:])
    tableaux = [
        typed_tableau(leg.tableau, _view(solution, old, instructions)) for leg in legs if old
    ]
    lines = [
        f"{_span(problem, each) or 'all ' + t}: {_ending(problem, each)}"
        for each in solution.pieces
    ]
    return "\n\n".join([*tableaux, "\n".join(["Answer:", *lines, ""])])


def answer_sheet(solution: ParametricSolution, instructions: Instructions) -> tuple[SheetItem, ...]:
    base, old, t = solution.problem.base, solution.old, solution.problem.parameter
    if solution.ask != "pieces":
        answer = f"... <= {t} <= ..." if solution.ask == "range" else f"{t} = ..."
        hint = Hint(
            f'Write conditions such as "4 - 2{t} + {t}^2 >= 0", and after Answer, "{answer}".'
        )
        boxes = asking.one(Span(t)) if solution.ask == "range" else (asking.named([t]),)
        on_paper = "Write the conditions for this basis to stay optimal."
        return (
            replace(hint, on_paper=on_paper),
            Prompt("Conditions:", 4),
            Prompt("Answer:", boxes=boxes),
        )
    values = ", ".join(f"{name} = ..." for name in (*base.variables, base.objective_name))
    blank = blank_working(without_artificials(base, old.form), instructions.style) if old else ()
    ending = asking.named(base.variables) + asking.named([base.objective_name], wide=True)
    line = ((Span(t),), *ending, *asking.verdicts(*asking.ENDINGS[1:]))
    ranges = asking.repeated((line,), asking.in_steps(len(solution.pieces), RANGES_OFFERED))
    start = f"Start with the given basis, with {t} brought in."
    return (
        Hint(f'{start} Type an entry as "4-3{t}/2".', start),
        *blank[:-2],
        Hint(
            f'After Answer, write a line for each range, such as "0 <= {t} <= 2: {values}" or '
            f'"{t} > 9: infeasible".',
            "Give each range and its optimum, or tick why it has none. Leave an end with no limit "
            "empty.",
        ),
        Prompt("Answer:", SUMMARY_LINES, boxes=ranges),
    )


def _view(solution: ParametricSolution, old: Optimum, instructions: Instructions) -> View:
    view = view_of(old.form, instructions.style)
    return replace(view, costs=parametric_costs(solution.problem, old))


def _programme(problem: ParametricProgram) -> Equations:
    """The plain programme's lines, with the parameter written into its costs or right sides."""
    base, shown = problem.base, programme(problem.base)
    if problem.varying == "rhs":
        rows = list(shown.rows)
        for i, (row, side) in enumerate(zip(base.constraints, problem.data, strict=True), 1):
            rows[i] = (*rows[i][:-1], maths(f"{row.relation} {side}"))
        return replace(shown, rows=tuple(rows))
    cells = terms_in_columns(base.costs, base.variables)
    for j, (cost, name) in enumerate(zip(problem.data, base.variables, strict=True)):
        if cost.varies:
            cells[2 * j : 2 * j + 2] = ["+" if any(cells[: 2 * j]) else "", f"({cost}){name}"]
        elif not cost.constant:
            cells[2 * j + 1] = ""
        elif cost.constant > 0:
            cells[2 * j] = "+" if any(cells[: 2 * j]) else ""
    lines = [Line(shown.rows[0][0], cells, shown.rows[0][-1])]
    for row, line in zip(base.constraints, shown.rows[1:], strict=False):
        lines.append(Line(line[0], terms_in_columns(row.coefficients, base.variables), line[-1]))
    for line, sign in zip(shown.rows[len(lines) :], _signs_used(base), strict=True):
        signed = [x for x, each in zip(base.variables, base.signs, strict=True) if each == sign]
        lines.append(Line("", names_in_columns(signed, base.variables), line[-1]))
    return lined_up(lines)


def _signs_used(base: LinearProgram) -> list[str]:
    return [sign for sign in (">=0", "<=0", "free") if sign in base.signs]


def _summary(solution: ParametricSolution) -> Block:
    problem = solution.problem
    names = (*problem.base.variables, problem.base.objective_name)
    rows = []
    for each in solution.pieces:
        values = [f"${value}$" for value in (*each.x, each.objective)]
        span = _span(problem, each)
        cells = values if each.objective else [""] * (len(names) - 1) + [each.status]
        rows.append((f"${span}$" if span else f"all ${problem.parameter}$", *cells))
    return table_of(("Range", *(f"${name}$" for name in names)), rows)


def _span(problem: ParametricProgram, piece: Piece) -> str:
    """Where there is no optimum, an end that is a critical value is left out."""
    (lower, upper), t = piece.span, problem.parameter
    closed = piece.objective or (piece.status == "unbounded" and problem.varying == "rhs")
    below, above = (
        "" if end is None else "<=" if closed or end == limit else "<"
        for end, limit in ((lower, problem.lower), (upper, problem.upper))
    )
    if "<" not in (below, above):
        return span_text(piece.span, t)
    if not above:
        return f"{t} > {lower}"
    return f"{lower} {below} {t} {above} {upper}" if below else f"{t} < {upper}"


def _ending(problem: ParametricProgram, piece: Piece) -> str:
    if piece.objective is None:
        return piece.status
    names = (*problem.base.variables, problem.base.objective_name)
    pairs = zip(names, (*piece.x, piece.objective), strict=True)
    return ", ".join(f"{name} = {value}" for name, value in pairs)


def _never(problem: ParametricProgram) -> str:
    return f"No value of ${problem.parameter}$ in its range gives the problem an optimum."
