"""Marking a first allocation and the iterations from it, by MODI or by stepping stones."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, partial
from itertools import islice

from grader.document.blocks import Document
from grader.document.cells import read_cell
from grader.records import Finding, Marking
from grader.scheme import Part
from grader.transport.first.allocation import First, judge_first
from grader.transport.improving import journey, remarks
from grader.transport.improving.route import is_basic, moves_ahead, route_of
from grader.transport.marking import Judged, LastPlan, ending_after, marked, without_working
from grader.transport.remarks import HALF, INFEASIBLE, NO_OTHER, SLIP
from grader.transport.shapes.penalties import penalties_in
from grader.transport.shapes.plans import Plan
from grader.transport.shapes.working import TransportWorking
from grader.transport.totals import Ending, total_findings
from solver.exact import ONE, Value
from solver.transport.board import Allocation, Board, filled, shipped
from solver.transport.instructions import (
    ImprovingInstructions,
    demands_evaluations,
    demands_potentials,
)
from solver.transport.starting import RULES, Start, every_start
from solver.transport.steps import Iteration, OtherOptimum, TransportSolution

MOST_TIE_BREAKS = 3


def parts(solution: TransportSolution, instructions: ImprovingInstructions) -> dict[Part, str]:
    test = "u, v, " if demands_potentials(instructions) else ""
    test += "the evaluations and " if demands_evaluations(instructions) else ""
    other = ", and any second optimum" if instructions.other_optima else ""
    return {
        "setup": "a balanced table and the first allocation",
        "choices": "each entering cell, its loop and θ, and knowing when to stop",
        "arithmetic": f"{test}each new allocation",
        "conclusion": f"the optimal total{other}",
    }


def mark(
    solution: TransportSolution, instructions: ImprovingInstructions, document: Document
) -> Marking:
    return marked(solution.board, document, partial(_judged, solution, instructions))


def _judged(
    solution: TransportSolution,
    instructions: ImprovingInstructions,
    working: TransportWorking,
    board: Board,
) -> Judged:
    optimum = solution.board.total(_best(solution))
    if not working.plans:
        ending = ending_after(working, board, None, [optimum])
        wrong = _conclusion(solution, ending, board, _best(solution), [optimum], worked=False)
        return Judged([*without_working(working, ending), *wrong], ending)
    starts = [instructions.start] if instructions.start else list(RULES)
    penalties = penalties_in(working)
    as_first = cache(lambda plan: judge_first(board, starts, plan, penalties))
    route = route_of(board, working, lambda plan: (as_first(plan).amounts, as_first(plan).by_rule))
    stops = journey.stops_of(board, working, route)
    first, last = as_first(route.steps[0][0]), stops[-1].reached.own
    needed = _needed(solution, starts, first)
    done, leaps = journey.iterations_done(board, stops)
    findings: list[Finding] = []
    # With no rule named, any basic start will do if it spares no work.
    free = board.meets_rims(first.amounts) and is_basic(first.amounts) and not instructions.start
    if first.by_rule or not free or needed > done + sum(stop.moves for stop in leaps):
        findings += map(_as_setup, first.findings)
    findings += journey.step_findings(board, working, route, stops)
    if demands_evaluations(instructions):
        findings += journey.missing_tests(board, stops, demands_potentials(instructions))
    due = [
        optimum,
        *(b.total(e) for b in (board, solution.board) for e in (last, stops[-1].plan.amounts)),
    ]
    final = next(e.plan for e in stops if board.total(e.reached.own) == board.total(last))
    ending = ending_after(working, board, final, due)
    findings += journey.route_findings(board, stops, needed, concluded=ending.total is not None)
    due += _carried_totals(findings, board.total(last))
    findings += _conclusion(solution, ending, board, last, due)
    plans = [*(plan for plan, _ in route.steps), *route.set_aside]
    if instructions.other_optima:
        findings += _other_optimum(solution, plans)
    test = stops[-1].test
    worked = [*due, *last.values(), *test.potentials.values(), *test.evaluated.values()]
    right = board.meets_rims(last) and solution.board.total(last) == optimum
    plans.sort(key=lambda plan: plan.first)
    reached = LastPlan(board, last, first.route if len(stops) == 1 else None, test)
    return Judged(findings, ending, plans, right, worked, reached)


def _needed(solution: TransportSolution, starts: list[Start], first: First) -> int:
    """The iterations that a start is not allowed to spare."""
    board, corrected = solution.board, first.corrected or {}
    same_cells = shipped(corrected).keys() == shipped(first.amounts).keys()
    sound = board.meets_rims(first.amounts) or (same_cells and board.meets_rims(corrected))
    if first.by_rule and sound:
        return 0
    # Each iteration brings in one cell, so the key's start allows no shorter route than this.
    key = solution.steps_of(Iteration)
    needed = min(
        sum(bool(step.theta) for step in key),
        len(shipped(_best(solution)).keys() - filled(key[0].amounts).keys()),
    )
    # After a slip that changes the occupied cells, the kindest true start sets the measure.
    fair = starts if first.by_rule else []
    others = (each for start in fair for each in islice(every_start(board, start), MOST_TIE_BREAKS))
    return min([needed, *(len(moves_ahead(board, each)) for each in others)])


def _best(solution: TransportSolution) -> Allocation:
    return filled(solution.steps_of(Iteration)[-1].amounts)


def _as_setup(finding: Finding) -> Finding:
    """Here the whole start earns only the marks for setting up, and any start leads on."""
    if not finding.share:
        return finding
    share = HALF if finding.kind == "choice" and not finding.also else finding.share
    return replace(finding, part="setup", also=None, share=share, of_method=False)


def _carried_totals(findings: Sequence[Finding], total: Value) -> Iterator[Value]:
    """The last total may be worked on from a wrong one."""
    for each in findings:
        if each.code == remarks.RUNNING_TOTAL.code and each.written and each.expected:
            written, expected = (read_cell(text).value for text in (each.written, each.expected))
            if written is not None and expected is not None:
                yield total + written - expected


def _conclusion(
    solution: TransportSolution,
    ending: Ending,
    board: Board,
    own: Allocation,
    due: Sequence[Value],
    worked: bool = True,
) -> Iterator[Finding]:
    if solution.status != "infeasible":
        yield from total_findings(ending, board, own, due, worked)
    elif not ending.infeasible:
        yield INFEASIBLE.found(ONE)


def _other_optimum(solution: TransportSolution, plans: Sequence[Plan]) -> Iterator[Finding]:
    board = solution.board
    shown = {
        frozenset(shipped(plan.amounts).items())
        for plan in plans
        if board.meets_rims(plan.amounts) and board.total(plan.amounts) == solution.objective
    }
    for step in solution.steps_of(OtherOptimum) if len(shown) < 2 else ():
        other = shipped(filled(step.amounts))
        other = shipped(_best(solution)) if frozenset(other.items()) in shown else other
        spelled = ", ".join(f"{amount} in {board.name(p)}" for p, amount in sorted(other.items()))
        yield NO_OTHER.found(SLIP, expected=spelled)
