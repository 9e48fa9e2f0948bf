"""The marker for one update of an inverse."""

from collections.abc import Iterator
from dataclasses import replace

from grader.catalogue import ANSWER_ONLY
from grader.document.blocks import Document
from grader.follow.values import Ledger
from grader.linear.bases.basis import (
    OLD_INVERSE,
    claim_eta,
    column_wanted,
    flat,
    updated_inverse_wanted,
)
from grader.linear.bases.naming import COLUMN, ETA, INVERSE, Columns, customary_labels
from grader.linear.bases.quantities import quantities_in
from grader.linear.bases.reporting import marking_of
from grader.linear.bases.work import Habits, StepWork, Values, is_among
from grader.records import Marking
from grader.scheme import Part
from solver.algebra.matrices import identity
from solver.exact import ONE
from solver.linear.bases.updating import InverseUpdate

PARTS: dict[Part, str] = {
    "setup": "the new column, multiplied by the old inverse",
    "choices": "the eta matrix",
    "arithmetic": "the new inverse",
}


def mark(problem: InverseUpdate, document: Document, *, fractions: bool) -> Marking:
    size, old = len(problem.column), flat(problem.inverse)

    def others(work: StepWork) -> Iterator[Values]:
        yield from (old, problem.column, *identity(size), work.ledger.own.get(ETA, ()))

    written = quantities_in(document, Columns(()), size)
    work = StepWork(
        Ledger.of({"A": (problem.column,), INVERSE: old, OLD_INVERSE: old}),
        [each for each in written if each.height == 1 or not is_among(each.cells, [old])],
        Habits(customary_labels(INVERSE, COLUMN, ETA), fractions=fractions),
        others=others,
    )
    column = work.claim(replace(column_wanted(0), part="setup"))
    if not work.ledger.own[COLUMN, 0][problem.row]:
        work.work_out(column_wanted(0))
    eta = claim_eta(work, 0, problem.row, size)
    inverse = work.claim(replace(updated_inverse_wanted(range(size)), title="new B^-1"))
    for shown, part in zip((column or eta, eta, inverse), PARTS, strict=True):
        if not shown:
            work.lacks(PARTS[part], ONE, part)
    return marking_of([work], [] if column or eta else [ANSWER_ONLY.found()])
