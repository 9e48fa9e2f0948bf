"""Giving each student their own files: in a zip for Moodle, or by email."""
