"""Findings on a route of plans: each one's test, each move, and what is left out."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise

from grader.catalogue import ANSWER_ONLY, NO_PROGRESS
from grader.document.cells import cell_of
from grader.records import Finding
from grader.transport.first.allocation import misplaced_epsilons, rim_findings
from grader.transport.improving import moves, remarks
from grader.transport.improving.route import Journey, Reached, cost_of, is_basic, moves_ahead, stops
from grader.transport.improving.testing import Test, tests_of
from grader.transport.remarks import HALF, SLIP
from grader.transport.shapes.plans import Plan
from grader.transport.shapes.statements import figures_of
from grader.transport.shapes.tables import given_numbers, is_near_plan
from grader.transport.shapes.working import TransportWorking
from grader.transport.totals import ending_in, products
from solver.exact import ZERO, Value
from solver.transport.board import Board, shipped


@dataclass(frozen=True)
class Stop:
    """A plan on the route, however often it is written, with its test and its lines' `end`.

    It is `moves` iterations on from the one before.
    """

    reached: Reached
    moves: int
    end: int
    test: Test

    @property
    def plan(self) -> Plan:
        return self.reached.plan


def stops_of(board: Board, working: TransportWorking, route: Journey) -> list[Stop]:
    """A plan that is written again is the same stop, unless its epsilon has moved."""
    kept: list[tuple[Reached, int]] = []
    for reached, link in stops(route):
        if kept and not link.moves and kept[-1][0].own.keys() <= reached.own.keys():
            first, count = kept[-1]
            plan = replace(first.plan, signs=reached.plan.signs or first.plan.signs)
            kept[-1] = replace(first, own=reached.own, plan=plan), count
        else:
            kept.append((reached, link.moves))
    others = [plan.first for plan in (*route.set_aside, *route.unplaced)]
    starts = [
        *(each.plan.first for each, _ in kept),
        *others,
        working.document.lines[-1].number + 1,
    ]
    ends = [min(at for at in starts if at > each.plan.first) for each, _ in kept]
    tests = tests_of(board, working, [(each.plan, each.own) for each, _ in kept], ends)
    return [Stop(*each, end, test) for each, end, test in zip(kept, ends, tests, strict=True)]


def step_findings(
    board: Board, working: TransportWorking, route: Journey, found: Sequence[Stop]
) -> Iterator[Finding]:
    named: set[str] = set()
    for at, stop in enumerate(found):
        for finding in _epsilon_findings(board, working, stop, _is_spare(board, found, at)):
            if finding.code not in named:
                named.add(finding.code)
                yield finding
        if is_basic(stop.reached.own) and len(stop.test.basis) == board.basis_size:
            yield from stop.test.findings
            said = [e for e in working.statements if stop.plan.first <= e.line.number < stop.end]
            sure = len(stop.reached.own) == board.basis_size
            paths = [each.places for each in said if sure]
            yield from moves.loop_findings(board, stop.plan, stop.test.basis, paths)
        if at + 1 < len(found):
            yield from _move_findings(board, working, stop, found[at + 1])
    for plan in route.unplaced[:2]:
        if is_near_plan(board, plan.shown):
            yield from rim_findings(board, plan.amounts, plan.step)
        else:
            yield remarks.DOES_NOT_FOLLOW.found(HALF, step=plan.step)
    yield from _running_totals(board, working, found)


def missing_tests(board: Board, found: Sequence[Stop], potentials: bool) -> Iterator[Finding]:
    for at, stop in enumerate(found):
        shown = {"u and v": stop.test.has_potentials} if potentials else {}
        shown["the evaluations"] = stop.test.has_evaluations
        for wanted in shown if stop.moves and not _is_spare(board, found, at) else ():
            if not shown[wanted]:
                yield remarks.TEST_MISSING.found(
                    SLIP / len(found), step=stop.plan.step, wanted=wanted
                )


def iterations_done(board: Board, found: Sequence[Stop]) -> tuple[int, list[Stop]]:
    """How many improve the plan, and the stops that leap over several."""
    done, leaps = 0, []
    for last, stop in pairwise(found):
        account = stop.reached.account
        gain = cost_of(board, last.reached.own) - cost_of(board, stop.reached.own)
        if account:
            done += moves.worsening(board, account.move.loop) < 0
        elif gain > 0 and stop.moves > 1 and is_basic(last.reached.own):
            leaps.append(stop)
        else:
            done += gain > 0 and stop.moves > 0
    return done, leaps


def route_findings(
    board: Board, found: Sequence[Stop], needed: int, concluded: bool
) -> Iterator[Finding]:
    """What the working as a whole leaves out. A start may not spare the `needed` iterations."""
    last, (done, leaps) = found[-1], iterations_done(board, found)
    ahead, skipped = moves_ahead(board, last.reached.own), sum(stop.moves for stop in leaps)
    spared = max(needed - done - skipped, 0)
    whole = done + skipped + max(len(ahead), spared)
    for stop in leaps:
        share = Fraction(stop.moves - 1, whole)
        leap = remarks.STEPS_SKIPPED.found(share, step=stop.plan.step, count=stop.moves)
        yield replace(leap, also="arithmetic")
    misled = bool(last.test.evaluated) and min(last.test.evaluated.values()) >= 0
    if ahead and not misled:
        row, column = ahead[0].loop[0]
        yield remarks.STOPPED_EARLY.found(
            Fraction(len(ahead), whole),
            step=last.plan.step,
            row=board.rows[row],
            column=board.columns[column],
            expected=-moves.worsening(board, ahead[0].loop),
            mended=not concluded,
        )
    if ahead or spared:
        missing = remarks.WORK_MISSING.found(Fraction(max(len(ahead), spared), whole))
        yield missing if ahead else replace(missing, also="choices")
    tested = last.test.has_potentials or bool(last.test.evaluated)
    if (whole and not done and not misled) or (spared and not done):
        yield (NO_PROGRESS if len(found) > 1 or ahead or tested else ANSWER_ONLY).found()


def _is_spare(board: Board, found: Sequence[Stop], at: int) -> bool:
    """A second optimum needs no test."""
    if not at or cost_of(board, found[at].reached.own) != cost_of(board, found[at - 1].reached.own):
        return False
    return not moves_ahead(board, found[at - 1].reached.own)


def _epsilon_findings(
    board: Board, working: TransportWorking, stop: Stop, spare: bool
) -> Iterator[Finding]:
    plan, own, count = stop.plan, stop.reached.own, len(stop.test.basis)
    if not is_basic(own):
        return
    misplaced = list(misplaced_epsilons(board, replace(plan, amounts=own)))
    yield from misplaced
    if count < board.basis_size and not (spare or plan.vague or plan.hidden or misplaced):
        noticed = any(line.speaks_of("epsilon") for line in working.lines(0, stop.end))
        if not noticed and board.meets_rims(own):
            yield remarks.EPSILON_MISSING.found(
                SLIP, step=plan.step, written=str(count), expected=board.basis_size
            )


def _move_findings(
    board: Board, working: TransportWorking, last: Stop, stop: Stop
) -> Iterator[Finding]:
    account, before = stop.reached.account, last.reached.own
    if account is None:
        worse = cost_of(board, stop.reached.own) > cost_of(board, before)
        if worse and stop.moves and board.meets_rims(before):
            yield remarks.DOES_NOT_FOLLOW.found(HALF, step=stop.plan.step)
        return
    yield from moves.move_findings(board, account, (last.plan, stop.plan), last.test.evaluated)
    relations = (e for line in working.lines(last.plan.first, last.end) for e in line.relations)
    thetas = [cell_of(e.result) for e in relations if e.subject == "θ" and e.signs and e.result]
    theta = account.move.theta
    if account.moved == theta and thetas and all(e.value and not e.matches(theta) for e in thetas):
        yield remarks.THETA_STATED.found(
            SLIP, step=last.plan.step, written=thetas[-1].text, expected=theta
        )


def _running_totals(
    board: Board, working: TransportWorking, found: Sequence[Stop]
) -> Iterator[Finding]:
    """A total may be written above its table, or worked on from the last one stated."""
    boards = board, replace(board, largest_profit=None)
    tables = [table for stop in found for table in (stop.reached.own, stop.plan.amounts)]
    totals = [each.total(table) for table in tables for each in boards]
    given = given_numbers(board)
    drift: Value = ZERO
    for stop in found[:-1]:
        own = shipped(stop.reached.own)
        if board.total(own) == board.total(found[-1].reached.own) or board.uses_forbidden(own):
            continue
        prose, total = working.between(stop.plan.first, stop.end), board.total(own)
        values = (each.cell.value for _, items in prose for each in figures_of(items))
        near = [
            e
            for e in values
            if e is not None and max(e - total, total - e) * 2 < max(total, -total)
        ]
        due = [*totals, *(each + drift for each in totals)] if near else []
        said = ending_in(prose, due, given).total if near else None
        if said and said.value is not None and said.value in near and said.value not in due:
            drift = said.value - total
            yield remarks.RUNNING_TOTAL.found(
                SLIP,
                step=stop.plan.step,
                written=said.text,
                expected=total,
                sum=products(board, own),
            )
