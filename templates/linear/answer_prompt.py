"""The last line of an answer sheet: how the problem ends, and its optimum."""

from solver.linear.problem import LinearProgram
from templates.booklet import asking
from templates.sheet import Hint, SheetItem


def answer_prompt(problem: LinearProgram) -> tuple[SheetItem, ...]:
    blanks = ", ".join(f"{name} = ..." for name in (*problem.variables, problem.objective_name))
    hint = f'After Answer, write "optimal, {blanks}", "unbounded" or "infeasible".'
    return Hint(hint), asking.answer((*problem.variables, problem.objective_name))
