"""Knapsacks and allocations."""

from collections.abc import Iterator
from fractions import Fraction

from solver.dynamic.problems import Allocation, Knapsack
from solver.dynamic.process import Decision, StageTable
from solver.dynamic.records import DpSolution
from solver.dynamic.sharing import LARGEST_FULL_TABLE, Sharing
from templates.booklet import asking
from templates.document import Block, Box
from templates.dynamic import stage_tables
from templates.dynamic.algebraic import algebraic
from templates.dynamic.wording import (
    BEST,
    OPTIMISING,
    SetUp,
    numbers,
    policy_heading,
    stage_heading,
    table,
    typed_answer,
    values_box,
)
from templates.inline import Math, Strong
from templates.linear.prose import listed, say
from templates.sheet import Boxes, Grid, Hint, Prompt, SheetItem, Ticks

Solved = DpSolution[Sharing]
_HOW_MUCH = {"=": "exactly", "<=": "at most", ">=": "at least"}


def statement(solution: Solved) -> Iterator[Block]:
    problem = solution.problem
    if isinstance(problem, Knapsack):
        yield from _knapsack(problem)
    elif isinstance(problem, Allocation):
        yield from _allocation(problem)
    else:
        yield algebraic(problem)


def _knapsack(problem: Knapsack) -> Iterator[Block]:
    yield say(
        f"A knapsack holds a total weight of at most ${problem.capacity}$. Choose the whole number",
        "$x_k$ of each item $k$ to pack, so that the total value is greatest.",
        "" if any(each is not None for each in problem.limits) else "An item may be repeated.",
    )
    rows = [
        numbers("Item", range(1, len(problem.weights) + 1)),
        numbers("Weight", problem.weights),
        numbers("Value", problem.values),
    ]
    if any(each is not None for each in problem.limits):
        rows.append(numbers("Available", ('"any"' if n is None else n for n in problem.limits)))
    yield table(rows)


def _allocation(problem: Allocation) -> Iterator[Block]:
    worth = "return" if problem.sense == "max" else "cost"
    yield say(
        f"Share {_HOW_MUCH[problem.rel]} ${problem.total}$ units among the activities, so that the",
        f"{problem.combine} of their {worth}s is {BEST[problem.sense]}.",
        f"The table gives each activity's {worth} for each amount.",
        "A dash marks an amount that is not allowed."
        if any(None in r for r in problem.returns)
        else "",
    )
    rows = [
        numbers((f"{name}, ", Math(f"x{k}")), row)
        for k, (name, row) in enumerate(zip(problem.activities, problem.returns, strict=True), 1)
    ]
    yield table([numbers("Amount", problem.amounts), *rows])


def set_up(solution: Solved) -> SetUp:
    model, stages = solution.model, solution.steps_of(StageTable)
    forward = stages[0].number == 1
    span, other = ("1 to $k$", "k-1") if forward else (f"$k$ to {len(stages)}", "k+1")
    weighted = any(item.weight != 1 for item in model.items)
    linear = model.items[0].linear
    gain, use = _terms(model)
    meanings = ["each unit is worth $v_k$" if linear else "its own term is $r_k(x)$"]
    if weighted:
        meanings.append("each unit uses $w_k$")
    joined = "product" if model.multiplies else "total"
    start = f"Stage {stages[0].number} is worked first, and uses {_HOW_MUCH[model.relation]} $s$."
    if model.relation == ">=":
        start += " A state below 0 counts as 0."
    return SetUp(
        f"Stage $k$ chooses the amount $x$ of the next of {listed(i.variable for i in model.items)}"
        f": {' and '.join(meanings)}. The state $s$ is the amount "
        f"{_held(model)} stages {span}, and "
        f"$f_k(s)$ is the {BEST[model.sense]} {joined} that they can give with it.",
        f"f_k(s) = {model.sense}_{{x}} {{{gain} {'×' if model.multiplies else '+'} "
        f"f_{{{other}}}(s - {use})}}",
        start,
    )


def working(solution: Solved) -> Iterator[Block]:
    model = solution.model
    for stage in solution.steps_of(StageTable):
        yield stage_heading(stage.number, model.items[stage.number - 1].name)
        yield stage_tables.printed(stage, True, "×" if model.multiplies else "+")
    yield policy_heading()
    if solution.status == "infeasible":
        yield Box((Strong("Infeasible:"), " no decision is possible at the last stage worked."))
        return
    steps = [
        f"$s = {step.state}$ gives ${step.variable} = {step.choice}$"
        + (f" (or {', '.join(step.tied[:3])})" if step.tied else "")
        for step in solution.steps_of(Decision)
    ]
    yield say(
        "Read the tables from the last to the first, taking from the state what each decision",
        f"uses: {'; '.join(steps)}.",
        f"The objective adds the constant ${model.constant}$." if model.constant else "",
    )
    yield from values_box(solution)


def typed(solution: Solved) -> Iterator[str]:
    for stage in solution.steps_of(StageTable):
        yield stage_tables.typed(stage, numeric=True)
    yield typed_answer(solution)


def boxes(solution: Solved) -> tuple[Boxes, Boxes, Boxes]:
    """For the state, the recurrence and the answer."""
    model = solution.model
    gain, use = _terms(model)
    spans = Ticks((f"k to {len(model.items)}", "1 to k"))
    state = asking.one(f"The state s is the amount {_held(model)} stages ", spans)
    rest = (f"f_{{k+1}}(s - {use})", f"f_{{k-1}}(s - {use})", "f_{k+1}(s)")
    recurrence = asking.one(*OPTIMISING, f"{{{gain} ", Ticks(("+", "×")), " ", Ticks(rest), "}")
    names = [item.variable for item in model.items]
    values = asking.named([*names, "objective" if "z" in names else "z"])
    return state, recurrence, (values, asking.verdicts("infeasible"))


def _terms(model: Sharing) -> tuple[str, str]:
    """What a stage gains, and what it uses."""
    weighted = any(item.weight != 1 for item in model.items)
    return "v_k x" if model.items[0].linear else "r_k(x)", "w_k x" if weighted else "x"


def _held(model: Sharing) -> str:
    return "still needed from" if model.relation == ">=" else "available to"


def sheet(solution: Solved) -> Iterator[SheetItem]:
    model = solution.model
    names = ", ".join(f"{item.variable} = ..." for item in model.items)
    advice = (
        "Use one table for each stage, in the order that you work them, with a row for each state "
        "that you need and a dash where a decision is impossible."
    )
    yield Hint(f"{advice} End with: {names}, z = ...", advice)
    amounts = sorted({option.amount for item in model.items for option in item.options})
    if model.total > LARGEST_FULL_TABLE:
        yield Hint("Head each table: s  f(s)  x*")
        yield Prompt("Stages:", 30)
        return
    heads = [f"x={x}" for x in amounts if len(amounts) <= stage_tables.MOST_COLUMNS]
    empty = [("",) * (len(heads) + 3)] * (Fraction(model.total) // 1 + 1)
    for _ in model.items:
        yield Grid((("s", *heads, "f(s)", "x*"), *empty), title="Stage")
