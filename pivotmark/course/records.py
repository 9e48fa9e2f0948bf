"""What the store holds about students, their files and their marks."""

import json
from dataclasses import asdict, dataclass, field
from fractions import Fraction
from typing import Literal

from grader.records import Finding, ReadTable, Report
from pivotmark.course.assignment import Item
from pivotmark.course.late.records import Adjustment, Lateness, SumLine, sum_lines, to_hundredths
from pivotmark.roster import Student
from solver.exact import ZERO

FileStatus = Literal["read", "unreadable", "conflict", "no owner", "ignored", "dismissed"]
GRADER = "pivotmark"


@dataclass(frozen=True, kw_only=True)
class Enrolled(Student):
    """`folder` is the id made safe as a file name. `sitting` is 1, and one more for each resit."""

    folder: str
    sitting: int = 1


@dataclass(frozen=True)
class SubmittedFile:
    """A file as it was handed in. `Store.file_bytes(number)` gives its content.

    `reason` says why it was not read, or how its owner was found. `lms` is `moodle`, `canvas`,
    `blackboard` or empty, and `lms_id` is that system's id for whoever uploaded it. Of one
    student's files, those with the greatest `attempt` were handed in last.
    """

    number: int
    source: str
    name: str
    digest: str
    status: FileStatus
    reason: str
    text: str
    lms: str
    lms_id: str
    attempt: tuple[int, str]


@dataclass(frozen=True)
class Result:
    """One answer, as the grader left it. If it is not `marked`, the report's score means nothing.

    `evidence` identifies the answer as it was read, and `script` the files that it was read from.
    `note` is for the tutor, and never for the student. `boxes` are a booklet's as they were read:
    `doubts.readings_of` gives them, and a result from the store has none.
    """

    report: Report
    marked: bool
    working: str = ""
    evidence: str = ""
    note: str = ""
    script: str = ""
    boxes: bytes = b""

    @property
    def confirmed_by(self) -> str:
        """The tutor who vouched for the working, if any. A finding holds their name."""
        said = (e for e in self.report.findings if e.code in ("tutor-checked", "tutor-entered"))
        return next((each.written or "" for each in said), "")


@dataclass(frozen=True)
class Override:
    """What tutors have said. With no `mark`, the grader's stands. The student sees the `comment`.

    `evidence` and `script` are those of the result that the tutor who marked had seen.
    """

    mark: Fraction | None
    out_of: Fraction
    comment: str
    reason: str
    time: str
    evidence: str
    script: str
    marked_by: str
    comment_by: str


@dataclass(frozen=True)
class ItemMark:
    """The mark that counts, after any override and reweighting. None means not marked.

    `review` holds the reasons why a tutor must look. A void question is out of 0.
    """

    item: Item
    mark: Fraction | None
    out_of: Fraction
    review: tuple[str, ...]
    result: Result | None
    override: Override | None

    @property
    def needs_review(self) -> bool:
        return bool(self.review)

    @property
    def by_tutor(self) -> bool:
        return bool(self.override and self.override.mark is not None)

    @property
    def comment(self) -> str:
        return self.override.comment if self.override else ""

    @property
    def marked_by(self) -> str:
        if self.override and self.by_tutor:
            return self.override.marked_by
        if self.mark is None:
            return ""
        return (self.result and self.result.confirmed_by) or GRADER


@dataclass(frozen=True)
class StudentMarks:
    student: Enrolled
    items: tuple[ItemMark, ...]
    late: Lateness = field(default_factory=Lateness)
    adjustments: tuple[Adjustment, ...] = ()

    @property
    def submitted(self) -> bool:
        """Whether there is a script, or a tutor's mark for one."""
        return any(each.result or each.mark is not None for each in self.items)

    @property
    def earned(self) -> Fraction | None:
        """By the answers alone. None until every question that counts has a mark."""
        return _sum(self.items)

    @property
    def penalty(self) -> Fraction:
        """The marks that lateness costs."""
        return to_hundredths(self.late.share * self.out_of)

    @property
    def sum_lines(self) -> tuple[SumLine, ...]:
        """From what was `earned` to the `total`, if anything stands between them."""
        if (earned := self.earned) is None:
            return ()
        return sum_lines(earned, self.out_of, self.late, self.adjustments)

    @property
    def total(self) -> Fraction | None:
        """After any penalty and adjustments."""
        lines = self.sum_lines
        return sum((line.marks for line in lines), ZERO) if lines else self.earned

    @property
    def out_of(self) -> Fraction:
        return sum((each.out_of for each in self.items), ZERO)

    @property
    def needs_review(self) -> bool:
        return any(each.needs_review for each in self.items)

    def of(self, item: Item) -> ItemMark:
        return next(each for each in self.items if each.item.key == item.key)

    def question(self, number: int) -> Fraction | None:
        """One question's mark, over all its parts."""
        return _sum(tuple(each for each in self.items if each.item.number == number))


def _sum(items: tuple[ItemMark, ...]) -> Fraction | None:
    marks = [each.mark for each in items if each.out_of]
    if not marks or None in marks:
        return None
    return sum(filter(None, marks), ZERO)


def report_to_json(report: Report) -> str:
    reading = [each if isinstance(each, str) else vars(each) for each in report.reading]
    findings = [asdict(each) for each in report.findings]
    data = {**vars(report), "findings": findings, "reading": reading}
    return json.dumps(data, default=str, separators=(",", ":"))


def report_from_json(text: str) -> Report:
    data = json.loads(text)
    for finding in data["findings"]:
        for name in ("share", "ceiling", "cost"):
            if finding[name] is not None:
                finding[name] = Fraction(finding[name])
    for table in data["reading"]:
        if not isinstance(table, str):
            table.update(
                columns=tuple(table["columns"]),
                rows=tuple(table["rows"]),
                cells=tuple(map(tuple, table["cells"])),
            )
    return Report(
        Fraction(data["earned"]),
        Fraction(data["available"]),
        tuple(Finding(**finding) for finding in data["findings"]),
        tuple(each if isinstance(each, str) else ReadTable(**each) for each in data["reading"]),
    )
