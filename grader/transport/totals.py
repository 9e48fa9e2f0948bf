"""The total that a student ends with. The right number is a conclusion, whatever it is called."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise

from grader.catalogue import NO_CONCLUSION
from grader.document.blocks import Line
from grader.document.cells import Cell
from grader.fit.conclusion import Asked, find_conclusion
from grader.fit.figures import Figure
from grader.fit.places import NamedCell
from grader.follow.values import check
from grader.records import Finding
from grader.transport import remarks
from grader.transport.first.remarks import TOTAL_OF_LOSSES, TOTAL_UNWEIGHTED
from grader.transport.shapes.statements import Read, figures_of
from solver.exact import ONE, Affine, Value
from solver.transport.board import Allocation, Board, shipped


@dataclass(frozen=True)
class Ending:
    """`blocked` says that it speaks of a forbidden route. `lines` are those it was read from."""

    total: Cell | None = None
    infeasible: bool = False
    blocked: bool = False
    labelled: bool = False
    lines: tuple[Line, ...] = ()


def ending_in(prose: Sequence[Read], due: Sequence[Value], given: Sequence[Value] = ()) -> Ending:
    """`due` are the totals that the working gives, and `given` numbers that are no total."""
    found = find_conclusion([line for line, _ in prose], Asked(values=tuple(due)))
    figures = [(line, each) for line, items in prose for each in figures_of(items)]
    right = [(line, each) for line, each in figures if any(map(each.cell.matches, due))]
    worded = [
        (line, e)
        for line, e in figures
        if not right and _is_total(line, e, due) and e.cell.value not in given
    ]
    total, lines = found.objective, found.lines
    if not (found.labelled and total) or any(line in lines for line, _ in right):
        named = [
            (line, each) for line, each in worded if each.cell.value == (total and total.value)
        ]
        last = [e for e in figures[-1:] if _closes(*e, dict(prose)[e[0]], due, given)]
        stated = (right or named or worded or last)[-1:]
        total = stated[0][1].cell if stated else None
        lines = (stated[0][0],) if stated else lines if "infeasible" in found.endings else ()
    if any(_hedges(line, items) for line, items in prose if line in lines):
        total = None
    infeasible = "infeasible" in found.endings and (found.labelled or total is None)
    blocked = infeasible or any(line.speaks_of("forbidden") for line, _ in prose)
    return Ending(None if infeasible else total, infeasible, blocked, found.labelled, lines)


def _is_total(line: Line, figure: Figure, due: Sequence[Value]) -> bool:
    """Two of three signs will do: it is about the right size, is called a total, is a long sum."""
    of_rims = any(each.concept == "rim" and each.start <= figure.end for each in line.mentions)
    summed = len(figure.terms) > 2 and not of_rims
    return _is_near(figure, due, 2) + _is_called(line, figure) + summed > 1


def _closes(
    line: Line,
    figure: Figure,
    items: Sequence[object],
    due: Sequence[Value],
    given: Sequence[Value],
) -> bool:
    """For the script's last number one sign will do, unless it belongs to a cell."""
    if any(isinstance(each, NamedCell) for each in items) and not line.says("answer"):
        return False
    is_new = figure.cell.value not in given
    if _is_called(line, figure):
        return is_new or len(line.numbers) == 1
    is_result = len(line.numbers) == 1 or "=" in line.text[figure.start : figure.end]
    return is_new and is_result and _is_near(figure, due, Fraction(5, 4))


def _is_near(figure: Figure, due: Sequence[Value], ratio: Fraction | int) -> bool:
    value, sizes = figure.cell.value, (abs(e) for e in due if isinstance(e, Fraction))
    return isinstance(value, Fraction) and any(e / ratio <= abs(value) <= e * ratio for e in sizes)


def _is_called(line: Line, figure: Figure) -> bool:
    before = {each.concept for each in line.mentions if each.start <= figure.end}
    return bool({"objective", "answer"} & before) or line.text[:2].lower() in ("z ", "z=")


def _hedges(line: Line, items: Sequence[object]) -> bool:
    figures = [each for each in items if isinstance(each, Figure)]
    return any(
        a.cell.value != b.cell.value and b.start - a.end < 12 and a.end <= word.start < b.start
        for word in line.mentions
        if word.concept == "either"
        for a, b in pairwise(figures)
    )


def total_findings(
    ending: Ending, board: Board, own: Allocation, due: Sequence[Value], worked: bool = True
) -> Iterator[Finding]:
    """Right if it is any that is `due`. Without working, a wrong total is more than a slip."""
    said = ending.total
    worth = "cost" if board.largest_profit is None else "profit"
    if ending.blocked and board.uses_forbidden(own):
        return
    if said is None:
        if ending.infeasible:
            yield remarks.NOT_INFEASIBLE.found(ONE)
        elif ending.labelled:
            yield remarks.NO_TOTAL.found(ONE, worth=worth)
        else:
            yield NO_CONCLUSION.found(ONE, wanted=f"`Answer: {worth} =` and the total")
        return
    if check(said, None, board.total(own), *due).standing != "slip":
        return
    remark = remarks.WRONG_TOTAL if worked else replace(remarks.WRONG_TOTAL, kind="conclusion")
    if said.matches(replace(board, largest_profit=None).total(own)):
        remark = TOTAL_OF_LOSSES
    elif said.matches(board.total(dict.fromkeys(shipped(own), ONE))):
        remark = TOTAL_UNWEIGHTED
    yield remark.found(ONE, written=said.text, expected=board.total(own), sum=products(board, own))


def products(board: Board, amounts: Allocation) -> str:
    cells = sorted(shipped(amounts).items())
    return " + ".join(f"{amount} × {bracketed(board.price(p))}" for p, amount in cells) or "0"


def bracketed(value: Value) -> str:
    return f"({value})" if isinstance(value, Affine) or value < 0 else str(value)
