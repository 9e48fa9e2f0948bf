"""The one-page marking key: a few short lines for each question, with their marks."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING

from grader.scheme import PART_TITLES, Part
from pivotmark.choice.question import ChoiceQuestion
from pivotmark.onward.key_claims import claim_lines
from pivotmark.onward.key_steps import step_lines
from pivotmark.question import Question

if TYPE_CHECKING:
    from pivotmark.course.assignment import Item

BRIEF, WIDTH, MOST_LINES = 24, 60, 6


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
    lines = step_lines(question.solution, question.instructions)
    lines |= claim_lines(question, frozenset(lines))
    return tuple(
        Checkpoint(PART_TITLES[part], _shortened(lines[part]), marks, part, parts[part])
        for part, marks in question.scheme.divided(parts).items()
        if marks
    )


def _shortened(lines: list[str]) -> str:
    """Brief statements share a line. Of very many, the first and the last are kept."""
    if lines and all(len(line) <= BRIEF for line in lines):
        first, *others = lines
        lines = [first]
        for line in others:
            lines[-1:] = (
                [f"{lines[-1]}; {line}"] if len(lines[-1] + line) < WIDTH else [lines[-1], line]
            )
    if len(lines) > MOST_LINES:
        lines = [
            *lines[: MOST_LINES - 3],
            f"… and {len(lines) - MOST_LINES + 1} more …",
            *lines[-2:],
        ]
    return "\n".join(lines)
