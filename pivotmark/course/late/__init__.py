"""Late work, extensions, and adjustments to a total."""
