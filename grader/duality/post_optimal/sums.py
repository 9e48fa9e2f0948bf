"""Updates worked as sums, in prose or vectors: B^-1 b, zj - cj, or a new constraint tested."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from grader.document.blocks import Line
from grader.document.cells import Cell, cell_of
from grader.document.names import find_name
from grader.duality.post_optimal import remarks
from grader.duality.post_optimal.change_mistakes import column_sum, mistakes
from grader.duality.ranges.limits import sums_in
from grader.fit.assignments import assignments
from grader.fit.numbers import explained, explained_in_any_order
from grader.follow.values import check
from grader.records import Finding
from solver.algebra.matrices import dot
from solver.duality.changes import NewConstraint, NewCosts, NewRhs, sides_of
from solver.duality.ranging import Ranging, cost_rangings, rhs_rangings
from solver.duality.updating import Update
from solver.exact import Value
from solver.linear.steps import LinearSolution, TableauStep
from solver.linear.tableau import Pivot, Tableau
from solver.syntax.written import Formula, Matrix

HALF = Fraction(1, 2)


@dataclass(frozen=True)
class Sums:
    """The update as the student has it, with any slip in it, and the lines that show it."""

    own: Tableau
    lines: tuple[Line, ...]
    findings: tuple[Finding, ...] = ()


def find_sums(update: Update, lines: Sequence[Line], *, worked: bool) -> Sums | None:
    """Values alone may be only the answer, so they may have to be `worked`."""
    true = update.applied(update.old.tableau)
    if worked and not any(map(_calculates, lines)):
        return None
    cells = {line: (*line.numbers, *sums_in([line])) for line in lines}
    for values in _tests(update):
        sizes = [max(each, -each) for each in values]
        holding = [
            [line for line in lines if any(e.matches(v) or e.matches(-v) for e in cells[line])]
            for v in sizes
        ]
        if sizes and all(holding):
            shown = tuple(line for line in lines if any(line in each for each in holding))
            listed = _with_other_sides(update, lines) if worked else None
            return listed or Sums(true, shown, tuple(_misadded(shown, sizes))[:1])
    return _with_other_sides(update, lines)


def pivots_in_sums(solution: LinearSolution, lines: Sequence[Line]) -> tuple[int, int, list[Line]]:
    """Of the key's pivots, how many are chosen by their ratio or by a column or a row that is
    written out, and how many are then carried through to new values, as in the revised method.
    """

    def holding(values: Sequence[Value]) -> list[Line]:
        wanted = [each for each in values if each]
        whole = (e for e in lines if explained_in_any_order(e.numbers, wanted) == len(wanted) > 1)
        return list(whole)[:1]

    chosen, made, read = 0, 0, []
    for step in solution.working:
        if isinstance(step, TableauStep) and (pivot := step.pivot):
            before, after = step.tableau, step.tableau.pivot(pivot)
            column = [row.at(pivot.column) for row in before.rows]
            row = [a for j, a in enumerate(before.entries(pivot.row)) if j not in before.basis]
            choice = holding(column) or holding(row)
            values = holding([after.rhs(i) for i in range(len(after.rows))]) if choice else []
            choice = choice or _choosing(before, pivot, lines)
            chosen, made = chosen + len(choice), made + len(values)
            read += [*choice, *values]
    return chosen, made, read


def _choosing(before: Tableau, pivot: Pivot, lines: Sequence[Line]) -> list[Line]:
    """The line that works out the pivot's ratio."""
    side, entry = before.rhs(pivot.row), before.entry(pivot.row, pivot.column)
    ratio = (before.reduced_cost(pivot.column) if side < 0 else side) / entry
    cells = ((line, cell) for line in lines for cell in sums_in([line]))
    return [line for line, cell in cells if cell.matches(ratio) or cell.matches(-ratio)][:1]


def _calculates(line: Line) -> bool:
    """It has a sum, a matrix, a comparison of numbers, or a whole row of them."""
    for relation in line.relations:
        sides = relation.sides
        numbers = sum(isinstance(side, Formula) and side.value is not None for side in sides)
        if (numbers > 1 and set(relation.signs) != {"="}) or len(sides) > 2:
            return True
        if any(isinstance(side, Formula) and side.matrices for side in sides):
            return True
        product = isinstance(sides[0], Formula) and not sides[0].name
        if relation.matrix and (product or not line.says("optimal", "answer")):
            return True
    bare = sum(not each.signs and each.result is not None for each in line.relations)
    return bare > 2 or bool(sums_in([line])) or line.speaks_of("reduced-cost", "range")


def _tests(update: Update) -> Iterator[Sequence[Value]]:
    """Sets of numbers, any one of which shows whether the old basis stands."""
    old = update.old
    before, draft, new = (
        update.widened(old.tableau),
        update.draft(old.tableau),
        update.applied(old.tableau),
    )
    costs = zip(new.reduced_costs(), before.reduced_costs(), strict=True)
    repriced = [after for after, earlier in costs if after != earlier]
    match update.change:
        case NewRhs(sides):
            yield [new.rhs(i) for i in range(len(new.rows)) if new.rhs(i) != before.rhs(i)]
            yield from _ends_passed(rhs_rangings(old, old.tableau), sides_of(old.problem), sides)
        case NewCosts(data):
            yield repriced
            yield from _ends_passed(cost_rangings(old, old.tableau), old.problem.costs, data)
        case NewConstraint(row):
            yield [new.rhs(-1)]
            yield [dot(row.coefficients, old.form.original(old.tableau.point()))]
        case _ if update.rewritten[0] in new.basis:
            yield repriced
        case _:
            j = update.rewritten[0]
            yield [draft.reduced_cost(j)]
            yield [draft.reduced_cost(j) + update.costs[j]]


def _ends_passed(
    rangings: Sequence[Ranging], old: Sequence[Fraction], new: Sequence[Fraction]
) -> Iterator[Sequence[Value]]:
    """Where one datum changes, the end of its range on that side is test enough."""
    moved = [(each, b > a) for each, a, b in zip(rangings, old, new, strict=True) if a != b]
    for ranging, upper in moved if len(moved) == 1 else ():
        ends = (ranging.range[upper], ranging.allowed[upper])
        yield from ([end] for end in ends if isinstance(end, Fraction))


def _misadded(lines: Sequence[Line], sizes: Sequence[Value]) -> Iterator[Finding]:
    """A sum that is rightly set out, and is then given another value."""
    for relation in (each for line in lines for each in line.relations):
        vectors = [each.entries for each in relation.equal if isinstance(each, Matrix)]
        sums = [e for e in relation.equal if isinstance(e, Formula) and e.value is not None]
        pairs = [(sums[0], relation.result)] if sums else []
        if vectors[1:] and len(vectors[-2]) == len(vectors[-1]):
            pairs += zip(vectors[-2], vectors[-1], strict=True)
        for first, last in pairs:
            written = cell_of(last)
            if first.value is None or abs(first.value) not in sizes or written.value is None:
                continue
            if not first.places and check(written, None, first.value).standing == "slip":
                calculation = f"{first.text} = {first.value}"
                yield remarks.SUM_WRONG.found(
                    HALF, written=written.text, expected=first.value, calculation=calculation
                )


def _with_other_sides(update: Update, lines: Sequence[Line]) -> Sums | None:
    """New basic values with one slip, or with a known mistake, if the true ones are not given."""
    if not isinstance(update.change, NewRhs):
        return None
    source = update.old.tableau
    true = update.applied(source)
    right = [true.rhs(i) for i in range(len(true.rows))]
    written = list(_basic_values(true, lines))
    if any(explained(cells, right) == len(right) for _, cells in written):
        return None
    for own_lines, cells in reversed(written):
        wrong = [
            i for i, cell in enumerate(cells) if check(cell, None, right[i]).standing == "slip"
        ]
        stale = explained(cells, map(source.rhs, range(len(right)))) == len(right)
        mistaken = (
            remark
            for remark, each in mistakes(update, source)
            if remark is remarks.INVERSE_TRANSPOSED
            and explained(cells, map(each.rhs, range(len(right)))) == len(right)
        )
        remark = remarks.UPDATE_ARITHMETIC if len(wrong) == 1 < len(right) else next(mistaken, None)
        values = [cell.value for cell in cells if isinstance(cell.value, Fraction)]
        if remark and wrong and not stale and len(values) == len(right):
            i = wrong[0]
            finding = remark.found(
                HALF,
                step=1,
                row=true.basic_names[i],
                column="rhs",
                written=cells[i].text,
                expected=right[i],
                calculation=f"{column_sum(update, source, i, len(true.columns))} gives {right[i]}",
            )
            return Sums(update.with_entries(true, -1, values), own_lines, (finding,))
    return None


def _basic_values(
    true: Tableau, lines: Sequence[Line]
) -> Iterator[tuple[tuple[Line, ...], Sequence[Cell]]]:
    """Each vector as long as the basis that a product comes to, and the first values by name."""
    named: dict[int, tuple[Line, Cell]] = {}
    for line in lines:
        vectors = [e.matrix for e in line.relations if e.signs and e.matrix and e.matrix.is_vector]
        for vector in vectors if not line.says("optimal", "answer") else ():
            if len(vector.entries) == len(true.rows):
                yield (line,), tuple(map(cell_of, vector.entries))
        for name, cell in assignments(line):
            if (at := find_name(name, true.basic_names)) is not None:
                named.setdefault(at, (line, cell))
    if len(named) == len(true.rows):
        rows = [named[at] for at in range(len(named))]
        yield tuple(line for line, _ in rows), [cell for _, cell in rows]
