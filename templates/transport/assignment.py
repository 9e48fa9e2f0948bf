"""The question, key, model answer and answer sheet of the Hungarian method."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import partial

from solver.transport.assignment import (
    Adjustment,
    AssignmentSolution,
    Covering,
    Instructions,
    Reduction,
    StartingTable,
)
from solver.transport.problem import AssignmentProblem, Costs, Place
from templates.booklet import asking
from templates.document import Block, Box, Cell, Heading, Table, Task, paragraph
from templates.inline import Math, Strong
from templates.sheet import Boxes, Entries, Grid, Hint, Prompt, SheetItem, Ticks
from templates.sheets.filling import entries_of
from templates.transport.hungarian_figure import covered_figure, entry_text, lines_text
from templates.transport.wording import forbids, typed_table, worth

TICKING = (
    "Box as many zeros as possible with no two in one row or column. Tick each row with no box, "
    "then each column with a zero in a ticked row, then each row with a box in a ticked column, "
    "and so on. Draw lines through the unticked rows and the ticked columns. Any other cover with "
    "as few lines is equally good."
)


def question(solution: AssignmentSolution, instructions: Instructions) -> tuple[Block, ...]:
    problem = solution.problem
    rows, columns = len(problem.rows), len(problem.columns)
    each, other = ("row", "column") if rows <= columns else ("column", "row")
    aim = "greatest" if problem.sense == "max" else "least"
    task = [
        f"The table gives the {worth(problem)} of each pairing. Assign each {each} to a different "
        f"{other} so that the total {worth(problem)} is {aim}."
    ]
    if forbids(problem):
        task.append("A dash marks a pairing that is not allowed.")
    method = "Use the Hungarian method, showing every table and your covering lines."
    rules = (
        ["Give a second optimal assignment, if there is one."] if instructions.other_optima else []
    )
    table = _table(problem.costs, problem.rows, problem.columns, forbidden="dash")
    return Task((" ".join([*task, method, *rules]),), kept=" ".join([*task, *rules])), table


def worked(solution: AssignmentSolution, instructions: Instructions) -> tuple[Block, ...]:
    start = solution.start
    blocks = [Heading("Starting table", earns=("setup",)), *_starting(solution)]
    rounds = 0
    for step, following in zip(solution.steps, (*solution.steps[1:], None), strict=True):
        if isinstance(step, Reduction):
            blocks += _reduction(step, start)
        elif isinstance(step, Covering) and isinstance(following, Adjustment):
            rounds += 1
            blocks += _round(rounds, step, following, start)
        elif isinstance(step, Covering):
            ending = _optimum if solution.status == "optimal" else _no_assignment
            blocks += ending(solution, step)
    return tuple(blocks)


def model_answer(solution: AssignmentSolution, instructions: Instructions) -> str:
    start, problem = solution.start, solution.problem
    pieces = [f"Starting table\n{_typed(start.table, start)}"]
    for step in solution.steps:
        if isinstance(step, Reduction) and any(step.minima):
            pieces.append(f"Reduce the {step.along}\n{_typed(step.table, start)}")
        elif isinstance(step, Adjustment):
            pieces.append(f"Adjust by {step.smallest}\n{_typed(step.table, start)}")
        elif isinstance(step, Covering) and 0 < step.cover.count < len(step.table):
            pieces[-1] += f"\nLines: {lines_text(step.cover, start)}"
    if solution.status != "optimal":
        return "\n\n".join([*pieces, "Answer: infeasible\n"])
    answer = f"Answer: {_pairs(problem, solution.pairs)}, {worth(problem)} = {solution.objective}\n"
    if instructions.other_optima and solution.other:
        answer += f"Also: {_pairs(problem, solution.other)}\n"
    return "\n\n".join([*pieces, answer])


def answer_sheet(solution: AssignmentSolution, instructions: Instructions) -> tuple[SheetItem, ...]:
    start, problem = solution.start, solution.problem
    blank = ("",) * (len(start.columns) + 1)
    rows = (("Table", *start.columns, "Line"), *((name, *blank) for name in (*start.rows, "Line")))
    advice = "Fill in one table for each step, and leave the others empty. "
    if forbids(problem):
        advice += "Write M in a forbidden cell. "
    advice += "To draw a line through a row or column, put x in its Line cell."
    form = f"row -> column for each pair, then {worth(problem)} = the total; or infeasible"
    pairs = tuple(((f"{row} -> ", Ticks(tuple(problem.columns))),) for row in problem.rows)
    total = asking.named([worth(problem)]) + asking.verdicts("infeasible")
    also = (Prompt("Also:", boxes=pairs),) if instructions.other_optima else ()
    grid = asking.with_boxes(Grid(rows, repeats=True), partial(_cell_boxes, len(start.rows)))
    return (
        Hint(advice),
        grid,
        Hint(f"Write {form}."),
        Prompt("Answer:", boxes=(*pairs, total)),
        *also,
    )


def _cell_boxes(size: int, row: int, column: int) -> Boxes:
    if row > size and column > size:
        return ()
    return asking.one(Ticks(("x",), ("",))) if max(row, column) > size else asking.ONE_VALUE


def sheet_entries(solution: AssignmentSolution, instructions: Instructions) -> Entries:
    typed = entries_of(model_answer(solution, instructions))
    tables = [table for _, table in typed.tables]
    covers = [e.cover for e in solution.steps if isinstance(e, Covering)]
    covers = [each for each in covers if 0 < each.count < len(solution.start.rows)]
    adjustments = sum(isinstance(step, Adjustment) for step in solution.steps)
    for at, cover in enumerate(covers, len(tables) - 1 - adjustments):
        heading, *rows = tables[at]
        ticked = [(*row, "x" if i in cover.rows else "") for i, row in enumerate(rows)]
        columns = ("x" if j in cover.columns else "" for j in range(len(heading) - 1))
        tables[at] = ((*heading, "Line"), *ticked, ("Line", *columns, ""))
    return Entries(tuple(("", table) for table in tables), typed.text)


def _starting(solution: AssignmentSolution) -> Iterator[Block]:
    start, problem = solution.start, solution.problem
    changes = []
    if start.largest_profit is not None:
        changes.append(
            "The method minimises, so take every profit from the largest, "
            f"{start.largest_profit}. The least total loss gives the greatest total profit."
        )
    if dummies := abs(len(problem.rows) - len(problem.columns)):
        side = "row" if len(problem.rows) < len(problem.columns) else "column"
        added = f"a dummy {side}" if dummies == 1 else f"{dummies} dummy {side}s"
        changes.append(f"Add {added} of zeros to make the table square.")
    if forbids(problem):
        changes.append("A forbidden cell costs M, which stays too large to be chosen.")
    if not changes:
        yield paragraph("The table is square and holds costs, so it is used as it stands.")
    else:
        yield paragraph(" ".join(changes))
        yield _table(start.table, start.rows, start.columns)


def _reduction(step: Reduction, start: StartingTable) -> Iterator[Block]:
    side, changes = step.along[:-1], any(step.minima)
    yield Heading(f"Reduce the {step.along}", earns=("arithmetic",) if changes else ())
    if not changes:
        yield paragraph(f"No {side} has anything to take away.")
        return
    yield paragraph(f"Take each {side}'s smallest entry from the whole {side}.")
    table = _table(step.table, start.rows, start.columns)
    margin = [Cell("Taken"), *(Cell(Math(str(least))) for least in step.minima)]
    size = len(step.minima) + 1
    if step.along == "rows":
        rows = tuple((*row, cell) for row, cell in zip(table.rows, margin, strict=True))
        yield replace(table, rows=rows, rules_after_columns=(1, size))
    else:
        yield replace(table, rows=(*table.rows, tuple(margin)), rules_after_rows=(1, size))


def _round(number: int, step: Covering, then: Adjustment, start: StartingTable) -> Iterator[Block]:
    yield Heading(f"Round {number}: cover the zeros and adjust", earns=("choices", "arithmetic"))
    if number == 1:
        yield paragraph(TICKING)
    yield covered_figure(step, start, then.smallest)
    yield paragraph(
        f"{_too_few(step, start)} The smallest uncovered entry is ",
        Math(str(then.smallest)),
        ". Take it from every uncovered entry, and add it where two lines cross.",
    )
    yield _table(then.table, start.rows, start.columns)


def _optimum(solution: AssignmentSolution, step: Covering) -> Iterator[Block]:
    start, problem = solution.start, solution.problem
    yield Heading("Choose the zeros", earns=("choices",))
    yield paragraph(
        "The boxed zeros lie one in each row and column, so no fewer lines than the table's size, "
        f"{len(step.table)}, can cover them. They give an optimal assignment."
    )
    yield _table(step.table, start.rows, start.columns, boxed=step.zeros)
    yield Heading("Conclusion", earns=("conclusion",))
    terms = [str(problem.costs[i][j]) for i, j in solution.pairs]
    added = " + ".join(f"({term})" if term[0] == "-" else term for term in terms)
    yield paragraph(
        f"The {worth(problem)}s come from the original table: ",
        Math(f"{added} = {solution.objective}"),
        ".",
    )
    spare = [
        start.rows[i] if i < len(problem.rows) else start.columns[j]
        for i, j in step.zeros
        if (i, j) not in solution.pairs
    ]
    if spare:
        yield paragraph(f"Paired with a dummy, and so left unassigned: {', '.join(spare)}.")
    total = Strong(f"Total {worth(problem)} {solution.objective}.")
    yield Box((f"{_pairs(problem, solution.pairs, '→')}. ", total))
    if solution.other:
        yield paragraph(f"Another optimal assignment is {_pairs(problem, solution.other, '→')}.")
    else:
        yield paragraph("No other assignment is optimal.")


def _no_assignment(solution: AssignmentSolution, step: Covering) -> Iterator[Block]:
    start = solution.start
    yield Heading("Cover the zeros", earns=("choices",))
    yield covered_figure(step, start, None)
    yield paragraph(
        f"{_too_few(step, start)} Every uncovered cell is forbidden, so no new zero can be made."
    )
    yield Heading("Conclusion", earns=("conclusion",))
    rows = [name for i, name in enumerate(start.rows) if i not in step.cover.rows]
    columns = [start.columns[j] for j in sorted(step.cover.columns)]
    partners = f"only {', '.join(columns)}" if columns else "no column"
    yield paragraph(f"There are too few columns for {', '.join(rows)}, which can take {partners}.")
    yield Box((Strong("Infeasible:"), " no complete assignment avoids the forbidden cells."))


def _too_few(step: Covering, start: StartingTable) -> str:
    if not step.cover.count:
        return "The table has no zero."
    return (
        f"Lines through {lines_text(step.cover, start)} cover every zero. That is "
        f"{step.cover.count}, fewer than {len(step.table)}, so the zeros hold no full assignment."
    )


def _table(
    table: Costs,
    rows: Sequence[str],
    columns: Sequence[str],
    boxed: Collection[Place] = (),
    forbidden: str = "M",
) -> Table:
    def cell(i: int, j: int) -> Cell:
        text = forbidden if table[i][j] is None else str(table[i][j])
        return Cell(Math(text), "pivot" if (i, j) in boxed else None)

    body = ((Cell(name), *(cell(i, j) for j in range(len(columns)))) for i, name in enumerate(rows))
    return Table(((Cell(), *map(Cell, columns)), *body), rules_after_columns=(1,))


def _typed(table: Costs, start: StartingTable) -> str:
    lines = [("Table", *start.columns)]
    lines += [(name, *map(entry_text, row)) for name, row in zip(start.rows, table, strict=True)]
    return typed_table(lines)


def _pairs(problem: AssignmentProblem, pairs: Sequence[Place], arrow: str = "->") -> str:
    return ", ".join(f"{problem.rows[i]} {arrow} {problem.columns[j]}" for i, j in pairs)
