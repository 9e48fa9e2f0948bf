"""The policy and the value in a student's closing lines."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import TypeVar

from grader.document.blocks import Line
from grader.document.names import find_name
from grader.dynamic.functions import Function, Point
from grader.dynamic.statements import index_of, letter_of
from grader.fit.assignments import assignments
from solver.syntax.written import Formula, Matrix, Relation

K = TypeVar("K")

_TOTAL_WORDS = {"objective", "total", "optimal", "maximum", "minimum", "shortest", "longest"}
_TOTAL_LETTERS = frozenset("zfgvjpw")


def number(value: Fraction, text: str = "", places: int = 0) -> Function:
    return Function(Formula(text or str(value), value, places=places))


def named_amounts(
    lines: Sequence[Line], variables: tuple[str, ...], letters: Point, alike: bool = False
) -> dict[str, Function]:
    """The last value given to each. Where they may be `alike`, `y = 4` gives it to them all."""
    found: dict[str, Function] = {}
    for line in lines:
        # The arguments of f(14, 9) are a state, and not a policy.
        has_point = any(each.matrix for each in line.relations)
        for name, cell in assignments(line, variables if has_point else ()):
            if (at := find_name(name, variables)) is not None and isinstance(cell.value, Fraction):
                found[variables[at]] = number(cell.value, cell.text, cell.places)
        for relation in line.relations:
            if not relation.aside:
                found |= _formulas(relation, variables, letters, alike)
    return found


def _formulas(
    relation: Relation, variables: tuple[str, ...], letters: Point, alike: bool
) -> dict[str, Function]:
    if vector := relation.matrix:
        entries = [f for e in vector.entries if (f := Function(e)).at(letters) is not None]
        if alike and len({each.text for each in entries}) == 1:
            return dict.fromkeys(variables, entries[0])
        whole = len(entries) == len(variables) and len(relation.equal) == 1
        return dict(zip(variables, entries, strict=True)) if whole else {}
    value = _value(relation, letters)
    names = [side.name for side in relation.equal if isinstance(side, Formula) and side.name]
    if value is None or not relation.signs:
        return {}
    places = [at for name in names if (at := find_name(name, variables)) is not None]
    letter = letter_of(variables[0]).lower()
    general = any(name.lower() in (letter, *(letter + e for e in "ijkn")) for name in names)
    if alike and (general or (places and len(variables) == 1)):
        return dict.fromkeys(variables, value)
    return {variables[at]: value for at in places}


def _value(relation: Relation, letters: Point) -> Function | None:
    """The last side that can be worked out. Of `12/7 = 1.7` it is the exact one."""
    if relation.result and relation.result is not relation.equal[-1] and relation.equal[-1].text:
        last = relation.equal[-1]
        if isinstance(last, Formula) and last.places:
            return Function(relation.result)
    sides = (Function(e) for e in reversed(relation.equal) if isinstance(e, Formula))
    return next((each for each in sides if each.at(letters) is not None), None)


def amounts_in(line: Line, letters: Point) -> Iterator[tuple[int, Function]]:
    """Each amount in the line, with its place."""
    for relation in line.relations:
        if isinstance(side := relation.equal[-1], Matrix):
            entries = (Function(each) for each in side.entries)
            yield from ((relation.start, e) for e in entries if e.at(letters) is not None)
        elif value := _value(relation, letters):
            yield relation.end - 1, value
    for mention in line.mentions:
        if mention.concept.startswith("count-"):
            yield mention.start, number(Fraction(index_of(mention.concept)))


def paired(
    things: Mapping[int, K], amounts: Mapping[int, Function], *, amount_first: bool
) -> Iterator[tuple[K, Function | None]]:
    """Each thing with the amount next to it, as in `2 of item 1` or in `North gets 2`."""
    places = sorted({*things, *amounts}, reverse=amount_first)
    for place, beside in zip(places, [*places[1:], -1], strict=False):
        if place in things:
            yield things[place], None if beside in things else amounts.get(beside)


def total_in(
    lines: Sequence[Line],
    variables: tuple[str, ...],
    letters: Point,
    fair: Sequence[Fraction | None],
) -> Function | None:
    """A `fair` value counts whatever it is called, unless another is named as the objective's."""
    by_name, by_word, others = [], [], []
    for line in lines:
        worded = line.speaks_of(*_TOTAL_WORDS)
        for relation in line.relations:
            value, name = _value(relation, letters), relation.subject
            if value is None or find_name(name, variables) is not None:
                continue
            if relation.signs and letter_of(name).lower() in _TOTAL_LETTERS and len(name) == 1:
                by_name.append(value)
            elif worded and {each.concept for each in line.named_by(relation)} & _TOTAL_WORDS:
                by_word.append(value)
            else:
                others.append(value)
        # In `the product 64`, the number is a value, though it was read as an ordinal.
        others += filter(
            None, (_value(each, letters) for each in line.ordinals if line.says("total"))
        )
    stated = [*(by_name or others), *by_word]
    fitting = (each for value in fair for each in stated if each.gives(letters, value))
    return next(fitting, next(reversed(by_name or by_word), None))
