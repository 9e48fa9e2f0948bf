"""The store's tables for scans.

All but the last hold what was seen in a file, by its digest, and no event changes them.
`placed_pages` is worked out with `files`. A page's `file` is the digest of the file that holds it:
a picture of its own if the scan was `split`, and otherwise the scan.
"""

SCAN_TABLES = """
    CREATE TABLE scans (
        digest TEXT PRIMARY KEY, pages INTEGER NOT NULL, split INTEGER NOT NULL,
        trouble TEXT NOT NULL
    );
    CREATE TABLE scan_pages (
        scan TEXT, position INTEGER, file TEXT NOT NULL, found TEXT NOT NULL, reason TEXT NOT NULL,
        students TEXT NOT NULL, sitting INTEGER, page INTEGER,
        PRIMARY KEY (scan, position)
    );
    CREATE INDEX scan_pages_by_file ON scan_pages (file);
    CREATE TABLE page_readings (
        number INTEGER PRIMARY KEY, file TEXT, student TEXT, sitting INTEGER, page INTEGER,
        printing INTEGER NOT NULL, pages INTEGER NOT NULL, model TEXT NOT NULL,
        picture TEXT NOT NULL, flat INTEGER NOT NULL, blank INTEGER NOT NULL,
        legible REAL NOT NULL,
        UNIQUE (file, student, sitting, page)
    );
    CREATE TABLE inks (reading INTEGER, box TEXT, ink BLOB NOT NULL, PRIMARY KEY (reading, box));
    CREATE TABLE placed_pages (
        file INTEGER PRIMARY KEY, student TEXT NOT NULL, sitting INTEGER NOT NULL,
        page INTEGER NOT NULL, reading INTEGER NOT NULL, counts INTEGER NOT NULL
    );
    CREATE INDEX placed_pages_by_student ON placed_pages (student, sitting)
"""
