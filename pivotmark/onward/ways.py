"""An answer sheet carried on to its end from what a student has written."""

from collections.abc import Callable, Iterator, Sequence

from grader.document.reading import read_document
from grader.linear.marking.script import TableauMarking
from grader.records import Marking
from pivotmark.onward import tableaux
from pivotmark.onward.sheets import Place, Sheet, Way
from pivotmark.question import Question
from solver.errors import InputError
from templates.sheet import SheetItem

Items = tuple[SheetItem, ...]

# By what the kind's marker reports of the student's route.
_FOLLOWERS: dict[type, Callable[..., Iterator[Way]]] = {
    TableauMarking: tableaux.ways,
}


def ways_on(
    question: Question, written: Sequence[SheetItem], pivot: Place | None = None
) -> Iterator[Items]:
    """The sheet filled to the end, once for each legal next move, the preferred one first.

    `written` is laid out as `question.filled_sheet()` is, and may stop anywhere. All of it is kept,
    slips too, and the rest is worked from the student's own last state. Where there is no such
    state, the rest is the model answer's, so there is always at least one way.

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
    marking = marking_of(question, sheet.text())
    if follower := _FOLLOWERS.get(type(marking)):
        for way in follower(question, marking, sheet, pivot):
            yield sheet.carried_on(way, model)
