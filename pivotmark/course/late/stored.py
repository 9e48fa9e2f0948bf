"""Lateness as it was last worked out, and the events that bear on a total."""

import sqlite3
from fractions import Fraction

from pivotmark.course.late.records import Adjustment, Lateness
from pivotmark.course.records import Enrolled
from pivotmark.course.storage.history import History

EXTENSION, ADJUSTMENT = "extension", "adjustment"

# `words` are the LMS's, or ours for what it gave. `doubt` is a note for the lecturer.
LATENESS_TABLE = """
    CREATE TABLE lateness (
        student TEXT PRIMARY KEY, sitting INTEGER NOT NULL,
        days INTEGER, share TEXT NOT NULL, words TEXT NOT NULL, doubt TEXT NOT NULL
    );
    CREATE TABLE adjustments (event INTEGER PRIMARY KEY, student TEXT, sitting INTEGER);
    CREATE INDEX adjustments_by_student ON adjustments (student, sitting)
"""


def lateness_of(connection: sqlite3.Connection, student: Enrolled) -> Lateness:
    query = "SELECT days, share FROM lateness WHERE student = ? AND sitting = ?"
    row = connection.execute(query, (student.id, student.sitting)).fetchone()
    return Lateness(row[0], Fraction(row[1])) if row else Lateness()


def adjustments_of(history: History, student: Enrolled) -> tuple[Adjustment, ...]:
    """Those that stand, for the student's present paper."""
    where = "number IN (SELECT event FROM adjustments WHERE student = ? AND sitting = ?)"
    details = (each.detail for each in history.events(where, student.id, student.sitting))
    return tuple(Adjustment(Fraction(e["by"]), e["is_share"], e["reason"]) for e in details)
