"""Machines that wear, and the warehouse."""

from collections.abc import Iterator
from dataclasses import replace

from solver.dynamic.periods import PeriodDecision, Periodic, PeriodStage, period_count
from solver.dynamic.problems import Machines, Warehouse
from solver.dynamic.records import DpSolution
from solver.exact import Affine, Value
from templates.document import Block, Cell, Table
from templates.dynamic.wording import (
    SetUp,
    displayed,
    numbers,
    policy_heading,
    stage_heading,
    table,
    typed_answer,
    values_box,
)
from templates.inline import Math
from templates.linear.algebra import sum_text
from templates.linear.prose import say
from templates.sheet import Hint, Prompt, SheetItem

Solved = DpSolution[Periodic]


def statement(solution: Solved) -> Iterator[Block]:
    problem = solution.model
    if isinstance(problem, Machines):
        yield say(
            f"A works starts with ${problem.machines}$ machines. In each of {problem.periods}",
            "periods every machine does one of two jobs. The table gives what a machine earns in a",
            "period, and the share of the machines on each job that can still be used afterwards.",
            "Choose the numbers $x_k$ and $y_k$ on jobs 1 and 2 in period $k$, so that the total",
            "earned is greatest. They need not be whole numbers.",
        )
        heads, rows = ["Job", "1", "2"], {"Earns": problem.returns, "Survive": problem.survival}
    else:
        yield say(
            f"A warehouse holds at most ${problem.capacity}$ units and starts with",
            f"${problem.initial}$. Sales in a period come from its opening stock, and purchases",
            "arrive at its end. Choose the amounts $x_k$ to sell and $y_k$ to buy in period $k$,",
            "so that the total profit is greatest. Stock left at the end is worth nothing.",
        )
        heads = ["Period", *(str(k + 1) for k in range(period_count(problem)))]
        rows = {"Selling price": problem.price, "Buying cost": problem.cost}
    yield table([heads, *(numbers(name, row) for name, row in rows.items())])


def set_up(solution: Solved) -> SetUp:
    problem = solution.model
    if isinstance(problem, Machines):
        held, limits = "number of machines", "$x + y = s$ and $x, y >= 0$"
    else:
        held, limits = "stock", f"$0 <= x <= s$ and $0 <= y <= {problem.capacity} - s + x$"
    terms = f"Here {limits}, and $f_{period_count(problem) + 1}(s) = 0$."
    if isinstance(problem, Warehouse):
        terms += " The period's price is $p_k$ and its cost is $c_k$."
    return SetUp(
        f"The state $s$ is the {held} at the start of period $k$, and $f_k(s)$ is the most that "
        "can be made from then to the end.",
        f"f_k(s) = max_{{x, y}} {{{_bracket(problem, None, 'f_{k+1}')}}}",
        f"{terms} Each bracket is linear, so one of the corners of that region is best.",
    )


def _bracket(problem: Periodic, period: int | None, later: str) -> str:
    if isinstance(problem, Machines):
        own, following = (sum_text(None, row, "xy") for row in (problem.returns, problem.survival))
    elif period is None:
        own, following = "p_k x - c_k y", "s - x + y"
    else:
        own = sum_text(None, (problem.price[period - 1], -problem.cost[period - 1]), "xy")
        following = "s - x + y"
    return f"{own} + {later}({following})" if later else own


def _stage_bracket(problem: Periodic, stage: PeriodStage) -> str:
    last = stage.number == period_count(problem)
    return _bracket(problem, stage.number, "" if last else f"f{stage.number + 1}")


def working(solution: Solved) -> Iterator[Block]:
    for stage in solution.steps_of(PeriodStage):
        name = f"f{stage.number}(s)"
        yield stage_heading(stage.number, f"period {stage.number}")
        yield displayed(f"{name} = max_{{x, y}} {{{_stage_bracket(solution.model, stage)}}}")
        rows = [(Cell(Math("x")), Cell(Math("y")), Cell("Total"))]
        for corner in stage.corners:
            x, y, total = (Math(_text(each)) for each in (corner.x, corner.y, corner.total))
            rows.append((Cell(x), Cell(y), Cell(total, "shaded" if corner == stage.best else None)))
        yield Table(tuple(rows), rules_after_columns=(2,))
        yield say(f"No corner beats the shaded one, so ${name} = {_text(stage.best.total)}$.")
    yield policy_heading()
    yield say("Go forward from the first period, taking the best corner each time.")
    plan = [
        numbers(str(step.number), map(_text, (step.state, step.x, step.y, step.gain)))
        for step in solution.steps_of(PeriodDecision)
    ]
    yield table([["Period", Math("s"), Math("x"), Math("y"), "Return"], *plan])
    yield from values_box(_spelled(solution))


def typed(solution: Solved) -> Iterator[str]:
    for stage in solution.steps_of(PeriodStage):
        k, best = stage.number, stage.best
        yield (
            f"f{k}(s) = max{{{_stage_bracket(solution.model, stage)}}} = {_text(best.total)}, "
            f"x{k} = {_text(best.x)}, y{k} = {_text(best.y)}"
        )
    yield typed_answer(_spelled(solution))


def sheet(solution: Solved) -> Iterator[SheetItem]:
    yield Hint(
        "Give each period a line such as: f2(s) = max{...} = ..., x2 = ..., y2 = ...\n"
        "End with the amounts in every period and the total: x1 = ..., y1 = ..., ..., z = ..."
    )
    yield Prompt("Stages:", 2 * period_count(solution.model) + 4)


def _text(value: object) -> str:
    if not isinstance(value, Affine):
        return str(value)
    first: Value | None = value.constant or None
    return sum_text(first, [value.slope], [value.symbol])


def _spelled(solution: Solved) -> Solved:
    values = {name: _text(value) for name, value in solution.values.items()}
    return replace(solution, values=values, objective=_text(solution.objective))
