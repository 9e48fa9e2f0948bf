"""Assignment problems that need a chosen number of adjustments, by whatever route."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from random import Random
from typing import Literal

from generator.search import search
from solver.errors import InputError
from solver.records import Sense
from solver.settings import setting
from solver.transport.assignment import Instructions, solve
from solver.transport.hungarian import shortest_route
from solver.transport.problem import AssignmentProblem, Place, assignment_problem

USUAL_SIZE = 4
# The trial tries tables with about this many cells in all.
_CELLS_TRIED = 12_000


@dataclass(frozen=True)
class Options:
    sources: int | None = setting(None, "rows, such as workers; usually 4", (2, 8))
    destinations: int | None = setting(None, "columns, such as jobs; usually 4", (2, 8))
    balanced: bool | None = setting(None, "false gives a table that needs a dummy")
    iterations: int | None = setting(
        None, "adjustments after the reductions, with no shorter route; usually 1", (0, 4)
    )
    sense: Sense = setting("min", "minimise costs, or maximise profits")
    forbidden: int | None = setting(None, "forbidden cells; usually none", (0, 40))
    outcome: Literal["optimal", "multiple", "infeasible"] = setting(
        "optimal", "one optimal assignment, several, or none at all"
    )


def generate(random: Random, options: Options) -> AssignmentProblem:
    rows, columns = _shapes(options)[0]
    if options.iterations is None:
        options = replace(options, iterations=int(max(rows, columns) > 2))
    _refuse_impossible(options, rows, columns)
    refusal = (
        f"no {rows} by {columns} assignment problem with these options was found for "
        f"`iterations` = {options.iterations}. Change `iterations`, forbid fewer cells, or change "
        "the table's size."
    )
    limit = _CELLS_TRIED // max(rows, columns) ** 2
    return search(_attempts, random, options, limit=limit, refusal=refusal)


def _shapes(options: Options) -> list[tuple[int, int]]:
    """Where a size is not given, it is the other's, or one off it for an unbalanced table."""
    rows, columns = options.sources, options.destinations
    if rows and columns:
        return [(rows, columns)]
    size = rows or columns or USUAL_SIZE
    if options.balanced is not False:
        return [(size, size)]
    other = size + 1 if size <= USUAL_SIZE else size - 1
    shapes = [] if columns else [(size, other)]
    if not rows:
        shapes.append((other, size))
    return shapes


def _refuse_impossible(options: Options, rows: int, columns: int) -> None:
    if options.balanced is not None and options.balanced != (rows == columns):
        raise InputError(
            f"`balanced` is {str(options.balanced).lower()}, but the table is {rows} by {columns}. "
            "Leave `balanced` out, or change `sources` or `destinations`."
        )
    if (options.iterations or 0) > (rounds := max(rows, columns) - 2):
        raise InputError(
            f"a {rows} by {columns} table allows `iterations` up to {rounds}. "
            "Lower it, or make the table larger."
        )
    most = rows * columns - max(rows, columns)
    if (options.forbidden or 0) > most:
        raise InputError(f"a {rows} by {columns} table allows `forbidden` up to {most}. Lower it.")
    if options.outcome == "infeasible":
        if min(rows, columns) < 3:
            raise InputError("an infeasible problem needs 3 or more `sources` and `destinations`.")
        least = _fewest_to_block(rows, columns)
        if options.forbidden is not None and options.forbidden < least:
            raise InputError(
                f"an infeasible {rows} by {columns} problem needs {least} forbidden cells. "
                "Raise `forbidden`, or leave it out."
            )


def _fewest_to_block(rows: int, columns: int) -> int:
    return 2 * (max(rows, columns) - 1)


def _attempts(random: Random, options: Options) -> Iterator[AssignmentProblem | None]:
    while True:
        problem = _draft(random, options)
        yield problem if _fits(problem, options) else None


def _draft(random: Random, options: Options) -> AssignmentProblem:
    rows, columns = random.choice(_shapes(options))
    spread = 8 if options.outcome == "multiple" else random.choice((12, 16, 20))
    base = random.randint(2, 12)
    if options.iterations and options.iterations > 1:
        costs = _crowded(random, rows, columns, options.iterations, spread)
    else:
        costs = [[random.randint(0, spread) for _ in range(columns)] for _ in range(rows)]
    if options.sense == "max":
        top = max(map(max, costs))
        costs = [[top - cost for cost in row] for row in costs]
    closed = _forbidden(random, options, rows, columns)
    table = (
        [None if (i, j) in closed else base + cost for j, cost in enumerate(row)]
        for i, row in enumerate(costs)
    )
    return assignment_problem(table, options.sense)


def _crowded(random: Random, rows: int, columns: int, rounds: int, spread: int) -> list[list[int]]:
    """Costs whose reduced zeros lie on a few cheap lines. Chance alone seldom gives these."""
    size = max(rows, columns)
    lines = max(size - random.randint(rounds - 1, rounds), 2)
    across = random.randint(1, lines - 1)
    # A dummy line is all zeros, so it is one of the cheap ones.
    cheap_rows = random.sample(range(rows), min(max(across - (size - rows), 0), rows))
    cheap_columns = random.sample(
        range(columns), min(max(lines - across - (size - columns), 0), columns)
    )
    costs = [[random.randint(1, spread) for _ in range(columns)] for _ in range(rows)]
    for i in range(rows) if cheap_columns else ():
        costs[i][random.choice(cheap_columns)] = 0
    for j in range(columns) if cheap_rows else ():
        costs[random.choice(cheap_rows)][j] = 0
    down = [0 if i in cheap_rows else random.randint(0, 9) for i in range(rows)]
    along = [0 if j in cheap_columns else random.randint(0, 9) for j in range(columns)]
    return [[costs[i][j] + down[i] + along[j] for j in range(columns)] for i in range(rows)]


def _forbidden(random: Random, options: Options, rows: int, columns: int) -> set[Place]:
    closed: set[Place] = set()
    if options.outcome == "infeasible":
        # Two lines of the shorter side are left with one and the same partner.
        pair = random.sample(range(min(rows, columns)), 2)
        others = random.sample(range(max(rows, columns)), max(rows, columns) - 1)
        closed = {(a, b) if rows <= columns else (b, a) for a in pair for b in others}
    free = [(i, j) for i in range(rows) for j in range(columns) if (i, j) not in closed]
    return closed.union(random.sample(free, max((options.forbidden or 0) - len(closed), 0)))


def _fits(problem: AssignmentProblem, options: Options) -> bool:
    lines = (*problem.costs, *zip(*problem.costs, strict=True))
    if any(all(cost is None for cost in line) for line in lines):
        return False
    solution = solve(problem, Instructions())
    outcome = "multiple" if solution.unique is False else solution.status
    wanted = options.iterations or 0
    return (
        outcome == options.outcome
        and solution.adjustments == wanted
        and shortest_route(solution.start.table, wanted) == wanted
    )
