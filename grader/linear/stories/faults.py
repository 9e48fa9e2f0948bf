"""The faults of a model, each put beside the sentence of the story that it misses."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

from grader.catalogue import DIFFERENT_PROBLEM, Remark
from grader.linear.models.aligning import Alignment
from grader.linear.models.layout import RELATION_WAYS, Line, Ways
from grader.linear.models.rows import RowPair
from grader.linear.models.written import OBJECTIVE, RELATION, RHS, SIGN, row_name, symbol
from grader.linear.stories import remarks
from grader.records import Finding
from solver.exact import ONE, ZERO
from solver.linear.implied import implies
from solver.linear.problem import Constraint, Relation
from solver.linear.story import Sentence, Story, decimal_text, terms_text

HALF = Fraction(1, 2)
_RELATIONS: dict[Ways, Relation] = {ways: relation for relation, ways in RELATION_WAYS.items()}


@dataclass(frozen=True)
class Faults:
    """`step` is the model's place in the working."""

    story: Story
    alignment: Alignment
    step: int

    def all(self) -> Iterator[Finding]:
        alignment = self.alignment
        yield from self._in_variables()
        yield from self._in_objective()
        for pair in sorted(alignment.pairs, key=lambda pair: pair.written.source):
            yield from self._in_row(pair)
        for line in alignment.missing_rows:
            sentence = self.story.sentence_of(line.source).text
            missed = remarks.MISSED.found(self.share, expected=self._text(line), sentence=sentence)
            yield replace(missed, also="choices")
        yield from map(self._extra_row, alignment.extra_rows)
        yield from self._in_signs()
        if alignment.true_rows and not alignment.pairs:
            yield remarks.NO_CONSTRAINTS.found()
        yield from self._strangeness()

    @property
    def share(self) -> Fraction:
        """One condition's share of the marks for them all."""
        return Fraction(1, len(self.alignment.true_rows) or 1)

    @property
    def names(self) -> list[str]:
        return [self.alignment.written.variables[j] for j, _ in self.alignment.columns]

    def _in_variables(self) -> Iterator[Finding]:
        program, columns = self.story.program, self.alignment.columns
        # With an equation to hand, a variable may have been substituted out on purpose.
        doubtful = any(row.relation == "=" for row in program.constraints)
        most = Fraction(len(columns), len(program.variables))
        for k, meaning in enumerate(self.story.meanings):
            if all(k != other for _, other in columns):
                missing = remarks.MISSING_VARIABLE.found(meaning=meaning)
                yield replace(missing, ceiling=most, review=doubtful)
        for name in self.alignment.written.variables:
            if name not in self.names:
                yield remarks.EXTRA_VARIABLE.found(HALF / 2, step=self.step, column=name)

    def _in_objective(self) -> Iterator[Finding]:
        alignment, sentence = self.alignment, self.story.objective
        _, wanted, trap = alignment.objective
        if not alignment.has_right_sense:
            other = "min" if alignment.written.sense == "max" else "max"
            yield self._at(remarks.WRONG_DIRECTION, HALF, OBJECTIVE, RELATION, other, sentence)
        if trap:
            right = terms_text(wanted, self.names)
            found = self._at(remarks.TRAPS[trap], HALF, OBJECTIVE, None, right, sentence)
            yield replace(found, part="setup")
        for at in alignment.wrong_costs:
            share, right = ONE / len(wanted), decimal_text(wanted[at])
            own = decimal_text(alignment.costs[at])
            yield self._at(
                remarks.WRONG_COST, share, OBJECTIVE, self.names[at], right, sentence, own
            )

    def _in_row(self, pair: RowPair) -> Iterator[Finding]:
        sentence, row = self.story.sentence_of(pair.expected.source), row_name(pair.written.source)
        right, own = self._text(pair.expected), self._text(pair.written)
        if pair.misreading:
            yield self._at(
                remarks.TRAPS[pair.misreading], self.share, row, None, right, sentence, own
            )
        elif len(pair.wrong) > max(1, min(2, pair.size // 2)):
            found = self._at(remarks.WRONG_ROW, self.share, row, None, right, sentence, own)
            both = zip(pair.written.numbers, pair.wanted, strict=True)
            alike = pair.written.ways == pair.ways and all(bool(a) == bool(b) for a, b in both)
            yield found if alike else replace(found, also="choices")
            return
        for at in pair.wrong:
            column = self.names[at - 1] if at else RHS
            numbers = (decimal_text(each[at]) for each in (pair.wanted, pair.written.numbers))
            wanted, written = numbers
            yield self._at(
                remarks.WRONG_NUMBER, self.share / 2, row, column, wanted, sentence, written
            )
        if pair.written.ways != pair.ways:
            wanted, written = (symbol(_RELATIONS[each]) for each in (pair.ways, pair.written.ways))
            yield self._at(
                remarks.WRONG_RELATION,
                max(self.share, HALF),
                row,
                RELATION,
                wanted,
                sentence,
                written,
            )

    def _extra_row(self, line: Line) -> Finding:
        row, written = row_name(line.source), self._text(line)
        if self._is_implied(line):
            return remarks.NEEDLESS.found(step=self.step, row=row, written=written)
        found = remarks.NOT_IN_STORY.found(self.share, step=self.step, row=row, written=written)
        # This costs arithmetic marks too. Otherwise a student could list guesses for free.
        return replace(found, also="arithmetic")

    def _is_implied(self, line: Line) -> bool:
        program, alignment = self.story.program, self.alignment
        coefficients = [ZERO] * len(program.variables)
        for a, (j, k) in zip(line.numbers[1:], alignment.columns, strict=True):
            coefficients[k] = a / alignment.units[j]
        row = Constraint(tuple(coefficients), _RELATIONS[line.ways], line.numbers[0])
        return implies(program, row)

    def _in_signs(self) -> Iterator[Finding]:
        own, true = self.alignment.written, self.story.program
        unstated = []
        for j, k in self.alignment.columns:
            name, wanted = own.variables[j], true.signs[k]
            if wanted == ">=0" and any(_has_floor(row, j) for row in own.constraints):
                continue
            if wanted == ">=0" and name in own.assumed:
                unstated.append(name)
            elif own.signs[j] != wanted and (wanted != "free" or name not in own.assumed):
                yield remarks.WRONG_SIGN.found(
                    ONE / len(true.variables),
                    step=self.step,
                    row=SIGN,
                    column=name,
                    expected=symbol(wanted),
                    meaning=self.story.meanings[k],
                )
        if unstated:
            share = Fraction(len(unstated), len(true.variables)) / (2 if true.integer else 1)
            yield remarks.SIGNS_MISSING.found(share, step=self.step, names=", ".join(unstated))

    def _strangeness(self) -> Iterator[Finding]:
        """Only what was written is counted, so that half a model is not another problem's."""
        alignment = self.alignment
        lines = [(len(alignment.wrong_costs), len(alignment.costs))]
        lines += [(len(pair.wrong), pair.size) for pair in alignment.pairs]
        differing, total = map(sum, zip(*lines, strict=True))
        # Two stories of one family may differ in nothing but their right sides.
        sides = [0 in pair.wrong for pair in alignment.pairs if pair.expected.numbers[0]]
        spread = sum(bool(wrong) for wrong, _ in lines) > 1
        if (spread and 3 * differing > total) or (len(sides) > 2 and all(sides)):
            yield DIFFERENT_PROBLEM.found(differing=differing, total=total)

    def _at(
        self,
        remark: Remark,
        share: Fraction,
        row: str,
        column: str | None,
        expected: str,
        sentence: Sentence,
        written: str | None = None,
    ) -> Finding:
        return remark.found(
            share,
            step=self.step,
            row=row,
            column=column,
            written=written,
            expected=expected,
            sentence=sentence.text,
            why=f" {sentence.why}".rstrip(),
            place="on the right" if column == RHS else f"for {column}",
        )

    def _text(self, line: Line) -> str:
        left = terms_text(line.numbers[1:], self.names)
        return f"{left} {symbol(_RELATIONS[line.ways])} {decimal_text(line.numbers[0])}"


def _has_floor(row: Constraint, j: int) -> bool:
    """Whether the row alone keeps this variable from being negative."""
    a = row.coefficients[j]
    alone = [k for k, each in enumerate(row.coefficients) if each] == [j]
    return alone and row.relation != ("<=" if a > 0 else ">=") and row.rhs / a >= 0
