import io
from dataclasses import replace

import openpyxl
import pytest

from templates.sheet import AnswerSheet, Grid, Hint, Prompt, SheetQuestion
from templates.sheets import sheet_html, sheet_text, sheet_xlsx

TABLEAU = Grid(
    (("Basis", "x1", "x2", "s1", "s2", "RHS"), ("",) * 6, ("",) * 6, ("zj-cj", *[""] * 5)), True
)
SHEET = AnswerSheet(
    "TMA 1",
    "007",
    "Ọlá </script>\n<< data >>",
    (
        SheetQuestion("Question 1", (Hint("Write fractions as 1/2."), TABLEAU, Prompt("Answer:"))),
        SheetQuestion(
            "Question 2",
            (Grid((("=1+1", "<r>&</r>"), ("1/2", "")), title="Costs"), Prompt("Dual:", 3)),
        ),
    ),
)


def test_text_opens_with_the_id_and_repeats_a_grid():
    lines = sheet_text(SHEET).splitlines()
    assert lines[:3] == ["Student ID: 007", "# TMA 1", "# Ọlá </script> << data >>"]
    assert lines.count("Basis | x1    | x2    | s1    | s2    | RHS") == 6


def test_the_spreadsheet_is_the_text_in_cells_formatted_as_text():
    page = openpyxl.load_workbook(io.BytesIO(sheet_xlsx(SHEET))).active
    for row, line in zip(page.iter_rows(), sheet_text(SHEET).splitlines(), strict=False):
        typed = [cell.strip() for cell in line.split("|")]
        assert [cell.value or "" for cell in row] == typed + [""] * (len(row) - len(typed))
    used = [cell for row in page.iter_rows() for cell in row if cell.value or cell.has_style]
    assert {cell.number_format for cell in used} == {"@"}
    assert "f" not in {cell.data_type for cell in used}
    assert {column.number_format for column in page.column_dimensions.values()} == {"@"}
    assert sheet_xlsx(SHEET) == sheet_xlsx(replace(SHEET))


@pytest.fixture
def page(browser, tmp_path):
    path = tmp_path / "answers.html"
    path.write_text(sheet_html(SHEET), encoding="utf-8")
    with browser.new_context(viewport={"width": 375, "height": 700}) as phone:
        page = phone.new_page()
        page.goto(path.as_uri())
        yield page


def saved(page):
    with page.expect_download() as download:
        page.click("#save")
    return download.value.path().read_text(encoding="utf-8")


def test_the_page_saves_the_text_sheet(page):
    for _ in range(4):
        page.get_by_text("Add a table").click()
    assert saved(page) == sheet_text(SHEET)
    assert page.evaluate("document.documentElement.scrollWidth") <= 375


def test_typing_by_keyboard_survives_a_reload(page):
    page.get_by_label("Table 1, row 1, column 6").click()
    page.get_by_text("Add column").first.click()
    page.keyboard.type("Ratio\ns1\n1/2")
    page.keyboard.press("ArrowDown")
    page.keyboard.press("ArrowLeft")
    page.keyboard.type("s2")
    page.get_by_text("Add row").first.click()
    page.keyboard.type("s3")
    page.get_by_label("Answer:").fill("unbounded")
    page.reload()
    text = saved(page)
    for expected in (
        "RHS   | Ratio\ns1    | 1/2   |",
        "\ns2    |",
        "\ns3    |",
        "Answer: unbounded",
    ):
        assert expected in text


def test_warns_only_of_cells_that_cannot_be_read(page):
    cell = page.get_by_label("Table 1, row 2, column 2")
    fine = [
        "-5/2",
        "0.75",
        "2-4M",
        "(3M+1)/2",
        "x3''",
        "e",
        "-",
        "x",
        "−1",
        "1 1/2",
        "20+",
        "zj-cj",
    ]
    doubtful = ["1/", "1//2", "3/0", "1.2.3", "(2", "1O", "4 5", "?"]
    for typed in fine + doubtful:
        cell.fill(typed)
        cell.blur()
        assert (cell.get_attribute("aria-invalid") == "true") == (typed in doubtful), typed
