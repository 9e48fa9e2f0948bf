"""An assignment as the lecturer set it."""

import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass, field, replace
from fractions import Fraction
from typing import Any

from grader.scheme import Scheme
from pivotmark.choice.options import Option
from pivotmark.choice.question import ChoiceQuestion
from pivotmark.course.late.rule import LateRule
from pivotmark.question import Question, pose
from pivotmark.registry import find_kind
from solver.errors import InputError
from solver.notation import parse
from templates.look import Image, Look

WRITTEN, MULTIPLE_CHOICE, POOL = "written", "multiple-choice", "pool"

Asked = Question | ChoiceQuestion


@dataclass(frozen=True)
class Criterion:
    """Something for which a tutor gives marks in a written answer."""

    text: str
    marks: Fraction


@dataclass(frozen=True)
class Item:
    """What gets one mark: a whole question, or one lettered part of it.

    `problem` is the lecturer's own, if it is not drawn. A written question has `text` and `answer`.
    A part that draws a change to the lecturer's own problem has that as its `base`. `model_part`
    and `tableau_part` are the letters of the earlier parts whose answers this one starts from.
    With `vary`, each student gets the lecturer's problem with other numbers, within `ranges`.
    A part that `works_on` another has that part's dual as its problem. The first part holds the
    `opening`, which is the text above all of them.

    A problem is asked `as_choice` with derived options; a lecturer's own are in `options`.

    A pick from a pool stands in for a different question on each paper: `Assignment.issued_to`
    gives those. The question numbered `pool_from` holds the `pool`, each with its `pool_place` in
    the lecturer's file.
    """

    number: int
    part: str
    kind: str
    scheme: Scheme
    settings: Mapping[str, object] = field(default_factory=dict)
    problem: str = ""
    text: str = ""
    answer: str = ""
    base: str = ""
    model_part: str = ""
    tableau_part: str = ""
    vary: bool = False
    ranges: Mapping[str, list[str]] = field(default_factory=dict)
    opening: str = ""
    works_on: str = ""
    independent: bool = False
    criteria: tuple[Criterion, ...] = ()
    options: tuple[Option, ...] = ()
    shuffle: bool = True
    as_choice: bool = False
    pool: tuple["Item", ...] = ()
    pool_from: int = 0
    pool_place: int = 0

    @property
    def key(self) -> str:
        """`2` or `2b`."""
        return f"{self.number}{self.part}"

    @property
    def label(self) -> str:
        return f"Question {self.number}" + (f"({self.part})" if self.part else "")

    @property
    def is_written(self) -> bool:
        return self.kind == WRITTEN

    @property
    def is_choice(self) -> bool:
        return self.kind == MULTIPLE_CHOICE or self.as_choice

    @property
    def has_problem(self) -> bool:
        return self.kind not in (WRITTEN, MULTIPLE_CHOICE, POOL)

    @property
    def shares_problem(self) -> bool:
        """Whether it is a part that is about its question's problem."""
        return self.has_problem and bool(self.part) and not self.independent

    @property
    def is_drawn(self) -> bool:
        return self.has_problem and (self.vary or not self.problem)

    @property
    def options_key(self) -> str:
        """Where a student's options are stored, among their problems."""
        return f"{self.key} options"

    @property
    def pick_key(self) -> str:
        """Where a student's pick from the pool is stored, among their problems."""
        return f"{self.number} pick"

    def posed(self, problem: str) -> Question:
        """The question on a stored problem."""
        question = pose(find_kind(self.kind), parse(problem), self.settings, self.scheme)
        return replace(question, text=self.text)

    def asked(self, problems: Mapping[str, str]) -> Asked | None:
        """The question for the student who has these stored. None if a tutor marks it."""
        posed = self.posed(problems[self.key]) if self.has_problem else None
        if not self.is_choice:
            return posed
        stored = json.loads(problems[self.options_key])
        options = (Option(**each) if posed else self.options[each] for each in stored)
        return ChoiceQuestion(tuple(options), self.scheme, self.text, self.answer, posed)

    def wordings(self) -> Iterator[tuple[str, str]]:
        yield "the `text` above it", self.opening
        yield "`text`", self.text
        yield "`answer`", self.answer
        for count, option in enumerate(self.options, 1):
            yield f"option {count}", option.text
            yield f"`feedback` on option {count}", option.feedback
        for count, criterion in enumerate(self.criteria, 1):
            yield f"criterion {count}", criterion.text
        for member in self.pool:
            for place, text in member.wordings():
                yield f"question {member.pool_place} of its pool, {place}", text


@dataclass(frozen=True)
class Assignment:
    """`templates` holds the lecturer's own template files, by name.

    `handing_in` replaces our stock instructions, unless it is None. Feedback shows the worked
    `solutions` if asked, and links to the address of a `practice` site.
    """

    title: str
    seed: str
    items: tuple[Item, ...]
    course: str = ""
    instructions: str = ""
    due: str = ""
    templates: Mapping[str, str] = field(default_factory=dict)
    look: Look = field(default_factory=Look)
    handing_in: str | None = None
    show_scheme: bool = True
    late: LateRule = field(default_factory=LateRule)
    solutions: bool = False
    practice: str = ""

    @property
    def numbers(self) -> tuple[int, ...]:
        return tuple(dict.fromkeys(item.number for item in self.items))

    def parts(self, number: int) -> tuple[Item, ...]:
        """A question's parts, or the question alone if it has none."""
        return tuple(item for item in self.items if item.number == number)

    def item(self, name: str) -> Item:
        """The item that someone calls `2`, `q2`, `2b` or `Question 2(b)`."""
        key = re.sub(r"^q(uestion)?|\W", "", name.strip().lower())
        for item in self.items:
            if item.key == key:
                return item
        known = ", ".join(item.key for item in self.items)
        raise InputError(f"there is no question {name!r}. Choose from: {known}.")

    def pool_of(self, item: Item) -> tuple[Item, ...]:
        return next((e.pool for e in self.parts(item.pool_from) if e.part == item.part), ())

    def on_paper(self, item: Item, problems: Mapping[str, str]) -> Item:
        """The item itself, or what the student who has these problems drew from its pool."""
        if not item.pool_from:
            return item
        return replace(self.pool_of(item)[int(problems[item.pick_key])], number=item.number)

    def issued_to(self, problems: Mapping[str, str]) -> "Assignment":
        """As one student has it, with no pools."""
        return replace(self, items=tuple(self.on_paper(each, problems) for each in self.items))

    def wordings(self) -> Iterator[tuple[str, str]]:
        """Each text of the lecturer's that is typeset, after the name of its place."""
        yield "`instructions`", self.instructions
        yield "`handing_in`", self.handing_in or ""
        for item in self.items:
            for place, text in item.wordings():
                yield f"{item.label.lower()}, {place}", text

    def to_json(self) -> str:
        return json.dumps(asdict(self), default=str, sort_keys=True)


def assignment_from_json(text: str) -> Assignment:
    data = json.loads(text)
    look = data.get("look", {})
    pictures = {name: Image(**image) for name, image in look.get("pictures", {}).items()}
    data["look"] = Look(**{**look, "pictures": pictures})
    data["late"] = LateRule(**data.get("late", {}))
    return Assignment(**{**data, "items": tuple(map(_item_from_json, data["items"]))})


def _item_from_json(item: dict[str, Any]) -> Item:
    scheme = item["scheme"]
    weights = {part: Fraction(weight) for part, weight in scheme["weights"].items()}
    criteria = (Criterion(e["text"], Fraction(e["marks"])) for e in item.get("criteria", ()))
    records = {
        "scheme": Scheme(Fraction(scheme["marks"]), Fraction(scheme["step"]), weights),
        "criteria": tuple(criteria),
        "options": tuple(Option(**each) for each in item.get("options", ())),
        "pool": tuple(map(_item_from_json, item.get("pool", ()))),
    }
    return Item(**{**item, **records})
