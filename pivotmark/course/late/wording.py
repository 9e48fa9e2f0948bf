"""Extensions and adjustments, in words for the history."""

from datetime import datetime
from fractions import Fraction

from grader.scheme import as_number
from pivotmark.course.storage.history import Event


def in_full(time: datetime) -> str:
    return f"{time.day} {time:%B %Y, %H:%M %Z}".strip()


def extension_in_words(student: str, event: Event) -> str:
    until = datetime.fromisoformat(event.detail["until"])
    return f"gave {student} an extension until {in_full(until)}"


def adjustment_in_words(student: str, event: Event) -> str:
    by, is_share = Fraction(event.detail["by"]), event.detail["is_share"]
    amount = f"{as_number(by * 100):+}%" if is_share else f"{as_number(by):+}"
    return f"adjusted the total of {student} by {amount} ({event.detail['reason']})"
