"""What stands between the marks that a student's answers earned and their total."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from grader.scheme import as_number
from solver.exact import ZERO


@dataclass(frozen=True)
class Lateness:
    """`days` is None where it cannot be told. `share` is of the marks available."""

    days: int | None = None
    share: Fraction = ZERO


@dataclass(frozen=True)
class Adjustment:
    """`by` is marks, or with `is_share` a share of the marks available. The student sees it."""

    by: Fraction
    is_share: bool
    reason: str

    def marks(self, out_of: Fraction) -> Fraction:
        return to_hundredths(self.by * out_of) if self.is_share else self.by


@dataclass(frozen=True)
class SumLine:
    """One line of the sum, in words for the student. `marks` is negative if it takes any off."""

    label: str
    marks: Fraction


def sum_lines(
    earned: Fraction, out_of: Fraction, late: Lateness, adjustments: Sequence[Adjustment]
) -> tuple[SumLine, ...]:
    """Lines that add up to the total, the marks earned first. Empty if nothing alters those."""
    if not late.share and not adjustments:
        return ()
    lines = [SumLine("Marks for your answers", earned), *_alterations(out_of, late, adjustments)]
    reached = sum((line.marks for line in lines), ZERO)
    if reached < 0:
        lines.append(SumLine("A total is never below 0", -reached))
    elif reached > out_of:
        lines.append(SumLine(f"A total is never above {as_number(out_of)}", out_of - reached))
    return tuple(lines)


def _alterations(
    out_of: Fraction, late: Lateness, adjustments: Sequence[Adjustment]
) -> Iterator[SumLine]:
    def share_of_paper(share: Fraction) -> str:
        return f"{as_number(abs(share) * 100)}% of {as_number(out_of)}"

    if late.share:
        days = f"{late.days} day{'' if late.days == 1 else 's'}"
        label = f"Handed in {days} late ({share_of_paper(late.share)})"
        yield SumLine(label, -to_hundredths(late.share * out_of))
    for each in adjustments:
        share = f" ({share_of_paper(each.by)})" if each.is_share else ""
        yield SumLine(f"Adjustment: {each.reason}{share}", each.marks(out_of))


def to_hundredths(value: Fraction) -> Fraction:
    """Halves go away from 0, so that taking a share off and giving it back leaves nothing."""
    size = Fraction(int(abs(value) * 100 + Fraction(1, 2)), 100)
    return size if value >= 0 else -size
