"""The scripts that wait for a second mark, and the differences that wait to be settled."""

from collections import Counter

from starlette.responses import Response

from pivotmark.course.moderating.second_marks import answers_in_sample
from pivotmark.course.reviewing.searches import PAGE
from pivotmark.web.visit import Visit


def moderation_page(visit: Visit) -> Response:
    """The differences show first marks, so only those of scripts marked twice are listed."""
    sample = list(answers_in_sample(visit.store, visit.search.tutor or None))
    waiting = Counter(marks.student for marks, _, second in sample if not second)
    differing = [
        (marks.student, mark.item, second)
        for marks, mark, second in sample
        if second and second.is_open and marks.student not in waiting
    ]
    return visit.page(
        "moderation",
        scripts=len({marks.student for marks, _, _ in sample}),
        waiting=list(waiting.items()),
        differing=differing,
        most=PAGE,
    )
