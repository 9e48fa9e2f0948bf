"""Marking one range: its conditions, the limits that they set, and the answer drawn from those."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import combinations

from grader.catalogue import Remark
from grader.document.blocks import Line
from grader.document.cells import EMPTY, Cell, cell_of
from grader.duality.post_optimal import remarks
from grader.duality.ranges.bounds import Bound, Condition, Span
from grader.follow.values import check
from grader.records import Finding
from solver.algebra.interval import Interval, common
from solver.algebra.quadratic import Quadratic
from solver.exact import ZERO
from solver.syntax.expression import Operation
from solver.syntax.written import Formula

SIDES = (False, True)


@dataclass(frozen=True)
class Wanted:
    """`conditions` are in an unknown that holds `around`; the answer is `shift` more than it.

    `sides` lists the ends asked for, True being the upper. `mistakes` give other conditions. The
    answer may be cut short at the ends of `within`, as by one who keeps a cost positive.
    """

    name: str
    conditions: Sequence[Quadratic]
    around: Fraction = ZERO
    shift: Fraction = ZERO
    sides: tuple[bool, ...] = SIDES
    mistakes: Sequence[tuple[Remark, Sequence[Quadratic]]] = ()
    within: Interval = field(default_factory=Interval)

    def holding(self, conditions: Sequence[Quadratic]) -> Interval:
        return common(each.holds_on(self.around) for each in conditions)

    @property
    def true(self) -> Interval:
        return self.holding(self.conditions)


@dataclass
class Shown:
    """What a student wrote about one range. `limits` are on the unknown; `numbers` stand near."""

    conditions: list[Condition] = field(default_factory=list)
    limits: list[Span] = field(default_factory=list)
    answers: list[Span] = field(default_factory=list)
    numbers: list[Cell] = field(default_factory=list)


def sums_in(lines: Sequence[Line]) -> list[Cell]:
    """The values that are worked out, as in `20/2 = 10` or `min{4/2, 3}`, and not merely stated."""
    found = []
    for relation in (each for line in lines for each in line.relations):
        for side, sign in zip(relation.sides, (*relation.signs, ""), strict=True):
            if isinstance(side, Formula) and side.value is not None:
                bare = side.text.replace(" ", "").strip("+-()") == str(abs(side.value))
                is_sum = isinstance(side.tree, Operation) and (
                    sign == "=" or side.tree.operator == "+"
                )
                if side.function or (is_sum and not bare):
                    found.append(cell_of(side))
    return [*found, *(cell for line in lines if line.cells for cell in _quotients(line))]


def _quotients(row: Line) -> Iterator[Cell]:
    """In a short table of ratios, a last cell that is one earlier cell divided by another."""
    *data, last = row.numbers if 2 < len(row.numbers) < 5 else (EMPTY,)
    sizes = [abs(cell.value) for cell in data if isinstance(cell.value, Fraction) and cell.value]
    if any(
        last.matches(a / b) or last.matches(-a / b) for a, b in combinations(sizes, 2) if a != b
    ):
        yield last


def has_working(wanted: Wanted, shown: Shown, sums: Sequence[Cell]) -> bool:
    """A condition, a sum that gives an end, or the limit of each condition as well as the range."""
    if not wanted.conditions or _conditions(wanted, shown):
        return True
    ends = [end for end in wanted.true if isinstance(end, Fraction)]
    if any(
        cell.matches(e) for end in ends for e in (end, -end, end + wanted.shift) for cell in sums
    ):
        return True
    solved = [span.bounds[0].cell for span in shown.limits if len(span.bounds) == 1]
    roots = [e for each in wanted.conditions for e in each.roots() if isinstance(e, Fraction)]
    return bool(shown.answers and roots) and all(
        any(cell.matches(root) or cell.matches(-root) for cell in (*solved, *shown.numbers))
        for root in roots
    )


def is_answered(wanted: Wanted, shown: Shown) -> bool:
    """The limits on the change give the range, and so does one chain such as `1 <= c1/c2 <= 2`."""
    chains = (
        [each for each in shown.conditions if each.text == text and not each.stated]
        for text in {each.text for each in shown.conditions}
    )
    return bool(shown.answers or shown.limits) or any(
        len(chain) > 1 and all(any(e.matches(true) for e in chain) for true in wanted.conditions)
        for chain in chains
    )


def range_findings(wanted: Wanted, shown: Shown, share: Fraction) -> Iterator[Finding]:
    """`share` is this range's part of the question. What is left out whole is not reported."""
    written = _conditions(wanted, shown)
    intended = [next(filter(each.matches, wanted.conditions), each.value) for each in written]
    wrong = [each for each, value in zip(written, intended, strict=True) if value is each.value]
    yield from _wrong_conditions(wanted, written, wrong, share)
    if shown.answers or shown.limits:
        literal = wanted.holding([each.value for each in written])
        found = [
            finding
            for upper in wanted.sides
            for finding in _end_findings(wanted, shown, upper, intended, literal, share)
            if not wrong or finding.code != remarks.CONDITION_MISSING.code
        ]
        # Both ends wrong in the same way are one mistake.
        yield from {each.code: each for each in found}.values()


def interval_text(span: Interval, name: str, sides: tuple[bool, ...] = SIDES) -> str:
    lower, upper = span.to_plain()
    return f"{lower} <= {name} <= {upper}" if len(sides) > 1 else f"{name} = {upper}"


def _conditions(wanted: Wanted, shown: Shown) -> list[Condition]:
    """The right ones, and the wrong ones that stand in for a true one or set a written limit."""
    right = [each for each in shown.conditions if any(map(each.matches, wanted.conditions))]
    whole = all(any(each.matches(true) for each in right) for true in wanted.conditions)
    spare = whole and len(right) >= len(wanted.conditions)
    ends = [e for span in (*shown.limits, *shown.answers) for e in span.bounds if e.end is not None]
    wrong: list[Condition] = []
    for each in shown.conditions:
        is_new = each.stated and each not in right and not any(each.matches(e.value) for e in wrong)
        if is_new and (not spare or any(end.matches(wanted.holding([each.value])) for end in ends)):
            wrong.append(each)
    return [*right, *wrong]


def _wrong_conditions(
    wanted: Wanted, written: Sequence[Condition], wrong: Sequence[Condition], share: Fraction
) -> Iterator[Finding]:
    mirrored = [replace(each, slope=-each.slope) for each in wanted.conditions]
    named = [
        remark
        for remark, conditions in ((remarks.CONDITION_SIGN, mirrored), *wanted.mistakes)
        if all(any(map(each.matches, conditions)) for each in written)
    ]
    expected = ", ".join(f"{each} >= 0" for each in wanted.conditions) or "none"
    for each in wrong[:1] if named else wrong:
        yield (named[0] if named else remarks.CONDITION_WRONG).found(
            share, row=wanted.name, column="conditions", written=each.text, expected=expected
        )


def _end_findings(
    wanted: Wanted,
    shown: Shown,
    upper: bool,
    intended: Sequence[Quadratic],
    literal: Interval,
    share: Fraction,
) -> Iterator[Finding]:
    """The answer is followed from the student's limit, and that from their conditions."""

    def found(remark: Remark, bound: Bound, span: Interval, cost: Fraction = share) -> Finding:
        on_change = bound is limit and bool(wanted.shift)
        name = shown.limits[-1].name or "the change" if on_change else wanted.name
        return remark.found(
            cost,
            row=wanted.name,
            column="limits" if on_change else "range",
            written=bound.text,
            expected=interval_text(span.shifted(bound.shift), name, wanted.sides),
            current=wanted.shift,
        )

    true = wanted.true
    limit, answer = (_deciding(spans, upper) for spans in (shown.limits, shown.answers))
    text = (shown.answers or shown.limits)[-1].text
    last = answer or limit or Bound(text, upper, None, shift=wanted.shift)
    if last.matches(true) or last.matches(common([true, wanted.within])):
        return
    own = wanted.holding(intended) if intended else true
    first = limit or last
    if check(first, true, own, *[literal][: len(intended)]).standing == "slip":
        looser = [each.holds_on(wanted.around) for each in intended or wanted.conditions]
        if first.end is not None and any(map(first.matches, looser)):
            yield found(remarks.LIMIT_NOT_TIGHTEST, first, own)
        elif first is answer and replace(first, shift=ZERO).matches(own):
            yield found(remarks.CHANGE_FOR_RANGE, first, own)
        else:
            yield found(remarks.LIMIT_WRONG if first is limit else remarks.RANGE_WRONG, first, own)
    elif not first.matches(true) and own[upper] != true[upper]:
        setting = (
            each for each in wanted.conditions if wanted.holding([each])[upper] == true[upper]
        )
        if (left_out := next(setting, None)) and left_out not in intended:
            yield remarks.CONDITION_MISSING.found(
                share, row=wanted.name, expected=f"{left_out} >= 0"
            )
    if limit and answer:
        own = next((each for each in (true, own) if limit.matches(each)), limit.value)
        own = Interval(true.lower, own.upper) if upper else Interval(own.lower, true.upper)
        if check(answer, true, own, limit.value).standing != "slip":
            yield found(remarks.FOLLOWS, answer, true, ZERO)
        else:
            unshifted = replace(answer, shift=ZERO).matches(own)
            yield found(remarks.CHANGE_FOR_RANGE if unshifted else remarks.RANGE_WRONG, answer, own)


def _deciding(spans: Sequence[Span], upper: bool) -> Bound | None:
    """The last that was given with its other end, or else the tightest."""
    own = [
        (each, len(span.bounds)) for span in spans for each in span.bounds if each.upper == upper
    ]
    if paired := [each for each, count in own if count > 1]:
        return paired[-1]
    finite = [(each.end, at) for at, (each, _) in enumerate(own) if each.end is not None]
    return own[(min(finite) if upper else max(finite))[1]][0] if finite else None
