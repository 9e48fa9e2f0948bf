"""What is known of a booklet's boxes: the ink in them, and what tutors have said that they hold."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from grader.document.cells import read_cell
from pivotmark.paper.ink.record import Ink
from pivotmark.paper.ink.weighing import fit, weigh
from templates.booklet.fields import Slot, Values, either

# The most that one box can count against a table, and what a box left empty counts.
_WORST_FIT, _LEFT_OUT = -5.0, -2.0


@dataclass(frozen=True)
class Reading:
    """`read` is the confirmed value, or else the best guess. `expected` follows from the student's
    route. A box is `asked` about if a tutor must say what it holds, and `settled` once one has.
    """

    read: str
    state: Literal["confirmed", "doubtful", "empty"]
    expected: str = ""
    asked: bool = False
    settled: bool = False

    @property
    def likeliest(self) -> str:
        """Ink that could not be read at all is taken for what was expected."""
        return self.read or (self.expected if self.state == "doubtful" else "")


@dataclass(frozen=True)
class Evidence:
    """Both by box name. A box on a page that did not come back has no ink."""

    inks: Mapping[str, Ink]
    settled: Mapping[str, str]
    _fits: dict[tuple[str, str], float] = field(default_factory=dict, compare=False, repr=False)

    def is_written(self, name: str) -> bool:
        if name in self.settled:
            return bool(self.settled[name])
        return name in self.inks and not self.inks[name].blank

    def any_written(self, slots: Iterable[Slot]) -> bool:
        return any(self.is_written(slot.name) for slot in slots)

    def fit(self, values: Values) -> float:
        """How likely it is that the boxes hold these values, as a logarithm."""
        for pair in values.items():
            if pair not in self._fits:
                self._fits[pair] = self._fit(*pair)
        return sum(self._fits[pair] for pair in values.items())

    def reading(self, name: str, expected: Sequence[str]) -> Reading:
        """The first of the expected values is the likeliest."""
        if name in self.settled:
            text = self.settled[name]
            return Reading(text, "confirmed" if text else "empty", expected[0], settled=True)
        verdict = weigh(self.inks[name], [one for text in expected for one in either(text)])
        return Reading(verdict.read, verdict.state, expected[0], verdict.state == "doubtful")

    def is_plain(self, name: str, text: str) -> bool:
        """Whether the ink would be confirmed, had this text been expected."""
        return bool(text) and weigh(self.inks[name], [text]).state == "confirmed"

    def _fit(self, name: str, text: str) -> float:
        if not self.is_written(name):
            return _LEFT_OUT if text and name in self.inks else 0.0
        if name in self.settled:
            return 0.0 if says(self.settled[name], text) else _WORST_FIT
        return max(_WORST_FIT, *(fit(self.inks[name], each) for each in either(text)))


def says(written: str, expected: str) -> bool:
    """Whether it is the expected value, in any usual spelling.

    >>> says("2/4", "1/2"), says("0.33", "1/3"), says("X2", "x2"), says("3", "1,3"), says("", "0")
    (True, True, True, True, False)
    """
    for each in (expected, *either(expected)):
        value = read_cell(each).value
        if written.casefold() == each.casefold():
            return True
        if value is not None and read_cell(written).matches(value):
            return True
    return False
