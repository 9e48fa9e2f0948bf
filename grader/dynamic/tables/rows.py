"""One row of a stage, held against the truth and against the student's own earlier values."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, cast

from grader.catalogue import UNREADABLE_CELL, Remark
from grader.document.cells import Cell
from grader.dynamic import remarks
from grader.dynamic.tables.entries import DECISION, VALUE, Entry
from grader.dynamic.tables.ways import Totals, Way, matches
from grader.follow.values import Ledger, check
from grader.records import Finding
from solver.dynamic.process import Move, Node, Process, Values
from solver.exact import ZERO

_SHARES = {"slip": Fraction(1, 6), "choice": Fraction(1, 4)}


@dataclass
class MarkedRow:
    """`value` is what later stages should use. `odd` holds each unexplained number's decision.

    `rounded` has what the student's earlier values give, as they rounded them.
    """

    entry: Entry
    step: int
    value: Fraction | None = None
    best: set[str] = field(default_factory=set)
    findings: list[Finding] = field(default_factory=list)
    odd: list[tuple[str, Fraction]] = field(default_factory=list)
    rounded: Totals = field(default_factory=dict)

    def drifts(self, column: str) -> list[Fraction]:
        return list(filter(None, [self.rounded.get(column)]))

    @property
    def faults(self) -> int:
        return sum(bool(finding.share) for finding in self.findings)

    def add(
        self, remark: Remark, column: str, written: str, expected: object = None, because: str = ""
    ) -> None:
        about = {VALUE: "value", DECISION: "decision"}.get(column, f"decision {column}")
        self.findings.append(
            remark.found(
                _SHARES.get(remark.kind, ZERO),
                step=self.step,
                row=self.entry.state,
                column=column,
                written=written,
                expected=expected,
                place=f"Table {self.step}, state {self.entry.state}, {about}",
                because=because,
            )
        )


def marked_row(
    way: Way, node: Node, rule: Process, moves: Sequence[Move], ledger: Ledger[Any]
) -> MarkedRow:
    """`rule` and `moves` are the true ones, or those of a mistake that may explain the row."""
    row = MarkedRow(way.entries[node], way.step(node[0]))
    own, digits = cast(Values, ledger.own), cast(Values, ledger.digits)
    due: Totals = {move.decision: rule.total(move, own) for move in moves}
    if any(cell.places for cell in (row.entry.value, *row.entry.totals)):
        row.rounded = {move.decision: rule.total(move, digits) for move in moves}
        row.rounded[VALUE] = rule.best(row.rounded.values())
    true, totals = way.totals(node, way.values), dict(due)
    sums = {move.decision: _sum(rule, move, own, due[move.decision]) for move in moves}
    options = _options(row.entry, due, true, row.rounded)
    for decision, cell in options.items():
        # At the first stage, people often list amounts that fall short of the state.
        if decision in due or (cell.value and (node[0] or not way.order)):
            totals[decision] = _option(row, decision, cell, due, true.get(decision), sums)
    bests = [rule.best(totals.values()), rule.best(due.values()), way.values[node]]
    sums |= {name: f"you have {cell.text}" for name, cell in options.items()}
    sound = _value(row, bests, totals, sums)
    row.best = {
        decision
        for each, best in zip((totals, due, true), bests, strict=True)
        for decision, total in each.items()
        if total == best and matches(row.entry.value, best)
    }
    # With one function for a knapsack, an item may go by its number, weight or name.
    decisions = row.entry.decisions if rule.stages[0].variable != "item" else ()
    wrong = [each for each in decisions if each not in row.best]
    if sound and wrong and row.best:
        row.add(remarks.WRONG_DECISION, DECISION, wrong[0], min(row.best))
    row.best |= set(decisions)
    if not sound:
        row.best |= {name for name, total in totals.items() if total in (bests[0], row.value)}
    return row


def _options(entry: Entry, due: Totals, *others: Totals) -> dict[str, Cell]:
    """Totals in a bare list go to the decisions that they fit, and the rest in order."""
    possible = [name for name, total in due.items() if total is not None]
    if entry.options or len(entry.loose) != len(possible):
        return dict(entry.options)
    paired, spare = {}, []
    for cell in entry.loose:
        fitting = (name for name in possible if name not in paired and matches(cell, due[name]))
        if (name := next(fitting, None)) is None:
            spare.append(cell)
        else:
            paired[name] = cell
    paired |= zip([name for name in possible if name not in paired], spare, strict=True)
    return max(
        dict(zip(possible, entry.loose, strict=True)),
        paired,
        key=lambda each: sum(
            any(matches(c, totals.get(n)) for totals in (due, *others)) for n, c in each.items()
        ),
    )


def _option(
    row: MarkedRow,
    decision: str,
    cell: Cell,
    due: Totals,
    true: Fraction | None,
    sums: dict[str, str],
) -> Fraction | None:
    """The total that the student goes on with."""
    followed = due.get(decision)
    if not isinstance(cell.value, Fraction):
        if followed is not None:
            row.add(UNREADABLE_CELL, decision, cell.text)
        return followed
    if followed is None:
        if decision in due or matches(cell, true):
            return true
        row.add(remarks.IMPOSSIBLE_DECISION, decision, cell.text)
        row.odd.append((decision, cell.value))
        return cell.value
    checked = check(cell, true, followed, *row.drifts(decision))
    if checked.standing == "carried":
        row.add(remarks.CARRIED, decision, cell.text, true)
    elif checked.standing == "slip":
        row.add(remarks.ARITHMETIC, decision, cell.text, followed, sums[decision])
        row.odd.append((decision, cell.value))
    return checked.own


def _value(
    row: MarkedRow, bests: list[Fraction | None], totals: Totals, sums: dict[str, str]
) -> bool:
    """Whether the row's value stands. `bests` are of its own totals, of those due, and true."""
    cell, (best, due, true) = row.entry.value, bests
    if not isinstance(cell.value, Fraction) or best is None:
        row.value = best
        if cell.value:
            row.add(remarks.IMPOSSIBLE_DECISION, VALUE, cell.text)
        return False
    checked = check(
        cell, true, due if due is not None and cell.matches(due) else best, *row.drifts(VALUE)
    )
    row.value = checked.own
    if checked.standing == "carried":
        row.add(remarks.CARRIED, VALUE, cell.text, true)
    if checked.standing != "slip":
        return True
    winner = next(name for name, total in totals.items() if total == best)
    # A list that is too short has left the best decision out.
    tried = row.entry.decisions or row.entry.options or (totals if row.entry.loose else ())
    taken = any(matches(cell, totals.get(each)) for each in tried)
    remark = remarks.NOT_BEST if taken else remarks.ARITHMETIC
    row.add(remark, VALUE, cell.text, best, f"for the decision {winner}, {sums[winner]}")
    if not taken:
        row.odd.append((next(iter(row.entry.decisions), winner), cell.value))
    return False


def _sum(rule: Process, move: Move, own: Values, total: Fraction | None) -> str:
    if move.to is None:
        return f"the return is {move.gain}"
    return f"{move.gain} {'×' if rule.multiplies else '+'} {own.get(move.to)} = {total}"
