"""The question, key, model answer and answer sheet for convex sets."""

from solver.algebra.text import vector_text
from solver.nonlinear.convex_set import Instructions, SetSolution
from solver.nonlinear.sets.corners import Combination
from solver.nonlinear.sets.problem import PointSet
from templates.document import Block, Equations, Task
from templates.linear.prose import ask, listed, maths, say
from templates.nonlinear.sets import convexity, corners
from templates.sheet import Hint, Prompt, SheetItem

LINES_OFFERED = 14
_SHOW = "Show the equations that give each one."

_HINTS = {
    "convex": (
        'Write a point as "(1, 2)" and a matrix as "H = [2 0; 0 4]". Give your reasons in words.',
        '"convex" or "not convex"',
    ),
    "combination": (
        "Call the weights lambda1, lambda2, ... and write one equation to a line.",
        '"yes" or "no"',
    ),
    "extreme": (
        'Show how you find or rule out each point, and write it as "(1, 2)".',
        'every extreme point, or "none"',
    ),
}


def question(solution: SetSolution, instructions: Instructions) -> tuple[Block, ...]:
    region = solution.region
    space = f"the set of points ${vector_text(region.variables)}$"
    if region.task == "convex":
        task = ask(
            f"Is {space} that meet these conditions convex?",
            "If it is, prove it from its constraints, with the Hessian of any that is quadratic. "
            "If not, give two of its points and a convex combination of them that is outside it.",
        )
        return task, *_conditions(region)
    if not region.hull:
        task = ask(f"Find every extreme point of {space} that meet these conditions.", _SHOW)
        return task, *_conditions(region)
    points = listed(map(vector_text, region.hull))
    if region.task == "extreme":
        asked = "Write each of the others as a convex combination."
        return (
            _on_points(
                f"Which of {points} are extreme points of their convex hull? {asked}",
                f"The points are {points}.",
            ),
        )
    asked = "Write down the equations for the weights, and solve them."
    point = f"${vector_text(region.point)}$"
    given = f"The point to test is {point}, and the others are {points}."
    return (_on_points(f"Is {point} a convex combination of {points}? {asked}", given),)


def _on_points(task: str, given: str) -> Task:
    return Task(say(task).text, kept=say(given).text)


def worked(solution: SetSolution, instructions: Instructions) -> tuple[Block, ...]:
    if found := _combination(solution):
        return tuple(corners.worked_combination(solution, found))
    convex = solution.region.task == "convex"
    return tuple(convexity.worked(solution) if convex else corners.worked_extremes(solution))


def model_answer(solution: SetSolution, instructions: Instructions) -> str:
    if found := _combination(solution):
        lines = corners.typed_combination(solution, found)
    elif solution.region.task == "convex":
        lines = convexity.typed(solution)
    else:
        lines = corners.typed_extremes(solution)
    return "\n".join(lines) + "\n"


def answer_sheet(solution: SetSolution, instructions: Instructions) -> tuple[SheetItem, ...]:
    advice, answers = _HINTS[solution.region.task]
    ending = Hint(f"After Answer, write {answers}.")
    return Hint(advice), Prompt("", LINES_OFFERED), ending, Prompt("Answer:")


def _combination(solution: SetSolution) -> Combination | None:
    asked = solution.steps if solution.region.task == "combination" else ()
    return next((step for step in asked if isinstance(step, Combination)), None)


def _conditions(region: PointSet) -> list[Block]:
    rows = [
        ("or" if k and not i else "", maths(convexity.condition_text(condition)))
        for k, piece in enumerate(region.pieces)
        for i, condition in enumerate(piece)
    ]
    return [Equations(tuple(rows), "ll") if rows else say("There are no conditions.")]
