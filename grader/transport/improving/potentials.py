"""Potentials are known by being two lists that add up to the costs in a plan's occupied cells."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import permutations

from grader.document.cells import Cell
from grader.follow.values import check
from grader.records import Finding
from grader.transport.improving import remarks
from grader.transport.remarks import SLIP
from grader.transport.shapes.lists import Listed
from grader.transport.shapes.plans import Plan
from grader.transport.shapes.tables import is_given
from grader.transport.totals import bracketed
from solver.exact import ZERO, Affine, Value, parts
from solver.transport.basis import branches, independent, lines_of
from solver.transport.board import Allocation, Board, Side, shipped
from solver.transport.problem import Place
from solver.transport.starting import Line

MOST_LISTS = 14
# A number this large may stand for M.
LARGE = 50


@dataclass(frozen=True)
class Potentials:
    """`board` has the costs that they were taken on, where `sign` is -1 if larger is better.

    `basis` has any epsilon that only they show, and `misses` counts its cells that they miss.
    """

    board: Board
    basis: list[Place]
    sign: int = 1
    cells: dict[Line, Cell] = field(default_factory=dict)
    sources: tuple[Listed, ...] = ()
    misses: int = 0

    @property
    def is_lettered(self) -> bool:
        return [each.called[:1].lower() for each in self.sources] == ["u", "v"]


def agrees(cell: Cell, due: Value) -> bool:
    """Beside M a constant does not matter, and any large number may stand for M."""
    if not isinstance(due, Affine) or cell.value is None:
        return cell.matches(due)
    constant, slope = parts(cell.value)
    return slope * due.slope > 0 or (not slope and constant * due.slope > LARGE)


def potentials_in(board: Board, own: Allocation, lists: Sequence[Listed]) -> Iterator[Potentials]:
    """Each pair of these lists, for the rows and the columns, with how well it fits the plan."""
    sides = [
        {each: cells for each in lists[:MOST_LISTS] if (cells := _over(board, each, side))}
        for side in ("row", "column")
    ]
    for u, v in permutations(lists[:MOST_LISTS], 2):
        if u in sides[0] and v in sides[1]:
            rows, columns = sides[0][u], sides[1][v]
            found = _best_fit(board, own, rows | columns, (u, v))
            # Some texts have v - u = c, or u - v = c.
            for one, other in ((rows, columns), (columns, rows)) if found.misses > 1 else ():
                turned = _best_fit(board, own, _negated(one) | other, (u, v))
                found = found if turned.misses else turned
            yield found


def _best_fit(
    board: Board, own: Allocation, cells: dict[Line, Cell], sources: tuple[Listed, ...]
) -> Potentials:
    sums = _sums(board, cells)
    scaled = (_fitted(own, *each, cells, sums, sources) for each in _scales(board, own, sums))
    return min(scaled, key=lambda each: each.misses)


def _negated(cells: Mapping[Line, Cell]) -> dict[Line, Cell]:
    return {line: replace(cell, value=-(cell.value or ZERO)) for line, cell in cells.items()}


def _over(board: Board, listed: Listed, side: Side) -> dict[Line, Cell]:
    """A dummy's may be left out, and so may the one that is zero."""
    count = len(board.rows if side == "row" else board.columns)
    cells = listed.over(side, range(count)) if len(listed.cells) == count else None
    if cells is None and listed.side in (None, side) and len(listed.cells) == count - 1:
        indexes = listed.indexes or (range(count - 1) if board.dummy == side else ())
        cells = dict(zip(indexes, listed.cells, strict=False))
    return {(side, at): cell for at, cell in (cells or {}).items() if at < count}


def _sums(board: Board, cells: Mapping[Line, Cell]) -> dict[Place, Value]:
    values = {line: cell.value for line, cell in cells.items() if cell.value is not None}
    lines = ((place, *lines_of(place)) for place in board.places())
    return {p: values[u] + values[v] for p, u, v in lines if u in values and v in values}


def _scales(
    board: Board, own: Allocation, sums: Mapping[Place, Value]
) -> Iterator[tuple[Board, int]]:
    """The costs; or the profits, as they stand or taken from any number, with a dummy at 0 too."""
    yield board, 1
    if board.largest_profit is None:
        return
    yield board.costing({place: board.price(place) for place in board.places()}), -1
    tops = Counter(sums[p] + board.price(p) for p in own if p in sums and is_given(board, p))
    for top, _ in tops.most_common(1):
        costs = {place: top - board.price(place) for place in board.places()}
        yield board.costing(costs), 1
        yield board.costing(costs | dict.fromkeys(filter(board.is_dummy, costs), ZERO)), 1


def _fitted(
    own: Allocation,
    board: Board,
    sign: int,
    cells: dict[Line, Cell],
    sums: Mapping[Place, Value],
    sources: tuple[Listed, ...],
) -> Potentials:
    level = [place for place, value in sums.items() if value == board.cost(place)]
    zeros = sorted(own, key=lambda place: place not in level)
    basis = independent([*shipped(own), *zeros, *level])
    misses = sum(p not in level and not board.is_forbidden(p) and p in sums for p in basis)
    return Potentials(board, basis, sign, cells, sources, misses)


def checked_potentials(found: Potentials, plan: Plan) -> tuple[dict[Line, Value], list[Finding]]:
    """Worked outwards from whichever of them leaves the fewest slips, a zero for choice."""
    roots = sorted(found.cells, key=lambda line: found.cells[line].value != 0)[:8]
    tried = (_outwards(found, found.board, plan, e) for e in (roots if found.misses else roots[:1]))
    values, findings = min(tried, key=lambda each: len(each[1]))
    if len(findings) > 1:
        amounts = found.board.costing({p: plan.amounts.get(p, ZERO) for p in found.board.places()})
        if not _outwards(found, amounts, plan, roots[0])[1]:
            findings = [remarks.POTENTIALS_FROM_AMOUNTS.found(2 * SLIP, step=plan.step)]
    return values, findings


def _outwards(
    found: Potentials, board: Board, plan: Plan, root: Line
) -> tuple[dict[Line, Value], list[Finding]]:
    own: dict[Line, Value] = {root: found.cells[root].value or ZERO}
    true, findings = dict(own), []
    for known, place, line in branches(found.basis, root):
        cost, cell = board.cost(place), found.cells.get(line)
        true[line], own[line] = cost - true[known], cost - own[known]
        if cell is None or (isinstance(own[line], Affine) and agrees(cell, own[line])):
            continue
        checked = check(cell, true[line], own[line])
        own[line] = checked.own
        if checked.standing == "slip":
            is_row = line[0] == "row"
            name = (board.rows if is_row else board.columns)[line[1]]
            findings.append(
                remarks.POTENTIAL.found(
                    SLIP,
                    step=found.sources[not is_row].step or plan.step,
                    row=name if is_row else "v",
                    column="u" if is_row else name,
                    written=checked.written,
                    expected=checked.expected,
                    letter="u" if is_row else "v",
                    line=name,
                    cell=board.name(place),
                    sum=f"{cost} - {bracketed(own[known])}",
                )
            )
    return own, findings
