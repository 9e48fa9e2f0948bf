"""A programme rewritten in standard form (equations) or canonical form (inequalities one way)."""

from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, Literal

from solver.duality.forms import USUAL_RELATION
from solver.exact import ZERO
from solver.linear.augmented import Column, fresh_name
from solver.linear.ending import continuous_form
from solver.linear.problem import Constraint, LinearProgram, Sign, numbered
from solver.linear.steps import Point, ProgramSolution
from solver.linear.two_phase import in_phases
from solver.records import Sense, Step
from solver.settings import setting

ACCEPTS = LinearProgram
Form = Literal["standard", "canonical"]


@dataclass(frozen=True)
class Instructions:
    form: Form = setting(
        "standard", '"standard" has equations; "canonical" has <= in a maximum, >= in a minimum'
    )
    objective: Literal["any", "max", "min"] = setting(
        "any", 'the sense that the answer must have; with "any", the key writes a maximum'
    )
    added: Literal["x", "s"] = setting("x", "whether the key's slacks go on from x3 or start at s1")
    fractions: bool = setting(False, "demand exact fractions, so that rounded decimals lose marks")


@dataclass(frozen=True)
class Substitution(Step):
    """The variable is the sum of the `names`, each times its sign."""

    type = "substitution"
    variable: str
    names: tuple[str, ...]
    signs: tuple[int, ...]


@dataclass(frozen=True)
class NegatedObjective(Step):
    type = "negated-objective"


@dataclass(frozen=True)
class RewrittenRow(Step):
    """A constraint, counted from 1, times `factor`, and with the variable `added` if it has one."""

    type = "row"
    constraint: int
    factor: int
    added: str | None


@dataclass(frozen=True, kw_only=True)
class StandardFormSolution(ProgramSolution):
    """`form` is the rewritten programme, in the `columns`. The optimum is the original's."""

    columns: tuple[str, ...]
    form: LinearProgram = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        form = self.form.to_dict()
        form.pop("variables", None)
        return {**super().to_dict(), "form": form}


def solve(problem: LinearProgram, instructions: Instructions) -> StandardFormSolution:
    augmented = continuous_form(problem, "standard-form")
    pieces = [each for each in augmented.columns if each.role == "decision"]
    sense: Sense = "min" if instructions.objective == "min" else "max"
    if instructions.form == "standard":
        rows = _equations(problem, instructions.added)
    else:
        rows = _inequalities(problem, sense)
    form = _rewritten(problem, sense, pieces, rows, instructions.form)
    substitutions = (_substitution(problem, pieces, j) for j in range(len(problem.variables)))
    solved = in_phases(augmented, "simplex", "largest")
    steps: list[Step] = [each for each in substitutions if each.names != (each.variable,)]
    steps += rows
    if sense != problem.sense:
        steps.append(NegatedObjective())
    return StandardFormSolution(
        problem=problem,
        method="standard-form",
        status=solved.status,
        steps=tuple(steps),
        objective=solved.objective,
        values=solved.values,
        unique=solved.unique,
        duals=solved.duals,
        columns=form.variables,
        form=form,
    )


def _substitution(problem: LinearProgram, pieces: list[Column], j: int) -> Substitution:
    own = [each for each in pieces if each.source == j]
    names, signs = tuple(each.name for each in own), tuple(each.sign for each in own)
    return Substitution(problem.variables[j], names, signs)


def _equations(problem: LinearProgram, letter: str) -> list[RewrittenRow]:
    names = problem.variables
    goes_on = letter == "x" and names == numbered("x", len(names))
    rows, count = [], 0
    for number, row in enumerate(problem.constraints, 1):
        count += row.relation != "="
        name = f"x{len(names) + count}" if goes_on else fresh_name("s", number, names)
        rows.append(
            RewrittenRow(number, -1 if row.rhs < 0 else 1, None if row.relation == "=" else name)
        )
    return rows


def _inequalities(problem: LinearProgram, sense: Sense) -> list[RewrittenRow]:
    factors = {"=": (1, -1), USUAL_RELATION[sense]: (1,)}
    return [
        RewrittenRow(number, factor, None)
        for number, row in enumerate(problem.constraints, 1)
        for factor in factors.get(row.relation, (-1,))
    ]


def _rewritten(
    problem: LinearProgram, sense: Sense, pieces: list[Column], rows: list[RewrittenRow], form: Form
) -> LinearProgram:
    added = [row.added for row in rows if row.added]

    def spread(values: Point, factor: int) -> Point:
        return tuple(values[each.source] * each.sign * factor for each in pieces)

    def constraint(step: RewrittenRow) -> Constraint:
        row = problem.constraints[step.constraint - 1]
        sign = step.factor * (1 if row.relation == "<=" else -1)
        extra = (Fraction(sign * (name == step.added)) for name in added)
        relation = "=" if form == "standard" else USUAL_RELATION[sense]
        entries = (*spread(row.coefficients, step.factor), *extra)
        return Constraint(entries, relation, row.rhs * step.factor)

    flip = 1 if sense == problem.sense else -1
    non_negative: Sign = ">=0"
    return replace(
        problem,
        sense=sense,
        variables=(*(each.name for each in pieces), *added),
        costs=(*spread(problem.costs, flip), *(ZERO for _ in added)),
        constraints=tuple(map(constraint, rows)),
        signs=(non_negative,) * (len(pieces) + len(added)),
        constant=problem.constant * flip,
        objective_name=problem.objective_name + ("'" if flip < 0 else ""),
        assumed=(),
    )
