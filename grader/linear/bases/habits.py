"""What a student's right work shows of their labels and signs, by which their slips are read."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from grader.linear.bases.iterations import Iteration, Setting
from grader.linear.bases.naming import (
    COLUMN,
    DATA,
    ETA,
    INVERSE,
    PRICES,
    RATIOS,
    REDUCED,
    VALUES,
    customary_labels,
)
from grader.linear.bases.work import StepWork

LABELS = customary_labels(INVERSE, VALUES, PRICES, REDUCED, COLUMN, RATIOS, ETA)


def in_doubt(iterations: Sequence[Iteration]) -> bool:
    """Whether it could help to know the student's labels and signs."""
    signs = {(each.phase, name, sign) for each in iterations for name, sign in _signs_in(each.work)}
    return len(signs) > len({each[:2] for each in signs}) or any(
        each.work.findings or each.lacking or any(each.work.unexplained()) for each in iterations
    )


def _signs_in(work: StepWork) -> Iterator[tuple[str, int]]:
    """Costs that are only copied out show no convention."""
    copied = {name for each, name in work.used.items() if DATA in work.calls(each)}
    for key, reading in work.found.items():
        name = key[0] if isinstance(key, tuple) else key
        if name in (PRICES, REDUCED) and name not in copied:
            yield from ((str(name), reading.sign) for _ in range(reading.telling))


def with_own_habits(setting: Setting, iterations: Sequence[Iteration]) -> Setting:
    """At the first basis too many quantities are equal to show what a label means."""
    meanings: dict[str, frozenset[str]] = {}
    for label, name in (pair for each in iterations[1:] for pair in _labels_in(each.work)):
        if name in LABELS.get(label, (name,)):
            meanings[label] = meanings.get(label, frozenset()) | {name}
    habits = {}
    for phase, old in setting.habits.items():
        votes = Counter(s for e in iterations if e.phase == phase for s in _signs_in(e.work))
        signs = {n: 1 if votes[n, 1] >= votes[n, -1] else -1 for n in (PRICES, REDUCED)}
        habits[phase] = replace(old, labels=LABELS | meanings, signs=signs)
    return replace(setting, habits=habits)


def _labels_in(work: StepWork) -> Iterator[tuple[str, str]]:
    """Each label with the quantity that it was rightly given to."""
    for each, name in work.used.items():
        doubtful = each.inner or each.of_variable or each in work.slipped
        if not doubtful and any(cell.value for cell in each.cells):
            yield from ((label, name) for label in each.labels)
