"""What booklets add to assignment.db. `box_readings` is worked out with `results`."""

BOOKLET_TABLES = """
    CREATE TABLE booklets (
        position INTEGER PRIMARY KEY,
        code INTEGER NOT NULL UNIQUE,
        student TEXT NOT NULL, sitting INTEGER NOT NULL,
        layout BLOB NOT NULL
    );
    CREATE INDEX booklets_by_student ON booklets (student, sitting);
    CREATE TABLE box_readings (
        student TEXT, sitting INTEGER, item TEXT, readings BLOB NOT NULL,
        PRIMARY KEY (student, sitting, item)
    );
"""
