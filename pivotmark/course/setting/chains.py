"""A question in parts: which part shapes its problem, and what each part is given."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from random import Random
from string import ascii_lowercase, digits

from pivotmark.course.assignment import Item
from pivotmark.question import Question, draw
from pivotmark.registry import find_kind
from solver.duality.changes import ChangedProgram, NewRhs, sides_of
from solver.duality.forms import dual_of
from solver.duality.parametric_problem import ParametricProgram
from solver.errors import InputError
from solver.linear.problem import LinearProgram, Relation, linear_program, numbered
from solver.linear.story import Story
from solver.notation import parse
from solver.records import Problem
from solver.settings import build
from templates.chained import Earlier

FORMULATION = "formulation"
# These end in an optimal tableau, which a later part can start from.
TABLEAU_KINDS = ("simplex", "big-m", "two-phase", "degeneracy", "dual-simplex")
SOLVING_KINDS = (*TABLEAU_KINDS, "graphical", "revised", "gomory", "branch-and-bound")
MOST_BASES = 40
_KEPT = ("variables", "constraints", "sense", "outcome", "max_denominator", "story", "currency")


def derives(item: Item) -> bool:
    """Whether the part's problem is the question's with something added, such as a change."""
    return item.has_problem and hasattr(find_kind(item.kind).generator, "derive")


def lead_of(parts: Sequence[Item]) -> Item:
    """The part whose generator draws the problem: the one that most needs clean numbers."""
    posed = [each for each in parts if each.has_problem and not each.independent]
    lead = min(
        (each for each in posed if not each.works_on),
        key=lambda e: (e.kind not in SOLVING_KINDS, e.kind != FORMULATION, not derives(e)),
    )
    # Where only the dual is solved, it is drawn, and the primal is made from it.
    is_free = lead.kind == "dual" and lead.is_drawn and lead.settings.keys() <= {"style", "route"}
    return next((each for each in posed if each.works_on), lead) if is_free else lead


def problems_for(parts: Sequence[Item], seed: str, drawer: Item | None = None) -> dict[str, str]:
    """The problem of each part that shares one, as it is stored, by key.

    A `drawer` is a part whose generator is used in place of the leading part's, at the same size.
    """
    posed = [each for each in parts if each.has_problem and not each.independent]
    lead = lead_of(parts)
    if drawer and drawer.key != lead.key:
        size = {name: value for name, value in lead.settings.items() if name in _KEPT}
        if any(each.kind == "graphical" and not each.works_on for each in posed):
            size["variables"] = 2
        lead = replace(drawer, settings={**size, **drawer.settings})
    own = lead.base or lead.problem
    attempt = 0
    while True:
        fresh = seed + "\n" * attempt
        first = parse(own) if own else _drawn(lead, posed, fresh)
        try:
            return {e.key: e.problem or str(_for_part(e, lead, first, fresh)) for e in posed}
        except InputError:
            # A change of the asked kind may not exist for one problem, and exist for the next.
            attempt += 1
            if own or attempt == MOST_BASES:
                raise


def programme_of(problem: Problem) -> Problem:
    """The plain problem inside a story, a change or a parametric programme."""
    if isinstance(problem, Story):
        return problem.problem
    if isinstance(problem, ChangedProgram):
        return problem.original
    return problem.base if isinstance(problem, ParametricProgram) else problem


def in_chain(item: Item, question: Question, problems: Mapping[str, str]) -> Question:
    """The part as its student sees it, after the parts that it follows."""
    if item.independent:
        return question
    if item.works_on:
        assert isinstance(question.problem, LinearProgram)
        roomy = None if item.kind == "graphical" else _stand_in(question, question.problem)
        return replace(question, earlier=Earlier(dual=item.works_on), stand_in=roomy)
    if not item.model_part and not item.tableau_part:
        told = any(
            f"{item.number}{each}" in problems for each in ascii_lowercase if each < item.part
        )
        return replace(question, story=None) if told else question
    story = parse(problems[f"{item.number}{item.model_part}"]) if item.model_part else None
    assert story is None or isinstance(story, Story)
    earlier = Earlier(item.model_part, item.tableau_part, story)
    stand_in = _stand_in(question, story.program) if story else None
    return replace(question, earlier=earlier, stand_in=stand_in)


def _drawn(lead: Item, parts: Sequence[Item], seed: str) -> Problem:
    settings = dict(lead.settings)
    if (told := parts[0]).kind == FORMULATION and told is not lead:
        story = told.settings.get("family") or told.settings.get("story") or settings.get("story")
        settings |= {"story": story or True, "traps": told.settings.get("traps", True)}
        settings["currency"] = told.settings.get("currency", "")
    if not lead.works_on and any(e.works_on and e.kind == "graphical" for e in parts):
        settings.setdefault("constraints", 2)
    drawn = draw(find_kind(lead.kind), seed, settings)
    if not lead.works_on:
        return drawn
    dual = programme_of(drawn)
    assert isinstance(dual, LinearProgram)
    return replace(dual_of(dual, numbered("x", len(dual.constraints))), objective_name="z")


def _dual_for(item: Item, primal: Problem) -> LinearProgram:
    if not isinstance(primal, LinearProgram):
        raise InputError("only a linear programme has a dual to work on.")
    dual = dual_of(primal)
    try:
        item.posed(str(dual)).model_answer()
    except InputError as error:
        raise error.at(f"part ({item.part}), on the dual") from None
    return dual


def _for_part(item: Item, lead: Item, first: Problem, seed: str) -> Problem:
    if item.works_on:
        return _dual_for(item, programme_of(first))
    if item.key == lead.key and not item.base:
        return first
    if not derives(item):
        return first if isinstance(first, Story) else programme_of(first)
    generator = find_kind(item.kind).generator
    options = build(generator.Options, item.settings)
    derived: Problem = generator.derive(programme_of(first), Random(f"{item.key}\n{seed}"), options)
    return derived


def _stand_in(question: Question, true: LinearProgram) -> Question:
    """The same kind of question on a roomy problem, whose sheet says nothing of the model."""
    kind = question.kind.name
    width = 2 if kind == "graphical" else max(4, len(true.variables))
    floors = 2 if kind in ("big-m", "two-phase") else 0
    relations: list[Relation] = ["<="] * max(5, len(true.constraints))
    rows = [
        ([1 + (i + j) % 3 for j in range(width)], ">=" if i < floors else rel, 2 + 20 * i)
        for i, rel in enumerate(relations)
    ]
    roomy = linear_program("max", [1] * width, rows)
    if true.objective_name != roomy.objective_name:
        # A booklet prints these names beside the boxes for the answer.
        names = tuple(f"{true.variables[0].rstrip(digits)}{j + 1}" for j in range(width))
        roomy = replace(roomy, variables=names, objective_name=true.objective_name)
    if kind in ("gomory", "branch-and-bound"):
        roomy = replace(roomy, integer=frozenset(roomy.variables))
    changed = isinstance(question.problem, ChangedProgram)
    problem = ChangedProgram(roomy, NewRhs(sides_of(roomy))) if changed else roomy
    return replace(question, problem=problem, story=None)
