"""Finding the titles, headings, labels and rims among a table's lines."""

import re
from dataclasses import dataclass
from itertools import takewhile

from solver.errors import InputError
from solver.notation.numerals import number_in
from solver.transport.cells import Line, is_entry

_UNITS = r"(?: ?\(.*\)| [a-z]_?[ij]| in \w+)?\W*"
_LEAD = r"(?:(?:total|units?|amount|quantity|plant|factory|daily|weekly|monthly|market) )?"
SUPPLY = re.compile(
    rf"(?i){_LEAD}(?:suppl(?:y|ies)|capacit(?:y|ies)|availab\w+|avail|stocks?|output|production"
    rf"|a_?i){_UNITS}"
)
DEMAND = re.compile(
    rf"(?i){_LEAD}(?:demand(?:s|ed)?|require\w*|req|need(?:s|ed)?|orders?|b_?j){_UNITS}"
)
TOTAL = re.compile(r"(?i)totals?\W*")
SENSE = re.compile(r"(?i)\b(min|max)(?:imi[sz](?:e|ation|ing))?\b")
_CORNER = re.compile(
    r"(?i).*[/\\].*|(?:from|to|job|task|machine|worker|person|source|origin|destination|plant"
    r"|factory|warehouse|cost|profit)s?"
)


@dataclass(frozen=True)
class Row:
    line: int
    label: str
    entries: tuple[str, ...]


@dataclass(frozen=True)
class Layout:
    """`above` is the text over the first row, top to bottom. `heading` may start with a corner."""

    above: tuple[str, ...]
    heading: Line | None
    rows: tuple[Row, ...]


def layout_of(lines: list[Line]) -> Layout:
    lines = [_rim_cut_apart(line) for line in lines]
    first = next((at for at in range(len(lines)) if _starts_rows(lines[at:])), None)
    if first is None:
        raise InputError(
            "No table of costs was found. Give a line for each source, such as `O1, 2, 7, 4, 5`."
        )
    last = max(at for at, line in enumerate(lines) if at == first or _holds_entries(line))
    body = [line for line in lines[first : last + 1] if not _is_caption(line)]
    margin = min(len(list(takewhile(lambda cell: not cell, line.cells))) for line in body)
    body = [line._replace(cells=line.cells[margin:]) for line in body]
    heading = _heading(lines[:first], margin)
    return Layout(tuple(line.text for line in lines[:first]), heading, _rows(body, heading))


def names_a_rim(cell: str) -> bool:
    return any(words.fullmatch(cell) for words in (SUPPLY, DEMAND, TOTAL))


def _rim_cut_apart(line: Line) -> Line:
    """`Supply: 5, 8, 7` has its label in the cell of its first amount."""
    label, *rest = re.split(r" ?[:=] ?", line.cells[0], maxsplit=1)
    if not (rest and rest[0] and names_a_rim(label)):
        return line
    amounts = re.split(r",? |;", rest[0]) if len(line.cells) == 1 else rest
    return line._replace(cells=(label, *amounts, *line.cells[1:]))


def _is_caption(line: Line) -> bool:
    return sum(map(bool, line.cells)) == 1 and not re.search(r"\d", line.text)


def _holds_entries(line: Line) -> bool:
    filled = [cell for cell in line.cells if cell]
    entries = sum(map(is_entry, filled))
    return entries > 0 and (2 * entries >= len(filled) or (entries > 1 and is_entry(filled[-1])))


def _starts_rows(lines: list[Line]) -> bool:
    """Whether the first line is a row of costs, and not a title or numbered headings."""
    line, below = lines[0], lines[1] if len(lines) > 1 else None
    filled = [cell for cell in line.cells if cell]
    if not _holds_entries(line) or SENSE.fullmatch(filled[0]) or names_a_rim(filled[-1]):
        return False
    if below is None:
        return True
    numbers = [number_in(cell) for cell in filled if is_entry(cell)]
    under = [cell for cell in below.cells if cell]
    if not _holds_entries(below) or len(under) > len(filled) + 1:
        return _is_caption(below) and len(numbers) > 1 and len(under) <= len(filled)
    if numbers != list(range(1, len(numbers) + 1)):
        # Letters such as M and X head columns as well as forbid cells.
        return any(number is not None for number in numbers) or all(map(is_entry, filled[1:]))
    if len(numbers) == len(filled):
        return len(under) <= len(filled)
    return len(filled) == len(numbers) + 1 and not _CORNER.fullmatch(filled[0])


def _heading(above: list[Line], margin: int) -> Line | None:
    """The line over the rows. A rim's heading may stand a line higher, in a merged cell."""
    if not above:
        return None
    cells = above[-1].cells
    if len(above) > 1 and not cells[0] and len(higher := above[-2].cells) == len(cells) + 1:
        cells += higher[-1:] if names_a_rim(higher[-1]) else ()
    return above[-1]._replace(cells=cells[margin:] if len(cells) > margin else cells)


def _rows(body: list[Line], heading: Line | None) -> tuple[Row, ...]:
    if body[0].spaced:
        body = _labels_joined(body)
    costs = [line for line in body if not names_a_rim(line.cells[0])] or body
    if len(costs) > 1 and all(_has_side_title(line, line is costs[0]) for line in costs):
        body = [
            line._replace(cells=line.cells[1:]) if _has_side_title(line, True) else line
            for line in body
        ]
        costs = body[:1]
    firsts = [line.cells[0] for line in costs]
    labelled = any(cell and not is_entry(cell) for cell in firsts) or _numbered(costs, heading)
    return tuple(
        Row(line.number, line.cells[0].rstrip(":"), line.cells[1:])
        if labelled or names_a_rim(line.cells[0])
        else Row(line.number, "", line.cells)
        for line in body
    )


def _has_side_title(line: Line, first: bool) -> bool:
    """A word such as `Source`, in a column of its own to the left of the labels."""
    return len(line.cells) > 2 and not is_entry(line.cells[1]) and (first or not line.cells[0])


def _numbered(costs: list[Line], heading: Line | None) -> bool:
    """Whether a first column of entries holds the rows' names."""
    if heading is None or len(heading.cells) < 2:
        return False
    corner, width = heading.cells[0], len(costs[0].cells)
    if not corner or SENSE.fullmatch(corner) or _CORNER.fullmatch(corner):
        return width >= len(heading.cells)
    counted = [line.cells[0] for line in costs] == [str(n + 1) for n in range(len(costs))]
    return counted and width == len(heading.cells) + 1


def _labels_joined(body: list[Line]) -> list[Line]:
    """Where spaces part the cells, `New York` and `Plant 1` are each one label."""
    words = [len(list(takewhile(lambda cell: not is_entry(cell), line.cells))) for line in body]
    named = [at for at, line in enumerate(body) if not names_a_rim(line.cells[0])]
    starts = [body[at].cells[: words[at] + 1] for at in named]
    counted = len(named) > 1 and all(
        len(start) > 1 and start == (*starts[0][:-1], str(n)) for n, start in enumerate(starts, 1)
    )
    joined = []
    for at, line in enumerate(body):
        length = words[at] + (counted and at in named)
        label = (" ".join(line.cells[:length]),) if length else ()
        joined.append(line._replace(cells=label + line.cells[length:]))
    return joined
