"""What a line says of one unknown: conditions such as `5 - 2d >= 0`, and plain bounds."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from grader.document.blocks import Line
from grader.document.cells import EMPTY, Cell, cell_of
from grader.document.names import in_known_names
from grader.nonlinear.quadratic.low_degree import quadratic_of
from solver.algebra import polynomial as algebra
from solver.algebra.interval import Interval
from solver.algebra.quadratic import Quadratic
from solver.algebra.surd import Real, Surd, surd
from solver.exact import ZERO
from solver.syntax.expression import Expression, Operation
from solver.syntax.tokens import tokens_of
from solver.syntax.written import Formula, Matrix, Relation, Side, linear_or_none

_INFINITY = "∞"
_IS_BELOW = {"<": True, "<=": True, ">": False, ">=": False}


@dataclass(frozen=True)
class Bound:
    """An `upper` or lower `end`, which is None if it is infinite. It was written `shift` higher."""

    text: str
    upper: bool
    end: Real | None
    cell: Cell = EMPTY
    shift: Fraction = ZERO

    @property
    def value(self) -> Interval:
        end = None if self.end is None else self.end + -self.shift
        return Interval(None, end) if self.upper else Interval(end, None)

    def matches(self, span: Interval) -> bool:
        true = span.shifted(self.shift)[self.upper]
        if isinstance(true, Surd) and isinstance(self.end, Fraction):
            return self.end - self.cell.tolerance < true < self.end + self.cell.tolerance
        return true == self.end or (isinstance(true, Fraction) and self.cell.matches(true))


@dataclass(frozen=True)
class Span:
    """The one or two bounds that an inequality or an interval puts on a name, if it has one."""

    text: str
    name: str
    bounds: tuple[Bound, ...]
    start: int


@dataclass(frozen=True)
class Condition:
    """`value` is not negative. One that is not `stated` is only a formula that may be meant so."""

    text: str
    value: Quadratic
    start: int
    places: int = 0
    stated: bool = True

    def matches(self, true: Quadratic) -> bool:
        """Whether it is that condition, perhaps rounded, or multiplied through."""
        pairs = list(zip(self.value.coefficients, true.coefficients, strict=True))
        scale = next((a / b for a, b in pairs if b), ZERO)
        if (scale > 0 if self.stated else scale) and all(a == b * scale for a, b in pairs):
            return True
        return all(Cell("", a, places=self.places).matches(b) for a, b in pairs)


def bound_at(side: Side, upper: bool, text: str) -> Bound | None:
    """The bound that a number, a surd or an infinity sets."""
    if not isinstance(side, Formula) or side.tree is None:
        return None
    if side.names == (_INFINITY,):
        return Bound(text, upper, None)
    end = side.value if side.value is not None else _surd(side.tree)
    return None if end is None else Bound(text, upper, end, cell_of(side))


def spans_in(line: Line) -> Iterator[Span]:
    """From `2 <= t <= 5`, `t > 5`, `t ∈ [2, 5]`, `t in [2, 5]` and `[2, ∞)`."""
    before = ""
    for relation in line.relations:
        text = line.text[relation.start : relation.end]
        name, bounds = "", []
        for less, more in _compared(relation):
            for unknown, number, upper in ((less, more, True), (more, less, False)):
                if _is_unknown(unknown[0]) and (bound := bound_at(number[-1], upper, text)):
                    name = unknown[0].text
                    bounds.append(bound)
        if isinstance(last := relation.sides[-1], Matrix) and not bounds:
            name, bounds = relation.subject or before, _interval(last, text)
            # A pair in round brackets that something equals is a point.
            bounds = [] if "=" in relation.signs and last.brackets == "()" else bounds
        if bounds:
            yield Span(text, name, tuple(bounds), relation.start)
        before = "" if relation.signs else relation.subject


def conditions_in(line: Line, present: Mapping[str, Fraction]) -> Iterator[Condition]:
    """Of several unknowns each moves in turn, with the rest at zero or their `present` values."""
    for relation in line.relations:
        text = line.text[relation.start : relation.end]
        used: list[Side] = []
        for less, more in _compared(relation):
            a, b = less[-1], more[-1]
            plain = any(_is_unknown(x) and bound_at(y, True, "") for x, y in ((a, b), (b, a)))
            if isinstance(a, Formula) and isinstance(b, Formula) and not plain:
                used += [a, b]
                found = _differences(a, b, present)
                places = max(a.places, b.places)
                yield from (
                    Condition(text, e, relation.start, places, not found[1:]) for e in found
                )
        yield from _by_vectors(relation)
        for formula in formulas_in([side for side in relation.sides if side not in used]):
            for each in (
                _differences(Formula("0", ZERO), formula, present) if not formula.name else ()
            ):
                yield Condition(formula.text, each, relation.start, formula.places, stated=False)


def _by_vectors(relation: Relation) -> Iterator[Condition]:
    """`(2, 6) + d(1/3, 1/2)`."""
    for side in relation.sides:
        vectors = side.matrices if isinstance(side, Formula) else ()
        names = [e.text for e in tokens_of(side.text) if e.sort == "name"] if vectors[1:] else []
        for a, b in zip(*(e.entries for e in vectors[-2:]), strict=False) if names else ():
            if a.value is not None and b.value:
                value = Quadratic(a.value, b.value, ZERO, names[-1])
                yield Condition(side.text, value, relation.start, b.places, stated=False)


def formulas_in(sides: Sequence[Side]) -> Iterator[Formula]:
    """Each formula, and each entry of a matrix or of a list such as `min{4/2, 9/3}`."""
    for side in sides:
        if isinstance(side, Formula):
            yield side
        for matrix in side.matrices if isinstance(side, Formula) else (side,):
            yield from matrix.entries


def _compared(relation: Relation) -> Iterator[tuple[list[Side], list[Side]]]:
    """The lesser and the greater at each inequality sign, each with all that equals it."""
    runs, signs = [[relation.sides[0]]], []
    for _, sign, side in relation.pairs():
        if sign == "=":
            runs[-1].append(side)
        else:
            runs.append([side])
            signs.append(sign)
    for at, sign in enumerate(signs):
        if sign in _IS_BELOW:
            yield (runs[at], runs[at + 1]) if _IS_BELOW[sign] else (runs[at + 1], runs[at])


def _is_unknown(side: Side) -> bool:
    return isinstance(side, Formula) and isinstance(side.tree, str) and side.tree != _INFINITY


def _interval(matrix: Matrix, text: str) -> list[Bound]:
    if len(matrix.entries) != 2 or matrix.brackets == "{}":
        return []
    lower, upper = (bound_at(e, bool(at), text) for at, e in enumerate(matrix.entries))
    if not lower or not upper:
        return []
    backwards = lower.end is not None and upper.end is not None and upper.end < lower.end
    return [] if backwards else [lower, upper]


def _differences(less: Formula, more: Formula, present: Mapping[str, Fraction]) -> list[Quadratic]:
    """More minus less, with any denominator cleared, as a polynomial in each of its names."""
    if not (less.names or more.names) or _INFINITY in (*less.names, *more.names):
        return []
    (a, b), (c, d) = (_quotient(each.tree, tuple(present)) for each in (less, more))
    if a is None or b is None or c is None or d is None:
        return []
    whole, below = c * b - a * d, b * d
    now = {name: present.get(name, ZERO) for name in whole.variables | below.variables}
    sign = -1 if below.at(now) < 0 else 1
    found = []
    for name in sorted(whole.variables)[:8]:
        own = whole.substituted({other: now[other] for other in now if other != name}) * sign
        constant, slope, curve = (own.coefficient(*[name] * power) for power in range(3))
        if 0 < own.degree < 3:
            found.append(Quadratic(constant, slope, curve, name))
    return found


def _quotient(
    tree: Expression | None, known: tuple[str, ...]
) -> tuple[algebra.Polynomial | None, algebra.Polynomial | None]:
    if tree is None:
        return None, None
    tree = in_known_names(tree, known)
    whole = quadratic_of(tree)
    if whole is None and isinstance(tree, Operation) and tree.operator == "/":
        return quadratic_of(tree.operands[0]), quadratic_of(tree.operands[1])
    return whole, algebra.constant(1)


def _surd(tree: Expression) -> Real | None:
    squares: list[Fraction] = []

    def named(tree: Expression) -> Expression:
        if not isinstance(tree, Operation):
            return tree
        if tree.operator == "sqrt" and (square := Formula("", tree.operands[0]).value):
            squares.append(square)
            return "√"
        return replace(tree, operands=tuple(map(named, tree.operands)))

    form = linear_or_none(named(tree))
    if form is None or form[0].keys() != {"√"} or len(set(squares)) != 1:
        return None
    return surd(form[1], form[0]["√"] * abs(form[0]["√"]) * squares[0])
