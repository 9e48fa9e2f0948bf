"""A cut in words: why that row, how the cut comes from it, and what it says about the problem."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import gcd

from solver.exact import ZERO
from solver.integer.cuts import Cut, fractional_basics
from solver.integer.cutting import CutRule, Round
from solver.integer.gomory import CutSolution
from solver.integer.whole import integer_columns
from solver.linear.problem import Constraint
from solver.linear.row import Row
from templates.document import Block, Cell, Equations, Table
from templates.linear.algebra import bracketed, sum_text
from templates.linear.prose import listed, maths, number_of, say
from templates.linear.style import View

_CHOICES: dict[CutRule, str] = {
    "largest": "The largest fractional part of a value that must be whole is in the "
    "{row} of {name}.",
    "first": "The first value that must be whole, and is not, is in the {row} of {name}.",
    "deepest": "Of the mixed cuts, the one from the {row} of {name} does most to the objective.",
    "ordered": "The lexicographic rule takes the {row} of {name}.",
}


def cut_blocks(solution: CutSolution, at: int, view: View) -> Iterator[Block]:
    each = solution.rounds[at]
    yield from cut_derivation(solution, each, view)
    yield say(
        f"Add this as a new {view.row}, with the slack ${each.slack}$ basic.",
        *_in_own_variables(solution, at),
    )


def cut_derivation(solution: CutSolution, each: Round, view: View) -> Iterator[Block]:
    cut, names = each.cut, view.names(each.before)
    source = cut.source
    basic = view.objective if source.basic is None else view.name(source.basic)
    times = source.times * (view.direction if source.basic is None else 1)
    choice = _CHOICES[solution.rule].format(row=view.row, name=f"${basic}$")
    scaled = f"Multiplied by ${times}$, it reads:" if times != 1 else "It reads:"
    yield say(*_dropping(each, view), _fractional(solution, each, view), choice, scaled)
    yield _shown(f"{sum_text(None, [times, *source.entries], [basic, *names])} = {source.value}")
    yield from (_by_fractions if cut.formula == "fractional" else _by_signs)(each, names)
    left = sum_text(None, cut.coefficients, names)
    negated = sum_text(None, [*(-a for a in cut.coefficients), Fraction(1)], [*names, each.slack])
    yield _shown(f'{left} >= {source.fraction}, " that is, " {negated} = {-source.fraction}')


def _shown(source: str) -> Equations:
    return Equations(((maths(source),),), "c")


def _dropping(each: Round, view: View) -> Iterator[str]:
    if each.dropped:
        are, cuts = number_of(len(each.dropped), "is|its cut", "are|their cuts").split("|")
        yield f"{listed(each.dropped)} {are} basic, so we drop {cuts} from the {view.table}."


def _fractional(solution: CutSolution, each: Round, view: View) -> str:
    tableau = each.before
    basics = fractional_basics(tableau, integer_columns(solution.relaxation.form))
    values = [
        f"{view.name(n)} = {tableau.rhs(i)}"
        for i, n in enumerate(tableau.basic_names)
        if n in basics
    ]
    return f"{listed(values)} should be whole."


def _by_fractions(each: Round, names: Sequence[str]) -> Iterator[Block]:
    source = each.cut.source
    used = [(name, a) for name, a in zip(names, source.entries, strict=True) if a]
    numbers = [*(a for _, a in used), source.value]
    yield say("Split each number into the whole number at or below it and a fractional part:")
    yield _table(
        [name for name, _ in used],
        ("Number", numbers),
        ("Whole part", [a // 1 for a in numbers]),
        ("Fractional part", [a % 1 for a in numbers]),
    )
    yield say(
        "At an integer point the fractional parts on the left, which are not negative, "
        f"must add up to ${source.fraction}$ plus a whole number. So:"
    )


def _by_signs(each: Round, names: Sequence[str]) -> Iterator[Block]:
    cut, f = each.cut, each.cut.source.fraction
    used = [j for j, a in enumerate(cut.source.entries) if a]
    whole = [j for j in used if each.before.columns[j] in cut.whole]
    yield say(
        "Not every variable need be whole, so we use the mixed cut. The right side has "
        f"fractional part $f = {f}$.",
        "A positive entry is kept, and a negative one is multiplied by "
        f"$f/(f - 1) = {f / (f - 1)}$.",
        f"Since {listed(names[j] for j in whole)} must be whole, an entry there is first "
        "replaced by its fractional part, less 1 if that is over $f$:"
        if whole
        else "",
    )
    yield _table(
        [names[j] for j in used],
        ("Number", [*(cut.source.entries[j] for j in used), cut.source.value]),
        ("In the cut", [*(_worked(cut, j, whole=j in whole) for j in used), f]),
    )


def _worked(cut: Cut, j: int, *, whole: bool) -> str:
    entry, f = cut.source.entries[j], cut.source.fraction
    if whole:
        entry = entry % 1 - (entry % 1 > f)
    product = f"{bracketed(f / (f - 1))} * {bracketed(entry)} = " if entry < 0 else ""
    return f"{product}{cut.coefficients[j]}"


def _table(names: Sequence[str], *rows: tuple[str, Sequence[object]]) -> Table:
    head = (Cell(), *(Cell(maths(name)) for name in names), Cell("Right side"))
    body = ((Cell(label), *(Cell(maths(each)) for each in cells)) for label, cells in rows)
    return Table((head, *body), rules_after_columns=(1, len(names) + 1))


def _in_own_variables(solution: CutSolution, at: int) -> Iterator[str]:
    if set(solution.problem.signs) == {">=0"}:
        row = cuts_in_variables(solution)[at]
        if any(row.coefficients):
            left = sum_text(None, row.coefficients, solution.problem.variables)
            yield (
                "In the problem's own variables, the cut says that "
                f"${left} {row.relation} {row.rhs}$."
            )


def cuts_in_variables(solution: CutSolution) -> list[Constraint]:
    """Each cut with its slacks written out. Every variable must be non-negative."""
    form, width = solution.relaxation.form, len(solution.problem.variables)
    # Each column as multiples of the variables, and then a constant.
    meanings: dict[str, list[Fraction]] = {}
    for j, column in enumerate(form.columns):
        if column.role == "decision":
            meanings[column.name] = [Fraction(k == column.source) for k in range(width + 1)]
        elif column.role != "artificial":
            row = form.rows[column.source].fractions()
            meanings[column.name] = [*(-a * row[j] for a in row[:width]), row[-1] * row[j]]
    found = []
    for each in solution.rounds:
        slack = [*[ZERO] * width, -each.cut.source.fraction]
        for name, a in zip(each.before.columns, each.cut.coefficients, strict=True):
            slack = [x + a * y for x, y in zip(slack, meanings[name], strict=True)]
        meanings[each.slack] = slack
        whole = Row.of(slack).numerators
        *entries, constant = (Fraction(x, gcd(*whole) or 1) for x in whole)
        cut = Constraint(tuple(-x for x in entries), "<=", constant)
        found.append(cut.negated() if max(cut.coefficients) <= 0 else cut)
    return found
