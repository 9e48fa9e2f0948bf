"""The question, key, model answer and answer sheet for writing a dual."""

from collections.abc import Iterator
from dataclasses import replace

from solver.duality.dual import DualSolution, Instructions
from solver.duality.forms import with_a_row
from templates.booklet import asking
from templates.document import Block, Heading
from templates.duality.dual_prices import last_tableau, prices, typed_optimum
from templates.duality.dual_routes import by_canonical_form, by_sign_table
from templates.linear import simplex
from templates.linear.algebra import programme
from templates.linear.prose import EXACT_FRACTIONS, ask, say
from templates.sheet import Hint, Prompt, SheetItem


def question(solution: DualSolution, instructions: Instructions) -> tuple[Block, ...]:
    exact = EXACT_FRACTIONS if instructions.fractions else ""
    problem = programme(solution.problem)
    if instructions.optimum == "through-dual":
        task = (
            "Write the dual of this programme, and solve the dual by the simplex method, showing "
            "every step. Read the solution of the original programme from the end of your working."
        )
        return ask(task, rules=[exact]), problem
    task = "Write the dual of this programme. State the sign of each dual variable."
    further = last_tableau(solution, instructions.style) if instructions.optimum else ()
    return ask(task, rules=[exact]), problem, *further


def worked(solution: DualSolution, instructions: Instructions) -> tuple[Block, ...]:
    primal = with_a_row(solution.problem)
    if solution.canonical:
        blocks = list(by_canonical_form(primal, solution.canonical, solution.dual))
    else:
        blocks = list(by_sign_table(primal, solution.dual))
    if primal.assumed:
        blocks.insert(1, say(f"With no sign stated, we assume ${', '.join(primal.assumed)} >= 0$."))
    if instructions.optimum:
        blocks = [_earning_less(block, instructions) for block in blocks]
        if instructions.optimum == "through-dual":
            blocks += _simplex_on_dual(solution, instructions)
        blocks += prices(solution, instructions.style)
    return tuple(blocks)


def model_answer(solution: DualSolution, instructions: Instructions) -> str:
    pieces = []
    if solution.canonical and solution.canonical.dual != solution.dual:
        pieces.append(f"The primal in canonical form:\n{solution.canonical.primal}")
        pieces.append(f"Its dual:\n{solution.canonical.dual}")
    pieces.append(f"Dual:\n{solution.dual}")
    if instructions.optimum == "through-dual" and solution.solved:
        typed = simplex.model_answer(solution.solved, instructions.for_simplex)
        pieces.append(typed.rpartition("Answer:")[0].rstrip() + "\n")
    if instructions.optimum:
        pieces.append(f"Answer: {typed_optimum(solution)}\n")
    return "\n".join(pieces)


def answer_sheet(solution: DualSolution, instructions: Instructions) -> tuple[SheetItem, ...]:
    problem = solution.problem
    # Room for every row and variable to be split, whether or not this problem calls for it.
    room = 2 * max(len(problem.variables), len(problem.constraints)) + 4
    items: list[SheetItem] = []
    dual = solution.dual
    boxes = asking.programme(dual.objective_name, dual.variables, len(dual.constraints))
    boxes += asking.signs(dual.variables)
    if instructions.optimum != "through-dual":
        items += [
            Hint("If you rewrite the primal first, you may show it here."),
            Prompt("Working:", room),
        ]
    items += [
        Hint(
            'Write the objective, starting "maximize w =" or "minimize w =". Then write one '
            "constraint to a line, with <=, >= or =. End with the sign of each variable, as in "
            '"y7 >= 0", "y8 <= 0" or "y9 free".'
        ),
        Prompt("Dual:", room, boxes=boxes),
    ]
    if instructions.optimum == "through-dual" and solution.solved:
        items += simplex.answer_sheet(solution.solved, instructions.for_simplex)[:-2]
    if instructions.optimum:
        whose = "original programme" if instructions.optimum == "through-dual" else "dual"
        example = problem if instructions.optimum == "through-dual" else solution.dual
        items += [
            Hint(
                f"Give the value of each variable of the {whose} and of its objective, as in "
                f'"{example.variables[0]} = ..., {example.objective_name} = ...". If it has no '
                'optimum, write "unbounded" or "infeasible".'
            ),
            asking.answer((*example.variables, example.objective_name), asking.ENDINGS[1:]),
        ]
    return tuple(items)


def _earning_less(block: Block, instructions: Instructions) -> Block:
    """With a further part, the conclusion's marks go to that, and perhaps all but the first."""
    if not isinstance(block, Heading) or not block.earns:
        return block
    if instructions.optimum == "through-dual":
        return replace(block, earns=("setup",))
    earns = ("choices" if part == "conclusion" else part for part in block.earns)
    return replace(block, earns=tuple(dict.fromkeys(earns)))


def _simplex_on_dual(solution: DualSolution, instructions: Instructions) -> Iterator[Block]:
    assert solution.solved is not None
    for block in simplex.worked(solution.solved, instructions.for_simplex):
        if isinstance(block, Heading):
            title = "The dual's solution" if "conclusion" in block.earns else block.text
            earns = tuple(part for part in block.earns if part in ("choices", "arithmetic"))
            block = replace(block, text=title, earns=earns)
        yield block
