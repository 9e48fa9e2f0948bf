"""The question, key, model answer and answer sheet for complementary slackness."""

from collections.abc import Iterator

from solver.duality.complementary_slackness import Instructions, SlacknessSolution
from solver.linear.problem import point_text
from templates.booklet import asking
from templates.document import Block, Heading, Task
from templates.duality.dual_routes import signed, table
from templates.duality.slackness_ending import broken, conclusion, solving, tight_equations
from templates.duality.sums import substituted
from templates.linear.algebra import programme
from templates.linear.prose import EXACT_FRACTIONS, listed, say
from templates.sheet import Hint, Prompt, SheetItem


def question(solution: SlacknessSolution, instructions: Instructions) -> tuple[Block, ...]:
    """The dual is printed, since its variables' names and signs are part of the question."""
    task = solution.task
    point = f"${point_text(task.own, task.point)}$"
    if task.tests:
        aim = (
            f"Use complementary slackness to decide whether {point} is optimal for the {task.side}."
        )
    else:
        aim = (
            f"The point {point} is optimal for the {task.side}. Use complementary slackness to "
            f"find an optimum of the {task.other_side}, and show that the two objectives agree."
        )
    slack = f"Write ${task.slack_names[0][:-1]}_i$ for the slack in {task.side} constraint $i$."
    rules = slack, EXACT_FRACTIONS if instructions.fractions else ""
    given = f"The {task.side} point is {point}."
    return (
        say("The primal programme"),
        programme(solution.problem),
        say("has the dual"),
        programme(solution.dual),
        Task(say(aim, *rules).text, kept=say(given, *rules).text),
    )


def worked(solution: SlacknessSolution, instructions: Instructions) -> tuple[Block, ...]:
    if solution.conditions is None:
        return *_slacks(solution), *conclusion(solution)
    return *_slacks(solution), *_conditions(solution), *solving(solution), *conclusion(solution)


def model_answer(solution: SlacknessSolution, instructions: Instructions) -> str:
    task, conditions = solution.task, solution.conditions
    slacks = map("{} = {}".format, task.slack_names, solution.slacks.slacks)
    lines = [f"Slacks: {', '.join(slacks)}"]
    if conditions is not None:
        lines += ["Conditions:", *(f"{task.other.variables[i]} = 0" for i in conditions.zero)]
        lines += tight_equations(solution, whole=True)
        found = solution.partner.point or (None if solution.solved.free else solution.solved.start)
        lines += [f"Solving: {point_text(task.other, found)}"] if found else []
    if solution.partner.point is None:
        return "\n".join([*lines, "Answer: not optimal\n"])
    value = f"{task.other.objective_name} = {solution.objective}"
    answer = f"Answer: optimal, {point_text(task.other, solution.partner.point)}, {value}\n"
    return "\n".join([*lines, answer])


def answer_sheet(solution: SlacknessSolution, instructions: Instructions) -> tuple[SheetItem, ...]:
    task = solution.task
    names, room = task.other.variables, len(task.point) + len(task.other.variables)
    slacks = ", ".join(f"{name} = ..." for name in task.slack_names)
    values = ", ".join(f"{name} = ..." for name in (*names, task.other.objective_name))
    equations = f"The equations that {', '.join(names)} must satisfy"
    endings = ("optimal", "not optimal") if task.tests else ()
    return (
        Hint(f'The slack of each constraint at the given point: "{slacks}".'),
        Prompt("Slacks:", 2, boxes=(asking.named(task.slack_names),)),
        Hint(f"{equations}, one to a line.", f"{equations}. Leave spare lines empty."),
        Prompt("Conditions:", room, boxes=asking.equation(names) * room),
        Hint("Solve them, and give the value of each variable that you find."),
        Prompt("Solving:", room, boxes=(asking.named(names),)),
        Hint('Write "optimal" or "not optimal".' if task.tests else f'Write "{values}".'),
        asking.answer((*names, task.other.objective_name), endings),
    )


def _slacks(solution: SlacknessSolution) -> Iterator[Block]:
    task, slacks = solution.task, solution.slacks
    feasible = not slacks.breaches
    yield Heading(
        f"The point in the {task.side} constraints",
        earns=("setup",) if feasible else ("setup", "choices", "arithmetic"),
    )
    if solution.problem.assumed:
        yield say(f"With no sign stated, we assume ${', '.join(solution.problem.assumed)} >= 0$.")
    rows = []
    for i, row in enumerate(task.own.constraints):
        state = "tight" if not slacks.slacks[i] else "slack" if slacks.slacks[i] > 0 else "broken"
        left = f"${substituted(row.coefficients, task.point)} = {slacks.left_sides[i]}$"
        slack = f"${task.slack_names[i]} = {slacks.slacks[i]}$"
        rows.append((str(i + 1), left, f"${row.relation} {row.rhs}$", slack, state))
    yield table(("Constraint", "Left side", "Must be", "Slack", ""), rows, "crlll")
    if feasible:
        yield say("Every constraint and every sign holds, so the point is feasible.")
    else:
        yield say(f"The point breaks {listed(broken(task.own, task.point))}.")


def _conditions(solution: SlacknessSolution) -> Iterator[Block]:
    task, conditions = solution.task, solution.conditions
    assert conditions is not None
    yield Heading("The conditions", earns=("choices",))
    yield say(
        "Two feasible points are both optimal exactly when each constraint with slack has a zero "
        "variable in the other programme, and each variable that is not zero has a tight "
        "constraint there."
    )
    rows = [
        (
            f"${task.slack_names[i]} = {solution.slacks.slacks[i]} > 0$",
            f"${task.other.variables[i]} = 0$",
        )
        for i in conditions.zero
    ]
    for j, equation in zip(conditions.tight, tight_equations(solution, whole=True), strict=True):
        name, x = task.own.variables[j], task.point[j]
        rows.append((f"${name} = {x} != 0$" if x else signed(name, "free"), f"${equation}$"))
    yield table(("Since", "we need"), rows) if rows else say("Here that demands nothing.")
