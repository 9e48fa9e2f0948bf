"""Tutors away from the lecturer: their packs, the files that they send back, and their links."""
