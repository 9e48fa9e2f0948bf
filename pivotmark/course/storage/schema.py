"""The layout of assignment.db, and how an older one is brought up to date."""

import filecmp
import os
import shutil
import sqlite3
from collections.abc import Callable
from itertools import count
from pathlib import Path

from pivotmark.course.handing_out.tables import EMAILS_TABLE
from pivotmark.course.late.stored import LATENESS_TABLE
from pivotmark.course.storage.format_2 import to_format_2
from pivotmark.paper.booklet.tables import BOOKLET_TABLES
from pivotmark.paper.draft.tables import TRANSCRIPTS_TABLE
from pivotmark.paper.scans.tables import SCAN_TABLES
from solver.errors import InputError

APPLICATION_ID = int.from_bytes(b"PvMk", "big")

# Entry n takes a store from format n to n + 1. Add entries; never edit one that is released.
MIGRATIONS: tuple[str | Callable[[sqlite3.Connection], None], ...] = (
    """
    CREATE TABLE facts (name TEXT PRIMARY KEY, value);
    CREATE TABLE students (
        position INTEGER PRIMARY KEY,
        id TEXT NOT NULL UNIQUE,
        name TEXT NOT NULL,
        email TEXT NOT NULL,
        tutor TEXT NOT NULL,
        folder TEXT NOT NULL UNIQUE,
        sitting INTEGER NOT NULL DEFAULT 1,
        to_print INTEGER NOT NULL DEFAULT 1,
        to_mark INTEGER NOT NULL DEFAULT 0
    );
    CREATE TABLE problems (
        student TEXT, sitting INTEGER, item TEXT, text TEXT NOT NULL, digest TEXT NOT NULL,
        PRIMARY KEY (student, sitting, item)
    );
    CREATE INDEX problems_by_digest ON problems (digest);
    CREATE TABLE contents (digest TEXT PRIMARY KEY, data BLOB NOT NULL);
    CREATE TABLE files (
        number INTEGER PRIMARY KEY,
        student TEXT, sitting INTEGER,
        source TEXT NOT NULL, name TEXT NOT NULL, digest TEXT NOT NULL,
        status TEXT NOT NULL, reason TEXT NOT NULL, text TEXT NOT NULL,
        lms TEXT NOT NULL, lms_id TEXT NOT NULL,
        batch INTEGER NOT NULL, stamp TEXT NOT NULL
    );
    CREATE INDEX files_by_student ON files (student, sitting);
    CREATE TABLE results (
        student TEXT, sitting INTEGER, item TEXT,
        report TEXT NOT NULL, marked INTEGER NOT NULL,
        working TEXT NOT NULL, evidence TEXT NOT NULL, note TEXT NOT NULL,
        PRIMARY KEY (student, sitting, item)
    );
    CREATE TABLE overrides (
        number INTEGER PRIMARY KEY,
        student TEXT NOT NULL, sitting INTEGER NOT NULL, item TEXT NOT NULL,
        mark TEXT, out_of TEXT NOT NULL,
        comment TEXT NOT NULL, reason TEXT NOT NULL, time TEXT NOT NULL, evidence TEXT NOT NULL
    );
    CREATE INDEX overrides_by_student ON overrides (student, sitting);
    CREATE TABLE weights (item TEXT PRIMARY KEY, out_of TEXT NOT NULL);
    CREATE TABLE outputs (name TEXT PRIMARY KEY, stamp TEXT NOT NULL);
    """,
    to_format_2,
    ";".join((LATENESS_TABLE, EMAILS_TABLE, SCAN_TABLES, BOOKLET_TABLES, TRANSCRIPTS_TABLE)),
)


def bring_up_to_date(connection: sqlite3.Connection, path: Path, *, new: bool = False) -> None:
    """In one transaction, so an interrupted upgrade leaves the store as it was."""
    if _pragma(connection, "application_id") != APPLICATION_ID and not new:
        raise InputError("this file was not made by pivotmark. Restore it from a copy.")
    if _format(connection) == len(MIGRATIONS):
        return
    # Closing a file drops this process's locks on it, so the copy is made before locking.
    draft = path.with_name(f".{path.name}.{os.getpid()}.{id(connection)}.part")
    try:
        copied = _pragma(connection, "data_version")
        if not new:
            shutil.copyfile(path, draft)
        connection.execute("BEGIN IMMEDIATE")
        with connection:
            version = _format(connection)
            if version == len(MIGRATIONS):
                return
            if _pragma(connection, "data_version") != copied:
                raise sqlite3.OperationalError("database is busy")
            if not new:
                draft.replace(_place_for_copy(path, version, draft))
            _migrate(connection, version)
    finally:
        draft.unlink(missing_ok=True)


def _migrate(connection: sqlite3.Connection, version: int) -> None:
    for step in MIGRATIONS[version:]:
        if isinstance(step, str):
            for statement in step.split(";"):
                connection.execute(statement)
        else:
            step(connection)
    connection.execute(f"PRAGMA application_id = {APPLICATION_ID}")
    connection.execute(f"PRAGMA user_version = {len(MIGRATIONS)}")


def _format(connection: sqlite3.Connection) -> int:
    version = _pragma(connection, "user_version")
    if version > len(MIGRATIONS):
        raise InputError(
            f"this was made by a newer pivotmark (format {version}; this one reads up to "
            f"{len(MIGRATIONS)}). Upgrade pivotmark to open it."
        )
    return version


def _pragma(connection: sqlite3.Connection, name: str) -> int:
    return int(connection.execute(f"PRAGMA {name}").fetchone()[0])


def _place_for_copy(path: Path, version: int, draft: Path) -> Path:
    """`assignment-format-1.db`, with a number added if a different one is there already."""
    stem = f"{path.stem}-format-{version}"
    places = (path.with_stem(stem if n == 1 else f"{stem}-{n}") for n in count(1))
    return next(place for place in places if not place.exists() or filecmp.cmp(place, draft, False))
