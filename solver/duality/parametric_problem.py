"""A programme whose costs, or whose right sides, depend on a parameter."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, Literal

from solver.algebra.quadratic import Quadratic
from solver.duality.changes import Numbers, sides_of, with_sides
from solver.exact import ZERO
from solver.linear.problem import LinearProgram, linear_text
from solver.records import plain

Varying = Literal["costs", "rhs"]


@dataclass(frozen=True)
class ParametricProgram:
    """`base` has the parameter at zero. `slopes` multiply it, and `curves`, if any, its square."""

    base: LinearProgram
    varying: Varying
    slopes: Numbers
    curves: Numbers = ()
    parameter: str = "t"
    lower: Fraction | None = ZERO
    upper: Fraction | None = None

    @property
    def data(self) -> tuple[Quadratic, ...]:
        """The costs or the right sides."""
        constants = self.base.costs if self.varying == "costs" else sides_of(self.base)
        layers = zip(constants, self.slopes, self.curves or [ZERO] * len(constants), strict=True)
        return tuple(Quadratic(*each, self.parameter) for each in layers)

    def at(self, value: Fraction) -> LinearProgram:
        numbers = tuple(each.at(value) for each in self.data)
        if self.varying == "costs":
            return replace(self.base, costs=numbers)
        return with_sides(self.base, numbers)

    def nearest(self, value: Fraction) -> Fraction:
        """The value, or the end of the parameter's range that it lies beyond."""
        if self.lower is not None and value < self.lower:
            return self.lower
        return value if self.upper is None else min(value, self.upper)

    def fitting_methods(self) -> tuple[str, ...]:
        return ("parametric",)

    def to_dict(self) -> dict[str, Any]:
        data, letter = self.base.to_dict(), "c" if self.varying == "costs" else "b"
        if self.curves:
            data[f"{letter}_of_t"] = plain(self.data)
        else:
            data[f"d{letter}"] = plain(self.slopes)
        if (self.parameter, self.lower, self.upper) != ("t", ZERO, None):
            data["parameter"] = {
                "name": self.parameter,
                "from": "-inf" if self.lower is None else str(self.lower),
                "to": "inf" if self.upper is None else str(self.upper),
            }
        return data

    def __str__(self) -> str:
        base = self.base
        head, subject, *lines = str(base).splitlines()
        if self.varying == "costs":
            head = f"{base.sense}imize {base.objective_name} = {self._objective_text()}"
        else:
            for i, (row, side) in enumerate(zip(base.constraints, self.data, strict=True)):
                if side.varies:
                    left = linear_text(row.coefficients, base.variables)
                    lines[i] = f"  {left} {row.relation} {side}"
        return "\n".join([head, subject, *lines, f"parameter {self.range_text()}\n"])

    def range_text(self) -> str:
        name, lower, upper = self.parameter, self.lower, self.upper
        if upper is None:
            return f"{name} free" if lower is None else f"{name} >= {lower}"
        return f"{name} <= {upper}" if lower is None else f"{lower} <= {name} <= {upper}"

    def _objective_text(self) -> str:
        terms = [
            f"({cost}){name}" if cost.varies else linear_text([cost.constant], [name])
            for cost, name in zip(self.data, self.base.variables, strict=True)
            if cost.varies or cost.constant
        ]
        if self.base.constant:
            terms.append(str(self.base.constant))
        return " + ".join(terms).replace("+ -", "- ")
