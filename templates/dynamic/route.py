"""The shortest or longest route."""

from collections.abc import Iterator

from solver.dynamic.network import nodes_of, useful_arcs
from solver.dynamic.problems import Route
from solver.dynamic.process import Decision, StageTable
from solver.dynamic.records import DpSolution
from templates.booklet import asking
from templates.document import Block, Bullets
from templates.dynamic import stage_tables
from templates.dynamic.network_figure import network_figure
from templates.dynamic.wording import OPTIMISING, SetUp, answer_box, policy_heading, stage_heading
from templates.linear.prose import say
from templates.sheet import Boxes, Grid, Hint, Rows, SheetItem, Ticks

Solved = DpSolution[Route]
_HEADINGS = ("Node", "f(s)", "Decision")
_BEST = {"min": "shortest", "max": "longest"}


def statement(solution: Solved) -> Iterator[Block]:
    route = solution.model
    yield say(
        f"Find the {_BEST[route.sense]} route from {route.start} to {route.end}.",
        "Each arc is one-way, and its length is given.",
    )
    if figure := network_figure(route):
        yield figure
    ways: dict[str, list[str]] = {}
    for tail, head, length in route.arcs:
        ways.setdefault(tail, []).append(f"{head} ({length})")
    lines = [f"From {tail} to {', '.join(heads)}." for tail, heads in ways.items()]
    yield say(*lines) if figure else Bullets(tuple(lines))


def set_up(solution: Solved) -> SetUp:
    route, forward = solution.model, _is_forward(solution)
    way = f"from {route.start} to $s$" if forward else f"from $s$ to {route.end}"
    arc, other = ("d(x, s)", "k-1") if forward else ("d(s, x)", "k+1")
    return SetUp(
        f"The state $s$ is the node reached, and the decision $x$ is the node "
        f"{'before' if forward else 'after'} it. Let $f_k(s)$ be the length of the "
        f"{_BEST[route.sense]} route {way}, and $d$ the length of an arc.",
        f"f_k(s) = {route.sense}_{{x}} {{{arc} + f_{{{other}}}(x)}}",
        f"At {route.start if forward else route.end}, $f$ is 0.",
    )


def working(solution: Solved) -> Iterator[Block]:
    for stage in solution.steps_of(StageTable):
        yield stage_heading(stage.number)
        yield stage_tables.printed(stage, numeric=False)
    yield policy_heading()
    steps = [
        f"at {step.state} take {' or '.join((step.choice, *step.tied))}"
        for step in solution.steps_of(Decision)
    ]
    yield say(f"Read the tables from the last to the first: {'; '.join(steps)}.")
    if figure := network_figure(solution.model, _path(solution)):
        yield figure
    yield from answer_box(" → ".join(_path(solution)), solution, "length")


def typed(solution: Solved) -> Iterator[str]:
    for stage in solution.steps_of(StageTable):
        yield stage_tables.typed(stage, numeric=False)
    yield f"Answer: {' -> '.join(_path(solution))}, length = {solution.objective}"


def boxes(solution: Solved) -> tuple[Boxes, Boxes, Boxes]:
    """For the state, the recurrence and the answer."""
    decision = Ticks(("after it", "before it"))
    state = asking.one("The state s is the node reached, and the decision x is the node ", decision)
    sums = ("{d(s, x) + f_{k+1}(x)}", "{d(x, s) + f_{k-1}(x)}", "{d(s, x) × f_{k+1}(x)}")
    path = Ticks(tuple(nodes_of(useful_arcs(solution.model))), between=" -> ")
    answer = ((path,),), asking.named(["length"])
    return state, asking.one(*OPTIMISING, Ticks(sums)), answer


def sheet(solution: Solved) -> Iterator[SheetItem]:
    yield Hint(
        "Give each node's best length and the neighbour that achieves it. End with the route and "
        "its length, as in: P -> Q -> R, length = 99",
        "Give each node's best length and the neighbour that achieves it. Under Answer, tick each "
        "node on the route.",
    )
    rows = ((node, "", "") for node in nodes_of(useful_arcs(solution.model)))
    yield Grid((_HEADINGS, *rows))


def sheet_rows(solution: Solved) -> Rows:
    rows = (row for stage in solution.steps_of(StageTable) for row in stage.rows)
    return _HEADINGS, *((row.state, str(row.value), " or ".join(row.best)) for row in rows)


def _is_forward(solution: Solved) -> bool:
    return solution.steps_of(Decision)[0].state == solution.model.end


def _path(solution: Solved) -> list[str]:
    return [solution.model.start, *map(str, solution.values.values())]
