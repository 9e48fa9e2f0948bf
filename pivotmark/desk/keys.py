"""One answer of one student, and the keys that it can be marked against."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from pivotmark.course.assignment import Asked, Item
from pivotmark.course.disk import digest
from pivotmark.course.issuing.papers import Paper
from pivotmark.course.marking.following import Earlier, own_questions
from pivotmark.course.records import Enrolled, Result
from pivotmark.course.storage.store import Store
from pivotmark.onward import Checkpoint, checkpoints
from pivotmark.question import Question
from solver.errors import InputError

MOST_OWN_KEYS = 3


@dataclass(frozen=True)
class Key:
    """The true key has no `name`. Another `follows` a mistake in an earlier part."""

    name: str
    follows: str
    question: Asked | None
    checkpoints: tuple[Checkpoint, ...]


@dataclass(frozen=True)
class Answer:
    """`item` is as this student has it, and `earlier` are its question's parts before it."""

    paper: Paper
    item: Item
    earlier: Earlier

    @property
    def question(self) -> Asked | None:
        return self.paper.question(self.item)

    @cached_property
    def keys(self) -> list[Key]:
        """The likeliest first: what follows from the student's own earlier parts, if they erred."""
        asked = self.question
        if not isinstance(asked, Question):
            return [Key("", "", asked, checkpoints(asked or self.item))]
        # A sheet that hides the earlier parts' answers may not fit this part's.
        true = replace(asked, stand_in=None) if asked.stand_in else asked
        own = {each.name: each for each in self._own_keys(true)}
        ordered = sorted(own.values(), key=lambda key: "tableau" not in key.follows)
        return [*ordered[:MOST_OWN_KEYS], Key("", "", true, checkpoints(true))]

    def key(self, name: str) -> Key:
        for key in self.keys:
            if key.name == name:
                return key
        raise InputError("an earlier part of this question has changed. Look at this part again.")

    def _own_keys(self, true: Question) -> Iterator[Key]:
        for follows, own in own_questions(self.item, self.paper, true, self.earlier):
            with suppress(InputError):  # The method may not apply to the student's model.
                if (model := own.model_answer()) != true.model_answer():
                    yield Key(digest(model)[:8], follows, own, checkpoints(own))


def answers_of(store: Store, student: Enrolled, results: Mapping[str, Result]) -> dict[str, Answer]:
    """By item key. Later parts follow from the `results` of earlier ones."""
    problems = store.problems(student)
    paper = _paper(digest(store.fact("assignment")), student, tuple(problems.items()))
    assignment, answers = store.assignment.issued_to(problems), {}
    for item in assignment.items:
        before = (e for e in assignment.parts(item.number) if e.key in answers and e.key in results)
        answers[item.key] = Answer(paper, item, [(each, results[each.key]) for each in before])
    return answers


@lru_cache(maxsize=64)
def _paper(assignment: str, student: Enrolled, problems: tuple[tuple[str, str], ...]) -> Paper:
    """A paper remembers its solutions, and is wanted again at each change of a cell."""
    return Paper(student, dict(problems))
