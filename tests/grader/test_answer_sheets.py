"""The model answer earns full marks on its kind's own answer sheet, in each form of the sheet."""

import pytest

import pivotmark
from pivotmark.files import text_of
from pivotmark.question import pose
from pivotmark.registry import KINDS
from solver.settings import settings_of
from templates.sheet import AnswerSheet, SheetQuestion
from templates.sheets import sheet_html, sheet_text, sheet_xlsx

STYLES = ("z-first", "cost-row", "rhs-first", "dictionary")
FAMILIES = ("route", "knapsack", "product", "lp", "machines")
ASKED = [
    *((kind, {}) for kind in KINDS),
    *((kind, {"style": style}) for kind in ("simplex", "two-phase") for style in STYLES),
    *(("dp", {"family": family}) for family in FAMILIES),
    *(("sensitivity", {"change": change}) for change in ("none", "costs", "constraint")),
    *((kind, {"balanced": False}) for kind in ("vogel", "transportation", "assignment")),
    *((kind, {"outcome": "unbounded"}) for kind in ("simplex", "graphical", "revised")),
    ("transportation", {"degenerate": True}),
    ("graphical", {"integer": True}),
    ("dual", {"optimum": True}),
]
every_sheet = pytest.mark.parametrize(("kind", "settings"), ASKED, ids=str)


def question(kind, settings, seed=0):
    options = {each.name for each in settings_of(KINDS[kind].generator.Options)}
    drawn = {name: value for name, value in settings.items() if name in options}
    return pose(KINDS[kind], pivotmark.generate(kind, seed, **drawn), settings)


def sheet_of(items):
    return AnswerSheet("TMA 1", "1001", "Ada", (SheetQuestion("Question 1", items),))


def assert_full_marks(asked, text):
    lost = [each.message for each in asked.check(text).findings if each.cost or each.review]
    assert not lost, text


@every_sheet
def test_in_text_and_in_a_workbook(kind, settings):
    asked = question(kind, settings)
    assert_full_marks(asked, sheet_text(sheet_of(asked.filled_sheet())))
    asked = question(kind, settings, seed=1)
    assert_full_marks(asked, text_of("answers.xlsx", sheet_xlsx(sheet_of(asked.filled_sheet()))))


@every_sheet
def test_an_untouched_sheet_is_a_blank(kind, settings):
    asked = question(kind, settings)
    sheet = sheet_of(asked.answer_sheet())
    for text in (sheet_text(sheet), text_of("answers.xlsx", sheet_xlsx(sheet))):
        assert [each.code for each in asked.check(text).findings] == ["blank"]


def test_as_the_page_saves_it(browser, tmp_path):
    with browser.new_page() as page:
        for kind in KINDS:
            asked = question(kind, {})
            path = tmp_path / f"{kind}.html"
            path.write_text(sheet_html(sheet_of(asked.filled_sheet())), encoding="utf-8")
            page.goto(path.as_uri())
            assert_full_marks(asked, page.evaluate("asText()"))
