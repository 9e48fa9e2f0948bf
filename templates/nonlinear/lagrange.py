"""The question, key, model answer and answer sheet for Lagrange multipliers."""

from dataclasses import replace

from solver.nonlinear.calculus.analysis import CalculusSolution
from solver.nonlinear.lagrange import Instructions
from templates.document import Block, Heading
from templates.linear.prose import ask, say
from templates.nonlinear.calculus import typing_up, writing
from templates.nonlinear.calculus.ending import ending, typed_ending
from templates.nonlinear.calculus.stationary import solving, testing
from templates.nonlinear.calculus.writing import typed
from templates.sheet import Hint, Prompt, SheetItem


def question(solution: CalculusSolution, instructions: Instructions) -> tuple[Block, ...]:
    sense = solution.problem.sense
    task = (
        "Use Lagrange multipliers. Write the equations that a stationary point meets, and find "
        "every such point with its multipliers."
    )
    test = "Classify each point by the bordered Hessian."
    if sense != "classify":
        optional = "" if instructions.bordered else "You may use the bordered Hessian to test them."
        test = (
            f"{optional or test} Give the global {sense}imum and its value, and say why it is "
            "global or why there is none."
        )
    return ask(task, test), writing.programme(solution.problem)


def worked(solution: CalculusSolution, instructions: Instructions) -> tuple[Block, ...]:
    solution = _plainest(solution)
    setting = solution.setting
    rates = zip(setting.names, setting.gradient, strict=True)
    loose = len(setting.weighed) > len(setting.equations)
    tested = any(each.hessian for each in solution.points)
    return (
        Heading("The Lagrangian", earns=("setup",)),
        writing.displayed(f"L = {writing.lagrangian_text(setting)}"),
        say(
            writing.domain(setting),
            "The multiplier of an inequality is zero unless it binds." if loose else "",
            "Set each partial derivative to zero, and keep the constraints.",
        ),
        writing.displayed(
            *(f"{writing.rate('L', name)} = {typed(rate)} = 0" for name, rate in rates),
            *_constraints(solution),
        ),
        *solving(solution, ("arithmetic",) if tested else ("arithmetic", "choices")),
        *testing(solution, ("choices",)),
        *ending(solution),
    )


def model_answer(solution: CalculusSolution, instructions: Instructions) -> str:
    solution = _plainest(solution)
    lines = [
        f"L = {writing.lagrangian_text(solution.setting)}",
        *typing_up.gradient_lines(solution.setting, "L"),
        *_constraints(solution),
        "Stationary points:",
        *typing_up.point_lines(solution),
        *typing_up.hessian_lines(solution),
        *typed_ending(solution),
    ]
    return "\n".join(lines) + "\n"


def answer_sheet(solution: CalculusSolution, instructions: Instructions) -> tuple[SheetItem, ...]:
    problem = solution.problem
    name = problem.variables[0]
    return (
        Hint(
            f'Write "L = ...", then an equation a line, as in "dL/d{name} = 7{name} - 9l1 = 0". '
            "Call the multipliers l1, l2, or lambda1, lambda2. You may add or subtract their terms."
        ),
        Prompt("Equations:", len(problem.variables) + len(problem.constraints) + 2),
        Hint(f'Solve them. Give each point on a line, as in "{name} = 7, ..., l1 = 9".'),
        Prompt("Stationary points:", typing_up.ROOM_FOR_POINTS),
        Hint('As in "At (7, 8): H = [0, 1, 9; 1, 7, 0; 9, 0, 7], D3 = -574".'),
        Prompt("Tests:", typing_up.ROOM_FOR_POINTS),
        *typing_up.closing_items(solution),
    )


def _plainest(solution: CalculusSolution) -> CalculusSolution:
    """An inequality that binds at no candidate is given no multiplier."""
    setting = solution.setting
    needed = any(each.candidate.active != setting.equations for each in solution.points)
    return replace(solution, setting=replace(setting, weighs_inequalities=needed))


def _constraints(solution: CalculusSolution) -> list[str]:
    return [f"{writing.gap(each)} = 0" for each in solution.setting.limits if not each.side]
