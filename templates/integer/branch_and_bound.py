"""The question, key, model answer and answer sheet of branch and bound."""

from collections.abc import Iterator
from functools import partial

from solver.integer.branch_and_bound import Instructions, TreeSolution
from solver.integer.tree import Node, Tree
from solver.integer.whole import binary_rows, integer_places
from solver.linear.problem import LinearProgram, point_text
from templates.booklet import asking
from templates.document import Block, Heading
from templates.integer.node_words import bound_text, fate_text
from templates.integer.statement import answer_line, integer_programme, verdict
from templates.integer.tree_working import SEEKING, search_blocks
from templates.linear.answer_prompt import answer_prompt
from templates.linear.prose import EXACT_FRACTIONS, ask, say
from templates.sheet import Blank, Boxes, Entries, Grid, Hint, SheetItem, Ticks

ROWS_OFFERED = 16


def question(solution: TreeSolution, instructions: Instructions) -> tuple[Block, ...]:
    task = ask(
        "Solve by branch and bound, taking variables and nodes in any order.",
        "For each node give the bound that it adds, the solution of its relaxation, and whether it "
        "is branched or closed. You need not show how each relaxation is solved.",
        rules=[EXACT_FRACTIONS if instructions.fractions else ""],
    )
    return task, *integer_programme(solution.problem)


def worked(solution: TreeSolution, instructions: Instructions) -> tuple[Block, ...]:
    tree = solution.tree
    return (
        Heading("The relaxation", earns=("setup",)),
        say(*_plan(solution)),
        *search_blocks(tree, ("choices", "arithmetic")),
        Heading("Conclusion", earns=("conclusion",)),
        say(_finding(tree)),
        *verdict(solution, tree),
    )


def model_answer(solution: TreeSolution, instructions: Instructions) -> str:
    lines = [_typed(solution.tree, node) for node in solution.tree.nodes]
    return "\n".join([*lines, "", answer_line(solution)])


def answer_sheet(solution: TreeSolution, instructions: Instructions) -> tuple[SheetItem, ...]:
    problem = solution.problem
    headings = ("Node", "From", "Added", *problem.variables, problem.objective_name, "Outcome")
    offered = asking.in_steps(len(solution.tree.nodes), ROWS_OFFERED)
    rows = [(str(number), *[""] * (len(headings) - 1)) for number in range(offered)]
    hint = Hint(
        "Use one row for each node, with the relaxation as node 0. Under From, name the node that "
        f'it comes from, and under Added its new bound, such as "{_sample_bound(problem)}". Under '
        'Outcome, write "branch", "integer", "infeasible" or "closed by bound". Leave spare rows '
        "empty, or add more.",
        "Use one row for each node, with the relaxation as node 0. Under From, name the node that "
        "it comes from, and under Added give its new bound. Leave spare rows empty.",
    )
    grid = asking.with_boxes(Grid((headings, *rows)), partial(_node_boxes, problem))
    return hint, grid, *answer_prompt(problem)


def _node_boxes(problem: LinearProgram, row: int, column: int) -> Boxes:
    if row == 1 and column < 3:
        return ()
    if column == 2:
        relations = ("<=", ">=", "=") if binary_rows(problem) else ("<=", ">=")
        return asking.one(Blank(), " ", Ticks(relations), " ", Blank())
    if column == len(problem.variables) + 4:
        closed = Ticks(("infeasible", "closed by bound"), ("infeasible", "bound"))
        return asking.verdicts("branch", "integer"), ((closed,),)
    return asking.ONE_VALUE


def sheet_entries(solution: TreeSolution, instructions: Instructions) -> Entries:
    tree, problem = solution.tree, solution.problem
    rows = [("Node", "From", "Added", *problem.variables, problem.objective_name, "Outcome")]
    for node in tree.nodes:
        point = node.relaxed.point or ("",) * len(problem.variables)
        value = "unbounded" if tree.ray and not node.bounds else node.relaxed.value
        shown = value if node.relaxed.point and not (tree.ray and node.bounds) else ""
        origin = (node.parent, bound_text(tree.aim, node.bounds[-1])) if node.bounds else ("", "")
        cells = (node.number, *origin, *point, shown, fate_text(tree.fates[node.number]))
        rows.append(tuple(map(str, cells)))
    return Entries((("", tuple(rows)),), answer_line(solution))


def _sample_bound(problem: LinearProgram) -> str:
    j = integer_places(problem)[0]
    return f"{problem.variables[j]} {'= 0' if j in binary_rows(problem) else '<= 20'}"


def _plan(solution: TreeSolution) -> Iterator[str]:
    problem = solution.problem
    between = (
        ", so that a binary variable may lie anywhere from 0 to 1" if binary_rows(problem) else ""
    )
    yield f"Drop the requirement of whole values{between}."
    if solution.tree.ray:
        yield f"What is left is unbounded. {SEEKING}"
        return
    how = "graphically or " if len(problem.variables) == 2 else ""
    side = "an upper" if problem.sense == "max" else "a lower"
    yield f"Each node is then a linear programme, solved {how}by the simplex method."
    yield f"Its optimum is {side} bound on ${problem.objective_name}$ at the node's integer points."


def _finding(tree: Tree) -> str:
    if tree.best is None:
        return "Every node is closed, and none gave an integer solution."
    if tree.ray:
        return f"Node {tree.best.number} gives an integer point."
    return (
        f"Every node is closed, and the best integer solution is that of node {tree.best.number}."
    )


def _typed(tree: Tree, node: Node) -> str:
    problem, relaxed = tree.aim, node.relaxed
    origin = f" (from {node.parent}, {bound_text(problem, node.bounds[-1])})" if node.bounds else ""
    fate = fate_text(tree.fates[node.number])
    if not relaxed.point:
        return f"Node {node.number}{origin}: {fate}"
    result = point_text(problem, relaxed.point)
    if tree.ray:
        if not node.bounds:
            result = f"unbounded, {result}"
    else:
        result += f", {problem.objective_name} = {relaxed.value}"
    return f"Node {node.number}{origin}: {result}; {fate}"
