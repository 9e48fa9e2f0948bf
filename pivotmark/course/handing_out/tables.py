"""Who has been emailed what. A row is saved before its message goes, so that nobody gets two."""

# `state` is `sending` until the server has taken the message. `stamp` identifies what was sent.
EMAILS_TABLE = """
    CREATE TABLE emails (
        student TEXT, sitting INTEGER, what TEXT,
        address TEXT NOT NULL, state TEXT NOT NULL, time TEXT NOT NULL, stamp TEXT NOT NULL,
        PRIMARY KEY (student, sitting, what)
    )
"""
