"""The events of moderation, and their words for the history. None of them changes a mark."""

from fractions import Fraction

from grader.scheme import as_number
from pivotmark.course.storage.history import Event

# A script that is `SAMPLED` is part of a `SAMPLE`. `KEPT` settles a difference with no new mark.
SAMPLE, SAMPLED, SECOND_MARK, KEPT = "sample", "sampled", "second mark", "first mark kept"


def sample_in_words(event: Event) -> str:
    count = event.detail["scripts"]
    return f"drew {count:,} script{'' if count == 1 else 's'} for moderation"


def second_mark_in_words(student: str, event: Event) -> str:
    mark, out_of = (as_number(Fraction(event.detail[name])) for name in ("mark", "out_of"))
    return f"gave Q{event.subject} of {student} a second mark: {mark} of {out_of}"
