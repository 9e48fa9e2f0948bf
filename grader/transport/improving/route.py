"""The student's route from plan to plan. One that is only described in prose counts too."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import islice

from grader.follow.route import Link, Route, follow
from grader.transport.improving.moves import Account, account_of, own_amounts, worsening
from grader.transport.shapes.plans import Plan
from grader.transport.shapes.statements import Read, figures_of
from grader.transport.shapes.working import TransportWorking, numbered
from solver.exact import Value
from solver.transport.basis import evaluations, independent, with_epsilons
from solver.transport.board import Allocation, Board, shipped
from solver.transport.modi import Move, improving_cells, iterations, move_into
from solver.transport.problem import Place

MOST_ITERATIONS_AHEAD = 200
MOST_DESCRIBED = 12


@dataclass(frozen=True)
class Reached:
    """`own` are the amounts to follow through from. `account` is the move that gave them."""

    own: dict[Place, Fraction]
    plan: Plan
    account: Account | None = None


Journey = Route[Reached | None, Plan]


def route_of(
    board: Board, working: TransportWorking, as_start: Callable[[Plan], tuple[Allocation, bool]]
) -> Journey:
    """`as_start` gives a plan's amounts as a first allocation, and whether a rule gives it."""
    plans = numbered(working, list(_with_described(board, working)))

    def links(state: Reached | None, plan: Plan) -> Iterator[Link[Reached | None]]:
        if state is not None:
            yield from _links(board, working, state, plan)
            return
        # Notes may show the allocations of several rules, and go on from one of them.
        above = working.lines(plans[max(plans.index(plan) - 1, 0)].last, plan.first + 1)
        afresh = any(line.speaks_of("first-allocation", "withdrawn") for line in above)
        if plan is not plans[0] and not (afresh and board.meets_rims(plan.amounts)):
            return
        amounts, by_rule = as_start(plan)
        if by_rule or plan is plans[0]:
            yield Link(
                Reached(dict(amounts), plan), illegal=not by_rule and _is_withdrawn(working, plan)
            )

    start: Reached | None = None
    return follow(start, plans, links, lambda plan: len(plan.shown), partial(_is_end, board))


def moves_ahead(board: Board, own: Allocation) -> list[Move]:
    """The iterations from this table that would change its amounts."""
    route = islice(iterations(board, _basic(board, own)), MOST_ITERATIONS_AHEAD)
    return [move for _, _, move in route if move and move.theta]


def is_basic(own: Allocation) -> bool:
    return len(independent(shipped(own))) == len(shipped(own))


def cost_of(board: Board, amounts: Allocation) -> Value:
    return board.total(amounts) * (1 if board.largest_profit is None else -1)


def _basic(board: Board, own: Allocation) -> dict[Place, Fraction]:
    return with_epsilons(board, {place: own[place] for place in independent([*shipped(own), *own])})


def _is_end(board: Board, state: Reached | None) -> bool:
    return state is not None and not moves_ahead(board, state.own)


def _links(
    board: Board, working: TransportWorking, state: Reached, plan: Plan
) -> Iterator[Link[Reached | None]]:
    own, written = state.own, plan.amounts
    if shipped(state.plan.amounts) == shipped(written):
        zeros = {p: a for p, a in written.items() if not a} or {
            p: a for p, a in own.items() if not a
        }
        yield Link(Reached(shipped(own) | zeros, plan), moves=0)
        return
    sound = board.meets_rims(written) or board.sums(written) == board.sums(own)
    if sound and shipped(own).keys() == shipped(written).keys() and is_basic(own):
        yield Link(Reached(dict(written), plan), moves=0)
        return
    account = account_of(board, own, plan) if is_basic(own) else None
    if account and not (account.wrong and sound and not plan.hidden):
        faulty = account.moved != account.move.theta or worsening(board, account.move.loop) > 0
        reached = Reached(own_amounts(account, plan), plan, account)
        yield Link(reached, (), len(account.wrong), 1, faulty and _is_withdrawn(working, plan))
    elif sound:
        new = len(shipped(written).keys() - own.keys())
        worse = cost_of(board, written) > cost_of(board, own)
        yield Link(Reached(dict(written), plan), moves=max(new, 1), illegal=worse)


def _is_withdrawn(working: TransportWorking, plan: Plan) -> bool:
    """Without a word, a return to an earlier plan is one more iteration."""
    return any(line.speaks_of("withdrawn") for line in working.lines(plan.last))


def _with_described(board: Board, working: TransportWorking) -> Iterator[Plan]:
    for plan, following in zip(working.plans, [*working.plans[1:], None], strict=True):
        yield plan
        target = following.shown if following else None
        for _ in range(MOST_DESCRIBED):
            described = _described(board, working, plan, following.first if following else None)
            if described is None or (target and _gain(board, described, following) <= 0):
                break
            yield (plan := described)


def _gain(board: Board, plan: Plan, following: Plan | None) -> Value:
    """What the next written plan gains on this one. It is no gain if it is this one, miswritten."""
    assert following
    same = len(plan.shown.items() - following.amounts.items()) < 3
    return Fraction(0) if same else cost_of(board, plan.amounts) - cost_of(board, following.amounts)


def _described(board: Board, working: TransportWorking, plan: Plan, end: int | None) -> Plan | None:
    """The next plan, where the prose has its entering cell, θ, and its loop, total or test."""
    said = [
        e for e in working.statements if plan.last <= e.line.number < (end or e.line.number + 1)
    ]
    if not said or not board.meets_rims(plan.amounts) or not is_basic(plan.amounts):
        return None
    basic = _basic(board, plan.amounts)
    prose = working.between(plan.last, end)
    numbers = [
        (line.number, n) for line, items in prose for e in figures_of(items) for n in e.numbers
    ]
    for entering in improving_cells(evaluations(board, basic)):
        move = move_into(basic, entering)
        after, theta = move.applied(basic), move.theta
        named = [each for each in said if entering in each.places]
        if not named or not theta:
            continue
        later = [(at, number) for at, number in numbers if at >= named[0].line.number]
        totals = [at for at, number in later if number == board.total(after)]
        thetas = [at for at, number in later if number == theta]
        changed = [
            [e.line.number for e in said if e.place == p and after[p] in e.numbers]
            for p in move.loop
            if after.get(p)
        ]
        if thetas and not (totals or all(changed)):
            totals = _where_tested(board, after, working.between(thetas[0], end))
        if thetas and (totals or all(changed)):
            at = max(thetas[0], totals[0] if totals else max(each[0] for each in changed))
            return Plan(after, at, at)
    return None


def _where_tested(board: Board, amounts: Allocation, prose: Sequence[Read]) -> list[int]:
    """The line at which this plan's evaluations start, if they stand together and in order."""
    due = [abs(e) for e in evaluations(board, amounts).values() if isinstance(e, Fraction)]
    values = ((line.number, e.cell.value) for line, items in prose for e in figures_of(items))
    numbers = [(at, abs(value)) for at, value in values if isinstance(value, Fraction)]
    sizes = [size for _, size in numbers]
    starts = (at for at in range(len(sizes)) if sizes[at : at + len(due)] == due)
    return [numbers[at][0] for at in starts] if len(due) > 2 else []


def stops(route: Journey) -> Sequence[tuple[Reached, Link[Reached | None]]]:
    return [(link.state, link) for _, link in route.steps if link.state]
