"""Vogel's penalties are known by being the numbers that a round gives, wherever they stand."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from grader.document.cells import Cell
from grader.transport.shapes.lists import Listed, headed_in
from grader.transport.shapes.statements import figures_of
from grader.transport.shapes.working import TransportWorking
from solver.exact import Affine, Value
from solver.transport.board import Board, Side
from solver.transport.starting import Line, Remaining, penalties, untouched

MOST_LISTS = 200
MOST_NUMBERS = 1500
# Where penalties are worked out, the two costs stand between one and the next.
WIDEST_STRIDE = 4
_SIDES: tuple[Side, ...] = ("row", "column")


@dataclass(frozen=True)
class Shown:
    """One side's penalties in one round. `habit` names a misconception that gives them all."""

    source: Listed | None = None
    wrong: Mapping[Line, Cell] = field(default_factory=dict)
    habit: str = ""


@dataclass
class Penalties:
    """`streams` are all the numbers in order, for penalties that are set out as no list."""

    lists: Sequence[Listed] = ()
    streams: Sequence[Sequence[Cell]] = ()
    are_written: bool = False
    _found: dict[object, tuple[Shown | None, ...]] = field(default_factory=dict)

    def of_round(
        self, board: Board, left: Remaining, due: Mapping[Line, Value]
    ) -> tuple[Shown | None, ...]:
        key = id(board), left.rows, left.columns
        if key not in self._found:
            self._found[key] = tuple(next(self._shown(board, left, due, e), None) for e in _SIDES)
        return self._found[key]

    def mentions(self, value: Value) -> bool:
        """Whether the number stands anywhere outside the problem's tables."""
        return any(cell.matches(value) for stream in self.streams[:1] for cell in stream) or any(
            cell.matches(value) for each in self.lists if _is_sure(each) for cell in each.cells
        )

    def near_misses(self, due: Mapping[Line, Value]) -> Iterator[tuple[Side, Shown]]:
        """Lists that are this round's but for one number, which may explain a choice."""
        for side in _SIDES:
            lines = [at for each, at in due if each == side]
            for each in self.lists:
                if (
                    len(each.cells) == len(lines)
                    and _is_sure(each)
                    and (own := each.over(side, lines))
                ):
                    wrong = _wrong({(side, at): cell for at, cell in own.items()}, due)
                    if len(wrong) == 1:
                        yield side, Shown(each, wrong)

    def _shown(
        self, board: Board, left: Remaining, due: Mapping[Line, Value], side: Side
    ) -> Iterator[Shown]:
        """The surest reading first."""
        lines = [at for each, at in due if each == side]
        names = board.rows if side == "row" else board.columns
        real = [at for at in lines if board.dummy != side or at < len(names) - 1]
        with_dummy = any(
            "penalty" in e.words or not _is_rim(e) for e in self.lists if e.over(side, lines)
        )
        wanted = lines if with_dummy or len(real) < 2 else real
        fits = [
            (each, {(side, at): cell for at, cell in own.items()})
            for each in self.lists
            if (own := each.over(side, wanted))
        ]
        fits.sort(key=lambda fit: len(fit[0].cells))
        compared = [(each, cells, _wrong(cells, due)) for each, cells in fits]
        for each, cells, wrong in compared:
            if not wrong:
                yield Shown(each if len(cells) == len(each.cells) else None)
        costs = {line: [board.cost(place) for place in left.along(line)] for line in due}
        habits = {
            "range": {line: max(each) - min(each) for line, each in costs.items()},
            "stale": penalties(board, untouched(board)) if fits else {},
        }
        sure = [e for e in compared if _is_sure(e[0])]
        loose = any(self._holds([due[side, at] for at in each], 1) for each in (lines, wanted))
        for habit, values in habits.items():
            for each, cells, wrong in sure if not (loose and len(lines) > 2) else ():
                if not _wrong(cells, values):
                    yield Shown(each, wrong, habit)
        near = [e for e in sure if len(e[2]) == 1 and (len(e[1]) > 2 or "penalty" in e[0].words)]
        if not loose:
            yield from (Shown(each, wrong) for each, _, wrong in near)
        if loose or (
            self.are_written and self._holds([due[side, at] for at in real], WIDEST_STRIDE)
        ):
            yield Shown()

    @cached_property
    def _places(self) -> dict[Value | None, set[int]]:
        """Where each number stands, with the streams set well apart."""
        found: dict[Value | None, set[int]] = {}
        for count, stream in enumerate(self.streams):
            for at, cell in enumerate(stream[:MOST_NUMBERS]):
                found.setdefault(cell.value, set()).add(2 * MOST_NUMBERS * count + at)
        return found

    def _holds(self, values: Sequence[Value], stride: int) -> bool:
        """Whether they stand in this order, evenly spaced. M may be written in any way."""
        plain = [(at, each) for at, each in enumerate(values) if not isinstance(each, Affine)]
        for step in range(1, stride + 1) if plain else ():
            starts = [{p - at * step for p in self._places.get(e, ())} for at, e in plain]
            if set.intersection(*starts):
                return True
        return False


def penalties_in(working: TransportWorking) -> Penalties:
    logged = [e for table in working.document.tables[:20] for e in headed_in(table, working.names)]
    lists = [each for each in (*logged, *working.lists) if len(each.cells) > 1]
    lists = [each for each in lists if each.called.lower() not in ("u", "v")][:MOST_LISTS]
    plans = {plan.first for plan in working.plans} | {
        table.frame.lines[0].number for table in working.tables if table.copy
    }
    others = [e.grid for e in working.document.tables if e.lines[0].number not in plans]
    inside = {
        line.number for table in working.tables if table.frame.score for line in table.frame.lines
    }
    streams = [
        [
            e.cell
            for line, items in working.prose
            if line.number not in inside
            for e in figures_of(items)
        ],
        [each[-1].cell for _, items in working.prose if (each := figures_of(items))],
        *(each.cells for each in lists if each.step),
        *(
            [cell for cell in line if cell.value is not None]
            for grid in others[:20]
            for line in (*grid, *zip(*grid, strict=True))
        ),
    ]
    worded = any(line.speaks_of("penalty") for line in working.document.lines)
    extra = any(e.step and not _is_rim(e) and len(e.called) > 1 for e in lists)
    sided = sum(not e.step and _is_sure(e) for e in lists)
    return Penalties(lists, streams, worded or extra or sided > 3)


def _is_sure(listed: Listed) -> bool:
    """Whether it can hardly be anything but penalties, if most of its numbers are."""
    if "penalty" in listed.words:
        return True
    return not _is_rim(listed) if listed.step else bool(listed.side) and "rim" not in listed.words


def _is_rim(listed: Listed) -> bool:
    return "rim" in listed.words or not listed.called


def _wrong(cells: Mapping[Line, Cell], due: Mapping[Line, Value]) -> dict[Line, Cell]:
    plain = (line for line in cells if not isinstance(due[line], Affine))
    return {line: cells[line] for line in plain if not cells[line].matches(due[line])}
