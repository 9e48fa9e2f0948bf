"""Marking the working for one change: the update, the pivots after it, and the conclusion."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial

from grader.catalogue import ANSWER_ONLY, LAST_STEP_ONLY, NO_PROGRESS, UNREADABLE
from grader.document.blocks import Document, Line
from grader.duality.post_optimal import remarks
from grader.duality.post_optimal.answers import (
    is_in_basis_order,
    past_the_old_basis,
    with_values_shown,
    with_what_stands,
)
from grader.duality.post_optimal.change_mistakes import column_sum, mistakes
from grader.duality.post_optimal.continuing import (
    NewData,
    Start,
    least_faulty,
    misfit,
    read_continuation,
    starts,
    walks,
)
from grader.duality.post_optimal.sums import Sums, find_sums, pivots_in_sums
from grader.duality.post_optimal.updates import different_problem, walk_findings
from grader.fit.conclusion import Conclusion
from grader.linear.marking.charges import Shares
from grader.linear.marking.conclusion import conclusion_findings, is_right
from grader.linear.marking.dual import dual_rules
from grader.linear.marking.linking import Marker
from grader.linear.marking.progress import progress_findings
from grader.linear.marking.script import Method, TableauMarking, mark_tableaux, pivots_needed
from grader.linear.marking.stage import Fault, Rules, Stage
from grader.linear.marking.walk import Walk
from grader.linear.marking.working import TableauWorking, conclusion_of, placed_lines
from grader.records import Finding, Marking
from solver.duality.optimum import solved
from solver.duality.updating import Update, vacant_row
from solver.exact import ONE, ZERO
from solver.linear.steps import LinearSolution
from solver.linear.tableau import Pivot, Tableau
from solver.records import Status

_DUAL = dual_rules()

_Reading = tuple[list[Finding], tuple[Conclusion, Sums | None, Sequence[Stage]]]


def mark_change(
    update: Update, solution: LinearSolution, exact_only: bool, document: Document
) -> Marking:
    data = NewData(
        update.old, update.form, update.places, update.costs, update.draft,
        partial(mistakes, update), partial(column_sum, update),
    )  # fmt: skip
    working = read_continuation(data, document)
    if _starts_afresh(update, working):
        afresh = replace(remarks.SOLVED_AFRESH.found(ONE), also="choices")
        method = Method(_DUAL, lambda _: [afresh], exact_only)
        return mark_tableaux(solved(update.problem.changed, "simplex"), method, document)
    marker = Marker(
        Rules(_fault, _endings, _unfinished), Shares(pivots_needed(solution)), exact_only=exact_only
    )
    findings, (claim, sums, stages) = least_faulty(
        _Change(update, solution, data, working).readings(marker)
    )
    shown = sums.lines if sums else ()
    answer = [f"Answer: {claim.text}"] if claim.endings else []
    return TableauMarking(
        tuple(findings),
        (*(e.shown for e in shown), *(each.as_read() for each in working.tables), *answer),
        placed_lines(working, stages) | {line.number for line in (*shown, *claim.lines)},
        is_right(claim, solution),
        stages=stages[1:],
        rules=marker.rules,
    )


@dataclass(frozen=True)
class _Change:
    update: Update
    solution: LinearSolution
    data: NewData
    working: TableauWorking

    def readings(self, marker: Marker) -> Iterator[_Reading]:
        for start in starts(self.data, self.working):
            if start.tables:
                yield from (self._by_tableaux(start, walk) for walk in walks(start, marker))
            else:
                yield self._by_sums(start, marker.rules)

    def _prose(self, before: int | None = None) -> Sequence[Line]:
        lines = self.working.document.part(0, before).lines
        return [line for line in lines if line.number not in self.working.found.placed]

    def _claim(self, stages: Sequence[Stage], rules: Rules, first: int = 0) -> Conclusion:
        found = self.working.found
        found = replace(found, after=tuple(line for line in found.after if line.number >= first))
        claim = conclusion_of(replace(self.working, found=found), self.solution, stages, rules)
        claim = with_what_stands(self.update, self.solution, claim, self.working.found.after)
        if claim.points and claim.objective is None and (value := self.solution.objective):
            cells = (cell for line in claim.lines for cell in line.numbers if cell.matches(value))
            return replace(claim, objective=next(cells, None))
        return claim

    def _by_tableaux(self, start: Start, walk: Walk) -> _Reading:
        solution, stages = self.solution, walk.stages[1:]
        claim, sums = self._claim(stages, walk.rules), None
        if not stages:
            return [UNREADABLE.found(reason="no tableau in it could be followed.")], (
                claim,
                None,
                (),
            )
        findings = walk_findings(self.data, start, walk)
        if stranger := different_problem(stages[0], findings):
            return [stranger], (claim, None, ())
        if stages[0].pivots:
            sums = find_sums(
                self.update, self._prose(start.tables[0].lines[0].number), worked=False
            )
            if sums is None:
                findings.append(remarks.NO_UPDATE.found(ONE))
            if sums is None and len(stages) == 1:
                findings.append(LAST_STEP_ONLY.found())
        findings += progress_findings(walk, solution.status, claim.endings)
        return findings + conclusion_findings(claim, solution, stages, walk.rules), (
            claim,
            sums,
            walk.stages,
        )

    def _by_sums(self, start: Start, rules: Rules) -> _Reading:
        """Where no pivot is needed, the sums that test the old basis are all the working."""
        solution = self.solution
        sums = find_sums(self.update, self._prose(), worked=True)
        true = self.update.applied(self.update.old.tableau)
        opening = replace(Stage.before(true, self.update.costs), form=self.update.form)
        stages = [replace(opening, own=sums.own, digits=sums.own)] if sums else []
        claim, needed = self._claim(stages, rules), pivots_needed(solution)
        if sums:  # A vector in the sums is no point of the answer, if one follows them.
            closing = self._claim(stages, rules, sums.lines[0].number + 1)
            claim = closing if closing.points else claim
            points = tuple(e for e in claim.points if not is_in_basis_order(e, sums.own))
            claim = replace(claim, points=points)
        chosen, made, read = pivots_in_sums(solution, self._prose()) if sums else (0, 0, [])
        if sums and not needed:
            claim = with_values_shown(self.update, claim, sums)
        elif sums and solution.status == "optimal":
            claim = past_the_old_basis(self.update, claim, sums, self.working.found.after)
        ended = [stage for stage in stages if rules.endings_at(stage)]
        concluded = map(
            remarks.without_a_tableau, conclusion_findings(claim, solution, ended, rules)
        )
        findings = [*start.findings, *concluded]
        # Pivots that are rightly chosen and lead to the right answer were carried out somewhere.
        implied = Fraction(chosen - made, 2) if is_right(claim, solution) else ZERO
        if made < needed:
            missing = remarks.BASES_MISSING.found(
                1 - (made + implied) / needed, missing=needed - made
            )
            findings.append(missing if chosen > made else replace(missing, also="choices"))
        if sums is None:
            capped = ANSWER_ONLY if claim.endings else NO_PROGRESS
            return [remarks.NO_UPDATE.found(ONE), *findings, capped.found()], (claim, None, ())
        if needed and not made + implied:
            findings.append(NO_PROGRESS.found())
        sums = replace(sums, lines=tuple(dict.fromkeys((*sums.lines, *read))))
        return [*sums.findings, *findings], (claim, sums, ())


def _starts_afresh(update: Update, working: TableauWorking) -> bool:
    """From the slack basis of the changed problem, which is not where the old optimum is."""
    old, new = update.old, update.applied(update.old.tableau)
    if len(working.tables) < 2 or all(update.columns[j].role != "decision" for j in new.basis):
        return False
    first = working.found.tableaux[0]
    if any(each.role == "decision" and each.name in first.basis for each in update.columns):
        return False
    after, before = (
        misfit(first, form.tableau(form.big_m_costs())) for form in (update.form, old.form)
    )
    narrow = (
        len(first.columns) < len(new.columns) > len(old.tableau.columns) and not first.dictionary
    )
    return (
        after is not None
        and not narrow
        and (before is None or after < before or len(first.columns) > len(old.form.columns))
    )


def _fault(stage: Stage, tableau: Tableau, pivot: Pivot) -> Fault | None:
    row = _vacant(stage, tableau)
    if row is None:
        return _DUAL.fault(stage, tableau, pivot)
    return None if pivot.row == row else Fault(remarks.WRONG_ROW_REPLACED, tableau.basic_names[row])


def _endings(stage: Stage, tableau: Tableau) -> set[Status]:
    return _DUAL.endings(stage, tableau) if _vacant(stage, tableau) is None else set()


def _unfinished(stage: Stage) -> str:
    row = _vacant(stage, stage.own)
    if row is None:
        return _DUAL.unfinished(stage)
    return f"{stage.own.basic_names[row]} has a zero in its own row, and must be replaced"


def _vacant(stage: Stage, tableau: Tableau) -> int | None:
    """A zero that the problem does not have is a slip, which was charged already."""
    return None if vacant_row(stage.last_true) is None else vacant_row(tableau)
