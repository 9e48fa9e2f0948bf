"""The test of one plan. Its evaluations are known by being the numbers that the plan gives."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice

from grader.document.cells import Cell
from grader.follow.values import check
from grader.records import Finding
from grader.transport.improving import remarks
from grader.transport.improving.potentials import (
    Potentials,
    agrees,
    checked_potentials,
    potentials_in,
)
from grader.transport.remarks import CARRIED, SLIP
from grader.transport.shapes.lists import Listed
from grader.transport.shapes.plans import Plan
from grader.transport.shapes.statements import figures_of
from grader.transport.shapes.working import TransportWorking
from grader.transport.totals import bracketed
from solver.exact import Affine, Value
from solver.transport.basis import (
    evaluations,
    independent,
    lines_of,
    loop_of,
    potentials,
    signed_costs,
)
from solver.transport.board import Allocation, Board, shipped
from solver.transport.problem import Place
from solver.transport.starting import Line

MOST_EPSILONS_TRIED = 20


@dataclass(frozen=True)
class Test:
    """`evaluated` has the student's evaluations, with negative meaning an improvement."""

    basis: list[Place]
    findings: list[Finding] = field(default_factory=list)
    evaluated: dict[Place, Value] = field(default_factory=dict)
    has_potentials: bool = False
    has_evaluations: bool = False
    potentials: Mapping[Line, Value] = field(default_factory=dict)


@dataclass(frozen=True)
class _Group:
    """Numbers of one sort in cells: a table's layer, or statements with one letter."""

    step: int
    cells: dict[Place, Cell]


def tests_of(
    board: Board,
    working: TransportWorking,
    route: Sequence[tuple[Plan, Allocation]],
    ends: Sequence[int],
) -> list[Test]:
    """For each plan with the student's amounts, from its first line to the line in `ends`."""
    starts = [0, *(plan.first for plan, _ in route)]
    # Potentials may stand above their table as well as below it.
    fits: list[list[Potentials]] = []
    for (plan, own), above, end in zip(route, starts, ends, strict=False):
        pairs: list[Potentials] = []
        for first, after in ((plan.first, end), (above, plan.first)):
            lists = [each for each in working.lists if first <= each.line < after]
            lists = [each for each in lists if not (each.called and "rim" in each.words)]
            pairs += potentials_in(board, own, lists) if all(e.misses for e in pairs) else ()
        fits.append(pairs)
    # A list belongs to the plan that it fits best.
    least: dict[Listed, int] = {}
    exact = {source for pairs in fits for fit in pairs if not fit.misses for source in fit.sources}
    fits = [
        [e for e in pairs if not e.misses or (_is_attempt(e) and exact.isdisjoint(e.sources))]
        for pairs in fits
    ]
    for fit in (each for pairs in fits for each in pairs):
        least |= {source: min(fit.misses, least.get(source, fit.misses)) for source in fit.sources}
    tests = []
    for at, (plan, own) in enumerate(route):
        free = [e for e in fits[at] if all(least.get(source) == e.misses for source in e.sources)]
        found = min(free, key=lambda each: (each.misses, -len(each.cells)), default=None)
        least |= dict.fromkeys(found.sources if found else (), 0)
        tests.append(_test(board, working, plan, own, ends[at], found))
    return tests


def _is_attempt(found: Potentials) -> bool:
    whole = len(found.basis) == found.board.basis_size
    return whole and (found.is_lettered or (found.misses == 1 and len(found.cells) > 5))


def _test(
    board: Board,
    working: TransportWorking,
    plan: Plan,
    own: Allocation,
    end: int,
    found: Potentials | None,
) -> Test:
    groups = list(_groups(working, plan, end))
    if found is None or len(found.basis) < board.basis_size:
        test = Test(_basis(board, own, groups), has_potentials=found is not None)
        found, values = Potentials(board, test.basis), potentials(board, test.basis)
    else:
        values, findings = checked_potentials(found, plan)
        test = Test(found.basis, findings, has_potentials=True, potentials=values)
    if len(test.basis) < board.basis_size:
        return test
    costs = found.board
    true = evaluations(costs, set(test.basis))
    due = {p: costs.cost(p) - values[lines_of(p)[0]] - values[lines_of(p)[1]] for p in true}
    fits = [(_agreeing(e, true, due, way), way, e) for e in groups for way in (1, -1)]
    count, way, group = max(fits, key=lambda each: each[0], default=(0, 1, _Group(0, {})))
    cells = {place: cell for place, cell in group.cells.items() if place in true}
    if 2 * count <= len(cells):
        listed = _are_listed(working, plan, end, [true[p] for p in true if not board.is_dummy(p)])
        return replace(test, has_evaluations=listed)
    findings, own_values = list(test.findings), dict(due)
    for place, cell in cells.items():
        if isinstance(true[place], Affine) or isinstance(due[place], Affine):
            continue
        checked = check(cell, true[place] * way, due[place] * way)
        own_values[place] = checked.own * way
        u, v = (bracketed(values[line]) for line in lines_of(place))
        cost, slip = costs.cost(place), checked.standing == "slip"
        if checked.standing != "true":
            worked = f"{cost} - ({u} + {v})" if way == 1 else f"{u} + {v} - {bracketed(cost)}"
            findings.append(
                (remarks.EVALUATION if slip else CARRIED).found(
                    SLIP * slip,
                    step=group.step,
                    row=board.rows[place[0]],
                    column=board.columns[place[1]],
                    written=checked.written,
                    expected=checked.expected if slip else checked.true,
                    sum=worked if test.has_potentials else _path_sum(costs, test.basis, place, way),
                )
            )
    lacking = [
        p for p in true if p not in cells and p not in plan.hidden and not board.is_forbidden(p)
    ]
    evaluated = {place: value * found.sign for place, value in own_values.items()}
    return replace(test, findings=findings, evaluated=evaluated, has_evaluations=not lacking)


def _path_sum(board: Board, basis: Sequence[Place], place: Place, way: int) -> str:
    """For a student who has no potentials, and so went round the closed path."""
    summed = signed_costs(board, loop_of(basis, place))
    return summed if way == 1 else f"-({summed})"


def _groups(working: TransportWorking, plan: Plan, end: int) -> Iterator[_Group]:
    plans = {each.step for each in working.plans}
    for table in working.tables:
        if plan.first <= table.frame.lines[0].number < end:
            if table.copy and not table.amounts and len(table.copy.cells) < len(table.frame.cells):
                yield _Group(table.step, table.copy.cells)
            for layer in (table.amounts, *table.others):
                cells = {place: piece.cell for place, piece in layer.items()}
                if (
                    layer is not table.amounts
                    or table.step not in plans
                    or len(cells) > len(plan.amounts)
                ):
                    yield _Group(table.step, cells)
    stated: dict[str, dict[Place, Cell]] = {}
    for each in working.statements:
        if plan.first <= each.line.number < end and each.value:
            stated.setdefault(each.stem, {}).setdefault(each.place, each.value)
    yield from (_Group(plan.step, cells) for cells in stated.values())


def _agreeing(
    group: _Group, true: Mapping[Place, Value], due: Mapping[Place, Value], way: int
) -> int:
    cells = ((place, cell) for place, cell in group.cells.items() if place in true)
    return sum(agrees(cell, true[p] * way) or agrees(cell, due[p] * way) for p, cell in cells)


def _basis(board: Board, own: Allocation, groups: Sequence[_Group]) -> list[Place]:
    """With the epsilon that the evaluations show, if one is lacking."""
    basis = independent([*shipped(own), *own])
    lacking = groups and len(basis) == board.basis_size - 1
    wider = ([*basis, p] for p in board.places() if len(independent([*basis, p])) > len(basis))
    for each in islice(wider, MOST_EPSILONS_TRIED) if lacking else ():
        true = evaluations(board, set(each))
        if any(_agreeing(e, true, true, way) == len(true) for e in groups for way in (1, -1)):
            return each
    return basis


def _are_listed(working: TransportWorking, plan: Plan, end: int, values: Sequence[Value]) -> bool:
    """Whether they are all there, though not beside the names of their cells."""
    written = {
        e.cell.value for _, items in working.between(plan.first, end) for e in figures_of(items)
    }
    plain = [each for each in values if not isinstance(each, Affine)]
    return any(all(each * way in written for each in plain) for way in (1, -1))
