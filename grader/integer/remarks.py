"""Every finding that is particular to trees, with its stable code and its wording."""

from dataclasses import replace

from grader.catalogue import DIFFERENT_PROBLEM, Remark, concluding

_NODE = "Node {row}: "


def _node_slip(code: str, text: str, of_method: bool = False) -> Remark:
    return Remark(code, "slip", "arithmetic", _NODE + text, of_method=of_method)


def _node_choice(code: str, text: str) -> Remark:
    return Remark(code, "choice", "choices", _NODE + text)


# Solving a node
NODE_VALUE = _node_slip(
    "node-value", "you give {column} = {written}, but under {bounds} the optimum is {optimum}.{why}"
)
BREAKS = " Your point breaks {row}."
NODE_OBJECTIVE = _node_slip("node-objective", "you give {column} = {written}, but {calculation}.")
BOUNDS_FORGOTTEN = _node_slip(
    "bounds-forgotten",
    "your solution ignores {lost}. A node keeps every bound above it in the tree, and under "
    "{bounds} the result is {optimum}.",
    of_method=True,
)
NOT_RESOLVED = _node_slip(
    "not-resolved",
    "you moved one variable to its new bound and kept the others as they were. The subproblem must "
    "be solved afresh: under {bounds} the result is {optimum}.",
    of_method=True,
)
NODE_STATUS = _node_slip(
    "node-status", "you call this subproblem {written}, but under {bounds} the result is {optimum}."
)
NODE_INFEASIBLE = _node_slip(
    "node-infeasible", "you give a solution, but under {bounds} there is no feasible point.{why}"
)
DECIMALS_USED = _node_slip(
    "decimals-used",
    "you wrote {written} for {expected}. This question asks for exact fractions. This "
    "is charged once, however many values are rounded.",
)
MISCOPIED = Remark(
    "miscopied",
    "slip",
    "setup",
    "Your nodes fit a problem with {written} where the question has {expected}. They are marked "
    "against what you copied, and lose nothing more.",
)
NODE_UNSOLVED = Remark(
    "node-unsolved", "missing", "arithmetic", _NODE + "there is no solution for this subproblem."
)
NO_ROOT = Remark("no-root", "missing", "setup", "The relaxation's solution is not shown.")
NO_NODES = Remark("no-nodes", "missing", "arithmetic", "No branching is shown.")
OTHER_NODES = replace(
    DIFFERENT_PROBLEM,
    text="This tree seems to be for a different problem: {differing} of its {total} nodes, the "
    "first among them, do not fit your question. A tutor will look at it.",
)

# Branching
BRANCH_CONTINUOUS = _node_choice(
    "branch-continuous",
    "you branch on {column}, which need not be whole, so the branches lose feasible points.",
)
BRANCH_WHOLE = _node_choice(
    "branch-whole",
    "you branch on {column}, which is whole here already, so one branch keeps the same solution.",
)
BRANCH_BOUNDS = _node_choice(
    "branch-bounds",
    "you branch into {written}, but {column} = {value} needs {expected}. The two branches must "
    "shut out the fraction and keep every whole number.",
)
BRANCH_MISSING = Remark(
    "branch-missing",
    "missing",
    "choices",
    _NODE + "the branch {expected} is never explored, and it might hold a better point.",
    of_method=True,
)
NEEDLESS_BRANCH = Remark(
    "needless-branch",
    "note",
    None,
    _NODE + "this could have been closed, as it cannot beat the integer solution with {best} that "
    "you had found. Branching on it loses nothing.",
)

# Closing
CLOSED_FRACTIONAL = _node_choice(
    "closed-fractional", "you take this as an integer solution, but {column} = {written}."
)
CLOSED_PROMISING = _node_choice(
    "closed-promising",
    "you close this node, but its bound {bound} is better than your best integer solution, {best}. "
    "It may hold a better one, so it must be branched.",
)
CLOSED_WITHOUT_INCUMBENT = _node_choice(
    "closed-without-incumbent",
    "you close this node by its bound, but have no integer solution to compare it with. A "
    "fractional solution at another node closes nothing.",
)
NODE_LEFT_OPEN = Remark(
    "node-left-open",
    "missing",
    "choices",
    _NODE + "this is fractional, and no integer solution of yours rules it out, so it must be "
    "branched. The search ends only when every node is closed.",
    of_method=True,
)
WORK_AVOIDED = Remark(
    "work-avoided",
    "missing",
    "arithmetic",
    "Your tree does not settle the problem: it has {done} subproblems, and needs about {left} "
    "more. Those that you did not solve earn nothing.",
)
ENDLESS_REGION = Remark(
    "endless-region",
    "note",
    None,
    "The relaxation is unbounded, so the answer may rest on an argument in words. A tutor will "
    "look at it.",
    review=True,
)

# The conclusion
ROUNDED_ANSWER = Remark(
    "rounded-answer",
    "conclusion",
    "conclusion",
    "Your answer is the relaxation's optimum, rounded. Rounding need not give the best integer "
    "point, or even a feasible one: the answer is {expected}.",
    of_method=True,
)
FRACTIONAL_ANSWER = Remark(
    "fractional-answer",
    "conclusion",
    "conclusion",
    "Your answer has {column} = {written}, but {column} must be whole.",
    of_method=True,
)
NOT_THE_BEST = Remark(
    "not-the-best",
    "conclusion",
    "conclusion",
    "Your answer is the solution at node {row}, but node {better} has a better integer solution, "
    "with {best}.",
)
WANTED = '"Answer: optimal, x1 = ..., z = ...", "Answer: unbounded" or "Answer: infeasible"'
HEDGED = concluding("two-conclusions", "The conclusion says both {written}.")
WRONG_ENDING = concluding(
    "wrong-ending", "You say that the problem is {written}, but the answer is {correct}."
)
WRONG_POINT = concluding("value-misread", "You give {written}, but the answer is {expected}.")
VALUE_MISREAD = Remark(
    "value-misread", "slip", "conclusion", "You give {column} = {written}, but {shown} {expected}."
)
Z_SIGN_NOT_RESTORED = Remark(
    "z-sign-not-restored",
    "slip",
    "conclusion",
    "You give the objective as {written}, but that is its negative: {column} = {expected}.",
)
VALUE_MISSING = Remark(
    "value-missing", "missing", "conclusion", "The answer does not give {names}."
)
