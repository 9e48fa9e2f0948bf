"""What a student's own stage tables hold, and the policies that they lead to."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

from grader.dynamic.tables.ways import Way
from grader.follow.values import Ledger
from solver.dynamic.process import Node

MOST_TRACED = 200


@dataclass
class Trail:
    """The student's own value of each state, and the decisions that are best by their tables."""

    way: Way
    ledger: Ledger[Any] = field(default_factory=Ledger)
    best: dict[Node, set[str]] = field(default_factory=dict)

    def leads_through(self, decisions: list[str]) -> bool:
        node: Node | None = self.way.process.origin
        for decision in decisions:
            if node is None or decision not in self.best.get(node, ()):
                return False
            moves = self.way.process.moves(node)
            node = next((each.to for each in moves if each.decision == decision), None)
        return node is None

    def policies(self) -> Iterator[list[str]]:
        """The runs of decisions that the student's tables lead to."""
        process = self.way.process
        waiting: list[tuple[Node | None, list[str]]] = [(process.origin, [])]
        for node, decisions in islice(waiting, MOST_TRACED):
            if node is None:
                yield decisions
            else:
                moves = (e for e in process.moves(node) if e.decision in self.best.get(node, ()))
                waiting += [(each.to, [*decisions, each.decision]) for each in moves]
