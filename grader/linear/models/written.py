"""A linear model as a student wrote it, and the names by which findings point into it."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from grader.document.blocks import Line
from grader.linear.models.statements import Objective, Row, Signs, Statement, stem_of
from grader.records import ReadTable
from solver.exact import ONE, ZERO, natural_key
from solver.linear.problem import Constraint, LinearProgram, Sign
from solver.records import Sense

OBJECTIVE, SIGN, RELATION, RHS = "objective", "sign", "relation", "RHS"


@dataclass(frozen=True)
class WrittenModel:
    """`step` is its place among the script's models, from 1.

    `signs` are stated with it, and `other_signs` elsewhere in the script. `substitutions` are such
    as `x3 = u - v`. `later` rows follow its end. `unread` lines look like rows, but are not linear.
    """

    step: int
    objective: Objective
    rows: tuple[Row, ...]
    signs: tuple[Signs, ...] = ()
    other_signs: tuple[Signs, ...] = ()
    substitutions: tuple[Row, ...] = ()
    later: tuple[Row, ...] = ()
    unread: tuple[Line, ...] = ()
    usual_sense: Sense = "max"

    def directed(self, sense: Sense) -> "WrittenModel":
        """With the direction to take if the student gave none."""
        return self if self.objective.sense else replace(self, usual_sense=sense)

    @property
    def lines(self) -> frozenset[int]:
        """The numbers of the lines that it stands on."""
        parts: list[Statement] = [self.objective, *self.rows, *self.signs, *self.substitutions]
        return frozenset(each.line.number for each in parts)

    @property
    def strict(self) -> bool:
        """Whether it has a < or a >, which was read as <= or >=."""
        own = [each for each in self.signs if self._spellings.keys() & map(str.lower, each.names)]
        return any(row.strict for row in self.rows) or any(each.strict for each in own)

    @cached_property
    def program(self) -> LinearProgram:
        """Its `assumed` variables have no stated sign."""
        names = sorted(self._spellings.values(), key=natural_key)
        rows = [Constraint(self._spread(e.terms, names), e.relation, e.rhs) for e in self.rows]
        signs: list[Sign] = []
        assumed = []
        for j, name in enumerate(names):
            stated = self._stated(name)
            if {">=0", "<=0"} <= stated:
                rows.append(Constraint(self._spread({name: ONE}, names), "=", ZERO))
            if not stated and not any(_is_sign_of(row, j) for row in rows):
                assumed.append(name)
                stated = {">=0"}
            signs.append(">=0" if ">=0" in stated else "<=0" if "<=0" in stated else "free")
        return LinearProgram(
            self.objective.sense or self.usual_sense,
            tuple(names),
            self._spread(self.objective.form[0], names),
            tuple(rows),
            tuple(signs),
            constant=self.objective.form[1],
            objective_name=self.objective.name or "w",
            assumed=tuple(assumed),
        )

    def table(self, title: str, program: LinearProgram | None = None) -> ReadTable:
        """As it was understood, for feedback. Findings point into it with `row_name`."""
        model = program or self.program
        cells = [(*map(str, model.costs), self.objective.sense or "", str(model.constant or ""))]
        for row in model.constraints:
            cells.append((*map(str, row.coefficients), symbol(row.relation), str(row.rhs)))
        cells.append((*map(symbol, model.signs), "", ""))
        rows = (OBJECTIVE, *map(row_name, range(len(model.constraints))), SIGN)
        columns = (*model.variables, RELATION, RHS)
        return ReadTable(self.step, title, "", columns, rows, tuple(cells), layout="model")

    @cached_property
    def _spellings(self) -> dict[str, str]:
        """Y1 is y1, since a word processor puts a capital at the start of a line."""
        first: dict[str, str] = {}
        for name in (*self.objective.form[0], *(name for row in self.rows for name in row.terms)):
            first.setdefault(name.lower(), name)
        return first

    def _spread(self, terms: Mapping[str, Fraction], names: Sequence[str]) -> tuple[Fraction, ...]:
        total = dict.fromkeys(names, ZERO)
        for name, value in terms.items():
            total[self._spellings[name.lower()]] += value
        return tuple(total.values())

    def _stated(self, name: str) -> set[Sign]:
        """Its own sign, or else one for all the variables; with the model, or else elsewhere."""
        for group in (self.signs, self.other_signs):
            own = {each.sign for each in group if name.lower() in map(str.lower, each.names)}
            shared = [each.sign for each in group if _covers(each, name, self._spellings)]
            if own or shared:
                return own or {shared[-1]}
        return set()


def row_name(index: int) -> str:
    return f"row {index + 1}"


def symbol(typed: object) -> str:
    """A relation or a sign as it is printed."""
    return str(typed).replace("=0", "= 0").replace("<=", "≤").replace(">=", "≥")


def _covers(signs: Signs, name: str, variables: Collection[str]) -> bool:
    """As `y >= 0`, `yi >= 0` and `all >= 0` do y2."""
    others = [each.lower() for each in signs.names if each.lower() not in variables]
    stems = {stem_of(name), name[0].lower()}
    indexed = any(each.rstrip("ijkn") in stems or each in stems for each in others)
    in_words = any(each.isalpha() and len(each) > 2 for each in others)
    return not signs.names or indexed or (in_words and signs.line.speaks_of("every"))


def _is_sign_of(row: Constraint, j: int) -> bool:
    return not row.rhs and [k for k, a in enumerate(row.coefficients) if a] == [j]
