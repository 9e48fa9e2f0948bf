"""Text that ends in a `change ...` or `add ...` line, as a programme and its change."""

import re
from dataclasses import replace
from fractions import Fraction

from solver.duality.changes import (
    Change,
    ChangedProgram,
    NewColumn,
    NewConstraint,
    NewCosts,
    NewRhs,
    NewVariable,
    Numbers,
    sides_of,
)
from solver.errors import InputError
from solver.linear.problem import LinearProgram
from solver.notation.linear import to_constraint, to_linear
from solver.notation.model import Comparison, Place, Statement, read_model
from solver.notation.numerals import with_plain_numbers
from solver.notation.records import MIRRORED
from solver.syntax import limits
from solver.syntax.expression import FUNCTIONS, NAME, linear_form, parse_expression

_TO = r"(?: to\b:?| ?[=:]) ?(.+)"
_SIDES = r"(?:rhs|right(?:[- ]hand)?[- ]sides?|b)"
_COSTS = r"(?:costs?|profits?|objective(?: coefficients?)?|c)"
_ADD = r"add (?:a |the |new )*"
_RHS = re.compile(rf"change (?:the )?{_SIDES}{_TO}", re.I)
_ONE_RHS = re.compile(
    rf"change (?:the )?{_SIDES} ?(?:of )?(?:row |constraint )?(\d{{1,4}}){_TO}", re.I
)
_ALL_COSTS = re.compile(rf"change (?:the )?{_COSTS}{_TO}", re.I)
_ONE_COST = re.compile(rf"change (?:the )?{_COSTS} (?:of )?({NAME}){_TO}", re.I)
_COLUMN = re.compile(rf"change (?:the )?column (?:of )?({NAME}){_TO}", re.I)
_CONSTRAINT = re.compile(rf"{_ADD}(?:constraint|row):? ([^<>=]+)([<>]=?|=)([^<>=]+)", re.I)
_VARIABLE = re.compile(
    rf"{_ADD}(?:variable|column) ({NAME})(?: ?>= ?0)?,? (?:with )?(?:cost|profit)(?: ?[=:] ?| )"
    r"(.+?),? (?:and )?column(?: ?[=:] ?| )(.+)",
    re.I,
)
_FORMS = (
    "Write a change as `change rhs to 4, 6`, `change costs to 2, 3`, `change column x2 to 1, 0`, "
    "`add constraint x1 + x2 <= 5` or `add variable x3 with cost 4 and column 1, 2`."
)


def parse(text: str) -> ChangedProgram | LinearProgram:
    """A plain programme, if no line of it turns out to be a change."""
    model = read_model(text)
    if not model.changes:
        return to_linear(model)
    first, *others = model.changes
    if others:
        raise others[0].place.error(
            "This is a second change. A question makes one: set each as a problem of its own."
        )
    if model.parameter:
        raise first.place.error("A problem has a change or a parameter, not both. Remove one.")
    original = to_linear(replace(model, changes=()))
    if original.integer:
        raise first.place.error(
            "A change is followed from an optimal tableau, which cannot keep variables whole. "
            "Remove the `integer` or `binary` line."
        )
    return ChangedProgram(original, _change(first.text.rstrip(" .,;"), original, first.place))


def _change(text: str, problem: LinearProgram, place: Place) -> Change:
    rows, names = len(problem.constraints), problem.variables
    if found := _RHS.fullmatch(text):
        return NewRhs(_numbers(found[1], rows, "constraint", place))
    if found := _ALL_COSTS.fullmatch(text):
        return NewCosts(_numbers(found[1], len(names), "variable", place))
    if found := _ONE_RHS.fullmatch(text):
        if not 1 <= int(found[1]) <= rows:
            raise place.error(f"There is no constraint {found[1]}. Number them from 1 to {rows}.")
        return NewRhs(_but_one(sides_of(problem), int(found[1]) - 1, _number(found[2], place)))
    if found := _ONE_COST.fullmatch(text):
        at = _variable(found[1], names, place)
        return NewCosts(_but_one(problem.costs, at, _number(found[2], place)))
    if found := _COLUMN.fullmatch(text):
        at = _variable(found[1], names, place)
        return NewColumn(at, _numbers(found[2], rows, "constraint", place))
    if found := _CONSTRAINT.fullmatch(text):
        return _constraint(found[1], found[2], found[3], names, place)
    if found := _VARIABLE.fullmatch(text):
        entries = _numbers(found[3], rows, "constraint", place)
        return NewVariable(_new_name(found[1], problem, place), _number(found[2], place), entries)
    raise place.error(_FORMS)


def _constraint(
    left: str, relation: str, right: str, names: tuple[str, ...], place: Place
) -> NewConstraint:
    sides = with_plain_numbers([Statement(left, place), Statement(right, place)])
    try:
        first, second = (parse_expression(side.text) for side in sides)
    except InputError as error:
        raise error.at(place) from None
    turned = MIRRORED[relation]
    if isinstance(first, Fraction):
        return NewConstraint(to_constraint(Comparison(second, turned, first, place), names))
    return NewConstraint(to_constraint(Comparison(first, MIRRORED[turned], second, place), names))


def _variable(name: str, names: tuple[str, ...], place: Place) -> int:
    alike = [each for each in names if each.lower() == name.lower()]
    if name not in names and len(alike) != 1:
        raise place.error(f"{name} is not one of the variables. Check its spelling.")
    return names.index(name if name in names else alike[0])


def _new_name(name: str, problem: LinearProgram, place: Place) -> str:
    taken = (*problem.variables, problem.objective_name, *FUNCTIONS)
    if name.lower() in map(str.lower, taken):
        raise place.error(f"The name {name} is already in use. Give the new variable another.")
    if len(name) > limits.NAME_CHARACTERS:
        raise place.error(f"Keep a name within {limits.NAME_CHARACTERS} characters.")
    return name


def _but_one(numbers: Numbers, at: int, value: Fraction) -> Numbers:
    return tuple(value if k == at else each for k, each in enumerate(numbers))


def _numbers(text: str, count: int, each: str, place: Place) -> Numbers:
    """The count tells a comma inside a number from one between two."""
    if listed := re.fullmatch(r"[(\[]((?:[^()\[\]]|\([^()]*\))*)[)\]](?:\^?T|')?", text):
        text = listed[1].strip()
    text = re.sub(r",? and ", ", ", text)
    separators = [", ", ","] if "," in text else [" "]
    readings = [text.split(separator) for separator in separators]
    for pieces in readings:
        if len(pieces) == count:
            return tuple(_number(piece, place) for piece in pieces)
    given = "1 number" if len(readings[-1]) == 1 else f"{len(readings[-1])} numbers"
    raise place.error(
        f"This gives {given}, but there must be "
        f"{count}: one for each {each}, in order, with commas between them."
    )


def _number(text: str, place: Place) -> Fraction:
    (plain,) = with_plain_numbers([Statement(text.strip(), place)])
    try:
        terms, value = linear_form(parse_expression(plain.text))
    except InputError as error:
        raise error.at(place) from None
    if terms:
        raise place.error(f"`{text.strip()[:40]}` is not a number. Write one such as 4 or 2/3.")
    if max(abs(value.numerator), value.denominator) >= 10**limits.DIGITS:
        raise place.error(f"Keep numerators and denominators within {limits.DIGITS} digits.")
    return value
