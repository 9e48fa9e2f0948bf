"""One row of a list of basic solutions: what it says, and whether that is right."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from grader.document.blocks import Line
from grader.document.cells import Cell
from grader.follow.values import check
from grader.linear.bases import remarks
from grader.linear.bases.concluding import gives, verdicts_in
from grader.linear.bases.entries import Entry
from grader.records import Finding
from solver.algebra.matrices import Vector, times
from solver.exact import ONE
from solver.exact import parts as split
from solver.linear.bases.listing import Choice
from solver.linear.bases.system import EquationSystem

KIND = "kind"


@dataclass(frozen=True)
class Row:
    """What is said of one choice. `own` is that choice with any point of the student's."""

    label: str
    true: Choice
    own: Choice
    values: dict[int, Cell]
    determinant: Cell | None
    singular: bool
    feasible: bool | None
    degenerate: bool


def row_of(system: EquationSystem, choice: Choice, entry: Entry) -> Row:
    values = entry.values(choice, system) if system.rhs is not None else {}
    numbers = [each for each in entry.quantities if len(each.cells) == 1]
    sizes = [each.cells[0] for each in numbers if "determinant" in each.concepts]
    sizes += [each.cells[0] for each in numbers if system.rhs is None and not sizes]
    sizes += [
        line.numbers[-1]
        for line in entry.lines
        if line.cells and line.numbers and system.rhs is None
    ]
    right = (c for c in sizes if gives(c, [choice.determinant, -choice.determinant]))
    size = next(right, sizes[0] if sizes else None)
    verdicts = verdicts_in(entry.mentions, "feasible")
    no_basis = any(
        each.denied and each.concept in ("basis", "independent")
        for each in entry.mentions
        if each.concept != "bfs"
    )
    singular = entry.says("singular", "dependent") or (size is not None and size.value == 0)
    if not choice.determinant:
        # For a singular choice, giving no basic solution counts as calling it singular.
        values = values if verdicts and not singular and not no_basis else {}
        singular = not values and (
            singular or no_basis or not entry.says("basis") or system.rhs is not None
        )
    elif values:
        singular = False
    else:
        singular = singular or (no_basis and not verdicts and not entry.says("infeasible"))
    own = choice
    if values and choice.point:
        checked = (check(values.get(j, Cell(str(x), x)), x, x) for j, x in enumerate(choice.point))
        own = replace(choice, point=tuple(split(each.own)[0] for each in checked))
    degenerate = next((e.asserted for e in entry.mentions if e.concept == "degenerate"), False)
    label = ", ".join(system.names(choice.columns))
    return Row(
        label, choice, own, values, size, singular, verdicts[0] if verdicts else None, degenerate
    )


def with_implied_tags(
    rows: list[Row], spare: Sequence[Entry], closing: Sequence[Line]
) -> list[Row]:
    """To tag only one sort tags the rest, and a remark after the list may do for the tags."""
    said = {row.feasible for row in rows if row.values} - {None}
    remarked = [*(line for each in spare for line in each.lines), *closing]
    later = [e for line in remarked for e in line.mentions if e.asserted]
    summed_up = any(
        each.concept in ("feasible", "infeasible", "bfs")
        for e in spare
        for each in e.mentions
        if e.lines[0].numbers or not said
    )
    degenerate = any(each.concept == "degenerate" for each in later) and not any(
        e.degenerate for e in rows
    )
    found = []
    for row in rows:
        implied = summed_up or said == {not row.own.feasible}
        feasible = row.own.feasible if row.feasible is None and implied else row.feasible
        found.append(
            replace(
                row,
                feasible=feasible,
                degenerate=row.own.degenerate if degenerate else row.degenerate,
            )
        )
    return found


def row_findings(
    system: EquationSystem, row: Row, share: Fraction, per_verdict: Fraction, *, fractions: bool
) -> Iterator[Finding]:
    true, size, label = row.true, row.determinant, row.label
    fair = [not true.determinant]
    if system.rhs is None and size and not gives(size, [true.determinant, -true.determinant]):
        fair.append(size.value == 0)
        yield remarks.DETERMINANT_WRONG.found(
            share, step=1, row=label, column="det", written=size.text, expected=true.determinant
        )
    if row.singular not in fair:
        remark = remarks.NOT_SINGULAR if row.singular else remarks.SINGULAR_MISSED
        found = remark.found(share, step=1, row=label, column=KIND, expected=true.determinant)
        yield replace(found, also="arithmetic") if row.singular and true.point else found
    elif true.point is not None and row.own.point is not None:
        yield from _value_findings(system, row, true.point, row.own.point, fractions=fractions)
        yield from _tag_findings(row, per_verdict)


def _value_findings(
    system: EquationSystem, row: Row, true: Vector, own: Vector, *, fractions: bool
) -> Iterator[Finding]:
    wrong = [j for j in row.values if own[j] != true[j]]
    rounded = [j for j, cell in row.values.items() if fractions and cell.value != true[j]]
    for j in wrong[:1]:
        sides = enumerate(zip(times(system.matrix, own), system.rhs or (), strict=True), 1)
        failed = (
            f"With your values, equation {i} gives {a}, not {b}." for i, (a, b) in sides if a != b
        )
        yield remarks.SOLUTION_WRONG.found(
            ONE,
            step=1,
            row=row.label,
            column=system.variables[j],
            written=row.values[j].text,
            expected=true[j],
            check=next(failed, "Every variable outside the basis is zero."),
        )
    for j in () if wrong else rounded[:1]:
        place, calculation = f"Basis {row.label}", f"it is {true[j]}"
        yield remarks.DECIMALS_USED.found(
            ONE, written=row.values[j].text, place=place, calculation=calculation, more=""
        )


def _tag_findings(row: Row, share: Fraction) -> Iterator[Finding]:
    """Some texts call only a feasible solution degenerate."""
    own, what = row.own, f"The solution for {row.label}"
    if row.feasible not in (None, row.true.feasible, own.feasible):
        remark, expected = remarks.FEASIBILITY_WRONG, "feasible" if own.feasible else "not feasible"
    elif row.degenerate not in (row.true.degenerate, own.degenerate) and (
        row.degenerate or own.feasible
    ):
        remark = remarks.DEGENERACY_WRONG
        expected = "degenerate" if own.degenerate else "not degenerate"
    else:
        return
    yield remark.found(share, step=1, row=row.label, column=KIND, what=what, expected=expected)
