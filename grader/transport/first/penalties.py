"""Findings on Vogel's penalties, which carry half of the arithmetic."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from grader.follow.values import check
from grader.records import Finding
from grader.transport.first import remarks
from grader.transport.first.rounds import Round, Route
from grader.transport.remarks import HALF, SLIP
from grader.transport.shapes.penalties import Penalties, Shown
from solver.exact import ONE, ZERO
from solver.transport.starting import Line, cells_by_penalty

_HABITS = {"": remarks.PENALTY, "range": remarks.PENALTY_RANGE, "stale": remarks.PENALTY_STALE}


def penalty_findings(route: Route, stated: Penalties, demanded: bool) -> Iterator[Finding]:
    needed = [made for made in route.rounds if made.due]
    off_rule = [
        e for e in needed if e.place not in cells_by_penalty(route.board, e.seen, dict(e.due))
    ]
    # A list that is right for some round is no evidence of a slip in another.
    right = {each.source for made in needed for each in made.shown if each and not each.wrong}
    wrong = [
        (made, each, line)
        for made in needed
        for each in made.shown
        if each
        and (each.source not in right or (off_rule and each.habit) or _is_misled(made, off_rule))
        for line in each.wrong
    ]
    if demanded and (missing := _missing(needed, [each for _, each, _ in wrong])):
        yield from _lacking(needed, missing, stated)
    named: set[object] = set()
    for made, shown, line in wrong:
        habitual = sum(each.habit == shown.habit for _, each, _ in wrong) > 1
        shown = shown if habitual or shown.habit == "stale" else replace(shown, habit="")
        finding = _wrong(route, made, shown, line, mended=not (off_rule and habitual))
        key = shown.habit or (line, finding.written)
        yield replace(finding, kind="carried", share=ZERO) if key in named else finding
        named.add(key)


def _lacking(needed: list[Round], missing: int, stated: Penalties) -> Iterator[Finding]:
    """The largest penalty of each round is worth half. With none, no choice has its reason."""
    share = HALF * Fraction(missing, len(needed))
    largest = sum(stated.mentions(max(made.due.values())) for made in needed)
    share *= HALF if missing == len(needed) == largest and stated.are_written else ONE
    yield remarks.PENALTIES_MISSING.found(share, missing=missing, needed=len(needed))
    has_lists = len(stated.lists) > 2 * len(needed)
    if missing == len(needed) > 1 and 2 * largest <= len(needed) and not has_lists:
        yield remarks.CHOICES_UNSUPPORTED.found(ONE)


def _is_misled(made: Round, off_rule: list[Round]) -> bool:
    return made.is_legal and made in off_rule


def _missing(needed: list[Round], faulty: list[Shown]) -> int:
    """Penalties that have not changed need not be written again, nor need the last round's."""
    known: dict[Line, object] = {}
    missing = []
    for made in needed:
        for side, shown in zip(("row", "column"), made.shown, strict=True):
            if shown and (not shown.wrong or shown in faulty):
                known |= {line: value for line, value in made.due.items() if line[0] == side}
        if 3 * sum(known.get(line) == due for line, due in made.due.items()) < 2 * len(made.due):
            missing.append(made)
    return 0 if len(needed) > 2 and missing == needed[-1:] else len(missing)


def _wrong(route: Route, made: Round, shown: Shown, line: Line, mended: bool) -> Finding:
    board, (side, at), number = route.board, line, route.rounds.index(made) + 1
    costs = sorted(board.cost(place) for place in made.seen.along(line))
    checked = check(shown.wrong[line], made.due[line], made.due[line])
    name, margin = (board.rows if side == "row" else board.columns)[at], f"penalty {number}"
    return _HABITS[shown.habit].found(
        SLIP,
        step=shown.source.step if shown.source else None,
        row=name if side == "row" else margin,
        column=margin if side == "row" else name,
        written=checked.written,
        expected=checked.expected,
        mended=mended,
        round=number,
        line=name,
        sum=f"{costs[1]} - {costs[0]}",
    )
