"""The one or two things to learn from a script."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from grader.records import Finding
from solver.exact import ZERO
from templates.class_report_names import mistake_name
from templates.feedback.advice import ADVICE
from templates.feedback.records import MarkedAnswer

MOST_LESSONS = 2


@dataclass(frozen=True)
class Lesson:
    """A sort of mistake, the questions where it was the first cause, and what it cost in them."""

    name: str
    advice: str
    labels: tuple[str, ...]
    cost: Fraction
    practice: str = ""


def lessons(answers: Sequence[MarkedAnswer]) -> list[Lesson]:
    """The costliest first. A question gives just one, since its other losses often follow."""
    by_name: dict[str, list[tuple[MarkedAnswer, Finding]]] = {}
    for answer in answers:
        for cause in _cause(answer.mistakes):
            by_name.setdefault(mistake_name(cause), []).append((answer, cause))
    found = [
        Lesson(
            name,
            ADVICE.get(name, ""),
            tuple(answer.label for answer, _ in places),
            sum((each.cost for answer, _ in places for each in answer.mistakes), ZERO),
            next(filter(None, (answer.practice.get(e.code) for answer, e in places)), ""),
        )
        for name, places in by_name.items()
    ]
    return sorted(found, key=lambda lesson: -lesson.cost)[:MOST_LESSONS]


def _cause(mistakes: Sequence[Finding]) -> Iterator[Finding]:
    """The first misconception in the working, or else the costliest loss that follows from none."""
    own = [each for each in mistakes if each.code != "work-avoided" and each.kind != "note"]
    steps = [each for each in own if each.kind in ("slip", "choice")]
    of_method = [each for each in steps if each.of_method or each.kind == "choice"]
    named = [each for each in steps if mistake_name(each) != mistake_name(replace(each, code=""))]
    if first := of_method or named:
        yield min(first, key=lambda each: each.step or 0)
    elif own:
        capped = [each for each in own if each.ceiling is not None]
        yield max(capped or own, key=lambda each: each.cost)
