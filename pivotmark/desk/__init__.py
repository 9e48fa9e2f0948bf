"""The desk: one page on which a tutor marks, over one description and one list of decisions."""
