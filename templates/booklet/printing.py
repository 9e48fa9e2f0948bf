"""A booklet as PDF, with the page and place of every box in it."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from hashlib import sha256
from importlib.metadata import version

from templates.booklet.arranging import LINE_HEIGHT, WIDTH, arranged
from templates.booklet.fields import Slot
from templates.booklet.form import Form
from templates.booklet.panels import Label, Panel
from templates.document import Document, paragraph
from templates.formats.resources import packaged
from templates.formats.typst import render
from templates.formats.typst_inline import escape, inline, quoted
from templates.inline import Math, Text
from templates.papers import Cover, PaperQuestion, worksheet
from templates.pdf.pages import page_count
from templates.pdf.typst_engine import pdf_with_notes
from templates.sheet import Hint

# Left, top, right and bottom, in points from the page's top left corner.
Rect = tuple[float, float, float, float]
Modules = Sequence[Sequence[bool]]

PAGE_SIZES = {"a4": (595.28, 841.89), "letter": (612.0, 792.0), "legal": (612.0, 1008.0)}
CODE_SIZE, CLEAR_ROUND_A_CODE = 52.5, 12.0
# A4 is 50 points longer than Letter, so its codes keep clear of what the shorter sheet cuts off.
ABOVE_THE_CODES, BELOW_THE_CODES = 42.0, {"a4": 64.0, "letter": 42.0, "legal": 42.0}
USUAL_PAGES = 24
_SYMBOL = re.compile(r"[a-zA-Z]\d?|\d\d?|z_j - c_j")

HOW_TO_WRITE = (
    "Write in this booklet, in dark ink, with one value to a box and nothing over its edges. "
    "Write a fraction as 3/4 or stacked, and mark a small box with a cross. There are more tables "
    "than you need: leave the rest empty. To correct a box, cross it out and write beside the "
    "old value."
)
HANDING_IN = (
    "Hand in every page, even an empty one. If you photograph them, keep all four corner codes "
    "in each picture."
)


@dataclass(frozen=True)
class Printed:
    """`places` has each box's page and rectangle, by its name. `corners` run clockwise."""

    pdf: bytes
    size: tuple[float, float]
    pages: int
    corners: tuple[Rect, ...]
    places: Mapping[str, tuple[int, Rect]]


@dataclass(frozen=True)
class Booklet:
    """All but the corner codes, for which `token` holds a place in the source."""

    document: Document
    overrides: Mapping[str, str]
    source: str
    panels: tuple[Panel, ...]
    token: str

    @property
    def printing(self) -> str:
        """The same for two booklets only if they print alike. It says nothing of the answers."""
        return self.source.replace(self.token, "") + version("typst")

    def printed(self, code: Callable[[int, int], Modules]) -> Printed:
        """`code` gives the modules for a page and a corner."""
        paper, coded = self.document.look.paper_size, USUAL_PAGES
        while True:
            pages = ([_drawing(code(page + 1, at)) for at in range(4)] for page in range(coded))
            codes = "".join(f"({', '.join(each)})," for each in pages)
            source = self.source.replace(f"{self.token}codes", f"({codes})")
            pdf, notes = pdf_with_notes(source, self.document, self.overrides, "<booklet>")
            count = page_count(pdf)
            if count <= coded:
                break
            coded = count
        places = {}
        for number, page, x, y in notes:
            for part in self.panels[number].moved(x, y):
                if isinstance(part.content, Slot):
                    edges = part.left, part.top, part.left + part.width, part.top + part.height
                    left, top, right, bottom = (round(each, 2) for each in edges)
                    places[part.content.name] = page, (left, top, right, bottom)
        return Printed(pdf, PAGE_SIZES[paper], count, _corners(paper), places)


def booklet(
    cover: Cover, questions: Sequence[tuple[PaperQuestion, Form]], overrides: Mapping[str, str]
) -> Booklet:
    """The worksheet in the lecturer's look, with each question's form after it."""
    # A word that no lecturer's text can hold stands for each form until the rest is Typst.
    token = (
        "form"
        + sha256(repr((cover, [each.statement for each, _ in questions])).encode()).hexdigest()[:10]
    )
    handing_in = HANDING_IN if cover.handing_in is None else cover.handing_in
    cover = replace(cover, handing_in=f"{HOW_TO_WRITE}\n{handing_in}")
    spaced = [
        replace(_kept_with_space(question, token), space=(paragraph(f"{token}n{at}n"),))
        for at, (question, _) in enumerate(questions)
    ]
    document = worksheet(cover, spaced)
    source = render(document, _with_page_setup(overrides, token))
    if f"{token}setup" not in source:
        source = render(document, _with_page_setup_anyhow(overrides, token))
    source = source.replace(f"{token}setup", _page_setup(document, token))
    source = source.replace(f"{token}open", "#block(sticky: true)[").replace(f"{token}shut", "]")
    panels: list[Panel] = []
    for at, (_, form) in enumerate(questions):
        source = source.replace(f"{token}n{at}n", "\n\n".join(_form(form, panels)))
    return Booklet(document, overrides, source, tuple(panels), token)


def _kept_with_space(question: PaperQuestion, token: str) -> PaperQuestion:
    """A question with no working, such as multiple choice, stays on the page of its boxes."""
    if question.parts:
        return question
    opening, closing = paragraph(f"{token}open"), paragraph(f"{token}shut")
    return replace(question, statement=(opening, *question.statement, closing))


def _with_page_setup(overrides: Mapping[str, str], token: str) -> dict[str, str]:
    own = overrides.get("worksheet.typ.j2", '<% extends "page.typ.j2" %>')
    preamble = f"<% block preamble %><< super() >>\n{token}setup\n<% endblock %>"
    extended = f'<% extends "own-worksheet.typ.j2" %>{preamble}'
    return {**overrides, "own-worksheet.typ.j2": own, "worksheet.typ.j2": extended}


def _with_page_setup_anyhow(overrides: Mapping[str, str], token: str) -> dict[str, str]:
    """For a template with no preamble: before the body, and before any page that it adds."""
    places = re.compile(r"(?=<<-? *body\b)|(?<=<< definitions >>)")
    return {name: places.sub(f"\n{token}setup\n", text) for name, text in overrides.items()}


def _corners(paper: str) -> tuple[Rect, ...]:
    width, height = PAGE_SIZES[paper]
    left, right = (width - WIDTH) / 2, (width + WIDTH) / 2 - CODE_SIZE
    top, bottom = ABOVE_THE_CODES, height - BELOW_THE_CODES[paper] - CODE_SIZE
    origins = (left, top), (right, top), (right, bottom), (left, bottom)
    return tuple(
        (round(x, 2), round(y, 2), round(x + CODE_SIZE, 2), round(y + CODE_SIZE, 2))
        for x, y in origins
    )


def _page_setup(document: Document, token: str) -> str:
    width, height = PAGE_SIZES[document.look.paper_size]
    corners = first, second, third, _ = _corners(document.look.paper_size)
    left, room = first[2] + CLEAR_ROUND_A_CODE, second[0] - first[2] - 2 * CLEAR_ROUND_A_CODE
    lines = (document.course, document.title), (document.student_name, document.student_id)
    head = "#linebreak()".join(
        f"#box(fit(box[{escape(' · '.join(' '.join(e.split()) for e in line if e))}]))"
        for line in lines
    )
    foot = "Page #context here().page() of #context counter(page).final().first()"
    origins = "".join(f"({x}, {y})," for x, y, _, _ in corners)
    return f"""{packaged("booklet/booklet.typ")}
#set page(
  width: {width}pt, height: {height}pt, flipped: false, columns: 1, header: none, footer: none,
  margin: (
    left: {first[0]}pt, right: {first[0]}pt, top: {first[3] + CLEAR_ROUND_A_CODE}pt,
    bottom: {height - third[1] + CLEAR_ROUND_A_CODE:.2f}pt,
  ),
  foreground: {{
    corner-codes({token}codes, ({origins}), {CODE_SIZE})
    between-codes({left}, {first[1]}, {room}, {CODE_SIZE})[{head}]
    between-codes({left}, {third[1]}, {room}, {CODE_SIZE})[{foot}]
  }},
)"""


def _form(form: Form, panels: list[Panel]) -> Iterator[str]:
    for each in arranged(form):
        if isinstance(each, Hint):
            yield f"#advice[{escape(each.text)}]"
        else:
            yield f"#panel({len(panels)}, {each.height:.2f}, {{\n{''.join(_parts(each))}}})"
            panels.append(each)


def _parts(panel: Panel) -> Iterator[str]:
    for part in panel.parts:
        place = f"{part.left:.2f}, {part.top:.2f}, {part.width:.2f}, {part.height:.2f}"
        if isinstance(part.content, Label):
            words = f"[{inline(part.content.text)}]"
            # Measuring every heading would take as long as setting the rest of the booklet.
            words = words if _is_tiny(part.content.text) else f"fit(box{words})"
            yield f"words-at({place}, {part.content.side}, {words})\n"
            continue
        if part.content.sort == "lines":
            for line in range(1, round(part.height / LINE_HEIGHT)):
                yield f"faint-rule({part.left}, {part.top + line * LINE_HEIGHT}, {part.width})\n"
        yield f"frame({place})\n"


def _is_tiny(text: Text) -> bool:
    return isinstance(text, Math) and bool(_SYMBOL.fullmatch(text.source))


def _drawing(modules: Modules) -> str:
    """One path, so that no seam shows between the modules."""
    path = "".join(
        f"M{x} {y}h1v1h-1z" for y, row in enumerate(modules) for x, dark in enumerate(row) if dark
    )
    view = f"viewBox='0 0 {len(modules)} {len(modules)}'"
    return quoted(f"<svg xmlns='http://www.w3.org/2000/svg' {view}><path d='{path}'/></svg>")
