"""Each difference between a student's model and the expected one, as a finding that names it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from grader.catalogue import Remark
from grader.duality.duals import remarks
from grader.linear.models.comparing import Comparison, Difference
from grader.linear.models.written import (
    OBJECTIVE,
    RELATION,
    RHS,
    SIGN,
    WrittenModel,
    row_name,
    symbol,
)
from grader.records import Finding
from grader.scheme import Part
from solver.duality.forms import OPPOSITE, USUAL_RELATION, dual_of
from solver.linear.problem import LinearProgram

HALF = Fraction(1, 2)


@dataclass(frozen=True)
class Faults:
    """`model` is meant as the dual of `primal`. `signs_part` is where its signs earn marks."""

    model: WrittenModel
    primal: LinearProgram
    signs_part: Part

    @property
    def per_row(self) -> Fraction:
        return Fraction(1, len(self.primal.variables))

    @property
    def per_variable(self) -> Fraction:
        return Fraction(1, len(self.primal.constraints))

    def in_dual(self, comparison: Comparison) -> Iterator[Finding]:
        for each in comparison.differences:
            if each.line:
                yield from self._whole_line(each)
            elif each.what == "sense":
                senses = {"primal": self.primal.sense, "dual": OPPOSITE[self.primal.sense]}
                yield self._found(remarks.SENSE, HALF, each, **senses)
            elif each.what == "relation":
                yield self._relation(each)
            elif each.what == "sign":
                yield self._sign(each)
            else:
                yield self._number(each, comparison.flip)

    def in_primal(self, comparison: Comparison) -> Iterator[Finding]:
        """Slips made in rewriting the primal, when `model` is that rewriting."""
        for each in comparison.differences:
            remark = remarks.CANONICAL_SLIP
            if _is_negated(each) and each.what == "rhs" and each.row and each.row.scale < 0:
                remark = remarks.RHS_NOT_NEGATED
            elif (
                _is_negated(each) and each.what == "cost" and each.column and each.column.scale < 0
            ):
                remark = remarks.COST_NOT_NEGATED
            yield self._found(remark, self.per_row * HALF, each)

    def carried(self, comparison: Comparison) -> Iterator[Finding]:
        for each in comparison.differences:
            if not each.line:
                yield self._found(remarks.CARRIED, Fraction(0), each)

    def _found(self, remark: Remark, share: Fraction, at: Difference, **facts: Any) -> Finding:
        row, column = _place(at, self.model)
        finding = remark.found(
            share,
            step=self.model.step,
            row=row,
            column=column,
            written=symbol(at.written),
            expected=symbol(at.expected),
            part=None,
            place=_in_words(row, column),
            **facts,
        )
        in_objective = row == OBJECTIVE and finding.part is not None
        return replace(finding, part="setup") if in_objective else finding

    def _number(self, each: Difference, flip: int) -> Finding:
        primal, remark = self.primal, remarks.SIGN_LOST if _is_negated(each) else remarks.MISCOPIED
        source, given = "the constant in the primal's objective", primal.constant
        if each.column and each.row:
            i, j = each.column.expected.source, each.row.expected.source
            source = f"the coefficient of {primal.variables[j]} in constraint {i + 1}"
            given = primal.constraints[i].coefficients[j]
        elif each.column:
            i = each.column.expected.source
            source, given = f"the right side of constraint {i + 1}", primal.constraints[i].rhs
            if _is_negated(each) and each.column.scale < 0 < flip:
                remark = remarks.RHS_NOT_NEGATED
        elif each.row:
            j = each.row.expected.source
            source, given = f"the cost of {primal.variables[j]}", primal.costs[j]
            if _is_negated(each) and each.row.scale < 0 and primal.signs[j] != ">=0":
                remark = remarks.COST_NOT_NEGATED
        so = "" if given == each.expected else f", which in your form becomes {each.expected}"
        share = (self.per_row if each.row else self.per_variable) * HALF
        return self._found(remark, share, each, source=source, given=given, so=so)

    def _relation(self, each: Difference) -> Finding:
        assert each.row is not None
        j = each.row.expected.source
        remark = remarks.RELATION_REVERSED
        if self.primal.signs[j] == "free":
            remark = remarks.RELATION_FOR_FREE
        elif each.written == "=":
            remark = remarks.RELATION_NOT_EQUATION
        elif self.primal.signs[j] == "<=0":
            remark = remarks.RELATION_NON_POSITIVE
        turned = remarks.NEGATED_ROW if each.row.scale < 0 and each.expected != "=" else ""
        facts = {"owner": self.primal.variables[j], "turned": turned, **self._table()}
        return self._found(remark, max(self.per_row, HALF), each, **facts)

    def _sign(self, each: Difference) -> Finding:
        assert each.column is not None
        i = each.column.expected.source
        relation, remark = self.primal.constraints[i].relation, remarks.SIGN_REVERSED
        if relation == "=":
            remark = remarks.SIGN_FOR_EQUATION
        elif each.written == "free":
            remark = remarks.SIGN_NOT_FREE
        elif relation != USUAL_RELATION[self.primal.sense]:
            remark = remarks.SIGN_WRONG_WAY
        unstated = _place(each, self.model)[1] in self.model.program.assumed
        stated = "gave no sign, which means ≥ 0" if unstated else f"made it {symbol(each.written)}"
        turned = remarks.NEGATED_COLUMN if each.column.scale < 0 and each.expected != "free" else ""
        facts = {"owner": i + 1, "stated": stated, "turned": turned, **self._table()}
        found = self._found(remark, max(self.per_variable, HALF), each, **facts)
        return replace(found, part=self.signs_part, written="" if unstated else found.written)

    def _table(self) -> dict[str, str]:
        sense = self.primal.sense
        usual, unusual = (symbol(USUAL_RELATION[each]) for each in (OPPOSITE[sense], sense))
        return {"primal": sense, "usual": usual, "unusual": unusual}

    def _whole_line(self, each: Difference) -> Iterator[Finding]:
        assert each.line is not None
        at, step = each.line.source, self.model.step
        if each.what == "missing-row":
            dual = dual_of(self.primal)
            wanted = symbol(dual.constraints[at].text(dual.variables))
            owner = self.primal.variables[at]
            found = remarks.ROW_MISSING.found(self.per_row, step=step, owner=owner, expected=wanted)
            yield replace(found, also="choices")
        elif each.what == "missing-variable":
            found = remarks.VARIABLE_MISSING.found(self.per_variable, step=step, owner=at + 1)
            yield replace(found, also="arithmetic")
        elif each.what == "extra-row":
            found = remarks.ROW_EXTRA.found(self.per_row, step=step, row=row_name(at))
            yield replace(found, also="choices")
        else:
            name = self.model.program.variables[at]
            found = remarks.VARIABLE_EXTRA.found(self.per_variable, step=step, column=name)
            yield replace(found, also="arithmetic")


def _is_negated(each: Difference) -> bool:
    return isinstance(each.written, Fraction) and -each.written == each.expected


def _place(each: Difference, model: WrittenModel) -> tuple[str, str]:
    row = row_name(each.row.written.source) if each.row else OBJECTIVE
    if each.column:
        name = model.program.variables[each.column.written.source]
        return SIGN if each.what == "sign" else row, name
    return row, RELATION if each.what in ("sense", "relation") else RHS


def _in_words(row: str, column: str) -> str:
    if row == SIGN:
        return f"The sign of {column}"
    words = {RELATION: "relation", RHS: "right side"}
    if row == OBJECTIVE:
        words = {RELATION: "direction", RHS: "constant"}
    return f"{row.capitalize()}, {words.get(column, f'coefficient of {column}')}"
