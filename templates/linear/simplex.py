"""The question, key, model answer and answer sheet of the primal simplex methods."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from solver.linear.instructions import SimplexInstructions
from solver.linear.problem import point_text
from solver.linear.steps import LinearSolution
from templates.document import Block, Heading
from templates.linear.algebra import programme
from templates.linear.answers import blank_working, typed_working
from templates.linear.conclusion import conclusion
from templates.linear.equations import standard_form
from templates.linear.prose import EXACT_FRACTIONS, SECOND_OPTIMUM, ask, say
from templates.linear.stages import Stage, stages_of
from templates.linear.style import view_of
from templates.linear.working import primal_telling, sections
from templates.sheet import SheetItem

__all__ = ["answer_sheet", "model_answer", "point_text", "programme", "question", "worked"]

METHODS = {"big-m": "Big-M", "two-phase": "two-phase"}
# These name no sign, since a student may write the objective row in any convention.
RULES = {
    "any": "",
    "largest": "At each pivot, the variable that improves the objective most per unit must enter "
    "(the largest-coefficient rule). Any tie, to enter or to leave, is yours to break.",
    "charnes": "Any variable that improves the objective may enter. Break each tie in the ratios "
    "by Charnes' rule, trying the columns of the starting basis {order}.",
    "bland": "Use Bland's rule: of the variables that improve the objective, the one with the "
    "lowest index enters, and of those that tie for the least ratio, the one with the lowest index "
    "leaves. Count the problem's own variables first, then the slack and surplus variables in the "
    "order of their constraints, then any artificial variables.",
}


def question(solution: LinearSolution, instructions: SimplexInstructions) -> tuple[Block, ...]:
    table = view_of(solution.form, instructions.style).table
    unruled = solution.method == "degeneracy" and instructions.rule in ("any", "largest")
    task = ask(
        f"Solve by the {METHODS.get(solution.method, 'simplex')} method, showing every {table}.",
        rules=[
            RULES[instructions.rule].format(order=_charnes_order(solution)),
            "Resolve any tie in the ratios so that the method does not cycle." if unruled else "",
            EXACT_FRACTIONS if instructions.fractions else "",
            SECOND_OPTIMUM if instructions.other_optima else "",
        ],
    )
    return task, programme(solution.problem)


def worked(solution: LinearSolution, instructions: SimplexInstructions) -> tuple[Block, ...]:
    stages = stages_of(solution, instructions.style)
    return (
        *_setting_up(solution, instructions),
        *sections(solution, stages, primal_telling, other_optima=instructions.other_optima),
        *conclusion(solution, stages),
        *(_path(solution, stages) if instructions.figure else ()),
    )


def model_answer(solution: LinearSolution, instructions: SimplexInstructions) -> str:
    return typed_working(solution, instructions.style, other_optima=instructions.other_optima)


def answer_sheet(
    solution: LinearSolution, instructions: SimplexInstructions
) -> tuple[SheetItem, ...]:
    phases = (1, 2) if _has_phases(solution) else (0,)
    return blank_working(
        solution, instructions.style, phases, other_optima=instructions.other_optima
    )


def _has_phases(solution: LinearSolution) -> bool:
    return bool(solution.form.artificial) and solution.method != "big-m"


def _charnes_order(solution: LinearSolution) -> str:
    """The rule goes by rows, which is from left to right whenever the slacks start the basis."""
    if _has_phases(solution):
        return "of each phase, in the order of their rows"
    basis = solution.form.basis
    return "from left to right" if list(basis) == sorted(basis) else "in the order of their rows"


def _setting_up(solution: LinearSolution, instructions: SimplexInstructions) -> Iterator[Block]:
    form = solution.form
    view = view_of(form, instructions.style)
    yield Heading("Standard form", earns=("setup",))
    yield from standard_form(form, view, big_m=solution.method == "big-m")
    if solution.method in METHODS and not form.artificial:
        yield say("No artificial variable is needed, so the ordinary simplex method will do.")
    elif solution.method not in METHODS and form.artificial:
        yield say("The simplex method needs a feasible basis, so a Phase I comes first.")
    if instructions.key_rule == "bland":
        order = ", ".join(view.name(column.name) for column in form.columns)
        yield say(f"For Bland's rule, index the variables from 1 in the order ${order}$.")


def _path(solution: LinearSolution, stages: Sequence[Stage]) -> Iterator[Block]:
    from solver.linear.plane import MOST_CONSTRAINTS, drawn
    from templates.linear.plane.drawing import figure

    problem = solution.problem
    if len(problem.variables) != 2 or len(problem.constraints) > MOST_CONSTRAINTS:
        return
    route = [stage for stage in stages if stage.role in ("route", "end")]
    visits = [(str(each.number), solution.form.original(each.tableau.point())) for each in route]
    outside = not all(problem.is_feasible(point) for _, point in visits)
    table = route[0].view.table
    yield Heading("The path in the plane")
    yield say(
        f"Each {table} stands for a point, marked here with its number.",
        "While an artificial variable is positive, the point is not feasible." if outside else "",
    )
    yield figure(replace(drawn(problem), values=solution.values), visits)
