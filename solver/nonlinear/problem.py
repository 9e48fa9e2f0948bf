"""A nonlinear programme, or a function to classify, as it was posed."""

import re
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from math import comb
from typing import Any

from solver.algebra.polynomial import Polynomial, polynomial_of
from solver.notation.printing import expression_text
from solver.notation.records import Comparator, Direction
from solver.syntax.expression import Expression, Operation, names_in

MOST_VARIABLES = 8
MOST_CASES = 600


@dataclass(frozen=True)
class Condition:
    """One constraint. A sign such as `x1 >= 0` is one too."""

    left: Expression
    relation: Comparator
    right: Expression

    @property
    def is_sign(self) -> bool:
        return isinstance(self.left, str) and self.right == 0 and self.relation in ("<=", ">=")

    @property
    def is_strict(self) -> bool:
        return self.relation in ("<", ">")

    @property
    def gap(self) -> Expression:
        """The left side less the right."""
        return Operation("+", (self.left, Operation("*", (Fraction(-1), self.right))))

    @cached_property
    def polynomial(self) -> Polynomial | None:
        """The gap multiplied out, if it is a polynomial."""
        return polynomial_of(self.gap)

    @property
    def is_linear(self) -> bool:
        return self.polynomial is not None and self.polynomial.degree <= 1

    def __str__(self) -> str:
        return f"{expression_text(self.left)} {self.relation} {expression_text(self.right)}"

    def to_plain(self) -> str:
        return str(self).replace("^", "**")


@dataclass(frozen=True)
class NonlinearProgram:
    """Variables are in natural order, and free unless a constraint says otherwise.

    Constraints, signs among them, are in typed order. Trees are `folded`, as those from the
    notation and from `Polynomial.tree` are.
    """

    sense: Direction
    variables: tuple[str, ...]
    objective: Expression
    constraints: tuple[Condition, ...] = ()
    integer: frozenset[str] = frozenset()
    objective_name: str = field(default="f", compare=False)

    @cached_property
    def polynomial(self) -> Polynomial | None:
        """The objective multiplied out, if it is a polynomial."""
        return polynomial_of(self.objective)

    @property
    def non_negative(self) -> frozenset[str]:
        return frozenset(str(c.left) for c in self.constraints if c.is_sign and c.relation == ">=")

    @property
    def is_quadratic_form(self) -> bool:
        form = self.polynomial
        return form is not None and bool(form) and form == form.part(2) and not self.constraints

    @property
    def suits_calculus(self) -> bool:
        """Whether it is small enough to be solved case by case."""
        count, loose = len(self.variables), sum(each.relation != "=" for each in self.constraints)
        cases = sum(comb(loose, size) for size in range(count + 1))
        return count <= MOST_VARIABLES and cases <= MOST_CASES

    def fitting_methods(self) -> tuple[str, ...]:
        if self.integer:
            return ("dp",)
        relations = {each.relation for each in self.constraints if not each.is_strict}
        if self.sense == "classify":
            if "=" in relations:
                return ("lagrange",)
            if self.is_quadratic_form:
                return ("unconstrained", "convexity", "definiteness")
            return ("unconstrained", "convexity")
        if not relations:
            return ("unconstrained",)
        if relations == {"="}:
            return ("lagrange", "kkt")
        only_signs = all(c.is_sign or c.is_strict or c.relation == "=" for c in self.constraints)
        lagrange = ("lagrange",) if only_signs and "=" in relations else ()
        pivoting = ("wolfe", "beale") if self._is_convex_quadratic() else ()
        return pivoting if pivoting and not self.suits_calculus else ("kkt", *lagrange, *pivoting)

    def to_dict(self) -> dict[str, Any]:
        data: dict[str, Any] = {
            "sense": self.sense,
            "variables": list(self.variables),
            "objective": expression_text(self.objective).replace("^", "**"),
            "constraints": [each.to_plain() for each in self.constraints],
        }
        if self.integer:
            data["integer"] = [name in self.integer for name in self.variables]
        return data

    def __str__(self) -> str:
        verb = "classify" if self.sense == "classify" else f"{self.sense}imize"
        lines = [str(each) for each in self.constraints]
        whole = [name for name in self.variables if name in self.integer]
        for names, word in ((self._needing_mention(), "free"), (whole, "integer")):
            if names:
                lines.append(f"{', '.join(names)} {word}")
        head = f"{verb} {self.objective_name} = {expression_text(self.objective)}\n"
        if not lines:
            return head
        return f"{head}subject to\n" + "".join(f"  {line}\n" for line in lines)

    def _needing_mention(self) -> list[str]:
        """Free variables that would be lost, or taken for a product or a constant, if unsaid."""
        trees = (self.objective, *(each.gap for each in self.constraints))
        used = {name for tree in trees for name in names_in(tree)}
        signed = {each.left for each in self.constraints if each.is_sign}
        return [
            name
            for name in self.variables
            if name not in signed and not (name in used and re.fullmatch(r"[a-df-z]\d*", name))
        ]

    def _is_convex_quadratic(self) -> bool:
        from solver.algebra.minors import definiteness

        form = self.polynomial
        if form is None or form.degree != 2 or self.non_negative != set(self.variables):
            return False
        if not all(each.is_linear and not each.is_strict for each in self.constraints):
            return False
        rows = [[entry.coefficient() for entry in row] for row in form.hessian(self.variables)]
        return definiteness(rows).startswith("positive" if self.sense == "min" else "negative")
