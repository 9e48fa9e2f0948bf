"""The names that a student gave their tables, in a heading or in a table's corner."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

from grader.document.blocks import Document, Line

MOST_WORDS, MOST_LINES_AWAY = 4, 6
# Without accents. A heading has one of these words.
_NAMING = re.compile(
    r"\b(tableaux?|table|tabla|tabela|tabella|tabelle|quadro|matri(x|z|ce)|di[ck]+[ct]?ion+a\w+"
    r"|allocations?|asignacion|evaluations?|reduc(tion|ed)|costs)(\b|\d)"
    r"|\b(itera\w+|step|pass?o|schritt|etap[ae]|round|stage|stufe|stadio|t) ?(\d|[iv]+\b)"
    r"|\w (iteration|step|stage)$"
)
_PHASE = re.compile(r"\b((ph|f)ase ?(i|ii|1|2|one|two)|(first|second) phase)\b")
_NO_HEADING = re.compile(r"[=<>≤≥→↑\"]|\b(is|are|not|so|see|from)\b")


@dataclass(frozen=True)
class Caption:
    """`phase` is a heading such as `Phase II` that stands over it, apart from its `name`."""

    name: str = ""
    phase: str = ""


def captions(document: Document, first_lines: Sequence[int]) -> list[Caption]:
    """One for the table that starts at each line. They stand below only if that names more.

    >>> from grader.document.reading import read_document
    >>> script = read_document("Phase I\\nIteration 0:\\nx1 enters\\nA  1  2\\nB  3  4")
    >>> captions(script, [3])
    [Caption(name='Iteration 0', phase='Phase I')]
    """
    lines = {line.number: line for line in document.lines}
    whole = {line.number: table for table in document.typed_tables for line in table.lines}
    starts = [whole[at].lines[0].number if at in whole else at for at in first_lines]
    ends = [whole[at].lines[-1].number if at in whole else at for at in first_lines]

    def beside(edge: int, way: int) -> list[str]:
        """The headings from there to the next table, the nearest first."""
        near: list[Line] = []
        for at in range(edge + way, edge + way * (MOST_LINES_AWAY + 1), way):
            if at not in lines or lines[at].cells or at in starts:
                break
            near.append(lines[at])
        return [text for line in near if (text := _heading(line.text))]

    above = [beside(start, -1) for start in starts]
    names = [_name_among(headings) for headings in above]
    below = [_name_among(beside(end, 1)) for end in ends]
    if sum(map(bool, below)) > max(sum(map(bool, names)), 1):
        names = below
    found = []
    for first, name, headings in zip(first_lines, names, above, strict=True):
        corner = _name_among([_heading(whole[first].grid[0][0].text)]) if first in whole else ""
        phase = next((each for each in headings if _PHASE.fullmatch(_plain(each))), "")
        found.append(Caption(name or corner, phase))
    return found


def _heading(text: str) -> str:
    """A few words that are no sentence and no sum. More may follow them if they have a number."""
    start, *rest = re.split(r"[:(;,]|\. ", text, maxsplit=1)
    words = start.strip(" .-–").split()
    heading = " ".join(words)
    if re.search(r"\d", "".join(rest)) and not re.search(r"\d$", heading):
        return ""
    fits = len(words) <= MOST_WORDS and len(heading) <= 40
    return heading if fits and not _NO_HEADING.search(heading.lower()) else ""


def _name_among(headings: Sequence[str]) -> str:
    return next((each for each in headings if _NAMING.search(_plain(each))), "")


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKD", text.lower()).encode("ascii", "ignore").decode()
