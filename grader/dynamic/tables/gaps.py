"""The states that are left out, and a total that was miscopied."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import cast

from grader.document.blocks import Document, Line
from grader.dynamic import remarks
from grader.dynamic.tables.entries import Group
from grader.dynamic.tables.trail import Trail
from grader.dynamic.tables.ways import Totals, Way
from grader.dynamic.verdict import HALF, MarkedStages
from solver.dynamic.problems import Knapsack
from solver.dynamic.process import Node, Process, Values
from solver.dynamic.sharing import Sharing, from_knapsack
from solver.exact import ZERO

MOST_GAPS, MOST_LINES = 12, 60


def with_own_total(problem: object, model: Sharing, groups: Sequence[Group]) -> Sharing | None:
    """The problem whose total is the largest state written, if that is another one near it."""
    total = max(
        (Fraction(state) for group in groups if group.evident for state in group.entries),
        default=ZERO,
    )
    if total == model.total or not model.total / 2 < total <= 2 * model.total:
        return None
    if isinstance(problem, Knapsack):
        return from_knapsack(replace(problem, capacity=total))
    return replace(model, total=total)


def _lines_showing(totals: Totals, lines: Sequence[Line]) -> list[int]:
    """Neighbouring lines that hold all of a state's totals in order, however they are set out."""
    wanted = [total for total in totals.values() if total is not None]
    for start in range(len(lines)) if len(set(wanted)) > 2 else ():
        run = lines[start : start + len(wanted)]
        for order in (wanted, wanted[::-1]):
            cells = ((line.number, cell) for line in run for cell in line.numbers)
            found = [next((at for at, e in cells if e.matches(total)), -1) for total in order]
            if -1 not in found:
                return found
    return []


def _to_work_out(way: Way) -> dict[Node, int]:
    """The states whose values take working, each with its number of decisions."""
    process = way.process
    return {
        node: len(process.moves(node))
        for node in sorted(process.reachable())
        if way.values[node] is not None and any(move.to for move in process.moves(node))
        # With nothing left to share there is nothing to work out.
        if not (way.order and node != process.origin and len(process.moves(node)) == 1)
    }


def _after_first_stage(process: Process) -> dict[Node, int]:
    return {node: 1 for node in sorted(process.reachable()) if node[0]}


def note_gaps(working: MarkedStages, trail: Trail, document: Document, infeasible: bool) -> None:
    """The first stage only copies the data, and may be left out by whoever goes on."""
    way, process = trail.way, trail.way.process
    # Dashes alone show that nothing is feasible only if they cover the states that can arise.
    by_dashes = infeasible and all(entry.ruled_out for entry in way.entries.values())
    needed = _after_first_stage(process) if by_dashes else _to_work_out(way)
    given = {n for n, e in way.entries.items() if by_dashes or not e.value.blank or e.totals}
    onward = process.moves(process.origin)
    if process.origin in given and onward and not any(move.to in given for move in onward):
        # The optimal value out of nowhere is the answer, and not working.
        given -= set() if way.entries[process.origin].totals else {process.origin}
    gaps = [node for node in needed if node not in given]
    others = [e for e in document.lines if e.number not in working.used and e.numbers][-MOST_LINES:]
    for node in gaps[-MOST_GAPS:]:
        if shown := _lines_showing(way.totals(node, cast(Values, trail.ledger.own)), others):
            working.used.update(shown)
            gaps.remove(node)
    working.progress = (infeasible and not by_dashes) or len(gaps) < len(needed) or not needed
    working.missing = (
        Fraction(sum(map(needed.__getitem__, gaps)), sum(needed.values())) if gaps else ZERO
    )
    named = [
        f"state {state} for {process.stages[place].variable}" if way.order else f"state {state}"
        for place, state in gaps
    ]
    working.gaps = ", ".join(named[:6]) + (" and more" if len(named) > 6 else "")


def charge_total(working: MarkedStages, written: Fraction, total: Fraction) -> None:
    """A smaller total also spares the student some of the states."""
    miscopy = remarks.MISCOPIED.found(
        HALF, written=str(written), expected=total, place="Tables", what="the total"
    )
    working.findings.insert(0, miscopy)
    working.missing, working.gaps = max(1 - written / total, ZERO), f"the states above {written}"
