"""The search in words: each branching, each subproblem's solution, and each closing."""

from collections.abc import Iterator
from dataclasses import replace

from grader.scheme import Part
from solver.algebra.matrices import dot
from solver.integer.relaxation import relax, restricted, tightest
from solver.integer.tree import Branching, Closing, Node, Tree, halves
from solver.integer.whole import best_within, fractional_places, objective_step, unit
from solver.linear.problem import LinearProgram, linear_text, point_text
from templates.document import Block, Heading, Paragraph
from templates.inline import Strong
from templates.integer.node_words import bound_text
from templates.integer.tree_figure import tree_figures
from templates.linear.prose import listed, number_of, phrase, say

SEEKING = (
    "So the problem is unbounded if it has any integer point, and infeasible if it has none. We "
    "set the objective aside, and branch from a feasible corner to look for one."
)


def search_blocks(tree: Tree, earns: tuple[Part, ...]) -> Iterator[Block]:
    """From the root's solution to the drawn tree. `earns` is what each branching earns."""
    for step, following in zip(tree.steps, (*tree.steps[1:], None), strict=True):
        if isinstance(step, Branching):
            yield Heading(f"Branching from node {step.node}", earns=earns)
            yield say(_why_this_node(tree, step), _why_this_branch(tree, step))
        elif isinstance(step, Node):
            at_once = isinstance(following, Closing) and following.node == step.number
            fate = _closed(tree, following) if at_once and isinstance(following, Closing) else ""
            yield _node_paragraph(tree, step, fate)
        elif step.reason in ("bound", "rounded") and not _told_with_node(tree, step):
            yield say(_closed(tree, step))
    if len(tree.nodes) > 1:
        yield Heading("The tree")
        for start, figure in tree_figures(tree):
            if start:
                yield say(f"The tree continues from node {start}:")
            yield figure


def _told_with_node(tree: Tree, closing: Closing) -> bool:
    return tree.steps[tree.steps.index(closing) - 1] is tree.nodes[closing.node]


def _node_paragraph(tree: Tree, node: Node, fate: str) -> Paragraph:
    problem = tree.aim
    bounds = ", ".join(bound_text(problem, each) for each in tightest(node.bounds))
    told = _solution(problem, node) if node.relaxed.point else _why_empty(problem, node)
    words = f". {told} {fate}".rstrip()
    if bounds:
        words = f" (${bounds}$){words}"
    return Paragraph((Strong(f"Node {node.number}"), *phrase(words)))


def _solution(problem: LinearProgram, node: Node) -> str:
    point, names = node.relaxed.point, problem.variables
    if not any(problem.costs):
        return f"A feasible corner is ${point_text(problem, point)}$."
    rows = (*problem.constraints, *tightest(node.bounds))
    tight = [
        f"{linear_text(row.coefficients, names)} = {row.rhs}"
        for row in rows
        if dot(row.coefficients, point) == row.rhs
    ]
    tight += [f"{name} = 0" for name, x in zip(names, point, strict=True) if not x]
    value = f"{problem.objective_name} = {node.relaxed.value}"
    where = f" lies where {listed(dict.fromkeys(tight))}. It" if tight else ""
    return f"The optimum{where} is ${point_text(problem, point)}$, with ${value}$."


def _why_empty(problem: LinearProgram, node: Node) -> str:
    if not node.bounds:
        return "No point satisfies the constraints, even with fractions allowed."
    *earlier, bound = node.bounds
    low = bound.relation == "<="
    reach = replace(problem, sense="min" if low else "max", costs=bound.coefficients)
    furthest = dot(bound.coefficients, relax(restricted(reach, tightest(earlier))).point)
    form = linear_text(bound.coefficients, problem.variables)
    return f"In node {node.parent}, ${form}$ is never {'below' if low else 'above'} ${furthest}$."


def _why_this_node(tree: Tree, step: Branching) -> str:
    if not step.rivals or not any(tree.aim.costs):
        return ""
    others = f"node{number_of(len(step.rivals), '', 's')} {listed(step.rivals, mark='')}"
    which = others if len(step.rivals) < 6 else "the other open nodes"
    return f"We take node {step.node} before {which}, since no open node has a better bound."


def _why_this_branch(tree: Tree, step: Branching) -> str:
    problem = tree.aim
    places = fractional_places(problem, tree.nodes[step.node].relaxed.point)
    low, high = (bound_text(problem, each) for each in halves(step.form, step.value))
    either = f"Every integer point has ${low}$ or ${high}$."
    if step.form not in [unit(problem, j) for j in places]:
        return (
            "The region has no end, and bounds on single variables could go on for ever. But "
            f"${step.on}$ must be whole too, and here it is ${step.value}$. {either}"
        )
    if len(places) == 1:
        return f"Only ${step.on} = {step.value}$ is not whole when it should be. {either}"
    names = listed(problem.variables[j] for j in places)
    return f"Any of {names} may be branched on. We take ${step.on} = {step.value}$. {either}"


def _closed(tree: Tree, closing: Closing) -> str:
    problem, number = tree.aim, closing.node
    if closing.incumbent is None or closing.reason == "infeasible":
        return "So the node is infeasible, and is closed."
    best, own = (tree.nodes[each].relaxed.value for each in (closing.incumbent, number))
    if closing.reason == "integer":
        rank = (
            "the best so far"
            if closing.incumbent == number
            else f"no better than node {closing.incumbent}'s"
        )
        return f"This is an integer solution, {rank}, so the node is closed."
    if not any(problem.costs):
        return f"One integer point is enough, so node {number} is closed."
    beaten = f"cannot beat the ${best}$ of node {closing.incumbent}, so it is closed."
    if closing.reason == "bound":
        return f"Node {number}, with its bound of ${own}$, {beaten}"
    return (
        f"At integer points ${problem.objective_name}$ moves in steps of "
        f"${objective_step(problem)}$, "
        f"so node {number} offers ${best_within(problem, own)}$ at best. It {beaten}"
    )
