"""The question, key, model answer and answer sheet of Beale's method."""

from collections.abc import Iterator

from grader.scheme import Part
from solver.algebra.polynomial import Polynomial
from solver.algebra.text import values_text
from solver.nonlinear.beale import Instructions, Iteration, unstopped
from solver.nonlinear.quadratic.dictionary import Dictionary, Move, equations_of, slack_names
from solver.nonlinear.quadratic.endings import Contradiction, QuadraticSolution
from solver.nonlinear.quadratic.program import QuadraticProgram
from templates.document import Block, Heading
from templates.linear.algebra import quotient
from templates.linear.answer_prompt import answer_prompt
from templates.linear.prose import ask, listed, number_of, say
from templates.nonlinear.calculus.writing import rate
from templates.nonlinear.quadratic.endings import answer_line, conclusion, why_it_applies
from templates.nonlinear.quadratic.wording import equated, polynomial_text, row_text, statement
from templates.sheet import Hint, Prompt, SheetItem

LINES_OFFERED = 40


def question(solution: QuadraticSolution, instructions: Instructions) -> tuple[Block, ...]:
    task = ask(
        "Solve by Beale's method. At each iteration write the basic variables and the objective in "
        "terms of the non-basic variables, find the partial derivatives, and say which variable "
        "enters and what stops it."
    )
    return task, statement(solution.program)


def worked(solution: QuadraticSolution, instructions: Instructions) -> tuple[Block, ...]:
    program = solution.program
    return (
        *_setting_up(program, bool(_route(solution))),
        *(
            block
            for number, step in enumerate(_route(solution), 1)
            for block in _iteration(program, number, step)
        ),
        *conclusion(solution),
    )


def model_answer(solution: QuadraticSolution, instructions: Instructions) -> str:
    program, ending = solution.program, solution.steps[-1]
    parts = [
        "\n".join([f"Iteration {number}", *_typed(program.region.objective_name, step)])
        for number, step in enumerate(_route(solution), 1)
    ]
    if isinstance(ending, Contradiction):
        total = ending.total
        parts.append(f"{row_text(total.coefficients, program.variables)} <= {total.rhs}")
    return "\n\n".join([*parts, answer_line(solution)])


def answer_sheet(solution: QuadraticSolution, instructions: Instructions) -> tuple[SheetItem, ...]:
    program = solution.program
    name, x = program.region.objective_name, program.variables[0]
    return (
        Hint(
            'For each iteration write one equation to a line: the basic variables ("s1 = ..."), '
            f'the objective ("{name} = ...") and its derivatives ("d{name}/d{x} = ...").'
        ),
        Hint('Define each free variable when you bring it in: "u1 = ...". Add lines as you need.'),
        Prompt("", LINES_OFFERED),
        *answer_prompt(program.region),
    )


def _route(solution: QuadraticSolution) -> list[Iteration]:
    return solution.steps_of(Iteration)


def _typed(name: str, step: Iteration) -> Iterator[str]:
    state, move = step.dictionary, step.move
    lines = {**state.rows, name: state.objective}
    lines |= {f"d{name}/d{x}": slope for x, slope in step.derivatives.items()}
    yield from (f"{left} = {polynomial_text(right, '*')}" for left, right in lines.items())
    if move and step.free:
        yield f"{move.entering} enters, and its derivative vanishes first"
        yield f"{step.free} = {polynomial_text(step.derivatives[move.entering])}"
    elif move:
        yield f"{move.entering} enters and {move.leaving} leaves"


def _setting_up(program: QuadraticProgram, feasible: bool) -> Iterator[Block]:
    yield Heading("Standard form", earns=("setup",))
    yield why_it_applies(program)
    if slacks := slack_names(program):
        added = number_of(len(slacks), "variable", "variables")
        yield say(f"With the slack or surplus {added} ${', '.join(slacks.values())} >= 0$:")
        names = (*program.variables, *slacks.values())
        yield equated(
            (row_text([zero.coefficient(x) for x in names], names), str(-zero.coefficient()))
            for zero in equations_of(program, slacks)
        )
    if not feasible:
        yield say("The method starts from a feasible basis, but there is none.")


def _iteration(program: QuadraticProgram, number: int, step: Iteration) -> Iterator[Block]:
    state, name = step.dictionary, program.region.objective_name
    reached: Part = "setup" if number == 1 else "arithmetic"
    yield Heading(f"Iteration {number}", earns=(reached, "choices") if step.move else (reached,))
    point = values_text(program.variables, map(state.value_of, program.variables))
    if not state.non_basic:
        yield say(f"The equations leave only one point, ${point}$:")
    elif number == 1:
        yield say(
            f"Start at the feasible point ${point}$, with {listed(state.non_basic)} non-basic:"
        )
    else:
        yield say(f"In terms of the non-basic {listed(state.non_basic)}:")
    lines = {**state.rows, name: state.objective}
    yield equated((left, polynomial_text(right)) for left, right in lines.items())
    if state.non_basic:
        yield say(
            f"The point is ${point}$." if number > 1 else "",
            f"With ${' = '.join(state.non_basic)} = 0$, the derivatives are",
        )
        yield equated((rate(name, x), _valued(d)) for x, d in step.derivatives.items())
    if step.move:
        yield say(_why_it_enters(state, step.move, name), *_limits(state, step.move))
        yield say(_what_stops_it(step, step.move, name, program))
    elif runaway := unstopped(state):
        yield say(
            f"Moving ${runaway}$ improves ${name}$, its derivative never changes, and no basic "
            "variable reaches zero. Nothing stops it."
        )
    elif state.non_basic:
        yield say(_why_optimal(state, name))


def _valued(derivative: Polynomial) -> str:
    text = polynomial_text(derivative)
    return f"{text} = {derivative.coefficient()}" if derivative.degree else text


def _why_it_enters(state: Dictionary, move: Move, name: str) -> str:
    x, verb = f"${move.entering}$", "Raising" if move.way > 0 else "Lowering"
    effect = f"{'raises' if state.direction > 0 else 'lowers'} ${name}$"
    if move.entering not in state.sides:
        return f"The free {x} goes first, since its derivative is not zero. {verb} it {effect}."
    candidates = state.improving()
    fastest = " fastest" if len(candidates) > 1 and candidates[0] == move.entering else ""
    return f"{verb} {x} {effect}{fastest}, so {x} enters."


def _limits(state: Dictionary, move: Move) -> Iterator[str]:
    x, bounds = move.entering, state.bounds(move.entering, move.way)
    reached = [
        f"${basic}$ reaches zero at ${x} = "
        f"{quotient(state.value_of(basic), -state.rows[basic].coefficient(x))}$"
        for basic in bounds
    ]
    yield f"Then {listed(reached, mark='')}." if reached else "No basic variable reaches zero."
    turning = state.turning(x)
    if turning is None:
        yield "Its derivative never vanishes."
    else:
        yield f"Its derivative vanishes at ${x} = {turning * move.way}$."


def _what_stops_it(step: Iteration, move: Move, name: str, program: QuadraticProgram) -> str:
    x, state = move.entering, step.dictionary
    spent = x not in (*program.variables, *state.sides)
    dropped = f" Once basic, the free ${x}$ is no longer needed." if spent else ""
    if not step.free:
        return (
            f"The bound comes first, so ${move.leaving}$ leaves. Solve its equation for ${x}$, and "
            f"substitute.{dropped}"
        )
    return (
        f"The derivative vanishes first, so bring in the free variable ${step.free} = "
        f"{rate(name, x)} = {polynomial_text(step.derivatives[x])}$ as non-basic. Solve "
        f"this for ${x}$, and substitute.{dropped}"
    )


def _why_optimal(state: Dictionary, name: str) -> str:
    free = [x for x in state.non_basic if x not in state.sides]
    signed = [x for x in state.non_basic if x in state.sides]
    reasons = []
    if signed:
        reasons.append(f"no move of {listed(signed)} that keeps its sign improves ${name}$")
    if free:
        reasons.append(f"the derivative is zero for the free {listed(free)}")
    return f"The point is optimal: {', and '.join(reasons)}."
