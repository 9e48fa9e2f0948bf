"""The question, key, model answer and answer sheet for the convexity of a function."""

from collections.abc import Iterator

from solver.nonlinear.calculus import formulas
from solver.nonlinear.calculus.analysis import CalculusSolution
from solver.nonlinear.calculus.curvature import Curvature
from solver.nonlinear.convexity import Instructions
from templates.booklet import asking
from templates.document import Block, Box, Heading
from templates.linear.prose import ask, phrase, say
from templates.nonlinear.calculus import typing_up, writing
from templates.nonlinear.calculus.ending import DOUBTS
from templates.nonlinear.calculus.writing import assigned, printed, typed
from templates.sheet import Hint, Prompt, SheetItem

_RULE = (
    "The function is convex if $H$ is positive semidefinite at every point, and concave if it is "
    "negative semidefinite at every point."
)


def question(solution: CalculusSolution, instructions: Instructions) -> tuple[Block, ...]:
    where = " on the region given" if solution.problem.constraints else ""
    task = (
        f"Is this function convex, concave or neither{where}? "
        "Show its Hessian and the principal minors that you use, and say what their signs prove."
    )
    return ask(task), writing.programme(solution.problem)


def worked(solution: CalculusSolution, instructions: Instructions) -> tuple[Block, ...]:
    found, symbol = solution.curvature, solution.problem.objective_name
    if found is None:
        return (Box(f"Undecided. {DOUBTS['time']}"),)
    rates = _rates(solution)
    shape = {"neither": "neither convex nor concave"}.get(str(found.shape), found.shape)
    strictly = "strictly " if found.strict else ""
    outcome = f"${symbol}$ is {strictly}{shape}." if shape else "Undecided."
    if not any(map(any, found.hessian)) and found.proof == "constant":
        outcome = f"${symbol}$ is linear, so it is both convex and concave."
    return (
        Heading("The Hessian", earns=("setup",)),
        say(writing.domain(solution.setting), "Differentiate twice."),
        writing.displayed(
            *(f"{writing.rate(symbol, name)} = {rate}" for name, rate in rates),
            f"H = {writing.matrix(found.hessian)}",
        ),
        Heading("Its minors", earns=("arithmetic",)),
        say(_RULE, "Write $D_k$ for the leading minors."),
        writing.displayed(*_minors(found)),
        *(say(line) for line in _others(found, "$")),
        Heading("Their signs", earns=("choices",)),
        *(say(line) for line in _argument(solution, found, "$")),
        Heading("Conclusion", earns=("conclusion",)),
        Box(phrase(outcome)),
    )


def model_answer(solution: CalculusSolution, instructions: Instructions) -> str:
    found = solution.curvature
    if found is None:
        return "Answer: undecided\n"
    lines = [
        *(f"df/d{name} = {rate}" for name, rate in _rates(solution)),
        typing_up.hessian_text(found.hessian),
        *_minors(found),
        *_others(found, ""),
        *(line.replace("$", "") for line in _argument(solution, found, "")),
        f"Answer: {found.shape or 'undecided'}",
    ]
    return "\n".join(lines) + "\n"


def answer_sheet(solution: CalculusSolution, instructions: Instructions) -> tuple[SheetItem, ...]:
    names = solution.problem.variables
    return (
        Hint(f'Give the Hessian row by row, as in "H = [7{names[0]}^2, 9; 9, 8]".'),
        Prompt("Derivatives:", len(names) + 2),
        Hint('As in "D1 = ..., D2 = ...". List any others after "principal minors:".'),
        Prompt("Working:", len(names) + 3),
        Hint("Say what the signs show about the Hessian, and at which points."),
        Prompt("Reason:", 3),
        Hint('Write "convex", "concave" or "neither".'),
        asking.answer((), ("convex", "concave", "neither")),
    )


def _rates(solution: CalculusSolution) -> list[tuple[str, str]]:
    setting = solution.setting
    return [(name, typed(formulas.derivative(setting.objective, name))) for name in setting.names]


def _minors(found: Curvature) -> list[str]:
    return [f"D{k} = {typed(each)}" for k, each in enumerate(found.leading, 1)]


def _others(found: Curvature, mark: str) -> Iterator[str]:
    if found.others:
        minors = ", ".join(map(typed, found.others))
        yield f"Other principal minors: {mark}{printed(minors) if mark else minors}{mark}"


def _argument(solution: CalculusSolution, found: Curvature, mark: str) -> Iterator[str]:
    """With no `mark`, as it is typed."""
    for each in found.witnesses:
        point = assigned(solution.problem.variables, each.x)
        hessian = (
            f"H = {writing.matrix(each.hessian)}" if mark else typing_up.hessian_text(each.hessian)
        )
        yield f"At ${point}$, ${hessian}$, which is {each.definiteness}."
    lowest = found.shape == "convex"
    everywhere = "" if found.proof == "constant" else " throughout the region"
    if found.proof == "composition":
        yield (
            f"The function is built from {found.shape} pieces by sums and by compositions that "
            f"keep "
            f"that shape, so $H$ is {'positive' if lowest else 'negative'} semidefinite."
        )
    elif found.shape in ("convex", "concave"):
        signs = {
            (True, True): "Every leading minor is positive",
            (True, False): "No principal minor is negative",
            (False, True): "The leading minors alternate in sign, starting with a negative,",
            (
                False,
                False,
            ): "No principal minor of odd order is positive, and none of even order is negative",
        }[lowest, found.strict]
        kind = f"{'positive' if lowest else 'negative'} {'' if found.strict else 'semi'}definite"
        yield f"{signs}{everywhere}, so $H$ is {kind}.".replace(",,", ",")
    elif found.proof == "constant":
        yield "The signs fit neither pattern, so $H$ is indefinite."
    elif found.proof == "witnesses":
        yield (
            "So $H$ is not positive semidefinite everywhere, nor negative semidefinite everywhere."
        )
    elif found.proof == "domain":
        yield "The region could not be proved convex. State it by linear inequalities."
    else:
        yield "The signs of the minors could not be proved for the whole region."
