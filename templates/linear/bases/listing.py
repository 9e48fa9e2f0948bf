"""The list of every basic solution: its question, its key and its answers."""

from collections.abc import Iterator

from solver.algebra.text import values_text, vector_text
from solver.linear.bases.listing import Choice, best_of
from solver.linear.bases.system import EquationSystem
from solver.linear.basic_solutions import BasicSolutions
from templates.booklet import asking
from templates.document import Block, Cell, Heading, Table
from templates.linear.bases.writing import verdict
from templates.linear.prose import DASH, listed, maths, say
from templates.sheet import Boxes, Hint, Prompt, SheetItem

LINES_OFFERED = 20


def task(solution: BasicSolutions) -> str:
    system = solution.system
    if system.rhs is None:
        return "For every choice of columns, give its determinant and say whether it is a basis."
    task = (
        "Find every basic solution. For each choice of basic variables, say that it is singular, "
        "or give the solution and say whether it is feasible and whether it is degenerate."
    )
    if system.costs is not None:
        task += " Then give the best basic feasible solution, if there is one."
    return task


def worked(solution: BasicSolutions) -> Iterator[Block]:
    system, choices = solution.system, solution.choices
    height, width = len(system.matrix), len(system.variables)
    yield Heading("Every choice of columns", earns=("choices", "arithmetic"))
    dropped = listed((i + 1 for i in solution.dropped), mark="") if solution.dropped else ""
    solving = (
        "For each of the others, put the non-basic variables to zero and solve $B x_B = b$. The "
        "solution is feasible if no value is negative, and degenerate if a basic variable is zero."
    )
    yield say(
        f"Drop what follows from the rows above it: row {dropped}." if dropped else "",
        f"A basis has {height} of the {width} columns, and the number of such choices is "
        f"{len(choices)}. One whose matrix $B$ has determinant zero is singular.",
        solving if system.rhs is not None else "",
    )
    yield _table(system, choices)
    yield Heading("Conclusion", earns=("conclusion",))
    yield from _conclusion(solution)


def model_answer(solution: BasicSolutions) -> str:
    system, lines = solution.system, []
    for each in solution.choices:
        shown = f"x = {vector_text(each.point)}, " if each.point else ""
        if system.rhs is None:
            shown = f"det = {each.determinant}, "
        lines.append(f"{', '.join(system.names(each.columns))}: {shown}{_tags(each)}")
    if solution.point is not None:
        best = values_text(system.variables, solution.point)
        lines.append(f"\nAnswer: {best}, z = {system.value_at(solution.point)}")
    elif solution.status == "infeasible":
        lines.append("\nAnswer: infeasible")
    return "\n".join(lines) + "\n"


def sheet(solution: BasicSolutions) -> Iterator[SheetItem]:
    system = solution.system
    names = ", ".join(system.variables[: len(system.matrix)])
    if system.rhs is None:
        forms = f'"{names}: det = ..., basis" or "{names}: det = ..., singular"'
    else:
        forms = (
            f'"{names}: singular" or "{names}: x = {vector_text(system.variables)}" with numbers '
            'for the names, then "feasible" or "infeasible", and "degenerate" if it is'
        )
    yield Hint(f"Give each choice a line of its own, such as {forms}.")
    yield Prompt("Working:", LINES_OFFERED, boxes=_boxes(solution))
    if system.costs is not None:
        yield Hint('After Answer, write the best point and "z = ...", or "infeasible".')
        yield asking.answer((*system.variables, "z"), ("infeasible",))


def _boxes(solution: BasicSolutions) -> Boxes:
    system = solution.system
    if len(solution.choices) > LINES_OFFERED:
        return ()
    found = asking.named(["det"]) + asking.verdicts("basis", "singular")
    if system.rhs is not None:
        tags = asking.verdicts("singular", "feasible", "infeasible") + asking.verdicts("degenerate")
        found = (asking.vector(len(system.variables), "x = "), *tags)
    openings = (f"{', '.join(system.names(each.columns))}:" for each in solution.choices)
    return tuple(line for each in openings for line in (((each,), *found), ()))


def _tags(choice: Choice) -> str:
    if choice.point is None:
        return "basis" if choice.determinant else "singular"
    verdict = "feasible" if choice.feasible else "infeasible"
    return f"{verdict}, degenerate" if choice.degenerate else verdict


def _table(system: EquationSystem, choices: list[Choice]) -> Table:
    names = () if system.rhs is None else system.variables
    valued = system.costs is not None
    headings = [maths(each) for each in ("det B", *names)]
    if valued:
        headings.append(maths("z"))
    rows = [(Cell("Basic" if names else "Columns"), *map(Cell, headings), Cell("Kind"))]
    for each in choices:
        values = [Cell(maths(x)) for x in each.point] if each.point else [Cell(DASH)] * len(names)
        if valued:
            z = system.value_at(each.point) if each.point and each.feasible else None
            values.append(Cell(DASH if z is None else maths(z)))
        label = Cell(maths(", ".join(system.names(each.columns))))
        rows.append((label, Cell(maths(each.determinant)), *values, Cell(_tags(each))))
    width = len(rows[0])
    return Table(tuple(rows), (1,), (1, width - 1), align="l" + "c" * (width - 2) + "l")


def _conclusion(solution: BasicSolutions) -> Iterator[Block]:
    system = solution.system
    bases = [each for each in solution.choices if each.determinant]
    if system.rhs is None:
        yield verdict(f"Bases: {len(bases)} of the {len(solution.choices)} choices.")
        return
    feasible = [each.point for each in bases if each.point and each.feasible]
    counts = (
        f"Bases: {len(bases)}. Feasible bases: {len(feasible)}. "
        f"Different basic feasible solutions: {len(set(feasible))}."
    )
    if not feasible:
        yield say(counts)
        yield verdict("Infeasible.", "With no basic feasible solution, no point is feasible.")
    elif solution.point is None:
        yield verdict(counts)
    else:
        bounded = solution.status == "optimal"
        yield say(
            counts,
            "The objective is bounded, so the best of them is optimal."
            if bounded
            else "The objective is unbounded, which no such list can show, so none is optimal.",
        )
        points = " or ".join(
            f"${values_text(system.variables, x)}$" for x in best_of(system, feasible)
        )
        yield verdict("Best.", f"$z = {system.value_at(solution.point)}$, at {points}.")
