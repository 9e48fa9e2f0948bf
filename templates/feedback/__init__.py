"""What a student gets back: the mark, what to learn, and each mistake where it was made."""

from templates.feedback.records import MarkedAnswer, OwnPage
from templates.feedback.whole import feedback, report_document
from templates.feedback.working import report_blocks

__all__ = ["MarkedAnswer", "OwnPage", "feedback", "report_blocks", "report_document"]
