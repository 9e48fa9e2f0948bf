"""The public functions."""

from __future__ import annotations

import os
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from grader.records import Report
from grader.scheme import make_scheme
from pivotmark.any_method import best_marked, first_method
from pivotmark.question import Question, draw, pose
from pivotmark.registry import KINDS, Kind, find_kind
from solver.errors import InputError
from solver.records import Problem
from solver.settings import refuse_unknown, settings_of

if TYPE_CHECKING:
    from solver.records import Status, Step


class Solution:
    """A solved problem. Results that only some kinds have, such as `duals`, are attributes too."""

    method: str
    problem: Problem
    status: Status
    objective: Any
    values: Mapping[str, Any]
    unique: bool | None
    steps: tuple[Step, ...]

    def __init__(self, question: Question) -> None:
        self._question = question
        self._record = question.solution

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(self._record, name)

    def __repr__(self) -> str:
        return f"<Solution by {self.method}: {self.status}, objective {self.objective}>"

    def model_answer(self) -> str:
        """Working, as text, that earns full marks."""
        return self._question.model_answer()

    def to_dict(self) -> dict[str, Any]:
        return self._record.to_dict()


def kinds() -> list[str]:
    """The names of the kinds of question, each of which is also a method."""
    return list(KINDS)


def parse_problem(text: str) -> Problem:
    """The problem that this text describes. `str(problem)` parses back."""
    from solver.notation import parse

    if not isinstance(text, str):
        raise InputError("A problem is given as text. To read a file, use `read_problem`.")
    return parse(text)


def read_problem(path: str | os.PathLike[str]) -> Problem:
    """The problem in a text file, a spreadsheet or a document."""
    from pivotmark.files import read_text

    text = read_text(Path(path))
    try:
        return parse_problem(text)
    except InputError as error:
        raise error.at(path) from None


def generate(kind: str, seed: int | str, **options: object) -> Problem:
    """A problem with clean numbers. The same kind, seed and options give the same problem.

    `story` tells it in words: True, the name of a family of story, or a template file.
    """
    found, story = find_kind(kind), options.pop("story", False)
    _refuse_strangers(options, found, found.generator.Options)
    if story is not False and story is not None:
        from pivotmark.stories import story_setting

        options["story"] = story_setting(found, story, Path)
    return draw(found, str(seed), options)


def solve(problem: Problem, method: str | None = None, **instructions: object) -> Solution:
    """Solve exactly, keeping every step. `instructions` are a question's, such as `style`."""
    kind = first_method(problem, method)
    _refuse_strangers(instructions, kind, kind.solver.Instructions)
    return Solution(pose(kind, problem, instructions))


def check(
    problem: Problem,
    working: str,
    method: str | None = None,
    *,
    marks: float = 10,
    rounding: float | None = None,
    weights: Mapping[str, float] | None = None,
    **instructions: object,
) -> Report:
    """Mark working step by step. With no method named, any that fits the problem may be used."""
    scheme = make_scheme(marks, rounding, weights)
    first = first_method(problem, method)
    _refuse_strangers(instructions, first, first.solver.Instructions)
    return best_marked(problem, working, method, instructions, scheme)[1]


def _refuse_strangers(given: Mapping[str, object], kind: Kind, declared: Any) -> None:
    if given:
        known = [each.name for each in settings_of(declared)]
        refuse_unknown(given, known, f"a setting of `{kind.name}` here")
