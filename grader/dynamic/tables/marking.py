"""The stages in the order of working, each against the student's own earlier ones."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import partial
from typing import Any

from grader.catalogue import Remark
from grader.document.blocks import Document
from grader.document.cells import EMPTY
from grader.dynamic import remarks
from grader.dynamic.setting_up import BEST
from grader.dynamic.statements import Statement
from grader.dynamic.tables.entries import Group
from grader.dynamic.tables.finding import as_read, find_groups, other_nodes, scratch_lines
from grader.dynamic.tables.gaps import charge_total, note_gaps, with_own_total
from grader.dynamic.tables.mistakes import Version, misconceptions, miscopies, true_version
from grader.dynamic.tables.policy import ending
from grader.dynamic.tables.rows import MarkedRow, marked_row
from grader.dynamic.tables.trail import Trail
from grader.dynamic.tables.ways import Way, ways_taken
from grader.dynamic.verdict import HALF, Judge, MarkedStages
from grader.records import Finding
from solver.dynamic.problems import Route
from solver.dynamic.process import Node
from solver.dynamic.records import DpSolution
from solver.dynamic.sharing import Sharing
from solver.errors import InputError

# Past this many rows a stage is marked cell by cell, with no search for one cause.
MOST_ROWS_EXPLAINED = 60
HABITS = (
    remarks.WRONG_DIRECTION,
    remarks.FUTURE_IGNORED,
    remarks.STATE_NOT_REDUCED,
    remarks.WEIGHT_IGNORED,
)


@dataclass
class _Tally:
    """`odd` counts each stage's unexplained numbers, and `altered` the data that they point to."""

    trail: Trail
    seen: set[Remark]
    findings: list[Finding] = field(default_factory=list)
    odd: list[int] = field(default_factory=list)
    written: int = 0
    altered: int = 0

    @property
    def charged(self) -> int:
        return sum(bool(finding.share) for finding in self.findings)


def mark_tables(
    solution: DpSolution[Route | Sharing], document: Document, statements: Sequence[Statement]
) -> tuple[MarkedStages, Judge]:
    model, working = solution.model, MarkedStages()
    groups = find_groups(model, document, statements)
    retried, infeasible = MarkedStages(), solution.status == "infeasible"
    trail = _mark(model, document, groups, working, infeasible)
    working.scratch = set(scratch_lines(document, trail.way, set(trail.ledger.own.values())))
    if isinstance(model, Route) and not working.used:
        working.findings += other_nodes(model, document, statements)
    if isinstance(model, Sharing) and (working.missing or trail.way.strangers):
        with suppress(InputError):
            if own := with_own_total(solution.problem, model, groups):
                own_trail = _mark(own, document, groups, retried, infeasible)
                if not retried.missing and sum(bool(each.share) for each in retried.findings) < 2:
                    charge_total(retried, own.total, model.total)
                    return retried, partial(ending, replace(solution, model=own), own_trail)
    return working, partial(ending, solution, trail)


def _mark(
    model: Route | Sharing,
    document: Document,
    groups: Sequence[Group],
    working: MarkedStages,
    infeasible: bool,
) -> Trail:
    way, *named = ways_taken(model, groups)
    tally = _followed(model, way, set())
    for other in named if tally.charged > 1 else ():
        # A miscopied number can make one item look like another.
        if (rival := _followed(model, other, set())).charged == 1:
            way, tally = other, rival
            break
    if tally.seen & set(HABITS) and tally.charged > 1:
        # Two habits may explain one stage, and only the later stages tell them apart.
        rivals = (_followed(model, way, {habit}) for habit in HABITS)
        tally = min(tally, *rivals, key=lambda each: each.charged)
    working.findings, working.foreign = tally.findings, _foreign(model, way, tally)
    working.used = {line for entry in way.entries.values() for line in entry.lines}
    working.reading, working.trail = list(as_read(way)), tally.trail
    note_gaps(working, tally.trail, document, infeasible)
    return tally.trail


def _followed(model: Route | Sharing, way: Way, habits: set[Remark]) -> _Tally:
    tally = _Tally(Trail(way), habits)
    for place in range(len(way.process.stages)):
        _stage(model, place, tally)
    return tally


def _foreign(model: Route | Sharing, way: Way, tally: _Tally) -> tuple[int, int] | None:
    """How many of how many, if over a third of its numbers or data are not this problem's."""
    odd, places = sum(tally.odd) + way.strangers, {place for place, _ in way.entries}
    spread = sum(map(bool, tally.odd)) + bool(way.strangers) >= min(len(places), 2)
    if odd >= 3 and 3 * odd > tally.written + way.strangers and spread:
        return odd, max(odd, tally.written + way.strangers)
    if isinstance(model, Route) or remarks.MISCOPIED not in tally.seen:
        return None
    data = 1 + sum(2 if item.linear else len(item.options) - 1 for item in model.items)
    altered = tally.altered + (way.process.origin not in way.entries)
    return (altered, data) if 3 * altered > data else None


def _stage(model: Route | Sharing, place: int, tally: _Tally) -> None:
    trail = tally.trail
    way, ledger = trail.way, trail.ledger
    own: Any = ledger.own
    nodes = [(place, state) for state in way.process.stages[place].moves]

    def rows_under(version: Version) -> dict[Node, MarkedRow]:
        shown = (node for node in nodes if node in way.entries)
        return {n: marked_row(way, n, version.rule, version.moves(n[1]), ledger) for n in shown}

    version = true_version(way, place)
    rows = rows_under(version)
    before = _faults(rows)
    odd = [(node[1], *each) for node, row in rows.items() for each in row.odd]
    if before and len(rows) <= MOST_ROWS_EXPLAINED:
        rivals = sorted(misconceptions(model, way, place), key=lambda v: v.remark not in tally.seen)
        if isinstance(model, Sharing) and way.order and before > 1:
            rivals += miscopies(model, way, place, odd, own)
        rival, explained = min(
            ((each, rows_under(each)) for each in rivals), key=lambda pair: _faults(pair[1])
        )
        habit = rival.remark in tally.seen
        if _faults(explained) <= before - (1 if habit and not rival.facts else 2):
            version, rows = rival, explained
    for node in nodes:
        if node in rows:
            own[node], trail.best[node] = rows[node].value, rows[node].best
        else:
            totals = {m.decision: version.rule.total(m, own) for m in version.moves(node[1])}
            own[node] = version.rule.best(totals.values())
            trail.best[node] = {name for name, total in totals.items() if total == own[node]}
        # Later values may be worked from the very digits that this one was rounded to.
        cell = way.entries[node].value if node in rows else EMPTY
        ledger.digits[node] = cell.value if cell.places and cell.other is None else own[node]
    if version.remark:
        tally.seen.add(version.remark)
        tally.findings.append(_charge(version, way, way.step(place)))
    tally.findings += (finding for row in rows.values() for finding in row.findings)
    tally.odd.append(_faults(rows))
    tally.written += sum(
        bool(e.value) for r in rows.values() for e in r.entry.totals or [r.entry.value]
    )
    decisions = {decision for row in rows.values() for decision, _ in row.odd}
    linear = isinstance(model, Sharing) and model.items[0].linear
    tally.altered += bool(version.facts) + (bool(_faults(rows)) if linear else len(decisions))


def _charge(version: Version, way: Way, step: int) -> Finding:
    assert version.remark is not None
    share = HALF if version.facts else Fraction(1, max(len(way.process.stages) - 1, 1))
    finding = version.remark.found(
        share,
        step=step,
        written=version.facts.get("written"),
        expected=version.facts.get("expected"),
        what=version.facts.get("what"),
        place=f"Table {step}",
        best=BEST[way.process.sense],
    )
    return replace(finding, also="choices") if version.remark == remarks.FUTURE_IGNORED else finding


def _faults(rows: dict[Node, MarkedRow]) -> int:
    return sum(row.faults for row in rows.values())
