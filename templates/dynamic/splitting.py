"""Splitting a quantity."""

from collections.abc import Iterator

from solver.dynamic.records import DpSolution
from solver.dynamic.splitting.problem import Splitting
from solver.dynamic.splitting.steps import SplitDecision, SplitStage
from templates.document import Block
from templates.dynamic.algebraic import algebraic
from templates.dynamic.wording import (
    BEST,
    SetUp,
    answer_box,
    displayed,
    policy_heading,
    shown,
    stage_heading,
    typed_answer,
    values_box,
)
from templates.linear.prose import listed, say
from templates.sheet import Hint, Prompt, SheetItem

Solved = DpSolution[Splitting]


def statement(solution: Solved) -> Iterator[Block]:
    model = solution.model
    yield algebraic(solution.problem)
    yield say(
        f"Here ${model.total}$ is a positive constant." if isinstance(model.total, str) else "",
        "Logarithms are natural." if model.shape in ("logs", "entropy") else "",
        "Give each stage's best value as a function of the state.",
        f"Work two or three stages, and then give stage ${model.count}$." if model.count else "",
    )


def set_up(solution: Solved) -> SetUp:
    model, s = solution.model, solution.model.state
    fixed, alike = model.shape == "fixed-product", set(model.weights) == {1}
    left = (f"{s}/y" if fixed else f"{s} - y") if alike else (f"{s}/y^w" if fixed else f"{s} - w y")
    names = "the variables" if model.count else listed(model.names)
    side = "the constraint's left side"
    notes = ["" if alike else f"Here $w$ is the {'power' if fixed else 'weight'} of $y$ in {side}."]
    if model.relation != "=":
        notes.append(
            f"Each $f_k$ turns out to be strictly monotone in ${s}$, so the constraint binds."
        )
    if model.shape == "product" and model.scale != 1:
        notes.append(f"The factor ${model.scale}$ is left until the end.")
    product = model.shape == "product"
    sign = "×" if product else "+"
    return SetUp(
        f"Stage $k$ chooses the next of {names}; call it $y$, and its term in the objective "
        f"$r_k(y)$. The state ${s}$ is the {'factor' if fixed else 'part'} of {side} that comes "
        f"from stages 1 to $k$, and $f_k({s})$ is the {BEST[model.stage_sense]} "
        f"{'product' if product else 'sum'} of their terms.",
        f"f_k({s}) = {model.stage_sense}_{{y}} {{r_k(y) {sign} f_{{k-1}}({left})}}",
        " ".join(filter(None, [f"The first variable must take all of ${s}$.", *notes])),
    )


def working(solution: Solved) -> Iterator[Block]:
    model, s = solution.model, solution.model.state
    for stage in solution.steps_of(SplitStage):
        name, y = f"f_{{{stage.number}}}({s})", stage.variable
        yield stage_heading(stage.number)
        if stage.number == "1":
            yield say(f"There is no choice: ${y} = {shown(stage.decision)}$, so")
        else:
            if stage.number == model.count:
                yield say("Suppose that the pattern holds for one stage fewer. Then")
            yield displayed(f"{name} = {model.stage_sense}_{{{y}}} {{{stage.bracket}}}")
            yield say(
                f"The derivative with respect to ${y}$ is zero at ${y} = {shown(stage.decision)}$.",
                f"{_reason(model, y)}, so this gives the {BEST[model.stage_sense]} value:",
            )
        yield displayed(f"{name} = {stage.value}")
    yield policy_heading()
    steps = [
        f"${s} = {shown(step.state)}$ gives ${step.variable} = {shown(step.choice)}$"
        for step in solution.steps_of(SplitDecision)
    ]
    yield say(
        f"Start from the last stage: {'; '.join(steps)}.",
        "What is left gives each earlier variable the same value." if model.count else "",
    )
    if model.count:
        yield from answer_box(f"Every $y_i = {shown(solution.values['y'])}$", solution)
    else:
        yield from values_box(solution)


def _reason(model: Splitting, y: str) -> str:
    if model.shape == "product":
        return "The logarithm of the bracket is concave"
    curve = "concave" if model.sense == "max" else "convex"
    if model.shape == "fixed-product":
        return f"The bracket is {curve} in $log({y})$"
    return f"The bracket is {curve}"


def typed(solution: Solved) -> Iterator[str]:
    model = solution.model
    for stage in solution.steps_of(SplitStage):
        bracket = "" if stage.number == "1" else f"{model.stage_sense}{{{stage.bracket}}} = "
        yield (
            f"f_{stage.number}({model.state}) = {bracket}{stage.value}, "
            f"{stage.variable} = {stage.decision}"
        )
    yield typed_answer(solution)


def sheet(solution: Solved) -> Iterator[SheetItem]:
    names = ", ".join(f"{name} = ..." for name in solution.values)
    yield Hint(
        "Give each stage a line such as: f2(s) = max{...} = ..., y2 = ...\n"
        f"Type powers as s^2, and use sqrt(s) and log(s). End with: {names}, z = ..."
    )
    yield Prompt("Stages:", 12)
