"""The wording of a later part of a question, which must not give away an earlier part's answer."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from solver.duality.changes import ChangedProgram, NewCosts, NewRhs, sides_of
from solver.duality.sensitivity import SensitivitySolution
from solver.linear.story import Story, decimal_text
from solver.records import Solution
from templates.document import Block, Bullets, Paragraph, paragraph
from templates.duality.updating import the_change
from templates.linear.prose import ask, say
from templates.sheet import Grid, Hint, SheetItem

ROOM = Hint(
    "This space is the same for every model. Use your own variables and constraints, and leave "
    "what you do not need empty."
)
_COLUMN_NAME = re.compile(r"[xysaAR]\d+'*")


@dataclass(frozen=True)
class Earlier:
    """The letters of the parts that ask for the model, its optimal tableau and its dual, if any."""

    model: str = ""
    tableau: str = ""
    story: Story | None = None
    dual: str = ""


def later_statement(
    solution: Solution, instructions: Any, usual: Sequence[Block], earlier: Earlier
) -> tuple[Block, ...]:
    """`usual` is what the kind prints on its own: its task first, and then the problem."""
    if earlier.dual:
        return ask(f"This part is about your dual from part ({earlier.dual})."), usual[0]
    table = "dictionary" if getattr(instructions, "style", "") == "dictionary" else "tableau"
    last = f"your last {table} in part ({earlier.tableau})"
    if earlier.tableau and isinstance(solution, SensitivitySolution):
        return tuple(_post_optimal(solution, usual, earlier, last))
    if earlier.tableau and solution.method == "parametric":
        return *usual[:2], say(f"Start from {last}."), *_closing(usual)
    reads = earlier.tableau and solution.method == "dual" and instructions.optimum is True
    reading = [say(f"From {last}, read an optimum of your dual and its value.")] if reads else []
    if earlier.model:
        return (
            say(f"This part is about your programme from part ({earlier.model})."),
            usual[0],
            *reading,
        )
    return (*usual[:2], *reading) if reads else tuple(usual)


def sheet_for_any_model(items: Sequence[SheetItem]) -> tuple[SheetItem, ...]:
    """From the sheet of a stand-in problem, with the tableaux' columns left to be named."""

    def unnamed(grid: Grid) -> Grid:
        rows = (tuple("" if _COLUMN_NAME.fullmatch(c) else c for c in row) for row in grid.rows)
        return replace(grid, rows=tuple(rows))

    return ROOM, *(unnamed(e) if isinstance(e, Grid) and e.repeats else e for e in items)


def _post_optimal(
    solution: SensitivitySolution, usual: Sequence[Block], earlier: Earlier, last: str
) -> Iterator[Block]:
    problem = solution.problem
    if not isinstance(problem, ChangedProgram):
        yield say(f"Start from {last}.")
        yield from _closing(usual)
        return
    if earlier.story:
        yield paragraph("Now suppose that the story changes as follows.")
        yield Bullets(tuple(_in_the_story(problem, earlier.story)))
    else:
        yield say(the_change(problem))
    yield ask(
        f"Without solving again, update {last}. Then solve the changed problem from there, by the "
        "simplex or the dual simplex method, showing every step."
    )


def _closing(blocks: Sequence[Block]) -> Sequence[Block]:
    """The paragraphs after the last thing displayed, which set the task."""
    shown = [at for at, each in enumerate(blocks) if not isinstance(each, Paragraph)]
    return blocks[shown[-1] + 1 :] if shown else blocks


def _in_the_story(problem: ChangedProgram, story: Story) -> Iterator[str]:
    old, change = problem.original, problem.change
    if isinstance(change, NewRhs):
        for i, (was, now) in enumerate(zip(sides_of(old), change.sides, strict=True)):
            if was != now:
                yield _new_limit(story.sentence_of(i).text, was, now)
    elif isinstance(change, NewCosts):
        for meaning, was, now in zip(story.meanings, old.costs, change.costs, strict=True):
            if was != now:
                yield f"The objective's coefficient for {meaning} is multiplied by {now / was}."


def _new_limit(sentence: str, was: Fraction, now: Fraction) -> str:
    """A limit that the sentence gives in other units than its row's is changed in proportion."""
    before, after = (decimal_text(each, grouped=True) for each in (was, now))
    if re.search(rf"(?<![\d.,]){re.escape(before)}(?![.,]?\d)", sentence):
        return f"“{sentence}” Here the limit of {before} becomes {after}."
    return f"“{sentence}” Here the limit is multiplied by {now / was}."
