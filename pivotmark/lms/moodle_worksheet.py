"""Moodle's offline grading worksheet, in any language.

Its headings are translated but their order is fixed: the identifier, who the student is, the grade,
the maximum, whether the grade may change, dates with bracketed headings, comments, and outcomes.
"""

import re
from itertools import chain, pairwise

from pivotmark.lms.gradebook import NEITHER, Entry, Gradebook, number_in, point_in, squared
from solver.errors import InputError

_Person = tuple[int, list[str], str]  # Their row's place, its cells, and their participant id.

_MOST_TITLE_ROWS = 50
_PARTICIPANT = re.compile(r"\D+([0-9]+)")
_TWO_DECIMALS = re.compile(r"[.,][0-9]{2}")
_DATE = re.compile(r"-|.{0,40}[0-9]{4}.{0,20}[0-9]:[0-9]{2}.{0,5}")
_NO = {"no", "nein", "non", "não", "nee", "nej", "nei", "ei", "nie", "ne", "нет", "否", "いいえ"}
_STATUS = re.compile(
    r"statu[st]|e?stat(?:us|o)?|estado|état|stare|stav|tila|durum|állapot|статус|状态|狀態|ステータス"
)
# A status reads `Submitted for grading - 3 days late - Extension granted until: ...`. In the
# translations, only a draft's first part has brackets, and only an extension has a year. Work that
# was never handed in is "overdue by: 3 days", mostly with that colon.
_DRAFT = re.compile(r"(?i)[(（]|^(?:draft|entwurf|brouillon|borrador|rascunho|bozza|concept)")
_DASH = re.compile(r"\s[-–—]\s")
_YEAR = re.compile(r"\d{4}")
_NO_POINTS = (
    "this worksheet has no maximum grade, so marks cannot be scaled to it. In the Moodle "
    "assignment's settings, set the grade's type to Point, then download the worksheet again."
)


def is_worksheet(headings: list[str], below: list[str]) -> bool:
    """Whether these could be the headings, and the first participant's row."""
    if min(sum(map(bool, headings)), sum(map(bool, below))) < 3:
        return False
    return bool(_PARTICIPANT.fullmatch(below[0])) and not _PARTICIPANT.fullmatch(headings[0])


def worksheet_in(rows: list[list[str]]) -> list[list[str]] | None:
    """From its headings down, if this is surely a worksheet and no other list of students."""
    filled = [
        (at, [c.strip() for c in r]) for at, r in enumerate(rows[:_MOST_TITLE_ROWS]) if any(r)
    ]
    for (at, headings), (_, below) in pairwise(filled):
        if not is_worksheet(headings, below):
            continue
        word = below[0].rstrip("0123456789").strip()
        times = [below[each] for each in _date_columns(headings[: len(below)], 0)]
        in_english = (headings[0].casefold(), word.casefold()) == ("identifier", "participant")
        if in_english or (
            (len(word) > 4 or not word.isascii()) and any(map(_DATE.fullmatch, times))
        ):
            # A spreadsheet leaves out the empty cells at the end of a row.
            return [[c.strip() for c in r] + [""] * (len(headings) - len(r)) for r in rows[at:]]
    return None


def read_participants(rows: list[list[str]]) -> Gradebook:
    """Who is in a worksheet, which may have no grades."""
    headings, people = _headings_and_people(rows)
    end = min([*_date_columns(headings, 0)[-2:], len(headings)])
    status = _status_column(headings, [row for _, row, _ in people], end, otherwise=end)
    # Under a heading that we do not know, a status or a grade shows itself by being shared.
    shared = (at for at in range(2, end) if not _all_differ([r[at] for _, r, _ in people if r[at]]))
    identity = range(2, status if status < end else next(shared, end))
    entries = tuple(
        Entry(at, lms_id, row[0 if status == 1 else 1], tuple(row[c] for c in identity), "")
        for at, row, lms_id in people
    )
    return Gradebook("moodle", entries, "", 0, None, ".")


def read_worksheet(rows: list[list[str]]) -> Gradebook:
    headings, people = _headings_and_people(rows)
    grade, maximum = _grade_columns(headings, [row for _, row, _ in people])
    comment = _comment_column(headings, [row for _, row, _ in people], maximum)
    status = _status_column(headings, [row for _, row, _ in people], grade, otherwise=grade - 1)
    handed_in = _date_columns(headings, maximum)[:2][:-1]
    identity = range(2, status)
    entries = tuple(
        Entry(
            at,
            lms_id,
            row[1] if identity or headings[1] == "full name" else row[0],
            tuple(row[column] for column in identity),
            row[grade],
            "" if comment is None else row[comment],
            "the grade is locked in Moodle" if _is_locked(row, maximum) else "",
            tuple(filter(None, row[2:grade])),
            bool(_DRAFT.search(_DASH.split(row[status])[0])),
            *_timing(row[status], "".join(row[column] for column in handed_in)),
        )
        for at, row, lms_id in people
    )
    most = people[0][1][maximum]
    point = point_in([most, *(entry.grade for entry in entries)])
    return Gradebook("moodle", entries, rows[0][grade], grade, number_in(most), point, comment)


def _headings_and_people(rows: list[list[str]]) -> tuple[list[str], list[_Person]]:
    body = squared(rows)
    ids = [_PARTICIPANT.fullmatch(row[0]) for _, row in body]
    people = [(at, row, found[1]) for (at, row), found in zip(body, ids, strict=True) if found]
    return [" ".join(cell.casefold().split()) for cell in rows[0]], people


def _all_differ(cells: list[str]) -> bool:
    return len(set(cells)) == len(cells)


def _grade_columns(headings: list[str], rows: list[list[str]]) -> tuple[int, int]:
    """The maximum is the last number that everyone shares, and the grade stands before it."""
    shared = [
        at
        for at in range(2, len(headings))
        if number_in(rows[0][at]) and all(row[at] == rows[0][at] for row in rows)
    ]
    if "grade" in headings and "maximum grade" in headings:
        if headings.index("maximum grade") in shared:
            return headings.index("grade"), headings.index("maximum grade")
        raise InputError(_NO_POINTS)
    dates = _date_columns(headings, 0)
    if not dates and not any(_TWO_DECIMALS.search(rows[0][at]) for at in shared):
        raise InputError(NEITHER)
    for at in reversed(shared):
        if (not dates or at < dates[-1]) and all(_may_be_grade(row[at - 1]) for row in rows):
            return at - 1, at
    raise InputError(_NO_POINTS)


def _status_column(headings: list[str], rows: list[list[str]], grade: int, otherwise: int) -> int:
    """Who the student is lies between the name and the status. A group or a marker may follow."""
    named = (at for at in range(grade) if _STATUS.fullmatch(headings[at]))
    in_parts = (at for at in range(2, grade) if any(re.search(r" - .*\d", r[at]) for r in rows))
    return next(chain(named, in_parts), otherwise)


def _timing(status: str, time: str) -> tuple[str, str, str]:
    """How late the work was, when it was handed in, and any extension."""
    parts, time = _DASH.split(status)[1:], time.strip("-")
    late = next((e for e in parts[:1] if re.search(r"\d", e) and not _YEAR.search(e)), "")
    if not time and re.search("[:：]", late):
        late = ""
    extension = next((each for each in parts if _YEAR.search(each)), "")
    return late if not late or late.endswith("late") else f"late: {late}", time, extension


def _is_locked(row: list[str], maximum: int) -> bool:
    """The state of the marking workflow may stand between the maximum and this answer."""
    return any(cell.casefold() in _NO for cell in row[maximum + 1 : maximum + 3])


def _may_be_grade(cell: str) -> bool:
    return cell in ("", "-") or number_in(cell) is not None


def _date_columns(headings: list[str], after: int) -> list[int]:
    return [at for at, name in enumerate(headings) if at > after and re.search("[(（]", name)]


def _comment_column(headings: list[str], rows: list[list[str]], maximum: int) -> int | None:
    """It follows the date of the grade. A column with `-` or a time in it is another date."""
    if "feedback comments" in headings:
        return headings.index("feedback comments")
    dates = _date_columns(headings, maximum)[:2]
    after = dates[-1] + 1 if dates else len(headings)
    if "grade" in headings or after == len(headings):
        return None
    return None if all(_DATE.fullmatch(row[after]) for row in rows) else after
