"""A problem told in words, each sentence with the algebra that it means."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from solver.linear.problem import Constraint, LinearProgram, linear_text
from solver.transport.problem import AssignmentProblem, TransportationProblem

TRAPS = ("price", "units", "ratio", "share", "other")


@dataclass(frozen=True)
class Trap:
    """What a misreading of one sentence gives. An objective's costs are held as a row too."""

    name: str
    algebra: str
    row: Constraint


@dataclass(frozen=True)
class Sentence:
    """`algebra` is as it was written, before terms are collected, and gives the model's `rows`."""

    text: str
    algebra: tuple[str, ...] = ()
    rows: tuple[int, ...] = ()
    is_objective: bool = False
    why: str = ""
    traps: tuple[Trap, ...] = ()

    def lines(self) -> list[str]:
        why = [f"why: {self.why}"] if self.why else []
        traps = [f"trap {trap.name}: {trap.algebra}" for trap in self.traps]
        return [f"says: {self.text}", *(f"  {line}" for line in (*self.algebra, *why, *traps))]


@dataclass(frozen=True)
class Story:
    """`meanings` says what each variable stands for. A table's story is only its `opening`."""

    problem: LinearProgram | TransportationProblem | AssignmentProblem
    opening: str
    meanings: tuple[str, ...] = ()
    sentences: tuple[Sentence, ...] = ()

    @property
    def program(self) -> LinearProgram:
        assert isinstance(self.problem, LinearProgram)
        return self.problem

    @property
    def objective(self) -> Sentence:
        return next(each for each in self.sentences if each.is_objective)

    def sentence_of(self, row: int) -> Sentence:
        return next(each for each in self.sentences if row in each.rows)

    def fitting_methods(self) -> tuple[str, ...]:
        own = ("formulation",) if isinstance(self.problem, LinearProgram) else ()
        return (*own, *self.problem.fitting_methods())

    def to_dict(self) -> dict[str, Any]:
        told = " ".join([self.opening, *(each.text for each in self.sentences)])
        return {**self.problem.to_dict(), "story": told}

    def __str__(self) -> str:
        if not isinstance(self.problem, LinearProgram):
            return f"story: {self.opening}\n{self.problem}"
        program = self.problem
        meanings = zip(program.variables, self.meanings, strict=True)
        signs = str(program).splitlines()[2 + len(program.constraints) :]
        lines = [
            f"story: {self.opening}",
            *(f"let {name}: {meaning}" for name, meaning in meanings),
            *(line for sentence in self.sentences for line in sentence.lines()),
            *map(str.strip, signs),
        ]
        return "\n".join(lines) + "\n"


def decimal_text(number: Fraction, *, grouped: bool = False) -> str:
    """`0.25` where a short decimal is exact, and else `1/3`. `grouped` gives `12,000`."""
    if 10**6 % number.denominator:
        return str(number)
    whole, rest = divmod(abs(number), 1)
    digits = f"{whole:,}" if grouped and whole >= 10_000 else str(whole)
    size = digits + f".{int(rest * 10**6):06}".rstrip("0").rstrip(".")
    return f"-{size}" if number < 0 else size


def terms_text(coefficients: Sequence[Fraction], names: Sequence[str]) -> str:
    """`0.25x1 - x2`: a story's numbers read better as decimals."""
    text = linear_text(coefficients, names)
    return re.sub(r"\((\d+/\d+)\)", lambda f: _factor(decimal_text(Fraction(f[1]))), text)


def _factor(number: str) -> str:
    return f"({number})" if "/" in number else number
