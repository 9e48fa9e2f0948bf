"""The ratio test: the ratios as they were written, and the row that was chosen."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from grader.catalogue import Remark
from grader.document.cells import Cell
from grader.follow.values import check
from grader.linear.bases import remarks
from grader.linear.bases.naming import COLUMN, RATIOS, VALUES
from grader.linear.bases.quantities import Quantity
from grader.linear.bases.work import Reading, StepWork
from grader.records import Finding
from solver.exact import ONE
from solver.linear.bases.formulas import ratios_of

Ratios = dict[int, Fraction]


def claim_ratios(work: StepWork, j: int, names: Sequence[str], share: Fraction) -> Ratios | None:
    """The student's own, by row. None if they are upside down, which is charged here."""
    ledger = work.ledger
    versions = [(e[VALUES], e[COLUMN, j]) for e in (ledger.true, ledger.own, ledger.digits)]
    values, column = versions[1]
    own = ratios_of(values, column)
    quotients = {
        i: [x[i] / (a[i] or column[i]) for x, a in versions] for i, e in enumerate(column) if e
    }

    def rows(cell: Cell) -> list[int]:
        return [i for i, each in quotients.items() if check(cell, *each).standing != "slip"]

    free = [each for each in work.written if each.height == 1 and each not in work.used]
    called = [each for each in free if RATIOS in work.calls(each)]
    right = [
        each
        for each in free
        if (each in called or each.cells[1:] or each.worked or _is_bare_fraction(each))
        and all(map(rows, each.cells))
    ]
    # A list that is called the ratios and has one for each row is checked entry by entry.
    counts = (len(own), len(quotients), len(column))
    listed = [e for e in called if len(e.cells) in counts and (e.cells[1:] or not e.inner)]
    listed = [e for e in listed if all(isinstance(c.value, Fraction) for c in e.cells)]
    best = max(listed, key=lambda e: sum(bool(rows(c)) for c in e.cells), default=None)
    sources = [best] if best else right
    cells = [cell for each in sources for cell in each.cells]
    work.used |= dict.fromkeys((*sources, *right), RATIOS)
    if not cells:
        return own
    checked = [check(cell, *quotients[found[0]]) for cell in cells if (found := rows(cell))]
    work.shown[RATIOS] = tuple(dict.fromkeys(cell.text for cell in cells))
    work.found[RATIOS] = Reading(tuple(checked[: len(column)]), 1)
    strays = [cell for cell in cells if not rows(cell) and (cell.value or 0) > 0]
    if strays[1:] and all(any(r and c.resembles(1 / r) for r in own.values()) for c in strays):
        work.findings.append(_found(remarks.RATIO_INVERTED, work, j, names, 0, share))
        return None
    unmatched = [i for i in own if not any(i in rows(cell) for cell in cells)]
    for cell, i in zip(strays, unmatched, strict=False):
        work.wrong += 1
        work.findings.append(
            remarks.kind_of_slip(cell, own[i]).found(
                ONE,
                step=work.step,
                row=RATIOS,
                column=str(cells.index(cell) + 1),
                written=cell.text,
                expected=own[i],
                place=work.place(f"the ratio of {names[i]}"),
                calculation=f"{values[i]} ÷ {remarks.factor(column[i])} = {own[i]}",
                more="",
            )
        )
        own[i] = cell.value if isinstance(cell.value, Fraction) else own[i]
    return own


def leaving_findings(
    work: StepWork, j: int, own: Ratios, names: Sequence[str], row: int, share: Fraction
) -> Iterator[Finding]:
    """The row may be the least by the truth or by the student's own numbers."""
    ledger = work.ledger
    true, followed, digits = (
        ratios_of(each[VALUES], each[COLUMN, j])
        for each in (ledger.true, ledger.own, ledger.digits)
    )
    # After an earlier wrong pivot, a negative value may fairly be passed over.
    tests = [own, true, followed, digits, {i: ratio for i, ratio in own.items() if ratio >= 0}]
    if not any(row in each and each[row] == min(each.values()) for each in tests):
        yield _found(_misconception(followed, row), work, j, names, row, share)


def _is_bare_fraction(number: Quantity) -> bool:
    return "/" in number.cells[0].text and not number.labels


def _found(
    remark: Remark, work: StepWork, j: int, names: Sequence[str], row: int, share: Fraction
) -> Finding:
    values, column = work.ledger.own[VALUES], work.ledger.own[COLUMN, j]
    worked = ", ".join(
        f"{values[i]} ÷ {remarks.factor(column[i])} = {ratio} for {names[i]}"
        for i, ratio in ratios_of(values, column).items()
    )
    ratios = worked or "there is none"
    return remark.found(share, step=work.step, name=names[row], place=work.place(), ratios=ratios)


def _misconception(ratios: Ratios, row: int) -> Remark:
    if row not in ratios:
        return remarks.RATIO_NEGATIVE
    if not min(ratios.values()) and ratios[row] == min(filter(None, ratios.values())):
        return remarks.RATIO_ZERO_SKIPPED
    return remarks.RATIO_LARGEST if ratios[row] == max(ratios.values()) else remarks.RATIO_NOT_LEAST
