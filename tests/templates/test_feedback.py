from dataclasses import replace
from fractions import Fraction
from io import BytesIO
from itertools import count
from types import SimpleNamespace

import pypdfium2
import pytest
from PIL import Image

import pivotmark
from grader.records import Finding, ReadTable, Report
from templates import class_report_names
from templates.document import Document, Table, paragraph
from templates.feedback import MarkedAnswer, feedback, report_blocks
from templates.feedback.advice import ADVICE
from templates.feedback.fitting import NEARLY_EMPTY, fitted_pdfs, pages_filled
from templates.feedback.own_pages import own_page
from templates.formats import render
from templates.papers import Cover
from templates.pdf import make_pdfs
from tests.support import require_program

TEN = Fraction(10)
COVER = Cover("TMA", "OR", "Ada", "1")
TABLE = ReadTable(2, "Tableau 2", "Basis", ("x1", "rhs"), ("s1", "z"), (("7/2", "4"), ("1", "9")))
SLIP = Finding(
    "slip", "arithmetic", "You wrote 7/2.", 2, "s1", "x1", "7/2", "5/2", cost=Fraction(1)
)
CARRIED = Finding("carried", "carried", "This follows.", 2, "z", "rhs", "9", "8")
DOUBT = Finding("unreadable", "unreadable", "It could not be read.", review=True)
RATIO = Finding("choice", "ratio-largest", "z leaves.", 2, "z", "x1", None, "s1", cost=Fraction(3))


def report(*findings, reading=(TABLE,)):
    return Report(TEN - sum(each.cost for each in findings), TEN, findings, reading)


def answer(*findings, label="Question 1", **more):
    marked = report(*findings)
    return MarkedAnswer(label, (), marked, marked.earned, TEN, **more)


def words(document):
    return " ".join(render(document, "text").split())


def working(marked):
    return words(Document("feedback", "", report_blocks(marked)))


def shown_table(marked):
    return [each for each in report_blocks(marked) if isinstance(each, Table)][-1]


def test_wrong_and_carried_cells_have_the_right_value_beside_them():
    rows = shown_table(report(SLIP, CARRIED)).rows[1:]
    assert [[c.highlight for c in row[1:]] for row in rows] == [["wrong", None], [None, "carried"]]
    assert "7/2 (!) -> 5/2" in working(report(SLIP))


def test_a_cell_that_does_not_hold_the_mistake_is_not_crossed():
    cell = shown_table(report(replace(SLIP, written="2"))).rows[1][1]
    assert (cell.highlight, cell.right) == ("shaded", "")


def test_a_wrong_pivot_shows_the_row_that_should_leave():
    rows = shown_table(report(RATIO)).rows
    assert (rows[2][1].highlight, rows[1][0].highlight) == ("wrong", "pivot")


def test_right_tables_are_folded_and_are_called_right_only_if_they_are():
    tables = tuple(replace(TABLE, step=n, title=f"Tableau {n}") for n in range(1, 6))
    text = working(report(SLIP, reading=tables))
    assert text.count("Basis") == 1
    assert "Tableau 1: right." in text and "Tableau 3 to Tableau 5: correctly worked" in text
    throughout = Finding("choice", "profit-minimised", "The wrong way.", cost=Fraction(2))
    assert "right" not in working(report(throughout, reading=tables))
    assert working(report(DOUBT, reading=tables)).count("Basis") == 5


def test_a_dual_comes_back_as_a_dual():
    primal = "maximize 3x1 + 2x2\nx1 + x2 <= 4\nx1 + 3x2 <= 6\nx1, x2 >= 0"
    dual = "minimize 4y1 + 6y2\ny1 + y2 >= 3\ny1 + 5y2 >= 2\ny1, y2 >= 0"
    text = working(pivotmark.check(pivotmark.parse_problem(primal), dual, "dual"))
    assert "min 4y1 + 6y2" in text and "y1 + 5y2 (!) -> + 3y2 ≥ 2" in text and "y2 ≥ 0" in text


def test_it_opens_with_the_two_costliest_lessons_and_their_practice():
    blank = Finding("missing", "blank", "Nothing.", cost=Fraction(2))
    link = {"ratio-largest": "https://example.org/practice?a=1&b=%20#c"}
    answers = [answer(SLIP), answer(RATIO, SLIP, label="Q2", practice=link), answer(blank)]
    opening = words(feedback(COVER, answers)).partition("===")[0]
    assert opening.index("least ratio (Q2)") < opening.index("example.org") < opening.index("blank")
    assert "slip" not in opening
    assert 'href="https://example.org/practice?a=1&amp;b' in render(
        feedback(COVER, answers), "html"
    )


def test_no_lesson_is_drawn_from_a_mark_that_a_tutor_changed_or_has_yet_to_see():
    for each in (replace(answer(SLIP), recorded=TEN), answer(SLIP, DOUBT)):
        assert "to learn" not in words(feedback(COVER, [each]))


@pytest.mark.parametrize(
    ("marked", "recorded", "said", "unsaid"),
    [
        (report(), TEN, "earns full marks", "provisional"),
        (report(SLIP), Fraction(9), "You wrote 7/2. Loses 1 mark.", "full marks"),
        (report(SLIP), Fraction(7), "Your total: 7 out of 10", "9 out of 10"),
        (report(DOUBT), TEN, "provisional until a tutor has seen Question 1", "full marks"),
        (None, None, "A tutor has still to mark", "Remarks"),
    ],
)
def test_feedback_tells_the_recorded_mark_and_how_settled_it_is(marked, recorded, said, unsaid):
    text = words(feedback(COVER, [MarkedAnswer("Question 1", (), marked, recorded, TEN)]))
    assert said in text
    assert unsaid not in text


def test_the_sum_is_shown():
    summed = [("Your answers", Fraction(9)), ("2 days late", Fraction(-2))]
    text = words(feedback(COVER, [answer(SLIP)], summed))
    assert "Your total: 7 out of 10" in text and "2 days late −2" in text


def test_a_tutors_mathematics_is_typeset_and_a_students_is_only_text():
    typed = r"$\lambda$ **x**"
    quoted = Finding("slip", "arithmetic", typed, cost=Fraction(1))
    text = render(feedback(COVER, [answer(quoted, comment=rf"{typed} $\oops$")]), "text")
    assert r"Tutor's comment: λ x $\oops$" in text
    assert text.count(typed) == 1


def photo():
    saved = BytesIO()
    Image.new("RGB", (1500, 2000), "white").save(saved, "JPEG")
    return saved.getvalue()


def pin(y, text=""):
    return SimpleNamespace(x=0.5, y=y, text=text, is_tick=not text)


def test_comments_are_numbered_down_the_page_and_on_through_the_script():
    page = own_page(photo(), [pin(0.9, "Last"), pin(0.5), pin(0.1, "First")], count(3))
    assert page.comments == ((3, "First"), (4, "Last"))
    assert page.image.height > page.image.width and len(page.image.base64) < 30_000


@pytest.mark.parametrize("engine", ["typst", "latex"])
def test_everything_is_set_by_each_engine(engine):
    if engine == "latex":
        require_program("pdflatex")
    link = {"ratio-largest": "https://example.org/practice?a=1&b=%20#c"}
    answers = [answer(RATIO, SLIP, CARRIED, practice=link, solution=(paragraph("Pivot on 2."),))]
    document = feedback(COVER, answers, pages=[own_page(photo(), [pin(0.1, "Why?")], count(1))])
    (pdf,) = make_pdfs([replace(document, tight=True)], engine)
    pages = list(pypdfium2.PdfDocument(pdf))
    text = " ".join(page.get_textpage().get_text_range() for page in pages)
    assert all(each in text for each in ("Practise this", "Why?", "Pivot on 2."))
    assert "[Picture" not in text


def test_every_piece_of_advice_is_for_a_mistake_that_has_that_name():
    assert set(ADVICE) <= {*class_report_names._NAMED, *class_report_names._BY_KIND.values()}


def test_a_few_lines_never_spill_onto_a_page_of_their_own():
    documents = [Document("feedback", "TMA", (paragraph("A line."),) * n) for n in range(33, 41)]
    assert any(1 < pages_filled(pdf) < 1 + NEARLY_EMPTY for pdf in make_pdfs(documents))
    assert {pages_filled(pdf) for _, pdf in fitted_pdfs(documents, "typst", {})} == {1}
