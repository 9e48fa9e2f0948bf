"""The marker for branch and bound. Any branching variable and any order of nodes will do.

The tree is rebuilt from the numbers. Each node's solution is judged under the student's own bounds,
each branching and closing on their own results, and the conclusion on their own tree.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial

from grader.catalogue import ANSWER_ONLY, NO_PROGRESS
from grader.document.blocks import Document
from grader.fit.conclusion import Conclusion
from grader.integer import remarks
from grader.integer.trees.bounds import bounds_text
from grader.integer.trees.conclusion import (
    conclusion_findings,
    ends_right,
    point_claimed,
    read_conclusion,
    without_answer,
)
from grader.integer.trees.decisions import StudentTree, decision_findings, settles
from grader.integer.trees.miscopying import as_copied
from grader.integer.trees.passages import read_passages, with_earlier_bounds
from grader.integer.trees.placing import rebuilt
from grader.integer.trees.solving import STEP, Node
from grader.linear.plane.statements import marked_by_sentence
from grader.linear.plane.variables import variables_in
from grader.records import Finding, Marking, ReadTable
from grader.scheme import Part
from solver.exact import ONE, ZERO
from solver.integer.branch_and_bound import Instructions, TreeSolution
from solver.integer.relaxation import Relaxations
from solver.integer.whole import is_integer_point
from solver.linear.problem import LinearProgram

# A script may hold this many statements, and take this many trials, with more for a larger key.
MOST_STATEMENTS, MOST_TRIALS = 2_000, 12_000


@dataclass(frozen=True, kw_only=True)
class TreeMarking(Marking):
    """With the student's nodes in their order, and the subproblems as they copied them."""

    nodes: Sequence[Node]
    relaxations: Relaxations


def parts(solution: TreeSolution, instructions: Instructions) -> dict[Part, str]:
    branching: dict[Part, str] = {
        "choices": "each branching, and closing only the nodes that can be closed",
        "arithmetic": "the solution of each subproblem",
    }
    return {
        "setup": "the solution of the relaxation",
        **(branching if _needed(solution) else {}),
        "conclusion": "the ending, and the best integer point with its value",
    }


def mark(solution: TreeSolution, instructions: Instructions, document: Document) -> Marking:
    return marked_by_sentence(document, partial(_marked, solution, instructions))


def _marked(solution: TreeSolution, instructions: Instructions, document: Document) -> Marking:
    problem = solution.problem
    variables = variables_in(document, problem)
    size = _needed(solution) * (len(problem.variables) + 10)
    passages = list(
        with_earlier_bounds(read_passages(document, variables, MOST_STATEMENTS + 2 * size))
    )
    working = without_answer(passages)
    true = rebuilt(working, Relaxations(solution.tree.aim), MOST_TRIALS + 20 * size)
    growth, miscopied = as_copied(working, true) or (true, None)
    nodes = growth.nodes
    values = [solution.objective or ZERO, *(node.own.value for node in nodes[1:])]
    claim = read_conclusion(document, passages, growth, variables, values)
    placed = frozenset(growth.placed | {line.number for line in claim.lines})
    reading: list[ReadTable | str] = [f"Answer: {claim.text}"] if claim.endings else []
    tree = StudentTree(growth.relaxations.problem, nodes, _has_witness(solution, claim))
    if not any(node.is_solved for node in nodes):
        return Marking(tuple(_without_nodes(solution, claim, tree)), tuple(reading), placed)
    reading.insert(0, _as_read(problem, nodes))
    if stranger := _for_another_problem(nodes):
        return Marking((stranger,), tuple(reading), placed)
    decisions = list(decision_findings(tree))
    is_finished = not any(each.share for each in decisions)
    findings = [
        *filter(None, [miscopied]),
        *_node_findings(solution, nodes, decisions),
        *(_decimals(problem, nodes) if instructions.fractions else ()),
        *_progress(solution, tree, replace(tree, nodes=true.nodes), decisions),
        *conclusion_findings(solution, claim, tree, is_finished),
    ]
    right = ends_right(solution, claim)
    return TreeMarking(
        tuple(findings), tuple(reading), placed, right, nodes=nodes, relaxations=growth.relaxations
    )


def _needed(solution: TreeSolution) -> int:
    """The key's subproblems, less the relaxation."""
    return len(solution.tree.nodes) - 1


def _has_witness(solution: TreeSolution, claim: Conclusion) -> bool:
    point = point_claimed(solution, claim) if solution.tree.ray else ()
    return bool(point) and is_integer_point(solution.problem, point)


def _without_nodes(
    solution: TreeSolution, claim: Conclusion, tree: StudentTree
) -> Iterator[Finding]:
    yield remarks.NO_ROOT.found(ONE)
    yield remarks.NO_NODES.found(ONE, also="choices")
    yield from conclusion_findings(solution, claim, tree, False)
    yield (ANSWER_ONLY if claim.endings else NO_PROGRESS).found()


def _for_another_problem(nodes: Sequence[Node]) -> Finding | None:
    # A bound from another problem's tree often leaves nothing feasible in this one either.
    telling = sum(not node.is_right or node.true.status != "infeasible" for node in nodes)
    wrong = sum(node.is_solved and not node.is_right for node in nodes)
    if (
        len(nodes) > 2
        and nodes[0].fault
        and not nodes[0].is_right
        and wrong > 1
        and wrong * 3 >= telling * 2
    ):
        return remarks.OTHER_NODES.found(differing=wrong, total=len(nodes))
    return None


def _node_findings(
    solution: TreeSolution, nodes: Sequence[Node], decisions: Sequence[Finding]
) -> Iterator[Finding]:
    needed = _needed(solution)
    if not nodes[0].is_solved:
        yield remarks.NO_ROOT.found(ONE)
    # Where the key's root happens to be whole, there are no marks for later work to lose.
    for node in nodes:
        if node.fault:
            yield node.fault if needed and node.parent else replace(node.fault, part="setup")
    for each in decisions:
        count = needed if each.part == "arithmetic" else needed // 2
        yield replace(each, part=each.part if needed else "setup", share=each.share / max(count, 1))


def _decimals(problem: LinearProgram, nodes: Sequence[Node]) -> Iterator[Finding]:
    for node in nodes:
        cells = {**node.result.values, problem.objective_name: node.result.objective}
        exact = dict(zip(problem.variables, node.own.point, strict=False))
        for name, x in {**exact, problem.objective_name: node.own.value}.items():
            if (cell := cells.get(name)) and cell.places and cell.value != x:
                yield remarks.DECIMALS_USED.found(
                    ONE, step=STEP, row=node.label, column=name, written=cell.text, expected=x
                )
                return


def _progress(
    solution: TreeSolution, own: StudentTree, true: StudentTree, decisions: Sequence[Finding]
) -> Iterator[Finding]:
    needed, done = _needed(solution), sum(node.is_solved for node in own.nodes[1:])
    proved = settles(true, ZERO if solution.status == "unbounded" else solution.objective)
    is_open = any(each.kind == "missing" or each.code.startswith("closed") for each in decisions)
    left = max(needed - done, int(is_open))
    if not proved and left:
        share = Fraction(left, done + left)
        # Choices that follow from a wrong value at a right point keep their marks.
        follows = is_open or (
            all(e.is_right for e in own.nodes) and any(e.fault for e in own.nodes)
        )
        yield remarks.WORK_AVOIDED.found(
            share, also=None if follows else "choices", done=done, left=left
        )
    if solution.tree.ray and is_open:
        yield remarks.ENDLESS_REGION.found()
    if needed and not any(node.is_right for node in own.nodes[1:]) and (done or not proved):
        yield NO_PROGRESS.found()


def _as_read(problem: LinearProgram, nodes: Sequence[Node]) -> ReadTable:
    def cells(node: Node) -> tuple[str, ...]:
        numbers = [*map(node.result.values.get, problem.variables), node.result.objective]
        return (
            node.parent.label if node.parent else "",
            bounds_text(problem, node.bounds[-1:]),
            *(cell.text if cell else "" for cell in numbers),
            node.result.ending or node.verdict,
        )

    columns = ("From", "Added", *problem.variables, problem.objective_name, "Outcome")
    labels = tuple(node.label for node in nodes)
    return ReadTable(STEP, "Your tree", "Node", columns, labels, tuple(map(cells, nodes)))
