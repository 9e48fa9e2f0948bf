"""Practice that provokes a misconception: a problem on which holding it changes the working."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import urlencode

from solver.linear.dual_pivoting import negative_columns
from solver.linear.pivoting import improving_columns, least_ratio_rows
from solver.linear.steps import TableauStep
from solver.linear.tableau import Pivot, Tableau
from solver.nonlinear.quadratic.kuhn_tucker import complements
from solver.nonlinear.quadratic.restricted import keeps_complementary
from solver.transport.assignment import Covering
from solver.transport.board import filled
from solver.transport.steps import Iteration

Test = Callable[[Any], bool]


@dataclass(frozen=True)
class Trap:
    """The findings with these `codes`, in any of the `kinds`, are provoked by a problem that is
    drawn with the `settings` and whose solution `shows` the feature. Those who met them in one of
    the `others` practise in the first of the kinds.
    """

    codes: str
    kinds: str
    shows: Test = lambda solution: True
    settings: Mapping[str, str] = field(default_factory=dict)
    others: str = ""


def practice_path(kind: str, code: str) -> str | None:
    """The path, on a practice site, of a new problem that provokes this finding, if any does.

    >>> practice_path("gomory", "ratio-negative")
    '/practice/new?kind=simplex&mistake=ratio-negative'
    """
    for trap in _traps_for(code):
        if kind in f"{trap.kinds} {trap.others}".split():
            kind = kind if kind in trap.kinds.split() else trap.kinds.split()[0]
            return f"/practice/new?{urlencode({'kind': kind, 'mistake': code})}"
    return None


def practice_address(kind: str, code: str, site: str) -> str | None:
    """The same on the site at the lecturer's address, which may end in `/practice` or not."""
    path = practice_path(kind, code)
    return path and site.rstrip("/").removesuffix("/practice") + path


def trap_for(kind: str, code: str) -> Trap | None:
    return next((each for each in _traps_for(code) if kind in each.kinds.split()), None)


def _traps_for(code: str) -> Iterator[Trap]:
    return (each for each in TRAPS if code in each.codes.split())


def _at_a_pivot(test: Callable[[Tableau, Pivot], bool]) -> Test:
    def shows(solution: Any) -> bool:
        steps = (each for each in solution.steps if isinstance(each, TableauStep))
        return any(test(each.tableau, each.pivot) for each in steps if each.pivot)

    return shows


def _ratios(tableau: Tableau, column: int, sign: int = 1) -> set[Any]:
    rows = (i for i in range(len(tableau.rows)) if sign * tableau.entry(i, column) > 0)
    return {tableau.rhs(i) / tableau.entry(i, column) for i in rows}


def _dual_ratios(tableau: Tableau, row: int) -> set[Any]:
    return {tableau.reduced_cost(j) / tableau.entry(row, j) for j in negative_columns(tableau, row)}


def _idle(tableau: Tableau) -> list[int]:
    barred = tableau.artificial.union(tableau.basis)
    return [j for j in range(len(tableau.columns)) if j not in barred]


def _needs_every_operation(tableau: Tableau, pivot: Pivot) -> bool:
    others = [i for i in range(len(tableau.rows)) if tableau.entry(i, pivot.column)]
    return tableau.entry(*pivot) != 1 and len(others) > 1 and bool(tableau.rhs(pivot.row))


def _at_a_loop(test: Callable[[list[Any], list[Any]], bool]) -> Test:
    """`test` is given the amounts that lose and those that gain."""

    def shows(solution: Any) -> bool:
        loops = ((filled(e.amounts), e.loop) for e in solution.steps_of(Iteration) if e.theta)
        return any(test(*([had[p] for p in loop[at::2]] for at in (1, 2))) for had, loop in loops)

    return shows


def _has_crossing_lines(solution: Any) -> bool:
    covers = [each.cover for each in solution.steps if isinstance(each, Covering)][:-1]
    return any(cover.rows and cover.columns for cover in covers)


def _in_a_source_row(test: Callable[[Any], bool]) -> Test:
    return lambda solution: any(map(test, solution.rounds[0].cut.source.entries))


def _best_column_is_barred(solution: Any) -> bool:
    pairs = complements(solution.system.form)

    def is_barred(tableau: Tableau, _: Pivot) -> bool:
        best = improving_columns(tableau)[:1]
        pivots = [Pivot(i, j) for j in best for i in least_ratio_rows(tableau, j)]
        return bool(pivots) and not any(keeps_complementary(tableau, e, pairs) for e in pivots)

    return _at_a_pivot(is_barred)(solution.system)


def _has_sign(sign: str) -> Test:
    return lambda solution: sign in solution.problem.signs


def _has_relation(relation: str) -> Test:
    return lambda solution: any(e.relation == relation for e in solution.problem.constraints)


def _has_negative_value(solution: Any) -> bool:
    return any(each < 0 for each in solution.values.values())


_PRIMAL = "simplex big-m two-phase"
_ARTIFICIAL = "big-m two-phase"
_AFTER = "dual-simplex gomory sensitivity parametric"
_PIVOTING = f"{_AFTER} degeneracy revised wolfe primal-dual"
_IMPROVING = "transportation stepping-stone"
_ALLOCATING = f"least-cost vogel {_IMPROVING}"

TRAPS = (
    Trap(
        "ratio-negative",
        _PRIMAL,
        _at_a_pivot(lambda tableau, pivot: any(_ratios(tableau, pivot.column, -1))),
        others=_PIVOTING,
    ),
    Trap(
        "ratio-largest ratio-inverted ratio-not-least",
        _PRIMAL,
        _at_a_pivot(lambda tableau, pivot: len(_ratios(tableau, pivot.column) - {0}) > 2),
        others=_PIVOTING,
    ),
    Trap(
        "ratio-zero-skipped",
        "degeneracy",
        _at_a_pivot(lambda tableau, pivot: {0} < _ratios(tableau, pivot.column)),
        {"feature": "zero-step"},
        others=f"{_PRIMAL} {_PIVOTING}",
    ),
    Trap(
        "entering-not-improving",
        _PRIMAL,
        _at_a_pivot(lambda e, _: any(e.reduced_cost(j) > 0 and _ratios(e, j) for j in _idle(e))),
        others=_PIVOTING,
    ),
    Trap(
        "pivot-row-unscaled rows-added wrong-multiple row-not-updated objective-not-updated "
        "rhs-not-updated",
        _PRIMAL,
        _at_a_pivot(_needs_every_operation),
        others=_PIVOTING,
    ),
    Trap(
        "objective-sign z-sign-not-restored",
        _PRIMAL,
        lambda solution: bool(solution.objective),
        {"sense": "min"},
        others=f"{_PIVOTING} branch-and-bound",
    ),
    Trap("m-sign m-not-priced-out", "big-m", lambda e: bool(e.form.artificial), others=_PRIMAL),
    Trap("surplus-as-slack", _ARTIFICIAL, _has_relation(">="), others=f"{_PRIMAL} {_PIVOTING}"),
    Trap("artificial-ignored", _ARTIFICIAL, settings={"outcome": "infeasible"}, others="revised"),
    Trap(
        "dual-leaving-not-negative",
        "dual-simplex",
        _at_a_pivot(
            lambda e, _: any(e.rhs(i) > 0 and _dual_ratios(e, i) for i in range(len(e.rows)))
        ),
        others=_AFTER,
    ),
    Trap(
        "dual-pivot-not-negative",
        "dual-simplex",
        _at_a_pivot(lambda e, pivot: any(e.entry(pivot.row, j) > 0 for j in _idle(e))),
        others=_AFTER,
    ),
    Trap(
        "dual-ratio-largest dual-ratio-not-least",
        "dual-simplex",
        _at_a_pivot(lambda tableau, pivot: len(_dual_ratios(tableau, pivot.row)) > 2),
        others=_AFTER,
    ),
    Trap("entry-not-restricted", "wolfe", _best_column_is_barred),
    Trap("negative-fraction", "gomory", _in_a_source_row(lambda a: a < 0 and a % 1 != -a % 1)),
    Trap("whole-parts-kept", "gomory", _in_a_source_row(lambda a: a > 1)),
    Trap("theta-largest", _IMPROVING, _at_a_loop(lambda losing, _: max(losing) > min(losing))),
    Trap(
        "theta-from-gaining",
        _IMPROVING,
        _at_a_loop(lambda losing, gaining: 0 < min(gaining) < min(losing)),
    ),
    Trap("epsilon-missing epsilon-closes-loop", _IMPROVING, settings={"degenerate": "start"}),
    Trap("profit-minimised", f"{_ALLOCATING} assignment", settings={"sense": "max"}),
    Trap(
        "crossings-not-raised crossings-lowered covered-raised", "assignment", _has_crossing_lines
    ),
    Trap("forbidden-ignored", "assignment", settings={"forbidden": "2"}),
    Trap("free-not-split", "standard-form", _has_sign("free")),
    Trap("non-positive-kept", "standard-form", _has_sign("<=0"), {"non_positive": "1"}),
    Trap("surplus-added", "standard-form", _has_relation(">=")),
    Trap("slack-in-equation", "standard-form", _has_relation("="), {"equations": "1"}),
    Trap("free-needs-equation", "dual", _has_sign("free"), {"form": "mixed"}),
    Trap("non-positive-not-reversed", "dual", _has_sign("<=0"), {"form": "mixed"}),
    Trap("equation-gives-free", "dual", _has_relation("="), {"form": "mixed"}),
    Trap("sign-assumed", "graphical", _has_negative_value, {"signs": "free"}),
    Trap("wrong-direction", "graphical", settings={"sense": "min", "region": "bounded"}),
    Trap("weight-ignored", "dp", settings={"family": "knapsack"}),
    Trap("wrong-direction", "dp", settings={"sense": "min"}),
    Trap("cross-not-halved", "definiteness", settings={"given": "form"}),
    Trap("negative-pattern", "definiteness", settings={"outcome": "negative definite"}),
)
