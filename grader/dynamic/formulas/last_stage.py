"""The last stage of a two-variable programme: its pieces, and the best along them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import islice

from grader.catalogue import Remark
from grader.document.blocks import Line
from grader.dynamic import remarks
from grader.dynamic.formulas.bracket import First, Order, Stretch, stretches
from grader.dynamic.formulas.reading import decisions_in
from grader.dynamic.functions import Function
from grader.dynamic.statements import Statement
from grader.dynamic.verdict import HALF, MarkedStages
from solver.exact import ONE, ZERO
from solver.syntax.written import Formula

_STEP = Fraction(1, 50)


@dataclass
class Own:
    """The student's first stage, and then their best `value` at `x`."""

    order: Order
    first: First | None
    working: MarkedStages = field(default_factory=MarkedStages)
    value: Fraction | None = None
    x: Fraction | None = None

    def inner(self, x: Fraction) -> Fraction:
        value = self.first.at(x) if self.first else None
        return self.order.true(x) if value is None else value

    def brackets(self, x: Fraction) -> list[Fraction]:
        """The student's own, and the true one."""
        return [self.order.costs[0] * x + each for each in (self.inner(x), self.order.true(x))]

    def report(
        self, remark: Remark, step: int, column: str, written: str, because: str = ""
    ) -> None:
        name = self.order.y if step == 1 else self.order.x
        share = {"slip": HALF / 2, "choice": HALF}.get(remark.kind, ZERO)
        place = f"The stage for {name}"
        self.working.findings.append(
            remark.found(
                share,
                step=step,
                row=name,
                column=column,
                written=written,
                place=place,
                name=name,
                because=because,
            )
        )


def last_stage(own: Own, lines: Sequence[Line], later: Sequence[Statement]) -> bool:
    """Marks the last stage, and says whether it was worked. A bare value is not working."""
    order, working = own.order, own.working
    pieces = [p for p in islice(stretches(order, lines), 20) if not _is_inner(own, p)]
    corners = dict(corner for piece in pieces for corner in _piece(own, piece))
    values = [
        (each.line.number, Function(side))
        for each in later
        for side in each.sides[-1:]
        if side.value is not None
    ]
    shown = {piece.line for piece in pieces}
    shown |= {line.number for line in lines if _shows_bracket(own, line)}
    shown |= {e.line.number for e in later if any(_varies(Function(s), order) for s in e.sides)}
    working.used |= shown
    if not shown and not values:
        return False
    if not shown:
        working.findings.append(remarks.BRACKET_NOT_SHOWN.found(ONE, name=order.x))
    before = [line for line in lines if not line.speaks_of("answer")]
    given = (
        each for name, each in decisions_in(before or lines) if name.lower() == order.x.lower()
    )
    said = [each for each in given if each.at({}) is not None]
    decision, value = said[-1] if said else None, values[0][1] if values else None
    working.used |= {at for at, _ in values[:1]}
    own.x, own.value = (each.at({}) if each else None for each in (decision, value))
    if value:
        _best(own, value, decision, corners)
    return bool(shown)


def _is_inner(own: Own, piece: Stretch) -> bool:
    """Whether it is a piece of the first stage's value or decision, and not of the bracket."""
    ends = [x for end in piece.ends if (x := end.at({})) is not None]

    def runs_along(values: Callable[[Fraction], Fraction]) -> bool:
        return all(piece.total.gives({own.order.x: x}, values(x)) for x in ends)

    if runs_along(lambda x: own.brackets(x)[0]):
        return False
    return runs_along(own.inner) or runs_along(lambda x: own.inner(x) / (own.order.costs[1] or 1))


def _piece(own: Own, piece: Stretch) -> Iterator[tuple[Fraction, Fraction]]:
    """Its ends, each with its value."""
    name, sound = own.order.x, True
    for end in piece.ends:
        if (x := end.at({})) is None or (total := piece.total.at({name: x})) is None:
            continue
        # A rounded end may lie just beyond the kink.
        near = [k for k in own.order.samples if end.gives({}, k)] or [x]
        due = own.brackets(near[0])
        rounded = bool(end.formula.places) and abs(total - due[0]) <= abs(total) / 100
        if (
            sound
            and not rounded
            and not any(piece.total.gives({name: near[0]}, each) for each in due)
        ):
            sound = False
            if not any(finding.step == 2 for finding in own.working.findings):
                because = f"at {name} = {near[0]} the bracket is {due[0]}"
                own.report(remarks.ARITHMETIC, 2, "piece", piece.total.text, because)
        yield x, total


def _best(
    own: Own, value: Function, decision: Function | None, corners: dict[Fraction, Fraction]
) -> None:
    order, best = own.order, own.order.outer.best
    assert best is not None
    true, sign = own.brackets(best)[1], 1 if order.problem.sense == "max" else -1
    if any(value.gives({}, true + constant) for constant in (ZERO, order.problem.constant)):
        return
    because = f"{order.x} = {best} gives {true}"
    x, erred = own.x, any(finding.kind in ("slip", "choice") for finding in own.working.findings)
    reached = x is not None and any(
        value.gives({}, each) for each in (*own.brackets(x), corners.get(x))
    )
    top = max(corners.values(), key=lambda total: sign * total, default=None)
    peak = x is not None and reached and (not corners or x in corners) and _is_peak(own, x, sign)
    if erred and (peak or value.gives({}, top)):
        own.report(remarks.CARRIED, 2, "value", value.text)
    elif decision and reached:
        own.report(remarks.NOT_BEST, 2, "decision", f"{order.x} = {decision.text}", because)
    else:
        own.report(remarks.ARITHMETIC, 2, "value", value.text, because)


def _is_peak(own: Own, x: Fraction, sign: int) -> bool:
    low, high = own.order.samples[0], own.order.samples[-1]
    near = (each for each in (x - _STEP, x + _STEP) if low <= each <= high)
    return all(sign * (own.brackets(each)[0] - own.brackets(x)[0]) <= 0 for each in near)


def _varies(function: Function, order: Order) -> bool:
    return function.at({}) is None and function.at({order.x: ONE}) is not None


def _shows_bracket(own: Own, line: Line) -> bool:
    """Whether some formula in the line is the bracket, whatever it is called."""
    sides = (side for each in line.relations for side in each.sides if isinstance(side, Formula))
    return any(
        all(Function(side).gives({own.order.x: x}, own.brackets(x)[0]) for x in own.order.samples)
        for side in islice(sides, 8)
        if side.names
    )
