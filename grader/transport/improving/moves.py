"""How one allocation follows from the one before it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from grader.records import Finding
from grader.transport.improving import remarks
from grader.transport.remarks import ARITHMETIC, CARRIED, HALF, SLIP
from grader.transport.shapes.plans import Plan
from solver.exact import ZERO, Value
from solver.transport.basis import amounts_for, independent, loop_of, shifted
from solver.transport.board import Allocation, Board, shipped
from solver.transport.modi import Move, move_into
from solver.transport.problem import Place

MOST_SLIPS = 2
MOST_CELLS_TRIED = 24


@dataclass(frozen=True)
class Account:
    """The move that best explains a table. `moved` is the θ used, and `wrong` what it leaves."""

    before: Allocation
    move: Move
    moved: Fraction
    after: dict[Place, Fraction]
    wrong: tuple[Place, ...]

    @property
    def faults(self) -> tuple[int, int]:
        return len(self.wrong) + (self.moved != self.move.theta), len(self.wrong)


def account_of(board: Board, own: Allocation, plan: Plan) -> Account | None:
    """From the student's own amounts, or from those amounts with a slip put right."""
    new = [place for place in shipped(plan.amounts) if not own.get(place)]
    empty = [place for place in board.places() if not own.get(place) and place not in new]
    best = None
    for entering in (*new, *empty)[:MOST_CELLS_TRIED]:
        for account in _accounts(board, own, plan, entering, new):
            best = account if best is None or account.faults < best.faults else best
        if best and best.faults == (0, 0):
            break
    return best if best and len(best.wrong) <= MOST_SLIPS else None


def _accounts(
    board: Board, own: Allocation, plan: Plan, entering: Place, new: list[Place]
) -> Iterator[Account]:
    # An epsilon may have been left unwritten, or moved by an iteration with θ = 0.
    orders = [[*own, *new], [*shipped(own), *new, *own]][: 1 + (len(shipped(own)) < len(own))]
    for order in orders:
        basis = independent(p for p in (*order, *board.places()) if p != entering)
        if len(basis) < board.basis_size:
            continue
        written = {place: own.get(place, ZERO) for place in basis}
        mended = amounts_for(board, basis)
        for before in (written, mended)[: 1 + (mended != written)]:
            move = move_into(before, entering)
            for moved in dict.fromkeys((move.theta, plan.amounts.get(entering, move.theta))):
                after = shifted(before, move.loop, moved)
                wrong = tuple(
                    place
                    for place in sorted(after.keys() | plan.amounts.keys())
                    if place not in plan.hidden
                    and plan.amounts.get(place, 0) != after.get(place, 0)
                )
                if moved > 0:
                    yield Account(before, move, moved, after, wrong)


def own_amounts(account: Account, plan: Plan) -> dict[Place, Fraction]:
    """The table to follow through from: the move's cells, with the student's amounts."""
    own = {
        place: amount if place in plan.hidden else plan.amounts.get(place, ZERO)
        for place, amount in shipped(account.after).items()
    }
    zeros = [place for place, amount in plan.amounts.items() if not amount and place not in own]
    # The cell that leaves is often shown at 0, and is then no epsilon.
    kept = independent([*own, *sorted(zeros, key=account.move.emptied.__contains__)])
    return own | {p: ZERO for p in zeros if p in kept or p not in account.move.emptied}


def worsening(board: Board, loop: Sequence[Place]) -> Value:
    """What one unit sent round the loop adds to the cost."""
    change: Value = ZERO
    for at, place in enumerate(loop):
        change += board.cost(place) * (-1 if at % 2 else 1)
    return change


def move_findings(
    board: Board, account: Account, plans: tuple[Plan, Plan], own: Mapping[Place, Value]
) -> Iterator[Finding]:
    """`own` holds the student's own evaluations, which may excuse the entering cell."""
    (last, plan), move = plans, account.move
    row, column = board.rows[move.loop[0][0]], board.columns[move.loop[0][1]]
    if (change := worsening(board, move.loop)) > 0 and not own.get(move.loop[0], ZERO) < 0:
        yield remarks.NOT_IMPROVING.found(
            HALF, step=last.step, row=row, column=column, expected=change
        )
    losing = [account.before[place] for place in move.loop[1::2]]
    if account.moved != move.theta:
        remark = remarks.THETA
        if account.moved == max(losing):
            remark = remarks.THETA_LARGEST
        elif account.moved in [account.before[place] for place in move.loop[2::2]]:
            remark = remarks.THETA_FROM_GAINING
        yield remark.found(
            HALF,
            step=plan.step,
            row=row,
            column=column,
            written=str(account.moved),
            expected=move.theta,
            amounts=", ".join(map(str, losing)),
        )
    yield from _amount_findings(board, account, plan)


def _amount_findings(board: Board, account: Account, plan: Plan) -> Iterator[Finding]:
    loop, used = account.move.loop, shipped(account.after)
    true = (
        amounts_for(board, used) if len(independent(used)) == board.basis_size == len(used) else {}
    )
    unclosed = False
    for place in sorted({*account.wrong, *true} - plan.hidden):
        was = account.before.get(place, ZERO)
        written, due = plan.amounts.get(place, ZERO), account.after.get(place, ZERO)
        remark, share, reason = ARITHMETIC, SLIP, "it is not on the loop, so it stays at"
        if place in loop:
            reason = f"{was} {'-' if loop.index(place) % 2 else '+'} {account.moved} ="
        if written == true.get(place):
            continue
        if place not in account.wrong:
            remark, share, due = CARRIED, ZERO, true[place]
        elif place in loop and written == was:
            remark, share, unclosed = remarks.LOOP_NOT_CLOSED, ZERO if unclosed else SLIP, True
        yield remark.found(
            share,
            step=plan.step,
            row=board.rows[place[0]],
            column=board.columns[place[1]],
            written=plan.written(place),
            expected=due,
            sum=reason,
        )


def loop_findings(
    board: Board, plan: Plan, basis: Sequence[Place], paths: Sequence[Sequence[Place]]
) -> Iterator[Finding]:
    """The first loop, listed or marked with signs, that is not its empty cell's own."""
    marked = [list(plan.signs)] if list(plan.signs.values()).count("+") > 1 else []
    for cells in (*filter(_is_path, paths), *marked):
        empty = [place for place in cells if place not in basis]
        if len(empty) != 1 and not (empty and cells in marked):
            continue
        loop = loop_of(basis, empty[0])
        signs = {place: "+-"[at % 2] for at, place in enumerate(loop)}
        shown = {place for place in loop if place in cells or place not in plan.hidden}
        # A path may name the occupied cells that it only passes over.
        passed = cells not in marked and shown < set(cells)
        wrong_sign = cells in marked and not plan.signs.items() <= signs.items()
        if wrong_sign or (set(cells) != shown and not passed):
            yield remarks.LOOP.found(
                SLIP,
                step=plan.step,
                row=board.rows[loop[0][0]],
                column=board.columns[loop[0][1]],
                expected=" → ".join(f"{board.name(p)}{'+−'[signs[p] == '-']}" for p in loop),
            )
            return


def _is_path(cells: Sequence[Place]) -> bool:
    return len(cells) > 3 and all(a[0] == b[0] or a[1] == b[1] for a, b in pairwise(cells))
