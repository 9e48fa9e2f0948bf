"""The equations that a student writes for the weights of a convex combination."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice, permutations

from grader.catalogue import DIFFERENT_PROBLEM
from grader.nonlinear.calculus.derivatives import Equation, written_equations
from grader.nonlinear.expressions import expanded, nearest_multiple
from grader.nonlinear.sets import remarks
from grader.nonlinear.statements import Script
from grader.records import Finding
from solver.algebra.polynomial import Polynomial, constant, variable
from solver.exact import ONE, ZERO, natural_key
from solver.linear.steps import Point
from solver.nonlinear.sets.corners import Combination, weight_equations

_MOST_EQUATIONS, _MOST_ORDERS = 20, 24


@dataclass(frozen=True)
class Weights:
    """`unknowns` are the weights in the order of the points: a name, or one less the others.

    `values` are the last that were given, if each has one.
    """

    equations: Sequence[Equation]
    unknowns: Sequence[Polynomial] = ()
    values: Point | None = None


def find_weights(script: Script, key: Combination) -> Weights:
    equations = [
        each
        for each in written_equations(script, "f")
        if each.statement.relation.signs[:1] == ("=",) and each.tree != each.text
        if (form := expanded(each.tree)) and form.degree == 1
    ]
    given = {
        n: v.number
        for each in script.statements
        for n, v in script.assigned(each)
        if v.number is not None
    }
    used = {name for each in equations for name in each.names} | set(given)
    names = sorted(used - set(script.variables) or used, key=natural_key)
    if len(names) > len(key.of):
        names = [each for each in names if each in given]
    unknowns = [variable(name) for name in names]
    if len(unknowns) == len(key.of) - 1:
        unknowns.append(1 - sum(unknowns, constant(0)))
    if len(unknowns) != len(key.of):
        return Weights(equations)
    script.placed.update(each.statement.line.number for each in equations)

    def fits(order: Sequence[Polynomial]) -> bool:
        dues = filter(None, due_equations(key, order))
        return all(
            any(not _misfit(each, due) for each in equations[:_MOST_EQUATIONS]) for due in dues
        )

    # The weights may go with the points in any order, if the equations bear that out exactly.
    order = next(filter(fits, islice(permutations(unknowns), _MOST_ORDERS)), tuple(unknowns))
    values = tuple(each.at(given) for each in order) if set(names) <= set(given) else None
    return Weights(equations, order, values)


def due_equations(key: Combination, unknowns: Sequence[Polynomial]) -> list[Polynomial]:
    rows = weight_equations(key.point, key.of).constraints
    return [
        sum(
            (a * weight for a, weight in zip(row.coefficients, unknowns, strict=True)),
            constant(-row.rhs),
        )
        for row in rows
    ]


def equation_findings(script: Script, weights: Weights, key: Combination) -> Iterator[Finding]:
    if not weights.unknowns:
        yield remarks.NOT_POSED.found(ONE)
        return
    true, wrong = due_equations(key, weights.unknowns), 0
    stated = [each for each in weights.equations if not each.assigns]
    spare = [each for each in stated if all(_misfit(each, due) for due in true)][: len(true)]
    for label, due in zip([*script.variables, "the sum"], true, strict=True):
        if not due or any(not _misfit(each, due) for each in weights.equations):
            continue
        expected = f"{due - due.coefficient()} = {ZERO - due.coefficient()}"
        if spare and label != "the sum":
            differing, at = min((_misfit(each, due), at) for at, each in enumerate(spare))
            wrong += differing
            written = spare.pop(at).statement.text
            yield remarks.EQUATION_WRONG.found(ONE, row=label, written=written, expected=expected)
        else:
            yield remarks.NO_EQUATIONS.found(Fraction(1, len(true)), row=label, expected=expected)
    total = len(script.variables) * (len(key.of) + 1)
    if wrong > 1 and wrong * 3 > total:
        yield DIFFERENT_PROBLEM.found(differing=wrong, total=total)


def _misfit(written: Equation, due: Polynomial) -> int:
    return nearest_multiple(written.tree, due.tree())[1]
