"""A linear programme in two stages."""

from collections.abc import Iterator, Sequence

from solver.dynamic.records import DpSolution
from solver.dynamic.two_variables import Bound, InnerStage, Line, OuterStage, Piece
from solver.linear.problem import LinearProgram, linear_text, numbered
from templates.document import Block, Box
from templates.dynamic.wording import (
    BEST,
    SetUp,
    displayed,
    policy_heading,
    stage_heading,
    table,
    typed_answer,
    values_box,
)
from templates.inline import Strong
from templates.linear.algebra import programme, sum_text
from templates.linear.prose import listed, maths, say
from templates.sheet import Hint, Prompt, SheetItem

Solved = DpSolution[LinearProgram]


class _Words:
    """The two stages, and the formulas that both the key and the model answer use."""

    def __init__(self, solution: Solved) -> None:
        self.problem = problem = solution.model
        self.inner, self.outer = solution.steps_of(InnerStage)[0], solution.steps_of(OuterStage)[0]
        self.y, self.x = problem.variables[self.inner.index], problem.variables[self.outer.index]
        letter = next(c for c in "sbr" if not any(name[0] == c for name in problem.variables))
        self.states = numbered(letter, len(problem.constraints))
        sides = ", ".join(str(row.rhs) for row in problem.constraints)
        self.first = f"f{self.inner.index + 1}({', '.join(self.states)})"
        self.second = f"f{self.outer.index + 1}({sides})"
        self.own = linear_text([problem.costs[self.outer.index]], [self.x])

    def line(self, line: Line) -> str:
        return sum_text(line.constant or None, [line.slope], [self.x])

    def limit(self, bound: Bound) -> str:
        if bound.row is None:
            return "0"
        row = self.problem.constraints[bound.row]
        return linear_text([1 / row.coefficients[self.inner.index]], [self.states[bound.row]])

    def tightest(self, limits: Sequence[str], side: str | None) -> str:
        if len(limits) < 2:
            return limits[0] if limits else "0"
        return f"{'min' if side == 'upper' else 'max'}({', '.join(limits)})"

    def decision(self, substituted: bool = False) -> str:
        limits = [self.line(b.line) if substituted else self.limit(b) for b in self.inner.limits]
        return self.tightest(limits, self.inner.side)

    def value(self, substituted: bool = False) -> str:
        cost, decision = self.problem.costs[self.inner.index], self.decision(substituted)
        if not cost or decision == "0":
            return "0"
        factor = (
            f"({decision})" if len(self.inner.limits) == 1 and not decision.isalnum() else decision
        )
        if factor[0].isdecimal():
            return f"{cost}({factor})"
        return linear_text([cost], [f" {factor}"]).strip()

    def bracket(self) -> str:
        return f"{self.own} + {self.value(True)}".replace("+ -", "-")

    def span(self, piece: Piece) -> str:
        if piece.start is None:
            return f'"all" {self.x}' if piece.stop is None else f"{self.x} <= {piece.stop}"
        if piece.stop is None:
            return f"{piece.start} <= {self.x}"
        return f"{piece.start} <= {self.x} <= {piece.stop}"

    def best(self) -> str:
        assert self.outer.best is not None
        x, costs = self.outer.best, self.problem.costs
        y = self.inner.line_at(x).at(x)
        return f"{self.second} = {costs[self.outer.index] * x + costs[self.inner.index] * y}"

    @property
    def endless(self) -> bool:
        return self.inner.side is not None and not self.inner.limits


def statement(solution: Solved) -> Iterator[Block]:
    yield programme(solution.model)
    yield say(
        "Take one variable at each stage, and show the function that the last stage optimises."
    )


def set_up(solution: Solved) -> SetUp:
    words = _Words(solution)
    problem, j = words.problem, words.outer.index
    left = (words.line(Line(row.rhs, -row.coefficients[j])) for row in problem.constraints)
    later = f"f{words.inner.index + 1}({', '.join(left)})"
    named = f", {listed(words.states)}," if words.states else ""
    return SetUp(
        f"Each variable is a stage. The state{named} is what is left of each right side, and "
        f"${words.first}$ is the {BEST[problem.sense]} return from ${words.y}$ alone.",
        f"{words.second} = {problem.sense}_{{{words.x}}} {{{words.own} + {later}}}",
        f"The constant ${problem.constant}$ is added at the end." if problem.constant else "",
    )


def working(solution: Solved) -> Iterator[Block]:
    words = _Words(solution)
    inner, outer = words.inner, words.outer
    yield stage_heading(inner.index + 1)
    sides = ((">=", "lower", inner.lower), ("<=", "upper", inner.upper))
    ranges = [
        f"${words.y} {sign} {words.tightest([words.limit(b) for b in bounds], side)}$"
        for sign, side, bounds in sides
        if bounds
    ]
    yield say(
        f"The state allows {' and '.join(ranges)}." if ranges else "",
        f"Each unit of ${words.y}$ adds ${words.problem.costs[inner.index]}$, so",
        "nothing stops it from improving the objective."
        if words.endless
        else f"${words.y} = {words.decision()}$ is best:",
    )
    if not words.endless:
        yield displayed(f"{words.first} = {words.value()}")
    if outer.pieces:
        yield from _outer_stage(words)
    yield policy_heading()
    if solution.status == "optimal":
        yield say(
            f"With ${words.x} = {outer.best}$, the other stage takes",
            f"${words.y} = {words.decision(True)}$, which is ${solution.values[words.y]}$.",
        )
        yield from values_box(solution)
    elif solution.status == "unbounded":
        yield Box((Strong("Unbounded:"), " the objective improves without limit."))
    else:
        yield say(
            f"No value of ${words.x}$ both meets its own limits and leaves ${words.y}$ a value."
        )
        yield Box(Strong("Infeasible."))


def _outer_stage(words: _Words) -> Iterator[Block]:
    outer = words.outer
    yield stage_heading(outer.index + 1)
    yield displayed(f"{words.second} = {words.problem.sense}_{{{words.x}}} {{{words.bracket()}}}")
    rows = [
        [maths(each) for each in (words.span(p), words.line(p.inner), words.line(p.total))]
        for p in outer.pieces
    ]
    yield say(f"Wherever ${words.y}$ has a value, the bracket is made of these straight pieces.")
    yield table([["Range", maths(words.y), "Bracket"], *rows])
    if outer.best is None:
        yield say("It improves along a piece that has no end.")
    else:
        yield say(f"Their slopes put the best at ${words.x} = {outer.best}$: ${words.best()}$.")


def typed(solution: Solved) -> Iterator[str]:
    words = _Words(solution)
    if words.endless:
        yield f"{words.first} = infinity, since nothing limits {words.y}"
    else:
        yield f"{words.first} = {words.value()}, {words.y} = {words.decision()}"
    if words.outer.pieces:
        lines = [f"{words.second} = {words.problem.sense}{{{words.bracket()}}}"]
        lines += [f"  {words.line(p.total)} for {words.span(p)}" for p in words.outer.pieces]
        if words.outer.best is not None:
            lines.append(f"{words.best()}, {words.x} = {words.outer.best}")
        yield "\n".join(lines).replace('"', "")
    yield typed_answer(solution)


def sheet(solution: Solved) -> Iterator[SheetItem]:
    x, y = solution.model.variables
    yield Hint(
        f"Give one stage as: f2(s1, s2) = ..., {y} = ...\n"
        f"Give each piece of the other as: ... for ... <= {x} <= ...\n"
        f"and its best as: f1 = ..., {x} = ...\nEnd with: {x} = ..., {y} = ..., z = ..."
    )
    yield Prompt("Stages:", 12)
