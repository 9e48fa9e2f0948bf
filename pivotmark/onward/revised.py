"""The revised simplex method, carried on from a student's own inverse, prices and column."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

from grader.linear.bases import iterations as marked
from grader.linear.bases.basis import flat, rows_of
from grader.linear.bases.iterations import Setting, checked, column_at, opening_after
from grader.linear.bases.naming import COLUMN, ETA, INVERSE, PRICES, RATIOS, REDUCED, VALUES
from grader.linear.bases.passages import Passage
from grader.linear.revised import RevisedMarking
from grader.records import Marking
from pivotmark.onward.pivoting import MOST_TABLEAUX
from pivotmark.onward.sheets import Place, Sheet, Way
from pivotmark.question import Question
from solver.linear.augmented import Augmented
from solver.linear.bases.formulas import ratios_of
from solver.linear.problem import point_text
from solver.linear.revised import Iteration
from solver.linear.row import Row
from solver.linear.steps import LinearSolution
from solver.linear.tableau import Tableau
from solver.records import Status
from templates.linear.bases.iterating import PHASES
from templates.linear.revised import typed_iteration

# An entering column and a leaving row, and the iteration with that pivot worked out.
Move = tuple[int | None, int | None, marked.Iteration]

# How each line of the model answer starts, and what it gives.
_LINES = {"B^-1 =": INVERSE, "xB": VALUES, "y =": PRICES, "B^-1 a": COLUMN, "ratios": RATIOS}


def ways(question: Question, marking: Marking, sheet: Sheet, pivot: Place | None) -> Iterator[Way]:
    if not isinstance(marking, RevisedMarking) or pivot is not None:
        return
    setting, done = marking.setting, len(marking.last.history())
    for steps, status, made in routes(question, marking):
        first, *later = (
            list(typed_iteration(step, number, setting.factored))
            for number, step in enumerate(steps, done)
        )
        lines = _not_yet_written(first, made, setting)
        for before, step, typed in zip(steps, steps[1:], later, strict=False):
            lines += ["", *([PHASES[step.phase]] if step.phase != before.phase else []), *typed]
        ending = answer_at(form_of(question), steps[-1], status)
        yield Way(ending=ending, more={"Working:": "\n".join(lines)})


def routes(
    question: Question, marking: RevisedMarking
) -> Iterator[tuple[list[Iteration], Status | None, marked.Iteration]]:
    """For each next move: the iterations from the student's last, the ending, and that move."""
    setting, form = marking.setting, form_of(question)
    if form.artificial and 0 in setting.costs:
        return  # The Big-M method has no place on the sheet.
    for first in _moves(setting, marking.last):
        (column, row, state), steps = first, []
        while True:
            steps.append(_as_step(form, state, column, row))
            if column is None or row is None or len(steps) == MOST_TABLEAUX:
                break
            column, row, state = next(_moves(setting, _after(setting, state, column, row)))
        yield steps, state.ending(state.work.ledger.own, setting.columns), first[2]


def stages_written(step: Iteration, made: marked.Iteration, setting: Setting) -> int:
    """How many the student has of an iteration's four: its values, prices, column and ratios."""
    left = _not_yet_written(list(typed_iteration(step, 1, setting.factored)), made, setting)
    stages = [("xB",), ("y =", "reduced"), ("B^-1 a",), ("ratios", "E")]
    to_do = (at for at, starts in enumerate(stages) if any(e.startswith(starts) for e in left))
    return next(to_do, len(stages))


def steps_before(question: Question, marking: RevisedMarking) -> list[Iteration]:
    """The student's iterations before their last, each with the pivot that they made."""
    steps = []
    for state, after in pairwise(marking.last.history()):
        row = next(i for i, j in enumerate(state.basis) if j not in after.basis)
        column = next(j for j in after.basis if j not in state.basis)
        steps.append(_as_step(form_of(question), state, column, row))
    return steps


def _moves(setting: Setting, state: marked.Iteration) -> Iterator[Move]:
    """A move that the student has named is theirs, legal or not. There is always one."""
    columns, known = setting.columns, state.work.ledger.own
    entering = state.passage.said_to("enters", state.idle(columns), columns)
    leaving = state.passage.said_to("leaves", state.basis, columns)
    improving = state.improving(known, columns) if entering is None else [entering]
    found = False
    for j, rows in _driving_out(setting, state) or [(j, None) for j in improving]:
        entered = marked.pivoted(setting, state, j, None) or state
        ratios = ratios_of(known[VALUES], flat([column_at(entered.work.ledger.own, j)]))
        if not ratios and not rows and not state.needy(known, columns):
            found = True
            yield j, None, entered
        order = rows or sorted(ratios, key=lambda i: (ratios[i] < 0, ratios[i]))
        for row in order if leaving is None else [state.basis.index(leaving)]:
            after = marked.pivoted(setting, state, j, row)
            if after and (leaving is not None or _choices(after) <= _choices(entered)):
                found = True
                yield j, row, after
    if not found:
        yield None, None, state


def _driving_out(
    setting: Setting, state: marked.Iteration
) -> Sequence[tuple[int, list[int] | None]]:
    columns, known = setting.columns, state.work.ledger.own
    rows = [i for i, j in enumerate(state.basis) if j in columns.artificial]
    if state.phase != 1 or state.needy(known, columns):
        return []
    return [(j, [i]) for i in rows for j in state.idle(columns) if column_at(known, j)[i]][:1]


def _choices(state: marked.Iteration) -> int:
    return sum(each.kind == "choice" for each in state.work.findings)


def _after(setting: Setting, state: marked.Iteration, column: int, row: int) -> marked.Iteration:
    """Phase I ends once no artificial is positive, and none can be driven out."""
    basis = (*state.basis[:row], column, *state.basis[row + 1 :])
    opening, order = opening_after(state.work), tuple(range(len(basis)))
    new = marked.Iteration(basis, state.phase, opening, Passage(), opening, state, order)
    done = checked(setting, new)
    needy = done.needy(done.work.ledger.own, setting.columns)
    if done.phase == 1 and not needy and not _driving_out(setting, done):
        return checked(setting, replace(new, phase=2))
    return done


def _as_step(
    form: Augmented, state: marked.Iteration, column: int | None, row: int | None
) -> Iteration:
    """As the solver records an iteration, which is by the tableau that it stands for."""
    known, count = state.work.ledger.own, len(form.columns)
    columns: list[Sequence[Any]] = [column_at(known, j) for j in range(count)]
    reduced = [known.get((REDUCED, j), (0,))[0] for j in range(count)]
    inverse = list(zip(*rows_of(known[INVERSE], len(state.basis)), strict=True))
    for at, j in enumerate(form.basis):
        reduced[j] = known[PRICES][at] - known["c"][j]
        columns[j] = columns[j] if j == column else inverse[at]
    value = sum(known["c"][j] * x for j, x in zip(state.basis, known[VALUES], strict=True))
    tableau = Tableau(
        tuple(each.name for each in form.columns),
        state.basis,
        tuple(map(Row.of, zip(*columns, known[VALUES], strict=True))),
        (Row.of([*reduced, value]),),
        form.artificial,
    )
    is_idle = state.phase == 1 and not any(tableau.point()[j] > 0 for j in form.artificial)
    reason = "drive-out" if is_idle and row is not None else "largest"
    return Iteration(tableau, known["c"], form.basis, state.phase, column, row, reason)


def _not_yet_written(lines: list[str], state: marked.Iteration, setting: Setting) -> list[str]:
    """Those of the iteration's lines that come after the last that the student has."""
    columns, passage = setting.columns, state.passage
    found = {key[0] if isinstance(key, tuple) else key for key in state.work.found}

    def is_written(line: str) -> bool:
        if line.endswith(("enters", "leaves")):
            among = state.basis if line.endswith("leaves") else state.idle(columns)
            return passage.said_to(line.split()[-1], among, columns) is not None
        if line.startswith(("E", "reduced")):
            return not found.isdisjoint((ETA, "eta") if line.startswith("E") else (REDUCED,))
        return all(name in found for start, name in _LINES.items() if line.startswith(start))

    written = [at for at, line in enumerate(lines) if is_written(line)]
    return lines[max(written) + 1 :]


def answer_at(form: Augmented, last: Iteration, status: Status | None) -> str:
    if status != "optimal":
        return f"Answer: {status}" if status else ""
    problem, point = form.problem, form.original(last.tableau.point())
    value = f"{problem.objective_name} = {problem.value_at(point)}"
    return f"Answer: optimal, {point_text(problem, point)}, {value}"


def form_of(question: Question) -> Augmented:
    assert isinstance(question.solution, LinearSolution)
    return question.solution.form
