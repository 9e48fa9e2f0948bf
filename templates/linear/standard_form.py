"""The question, key, model answer and answer sheet for standard and canonical form."""

from collections.abc import Iterator
from fractions import Fraction

from solver.linear.problem import Constraint
from solver.linear.standard_form import (
    Instructions,
    RewrittenRow,
    StandardFormSolution,
    Substitution,
)
from templates.document import Block, Bullets, Heading
from templates.linear.algebra import programme, sum_text
from templates.linear.prose import EXACT_FRACTIONS, ask, phrase, say
from templates.sheet import Hint, Prompt, SheetItem

_STANDARD = "every constraint is an equation with a right side of zero or more"
_CANONICAL = {
    "any": "every constraint has $<=$ in a maximum, or every one has $>=$ in a minimum",
    "max": "every constraint has $<=$",
    "min": "every constraint has $>=$",
}


def question(solution: StandardFormSolution, instructions: Instructions) -> tuple[Block, ...]:
    sense = instructions.objective
    rows = _STANDARD if instructions.form == "standard" else _CANONICAL[sense]
    task = ask(
        f"Write this programme in {instructions.form} form: {rows}, and every variable is "
        "non-negative.",
        rules=[
            f"The objective must be a {sense}imum." if sense != "any" else "",
            "Hand in the whole new programme, with its objective and signs. Do not solve it.",
            EXACT_FRACTIONS if instructions.fractions else "",
        ],
    )
    return task, programme(solution.problem)


def worked(solution: StandardFormSolution, instructions: Instructions) -> tuple[Block, ...]:
    blocks: list[Block] = []
    if replaced := [_replacing(each) for each in _substitutions(solution)]:
        blocks += [
            Heading("The variables", earns=("setup",)),
            Bullets(tuple(map(phrase, replaced))),
        ]
    if assumed := ", ".join(solution.problem.assumed):
        blocks.append(say(f"Where no sign is stated we assume ${assumed} >= 0$."))
    if rows := tuple(map(phrase, _rewriting(solution))):
        blocks += [Heading("The constraints", earns=("choices", "arithmetic")), Bullets(rows)]
    heading = Heading(f"The objective, and the {instructions.form} form", earns=("conclusion",))
    return (*blocks, heading, say(*_objective(solution, instructions)), programme(solution.form))


def model_answer(solution: StandardFormSolution, instructions: Instructions) -> str:
    lines = [f"Let {_substitute(each)}" for each in _substitutions(solution)]
    if lines:
        lines.append("")
    return "\n".join([*lines, str(solution.form)])


def answer_sheet(
    solution: StandardFormSolution, instructions: Instructions
) -> tuple[SheetItem, ...]:
    problem = solution.problem
    return (
        Hint("Say what any new variable stands for, and show any steps."),
        Prompt("Working:", len(problem.variables) + 2),
        Hint(
            'Write the objective, starting "maximize z =" or "minimize z =". Then write one '
            'constraint to a line. End with the signs, as in "u, v >= 0". Any names will do.'
        ),
        Prompt(f"{instructions.form.capitalize()} form:", 2 * len(problem.constraints) + 4),
    )


def _substitutions(solution: StandardFormSolution) -> list[Substitution]:
    return solution.steps_of(Substitution)


def _substitute(step: Substitution) -> str:
    return f"{step.variable} = {sum_text(None, map(Fraction, step.signs), step.names)}"


def _replacing(step: Substitution) -> str:
    reason = f"${step.variable}$ is free" if step.names[1:] else f"${step.variable} <= 0$"
    return f"Since {reason}, write ${_substitute(step)}$ with ${', '.join(step.names)} >= 0$."


def _rewriting(solution: StandardFormSolution) -> Iterator[str]:
    problem, form = solution.problem, solution.form
    steps = solution.steps_of(RewrittenRow)
    for step, row in zip(steps, form.constraints, strict=True):
        old = problem.constraints[step.constraint - 1]
        moves = " ".join(filter(None, _moves(step, old, row))) or "It is in the right form already."
        terms = sum_text(None, row.coefficients, form.variables)
        new = f"{terms} {row.relation} {row.rhs}"
        yield f"Constraint {step.constraint}. {moves} This gives ${new}$."


def _moves(step: RewrittenRow, old: Constraint, new: Constraint) -> Iterator[str]:
    turned = old.negated() if step.factor < 0 else old
    if old.relation == "=" and new.relation != "=":
        other = "<=" if new.relation == ">=" else ">="
        yield (
            f"Take its other half, with ${other}$, and multiply that by $-1$."
            if step.factor < 0
            else f"An equation is two inequalities. Take first the half with ${new.relation}$."
        )
    elif step.factor < 0:
        verb = "Its right side is negative, so multiply" if new.relation == "=" else "Multiply"
        sentence = f"{verb} both sides by $-1$"
        if old.relation != "=":
            sentence += f", which turns ${old.relation}$ into ${turned.relation}$"
        yield f"{sentence}."
    if step.added:
        how = "Add the slack" if turned.relation == "<=" else "Subtract the surplus"
        yield f"{how} variable ${step.added}$."
    elif new.relation == "=":
        yield "An equation needs no slack."


def _objective(solution: StandardFormSolution, instructions: Instructions) -> Iterator[str]:
    problem, form = solution.problem, solution.form
    if form.sense != problem.sense:
        z, new = problem.objective_name, form.objective_name
        yield f"To {problem.sense}imize ${z}$ is to {form.sense}imize ${new} = -{z}$."
        if instructions.objective == "any":
            turned = ", with every row turned round," if instructions.form == "canonical" else ""
            yield f"Keeping the minimum{turned} is equally right."
    if any(isinstance(step, RewrittenRow) and step.added for step in solution.steps):
        yield "The added variables cost nothing."
    yield f"The {instructions.form} form is:"
