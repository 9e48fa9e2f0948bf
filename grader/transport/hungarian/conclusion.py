"""Marking the assignment and total with which a student ends."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from grader.catalogue import NO_CONCLUSION
from grader.follow.values import check
from grader.records import Finding
from grader.transport.hungarian import remarks
from grader.transport.hungarian.pairs import is_full
from grader.transport.hungarian.route import Reached
from grader.transport.remarks import (
    HALF,
    INFEASIBLE,
    NO_OTHER,
    NO_TOTAL,
    NOT_INFEASIBLE,
    SLIP,
    WRONG_TOTAL,
)
from grader.transport.totals import Ending
from solver.exact import ONE
from solver.transport.assignment import AssignmentSolution, total
from solver.transport.hungarian import independent_zeros
from solver.transport.problem import Costs, Place


def conclusion_findings(
    solution: AssignmentSolution, states: Sequence[Reached], pairs: Sequence[Place], ending: Ending
) -> Iterator[Finding]:
    infeasible = ending.infeasible and (ending.labelled or not is_full(pairs, solution))
    if not (pairs or ending.total or infeasible):
        yield NO_CONCLUSION.found(ONE, wanted="`Answer:`, the pairs and their total")
    elif infeasible != (solution.status == "infeasible"):
        yield (NOT_INFEASIBLE if infeasible else INFEASIBLE).found(ONE)
    elif not infeasible:
        written = _spelled(pairs, solution)
        if not pairs:
            yield remarks.NO_PAIRS.found(HALF)
        elif not is_full(pairs, solution):
            yield remarks.NOT_ONE_TO_ONE.found(ONE, written=written, expected=len(solution.pairs))
        elif not follows(solution, states[-1], pairs):
            yield remarks.NOT_ON_ZEROS.found(
                HALF if states[-1].is_reduced else ONE, written=written
            )
        yield from _total_findings(solution, states, pairs or solution.pairs, ending)


def other_optimum(
    solution: AssignmentSolution, last: Reached, named: Sequence[Sequence[Place]]
) -> Iterator[Finding]:
    right = {tuple(pairs) for pairs in named if follows(solution, last, pairs)}
    # After a slip, the student's own zeros may hold only the assignment that they give.
    rivals = (independent_zeros(last.own, without=pair) for pairs in right for pair in pairs)
    is_alone = last.own != last.position.true and all(len(e) < len(last.own) for e in rivals)
    if solution.other and len(right) < 2 and not (right and is_alone):
        due = solution.other if solution.pairs in right else solution.pairs
        yield NO_OTHER.found(SLIP, expected=_spelled(due, solution))


def is_optimal(solution: AssignmentSolution, pairs: Sequence[Place]) -> bool:
    costs = solution.problem.costs
    allowed = is_full(pairs, solution) and all(costs[i][j] is not None for i, j in pairs)
    return allowed and total(costs, pairs) == solution.objective


def follows(solution: AssignmentSolution, last: Reached, pairs: Sequence[Place]) -> bool:
    """Optimal, or else what the student's own last table gives."""
    on_zeros = is_full(pairs, solution) and last.is_reduced and _on_zeros(pairs, last.own)
    return on_zeros or is_optimal(solution, pairs)


def copied_costs(solution: AssignmentSolution, states: Sequence[Reached]) -> Costs:
    """The costs as the student copied them, slips and all."""
    copies = [e.own for e in states if not e.is_reduced and not e.is_flipped]
    return copies[-1] if copies else solution.problem.costs


def _total_findings(
    solution: AssignmentSolution, states: Sequence[Reached], pairs: Sequence[Place], ending: Ending
) -> Iterator[Finding]:
    costs, said = solution.problem.costs, ending.total
    due = total(costs, pairs)
    if said is None:
        yield NO_TOTAL.found(HALF, worth="of the assignment")
    elif check(said, due, total(copied_costs(solution, states), pairs)).standing == "slip":
        changed = any(said.matches(total(each.own, pairs)) for each in states)
        wrong = WRONG_TOTAL if states[-1].is_reduced else replace(WRONG_TOTAL, kind="conclusion")
        added = " + ".join(str(costs[i][j] or 0) for i, j in pairs)
        remark = remarks.TOTAL_FROM_REDUCED if changed else wrong
        yield remark.found(HALF, written=said.text, expected=due, sum=added)


def _on_zeros(pairs: Sequence[Place], table: Costs) -> bool:
    """The lines that are left over must meet their dummies at zeros too."""
    rows = set(range(len(table))).difference(i for i, _ in pairs)
    columns = set(range(len(table[0]))).difference(j for _, j in pairs)
    spare = zip(sorted(rows), sorted(columns), strict=False)
    return all(table[i][j] == 0 for i, j in (*pairs, *spare))


def _spelled(pairs: Sequence[Place], solution: AssignmentSolution) -> str:
    problem = solution.problem
    return ", ".join(f"{problem.rows[i]} → {problem.columns[j]}" for i, j in pairs)
