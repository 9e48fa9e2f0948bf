"""What a student would write next, from their own working: for booklets, the desk and hints.

The grader says where the student stands, and the solver which moves are legal there.
"""

from pivotmark.onward.key import Checkpoint, checkpoints
from pivotmark.onward.ways import ways_on

__all__ = ["Checkpoint", "checkpoints", "ways_on"]
