"""Moodle's grading worksheet as a class list."""

from collections.abc import Collection

from pivotmark.files.rows import Rows
from pivotmark.lms.moodle_worksheet import read_participants, worksheet_in
from pivotmark.roster.contents import is_email
from pivotmark.roster.headings import ranks
from solver.errors import InputError


def as_class_list(rows: Rows, issued_ids: Collection[str]) -> Rows:
    """Any other list is given back as it is. Every cell keeps its row and column.

    A participant's number holds in one assignment only, so it is no student's id. The id is their
    id number if all have one, else their email, else their name.
    """
    if not (table := worksheet_in(rows)):
        return rows
    entries = read_participants(table).entries
    if any(table[entry.row][0].casefold() in issued_ids for entry in entries):
        return rows
    if entries[0].name == table[entries[0].row][0]:
        raise InputError(
            "this worksheet is anonymous, so it cannot be the class list. Give another with "
            "--roster, or the worksheet of an assignment that shows who the students are."
        )
    columns = dict(enumerate(zip(*(each.identity for each in entries), strict=True), 2))
    has_emails = any(all(map(is_email, cells)) for cells in columns.values())
    gaps = [at for at, cells in columns.items() if has_emails and not all(cells)]
    usable = [at for at in columns if at not in gaps and any(columns[at])]
    by_name = not has_emails and not any("id" in ranks(table[0][at]) for at in usable)
    cleaned = [["" if at in gaps else cell for at, cell in enumerate(row)] for row in table]
    for row in cleaned[1:]:
        row[0] = row[1] if by_name else ""
    cleaned[0][0] = "student id" if by_name else ""
    if "name" not in ranks(table[0][1]):
        cleaned[0][1] = "name"
    return [*([] for _ in range(len(rows) - len(table))), *cleaned]
