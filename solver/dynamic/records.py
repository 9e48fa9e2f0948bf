"""What dynamic programming gives, and what a question may ask of it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Generic, Literal, TypeVar

from solver.errors import InputError
from solver.exact import Value, parts
from solver.records import Solution, plain
from solver.settings import setting

MOST_DIGITS = 28

M = TypeVar("M")


def refuse_long_numbers(numbers: Iterable[Value | None]) -> None:
    """Products grow from stage to stage, past what a key can print or a student type."""
    exact = (part for number in numbers if number is not None for part in parts(number))
    if any(max(abs(part.numerator), part.denominator) >= 10**MOST_DIGITS for part in exact):
        raise InputError(
            f"The numbers would pass {MOST_DIGITS} digits. Use rounder data or fewer stages."
        )


@dataclass(frozen=True)
class Instructions:
    recursion: Literal["backward", "forward"] = setting(
        "backward", "how the key works a route, knapsack, allocation or LP; students may use either"
    )


@dataclass(frozen=True, kw_only=True)
class DpSolution(Solution, Generic[M]):
    """`model` is the problem as it was recognised.

    `results` are the family's own, such as `route` or `sell`. Each is also an attribute.
    """

    method: str = "dp"
    model: M = field(repr=False)
    results: Mapping[str, object] = field(default_factory=dict, repr=False)

    def __getattr__(self, name: str) -> object:
        if name not in self.__dict__.get("results", ()):
            raise AttributeError(name)
        return self.results[name]

    def to_dict(self) -> dict[str, Any]:
        return {**super().to_dict(), **plain(self.results)}
