"""The Kuhn-Tucker conditions with which Wolfe's method starts."""

from collections.abc import Iterator

from solver.algebra.polynomial import Polynomial, variable
from solver.linear.augmented import Augmented
from solver.nonlinear.quadratic.kuhn_tucker import complements, orientation
from solver.nonlinear.quadratic.program import QuadraticProgram, linear_polynomial
from templates.document import Block, Heading
from templates.linear.algebra import Line, lined_up, sum_text, terms_in_columns
from templates.linear.equations import sign_changes
from templates.linear.prose import listed, maths, number_of, say
from templates.linear.style import View
from templates.nonlinear.calculus.writing import rate
from templates.nonlinear.quadratic.endings import why_it_applies
from templates.nonlinear.quadratic.wording import equated, polynomial_text


def conditions(program: QuadraticProgram, form: Augmented, view: View) -> Iterator[Block]:
    yield Heading("The Kuhn-Tucker conditions", earns=("setup",))
    yield why_it_applies(program)
    yield from _stationarity(program, form, view)
    names = [view.name(column.name) for column in form.columns]
    artificials = [names[j] for j in sorted(form.artificial)]
    yield say(
        *sign_changes(form),
        "Move the constants to the right, make each right side non-negative, and write the "
        "constraints as equations.",
        f"Add {listed(artificials)} where a row has no variable to start the basis:"
        if artificials
        else "",
    )
    yield lined_up(
        [
            Line("", terms_in_columns(row.fractions()[:-1], names), maths(f"= {row.at(-1)}"))
            for row in form.rows
        ]
    )
    yield say(
        "Every variable here is non-negative.", _slackness(form, view), _goal(form, view, names)
    )


def typed_conditions(form: Augmented, view: View) -> str:
    names = [view.name(column.name) for column in form.columns]
    lines = [f"{sum_text(None, row.fractions()[:-1], names)} = {row.at(-1)}" for row in form.rows]
    return "\n".join([*lines, ", ".join(_products(form, view, "*"))]).rstrip()


def _stationarity(program: QuadraticProgram, form: Augmented, view: View) -> Iterator[Block]:
    names, rows = program.variables, program.region.constraints
    multipliers = form.problem.variables[len(names) :]
    name = program.region.objective_name
    pieces = [name if program.direction > 0 else f"-{name}"]
    lagrangian: Polynomial = program.objective * program.direction
    for multiplier, row in zip(multipliers, rows, strict=True):
        room = (row.rhs - linear_polynomial(row.coefficients, names)) * orientation(row)
        pieces.append(f"+ {multiplier} ({polynomial_text(room)})")
        lagrangian += variable(multiplier) * room
    for column in form.columns:
        if column.role in ("slack", "surplus") and column.source < len(names):
            side = 1 if program.region.signs[column.source] == ">=0" else -1
            mu, x = view.name(column.name), names[column.source]
            pieces.append(f"{'+' if side > 0 else '-'} {mu} {x}")
            lagrangian += variable(mu) * variable(x) * side
    free = [each for each, row in zip(multipliers, rows, strict=True) if row.relation == "="]
    yield say(
        f"To minimize ${name}$, maximize $-{name}$." if program.direction < 0 else "",
        "With a multiplier for each constraint and each sign, the Lagrangian is",
    )
    yield equated([("L", " ".join(pieces))])
    yield say(
        f"An equation's multiplier is free, so {listed(free)} may have either sign."
        if free
        else "",
        f"Set {number_of(len(names), 'its derivative', 'each of its derivatives')} to zero:",
    )
    yield equated((rate("L", x), f"{polynomial_text(lagrangian.derivative(x))} = 0") for x in names)


def _products(form: Augmented, view: View, times: str) -> list[str]:
    names = [view.name(column.name) for column in form.columns]
    return [
        f"{names[j]}{times}{names[k]} = 0" for j, k in sorted(complements(form).items()) if j < k
    ]


def _goal(form: Augmented, view: View, names: list[str]) -> str:
    if not form.artificial:
        return ""
    objective = sum_text(None, map(view.cost, range(len(names))), names)
    return (
        f"To remove the artificial variables, {view.sense}imize ${view.objective} = {objective}$."
    )


def _slackness(form: Augmented, view: View) -> str:
    if not (products := _products(form, view, " ")):
        return ""
    return (
        f"Complementary slackness adds {listed(products)}: of two partners, only one may be "
        "positive. So a variable may not enter the basis while its partner stays in it."
    )
