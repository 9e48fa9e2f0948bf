"""A student's own branch-and-bound tree, grown until every node is closed."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

from grader.integer.branch_and_bound import TreeMarking
from grader.integer.trees import solving
from grader.records import Marking
from pivotmark.onward.sheets import Place, Sheet, Way, way_of
from pivotmark.question import Question
from solver.integer.branch_and_bound import TreeSolution
from solver.integer.relaxation import Bounds, Relaxations
from solver.integer.tree import Node, Search, Tree, finish
from solver.integer.whole import fractional_places, unit

MOST_BRANCHINGS, MOST_FURTHER_NODES = 12, 60


def ways(question: Question, marking: Marking, sheet: Sheet, pivot: Place | None) -> Iterator[Way]:
    if isinstance(marking, TreeMarking) and pivot is None:
        yield from (way_of(question, each, 1) for each in solutions(question, marking))


def solutions(question: Question, marking: TreeMarking) -> Iterator[TreeSolution]:
    """Each has the student's nodes first, numbered in their order."""
    key = question.solution
    assert isinstance(key, TreeSolution)
    if key.tree.ray:
        return
    for tree in islice(_trees(marking), MOST_BRANCHINGS):
        solution = replace(key, steps=tree.steps, tree=tree)
        if tree.best is None:
            yield replace(solution, status="infeasible")
            continue
        best = tree.best.relaxed
        values = dict(zip(key.problem.variables, best.point, strict=True))
        other = key.point if key.other == best.point else key.other
        yield replace(solution, status="optimal", objective=best.value, values=values, other=other)


def _trees(marking: TreeMarking) -> Iterator[Tree]:
    """The solver's own way on, and then one for each open node and each fractional variable."""
    relaxations, problem = marking.relaxations, marking.relaxations.problem
    begun = _replayed(marking.nodes, relaxations)
    if begun is None:
        return
    limit = begun.count + MOST_FURTHER_NODES
    searches = [replace(begun, steps=list(begun.steps))]
    for node in begun.open:
        for j in fractional_places(problem, node.relaxed.point):
            searches.append(search := replace(begun, steps=list(begun.steps)))
            _add(search, relaxations, node.number, search.branch(node, unit(problem, j)))
    yield from filter(None, (finish(each, relaxations, limit) for each in searches))


def _replayed(nodes: Sequence[solving.Node], relaxations: Relaxations) -> Search | None:
    """With the other child of any node that has only one. None if the nodes make no tree."""
    search, lacking = Search(relaxations.problem), dict[int, list[Bounds]]()
    made: dict[solving.Node, Node] = {}
    for node in nodes:
        parent = made.get(node.parent) if node.parent else None
        if node.parent and (parent is None or not parent.relaxed.point):
            return None
        if parent and parent.number not in lacking:
            lacking[parent.number] = search.branch(parent, node.bounds[-1].coefficients)
        if parent:
            side = node.bounds[-1].relation
            lacking[parent.number] = [e for e in lacking[parent.number] if e[-1].relation != side]
        own = node.own if node.is_solved and node.own.point else node.true
        at = len(search.steps)
        search.add(parent.number if parent else None, [(node.bounds, own)])
        made[node] = Tree(search.problem, tuple(search.steps[at:]), None).nodes[0]
    for number, children in lacking.items():
        _add(search, relaxations, number, children)
    return search


def _add(search: Search, relaxations: Relaxations, parent: int, children: list[Bounds]) -> None:
    search.add(parent, [(bounds, relaxations.under(bounds)) for bounds in children])
