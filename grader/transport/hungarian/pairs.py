"""The pairs and the lines that a student names, however they are written."""

from collections.abc import Iterator, Sequence
from itertools import islice, permutations

from grader.document.blocks import Document, Line
from grader.fit.figures import Figure
from grader.fit.places import Label, NamedCell, Names, items_in
from grader.transport.shapes.statements import Read, figures_of, statements_in
from solver.transport.assignment import AssignmentSolution, real_pairs
from solver.transport.hungarian import Cover
from solver.transport.problem import Costs, Place

MOST_ORDERS = 720


def assignments_in(solution: AssignmentSolution, prose: Sequence[Read]) -> list[list[Place]]:
    """Each full assignment among the pairs named, or else the last pairs that stand together."""
    named = [
        (each.line, place)
        for each in statements_in(prose)
        for place in each.places
        if not (each.stem.lower() == "x" and each.value and each.value.value == 0)
    ]
    places = [place for _, place in named if real_pairs(solution.problem, [place])]
    size, found, at = len(solution.pairs), [], 0
    while size and at + size <= len(places):
        if is_full(places[at : at + size], solution):
            found.append(sorted(places[at : at + size]))
            at += size
        else:
            at += 1
    distinct = sorted(set(places))
    if found or not named:
        return found
    if len(distinct) <= 2 * size:
        return [distinct]
    return [list(real_pairs(solution.problem, (p for line, p in named if line is named[-1][0])))]


def is_full(pairs: Sequence[Place], solution: AssignmentSolution) -> bool:
    counts = {len(pairs), len({i for i, _ in pairs}), len({j for _, j in pairs})}
    return counts == {len(solution.pairs)}


def across_tables(document: Document, names: Names, first: int) -> Iterator[Read]:
    """A table may have the workers in one row and their jobs in the next."""
    for table in document.typed_tables:
        if table.lines[0].number >= first and len(table.grid) < 4 and len(table.grid[0]) > 2:
            for column in zip(*table.grid, strict=True):
                text = "\t".join(cell.text for cell in column)
                yield table.lines[0], items_in(text, names, True)


def implied_pairs(
    solution: AssignmentSolution,
    prose: Sequence[Read],
    last: Costs,
    named: Sequence[Sequence[Place]],
) -> list[Place]:
    """The assignment on the last table's zeros that a sum, a list or most of its pairs give."""
    costs = solution.problem.costs
    sums = [
        sorted(term[0] for term in figure.terms if term and term[0])
        for _, items in prose
        for figure in figures_of(items)
        if len(figure.terms) >= len(solution.pairs) > 1
    ]
    lists = [[e.value for e in run] for line, _ in prose for _, run in line.lists()]
    numbers = {each.cell.value for _, items in prose for each in figures_of(items)}
    square = len(last) == len(last[0])
    for order in islice(permutations(range(len(last))), MOST_ORDERS) if square else ():
        if all(last[i][j] == 0 for i, j in enumerate(order)):
            pairs = real_pairs(solution.problem, enumerate(order))
            terms = sorted(filter(None, (costs[i][j] for i, j in pairs)))
            most = any(set(each) < set(pairs) and len(each) + 1 == len(pairs) > 2 for each in named)
            # The zeros that are crossed out may be named among those that are chosen.
            most = most or (sum(terms) in numbers and any(set(pairs) < set(e) for e in named))
            if most or terms in sums or [j + 1 for _, j in pairs] in lists:
                return list(pairs)
    return []


def stated_cover(prose: Sequence[Read]) -> Cover | None:
    """From the one line that names rows and columns after it speaks of lines or covering."""
    covers = list(filter(None, (_cover(line, items) for line, items in prose)))
    return covers[0] if len(covers) == 1 else None


def _cover(line: Line, items: Sequence[Label | NamedCell | Figure]) -> Cover | None:
    start = next((each.start for each in line.mentions if each.concept == "cover"), None)
    if start is None or line.speaks_of("either"):
        return None
    drawn: tuple[set[int], set[int]] = set(), set()
    end = None
    for item in (each for each in items if each.start > start):
        if isinstance(item, NamedCell) or (end is not None and "." in line.text[end : item.start]):
            break
        if isinstance(item, Label):
            if item.row is not None and item.column is not None:
                return None
            drawn[item.row is None].add(item.column or 0 if item.row is None else item.row)
            end = item.end
    return Cover(*map(frozenset, drawn)) if any(drawn) else None
