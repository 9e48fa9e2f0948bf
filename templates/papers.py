"""The worksheet, the key and the lone worked solution, for questions of any kind."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction

from grader.scheme import PART_TITLES, Part, Scheme, apportion, as_number
from solver.exact import ONE, ZERO
from templates.document import (
    Block,
    Bullets,
    Cell,
    Document,
    Heading,
    NewPage,
    Table,
    paragraph,
    with_pictures,
)
from templates.inline import Strong
from templates.look import Look
from templates.written import written_blocks, written_inline

COVER_ROWS, MOST_COVER_COLUMNS = 12, 3
HANDING_IN = (
    "Write your working and answers on the answer sheet that came with this paper, and hand in "
    "that file with your student ID left on it."
)
SHOW_WORKING = "Show every step: most of the marks are for the working."
FOLLOW_THROUGH = (
    "Any valid route earns the same marks. A slip is charged once: later work that follows "
    "correctly from it loses nothing."
)


@dataclass(frozen=True)
class Cover:
    """What heads a student's papers. `handing_in` replaces our instructions, unless it is None."""

    title: str
    course: str
    student_name: str
    student_id: str
    instructions: str = ""
    due: str = ""
    look: Look = field(default_factory=Look)
    handing_in: str | None = None
    show_scheme: bool = True

    def document(self, purpose: str, subtitle: str, blocks: Sequence[Block]) -> Document:
        return Document(
            purpose,
            self.title,
            with_pictures(blocks, self.look.pictures) if self.look.pictures else tuple(blocks),
            self.course,
            subtitle,
            self.student_name,
            self.student_id,
            self.look,
        )


@dataclass(frozen=True)
class PaperQuestion:
    """`parts` says what earns each part of the scheme. Where it is empty, `marking` may say how
    the marks are given. A booklet has `space` to answer in."""

    label: str
    scheme: Scheme
    parts: Mapping[Part, str]
    statement: tuple[Block, ...]
    worked: tuple[Block, ...]
    marking: tuple[Block, ...] = ()
    space: tuple[Block, ...] = ()

    def divided(self) -> dict[Part, Fraction]:
        return self.scheme.divided(self.parts) if self.parts else {}


def worksheet(cover: Cover, questions: Sequence[PaperQuestion]) -> Document:
    """What the student is given. It holds nothing from the worked solutions."""
    blocks: list[Block] = [_marks_table(questions) if cover.look.cover else _total(questions)]
    blocks += _handing_in(cover, questions)
    blocks += written_blocks(cover.instructions)
    if cover.look.cover:
        blocks.append(NewPage())
    for question in questions:
        blocks += [_heading(question), *question.statement]
        blocks += _marks_by_part(question) if cover.show_scheme else ()
        blocks += question.space
    return cover.document("worksheet", f"Due {cover.due}" if cover.due else "", blocks)


def key(cover: Cover, questions: Sequence[PaperQuestion]) -> Document:
    """What the tutor is given: each question, its scheme, and the working with marks beside it."""
    blocks: list[Block] = [_total(questions)]
    for question in questions:
        blocks += [_heading(question), *question.statement, *_scheme(question)]
        blocks += _with_marks(question)
    return cover.document("key", "Answer key", blocks)


def solution_document(statement: Sequence[Block], worked: Sequence[Block]) -> Document:
    blocks = (Heading("Problem", 1), *statement, Heading("Solution", 1), *worked)
    return Document("solution", "Worked solution", blocks)


def marks_text(marks: Fraction) -> str:
    """`1 mark`, `2.5 marks`."""
    return f"{as_number(marks)} mark{'' if marks == 1 else 's'}"


def criteria_list(criteria: Sequence[tuple[str, Fraction]]) -> tuple[Block, ...]:
    """What a tutor gives marks for, in the lecturer's words."""
    lines = tuple(
        (Strong(f"{marks_text(marks)}:"), " ", *written_inline(text)) for text, marks in criteria
    )
    return (paragraph("The tutor marks this question."), Bullets(lines)) if lines else ()


def _handing_in(cover: Cover, questions: Sequence[PaperQuestion]) -> tuple[Block, ...]:
    if cover.handing_in is not None:
        return written_blocks(cover.handing_in)
    has_working = any(each.parts for each in questions)
    return (paragraph(f"{HANDING_IN} {SHOW_WORKING}" if has_working else HANDING_IN),)


def _total(questions: Sequence[PaperQuestion]) -> Block:
    total = sum((question.scheme.marks for question in questions), ZERO)
    return paragraph(Strong(f"Total: {marks_text(total)}."))


def _marks_table(questions: Sequence[PaperQuestion]) -> Table:
    """For a cover. A long paper's questions go in several pairs of columns."""
    total = sum((question.scheme.marks for question in questions), ZERO)
    pairs = [(Cell(each.label), Cell(str(as_number(each.scheme.marks)))) for each in questions]
    pairs.append((Cell(Strong("Total")), Cell(Strong(str(as_number(total))))))
    across = min(math.ceil(len(pairs) / COVER_ROWS), MOST_COVER_COLUMNS)
    down = math.ceil(len(pairs) / across)
    rows = [sum(pairs[at::down], ()) for at in range(down)]
    headings = (Cell(), Cell(Strong("Marks"))) * across
    return Table((headings, *rows), rules_after_columns=(2, 4)[: across - 1], align="lr" * across)


def _heading(question: PaperQuestion) -> Heading:
    return Heading(question.label, 1, aside=marks_text(question.scheme.marks))


def _marks_by_part(question: PaperQuestion) -> Iterator[Block]:
    lines = tuple(
        f"{PART_TITLES[part]} ({marks_text(marks)}): {question.parts[part]}"
        for part, marks in question.divided().items()
        if marks
    )
    if lines:
        yield Bullets(lines)


def _scheme(question: PaperQuestion) -> Iterator[Block]:
    step = f"Marks go in steps of {as_number(question.scheme.step)}."
    yield Heading("Marking scheme")
    if question.parts:
        yield from _marks_by_part(question)
        yield paragraph(f"{step} {FOLLOW_THROUGH}")
    elif question.marking:
        yield from question.marking
    else:
        yield paragraph(f"The tutor marks this question. {step}")


def _with_marks(question: PaperQuestion) -> Iterator[Block]:
    """Each part's marks are shared evenly among the headings that earn it."""
    earned: dict[int, list[str]] = {}
    unplaced = []
    for part, marks in question.divided().items():
        places = [
            at
            for at, block in enumerate(question.worked)
            if isinstance(block, Heading) and part in block.earns
        ]
        if not places and marks:
            unplaced.append(Heading(f"{PART_TITLES[part]}, throughout", aside=_share(part, marks)))
        shares = apportion(marks, [ONE] * len(places), question.scheme.step) if places else []
        for at, share in zip(places, shares, strict=True):
            if share:
                earned.setdefault(at, []).append(_share(part, share))
    for at, block in enumerate(question.worked):
        if isinstance(block, Heading) and at in earned:
            block = replace(block, aside=", ".join(earned[at]))
        yield block
    yield from unplaced


def _share(part: Part, marks: Fraction) -> str:
    return f"{PART_TITLES[part].lower()} {as_number(marks)}"
