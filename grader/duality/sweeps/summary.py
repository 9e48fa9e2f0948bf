"""Marking a parametric summary. It is right if it is true, or follows from the tableaux."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from grader.catalogue import NO_CONCLUSION
from grader.document.blocks import Document, Line
from grader.document.cells import Cell, cell_of
from grader.duality.post_optimal import remarks
from grader.duality.ranges.bounds import Bound, formulas_in
from grader.duality.ranges.limits import interval_text
from grader.duality.sweeps.pieces import Stretch, WrittenPiece, written_pieces
from grader.records import Finding
from solver.algebra.interval import Interval
from solver.algebra.matrices import dot
from solver.algebra.quadratic import Quadratic
from solver.duality.parametric_problem import ParametricProgram
from solver.duality.pieces import Piece
from solver.exact import ONE, ZERO, Value, affine

# Beyond any value at which numbers of the accepted size could cross.
_FAR = Fraction(10**400)
MOST_LOOSE_LINES = 60


@dataclass(frozen=True)
class Summary:
    """`t` is the student's letter. `label` is the number of the line that heads their summary.

    `loose` are the lines outside the tableaux, where a right value counts under any name or none.
    """

    problem: ParametricProgram
    t: str
    written: Sequence[WrittenPiece]
    label: int | None
    loose: Sequence[Line]

    def judged(self, fair: Sequence[Sequence[Piece]]) -> tuple[list[Finding], list[Line]]:
        """Its findings, and the lines read. Each of `fair` is a summary that would be right."""
        readings = [(pieces, self._paired(pieces)) for pieces in dict.fromkeys(map(tuple, fair))]
        findings, pairs = min(
            ((list(self._findings(pieces, pairs)), pairs) for pieces, pairs in readings),
            key=lambda reading: (-self._fit(reading[1]), len(reading[0])),
        )
        unnamed = [line for pieces, _ in readings for each in pieces for line in self._giving(each)]
        if not pairs and not unnamed:
            wanted = f'a line for each range, such as "0 <= {self.t} <= 2: x1 = ..., z = ..."'
            findings = [NO_CONCLUSION.found(ONE, wanted=wanted)]
        lines = {line.number: line for _, each in pairs for line in each.lines}
        lines |= {line.number: line for line in unnamed}
        return findings, [lines[number] for number in sorted(lines)]

    @cached_property
    def _runs(self) -> list[tuple[Line, tuple[Cell, ...]]]:
        """Each line's values in order, those in vectors too."""
        runs = []
        for line in self.loose:
            sides = [side for relation in line.relations for side in relation.sides]
            runs.append((line, tuple(cell_of(each, self.t) for each in formulas_in(sides))))
        return runs

    def _holding(self, values: Sequence[Quadratic]) -> list[Line]:
        """The last line on which these stand side by side."""
        wanted = list(map(self._cell_value, values))
        return [
            line
            for line, cells in self._runs
            for at in range(len(cells) - len(wanted) + 1)
            if all(map(Cell.matches, cells[at:], wanted))
        ][-1:]

    def _giving(self, piece: Piece) -> list[Line]:
        """The lines that give its value and its ends, if they are all there."""
        ends = (end for end in piece.span if isinstance(end, Fraction) and end)
        wanted = [piece.objective, *(Quadratic.of(end, self.t) for end in ends)]
        found = [self._holding([each]) if each else [] for each in wanted]
        return [each[0] for each in found] if all(found) else []

    def _fit(self, pairs: Sequence[tuple[Piece, WrittenPiece]]) -> int:
        return sum(self._explained(written, piece) for piece, written in pairs)

    def _is_summed_up(self, written: WrittenPiece) -> bool:
        return self.label is not None and written.lines[0].number >= self.label

    def _paired(self, pieces: Sequence[Piece]) -> list[tuple[Piece, WrittenPiece]]:
        """What is said in the summary outranks what was said on the way to it."""
        ranked = [
            ((self._is_summed_up(each) and fit > 1, fit, each.together, k), piece, each)
            for k, each in enumerate(self.written)
            for piece in pieces
            if (fit := self._explained(each, piece)) or (each.together and self._is_summed_up(each))
        ]
        pairs: list[tuple[Piece, WrittenPiece]] = []
        used: set[int] = set()
        for _, piece, each in sorted(ranked, key=lambda entry: entry[0], reverse=True):
            parts = {id(part) for part in (piece, each.stretch, each.outcome) if part}
            if used.isdisjoint(parts):
                pairs.append((piece, each))
                used |= parts
        return sorted(pairs, key=lambda pair: pieces.index(pair[0]))

    def _explained(self, written: WrittenPiece, piece: Piece) -> int:
        """Its ends and values that are the piece's. An outcome that stands apart must fit well."""
        stretch, outcome = written.stretch, written.outcome
        bounds = stretch.bounds if stretch and not _is_point(stretch) else ()
        ends = sum(each.matches(piece.span) for each in bounds if each.end is not None)
        if stretch and _is_point(stretch) and piece.span.lower != piece.span.upper:
            return 0
        if outcome is None:
            dashed = stretch and not piece.objective and stretch.line.speaks_of("no-limit")
            return ends if len(bounds) > 1 or dashed else 0
        values = [
            value
            for name, value in self._values(piece).items()
            if name in outcome.values and outcome.values[name].matches(self._cell_value(value))
        ]
        telling = sum(any(each.coefficients) for each in values) or len(values) // 2
        telling += outcome.status == piece.status != "optimal"
        return ends + telling if telling or (written.together and ends) else 0

    def _values(self, piece: Piece) -> dict[str, Quadratic]:
        base = self.problem.base
        if piece.objective is None:
            return {}
        return dict(zip(base.variables, piece.x, strict=True)) | {
            base.objective_name: piece.objective
        }

    def _cell_value(self, value: Quadratic) -> Value:
        return affine(value.constant, value.slope, self.t)

    def _findings(
        self, pieces: Sequence[Piece], pairs: Sequence[tuple[Piece, WrittenPiece]]
    ) -> Iterator[Finding]:
        share = Fraction(1, len(pieces))
        charged: list[Bound] = []
        for piece, written in pairs:
            text = (written.stretch.text if written.stretch else "") or written.lines[0].shown
            wrong = self._wrong_ends(written.stretch, piece) if written.stretch else []
            # A wrong critical value ends one range and starts the next.
            if any(all(each.end != earlier.end for earlier in charged) for each in wrong):
                expected = interval_text(piece.span, self.t)
                yield remarks.PIECE_END.found(share, written=text, expected=expected)
            charged += wrong
            status = written.outcome.status if written.outcome else piece.status
            if status != piece.status:
                yield remarks.PIECE_ENDING.found(
                    share, row=text, written=status, expected=piece.status
                )
            elif piece.objective:
                yield from self._value_findings(written, text, piece, piece.objective, share / 3)
        unpaired = [piece for piece in pieces if all(piece is not own for own, _ in pairs)]
        for piece in filter(self._giving, unpaired):
            yield from self._left_out(piece, {}, interval_text(piece.span, self.t), share / 3)
        if absent := [piece for piece in unpaired if not self._giving(piece)]:
            names = " or ".join(f"the range {interval_text(p.span, self.t)}" for p in absent)
            yield remarks.PIECE_MISSING.found(share * len(absent), names=names)
        used = {part for _, each in pairs for part in (each.stretch, each.outcome)}
        for each in self.written:
            stretch, outcome = each.stretch, each.outcome
            if stretch and outcome and each.together and self._is_summed_up(each):
                repeats = any(
                    _lies_within(stretch, p.span) for p in pieces if p.status == outcome.status
                )
                if not repeats and used.isdisjoint((stretch, outcome)):
                    used |= {stretch, outcome}
                    yield remarks.PIECE_EXTRA.found(share / 2, written=stretch.text)

    def _wrong_ends(self, stretch: Stretch, piece: Piece) -> list[Bound]:
        """An end left unsaid is where the last range ends, or the parameter's own last value."""
        bounds = {each.upper: each for each in stretch.bounds}
        whole = Interval(self.problem.lower, self.problem.upper)
        if not bounds:
            bounds[False] = Bound("", False, None)
        bounds.setdefault(True, Bound("", True, None))
        return [
            each
            for each in bounds.values()
            if not (replace(each, end=whole[each.upper]) if each.end is None else each).matches(
                piece.span
            )
        ]

    def _value_findings(
        self, written: WrittenPiece, text: str, piece: Piece, objective: Quadratic, share: Fraction
    ) -> Iterator[Finding]:
        problem, given = self.problem, written.outcome.values if written.outcome else {}
        z = problem.base.objective_name
        own = [_line(given.get(name), problem.parameter) for name in problem.base.variables]
        wanted = self._values(piece)
        if tuple(own) != piece.x and _is_optimal_too(problem, own, piece, objective):
            wanted = {z: objective}
        for name, value in wanted.items():
            cell = given.get(name)
            if cell is None or cell.matches(self._cell_value(value)):
                continue
            if name != z or not _prices(problem, own, _line(cell, value.symbol)):
                points = [ZERO, *(end for end in piece.span if isinstance(end, Fraction))]
                frozen = value.varies and any(cell.matches(value.at(t)) for t in points)
                yield (remarks.PIECE_FROZEN if frozen else remarks.PIECE_VALUE).found(
                    share, row=text, column=name, written=cell.text, expected=value
                )
        yield from self._left_out(
            piece, {*given, *(self._values(piece).keys() - wanted)}, text, share
        )

    def _left_out(
        self, piece: Piece, given: Collection[str], text: str, share: Fraction
    ) -> Iterator[Finding]:
        z = self.problem.base.objective_name
        if absent := [
            name
            for name, value in self._values(piece).items()
            if name not in given and any(value.coefficients)
            if not self._holding([value] if name == z else piece.x)
        ]:
            names = f"{', '.join(absent)} for {text}"
            yield remarks.PIECE_MISSING.found(share * min(len(absent), 2), names=names)


def summary_in(
    document: Document, problem: ParametricProgram, placed: Collection[int] = ()
) -> Summary:
    """`placed` are the lines of the tableaux."""
    labels = [e.number for e in document.lines if e.mentions and e.mentions[0].concept == "answer"]
    written = written_pieces(document, problem, placed)
    loose = [line for line in document.lines if line.number not in placed][-MOST_LOOSE_LINES:]
    return Summary(problem, problem.parameter, written, labels[-1] if labels else None, loose)


def _is_point(stretch: Stretch) -> bool:
    return len(stretch.bounds) == 2 and stretch.bounds[0].end == stretch.bounds[1].end is not None


def _lies_within(stretch: Stretch, span: Interval) -> bool:
    """Whether it only repeats part of a range, as a line for one critical value does."""
    lower, upper = span
    ends = (each.end for each in stretch.bounds if each.end is not None)
    return all((lower is None or lower <= end) and (upper is None or end <= upper) for end in ends)


def _line(cell: Cell | None, symbol: str) -> Quadratic:
    return Quadratic.of(ZERO if cell is None or cell.value is None else cell.value, symbol)


def _prices(problem: ParametricProgram, x: Sequence[Quadratic], z: Quadratic) -> bool:
    """Whether z is the objective at x. Both are linear in the parameter, as the costs are."""
    base = problem.base
    constants, slopes = [each.constant for each in x], [each.slope for each in x]
    if base.value_at(constants) != z.constant:
        return False
    rising = problem.slopes if problem.varying == "costs" else [ZERO] * len(x)
    return dot(base.costs, slopes) + dot(rising, constants) == z.slope and not dot(rising, slopes)


def _is_optimal_too(
    problem: ParametricProgram, x: Sequence[Quadratic], piece: Piece, objective: Quadratic
) -> bool:
    """Another point of the same value, feasible at both ends or, if endless, far along."""
    lower, upper = (end if isinstance(end, Fraction) else None for end in piece.span)
    ends = (-_FAR if lower is None else lower, _FAR if upper is None else upper)
    return _prices(problem, x, objective) and all(
        problem.at(t).is_feasible([each.at(t) for each in x]) for t in ends
    )
