"""The rule for one value: it is right if it is true, or follows from the student's own work."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Generic, Literal, Protocol, TypeVar

from grader.document.cells import Cell
from solver.exact import Value

Standing = Literal["true", "carried", "slip"]
V = TypeVar("V")


class Comparable(Protocol):
    """A `Cell`, or anything else that was written down and can be compared, such as a formula."""

    @property
    def text(self) -> str: ...

    @property
    def value(self) -> Any: ...

    def matches(self, expected: Any, /) -> bool: ...


@dataclass(frozen=True)
class Checked(Generic[V]):
    """`expected` is what the student's own work gives. `own` is what they go on with."""

    standing: Standing
    written: str
    true: V | None
    expected: V
    own: V


def check(written: Comparable, true: V | None, followed: V, *from_rounded: V) -> Checked[V]:
    """`true` is None once a slip has led where the problem does not go.

    `from_rounded` is what the student's very digits give, which drifts from both.
    """
    if true is not None and written.matches(true):
        return Checked("true", written.text, true, followed, true)
    if written.matches(followed) or any(_near(written, each) for each in from_rounded):
        standing: Standing = "true" if followed == true else "carried"
        return Checked(standing, written.text, true, followed, followed)
    own = followed if written.value is None else written.value
    return Checked("slip", written.text, true, followed, own)


def _near(written: Comparable, value: object) -> bool:
    if isinstance(written, Cell) and isinstance(value, Value) and written.places:
        return written.matches(value, Fraction(2, 10 ** max(written.places, 2)))
    return written.matches(value)


@dataclass
class Ledger(Generic[V]):
    """Quantities that are each worked out from earlier ones, in three versions.

    `true` is the right value, `own` follows from the student's slips, and `digits` also from
    their rounding.

    >>> from grader.document.cells import read_cell
    >>> ledger = Ledger.of({"a": Fraction(3)})
    >>> ledger.claim("b", read_cell("7"), lambda known: 2 * known["a"]).standing
    'slip'
    >>> ledger.claim("c", read_cell("8"), lambda known: known["b"] + 1).standing
    'carried'
    """

    true: dict[Hashable, V] = field(default_factory=dict)
    own: dict[Hashable, V] = field(default_factory=dict)
    digits: dict[Hashable, V] = field(default_factory=dict)

    @staticmethod
    def of(given: Mapping[Any, V]) -> "Ledger[V]":
        return Ledger(dict(given), dict(given), dict(given))

    def claim(
        self, key: Hashable, written: Comparable, rule: Callable[[Mapping[Any, V]], V]
    ) -> Checked[V]:
        """Check what was written for this quantity, and go on from it."""
        self.work_out(key, rule)
        checked = check(written, self.true[key], self.own[key], self.digits[key])
        self.own[key] = checked.own
        rounded = isinstance(written, Cell) and written.places and written.other is None
        self.digits[key] = written.value if rounded else checked.own
        return checked

    def work_out(self, key: Hashable, rule: Callable[[Mapping[Any, V]], V]) -> None:
        """For a quantity that the student did not write down."""
        for known in (self.true, self.own, self.digits):
            known[key] = rule(known)
