"""Hints for any kind: the worked solution, a piece at a time, from the student's last right step.

In a method of steps it is worked afresh from their own state. In the other kinds it is the key's,
less each step whose marks they have earned or whose results they have written.
"""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from grader.document.reading import read_document
from grader.scheme import Part
from pivotmark.onward.explaining import worked_from
from pivotmark.onward.ways import marking_of
from pivotmark.question import Question
from pivotmark.web.unfinished import SoFar
from solver.errors import InputError
from solver.exact import ONE, ZERO, parts
from templates.document import Block, Box, Document, Equations, Heading, Paragraph, Table
from templates.figure import Figure
from templates.formats import render
from templates.formats.text import plain

Piece = tuple[Block, ...]
# A number, or the numbers in a formula.
Result = Fraction | tuple[str, ...]

# The key counts its tables from its own start, and the page counts the student's.
_COUNTED = re.compile(r"(Tableau|Dictionary|Iteration|Round|Cut) \d+")
_ITEM = re.compile(r"(Case|Node) \d")
_DIGITS = re.compile(r"(?<![\w.^])\d+")


@dataclass(frozen=True)
class _Step:
    """Some of a worked solution that can be done by itself: a section, a case or a node."""

    blocks: Piece
    earns: tuple[Part, ...]


def hints_after(question: Question, working: str) -> tuple[Piece, ...]:
    right = _up_to_first_mistake(question, working)
    so_far = SoFar.of(question, right)
    earned = set(question.parts()) - so_far.parts_to_do if not so_far.blank else set()
    key = list(_steps(question.worked()))
    own = list(_steps(worked_from(question, marking_of(question, right))))
    steps = [each for each in own if each.earns != ("conclusion",) or "conclusion" not in earned]
    if not own:
        steps = list(_not_yet_done(question, key, right, earned)) or key[-1:]
    elif len(steps) < 2 and "setup" not in earned:
        steps += [each for each in key if each.earns == ("setup",)]
    return tuple(piece for step in steps for piece in _cut(step.blocks))


def _up_to_first_mistake(question: Question, working: str) -> str:
    """It is cut between lines, and never within a table."""

    def has_mistake(text: str) -> bool:
        return bool(SoFar.of(question, text).mistakes)

    if not has_mistake(working):
        return working
    lines = working.splitlines()
    is_row = ["|" in line or "\t" in line or "  " in line.strip() for line in lines]
    cuts = [
        at for at, line in enumerate(lines) if line and not (at and is_row[at - 1] & is_row[at])
    ]
    wrong = bisect_left(cuts, True, key=lambda at: has_mistake("\n".join(lines[:at])))
    return "\n".join(lines[: cuts[wrong - 1]]) if wrong else ""


def _steps(worked: Sequence[Block]) -> Iterator[_Step]:
    blocks: list[Block] = []
    earns: tuple[Part, ...] = ()
    for block in worked:
        is_item = isinstance(block, Paragraph) and bool(_ITEM.match(plain(block.text)))
        has_body = any(not isinstance(each, Heading) for each in blocks)
        if has_body and (is_item or isinstance(block, Heading)):
            yield _Step(tuple(blocks), earns)
            blocks = []
        if isinstance(block, Heading):
            earns, block = block.earns, _uncounted(block)
        blocks.append(block)
    if blocks:
        yield _Step(tuple(blocks), earns)


def _uncounted(heading: Heading) -> Heading:
    if not isinstance(heading.text, str):
        return heading
    return replace(heading, text=_COUNTED.sub(lambda e: f"The next {e[1].lower()}", heading.text))


def _not_yet_done(
    question: Question, steps: Sequence[_Step], working: str, earned: set[Part]
) -> Iterator[_Step]:
    """A step that reaches no number of its own is done once a later one is begun."""
    results, written = list(_new_results(question, steps)), _results(working)
    is_earned = [bool(step.earns) and earned.issuperset(step.earns) for step in steps]
    # One number in common may be chance.
    is_begun = [len(new & written) > 1 or e for new, e in zip(results, is_earned, strict=True)]
    for at, (step, new) in enumerate(zip(steps, results, strict=True)):
        is_shown = bool(new) and len(new - written) <= len(new) // 8
        if not any(isinstance(each, Fraction) for each in new):
            is_shown |= any(is_begun[at + 1 :])
        if not is_earned[at] and (not is_shown or "conclusion" in step.earns):
            yield step


def _new_results(question: Question, steps: Sequence[_Step]) -> Iterator[set[Result]]:
    """What each step adds to the model answer: its numbers, or with few of those its formulas."""
    given = {each for each in _results(str(question.problem)) if isinstance(each, Fraction)}
    sought = _results(question.model_answer()) - given
    for step in steps:
        told = tuple(each for each in step.blocks if not isinstance(each, Figure | Heading))
        new = sought & _results(render(Document("solution", "", told), "text"))
        numbers: set[Result] = {each for each in new if isinstance(each, Fraction)}
        new = numbers if len(numbers) > 1 else new
        sought -= new
        yield new


def _results(text: str) -> set[Result]:
    """Signs are left out, since layouts reverse them, and so are 0 and 1, which are everywhere."""
    try:
        lines = read_document(text).lines
        values = [cell.value for line in lines for cell in line.numbers if cell.value is not None]
        relations = [each for line in lines for each in line.relations if each.signs]
    except InputError:
        return set()
    formulas = (" ".join(side.text for side in each.sides[-2:]) for each in relations)
    digits = (tuple(sorted(set(_DIGITS.findall(each)) - {"0", "1"})) for each in formulas)
    sizes = {round(abs(parts(each)[0]), 2) for each in values} - {ZERO, ONE}
    return {*sizes, *filter(None, digits)}


def _cut(blocks: Sequence[Block]) -> list[Piece]:
    """Words stay with the table or the sums that they lead to. The answer stands apart."""
    cut: list[list[Block]] = []
    for block in blocks:
        last = cut[-1][-1] if cut else None
        has_words = bool(cut) and any(isinstance(each, Paragraph) for each in cut[-1])
        is_new = isinstance(block, Paragraph) and has_words
        is_new |= isinstance(block, Box | Heading)
        is_new |= isinstance(block, Table | Equations) and isinstance(last, Table | Equations)
        if last is None or (is_new and not isinstance(last, Heading)):
            cut.append([])
        cut[-1].append(block)
    return [tuple(piece) for piece in cut]
