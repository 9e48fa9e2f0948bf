"""Conclusions that are judged against the truth and against a student's own last numbers."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction

from grader.document.blocks import Line
from grader.document.cells import Cell
from grader.document.mentions import Mention
from grader.follow.values import check
from grader.linear.bases import remarks
from grader.linear.bases.work import StepWork
from grader.records import Finding
from solver.exact import ONE, Value

# In these kinds a basis or a point is what the verdict is about.
OTHER_SUBJECTS = ("dual", "relaxation")

_REMARKS = {
    "feasible": remarks.FEASIBILITY_WRONG,
    "basic": remarks.BASIC_WRONG,
    "optimal": remarks.OPTIMALITY_WRONG,
}
_OPPOSITES = {"feasible": "infeasible", "basic": "non-basic", "optimal": "unfinished"}


def verdicts_in(mentions: Sequence[Mention], concept: str) -> list[bool]:
    """In order. To deny a basic feasible solution says nothing of feasibility."""
    found = []
    for each in (e for e in mentions if not e.supposed):
        if each.concept == concept or (each.concept, concept) == ("bfs", "basic"):
            found.append(not each.denied)
        elif (each.concept, concept) == ("bfs", "feasible") and not each.denied:
            found.append(True)
        elif each.concept == _OPPOSITES.get(concept) and not each.denied:
            found.append(False)
    return found


def verdict_findings(
    lines: Sequence[Line], concept: str, fair: Sequence[bool], what: str, share: Fraction
) -> Iterator[Finding]:
    """The last line that has a verdict decides. The last of the `fair` ones is told."""
    said = (verdicts_in(line.mentions, concept) for line in reversed(lines))
    verdicts = set(next(filter(None, said), ()))
    if len(verdicts) != 1:
        yield remarks.NOT_SAID.found(share, what=f"whether {what.lower()} is {concept}")
    elif not verdicts.intersection(fair):
        expected = concept if fair[-1] else f"not {concept}"
        yield _REMARKS[concept].found(share, what=what, expected=expected)


def gives(cell: Cell, values: Sequence[Value]) -> bool:
    """Whether it is any of these, the true one first."""
    return any(check(cell, values[0], each, each).standing != "slip" for each in values)


def differing(given: Mapping[str, Cell], point: Mapping[str, Value]) -> list[str]:
    """The variables that are not as in the point. A zero may be left out."""
    return [n for n, x in point.items() if (not gives(given[n], [x]) if n in given else x)]


def point_findings(
    given: Mapping[str, Cell], points: Sequence[Mapping[str, Value]], share: Fraction
) -> Iterator[Finding]:
    """Any of the points may be given. Otherwise it is compared with the nearest."""
    point = min(reversed(points), key=lambda each: len(differing(given, each)))
    names = differing(given, point)
    if wrong := [name for name in names if name in given]:
        written = ", ".join(f"{name} = {given[name].text}" for name in wrong)
        expected = ", ".join(f"{name} = {point[name]}" for name in wrong)
        remark = remarks.POINT_WRONG if wrong[1:] else remarks.VALUE_WRONG
        yield remark.found(share, column=wrong[0], written=written, expected=expected)
    elif names:
        yield remarks.NOT_SAID.found(share, what=f"the value of {', '.join(names)}")


def value_findings(
    cell: Cell | None, values: Sequence[Value], share: Fraction, name: str = "z"
) -> Iterator[Finding]:
    """For the objective's value. The last of the fair `values` is told."""
    if cell is None:
        yield remarks.NOT_SAID.found(share, what=f"what {name} is")
    elif not gives(cell, values):
        negated = gives(cell, [-each for each in values])
        yield (remarks.Z_SIGN_NOT_RESTORED if negated else remarks.VALUE_WRONG).found(
            share if negated else ONE,
            column=name,
            written=f"{name} = {cell.text}",
            expected=f"{name} = {values[-1]}",
        )


def as_point(given: Mapping[str, Cell], names: Sequence[str]) -> tuple[Fraction, ...]:
    values = (given[name].value if name in given else None for name in names)
    return tuple(value if isinstance(value, Fraction) else Fraction(0) for value in values)


def another_problem(work: StepWork) -> Iterator[Finding]:
    """When several quantities are wrong, and most of the numbers that were checked."""
    total = sum(len(each.checked) for each in work.found.values())
    mostly_wrong = [e for e in work.found.values() if 2 * e.right <= len(e.checked)]
    none_right = all(each.right < len(each.checked) for each in work.found.values())
    invented = none_right and sum(each.kind == "slip" for each in work.findings) > 4
    if invented or (len(mostly_wrong) > 1 and work.wrong > max(work.right, 3)):
        yield remarks.FOREIGN.found(wrong=work.wrong, total=max(total, work.wrong))
