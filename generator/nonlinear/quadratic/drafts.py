"""Quadratic programmes built backwards from a whole-number optimum and its multipliers."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from math import gcd
from random import Random
from typing import Literal, TypeVar

from generator.search import search
from solver.algebra.minors import POSITIVE_DEFINITE, POSITIVE_SEMIDEFINITE, definiteness
from solver.algebra.polynomial import constant, variable
from solver.errors import InputError
from solver.exact import ZERO
from solver.linear.problem import Relation, numbered
from solver.nonlinear.problem import Condition, NonlinearProgram
from solver.nonlinear.quadratic.endings import Contradiction, without_optimum
from solver.nonlinear.quadratic.program import QuadraticProgram, linear_polynomial
from solver.records import Sense
from solver.settings import setting

LARGEST_VALUE, LARGEST_COST = 6, 40

Vector = list[int]
Row = tuple[Vector, Relation, int]


@dataclass(frozen=True)
class QuadraticOptions:
    variables: int = setting(2, "decision variables", (2, 4))
    constraints: int = setting(2, "constraints, besides the signs", (1, 4))
    sense: Sense = setting("max", "whether to maximise or minimise")
    outcome: Literal["optimal", "multiple", "unbounded", "infeasible"] = setting(
        "optimal", "how the method ends"
    )
    hessian: Literal["definite", "semidefinite"] | None = setting(
        None, "the objective's Hessian; definite unless the outcome needs a singular one"
    )
    relations: Literal["at-most", "mixed"] = setting(
        "at-most", "`mixed` has a >= row or an equation among the constraints"
    )

    def __post_init__(self) -> None:
        if self.hessian == "definite" and self.outcome in ("multiple", "unbounded"):
            raise InputError(
                f'A definite Hessian cannot give the outcome "{self.outcome}". Leave out `hessian`.'
            )
        if self.outcome == "infeasible" and self.constraints < 2:
            raise InputError("An infeasible problem needs two constraints. Raise `constraints`.")

    @property
    def singular(self) -> bool:
        return self.hessian == "semidefinite" or self.outcome in ("multiple", "unbounded")


Q = TypeVar("Q", bound=QuadraticOptions)


def find(
    random: Random,
    options: Q,
    will_do: Callable[[NonlinearProgram, Q], bool],
    limit: int,
    length: str,
) -> NonlinearProgram:
    """The first draft that will do. `length` is the option that sets the number of steps."""
    refusal = (
        f"Clean problems with {options.variables} variables and {options.constraints} constraints "
        f"are too rare with these options. Raise `max_denominator`, leave out `{length}`, or use "
        "fewer `variables` or `constraints`."
    )
    return search(_attempts, random, (options, will_do), limit=limit, refusal=refusal)


def _attempts(
    random: Random, wanted: tuple[Q, Callable[[NonlinearProgram, Q], bool]]
) -> Iterator[NonlinearProgram | None]:
    options, will_do = wanted
    while True:
        problem = _draft(random, options)
        yield problem if problem and will_do(problem, options) else None


def _draft(random: Random, options: QuadraticOptions) -> NonlinearProgram | None:
    """Maximise c.x - x'Qx/2, or minimise its negative. None if the numbers are not clean."""
    size = options.variables
    point = [random.randint(1, LARGEST_VALUE) for _ in range(size)]
    curvature = _curvature(random, size, options.singular)
    rows = _rows(random, options, point, curvature)
    costs = [_dot(row, point) for row in curvature]
    weight = random.randint(1, 4) * (-1 if rows[0][1] == ">=" else 1)
    costs = [cost + weight * a for cost, a in zip(costs, rows[0][0], strict=True)]
    if options.outcome == "unbounded":
        costs = [random.randint(1, 20) for _ in costs]
    crowded = len({tuple(a) for a, _, _ in rows}) < len(rows)
    if crowded or not all(0 < cost <= LARGEST_COST for cost in costs):
        return None
    if any(b <= 0 or gcd(*a) > 1 for a, _, b in rows):
        return None
    random.shuffle(rows)
    return _posed(options.sense, costs, curvature, rows)


def ends_as_wanted(program: QuadraticProgram, outcome: str) -> bool:
    """A quick test, which leaves it to `ends_as` to tell one optimum from many."""
    if outcome in ("optimal", "multiple"):
        return True
    proof = without_optimum(program)
    return proof is not None and isinstance(proof, Contradiction) == (outcome == "infeasible")


def _curvature(random: Random, size: int, singular: bool) -> list[Vector]:
    """An even diagonal keeps the objective's coefficients whole."""
    wanted = POSITIVE_SEMIDEFINITE if singular else POSITIVE_DEFINITE
    while True:
        rows = [[0] * size for _ in range(size)]
        for i in range(size):
            rows[i][i] = random.choice((0, 2, 2, 4) if singular else (2, 2, 2, 4, 4, 6))
            for j in range(i):
                rows[i][j] = rows[j][i] = random.choice((0,) * size + (-2, -1, 1, 2, 2))
        exact = [list(map(Fraction, row)) for row in rows]
        if any(map(any, rows)) and definiteness(exact) == wanted:
            return rows


def _rows(
    random: Random, options: QuadraticOptions, point: Vector, curvature: list[Vector]
) -> list[Row]:
    """The first holds exactly at the point, and the others have room to spare."""
    sides = [
        [random.choice((1, 1, 1, 2, 2, 3, -1)) for _ in point] for _ in range(options.constraints)
    ]
    if options.outcome == "multiple":
        # Along this row's edge the objective can stay level.
        level = [sum(column) for column in zip(*curvature, strict=True)]
        if all(level):
            sides[0] = [a // gcd(*level) for a in level]
    if options.outcome == "unbounded":
        # No row may stop a variable that the objective has only to the first power.
        flat = [not any(row) for row in curvature]
        sides = [[-abs(x) if f else x for x, f in zip(a, flat, strict=True)] for a in sides]
    sides = [a if max(a) > 0 else [-x for x in a] for a in sides]
    rows: list[Row] = [
        (a, "<=", _dot(a, point) + random.randint(1, 6) * bool(i)) for i, a in enumerate(sides)
    ]
    first, last = sides[0], sides[-1]
    if options.outcome == "infeasible":
        rows[-1] = (last, ">=", 2 * _dot(last, point) + random.randint(1, 9))
    elif options.relations == "mixed" and len(rows) > 1 and random.random() < 0.5:
        rows[-1] = (last, ">=", _dot(last, point) - random.randint(1, 4))
    elif options.relations == "mixed":
        rows[0] = (first, ">=" if random.random() < 0.5 else "=", _dot(first, point))
    return rows


def _posed(
    sense: Sense, costs: Vector, curvature: list[Vector], rows: list[Row]
) -> NonlinearProgram:
    names = numbered("x", len(costs))
    objective = constant(0)
    for name, cost, row in zip(names, costs, curvature, strict=True):
        objective += variable(name) * (cost - linear_polynomial([*map(Fraction, row)], names) / 2)
    conditions = [
        Condition(linear_polynomial([*map(Fraction, a)], names).tree(), relation, Fraction(b))
        for a, relation, b in rows
    ]
    signs = [Condition(name, ">=", ZERO) for name in names]
    signed = objective if sense == "max" else -objective
    return NonlinearProgram(sense, names, signed.tree(), (*conditions, *signs))


def _dot(left: Vector, right: Vector) -> int:
    return sum(a * b for a, b in zip(left, right, strict=True))
