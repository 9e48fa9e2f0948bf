"""A script as statements in the problem's own variables, and words, each in its sentence."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from grader.document.blocks import Document, Line
from grader.document.mentions import Mention
from grader.document.names import tidy
from grader.nonlinear.expressions import Algebra, algebra_of
from solver.nonlinear.trees import added, multiplied, replaced
from solver.syntax.expression import Expression, Operation
from solver.syntax.written import Formula, Matrix, Relation, Side

_ANSWER_LABEL_WITHIN = 10

Place = tuple[int, int]
"""A line's number, and how far along it."""


@dataclass(frozen=True, eq=False)
class Statement:
    """A relation. Of its `sides`, a matrix, a word or a label such as `f(x)` is None."""

    line: Line
    relation: Relation
    sentence: int
    sides: tuple[Algebra | None, ...]

    @property
    def place(self) -> Place:
        return self.line.number, self.relation.start

    @property
    def text(self) -> str:
        return self.line.text[self.relation.start : self.relation.end]

    @property
    def equal(self) -> tuple[Algebra | None, ...]:
        return self.sides[: len(self.relation.equal)]

    @property
    def result(self) -> Algebra | None:
        """What the equalities end on. Of `12/7 = 1.7` it is the exact one."""
        *earlier, last = self.equal
        exact = earlier[-1] if earlier and last and last.places else None
        rounds = exact and last and exact.number is not None and last.cell().resembles(exact.number)
        return exact if rounds else last

    @cached_property
    def labels(self) -> tuple[str, ...]:
        """How the equal sides before the last are called, less any arguments: `df/dx`, `D2`."""
        sides = (*self.relation.listed, *self.relation.equal[:-1])
        return tuple(tidy(each.text.partition("(")[0]) for each in sides)

    @cached_property
    def introduced_by(self) -> frozenset[str]:
        return frozenset(each.concept for each in self.line.named_by(self.relation))

    @property
    def called(self) -> frozenset[str]:
        """What the last phrase before it means."""
        words = self.line.named_by(self.relation)
        return frozenset(each.concept for each in words if each.start == words[-1].start)

    def follows(self, other: "Statement") -> bool:
        """Whether it is the next in a list: only a comma or an "and" stands between."""
        between = self.line.text[other.relation.end : self.relation.start]
        return self.line is other.line and len(between.strip(" ,\t")) < 4 and ":" not in between


@dataclass(frozen=True, eq=False)
class Word:
    line: Line
    mention: Mention
    sentence: int

    @property
    def place(self) -> Place:
        return self.line.number, self.mention.start

    @property
    def concept(self) -> str:
        return self.mention.concept

    def asserts(self, *concepts: str) -> bool:
        return self.mention.asserted and self.mention.concept in concepts

    def denies(self, *concepts: str) -> bool:
        return self.mention.denied and not self.mention.supposed and self.concept in concepts


@dataclass(eq=False)
class Script:
    """`letters` are the student's names for the `variables`. `unknowns` are their other names.

    Each part of the marker adds the lines that it accounts for to `placed`.
    """

    document: Document
    variables: tuple[str, ...]
    letters: tuple[str, ...]
    unknowns: tuple[str, ...]
    statements: list[Statement] = field(default_factory=list)
    words: list[Word] = field(default_factory=list)
    placed: set[int] = field(default_factory=set)

    def algebra(self, side: Side) -> Algebra | None:
        found = algebra_of(side, (*self.letters, *self.unknowns))
        if found is None or self.letters == self.variables:
            return found
        ours = dict(zip(self.letters, self.variables, strict=True))
        return replace(found, value=replaced(found.value, ours))

    def vector(self, side: Side) -> tuple[Algebra, ...]:
        """The entries of a vector, of a sum of multiples of vectors, or of a matrix times one."""
        pattern: Expression | None = "#0"
        matrices = (side,) if isinstance(side, Matrix) else side.matrices
        if isinstance(side, Formula):
            multiple = side.function in self.unknowns and not side.function.isupper()
            pattern = Operation("*", (side.function, "#0")) if multiple else side.pattern
        columns = [each.entries for each in matrices if each.is_vector]
        if len(matrices) == 2 and not matrices[0].is_vector and matrices[1].is_vector:
            return self._times(matrices[0], self.vector(matrices[1]))
        if pattern is None or len(columns) < len(matrices) or len(set(map(len, columns))) != 1:
            return ()
        entries = []
        for row in zip(*columns, strict=True):
            trees = {f"#{at}": e.tree for at, e in enumerate(row) if e.tree is not None}
            whole = Formula(side.text, replaced(pattern, trees), places=row[0].places)
            entries.append(self.algebra(row[0] if isinstance(side, Matrix) else whole))
        return tuple(filter(None, entries)) if all(entries) else ()

    def _times(self, matrix: Matrix, column: Sequence[Algebra]) -> tuple[Algebra, ...]:
        rows = [list(filter(None, map(self.algebra, row))) for row in matrix.rows]
        if any(len(row) != len(column) for row in rows):
            return ()
        terms = (list(zip(row, column, strict=True)) for row in rows)
        return tuple(
            Algebra(
                " + ".join(f"({a.text}){x.text}" for a, x in each),
                added(*(multiplied(a.value, x.value) for a, x in each)),
            )
            for each in terms
        )

    def assigned(self, statement: Statement) -> list[tuple[str, Algebra]]:
        """The numbers given to names by `x = y = 3`, `x = ±1`, `u, v = 0` or `(x, λ) = (1, 2)`."""
        *lefts, last = statement.relation.equal
        if lefts and isinstance(lefts[0], Matrix):
            pairs = list(zip(self.vector(lefts[0]), self.vector(last), strict=False))
        else:
            result = statement.result
            listed = statement.relation.listed if result and result.number == 0 else ()
            names = (*map(self.algebra, listed), *statement.equal[:-1])
            pairs = [(name, result) for name in names if name and result and lefts]
        return [
            (name.value, value)
            for name, given in pairs
            for value in given.either_sign()
            if isinstance(name.value, str) and value.number is not None
        ]

    @cached_property
    def results(self) -> list[tuple[Statement, Algebra]]:
        """What each statement comes to, unless it only gives a variable its value."""
        return [
            (each, each.result)
            for each in self.statements
            if each.result and each.relation.subject not in self.letters
        ]

    def says(self, *concepts: str) -> bool:
        return any(each.asserts(*concepts) for each in self.words)

    def in_sentence(self, sentence: int) -> list[Word]:
        return self._sentences.get(sentence, [])

    def supposes(self, sentence: int) -> bool:
        return any(each.mention.supposed for each in self.in_sentence(sentence))

    @cached_property
    def _sentences(self) -> dict[int, list[Word]]:
        found: dict[int, list[Word]] = {}
        for word in self.words:
            found.setdefault(word.sentence, []).append(word)
        return found

    @cached_property
    def answer_start(self) -> int | None:
        """The number of the last line that is headed as the answer."""
        labels = (e for e in self.words if e.concept == "answer")
        return max(
            (e.line.number for e in labels if e.place[1] < _ANSWER_LABEL_WITHIN), default=None
        )

    def in_answer(self, place: Place) -> bool:
        start = self.answer_start
        return start is not None and start <= place[0] < self._answer_end

    @cached_property
    def _answer_end(self) -> int:
        """An answer at the head of the script ends where the working starts."""
        start, lines = self.answer_start or 0, self.document.lines
        working = (
            each.line.number
            for each in self.statements
            if each.line.number > start and any(e and len(e.names) > 1 for e in each.sides)
        )
        after = lines[-1].number + 1
        return next(working, after) if start <= lines[0].number + 1 else after
