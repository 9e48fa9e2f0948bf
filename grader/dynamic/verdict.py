"""What a family's marker finds, and the findings that every family draws from it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal

from grader.catalogue import ANSWER_ONLY, DIFFERENT_PROBLEM, NO_CONCLUSION, NO_PROGRESS
from grader.document.blocks import Line
from grader.dynamic import remarks
from grader.dynamic.functions import Function, Point
from grader.dynamic.tables.trail import Trail
from grader.records import Finding, ReadTable
from solver.dynamic.records import DpSolution
from solver.exact import ONE, ZERO

HALF = Fraction(1, 2)

Standing = Literal["absent", "right", "follows", "wrong", "infeasible"]

_ENDINGS = {"optimal": "has an optimum", "infeasible": "is infeasible", "unbounded": "is unbounded"}


@dataclass
class MarkedStages:
    """`used` are the lines that give the stages, and `scratch` others that were understood.

    `progress` is work beyond the first stage. `missing` is the share left out, and `gaps` says
    what. `foreign` has how many numbers of how many are not this problem's, if too many are not.
    """

    findings: list[Finding] = field(default_factory=list)
    reading: list[ReadTable | str] = field(default_factory=list)
    used: set[int] = field(default_factory=set)
    scratch: set[int] = field(default_factory=set)
    progress: bool = False
    foreign: tuple[int, int] | None = None
    missing: Fraction = ZERO
    gaps: str = ""
    trail: Trail | None = None


@dataclass(frozen=True)
class Ending:
    """How the stated policy and value stand, with each as it was read.

    `at_home` says that the policy shows the working to be for this problem, whatever its slips,
    and `foreign` that it shows it to be for another. `miscopy` is a wrong state to start from.
    """

    policy: Standing = "absent"
    total: Standing = "absent"
    written_policy: str = ""
    written_total: str = ""
    at_home: bool = False
    foreign: tuple[int, int] | None = None
    miscopy: Finding | None = None

    @property
    def stated(self) -> int:
        """How many of the policy and the value are given."""
        return sum(each != "absent" for each in (self.policy, self.total))


# Reads the closing lines, and says whether they follow from the stages above them.
Judge = Callable[[Sequence[Line]], Ending]


def standing(total: Function | None, letters: Point, fair: Sequence[Fraction | None]) -> Standing:
    """`fair` has the true value, and then those that follow from the student's own work."""
    if total is None:
        return "absent"
    fits = [total.gives(letters, each) for each in fair]
    return "right" if fits[0] else "follows" if any(fits) else "wrong"


def working_findings(working: MarkedStages, answered: bool, ending: Ending) -> Iterator[Finding]:
    if foreign := ending.foreign or (None if ending.at_home else working.foreign):
        yield DIFFERENT_PROBLEM.found(differing=foreign[0], total=foreign[1])
    yield from working.findings
    yield from filter(None, [ending.miscopy])
    if not working.used:
        yield remarks.WORK_MISSING.found(ONE, what="every stage", also="choices")
        yield (ANSWER_ONLY if answered else NO_PROGRESS).found()
        return
    if working.missing:
        yield remarks.WORK_MISSING.found(working.missing, what=working.gaps, also="choices")
    if not working.progress and not foreign:
        yield NO_PROGRESS.found()


def ending_findings(
    solution: DpSolution[Any], verdicts: Sequence[str], ending: Ending
) -> Iterator[Finding]:
    """`verdicts` are those of `unbounded` and `infeasible` that the student asserts."""
    if verdicts or (ending.stated and solution.status != "optimal"):
        solved = (ending.policy, solution.status) == ("wrong", "infeasible")
        if list(verdicts) != [solution.status] or solved:
            said = next((e for e in verdicts if e != solution.status), "solved by a policy")
            yield remarks.WRONG_ENDING.found(ONE, written=said, expected=_ENDINGS[solution.status])
    elif not ending.stated:
        yield NO_CONCLUSION.found(ONE, wanted="`Answer:`, an optimal policy and its value")
    else:
        yield from _optimum_findings(solution, ending)


def _optimum_findings(solution: DpSolution[Any], ending: Ending) -> Iterator[Finding]:
    route: Any = solution.results.get("route")
    values = ", ".join(f"{name} = {value}" for name, value in solution.values.items())
    policy = {"absent": remarks.NO_POLICY, "wrong": remarks.POLICY}
    policy["infeasible"] = remarks.POLICY_INFEASIBLE
    total = {"absent": remarks.NO_TOTAL, "wrong": remarks.TOTAL}
    for found, faults, written, expected in (
        (ending.policy, policy, ending.written_policy, " -> ".join(route) if route else values),
        (ending.total, total, ending.written_total, solution.objective),
    ):
        if found == "absent":
            yield faults[found].found(HALF)
        elif found == "follows":
            yield remarks.CARRIED.found(place="Answer", written=written)
        elif found != "right":
            yield faults[found].found(HALF, written=written, expected=expected)
