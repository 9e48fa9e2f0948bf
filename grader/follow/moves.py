"""How a written state follows from the last, by the moves that the solver allows."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Generic, TypeVar

from grader.document.cells import Cell
from grader.follow.route import Link
from grader.follow.values import Checked, check
from grader.records import Finding
from solver.exact import Value

S = TypeVar("S")
M = TypeVar("M")
K = TypeVar("K", bound=Hashable)

MOST_TRIED = 200


@dataclass(frozen=True)
class Method(Generic[S, M, K]):
    """A method of steps. `mistaken` gives the moves that students wrongly make, each with its
    finding. `after` is None where a move cannot be made. `values` are a state's numbers by place,
    and `holding` is the state with a student's numbers in some of those places.
    """

    legal: Callable[[S], Iterable[M]]
    mistaken: Callable[[S], Iterable[tuple[M, Finding]]]
    after: Callable[[S, M], S | None]
    values: Callable[[S], Mapping[K, Value]]
    holding: Callable[[S, Mapping[K, Value]], S]
    most_left_out: int = 1


@dataclass(frozen=True)
class Position(Generic[S, M, K]):
    """Where a student stands: `own` with their slips, and `true` by the same moves without them."""

    true: S | None
    own: S
    moves: tuple[M, ...] = ()
    checked: Mapping[K, Checked[Value]] | None = None

    @property
    def slips(self) -> dict[K, Checked[Value]]:
        return {key: each for key, each in (self.checked or {}).items() if each.standing == "slip"}


def links_by_moves(
    method: Method[S, M, K], position: Position[S, M, K], written: Mapping[K, Cell]
) -> Iterator[Link[Position[S, M, K]]]:
    """The best account of the written numbers: no move, a legal one, a mistaken one, or several.

    Its findings hold only the mistaken move. The kind words the slips, which the position has.
    """
    best: Link[Position[S, M, K]] | None = None
    for tried, (reached, mistake) in enumerate(_reachable(method, position)):
        link = _link(method, reached, written, mistake)
        if best is None or (link.unexplained, link.strain) < (best.unexplained, best.strain):
            best = link
        if not best.unexplained or tried == MOST_TRIED:
            break
    if best is not None:
        yield best


def _reachable(
    method: Method[S, M, K], position: Position[S, M, K]
) -> Iterator[tuple[Position[S, M, K], Finding | None]]:
    def moved(start: Position[S, M, K], move: M) -> Iterator[Position[S, M, K]]:
        if (own := method.after(start.own, move)) is not None:
            true = own if start.true is start.own else start.true
            if true is not own and true is not None:
                true = method.after(true, move)
            yield Position(true, own, (*start.moves, move))

    def legal(start: Position[S, M, K]) -> Iterator[Position[S, M, K]]:
        """A move is fair if it is legal in the student's state or in the true one."""
        moves = list(method.legal(start.own))
        if start.true is not None and start.true is not start.own:
            moves += [move for move in method.legal(start.true) if move not in moves]
        return (reached for move in moves for reached in moved(start, move))

    here: Position[S, M, K] = Position(position.true, position.own)
    yield here, None
    frontier = []
    for reached in legal(here):
        frontier.append(reached)
        yield reached, None
    for move, finding in method.mistaken(position.own):
        yield from ((reached, finding) for reached in moved(here, move))
    for _ in range(method.most_left_out):
        frontier = [onward for reached in frontier[:MOST_TRIED] for onward in legal(reached)]
        yield from ((reached, None) for reached in frontier)


def _link(
    method: Method[S, M, K],
    reached: Position[S, M, K],
    written: Mapping[K, Cell],
    mistake: Finding | None,
) -> Link[Position[S, M, K]]:
    own = method.values(reached.own)
    true = (
        {}
        if reached.true is None
        else own
        if reached.true is reached.own
        else method.values(reached.true)
    )
    checked = {
        key: check(cell, true.get(key), own[key]) for key, cell in written.items() if key in own
    }
    changed = {key: each.own for key, each in checked.items() if each.own != own[key]}
    state = method.holding(reached.own, changed) if changed else reached.own
    position = Position(reached.true, state, reached.moves, checked)
    unexplained = len(written) - len(checked) + len(position.slips)
    findings = () if mistake is None else (mistake,)
    return Link(position, findings, unexplained, len(reached.moves), mistake is not None)
