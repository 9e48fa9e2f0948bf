"""A term's percentage: the weighted mean of the percentages of the assignments that count."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from pivotmark.course.issuing.enrolling import some
from pivotmark.course.totals.gathering import (
    AWAITING_REVIEW,
    NOT_ISSUED,
    Counted,
    Person,
    Standing,
    gather,
)
from pivotmark.roster import Student
from solver.errors import InputError
from solver.exact import ZERO


@dataclass(frozen=True)
class TermTotal:
    """`percent` is None while any mark awaits review. `left_out` are places in `standings`."""

    student: Student
    standings: tuple[Standing, ...]
    percent: Fraction | None
    left_out: tuple[int, ...]

    @property
    def handed_in(self) -> bool:
        return any(isinstance(e, Fraction) or e == AWAITING_REVIEW for e in self.standings)


@dataclass(frozen=True)
class Totals:
    assignments: tuple[Counted, ...]
    weights: tuple[Fraction, ...]
    students: tuple[TermTotal, ...]
    notes: tuple[str, ...]


def typed_weights(text: str) -> list[Fraction]:
    """`20,30,50`, or `1 1 2.5`."""
    words = [each.removesuffix("%") for each in re.split(r"[,;:\s]+", text.strip()) if each]
    if not all(re.fullmatch(r"[0-9]{1,6}(\.[0-9]{1,4})?", e) and Fraction(e) for e in words):
        raise InputError(f"the weights are {text!r}. Give numbers above 0, as in 20,30,50.")
    return [Fraction(each) for each in words]


def term_totals(
    folders: Sequence[Path],
    weights: Sequence[Fraction] = (),
    best: int | None = None,
    *,
    only_issued: bool = False,
) -> Totals:
    """With no weights, all count alike. What was not handed in counts as 0, and so does a paper
    that a student was never issued, unless `only_issued`."""
    if weights and len(weights) != len(folders):
        raise InputError(
            f"there are {len(weights)} weights for {len(folders)} assignments. Give one for each, "
            "in the same order."
        )
    if best is not None and not 0 < best <= len(folders):
        raise InputError(f"the best {best} of {len(folders)} cannot be taken. Give fewer.")
    assignments, people = gather(folders)
    weights = tuple(weights) or (Fraction(1),) * len(folders)
    totals = tuple(_total(each, assignments, weights, best, only_issued) for each in people)
    notes = _notes(assignments, totals, only_issued)
    return Totals(tuple(assignments), weights, totals, tuple(notes))


def best_mean(
    scores: Mapping[int, Fraction], weights: Sequence[Fraction], count: int
) -> tuple[Fraction, list[int]]:
    """The highest weighted mean of `count` of the scores, and which those are.

    With unequal weights they need not be the highest scores. They are the ones that most lift the
    mean, so choosing again until the mean stops rising finds them (Dinkelbach's method).
    """
    mean = Fraction(-1)
    while True:
        lift = {at: weights[at] * (score - mean) for at, score in scores.items()}
        chosen = sorted(lift, key=lift.__getitem__, reverse=True)[:count]
        reached = sum((weights[at] * scores[at] for at in chosen), ZERO)
        reached /= sum(weights[at] for at in chosen)
        if reached == mean:
            return mean, chosen
        mean = reached


def _total(
    person: Person,
    assignments: Sequence[Counted],
    weights: Sequence[Fraction],
    best: int | None,
    only_issued: bool,
) -> TermTotal:
    standings = tuple(person.standings.get(at, NOT_ISSUED) for at in range(len(assignments)))
    if AWAITING_REVIEW in standings:
        return TermTotal(person.student, standings, None, ())
    scores = {
        at: 100 * each / assignments[at].out_of if isinstance(each, Fraction) else ZERO
        for at, each in enumerate(standings)
        if not (only_issued and each == NOT_ISSUED)
    }
    percent, chosen = best_mean(scores, weights, best or len(scores))
    left_out = tuple(at for at in range(len(standings)) if at not in chosen)
    return TermTotal(person.student, standings, percent, left_out)


def _notes(
    assignments: Sequence[Counted], totals: Sequence[TermTotal], only_issued: bool
) -> Iterator[str]:
    if waiting := [each.student.id for each in totals if each.percent is None]:
        yield f"No percentage yet, since a mark awaits review: {some(waiting)}."
    if partly := [each.student.id for each in totals if NOT_ISSUED in each.standings]:
        effect = (
            "is left out" if only_issued else "counts as 0 (to leave it out, add --only-issued)"
        )
        yield f"A paper that they were never issued {effect}: {some(partly)}."
    for each in assignments:
        if each.strays:
            yield (
                f"{each.heading} has files whose owner is not settled ({each.strays:,}), so some "
                "work that shows as not handed in may have been. See `pivotmark files`."
            )
