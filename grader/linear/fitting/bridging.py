"""Steps that are worked in prose or row by row, known by the new numbers that they give."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from grader.document.blocks import Document, Line
from grader.document.cells import EMPTY
from grader.linear.fitting.outlines import MOST_STEPS, gives_reduced_costs, is_among, numbers_in
from grader.linear.fitting.targets import Target
from grader.linear.fitting.written import Found, Known, WrittenRow, WrittenTableau
from solver.exact import ONE, ZERO, parts
from solver.linear.pivoting import legal_pivots, positive_artificials
from solver.linear.tableau import Pivot, Tableau

MOST_GAPS = 3
MOST_LINES = 80
MOST_PIVOTS_TRIED = 8


def with_gaps_bridged(document: Document, known: Known, found: Found) -> Found:
    """With an outline for each step that the lines after a tableau take in some other form."""
    if not found.tableaux and _has_other_tables(document, found):
        return found
    unwritten = _outline(known.starts[0], known.starts[0].columns, ())
    tables: list[WrittenTableau] = []
    placed, gaps = set(found.placed), 0
    written = found.tableaux or (unwritten,)
    for table, following in zip(written, (*written[1:], None), strict=True):
        if table is not unwritten:
            tables.append(table)
        if (following and len(following.basis - table.basis) < 2) or gaps == MOST_GAPS:
            continue
        first = table.lines[-1].number + 1 if table.lines else 0
        lines = document.part(first, following.lines[0].number if following else None).lines
        lines = tuple(e for e in lines if e.number not in placed or not e.cells)[:MOST_LINES]
        if len(lines) > (following is None):
            gaps += 1
            for outline in _steps(known, table, following, lines):
                tables.append(replace(outline, lines=outline.lines[:1]))
                placed.update(range(first, outline.lines[-1].number + 1))
    if len(tables) == len(found.tableaux):
        return found
    step = 0
    for at, table in enumerate(tables):
        step = max(table.step, step + 1 + len(table.drafts))
        tables[at] = replace(table, step=step)
    return replace(found, tableaux=tuple(tables), placed=frozenset(placed))


def _has_other_tables(document: Document, found: Found) -> bool:
    """Tables that fit nothing may be another problem's, and inverses are another method's."""
    squares = sum(len(table.grid) == len(table.grid[0]) for table in document.tables)
    return squares > 1 or any(line.cells for line in found.unread)


def _steps(
    known: Known, table: WrittenTableau, following: WrittenTableau | None, lines: Sequence[Line]
) -> Iterator[WrittenTableau]:
    start = next((e for e in known.starts if set(e.columns) >= {*table.columns}), known.starts[0])
    old = Target(start).reaching(table.basis).tableau
    if set(old.basic_names) != table.basis:
        return
    between_phases = table.phase == 1 and not following and not positive_artificials(old)
    if not between_phases and not any(_pivots(old)):
        return
    written = {abs(parts(c.value)[0]) for line in lines for c in numbers_in(line) if c.value}
    if len(written) > 2 * len(old.rows) * len(old.columns):
        return  # Among so many numbers, the right ones could be there by chance.
    if between_phases and not any(legal_pivots(old)) and gives_reduced_costs(lines, old):
        # Phase II may be over as soon as the costs are put back.
        yield _outline(old, table.columns, _holding(_costs(old), lines) or lines[:1])
    seen = {ZERO, ONE}
    for _ in range(MOST_STEPS):
        seen |= _entries(old) | _costs(old) | _sides(old)
        options = [old.pivot(pivot) for pivot in [*_pivots(old)][:MOST_PIVOTS_TRIED]]
        if following and any(set(each.basic_names) == following.basis for each in options):
            return
        whole = next((each for each in options if _has_most(each, seen, lines)), None)
        new = whole or next((each for each in options if _has_objective(each, seen, lines)), None)
        if new is None:
            return
        used = _holding((_entries(new) | _costs(new) | _sides(new)) - seen, lines)
        yield replace(_outline(new, table.columns, used), partial=whole is None)
        old = new


def _pivots(tableau: Tableau) -> Iterator[Pivot]:
    """The primal method's, and any that the dual method might make."""
    yield from legal_pivots(tableau)
    for i, row in enumerate(tableau.rows):
        if tableau.rhs(i) < 0:
            yield from (Pivot(i, j) for j in range(len(tableau.columns)) if row.numerators[j] < 0)


def _has_most(tableau: Tableau, seen: set[Fraction], lines: Sequence[Line]) -> bool:
    """Right sides alone could be a bare answer, so the new entries must be there as well."""
    entries = _entries(tableau) - seen - _sides(tableau)
    numbers = (entries | _costs(tableau) | _sides(tableau)) - seen
    given = {each for each in numbers if is_among(each, lines)}
    worked = 2 * len(given & entries) >= len(entries) and bool(given - _sides(tableau))
    return worked and len(given) > 2 and 3 * len(given) >= 2 * len(numbers)


def _has_objective(tableau: Tableau, seen: set[Fraction], lines: Sequence[Line]) -> bool:
    """Whether one line has the whole objective row."""
    costs = _costs(tableau)
    row = costs | ({abs(parts(tableau.value)[0])} - {ZERO})
    holding = _holding(costs - seen - _sides(tableau), lines) if len(row) > 2 else ()
    return any(all(is_among(each, [line]) for each in row) for line in holding)


def _entries(tableau: Tableau) -> set[Fraction]:
    real = [j for j in range(len(tableau.columns)) if j not in tableau.artificial]
    return {abs(row.at(j)) for row in tableau.rows for j in real}


def _costs(tableau: Tableau) -> set[Fraction]:
    costs = (parts(c) for j, c in enumerate(tableau.reduced_costs()) if j not in tableau.artificial)
    return {abs(constant) for constant, slope in costs if constant and not slope}


def _sides(tableau: Tableau) -> set[Fraction]:
    value, slope = parts(tableau.value)
    return {abs(row.at(-1)) for row in tableau.rows} | {ZERO if slope else abs(value)}


def _holding(numbers: set[Fraction], lines: Sequence[Line]) -> list[Line]:
    return [line for line in lines if any(is_among(each, [line]) for each in numbers)]


def _outline(tableau: Tableau, columns: tuple[str, ...], lines: Sequence[Line]) -> WrittenTableau:
    blanks = (EMPTY,) * len(columns)
    rows = tuple(WrittenRow(name, blanks, EMPTY, basic=name) for name in tableau.basic_names)
    return WrittenTableau(columns, rows, (), outline=True, lines=tuple(lines))
