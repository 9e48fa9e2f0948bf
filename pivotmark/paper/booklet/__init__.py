"""Booklets as they were printed, and marking what was written in their boxes."""
