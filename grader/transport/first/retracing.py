"""The order in which a first allocation was most likely made: the one with the fewest faults."""

import heapq
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import count
from typing import Literal

from grader.transport.first.rounds import Round, Route, misled_rounds, next_round
from grader.transport.shapes.penalties import Penalties
from grader.transport.shapes.plans import Plan, unmet
from solver.exact import ZERO
from solver.transport import starting
from solver.transport.basis import independent
from solver.transport.board import Board, shipped
from solver.transport.problem import Place
from solver.transport.starting import Remaining, Start

# A slip is likelier than a wrong choice, and either than a table left unfinished.
SLIP, CHOICE, UNFINISHED = 40, 44, 60
FAULTLESS = CHOICE // 2 - 1
MOST_SLIPS = 3
# Divided by the table's cells, this bounds the search.
EFFORT = 9000


def retrace(
    boards: Sequence[Board], starts: Sequence[Start], plan: Plan, stated: Penalties, most: int = 800
) -> Route | None:
    """None if no order is found whose faults weigh `most` or less."""
    order, left = count(), starting.untouched(boards[0])
    waiting = [
        (0, 0, next(order), Route(board, start, dummy_last, left, weight=2 * dummy_last))
        for start in starts
        for board in boards
        for dummy_last in ((False, True) if board.dummy and start != "north-west" else (False,))
    ]
    board, seen = boards[0], set()
    slipped = bool(unmet(board, plan.amounts)) or not all(map(board.is_dummy, plan.hidden))
    cells = len(board.rows) * len(board.columns)
    effort = EFFORT // cells + 4 * board.basis_size * len(waiting)
    while waiting and effort:
        route = heapq.heappop(waiting)[-1]
        if route.ended:
            return route
        used = frozenset(each.place for each in route.rounds)
        if (key := (id(route.board), route.start, route.dummy_last, used, route.left)) in seen:
            continue
        seen.add(key)
        effort -= 1
        for after in _onward(route, plan, used, stated, slipped, most <= FAULTLESS):
            if after.weight <= most:
                heapq.heappush(waiting, (after.weight, -len(after.rounds), next(order), after))
    return None


def _onward(
    route: Route, plan: Plan, used: frozenset[Place], stated: Penalties, slipped: bool, strict: bool
) -> Iterator[Route]:
    left = route.left
    unplaced = [p for p in plan.amounts if p not in used and p not in plan.hidden]
    if not left.rows or not left.columns:
        yield _ended(route, plan, unplaced)
        return
    choice = next_round(route, stated)
    if used.issuperset(choice.allowed):
        # The rule points again at a cell that was given too little.
        choice = replace(choice, allowed=tuple(left.places()))
    weight = route.weight + _penalty_weight(choice, stated)
    # A wrong rule is apt to be used again.
    wrong_choice = CHOICE if route.is_by_rule else CHOICE // 2
    places = [
        p
        for p in left.places()
        if p not in used and (p in plan.amounts or p in plan.hidden or p in choice.allowed)
    ]
    if not any(plan.amounts[p] for p in unplaced if p in places):
        yield _ended(route, plan, unplaced)
    places = [place for place in places if place in choice.allowed] if strict else places
    misled = [] if strict else list(misled_rounds(route.board, choice, stated))
    for place in places[:1] if len(choice.allowed) > 8 and left.forced and not slipped else places:
        intended = next((each for each in (choice, *misled) if place in each.allowed), choice)
        for amount, fault, after in _fillings(route, plan, place, slipped):
            made = replace(intended, place=place, amount=amount, fault=fault)
            more = SLIP * (bool(fault) + (intended is not choice)) + wrong_choice * (
                not made.is_legal
            )
            more += not amount and place not in plan.amounts
            yield replace(route, left=after, rounds=(*route.rounds, made), weight=weight + more)


def _penalty_weight(choice: Round, stated: Penalties) -> int:
    """Of the orders that give the same plan, the one whose penalties were written is likeliest."""
    if not stated.are_written:
        return 0
    return sum(3 if e is None else bool(e.wrong or not e.source) for e in choice.shown)


def _ended(route: Route, plan: Plan, unplaced: list[Place]) -> Route:
    stranded = tuple(place for place in unplaced if plan.amounts[place])
    unfinished = bool(route.left.rows and route.left.columns)
    weight = route.weight + SLIP * len(stranded) + UNFINISHED * unfinished
    return replace(route, weight=weight, stranded=stranded, unfinished=unfinished, ended=True)


def _fillings(
    route: Route, plan: Plan, place: Place, slipped: bool
) -> Iterator[tuple[Fraction, Literal["", "slip", "short"], Remaining]]:
    """Each account of the amount in this cell, with what it leaves."""
    left, (row, column) = route.left, place
    most = left.most(place)
    amount = most if place in plan.hidden else plan.amounts.get(place, ZERO)
    rims = left.supply[row], left.demand[column]
    if amount == most and (place in plan.amounts or place in plan.hidden or not most):
        yield amount, "", left.after(place, most)
        yield from ((amount, "", each) for each in _one_line_kept(route, place))
    elif route.slips and left.forced and amount in rims:
        # After a slip supply and demand differ, so a last cell may use up either one.
        yield amount, "", left.after(place, most)
    else:
        if slipped and route.slips < MOST_SLIPS:
            yield amount, "slip", left.after(place, most)
            if amount > 0:
                yield amount, "slip", _misjudged(left, place, amount)
        # Without a loop, some order gives every cell the most that it can take.
        used = shipped(plan.amounts)
        if (
            0 < amount < most
            and len(independent(used)) < len(used)
            and route.board.meets_rims(used)
        ):
            yield amount, "short", left.after(place, amount)


def _one_line_kept(route: Route, place: Place) -> Iterator[Remaining]:
    """When a row and a column run out together, one may stay open and alter Vogel's penalties."""
    left = route.left
    together = left.supply[place[0]] == left.demand[place[1]]
    if together and route.start == "vogel" and not left.forced:
        after = left.after(place, left.most(place))
        yield after._replace(rows=left.rows)
        yield after._replace(columns=left.columns)


def _misjudged(left: Remaining, place: Place, amount: Fraction) -> Remaining:
    """The line that set the limit is crossed out, and the other loses the amount as written."""
    (row, column), after = place, left.after(place, amount)
    if left.supply[row] <= left.demand[column]:
        return after._replace(rows=tuple(i for i in after.rows if i != row))
    return after._replace(columns=tuple(j for j in after.columns if j != column))
