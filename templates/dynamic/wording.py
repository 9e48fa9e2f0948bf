"""What the families' questions, keys and model answers have in common."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from solver.dynamic.records import DpSolution
from templates.document import Block, Box, Cell, Equations, Heading, Table
from templates.inline import Math, Strong, Text
from templates.linear.prose import DASH, maths, phrase, say
from templates.sheet import Ticks

BEST = {"max": "greatest", "min": "least"}
# How a recurrence starts in a booklet.
OPTIMISING = ("f_k(s) = ", Ticks(("max", "min")), " over x of ")


@dataclass(frozen=True)
class SetUp:
    """`state` is prose with `$` round its mathematics. The rest is as it is typed."""

    state: str
    recurrence: str
    boundary: str

    def blocks(self) -> list[Block]:
        return [
            Heading("State and recurrence", earns=("setup",)),
            say(self.state, "Then"),
            displayed(self.recurrence),
            say(self.boundary),
        ]

    def typed(self) -> str:
        recurrence = re.sub(r"(max|min)_\{([^{}]*)\} ?", r"\1 over \2 of ", self.recurrence)
        return f"State: {self.state.replace('$', '')}\nRecurrence: {recurrence}"


def stage_heading(number: object, about: str = "") -> Heading:
    return Heading(f"Stage {number}{about and ': '}{about}", earns=("choices", "arithmetic"))


def policy_heading() -> Heading:
    return Heading("The policy", earns=("conclusion",))


def shown(formula: object) -> str:
    """Typed algebra as it is printed, with a times sign only before a number."""
    return re.sub(r"(?<!\^)\*(?!\d)", " ", str(formula))


def displayed(*lines: str) -> Equations:
    return Equations(tuple((maths(shown(line)),) for line in lines), "l")


def table(rows: Iterable[Sequence[Text]], rules: tuple[int, ...] = (1,)) -> Table:
    return Table(tuple(tuple(map(Cell, row)) for row in rows), rules_after_columns=rules)


def numbers(label: Text, row: Iterable[object]) -> list[Text]:
    """A labelled row of a table, with a dash for None."""
    return [label, *(DASH if each is None else Math(str(each)) for each in row)]


def assignments(solution: DpSolution[Any]) -> list[str]:
    return [f"{name} = {value}" for name, value in solution.values.items()]


def answer_box(policy: str, solution: DpSolution[Any], value: str = "value") -> list[Block]:
    best = phrase(f"${shown(solution.objective)}$.")
    verdicts = {
        True: "No other policy is optimal.",
        False: "Other policies are optimal too, and any of them earns the marks.",
    }
    box = Box((*phrase(f"{policy}. "), Strong(f"Optimal {value}"), " ", *best))
    return [box] if solution.unique is None else [box, say(verdicts[solution.unique])]


def values_box(solution: DpSolution[Any]) -> list[Block]:
    return answer_box(", ".join(f"${shown(each)}$" for each in assignments(solution)), solution)


def typed_answer(solution: DpSolution[Any]) -> str:
    if solution.status != "optimal":
        return f"Answer: {solution.status}"
    total = "objective" if "z" in solution.values else "z"
    return f"Answer: {', '.join(assignments(solution))}, {total} = {solution.objective}"
