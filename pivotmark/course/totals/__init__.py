"""A term's marks, across its assignments."""
