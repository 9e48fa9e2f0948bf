"""Working that makes no cut, or that states its last cuts and shows no tableau for them."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from grader.integer.answer import number
from grader.integer.cuts import remarks
from grader.integer.cuts.findings import WrittenCut, cut_findings
from grader.integer.cuts.linking import CutStage, Cutting, with_cut
from grader.integer.cuts.stated import stated_cuts
from grader.integer.cuts.written import diagnose
from grader.linear.marking.walk import Walk
from grader.records import Finding
from solver.duality.dual_simplex import to_feasibility
from solver.exact import ZERO
from solver.integer.gomory import FEW_CUTS, CutSolution

# What a cut is worth when the working stops at it: it is the heart of the method.
PIVOTS_FOR_A_CUT = 2


def cuts_left_undone(solution: CutSolution, cutting: Cutting, walk: Walk) -> Iterator[Finding]:
    """Another optimal corner of the relaxation may be whole, and then no cut is needed."""
    stages = [CutStage.of(each) for each in walk.stages]
    last = stages[-1]
    ended = last.true is not None and solution.status in walk.rules.endings(last, last.true)
    followed = any(each.derived and (ended or each.pivots) for each in stages)
    stated = list(_stated_after(cutting, last, walk))
    settled = bool(stated and walk.rules.endings_at(stated[-1]))
    if stated:
        done = sum(each.pivots for each in stages)
        left = len(stated) if settled else max(walk.shares.pivots - done, len(stated))
        share = Fraction(left, done + left + (0 if settled else PIVOTS_FOR_A_CUT))
        found = remarks.CUT_NOT_TABLED.found(share, step=last.step)
        yield from (finding for each in stated for finding in each.findings)
        yield found if settled else replace(found, also="choices")
    if solution.rounds and not (followed or settled) and (last.slacks or not ended):
        yield remarks.NO_CUT.found()


def _stated_after(cutting: Cutting, stage: CutStage, walk: Walk) -> Iterator[CutStage]:
    """Where each cut that is stated after the last tableau leads, once it is pivoted in."""
    grid, form = stage.grid, stage.form
    if not grid or not form:
        return
    lines = cutting.document.part(grid.table.lines[-1].number + 1).sentences
    for count in range(FEW_CUTS):
        if walk.rules.endings_at(stage):
            return
        setting = cutting.setting(stage, form, ZERO)
        cuts = [(each, diagnose(setting, each.cells)) for each in stated_cuts(lines, stage.own)]
        known = [pair for pair in cuts if pair[1].recipe and (pair[1].wrong or not pair[1].remark)]
        if not known:
            return
        stated, diagnosis = min(known, key=lambda pair: len(pair[1].wrong))
        cut = WrittenCut(grid.table, "", stated.cells, setting, form, stage.last_true, stated.line)
        wider = with_cut(stage, f"({count})", diagnosis, tuple(map(number, stated.cells)))
        onward = replace(wider, findings=tuple(cut_findings(cut, diagnosis, walk.shares)))
        if diagnosis.wrong:
            yield onward
            return
        yield (stage := CutStage.of(onward.changed(lambda view: to_feasibility(view).last)))
