"""Tests other than minors: eigenvalues, pivots, completed squares and values of the form."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from grader.nonlinear.expressions import Algebra, expanded, sign
from grader.nonlinear.finding_points import find_points
from grader.nonlinear.forms.eigenvalues import class_by_signs, find_eigenvalues
from grader.nonlinear.forms.matrices import square_matrices
from grader.nonlinear.forms.minors import Tested
from grader.nonlinear.statements import Script, Statement
from solver.algebra import minors
from solver.algebra.matrices import rank
from solver.exact import ONE, ZERO
from solver.nonlinear.definiteness import DefinitenessSolution
from solver.nonlinear.quadratic.program import constant_hessian
from solver.nonlinear.trees import subtrees
from solver.syntax.expression import Operation

_MOST_SUMS_TRIED = 3


@dataclass(frozen=True)
class Test:
    """`proves` is what it would prove if it were right. `fault` says why it is not."""

    typed: str
    proves: minors.Definiteness
    fault: str = ""
    needs_matrix: bool = False


def other_tests(
    script: Script, statements: Sequence[Statement], solution: DefinitenessSolution, tested: Tested
) -> Iterator[Test]:
    if found := find_eigenvalues(script, tested, statements):
        fault = "eigenvalues add up to the diagonal's sum, and multiply to the determinant."
        proves = class_by_signs([each.number or ZERO for each in found.values], tested.size)
        yield Test(found.text, proves, "" if found.right else fault, needs_matrix=True)
    yield from _pivots(script, tested)
    yield from _squares(script, solution)
    yield from _values(script, solution)


def _pivots(script: Script, tested: Tested) -> Iterator[Test]:
    """Elimination leaves on the diagonal each leading minor divided by the one before."""
    leading = [tested.due(places) for places in tested.leading]
    if tested.is_diagonal or not all(leading[:-1]):
        return
    pivots = [a / b for a, b in zip(leading, [ONE, *leading], strict=False)]
    lists = [[row[i] for i, row in enumerate(each.rows)] for each in square_matrices(script)]
    lists += [[e for _, e in script.results]] if script.says("pivot") else []
    if any(all(any(e.matches(pivot) for e in each) for pivot in pivots) for each in lists):
        typed = ", ".join(map(str, pivots))
        yield Test(typed, class_by_signs(pivots, tested.size), needs_matrix=True)


def _squares(script: Script, solution: DefinitenessSolution) -> Iterator[Test]:
    """The last sum of multiples of squares that are independent, or all of one sign."""
    names = solution.variables
    sums = [(e, side) for e in script.statements for side in e.sides if side and _has_square(side)]
    for statement, written in reversed(sums[-_MOST_SUMS_TRIED:]):
        tree, total = written.value, written.polynomial
        terms = tree.operands if isinstance(tree, Operation) and tree.operator == "+" else (tree,)
        forms = list(filter(None, map(expanded, terms)))
        if total is None or total != total.part(2) or not total.variables <= set(names):
            continue
        signs = [sum((each.coefficient(x, x) for x in names), ZERO) for each in forms]
        squares = rank(constant_hessian(total, names))
        if all(rank(constant_hessian(each, names)) == 1 for each in forms) and (
            squares == len(forms) or len(set(map(sign, signs))) == 1
        ):
            fault = "" if written.matches(solution.form) else f"it multiplies out to {total}."
            script.placed.add(statement.line.number)
            yield Test(written.text, class_by_signs(signs[:squares], len(names)), fault)
            return


def _has_square(written: Algebra) -> bool:
    powers = (each for each in subtrees(written.value) if each.operator == "^")
    return any(isinstance(each.operands[0], Operation) for each in powers)


def _values(script: Script, solution: DefinitenessSolution) -> Iterator[Test]:
    """Two values of opposite sign prove the form indefinite."""
    points = find_points(script)
    signs, typed, fault = set(), [], ""
    for statement in script.statements:
        about, written = points.about(statement), statement.result
        named = statement.relation.subject.lower() in (solution.name.lower(), "q", "f")
        if (
            len(about) == 1
            and written
            and written.number is not None
            and statement not in points.naming
        ):
            value = solution.form.at(dict(zip(solution.variables, about[0].values, strict=True)))
            if named or (written.matches(value) and not statement.relation.subject):
                signs.add(sign(written.number))
                typed.append(statement.text)
                script.placed.add(statement.line.number)
                fault = (
                    fault if written.matches(value) else f"at {about[0].text} the form is {value}."
                )
    if signs >= {1, -1}:
        yield Test(", ".join(typed[:4]), minors.INDEFINITE, fault)
