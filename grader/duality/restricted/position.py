"""Where a student stands in the algorithm, and the directions that they may take from there."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache
from typing import Generic, NamedTuple, TypeVar

from grader.duality.restricted import remarks
from grader.duality.restricted.tableaux import Pair, reachable
from grader.records import Finding
from solver.algebra.matrices import moved
from solver.duality.restricted import Equations, Iteration, iterations
from solver.linear.steps import Point

T = TypeVar("T")


@dataclass(frozen=True)
class Both(Generic[T]):
    """A value without the student's slips, and with them."""

    true: T
    own: T


class Convention(NamedTuple):
    """How a student writes a dual solution: each row's sign, and which row comes at each place."""

    signs: tuple[int, ...]
    order: tuple[int, ...]

    def written(self, values: Point) -> Point:
        return tuple(values[i] * self.signs[i] for i in self.order)

    def in_our_order(self, values: Point) -> Point:
        return tuple(values[self.order.index(i)] * sign for i, sign in enumerate(self.signs))


@dataclass(frozen=True)
class Position:
    """`done` counts the iterations behind it, and `sound` those whose θ or new dual was right.

    `shown` says that this restricted primal has been seen, and `bases` are those of every tableau
    shown. `letter` is the student's for the dual solution, once they have `started` from one.
    `read` counts the script's claims up to the one that led here.
    """

    dual: Both[Point]
    tableau: Pair
    conventions: tuple[Convention, ...]
    direction: Both[Point] | None = None
    theta: Both[Fraction] | None = None
    theta_is_right: bool = False
    started: bool = False
    letter: str = ""
    shown: bool = False
    bases: frozenset[frozenset[int]] = frozenset()
    done: int = 0
    sound: int = 0
    read: int = 0

    def advanced(self) -> "Position | None":
        """At the next dual solution, if the direction and the step are settled."""
        if self.direction is None or self.theta is None:
            return None
        true = moved(self.dual.true, self.direction.true, self.theta.true)
        own = moved(self.dual.own, self.direction.own, self.theta.own)
        return self.at(Both(true, own), self.theta_is_right)

    def at(self, dual: Both[Point], sound: bool, steps: int = 1) -> "Position":
        fresh = Position(dual, self.tableau, self.conventions, started=True, letter=self.letter)
        return replace(fresh, bases=self.bases, done=self.done + steps, sound=self.sound + sound)


def conventions(equations: Equations) -> tuple[Convention, ...]:
    """For a minimum or a maximum, rows as posed or turned round, and a bound last or first."""
    rows = tuple(range(len(equations.start.rows)))
    posed = (*equations.augmented.row_signs, 1)[: len(rows)]
    orders = [rows, (rows[-1], *rows[:-1])] if equations.bounded else [rows]
    found = (
        Convention(tuple(way * sign for sign in signs), order)
        for order in orders
        for signs in ((1,) * len(rows), posed)
        for way in (1, -1)
    )
    return tuple(dict.fromkeys(found))


@lru_cache(maxsize=256)
def route_from(equations: Equations, dual: Point) -> tuple[Iteration, ...]:
    return tuple(iterations(equations, dual))


@lru_cache(maxsize=256)
def near_optimum(equations: Equations, dual: Point) -> list[Pair]:
    """The restricted primal's optimal tableau, and then those round it."""
    first = route_from(equations, dual)[0]
    best = first.tableaux[-1]
    return reachable(Pair(best, best), (*first.admissible, *equations.start.basis))


@lru_cache(maxsize=256)
def optimal_directions(equations: Equations, dual: Point) -> list[Point]:
    """An artificial that has left the basis need not be let back in."""
    admissible = equations.admissible(dual)
    if not route_from(equations, dual)[0].shortfall:
        return []
    tableaux = (pair.own for pair in near_optimum(equations, dual))
    solved = (e for e in tableaux if set(equations.improving(e, admissible)).isdisjoint(admissible))
    return list(dict.fromkeys(map(equations.direction, solved)))


def can_enter(equations: Equations, position: Position) -> list[int]:
    """The columns that would improve the last tableau, with the student's slips and without."""
    true, own = (
        set(equations.improving(tableau, equations.admissible(dual)))
        for tableau, dual in (
            (position.tableau.true, position.dual.true),
            (position.tableau.own, position.dual.own),
        )
    )
    return sorted(true & own - set(equations.start.basis))


def directions(
    equations: Equations, position: Position
) -> Iterator[tuple[Both[Point], tuple[Finding, ...]]]:
    """Each that the student may take, with any error of method in taking it."""
    true = optimal_directions(equations, position.dual.true)
    own = optimal_directions(equations, position.dual.own)
    for each in dict.fromkeys([*true, *own]):
        yield Both(each if each in true or not true else true[0], each), ()
    pair = position.tableau
    if position.shown and pair.own.value:
        read = Both(equations.direction(pair.true), equations.direction(pair.own))
        names, iteration = equations.start.columns, position.done + 1
        entering = can_enter(equations, position)[:1]
        faults = (
            remarks.UNSOLVED.found(remarks.HALF, iteration=iteration, column=names[j])
            for j in entering
        )
        if read.own not in (*true, *own):
            yield read, tuple(faults)
