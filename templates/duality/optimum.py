"""The optimal tableau that a post-optimal question gives, its inverse, and limits read from it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from solver.algebra.interval import Interval
from solver.algebra.text import matrix_text
from solver.duality.changes import commas
from solver.duality.optimum import Optimum
from solver.duality.ranging import Condition
from solver.exact import ZERO
from solver.linear.augmented import Augmented
from solver.linear.problem import LinearProgram
from solver.linear.steps import LinearSolution
from templates.document import Block, Cell, Equations, Table
from templates.linear.equations import added_variables, objective_change, sign_changes
from templates.linear.prose import listed, maths, number_of, phrase, say
from templates.linear.style import View
from templates.linear.tableaux import shown_tableau


def given_tableau(old: Optimum, view: View, when: str = "") -> Iterator[Block]:
    yield say(
        *sign_changes(old.form),
        split_rows(old.split),
        added_variables(old.form, view, "slack"),
        added_variables(old.form, view, "surplus"),
        objective_change(old.form, view),
        f"The optimal {view.table}{when} is then:",
    )
    yield shown_tableau(old.tableau, view)


def split_rows(split: Iterable[int]) -> str:
    numbers = sorted(k + 1 for k in split)
    if not numbers:
        return ""
    which = number_of(len(numbers), "constraint {}", "each of constraints {}")
    return (
        f"Write {which.format(listed(numbers, mark=''))} as two inequalities, first $<=$ and then "
        "$>=$, each with its own added variable."
    )


def inverse_blocks(old: Optimum, view: View) -> Iterator[Block]:
    relations = {row.relation for row in old.form.problem.constraints}
    basis = f"The basis is ${commas(tuple(view.basic_names(old.tableau)))}$."
    added = [view.name(c.name) for c in old.form.columns if c.role in ("slack", "surplus")]
    if "=" in relations or view.style.equations or not added:
        source = "Inverting the matrix of their columns in the constraints gives"
    else:
        turned = ", with the sign of each surplus column changed" if ">=" in relations else ""
        source = f"Its inverse stands under {listed(added)}{turned}:"
    halves = "The two columns of a split equation are added together." if old.split else ""
    yield say(basis, halves, source)
    yield displayed(f"B^{{-1}} = {matrix_text(old.inverse)}")


def displayed(*lines: str) -> Equations:
    return Equations(tuple((maths(line),) for line in lines), "l")


def table_of(heads: Sequence[str], rows: Iterable[Sequence[str]], align: str = "") -> Table:
    """Each cell is a phrase, with its mathematics between dollar signs."""
    cells = tuple(tuple(Cell(phrase(text) or "") for text in row) for row in (heads, *rows))
    return Table(cells, rules_after_columns=(1,), align=align)


def span_text(span: Interval, name: str) -> str:
    """`2 <= b1 <= 5`, or the empty text if there is no limit."""
    lower, upper = span
    if upper is None:
        return "" if lower is None else f"{name} >= {lower}"
    if lower is None:
        return f"{name} <= {upper}"
    return f"{name} = {lower}" if lower == upper else f"{lower} <= {name} <= {upper}"


def shown_span(span: Interval, name: str) -> str:
    text = span_text(span, name)
    return f"${text}$" if text else f"any ${name}$"


def typed_span(span: Interval, name: str) -> str:
    return span_text(span, name) or f"-inf < {name} < inf"


def conditions_table(
    old: Optimum, view: View, conditions: Sequence[Condition], around: Fraction = ZERO
) -> Table:
    """Each condition in the signs of the style, with the limit that it sets."""
    rows = []
    for each in conditions:
        turned = each.column not in old.tableau.basis and view.row_sign < 0
        shown = f"{each.value.times(-1)} <= 0" if turned else f"{each.value} >= 0"
        limit = shown_span(each.value.holds_on(around), each.value.symbol)
        rows.append((f"${view.name(old.tableau.columns[each.column])}$", f"${shown}$", limit))
    return table_of(("Variable", "Condition", "Limit"), rows)


def without_artificials(problem: LinearProgram, form: Augmented) -> LinearSolution:
    """Just enough of a solution to lay out blank tableaux from."""
    real = tuple(each for each in form.columns if each.role != "artificial")
    return LinearSolution(
        problem=problem, method="", status="undecided", steps=(), form=replace(form, columns=real)
    )
