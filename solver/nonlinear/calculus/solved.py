"""The answer to a system of equations, however it was found."""

from collections.abc import Mapping
from dataclasses import dataclass

from solver.nonlinear.calculus.formulas import Formula


@dataclass(frozen=True)
class Solved:
    """An unknown missing from a solution is free. Unless `complete`, there may be others."""

    solutions: tuple[Mapping[str, Formula], ...]
    complete: bool = True
