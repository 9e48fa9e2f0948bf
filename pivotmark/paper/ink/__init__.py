"""What is written in one box: its strokes, their likely readings, and the verdict."""
