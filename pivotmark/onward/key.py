"""The one-page marking key: a few short lines for each question, with their marks."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING

from grader.scheme import PART_TITLES, Part
from pivotmark.choice.question import ChoiceQuestion
from pivotmark.question import Question

if TYPE_CHECKING:
    from pivotmark.course.assignment import Item


@dataclass(frozen=True)
class Checkpoint:
    """`right` is plain text in short lines, but for a written question, whose `label` and `right`
    are the lecturer's own Markdown. `earns` says what the marks of the scheme's `part` are for.
    """

    label: str
    right: str
    marks: Fraction
    part: Part | None = None
    earns: str = ""


def checkpoints(question: Question | ChoiceQuestion | Item) -> tuple[Checkpoint, ...]:
    """Their marks add up to the question's. An `Item` is a written question."""
    if isinstance(question, ChoiceQuestion):
        right = question.model_answer().removeprefix("Answer:").strip()
        return (Checkpoint("Answer", right, question.scheme.marks),)
    if not isinstance(question, Question):
        criteria = tuple(Checkpoint(each.text, "", each.marks) for each in question.criteria)
        return criteria or (Checkpoint("Answer", question.answer, question.scheme.marks),)
    parts = question.parts()
    answer = question.model_answer().rpartition("Answer:")[2].strip()
    return tuple(
        Checkpoint(
            PART_TITLES[part], answer if part == "conclusion" else "", marks, part, parts[part]
        )
        for part, marks in question.scheme.divided(parts).items()
        if marks
    )
