"""A student's feedback from top to bottom."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from grader.records import Report
from grader.scheme import as_number
from solver.exact import ZERO
from templates.class_report_names import mistake_name
from templates.document import (
    Block,
    Box,
    Bullets,
    Cell,
    Document,
    Folded,
    Heading,
    Link,
    Listing,
    Paragraph,
    Picture,
    Table,
    paragraph,
)
from templates.feedback.lessons import Lesson, lessons
from templates.feedback.records import MarkedAnswer, OwnPage
from templates.feedback.working import as_read, report_blocks
from templates.inline import Strong, Text, pieces
from templates.papers import Cover, marks_text
from templates.written import written_blocks, written_inline

PROVISIONAL = "This mark is provisional: a tutor will look at your answer."
PRACTISE = "Practise this on a new problem"
MOST_QUESTIONS_NAMED = 4


def feedback(
    cover: Cover,
    answers: Sequence[MarkedAnswer],
    summed: Sequence[tuple[str, Fraction]] = (),
    pages: Sequence[OwnPage] = (),
) -> Document:
    """`summed` leads from the answers' marks to the total, if a penalty or an adjustment does."""
    to_learn = lessons(answers)
    blocks = [*_total(answers, summed), *_to_learn(to_learn)]
    right = [each for each in answers if _needs_only_a_line(each)] if answers[1:] else []
    for answer in answers:
        if answer not in right:
            blocks += _answer(answer, [lesson.practice for lesson in to_learn])
    if right:
        blocks += [Heading("Full marks", 1), *map(_in_a_line, right)]
    blocks += [*_own_pages(pages), *_solutions(answers)]
    document = cover.document("feedback", "Feedback", blocks)
    # pdflatex is given the files of the pictures that the look holds.
    own = {page.image.path: page.image for page in pages}
    return replace(document, look=replace(cover.look, pictures={**cover.look.pictures, **own}))


def report_document(statement: Sequence[Block], report: Report) -> Document:
    blocks: list[Block] = [Box(Strong(f"Mark: {_out_of(report.earned, report.available)}"))]
    if report.needs_review:
        blocks.append(paragraph(PROVISIONAL))
    blocks += _to_learn(lessons([MarkedAnswer("", (), report, report.earned, report.available)]))
    blocks += [Heading("Problem", 1), *statement, Heading("Your working", 1)]
    return Document("feedback", "Feedback", (*blocks, *report_blocks(report)))


def _total(
    answers: Sequence[MarkedAnswer], summed: Sequence[tuple[str, Fraction]]
) -> Iterator[Block]:
    recorded = sum((answer.recorded or ZERO for answer in answers), ZERO)
    available = sum((answer.out_of for answer in answers), ZERO)
    unmarked = sum((answer.out_of for answer in answers if answer.recorded is None), ZERO)
    total = sum((marks for _, marks in summed), ZERO) if summed else recorded
    so_far = f" so far, with {marks_text(unmarked)} still to be marked" if unmarked else ""
    if unmarked and unmarked == available:
        yield Box(Strong("Your work is waiting for a tutor to mark it."))
        return
    yield Box(Strong(f"Your total: {_out_of(total, available)}{so_far}"))
    if summed:
        (first, earned), *changes = summed
        rows = [(first, str(as_number(earned)))]
        rows += [(why, f"{as_number(marks):+}".replace("-", "−")) for why, marks in changes]
        rows.append(("Total", str(as_number(total))))
        yield Table(tuple(tuple(map(Cell, row)) for row in rows), (len(rows) - 1,), align="lr")
    if waiting := [each.label for each in answers if each.recorded is None or each.provisional]:
        yield paragraph(f"This total is provisional until a tutor has seen {', '.join(waiting)}.")


def _to_learn(found: Sequence[Lesson]) -> Iterator[Block]:
    if found:
        yield paragraph(Strong("Two things to learn" if found[1:] else "One thing to learn"))
        yield Listing(tuple(("•", tuple(_lesson(each))) for each in found))


def _lesson(lesson: Lesson) -> Iterator[Block]:
    count = len(lesson.labels)
    labels = ", ".join(lesson.labels) if count <= MOST_QUESTIONS_NAMED else f"{count} questions"
    where = f" ({labels})" if labels else ""
    yield paragraph(Strong(lesson.name), f"{where}. {lesson.advice}".rstrip())
    if lesson.practice:
        yield Link(PRACTISE, lesson.practice)


def _needs_only_a_line(answer: MarkedAnswer) -> bool:
    has_more = answer.comment or answer.explanation or answer.by_tutor
    return answer.is_perfect and not has_more and not (answer.report and answer.report.findings)


def _in_a_line(answer: MarkedAnswer) -> Block:
    line = Strong(f"{answer.label}:"), f" {_out_of(answer.out_of, answer.out_of)}."
    return Folded(line, (*answer.statement, *(as_read(answer.report) if answer.report else ())))


def _answer(answer: MarkedAnswer, linked: Collection[str]) -> Iterator[Block]:
    """A question is printed again only beside lost marks. Otherwise the worksheet has it."""
    if answer.recorded is None:
        yield Heading(answer.label, 1, aside=f"not yet marked, out of {as_number(answer.out_of)}")
    else:
        aside = _out_of(answer.recorded, answer.out_of) if answer.out_of else "does not count"
        yield Heading(answer.label, 1, aside=aside)
    if answer.statement:
        yield Folded("The question", answer.statement, "nothing" if answer.is_perfect else "blocks")
    yield from _standing(answer)
    if answer.ticks:
        yield Bullets(tuple(_tick(*each) for each in answer.ticks))
    if answer.comment:
        yield from _comment(answer.comment)
    if answer.report:
        yield from report_blocks(answer.report)
    yield from answer.explanation
    addresses = {answer.practice.get(each.code): each for each in reversed(answer.mistakes)}
    for address, mistake in reversed(addresses.items()):
        if address and address not in linked:
            yield Link(f"{PRACTISE}: {_lower_first(mistake_name(mistake))}", address)


def _standing(answer: MarkedAnswer) -> Iterator[Block]:
    if answer.recorded is None:
        yield paragraph(Strong("A tutor has still to mark this answer."))
    elif answer.report and answer.overridden:
        yield paragraph(
            Strong(f"Your tutor set this mark to {as_number(answer.recorded)}."),
            f" The remarks below are from the first marking, which gave "
            f"{as_number(answer.report.earned)}.",
        )
    elif answer.report and answer.by_tutor and not answer.provisional:
        yield paragraph(Strong("Your tutor has confirmed this mark."))
    elif answer.by_tutor and not answer.comment and not answer.provisional:
        yield paragraph("Your tutor marked this answer.")
    if answer.recorded is not None and answer.provisional:
        yield paragraph(Strong(PROVISIONAL))


def _tick(criterion: str, marks: Fraction, is_met: bool) -> Text:
    verdict = f"Earned, {marks_text(marks)}:" if is_met else f"Not earned, {marks_text(marks)}:"
    return verdict if is_met else Strong(verdict), " ", *written_inline(criterion)


def _comment(text: str) -> Iterator[Block]:
    label, blocks = Strong("Tutor's comment:"), written_blocks(text)
    if blocks and isinstance(blocks[0], Paragraph):
        yield paragraph(label, " ", *pieces(blocks[0].text))
        yield from blocks[1:]
    else:
        yield from (paragraph(label), *blocks)


def _own_pages(pages: Sequence[OwnPage]) -> Iterator[Block]:
    if pages:
        yield Heading("Your pages", 1)
    for count, page in enumerate(pages, 1):
        yield Picture("", f"Your page {count}", image=page.image)
        if page.comments:
            said = ((f"{at}.", (Paragraph(written_inline(text)),)) for at, text in page.comments)
            yield Listing(tuple(said))


def _solutions(answers: Sequence[MarkedAnswer]) -> Iterator[Block]:
    for answer in answers:
        if answer.solution:
            yield Heading(f"Solution to {answer.label}", 1)
            # A question that earned full marks has not been printed yet.
            statement = answer.statement if answer.is_perfect else ()
            yield Folded("Show it", (*statement, *answer.solution), "blocks")


def _lower_first(text: str) -> str:
    return text[:1].lower() + text[1:]


def _out_of(earned: Fraction, available: Fraction) -> str:
    return f"{as_number(earned)} out of {as_number(available)}"
