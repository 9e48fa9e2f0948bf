"""The question, key, model answer and answer sheet for the definiteness of a form or a matrix."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import get_args

from solver.algebra import minors
from solver.algebra.matrices import Matrix, determinant
from solver.algebra.text import matrix_text
from solver.nonlinear.definiteness import DefinitenessSolution, Instructions, Minor
from solver.nonlinear.matrix_notation import SquareMatrix
from templates.booklet import asking
from templates.document import Block, Box, Heading
from templates.linear.algebra import bracketed
from templates.linear.prose import ask, listed, say
from templates.nonlinear.quadratic.wording import equated, polynomial_text
from templates.sheet import Boxes, Hint, Prompt, SheetItem

LARGEST_IN_BOXES = 4
LINES_OFFERED = 12


def question(solution: DefinitenessSolution, instructions: Instructions) -> tuple[Block, ...]:
    problem = solution.problem
    asked = (
        "Use its minors to decide whether it is positive or negative definite, positive or "
        "negative semidefinite, or indefinite."
    )
    if not isinstance(problem, SquareMatrix):
        task = ask("Write down the symmetric matrix of this quadratic form.", asked)
        return task, equated([(solution.name, polynomial_text(solution.form))])
    task = ask(
        "Multiply out the quadratic form $q = x^T A x$.",
        "Write down its symmetric matrix." if problem.rows != solution.matrix else "",
        asked,
    )
    return task, equated([("A", matrix_text(problem.rows))])


def worked(solution: DefinitenessSolution, instructions: Instructions) -> tuple[Block, ...]:
    size = len(solution.matrix)
    leading, others = solution.minors[:size], solution.minors[size:]
    blocks = [
        *_setting_up(solution),
        Heading("Leading minors", earns=("arithmetic",)),
        say("$D_k$ is the determinant of the first $k$ rows and columns:"),
        equated((_label(each), _worked(solution.matrix, each)) for each in leading),
    ]
    if others:
        blocks += [
            Heading("The other principal minors", earns=("choices", "arithmetic")),
            say(
                "The determinant is zero, so the form is not definite. A test for semidefinite "
                "needs every principal minor, not only the leading ones. Each keeps the rows and "
                "columns that its subscript names:"
            ),
            equated((_label(each), _worked(solution.matrix, each)) for each in others),
        ]
    return (
        *blocks,
        Heading("Conclusion", earns=("conclusion",) if others else ("choices", "conclusion")),
        say(_reason(solution)),
        Box(f"The form is {solution.definiteness}."),
    )


def model_answer(solution: DefinitenessSolution, instructions: Instructions) -> str:
    problem = solution.problem
    lines = []
    if isinstance(problem, SquareMatrix):
        lines.append(f"q = {polynomial_text(solution.form, '*')}")
    lines.append(f"{_letter(solution)} = {matrix_text(solution.matrix)}")
    lines += [f"{_label(each)} = {each.value}" for each in solution.minors]
    return "\n".join([*lines, f"Answer: {solution.definiteness}\n"])


def answer_sheet(
    solution: DefinitenessSolution, instructions: Instructions
) -> tuple[SheetItem, ...]:
    form = 'the form as "q = ...", ' if isinstance(solution.problem, SquareMatrix) else ""
    return (
        Hint(f'Write {form}a matrix as "A = [1 2; 2 5]" and leading minors as "D1 = ...".'),
        Hint(
            'If you need another principal minor, name its rows: "M13 = ...".',
            "D1, D2, ... are the leading minors, and M13 is the principal minor on rows 1 and 3. "
            "Give those that you need.",
        ),
        Prompt("", LINES_OFFERED, boxes=_boxes(solution)),
        Hint("After Answer, name one of the five classes."),
        asking.answer((), get_args(minors.Definiteness)),
    )


def _boxes(solution: DefinitenessSolution) -> Boxes:
    """A box for every principal minor, since which of them are needed would tell the class."""
    size = len(solution.matrix)
    if isinstance(solution.problem, SquareMatrix) or size > LARGEST_IN_BOXES:
        return ()
    chosen = (rows for count in range(1, size) for rows in combinations(range(size), count))
    others = ("M" + "".join(str(at + 1) for at in e) for e in chosen if e[-1] >= len(e))
    leading = asking.named(f"D{at + 1}" for at in range(size))
    return *asking.matrix(size, size, "A = "), leading, asking.named(others)


def _letter(solution: DefinitenessSolution) -> str:
    problem = solution.problem
    return "S" if isinstance(problem, SquareMatrix) and problem.rows != solution.matrix else "A"


def _setting_up(solution: DefinitenessSolution) -> Iterator[Block]:
    yield Heading("The form and its matrix", earns=("setup",))
    matrix = equated([(_letter(solution), matrix_text(solution.matrix))])
    if not isinstance(solution.problem, SquareMatrix):
        yield say(
            "The coefficients of the squares go on the diagonal. That of each product is halved, "
            f"and goes on both sides of it. In the order ${', '.join(solution.variables)}$:"
        )
        yield matrix
        return
    yield say("The entry in row $i$ and column $j$ multiplies $x_i x_j$:")
    yield equated([("q", polynomial_text(solution.form))])
    if _letter(solution) == "S":
        yield say(
            "The tests by minors hold only for a symmetric matrix, and $A$ is not one. The "
            "average of $A$ and its transpose is symmetric, and has the same form:"
        )
        yield matrix


def _label(minor: Minor) -> str:
    leading = minor.rows[-1] == len(minor.rows)
    return f"D{minor.rows[-1]}" if leading else f"M{''.join(map(str, minor.rows))}"


def _worked(matrix: Matrix, minor: Minor) -> str:
    rows = minors.submatrix(matrix, minor.places)
    if len(rows) == 1:
        return str(minor.value)
    if len(rows) > 4:
        return f"det {matrix_text(rows)} = {minor.value}"
    terms = [
        f"{'-' if j % 2 else '+'} {bracketed(entry)} × "
        + bracketed(determinant([row[:j] + row[j + 1 :] for row in rows[1:]]))
        for j, entry in enumerate(rows[0])
    ]
    return f"det {matrix_text(rows)} = {' '.join(terms)[2:]} = {minor.value}"


def _reason(solution: DefinitenessSolution) -> str:
    return {
        minors.POSITIVE_DEFINITE: "Every leading minor is positive.",
        minors.NEGATIVE_DEFINITE: "The leading minors alternate in sign, starting with a negative.",
        minors.POSITIVE_SEMIDEFINITE: "No principal minor is negative, and the determinant is "
        "zero.",
        minors.NEGATIVE_SEMIDEFINITE: "No principal minor of odd order is positive, none of even "
        "order is negative, and the determinant is zero.",
    }.get(solution.definiteness) or _why_indefinite(solution.minors)


def _why_indefinite(found: Sequence[Minor]) -> str:
    if even := next((m for m in found if m.value < 0 and len(m.rows) % 2 == 0), None):
        return (
            f"${_label(even)}$ is of even order and negative, which no definite or "
            "semidefinite form allows."
        )
    against = [
        next((m for m in found if m.value * side ** len(m.rows) < 0), None) for side in (1, -1)
    ]
    if all(against):
        names = listed(_label(each) for each in against if each)
        return (
            f"{names} are of odd order and have opposite signs. The first rules out positive "
            "semidefinite, and the second negative semidefinite."
        )
    return (
        "The determinant is not zero, so the form is definite or indefinite. The leading minors "
        "are not all positive, nor do they alternate from a negative."
    )
