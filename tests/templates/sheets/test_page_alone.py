"""answers.html on a phone, with no worksheet beside it."""

import re

import pytest

from pivotmark.files import read_text
from pivotmark.question import draw, pose
from pivotmark.registry import find_kind
from templates.document import paragraph
from templates.formats.html import fragment
from templates.papers import Cover, PaperQuestion
from templates.sheet import AnswerSheet, SheetQuestion
from templates.sheets import sheet_html
from tests.browsing import fits, watched_page

COVER = Cover("TMA", "OR", "Ada", "1001", instructions="Answer **all** of 2x1 + 3x2 <= 7.")
# Whether a cell, its row's label and its column's heading can each be seen, with all of its text.
IN_VIEW = """cell => {
  const row = cell.closest("tr"), column = cell.parentElement.cellIndex;
  const heading = row.closest("table").rows[0].cells[column];
  const boxes = [cell, row.cells[0].firstChild, heading.firstChild];
  return boxes.every((box) => {
    const { left, right, top, bottom } = box.getBoundingClientRect();
    const seen = (x) => document.elementFromPoint(x, (top + bottom) / 2) === box;
    return seen(left + 3) && seen(right - 3) && box.scrollWidth <= box.clientWidth;
  });
}"""


def asked(kind, **settings):
    return pose(find_kind(kind), draw(find_kind(kind), "phone", settings), settings)


def html_of(question, alone=True):
    sheet = AnswerSheet(
        "TMA", "1001", "Ada", (SheetQuestion("Question 1", question.answer_sheet()),)
    )
    statement = (*question.statement(), paragraph("</script><< data >>"))
    printed = PaperQuestion("Question 1", question.scheme, {}, statement, question.worked())
    return sheet_html(sheet, COVER, [printed]) if alone else sheet_html(sheet)


@pytest.fixture
def opened(browser, tmp_path):
    with watched_page(browser, {"width": 390, "height": 700}) as page:

        def open_sheet(question):
            (tmp_path / "answers.html").write_text(html_of(question), encoding="utf-8")
            page.goto((tmp_path / "answers.html").as_uri())
            return page

        yield open_sheet


def cell(page, table, row, column):
    return page.locator(".grid").nth(table).locator("tr").nth(row).locator("input").nth(column)


def test_it_shows_the_question_and_nothing_of_the_solution():
    question = asked("simplex")
    html = html_of(question)
    assert "Solve by the simplex method" in html and "<math" in html
    assert not re.search(r"\bsrc=|<link", html)

    def is_shown(block):
        return fragment([block]).partition("\n")[2].rpartition("\n")[0] in html

    assert all(map(is_shown, question.statement())) and not any(map(is_shown, question.worked()))


def test_the_page_handed_in_reads_as_it_would_without_the_questions(opened, tmp_path):
    question = asked("transportation")

    def read(html):
        (tmp_path / "handed.html").write_text(html, encoding="utf-8")
        return read_text(tmp_path / "handed.html")

    assert read(html_of(question)) == read(html_of(question, alone=False))
    as_a_browser_saves_it = read(opened(question).content())
    assert not re.search("cost of sending|2x1", as_a_browser_saves_it)


def test_a_wide_big_m_tableau_is_worked_with_its_labels_in_view(opened):
    question = asked("big-m", variables=4, constraints=4)
    page = opened(question)
    rows = [line.split() for line in question.model_answer().split("\n\n")[1].splitlines()]
    cell(page, 0, 1, 0).click()
    page.keyboard.type("\n".join(text for row in rows[1:] for text in row))
    assert page.evaluate("sheet.questions[0].items.find(e => e.repeats).tables[0]") == rows
    assert page.locator(".grid table").first.bounding_box()["width"] > 390
    for _ in rows[-1]:
        assert page.evaluate(f"({IN_VIEW})(document.activeElement)")
        page.keyboard.press("Shift+Enter")
    assert fits(page)


def test_the_keys_type_into_the_cell_and_move_on(opened):
    page = opened(asked("big-m"))
    cell(page, 0, 1, 1).click()
    for name in ("minus", "M", "fraction stroke"):
        page.get_by_role("button", name=name, exact=True).click()
    page.keyboard.type("2")
    page.get_by_role("button", name="next cell").click()
    page.keyboard.type("7")
    page.reload()
    assert [cell(page, 0, 1, c).input_value() for c in (1, 2)] == ["-M/2", "7"]


def test_a_table_starts_from_the_last_and_a_new_phase_keeps_its_own_columns(opened):
    page = opened(asked("two-phase"))
    for column in range(page.locator(".grid tr").first.locator("input").count()):
        cell(page, 0, 1, column).fill(f"{cell(page, 0, 0, column).input_value()}'")
    page.get_by_text("Start from the last table").nth(0).click()
    cell(page, 1, 1, 1).fill("9")
    assert [cell(page, 0, 1, 1).input_value(), cell(page, 1, 1, 2).input_value()] == ["x1'", "x2'"]
    page.get_by_text("Start from the last table").nth(1).click()
    heads, row = page.evaluate("sheet.questions[0].items.filter(e => e.repeats)[1].tables[0]")[:2]
    assert row == ["9" if each == "x1" else f"{each}'" for each in heads]
    assert page.locator(".grid h3").nth(3).inner_text() == "Phase II, tableau 2"
