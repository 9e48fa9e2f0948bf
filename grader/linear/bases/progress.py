"""How far a script of the revised method gets, and what it leaves out."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from grader.catalogue import (
    ANSWER_ONLY,
    DIFFERENT_PROBLEM,
    LAST_STEP_ONLY,
    NO_PROGRESS,
    OTHER_METHOD,
)
from grader.linear.bases import remarks
from grader.linear.bases.iterations import DECIDING_COSTS, Iteration, Setting, column_at
from grader.linear.bases.naming import (
    ETA,
    INVERSE,
    PRICES,
    RATIOS,
    Columns,
)
from grader.linear.bases.quantities import name_lists
from grader.linear.bases.work import is_among
from grader.records import Finding
from solver.exact import ONE
from solver.linear.revised import iterations_of
from solver.linear.steps import LinearSolution

QUANTITIES_PER_ITERATION = 5


def label_findings(iterations: Sequence[Iteration], columns: Columns) -> Iterator[Finding]:
    """For a basis that is listed wrongly, in the problem's own names, above the right numbers."""
    for each in (e for e in iterations if e.work.right and e.passage.lines):
        listed = each.passage.lists(columns, len(each.basis))
        opening = (line for line in each.passage.lines[:2] if line.says("basis"))
        names = next((names for line in opening for names in name_lists(line)), ())
        stated = {columns.names.index(name) for name in names if name in columns.names}
        wrong = all(set(basis) != set(each.basis) for basis in listed)
        if wrong and len(stated) == len(each.basis) and stated.intersection(each.basis):
            yield remarks.BASIS_LABEL.found(
                ONE,
                step=each.work.step,
                place=each.work.place(),
                written=", ".join(names),
                expected=columns.listed(each.basis),
            )


def progress_findings(
    solution: LinearSolution, setting: Setting, iterations: Sequence[Iteration]
) -> Iterator[Finding]:
    first, needed = iterations[0].work, pivots_needed(solution)
    data = [each for key, each in first.found.items() if key not in (INVERSE, RATIOS, ETA)]
    wrong, right = sum(len(e.checked) - e.right for e in data), sum(e.telling for e in data)
    if wrong > max(right / 2, 2):
        yield DIFFERENT_PROBLEM.found(differing=wrong, total=wrong + right)
    if iterations[1:] and all(_is_whole_tableau(each) for each in iterations[1:]):
        asked, verdict = "the revised simplex method", "A tutor will look at them."
        other = OTHER_METHOD.found(ONE, asked=asked, used="whole tableaux", verdict=verdict)
        yield replace(other, review=True, also="arithmetic")
        return
    done = 0
    for before, each in pairwise(iterations):
        pivots = len(set(each.basis) - set(before.basis)) if _is_sound(each) else 0
        done += pivots
        # A feasible basis of the student's own finding may take the place of Phase I.
        own_start = setting.columns.artificial and not before.before and not first.right
        if pivots > 1 and not (own_start and each is not iterations[-1]):
            share = setting.per_choice * 2 * (pivots - 1)
            skipped = remarks.SKIPPED.found(share, step=each.work.step, pivots=pivots)
            yield replace(skipped, also="choices")
    yield from _not_shown(iterations, needed)
    yield from _unfinished(setting.columns, iterations, done, needed)
    if needed and not done:
        yield NO_PROGRESS.found()
    elif len(iterations) == 2 and not first.right and done >= needed > 1:
        yield LAST_STEP_ONLY.found()


def _is_sound(iteration: Iteration) -> bool:
    return iteration.work.right > iteration.work.wrong


def _not_shown(iterations: Sequence[Iteration], needed: int) -> Iterator[Finding]:
    for name in dict.fromkeys(name for each in iterations for name in each.lacking):
        steps = [str(each.work.step) for each in iterations if name in each.lacking]
        where = f"{name} in iteration{'s' if steps[1:] else ''} {', '.join(steps)}"
        share = Fraction(len(steps), QUANTITIES_PER_ITERATION * (needed + 1))
        found = remarks.NOT_SHOWN.found(share, what=where)
        yield replace(found, also="choices") if name == DECIDING_COSTS else found


def _unfinished(
    columns: Columns, iterations: Sequence[Iteration], done: int, needed: int
) -> Iterator[Finding]:
    last = iterations[-1]
    true, own = (last.ending(e, columns) for e in (last.work.ledger.true, last.work.ledger.own))
    share = Fraction(max(needed - done, 1), max(needed, 1))
    if not all(map(_is_sound, iterations[1:])):
        left = remarks.NOT_SHOWN.found(share, what="numbers that follow for every iteration")
    elif true or (own and done >= needed):
        return
    elif own:
        left = remarks.WORK_AVOIDED.found(share, done=done, needed=needed)
    else:
        reason = f"iteration {last.work.step} shows no ending."
        left = remarks.STOPPED_EARLY.found(share, reason=reason)
    yield replace(left, also="choices")


def no_working() -> Iterator[Finding]:
    yield remarks.NO_START.found(ONE)
    yield replace(remarks.NOT_SHOWN.found(ONE, what="any iteration"), also="choices")
    yield ANSWER_ONLY.found()


def _is_whole_tableau(iteration: Iteration) -> bool:
    """Whether all was read from a table that has every column brought up to date."""
    work, known = iteration.work, iteration.work.ledger.own
    if any(not each.inner for each, name in work.used.items() if name in (INVERSE, PRICES, ETA)):
        return False
    parts = [each.cells for each in work.written if each.inner and each.height == 1]
    held = sum(
        any(is_among(cells, [column_at(known, j)]) for cells in parts)
        for j in range(len(known["A"]))
    )
    return held == len(known["A"])


def pivots_needed(solution: LinearSolution) -> int:
    return sum(each.row is not None for each in iterations_of(solution))
