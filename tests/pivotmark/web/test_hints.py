"""The first hint is the step after the student's last right one, whatever the kind."""

from dataclasses import replace

import pytest

from pivotmark.onward import ways_on
from pivotmark.question import draw, pose
from pivotmark.registry import KINDS
from pivotmark.web.hints import hints_after
from pivotmark.web.unfinished import SoFar
from templates.document import Document
from templates.formats import render
from templates.sheet import Grid
from templates.sheets.text import items_text


def question(kind, **settings):
    return pose(KINDS[kind], draw(KINDS[kind], "1", settings), settings)


def text_of(pieces):
    blocks = tuple(block for piece in pieces for block in piece)
    return " ".join(render(Document("solution", "", blocks), "text").split())


def up_to(asked, start):
    """The model answer, as far as the first line that starts so."""
    lines = asked.model_answer().splitlines()
    return "\n".join(lines[: next(at for at, e in enumerate(lines) if e.startswith(start))])


@pytest.mark.parametrize(
    ("kind", "next_line", "hint"),
    [
        ("two-phase", "Phase II", "Phase I is over"),
        ("gomory", "With cut 2", "The next cut"),
        ("revised", "reduced costs", "z_j - c_j"),
        ("revised", "ratios", "Dividing x_B"),
        ("transportation", "u1", "Find potentials"),
        ("transportation", "Loop", "Bring in (O2, D2)"),
        ("assignment", "Reduce the columns", "Reduce the columns"),
        ("dp", "Stage 2", "Stage 2"),
        ("graphical", "Corners", "The feasible region"),
        ("graphical", "C (", "The corners and their values"),
        ("branch-and-bound", "Node 2", "Node 2 (x2 >= 12)"),
        ("branch-and-bound", "Node 3", "Branching from node 1"),
        ("kkt", "Case 1", "Case 1"),
        ("kkt", "Case 2", "Case 2"),
        ("lagrange", "At (", "The bordered Hessian"),
        ("unconstrained", "Stationary", "The stationary points"),
        ("formulation", "  -2x1", "Condition 3"),
        ("dual", "subject to", "A constraint for each variable"),
        ("complementary-slackness", "Conditions", "The conditions"),
        ("definiteness", "D1", "Leading minors"),
        ("convexity", "D1", "Its minors"),
    ],
)
def test_the_first_hint_is_the_next_step(kind, next_line, hint):
    asked = question(kind)
    working = up_to(asked, next_line)
    assert SoFar.of(asked, working).mistakes == []
    assert hint in text_of(hints_after(asked, working)[:1])


@pytest.mark.parametrize("kind", KINDS)
def test_with_nothing_written_they_start_at_the_start_and_with_all_but_the_end_they_do_not(kind):
    asked = question(kind)
    (first, *_), start = hints_after(asked, ""), asked.worked()[0]
    assert first[0] == start
    nearly = "\n".join(asked.model_answer().strip().splitlines()[:-1])
    assert all(piece[0] != start for piece in hints_after(asked, nearly))


def test_after_another_pivot_they_go_on_from_the_students_tableau():
    asked = question("simplex")
    hint, first, *_ = asked.filled_sheet()
    other = next(way for way in ways_on(asked, [first]) if way[2].rows[2][0] == "x1")
    assert other[2].rows != asked.filled_sheet()[2].rows
    shown = text_of(hints_after(asked, items_text((hint, first, other[2])))[:1])
    assert all(cell in shown for row in other[2].rows[1:-1] for cell in row)


def test_after_another_branching_they_go_on_from_the_students_tree():
    asked = question("branch-and-bound")
    tree = next(each for each in asked.filled_sheet() if isinstance(each, Grid))
    # The student has solved the upper branch first, so it is their node 1.
    rows = (*tree.rows[:2], ("1", *tree.rows[3][1:]))
    assert rows[2][2] == "x2 >= 12"
    shown = text_of(hints_after(asked, items_text((replace(tree, rows=rows),)))[:1])
    assert shown.startswith("Node 2 (x2 <= 11)")


def test_after_a_slip_they_go_back_to_the_last_right_tableau():
    asked = question("simplex")
    first, second, third = asked.model_answer().split("\n\n")[:3]
    spoilt = "\n\n".join([first, second, third.replace("18/5", "19/5")])
    assert hints_after(asked, spoilt) == hints_after(asked, f"{first}\n\n{second}")


def test_a_first_allocation_goes_on_cell_by_cell():
    asked = question("north-west")
    grid = next(each for each in asked.filled_sheet() if isinstance(each, Grid))
    rows = [
        row if at < 2 else (row[0], *[""] * 4, row[-1]) for at, row in enumerate(grid.rows[:-1])
    ]
    begun = items_text((replace(grid, rows=(*rows, grid.rows[-1])),))
    assert "Round 3" in text_of(hints_after(asked, begun)[:1])


def test_a_wrong_answer_line_is_called_the_answer():
    asked = question("simplex")
    so_far = SoFar.of(asked, asked.model_answer().replace("x1 = 4", "x1 = 5"))
    assert so_far.place_of(so_far.mistakes[0]) == 'your answer, where you wrote "5"'
