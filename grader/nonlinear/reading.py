"""Reading a document as a script: its statements, its words and the student's names."""

from bisect import bisect
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from string import digits

from grader.document.blocks import Document, Line
from grader.document.names import factors_of, find_name, in_known_names
from grader.fit.assignments import stands_for
from grader.nonlinear.statements import Script, Statement, Word
from solver.errors import InputError
from solver.linear.problem import numbered
from solver.syntax.expression import Operation
from solver.syntax.written import PLUS_OR_MINUS, Formula, Matrix, Relation, Side

MOST_STATEMENTS = 2_000
MOST_FORMULA_CHARACTERS = 12_000
MOST_WORDS = 3_000
MOST_UNKNOWNS = 40
# A name that starts with one of these is a function or its derivative, unless it is a variable.
_FUNCTIONS = tuple("fFLgGhHzZdD∇")


def script_of(document: Document, variables: tuple[str, ...]) -> Script:
    relations = list(_relations(document))
    formulas = [f for _, each in relations for side in each.sides for f in _formulas(side)]
    names = [name for each in formulas for name in each.names]
    sums = (e for e in formulas if isinstance(e.tree, Operation) and e.tree.operator == "+")
    # `L1` is a multiplier, and no derivative, if it is a term in a sum.
    lambdas = [name for each in sums for name in each.names if name.rstrip(digits) == "L"]
    if not relations and not any(line.mentions for line in document.lines):
        raise InputError("no formula, point or verdict was found in it.")
    letters = _letters(names, variables)
    unknowns = (*_unknowns(names, letters), *sorted(set(lambdas) - set(letters))[:MOST_UNKNOWNS])
    script = Script(document, variables, letters, unknowns)
    firsts, count = {}, 0
    for line in document.lines:
        firsts[line.number] = count
        script.words += [Word(line, e, count + bisect(line.stops, e.start)) for e in line.mentions]
        count += len(line.stops) + 1
        if len(script.words) > MOST_WORDS:
            raise InputError(f"it has more than {MOST_WORDS:,} words that may be verdicts.")
    for line, relation in relations:
        sides = tuple(
            None if _is_label(e, (*letters, *unknowns)) else script.algebra(e)
            for e in relation.sides
        )
        sentence = firsts[line.number] + bisect(line.stops, relation.start)
        script.statements.append(Statement(line, relation, sentence, sides))
    return script


def _relations(document: Document) -> Iterator[tuple[Line, Relation]]:
    count = characters = 0
    for line in document.lines:
        for relation in _with_values(line):
            count += 1
            characters += sum(len(each.text) for each in relation.sides if len(each.text) > 5)
            if count > MOST_STATEMENTS or characters > MOST_FORMULA_CHARACTERS:
                raise InputError("it has too many formulas to check.")
            yield line, relation


def _with_values(line: Line) -> list[Relation]:
    """With `x is 3`, or a name and a number alone in a table's row, read as `x = 3`."""
    found: list[Relation] = []
    for each in line.relations:
        name = found[-1] if found and (not line.cells or len(line.relations) == 2) else None
        if (
            name
            and name.subject
            and each.result
            and not each.signs
            and stands_for(line, name, each)
        ):
            found[-1] = replace(name, sides=(*name.sides, *each.sides), signs=("=",), end=each.end)
        else:
            found.append(each)
    return found


def _formulas(side: Side) -> tuple[Formula, ...]:
    if isinstance(side, Matrix):
        return side.entries
    applied = (Formula(side.function, side.function),) if side.matrices and side.function else ()
    weights = (Formula(side.text, side.pattern),) if side.pattern else ()
    return side, *applied, *weights, *(e for matrix in side.matrices for e in matrix.entries)


def _letters(names: Sequence[str], variables: tuple[str, ...]) -> tuple[str, ...]:
    """x and y may stand for x1 and x2, or the other way round, if they are used far more."""
    counts = Counter(names)

    def uses(letters: tuple[str, ...]) -> int:
        used = sum(count for name, count in counts.items() if factors_of(name, letters))
        return 2 * used if letters == variables else used if set(letters) <= set(counts) else 0

    others = (tuple("xyz")[: len(variables)], numbered("x", len(variables)))
    return max((variables, *(each for each in others if len(each) == len(variables))), key=uses)


def _unknowns(names: Sequence[str], letters: tuple[str, ...]) -> tuple[str, ...]:
    """Multipliers, weights and the like. `λx1` and `x1λ` show that there is a `λ`."""
    found: list[str] = []
    for name in sorted(dict.fromkeys(names), key=len):
        known = (*letters, *found)
        odd = name in ("e", PLUS_OR_MINUS) or name.startswith(_FUNCTIONS) or not name.isalnum()
        if odd or len(name) > 12 or len(found) == MOST_UNKNOWNS or factors_of(name, known):
            continue
        ends = (each for size in (1, 2) for each in (name[:size], name[-size:]))
        factor = next((e for e in ends if e[0].isalpha() and factors_of(name, (*known, e))), name)
        if factor != "e" and find_name(factor, known) is None:
            found.append(factor)
    return tuple(found)


def _is_label(side: Side, letters: tuple[str, ...]) -> bool:
    name = side.name if isinstance(side, Formula) else ""
    return name.startswith(_FUNCTIONS) and in_known_names(name, letters) == name not in letters
