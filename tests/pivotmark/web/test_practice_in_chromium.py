import pytest

from pivotmark.web.exercises import named_exercise
from pivotmark.web.pivots import play
from tests.browsing import fits, violations, watched_page
from tests.pivotmark.web.serving import with_a_slip

SEED = "0" * 12


@pytest.fixture
def page(browser):
    with watched_page(browser, {"width": 390, "height": 700}) as watched:
        yield watched


def question_of(query):
    return named_exercise(query, lambda problem: False).question


def type_table(page, number, table, title="Table"):
    """Its right side goes in the grid's last column, past any that Phase II leaves empty."""
    name = f"{title} {number}"
    if not page.get_by_label(f"{name}, row 2, column 1", exact=True).count():
        page.get_by_role("button", name="Add a table").first.click()
    page.evaluate(
        """([name, rows]) => rows.forEach((row, r) => {
            const boxes = [...document.querySelectorAll(`[aria-label^="${name}, row ${r + 2},"]`)];
            row.forEach((text, c) => {
                const box = c === row.length - 1 ? boxes.at(-1) : boxes[c];
                box.value = text;
                box.dispatchEvent(new Event("input", { bubbles: true }));
            });
        })""",
        [name, [line.split() for line in table.removeprefix(f"{title}\n").splitlines()[1:]]],
    )


def press(page, button, reply):
    page.get_by_role("button", name=button).click()
    page.locator("#response").get_by_text(reply).first.wait_for()


def test_a_student_works_a_problem_on_a_phone(page, practice):
    page.goto(practice.root)
    page.get_by_role("link", name="simplex The simplex method from").click()
    assert "/practice/work?kind=simplex&seed=" in page.url
    query = {"kind": "simplex", "seed": SEED, "variables": "2", "constraints": "2"}
    model = question_of(query).model_answer()
    first, wrong = with_a_slip(model)
    page.goto(f"{practice.root}/practice/work?" + "&".join(map("=".join, query.items())))
    type_table(page, 1, first)
    press(page, "Check so far", "No mistake so far, in 1 table")
    press(page, "Hint", "enters")
    press(page, "Hint", "new")
    press(page, "Hint", "The next tableau")
    type_table(page, 2, wrong)
    page.reload()
    press(page, "Check so far", "1 thing to put right")
    assert page.locator("#response .pm-table").last.locator(".pm-wrong").count() == 1
    assert fits(page)
    page.get_by_label("Type or paste plain text").check()
    page.get_by_label("The working as text").fill(model)
    page.reload()
    press(page, "Finish and mark", "10 out of 10")
    page.get_by_role("link", name="Solution").click()
    page.locator(".pm-box").wait_for()
    assert fits(page)


def test_a_student_clicks_the_pivots_of_both_phases(page, practice):
    query = {"kind": "two-phase", "seed": SEED}
    solution = question_of(query).solution
    page.goto(f"{practice.root}/practice/work?kind=two-phase&seed={SEED}")
    page.get_by_role("link", name="Choose pivots").click()
    page.get_by_role("button", name="No pivot to make").click()
    assert "still a pivot" in page.get_by_role("alert").inner_text()
    moves = []
    while now := play(solution, moves).now:
        moves.append(move := now.legal_moves()[-1])
        value = f"{move.row}-{move.column}" if move else "stop"
        with page.expect_navigation():
            page.click(f'button[value="{value}"]')
        assert fits(page)
    assert "Phase I is over" in page.inner_text("main")
    assert "Optimal." in page.inner_text("main")


def test_a_verdict_clears_and_nothing_is_lost_between_views(page, practice):
    query = {"kind": "simplex", "seed": SEED, "variables": "2", "constraints": "2"}
    *tables, answer = question_of(query).model_answer().split("\n\n")
    page.goto(f"{practice.root}/practice/work?" + "&".join(map("=".join, query.items())))
    for number, table in enumerate(tables, 1):
        type_table(page, number, table)
    page.get_by_label("Answer:").fill(answer.removeprefix("Answer:").strip())
    press(page, "Check so far", "All correct")
    assert violations(page) == []
    page.get_by_label("Answer:").fill("optimal, x1 = 77, x2 = 0, z = 1")
    assert "All correct" not in page.inner_text("#response")
    press(page, "Hint", "Look again at your answer")

    page.get_by_label("Type or paste plain text").check()
    assert "x1 = 77" in page.get_by_label("The working as text").input_value()
    press(page, "Check so far", "to put right")

    page.get_by_role("link", name="Choose pivots").click()
    move = play(question_of(query).solution, []).now.legal_moves()[0]
    page.click(f'button[value="{move.row}-{move.column}"]')
    for tab in ("Solution", "Work it", "Choose pivots"):
        page.get_by_role("link", name=tab).click()
    page.get_by_role("heading", name="Tableau 2").wait_for()


def test_a_hint_names_a_table_as_the_page_heads_it(page, practice):
    tables = question_of({"kind": "two-phase", "seed": SEED}).model_answer().split("\n\n")
    page.goto(f"{practice.root}/practice/work?kind=two-phase&seed={SEED}")
    second = next(at for at, each in enumerate(tables) if each.startswith("Phase II"))
    for number, table in enumerate(tables[:second], 1):
        type_table(page, number, table, "Phase I")
    title, heading, row, *rest = tables[second].splitlines()
    spoilt = "\n".join([title, heading, f"{row.rpartition(' ')[0]} 987", *rest])
    type_table(page, 1, spoilt, "Phase II")
    press(page, "Hint", "Look again at Phase II, tableau 1, row")
    assert page.get_by_role("heading", name="Phase II, tableau 1").count() == 1
