"""What marking produces: findings, the working as it was read, and the report."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal

from grader.scheme import Part, as_number
from solver.exact import ZERO

FindingKind = Literal["slip", "carried", "choice", "conclusion", "missing", "unreadable", "note"]


@dataclass(frozen=True)
class Finding:
    """One remark on a script. Marks are lost through findings and in no other way.

    A marker sets `part` and `share` (the fraction of that part at stake), or `ceiling` (the most
    of the question that the script can earn). Scoring turns them into `cost`, in marks. `also` is a
    second part that loses the same share, as when a whole step is missing. `of_method` marks an
    error of method that the student did not mend.
    """

    kind: FindingKind
    code: str
    message: str
    step: int | None = None
    row: str | None = None
    column: str | None = None
    written: str | None = None
    expected: str | None = None
    part: Part | None = None
    share: Fraction = ZERO
    ceiling: Fraction | None = None
    review: bool = False
    cost: Fraction = ZERO
    also: Part | None = None
    of_method: bool = False

    def to_dict(self) -> dict[str, Any]:
        places = ("step", "row", "column", "written", "expected")
        return {
            "kind": self.kind,
            "code": self.code,
            "message": self.message,
            **{name: getattr(self, name) for name in places if getattr(self, name) is not None},
            "cost": as_number(self.cost),
        }


@dataclass(frozen=True)
class ReadTable:
    """A student's table as typed. A finding points into it by `step`, `row` and `column` name.

    The row labels stand under `corner`, which findings call the column `basis` in a tableau.
    A table that is one of a numbered series has the number of its first `line`, by which it gets
    the student's own name for it. A `model` has a row for the objective, for each constraint and
    for the signs, and ends with columns for the relation and the right side. A `list` has a vector
    or a number in each row, and its columns only count the entries.
    """

    step: int
    title: str
    corner: str
    columns: tuple[str, ...]
    rows: tuple[str, ...]
    cells: tuple[tuple[str, ...], ...]
    line: int | None = None
    layout: Literal["table", "model", "list"] = "table"


@dataclass(frozen=True)
class Marking:
    """A marker's result. `reading` is the working as it was understood: tables and lines.

    `placed` has the numbers of the lines that it accounted for. `ends_right` says that the
    student's answer is the true one.
    """

    findings: tuple[Finding, ...]
    reading: tuple[ReadTable | str, ...] = ()
    placed: frozenset[int] = frozenset()
    ends_right: bool = False


@dataclass(frozen=True)
class Report:
    """A marked answer. While `needs_review` is true, the score is provisional."""

    earned: Fraction
    available: Fraction
    findings: tuple[Finding, ...]
    reading: tuple[ReadTable | str, ...] = ()

    @property
    def score(self) -> float:
        return as_number(self.earned)

    @property
    def out_of(self) -> float:
        return as_number(self.available)

    @property
    def needs_review(self) -> bool:
        return any(finding.review for finding in self.findings)

    def to_dict(self) -> dict[str, Any]:
        return {
            "score": self.score,
            "out_of": self.out_of,
            "needs_review": self.needs_review,
            "findings": [finding.to_dict() for finding in self.findings],
        }
