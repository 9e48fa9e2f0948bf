"""The key to a tableau that is to be read: what follows from it, step by step."""

from collections.abc import Iterator

from solver.algebra.matrices import column_of, columns_of
from solver.algebra.text import matrix_text, values_text, vector_text
from solver.linear.read_tableau import TableauReading, ending_of, point_of
from templates.document import Block, Heading
from templates.linear.algebra import programme
from templates.linear.bases.writing import INVERSE, told, verdict, worked_product
from templates.linear.prose import listed, say

ENDINGS = {
    "unique": "optimal, unique",
    "multiple": "optimal, not unique",
    "level": "optimal",
    "unbounded": "unbounded",
    "infeasible": "infeasible",
    "unfinished": "not yet optimal",
}
_REASONS = {
    "unique": "No $z_j - c_j$ is {sign}, and none of the non-basic ones is zero.",
    "multiple": "No $z_j - c_j$ is {sign}. That of the non-basic ${name}$ is zero and it can rise, "
    "so there are other optimal points.",
    "level": "No $z_j - c_j$ is {sign}. That of the non-basic ${name}$ is zero, but it cannot rise "
    "in one pivot, so this tableau alone does not settle whether the optimum is unique.",
    "unbounded": "${name}$ has a {sign} $z_j - c_j$ and no positive entry, so it improves the "
    "objective without limit.",
    "infeasible": "An artificial variable is positive, and no $z_j - c_j$ has a {sign} multiple of "
    "$M$, so no pivot can lower the artificial variables' sum.",
    "unfinished": "${name}$ has a {sign} $z_j - c_j$ and a row that limits it, so the method goes "
    "on with another pivot.",
}


def reading(solution: TableauReading) -> Iterator[Block]:
    given, whole = solution.given, solution.whole
    yield Heading("The inverse and the dual values", earns=("setup",))
    yield from told(
        f"The columns of {listed(given.names(given.start))} began as the identity, so they hold",
        f"{INVERSE} = {matrix_text(solution.inverse)}",
    )
    y = vector_text(whole.multipliers)
    if given.costs is None:
        yield from told(
            "Under each of them, $z_j - c_j$ plus the variable's own cost is an entry of $y$:",
            f"y = c_B {INVERSE} = {y}",
        )
    else:
        prices = vector_text(whole.costs[j] for j in given.basis)
        yield from told(
            "With the basic variables' costs,", f"y = c_B {INVERSE} = {prices} {INVERSE} = {y}"
        )


def deducing(solution: TableauReading) -> Iterator[Block]:
    given = solution.given
    if given.gaps:
        yield Heading("The gaps", earns=("arithmetic",))
        yield from told(
            f"Each column is ${INVERSE}$ times the column that it began as, and "
            "$z_j - c_j = y a_j - c_j$:"
            if given.constraints
            else f"A basic column is a unit column, $z_j - c_j = c_B {INVERSE} a_j - c_j$ in every "
            "column, and $z = c_B x_B$. So:",
            *(f"{name} = {_gap(solution, name)}" for name in given.gaps),
        )
    if given.constraints is None:
        yield Heading("The problem", earns=("arithmetic",))
        yield from _problem(solution)


def ending(solution: TableauReading) -> Iterator[Block]:
    given, whole, shows = solution.given, solution.whole, solution.shows
    at = ending_of(given, whole.rows, whole.objective)[1]
    yield Heading("Conclusion", earns=("conclusion",))
    yield say(
        "Artificial variables never enter." if given.artificial else "",
        _REASONS[shows].format(
            sign="negative" if given.sense == "max" else "positive", name=given.columns[at or 0]
        ),
    )
    point = f"${optimum(solution)}$." if optimum(solution) else ""
    yield verdict(ENDINGS[shows].capitalize() + ".", point)
    if shows == "unfinished" and solution.status == "optimal":
        values = values_text(solution.values, solution.values.values())
        yield say(f"Carried on, the method ends at ${values}$, with $z = {solution.objective}$.")


def optimum(solution: TableauReading) -> str:
    """The point and its value, or nothing if the tableau is not optimal."""
    if not ENDINGS[solution.shows].startswith("optimal"):
        return ""
    point = point_of(solution.given, solution.whole.rows)
    return f"{values_text(solution.programme.variables, point)}, z = {solution.whole.objective[-1]}"


def _gap(solution: TableauReading, name: str) -> str:
    given, whole = solution.given, solution.whole
    i, j = given.gaps[name]
    if given.constraints is None:
        return str(solution.gaps[name])
    if i < len(given.rows):
        return worked_product(solution.inverse[i], column_of(whole.first, j))
    return worked_product(whole.multipliers, column_of(whole.first, j), whole.costs[j] or None)


def _problem(solution: TableauReading) -> Iterator[Block]:
    given, whole = solution.given, solution.whole
    square, shown = matrix_text(columns_of(whole.first, given.basis)), (*given.decisions, -1)
    now, before = (matrix_text(columns_of(rows, shown)) for rows in (whole.rows, whole.first))
    yield from told(
        f"Every column was multiplied by ${INVERSE}$. Invert that to find $B$, and multiply the "
        f"columns of {listed(given.names(given.decisions))} and the right sides by it:",
        f"B = {square}",
        f"(A, b) = B {now} = {before}",
    )
    if given.costs is None:
        yield from told(
            "Each cost is $c_j = y a_j - (z_j - c_j)$:",
            *(
                f"c_{{{given.columns[j]}}} = "
                + worked_product(whole.multipliers, column_of(whole.first, j), whole.objective[j])
                for j in given.decisions
            ),
        )
    yield say(
        (
            "A slack variable marks a $<=$ constraint, a surplus a $>=$ one, and an artificial "
            "variable alone an equation."
            if given.artificial
            else ""
        ),
        "The problem is:",
    )
    yield programme(solution.programme)
