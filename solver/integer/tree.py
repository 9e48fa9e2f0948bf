"""Growing a branch-and-bound tree: the best bound first, and the largest fraction."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal

from solver.algebra.matrices import dot
from solver.integer.lattice import bounded_forms
from solver.integer.relaxation import Bounds, Relaxations, Relaxed, without_objective
from solver.integer.whole import best_within, direction, fractional_places, integer_places, unit
from solver.linear.problem import Constraint, LinearProgram, linear_text
from solver.linear.steps import Point
from solver.records import Step, plain

# A search of an endless region gets this far on single variables before other forms are tried.
PLAIN_NODES = 41

# rounded: the bound beats the incumbent, but by too little for an integer point to do so.
Reason = Literal["infeasible", "integer", "bound", "rounded"]


@dataclass(frozen=True)
class Node(Step):
    """The last of the `bounds` is the one that its parent does not have."""

    type = "node"
    number: int
    parent: int | None
    bounds: Bounds
    relaxed: Relaxed
    variables: tuple[str, ...]

    def to_plain(self) -> dict[str, Any]:
        relaxed = self.relaxed
        return {
            "type": self.type,
            "number": self.number,
            "parent": self.parent,
            "bounds": [bound.text(self.variables) for bound in self.bounds],
            "status": relaxed.status,
            "values": plain(dict(zip(self.variables, relaxed.point, strict=False))),
            "objective": str(relaxed.value) if relaxed.status == "optimal" else None,
        }


@dataclass(frozen=True)
class Branching(Step):
    """`on` is nearly always one variable. `rivals` are the other nodes that were open."""

    type = "branch"
    node: int
    on: str
    value: Fraction
    rivals: tuple[int, ...]
    form: Point = field(repr=False)


@dataclass(frozen=True)
class Closing(Step):
    """`incumbent` is the best integer node at that time, which may be this one."""

    type = "close"
    node: int
    reason: Reason
    incumbent: int | None


@dataclass(frozen=True)
class Tree:
    """`aim` is what the nodes solve: the problem, less its objective if that is unbounded."""

    aim: LinearProgram
    steps: tuple[Node | Branching | Closing, ...]
    best: Node | None

    @cached_property
    def nodes(self) -> tuple[Node, ...]:
        return tuple(step for step in self.steps if isinstance(step, Node))

    @cached_property
    def fates(self) -> dict[int, Branching | Closing]:
        return {step.node: step for step in self.steps if not isinstance(step, Node)}

    @property
    def ray(self) -> Point:
        """Empty unless the relaxation is unbounded."""
        return self.nodes[0].relaxed.ray


def halves(form: Point, value: Fraction) -> tuple[Constraint, Constraint]:
    """The two bounds that shut out a fractional value and no whole one."""
    below = value - value % 1
    return Constraint(form, "<=", below), Constraint(form, ">=", below + 1)


def can_beat(problem: LinearProgram, bound: Fraction, incumbent: Fraction) -> bool:
    return direction(problem) * (best_within(problem, bound) - incumbent) > 0


def search(problem: LinearProgram, limit: int) -> Tree | None:
    """A finished tree, or None if it would pass `limit` nodes."""
    relaxations = Relaxations(problem)
    root = relaxations.root
    if root.status == "unbounded":
        relaxations = Relaxations(without_objective(problem))
    if tree := grow(relaxations, min(limit, PLAIN_NODES), root):
        return tree
    return grow(relaxations, limit, root, bounded_forms(relaxations.problem))


def grow(
    relaxations: Relaxations, limit: int, root: Relaxed, first: Sequence[Sequence[Point]] = ()
) -> Tree | None:
    """Forms in the groups of `first` are branched on before the variables are."""
    begun = Search(relaxations.problem)
    begun.add(None, [((), root)])
    return finish(begun, relaxations, limit, first)


def finish(
    search: "Search", relaxations: Relaxations, limit: int, first: Sequence[Sequence[Point]] = ()
) -> Tree | None:
    """A search that is under way, such as a student's, taken to its end."""
    problem = relaxations.problem
    groups = [*first, [unit(problem, j) for j in integer_places(problem)]]
    while search.open:
        if search.count + 2 > limit:
            return None
        node = search.best_open()
        children = search.branch(node, next(_fractional_forms(groups, node.relaxed.point)))
        search.add(node.number, [(bounds, relaxations.under(bounds)) for bounds in children])
    return Tree(problem, tuple(search.steps), search.best)


def _fractional_forms(groups: Sequence[Sequence[Point]], point: Point) -> Iterator[Point]:
    for group in groups:
        fractional = [form for form in group if dot(form, point) % 1]
        yield from sorted(fractional, key=lambda form: -(dot(form, point) % 1))


@dataclass
class Search:
    """A tree as it grows. `best` is the incumbent."""

    problem: LinearProgram
    steps: list[Node | Branching | Closing] = field(default_factory=list)
    open: list[Node] = field(default_factory=list)
    best: Node | None = None
    count: int = 0

    def best_open(self) -> Node:
        """Of equal bounds the oldest is taken, so that no node waits for ever."""
        return max(self.open, key=self._merit)

    def branch(self, node: Node, form: Point) -> list[Bounds]:
        """The bounds of its two children, which are still to be added."""
        self.open = [each for each in self.open if each is not node]
        value, rivals = dot(form, node.relaxed.point), tuple(each.number for each in self.open)
        name = linear_text(form, self.problem.variables)
        self.steps.append(Branching(node.number, name, value, rivals, form))
        return [(*node.bounds, half) for half in halves(form, value)]

    def add(self, parent: int | None, solved: Sequence[tuple[Bounds, Relaxed]]) -> None:
        earlier, fresh = self.best, []
        for bounds, relaxed in solved:
            node = Node(self.count, parent, bounds, relaxed, self.problem.variables)
            self.count += 1
            self.steps.append(node)
            if relaxed.status == "infeasible":
                self._close(node, "infeasible")
            elif fractional_places(self.problem, relaxed.point):
                fresh.append(node)
            else:
                if self.best is None or self._merit(node) > self._merit(self.best):
                    self.best = node
                self._close(node, "integer")
        if self.best is not earlier:
            fresh, self.open = [*self.open, *fresh], []
        for node in fresh:
            self._keep_if_promising(node)

    def _keep_if_promising(self, node: Node) -> None:
        best = self.best
        if best is None or can_beat(self.problem, node.relaxed.value, best.relaxed.value):
            self.open.append(node)
        else:
            self._close(node, "rounded" if self._merit(node) > self._merit(best) else "bound")

    def _close(self, node: Node, reason: Reason) -> None:
        self.steps.append(Closing(node.number, reason, self.best.number if self.best else None))

    def _merit(self, node: Node) -> Fraction:
        return direction(self.problem) * node.relaxed.value
