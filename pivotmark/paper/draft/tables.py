"""The store's table of transcripts, by a file's digest and its picture's number."""

TRANSCRIPTS_TABLE = """
    CREATE TABLE transcripts (
        digest TEXT, picture INTEGER, text TEXT NOT NULL, PRIMARY KEY (digest, picture)
    )
"""
