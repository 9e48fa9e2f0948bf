"""What each line says of a linear model: an objective, rows, or the signs of variables."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from grader.document.blocks import Line
from grader.document.mentions import Mention
from grader.linear.models.sides import Sides, minus, with_products
from solver.exact import ONE
from solver.linear.problem import REVERSED, Relation, Sign
from solver.records import Sense
from solver.syntax import written
from solver.syntax.expression import Form
from solver.syntax.written import Formula, Matrix, Side

RELATIONS: dict[str, Relation] = {"<=": "<=", "<": "<=", ">=": ">=", ">": ">=", "=": "="}
_SENSES: dict[str, Sense] = {"maximum": "max", "minimum": "min"}
_LIMITS: dict[str, Sense] = {**_SENSES, "at-most": "max", "at-least": "min"}
_SIGNS_IN_WORDS: dict[str, Sign] = {"free": "free", "non-negative": ">=0", "non-positive": "<=0"}
_SIGNS_OF_SETS: dict[str, Sign] = {
    "R": "free",
    "R^+": ">=0",
    "R^-": "<=0",
    "Z^+": ">=0",
    "N": ">=0",
}


@dataclass(frozen=True, eq=False)
class Objective:
    """`sense` is None if the student did not say which way it goes."""

    line: Line
    sense: Sense | None
    name: str
    form: Form


@dataclass(frozen=True, eq=False)
class Row:
    """`terms relation rhs`. `subject` is the lone name on the left of an equation, if any."""

    line: Line
    terms: dict[str, Fraction]
    relation: Relation
    rhs: Fraction
    subject: str = ""
    strict: bool = False

    @property
    def is_value(self) -> bool:
        return bool(self.subject) and len(self.terms) == 1

    def solved_for(self, name: str) -> Form:
        factor = self.terms[name]
        return {n: -a / factor for n, a in self.terms.items() if n != name}, self.rhs / factor


@dataclass(frozen=True, eq=False)
class Signs:
    """With no `names`, it is said of all the variables."""

    line: Line
    names: tuple[str, ...]
    sign: Sign
    strict: bool = False


@dataclass(frozen=True, eq=False)
class Unread:
    """A relation between `names` that is not linear algebra."""

    line: Line
    names: Collection[str] = field(default=())


Statement = Objective | Row | Signs | Unread


def statements_in(line: Line, sides: Sides, above: Sequence[Line] = ()) -> list[Statement]:
    """In order. The lines just `above` may give an objective its direction.

    >>> from grader.document.reading import read_document
    >>> line = read_document("Max 3u + v s.t. u <= 2v (wood); u >= 0 and v is free").lines[0]
    >>> [type(each).__name__ for each in statements_in(line, Sides())]
    ['Objective', 'Row', 'Signs', 'Signs']
    """
    relations = with_products(line.relations)
    if any(each.signs and not each.aside for each in relations):
        relations = [each for each in relations if not each.aside or _is_about_signs(each)]
    found: list[Statement] = []
    for at, relation in enumerate(relations):
        if objective := _objective(line, relations, at, sides, above):
            found.append(objective)
        elif relation.signs:
            found += _related(line, relation, sides)
        else:
            found += _limit_in_words(line, relations[at : at + 2], sides)
    worded = list(_signs_in_words(line, relations))
    return found + [each for each in worded if each.names or not found]


def senses_in(line: Line) -> list[Sense]:
    return [_SENSES[each.concept] for each in line.mentions if each.concept in _SENSES]


def _objective(
    line: Line, relations: Sequence[written.Relation], at: int, sides: Sides, above: Sequence[Line]
) -> Objective | None:
    """A sum that is given a direction, or stands alone, or is named as a whole."""
    relation = relations[at]
    said = [each for each in line.mentions if each.concept in _SENSES]
    label, total = relation.sides[0], relation.sides[-1]
    if said and _names(total) and not relation.subject:
        label, total = total, label  # `max 3x + y = z`
    forms = sides.forms(total)
    if set(relation.signs) - {"="} or len(forms) != 1:
        return None
    # In `-min -3x - y` the word is no term.
    words = {line.text[each.start : each.end] for each in said} & {"max", "min", "Max", "Min"}
    form = {name: a for name, a in forms[0][0].items() if name not in words}, forms[0][1]
    name = _objective_name(label, form) if relation.signs else ""
    if name is None or not form[0]:
        return None
    start = max((each.end for each in relations[:at] if _is_algebra(each)), default=0)
    end = min((each.start for each in relations[at + 1 :]), default=len(line.text) + 1)
    before = [each for each in said if start <= each.start <= relation.start + len(name) + 1]
    after = [each for each in said if each.start >= relation.end and end > len(line.text)]
    if not _is_algebra(relation):
        # `max z`, with z given by a later row.
        touching = before and relation.start - before[-1].end < 3
        return Objective(line, _SENSES[before[-1].concept], "", form) if touching else None
    sense = next((_SENSES[each.concept] for each in (*before[-1:], *after[:1])), None)
    if sense is None and (name[-1:].isdigit() or (not name and len(relations) > 1)):
        return None
    return Objective(line, sense or _sense_above(above), name, form)


def _objective_name(label: Side, form: Form) -> str | None:
    """None if this is no label, but a sum of its own, or one of the variables."""
    if isinstance(label, Matrix) or (len(label.names) > 1 and label.linear):
        return None
    name = label.name or (label.names[0] if len(label.names) == 1 else "")
    is_numbered = name[-1:].isdigit() and name != stem_of(name) + "0"
    is_variable = name in form[0] or (is_numbered and stem_of(name) in map(stem_of, form[0]))
    return None if is_variable else name


def _sense_above(above: Sequence[Line]) -> Sense | None:
    for line in reversed(above):
        if any(map(_is_algebra, line.relations)):
            break
        if senses := senses_in(line):
            return senses[-1]
    return None


def stem_of(name: str) -> str:
    """The letters before its number: `x` of `x12` and of `x3'`."""
    digits = (at for at, letter in enumerate(name) if letter.isdigit())
    return name[: next(digits, len(name))].lower()


def unmarked(name: str) -> str:
    """The variable that it is named after: `x3` of `x3'`, of `x3^+` and of `x3p`."""
    digits = [at for at, letter in enumerate(name) if letter.isdigit()]
    return name[: digits[-1] + 1] if digits else name.rstrip("'^+-")


def _is_algebra(relation: written.Relation) -> bool:
    """More than a name or a number in a sentence."""
    first = relation.sides[0]
    is_sum = isinstance(first, Formula) and not first.name and first.names
    return bool(relation.signs or is_sum or (isinstance(first, Formula) and first.matrices))


def _is_about_signs(relation: written.Relation) -> bool:
    zero = isinstance(last := relation.sides[-1], Formula) and last.value == 0
    is_sign = relation.signs in ((), ("∈",)) or (zero and relation.signs != ("=",))
    return bool(relation.subject) and is_sign


def _related(line: Line, relation: written.Relation, sides: Sides) -> Iterator[Statement]:
    listed = tuple(each.name for each in relation.listed)
    if relation.signs == ("∈",):
        members, within = relation.sides
        if isinstance(within, Formula) and within.names and within.names[0] in _SIGNS_OF_SETS:
            yield Signs(line, (*listed, *_names(members)), _SIGNS_OF_SETS[within.names[0]])
    elif relation.signs == ("≠",) and relation.sides[1].text == "0":
        yield Signs(line, (*listed, *_names(relation.sides[0])), "free")
    elif len(relation.sides) == 3 and all("∞" in side.text for side in relation.sides[::2]):
        yield Signs(line, _names(relation.sides[1]), "free")
    elif set(relation.signs) <= RELATIONS.keys():
        for left, sign, right in relation.pairs():
            if "∞" not in left.text + right.text:
                yield from _compared(line, (left, right), sign, listed, sides)


def _compared(
    line: Line, pair: tuple[Side, Side], sign: str, listed: tuple[str, ...], sides: Sides
) -> Iterator[Statement]:
    relation, strict = RELATIONS[sign], sign in ("<", ">")
    left, right = map(sides.forms, pair)
    if left and right and not any(terms for terms, _ in left):
        pair, left, right, relation = pair[::-1], right, left, REVERSED[relation]
    is_zero = right and not any(terms or constant for terms, constant in right)
    if is_zero and relation != "=" and (names := _names(pair[0])):
        yield Signs(
            line,
            (*listed, *_with_indices(line, names)),
            ">=0" if relation == ">=" else "<=0",
            strict,
        )
    elif not left or len(right) not in (1, len(left)):
        yield Unread(line, [n for side in pair if isinstance(side, Formula) for n in side.names])
    else:
        subject = "".join(_names(pair[0])) if relation == "=" and len(left) == 1 else ""
        for at, form in enumerate(left):
            terms, constant = minus(form, right[at % len(right)])
            # `x := -x` renames a variable.
            if terms and terms.get(subject, 1) == 1:
                # In `x1, x2 <= 40` the limit is on each.
                alike = [
                    n for n in listed if relation != "=" and [stem_of(n)] == [*map(stem_of, terms)]
                ]
                for each in (*({name: ONE} for name in alike), terms):
                    yield Row(line, each, relation, -constant, subject, strict)


def _with_indices(line: Line, names: tuple[str, ...]) -> tuple[str, ...]:
    """y1 and y3, for `yi >= 0, i = 1, 3`. A range, as `1, ..., 3` or `1,3`, leaves it general."""
    stem, index = names[0][:-1], names[0][-1]
    ranges = [each for each in line.relations if each.subject == index and each.signs == ("=",)]
    if len(names) > 1 or len(ranges) != 1 or not stem:
        return names
    listed = line.text[ranges[0].start :].partition("=")[2].strip(" ).").split(", ")
    return tuple(stem + each for each in listed) if all(map(str.isdecimal, listed)) else names


def _names(side: Side) -> tuple[str, ...]:
    """Of a lone name, or of a vector of them."""
    entries = side.entries if isinstance(side, Matrix) else (side,)
    names = tuple(each.tree for each in entries if isinstance(each.tree, str))
    return names if len(names) == len(entries) else ()


def _limit_in_words(line: Line, pair: Sequence[written.Relation], sides: Sides) -> Iterator[Row]:
    """`4x + 10y is at most 1200`."""
    if len(pair) == 2 and _is_algebra(pair[0]) and not pair[1].signs and pair[1].result:
        between = [e for e in line.mentions if pair[0].end <= e.start < pair[1].start]
        senses = [_LIMITS[each.concept] for each in between if each.concept in _LIMITS]
        for terms, constant in sides.forms(pair[0].sides[0]) if senses else ():
            limit = (pair[1].result.value or 0) - constant
            yield Row(line, terms, "<=" if senses[-1] == "max" else ">=", limit)


def _signs_in_words(line: Line, relations: Sequence[written.Relation]) -> Iterator[Signs]:
    """Each word such as `free` is said of the names just before it, or else just after it."""
    said = [(each, sign) for each in line.mentions if (sign := _sign_said(each))]
    for at, (mention, sign) in enumerate(said):
        start = said[at - 1][0].end if at else 0
        end = said[at + 1][0].start if at + 1 < len(said) else len(line.text)
        before = [each for each in relations if start <= each.start < mention.start]
        after = [each for each in relations if mention.end <= each.start < end]
        names = _leading_names(before[::-1]) or _leading_names(after)
        if names or sign == ">=0" or line.speaks_of("every"):
            yield Signs(line, names, sign)


def _sign_said(mention: Mention) -> Sign | None:
    if mention.concept in ("negative", "positive"):
        return ">=0" if mention.denied == (mention.concept == "negative") else None
    return None if mention.denied else _SIGNS_IN_WORDS.get(mention.concept)


def _leading_names(relations: Sequence[written.Relation]) -> tuple[str, ...]:
    names: list[str] = []
    for relation in relations:
        if relation.signs or not (own := _names(relation.sides[0])):
            break
        names += own
    return tuple(names)
