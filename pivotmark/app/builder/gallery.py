"""What can be added to a paper: every kind by topic, or the kinds that fit a pasted problem."""

from contextlib import suppress
from dataclasses import dataclass

from starlette.responses import Response

from generator.work import needs_method
from pivotmark.api import parse_problem
from pivotmark.app.builder.drafts import Draft, plain_lines
from pivotmark.app.builder.faults import sentence
from pivotmark.app.builder.fields import spoken
from pivotmark.app.builder.paper_file import unused_name
from pivotmark.app.builder.question_fields import PARTS, TITLES
from pivotmark.app.builder.reading import Editing, editing
from pivotmark.app.builder.sections import PART, QUESTION, Sections, new_section
from pivotmark.app.visit import FieldError, Visit
from pivotmark.course.assignment import MULTIPLE_CHOICE, WRITTEN
from pivotmark.files import read_bytes, text_of
from pivotmark.question import pose
from pivotmark.registry import KINDS, Kind, find_kind
from solver.errors import InputError
from solver.records import Problem

_TOPICS = {
    "linear": "Linear programming",
    "duality": "Duality and sensitivity",
    "transport": "Transportation and assignment",
    "integer": "Integer programming",
    "dynamic": "Dynamic programming",
    "nonlinear": "Nonlinear programming",
}
_USUAL_PARTS = ("formulation", "simplex")


@dataclass(frozen=True)
class Offers:
    """The kinds that suit a problem best, and the others that can be set on it."""

    problem: str
    best: list[Kind]
    others: list[Kind]


def by_topic() -> dict[str, list[Kind]]:
    topics: dict[str, list[Kind]] = {}
    for kind in KINDS.values():
        topics.setdefault(_TOPICS.get(kind.topic, kind.topic.capitalize()), []).append(kind)
    return topics


def part_kinds() -> list[tuple[str, str]]:
    kinds = [
        (each.name, f"{spoken(each.name)}: {each.summary}")
        for kinds in by_topic().values()
        for each in kinds
    ]
    return [*kinds, *((each, TITLES[each]) for each in (WRITTEN, MULTIPLE_CHOICE))]


def offers_for(problem: Problem) -> Offers:
    """A kind is offered if it solves the problem, and its method has something to do there."""
    fitting = []
    is_nonlinear = KINDS[problem.fitting_methods()[0]].topic in ("nonlinear", "dynamic")
    for kind in (each for each in KINDS.values() if is_nonlinear or each.topic != "nonlinear"):
        with suppress(InputError):
            solution = pose(kind, problem, {}).solution
            if kind.name in problem.fitting_methods() or needs_method(kind.name, solution):
                fitting.append(kind)
    best = [KINDS[name] for name in problem.fitting_methods() if KINDS[name] in fitting]
    if not fitting:
        pose(find_kind(problem.fitting_methods()[0]), problem, {}).model_answer()
    return Offers(str(problem), best, [each for each in fitting if each not in best])


def starter(edit: Editing, sort: str, problem: str) -> Draft:
    """A new question, on the lecturer's own problem if there is one."""
    name = unused_name(edit.file.source, "problem", ".txt")
    own = {"problem": name} if problem.strip() else {}
    problems = {edit.file.source.beside(name).path: problem} if own else {}
    if sort != PARTS:
        kind = sort if sort in (WRITTEN, MULTIPLE_CHOICE) else find_kind(sort).name
        return Draft(new_section(QUESTION, {"kind": kind, **own}), problems)
    question = Sections(new_section(QUESTION, own))
    kinds = parse_problem(problem).fitting_methods()[:1] if own else _USUAL_PARTS
    for at, kind in enumerate(kinds):
        question = question.inserted(at, new_section(PART, {"kind": kind}))
    return Draft(question.text, problems)


def show(visit: Visit) -> Response:
    edit = editing(visit.here, visit.text("pool"))
    return visit.page(
        "builder/gallery", topics=by_topic(), pool=edit.pool, stamp=edit.file.stamp, spoken=spoken
    )


def paste_form(visit: Visit) -> Response:
    return visit.page("builder/paste", pool=visit.text("pool"), problem="", offers=None)


def paste(visit: Visit) -> Response:
    text, box = plain_lines(visit.fields.get("problem", "")), "problem"
    try:
        if upload := visit.upload("file"):
            box = "file"
            text = text_of(upload.name, read_bytes(upload.path))
        offers = offers_for(parse_problem(text))
    except InputError as error:
        raise FieldError(box, sentence(str(error))) from None
    return visit.page(
        "builder/paste", pool=visit.text("pool"), problem=text, offers=offers, spoken=spoken
    )
