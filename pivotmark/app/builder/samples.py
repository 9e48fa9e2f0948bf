"""A paper for nobody on the class list: one question as HTML, or the whole as a PDF."""

from dataclasses import replace

from pivotmark.course.assignment import Assignment
from pivotmark.course.issuing.papers import cover_of
from pivotmark.course.setting.preview import questions_on, sample_paper
from templates.formats.html import fragment
from templates.papers import key, worksheet


def preview_html(paper: Assignment, variant: int, number: int) -> dict[str, object]:
    """The question and its key, numbered as on the whole paper."""
    sample = sample_paper(paper, variant)
    questions = [
        replace(question, label=replace(item, number=item.number + number - 1).label)
        for item, question in zip(paper.items, questions_on(paper, sample), strict=True)
    ]
    cover = replace(cover_of(paper, sample.student), handing_in="")
    differs = any(each.is_drawn or each.is_choice or each.pool_from for each in paper.items)
    # The first block of each is the paper's total.
    return {
        "question": fragment(worksheet(cover, questions).blocks[1:]),
        "key": fragment(key(cover, questions).blocks[1:]),
        "differs": differs,
    }


def sample_pdf(paper: Assignment, *, with_key: bool) -> bytes:
    from templates.pdf import make_pdfs

    sample = sample_paper(paper, 1)
    make = key if with_key else worksheet
    document = make(cover_of(paper, sample.student), questions_on(paper, sample))
    return make_pdfs([document], "typst", paper.templates)[0]
