"""The numbers and chains of sums in a line whose names have been masked."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from grader.document.cells import Cell, cell_of
from solver.syntax.expression import Expression, Operation
from solver.syntax.relations import relations_in
from solver.syntax.written import Formula, Matrix, Relation

_CURRENCY = re.compile(r"\b[KNPR](?=\d{1,3},\d{3}|\d{3})")
MASK = "¤"


@dataclass(frozen=True)
class Figure:
    """A number or a chain of sums. `terms` has the factors of each term of its longest sum.

    It is `joined` if no word or comma parts it from the name before it, and `listed` if only
    commas and names part it from the number before it.
    """

    cell: Cell
    start: int
    end: int
    numbers: tuple[Fraction, ...] = ()
    terms: tuple[tuple[Fraction, ...], ...] = ()
    joined: bool = False
    listed: bool = False


def figures_in(text: str) -> Iterator[Figure]:
    if not re.search(r"\d|M", text):
        return
    # In a list that only spaces part, `1 -1` is two numbers.
    text = re.sub(r"\t|(?<=\d) (?=-\d[-\d /]*(?:$|[,;.¤]))", MASK, text)
    text = _CURRENCY.sub(" ", text)
    for relation in relations_in(text):
        if relation.ordinal and relation.sides[0].text[:1] != "(":
            continue
        if (vector := relation.matrix) and not relation.result:
            for entry in map(cell_of, vector.entries):
                if entry.value is not None:
                    yield _figure(entry, relation, ())
            continue
        sides = [e for e in relation.equal if not isinstance(e, Matrix)]
        cell = cell_of(relation.result or sides[-1])
        last = cell_of(sides[-1])
        cell = last if last.value is not None and sides[-1].value is None else cell
        if cell.value is not None:
            yield _figure(cell, relation, sides)


def _figure(cell: Cell, relation: Relation, sides: Sequence[Formula]) -> Figure:
    sums = [tuple(tuple(_factors(term)) for term in _terms(e.tree)) for e in sides if e.value]
    terms = max(sums, key=lambda each: sum(map(len, each)), default=())
    own = [cell.value] if isinstance(cell.value, Fraction) else []
    numbers = (*own, *(factor for each in sums for term in each for factor in term))
    return Figure(cell, relation.start, relation.end, numbers, terms)


def _terms(tree: Expression | None) -> Iterator[Expression]:
    if isinstance(tree, Operation) and tree.operator == "+":
        for operand in tree.operands:
            yield from _terms(operand)
    elif tree is not None:
        yield tree


def _factors(tree: Expression) -> Iterator[Fraction]:
    if isinstance(tree, Operation):
        for operand in tree.operands:
            yield from _factors(operand)
    elif isinstance(tree, Fraction):
        yield tree
