"""Follow-through from one part of a question to the next.

A later part is marked on the true problem, and on the problem that the student's earlier parts
leave them with. The better mark stands, but an easier problem earns only its share of the work.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from grader.catalogue import DIFFERENT_PROBLEM, NO_PROGRESS, Remark
from grader.document.reading import read_document
from grader.duality.duals.model import judged, last_dual
from grader.linear.believed import believed_programme
from grader.linear.models.finding import find_models
from grader.linear.models.sides import Sides, sizes_in
from grader.linear.stories.own_model import own_model
from grader.records import Finding, Report
from pivotmark.course.assignment import Item
from pivotmark.course.issuing.papers import Paper
from pivotmark.course.records import Result
from pivotmark.course.setting.chains import programme_of
from pivotmark.question import Question
from solver.duality.changes import ChangedProgram, NewRhs, sides_of
from solver.duality.dual import DualSolution
from solver.duality.forms import with_a_row
from solver.duality.parametric_problem import ParametricProgram
from solver.errors import InputError
from solver.linear.problem import LinearProgram
from solver.linear.steps import LinearSolution, TableauStep
from solver.records import Problem

MOST_SLIPS = 3
LEAST_DUAL = Fraction(1, 4)

FOLLOWED = Remark(
    "followed-through",
    "carried",
    None,
    "This part is marked on your own {what} from part ({letter}), so that the mistake there is not "
    "charged again.",
)
LESS_WORK = Remark(
    "less-work",
    "missing",
    None,
    "Your {what} from part ({letter}) leaves less to do than the right one. This part can earn "
    "only the share of its marks that matches the work left: {percent}%.",
)
MAY_FOLLOW = Remark(
    "may-follow",
    "note",
    None,
    "A mistake here may only follow from your working in part ({letter}). A tutor will look at it.",
    review=True,
)

Check = Callable[[str], Report]
Earlier = Sequence[tuple[Item, Result]]
# By the letter of each earlier part: the question as it was set, and how it was marked.
Done = Mapping[str, tuple[Question, Result]]


@dataclass(frozen=True)
class _Route:
    """`letter` is the part whose mistake leads to `problem`, unless that means the true one."""

    problem: Problem
    letter: str = ""
    what: str = "model"


def checker(item: Item, paper: Paper, question: Question, earlier: Earlier) -> Check:
    """What marks this item's working, given how the question's earlier parts were answered."""
    done = _done(item, paper, earlier)
    routes = list(_routes(item, question, done))

    def check(working: str) -> Report:
        best = question.check(working)
        for route in routes:
            if best.earned < best.available or best.needs_review:
                with suppress(InputError):  # The method may not apply to the student's model.
                    best = max(best, _followed(question, route, working), key=_merit)
        if item.tableau_part and _has_slips(done, item.tableau_part) and _starts_wrong(best):
            doubt = MAY_FOLLOW.found(letter=item.tableau_part)
            return replace(best, findings=(*best.findings, doubt))
        return best

    return check


def own_questions(
    item: Item, paper: Paper, question: Question, earlier: Earlier
) -> Iterator[tuple[str, Question]]:
    """The question as a mistake in an earlier part leaves it, after the name of that mistake."""
    for route in _routes(item, question, _done(item, paper, earlier)):
        if route.letter:
            own = replace(question, problem=route.problem)
            yield f"{route.what} from part ({route.letter})", own


def _done(item: Item, paper: Paper, earlier: Earlier) -> Done:
    letters = (item.model_part, item.tableau_part, item.works_on)
    followed = (each for each in earlier if each[0].part in letters)
    return {e.part: (e.posed(paper.problems[e.key]), result) for e, result in followed}


def _routes(item: Item, question: Question, done: Done) -> Iterator[_Route]:
    problem, start = question.problem, _Route(question.problem)
    if item.works_on in done:
        yield from _own_dual(item.works_on, *done[item.works_on])
    if item.model_part in done and question.earlier and (story := question.earlier.story):
        with suppress(InputError):
            own = own_model(story, read_document(done[item.model_part][1].working))
            # A student may also have tidied or mended their model before going on with it.
            for model in filter(None, [own and own.corrected, own]):
                changed = isinstance(problem, ChangedProgram) and model.changed(problem)
                start = _Route(changed or model.program, "" if model.is_right else item.model_part)
                yield start
    if item.kind != "dual" and _has_slips(done, item.tableau_part):
        solving, result = done[item.tableau_part]
        for each in dict.fromkeys([start.problem, problem]):
            with suppress(InputError):
                solved = replace(solving, problem=programme_of(each)).solution
                assert isinstance(solved, LinearSolution)
                if believed := believed_programme(solved, read_document(result.working)):
                    for rebased in _rebased(each, believed):
                        yield _Route(rebased, item.tableau_part, "last tableau")


def _own_dual(letter: str, asked: Question, result: Result) -> Iterator[_Route]:
    """The dual that the student wrote, if it is recognisably this problem's."""
    report, solution = result.report, asked.solution
    assert isinstance(solution, DualSolution)
    is_foreign = any(each.code == DIFFERENT_PROBLEM.code for each in report.findings)
    if is_foreign or report.earned < LEAST_DUAL * report.available:
        return
    primal = with_a_row(solution.problem)
    with suppress(InputError):
        document, sides = read_document(result.working), Sides(sizes_in(primal))
        written = find_models(document, solution.dual, primal.variables, sides)
        if own := last_dual(judged(written, primal, solution.dual)):
            is_right = report.earned == report.available and not own.comparison.differences
            program = own.model.program
            free = (n in own.taken_as_free for n in program.variables)
            signs = tuple("free" if f else s for f, s in zip(free, program.signs, strict=True))
            program = replace(program, signs=signs, assumed=())
            yield _Route(program, "" if is_right else letter, "dual")


def _rebased(problem: Problem, program: LinearProgram) -> Iterator[Problem]:
    if isinstance(problem, ParametricProgram):
        yield replace(problem, base=program)
    elif not isinstance(problem, ChangedProgram):
        yield program
    elif isinstance(problem.change, NewRhs):
        # From a faulty inverse, the new right sides and the rises in them give different columns.
        old, new = sides_of(problem.original), problem.change.sides
        risen = tuple(
            b + now - was for b, was, now in zip(sides_of(program), old, new, strict=True)
        )
        yield ChangedProgram(replace(program, constant=problem.original.constant), problem.change)
        yield ChangedProgram(program, NewRhs(risen))
    else:
        yield replace(problem, original=program)


def _followed(question: Question, route: _Route, working: str) -> Report:
    own = replace(question, problem=route.problem)
    remarks: list[Finding] = []
    if route.letter:
        facts: dict[str, Any] = {"what": route.what, "letter": route.letter}
        remarks.append(FOLLOWED.found(**facts))
        if (share := _share_of_work(own, question)) < 1:
            remarks.append(
                replace(LESS_WORK.found(percent=int(100 * share), **facts), ceiling=share)
            )
    return own.check(working, remarks)


def _share_of_work(own: Question, true: Question) -> Fraction:
    """By the length of the two model answers, and the size of the two programmes."""

    def lines(question: Question) -> int:
        return sum(bool(line.strip()) for line in question.model_answer().splitlines())

    def size(question: Question) -> int:
        program = programme_of(question.problem)
        assert isinstance(program, LinearProgram)
        return len(program.variables) + len(program.constraints)

    def pivots(question: Question) -> bool:
        return any(isinstance(e, TableauStep) and e.pivot for e in question.solution.steps)

    share = min(Fraction(lines(own), lines(true)), Fraction(size(own), size(true)))
    if pivots(true) and not pivots(own):
        assert NO_PROGRESS.ceiling is not None
        return min(share, NO_PROGRESS.ceiling)
    return share


def _merit(report: Report) -> tuple[Fraction, bool]:
    return report.earned, not report.needs_review


def _has_slips(done: Done, letter: str) -> bool:
    """Whether that part went wrong in a few numbers, as against being another problem's."""
    findings = done[letter][1].report.findings if letter in done else ()
    slips = sum(each.kind == "slip" and each.cost > 0 for each in findings)
    return 0 < slips <= MOST_SLIPS and all(e.code != DIFFERENT_PROBLEM.code for e in findings)


def _starts_wrong(report: Report) -> bool:
    return any(
        each.cost and each.kind in ("slip", "conclusion") and (each.step or 1) == 1
        for each in report.findings
    )
