"""The marks for the slacks, the conditions and their solution."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from grader.catalogue import NO_PROGRESS
from grader.document.blocks import Line
from grader.duality.slackness import remarks
from grader.duality.slackness.conditions import Account, follow
from grader.duality.slackness.fitting import different_problem
from grader.duality.slackness.slacks import Shown, slack_findings
from grader.duality.slackness.values import Values, is_refuted, optimum_given, value_findings
from grader.duality.slackness.working import SlacknessWorking
from grader.records import Finding
from solver.algebra.equations import System, fixing
from solver.duality.complementary_slackness import Instructions, SlacknessSolution, Task
from solver.exact import ONE


def working_findings(
    solution: SlacknessSolution,
    instructions: Instructions,
    read: tuple[Shown, SlacknessWorking, Values],
    lines: Sequence[Line],
    said: tuple[bool, ...],
) -> Iterator[Finding]:
    shown, working, values = read
    slips, believed = slack_findings(shown, solution)
    yield from slips
    conditions = solution.conditions
    if conditions is None:
        if said != (False,):
            yield replace(remarks.NO_CONDITIONS.found(ONE), also="arithmetic")
        return
    account = Account(solution, conditions, believed, optimum_given(values, solution))
    account.findings += [each for each in slips if (*believed,) != conditions.zero]
    known = len(account.findings)
    follow(account, working)
    yield from account.findings[known:]
    if stranger := different_problem(account, working, shown, len(slips)):
        yield stranger
        return
    true = solution.partner.point or solution.solved.start
    is_solved = account.answer or (true and values.cells and values.agree_with(true))
    if is_solved and not account.findings and _says_which_are_tight(lines, solution.task):
        account.covered |= {*conditions.tight}
    zeros = (System(account.width).including([each.equation]) for each in working.equations)
    names_a_zero = any(z.implies(fixing(account.width, i)) for z in zeros for i in conditions.zero)
    if conditions.zero and not (shown.lines or account.zeros or names_a_zero):
        yield remarks.SLACKS_MISSING.found(ONE)
    yield from _missing(account, said == (False,))
    if is_solved and len(account.miscopied) > 1 and account.miscopied == account.covered:
        # The right values cannot have come from these equations.
        yield NO_PROGRESS.found()
    if account.covered or not conditions.tight:
        yield from value_findings(account, working, values, instructions.fractions)


def _says_which_are_tight(lines: Sequence[Line], task: Task) -> bool:
    """In words, of the other programme's rows: the worksheet prints those, so they need no copy."""
    for line in lines:
        signed = [e for e in line.relations if e.signs in ((">",), ("≠",), ("<",))]
        reason = any(each.subject in task.own.variables for each in signed)
        if line.says("tight") and (reason or line.speaks_of(task.other_side, "positive")):
            return True
    return False


def _missing(account: Account, rejects: bool) -> Iterator[Finding]:
    """Tight rows that were needed. A refutation may stop as soon as it is complete."""
    task, tight = account.solution.task, account.conditions.tight
    known = account.established()
    if account.covered and (not known.free or (rejects and is_refuted(account))):
        return
    if (
        rejects
        and not account.covered
        and not task.optimal
        and is_refuted(account)
        and account.zeros
    ):
        return
    needed = [j for j in tight if j not in account.covered and not known.implies(account.row(j))]
    for j in needed:
        found = remarks.CONDITION_MISSING.found(
            Fraction(1, len(tight)),
            owner=task.own.variables[j],
            value=task.point[j],
            side=task.other_side,
            expected=account.text(account.row(j)),
        )
        yield replace(found, also="arithmetic")
    if needed and not account.covered:
        yield NO_PROGRESS.found()
