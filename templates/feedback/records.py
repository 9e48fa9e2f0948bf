"""What feedback is made from."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from grader.records import Finding, Report
from templates.document import Block
from templates.look import Image


@dataclass(frozen=True)
class MarkedAnswer:
    """`recorded` goes in the marks sheet; None awaits a tutor. It may have been set `by_tutor`,
    and may be `waiting` for one for a reason that the report does not give.

    `practice` has an address for some of the findings' codes. `solution` is empty until released.
    `ticks` are the criteria that a tutor marked by: each with its marks, and whether it is met.
    """

    label: str
    statement: tuple[Block, ...]
    report: Report | None
    recorded: Fraction | None
    out_of: Fraction
    comment: str = ""
    by_tutor: bool = False
    waiting: bool = False
    explanation: tuple[Block, ...] = ()
    practice: Mapping[str, str] = field(default_factory=dict)
    solution: tuple[Block, ...] = ()
    ticks: tuple[tuple[str, Fraction, bool], ...] = ()

    @property
    def overridden(self) -> bool:
        return self.report is not None and self.recorded not in (None, self.report.earned)

    @property
    def provisional(self) -> bool:
        doubted = self.report is not None and self.report.needs_review and not self.overridden
        return self.waiting or doubted

    @property
    def is_perfect(self) -> bool:
        return self.recorded == self.out_of and not self.provisional

    @property
    def mistakes(self) -> list[Finding]:
        """Those that cost marks and are in no doubt."""
        if self.report is None or self.recorded is None or self.overridden or self.provisional:
            return []
        return [each for each in self.report.findings if each.cost]


@dataclass(frozen=True)
class OwnPage:
    """A page of the student's, with ticks and numbers drawn on it, and each number's comment."""

    image: Image
    comments: tuple[tuple[int, str], ...] = ()
