"""The question, key, model answer and answer sheet of post-optimal analysis."""

from collections.abc import Iterator
from dataclasses import replace

from solver.duality.changes import ChangedProgram
from solver.duality.dual_steps import DUAL, HopelessRow
from solver.duality.sensitivity import REPLACING, Instructions, SensitivitySolution
from solver.duality.updating import vacant_row
from solver.linear.instructions import SimplexInstructions, StyleName
from solver.linear.steps import LinearSolution
from templates.document import Block, Heading
from templates.duality import ranging
from templates.duality.dual_pivots import dual_pivot, hopeless_row
from templates.duality.optimum import given_tableau, without_artificials
from templates.duality.updating import old_view, the_change, updating, what_follows
from templates.linear import simplex
from templates.linear.algebra import programme
from templates.linear.answers import blank_working, typed_working
from templates.linear.conclusion import conclusion
from templates.linear.elimination import elimination
from templates.linear.prose import EXACT_FRACTIONS, ask, say
from templates.linear.stages import Stage, stages_of
from templates.linear.style import view_of
from templates.linear.tableaux import shown_tableau
from templates.linear.working import primal_telling, sections
from templates.sheet import Hint, SheetItem


def question(solution: SensitivitySolution, instructions: Instructions) -> tuple[Block, ...]:
    old, update = solution.old, solution.update
    exact = EXACT_FRACTIONS if instructions.fractions else ""
    if old is None:
        return simplex.question(solution.linear, _plain(instructions))
    view = view_of(solution.linear.form, _style(solution, instructions))
    if update is None:
        blocks = ranging.question(old, solution.rangings(instructions.ranges), view)
        return (*blocks, say(exact)) if exact else tuple(blocks)
    return (
        say("This problem has been solved."),
        programme(old.problem),
        *given_tableau(old, old_view(update, view)),
        say(
            the_change(update.problem),
            "Write it as two inequalities." if update.split != old.split else "",
        ),
        ask(
            f"Without solving again, update this {view.table}. Then solve the changed problem from "
            f"there, by the simplex or the dual simplex method, showing every {view.table}.",
            rules=[exact],
        ),
    )


def worked(solution: SensitivitySolution, instructions: Instructions) -> tuple[Block, ...]:
    old, linear, style = solution.old, solution.linear, _style(solution, instructions)
    if old is None:
        return say(_no_optimum(solution)), *simplex.worked(linear, _plain(instructions))
    view = view_of(linear.form, style)
    if solution.update is None:
        return tuple(ranging.worked(old, solution.rangings(instructions.ranges), view))
    first, *rest = stages_of(linear, style)
    stages = [replace(first, opens=False), *rest]
    return (
        Heading(f"Updating the {view.table}", earns=("setup",)),
        *updating(solution.update, view),
        *sections(linear, stages, _telling),
        *conclusion(linear, stages),
    )


def model_answer(solution: SensitivitySolution, instructions: Instructions) -> str:
    if solution.old and not solution.update:
        return ranging.model_answer(solution.old, solution.rangings(instructions.ranges))
    return typed_working(solution.linear, _style(solution, instructions))


def answer_sheet(
    solution: SensitivitySolution, instructions: Instructions
) -> tuple[SheetItem, ...]:
    linear = solution.linear
    if solution.old is None:
        return simplex.answer_sheet(linear, _plain(instructions))
    if solution.update is None:
        return tuple(ranging.answer_sheet(solution.old, solution.rangings(instructions.ranges)))
    blank = without_artificials(linear.problem, linear.form)
    start = Hint("Start with the old basis after the change. Do not copy out what you were given.")
    return start, *blank_working(blank, _style(solution, instructions))


def _plain(instructions: Instructions) -> SimplexInstructions:
    return SimplexInstructions(instructions.style, instructions.fractions)


def _style(solution: SensitivitySolution, instructions: Instructions) -> StyleName:
    """A dictionary cannot show a basis that has stopped being one."""
    update = solution.update
    if update and instructions.style == "dictionary":
        return "dictionary" if vacant_row(update.applied(update.old.tableau)) is None else "z-last"
    return instructions.style


def _no_optimum(solution: SensitivitySolution) -> str:
    if isinstance(solution.problem, ChangedProgram):
        return (
            "Before the change the problem has no optimum to continue from, so the changed problem "
            "is solved from the beginning."
        )
    return "This problem has no optimum, so it has no shadow prices or ranges."


def _telling(solution: LinearSolution, stage: Stage) -> Iterator[Block]:
    tableau, view, ending = stage.tableau, stage.view, solution.steps[-1]
    opening = what_follows(tableau) if stage.number == 1 else ""
    if stage.pivot and stage.reason == REPLACING:
        leaving, entering = view.basic_names(tableau)[stage.pivot.row], view.names(tableau)
        yield shown_tableau(tableau, view, stage.pivot)
        yield say(
            f"The basic ${leaving}$ now has a zero in its own row, so it cannot stay basic. Any "
            "variable with a non-zero entry in that row may take its place. We take the first, "
            f"${entering[stage.pivot.column]}$."
        )
        yield from elimination(tableau, stage.pivot, view)
        return
    if stage.pivot and stage.reason == DUAL:
        shown, *told = dual_pivot(tableau, stage.pivot, view)
    elif isinstance(ending, HopelessRow):
        shown, *told = hopeless_row(tableau, tableau.basic_names.index(ending.basic), view)
    else:
        feasible = "No basic variable is negative, so the point is feasible."
        yield from primal_telling(solution, stage, feasible if stage.led_by == DUAL else opening)
        return
    yield shown
    if opening:
        yield say(opening)
    yield from told
