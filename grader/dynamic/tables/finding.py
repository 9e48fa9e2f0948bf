"""Everything in a script that may be a stage, and the lines that only repeat or prepare one."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from grader.catalogue import UNPLACED
from grader.document.blocks import Document, Line
from grader.dynamic.statements import Statement
from grader.dynamic.tables.entries import DECISION, VALUE, Group, Names
from grader.dynamic.tables.in_lines import function_letter, listed_groups, stated_groups, titles
from grader.dynamic.tables.in_tables import table_groups
from grader.dynamic.tables.in_words import node_groups, share_groups
from grader.dynamic.tables.ways import Way
from grader.records import Finding, ReadTable
from solver.dynamic.network import nodes_of
from solver.dynamic.problems import Route
from solver.dynamic.sharing import Sharing
from solver.errors import InputError
from solver.syntax.tokens import tokens_of

MOST_TABLES, MOST_CELLS, MOST_ENTRIES = 150, 12_000, 6_000


def find_groups(
    model: Route | Sharing, document: Document, statements: Sequence[Statement]
) -> list[Group]:
    tables = document.tables
    if len(tables) > MOST_TABLES or sum(len(row) for e in tables for row in e.grid) > MOST_CELLS:
        raise InputError(f"it has more than {MOST_TABLES} tables or {MOST_CELLS:,} cells.")
    names = (
        Names(tuple(nodes_of(model.arcs)))
        if isinstance(model, Route)
        else Names(knapsack=model.items[0].linear)
    )
    titled, letter = titles(document), function_letter(statements)
    groups = list(stated_groups(document, statements, names, titled))
    for table in document.tables:
        groups += table_groups(table, names, letter, titled[table.lines[0].number])
    read = {line for group in groups if group.evident for line in group.lines}
    others = [line for line in document.lines if line.number not in read]
    worded = [line for line in others if not line.cells and not _concludes(line)]
    if isinstance(model, Route):
        groups += node_groups(worded, names, titled)
    else:
        groups += share_groups(worded, letter, str(model.total), titled)
        tabled = {_values(group) for group in groups}
        groups += (e for e in listed_groups(others, model.total) if _values(e) not in tabled)
        groups = [each for each in groups if not _is_given(each, model)]
    if sum(len(group.entries) for group in groups) > MOST_ENTRIES:
        raise InputError(f"it has more than {MOST_ENTRIES:,} values that may be a stage's.")
    return sorted((each for each in groups if each.entries), key=lambda each: min(each.lines))


def _concludes(line: Line) -> bool:
    opens = any(each.concept == "therefore" and not each.start for each in line.mentions)
    return opens or line.speaks_of("answer")


def _values(group: Group) -> tuple[tuple[str, str], ...]:
    return tuple((state, e.value.text) for state, e in group.entries.items() if not e.ruled_out)


def _is_given(group: Group, model: Sharing) -> bool:
    """Whether it only copies an item's returns, or is the f0 = 0 that starts a recursion."""
    values = {state: e.value.value for state, e in group.entries.items() if not e.ruled_out}
    if group.evident:
        return group.label in (0, len(model.items) + 1) and set(values.values()) <= {0, 1}
    return any(
        None not in values.values()
        and values.items() <= {str(each.amount): each.gain for each in item.options}.items()
        for item in model.items
    )


def other_nodes(route: Route, document: Document, statements: Sequence[Statement]) -> list[Finding]:
    """Stages in which no node of the network is named may be its own under other names."""
    names = Names(tuple(nodes_of(route.arcs)))
    lines = [each.line for each in statements if any(e.value for e in each.sides)]
    lines += (line for line in document.lines if line.cells and line.numbers)
    strange = [line for line in lines if not names.among(tokens_of(line.text))]
    return [UNPLACED.found(written=f'"{strange[0].shown[:120]}"')] if strange[1:] else []


def scratch_lines(document: Document, way: Way, own: set[Fraction | None]) -> Iterator[int]:
    """Lines that hold nothing but the problem's data and the totals of stages that are shown."""
    known = set(own)
    for node in way.values:
        known |= {move.gain for move in way.process.moves(node)}
        if node in way.entries:
            known |= set(way.totals(node, way.values).values())
        if way.order:
            known.add(Fraction(node[1]))
    return (e.number for e in document.lines if e.numbers and {n.value for n in e.numbers} <= known)


def as_read(way: Way) -> Iterator[ReadTable]:
    for place in sorted({place for place, _ in way.entries}):
        rows = [entry for node, entry in way.entries.items() if node[0] == place]
        heads = list(dict.fromkeys(decision for row in rows for decision in row.options))
        cells = tuple(
            (
                *(row.options[each].text if each in row.options else "" for each in heads),
                row.value.text,
                ", ".join(row.decisions),
            )
            for row in rows
        )
        step, states = way.step(place), tuple(row.state for row in rows)
        first = min((line for row in rows for line in row.lines), default=None)
        yield ReadTable(step, f"Table {step}", "s", (*heads, VALUE, DECISION), states, cells, first)
