"""A set of points, and what is asked about it."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal

from solver.algebra.text import vector_text
from solver.exact import ZERO
from solver.linear.steps import Point
from solver.nonlinear.calculus.setting import guards_of
from solver.nonlinear.problem import Condition
from solver.nonlinear.trees import agree, value_at
from solver.records import plain
from solver.syntax.expression import Expression

Task = Literal["convex", "combination", "extreme"]
Piece = tuple[Condition, ...]


@dataclass(frozen=True)
class PointSet:
    """The union of its `pieces`, each given by constraints; or else the convex `hull` of points.

    `point` is the one that may be a convex combination of the hull's.
    """

    variables: tuple[str, ...]
    task: Task
    pieces: tuple[Piece, ...] = ()
    hull: tuple[Point, ...] = ()
    point: Point = ()

    @property
    def conditions(self) -> Piece:
        return tuple(each for piece in self.pieces for each in piece)

    def named(self, point: Sequence[Fraction]) -> dict[str, Fraction]:
        return dict(zip(self.variables, point, strict=True))

    def contains(self, point: Sequence[Fraction]) -> bool | None:
        """For a set of pieces. None where a root, exp or log leaves it too close to call."""
        values, doubtful = self.named(point), False
        for piece in self.pieces:
            verdicts = set()
            for condition in piece:
                verdicts.add(verdict := holds(condition, values))
                if verdict is False:
                    break
            if verdicts <= {True}:
                return True
            doubtful |= False not in verdicts
        return None if doubtful else False

    def fitting_methods(self) -> tuple[str, ...]:
        return ("convex-set",)

    def to_dict(self) -> dict[str, Any]:
        data: dict[str, Any] = {"variables": list(self.variables), "task": self.task}
        if len(self.pieces) == 1:
            data["constraints"] = plain(self.pieces[0])
        elif self.pieces:
            data["union"] = plain(self.pieces)
        points = {"hull": self.hull, "point": self.point}
        return data | {key: plain(value) for key, value in points.items() if value}

    def __str__(self) -> str:
        lines = ["\nor\n".join("\n".join(f"  {c}" for c in piece) for piece in self.pieces)]
        if self.hull:
            lines = [f"  hull {', '.join(map(vector_text, self.hull))}"]
        asked = {"combination": f"point {vector_text(self.point)}", "extreme": "extreme points"}
        return "\n".join(["set", *lines, asked.get(self.task, "")]).rstrip() + "\n"


def holds(condition: Condition, values: dict[str, Fraction]) -> bool | None:
    """False where the formula is undefined, but None where it is only too large to work out."""
    exact = condition.polynomial
    gap = value_at(condition.gap, values) if exact is None else exact.at(values)
    if gap is None:
        return False if _is_undefined(condition.gap, values) else None
    if exact is None and gap and agree(gap, ZERO):
        return None
    return ("=" if gap == 0 else "<" if gap < 0 else ">") in condition.relation


def _is_undefined(tree: Expression, values: dict[str, Fraction]) -> bool:
    for guard, relation in guards_of(tree):
        value = value_at(guard, values)
        if value is None or (value and agree(value, ZERO)):
            return False
        if (value < 0 and relation != "!=") or (value == 0 and relation != ">="):
            return True
    return False
