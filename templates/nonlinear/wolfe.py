"""The question, key, model answer and answer sheet of Wolfe's method."""

from collections.abc import Iterator

from grader.scheme import Part
from solver.algebra.text import values_text
from solver.linear.pivoting import improving_columns, least_ratio_rows, positive_artificials
from solver.linear.tableau import Pivot, Tableau
from solver.nonlinear.quadratic.kuhn_tucker import complements
from solver.nonlinear.quadratic.restricted import Pairs, allowed_pivots
from solver.nonlinear.wolfe import Instructions, WolfeSolution
from templates.booklet import asking
from templates.document import Block, Heading
from templates.linear.algebra import sum_text
from templates.linear.answer_prompt import answer_prompt
from templates.linear.elimination import elimination
from templates.linear.leaving import why_it_leaves, worked_ratios
from templates.linear.pricing import pricing_out
from templates.linear.prose import EXACT_FRACTIONS, ask, listed, say
from templates.linear.stages import Stage, stages_of
from templates.linear.style import View, view_of
from templates.linear.tableaux import blank_tableau, shown_tableau, typed_tableau
from templates.nonlinear.quadratic.conditions import conditions, typed_conditions
from templates.nonlinear.quadratic.endings import answer_line, conclusion
from templates.nonlinear.quadratic.wording import statement
from templates.sheet import Blank, Hint, Prompt, SheetItem

DICTIONARIES_OFFERED = 8


def question(solution: WolfeSolution, instructions: Instructions) -> tuple[Block, ...]:
    table = view_of(solution.system.form, instructions.style).table
    task = ask(
        "Solve by Wolfe's method. Write the Kuhn-Tucker conditions as equations, add artificial "
        f"variables, and show every {table}.",
        rules=[EXACT_FRACTIONS if instructions.fractions else ""],
    )
    return task, statement(solution.program)


def worked(solution: WolfeSolution, instructions: Instructions) -> tuple[Block, ...]:
    stages = stages_of(solution.system, instructions.style)
    return (
        *conditions(solution.program, solution.system.form, stages[0].view),
        *(block for stage in stages for block in _section(solution, stage)),
        *conclusion(solution),
    )


def model_answer(solution: WolfeSolution, instructions: Instructions) -> str:
    stages = stages_of(solution.system, instructions.style)
    view = stages[0].view
    # Dictionaries are the equations already.
    opening = [] if view.style.equations else [typed_conditions(solution.system.form, view)]
    tableaux = [typed_tableau(stage.tableau, view) for stage in stages]
    return "\n\n".join([*opening, *tableaux, answer_line(solution)])


def answer_sheet(solution: WolfeSolution, instructions: Instructions) -> tuple[SheetItem, ...]:
    form = solution.system.form
    view, rows = view_of(form, instructions.style, 1), len(form.rows)
    naming = Hint(
        "Call the constraints' multipliers lambda1, lambda2, ..., those of the signs mu1, mu2, "
        "..., the slacks s1, s2, ... and the artificial variables A1, A2, ..."
    )
    if view.style.equations:
        advice = Hint("Write one equation to a line, with an empty line after each dictionary.")
        space = Prompt("", DICTIONARIES_OFFERED * (rows + 2))
        return naming, advice, space, *answer_prompt(solution.program.region)
    names = [view.name(column.name) for column in form.columns]
    product = (Blank(), "*", Blank(), " = 0")
    return (
        naming,
        Hint(
            "Write the Kuhn-Tucker conditions, one equation to a line.",
            "Write the Kuhn-Tucker conditions as equations, and name the pairs whose product is 0.",
        ),
        Prompt("", rows + 2, boxes=(*asking.equation(names) * rows, (product,) * rows)),
        Hint("Fill in one grid for each tableau. Unused grids and columns may be left empty."),
        blank_tableau(names, rows, view),
        *answer_prompt(solution.program.region),
    )


def _section(solution: WolfeSolution, stage: Stage) -> Iterator[Block]:
    tableau, pivot, view = stage.tableau, stage.pivot, stage.view
    pairs = complements(solution.system.form)
    reached: Part = "setup" if stage.number == 1 else "arithmetic"
    yield Heading(stage.title, earns=(reached, "choices") if pivot else (reached,))
    if stage.number == 1:
        yield from pricing_out(tableau, view)
    if pivot is None:
        yield shown_tableau(tableau, view)
        yield _ending(solution, tableau, view, pairs)
        return
    yield shown_tableau(tableau, view, pivot, beside=worked_ratios(tableau, pivot.column))
    entering = " ".join(_why_it_enters(tableau, pivot, view, pairs))
    yield from why_it_leaves(entering, tableau, pivot, view, "largest", ())
    yield from elimination(tableau, pivot, view)


def _why_it_enters(tableau: Tableau, pivot: Pivot, view: View, pairs: Pairs) -> Iterator[str]:
    names, column = view.names(tableau), pivot.column
    reduced = tableau.reduced_cost(column)
    ahead = [j for j in improving_columns(tableau) if tableau.reduced_cost(j) < reduced]
    yield from _passed_over(tableau, ahead, view, pairs)
    entering, value = f"${names[column]}$", view.reduced_cost(tableau, column)
    if reduced < 0:
        among = "Of the rest, the" if ahead else "The"
        yield f"{among} most {view.improving} {view.reduced} is ${value}$, so {entering} enters."
    else:
        effect = "raises" if reduced else "does not change"
        yield (
            f"We bring in {entering}, whose {view.reduced} is ${value}$. This {effect} the sum of "
            "the artificial variables, but it opens the way for another variable."
        )
    if (partner := pairs.get(column)) is not None:
        state = "leaves in the same pivot" if partner in tableau.basis else "is not basic"
        yield f"That is allowed, since its partner ${names[partner]}$ {state}."


def _passed_over(tableau: Tableau, columns: list[int], view: View, pairs: Pairs) -> Iterator[str]:
    names = view.names(tableau)
    for j in columns:
        if allowed_pivots(tableau, j, pairs):
            yield f"${names[j]}$ may enter, but that leads to a longer route or a dead end."
        elif least_ratio_rows(tableau, j):
            yield (
                f"${names[j]}$ has a {view.improving} {view.reduced} but may not enter: its "
                f"partner ${names[pairs[j]]}$ would stay basic."
            )


def _ending(solution: WolfeSolution, tableau: Tableau, view: View, pairs: Pairs) -> Block:
    names = view.names(tableau)
    if stuck := positive_artificials(tableau):
        left = listed(f"{names[tableau.basis[i]]} = {tableau.rhs(i)}" for i in stuck)
        return say(
            *_passed_over(tableau, improving_columns(tableau), view, pairs),
            f"No allowed pivot lowers the sum of the artificial variables, yet {left}. This "
            "suggests that the conditions have no solution, and so that there is no optimum. The "
            "constraints show why.",
        )
    form = solution.system.form
    found = values_text(form.problem.variables, form.original(tableau.point()))
    total = sum_text(None, (-cost for cost in form.phase_one_costs()), names)
    return say(
        f"Now ${total} = 0$," if form.artificial else "No artificial variable is needed,",
        "and of each pair of partners at least one is zero. So the Kuhn-Tucker conditions hold, "
        f"with ${found}$.",
    )
