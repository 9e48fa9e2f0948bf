"""Small systems of equations, built round a point or a basis that is chosen first."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations
from math import comb, gcd
from random import Random

from generator.search import search
from solver.algebra.matrices import Matrix, Vector, column_of, columns_of, determinant, rank, times
from solver.errors import InputError
from solver.linear.bases.exchanging import evaluated
from solver.linear.bases.formulas import ratios_of
from solver.linear.bases.listing import best_of, every_choice
from solver.linear.bases.points import reductions, tested
from solver.linear.bases.system import EquationSystem, Task
from solver.linear.problem import numbered
from solver.records import Sense
from solver.settings import setting

# About two seconds of work, counted in determinants of order two.
TRIAL_EFFORT = 30_000


@dataclass(frozen=True)
class Options:
    task: Task = setting("list", "what is asked: see the manual")
    variables: int | None = setting(None, "variables; two more than the equations", (3, 8))
    constraints: int = setting(2, "equations", (2, 4))
    max_denominator: int = setting(6, "the largest denominator in the key", (1, 1000))
    sense: Sense = setting("max", "whether to maximise or minimise")
    singular: bool = setting(True, "whether some choice of columns is singular, in a list")
    degenerate: bool | None = setting(None, "whether some solution is degenerate, in a list")
    basic: bool | None = setting(None, "whether the point to be tested is basic")


def generate(random: Random, options: Options) -> EquationSystem:
    height = options.constraints
    width = options.variables or height + 2
    if width <= height:
        raise InputError(f"{height} equations need more than {width} variables. Raise `variables`.")
    if options.task == "point" and options.basic is None:
        options = replace(options, basic=random.random() < 0.5)
    refusal = (
        f"Clean systems of {height} equations in {width} variables are too rare or do not exist. "
        "Change `singular` or `degenerate`, use other sizes, or raise `max_denominator`."
    )
    limit = TRIAL_EFFORT // (
        comb(width, height) * height**2 // 4 if options.task == "list" else width
    )
    return search(
        _attempts, random, replace(options, variables=width), limit=limit, refusal=refusal
    )


def _attempts(random: Random, options: Options) -> Iterator[EquationSystem | None]:
    builder = {"list": _to_list, "point": _to_test, "reduce": _to_reduce}.get(options.task, _to_use)
    while True:
        matrix = _matrix(random, options)
        sound = all(
            gcd(*map(int, row)) == 1 and sum(map(bool, row)) > 1 and max(row) > 0 for row in matrix
        )
        if not sound or rank(matrix) < len(matrix):
            yield None
            continue
        costs = tuple(Fraction(random.randint(1, 6)) for _ in matrix[0])
        names = numbered("x", len(costs))
        system = EquationSystem(names, matrix, None, costs, options.sense, task=options.task)
        yield builder(random, system, options)


def _matrix(random: Random, options: Options) -> Matrix:
    """One row is positive, so that the feasible region is bounded."""
    width, height = options.variables or 0, options.constraints
    top = 4 if height == 2 else 2
    rows = [[random.randint(1 if i == 0 else -1, top) for _ in range(width)] for i in range(height)]
    random.shuffle(rows)
    return tuple(tuple(map(Fraction, row)) for row in rows)


def _through(random: Random, system: EquationSystem, used: int) -> tuple[EquationSystem, Vector]:
    """The system through a random point with so many non-zero values, and that point."""
    columns = tuple(random.sample(range(len(system.variables)), used))
    point = system.spread(columns, tuple(Fraction(random.randint(1, 5)) for _ in columns))
    return replace(system, rhs=times(system.matrix, point)), point


def _clean(options: Options, *vectors: Vector) -> bool:
    return all(x.denominator <= options.max_denominator for each in vectors for x in each)


def _to_list(random: Random, system: EquationSystem, options: Options) -> EquationSystem | None:
    height = len(system.matrix)
    every = combinations(range(len(system.variables)), height)
    sizes = [determinant(columns_of(system.matrix, columns)) for columns in every]
    if (0 in sizes) != options.singular or 3 * sizes.count(Fraction(0)) > len(sizes):
        return None
    system = _through(random, system, height - bool(options.degenerate))[0]
    solved = [(each, each.point) for each in every_choice(system) if each.point is not None]
    feasible = [point for each, point in solved if each.feasible]
    good = (
        len(set(feasible)) > 1
        and (len(feasible) < len(solved) or len(solved) == 2)
        and len(best_of(system, feasible)) == 1
        and options.degenerate in (None, any(each.degenerate for each, _ in solved))
        and _clean(options, *(point for _, point in solved))
    )
    return system if good else None


def _to_test(random: Random, system: EquationSystem, options: Options) -> EquationSystem | None:
    """Counting the non-zero values is often not enough, and some basic points are not feasible."""
    height = len(system.matrix)
    used = height + (not options.basic and random.random() < 0.05)
    system, point = _through(random, system, used)
    if options.basic and random.random() < 0.3:
        turned = random.choice([j for j, x in enumerate(point) if x])
        point = tuple(-x if j == turned else x for j, x in enumerate(point))
    system = replace(system, point=point, rhs=times(system.matrix, point))
    return system if tested(system).basic == options.basic else None


def _to_reduce(random: Random, system: EquationSystem, options: Options) -> EquationSystem | None:
    system, point = _through(random, system, len(system.variables))
    system = replace(system, point=point, costs=None, sense="max")
    steps = reductions(system)
    small = all(abs(a) <= 6 for step in steps for a in step.weights)
    direct = len(steps) == len(point) - len(system.matrix)
    return system if small and direct and _clean(options, *(e.after for e in steps)) else None


def _to_use(random: Random, system: EquationSystem, options: Options) -> EquationSystem | None:
    """A feasible basis; for an exchange, a variable that improves it with no tied ratios."""
    system, point = _through(random, system, len(system.matrix))
    system = replace(system, basis=tuple(j for j, x in enumerate(point) if x))
    if not determinant(columns_of(system.matrix, system.basis)):
        return None
    start = evaluated(system)
    if not _clean(options, *start.inverse):
        return None
    if options.task == "basis":
        return system
    entering = random.randrange(len(point))
    ratios = ratios_of(start.values, column_of(start.body, entering))
    improves = start.reduced_costs[entering] * (1 if system.sense == "max" else -1) < 0
    if not improves or len(set(ratios.values())) < max(len(ratios), 2):
        return None
    step = min(ratios.values())
    moves = tuple(step * a for a in column_of(start.body, entering))
    return replace(system, entering=entering) if _clean(options, (step,), moves) else None
