"""Whether each node is rightly branched or closed, going by the student's own results."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

from grader.catalogue import Remark
from grader.integer import remarks
from grader.integer.trees.bounds import bounds_text
from grader.integer.trees.solving import STEP, Node
from grader.records import Finding
from solver.algebra.matrices import dot
from solver.exact import ONE
from solver.integer.relaxation import Relaxed
from solver.integer.tree import can_beat, halves
from solver.integer.whole import direction, fractional_places
from solver.linear.problem import LinearProgram, linear_text


@dataclass(frozen=True)
class StudentTree:
    """`witnessed` says that the answer itself gives an integer point of an unbounded problem."""

    problem: LinearProgram
    nodes: Sequence[Node]
    witnessed: bool = False

    @cached_property
    def candidates(self) -> list[Node]:
        """The nodes that the student holds to be integer solutions, the best first."""
        held = [
            node
            for node in self.nodes
            if node.own.point and node.is_solved
            if self.is_whole(node.own) or (node.verdict == "integer" and not node.children)
        ]
        held = [e for e in held if self.is_whole(e.own)] or held
        return sorted(held, key=lambda node: -direction(self.problem) * node.own.value)

    def is_whole(self, result: Relaxed) -> bool:
        return bool(result.point) and not fractional_places(self.problem, result.point)

    def is_ruled_out(self, node: Node) -> bool:
        values = [
            v.value
            for each in self.candidates[:3]
            if each is not node
            for v in each.views()
            if v.point
        ]
        return self.witnessed or any(
            view.status == "infeasible"
            or (
                view.status == "optimal"
                and not all(can_beat(self.problem, view.value, v) for v in values)
            )
            for view in node.views()
        )

    def best_text(self) -> str:
        return f"{self.problem.objective_name} = {self.candidates[0].own.value}"


def decision_findings(tree: StudentTree) -> Iterator[Finding]:
    """Each share is of one branching's marks."""
    waiting = [tree.nodes[0]]
    while waiting:
        node = waiting.pop(0)
        waiting += _dichotomy(node) or node.children
        if node.children:
            yield from _branching(tree, node)
        elif node.is_solved:
            yield from _closing(tree, node)
        elif node.parent and not tree.is_ruled_out(node.parent):
            yield _at(remarks.NODE_UNSOLVED, node)


def settles(tree: StudentTree, optimum: Fraction | None) -> bool:
    """Whether the same tree with the true results would prove the answer."""
    problem, waiting = tree.problem, [tree.nodes[0]]
    while waiting:
        node = waiting.pop()
        true = node.true
        spent = true.status == "infeasible" or (
            optimum is not None and not can_beat(problem, true.value, optimum)
        )
        if not (node.is_solved or node.children) or not (spent or _dichotomy(node)):
            return False
        waiting += [] if spent else _dichotomy(node)
    return (
        optimum is None
        or tree.witnessed
        or any(
            node.true.value == optimum and any(map(tree.is_whole, node.views()))
            for node in tree.nodes
        )
    )


def _dichotomy(node: Node) -> list[Node]:
    """Two children that leave out no whole number, if there are such. Others are by the way."""
    by_bound = {child.bounds[-1]: child for child in node.children}
    pairs = [
        [child, other]
        for low, child in by_bound.items()
        if low.relation == "<="
        and (other := by_bound.get(replace(low, relation=">=", rhs=low.rhs + 1)))
    ]
    return max(pairs, key=lambda pair: sum(e.is_solved + len(e.children) for e in pair), default=[])


def _at(remark: Remark, node: Node, column: str | None = None, **facts: Any) -> Finding:
    return remark.found(ONE, step=STEP, row=node.label, column=column, **facts)


def _branching(tree: StudentTree, node: Node) -> Iterator[Finding]:
    problem = tree.problem
    bounds = [child.bounds[-1] for child in _dichotomy(node) or node.children]
    form = bounds[0].coefficients
    bounds = [each for each in bounds if each.coefficients == form]
    name = linear_text(form, problem.variables)
    if any(
        a and each not in problem.integer for each, a in zip(problem.variables, form, strict=True)
    ):
        yield _at(remarks.BRANCH_CONTINUOUS, node, name)
        return
    values = [dot(form, view.point) for view in node.views() if view.point]
    if not node.result.values:
        # With no point written, the student's own may be another optimum than ours.
        values.append(bounds[0].rhs + (ONE if bounds[0].relation == "<=" else -ONE) / 2)
    pairs = [halves(form, value) for value in values if value % 1]
    fitting = next((pair for pair in pairs if set(bounds) <= set(pair)), None)
    if not pairs:
        yield _at(remarks.BRANCH_WHOLE, node, name)
    elif fitting is None:
        value = next(value for value in values if value % 1)
        written, expected = (bounds_text(problem, tuple(each)) for each in (bounds, pairs[0]))
        yield _at(
            remarks.BRANCH_BOUNDS, node, name, written=written, expected=expected, value=value
        )
    elif (absent := set(fitting) - set(bounds)) and not tree.is_ruled_out(node):
        yield _at(remarks.BRANCH_MISSING, node, expected=bounds_text(problem, tuple(absent)))
    elif _was_spent(tree, node):
        yield remarks.NEEDLESS_BRANCH.found(step=STEP, row=node.label, best=tree.best_text())


def _was_spent(tree: StudentTree, node: Node) -> bool:
    """Whether the best integer solution, as good as this node's bound, came before its children."""
    if not tree.candidates or not any(tree.problem.costs):
        return False
    best = tree.candidates[0]
    ahead = direction(tree.problem) * (node.own.value - best.own.value)
    return ahead <= 0 and tree.nodes.index(best) < tree.nodes.index(node.children[0])


def _closing(tree: StudentTree, node: Node) -> Iterator[Finding]:
    problem, own = tree.problem, node.own
    if any(map(tree.is_whole, node.views())) or tree.is_ruled_out(node):
        return
    if node.verdict == "integer" and own.point:
        j = fractional_places(problem, own.point)[0]
        yield _at(remarks.CLOSED_FRACTIONAL, node, problem.variables[j], written=str(own.point[j]))
    elif node.verdict != "closed":
        yield _at(remarks.NODE_LEFT_OPEN, node)
    elif tree.candidates:
        name = problem.objective_name
        yield _at(remarks.CLOSED_PROMISING, node, name, bound=own.value, best=tree.best_text())
    else:
        yield _at(remarks.CLOSED_WITHOUT_INCUMBENT, node)
