"""The `story` setting: a drawn problem told in words, by a built-in family or a template file."""

import os
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from random import Random
from typing import Any

from generator.linear import formulation
from generator.linear.stories.drawing import Wanted, story_attempts
from generator.linear.stories.dressing import dressed
from generator.linear.stories.template import FAMILIES, MOST_CHARACTERS, template_of
from generator.search import search
from generator.work import USUAL_DENOMINATOR, needs_method, pivots_in, worst_denominator
from pivotmark.registry import Kind
from solver.errors import InputError
from solver.linear.story import Story
from solver.settings import build, refuse_unknown, settings_of

TOLD_KINDS = (
    *("formulation", "graphical", "simplex", "big-m", "two-phase", "revised", "dual-simplex"),
    *("gomory", "branch-and-bound", "north-west", "least-cost", "vogel", "transportation"),
    *("stepping-stone", "assignment"),
)
TRIAL_DRAWS = 90
_UNTOLD = (
    "No story fits the problems that these options give. A story has no negative number and at "
    "most 6 variables; a maximum suits `product-mix` and `crops`, a minimum `diet`, and a table "
    "`transport`. Change `story`, `outcome`, `sense` or the size."
)
_OUT_OF_RANGE = (
    "No problem for this kind lies within the ranges of your template. Widen them, check that it "
    "has `dresses = true` and the kind's sense and size, or remove some of the kind's options."
)
TEMPLATE_DRAWS = 600
# A lecturer's ranges may leave no very clean problem, so rougher ones are tried in turn.
_DENOMINATORS = (USUAL_DENOMINATOR, 24, 1000)
# The options that a problem can be held to when it is drawn from a template's own ranges.
_HELD_TO = {"variables", "constraints", "sense", "pivots", "max_denominator"}


@dataclass(frozen=True)
class _Wanted:
    kind: Kind
    options: object
    story: Wanted
    pivots: object = None
    denominator: int = USUAL_DENOMINATOR


def story_setting(kind: Kind, given: object, find: Callable[[str], Path]) -> bool | str:
    """As it is stored: true or false, a family's name, or the text of a template file."""
    if given is not False and kind.name not in TOLD_KINDS:
        raise InputError(
            f"`{kind.name}` cannot have a `story`. These can: {', '.join(TOLD_KINDS)}."
        )
    if isinstance(given, bool):
        return given
    if not isinstance(given, str | os.PathLike) or "\n" in str(given) or "\0" in str(given):
        raise InputError("`story` must be true, a family's name, or the name of a template file.")
    if "." not in str(given):
        family = "-".join(str(given).lower().replace("_", " ").split())
        refuse_unknown([family], FAMILIES, "a family of story, or a file's name with its ending")
        return family
    from pivotmark.files import decode, read_bytes

    path = find(str(given).replace("\\", "/"))
    try:
        text = decode(read_bytes(path, 4 * MOST_CHARACTERS)) + "\n"
        template_of(text)
    except InputError as error:
        raise error.at(path) from None
    return text


def draw_story(kind: Kind, random: Random, settings: Mapping[str, object]) -> Story:
    """`traps` is a setting only where the student is to formulate the story."""
    source, options = settings.get("story"), build(kind.generator.Options, settings)
    sources = (source,) if isinstance(source, str) else FAMILIES
    currency = str(settings.get("currency", ""))
    if kind.name == "formulation":
        if isinstance(source, str) and options.family:
            raise InputError("`story` and `family` both choose the story. Remove one of them.")
        return formulation.generate(random, options, sources, currency)
    story = Wanted(sources, traps=bool(settings.get("traps")), currency=currency)
    wanted = _Wanted(kind, options, story)
    if set(sources) <= set(FAMILIES):
        return search(_dressings, random, wanted, limit=TRIAL_DRAWS, refusal=_UNTOLD)
    with suppress(InputError):
        return search(_dressings, random, wanted, limit=TRIAL_DRAWS, refusal=_OUT_OF_RANGE)
    return _from_its_ranges(random, wanted, settings)


def _dressings(random: Random, wanted: _Wanted) -> Iterator[Story | None]:
    while True:
        problem = wanted.kind.generator.generate(random, wanted.options)
        yield dressed(random, problem, wanted.story)


def _from_its_ranges(random: Random, wanted: _Wanted, settings: Mapping[str, Any]) -> Story:
    """The kind's own numbers do not fit the template, so the template's are tried on the kind."""
    kind = wanted.kind
    # Options that no problem meets get the kind's own message.
    kind.generator.generate(Random(0), wanted.options)
    options: Any = kind.generator.Options
    declared = settings_of(options)
    given = {e.name for e in declared if settings.get(e.name, e.default) != e.default}
    dresses = any(each.get("dresses") for each in template_of(wanted.story.sources[0]).settings)
    if kind.topic == "transport" or not dresses or given - _HELD_TO:
        raise InputError(_OUT_OF_RANGE)
    story = replace(
        wanted.story,
        variables=2 if kind.name == "graphical" else settings.get("variables"),
        constraints=settings.get("constraints"),
        sense=settings.get("sense"),
        integer=kind.topic == "integer",
    )
    limit = settings.get("max_denominator")
    for denominator in (limit,) if limit else _DENOMINATORS:
        held = replace(wanted, story=story, pivots=settings.get("pivots"), denominator=denominator)
        try:
            return search(_suited, random, held, limit=TEMPLATE_DRAWS, refusal=_OUT_OF_RANGE)
        except InputError as error:
            refusal = error
    raise refusal


def _suited(random: Random, wanted: _Wanted) -> Iterator[Story | None]:
    for story in story_attempts(random, wanted.story):
        yield story if story and _suits(story, wanted) else None


def _suits(story: Story, wanted: _Wanted) -> bool:
    solver = wanted.kind.solver
    if not isinstance(story.problem, solver.ACCEPTS):
        return False
    try:
        solution = solver.solve(story.problem, solver.Instructions())
    except InputError:
        return False
    return (
        needs_method(wanted.kind.name, solution)
        and solution.unique is not False
        and worst_denominator(solution) <= wanted.denominator
        and wanted.pivots in (None, pivots_in(solution))
    )
