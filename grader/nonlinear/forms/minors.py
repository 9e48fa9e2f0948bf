"""A matrix under test. A number is one of its minors because it has that minor's value."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from itertools import combinations
from string import digits
from typing import Any

from grader.document.names import factors_of
from grader.follow.values import Checked, Ledger, check
from grader.nonlinear.expressions import Algebra, sign
from grader.nonlinear.statements import Script, Statement
from solver.algebra.matrices import Matrix, determinant
from solver.exact import ZERO
from solver.nonlinear.definiteness import Places
from solver.nonlinear.trees import negative
from solver.syntax.written import Formula, Side

MOST_TRIALS = 3_000
_LETTERS = ("D", "Δ", "M", "H", "A", "B", "HB", "Hb", "d", "δ")


@dataclass(frozen=True)
class Minor:
    """One that the student gave. `added` says that its products were added, not subtracted."""

    label: str
    places: Places
    written: Algebra
    checked: Checked[Fraction]
    added: bool = False

    @property
    def is_slip(self) -> bool:
        return self.checked.standing == "slip"


@dataclass(eq=False)
class Tested:
    """Each of `ledgers` has the entries at one point. A matrix of formulas is tried at several.

    A test by a bordered matrix uses only its leading minors, from the order `first`.
    """

    size: int
    ledgers: Sequence[Ledger[Fraction]]
    first: int = 1
    given: dict[Places, Minor] = field(default_factory=dict)

    @cached_property
    def leading(self) -> list[Places]:
        return [tuple(range(order)) for order in range(self.first, self.size + 1)]

    @cached_property
    def principal(self) -> list[Places]:
        """The leading ones first, and the diagonal last."""
        orders = [*range(2, self.size), 1] if self.first == 1 else []
        others = (each for order in orders for each in combinations(range(self.size), order))
        return list(dict.fromkeys([*self.leading, *others]))

    def matrices(self) -> list[Matrix]:
        """As the student has it, at each point."""
        return [_entries(each.own, tuple(range(self.size))) for each in self.ledgers]

    @property
    def true_matrix(self) -> Matrix:
        return _entries(self.ledgers[0].true, tuple(range(self.size)))

    def value(self, places: Places, at: int = 0) -> Fraction:
        """As the student has it, or would have it."""
        return self._worked_out(places)[at].own["minor", places]

    def due(self, places: Places) -> Fraction:
        """What the student's matrix gives, whatever they wrote."""
        return determinant(_entries(self.point(), places))

    def point(self, at: int = 0) -> Mapping[Any, Fraction]:
        return self.ledgers[at].own

    def carry(self, places: Places, value: Fraction) -> None:
        """Go on from a slip that was made in the minor's general formula."""
        for each in self._worked_out(places):
            each.own["minor", places] = each.digits["minor", places] = value

    def fits(self, written: Algebra, places: Places) -> bool:
        key = ("minor", places)
        return all(
            check(written.cell(e.own), e.true[key], e.own[key], e.digits[key]).standing != "slip"
            for e in self._worked_out(places)
        )

    def claim(self, label: str, written: Algebra, places: Places) -> Minor:
        added = (
            len(places) > 1
            and not self.fits(written, places)
            and all(
                written.cell(each.own).matches(_without_signs(_entries(each.own, places)))
                for each in self.ledgers
            )
        )
        results = [
            each.claim(
                ("minor", places), written.cell(each.own), lambda known: known["minor", places]
            )
            for each in self._worked_out(places)
        ]
        checked = next((each for each in results if each.standing == "slip"), results[0])
        self.given[places] = Minor(label, places, written, checked, added)
        return self.given[places]

    @property
    def is_diagonal(self) -> bool:
        """Then its signs can be read without minors."""
        rows = (enumerate(matrix) for matrix in self.matrices())
        return not any(
            sign(a) for each in rows for i, row in each for j, a in enumerate(row) if i != j
        )

    def _worked_out(self, places: Places) -> Sequence[Ledger[Fraction]]:
        for each in self.ledgers:
            if ("minor", places) not in each.true:
                true = _entries(each.true, places)
                value = determinant(true)
                for known in (each.true, each.own, each.digits):
                    rows = _entries(known, places)
                    known["minor", places] = value if rows == true else determinant(rows)
        return self.ledgers


def claim_minors(
    script: Script, tested: Tested, statements: Sequence[Statement], sure: bool = True
) -> list[Minor]:
    """A wrong value counts only if we are `sure` of the matrix, and a label or list names it."""
    values = [(e, e.result) for e in statements if e.result and _is_worked(script, e, e.result)]
    listed = dict(_listed(script, tested, values))
    found, unexplained = [], []
    turned = tested.size == 2 and any(
        _discriminant(script, side) < 0
        for each in script.statements
        for side in each.relation.sides
    )
    for statement, written in values[: MOST_TRIALS // len(tested.principal)]:
        named = list(_labelled(script, tested, statement)) or listed.get(statement, [])
        if turned and named and named[0][2] and not tested.fits(written, tested.leading[-1]):
            written = replace(written, value=negative(written.value))
        for label, meanings, loose in named or [("", [], True)]:
            others = [each for each in tested.principal if loose and each not in tested.given]
            places = next((e for e in (*meanings, *others) if tested.fits(written, e)), None)
            repeated = loose and any(
                each.written.matches(written.value) for each in tested.given.values()
            )
            if places is None and meanings and sure and not repeated:
                places = meanings[0]
            if places is not None:
                found.append(tested.claim(label or label_of(places), written, places))
                script.placed.add(statement.line.number)
            elif not named and _is_determinant_sum(statement):
                unexplained.append((statement, written))
    lacking = [each for each in tested.leading if len(each) > 1 and each not in tested.given]
    if sure and len(lacking) == len(unexplained) == 1:
        found.append(tested.claim(label_of(lacking[0]), unexplained[0][1], lacking[0]))
        script.placed.add(unexplained[0][0].line.number)
    return found


def _is_determinant_sum(statement: Statement) -> bool:
    """Products of numbers that are worked out, in a line about minors."""
    first = statement.sides[0]
    worked = len(statement.equal) > 1 and first is not None and first.number is not None
    return worked and statement.line.speaks_of("minor", "determinant")


def label_of(places: Places) -> str:
    leading = places[-1] == len(places) - 1
    return f"D{len(places)}" if leading else "M" + "".join(str(i + 1) for i in places)


Meaning = tuple[str, list[Places], bool]
"""A label, the minors that it may mean with the likeliest first, and whether any other will do."""


def _is_worked(script: Script, statement: Statement, result: Algebra) -> bool:
    """As against an equation to be solved, a coordinate, or the statement of a rule."""
    variables = set(script.variables)
    solved = any(each and each.names & variables for each in statement.equal[:-1])
    if not result.names <= variables or (solved and result.number is not None):
        return False
    eigenvalue = any(label.startswith(("λ", "lambda")) for label in statement.labels)
    return not eigenvalue and not script.supposes(statement.sentence)


def _labelled(script: Script, tested: Tested, statement: Statement) -> Iterator[Meaning]:
    named: list[Meaning] = []
    whole: list[Meaning] = []
    for side in (*statement.relation.listed, *statement.relation.equal[:-1]):
        if not isinstance(side, Formula):
            continue
        determinant = side.function == "det"
        name = side.arguments[0].name if determinant and not side.matrices else side.name
        if meanings := _numbered(tested, name):
            named.append((name, meanings, tested.first > 1))
        elif determinant and side.matrices and len(side.matrices[0].rows) < tested.size:
            return
        elif determinant and not name and not side.matrices:
            return  # `det(A - tI)`
        elif (
            name in ("D", "Δ", "det")
            or (determinant and name)
            or (tested.size == 2 and _discriminant(script, side))
        ):
            whole.append((side.text.partition("[")[0], tested.leading[-1:], True))
    spoken = "determinant" in statement.called and "order" not in statement.introduced_by
    if spoken and (statement.relation.signs[:1] == ("=",) or tested.size < 3):
        whole.append(("det", tested.leading[-1:], True))
    yield from named or whole[:1]


def _discriminant(script: Script, side: Side) -> int:
    """1 for `rt - s^2` in any letters, -1 for `B^2 - AC`, and otherwise 0."""
    terms = [each.strip() for each in side.text.split("-")]
    if not isinstance(side, Formula) or len(terms) != 2 or len(side.names) < 2:
        return 0
    if any(factors_of(name, script.letters) for name in side.names) or not terms[0][:1].isalpha():
        return 0
    return terms[1].endswith("^2") - terms[0].endswith("^2")


def _numbered(tested: Tested, name: str) -> list[Places]:
    """`D2` is a leading minor and `M13` keeps two rows. `M2` and `M22` are used in several ways."""
    letter = name.rstrip(digits)
    rows = tuple(int(digit) - 1 for digit in name[len(letter) :])
    if letter not in _LETTERS or not rows or not 0 <= min(rows) <= max(rows) < tested.size:
        return []
    leading, without = (
        tuple(range(rows[0] + 1)),
        tuple(i for i in range(tested.size) if i != rows[0]),
    )
    if tested.first > 1:
        return [leading] if leading in tested.leading and letter != "H" else []
    if len(rows) == 1:
        return [leading, rows, without or rows] if letter == "M" else [leading]
    if letter not in "DΔM":
        return []
    return [without or rows[:1], rows[:1]] if len(set(rows)) == 1 else [tuple(sorted(set(rows)))]


def _listed(
    script: Script, tested: Tested, values: Sequence[tuple[Statement, Algebra]]
) -> Iterator[tuple[Statement, list[Meaning]]]:
    """In "the minors are 2, 5, 3" or "of order 2: 5, 0, 1", a full list has each in its turn."""
    runs: list[list[tuple[Statement, Algebra]]] = []
    for each in values:
        if runs and each[0].follows(runs[-1][-1][0]):
            runs[-1].append(each)
        else:
            runs.append([each])
    order = None
    for run in runs:
        first, value = run[0]
        words = {each.concept for each in script.in_sentence(first.sentence)}
        due = [at for at in tested.principal if len(at) == order] if order else tested.leading
        if (
            "order" in first.introduced_by
            and len(run) == 1
            and value.text.isdecimal()
            and not order
        ):
            order = value.number
            yield first, [("", [], False)]
            continue
        spoken = order or ("minor" in first.introduced_by and "order" not in words)
        pairs = list(zip(run, due, strict=False))
        sure = order or "leading" in words or any(tested.fits(e[1], at) for e, at in pairs)
        if spoken and sure and len(run) == len(due):
            yield from ((e, [(label_of(at), [at], "leading" not in words)]) for (e, _), at in pairs)
        order = None


def _entries(known: Mapping[Any, Fraction], places: Places) -> Matrix:
    return tuple(tuple(known["entry", i, j] for j in places) for i in places)


def _without_signs(rows: Matrix) -> Fraction:
    """The expansion along the top row, with every term added."""
    rests = ([row[:j] + row[j + 1 :] for row in rows[1:]] for j in range(len(rows)))
    return sum((a * determinant(rest) for a, rest in zip(rows[0], rests, strict=True)), ZERO)
