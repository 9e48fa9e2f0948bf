"""An answer sheet carried on to its end from what a student has written."""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice

from grader.document.reading import read_document
from grader.records import Marking
from pivotmark.onward import allocations, hungarian, revised, stages, tableaux, trees
from pivotmark.onward.sheets import Place, Sheet, Way
from pivotmark.question import Question
from solver.errors import InputError
from templates.sheet import SheetItem

Items = tuple[SheetItem, ...]

Follower = Callable[[Question, Marking, Sheet, Place | None], Iterator[Way]]

MOST_COMPARED = 24
# By the kind's name or else its topic. Any other kind is followed if it is worked in tableaux.
_FOLLOWERS: dict[str, Follower] = {
    "assignment": hungarian.ways,
    "transport": allocations.ways,
    "branch-and-bound": trees.ways,
    "dp": stages.ways,
    "revised": revised.ways,
}


def ways_on(
    question: Question, written: Sequence[SheetItem], pivot: Place | None = None
) -> Iterator[Items]:
    """The sheet filled to the end, once for each legal next move, the preferred one first.

    `written` is laid out as `question.filled_sheet()` is, and may stop anywhere. All of it is kept,
    slips too, and the rest is worked from the student's own last state. Where there is no such
    state, the rest is the model answer's, so there is always at least one way. A `stand_in`'s
    sheet has no place for the true tables, so take it off the question first.

    `pivot` is a cell of the last grid that is written in, as indexes into its `rows`. The next move
    is then made there, legal or not. A cell that no move can be made on is an `InputError`.
    """
    blank = question.answer_sheet()
    sheet, model = Sheet.of(blank, written), Sheet.of(blank, question.filled_sheet())
    seen = []
    if pivot is None and sheet.agrees_with(model):
        seen.append(sheet.completed_from(model))
        yield seen[0]
    for items in _followed(question, sheet, model, pivot):
        if items not in seen:
            seen.append(items)
            yield items
    if pivot is not None and not seen:
        raise InputError("There is no table here to make a move on.")
    if not seen:
        yield sheet.completed_from(model)


def marking_of(question: Question, working: str) -> Marking:
    """What the kind's marker makes of the working, with the route that it found, if any."""
    try:
        document = read_document(working)
        if document.lines:
            return question.kind.marker.mark(question.solution, question.instructions, document)
    except InputError:
        pass  # Working that is past the grader's limits has no route.
    return Marking(())


def _followed(
    question: Question, sheet: Sheet, model: Sheet, pivot: Place | None
) -> Iterator[Items]:
    ways = _ways(question, sheet, pivot)
    first = next(ways, None)
    unread = sheet.used and (first is None or not sheet.shows(first))
    if unread and (whole := _with_last_grid_finished(question, sheet, model)):
        sheet, ways = whole, _ways(question, whole, pivot)
    elif first:
        yield sheet.carried_on(first, model)
    yield from (sheet.carried_on(way, model) for way in ways)


def _ways(question: Question, sheet: Sheet, pivot: Place | None) -> Iterator[Way]:
    kind = question.kind
    follower = _FOLLOWERS.get(kind.name) or _FOLLOWERS.get(kind.topic, tableaux.ways)
    return follower(question, marking_of(question, sheet.text()), sheet, pivot)


def _with_last_grid_finished(question: Question, sheet: Sheet, model: Sheet) -> Sheet | None:
    """A table that is only begun is finished by the move that it is most like."""
    earlier, count = sheet.without_last_grid(), len(sheet.used)
    ways = islice(_ways(question, earlier, None), MOST_COMPARED)
    sheets = [Sheet.of(sheet.blank, earlier.carried_on(way, model)) for way in ways] or [model]
    tables = [each.grids[count - 1].rows for each in sheets if len(each.used) >= count]
    best = max(tables, key=sheet.share_agreeing, default=())
    return sheet.with_last_grid(best) if 2 * sheet.share_agreeing(best) >= 1 else None
