"""Which fields a question has. A kind's own come from the settings that it declares."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from generator.linear.stories.template import FAMILIES
from grader.scheme import DEFAULT_WEIGHTS, PART_TITLES
from pivotmark.app.builder.fields import Field, Group, choices_of, field_for, spoken
from pivotmark.course.assignment import MULTIPLE_CHOICE, POOL, WRITTEN
from pivotmark.course.setting.chain_rules import ON_A_DUAL
from pivotmark.course.setting.values import Table
from pivotmark.registry import KINDS, Kind
from pivotmark.stories import TOLD_KINDS
from solver.settings import settings_of

PARTS = "parts"
TITLES = {
    WRITTEN: "A written question, which a tutor marks",
    MULTIPLE_CHOICE: "Multiple choice, with your own options",
    PARTS: "A question in parts",
    POOL: "A pool, from which each student gets a few",
}
MARKDOWN = "Put mathematics between dollar signs, as in $x_1 \\le 4$, and **bold** between stars."

_MARKS = Field("marks", "Marks", "number", usual=10)
_QUESTION = Field("text", "Question", "text", MARKDOWN, wording=True)
_ROUNDING = Field(
    "rounding", "Step of the marks", "number", "Marks go in steps of this. Usually 0.5."
)
_WEIGHTS = Field(
    "weights",
    "Weights",
    "group",
    f"How the marks are shared. Usually {' : '.join(map(str, DEFAULT_WEIGHTS.values()))}.",
    columns=tuple(Field(part, PART_TITLES[part], "number") for part in DEFAULT_WEIGHTS),
)
PROBLEM = Field(
    "problem", "Problem", "problem", "A model, a table or a story, as you would type it."
)
_VARY = Field("vary", "Give each student other numbers", "flag", "The work stays as long.", False)
_KEEP = Field(
    "keep",
    "Numbers to keep",
    "list",
    "By value (250), or by name: c2 is the second cost, b1 the first right side, a13 is row 1, "
    "column 3, and c, a, b, supply or demand means all of those.",
)
_RANGES = Field(
    "ranges",
    "Ranges",
    "ranges",
    "Name a number in the same way. With no range, it goes from half to double of yours.",
    columns=(
        Field("name", "Number"),
        *(Field(each.lower(), each, "number") for each in ("Least", "Most", "Step")),
    ),
)
_WRITTEN = (
    _QUESTION,
    Field("answer", "Model answer", "text", "It is printed on the key.", wording=True),
    Field(
        "criteria",
        "Criteria",
        "criteria",
        "What earns the marks. Not on the worksheet, but in the feedback once a tutor ticks them.",
        columns=(Field("text", "Criterion", "text"), Field("marks", "Marks", "number")),
        wording=True,
    ),
    Field("marks", "Marks", "number", "If this is empty: the criteria's total, or else 10."),
)
_CHOICE = (
    _QUESTION,
    Field(
        "options",
        "Options",
        "options",
        "Several may be right. A student sees the feedback on those that they chose.",
        columns=(
            Field("text", "Option", "text"),
            Field("right", "Right", "flag"),
            Field("feedback", "Feedback", "text"),
        ),
        wording=True,
    ),
    replace(_MARKS, usual=1),
    Field(
        "shuffle",
        "Give each student their own order",
        "flag",
        "“None of the above” stays in place. If an option names others by letter, all do.",
        True,
    ),
    Field("answer", "Explanation", "text", "It is printed on the key.", wording=True),
)
_POOL = (
    Field("pick", "Questions for each student", "number", "Each has its own number.", 1),
    Field("marks", "Marks for each", "number", "If this is empty, each keeps its own marks."),
)


def sort_of(table: Table) -> str:
    """A kind's name, or one of `TITLES`. Empty if the reader is left to choose, or cannot."""
    if "pool" in table or "part" in table:
        return POOL if "pool" in table else PARTS
    name = "-".join(str(table.get("kind", "")).lower().replace("_", " ").split())
    if not name and "options" in table:
        return MULTIPLE_CHOICE
    return name if name in (*KINDS, WRITTEN, MULTIPLE_CHOICE) else ""


def title_of(table: Table) -> str:
    sort = sort_of(table)
    unnamed = "Your own problem" if "problem" in table else "A question of no known kind"
    return KINDS[sort].summary if sort in KINDS else TITLES.get(sort, unnamed)


def groups_for(table: Table) -> tuple[Group, ...]:
    """For a question that is not in parts."""
    sort = sort_of(table)
    if sort in (WRITTEN, MULTIPLE_CHOICE, POOL):
        return (Group("", {WRITTEN: _WRITTEN, MULTIPLE_CHOICE: _CHOICE, POOL: _POOL}[sort]),)
    if sort not in KINDS:
        kinds = tuple((each.name, each.summary) for each in KINDS.values())
        kind = Field("kind", "Kind of question", "choice", choices=kinds)
        return Group("", (kind, _MARKS)), _own_problem(table, (_VARY, _KEEP, _RANGES))
    return tuple(_kind_groups(KINDS[sort], table, "problem" in table, (_VARY, _KEEP, _RANGES)))


def groups_above_parts(table: Table, parts: list[Table]) -> tuple[Group, ...]:
    """Of the settings that shape the shared problem, only those already given stand here."""
    opening = Field("text", "Opening", "text", "Any words to print before part (a).", wording=True)
    kinds = [KINDS[sort] for sort in map(sort_of, parts) if sort in KINDS]
    shaping = {each.name: each for kind in reversed(kinds) for each in _shaping(kind)}
    varying = [e for e in (_VARY, _KEEP, _RANGES) if not isinstance(table.get(e.name), str)]
    given = [
        e for name, e in shaping.items() if name in table and name not in {v.name for v in varying}
    ]
    return Group("", (opening, *given)), _own_problem(table, tuple(varying))


def groups_for_part(table: Table, question: Table, earlier: list[Table]) -> tuple[Group, ...]:
    sort = sort_of(table)
    if sort not in KINDS:
        return groups_for(table)
    links = [
        Field(
            "independent",
            "Has a problem of its own",
            "flag",
            usual=question.get("independent") is True,
        )
    ]
    duals = [chr(ord("a") + at) for at, each in enumerate(earlier) if sort_of(each) == "dual"]
    if (duals and sort in ON_A_DUAL) or "works_on" in table:
        choices = tuple((each, f"The dual from part ({each})") for each in duals)
        links.append(
            Field("works_on", "Works on", "choice", choices=choices, unset="The shared problem")
        )
    is_own = "problem" in table or ("problem" in question and not table.get("independent"))
    derived = hasattr(KINDS[sort].generator, "derive") and "problem" not in table
    first, *rest = _kind_groups(KINDS[sort], table, is_own and not derived, ())
    return replace(first, fields=(*first.fields, *links)), *(replace(e, folded=True) for e in rest)


def _kind_groups(
    kind: Kind, table: Table, is_own: bool, varying: tuple[Field, ...]
) -> Iterator[Group]:
    from pivotmark.lms.quiz_forms import CHOICE_KINDS

    asking = [
        replace(e, usual=None, unset="As for the paper") if e.name == "style" else e
        for e in declared_in(kind.solver.Instructions)
    ]
    asked = {each.name for each in asking}
    shaping = [each for each in _shaping(kind) if each.name not in asked]
    if is_own:
        shaping = [_clearable(each) for each in shaping if each.name in table]
    if isinstance(table.get("vary"), bool):
        shaping = [each for each in shaping if each.name != "vary"]
    taken = {each.name for each in (*asking, *shaping)}
    if kind.name in CHOICE_KINDS:
        hint = "The wrong options are the answers that common mistakes lead to."
        asking.append(Field("multiple_choice", "Ask it as multiple choice", "flag", hint, False))
    hint = f"They replace our words for what to do. The marking stays the same. {MARKDOWN}"
    asking.append(Field("text", "Your own words", "text", hint, wording=True))
    if kind.topic == "nonlinear":
        varying = tuple(each for each in varying if each.name in table)
    own = _own_problem(table, tuple(each for each in varying if each.name not in taken))
    yield Group("", (replace(_MARKS, usual=1) if table.get("multiple_choice") else _MARKS,))
    if "problem" in table:
        yield own
    if shaping:
        yield Group("The problem that each student is given", tuple(shaping))
    yield Group("What is asked", tuple(asking))
    if "problem" not in table:
        yield own
    yield Group("Marking scheme", (_ROUNDING, _WEIGHTS), folded=True)


def _clearable(field: Field) -> Field:
    """What only shapes a drawn problem stands beside the lecturer's own just so that it can go."""
    if field.control == "flag":
        field = replace(field, control="choice", choices=choices_of([True, False]))
    return replace(field, usual=None, unset="Not set")


def _own_problem(table: Table, varying: tuple[Field, ...]) -> Group:
    if "problem" in table:
        return Group("Your own problem", (PROBLEM, *varying))
    left_over = [each for each in varying if each is _VARY or each.name in table]
    return Group("Use your own problem instead", (PROBLEM, *left_over), folded=True)


def _shaping(kind: Kind) -> list[Field]:
    fixed = {e.name for e in settings_of(_options(kind)) if e.within and len(set(e.within)) == 1}
    fields = [each for each in declared_in(_options(kind)) if each.name not in fixed]
    if kind.name in TOLD_KINDS and kind.name != "formulation":
        stories = ((True, "Any story"), *((each, spoken(each)) for each in FAMILIES))
        choices = (*choices_of([False]), *stories)
        fields.insert(0, Field("story", "Tell it as a story", "choice", "", False, choices))
    return fields


def _options(kind: Kind) -> Any:
    return kind.generator.Options


def declared_in(record: Any) -> list[Field]:
    """Boxes first, since they stand two abreast, and then ticks."""
    return sorted(map(field_for, settings_of(record)), key=lambda each: each.control == "flag")
