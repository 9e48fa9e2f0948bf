"""Whether the slacks and equations that a student starts from are for this problem at all."""

from collections.abc import Iterator

from grader.catalogue import DIFFERENT_PROBLEM
from grader.duality.slackness.conditions import Account, stated_conditions
from grader.duality.slackness.slacks import Shown
from grader.duality.slackness.working import SlacknessWorking
from grader.records import Finding
from solver.algebra.equations import Equation, System


def different_problem(
    account: Account, working: SlacknessWorking, shown: Shown, wrong_slacks: int
) -> Finding | None:
    """Over a third of the numbers differ, and more of them than one wrong equation explains."""
    misfits = [_misfit(account, each) for each in _fresh(account, working)]
    if account.answer or not any(misfits):
        return None
    differing = wrong_slacks + sum(misfits)
    total = len({*shown.slacks, *shown.sides}) + len(misfits) * (account.width + 1)
    if differing > (2 if all(misfits) else 3) and differing * 3 > total:
        return DIFFERENT_PROBLEM.found(differing=differing, total=total)
    return None


def _fresh(account: Account, working: SlacknessWorking) -> Iterator[Equation]:
    """The equations that do not follow from those above them."""
    own = System(account.width)
    for each in stated_conditions(working):
        if each.fixes is None and own.consistent and not own.implies(each.equation):
            yield each.equation
        own = own.including([each.equation])


def _misfit(account: Account, equation: Equation) -> int:
    """How many numbers differ from the nearest row. A row of the wrong programme has a name."""
    task, zeros = account.solution.task, {*account.conditions.zero, *account.zeros}
    if any(equation[:-1] == row.coefficients for row in task.own.constraints):
        return 0
    places = [k for k, a in enumerate(equation) if a or k not in zeros]
    rows = [account.row(j) for j in range(len(task.point))]
    lead = next(k for k, a in enumerate(equation) if a)
    if any(
        row[lead] and all(equation[k] * row[lead] == row[k] * equation[lead] for k in places)
        for row in rows
    ):
        return 0
    return min(
        sum(equation[k] != row[k] * sign for k in places) for row in rows for sign in (1, -1)
    )
