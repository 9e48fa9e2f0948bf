"""The worked solution of a method of steps, from where a student's right working has got to."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import dropwhile, pairwise

from grader.dynamic.dp import StagesMarking
from grader.integer.branch_and_bound import TreeMarking
from grader.integer.cuts.linking import CutStage
from grader.linear.marking.script import TableauMarking
from grader.linear.marking.stage import Stage
from grader.linear.revised import RevisedMarking
from grader.records import Marking
from grader.transport.assignment import HungarianMarking
from grader.transport.marking import AllocationMarking, LastPlan
from pivotmark.onward import allocations, hungarian, revised, stages, tableaux, trees
from pivotmark.onward.pivoting import Pivoting
from pivotmark.question import Question
from solver.integer.cutting import Round
from solver.integer.gomory import CutSolution
from solver.linear.dual_pivoting import DualRoute
from solver.linear.tableau import Pivot
from solver.records import Solution
from solver.transport.steps import Iteration, TransportSolution
from templates.document import Block, Box, Bullets, Heading, Paragraph
from templates.duality.dual_pivots import dual_pivot
from templates.figure import Figure
from templates.inline import Strong, pieces
from templates.integer.cut_working import cut_derivation
from templates.linear.bases.iterating import iteration
from templates.linear.elimination import elimination
from templates.linear.leaving import why_it_leaves, worked_ratios
from templates.linear.pivots import primal_pivot
from templates.linear.pricing import pricing_out
from templates.linear.prose import say
from templates.linear.tableaux import shown_tableau

CONCLUSION = Heading("Conclusion", earns=("conclusion",))
_ENDINGS = {
    "optimal": "No further step is needed. Read the basic variables from the right side; every "
    "other variable is zero.",
    "unbounded": "A variable that improves the objective can grow without limit.",
    "infeasible": "No pivot can bring the point any nearer to being feasible.",
}


def worked_from(question: Question, marking: Marking) -> tuple[Block, ...]:
    """Nothing, if the marker found no state to go on from."""
    if isinstance(marking, TableauMarking) and marking.stages:
        return tuple(_by_tableaux(question, marking))
    if isinstance(marking, AllocationMarking) and marking.last:
        return tuple(_by_allocations(question, marking.last))
    if isinstance(marking, HungarianMarking):
        return _sections_after(1, _worked(question, hungarian.solutions(question, marking)))
    if isinstance(marking, StagesMarking) and marking.trail:
        worked = _worked(question, stages.solutions(question, marking.trail))
        return _sections_after(1 + stages.stages_finished(marking.trail), worked)
    if isinstance(marking, TreeMarking):
        return _by_nodes(question, marking)
    if isinstance(marking, RevisedMarking):
        return tuple(_by_inverses(question, marking))
    return ()


def _worked(question: Question, solutions: Iterator[Solution]) -> tuple[Block, ...]:
    first = next(solutions, None)
    return question.kind.explanation.worked(first, question.instructions) if first else ()


def _sections_after(count: int, blocks: Sequence[Block]) -> tuple[Block, ...]:
    starts = [at for at, each in enumerate(blocks) if isinstance(each, Heading)]
    return tuple(blocks[starts[count] :]) if count < len(starts) else ()


def _by_tableaux(question: Question, marking: TableauMarking) -> Iterator[Block]:
    method, last = tableaux.method_of(question, marking), marking.stages[-1]
    route = [last, *next(method.routes(last))]
    further, ending = tableaux.ending_of(question, method, route[-1])
    for before, after in pairwise(route):
        view = tableaux.view_for(question, after)
        if len(after.own.rows) > len(before.own.rows):
            yield Heading("The next cut")
            yield from _cut(question, method, before, after)
        elif after.phase != before.phase or before.unpriced:
            yield Heading("The objective row")
            yield say("Phase I is over. Drop the artificials, and go back to the real objective.")
            yield from pricing_out(after.own, view)
        else:
            yield Heading("The next pivot")
            yield from _pivot(question, before, after)
        yield from (Heading(f"The next {view.table}"), shown_tableau(after.own, view))
    if status := method.ending(route[-1]):
        yield from (CONCLUSION, say(_ENDINGS[status]))
        for stage in further[-1:]:
            yield say("A variable with a reduced cost of zero may enter, which gives:")
            yield shown_tableau(stage.own, tableaux.view_for(question, stage))
        yield from map(Box, ending.splitlines())


def _pivot(question: Question, before: Stage, after: Stage) -> Iterator[Block]:
    own, view = before.own, tableaux.view_for(question, before)
    row = next(i for i, j in enumerate(after.own.basis) if j != own.basis[i])
    pivot, rule = Pivot(row, after.own.basis[row]), getattr(question.instructions, "key_rule", "")
    if own.rhs(row) < 0:
        yield from dual_pivot(own, pivot, view)
    elif question.kind.name == "wolfe":
        entering = f"${own.columns[pivot.column]}$ may enter, since its partner is then not basic."
        yield shown_tableau(own, view, pivot, beside=worked_ratios(own, pivot.column))
        yield from why_it_leaves(entering, own, pivot, view, "largest", ())
        yield from elimination(own, pivot, view)
    elif own.reduced_cost(pivot.column) < 0 < own.entry(*pivot):
        yield from primal_pivot(own, pivot, view, rule or "largest", before.start)
    elif own.basis[row] in own.artificial:
        yield from primal_pivot(own, pivot, view, "drive-out")
    else:
        yield shown_tableau(own, view, pivot)
        yield from elimination(own, pivot, view)


def _cut(question: Question, method: Pivoting, before: Stage, after: Stage) -> Iterator[Block]:
    solution = question.solution
    assert isinstance(solution, CutSolution)
    tableau, (cut, *_) = method.cuts(CutStage.of(before))
    made = Round(tableau, (), cut, after.own.columns[-1], DualRoute((after.own,), ()))
    solution = replace(solution, rule="first" if method.source_row == "first" else "largest")
    yield from cut_derivation(solution, made, tableaux.view_for(question, before))


def _by_allocations(question: Question, last: LastPlan) -> Iterator[Block]:
    key, own = question.solution, next(allocations.solutions(question, last), None)
    assert isinstance(key, TransportSolution)
    if own is None:
        return
    if last.rounds and last.rounds.unfinished:
        worked = _worked(question, iter([own]))
        rounds, *rest = dropwhile(lambda block: not isinstance(block, Bullets), worked)
        assert isinstance(rounds, Bullets)
        for text in rounds.items[len(last.rounds.rounds) :]:
            yield from (Heading("The next cell"), Paragraph(text))
        yield from rest
    elif last.test is None:
        yield from _sections_after(2, _worked(question, iter([own])))
    else:
        # The key's first allocation only holds the place of the student's, and is not shown.
        start = key.steps[: key.steps.index(key.steps_of(Iteration)[0])]
        whole = replace(own, steps=(*start, *own.steps))
        worked = _sections_after(1, _worked(question, iter([whole])))
        tested = next(at for at, each in enumerate(worked) if isinstance(each, Figure))
        later = dropwhile(lambda block: not isinstance(block, Paragraph), worked[tested:])
        yield from later if last.test.has_evaluations else worked


def _by_nodes(question: Question, marking: TreeMarking) -> tuple[Block, ...]:
    """From the first node that the student has not solved, or the branching that leads to it."""
    worked = _worked(question, trees.solutions(question, marking))
    solved = {Strong(f"Node {at}") for at, node in enumerate(marking.nodes) if node.is_solved}
    told = [isinstance(e, Paragraph) and pieces(e.text)[0] in solved for e in worked]
    last = max((at for at, is_solved in enumerate(told) if is_solved), default=-1)
    return worked[last + 1 :]


def _by_inverses(question: Question, marking: RevisedMarking) -> Iterator[Block]:
    for steps, status, made in revised.routes(question, marking):
        form, earlier = revised.form_of(question), revised.steps_before(question, marking)
        every = [*earlier, *steps]
        told = partial(iteration, form, every, factored=marking.setting.factored)
        blocks = list(told(len(earlier)))
        # Each stage of an iteration is told by a paragraph and its sums.
        starts = [at for at, each in enumerate(blocks) if isinstance(each, Paragraph)]
        written = revised.stages_written(steps[0], made, marking.setting)
        yield from blocks[starts[written] :] if written < len(starts) else ()
        for at in range(len(earlier) + 1, len(every)):
            yield from told(at)
        yield from (CONCLUSION, Box(revised.answer_at(form, steps[-1], status)))
        return
