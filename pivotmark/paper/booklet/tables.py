"""What booklets add to assignment.db."""

BOOKLET_TABLES = """
    CREATE TABLE booklets (
        position INTEGER PRIMARY KEY,
        code INTEGER NOT NULL UNIQUE,
        student TEXT NOT NULL, sitting INTEGER NOT NULL,
        layout BLOB NOT NULL
    );
    CREATE INDEX booklets_by_student ON booklets (student, sitting);
"""
