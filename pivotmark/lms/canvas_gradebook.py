"""Canvas's gradebook export, and which of its assignments is ours."""

import re
from fractions import Fraction

from pivotmark.lms.gradebook import Entry, Gradebook, number_in, point_in, squared, words_of
from solver.errors import InputError

_ASSIGNMENT = re.compile(r"(?s)(.*) \([0-9]+\)")
_IDENTITY = ("sis user id", "sis login id", "integration id")
_CLOSED = {"EX": "excused in Canvas", "N/A": "not assigned to this student in Canvas"}
_MOST_NAMED = 12


def is_canvas(headings: list[str]) -> bool:
    names = [cell.casefold() for cell in headings]
    return "id" in names[1:3] and "section" in names


def identity_columns(headings: list[str]) -> range:
    return range([cell.casefold() for cell in headings].index("section") + 1)


def read_canvas(rows: list[list[str]], title: str, totals: set[Fraction] | None) -> Gradebook:
    """`totals` are what the paper is out of: as it was issued, and after any reweighting.

    With none, only its title can tell our column.
    """
    names = [cell.casefold() for cell in rows[0]]
    id_at = names.index("id")
    body = squared(rows)
    people = [(at, row) for at, row in body if row[id_at]]
    # The row of maxima has a label, perhaps translated, and no id.
    maxima = next((row for _, row in body if row[0] and not row[id_at]), [""] * len(names))
    titles = {
        at: found[1]
        for at, heading in enumerate(rows[0])
        if at > names.index("section") and (found := _ASSIGNMENT.fullmatch(heading))
    }
    unused = [
        at
        for at in titles
        if number_in(maxima[at]) in (totals or ())
        and all(number_in(row[at]) is None for _, row in people)
    ]
    column = _our_column(titles, title, list(titles) if totals and len(titles) == 1 else unused)
    identity = [at for at, name in enumerate(names) if name in _IDENTITY]
    entries = tuple(
        Entry(
            at,
            row[id_at],
            ", ".join(row[:id_at]),
            tuple(row[each] for each in identity),
            row[column],
            closed=_CLOSED.get(row[column].upper(), ""),
        )
        for at, row in people
    )
    point = point_in([*(maxima[at] for at in titles), *(entry.grade for entry in entries)])
    return Gradebook("canvas", entries, rows[0][column], column, number_in(maxima[column]), point)


def _our_column(titles: dict[int, str], title: str, otherwise: list[int]) -> int:
    """By its title; failing that the only one, or the only ungraded one with our total."""
    if not titles:
        raise InputError(
            "this gradebook has no assignment's column. "
            "Publish the assignment in Canvas, then export the gradebook again."
        )
    ours = _spaced(title)
    same = [at for at, each in titles.items() if _spaced(each) == ours]
    alike = [at for at, each in titles.items() if ours in _spaced(each) or _spaced(each) in ours]
    candidates = same or alike or otherwise
    if len(candidates) == 1:
        return candidates[0]
    listed = ", ".join(f'"{each}"' for each in list(titles.values())[:_MOST_NAMED])
    raise InputError(
        f'it is not clear which column is for "{title}": the gradebook has {listed}'
        f"{' and more' if len(titles) > _MOST_NAMED else ''}. Give the Canvas assignment that "
        "title and export again, or delete the other assignments' columns from the file."
    )


def _spaced(title: str) -> str:
    """So that `TMA01` is in `TMA 1: simplex`, and not in `TMA 10`."""
    return f" {' '.join(word.lstrip('0') or '0' for word in words_of(title))} "
