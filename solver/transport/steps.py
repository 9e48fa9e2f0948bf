"""The steps of the transportation methods. Rows and columns count from 0 and include any dummy."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import ClassVar

from solver.exact import Value
from solver.records import Solution, Step
from solver.transport.board import Board
from solver.transport.problem import Place, TransportationProblem
from solver.transport.starting import Line, Start

# None is an empty cell, and zero an epsilon.
Amounts = tuple[tuple[Fraction | None, ...], ...]


@dataclass(frozen=True)
class Balance(Step):
    type: ClassVar[str] = "balance"
    table: Board


@dataclass(frozen=True)
class Allocate(Step):
    """`supply` and `demand` are what the cell's row and column had left beforehand.

    Only Vogel's method has penalties, None for a line crossed out, and a chosen `line`.
    """

    type: ClassVar[str] = "allocate"
    cell: Place
    amount: Fraction
    supply: Fraction
    demand: Fraction
    ties: tuple[Place, ...]
    forced: bool
    row_penalties: tuple[Value | None, ...] = ()
    column_penalties: tuple[Value | None, ...] = ()
    line: Line | None = None


@dataclass(frozen=True)
class FirstAllocation(Step):
    type: ClassVar[str] = "start"
    amounts: Amounts
    epsilons: tuple[Place, ...]
    objective: Value


@dataclass(frozen=True)
class Iteration(Step):
    """An allocation and its test. The last has no loop. `zero` is the line whose potential is 0."""

    type: ClassVar[str] = "iteration"
    amounts: Amounts
    objective: Value
    zero: Line
    u: tuple[Value, ...]
    v: tuple[Value, ...]
    evaluations: tuple[tuple[Value | None, ...], ...]
    loop: tuple[Place, ...] = ()
    theta: Fraction | None = None
    emptied: tuple[Place, ...] = ()


@dataclass(frozen=True)
class OtherOptimum(Step):
    type: ClassVar[str] = "other optimum"
    loop: tuple[Place, ...]
    theta: Fraction
    amounts: Amounts


@dataclass(frozen=True, kw_only=True)
class TransportSolution(Solution):
    """`allocation` leaves out any dummy, and is None when the problem is infeasible."""

    problem: TransportationProblem
    start: Start
    allocation: tuple[tuple[Fraction, ...], ...] | None
    board: Board = field(repr=False)
