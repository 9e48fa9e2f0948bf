"""Marking the equations of one iteration, against every way in which they may fairly be found."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction

from grader.catalogue import Remark
from grader.linear.marking.charges import Shares
from grader.nonlinear.quadratic import remarks
from grader.nonlinear.quadratic.beale_drafts import Draft
from grader.nonlinear.quadratic.beale_statements import Statement
from grader.nonlinear.quadratic.differences import differences, error_in
from grader.records import Finding
from grader.scheme import Part
from solver.algebra.polynomial import Polynomial, variable
from solver.exact import ZERO
from solver.nonlinear.quadratic.dictionary import Dictionary, solved_for


@dataclass(frozen=True)
class Views:
    """One iteration as the student meant it, in their very digits, and as it truly is."""

    own: Dictionary
    literal: Dictionary
    true: Dictionary


@dataclass
class Entries:
    """`views` starts as what should follow, and takes in each line as it is marked.

    `posed` has each slack and, under the empty name, the objective in the problem's variables.
    """

    step: int
    views: Views
    posed: Mapping[str, Polynomial]
    shares: Shares
    part: Part
    rounding: Fraction
    function: str
    findings: list[Finding] = field(default_factory=list)
    slopes: dict[str, Polynomial] = field(default_factory=dict)
    others: list[Dictionary] = field(default_factory=list)
    wrong: int = 0
    total: int = 0

    def mark(self, draft: Draft, move: tuple[str, str] | None = None) -> "Entries":
        """`move` is the entering and the leaving variable that led here."""
        entering, leaving = move or ("", "")
        for name in sorted(draft.rows, key=lambda name: (name != entering, name in self.posed)):
            before = self.views
            self._row(name, draft.rows[name])
            if name == entering:
                self.others.append(before.own)
                self.views = replace(
                    self.views,
                    own=_substituting(before.own, self.views.own, entering, leaving),
                    literal=_substituting(before.literal, self.views.literal, entering, leaving),
                )
        sign = self._objective(draft.objective) if draft.objective else None
        # A bare `df/dx1 = 0` is as often an equation to solve as it is a value.
        slopes = [e for e in draft.derivatives.values() if e.right and e.name not in draft.rows]
        if sign is None:
            sign = min((1, -1), key=lambda s: sum(self._slope_misfit(each, s) for each in slopes))
        for each in slopes:
            self._derivative(each, sign, counted=draft.objective is None)
        return self

    @property
    def guided(self) -> Dictionary:
        """The student's dictionary, with an objective that has the derivatives that they wrote."""
        objective = self.views.own.objective
        for name, slope in self.slopes.items():
            gap, x = slope - objective.derivative(name), variable(name)
            objective += x * (gap - x * gap.coefficient(name) / 2)
        return replace(self.views.own, objective=objective)

    def _row(self, name: str, line: Statement) -> None:
        written, intended = self._settled(line, name, line.right, remarks.ROW)
        own, literal = self.views.own, self.views.literal
        self.views = replace(
            self.views, own=own.with_row(name, intended), literal=literal.with_row(name, written)
        )

    def _objective(self, line: Statement) -> int:
        """The student may work with the objective's negative, and leave out its constant."""
        own, literal = self.views.own, self.views.literal
        right = line.right.substituted(own.rows)
        ways = [
            (s, c) for s in (1, -1) for c in dict.fromkeys((ZERO, self.posed[""].coefficient()))
        ]
        sign, offset = min(
            ways[:1] if right == own.objective else ways,
            key=lambda way: differences(right * way[0] + way[1], own.objective, self.rounding),
        )
        ours = line.right * sign + offset
        written, intended = self._settled(line, "", ours, remarks.OBJECTIVE, sign, offset)
        self.views = replace(
            self.views,
            own=replace(own, objective=intended),
            literal=replace(literal, objective=written),
        )
        return sign

    def _settled(
        self,
        line: Statement,
        name: str,
        typed: Polynomial,
        remark: Remark,
        sign: int = 1,
        offset: Fraction = ZERO,
    ) -> tuple[Polynomial, Polynomial]:
        """The line in the non-basic variables: as written, and as meant."""

        def of(state: Dictionary) -> Polynomial:
            return state.rows[name] if name else state.objective

        own, literal, true = self.views.own, self.views.literal, self.views.true
        written = typed.substituted(literal.rows)
        fair = [(of(own), of(own)), (of(literal), of(own)), (of(true), of(true))]
        fair += [(of(each), of(each)) for each in self.others]
        if name in self.posed and written != of(own):
            afresh = self.posed[name].substituted(own.rows)
            fair += [(afresh, afresh), (self.posed[name].substituted(literal.rows), afresh)]
        seen, intended = min(fair, key=lambda pair: differences(written, pair[0], self.rounding))
        misfit = differences(written, seen, self.rounding)
        self.wrong += misfit
        self.total += len({*written.terms, *seen.terms})
        label = name or self.function
        if not misfit:
            if intended != of(true):
                self.findings.append(
                    remarks.CARRIED.found(step=self.step, row=label, written=line.typed)
                )
            return written, intended
        self._slip(remark, label, line.typed, (intended - offset) * sign)
        return written, intended + error_in(written, seen, self.rounding)

    def _fair_slopes(self, line: Statement) -> list[Polynomial]:
        states = (self.views.own, self.views.literal, self.views.true)
        slopes = [state.objective.derivative(line.name) for state in states]
        if not line.right.degree:
            return [each.part(0) for each in slopes]
        # The other non-basic variables may already have been put to zero.
        own = variable(line.name)
        return slopes + [each.part(0) + own * each.coefficient(line.name) for each in slopes]

    def _slope_misfit(self, line: Statement, sign: int) -> int:
        written = line.right.substituted(self.views.own.rows) * sign
        if written == self.views.own.objective.derivative(line.name):
            return 0
        return min(differences(written, each, self.rounding) for each in self._fair_slopes(line))

    def _derivative(self, line: Statement, sign: int, *, counted: bool) -> None:
        name, label = line.name, f"d{self.function}/d{line.name}"
        true = self.views.own.objective.derivative(name)
        written = line.right.substituted(self.views.own.rows) * sign
        misfit, expected = (
            self._slope_misfit(line, sign),
            true if line.right.degree else true.part(0),
        )
        self.wrong += misfit * counted
        self.total += len({*written.terms, *expected.terms}) * counted
        if misfit:
            halved = true - variable(name) * true.coefficient(name) / 2
            remark = remarks.POWER_RULE if written == halved else remarks.DERIVATIVE
            self._slip(remark, label, line.typed, expected * sign)
            self.slopes[name] = written if written.degree else written + true.part(1)
        elif line.value and differences(line.value * sign, written.part(0), self.rounding):
            self._slip(remarks.DERIVATIVE, label, str(line.value), written.part(0) * sign)
            self.slopes[name] = line.value * sign + true.part(1)

    def _slip(self, remark: Remark, row: str, written: str, expected: Polynomial) -> None:
        source = "the problem gives" if self.part == "setup" else "your working gives"
        self.findings.append(
            remark.found(
                self.shares.slip(self.part),
                step=self.step,
                row=row,
                written=written,
                expected=expected,
                part=self.part,
                source="differentiating gives" if "/" in row else source,
            )
        )


def _substituting(due: Dictionary, marked: Dictionary, entering: str, leaving: str) -> Dictionary:
    """The dictionary that comes of substituting the entering variable's row as it was written."""
    row = marked.rows[entering]
    if row == due.rows[entering] or not row.coefficient(leaving):
        return marked
    earlier = due.exchanged(leaving, entering)
    implied = solved_for(leaving, row - variable(entering))
    return earlier.with_row(leaving, implied).exchanged(entering, leaving)
