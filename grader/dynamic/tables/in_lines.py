"""Stages written line by line: `f2(3) = max{7, 10} = 10`, or a list."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import chain

from grader.document.blocks import Document, Line
from grader.document.cells import EMPTY, Cell, cell_of
from grader.dynamic.statements import Statement, index_of, letter_of
from grader.dynamic.tables.entries import Entry, Group, Names, by_decision
from solver.syntax.tokens import Token
from solver.syntax.written import Relation

_DECISION_LETTERS = ("x", "y")


def titles(document: Document) -> dict[int, int | None]:
    """For each line, the number in the last heading such as `Stage 2`."""
    found: dict[int, int | None] = {}
    title = None
    for line in document.lines:
        first = None if line.cells else next(iter(line.ordinals), None)
        if first and first.start < 12 and first.result and line.speaks_of("stage"):
            title = int(first.result.value or 0)
        found[line.number] = title
    return found


def function_letter(statements: Sequence[Statement]) -> str:
    """What the student calls the stages' function."""
    calls = [each for each in statements if each.call.letter not in _DECISION_LETTERS]
    counts = Counter(each.call.letter for each in calls if each.sides and not each.unfinished)
    optimised = [each.call.letter for each in calls if each.optimiser]
    return next(chain(filter(counts.get, optimised), dict(counts.most_common(1)), optimised), "f")


def stated_groups(
    document: Document,
    statements: Sequence[Statement],
    names: Names,
    titled: Mapping[int, int | None],
) -> Iterator[Group]:
    """A group for each function of which values are given."""
    groups: dict[tuple[str, int | None], Group] = {}
    main, heads = function_letter(statements), {each.line.number for each in statements}
    sums = {e.number: e for e in document.sentences if e.number not in heads and _terms(e)}
    branches: dict[tuple[str, int | None], list[tuple[str, str, Cell, int]]] = {}
    # The best is taken in f(stage, node), and not in f(node, next node).
    staged = any(each.optimiser and len(each.call.arguments) == 2 for each in statements)
    for each in statements:
        call = each.call
        given = [names.in_cell(Cell(argument.text)) for argument in call.arguments]
        label = int(call.label) if call.label.isdecimal() else titled[each.line.number]
        first = call.arguments[0].text if len(given) == 2 and not call.label else ""
        if first.isdecimal() and (staged or first not in names.nodes):
            label, given = int(first), given[1:]
        if not given or not all(given) or len(given) > 2:
            continue
        entry, variable = _entry(each, given[0][0], names, sums)
        if entry.value.value is None and not entry.loose:
            continue
        if len(given) == 2:
            row = (given[0][0], given[1][0], entry.value, each.line.number)
            branches.setdefault((call.letter, label), []).append(row)
            continue
        own = call.letter + call.label * call.label.isupper()  # fA, fB and fC are three stages.
        group = groups.setdefault((own, label), Group({}, call.letter == main, label))
        group.variable = group.variable or variable
        for state in given[0]:
            old = group.entries.get(state)
            if old is None or old.value.value is None or entry.loose:
                loose = entry.loose or (old.loose if old else ())
                group.entries[state] = replace(entry, state=state, loose=loose)
    for key, rows in branches.items():
        if key[0] == main:
            _with_options(groups.setdefault(key, Group({}, False, key[1])), by_decision(rows))
    yield from (group for key, group in groups.items() if key[0][0] not in _DECISION_LETTERS)


def _with_options(group: Group, entries: Mapping[str, Entry]) -> None:
    for state, entry in entries.items():
        old = group.entries.get(state, entry)
        group.entries[state] = replace(old, options=entry.options, lines=old.lines + entry.lines)


def _entry(
    statement: Statement, state: str, names: Names, sums: Mapping[int, Line]
) -> tuple[Entry, str]:
    """What it says of the state, and the name of its decision."""
    line = statement.line
    numbers = [side for side in statement.sides if side.value is not None]
    value = EMPTY if statement.unfinished or not numbers else cell_of(numbers[-1])
    loose, lines = tuple(map(cell_of, statement.listed)), [line.number]
    if statement.optimiser and not loose and line.number + 1 in sums:
        # The totals are stacked, and this line holds only one of them.
        while lines[-1] + 1 in sums:
            lines.append(lines[-1] + 1)
        stacked = [each for at in lines for each in _terms(sums.get(at, line))]
        # The last line may go on to pick the best total, so cut all to the shortest chain.
        count = min(len(each.equal) for each in stacked)
        cut = (replace(e, sides=e.sides[:count], signs=e.signs[: count - 1]) for e in stacked)
        return Entry(state, tuple(lines), loose=tuple(cell_of(e.result) for e in cut)), ""
    variable, decisions = _decided(statement.tail, names, state, statement.call.label)
    return Entry(state, tuple(lines), value, decisions, loose=loose), variable


def sums_in(line: Line) -> list[Relation]:
    """Each `7 + 1 = 8` or `7 + f(D) = 8` in the line."""
    return [each for each in _terms(line) if each.signs]


def _terms(line: Line) -> list[Relation]:
    return [e for e in line.relations if e.result and any("+" in side.text for side in e.equal)]


def _decided(
    tail: Sequence[Token], names: Names, state: str, label: str
) -> tuple[str, tuple[str, ...]]:
    """The decision's name and its values. A whole policy or route here is not read as one."""
    signs = [at for at, token in enumerate(tail) if token.text == "="]
    if len(signs) > 1 or (not signs and not names.nodes):
        return "", ()
    named = (
        [each.text.rstrip("*") for each in tail[: signs[0]] if each.sort == "name"] if signs else []
    )
    variable = named[-1] if named else ""
    if signs and letter_of(variable) not in (*_DECISION_LETTERS, "d", "m", "u"):
        return "", ()
    values = tail[signs[0] + 1 :] if signs else tail
    stop = next((at for at, each in enumerate(values) if each.text in (".", ";", ")")), None)
    decisions = names.among(values[:stop])
    marks = {each.text for each in values[1:stop]}
    if (names.nodes and state in decisions) or marks & {"-", "→", "/", "+", "("}:
        return "", ()
    return variable, decisions if "or" in marks else decisions[:1]


def listed_groups(lines: Sequence[Line], total: Fraction) -> Iterator[Group]:
    """A run of as many values as there are states, as in `f2 = [0, 6, 11, 18, 20]`."""
    for line in lines:
        matrices = [each.matrix for each in line.relations if each.matrix]
        rows = (tuple(map(cell_of, row)) for e in matrices if not e.is_vector for row in e.rows)
        runs = [line.numbers] if line.cells else [cells for _, cells in line.lists()]
        for cells in (*runs, *rows):
            cells = cells[1:] if len(cells) == total + 2 and line.cells else cells
            if len(cells) == total + 1 > 3:
                entries = {str(s): Entry(str(s), (line.number,), e) for s, e in enumerate(cells)}
                index = index_of(line.relations[0].subject) if line.relations else ""
                yield Group(entries, label=int(index) if index else None)
                # Or they are the totals of the last stage, one for each amount.
                yield Group({str(total): Entry(str(total), (line.number,), loose=cells)})
