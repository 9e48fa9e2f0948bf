"""The iterations of the revised simplex method, as a key tells them."""

from collections.abc import Iterator, Sequence
from functools import reduce

from grader.scheme import Part
from solver.algebra.matrices import Matrix, Vector, column_of, product, times
from solver.algebra.text import column_text, matrix_text, vector_text
from solver.linear.augmented import Augmented
from solver.linear.bases.formulas import eta_matrix
from solver.linear.bases.system import equations_of
from solver.linear.pivoting import positive_artificials
from solver.linear.revised import Iteration
from templates.document import Block, Heading
from templates.linear.bases.writing import INVERSE, displayed, told, worked_product, worked_ratios
from templates.linear.prose import listed, say

PHASES = ("", "Phase I", "Phase II")


def iteration(
    form: Augmented, steps: Sequence[Iteration], at: int, *, factored: bool
) -> Iterator[Block]:
    """`factored` keeps B^-1 as a product of eta matrices, and never multiplies it out."""
    step = steps[at]
    etas = [eta_matrix(each.eta, each.row) for each in steps[:at] if each.row is not None]
    earns: tuple[Part, ...] = ("arithmetic",) if step.row is None else ("choices", "arithmetic")
    title = f"Iteration {at + 1}"
    if step.phase:
        title += f" ({PHASES[step.phase]})"
    yield Heading(title, earns=earns)
    if step.phase == 2 and (not at or steps[at - 1].phase == 1):
        yield say(*_second_phase(step))
    yield from _opening(form, steps, at, etas, factored)
    if step.reason == "drive-out":
        yield say(
            "Every artificial variable is zero, but one is still basic. A pivot in its row, on an "
            "entry of either sign, removes it without moving the point."
        )
    else:
        yield from _pricing(form, step, etas if factored else [])
    if step.entering is not None:
        yield from _pivoting(form, step, step.entering, etas if factored else [], at + 1)


def _second_phase(step: Iteration) -> Iterator[str]:
    yield "Every artificial variable is zero, so Phase I is over. Return to the real costs."
    if kept := sorted(step.tableau.artificial.intersection(step.tableau.basis)):
        names = listed(step.tableau.columns[j] for j in kept)
        yield f"The equations are dependent, so the basis keeps {names}, at zero throughout."


def _opening(
    form: Augmented, steps: Sequence[Iteration], at: int, etas: Sequence[Matrix], factored: bool
) -> Iterator[Block]:
    step = steps[at]
    basis, values = (
        f"The basis is ${vector_text(step.tableau.basic_names)}$",
        column_text(step.values),
    )
    if not at:
        yield say(f"{basis}, so ${INVERSE} = I$ and $x_B = b = {vector_text(step.values)}^T$.")
    elif factored:
        old = column_text(steps[at - 1].values)
        update = f"x_B = E{at} x_B = {matrix_text(etas[-1])} {old} = {values}"
        yield from told(f"{basis}, with ${INVERSE} = {_chain(at)}$. Update the old $x_B$:", update)
    else:
        before = (
            f"{matrix_text(etas[-1])} {matrix_text(steps[at - 1].inverse)} = " if at > 1 else ""
        )
        yield from told(
            f"{basis}. Multiply the old inverse on the left by $E{at}$:",
            f"{INVERSE} = {before}{matrix_text(step.inverse)}",
            f"x_B = {INVERSE} b = {INVERSE} {column_text(equations_of(form)[1])} = {values}",
        )


def _chain(count: int) -> str:
    return " ".join(f"E{number}" for number in range(count, 0, -1))


def _pricing(form: Augmented, step: Iteration, etas: Sequence[Matrix]) -> Iterator[Block]:
    names, y, reduced = step.tableau.columns, step.multipliers, step.reduced_costs
    prices = tuple(step.costs[j] for j in step.tableau.basis)
    route = [vector_text(prices) + " " + (_chain(len(etas)) or INVERSE)]
    so_far = prices
    for left in range(len(etas) - 1, 0, -1):
        (so_far,) = product((so_far,), etas[left])
        route.append(f"{vector_text(so_far)} {_chain(left)}")
    rows = equations_of(form)[0]
    yield from told(
        "Find the multipliers $y$, and then $z_j - c_j = y a_j - c_j$ for each non-basic variable"
        + (" that is not artificial:" if form.artificial else ":"),
        f"y = c_B {INVERSE} = {' = '.join(route[:2] if len(route) > 3 else route)} "
        f"= {vector_text(y)}",
        *(
            f"z_{{{names[j]}}} - c_{{{names[j]}}} = "
            + worked_product(y, column_of(rows, j), step.costs[j])
            for j in reduced
        ),
    )
    if step.entering is not None:
        yield say(f"The most negative is that of ${names[step.entering]}$, so it enters.")
    elif stuck := positive_artificials(step.tableau):
        values = listed(f"{step.tableau.basic_names[i]} = {step.values[i]}" for i in stuck)
        yield say(f"None is negative, so Phase I can go no further, and yet {values}.")
    else:
        yield say("None is negative, so this basis is optimal.")


def _pivoting(
    form: Augmented, step: Iteration, entering: int, etas: Sequence[Matrix], number: int
) -> Iterator[Block]:
    name = step.tableau.columns[entering]
    column: Vector = column_of(equations_of(form)[0], entering)
    route = [f"{_chain(len(etas)) or INVERSE} {column_text(column)}"]
    if len(etas) > 1:
        last_but_one = reduce(lambda a, eta: times(eta, a), etas[:-1], column)
        route.append(f"E{len(etas)} {column_text(last_but_one)}")
    yield displayed(f"{INVERSE} a_{{{name}}} = {' = '.join(route)} = {column_text(step.column)}")
    if step.row is None:
        yield say(f"No entry is positive, so there is no ratio: ${name}$ can grow without limit.")
        return
    rule = (
        "In the pivot's row the eta column has the pivot's reciprocal. Each other entry is "
        "divided by the pivot and changes sign:"
    )
    yield from told(
        f"{_leaving(step, step.row)} The pivot is ${step.column[step.row]}$. "
        + (rule if number == 1 else "It gives:"),
        f"E{number} = {matrix_text(eta_matrix(step.eta, step.row))}",
    )


def _leaving(step: Iteration, row: int) -> str:
    basis, ratios = step.tableau.basic_names, step.ratios
    if not ratios:
        return f"${step.tableau.columns[step.entering or 0]}$ enters and ${basis[row]}$ leaves."
    said = "Dividing $x_B$ by the positive entries gives "
    said += worked_ratios(basis, step.values, step.column)
    if list(ratios.values()).count(ratios[row]) == 1:
        return f"{said}, so ${basis[row]}$ leaves."
    if step.reason == "charnes":
        return f"{said}. The top row could cycle, so Charnes' rule chooses ${basis[row]}$ to leave."
    return f"{said}. Any row with the least ratio will do: let ${basis[row]}$ leave."
