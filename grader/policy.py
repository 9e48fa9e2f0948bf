"""The marking rules that hold for every kind: what is capped, and what goes to a tutor."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Protocol

from grader.catalogue import (
    ANSWER_ONLY,
    BLANK,
    MAY_BE_MISREAD,
    SPOILED,
    STRANGER,
    UNPLACED,
    UNREADABLE,
    WITHHELD_TOO,
)
from grader.document.blocks import Document, Line
from grader.document.reading import read_document
from grader.fit.numbers import telling_numbers
from grader.naming import named
from grader.records import Finding, Marking
from solver.errors import InputError
from solver.syntax.written import Relation

LINES_QUOTED = 3
SEVERAL_SLIPS, MOST_HARMLESS_SLIPS = 3, 4


class Paper(Protocol):
    """What the student was given and what the key says, as text. Neither is made unless needed."""

    @property
    def problem(self) -> object: ...

    def blank_sheet(self) -> str: ...

    def model_answer(self) -> str: ...


def judged(working: object, mark: Callable[[Document], Marking], paper: Paper) -> Marking:
    """What the marker finds in the working, under the rules. Past a limit, a tutor takes over."""
    try:
        if not isinstance(working, str):
            raise InputError("it is not text.")
        document = read_document(working)
        if not document.lines:
            return Marking((BLANK.found(),))
        marking = mark(document)
        lost = any(each.ceiling is not None or each.review for each in marking.findings)
        if (lost or not marking.placed) and _is_untouched(document, paper.blank_sheet()):
            return Marking((BLANK.found(),))
        marking = named(marking, document)
        return _with_method_cap(
            _on_evidence(_if_believable(marking, document, paper), document, paper)
        )
    except InputError as error:
        return Marking((UNREADABLE.found(reason=error),))


def _is_untouched(document: Document, sheet: str) -> bool:
    """Spacing and rules differ from one form of the sheet to another, so only words count."""

    def worded(lines: Iterable[Line]) -> set[str]:
        return {"".join(filter(str.isalnum, line.text)) for line in lines} - {""}

    return worded(document.lines) <= worded(read_document(sheet).lines)


def _with_method_cap(marking: Marking) -> Marking:
    if marking.ends_right or not any(each.of_method and each.share for each in marking.findings):
        return marking
    return replace(marking, findings=(*marking.findings, SPOILED.found()))


def _if_believable(marking: Marking, document: Document, paper: Paper) -> Marking:
    """Many slips that leave the answer true are likelier to be our misreading than theirs.

    With a false answer and few of the key's larger numbers, they are another problem's.
    """
    slips = sum(each.kind == "slip" and bool(each.share) for each in marking.findings)
    if slips < SEVERAL_SLIPS or any(each.code == STRANGER.code for each in marking.findings):
        return marking
    if marking.ends_right:
        doubts = [MAY_BE_MISREAD.found()] if slips > MOST_HARMLESS_SLIPS else []
    else:
        key = {e for e in telling_numbers(read_document(paper.model_answer()).lines) if e > 10}
        shared = key & telling_numbers(document.lines)
        doubts = [STRANGER.found()] if len(key) > 4 and 5 * len(shared) < len(key) else []
    return replace(marking, findings=(*marking.findings, *doubts))


def _on_evidence(marking: Marking, document: Document, paper: Paper) -> Marking:
    """Nothing is called missing while lines that were not placed might be it."""
    absent = [each for each in marking.findings if _claims_absence(each)]
    if not absent:
        return marking
    doubtful = _might_be_it(document, marking.placed, absent, paper)
    if not doubtful:
        return marking
    quoted = " ".join(f'"{line.shown[:120]}"' for line in doubtful[:LINES_QUOTED])
    doubt = UNPLACED.found(written=quoted)
    # Withhold the marks until a tutor has looked, but do not tell the student that work is missing.
    held = [
        replace(each, kind=doubt.kind, code=doubt.code, message=doubt.message, review=True)
        for each in absent
    ]
    held[1:] = [replace(each, message=WITHHELD_TOO) for each in held[1:]]
    others = (each for each in marking.findings if each not in absent)
    return replace(marking, findings=(*others, *held))


def _claims_absence(finding: Finding) -> bool:
    return finding.kind == "missing" and bool(finding.share or finding.ceiling is not None)


def _might_be_it(
    document: Document,
    placed: frozenset[int],
    absent: Sequence[Finding],
    paper: Paper,
) -> list[Line]:
    """Pictures, tables, and lines with numbers of the solution that no placed line has."""
    if any(each.code == ANSWER_ONLY.code for each in absent):
        worked = [line for line in document.lines if any(map(_is_worked_sum, line.relations))]
        if len(worked) > 2:
            return worked
    others = [line for line in document.lines if line.number not in placed]
    if not others:
        return []
    seen = telling_numbers(line for line in document.lines if line.number in placed)
    given = telling_numbers(read_document(str(paper.problem)).lines)
    sought = telling_numbers(read_document(paper.model_answer()).lines) - seen - given
    pictures = [line for line in others if line.is_picture]
    rows = [line for line in others if line.cells and len(telling_numbers([line]) - seen) > 1]
    holding = [line for line in others if telling_numbers([line]) & sought]
    found = telling_numbers(holding) & sought
    if len(found) > 2 or (found and 2 * len(found) >= len(sought)):
        return holding
    # With next to nothing placed, any real amount of mathematics may be the working.
    capped = any(each.ceiling is not None for each in absent)
    sums = _with_mathematics(others) if capped else []
    return (rows if len(rows) > 1 else []) or (sums if len(sums) > 5 else []) or pictures


def _is_worked_sum(relation: Relation) -> bool:
    steps = relation.equal[1:-1]
    return any("+" in each.text for each in steps)


def _with_mathematics(lines: Iterable[Line]) -> list[Line]:
    return [
        line
        for line in lines
        if len(line.numbers) > 3 or any(each.signs or each.matrix for each in line.relations)
    ]
