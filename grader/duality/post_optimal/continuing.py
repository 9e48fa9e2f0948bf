"""Following working that starts from a given optimal tableau, once new data are written into it."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import TypeVar

from grader.catalogue import Remark
from grader.document.blocks import Document
from grader.document.names import find_name
from grader.duality.post_optimal import remarks
from grader.follow.route import Link
from grader.linear.fitting.finding import find_tableaux
from grader.linear.fitting.written import Known, WrittenTableau
from grader.linear.marking.charges import Shares
from grader.linear.marking.grid import Convention, lay_out, matrix_of
from grader.linear.marking.linking import Marker, links
from grader.linear.marking.stage import Rules, Stage
from grader.linear.marking.walk import Links, Walk, follow_tableaux
from grader.linear.marking.working import TableauWorking
from grader.records import Finding
from solver.duality.optimum import Optimum, restored
from solver.exact import Value
from solver.linear.augmented import Augmented
from solver.linear.pivoting import improving_columns
from solver.linear.tableau import Tableau

R = TypeVar("R")

_UNJUDGED = Marker(Rules(lambda *_: None, lambda *_: set(), lambda _: ""), Shares(0))
_WEIGHTS = {
    "different-problem": 99,
    "unreadable": 99,
    "work-avoided": 1,
    "same-slip": 0,
    "unplaced-tableau": 8,
}
_MOST_TABLES_REREAD = 20


@dataclass(frozen=True)
class NewData:
    """What is done to the old optimum. Each function is given a tableau of the old problem.

    `draft` writes the new data in, `mistakes` does so in each known wrong way, and `column_sum`
    shows how entry i of a new column j is found, or is empty for one that is only copied.
    `places` says where the old columns stand among the new.
    """

    old: Optimum
    form: Augmented
    places: Sequence[int]
    costs: tuple[Value, ...]
    draft: Callable[[Tableau], Tableau]
    mistakes: Callable[[Tableau], Iterable[tuple[Remark, Tableau]]]
    column_sum: Callable[[Tableau, int, int], str]


@dataclass(frozen=True)
class Start:
    """One way to take a script: the stage before its `tables`, and what was found on the way there.

    `source` is the old tableau that the student's update is judged against.
    """

    stage: Stage
    source: Tableau
    tables: Sequence[WrittenTableau]
    findings: tuple[Finding, ...] = ()


def read_continuation(data: NewData, document: Document, symbol: str = "M") -> TableauWorking:
    """Its tableaux may be the old problem's or the new one's, from the optimum or the start."""
    old, problem = data.old, data.form.problem
    names = data.draft(old.tableau).columns
    given = replace(old.tableau, columns=tuple(names[j] for j in data.places))
    draft = replace(data.draft(old.tableau), symbol=symbol)
    afresh = [form.tableau(form.big_m_costs()) for form in (data.form, old.form)]
    known = Known(
        (restored(draft), draft, given, *afresh), problem.variables, problem.objective_name, symbol
    )
    found = find_tableaux(document, known)
    if found.tableaux and len(found.tableaux[0].rows) < len(draft.rows):
        # After a table of the old height, the added row may be taken for an objective row.
        taller = find_tableaux(document, replace(known, starts=known.starts[:2]))
        if len(taller.tableaux) > sum(len(e.rows) == len(draft.rows) for e in found.tableaux):
            found = replace(taller, placed=taller.placed | found.placed)
    if found.tableaux and len(found.tableaux[-1].rows) == len(draft.rows):
        # Equations in which the added row is only being worked out are sums, and no tableau.
        short = [
            e
            for e in found.tableaux
            if e.equations and misfit(e, given) != 0 and len(e.rows) < len(draft.rows)
        ]
        sums = {line.number for each in short for line in each.lines}
        tables = (each for each in found.tableaux if each not in short)
        found = replace(found, tableaux=tuple(tables), placed=found.placed - sums)
    if any(row.relation != "<=" for row in problem.constraints):
        # The given tableau has no artificial columns, but many keep them for the sake of B^-1.
        kept = {name for start in known.starts[:3] for name in start.columns}
        tables = (e.without_columns({*e.columns} - kept - e.basis) for e in found.tableaux)
        found = replace(found, tableaux=tuple(tables))
    found = replace(found, aliases=_by_variables(found.aliases, problem.variables[0]))
    return TableauWorking(document, found, problem.variables, found.in_own_names(problem.variables))


def starts(data: NewData, working: TableauWorking) -> Iterator[Start]:
    """From the tableau as it was given; then from the student's own, if they worked up to it."""
    tables, ours = working.tables, data.draft(data.old.tableau).columns
    names = tuple(map(working.name_of, ours))
    names = names if len(set(names)) == len(names) else ours
    old = replace(data.old.tableau, columns=tuple(names[j] for j in data.places))

    def draft(view: Tableau) -> Tableau:
        return replace(data.draft(view), columns=names)

    def opened(stage: Stage) -> Stage:
        fresh = Stage.before(stage.own, data.costs)
        views = replace(fresh, true=stage.true, digits=stage.digits, last_true=stage.last_true)
        return replace(views, form=data.form)

    new = restored(draft(old))
    count, is_old = _lead_in(tables, old, new)
    if count and is_old and misfit(tables[count - 1], old):
        # A mistaken update can look more like the old tableau than like the new.
        mistaken = (replace(each, columns=names) for _, each in data.mistakes(old))
        count -= any(misfit(tables[count - 1], each) == 0 for each in mistaken)
    lead, rest = tables[:count], tables[count:]
    note = [remarks.GIVEN_AGAIN.found(step=lead[-1].step)] if lead else []
    yield Start(opened(Stage.before(draft(old), data.costs)), old, rest, tuple(note))
    walk = _followed(lead, old if is_old else new, data.old.costs if is_old else data.costs)
    slipped = [each for each in walk.findings() if each.kind in ("slip", "carried")] if walk else []
    if walk is None or not rest or not 0 < sum(each.kind == "slip" for each in slipped) < 4:
        return
    slips = tuple(replace(each, part="setup") for each in slipped)
    if not is_old:
        arrived = walk.last.changed(lambda view: view.with_basis(new.basis) or new)
        yield Start(opened(arrived), old, rest, slips)
    elif any(not improving_columns(view) and min(view.point()) >= 0 for view in walk.last.views()):
        yield Start(opened(walk.last.changed(draft)), walk.last.own, rest, slips)


def walks(start: Start, marker: Marker, links: Links = links) -> Iterator[Walk]:
    """One for each way that a slip could have faked the objective row's signs."""
    opening, drafted = _opening(start.stage, start.tables)

    def linked(marker: Marker, stage: Stage, table: WrittenTableau) -> Iterable[Link[Stage]]:
        is_draft = drafted and stage.grid is not None and stage.step == start.tables[0].step
        return links(marker, stage.changed(restored) if is_draft else stage, table)

    ways = ((), ("row",), ("value",), ("row", "value"))
    for signs in ways if len(start.tables) < _MOST_TABLES_REREAD else ways[:1]:
        flipped = frozenset((sign, 0) for sign in signs)
        yield follow_tableaux(replace(marker, flipped=flipped), opening, start.tables, linked)


def least_faulty(readings: Iterable[tuple[list[Finding], R]]) -> tuple[list[Finding], R]:
    """The reading that needs the fewest faults to explain it. A faultless one ends the search."""
    tried = []
    for findings, rest in readings:
        faults = sum(
            _WEIGHTS.get(e.code, 4 * (e.kind == "slip" or bool(e.share))) for e in findings
        )
        if not faults:
            return [each for each in findings if each.kind != "carried"], rest
        tried.append((faults, findings, rest))
    return min(tried, key=lambda each: each[0])[1:]


def misfit(table: WrittenTableau, tableau: Tableau) -> int | None:
    """How many entries differ from this problem's, or None if its basis is not one of it."""
    basis = [find_name(row.basic or row.label, tableau.columns) for row in table.rows]
    there = None if None in basis else tableau.with_basis([j for j in basis if j is not None])
    if there is None:
        return None
    grid, matrix = (
        lay_out(table, there.columns, next(iter(table.objectives), None)),
        matrix_of(there),
    )
    grids = [replace(grid, convention=Convention(a, b)) for a in (1, -1) for b in (1, -1)]
    return min(sum(not g.agrees(i, j, matrix[i][j]) for i, j, _ in g.filled()) for g in grids)


def _by_variables(aliases: Mapping[str, str], first: str) -> Mapping[str, str]:
    """Where a1 heads x1's column, a4 heads x4's, though x4 may never be a row's label."""
    letters = {name[:-1] for name, known in aliases.items() if known == first and name[1:] == "1"}
    letters.discard(first[:-1])
    own = {first[:-1] + n[1:]: known for n, known in aliases.items() if n[0] in letters}
    return {**{n: k for n, k in own.items() if aliases.get(n, k) == k}, **aliases}


def _opening(stage: Stage, tables: Sequence[WrittenTableau]) -> tuple[Stage, bool]:
    """What the first table shows, and whether that is the new data before the basis is restored."""
    draft, finished = stage.own, restored(stage.own)
    if finished == draft:
        return stage, False
    if tables[1:] and (tables[0].labels == tables[1].labels or misfit(tables[1], finished) == 0):
        raw = [stage, stage.changed(partial(_with_rows_negated, tables[0]))]
        best = min(raw, key=lambda each: misfit(tables[0], each.own) or 0)
        if (misfit(tables[0], best.own) or 0) < (misfit(tables[0], finished) or 0):
            return best, True
    return stage.changed(restored), False


def _lead_in(tables: Sequence[WrittenTableau], old: Tableau, new: Tableau) -> tuple[int, bool]:
    """How many tables come before the update, and whether they are for the old problem."""
    count, wanted = 0, {*new.basic_names}
    for at, table in enumerate(tables):
        wider = any(find_name(name, old.columns) is None for name in table.columns)
        after = misfit(table, new)
        settled = after == 0 and len(table.columns) == len(new.columns)
        before = None if wider or settled else misfit(table, old)
        narrow = not table.dictionary and len(table.columns) < len(new.columns) > len(old.columns)
        if before is not None and (after is None or narrow or 2 * before < after):
            count = at + 1
        elif table.labels == wanted:
            return (at, False) if at and not count else (count, True)
    return count, True


def _followed(
    tables: Sequence[WrittenTableau], tableau: Tableau, costs: tuple[Value, ...]
) -> Walk | None:
    known = [table for table in tables if misfit(table, tableau) is not None]
    if not known:
        return None
    basis = [find_name(row.basic or row.label, tableau.columns) or 0 for row in known[0].rows]
    return follow_tableaux(
        _UNJUDGED, Stage.before(tableau.with_basis(basis) or tableau, costs), known
    )


def _with_rows_negated(table: WrittenTableau, view: Tableau) -> Tableau:
    """A >= row may first be written as it stands, with its surplus subtracted."""
    turned = {
        row.label
        for row in table.rows
        if row.label in table.columns and row.cells[table.columns.index(row.label)].value == -1
    }
    rows = (
        row._replace(numerators=tuple(-a for a in row.numerators)) if name in turned else row
        for name, row in zip(view.basic_names, view.rows, strict=True)
    )
    return replace(view, rows=tuple(rows))
