"""The proof that a set is convex, or the points that show that it is not."""

from collections.abc import Iterator
from fractions import Fraction

from solver.algebra.minors import definiteness
from solver.algebra.text import matrix_text, vector_text
from solver.linear.steps import Point
from solver.nonlinear.calculus.setting import SIDES
from solver.nonlinear.convex_set import SetSolution
from solver.nonlinear.problem import Condition
from solver.nonlinear.sets.counterexample import Counterexample
from solver.nonlinear.sets.problem import PointSet, holds
from solver.nonlinear.sets.proofs import Reason
from solver.nonlinear.trees import value_at
from solver.syntax.expression import Expression
from templates.document import Block, Box, Heading
from templates.linear.algebra import sum_text
from templates.linear.prose import say
from templates.nonlinear.calculus.writing import printed, typed_tree
from templates.nonlinear.quadratic.wording import polynomial_text

_HEADINGS = {
    True: (Heading("Each constraint", earns=("setup", "choices", "arithmetic")),),
    False: (
        Heading("Two points of the set", earns=("setup",)),
        Heading("A point between them", earns=("choices", "arithmetic")),
    ),
}
_UNDECIDED = (
    "No rule here proves that the set is convex, and a search found no two of its points with a "
    "point between them outside it."
)


def worked(solution: SetSolution) -> Iterator[Block]:
    if solution.convex is None:
        yield say(_UNDECIDED)
        yield Box("Undecided.")
        return
    for heading, lines in zip(_HEADINGS[solution.convex], _sections(solution), strict=True):
        yield heading
        yield from map(say, lines)
    yield Heading("Conclusion", earns=("conclusion",))
    yield say(_closing(solution))
    yield Box(f"The set is {verdict(solution)}.")


def typed(solution: SetSolution) -> list[str]:
    lines = [line for section in _sections(solution) for line in section]
    closing = [_closing(solution)] if solution.convex else []
    return [*(line.replace("$", "") for line in lines + closing), f"Answer: {verdict(solution)}"]


def verdict(solution: SetSolution) -> str:
    return {True: "convex", False: "not convex", None: "undecided"}[solution.convex]


def condition_text(condition: Condition) -> str:
    left, right = typed_tree(condition.left), typed_tree(condition.right)
    return printed(f"{left} {condition.relation} {right}")


def _sections(solution: SetSolution) -> list[list[str]]:
    found = solution.steps[0] if solution.steps else None
    if not isinstance(found, Counterexample):
        return [[_reason_text(step) for step in solution.steps if isinstance(step, Reason)]]
    region, (first, second) = solution.region, map(vector_text, (found.first, found.second))
    weight = found.weight
    return [
        [
            f"${name} = {vector_text(point)}$ is in the set: {_tests(region, point, True)}."
            for name, point in (("P", found.first), ("Q", found.second))
        ],
        [
            f"${sum_text(None, (weight, 1 - weight), (first, second))} = "
            f"{vector_text(found.between)}$ lies between them.",
            f"At ${vector_text(found.between)}$, {_tests(region, found.between, False)}.",
        ],
    ]


def _tests(region: PointSet, point: Point, inside: bool) -> str:
    """The constraints of a piece that holds the point; or one that fails from each piece."""
    values = region.named(point)
    if inside:
        shown = next(p for p in region.pieces if all(holds(each, values) for each in p))
    else:
        shown = tuple(next(c for c in p if holds(c, values) is False) for p in region.pieces)
    return ", and ".join(_test(each, values, inside) for each in shown)


def _test(condition: Condition, values: dict[str, Fraction], inside: bool) -> str:
    left, right = (_valued(side, values) for side in (condition.left, condition.right))
    if left is None or right is None:
        return f"${condition_text(condition)}$ is not defined"
    if inside:
        return f"${left} {condition.relation} {right}$"
    return f"${left}$, which is not ${condition.relation} {right}$"


def _valued(side: Expression, values: dict[str, Fraction]) -> str | None:
    value = value_at(side, values)
    if value is None or isinstance(side, Fraction):
        return None if value is None else str(value)
    number = f"= {value}" if value.denominator < 10**12 else f"~= {float(round(value, 4))}"
    return f"{printed(typed_tree(side))} {number}"


def _reason_text(reason: Reason) -> str:
    condition = reason.constraint
    shown = f"${condition_text(condition)}$"
    if reason.because == "linear":
        shape = "hyperplane" if condition.relation == "=" else "half-space"
        return f"{shown} is linear, so it gives a {shape}, which is convex."
    relation = "<" if condition.is_strict else "<="
    side, gap = -SIDES[condition.relation], condition.polynomial
    if gap is None or reason.because == "function":
        order = "left side less its right" if side > 0 else "right side less its left"
        return (
            f"In {shown}, the {order} is a convex function wherever it is defined and the linear "
            "constraints hold, and that region is convex. So is the part where the function is "
            f"${relation} 0$."
        )
    if reason.because == "hessian":
        return (
            f"{shown} says that $g = {polynomial_text(gap * side)} {relation} 0$. The Hessian is "
            f"$H = {matrix_text(reason.hessian)}$, which is {definiteness(reason.hessian)}. So "
            f"$g$ is a convex function, and the points with $g {relation} 0$ form a convex set."
        )
    (factor, base), *others = reason.squares
    squares = sum_text(
        None, (f / -factor for f, _ in others), (f"({polynomial_text(b)})^2" for _, b in others)
    )
    return (
        f"{shown} says that ${squares} {relation} ({polynomial_text(base)})^2$. The linear "
        f"constraints give ${polynomial_text(base)} >= 0$, so take square roots: a norm, which is "
        "a convex function, is kept below a linear one. That gives a convex set."
    )


def _closing(solution: SetSolution) -> str:
    if not solution.convex:
        return "A convex set holds every point between two of its points, and this one does not."
    if not solution.steps:
        return "With no constraint the set is the whole space, which is convex."
    if len(solution.steps) == 1:
        return "There is no other constraint."
    return "The set is the intersection of these convex sets, so it is convex too."
