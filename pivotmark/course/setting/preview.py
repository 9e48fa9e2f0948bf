"""A look at a few variants before anything is issued."""

from collections import Counter
from collections.abc import Iterator, Sequence

from generator.work import needs_method, worst_denominator
from pivotmark.course.assignment import Assignment
from pivotmark.course.issuing.choosing import picked
from pivotmark.course.issuing.drawing import drawn_parts, seed_for
from pivotmark.course.issuing.papers import Paper, cover_of, paper_question
from pivotmark.course.records import Enrolled
from pivotmark.course.setting.varied import fixed_in_story, groups_in
from solver.linear.story import decimal_text
from templates.document import Document
from templates.papers import PaperQuestion, key

_NOT_NEEDED = {
    "simplex": "need an artificial variable, or no pivot",
    "big-m": "need no artificial variable",
    "two-phase": "need no Phase I",
    "degeneracy": "are not degenerate",
    "gomory": "need no cut",
    "branch-and-bound": "need no branching",
}


def sample_papers(assignment: Assignment, count: int) -> list[Paper]:
    """Papers for nobody on the roster, so a preview that is passed round gives nothing away."""
    return [sample_paper(assignment, n) for n in range(1, count + 1)]


def sample_paper(assignment: Assignment, variant: int) -> Paper:
    student = Enrolled(f"preview-{variant}", f"Variant {variant}", folder="")
    problems: dict[str, str] = {}
    for number in assignment.numbers:
        problems |= picked(assignment, student, number)
        parts = [assignment.on_paper(each, problems) for each in assignment.parts(number)]
        problems |= drawn_parts(parts, seed_for(assignment, student, number))
    return Paper(student, problems)


def spread_of(assignment: Assignment, papers: Sequence[Paper]) -> Iterator[str]:
    """A line on how the work differs between these papers, for each problem that does."""
    for item in assignment.items:
        if not item.is_drawn:
            continue
        solutions = [item.posed(paper.problems[item.key]).solution for paper in papers]
        steps = sorted(Counter(len(each.steps) for each in solutions).items())
        counts = ", ".join(f"{number} in {count}" for number, count in steps)
        different = len({paper.problems[item.key] for paper in papers})
        worst = max(map(worst_denominator, solutions))
        yield (
            f"{item.label} ({item.kind}): {different} different of {len(papers)}. Steps in the "
            f"key: {counts}. Largest denominator: {worst}."
        )
        if idle := sum(not needs_method(item.kind, each) for each in solutions):
            fault = _NOT_NEEDED.get(item.kind, "need no pivot")
            yield f"  {idle} of them {fault}. Choose another kind or other settings."
    for number in assignment.numbers:
        for parts in groups_in(assignment.parts(number)):
            if parts[0].vary and (fixed := fixed_in_story(parts)):
                yield (
                    f"Question {number}: these numbers stay as they are, because the story's "
                    f"algebra does not plainly share them: {', '.join(map(decimal_text, fixed))}."
                )


def key_of(assignment: Assignment, paper: Paper) -> Document:
    return key(cover_of(assignment, paper.student), questions_on(assignment, paper))


def questions_on(assignment: Assignment, paper: Paper) -> list[PaperQuestion]:
    items = assignment.issued_to(paper.problems).items
    return [paper_question(item, paper.question(item)) for item in items]
