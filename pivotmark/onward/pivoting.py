"""The moves that are open from a student's own tableau, in every method of tableaux."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

from grader.integer.cuts.linking import CutStage
from grader.linear.marking.primal import open_columns
from grader.linear.marking.stage import Rules, Stage
from solver.duality.updating import vacant_row
from solver.integer.cuts import Cut, with_cut
from solver.integer.cutting import LARGEST_DENOMINATOR, Cutting, legal_cuts
from solver.linear.artificials import remove_artificials
from solver.linear.augmented import fresh_name
from solver.linear.dual_pivoting import infeasible_rows, legal_dual_pivots
from solver.linear.pivoting import least_ratio_rows, positive_artificials
from solver.linear.steps import TableauStep
from solver.linear.tableau import Pivot, Tableau
from solver.nonlinear.quadratic import restricted
from solver.nonlinear.quadratic.kuhn_tucker import complements
from solver.records import Status

# After a slip, a method may never end.
MOST_TABLEAUX = 30
_DUAL_METHODS = ("dual-simplex", "gomory", "sensitivity")


@dataclass(frozen=True)
class Pivoting:
    """One kind's method under the marker's `rules`. `source_row` is the printed rule for cuts."""

    kind: str
    rules: Rules
    source_row: str = "any"

    def ending(self, stage: Stage) -> Status | None:
        return None if stage.unpriced else min(self.rules.endings(stage, stage.own), default=None)

    def routes(self, stage: Stage) -> Iterator[list[Stage]]:
        """The stages from here to the end, once for each first move. It may be to stop."""
        stops = self.ending(stage) is not None
        firsts = self.moves(stage)
        first = next(firsts, None)
        if stops or first is None:
            yield []
        if first is not None:
            yield self.route_from(first)
            yield from map(self.route_from, firsts)

    def route_from(self, stage: Stage) -> list[Stage]:
        """This stage, and the preferred move from each that does not come back to a basis."""
        if self.kind == "wolfe" and (path := _past_dead_ends(stage)):
            return path
        route, seen = [stage], {_position(stage)}
        while len(route) < MOST_TABLEAUX and self.ending(route[-1]) is None:
            after = next((e for e in self.moves(route[-1]) if _position(e) not in seen), None)
            if after is None or any(e.denominator > LARGEST_DENOMINATOR for e in after.own.rows):
                break
            route.append(after)
            seen.add(_position(after))
        return route

    def moves(self, stage: Stage) -> Iterator[Stage]:
        """The stage after each legal move, the preferred one first."""
        own = stage.own
        if stage.unpriced:
            yield replace(holding(stage, own.with_costs(stage.costs)), unpriced=False)
        elif stage.phase == 1 and self.kind != "wolfe" and not positive_artificials(own):
            yield _towards_phase_two(stage)
        elif self.kind == "gomory" and not infeasible_rows(own) and not open_columns(own):
            yield from () if self.ending(stage) else self._with_each_cut(CutStage.of(stage))
        else:
            fault = partial(self.rules.fault, stage, own)
            yield from (pivoted(stage, each) for each in self._pivots(stage) if not fault(each))

    def _pivots(self, stage: Stage) -> Iterator[Pivot]:
        own = stage.own
        if self.kind == "wolfe":
            if stage.form and self.ending(stage) is None:
                yield from restricted.legal_pivots(own, complements(stage.form))
        elif self.kind == "sensitivity" and (row := vacant_row(own)) is not None:
            entries = enumerate(own.entries(row))
            yield from (Pivot(row, j) for j, entry in entries if entry and j not in own.basis)
        elif self.kind in _DUAL_METHODS and infeasible_rows(own):
            yield from legal_dual_pivots(own)
        else:
            for column in open_columns(own):
                yield from (Pivot(row, column) for row in _leaving_rows(own, column))

    def cuts(self, stage: CutStage) -> tuple[Tableau, list[Cut]]:
        """The tableau less its artificials, and the cuts that may be read from it."""
        assert stage.form is not None
        own = stage.own.without_columns(stage.own.artificial.difference(stage.own.basis))
        state = Cutting.start(stage.form, own)
        cuts = list(legal_cuts(replace(state, whole=state.whole | stage.whole)))
        if self.source_row == "first":
            cuts = sorted(cuts, key=lambda cut: own.basic_names.index(cut.source.basic))[:1]
        elif self.source_row == "largest":
            cuts = [cut for cut in cuts if cut.source.fraction == cuts[0].source.fraction]
        return own, cuts

    def _with_each_cut(self, stage: CutStage) -> Iterator[Stage]:
        own, cuts = self.cuts(stage)
        slack = fresh_name("G", len(stage.slacks) + 1, own.columns)
        for cut in cuts:
            wider = holding(stage, with_cut(own, slack, cut.coefficients, cut.source.fraction))
            whole = stage.whole | {slack} if cut.formula == "fractional" else stage.whole
            yield replace(CutStage.of(wider), slacks=stage.slacks | {slack}, whole=whole)


def holding(stage: Stage, tableau: Tableau) -> Stage:
    return replace(stage, own=tableau, digits=tableau, true=None)


def pivoted(stage: Stage, pivot: Pivot) -> Stage:
    return holding(stage, stage.own.pivot(pivot))


def _position(stage: Stage) -> tuple[int, bool, frozenset[str]]:
    return stage.phase, stage.unpriced, frozenset(stage.own.basic_names)


def _leaving_rows(tableau: Tableau, column: int) -> list[int]:
    """A right side that a slip has made negative is passed over, as students do, or counted."""
    negative = infeasible_rows(tableau)
    rows = least_ratio_rows(tableau, column)
    if not negative:
        return rows
    kept = [i for i in range(len(tableau.rows)) if i not in negative]
    others = replace(tableau, rows=tuple(tableau.rows[i] for i in kept))
    return list(dict.fromkeys([*(kept[i] for i in least_ratio_rows(others, column)), *rows]))


def _towards_phase_two(stage: Stage) -> Stage:
    """An artificial that is still basic, at zero, is first driven out."""
    assert stage.form is not None
    (first, *_), feasible = remove_artificials(stage.own)
    if isinstance(first, TableauStep) and first.pivot:
        return pivoted(stage, first.pivot)
    costs = stage.form.costs()
    second = holding(stage, feasible.with_costs(costs[: len(feasible.columns)]))
    return replace(second, costs=costs, phase=2, start=feasible.basis)


def _past_dead_ends(stage: Stage) -> list[Stage]:
    """Restricted entry can get stuck, so Wolfe's route is searched for."""
    path = restricted.route_to_zero(stage.own, complements(stage.form)) if stage.form else None
    return [holding(stage, tableau) for tableau, _ in path or ()]
