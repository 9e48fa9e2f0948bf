"""The marker for shadow prices and ranges."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from grader.catalogue import ANSWER_ONLY, DIFFERENT_PROBLEM
from grader.document.blocks import Document, Line
from grader.document.cells import Cell
from grader.duality.post_optimal import remarks
from grader.duality.ranges.figures import figures_by_line
from grader.duality.ranges.limits import (
    Shown,
    Wanted,
    has_working,
    is_answered,
    range_findings,
    sums_in,
)
from grader.duality.ranges.prices import find_prices, price_findings
from grader.duality.ranges.sorting import sorted_statements
from grader.linear.fitting.finding import find_tableaux
from grader.linear.fitting.written import Known
from grader.records import Finding, Marking
from solver.algebra.interval import Interval
from solver.duality.optimum import Optimum
from solver.duality.ranging import Ranging, side_conditions

_MISCONCEPTIONS = (remarks.LIMIT_NOT_TIGHTEST, remarks.INVERSE_ROW_USED, remarks.CONDITION_SIGN)


def mark_ranges(
    old: Optimum,
    every: Sequence[Ranging],
    asked: Sequence[Ranging],
    exact_only: bool,
    document: Document,
) -> Marking:
    lines = document.lines
    figures = figures_by_line(document)
    prices = find_prices(old, lines, figures)
    wanted = {each.name: _wanted(old, each) for each in every}
    shown, placed = sorted_statements(lines, figures, wanted, old.problem.variables)
    placed |= {line.number for line, _ in prices.values()}
    read = [line for line in lines if line.number in placed]
    findings = [
        *price_findings(old, prices),
        *ranges_findings([wanted[each.name] for each in asked], shown, sums_in(lines)),
        *rounding_findings(read if exact_only else ()),
    ]
    if document.typed_tables and any(each.kind == "missing" for each in findings):
        # Count a copy of the given tableau as understood, or it would send the script to review.
        placed |= find_tableaux(document, Known((old.tableau,), old.problem.variables)).placed
    return Marking(tuple(findings), tuple(line.shown for line in read), frozenset(placed))


def ranges_findings(
    wanted: Sequence[Wanted], shown: Mapping[str, Shown], sums: Sequence[Cell]
) -> Iterator[Finding]:
    share = Fraction(1, len(wanted))
    findings = [e for each in wanted for e in range_findings(each, shown[each.name], share)]
    counts = Counter(each.code for each in findings)
    # A misconception is an error of method only if it affects two ranges, or the only one.
    spoiling = {each.code for each in _MISCONCEPTIONS if counts[each.code] >= min(2, len(wanted))}
    yield from (replace(each, of_method=each.code in spoiling) for each in findings)
    wrong = counts[remarks.CONDITION_WRONG.code]
    written = sum(len(shown[each.name].conditions) for each in wanted)
    if wrong > 1 and wrong * 2 > written:
        yield DIFFERENT_PROBLEM.found(differing=wrong, total=written)
    limited = [each for each in wanted if each.conditions]
    unworked = [e.name for e in limited if not has_working(e, shown[e.name], sums)]
    unanswered = [e.name for e in limited if not is_answered(e, shown[e.name])]
    if unworked:
        yield remarks.NO_CONDITIONS.found(share * len(unworked), names=", ".join(unworked))
    if unanswered:
        names = ", ".join(unanswered)
        yield remarks.RANGE_MISSING.found(share * len(unanswered), names=names, also="choices")
    if len(unworked) == len(limited) > len(unanswered):
        yield ANSWER_ONLY.found()


def rounding_findings(lines: Sequence[Line]) -> list[Finding]:
    """A decimal that ends in 5 is taken to be exact."""
    rounded = [e for line in lines for e in line.numbers if e.places > 1 and e.text[-1] not in "05"]
    return [remarks.ROUNDED.found(Fraction(1, 4), written=each.text) for each in rounded[:1]]


def _wanted(old: Optimum, ranging: Ranging) -> Wanted:
    wanted = Wanted(
        ranging.name, [each.value for each in ranging.conditions], shift=ranging.current
    )
    if ranging.current > 0:
        wanted = replace(wanted, within=Interval(-ranging.current, None))
    if ranging.letter == "c" or old.split:
        return wanted
    across = side_conditions(old.form, old.tableau, old.inverse[ranging.number - 1])
    return replace(wanted, mistakes=[(remarks.INVERSE_ROW_USED, [each.value for each in across])])
