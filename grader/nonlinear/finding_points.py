"""Finding points: in brackets, as values of the variables, in tables, or by their names."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import islice, product

from grader.document.blocks import Line
from grader.fit.assignments import headed_values
from grader.nonlinear.expressions import Algebra, algebra_in
from grader.nonlinear.points import MOST_POINTS, Coordinates, Group, Point, Points
from grader.nonlinear.statements import Place, Script, Statement, Word
from solver.errors import InputError
from solver.exact import ZERO
from solver.syntax.expression import Expression
from solver.syntax.written import Formula, Matrix

_MOST_COMBINATIONS = 32
_NOUGHT = Algebra("0", ZERO)
_NOT_POINTS = frozenset({"diag", "gradient", "minor", "eigenvalue", "multiplier"})
_VERDICTS = ("a-maximum", "a-minimum", "optimal", "global")
_ENDS_A_LIST = ("a-maximum", "a-minimum", "saddle", "rejected", "infeasible", "kept")


def find_points(
    script: Script, known: Sequence[tuple[Expression, ...]] = (), idle: Sequence[str] = ()
) -> Points:
    """The `known` points settle which of several values for x goes with which for y.

    The `idle` variables make no difference, so a point need not give them.
    """
    scan = _Scan(Points(script, known), {name: [_NOUGHT] for name in idle})
    rows = dict(_headed_rows(script))
    items: list[Statement | Word] = [*script.words, *script.statements]
    for item in sorted(items, key=lambda each: each.place):
        if item.line in rows:
            scan.add(rows[item.line], (item.line.number, 0), item.sentence, firm=True)
            del rows[item.line]
        if isinstance(item, Statement):
            scan.read(item)
        elif item.concept in ("case", "point") and not scan.recall(item):
            if item.concept == "case" and item.place[1] < 3:
                scan.start_case(item)
        elif item.concept == "origin":
            scan.add([[_NOUGHT] for _ in script.variables], item.place, item.sentence, not known)
        elif item.concept in _ENDS_A_LIST:
            scan.listing = False
    scan.pair_what_is_left()
    found = scan.points
    found.groups.sort(key=lambda each: each.place)
    if len(found.all) > MOST_POINTS:
        raise InputError(f"it has more than {MOST_POINTS} points.")
    return found


@dataclass
class _Scan:
    """`waiting` are the values that have made no point yet, and `given` all those of this case.

    `spent` made the last point, and go with any further value in its list.
    `fixed` were still waiting when the first case began, and may hold in every case.
    """

    points: Points
    idle: dict[str, list[Algebra]]
    waiting: dict[str, list[Algebra]] = field(default_factory=dict)
    given: dict[str, list[tuple[Algebra, Statement]]] = field(default_factory=dict)
    spent: dict[str, list[Algebra]] = field(default_factory=dict)
    fixed: dict[str, list[Algebra]] | None = None
    numbered: dict[tuple[str, str], int] = field(default_factory=dict)
    is_ambiguous: bool = False
    listing: bool = False
    last: tuple[str, Statement] | None = None

    def read(self, statement: Statement) -> None:
        script, relation = self.points.script, statement.relation
        values = [(n, v) for n, v in script.assigned(statement) if n in script.variables]
        only = statement.sides[0] if not relation.signs else None
        if self.last and only and only.number is not None and statement.follows(self.last[1]):
            values = [(self.last[0], only)]
            self.waiting = self.waiting or self.spent | {self.last[0]: []}
        self.last = (values[-1][0], statement) if values else None
        if values:
            self._assign(values, statement)
        elif members := _set_of_points(script, relation.matrix):
            for each in members:
                self.add([e.either_sign() for e in each], statement.place, statement.sentence, True)
            self.points.naming.add(statement)
        elif x := _coordinates(script, statement):
            found = self.add(
                [e.either_sign() for e in x], statement.place, statement.sentence, True
            )
            if found and relation.subject and (relation.matrix or not relation.signs):
                self.points.names[relation.subject] = found[0]
        elif bare := self._bare(statement):
            self._join([bare], statement.place, statement.sentence)
        elif named := self._named(statement):
            self._join([named], statement.place, statement.sentence)
        else:
            self.listing = self.listing and not relation.signs
            return
        last = relation.equal[-1]
        if values or not relation.signs or (isinstance(last, Matrix) and last.is_vector):
            self.points.naming.add(statement)
        else:
            self.listing = False

    def add(
        self, choices: Sequence[Sequence[Algebra]], place: Place, sentence: int, firm: bool
    ) -> list[Point]:
        """Every expected point that can be made of these values, or else the latest values."""
        firm = firm and all(len(each) == 1 for each in choices)
        made = [self.points.point(x, firm) for x in islice(product(*choices), _MOST_COMBINATIONS)]
        found = [each for each in made if each.known is not None]
        found = found or [each for each in made[-1:] if all(x.number is not None for x in each.x)]
        if found:
            self._join(found, place, sentence)
        return found

    def recall(self, word: Word) -> bool:
        """A verdict on "case 2" or "point 2" is about the first point found under that heading."""
        number = next((e for e in word.line.ordinals if e.start == word.mention.end + 1), None)
        if number is None:
            return False
        groups, words = self.points.groups, self.points.script.in_sentence(word.sentence)
        start = self.numbered.setdefault((word.concept, number.sides[0].text), len(groups))
        first = next((each for each in groups[start : start + 2] if each.points), None)
        if not first or (word.concept == "case" and not any(e.asserts(*_VERDICTS) for e in words)):
            return False
        groups.append(Group(word.place, word.sentence, list(first.points)))
        return True

    def start_case(self, word: Word) -> None:
        self.pair_what_is_left()
        self.fixed = self.waiting if self.fixed is None else self.fixed
        self.waiting, self.given, self.listing = {}, {}, False
        self.points.groups.append(Group(word.place, -1))

    def pair_what_is_left(self) -> None:
        """After `x = 1 or -1, y = 2 or -2`, each value of x goes with each of y."""
        if not self.waiting and not self.is_ambiguous:
            return
        named = set(self.points.all)
        choices = [self.given.get(name, [])[:6] for name in self.points.script.variables]
        for chosen in islice(product(*choices), _MOST_COMBINATIONS):
            point = self.points.point(tuple(value for value, _ in chosen), firm=False)
            if point.known is not None and point not in named:
                named.add(point)
                last = max((statement for _, statement in chosen), key=lambda each: each.place)
                self.points.groups.append(Group(last.place, last.sentence, [point]))

    def _assign(self, values: list[tuple[str, Algebra]], statement: Statement) -> None:
        for name, value in values:
            known = self.waiting.setdefault(name, [])
            known[:] = [*(each for each in known[-3:] if each.number != value.number), value]
            self.given.setdefault(name, []).append((value, statement))
        variables = self.points.script.variables
        if len(every := self.idle | self.waiting) == len(variables):
            choices, self.spent = [every[name] for name in variables], every
            self.add(choices, statement.place, statement.sentence, firm=True)
            self.is_ambiguous |= any(len(each) > 1 for each in choices)
            self.waiting = {}
        elif len(both := (self.fixed or {}) | self.waiting) == len(variables):
            x = tuple(both[name][-1] for name in variables)
            if (point := self.points.point(x, firm=False)).known is not None:
                self._join([point], statement.place, statement.sentence)
        elif intended := self._told_apart(statement):
            self.points.groups.append(Group(statement.place, statement.sentence, [intended]))

    def _told_apart(self, statement: Statement) -> Point | None:
        """In "x = -1 gives a saddle", one coordinate may be enough to say which point is meant."""
        script, line = self.points.script, statement.line
        others = (e for e in line.relations if e.signs and e.subject in script.letters)
        if len(list(others)) > 1 or len(self.points.by_coordinates) < 2:
            return None
        if self.fixed is not None and not line.says("a-maximum", "a-minimum", "saddle"):
            return None
        given = [(script.variables.index(name), e[-1]) for name, e in self.waiting.items()]
        fitting = [
            each
            for each in self.points.all
            if each.known is not None and all(e.matches(each.values[at]) for at, e in given)
        ]
        return fitting[0] if len(fitting) == 1 else None

    def _join(self, points: list[Point], place: Place, sentence: int) -> None:
        groups = self.points.groups
        if not (self.listing and groups and groups[-1].sentence == sentence):
            groups.append(Group(place, sentence))
        groups[-1].points += [each for each in points if each not in groups[-1].points]
        self.listing = True
        if any(each.known is not None for each in points):
            self.waiting = {}

    def _bare(self, statement: Statement) -> Point | None:
        """An expected point as a line of numbers, with no brackets."""
        line, script = statement.line, self.points.script
        if statement.relation is not line.relations[0] or not self.points.known or line.cells:
            return None
        if len(line.relations) != len(script.variables) or any(e.signs for e in line.relations):
            return None
        x = tuple(filter(None, (script.algebra(each.sides[0]) for each in line.relations)))
        plain = len(x) == len(script.variables) > 1 and not any(each.names for each in x)
        if not plain or "," not in line.text or line.speaks_of("row", *_NOT_POINTS):
            return None
        point = self.points.point(x, firm=False)
        return point if point.known is not None and point not in self.points.all else None

    def _named(self, statement: Statement) -> Point | None:
        """`A` alone, or as in `f(A)`."""
        first = statement.relation.sides[0]
        if not isinstance(first, Formula) or (statement.relation.signs and not first.arguments):
            return None
        return self.points.names.get(first.arguments[0].name if first.arguments else first.name)


def _set_of_points(script: Script, matrix: Matrix | None) -> list[Coordinates]:
    rows = matrix.rows if matrix and matrix.brackets == "{}" and len(matrix.rows) > 1 else ()
    found = [tuple(filter(None, map(script.algebra, row))) for row in rows]
    return found if all(len(each) == len(script.variables) for each in found) else []


def _coordinates(script: Script, statement: Statement) -> Coordinates:
    """Of `(1, 2)`, `P = (1, 2)`, `A(1, 2)` or `f(1, 2) = 3`. Multipliers may come after them."""
    size, equal = len(script.variables), statement.relation.equal
    first, last, subject = equal[0], equal[-1], statement.relation.subject
    weight = subject in script.unknowns and not subject[0].isupper() and subject[0] != "x"
    if isinstance(first, Formula) and len(first.arguments) >= size:
        found = tuple(filter(None, map(script.algebra, first.arguments[:size])))
        named = statement.sides[0] is None or (size > 1 and subject.isascii())
        label = named and subject not in ("det", "max", "min")
        if (
            label
            and len(found) == size
            and all(e.either_sign()[0].number is not None for e in found)
        ):
            return found
    if size == 1:
        bracketed = len(equal) > 1 and last.text.startswith("(") and last.text.endswith(")")
        value = statement.result
        return (value,) if bracketed and value and value.number is not None else ()
    formulas = (e.names and not isinstance(e.value, str) for e in script.vector(first))
    derived = len(equal) > 1 and isinstance(first, Matrix) and any(formulas)
    if derived or subject.startswith("∇") or (weight and not subject.isascii()):
        return ()
    if isinstance(first, Matrix) and not isinstance(last, Matrix):
        last = first  # A subscript, as in `H_(1, 2) = -108`.
    if not isinstance(last, Matrix) or (not subject and statement.called & _NOT_POINTS):
        return ()
    found = script.vector(last)
    return found[:size] if len(found) == size or (len(found) > size and script.unknowns) else ()


def _headed_rows(script: Script) -> Iterable[tuple[Line, list[list[Algebra]]]]:
    for table in script.document.typed_tables:
        for line, cells in headed_values(table, script.letters):
            row = [cells[name] for name in script.letters if name in cells]
            found = [[each] for each in map(algebra_in, row) if each]
            if len(found) == len(script.letters):
                yield line, found
