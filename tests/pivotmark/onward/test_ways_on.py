"""The grader is the judge: a way on from a slip has that one slip, and any other way has none."""

from dataclasses import replace
from itertools import islice

import pytest

from grader.document.cells import read_cell
from pivotmark.onward import ways_on
from pivotmark.question import draw, pose
from pivotmark.registry import KINDS
from solver.errors import InputError
from templates.sheet import Grid, Prompt
from templates.sheets.text import items_text

IN_TABLES = [
    ("simplex", {"style": "rhs-first"}),
    ("simplex", {"outcome": "multiple", "other_optima": True}),
    ("big-m", {"style": "z-first", "sense": "min"}),
    ("two-phase", {"style": "cost-row"}),
    ("degeneracy", {"rule": "bland"}),
    ("dual-simplex", {}),
    ("sensitivity", {}),
    ("gomory", {}),
    ("wolfe", {}),
    ("least-cost", {"ties": True}),
    ("transportation", {"degenerate": True, "balanced": False}),
    ("stepping-stone", {"sense": "max"}),
    ("assignment", {"outcome": "multiple", "other_optima": True}),
    ("branch-and-bound", {}),
    ("dp", {}),
    ("dp", {"family": "route"}),
]
in_tables = pytest.mark.parametrize(("kind", "settings"), IN_TABLES, ids=str)
# A slip may also end the method early, and the steps that it spares earn nothing.
SPARED = ("work-avoided", "work-missing")


def question(kind, settings=(), seed="1"):
    return pose(KINDS[kind], draw(KINDS[kind], seed, dict(settings)), dict(settings))


def grids(items):
    """Those with a number in them."""
    found = (each for each in items if isinstance(each, Grid))
    return [e for e in found if any(read_cell(c).value for row in e.rows[1:] for c in row)]


def up_to_each_table(asked):
    sheet = asked.filled_sheet()
    used = grids(sheet)
    return [list(sheet[: at + 1]) for at, item in enumerate(sheet) if item in used]


def with_cell(grid, row, column, text):
    rows = [list(each) for each in grid.rows]
    rows[row][column] = text
    return replace(grid, rows=tuple(map(tuple, rows)))


def spoiled(grid):
    """With one added to a number that is no part of a unit column, a margin or a decision."""
    headings = grid.rows[grid.heading_rows - 1]
    row, column = next(
        (i, j)
        for i in reversed(range(grid.heading_rows, len(grid.rows) - 1))
        for j in range(grid.heading_rows, len(headings))
        if read_cell(grid.rows[i][j]).value not in (None, 0, 1) and "[" not in grid.rows[i][j]
        if grid.rows[i][0] != "Demand" and headings[j] not in ("Supply", "x*", "From")
    )
    return with_cell(grid, row, column, str(read_cell(grid.rows[row][column]).value + 1))


def charged(asked, sheet):
    findings = asked.check(items_text(sheet)).findings
    return [e for e in findings if (e.cost or e.review) and e.code not in SPARED]


@pytest.mark.parametrize("kind", KINDS)
def test_the_model_answer_goes_on_as_itself(kind):
    asked = question(kind)
    model = asked.filled_sheet()
    for count in range(len(model) + 1):
        assert next(ways_on(asked, model[:count])) == model
    assert next(ways_on(asked, asked.answer_sheet())) == model


@in_tables
def test_a_slip_is_carried_to_the_end(kind, settings):
    asked = question(kind, settings)
    for *before, last in up_to_each_table(asked):
        way = next(ways_on(asked, [*before, spoiled(last)]))
        assert [each.kind for each in charged(asked, way)] == ["slip"], items_text(way)


@in_tables
def test_every_legal_move_earns_full_marks(kind, settings):
    asked = question(kind, settings)
    for written in [[], *up_to_each_table(asked)]:
        for way in islice(ways_on(asked, written), 4):
            assert asked.check(items_text(way)).earned == asked.scheme.marks, items_text(way)


def test_there_is_a_way_for_each_improving_column():
    asked = question("simplex")
    first = up_to_each_table(asked)[0]
    costs = dict(zip(first[-1].rows[0], first[-1].rows[-1], strict=True))
    entered = [{row[0] for row in grids(way)[1].rows} & set(costs) for way in ways_on(asked, first)]
    improving = sorted((x for x in costs if costs[x].startswith("-")), key=lambda x: int(costs[x]))
    assert [next(x for x in each if x.startswith("x")) for each in entered] == improving


@pytest.mark.parametrize(("kind", "fewest"), [("transportation", 3), ("dp", 2)], ids=str)
def test_there_is_a_way_for_each_start(kind, fewest):
    asked = question(kind)
    assert len({grids(way)[0].rows for way in ways_on(asked, [])}) >= fewest


def test_columns_may_be_reduced_first():
    asked = question("assignment")
    assert len({grids(way)[1].rows for way in ways_on(asked, up_to_each_table(asked)[0])}) == 2


def test_a_forced_pivot_is_an_error_of_choice_and_nothing_else():
    asked = question("simplex")
    first = up_to_each_table(asked)[0]
    assert first[-1].rows[1][:3] == ("s1", "1", "2")
    (way,) = ways_on(asked, first, pivot=(1, 2))
    assert grids(way)[1].rows[1][0] == "x2"
    assert charged(asked, way)[0].code.startswith("ratio-")
    assert not [each for each in charged(asked, way) if each.kind == "slip"]


def test_a_forced_cell_enters_an_allocation():
    asked = question("transportation")
    first = up_to_each_table(asked)[0]
    assert first[-1].rows[1][1] == "[16]"
    way = next(ways_on(asked, first, pivot=(1, 1)))
    assert grids(way)[1].rows[1][1].isdecimal()
    assert [each.kind for each in charged(asked, way)] == ["choice"]


@pytest.mark.parametrize("pivot", [(0, 1), (1, 0), (1, 4), (3, 3), (4, 1), (1, 99)], ids=str)
def test_a_cell_that_is_no_pivot_is_refused(pivot):
    asked = question("simplex")
    with pytest.raises(InputError):
        next(ways_on(asked, up_to_each_table(asked)[0], pivot))


def test_a_table_that_is_only_begun_is_finished_by_its_own_move():
    asked = question("simplex")
    first = up_to_each_table(asked)[0]
    other = list(ways_on(asked, first))[1]
    second = grids(other)[1]
    entered = next(row for row in second.rows if row[0].startswith("x"))
    rows = (row if row in (second.rows[0], entered) else ("",) * len(row) for row in second.rows)
    assert next(ways_on(asked, [*first, replace(second, rows=tuple(rows))])) == other


def test_the_students_signs_are_kept():
    asked = question("simplex")
    *before, first = up_to_each_table(asked)[0]
    turned = ("cj-zj", *(str(-int(each)) for each in first.rows[-1][1:]))
    way = next(ways_on(asked, [*before, replace(first, rows=(*first.rows[:-1], turned))]))
    last = grids(way)[-1].rows[-1]
    assert all(read_cell(each).value <= 0 for each in last[1:-1])
    assert not charged(asked, way)


@pytest.mark.parametrize("settings", [{}, {"form": "product"}, {"phases": 2}], ids=str)
def test_the_revised_method_goes_on_from_any_line(settings):
    asked = question("revised", settings)
    working = next(each for each in asked.filled_sheet() if isinstance(each, Prompt))
    lines = working.written.splitlines()
    at = next(at for at, line in enumerate(lines) if line.startswith("B^-1 a"))
    head, _, entry = lines[at].removesuffix(")").rpartition(" ")
    slipped = "\n".join([*lines[:at], f"{head} {read_cell(entry).value - 1})"])
    way = next(ways_on(asked, [replace(working, written=slipped)]))
    assert [each.kind for each in charged(asked, way)] == ["slip"]
    ways = list(ways_on(asked, [replace(working, written="\n".join(lines[: at - 1]))]))
    assert len(ways) > 1
    assert not any(charged(asked, way) for way in ways)


@pytest.mark.parametrize("style", ["z-first", "dictionary"])
def test_the_first_tableau_of_phase_one_is_right_by_itself(style):
    asked = question("two-phase", {"style": style})
    first = asked.model_answer().split("\n\n")[0]
    assert not [each for each in asked.check(first).findings if each.kind == "slip"]
