"""Marking a first allocation by the north-west corner, by least cost or by Vogel's method."""

from functools import partial
from itertools import islice

from grader.catalogue import UNPLACED
from grader.document.blocks import Document
from grader.records import Marking
from grader.scheme import Part
from grader.transport.first import remarks
from grader.transport.first.allocation import judge_first, misplaced_epsilons
from grader.transport.marking import Judged, LastPlan, ending_after, marked, without_working
from grader.transport.remarks import NO_TOTAL
from grader.transport.shapes.penalties import Penalties, penalties_in
from grader.transport.shapes.plans import Plan
from grader.transport.shapes.working import TransportWorking, numbered
from grader.transport.totals import total_findings
from solver.exact import ONE
from solver.transport.board import Board, filled
from solver.transport.instructions import StartInstructions, demands_penalties
from solver.transport.starting import every_start
from solver.transport.steps import FirstAllocation, TransportSolution

MOST_TIE_BREAKS = 50
# Notes often set the three rules side by side.
MOST_ALLOCATIONS = 3


def parts(solution: TransportSolution, instructions: StartInstructions) -> dict[Part, str]:
    penalties = "each round's penalties (half), and " if demands_penalties(instructions) else ""
    return {
        "setup": "a balanced table",
        "choices": "the cell that the rule picks each time",
        "arithmetic": f"{penalties}the amounts, which meet every supply and demand",
        "conclusion": "the total of your allocation",
    }


def mark(
    solution: TransportSolution, instructions: StartInstructions, document: Document
) -> Marking:
    return marked(solution.board, document, partial(_judged, solution, instructions))


def _judged(
    solution: TransportSolution,
    instructions: StartInstructions,
    working: TransportWorking,
    board: Board,
) -> Judged:
    """Of several allocations, the one that the rule explains is the answer."""
    plans = numbered(working, working.plans)
    different = list({frozenset(e.shown.items()): e for e in reversed(plans)}.values())[::-1]
    if not different:
        return _answer_alone(solution, working)
    penalties = penalties_in(working) if solution.start == "vogel" else Penalties()
    tried = []
    for plan in different[:MOST_ALLOCATIONS]:
        tried.append(_of_plan(solution, instructions, working, board, plan, penalties))
        if tried[-1].ends_right:
            return tried[-1]
    if len({frozenset(plan.shown) for plan in different}) == 1:
        return tried[-1]
    return Judged([*tried[0].findings, remarks.SEVERAL_STARTS.found()], tried[0].ending, plans)


def _of_plan(
    solution: TransportSolution,
    instructions: StartInstructions,
    working: TransportWorking,
    board: Board,
    plan: Plan,
    penalties: Penalties,
) -> Judged:
    first = judge_first(board, [solution.start], plan, penalties, demands_penalties(instructions))
    findings = list(first.findings)
    right = (
        first.by_rule and board.meets_rims(first.amounts) and not any(e.of_method for e in findings)
    )
    if right:
        findings += misplaced_epsilons(board, plan)
    tables = [first.amounts, first.corrected or first.amounts]
    due = [each.total(table) for each in (board, solution.board) for table in tables]
    ending = ending_after(working, board, plan, due)
    if any(each.code == remarks.UNFINISHED.code for each in findings):
        findings.append(NO_TOTAL.found(ONE, worth="of a finished allocation"))
        # With the right total, the rest of the allocation may be there and unread.
        key = solution.steps_of(FirstAllocation)[0].objective
        whole = ending_after(working, board, plan, [key])
        if whole.total and whole.total.matches(key) and whole.lines:
            findings.append(UNPLACED.found(written=f'"{whole.lines[0].shown[:120]}"'))
    else:
        findings += total_findings(ending, board, first.amounts, due)
    last = LastPlan(board, first.amounts, first.route)
    return Judged(findings, ending, [plan], right, [*due, *first.amounts.values()], last)


def _answer_alone(solution: TransportSolution, working: TransportWorking) -> Judged:
    board, key = solution.board, filled(solution.steps_of(FirstAllocation)[0].amounts)
    due = list(
        map(board.total, [key, *islice(every_start(board, solution.start), MOST_TIE_BREAKS)])
    )
    ending = ending_after(working, board, None, due)
    wrong = total_findings(ending, board, key, due, worked=False)
    return Judged([*without_working(working, ending), *wrong], ending)
