"""What every kind of transportation question shares: the copy of the problem, and its ending."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import islice

from grader.catalogue import (
    ANSWER_ONLY,
    DIFFERENT_PROBLEM,
    NO_CONCLUSION,
    NO_PROGRESS,
    UNREADABLE_CELL,
)
from grader.document.blocks import Document
from grader.records import Finding, Marking, ReadTable
from grader.transport.first.remarks import NO_ALLOCATION
from grader.transport.first.rounds import Route
from grader.transport.improving.testing import Test
from grader.transport.remarks import MISCOPIED, NO_TOTAL, SLIP
from grader.transport.shapes.lists import margins_of
from grader.transport.shapes.plans import Plan, unmet, unread_cells
from grader.transport.shapes.statements import figures_of
from grader.transport.shapes.tables import given_numbers, is_given
from grader.transport.shapes.working import TransportWorking, reading_of, working_in
from grader.transport.totals import Ending, ending_in
from solver.exact import ONE, ZERO, Value
from solver.transport.board import Allocation, Board
from solver.transport.problem import Place

MOST_MISCOPIED = 2


@dataclass(frozen=True)
class LastPlan:
    """Where the student stands, on the `board` as they copied it.

    `rounds` made their first allocation. `test` is of their last, in a method that improves it.
    """

    board: Board
    amounts: Allocation
    rounds: Route | None
    test: Test | None = None


@dataclass(frozen=True, kw_only=True)
class AllocationMarking(Marking):
    last: LastPlan | None


@dataclass(frozen=True)
class Judged:
    """`plans` are those that were followed, and `worked` the numbers that the last one gives."""

    findings: Sequence[Finding]
    ending: Ending
    plans: Sequence[Plan] = ()
    ends_right: bool = False
    worked: Collection[Value] = ()
    last: LastPlan | None = None

    @property
    def weight(self) -> Fraction:
        return sum((finding.share for finding in self.findings), ZERO)


def marked(
    board: Board, document: Document, judge: Callable[[TransportWorking, Board], Judged]
) -> Marking:
    """Working with a miscopied cost is judged on that cost too, and the kinder verdict stands."""
    working = working_in(board, document)
    judged = judge(working, board)
    costs, miscopied = _copy(board, working)
    if costs and judged.weight:
        own = board.costing({p: costs.get(p, board.cost(p)) for p in board.places()})
        judged = min(judged, judge(working, own), key=lambda each: each.weight)
    rims = islice(_rim_slips(board, working), MOST_MISCOPIED)
    findings = (*miscopied, *rims, *judged.findings, *_doubts(board, working))
    reading: list[ReadTable | str] = [*reading_of(board, working, judged.plans)]
    reading += (line.shown for line in judged.ending.lines)
    placed = _placed(board, working, judged)
    return AllocationMarking(findings, tuple(reading), placed, judged.ends_right, last=judged.last)


def ending_after(
    working: TransportWorking, board: Board, plan: Plan | None, due: Sequence[Value]
) -> Ending:
    """The total may also stand just above its plan."""
    given = given_numbers(board)
    ending = ending_in(working.between(plan.first if plan else 0), due, given)
    if plan and ending.total is None and not ending.labelled and not ending.infeasible:
        above = ending_in(working.between(0, plan.first), due, given)
        return above if above.total and any(map(above.total.matches, due)) else ending
    return ending


def without_working(working: TransportWorking, ending: Ending) -> Iterator[Finding]:
    set_up = any(table.copy for table in working.tables)
    answered = ending.total or ending.infeasible
    yield ANSWER_ONLY.found(ONE, part="setup") if answered else NO_PROGRESS.found()
    missing = NO_ALLOCATION.found(ONE)
    yield replace(missing, also="choices")
    if not answered and not set_up:
        yield replace(missing, part="setup")


def _placed(board: Board, working: TransportWorking, judged: Judged) -> frozenset[int]:
    """A table that means nothing is placed only if there is no doubt how it is to be read."""
    steps = {plan.step for plan in judged.plans}
    frames = [
        table.frame
        for table in working.tables
        if table.step in steps or table.frame.score or table.frame.is_certain
    ]
    placed = {line.number for frame in frames for line in frame.lines}
    if not judged.plans:
        # The amounts may stand among the costs in some way that was not understood.
        given = {None, *given_numbers(board)}
        rows = (line for frame in frames if frame.score for line in frame.lines)
        placed -= {e.number for e in rows if any(c.value not in given for c in e.numbers)}
    placed |= {line.number for line in judged.ending.lines}
    placed |= {at for plan in judged.plans for at in range(plan.first, plan.last + 1)}
    if judged.plans:
        # What follows the last plan may hold a step that was not understood. What leads to it not.
        last = judged.plans[-1]
        placed |= {line.number for line in working.lines(0, last.first) if not line.cells}
    counts = (0, board.basis_size, len(board.rows), len(board.columns))
    known = {*judged.worked, *given_numbers(board), *map(Fraction, counts)}
    known |= {-each for each in known}
    # The right total would have been found wherever it stood.
    lacking = {each.code for each in judged.findings if each.kind == "missing"}
    only_total = judged.ends_right and lacking <= {NO_CONCLUSION.code, NO_TOTAL.code}
    for line, items in working.prose if judged.plans else ():
        if only_total or all(each.cell.value in known for each in figures_of(items)):
            placed.add(line.number)
    lines = working.lines(judged.plans[-1].first) if only_total else working.document.lines
    pictures = {line.number for line in lines if line.is_picture}
    return frozenset(placed - pictures)


def _copy(board: Board, working: TransportWorking) -> tuple[dict[Place, Value], list[Finding]]:
    """The miscopied cells as costs to minimize, and a finding for each."""
    costs: dict[Place, Value] = {}
    findings = []
    first = working.plans[0].first if working.plans else None
    for table in working.tables:
        early = first is None or table.frame.lines[0].number < first
        copy, given = table.copy, [p for p in table.amounts if is_given(board, p)]
        dense = len(given) == sum(is_given(board, place) for place in board.places())
        rimmed = any(tuple(e.value for e in m.cells) == board.supply for m in margins_of(table))
        filled = sum(bool(table.amounts[place].cell.value) for place in given)
        dense = dense and filled > board.basis_size and not table.frame.is_listed
        if table.step == 1 and copy is None and dense and (first is None or (early and rimmed)):
            wrong = [p for p in given if not table.amounts[p].cell.matches(board.price(p))]
            return {}, [DIFFERENT_PROBLEM.found(differing=len(wrong), total=len(given))]
        sure = not table.frame.is_listed and not table.frame.is_ragged
        sure = sure and copy is not None and 2 * len(copy.cells) > len(table.frame.cells)
        wrong = copy.wrong(board) if copy and sure and (early or table.amounts) else []
        for place in wrong if len(wrong) <= MOST_MISCOPIED else ():
            assert copy
            cell, due = copy.cells[place], copy.due(board, place)
            if place not in costs and cell.value is not None:
                upside_down = copy.top is None and board.largest_profit is not None
                costs[place] = board.cost(place) + (cell.value - due) * (-1 if upside_down else 1)
                row, column = board.rows[place[0]], board.columns[place[1]]
                findings.append(
                    MISCOPIED.found(
                        SLIP,
                        step=table.step,
                        row=row,
                        column=column,
                        written=cell.text,
                        expected=due,
                    )
                )
    return costs, findings


def _rim_slips(board: Board, working: TransportWorking) -> Iterator[Finding]:
    """A first table's margin that is the supplies or the demands in all but one place."""
    table, plan = next(iter(working.tables), None), next(iter(working.plans), None)
    if table is None or plan is None or (table.amounts and plan.step != table.step):
        return
    unbalanced = {name for name, *_ in unmet(board, plan.amounts)}
    # Without its dummy, a table's margins may show what is really sent.
    sent = board.sums({p: amount for p, amount in plan.amounts.items() if not board.is_dummy(p)})
    for axis, side in enumerate(("row", "column")):
        rims, names = (board.supply, board.demand)[axis], (board.rows, board.columns)[axis]
        margin = next((e for e in margins_of(table) if e.side == side and "rim" in e.words), None)
        cells = dict(zip(margin.indexes, margin.cells, strict=True)) if margin else {}
        fair = {at: (rims[at], ZERO, sent[axis][at]) for at in cells}
        # A rim may be counted down, as in `8/6` or `8 - 2 = 6`.
        whole = [at for at in cells if set(cells[at].text).isdisjoint("/-=")]
        wrong = [at for at in whole if not any(map(cells[at].matches, fair[at]))]
        for at in wrong if len(wrong) == 1 and len(cells) > 2 else ():
            row, column = ("Demand", names[at]) if axis else (names[at], "Supply")
            slip = MISCOPIED.found(
                SLIP,
                step=table.step,
                row=row,
                column=column,
                written=cells[at].text,
                expected=rims[at],
            )
            yield replace(slip, kind="note", share=ZERO) if names[at] in unbalanced else slip


def _doubts(board: Board, working: TransportWorking) -> Iterator[Finding]:
    """A cell of a plan that cannot be read, and must hold an amount."""
    plans = {plan.step: plan for plan in working.plans}
    for table in working.tables:
        for row, column in unread_cells(table) if table.step in plans else ():
            if plans[table.step].amounts.get((row, column)):
                written = table.frame.cells[row, column].text[:80]
                yield UNREADABLE_CELL.found(
                    step=table.step,
                    row=board.rows[row],
                    column=board.columns[column],
                    written=written,
                )
