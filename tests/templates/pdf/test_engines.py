import random
from dataclasses import replace

import pypdfium2
import pytest

from solver.errors import InputError
from templates.document import Bullets, Cell, Document, Heading, Paragraph, Table, Verbatim
from templates.formats import default_templates
from templates.inline import Math, Strong
from templates.pdf import combined, make_pdfs, unprintable
from tests.sample_documents import EVERYTHING, OVERSIZED, SPECIALS, TABLEAU
from tests.support import require_program

SHORT = Document("worksheet", "TMA 1", (Paragraph("Solve it."),), student_id="S1")
MARGIN = 2 / 2.54 * 72


@pytest.fixture(params=["typst", "latex"])
def engine(request):
    if request.param == "latex":
        require_program("pdflatex")
    return request.param


def texts(pdf):
    return [page.get_textpage().get_text_bounded() for page in pypdfium2.PdfDocument(pdf)]


def test_each_document_has_its_own_student_and_page_numbers(engine):
    documents = [OVERSIZED, SHORT, replace(EVERYTHING, student_id="A_7"), OVERSIZED]
    for document, pdf in zip(documents, make_pdfs(documents, engine), strict=True):
        for number, text in enumerate(texts(pdf), 1):
            assert document.student_id in text
            assert f"Page {number}" in text


def test_nothing_enters_the_margins_or_is_lost(engine):
    pdfs = make_pdfs([EVERYTHING, OVERSIZED], engine)
    for page in (page for pdf in pdfs for page in pypdfium2.PdfDocument(pdf)):
        for left, bottom, right, _ in (item.get_bounds() for item in page.get_objects()):
            assert MARGIN - 4 < left <= right < page.get_width() - MARGIN + 4
            assert bottom > 25
    printed = "".join(texts(pdfs[1]))
    assert all(str(stage) in printed for stage in range(701, 746))


def test_a_heading_is_never_last_on_its_page(engine):
    documents = [
        replace(SHORT, blocks=(*[Paragraph("Filler")] * count, Heading("Next step"), TABLEAU))
        for count in range(26, 38)
    ]
    pages = [texts(pdf) for pdf in make_pdfs(documents, engine)]
    assert {len(document) for document in pages} == {1, 2}
    assert all(("Next step" in page) == ("Basis" in page) for d in pages for page in d)


def test_markup_is_printed_as_typed(engine):
    (pdf,) = make_pdfs([replace(SHORT, blocks=(Paragraph(SPECIALS.replace("`r`", "")),))], engine)
    assert "".join(SPECIALS.replace("`r`", "").split()) in "".join(texts(pdf)[0].split())


def test_any_text_and_any_maths_compile(engine):
    chance = random.Random(1)
    bits = [*"x1 /^_'\"()[]{},;.<>&#$%\\-+*=~|@:`!\n\té中′θ\u0301\x00", "sqrt", "sum", "min", "ab"]
    blocks = []
    for _ in range(80):
        text = "".join(chance.choices(bits, k=chance.randint(0, 9)))
        mark = chance.choice([None, "pivot", "shaded", "wrong", "carried", "struck"])
        row = (Cell(text, mark), Cell(Math(text)), Cell((Strong(text), text, Math(text)), mark))
        blocks += [Paragraph((Math(text), text)), Heading(text, aside=text), Verbatim(text)]
        blocks += [Table((row, row), align="lcr"), Bullets((text,))]
    documents = [replace(SHORT, title=SPECIALS, blocks=(*blocks, Table(()), Paragraph("Fin")))]
    assert "Fin" in texts(make_pdfs(documents, engine)[0])[-1]


def test_the_same_input_gives_the_same_bytes(engine):
    first, again = (make_pdfs([SHORT, EVERYTHING], engine) for _ in range(2))
    assert first == again
    assert combined(first) == combined(again)
    assert not any(b"/CreationDate" in pdf for pdf in (*first, combined(first)))


def test_tells_what_would_not_print(engine):
    assert unprintable(EVERYTHING.student_name + SPECIALS + "Þórð ≤ €5", engine) == ""
    assert unprintable("a\U0010fffdb\U0010fffd", engine) == "\U0010fffd"


def test_a_mistake_in_a_template_is_traced_to_its_line(engine):
    name, mistake = {"typst": ("page.typ.j2", "#oops()"), "latex": ("page.tex.j2", r"\oops")}[
        engine
    ]
    source = default_templates()[name].replace("\n<< body >>", f"\n{mistake}\n<< body >>")
    line = source.splitlines().index(mistake) + 1
    with pytest.raises(InputError, match=f"{name}, line {line}:"):
        make_pdfs([SHORT], engine, {name: source})


def test_says_when_pdflatex_is_absent(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(InputError, match="pdflatex was not found"):
        make_pdfs([SHORT], "latex")


def test_each_combined_paper_starts_on_a_fresh_sheet():
    pages = texts(combined(make_pdfs([SHORT, EVERYTHING, SHORT])))
    assert [at for at, text in enumerate(pages) if "Page 1" in text] == [0, 2, 4]


def test_an_inequality_in_words_is_as_large_as_in_a_formula(engine):
    both = Paragraph(("a ≤ b, ", Math("a <= b")))
    (pdf,) = make_pdfs([replace(SHORT, blocks=(both,))], engine)
    text = pypdfium2.PdfDocument(pdf)[0].get_textpage()
    signs = [at for at in range(text.count_chars()) if text.get_text_range(at, 1) == "≤"]
    worded, formula = (top - bottom for _, bottom, _, top in map(text.get_charbox, signs))
    assert worded == pytest.approx(formula, rel=0.05)
