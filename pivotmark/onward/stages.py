"""The later stages of a dynamic programme, and its policy, from a student's own tables."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import islice
from typing import Any

from grader.dynamic.dp import StagesMarking
from grader.dynamic.tables.trail import Trail
from grader.records import Marking
from pivotmark.onward.sheets import Place, Sheet, Way, way_of
from pivotmark.question import Question
from solver.dynamic.problems import Route
from solver.dynamic.process import Decision, Node, StageTable, tables
from solver.dynamic.records import DpSolution, Instructions
from solver.dynamic.sharing import Sharing
from templates.dynamic import stage_tables
from templates.sheet import Grid

MOST_POLICIES = 12


def ways(question: Question, marking: Marking, sheet: Sheet, pivot: Place | None) -> Iterator[Way]:
    trail = marking.trail if isinstance(marking, StagesMarking) else None
    has_grids = any(isinstance(each, Grid) for each in sheet.blank)
    if pivot is not None:
        return
    if has_grids and not sheet.used:
        for recursion in ("backward", "forward"):
            asked = replace(question, instructions=Instructions(recursion))
            yield way_of(asked, asked.solution, 0)
    elif trail is not None:
        for solution in solutions(question, trail):
            done = 1 if isinstance(solution.model, Route) else stages_shown(trail)
            way = way_of(question, solution, done)
            if not has_grids:
                later = (stage_tables.typed(e, True) for e in solution.steps_of(StageTable)[done:])
                way = Way(ending=way.ending, more={"Stages:": "\n\n".join(later)})
            yield way


def stages_shown(trail: Trail) -> int:
    return 1 + max((place for place, _ in trail.way.entries), default=-1)


def stages_finished(trail: Trail) -> int:
    """The last that is shown counts once it has every state that can arise."""
    last, way = stages_shown(trail) - 1, trail.way
    return last + all(node in way.entries for node in way.process.reachable() if node[0] == last)


def solutions(question: Question, trail: Trail) -> Iterator[DpSolution[Any]]:
    """Every stage with the student's own values, in their order of working, for each policy."""
    key, process = question.solution, trail.way.process
    values: dict[Any, Any] = trail.ledger.own
    assert isinstance(key, DpSolution)
    if not trail.way.entries or trail.way.spent is not None:
        return
    stages = [_with_own_best(each, at, trail) for at, each in enumerate(tables(process, values))]
    if values[process.origin] is None:
        yield replace(key, status="infeasible", steps=tuple(stages))
        return
    model = key.model
    total = values[process.origin] + (model.constant if isinstance(model, Sharing) else 0)
    for choices in islice(trail.policies(), MOST_POLICIES):
        made = list(_decisions(trail, choices))
        found: dict[str, object] = {}
        if isinstance(model, Route):
            path = choices if process.start == model.start else [*choices[-2::-1], model.end]
            found = {f"x{k}": node for k, node in enumerate(path, 1)}
        else:
            found = {e.variable: Fraction(e.choice) for e in sorted(made, key=lambda e: e.number)}
        yield replace(key, status="optimal", steps=(*stages, *made), objective=total, values=found)


def _with_own_best(stage: StageTable, place: int, trail: Trail) -> StageTable:
    rows = (
        replace(row, best=tuple(e for e in row.totals if e in trail.best[place, row.state]))
        for row in stage.rows
    )
    return replace(stage, rows=tuple(rows))


def _decisions(trail: Trail, choices: list[str]) -> Iterator[Decision]:
    process = trail.way.process
    node: Node | None = process.origin
    for choice in choices:
        assert node is not None
        stage, tied = process.stages[node[0]], sorted(trail.best[node] - {choice})
        yield Decision(stage.number, stage.variable, node[1], choice, tuple(tied))
        node = next(each.to for each in process.moves(node) if each.decision == choice)
