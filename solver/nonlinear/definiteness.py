"""The definiteness of a quadratic form or a matrix, by its minors."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from solver.algebra import minors
from solver.algebra.matrices import Matrix, MatrixLike
from solver.algebra.minors import Definiteness
from solver.algebra.polynomial import Polynomial, constant, variable
from solver.errors import InputError
from solver.linear.problem import numbered
from solver.nonlinear.matrix_notation import MOST_ROWS, SquareMatrix
from solver.nonlinear.problem import NonlinearProgram
from solver.nonlinear.quadratic.program import constant_hessian, linear_polynomial
from solver.records import Solution, Step

ACCEPTS = (SquareMatrix, NonlinearProgram)

Places = tuple[int, ...]

_BY_SIDE: dict[int, tuple[Definiteness, Definiteness]] = {
    1: (minors.POSITIVE_DEFINITE, minors.POSITIVE_SEMIDEFINITE),
    -1: (minors.NEGATIVE_DEFINITE, minors.NEGATIVE_SEMIDEFINITE),
}


@dataclass(frozen=True)
class Instructions:
    """A question of definiteness has none."""


@dataclass(frozen=True)
class SymmetricMatrix(Step):
    type = "symmetric-matrix"
    rows: Matrix


@dataclass(frozen=True)
class Minor(Step):
    """`rows` are counted from 1."""

    type = "minor"
    rows: Places
    value: Fraction

    @property
    def places(self) -> Places:
        return tuple(row - 1 for row in self.rows)


@dataclass(frozen=True, kw_only=True)
class DefinitenessSolution(Solution):
    """`matrix` is the symmetric one, which decides. `leading_minors` are the posed matrix's."""

    definiteness: Definiteness
    form: Polynomial
    matrix: Matrix
    leading_minors: tuple[Fraction, ...]
    variables: tuple[str, ...]
    name: str = field(repr=False)

    @property
    def minors(self) -> list[Minor]:
        """The leading ones, and then the others if those do not settle it."""
        return self.steps_of(Minor)


def solve(
    problem: SquareMatrix | NonlinearProgram, instructions: Instructions
) -> DefinitenessSolution:
    if isinstance(problem, SquareMatrix):
        posed, names, name = problem.rows, numbered("x", len(problem.rows)), "q"
    else:
        posed, names, name = _matrix_of(problem), problem.variables, problem.objective_name
    matrix = minors.symmetric_part(posed)
    verdict = minors.definiteness(matrix)
    found = {tuple(range(k)): d for k, d in enumerate(minors.leading_minors(matrix), 1)}
    if "semi" in verdict or not class_proved(found, len(matrix)):
        found |= minors.principal_minors(matrix)
    steps = (Minor(tuple(i + 1 for i in places), value) for places, value in found.items())
    return DefinitenessSolution(
        problem=problem,
        method="definiteness",
        status="classified",
        steps=(SymmetricMatrix(matrix), *steps),
        definiteness=verdict,
        form=form_of(matrix, names),
        matrix=matrix,
        leading_minors=minors.leading_minors(posed),
        variables=names,
        name=name,
    )


def form_of(matrix: MatrixLike, names: tuple[str, ...]) -> Polynomial:
    rows = zip(names, matrix, strict=True)
    return sum((variable(x) * linear_polynomial(row, names) for x, row in rows), constant(0))


def class_proved(known: Mapping[Places, Fraction], size: int) -> Definiteness | None:
    """What these principal minors of a symmetric matrix prove, if anything."""
    leading = [known.get(tuple(range(k))) for k in range(1, size + 1)]
    excluded = 0
    for side, (definite, semidefinite) in _BY_SIDE.items():
        least = min((value * side ** len(places) for places, value in known.items()), default=1)
        strict = [d is not None and d * side**k > 0 for k, d in enumerate(leading, 1)]
        if all(strict):
            return definite
        if least >= 0 and leading[-1] == 0 and (all(strict[:-1]) or len(known) == 2**size - 1):
            return semidefinite
        # A zero minor rules out definite, and a determinant that is not zero semidefinite.
        excluded += least < 0 or (least == 0 and bool(leading[-1]))
    return minors.INDEFINITE if excluded == 2 else None


def _matrix_of(problem: NonlinearProgram) -> Matrix:
    form = problem.polynomial
    if form is None or form != form.part(2) or problem.constraints:
        raise InputError(
            "`definiteness` needs a quadratic form, with every term of degree two and no "
            "constraints. For any other function, try `convexity`."
        )
    if len(problem.variables) > MOST_ROWS:
        raise InputError(f"`definiteness` takes at most {MOST_ROWS} variables. Use fewer.")
    return constant_hessian(form / 2, problem.variables)
