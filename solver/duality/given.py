"""The point that a complementary-slackness question gives: the lecturer's, or one that we pick."""

import re
from collections.abc import Iterator
from fractions import Fraction
from hashlib import sha256

from solver.duality.slackness import conditions_at, slacks_at, solve_conditions
from solver.errors import InputError
from solver.exact import ZERO
from solver.linear.pivoting import least_ratio_rows
from solver.linear.problem import LinearProgram
from solver.linear.steps import LinearSolution, Point, Unbounded
from solver.linear.tableau import Pivot
from solver.syntax.expression import linear_form, parse_expression

LONGEST = 2000
_PLAIN = str.maketrans("−–₀₁₂₃₄₅₆₇₈₉", "--0123456789", "*_")
_LISTED = re.compile(r"(?:([^\W\d]+)\s*=\s*)?[(\[]?([^=()\[\]]*)[)\]]?")


def read_point(
    text: str, primal: LinearProgram, dual: LinearProgram
) -> tuple[LinearProgram, Point]:
    """`x1 = 6, x2 = 1`, `y = (5, 1, 0)` or `(6, 1)`, with the programme whose point it is."""
    plain = text[:LONGEST].translate(_PLAIN).strip().rstrip(".")
    separator = ";" if ";" in plain else r",|\n|\band\b"
    if listed := _LISTED.fullmatch(plain):
        letter = (listed[1] or "").lower()
        owner = dual if letter == dual.variables[0].rstrip("0123456789") else primal
        names, numbers = [name.lower() for name in owner.variables], re.split(separator, listed[2])
    else:
        pairs = [each.partition("=") for each in re.split(separator, plain) if each.strip()]
        names, numbers = [each[0].strip().lower() for each in pairs], [each[2] for each in pairs]
        owner = dual if set(names) & set(dual.variables) else primal
    wanted = [name.lower() for name in owner.variables]
    values = [_number(each) for each in numbers]
    if sorted(names) != sorted(wanted) or len(values) != len(names) or None in values:
        example = ", ".join(f"{name} = 0" for name in owner.variables)
        raise InputError(
            f'`given` is {text[:80]!r}, but must be "primal", "dual", or a number for every '
            f'variable of one of them, such as "{example}".'
        )
    by_name = dict(zip(names, values, strict=True))
    return owner, tuple(by_name[name] or ZERO for name in wanted)


def claim_is_true(problem: LinearProgram) -> bool:
    """A coin toss that depends on the problem alone, so the stored problem fixes the question."""
    return sha256(repr(problem.to_dict()).encode()).digest()[0] % 2 == 0


def best_point(solved: LinearSolution) -> Point:
    """An optimum; failing that, a feasible point; failing that, the origin."""
    rays = solved.steps_of(Unbounded)
    if rays:
        return rays[0].point
    return tuple(solved.values.get(name, ZERO) for name in solved.problem.variables)


def worse_point(solved: LinearSolution, other: LinearProgram) -> Point | None:
    """A feasible point next to the optimum that is not optimal: the one that best tests a student.

    That is a corner whose conditions have one solution, in small fractions, and are not trivial.
    """

    def awkwardness(point: Point) -> tuple[bool, bool, bool, int]:
        slacks = slacks_at(solved.problem, point)
        found = solve_conditions(other, conditions_at(solved.problem, point, slacks))
        largest = max(x.denominator for x in (*point, *(found.start or ())))
        broken = any(x.denominator > 1 for x in point)
        return found.start is None or bool(found.free), sum(map(bool, point)) < 2, broken, largest

    worse = [p for p in _neighbours(solved) if solved.problem.value_at(p) != solved.objective]
    return min(worse, key=awkwardness, default=None)


def _neighbours(solved: LinearSolution) -> Iterator[Point]:
    final = solved.final
    if final is None:
        return
    for column in sorted(set(range(len(final.columns))) - set(final.basis)):
        if rows := least_ratio_rows(final, column):
            yield solved.form.original(final.pivot(Pivot(rows[0], column)).point())
        else:
            steps = zip(final.point(), final.direction(column), strict=True)
            yield solved.form.original([x + d for x, d in steps])


def _number(text: str) -> Fraction | None:
    try:
        terms, value = linear_form(parse_expression(text.replace(",", ".")))
    except InputError:
        return None
    return None if terms else value
