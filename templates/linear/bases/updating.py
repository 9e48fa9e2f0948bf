"""The question, key and answers for one update of an inverse."""

from solver.algebra.text import column_text, matrix_text, vector_text
from solver.linear.bases.formulas import eta_matrix
from solver.linear.bases.updating import UpdatedInverse
from templates.booklet import asking
from templates.document import Block, Heading, Task
from templates.linear.bases.writing import (
    INVERSE,
    MATRIX_HINT,
    displayed,
    side_by_side,
    told,
    typed_matrix,
)
from templates.linear.prose import say
from templates.sheet import Hint, Prompt, SheetItem


def sheet(solution: UpdatedInverse) -> tuple[SheetItem, ...]:
    size = len(solution.y)
    return (
        Hint(MATRIX_HINT),
        Prompt("B^-1 a =", boxes=asking.one(*asking.vector(size))),
        Prompt("E =", boxes=asking.matrix(size, size)),
        Prompt("new B^-1 =", boxes=asking.matrix(size, size)),
    )


def question(solution: UpdatedInverse, exact: str) -> tuple[Block, ...]:
    problem = solution.problem
    given = f"Column {problem.row + 1} of $B$ is replaced by $a$."
    asked = f"Find ${INVERSE} a$, the eta matrix $E$, and from them the new inverse."
    task = Task(say(given, asked, exact).text, kept=say(given, exact).text)
    return task, side_by_side(
        f"{INVERSE} = {matrix_text(problem.inverse)}", f"a = {column_text(problem.column)}"
    )


def worked(solution: UpdatedInverse) -> tuple[Block, ...]:
    problem, row = solution.problem, solution.problem.row
    old, eta = matrix_text(problem.inverse), matrix_text(eta_matrix(solution.eta, row))
    return (
        Heading("The new column in terms of the basis", earns=("setup",)),
        displayed(f"{INVERSE} a = {old} {column_text(problem.column)} = {column_text(solution.y)}"),
        Heading("The eta matrix", earns=("choices",)),
        *told(
            f"The pivot is ${solution.y[row]}$, in row {row + 1}. Put its reciprocal there, "
            "divide each other entry by it and change the sign. That is column "
            f"{row + 1} of $E$, which is otherwise the identity:",
            f"E = {eta}",
        ),
        Heading("The new inverse", earns=("arithmetic",)),
        displayed(f"E {INVERSE} = {eta} {old} = {matrix_text(solution.new_inverse)}"),
    )


def model_answer(solution: UpdatedInverse) -> str:
    return (
        f"B^-1 a = {vector_text(solution.y)}\n"
        f"E = {typed_matrix(eta_matrix(solution.eta, solution.problem.row))}\n"
        f"new B^-1 = {typed_matrix(solution.new_inverse)}\n"
    )
