"""Linear equations, each held as its coefficients and then its right side."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from solver.exact import ONE, ZERO
from solver.linear.row import Row

Equation = tuple[Fraction, ...]


@dataclass(frozen=True)
class System:
    """Equations in reduced echelon form: each row with the column of its leading 1."""

    width: int
    rows: tuple[tuple[int, Row], ...] = ()

    @property
    def rank(self) -> int:
        return len(self.rows)

    @property
    def consistent(self) -> bool:
        return all(lead < self.width for lead, _ in self.rows)

    @property
    def free(self) -> tuple[int, ...]:
        """The unknowns that the equations leave open."""
        return tuple(sorted(set(range(self.width)) - {lead for lead, _ in self.rows}))

    def implies(self, equation: Equation) -> bool:
        """Whether it is a sum of multiples of these equations."""
        return not any(self._remainder(equation).numerators)

    def including(self, equations: Iterable[Equation]) -> "System":
        system = self
        for equation in equations:
            left = system._remainder(equation)
            lead = next((j for j, a in enumerate(left.numerators) if a), None)
            if lead is not None:
                unit = left.scaled_to_one(lead)
                rows = tuple((at, row.cleared(lead, unit)) for at, row in system.rows)
                system = System(self.width, (*rows, (lead, unit)))
        return system

    def point(self) -> tuple[Fraction, ...]:
        """The solution in which every open unknown is zero."""
        values = {lead: row.at(-1) for lead, row in self.rows}
        return tuple(values.get(j, ZERO) for j in range(self.width))

    def direction(self, free: int) -> tuple[Fraction, ...]:
        """How the solution moves as this open unknown rises by 1."""
        changes = {lead: -row.at(free) for lead, row in self.rows} | {free: ONE}
        return tuple(changes.get(j, ZERO) for j in range(self.width))

    def _remainder(self, equation: Sequence[Fraction]) -> Row:
        left = Row.of(equation)
        for lead, row in self.rows:
            left = left.cleared(lead, row)
        return left


def fixing(width: int, unknown: int, value: Fraction = ZERO) -> Equation:
    """The equation that gives one unknown a value."""
    return (*(ONE if j == unknown else ZERO for j in range(width)), value)
