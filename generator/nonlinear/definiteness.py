"""Quadratic forms and matrices of a chosen definiteness, in small whole numbers."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from random import Random
from typing import Literal

from generator.search import search
from solver.algebra import minors
from solver.algebra.matrices import Matrix
from solver.algebra.minors import Definiteness
from solver.linear.problem import numbered
from solver.nonlinear.definiteness import form_of
from solver.nonlinear.matrix_notation import SquareMatrix
from solver.nonlinear.problem import NonlinearProgram
from solver.settings import setting

LARGEST_ENTRY = {2: 36, 3: 14, 4: 10}
TRIAL_ATTEMPTS = 3_000


@dataclass(frozen=True)
class Options:
    variables: int = setting(3, "variables of the form, or rows of the matrix", (2, 4))
    outcome: Definiteness | None = setting(None, "the answer; by default any of the five")
    given: Literal["form", "matrix", "unsymmetric"] = setting(
        "form", "what the question prints: a form, its symmetric matrix, or another matrix of it"
    )


def generate(random: Random, options: Options) -> NonlinearProgram | SquareMatrix:
    wanted = (options.variables, options.outcome or random.choice(minors.CLASSES))
    refusal = "No such form was found. Change `variables`."
    matrix = search(_attempts, random, wanted, limit=TRIAL_ATTEMPTS, refusal=refusal)
    names = numbered("x", options.variables)
    if options.given == "form":
        return NonlinearProgram(
            "classify", names, form_of(matrix, names).tree(), objective_name="q"
        )
    rows = [list(row) for row in matrix]
    for i in range(len(rows) if options.given == "unsymmetric" else 0):
        for j in range(i):
            shift = random.choice((-3, -2, -1, 1, 2, 3))
            rows[i][j] -= shift
            rows[j][i] += shift
    return SquareMatrix(tuple(map(tuple, rows)))


def _attempts(random: Random, wanted: tuple[int, Definiteness]) -> Iterator[Matrix | None]:
    size, outcome = wanted
    while True:
        matrix = _sum_of_squares(random, size, outcome)
        entries = [abs(entry) for row in matrix for entry in row]
        # Most entries are used, and the diagonal alone does not give the answer away.
        plain = entries.count(Fraction(0)) > 2 * (size - 2)
        told = min(matrix[0][0] * row[i] for i, row in enumerate(matrix)) <= 0
        fits = max(entries) <= LARGEST_ENTRY[size] and not plain and not told
        yield matrix if fits and minors.definiteness(matrix) == outcome else None


def _sum_of_squares(random: Random, size: int, outcome: Definiteness) -> Matrix:
    count = size - ("semi" in outcome)
    reach = 4 if size == 2 else 2
    bases = [[random.randint(-reach, reach) for _ in range(size)] for _ in range(count)]
    factors = [random.choice((1, 1, 1, 2, 3)) for _ in bases]
    if outcome == minors.INDEFINITE:
        factors[-1] = -1
    side = -1 if "negative" in outcome else 1
    if outcome == minors.INDEFINITE:
        side = random.choice((1, -1))
    terms = list(zip(factors, bases, strict=True))
    return tuple(
        tuple(Fraction(side * sum(f * b[i] * b[j] for f, b in terms)) for j in range(size))
        for i in range(size)
    )
