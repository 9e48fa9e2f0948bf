"""The neutral document. Kinds write these records; each format renders them and knows no kind."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from grader.scheme import Part
from templates.figure import Figure
from templates.inline import Inline, Math, Text
from templates.look import Image, Look

__all__ = [
    "Block",
    "Box",
    "Bullets",
    "Cell",
    "Display",
    "Document",
    "Equations",
    "Folded",
    "Heading",
    "Link",
    "Listing",
    "NewPage",
    "Paragraph",
    "Picture",
    "Table",
    "Task",
    "Verbatim",
    "as_printed",
    "paragraph",
    "pictures_in",
    "with_pictures",
]

Highlight = Literal["pivot", "shaded", "wrong", "carried", "struck"]


@dataclass(frozen=True)
class Heading:
    """Level 1 is a question and level 2 a step. `aside` stands at the right margin.

    `earns` names the parts of the scheme that the step earns marks in; the key shares each part's
    marks among its steps and prints them as the aside.
    """

    text: Text
    level: int = 2
    earns: tuple[Part, ...] = ()
    aside: str = ""


@dataclass(frozen=True)
class Paragraph:
    text: Text


@dataclass(frozen=True)
class Task(Paragraph):
    """Our words for what to do. A lecturer's replace them, but for what is `kept`: the problem's
    data, and rules that the marker applies."""

    kept: Text = ""


@dataclass(frozen=True)
class Bullets:
    items: tuple[Text, ...]


@dataclass(frozen=True)
class Equations:
    """Displayed lines whose cells line up. `align` has an l, c or r for each column."""

    rows: tuple[tuple[Text, ...], ...]
    align: str


@dataclass(frozen=True)
class Cell:
    """`corner` is set small at the top right, like a cost in a transportation table.

    `right` is the value that should have been written, and is set beside the text.
    """

    text: Text = ""
    highlight: Highlight | None = None
    corner: Text = ""
    right: Text = ""


@dataclass(frozen=True)
class Table:
    """Rows of equal length. Rules are drawn after the rows and columns listed, counting from 1.

    `boxed` rules every cell. `align` has an l, c or r for each column, or is empty for centred.
    """

    rows: tuple[tuple[Cell, ...], ...]
    rules_after_rows: tuple[int, ...] = (1,)
    rules_after_columns: tuple[int, ...] = ()
    boxed: bool = False
    align: str = ""


@dataclass(frozen=True)
class Verbatim:
    """Someone's own typing, in a fixed-width font."""

    text: str


@dataclass(frozen=True)
class Box:
    """A framed statement, such as the answer."""

    text: Text


@dataclass(frozen=True)
class Display:
    """One formula, centred on a line of its own."""

    formula: Math


@dataclass(frozen=True)
class Listing:
    """Indented items of any blocks, each beside its label: `•`, `1.`, `(a)`, or none."""

    items: tuple[tuple[str, tuple["Block", ...]], ...]


@dataclass(frozen=True)
class Picture:
    """A lecturer's picture. With no `image`, its description is printed. `width` is in cm."""

    name: str
    description: str
    width: float = 0
    image: Image | None = None

    @property
    def stand_in(self) -> str:
        return f"[Picture: {self.description or self.name}]"


@dataclass(frozen=True)
class NewPage:
    pass


@dataclass(frozen=True)
class Link:
    """A line that leads to a web address."""

    text: str
    address: str


@dataclass(frozen=True)
class Folded:
    """On a web page, the `summary` opens to show the `blocks`. `on_paper` says what is printed."""

    summary: Text
    blocks: tuple["Block", ...]
    on_paper: Literal["summary", "blocks", "nothing"] = "summary"


Block = (
    Heading | Paragraph | Bullets | Listing | Equations | Display | Table | Verbatim | Box
    | Figure | Picture | NewPage | Link | Folded
)  # fmt: skip


@dataclass(frozen=True)
class Document:
    """`purpose` (worksheet, key, feedback, solution) names the template a lecturer may override.

    Every page carries the student and its page number. A `tight` one is set smaller, to save a
    page.
    """

    purpose: str
    title: str
    blocks: tuple[Block, ...]
    course: str = ""
    subtitle: str = ""
    student_name: str = ""
    student_id: str = ""
    look: Look = field(default_factory=Look)
    tight: bool = False


def paragraph(*pieces: Inline) -> Paragraph:
    return Paragraph(pieces)


def as_printed(blocks: Iterable[Block]) -> Iterator[Block]:
    """The blocks where nothing can be unfolded."""
    for block in blocks:
        if not isinstance(block, Folded):
            yield block
        elif block.on_paper == "summary":
            yield Paragraph(block.summary)
        elif block.on_paper == "blocks":
            yield from as_printed(block.blocks)


def pictures_in(blocks: Iterable[Block]) -> Iterator[Picture]:
    for block in blocks:
        if isinstance(block, Picture):
            yield block
        elif isinstance(block, Listing):
            yield from pictures_in(each for _, inside in block.items for each in inside)
        elif isinstance(block, Folded):
            yield from pictures_in(block.blocks)


def with_pictures(blocks: Iterable[Block], images: Mapping[str, Image]) -> tuple[Block, ...]:
    """The blocks, with each picture given the stored image of its name."""

    def filled(block: Block) -> Block:
        if isinstance(block, Picture) and (image := images.get(block.name)):
            return replace(block, image=image.at_width(block.width or image.width))
        if isinstance(block, Listing):
            return Listing(tuple((label, tuple(map(filled, each))) for label, each in block.items))
        if isinstance(block, Folded):
            return replace(block, blocks=tuple(map(filled, block.blocks)))
        return block

    return tuple(map(filled, blocks))
