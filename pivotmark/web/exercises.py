"""Practice problems. One is named by its kind, a seed and some settings, so none is stored."""

import re
import secrets
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from pivotmark.onward.provoking import trap_for
from pivotmark.question import Question, draw, pose
from pivotmark.registry import Kind, find_kind
from solver.errors import InputError
from solver.settings import Setting, settings_of

MOST_DRAWS, MOST_PROVOKING_DRAWS = 20, 200
_SEED = re.compile(r"[0-9a-f]{12}")
# The generators share their options, and refuse these whatever else is chosen.
IMPOSSIBLE = {
    ("simplex", "outcome", "infeasible"),
    ("degeneracy", "outcome", "infeasible"),
    ("north-west", "ties", "true"),
}
_WORDS = {("complementary-slackness", "given"): ("primal", "dual")}

IsIssued = Callable[[str], bool]


@dataclass(frozen=True)
class Exercise:
    seed: str
    settings: Mapping[str, str]
    question: Question

    @property
    def query(self) -> dict[str, str]:
        """What names it in an address."""
        return {"kind": self.question.kind.name, "seed": self.seed, **self.settings}


def practice_seed(seed: str) -> str:
    """One line, whereas an assignment's seed is always several, so the two never coincide."""
    if not _SEED.fullmatch(seed):
        raise InputError("That is not the address of a practice problem. Start a new one.")
    return f"practice {seed}"


def choices_for(kind: Kind) -> list[Setting]:
    """What a student may set: the problem's options, and the layout that their course uses."""
    options: Any = kind.generator.Options
    instructions: Any = kind.solver.Instructions
    return [*settings_of(options), *(s for s in settings_of(instructions) if s.name == "style")]


def words_for(kind: Kind, setting: Setting) -> list[str]:
    """The values to choose among, or none for a number."""
    words = [*map(str, setting.choices), *(("true", "false") if bool in setting.types else ())]
    words += _WORDS.get((kind.name, setting.name), ())
    return [each for each in words if (kind.name, setting.name, each) not in IMPOSSIBLE]


def fresh_exercise(fields: Mapping[str, str], is_issued: IsIssued) -> Exercise:
    """With a `mistake`, it is one that provokes the finding of that code."""
    trap = trap_for(fields.get("kind", ""), fields.get("mistake", ""))
    asked = {**fields, **trap.settings} if trap else fields
    for _ in range(MOST_PROVOKING_DRAWS if trap else MOST_DRAWS):
        exercise = _exercise({**asked, "seed": secrets.token_hex(6)})
        provokes = trap is None or trap.shows(exercise.question.solution)
        if provokes and not is_issued(str(exercise.question.problem)):
            return exercise
    raise InputError("These options give too few problems for practice. Choose larger ones.")


def named_exercise(fields: Mapping[str, str], is_issued: IsIssued) -> Exercise:
    exercise = _exercise(fields)
    if is_issued(str(exercise.question.problem)):
        raise InputError("That problem is not open for practice. Start a new one.")
    return exercise


def _exercise(fields: Mapping[str, str]) -> Exercise:
    kind, seed = find_kind(fields.get("kind", "")), fields.get("seed", "")
    names = [each.name for each in choices_for(kind)]
    settings = {name: fields[name] for name in names if fields.get(name)}
    return Exercise(seed, settings, _question(kind, practice_seed(seed), tuple(settings.items())))


@lru_cache(maxsize=256)
def _question(kind: Kind, seed: str, typed: tuple[tuple[str, str], ...]) -> Question:
    settings = {name: {"true": True, "false": False}.get(text, text) for name, text in typed}
    return pose(kind, draw(kind, seed, settings), settings)
