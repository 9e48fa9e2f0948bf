"""The question, key, model answer and answer sheet of Gomory's cutting-plane method."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count

from solver.integer.gomory import CutSolution, Instructions
from solver.integer.whole import clearing_factor, is_pure
from solver.linear.augmented import fresh_name
from solver.linear.dual_pivoting import DualRoute
from solver.linear.tableau import Tableau
from templates.booklet import asking
from templates.document import Block, Heading
from templates.duality.dual_pivots import dual_pivot, hopeless_row
from templates.integer.cut_working import cut_blocks
from templates.integer.statement import answer_line, integer_programme, verdict
from templates.integer.tree_working import SEEKING, search_blocks
from templates.linear.answer_prompt import answer_prompt
from templates.linear.answers import blank_working
from templates.linear.equations import standard_form, substitute
from templates.linear.prose import EXACT_FRACTIONS, ask, listed, say
from templates.linear.stages import stages_of
from templates.linear.style import View, view_of
from templates.linear.tableaux import blank_tableau, shown_tableau, typed_tableau
from templates.linear.working import PHASES, primal_telling, sections
from templates.sheet import Grid, Hint, Prompt, SheetItem

CUTS_OFFERED = 4
RULES = {
    "any": "",
    "largest": "Take each cut from the row whose value has the largest fractional part.",
    "first": "Take each cut from the first row whose value should be whole and is not.",
}
_DETOURS = {
    "largest": "",
    "first": "Here the largest fractional part makes slow headway, so we take the first instead.",
    "deepest": "Here the usual cuts make slow headway, so each time we try the mixed cut from "
    "every row, and keep the one that does most.",
    "ordered": "Here the usual choices make slow headway, so we follow Gomory's "
    "lexicographic rule. "
    "It cuts from the objective while that is fractional, and otherwise from minus the row of the "
    "first fractional variable in a fixed order, which also breaks ties in the ratio test.",
}


def question(solution: CutSolution, instructions: Instructions) -> tuple[Block, ...]:
    cuts = "fractional" if is_pure(solution.problem) else "mixed"
    task = ask(
        f"Solve by Gomory's cutting-plane method, with {cuts} cuts.",
        f"Show every {_view(solution, instructions).table}, from the first of the relaxation.",
        rules=[RULES[instructions.source_row], EXACT_FRACTIONS if instructions.fractions else ""],
    )
    return task, *integer_programme(solution.problem)


def worked(solution: CutSolution, instructions: Instructions) -> tuple[Block, ...]:
    relaxation, view = solution.relaxation, _view(solution, instructions)
    stages = stages_of(relaxation, instructions.style)
    blocks: list[Block] = [
        Heading("The relaxation in standard form", earns=("setup",)),
        say(*_relaxing(solution)),
        *standard_form(relaxation.form, view_of(relaxation.form, instructions.style), big_m=False),
        *sections(relaxation, stages, primal_telling),
    ]
    if solution.rounds and instructions.source_row == "any" and _DETOURS[solution.rule]:
        blocks.append(say(_DETOURS[solution.rule]))
    numbers = count(len(stages) + 1)
    for at, each in enumerate(solution.rounds):
        blocks += [Heading(f"Cut {at + 1}", earns=("choices",)), *cut_blocks(solution, at, view)]
        blocks += _restoring(each.route, view, numbers)
    if solution.tree:
        blocks += [
            Heading("Is there an integer point?"),
            say("The relaxation is unbounded, so there is no optimum to cut from.", SEEKING),
        ]
        blocks += search_blocks(solution.tree, ())
    blocks += [Heading("Conclusion", earns=("conclusion",)), say(*_reading(solution, view))]
    return (*blocks, *verdict(solution, solution.tree))


def model_answer(solution: CutSolution, instructions: Instructions) -> str:
    view = _view(solution, instructions)
    typed = [
        f"{PHASES[stage.phase] * stage.opens}\n{typed_tableau(stage.tableau, stage.view)}".lstrip(
            "\n"
        )
        for stage in stages_of(solution.relaxation, instructions.style)
    ]
    for number, each in enumerate(solution.rounds, 1):
        first, *rest = (typed_tableau(tableau, view) for tableau in each.route.tableaux)
        typed += [f"With cut {number}:\n{first}", *rest]
    return "\n\n".join([*typed, answer_line(solution)])


def answer_sheet(solution: CutSolution, instructions: Instructions) -> tuple[SheetItem, ...]:
    relaxation, view = solution.relaxation, _view(solution, instructions)
    form = relaxation.form
    phases = (1, 2) if form.artificial else (0,)
    *before, _, _ = blank_working(relaxation, instructions.style, phases)
    cuts = asking.in_steps(len(solution.rounds), CUTS_OFFERED)
    slacks = [fresh_name("G", n + 1, form.problem.variables) for n in range(cuts)]
    hint = Hint(
        f"Add each cut as a new {view.row}, with its slack ({slacks[0]}, {slacks[1]}, ...) basic. "
        "Leave what you do not need empty, and copy the space if you need more.",
        f"Add each cut as a new {view.row}, with its slack basic. Leave spare boxes empty.",
    )
    height = len(form.rows) + cuts
    names = [view.name(each.name) for each in form.columns if each.role != "artificial"]
    space: Grid | Prompt = (
        Prompt("", 6 * (height + 2))
        if view.style.equations
        else blank_tableau([*names, *slacks], height, view)
    )
    return *before, hint, space, *answer_prompt(solution.problem)


def _view(solution: CutSolution, instructions: Instructions) -> View:
    """Cuts come after the artificials have gone, and their slacks cost nothing."""
    form = solution.relaxation.form
    return replace(view_of(form, instructions.style), costs=form.costs())


def _relaxing(solution: CutSolution) -> Iterator[str]:
    yield "Drop the requirement of whole values, and solve what is left by the simplex method."
    for number, row in enumerate(solution.problem.constraints, 1):
        factor = clearing_factor((*row.coefficients, row.rhs))
        if factor > 1 and is_pure(solution.problem):
            yield f"Multiply constraint {number} by {factor}, since the cuts need whole data."


def _restoring(route: DualRoute, view: View, numbers: Iterator[int]) -> Iterator[Block]:
    for tableau, pivot in zip(route.tableaux, route.pivots, strict=False):
        yield Heading(f"{view.table.capitalize()} {next(numbers)}", earns=("arithmetic", "choices"))
        yield from dual_pivot(tableau, pivot, view)
    yield Heading(f"{view.table.capitalize()} {next(numbers)}", earns=("arithmetic",))
    if route.hopeless is not None:
        yield from hopeless_row(route.last, route.hopeless, view)
    else:
        yield shown_tableau(route.last, view)
        yield say(f"No basic variable is negative, so this {view.table} is feasible and optimal.")


def _reading(solution: CutSolution, view: View) -> Iterator[str]:
    final: Tableau | None = solution.relaxation.final
    if solution.tree:
        yield f"The search finds {'an' if solution.tree.best else 'no'} integer point."
    elif final is None:
        yield "The relaxation has no feasible point, so neither has the problem."
    elif solution.status == "infeasible":
        yield "No cut removes an integer point, yet the cuts leave no point at all."
    else:
        last = solution.rounds[-1].route.last if solution.rounds else final
        values = [f"{name} = {last.rhs(i)}" for i, name in enumerate(view.basic_names(last))]
        yield f"The last {view.table} gives {listed(values)}." if values else ""
        for j, (name, x) in enumerate(solution.values.items()):
            if solution.problem.signs[j] != ">=0":
                yield f"So ${name} = {substitute(solution.relaxation.form, j)} = {x}$."
        yield "Every variable that must be whole is whole,"
        yield (
            "and no cut has removed an integer point."
            if solution.rounds
            else "so no cut is needed."
        )
