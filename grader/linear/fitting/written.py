"""What the finder is told, and the tableaux that it finds."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property

from grader.document.blocks import Line
from grader.document.cells import EMPTY, Cell
from grader.records import ReadTable
from solver.exact import ONE, ZERO
from solver.linear.tableau import Tableau

OBJECTIVE, RHS, BASIS = "z", "rhs", "basis"


@dataclass(frozen=True)
class Known:
    """`starts` are tableaux that the working may start from, the likeliest first.

    Where it `grows`, as with cuts, a table may have rows that the one before it lacks.
    """

    starts: tuple[Tableau, ...]
    variables: tuple[str, ...]
    objective: str = "z"
    symbol: str = "M"
    grows: bool = False


@dataclass(frozen=True, slots=True)
class WrittenRow:
    """`label` is the variable that the student put beside it, and `basic` the one that its
    numbers suggest. A row kept in whole numbers was typed as `scale` times these values.
    """

    label: str
    cells: tuple[Cell, ...]
    rhs: Cell
    ratio: Cell = EMPTY
    basic: str = ""
    scale: Fraction = ONE


@dataclass(frozen=True)
class WrittenTableau:
    """`objectives` has two rows where Phase I carries z along with w, and may have none.

    A `dictionary`'s coefficients were typed with the other sign. `equations` were not typed as a
    table. An `outline` was worked in prose, and one that
    is `partial` gives only its objective row. One that comes `afresh` follows words that
    withdraw an attempt. `drafts` are the half-updated tables that led up to it. One with no
    objective row has the lines `around` it, which may give the reduced costs.
    """

    columns: tuple[str, ...]
    rows: tuple[WrittenRow, ...]
    objectives: tuple[WrittenRow, ...]
    objective_first: bool = False
    dictionary: bool = False
    phase: int = 0
    step: int = 0
    equations: bool = False
    outline: bool = False
    partial: bool = False
    afresh: bool = False
    drafts: tuple["WrittenTableau", ...] = ()
    lines: tuple[Line, ...] = field(default=(), compare=False)
    around: tuple[Line, ...] = field(default=(), compare=False)

    @property
    def labels(self) -> frozenset[str]:
        return frozenset(row.label or row.basic for row in self.rows)

    @property
    def basis(self) -> frozenset[str]:
        """By its numbers, where `labels` goes by what the student wrote."""
        return frozenset(row.basic or row.label for row in self.rows)

    @cached_property
    def rounding(self) -> Fraction:
        """One in the last place of the table's decimals, or zero if it has none."""
        cells = (cell for row in (*self.rows, *self.objectives) for cell in (*row.cells, row.rhs))
        return max((cell.tolerance for cell in cells if cell.places), default=ZERO)

    def row_name(self, at: int) -> str:
        return self.rows[at].label or str(at + 1)

    def renamed(self, names: Mapping[str, str]) -> "WrittenTableau":
        def row(each: WrittenRow) -> WrittenRow:
            label, basic = (names.get(name, name) for name in (each.label, each.basic))
            return replace(each, label=label, basic=basic)

        columns = tuple(names.get(name, name) for name in self.columns)
        drafts = tuple(each.renamed(names) for each in self.drafts)
        return replace(self, columns=columns, rows=tuple(map(row, self.rows)), drafts=drafts)

    def without_columns(self, names: Collection[str]) -> "WrittenTableau":
        kept = [j for j, name in enumerate(self.columns) if name not in names]

        def narrowed(rows: tuple[WrittenRow, ...]) -> tuple[WrittenRow, ...]:
            return tuple(replace(row, cells=tuple(row.cells[j] for j in kept)) for row in rows)

        return replace(
            self,
            columns=tuple(self.columns[j] for j in kept),
            rows=narrowed(self.rows),
            objectives=narrowed(self.objectives),
        )

    def as_read(self) -> ReadTable:
        names = [*map(self.row_name, range(len(self.rows))), *[OBJECTIVE] * len(self.objectives)]
        hidden = self.labels if self.dictionary else ()
        shown = [j for j, name in enumerate(self.columns) if name not in hidden]
        return ReadTable(
            self.step,
            f"{'Dictionary' if self.dictionary else 'Tableau'} {self.step}",
            BASIS,
            (*(self.columns[j] for j in shown), RHS),
            tuple(names),
            tuple(
                (*(row.cells[j].text for j in shown), row.rhs.text)
                for row in (*self.rows, *self.objectives)
            ),
            min((line.number for line in self.lines), default=None),
        )


@dataclass(frozen=True)
class Found:
    """The tableaux, in the known names. `aliases` gives the known name for each of the student's.

    `placed` numbers their lines and those of any scratch work. `after` are the lines that follow
    the last of them. `unread` are rows that are long enough for a tableau's, but fit none.
    """

    tableaux: tuple[WrittenTableau, ...]
    aliases: Mapping[str, str]
    placed: frozenset[int]
    after: tuple[Line, ...]
    unread: tuple[Line, ...] = ()

    def own_name(self, name: str) -> str:
        return self.own_names.get(name, name)

    @cached_property
    def own_names(self) -> dict[str, str]:
        """The student's first name for each column. No two columns share one."""
        names = {known: own for own, known in reversed(list(self.aliases.items()))}
        unnamed = {name for table in self.tableaux for name in table.columns} - names.keys()
        return names | {name: f"({name})" for name in unnamed if name in names.values()}

    def in_own_names(self, keep: Collection[str] = ()) -> tuple[WrittenTableau, ...]:
        """For feedback. The columns to `keep` stay in the known names."""
        pairs = self.own_names.items()
        names = {a: b for a, b in pairs if a != b and a not in keep and b not in keep}
        if not names:
            return self.tableaux
        return tuple(table.renamed(names) for table in self.tableaux)
