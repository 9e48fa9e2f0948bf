"""A whole script as its successive plans, and all else that it says about the problem."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import count, pairwise

from grader.document.blocks import Document, Line
from grader.fit.places import Names
from grader.records import ReadTable
from grader.transport.shapes import prose as in_prose
from grader.transport.shapes.frames import frames_in
from grader.transport.shapes.lists import Listed, margins_of, named_in, runs_in
from grader.transport.shapes.plans import (
    Plan,
    completed,
    is_within_rims,
    plan_of,
    plans_among,
    sequence_of,
)
from grader.transport.shapes.statements import (
    Read,
    Statement,
    implied_statements,
    read_lines,
    statements_in,
)
from grader.transport.shapes.tables import Layers, is_near_plan, layers_of, score
from solver.errors import InputError
from solver.transport.board import Board

MOST_PLANS = 60
MOST_STATEMENTS = 1500


@dataclass(frozen=True)
class TransportWorking:
    """`prose` is every line that holds no row of one of the `tables`."""

    document: Document
    names: Names
    tables: Sequence[Layers]
    prose: Sequence[Read]
    statements: Sequence[Statement]
    plans: Sequence[Plan] = ()

    @cached_property
    def lists(self) -> list[Listed]:
        margins = [each for table in self.tables for each in margins_of(table)]
        inside = {line.number for table in self.tables for line in table.frame.lines}
        loose = [each for each in self.prose if each[0].number not in inside or not each[0].cells]
        found = [*margins, *named_in(self.prose, self.names), *runs_in(loose)]
        return sorted(found, key=lambda each: each.line)

    def lines(self, first: int, after: int | None = None) -> list[Line]:
        return [line for line, _ in self.between(first, after)]

    def between(self, first: int, after: int | None = None) -> list[Read]:
        later = (each for each in self.prose if each[0].number >= first)
        return [each for each in later if after is None or each[0].number < after]


def working_in(board: Board, document: Document) -> TransportWorking:
    names = Names(tuple((e,) for e in board.rows), tuple((e,) for e in board.columns))
    real = len(board.rows) - (board.dummy == "row"), len(board.columns) - (board.dummy == "column")
    frames, names = frames_in(document, names, real, partial(score, board))
    tables = [layers_of(board, frame, step) for step, frame in enumerate(frames, 1)]
    rows = {number for frame in frames for number in frame.body}
    prose = read_lines([line for line in document.lines if line.number not in rows], names)
    statements = statements_in(prose)
    if len(statements) > MOST_STATEMENTS:
        raise InputError(f"it names more than {MOST_STATEMENTS:,} cells.")
    working = TransportWorking(document, names, tables, prose, statements)
    plans = _plans(board, working)
    if len(plans) > MOST_PLANS:
        raise InputError(f"it has more than {MOST_PLANS} allocations.")
    return replace(working, plans=plans)


def numbered(working: TransportWorking, plans: Sequence[Plan]) -> list[Plan]:
    """A plan in prose is shown as a table, after those that the student typed."""
    steps = count(len(working.tables) + 1)
    return [plan if plan.step else replace(plan, step=next(steps)) for plan in plans]


def reading_of(
    board: Board, working: TransportWorking, plans: Sequence[Plan]
) -> Iterator[ReadTable]:
    for table in working.tables:
        if table.copy or table.amounts:
            yield table.frame.shown(table.step, board.rows, board.columns)
    for plan in plans:
        if plan.step > len(working.tables):
            rows = board.matrix(plan.amounts)
            cells = tuple(tuple("-" if e is None else str(e) for e in row) for row in rows)
            title = f"Table {plan.step}, from your sentences"
            yield ReadTable(plan.step, title, "", board.columns, board.rows, cells)


def _plans(board: Board, working: TransportWorking) -> list[Plan]:
    found = [plan_of(board, table) for table in working.tables if table.amounts]
    whole = [plan.first for plan in found if is_near_plan(board, plan.shown)]
    for first, after in pairwise([-1, *whole, working.document.lines[-1].number + 1]):
        between = [each for each in working.statements if first < each.line.number < after]
        found += in_prose.stated_plans(board, between)
    plans = sequence_of(board, sorted(found, key=lambda plan: plan.first))
    plans = [*_filled_in(board, working, plans), *plans[1:]]
    totals = {board.total(plan.amounts) for plan in plans}
    for plan in in_prose.totalled_plans(board, working.prose):
        if board.total(plan.amounts) not in totals and not _mends(plan, plans):
            totals.add(board.total(plan.amounts))
            plans.append(plan)
    plans.sort(key=lambda plan: plan.first)
    if plans and is_near_plan(board, plans[0].shown):
        return plans
    sound = [plan for plan in plans if board.meets_rims(plan.amounts)]
    end = sound[0].first if sound else None
    above = [each for each in working.statements if end is None or each.line.number < end]
    prose = working.between(0, end)
    logged = in_prose.plan_among(board, [*above, *implied_statements(prose)])
    if logged is None:
        one_sided = (list(implied_statements(prose, e, not e)) for e in (True, False))
        tried = [in_prose.logged_plan(board, each) for each in (above, *one_sided)]
        near = (each for each in tried if each and is_near_plan(board, each.shown))
        logged = next(near, tried[0]) or (None if plans else in_prose.narrated_plan(board, prose))
    if logged and (not plans or len(logged.shown) > len(plans[0].shown)):
        return [logged, *sound]
    return plans


def _filled_in(board: Board, working: TransportWorking, plans: Sequence[Plan]) -> Sequence[Plan]:
    """Some of a first allocation may be in its tables, and the rest in the sentences between."""
    if not plans or board.meets_rims(plans[0].amounts) or not is_within_rims(board, plans[0].shown):
        return plans[:1]
    end = plans[1].first if plans[1:] else None
    offered = {place: {amount} for place, amount in plans[0].shown.items()}
    for each in working.statements:
        if each.place not in plans[0].shown and (end is None or each.line.number < end):
            offered.setdefault(each.place, set()).update(each.numbers)
    found = next(plans_among(board, offered), None)
    if found is None or not plans[0].shown.items() <= found.items():
        return plans[:1]
    return [completed(board, Plan(found, plans[0].first, plans[0].last))]


def _mends(plan: Plan, plans: Sequence[Plan]) -> bool:
    """The products may have the amount that a table miscopied."""
    return any(each.shown.keys() == plan.shown.keys() for each in plans)
