"""Marking a whole script of tableaux, by any method's rules."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from grader.catalogue import ANSWER_ONLY, BLANK, DIFFERENT_PROBLEM, UNREADABLE
from grader.document.blocks import Document
from grader.fit.conclusion import Conclusion
from grader.linear import remarks
from grader.linear.fitting.written import OBJECTIVE, RHS
from grader.linear.marking.charges import Shares
from grader.linear.marking.conclusion import conclusion_findings, is_right, other_optimum_findings
from grader.linear.marking.objective import usual_sign
from grader.linear.marking.opening import different_problem
from grader.linear.marking.progress import progress_findings, truly_ends
from grader.linear.marking.stage import Rules, Sign, Stage
from grader.linear.marking.walk import Links, Marker, Walk, follow_tableaux, links
from grader.linear.marking.working import TableauWorking, conclusion_of, placed_lines, read_tableaux
from grader.records import Finding, Marking
from grader.scheme import Part
from solver.errors import InputError
from solver.exact import ONE
from solver.linear.steps import LinearSolution, Optimal, TableauStep

SPARE_TABLEAUX = 24

_WRONG_WAY = (
    remarks.ENTERING_NOT_IMPROVING.code,
    remarks.PAST_OPTIMUM.code,
    remarks.STOPPED_EARLY.code,
    DIFFERENT_PROBLEM.code,
)
# How much must have gone wrong for each. Work that is left undone follows from the rest.
_FAULTS = {
    DIFFERENT_PROBLEM.code: 99,
    remarks.WORK_AVOIDED.code: 1,
    remarks.STOPPED_EARLY.code: 2,
    remarks.SAME_SLIP.code: 0,
    remarks.NOT_FINISHED.code: 0,
}


@dataclass(frozen=True)
class Method:
    """`check` adds the findings that only this method makes, such as on the way it starts.

    `conclude` is for a method whose answer is not its linear programme's. One whose tableaux gain
    rows `grows`, and has its own `links` and its own count of the `pivots` that are needed.
    """

    rules: Rules
    check: Callable[[Walk], Iterable[Finding]]
    fractions: bool = False
    other_optima: bool = False
    fewest_pivots: Callable[[int], int] | None = None
    conclude: Callable[[Conclusion, LinearSolution, Sequence[Stage], Rules], list[Finding]] = (
        conclusion_findings
    )
    links: Links = links
    grows: bool = False
    pivots: int | None = None


@dataclass(frozen=True, kw_only=True)
class TableauMarking(Marking):
    """With the student's route, a stage for each tableau on it, and the rules that it is under."""

    stages: Sequence[Stage]
    rules: Rules


@dataclass(frozen=True)
class _Reading:
    """The script under one choice of signs for its objective rows."""

    flipped: frozenset[Sign]
    claim: Conclusion
    findings: list[Finding]
    stages: Sequence[Stage] = ()
    strain: tuple[int, int] = (0, 0)


def pivots_needed(solution: LinearSolution) -> int:
    """The key's pivots up to its ending."""
    count = 0
    for step in solution.working:
        if isinstance(step, Optimal):
            break
        count += isinstance(step, TableauStep) and step.pivot is not None
    return count


def tableau_parts(solution: LinearSolution, choices: str) -> dict[Part, str]:
    pivoting: dict[Part, str] = {
        "choices": choices,
        "arithmetic": "the entries of each new tableau",
    }
    return {
        "setup": "the standard form and the starting tableau",
        **(pivoting if pivots_needed(solution) else {}),
        "conclusion": "the ending, and the answer in the problem's own terms",
    }


def mark_tableaux(solution: LinearSolution, method: Method, document: Document) -> Marking:
    working = read_tableaux(solution, document, grows=method.grows)
    if working.opening is None:
        reading = _without_tableaux(solution, method, working)
    else:
        reading = _with_best_signs(solution, method, working, working.opening)
    claim = reading.claim
    answer = [f"Answer: {claim.text}"] if claim.endings else []
    concluding = claim.lines[-len(solution.problem.variables) - 3 :]
    placed = placed_lines(working, reading.stages) | {line.number for line in concluding}
    return TableauMarking(
        (*reading.findings, *_unread(working, reading.findings, placed)),
        (*(each.as_read() for table in working.tables for each in (*table.drafts, table)), *answer),
        placed,
        any(each.of_method for each in reading.findings) and is_right(claim, solution),
        stages=reading.stages[1:],
        rules=method.rules,
    )


def _unread(
    working: TableauWorking, findings: Sequence[Finding], placed: Collection[int]
) -> Iterator[Finding]:
    """A table that fits nothing may be one of those that seem to be missing."""
    rows = [line for line in working.found.unread if line.number not in placed]
    if len(rows) > 1 and any(each.kind == "missing" and each.also for each in findings):
        step = 1 + sum(table.lines[0].number < rows[0].number for table in working.tables)
        reason = f'its row "{rows[0].shown[:80]}" fits no tableau of this problem.'
        yield remarks.UNPLACED_TABLEAU.found(step=step, reason=reason)


def _with_best_signs(
    solution: LinearSolution, method: Method, working: TableauWorking, opening: Stage
) -> _Reading:
    """A slip in a phase's first objective row can fake its signs, so the others are tried too."""
    pivots = pivots_needed(solution) if method.pivots is None else method.pivots
    marker = Marker(method.rules, Shares(pivots), exact_only=method.fractions)
    tables, minimum = working.tables, solution.problem.sense == "min" or opening.phase == 1
    if len(tables) > 3 * pivots + SPARE_TABLEAUX:
        raise InputError(f"it has {len(tables)} tableaux, for a problem of {pivots} pivots.")

    def read(flipped: frozenset[Sign]) -> _Reading:
        walk, claim = _followed(solution, method, working, replace(marker, flipped=flipped))
        findings = _judged(solution, method, claim, walk)
        faults = sum(_FAULTS.get(e.code, 4 * (e.kind == "slip" or bool(e.share))) for e in findings)
        # One tableau whose signs belie its label, and a stop: the signs are why they stopped.
        if len(tables) == 1 and walk.last.convention.row < 0 < usual_sign(tables[0], minimum):
            faults += 4
        faults += 4 * (len(tables) + 1 - len(walk.stages))
        return _Reading(flipped, claim, findings, walk.stages, (faults, walk.last.unusual_signs))

    best = read(frozenset())
    for phase in (1, 2) if opening.phase else (0,):
        settled = best.flipped
        for signs in [["row"]] if tables[0].equations else (["value"], ["row"], ["row", "value"]):
            if len(tables) <= pivots + SPARE_TABLEAUX // 3 and _could_be_signs(
                best.findings, signs
            ):
                other = read(settled | {(sign, phase) for sign in signs})
                best = min(best, other, key=lambda reading: reading.strain)
    return best


def _followed(
    solution: LinearSolution, method: Method, working: TableauWorking, marker: Marker
) -> tuple[Walk, Conclusion]:
    """The last tableau is on the route if the conclusion is read from it."""
    assert working.opening is not None
    walk = follow_tableaux(marker, working.opening, working.tables, method.links)
    claim = conclusion_of(working, solution, walk.stages[1:], method.rules)
    if walk.last.step != working.tables[-1].step and not marker.ends_on_last:
        other = _followed(solution, method, working, replace(marker, ends_on_last=True))

        def misread(pair: tuple[Walk, Conclusion]) -> int:
            found = method.conclude(pair[1], solution, pair[0].stages[1:], method.rules)
            return sum(each.column is not None for each in found)

        return min((walk, claim), other, key=misread)
    return walk, claim


def _could_be_signs(findings: Sequence[Finding], signs: Sequence[str]) -> bool:
    """Whether a fault is of a sort that misreading these signs would cause."""
    for each in findings:
        if each.kind == "slip" and each.row == OBJECTIVE:
            if signs != ["value"] or each.column == RHS:
                return True
        elif "row" in signs and each.code in _WRONG_WAY:
            return True
    return False


def _judged(
    solution: LinearSolution, method: Method, claim: Conclusion, walk: Walk
) -> list[Finding]:
    stages = walk.stages[1:]
    if not stages:
        return [*walk.findings(), UNREADABLE.found(reason="no tableau in it could be followed.")]
    if stranger := different_problem(walk.stages[0], stages[0]):
        return [stranger]
    findings = [
        *method.check(walk),
        *_with_mended_choices(walk, solution),
        *progress_findings(walk, solution.status, claim.endings, method.fewest_pivots),
        *method.conclude(claim, solution, stages, method.rules),
    ]
    if method.other_optima:
        findings += other_optimum_findings(claim, solution, stages, method.rules)
    if not any(finding.share for finding in findings):
        spare = (remarks.CARRIED.code, remarks.UNPLACED_TABLEAU.code)
        return [finding for finding in findings if finding.code not in spare]
    return findings


def _with_mended_choices(walk: Walk, solution: LinearSolution) -> Iterator[Finding]:
    """Working that reaches a basis at which the problem truly ends has recovered."""
    for finding in walk.findings():
        mended = finding.of_method and truly_ends(walk, solution.status)
        yield replace(finding, of_method=False) if mended else finding


def _without_tableaux(
    solution: LinearSolution, method: Method, working: TableauWorking
) -> _Reading:
    claim = conclusion_of(working, solution, (), method.rules)
    if claim.endings:
        findings = [
            remarks.NO_FIRST_TABLEAU.found(ONE),
            replace(remarks.NO_TABLEAUX.found(ONE), also="choices"),
            *method.conclude(claim, solution, (), method.rules),
            ANSWER_ONLY.found(),
        ]
    elif _is_blank(working.document):
        findings = [BLANK.found()]
    else:
        findings = [UNREADABLE.found(reason="no tableau of this problem was found in it.")]
    return _Reading(frozenset(), claim, findings)


def _is_blank(document: Document) -> bool:
    """An untouched answer sheet has only headings and prompts."""
    return not any(
        line.numbers or line.is_picture or not (line.cells or line.mentions or line.relations)
        for line in document.lines
    ) and all(len(line.text.split()) < 5 for line in document.sentences)
