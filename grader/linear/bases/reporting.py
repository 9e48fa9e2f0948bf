"""From the checked steps of a script to its marking."""

from collections.abc import Iterable, Sequence

from grader.linear.bases import remarks
from grader.linear.bases.work import StepWork
from grader.records import Finding, Marking, ReadTable


def marking_of(
    works: Sequence[StepWork],
    findings: Iterable[Finding] = (),
    placed: Iterable[int] = (),
    answer: str = "",
    *,
    ends_right: bool = False,
) -> Marking:
    """The steps' findings and then these, with each step shown as a table."""
    every = [*(each for work in works for each in work.findings), *findings]
    decimals = [each for each in every if each.code == remarks.DECIMALS_USED.code]
    lines = set(placed)
    reading: list[ReadTable | str] = []
    for work in works:
        strays = {line.number for each in work.unexplained() for line in each.lines}
        sound = {line.number for each in work.used for line in each.lines}
        whole = (each for each in work.written if each.cells[1:] and not each.inner)
        lines |= (sound | {line.number for each in whole for line in each.lines}) - strays
        if work.shown:
            width = max(map(len, work.shown.values()))
            cells = tuple(row + ("",) * (width - len(row)) for row in work.shown.values())
            columns = tuple(str(number) for number in range(1, width + 1))
            own = (line.number for each in work.written for line in each.lines)
            first = min(own, default=None) if work.title else None
            rows = tuple(work.shown)
            reading.append(
                ReadTable(work.step, work.place(), "", columns, rows, cells, first, "list")
            )
    if answer:
        reading.append(f"Answer: {answer[:400]}")
    kept = tuple(each for each in every if each not in decimals[1:])
    return Marking(kept, tuple(reading), frozenset(lines), ends_right)
