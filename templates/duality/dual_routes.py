"""The two ways to a dual: by the sign table, and through canonical form."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction

from solver.duality.forms import USUAL_RELATION, Canonical, Piece
from solver.linear.problem import LinearProgram, Sign, linear_text
from templates.document import Block, Bullets, Cell, Heading, Table
from templates.linear.algebra import programme, sum_text
from templates.linear.prose import listed, number_of, phrase, say

OTHER_FORMS = (
    "Any equivalent form is right too: other names or order, a row or a variable negated, an "
    "equation or a free variable split in two, or the negated objective with the opposite sense."
)


def by_sign_table(primal: LinearProgram, dual: LinearProgram) -> Iterator[Block]:
    yield Heading("The objective", earns=("setup",))
    objective = linear_text(dual.costs, dual.variables, dual.constant)
    yield say(
        f"Give each constraint a dual variable: {listed(dual.variables)}.",
        f"The dual of a {primal.sense}imum is a {dual.sense}imum, and its costs are the primal's "
        f"right sides, so we {dual.sense}imize ${dual.objective_name} = {objective}$.",
    )
    yield Heading("A constraint for each variable", earns=("arithmetic", "choices"))
    usual, unusual = USUAL_RELATION[dual.sense], USUAL_RELATION[primal.sense]
    yield say(
        "Read the coefficients down the variable's column; its cost is the right side.",
        f"In the dual of a {primal.sense}imum, a non-negative variable gives ${usual}$, a "
        f"non-positive one gives ${unusual}$, and a free one gives an equation.",
    )
    yield table(
        ("Primal variable", "Dual constraint"),
        (
            (signed(name, sign), f"${row.text(dual.variables)}$")
            for name, sign, row in zip(
                primal.variables, primal.signs, dual.constraints, strict=True
            )
        ),
    )
    yield Heading("A sign for each constraint", earns=("conclusion",))
    yield say(
        f"In a {primal.sense}imum, a ${unusual}$ row has a non-negative dual variable, a ${usual}$ "
        "row has a non-positive one, and an equation has a free one."
    )
    yield table(
        ("Primal constraint", "Dual variable"),
        (
            (f"${row.text(primal.variables)}$", signed(name, sign))
            for row, name, sign in zip(primal.constraints, dual.variables, dual.signs, strict=True)
        ),
    )
    yield from (Heading("The dual"), programme(dual), say(OTHER_FORMS))


def by_canonical_form(
    primal: LinearProgram, canonical: Canonical, dual: LinearProgram
) -> Iterator[Block]:
    relation = USUAL_RELATION[primal.sense]
    yield Heading("Canonical form", earns=("choices", "conclusion"))
    needs = f"A {primal.sense}imum is in canonical form when every row is ${relation}$ and every "
    changes = tuple(map(phrase, _changes(primal, canonical)))
    yield say(f"{needs}variable is non-negative.", "This one is already." if not changes else "")
    if changes:
        yield from (Bullets(changes), programme(canonical.primal))
    yield Heading("Its dual", earns=("setup", "arithmetic"))
    yield say(
        f"Give each row a non-negative variable: {listed(canonical.dual.variables)}.",
        "The right sides become the costs, the costs become the right sides, and each column "
        f"becomes a ${USUAL_RELATION[dual.sense]}$ row of a {dual.sense}imum.",
    )
    yield programme(canonical.dual)
    if changes:
        yield Heading("Back to the original variables")
        yield say("That is a complete answer, but it can be made shorter.")
        yield Bullets(tuple(map(phrase, _mergers(primal, canonical, dual))))
        yield programme(dual)
    yield say(OTHER_FORMS)


def table(headings: Sequence[str], rows: Iterable[Sequence[str]], align: str = "") -> Table:
    """Each cell is a phrase, with its mathematics between dollar signs."""
    cells = tuple(tuple(Cell(phrase(text)) for text in row) for row in (headings, *rows))
    return Table(cells, rules_after_columns=(1,), align=align)


def signed(name: str, sign: Sign) -> str:
    return f"${name}$ free" if sign == "free" else f"${name} {sign[:2]} 0$"


def _in_pieces(pieces: Sequence[Piece], source: int) -> str:
    own = [each for each in pieces if each.source == source]
    return sum_text(None, [Fraction(each.factor) for each in own], [each.name for each in own])


def _changes(primal: LinearProgram, canonical: Canonical) -> Iterator[str]:
    for j, (name, sign) in enumerate(zip(primal.variables, primal.signs, strict=True)):
        if sign != ">=0":
            kind = "free" if sign == "free" else "non-positive"
            yield f"${name}$ is {kind}, so put ${name} = {_in_pieces(canonical.columns, j)}$."
    for i, row in enumerate(primal.constraints, 1):
        if row.relation == "=":
            yield (
                f"Constraint {i} is an equation. Write it twice, as $<=$ and as $>=$, and multiply "
                "the one that points the wrong way by $-1$."
            )
        elif row.relation != USUAL_RELATION[primal.sense]:
            yield f"Multiply constraint {i} by $-1$, right side and all."


def _mergers(primal: LinearProgram, canonical: Canonical, dual: LinearProgram) -> Iterator[str]:
    for i, (name, sign) in enumerate(zip(dual.variables, dual.signs, strict=True)):
        if sign != ">=0":
            kind = "free" if sign == "free" else "non-positive"
            yield f"Put ${name} = {_in_pieces(canonical.rows, i)}$, which is {kind}."
    for j, sign in enumerate(primal.signs):
        rows = [at for at, each in enumerate(canonical.columns, 1) if each.source == j]
        named = f"{number_of(len(rows), 'Row', 'Rows')} {listed(rows, '')}"
        if sign == "free":
            yield f"{named} are opposite inequalities, and together make one equation."
        elif sign == "<=0":
            yield f"{named} may be multiplied by $-1$."
