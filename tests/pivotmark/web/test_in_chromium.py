import pytest

from pivotmark.web.exercises import named_exercise
from pivotmark.web.pivots import play, stages_of
from tests.pivotmark.web.serving import hidden_fields, with_a_slip
from tests.support import require_program

PHONE, DESKTOP = {"width": 375, "height": 700}, {"width": 1280, "height": 800}
SEED = "0" * 12


@pytest.fixture(scope="module")
def browser():
    program = require_program("chromium", "chromium-browser", "google-chrome")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture
def page(browser):
    """It fails a test whose pages break their own policy, throw, or load from elsewhere."""
    faults, addresses = [], []
    with browser.new_context(viewport=PHONE) as context:
        page = context.new_page()
        page.on("pageerror", faults.append)
        page.on("console", lambda said: "Policy" in said.text and faults.append(said.text))
        page.on("request", lambda request: addresses.append(request.url))
        yield page
    assert faults == []
    assert all(address.startswith("http://127.0.0.1:") for address in addresses)


def fits(page):
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def type_table(page, number, table):
    page.get_by_label(f"Table {number}, row 2, column 1").click()
    for cell in table.partition("\n")[2].split():
        page.keyboard.insert_text(cell)
        page.keyboard.press("Enter")


def press(page, button, reply):
    page.get_by_role("button", name=button).click()
    page.locator("#response").get_by_text(reply).first.wait_for()


def test_a_student_works_a_problem_on_a_phone(page, practice):
    page.goto(practice.root)
    page.get_by_role("link", name="simplex The simplex method from").click()
    assert "/practice/work?kind=simplex&seed=" in page.url
    query = {"kind": "simplex", "seed": SEED, "variables": "2", "constraints": "2"}
    model = named_exercise(query, lambda problem: False).question.model_answer()
    first, wrong = with_a_slip(model)
    page.goto(f"{practice.root}/practice/work?" + "&".join(map("=".join, query.items())))
    type_table(page, 1, first)
    press(page, "Check so far", "No mistake so far, in 1 table")
    press(page, "Hint", "enters")
    press(page, "Hint", "Tableau 2")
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
    stages = stages_of(named_exercise(query, lambda problem: False).question.solution)
    page.goto(f"{practice.root}/practice/work?kind=two-phase&seed={SEED}")
    page.get_by_role("link", name="Choose pivots").click()
    page.get_by_role("button", name="No pivot to make").click()
    assert "still a pivot" in page.get_by_role("alert").inner_text()
    moves = []
    while now := play(stages, moves).now:
        moves.append(move := now.legal_moves()[-1])
        value = f"{move.row}-{move.column}" if move else "stop"
        with page.expect_navigation():
            page.click(f'button[value="{value}"]')
        assert fits(page)
    assert "Phase I is over" in page.inner_text("main")
    assert "Optimal." in page.inner_text("main")


def test_a_page_on_another_port_cannot_change_a_mark(browser, site, tutor, practice, room):
    form = hidden_fields(tutor.get("/review/script?student=1001&question=3")) | {"mark": "0"}
    inputs = "".join(f'<input name="{name}" value="{value}">' for name, value in form.items())
    other = f'<form method="post" action="{site.root}/review/override">{inputs}<button>Go</button>'
    with browser.new_context() as context:
        page = context.new_page()
        page.goto(site.entrance)
        page.route(f"{practice.root}/", lambda r: r.fulfill(body=other, content_type="text/html"))
        page.goto(practice.root)
        page.click("button")
        page.get_by_text("sent from another site").wait_for()
    assert not (room.marked / "overrides.csv").exists()
