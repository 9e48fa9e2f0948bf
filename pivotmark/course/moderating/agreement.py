"""How closely each first marker, the grader included, agrees with the second marks."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from pivotmark.course.late.records import to_hundredths
from pivotmark.course.moderating.second_marks import SecondMark, answers_in_sample
from pivotmark.course.records import GRADER
from pivotmark.course.storage.store import Store
from solver.exact import ZERO

CLOSE = Fraction(1, 10)


@dataclass(frozen=True)
class Agreement:
    """Of `answers` that were marked twice, so many got the `same` mark, or came `close` or closer.

    `lean` is the mean of first less second, and `gap` the mean distance between them, each in
    percent of the marks available. A marker with a positive lean is the more generous.
    """

    marker: str
    answers: int
    same: int
    close: int
    lean: Fraction
    gap: Fraction
    unsettled: int
    waiting: int


def agreement(store: Store) -> list[Agreement]:
    """The grader first. `waiting` counts a marker's answers in the sample with no second mark."""
    pairs: dict[str, list[SecondMark | None]] = defaultdict(list)
    for _, now, second in answers_in_sample(store):
        pairs[second.first_by if second else now.marked_by].append(second)
    return [_of(each, pairs[each]) for each in sorted(pairs, key=lambda e: (e != GRADER, e))]


def _of(marker: str, sample: Sequence[SecondMark | None]) -> Agreement:
    seconds = [each for each in sample if each]
    gaps = [each.first - each.mark for each in seconds]
    available = sum((each.out_of for each in seconds), ZERO) or 1
    return Agreement(
        marker,
        len(seconds),
        sum(not each.differs for each in seconds),
        sum(abs(each.first - each.mark) <= CLOSE * each.out_of for each in seconds),
        to_hundredths(100 * sum(gaps, ZERO) / available),
        to_hundredths(100 * sum(map(abs, gaps), ZERO) / available),
        sum(each.is_open for each in seconds),
        len(sample) - len(seconds),
    )
