"""Evaluating a given basis, and one exchange from it: questions, keys and answers."""

from collections.abc import Iterator

from solver.algebra.matrices import column_of, columns_of
from solver.algebra.text import column_text, matrix_text, values_text, vector_text
from solver.linear.bases.exchanging import Evaluation, Exchange
from solver.linear.bases.system import EquationSystem
from solver.linear.basic_solutions import BasicSolutions
from templates.booklet import asking
from templates.document import Block, Heading
from templates.linear.bases.writing import (
    INVERSE,
    MATRIX_HINT,
    displayed,
    side_by_side,
    told,
    typed_matrix,
    typed_ratios,
    verdict,
    worked_product,
    worked_ratios,
)
from templates.linear.prose import say
from templates.sheet import Hint, Prompt, SheetItem


def task(solution: BasicSolutions) -> str:
    system, valued = solution.system, solution.system.costs is not None
    start = f"For the basis ${vector_text(system.names(system.basis))}$, find ${INVERSE}$ and $x_B$"
    if system.entering is not None:
        value = ", with its value of $z$" if valued else ""
        return (
            f"{start}. Let ${system.variables[system.entering]}$ enter: give its column "
            f"${INVERSE} a$, the ratios, the leaving variable and the new basic feasible "
            f"solution{value}."
        )
    if valued:
        return (
            f"{start}, and the column ${INVERSE} a_j$ and $z_j - c_j$ of each non-basic variable. "
            "Say whether the basis is feasible and whether it is optimal, and give $z$."
        )
    return (
        f"{start}, and the column ${INVERSE} a_j$ of each non-basic variable. "
        "Say whether the basis is feasible."
    )


def worked(solution: BasicSolutions) -> Iterator[Block]:
    system, (start, exchange) = solution.system, _steps(solution)
    yield Heading("The inverse of the basis", earns=("setup",))
    square = columns_of(system.matrix, system.basis)
    yield side_by_side(f"B = {matrix_text(square)}", f"{INVERSE} = {matrix_text(start.inverse)}")
    yield Heading("The basic solution and the other columns", earns=("arithmetic",))
    others = _non_basic(system) if system.entering is None else [system.entering]
    yield displayed(
        f"x_B = {INVERSE} b = {INVERSE} {column_text(system.rhs or ())} "
        f"= {column_text(start.values)}",
        *(
            f"{INVERSE} a_{{{system.variables[j]}}} = {INVERSE} "
            f"{column_text(column_of(system.matrix, j))} = {column_text(column_of(start.body, j))}"
            for j in others
        ),
    )
    point = f"${values_text(system.variables, solution.point or ())}$"
    point += f", with $z = {solution.objective}$." if system.costs else "."
    if exchange:
        yield Heading("The ratio test", earns=("choices",))
        ratios = worked_ratios(system.names(system.basis), start.values, exchange.column)
        yield say(
            f"Dividing $x_B$ by the positive entries gives {ratios}.",
            f"So ${exchange.leaving}$ leaves.",
        )
        yield Heading("Conclusion", earns=("conclusion",))
        step = exchange.ratios[exchange.leaving]
        yield say(f"The new variable is ${step}$, and $x_B$ falls by that multiple of its column.")
        yield verdict("The new solution.", point)
        return
    if system.costs:
        prices = [system.costs[j] for j in system.basis]
        yield from told(
            f"With $c_B = {vector_text(prices)}$, each $z_j = c_B {INVERSE} a_j$, "
            f"so $z_j = {vector_text(start.worth)}$:",
            *(
                f"z_{{{system.variables[j]}}} - c_{{{system.variables[j]}}} = "
                + worked_product(prices, column_of(start.body, j), system.costs[j])
                for j in others
            ),
        )
    yield Heading("Conclusion", earns=("conclusion",))
    sign = "negative" if system.sense == "max" else "positive"
    yield say(
        f"{'No' if start.feasible else 'Some'} entry of $x_B$ is negative.",
        (
            f"{'No' if start.optimal else 'Some'} $z_j - c_j$ is {sign}."
            if start.feasible and bool(system.costs)
            else ""
        ),
    )
    yield verdict(_tags(system, start).capitalize() + ".", point)


def model_answer(solution: BasicSolutions) -> str:
    system, (start, exchange) = solution.system, _steps(solution)
    lines = [f"B^-1 = {typed_matrix(start.inverse)}", f"xB = {vector_text(start.values)}"]
    if exchange:
        lines += [
            f"B^-1 a = {vector_text(exchange.column)}",
            typed_ratios(start.values, exchange.column),
        ]
        lines.append(f"Leaving variable: {exchange.leaving}")
        answer = values_text(system.variables, exchange.point)
    else:
        others = {system.variables[j]: j for j in _non_basic(system)}
        lines += [
            f"B^-1 a({n}) = {vector_text(column_of(start.body, j))}" for n, j in others.items()
        ]
        if system.costs and others:
            reduced = (start.reduced_costs[j] for j in others.values())
            lines.append(f"zj - cj = {vector_text(reduced)}")
        answer = _tags(system, start)
    value = f", z = {solution.objective}" if system.costs else ""
    return "\n".join([*lines, f"\nAnswer: {answer}{value}\n"])


def sheet(solution: BasicSolutions) -> Iterator[SheetItem]:
    system, valued = solution.system, solution.system.costs is not None
    yield Hint(MATRIX_HINT)
    size = len(system.matrix)
    column = asking.one(*asking.vector(size))
    yield from (Prompt("B^-1 =", boxes=asking.matrix(size, size)), Prompt("xB =", boxes=column))
    if system.entering is None:
        names = [system.variables[j] for j in _non_basic(system)]
        yield from (Prompt(f"B^-1 a({name}) =", boxes=column) for name in names)
        if valued:
            order = f"In the order {vector_text(names)}:"
            yield Hint(order, order)
            yield Prompt("zj - cj =", boxes=asking.one(*asking.vector(len(names))))
        wanted = '"feasible" or "not feasible"'
        if valued:
            wanted += ', then "optimal" or "not optimal"'
        boxes = asking.verdicts("feasible", "not feasible")
        boxes += asking.verdicts("optimal", "not optimal") if valued else ()
    else:
        yield from (Prompt("B^-1 a =", boxes=column), Prompt("ratios =", boxes=column))
        yield Prompt("Leaving variable:", boxes=asking.ONE_VALUE)
        boxes = asking.named(system.variables)
        wanted = "the value of each variable"
    yield Hint(f"After Answer, write {wanted}" + (', and "z = ...".' if valued else "."))
    yield Prompt("Answer:", boxes=(boxes + asking.named(["z"] if valued else []),))


def _steps(solution: BasicSolutions) -> tuple[Evaluation, Exchange | None]:
    first, last = solution.steps[0], solution.steps[-1]
    assert isinstance(first, Evaluation)
    return first, last if isinstance(last, Exchange) else None


def _non_basic(system: EquationSystem) -> list[int]:
    return [j for j in range(len(system.variables)) if j not in system.basis]


def _tags(system: EquationSystem, start: Evaluation) -> str:
    tags = ["feasible" if start.feasible else "not feasible"]
    if system.costs:
        tags.append("optimal" if start.optimal else "not optimal")
    return ", ".join(tags)
