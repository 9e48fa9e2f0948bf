"""What the generators of several topics ask of their random numbers and of their solutions."""

from fractions import Fraction
from random import Random

from solver.records import Solution


def whole_numbers(random: Random, count: int, least: int, most: int) -> tuple[Fraction, ...]:
    return tuple(Fraction(random.randint(least, most)) for _ in range(count))


def ends_as(solution: Solution, outcome: str) -> bool:
    """Whether it has this value of the `outcome` option."""
    return outcome == ("multiple" if solution.unique is False else solution.status)
