"""The rows, columns and cells of a problem's table that a line names, and its numbers between."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import pairwise

from grader.document.mentions import spellings_of
from grader.fit.figures import MASK, Figure, figures_in

_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x")
_ROW, _COLUMN, _EITHER, _STEP, _AND, _TO, _IS = (
    "|".join(spellings_of(name))
    for name in (
        "row-title",
        "column-title",
        "either-title",
        "counting",
        "listing",
        "towards",
        "equalling",
    )
)
_TITLE = rf"(?i:r|{_ROW}|{_COLUMN}|{_EITHER})"
_COUNTING = re.compile(rf"(?i)(?:{_STEP}) ?$")
_STEM = r"(?:[^\W\d_]{1,2}?|[dD]elta)'?"
_UNKNOWN = rf"{_TITLE} ?(?:(?<!s )\d\d?|[A-Z]|[IVX]+)|[^\W\d_]{{1,2}}\d\d?|[IVX]{{2,4}}|[A-Z]|\d\d?"
_LINK = re.compile(rf"[ \t]*(?:-+|→|←|<-|=>|↔|<→|:|/|\t|=|{_TO})[ \t]*| ")
_WORDED = re.compile(r"(?: ?\(| |: )(?:[^\W\d_]+ ){1,5}")
_LISTING = re.compile(rf"(?i)\b(?:{_AND})\b")
_JOINED = re.compile(rf"(?:[-+=:→ \t()\[\]¤]|\b(?:{_IS})\b)*")
_LISTED = re.compile(rf"(?:[-,: ¤]|\b(?:x|{_AND})\b)*")


@dataclass(frozen=True)
class Label:
    """The row or the column that a name may mean. One that is not `known` is a guess from its
    number or letter, and `stem` is the rest of it: the u of `u2`.
    """

    row: int | None
    column: int | None
    known: bool = False
    stem: str = ""
    start: int = 0
    end: int = 0

    @property
    def is_bare(self) -> bool:
        return not self.known and self.stem == "#"


@dataclass(frozen=True)
class NamedCell:
    """`stem` is the x of `x12`. It is `linked` if only signs or commas part it from the last."""

    place: tuple[int, int]
    stem: str
    start: int
    end: int
    linked: bool = False


@dataclass(frozen=True)
class Names:
    """Each row's and each column's names: the problem's, then any that the student gives it."""

    rows: tuple[tuple[str, ...], ...]
    columns: tuple[tuple[str, ...], ...]

    def known(self, text: str) -> Label | None:
        """Also after a title, as in `Row O1`."""
        for key in _spellings(text):
            row, column = (side.get(key) for side in self._keys)
            if row is not None or column is not None:
                return Label(row, column, not key.isdecimal(), "#" if key.isdecimal() else "")
        return None

    def label(self, text: str) -> Label | None:
        """
        >>> names = Names((("Ada",), ("Bo",)), (("Cut",), ("Sew",), ("Pack",)))
        >>> [(e.row, e.column, e.stem) for e in map(names.label, ("bo", "u2", "v(Pack)", "C"))]
        [(1, None, ''), (1, 1, 'u'), (None, 2, 'v'), (None, 2, '')]
        """
        return _label(self, text) if len(text) < 60 else None

    @cached_property
    def _keys(self) -> tuple[dict[str, int], ...]:
        """The problem's own names come first."""
        sides = []
        for side in (self.rows, self.columns):
            ranked = [(n, _key(e), at) for at, all_ in enumerate(side) for n, e in enumerate(all_)]
            sides.append({key: at for _, key, at in sorted(ranked, reverse=True) if key})
        return tuple(sides)

    @cached_property
    def _patterns(self) -> tuple[re.Pattern[str], re.Pattern[str]]:
        """For a cell in brackets or in one word, and for a name alone."""
        spelled = {e for names in (*self.rows, *self.columns) for e in names if _key(e)}
        known = "|".join(
            f"(?{'i' if len(e) > 2 else ''}:{' ?'.join(map(re.escape, e.split()))})"
            for e in sorted(spelled, key=lambda e: (-len(e), e))
        )
        name = rf"(?:{_TITLE} (?!(?<=s )\d))?(?:{known})|{_UNKNOWN}"
        short = rf"{known}|[A-Z]\d\d?|[A-Z]|\d"
        cell = (
            rf"(?<![\w.])(?:({_STEM})_?)?[(\[] ?({name}) ?(?:[,;]|\]\[) ?({name}) ?[)\]]"
            rf"|(?<![\w.])({_STEM})(?:(\d\d?)[_,](\d\d?)|(\d)(\d))(?!\w|\.\d)"
            rf"|(?<![\w.])(?:({_STEM})_?)??({short})({short})(?!\w|\.\d)"
        )
        return re.compile(cell), re.compile(rf"(?<![\w.])(?<!\d[,/])(?:{name})(?!\w|[.,/]\d)")


Item = Label | NamedCell | Figure


@lru_cache(maxsize=1024)
def items_in(text: str, names: Names, bare: bool = False) -> tuple[Item, ...]:
    """In order. With `bare`, two numbers such as `1-3` may name a cell.

    >>> names = Names((("O1",), ("O2",)), (("D1",), ("D2",)))
    >>> found = items_in("x12 = 5, put 7 in O2-D1, (2,2): 9 - 1 = 8; S1 to W1", names)
    >>> [e.place if isinstance(e, NamedCell) else e.cell.text for e in found]
    [(0, 1), '5', '7', (1, 0), (1, 1), '8', (0, 0)]
    """
    cells = list(_whole_cells(text, names))
    labels = list(_labels(_masked(text, cells), names))
    for least in (2, 1, 0):
        cells += _linked_cells(text, labels, least, bare)
    lone = [each for each in labels if each.known or each.stem not in ("", "#")]
    masked = _masked(text, [*cells, *lone])
    figures = list(figures_in(masked))
    found: list[Item] = []
    previous: Figure | None = None
    items: list[Item] = [*cells, *lone, *figures]
    for item in sorted(items, key=lambda each: each.start):
        last = found[-1] if found else None
        gap = masked[last.end : item.start] if last else "."
        if isinstance(item, Figure):
            joined = not isinstance(last, Figure) and bool(_JOINED.fullmatch(gap))
            vector = previous is not None and previous.start == item.start
            listed = previous and _LISTED.fullmatch(masked[previous.end : item.start])
            item = previous = replace(item, joined=joined, listed=bool(vector or listed))
        elif isinstance(item, NamedCell) and isinstance(last, NamedCell):
            linked = bool(_JOINED.fullmatch(gap.replace(",", "").replace("^", "")))
            item = replace(item, linked=linked)
        found.append(item)
    return tuple(found)


@lru_cache(maxsize=4096)
def _spellings(text: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys((_key(text), _key(re.sub(rf"^{_TITLE} ", "", text)))))


def _key(name: str) -> str:
    return re.sub(r"[\s_*:()\[\]←→↑↓✓✔]", "", name).casefold()


@lru_cache(maxsize=4096)
def _label(names: Names, text: str) -> Label | None:
    if known := names.known(text):
        return known
    for cut in (1, 2):
        inner = names.known(text[cut:]) if text[:cut].isalpha() else None
        if inner and inner.known:
            return Label(inner.row, inner.column, stem=text[:cut])
    found = re.fullmatch(r"([^\W\d_]*?)[ _(]?(\d\d?|[IVX]{2,4}|[A-Z])\)?", text)
    if not found:
        return None
    stem, index = found[1], found[2].lower()
    at = _ROMAN.index(index) if index in _ROMAN[:9] else "abcdefghpqrs".find(index) % 8
    at = int(index) - 1 if index.isdecimal() else at
    row = at if 0 <= at < len(names.rows) else None
    column = at if 0 <= at < len(names.columns) else None
    row = None if re.fullmatch(_COLUMN, stem.lower()) else row
    column = None if re.fullmatch(_ROW, stem.lower()) else column
    if row is None and column is None:
        return None
    return Label(row, column, stem=stem or ("#" if index.isdecimal() else ""))


def _place(first: Label | None, second: Label | None) -> tuple[int, int] | None:
    """The row comes first, unless the names say otherwise."""
    if first is None or second is None:
        return None
    if first.row is not None and second.column is not None:
        return first.row, second.column
    turned = first.known or second.known or len(first.stem) > 2
    if turned and first.column is not None and second.row is not None:
        return second.row, first.column
    return None


def _whole_cells(text: str, names: Names) -> Iterator[NamedCell]:
    for found in names._patterns[0].finditer(text):
        stem = found[1] or found[4] or found[9] or ""
        first, second = (names.label(e) for e in found.group(2, 3, 5, 6, 7, 8, 10, 11) if e)
        if first is None or second is None or names.known(found[0]):
            continue
        plain = sum(e.stem in ("", "#") and not e.known for e in (first, second))
        if not found[2] and not stem and (plain == 2 or (plain and not found[0][0].isalpha())):
            continue
        if not found[2] and not stem and (second.stem == "#" and not first.known):
            continue
        after_least = re.search(r"(?i)(?:m[ií]n|max)\w* ?$", text[: found.start()][-12:])
        if (place := _place(first, second)) and not (after_least and first.is_bare):
            yield NamedCell(place, stem, *found.span())


def _labels(text: str, names: Names) -> Iterator[Label]:
    for found in names._patterns[1].finditer(text):
        label = names.label(found[0])
        if label and not _COUNTING.search(text[: found.start()][-12:]):
            yield replace(label, start=found.start(), end=found.end())


def _linked_cells(text: str, labels: list[Label], least: int, bare: bool) -> list[NamedCell]:
    """Pairs of which at least so many are more than a number. They are taken out of `labels`."""
    cells: list[NamedCell] = []
    taken: set[int] = set()
    for first, second in pairwise(labels):
        gap, named = text[first.end : second.start], 2 - first.is_bare - second.is_bare
        if first.start in taken or named < least or not (place := _place(first, second)):
            continue
        sure = [e.known or len(e.stem) > 2 for e in (first, second)]
        symbols = any(e.stem.islower() and len(e.stem) < 3 for e in (first, second))
        alike = first.stem == second.stem != "" and named == 2 and not all(sure)
        if named == 2:
            worded = _WORDED.fullmatch(gap) and not _LISTING.search(gap) and any(sure)
            is_pair = bool(_LINK.fullmatch(gap) or worded) and (gap != " " or all(sure))
        else:
            arrow = (
                gap.strip() == "→"
                or (bare and gap.strip() in _TO.split("|"))
                or (gap == "-" and bool(named or bare))
            )
            # In `5 → row II is done`, the number is an amount.
            arrow = arrow and (bare or not named or " " not in text[second.start : second.end])
            is_pair = arrow and (bare or not second.is_bare or gap == "-" or not named)
            is_pair = is_pair or (bare and bool(named) and gap.strip(" ") in ("\t", ":", "-"))
            is_pair = is_pair or (bare and gap == "\t" and not first.start)
        if is_pair and not symbols and not alike:
            cells.append(NamedCell(place, "", first.start, second.end))
            taken |= {first.start, second.start}
    labels[:] = [each for each in labels if each.start not in taken]
    return cells


def _masked(text: str, found: Sequence[Label | NamedCell]) -> str:
    letters = list(text)
    for each in found:
        letters[each.start : each.end] = MASK * (each.end - each.start)
    return "".join(letters)
