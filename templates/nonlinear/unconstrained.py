"""The question, key, model answer and answer sheet for stationary points."""

from solver.nonlinear.calculus.analysis import CalculusSolution
from solver.nonlinear.unconstrained import Instructions
from templates.document import Block, Heading
from templates.linear.prose import ask, say
from templates.nonlinear.calculus import typing_up, writing
from templates.nonlinear.calculus.ending import ending, typed_ending
from templates.nonlinear.calculus.stationary import solving, testing
from templates.sheet import Hint, Prompt, SheetItem


def question(solution: CalculusSolution, instructions: Instructions) -> tuple[Block, ...]:
    sense = solution.problem.sense
    task = (
        "Find every stationary point of this function, and classify each by the Hessian. Show the "
        "partial derivatives, and the Hessian and its leading minors at each point."
    )
    further = (
        f"Then give the global {sense}imum and its value, and say why it is global or why there "
        f"is none."
    )
    return ask(task, further if sense != "classify" else ""), writing.programme(solution.problem)


def worked(solution: CalculusSolution, instructions: Instructions) -> tuple[Block, ...]:
    setting, symbol = solution.setting, solution.problem.objective_name
    rates = zip(setting.names, setting.gradient, strict=True)
    tested = any(each.hessian for each in solution.points)
    return (
        Heading("The partial derivatives", earns=("setup",)),
        say(writing.domain(setting), "At a stationary point every partial derivative is zero."),
        writing.displayed(
            *(f"{writing.rate(symbol, n)} = {writing.typed(r)} = 0" for n, r in rates)
        ),
        *solving(solution, ("choices",) if tested else ("choices", "arithmetic")),
        *testing(solution, ("arithmetic",)),
        *ending(solution),
    )


def model_answer(solution: CalculusSolution, instructions: Instructions) -> str:
    lines = [
        *typing_up.gradient_lines(solution.setting, "f"),
        typing_up.hessian_text(solution.setting.hessian),
        "Stationary points:",
        *typing_up.point_lines(solution),
        *typing_up.hessian_lines(solution),
        *typed_ending(solution),
    ]
    return "\n".join(lines) + "\n"


def answer_sheet(solution: CalculusSolution, instructions: Instructions) -> tuple[SheetItem, ...]:
    names = solution.problem.variables
    return (
        Hint(f'One to a line, as in "df/d{names[0]} = 7{names[0]}^2 - 9 = 0".'),
        Prompt("Derivatives:", len(names) + 1),
        Hint('Solve the equations, and list each point, as in "(7, 8)".'),
        Prompt("Stationary points:", typing_up.ROOM_FOR_POINTS),
        Hint('A line for each point, as in "At (7, 8): H = [9, 1; 1, 7], D1 = 9, D2 = 62".'),
        Prompt("Tests:", typing_up.ROOM_FOR_POINTS),
        *typing_up.closing_items(solution),
    )
