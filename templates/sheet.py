"""The neutral answer sheet. Filled in and saved as text, it is working that the grader reads.

A booklet is printed from the same items. Their `boxes` say how it asks for what is typed elsewhere.
"""

from dataclasses import dataclass, field

Rows = tuple[tuple[str, ...], ...]


@dataclass(frozen=True)
class Blank:
    """A box for one short value. A `wide` one has room for a formula."""

    wide: bool = False


@dataclass(frozen=True)
class Ticks:
    """A box to tick for each option. `captions` are printed beside them, in the options' place.

    Where several may be ticked, `between` is typed between them.
    """

    options: tuple[str, ...]
    captions: tuple[str, ...] = ()
    between: str = ""


@dataclass(frozen=True)
class Terms:
    """A linear expression, with a box for each variable's coefficient.

    A first variable with no name stands for a constant.
    """

    variables: tuple[str, ...]


@dataclass(frozen=True)
class Matrix:
    """A box for each entry. It is typed as `[1 0; 0 1]`, less any spare rows and columns."""

    rows: int
    columns: int


@dataclass(frozen=True)
class Vector:
    """A box for each entry. It is typed as `(1, 2)`, less any spare boxes at its end."""

    size: int


@dataclass(frozen=True)
class Span:
    """`[ ] <= t <= [ ]`, where an end with no limit is left empty."""

    variable: str


Piece = str | Blank | Ticks | Terms | Matrix | Vector | Span
# Such as `x1 = [ ]`. It says nothing unless one of its boxes is written in.
# One that is only words opens its line.
Phrase = tuple[Piece, ...]
# Lines of phrases. An empty line parts blocks that are alike, such as iterations.
Boxes = tuple[tuple[Phrase, ...], ...]


@dataclass(frozen=True)
class Hint:
    """Advice to the student. It is written after `#`, so the grader passes over it.

    A booklet prints `on_paper` instead, if it is given.
    """

    text: str
    on_paper: str | None = field(default=None, compare=False, repr=False)


@dataclass(frozen=True)
class Grid:
    """A table to fill in: an empty string is a cell for the student.

    A `repeats` grid is offered several times, always equally often so as to give nothing away,
    and the student may add more. `heading_rows` counts the rows of headings at its top.
    A booklet has one box in each empty cell, unless `boxes` gives each cell's own.
    """

    rows: Rows
    repeats: bool = False
    title: str = ""
    heading_rows: int = 1
    boxes: tuple[tuple[Boxes, ...], ...] = field(default=(), compare=False, repr=False)


@dataclass(frozen=True)
class Prompt:
    """A line that starts with `label`, such as `Answer:`, and has `lines` lines to write on.

    A booklet has `boxes` there, or without them ruled space.
    """

    label: str
    lines: int = 1
    written: str = ""
    boxes: Boxes = field(default=(), kw_only=True, compare=False, repr=False)


@dataclass(frozen=True)
class Letters(Prompt):
    """A prompt for one of the `letters`, or for `several`. A web page offers them to tick."""

    letters: str = ""
    several: bool = False


SheetItem = Hint | Grid | Prompt


@dataclass(frozen=True)
class Entries:
    """What the model answer writes on a sheet: tables, each with its title, and lines of text."""

    tables: tuple[tuple[str, Rows], ...]
    text: str


@dataclass(frozen=True)
class SheetQuestion:
    """`label` is the line that starts the question: `Question 2`."""

    label: str
    items: tuple[SheetItem, ...]


@dataclass(frozen=True)
class AnswerSheet:
    """It opens with the line `Student ID: <id>`, by which a file finds its student."""

    title: str
    student_id: str
    student_name: str
    questions: tuple[SheetQuestion, ...]
