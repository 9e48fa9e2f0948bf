"""What the minors that a student gives prove of a form, and those that they still needed."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from grader.catalogue import NO_PROGRESS
from grader.nonlinear.forms import remarks
from grader.nonlinear.forms.minors import Minor, Tested
from grader.records import Finding
from solver.algebra.minors import Definiteness
from solver.exact import ONE
from solver.nonlinear.definiteness import Places, class_proved


def proved_by_minors(tested: Tested) -> Definiteness | None:
    return class_proved({places: tested.value(places) for places in _shown(tested)}, tested.size)


def minor_findings(written: Sequence[Minor]) -> Iterator[Finding]:
    for each in written:
        label, checked = each.label, each.checked
        if each.is_slip:
            yield (remarks.DETERMINANT_SIGN if each.added else remarks.MINOR_WRONG).found(
                ONE,
                row=label,
                written=checked.written,
                expected=checked.expected,
                rows=_rows(each.places),
            )
        elif checked.standing == "carried":
            yield remarks.CARRIED.found(row=label, written=checked.written, expected=checked.true)
    worked = [each for each in written if len(each.places) > 1]
    if len(worked) > 1 and all(each.is_slip and not each.added for each in worked):
        yield NO_PROGRESS.found()


def gap_findings(tested: Tested) -> Iterator[Finding]:
    """What is still needed, unless it is only a slip that keeps the minors from settling it."""
    known = {places: tested.due(places) for places in _shown(tested)}
    waiting = [places for places in tested.principal if places not in known]
    needed: list[Places] = []
    while waiting and not class_proved(known, tested.size):
        needed.append(waiting.pop(0))
        known[needed[-1]] = tested.due(needed[-1])
    if needed:
        remark = remarks.INCOMPLETE if needed[0] in tested.leading else remarks.LEADING_ONLY
        share = Fraction(len(needed), len(needed) + len(tested.given))
        yield remark.found(share, also="arithmetic", expected=_rows(needed[-1]))
        if all(len(places) == 1 for places in tested.given):
            yield NO_PROGRESS.found()


def _shown(tested: Tested) -> list[Places]:
    """The matrix itself shows its minors of order one, and a diagonal one shows them all."""
    evident = tested.principal if tested.is_diagonal else [(i,) for i in range(tested.size)]
    return [*evident, *tested.given]


def _rows(places: Places) -> str:
    return ", ".join(str(i + 1) for i in places)
