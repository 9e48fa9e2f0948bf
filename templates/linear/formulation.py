"""The question, key, model answer and answer sheet for formulating a story."""

import re
from collections.abc import Iterator
from dataclasses import replace

from solver.linear.formulation import FormulationSolution, Instructions
from solver.linear.problem import LinearProgram
from solver.linear.story import Sentence, decimal_text, terms_text
from templates.document import Block, Equations, Heading, paragraph
from templates.linear.algebra import programme
from templates.linear.prose import ask, maths, say
from templates.linear.story import interpretation, meanings, telling
from templates.sheet import Hint, Prompt, SheetItem

# The same for every story, so that the sheet does not tell how many there are of either.
LINES_FOR_VARIABLES, LINES_FOR_THE_MODEL = 8, 14


def question(solution: FormulationSolution, instructions: Instructions) -> tuple[Block, ...]:
    task = ask(
        "Formulate this as a linear programme. Say what each variable stands for, and write the "
        "objective, a constraint for every condition, and the values that the variables may take."
    )
    return *telling(solution.problem), task


def worked(solution: FormulationSolution, instructions: Instructions) -> tuple[Block, ...]:
    story, program = solution.problem, solution.problem.program
    blocks: list[Block] = [Heading("Variables"), meanings(story)]
    blocks += [Heading("Objective", earns=("setup",)), *_translated(story.objective, program)]
    conditions = [each for each in story.sentences if each.rows]
    for number, sentence in enumerate(conditions, 1):
        blocks.append(Heading(f"Condition {number}", earns=("choices", "arithmetic")))
        blocks += _translated(sentence, program)
    signs = "None of the amounts can be negative." if set(program.signs) == {">=0"} else ""
    return (
        *blocks,
        Heading("The model", earns=("conclusion",)),
        say(signs, "The story demands whole numbers." if program.integer else "", "The model is:"),
        programme(program),
        say("Other names, orders, units and arrangements of the same model earn the same marks."),
        *interpretation(story, solution),
    )


def model_answer(solution: FormulationSolution, instructions: Instructions) -> str:
    story, program = solution.problem, solution.problem.program
    pairs = zip(program.variables, story.meanings, strict=True)
    # As comments, since a lecturer's wording might read as algebra.
    lines = [f"# Let {name} be {meaning}." for name, meaning in pairs]
    stated = replace(program, assumed=())
    return "\n".join([*lines, str(stated)])


def answer_sheet(
    solution: FormulationSolution, instructions: Instructions
) -> tuple[SheetItem, ...]:
    return (
        Hint('Define one variable to a line, as in "Let x1 be the number of ...".'),
        Prompt("Variables:", LINES_FOR_VARIABLES),
        Hint(
            'Write the objective, starting "maximize z =" or "minimize z =". Then write one '
            "constraint to a line, with <=, >= or =. End with the signs of the variables."
        ),
        Prompt("Model:", LINES_FOR_THE_MODEL),
    )


def _translated(sentence: Sentence, program: LinearProgram) -> Iterator[Block]:
    yield paragraph(f"“{sentence.text}” {sentence.why}".strip())
    names = program.variables
    rows = [program.constraints[i] for i in sentence.rows]
    tidy = [f"{terms_text(r.coefficients, names)} {r.relation} {decimal_text(r.rhs)}" for r in rows]
    if sentence.is_objective and not program.constant:
        aim = f"{program.sense}imize {program.objective_name}"
        tidy = [f"{aim} = {terms_text(program.costs, names)}"]
    lines = dict.fromkeys([*sentence.algebra, *tidy])
    upright = (re.sub(r"^((?i:max|min)\w*) ", r'"\1" ', line) for line in lines)
    yield Equations(tuple((maths(line),) for line in upright), "l")
