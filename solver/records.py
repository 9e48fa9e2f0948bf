"""What every kind's problems, steps and solutions have in common."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, is_dataclass
from typing import Any, ClassVar, Literal, Protocol, TypeVar, runtime_checkable

from solver.errors import InputError

Status = Literal[
    "optimal", "infeasible", "unbounded", "feasible", "not attained", "classified", "undecided"
]
Sense = Literal["max", "min"]


@runtime_checkable
class Problem(Protocol):
    """A frozen record whose `str` parses back to an equal problem. That text is what is stored."""

    def to_dict(self) -> dict[str, Any]:
        """The problem as JSON-ready data."""

    def fitting_methods(self) -> tuple[str, ...]:
        """The kinds that solve it when none is named, the preferred one first."""


def require_problem(given: object) -> None:
    if not hasattr(given, "fitting_methods"):
        raise InputError("That is not a problem. Make one with `parse_problem` or `generate`.")


@dataclass(frozen=True)
class Step:
    """One step of working, as data. The words for it live in `templates`."""

    type: ClassVar[str]

    def to_plain(self) -> dict[str, Any]:
        return {"type": self.type, **_plain_fields(self)}


S = TypeVar("S", bound=Step)


@dataclass(frozen=True, kw_only=True)
class Solution:
    """A method's result. A topic adds its own fields (`duals`, `allocation`) in a subclass."""

    problem: Problem
    method: str
    status: Status
    steps: tuple[Step, ...]
    objective: object = None
    values: Mapping[str, object] = field(default_factory=dict)
    unique: bool | None = None

    def steps_of(self, kind: type[S]) -> list[S]:
        return [step for step in self.steps if isinstance(step, kind)]

    def to_dict(self) -> dict[str, Any]:
        return {**_plain_fields(self), "problem": self.problem.to_dict()}


def plain(value: object) -> Any:
    """JSON-ready data, in which exact numbers are strings and `int` is only a count or index."""
    if value is None or isinstance(value, str | int):
        return value
    if hasattr(value, "to_plain"):
        return value.to_plain()
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, tuple | list):
        return [plain(item) for item in value]
    if is_dataclass(value):
        return _plain_fields(value)
    return str(value)


def _plain_fields(record: Any) -> dict[str, Any]:
    """A field declared with `repr=False` is for our own use and is left out."""
    return {each.name: plain(getattr(record, each.name)) for each in fields(record) if each.repr}
