"""Findings on a first allocation: its cells, its amounts and its penalties."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from grader.catalogue import DIFFERENT_PROBLEM, OTHER_METHOD, Remark
from grader.records import Finding
from grader.transport.first import remarks
from grader.transport.first.penalties import penalty_findings
from grader.transport.first.retracing import FAULTLESS, retrace
from grader.transport.first.rounds import Round, Route
from grader.transport.remarks import HALF, SLIP
from grader.transport.shapes.penalties import Penalties
from grader.transport.shapes.plans import Plan, unmet
from solver.exact import ONE, ZERO
from solver.transport.basis import independent, lines_of
from solver.transport.board import Board, shipped
from solver.transport.problem import Place
from solver.transport.starting import RULES, Start, cheapest, largest_lines


@dataclass(frozen=True)
class First:
    """`amounts` has hidden cells filled in, and `corrected` has slips put right too.

    `by_rule` forgives slips but no wrong choice.
    """

    findings: tuple[Finding, ...]
    amounts: dict[Place, Fraction]
    by_rule: bool
    corrected: dict[Place, Fraction] | None = None
    route: Route | None = None


def judge_first(
    board: Board, starts: Sequence[Start], plan: Plan, stated: Penalties, demanded: bool = False
) -> First:
    """By whichever of the rules fits best. `demanded` says that penalties carry marks."""
    boards = _variants(board)
    route = retrace(boards, starts, plan, stated, FAULTLESS) or retrace(
        boards, starts, plan, stated
    )
    amounts = dict(plan.amounts)
    if route and not route.unfinished:
        amounts = {place: amounts[place] for place in amounts if place not in plan.hidden}
        amounts |= {each.place: each.amount for each in route.rounds if each.place in plan.hidden}
        amounts = {p: amount for p, amount in amounts.items() if amount or p in plan.amounts}
    misses = unmet(board, amounts)
    faults = route.slips + len(route.stranded) if route else len(misses)
    faults += route.unfinished + (not route.is_by_rule) if route and faults else 0
    if faults > 2 and 3 * len(misses) > board.basis_size + 1:
        foreign = DIFFERENT_PROBLEM.found(differing=len(misses), total=board.basis_size + 1)
        return First((foreign,), amounts, by_rule=False)
    findings = list(penalty_findings(route, stated, demanded)) if route else []
    if route and route.is_by_rule:
        corrected = {each.place: each.seen.most(each.place) for each in route.rounds}
        findings = [*_round_findings(route, plan), *findings]
        return First(tuple(findings), amounts, not route.unfinished, corrected, route)
    if other := _other_rule(board, starts, plan, stated):
        return First((replace(other, also="arithmetic"),), amounts, by_rule=False)
    if route is None:
        off_rule = remarks.NOT_BY_RULE.found(ONE, step=plan.step, asked=_asked(starts))
        findings = [replace(off_rule, also="arithmetic"), *rim_findings(board, amounts, plan.step)]
        return First(tuple(findings), amounts, by_rule=False)
    return First((*_round_findings(route, plan), *findings), amounts, by_rule=False, route=route)


def rim_findings(board: Board, amounts: dict[Place, Fraction], step: int) -> Iterator[Finding]:
    for name, added, rim in unmet(board, amounts)[:1]:
        yield remarks.RIMS_UNMET.found(HALF, step=step, line=name, written=str(added), expected=rim)


def misplaced_epsilons(board: Board, plan: Plan) -> Iterator[Finding]:
    zeros = [place for place, amount in plan.amounts.items() if not amount]
    kept = independent([*shipped(plan.amounts), *zeros])
    for row, column in [place for place in zeros if place not in kept][:1]:
        yield remarks.EPSILON_LOOP.found(
            SLIP, step=plan.step, row=board.rows[row], column=board.columns[column]
        )


def _variants(board: Board) -> list[Board]:
    """With profits, the dummy's zeros may be put in before or after taking losses."""
    if board.largest_profit is None or not board.dummy:
        return [board]
    free = {p: ZERO if board.is_dummy(p) else board.cost(p) for p in board.places()}
    return [board, board.costing(free)]


def _asked(starts: Sequence[Start]) -> str:
    return " or ".join(remarks.RULE_NAMES[start] for start in starts)


def _other_rule(
    board: Board, starts: Sequence[Start], plan: Plan, stated: Penalties
) -> Finding | None:
    if board.largest_profit is not None:
        gains = {
            p: board.cost(p) if board.is_forbidden(p) else board.price(p) for p in board.places()
        }
        if retrace([board.costing(gains)], starts, plan, Penalties(), most=FAULTLESS):
            return remarks.PROFIT_MINIMISED.found(ONE, step=plan.step)
    # Penalties show that Vogel's method was meant, whatever the table looks like.
    likely = ["vogel"] if stated.are_written else list(RULES)
    others = [start for start in RULES if start not in starts and start in likely]
    if route := retrace(_variants(board), others, plan, Penalties(), most=FAULTLESS):
        used = remarks.RULE_NAMES[route.start]
        verdict = "That rule chooses other cells."
        return OTHER_METHOD.found(
            ONE, step=plan.step, asked=_asked(starts), used=used, verdict=verdict
        )
    return None


def _round_findings(route: Route, plan: Plan) -> Iterator[Finding]:
    board, wrong = route.board, 0
    for number, made in enumerate(route.rounds, 1):
        row, column = made.place
        if not made.is_legal:
            wrong += 1
            finding = _misconception(route, made).found(
                ONE if wrong == 1 else HALF,
                step=plan.step,
                row=board.rows[row],
                column=board.columns[column],
                expected=" or ".join(map(board.name, list(dict.fromkeys(made.allowed))[:3])),
                round=number,
                reason=remarks.REASONS[route.start],
            )
            # Cells chosen without the rule need none of its arithmetic.
            yield finding if wrong == 1 else replace(finding, also="arithmetic")
        if made.fault:
            yield (remarks.AMOUNT if made.fault == "slip" else remarks.NOT_THE_MOST).found(
                SLIP if made.fault == "slip" else ONE,
                step=plan.step,
                row=board.rows[row],
                column=board.columns[column],
                written=plan.written(made.place),
                expected=made.seen.most(made.place),
                supply=made.seen.supply[row],
                demand=made.seen.demand[column],
            )
    if route.unfinished:
        yield from _unfinished(route, plan)
    elif route.stranded:
        yield from rim_findings(board, plan.amounts, plan.step)


def _unfinished(route: Route, plan: Plan) -> Iterator[Finding]:
    """The share lost is that of the cells still to fill."""
    to_come = len(route.left.rows) + len(route.left.columns) - 1
    share = Fraction(to_come, to_come + len(route.rounds))
    for name, added, rim in unmet(route.board, plan.amounts)[:1]:
        finding = remarks.UNFINISHED.found(
            share, step=plan.step, line=name, written=str(added), expected=rim
        )
        yield replace(finding, also="choices")


def _misconception(route: Route, made: Round) -> Remark:
    if route.board.is_forbidden(made.place):
        return remarks.FORBIDDEN_USED
    lines = [line for line in lines_of(made.place) if line in made.due]
    if lines:
        least = min(made.due.values())
        if any(
            made.due[line] == least and made.place in cheapest(route.board, made.seen.along(line))
            for line in lines
        ):
            return remarks.PENALTY_SMALLEST
        if set(lines) & set(largest_lines(dict(made.due))):
            return remarks.NOT_CHEAPEST
    return remarks.WRONG_CELL
