"""The practice pages. They learn nothing of an assignment but which problems to avoid."""

import re
from dataclasses import dataclass

from starlette.responses import RedirectResponse, Response
from starlette.routing import Route

from pivotmark.onward.provoking import trap_for
from pivotmark.registry import KINDS, Kind
from pivotmark.web.exercises import (
    Exercise,
    IsIssued,
    choices_for,
    fresh_exercise,
    named_exercise,
    words_for,
)
from pivotmark.web.grid import grid_data
from pivotmark.web.hints import hints_after
from pivotmark.web.pages import Fields, endpoint, link, page, whole_number
from pivotmark.web.pivots import Move, play, stages_of
from pivotmark.web.unfinished import SoFar, without_a_tutor
from solver.errors import InputError
from solver.linear.tableau import Pivot
from templates.document import Box
from templates.feedback import report_blocks

STOP = "stop"


@dataclass(frozen=True)
class Practice:
    is_issued: IsIssued

    def routes(self) -> list[Route]:
        return [
            Route("/practice", endpoint(_menu)),
            Route("/practice/new", endpoint(self._new)),
            Route("/practice/work", endpoint(self._work)),
            Route("/practice/pivot", endpoint(self._pivot)),
            Route("/practice/solution", endpoint(self._solution)),
            Route("/practice/check", endpoint(self._check), methods=["POST"]),
            Route("/practice/hint", endpoint(self._hint), methods=["POST"]),
            Route("/practice/mark", endpoint(self._mark), methods=["POST"]),
        ]

    def _new(self, fields: Fields) -> Response:
        exercise = fresh_exercise(fields, self.is_issued)
        pivoting = fields.get("mode") == "pivot" and stages_of(exercise.question.solution)
        path = "/practice/pivot" if pivoting else "/practice/work"
        return RedirectResponse(link(path, **exercise.query, mistake=_mistake(fields)), 303)

    def _work(self, fields: Fields) -> Response:
        exercise = named_exercise(fields, self.is_issued)
        grid = grid_data(exercise.question, exercise.seed)
        return _exercise_page("work", exercise, fields, grid=grid)

    def _solution(self, fields: Fields) -> Response:
        return _exercise_page("solution", named_exercise(fields, self.is_issued), fields)

    def _pivot(self, fields: Fields) -> Response:
        exercise = named_exercise(fields, self.is_issued)
        solution = exercise.question.solution
        if not stages_of(solution):
            raise InputError("This problem has no pivots to choose. Work it in full instead.")
        made = fields.get("made", "").split()
        state = play(solution, [*map(_move, made)])
        tried, objection = None, ""
        if state.now and (clicked := fields.get("move")):
            tried, tableau = _move(clicked), state.now.tableau
            if tried and (tried.row >= len(tableau.rows) or tried.column >= len(tableau.columns)):
                raise InputError("There is no such entry in this tableau. Start again.")
            if not (objection := state.now.objection(tried)):
                further = link("/practice/pivot", **exercise.query, made=" ".join([*made, clicked]))
                return RedirectResponse(f"{further}#now", 303)
        return _exercise_page(
            "pivot",
            exercise,
            fields,
            play=state,
            tried=tried,
            objection=objection,
            hint=whole_number(fields, "hint"),
            answer=[block for block in exercise.question.worked() if isinstance(block, Box)],
        )

    def _check(self, fields: Fields) -> Response:
        question = named_exercise(fields, self.is_issued).question
        return page("so_far", so_far=SoFar.of(question, fields.get("working", "")))

    def _hint(self, fields: Fields) -> Response:
        """`asked` counts the earlier hints on this same working. A mistake is pointed out first."""
        question = named_exercise(fields, self.is_issued).question
        so_far = SoFar.of(question, fields.get("working", ""))
        hints = hints_after(question, fields.get("working", ""))
        count = whole_number(fields, "asked") + (not so_far.mistakes)
        return page("hint", so_far=so_far, hints=hints, count=count)

    def _mark(self, fields: Fields) -> Response:
        report = named_exercise(fields, self.is_issued).question.check(fields.get("working", ""))
        return page("marked", report=report, blocks=report_blocks(without_a_tutor(report)))


def _menu(fields: Fields) -> Response:
    topics: dict[str, list[Kind]] = {}
    for kind in KINDS.values():
        topics.setdefault(kind.topic, []).append(kind)
    return page("menu", topics=topics)


def _exercise_page(mode: str, exercise: Exercise, fields: Fields, **facts: object) -> Response:
    """Every tab's link carries the pivots that were `made`, so that none is lost on the way."""
    question = exercise.question
    return page(
        mode,
        mode=mode,
        exercise=exercise,
        choices=[(each, words_for(question.kind, each)) for each in choices_for(question.kind)],
        made=fields.get("made", "").split(),
        mistake=_mistake(fields),
        has_pivots=bool(stages_of(question.solution)),
        **facts,
    )


def _mistake(fields: Fields) -> str:
    """The finding that the problem was chosen to provoke, if any."""
    code = fields.get("mistake", "")
    return code if trap_for(fields.get("kind", ""), code) else ""


def _move(text: str) -> Move:
    """`2-0` is the third row and the first column."""
    if found := re.fullmatch(r"([0-9]{1,3})-([0-9]{1,3})", text):
        return Pivot(int(found[1]), int(found[2]))
    if text != STOP:
        raise InputError("That is not a pivot. Start again.")
    return None
