"""A table of costs, as people lay it out, to a transportation or an assignment problem."""

import re
from collections import Counter
from dataclasses import replace
from fractions import Fraction

from solver.errors import InputError
from solver.notation.numerals import number_in
from solver.records import Sense
from solver.transport.cells import Line, is_entry, lines_of, typed_lines
from solver.transport.columns import in_usual_order
from solver.transport.layout import (
    DEMAND,
    SENSE,
    SUPPLY,
    TOTAL,
    Layout,
    Row,
    layout_of,
    names_a_rim,
)
from solver.transport.problem import AssignmentProblem, Costs, TransportationProblem

MOST_LINES = 60
LONGEST_NAME = 60


def parse(text: str) -> TransportationProblem | AssignmentProblem:
    return table_in(typed_lines(text))


def table_in(lines: list[tuple[int, str]]) -> TransportationProblem | AssignmentProblem:
    """With supplies and demands the table is a transportation problem."""
    layout = layout_of(in_usual_order(lines_of(lines)))
    if len(layout.rows) > MOST_LINES + 2 or len(layout.rows[0].entries) > MOST_LINES + 1:
        raise too_large()
    headings = layout.heading.cells if layout.heading else ("",)
    side_rim = headings[-1] if names_a_rim(headings[-1]) else ""
    rows, rims = _rims_apart(layout, bool(side_rim))
    width = _width(rows)
    if not rims:
        if side_rim:
            raise InputError(
                f"The table has a `{side_rim}` column but no row of demands. End it with a line "
                "such as `Demand, 7, 9, 18`."
            )
        if len(rows) * width < 2:
            raise InputError("A table of one cost leaves nothing to choose. Add a row or a column.")
        return _table(layout, rows, width)
    if len(rims) == 2:
        supplies, demands = rims[::-1] if DEMAND.fullmatch(rims[0].label) else rims
        table = _table(layout, rows, width)
        return _with_rims(table, _rim(supplies, len(rows)), _rim(demands, width))
    if len(rims) > 2:
        raise InputError(f"Line {rims[2].line}: there is one rim too many. Remove this line.")
    if width < 2 or (not side_rim and len(rims[0].entries) == width and not _totals(rows, rims[0])):
        raise InputError(
            f"Line {rims[0].line}: the table has demands but no supplies. End each row of costs "
            "with its supply, under the heading `Supply`."
        )
    table = _table(layout, rows, width - 1)
    side = tuple(_amount(row.entries[-1], row.line) for row in rows)
    foot = _rim(rims[0], width - 1)
    _check_corner(rims[0], side, foot)
    if SUPPLY.fullmatch(rims[0].label) and not SUPPLY.fullmatch(side_rim):
        turned = tuple(zip(*table.costs, strict=True))
        table = replace(table, costs=turned, rows=table.columns, columns=table.rows)
        return _with_rims(table, foot, side)
    return _with_rims(table, side, foot)


def _rims_apart(layout: Layout, has_side_rim: bool) -> tuple[list[Row], list[Row]]:
    rows = [row for row in layout.rows if not names_a_rim(row.label)]
    rims = [row for row in layout.rows if names_a_rim(row.label)]
    if has_side_rim:
        rims = [row for row in rims if not TOTAL.fullmatch(row.label)] or rims
    if not rows:
        raise InputError("The table has no costs. Give a line for each source.")
    if rims or len(rows) < 2:
        return rows, rims
    *costs, last = rows
    short = len(last.entries) == len(costs[0].entries) - 1
    if has_side_rim:
        is_rim = short or not last.label or _totals(costs, last)
    else:
        bare = layout.heading is None and len(costs) > 1 and len(last.entries) > 2
        is_rim = not last.label and (short or (bare and _totals(costs, last)))
    return (costs, [last]) if is_rim else (rows, [])


def _totals(rows: list[Row], last: Row) -> bool:
    """Whether the last row ends in the total of itself and of the last column."""
    *foot, corner = [number_in(cell) or 0 for cell in last.entries or ("",)]
    side = [number_in(cell) or 0 for row in rows for cell in row.entries[-1:]]
    return 0 < corner == sum(foot) == sum(side)


def _width(rows: list[Row]) -> int:
    width = Counter(len(row.entries) for row in rows).most_common(1)[0][0]
    for row in rows:
        if len(row.entries) != width or not width:
            raise InputError(
                f"Line {row.line} has {len(row.entries)} entries where other rows have {width}. "
                "Give every cell a number, or `-` to forbid it."
            )
    return width


def _table(layout: Layout, rows: list[Row], width: int) -> AssignmentProblem:
    if max(len(rows), width) > MOST_LINES:
        raise too_large()
    costs: Costs = tuple(tuple(_cost(row, at) for at in range(width)) for row in rows)
    sources = _names([row.label for row in rows], "O", "rows")
    destinations = _names(_headings(layout.heading, width), "D", "columns")
    return AssignmentProblem(_sense(layout), costs, sources, destinations)


def _with_rims(
    table: AssignmentProblem, supply: tuple[Fraction, ...], demand: tuple[Fraction, ...]
) -> TransportationProblem:
    return TransportationProblem(
        table.sense, table.costs, table.rows, table.columns, supply, demand
    )


def _cost(row: Row, at: int) -> Fraction | None:
    cell = row.entries[at]
    if not is_entry(cell):
        found = f"`{cell[:40]}` is not a number" if cell else "the cell is empty"
        raise InputError(
            f"Line {row.line}, entry {at + 1}: {found}. Write a cost, or `-` to forbid the cell."
        )
    return number_in(cell)


def _rim(row: Row, count: int) -> tuple[Fraction, ...]:
    if not count <= len(row.entries) <= count + 1:
        raise InputError(
            f"Line {row.line} has {len(row.entries)} amounts, but the table needs {count}. "
            "Give one for each."
        )
    return tuple(_amount(cell, row.line) for cell in row.entries[:count])


def _amount(cell: str, line: int) -> Fraction:
    amount = number_in(cell)
    if amount is None or amount < 0:
        raise InputError(
            f"Line {line}: `{cell[:40]}` cannot be a supply or a demand. "
            "Write a number that is zero or more."
        )
    return amount


def _check_corner(row: Row, side: tuple[Fraction, ...], foot: tuple[Fraction, ...]) -> None:
    corner = row.entries[-1]
    total = number_in(corner) if len(row.entries) > len(foot) and "/" not in corner else None
    if total is not None and total not in (sum(side), sum(foot)):
        raise InputError(
            f"Line {row.line} ends in {corner}, but the rims add up to {sum(side)} and "
            f"{sum(foot)}. Correct the amounts, or leave the corner empty."
        )


def _headings(heading: Line | None, width: int) -> list[str]:
    """The columns' names, or blanks where the line above the rows is only a title."""
    if heading is None:
        return [""] * width
    cuts = [heading.cells]
    if heading.spaced:
        text = heading.text.replace("|", " ").strip()
        cuts = [
            tuple(re.split(r"\s{2,}", text)),
            tuple(re.findall(r"[^\W\d]+ (?:\d+|[A-Z])(?!\S)|\S+", text)),
            tuple(text.split()),
        ]
    for cut in cuts:
        names = cut[:-1] if names_a_rim(cut[-1]) else cut
        if len(names) >= width + bool(SENSE.match(cut[0])) and (
            len(names) <= width + 1 or not all(names) or names != cut
        ):
            return list(names[-width:])
    if not heading.spaced and SENSE.fullmatch(heading.cells[0]) and len(heading.cells) > 1:
        raise InputError(
            f"Line {heading.number}: the headings do not match the {width} costs in each row. "
            "Give one name for each column."
        )
    return [""] * width


def _names(typed: list[str], letter: str, what: str) -> tuple[str, ...]:
    names = tuple(name or f"{letter}{at}" for at, name in enumerate(typed, 1))
    for name, count in Counter(names).items():
        if len(name) > LONGEST_NAME:
            raise InputError(f"`{name[:20]}...` has over {LONGEST_NAME} characters. Shorten it.")
        if count > 1:
            raise InputError(f"Two {what} are named `{name}`. Give each its own name.")
    return names


def _sense(layout: Layout) -> Sense:
    """The corner decides, then the titles. Failing those, a table of profits is maximized."""
    corner = next((cell for cell in layout.heading.cells if cell), "") if layout.heading else ""
    titles = " ".join((corner, *layout.above[:-1]))
    if found := SENSE.search(titles):
        return "max" if found[1].lower() == "max" else "min"
    if layout.heading and layout.heading.spaced:
        titles += f" {layout.heading.text}"
    return "max" if re.search(r"(?i)\bprofits?\b|\bmaximi[sz]e\b", titles) else "min"


def too_large() -> InputError:
    return InputError(f"The table has more than {MOST_LINES} rows or columns. Make it smaller.")
