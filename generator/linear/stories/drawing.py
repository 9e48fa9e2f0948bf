"""Stories with numbers drawn from their templates' ranges, until the model is worth writing."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from random import Random

from generator.linear.stories.filling import Scope
from generator.linear.stories.telling import (
    cast,
    condition_lines,
    divides_soundly,
    objective_lines,
    told,
)
from generator.linear.stories.template import Table, has_trap, settings_in, span, tables
from generator.search import search
from solver.errors import InputError
from solver.linear import formulation
from solver.linear.augmented import augment
from solver.linear.implied import is_redundant
from solver.linear.problem import Constraint
from solver.linear.story import Story
from solver.linear.two_phase import in_phases

TRIAL, MENDS, PLANS = 150, 6, 60


@dataclass(frozen=True)
class Wanted:
    """`sources` are families' names, or a template's text."""

    sources: tuple[str, ...]
    variables: int | None = None
    constraints: int | None = None
    sense: str | None = None
    traps: bool = True
    integer: bool = False
    currency: str = ""


@dataclass(frozen=True)
class _Plan:
    setting: Table
    variables: int
    objective: Table
    conditions: list[Table]


def drawn_story(random: Random, wanted: Wanted) -> Story:
    refusal = (
        "No story with these options has an optimum and needs every one of its conditions. Remove "
        "`variables`, `constraints` or `sense`, choose another family, or change the ranges of "
        "your own template."
    )
    return search(story_attempts, random, wanted, limit=TRIAL, refusal=refusal)


def story_attempts(random: Random, wanted: Wanted) -> Iterator[Story | None]:
    while True:
        source = random.choice(wanted.sources)
        plans = (_plan(random, source, wanted) for _ in range(PLANS))
        # A family keeps its turn through a few misses, or the easiest would come up most.
        for _ in range(MENDS):
            if not (plan := next(filter(None, plans), None)):
                break
            yield from _mended(random, plan, wanted)
        yield None


def _plan(random: Random, source: str, wanted: Wanted) -> _Plan | None:
    setting = random.choice(settings_in(source, wanted.currency))
    items = len(tables(setting, "items"))
    usual = span(setting, "variables", items)
    count = wanted.variables or min(random.choice(usual), items)
    if not usual[0] <= count <= items or wanted.sense not in (None, setting["sense"]):
        return None
    objectives = [e for e in tables(setting, "objective") if wanted.traps or not has_trap(e)]
    conditions = _conditions(random, setting, wanted.traps)
    if not objectives or not conditions or wanted.constraints not in (None, len(conditions)):
        return None
    objective = random.choice(objectives)
    offered = any(map(has_trap, [*objectives, *tables(setting, "condition")]))
    if wanted.traps and offered and not any(map(has_trap, [objective, *conditions])):
        return None
    return _Plan(setting, count, objective, conditions)


def _conditions(random: Random, setting: Table, traps: bool) -> list[Table]:
    chosen: list[Table] = []
    for condition in tables(setting, "condition"):
        if traps or not has_trap(condition):
            for _ in range(random.choice(span(condition, "count", 1))):
                chosen += random.sample(left := unused(setting, condition, chosen), bool(left))
    return chosen


def unused(setting: Table, condition: Table, chosen: Sequence[Table]) -> list[Table]:
    """The condition, about each entry of its list that no chosen condition is about."""
    if "about" not in condition:
        return [] if condition in chosen else [condition]
    taken = [each.get("entry") for each in chosen]
    entries = [each for each in tables(setting, str(condition["about"])) if each not in taken]
    return [{**condition, **entry, "entry": entry} for entry in entries]


def _mended(random: Random, plan: _Plan, wanted: Wanted) -> Iterator[Story | None]:
    """A condition that the others make needless is drawn again, while they stay."""
    scope = cast(random, plan.setting, plan.variables)
    aim = objective_lines(scope.within(plan.objective), plan.objective, plan.setting["sense"])
    passages = [_passage(scope, each) for each in plan.conditions]
    whole = [scope.at(j).words("{x}") for j in range(plan.variables)] if wanted.integer else []
    for _ in range(MENDS):
        story = told(scope, plan.setting, [*aim, *passages], whole)
        program = story.program
        solved = in_phases(augment(program), "two-phase", "largest")
        if solved.status != "optimal" or not solved.objective:
            break
        sentences = story.sentences[1 : 1 + len(passages)]
        idle = [
            at
            for at, sentence in enumerate(sentences)
            if any(_bans(program.constraints[i]) or is_redundant(program, i) for i in sentence.rows)
        ]
        if not idle:
            mixed = sum(map(bool, solved.values.values())) >= min(2, plan.variables)
            is_sound = mixed and divides_soundly(plan.setting, program) and traps_bite(story)
            yield story if is_sound and _is_solved(story) else None
            return
        yield None
        for at in idle:
            passages[at] = _passage(scope, plan.conditions[at])
    yield None


def _bans(row: Constraint) -> bool:
    """A row such as `3x1 + x2 <= 0` only rules some variables out."""
    return not row.rhs and not min(row.coefficients) < 0 < max(row.coefficients)


def _passage(scope: Scope, condition: Table) -> str:
    return "\n".join(condition_lines(scope.within(condition), condition))


def traps_bite(story: Story) -> bool:
    """Whether every misreading gives something other than a multiple of the right line."""
    program = story.program
    for sentence in story.sentences:
        rights = [_numbers(program.constraints[i]) for i in sentence.rows]
        for trap in sentence.traps:
            wrong = _numbers(trap.row)
            for right in rights or [(*program.costs, 0)]:
                pairs = list(zip(wrong, right, strict=True))
                if all(a * d == b * c for a, b in pairs for c, d in pairs):
                    return False
    return True


def _numbers(row: Constraint) -> tuple[Fraction | int, ...]:
    return (*row.coefficients, row.rhs)


def _is_solved(story: Story) -> bool:
    if not story.program.integer:
        return True
    try:
        return formulation.solve(story, formulation.Instructions()).status == "optimal"
    except InputError:
        return False
