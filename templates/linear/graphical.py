"""The question, key, model answer and answer sheet of the graphical method."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from solver.algebra.matrices import dot
from solver.algebra.text import vector_text
from solver.exact import ZERO
from solver.linear.graphical import Instructions
from solver.linear.lattice import WholePoint
from solver.linear.plane import Corner, DrawnLine, GraphicalSolution
from solver.linear.problem import Constraint, point_text
from solver.linear.region import crossing, simplest
from templates.booklet import asking
from templates.document import Block, Bullets, Heading
from templates.linear.algebra import programme
from templates.linear.plane.drawing import figure
from templates.linear.plane.ending import ending, table
from templates.linear.plane.wording import evaluated, line_name, named, row_text
from templates.linear.prose import EXACT_FRACTIONS, SECOND_OPTIMUM, ask, listed, phrase, say
from templates.sheet import Blank, Entries, Grid, Hint, Prompt, SheetItem

_SIDES = {">=0": "${} >= 0$", "<=0": "${} <= 0$", "free": "${}$ may have either sign"}


def question(solution: GraphicalSolution, instructions: Instructions) -> tuple[Block, ...]:
    task = ask(
        "Solve by the graphical method. Give two points on the line of each constraint, such as "
        "its intercepts. Then either list the corners of the region with the objective's value at "
        "each, or give the objective line that you slide and the point where it stops. End with "
        "your conclusion. A sketch will help you, but it is not marked: do not hand it in.",
        rules=[
            "Only whole values count for the integer variables."
            if solution.problem.integer
            else "",
            EXACT_FRACTIONS if instructions.fractions else "",
            SECOND_OPTIMUM if instructions.other_optima else "",
        ],
    )
    return task, programme(solution.problem)


def worked(solution: GraphicalSolution, instructions: Instructions) -> tuple[Block, ...]:
    return (*_lines(solution), *_region(solution), *_corners(solution), *ending(solution))


def model_answer(solution: GraphicalSolution, instructions: Instructions) -> str:
    problem = solution.problem
    z = problem.objective_name
    lines = [
        f"Line {each.constraint}: {row_text(problem, row, '=')} through "
        + " and ".join(map(vector_text, each.points))
        for each, row in zip(solution.lines, problem.constraints, strict=True)
        if each.points
    ]
    corners = [
        f"{each.name} {vector_text(each.point)}: {z} = {each.value}" for each in solution.corners
    ]
    whole = [
        f"{vector_text(step.point)}: {z} = {step.value}"
        for step in solution.steps
        if isinstance(step, WholePoint)
    ]
    answer = [f"Answer: {solution.status}"]
    if solution.point:
        answer[0] += f", {point_text(problem, solution.point)}, {z} = {solution.objective}"
    if solution.other and instructions.other_optima:
        answer.append(f"Also: {point_text(problem, solution.other)}")
    sections = (lines, corners and ["Corners:", *corners], whole and ["Whole points:", *whole])
    return "\n\n".join("\n".join(each) for each in (*sections, answer) if each) + "\n"


def answer_sheet(solution: GraphicalSolution, instructions: Instructions) -> tuple[SheetItem, ...]:
    problem = solution.problem
    (x, y), z, count = problem.variables, problem.objective_name, len(problem.constraints)
    lines = ((f"Line {k}", "", "", "", "") for k in range(1, count + 1))
    points = "Here, give two points on each constraint's line, side by side."
    corners = Grid((("Corner", x, y, z), *[("",) * 4] * (count + 3)))
    answer = asking.answer((x, y, z), lines=1 + instructions.other_optima)
    also = asking.one(f"Also: {x} = ", Blank(), f", {y} = ", Blank())
    ending = f'Write "optimal, {x} = ..., {y} = ..., {z} = ...", or "unbounded", or "infeasible".'
    if instructions.other_optima:
        ending += f' Give any second optimum on a new line: "Also: {x} = ..., {y} = ...".'
    return (
        Hint(f"Draw on paper. {points}", f"Draw the graph on a sheet of your own. {points}"),
        Grid((("Line", x, y, x, y), *lines)),
        Hint("List the corners of the region, if it has any. Leave spare rows empty."),
        asking.with_boxes(corners, lambda _, column: asking.ONE_VALUE if column else ()),
        Hint(f'Or, if you slide an objective line, give one such line, as in "{z} = ...".'),
        Prompt("Objective line:"),
        Hint(ending),
        replace(answer, boxes=answer.boxes + also) if instructions.other_optima else answer,
    )


def sheet_entries(solution: GraphicalSolution, instructions: Instructions) -> Entries:
    (x, y), z = solution.problem.variables, solution.problem.objective_name
    lines = [
        (f"Line {each.constraint}", *(str(value) for point in each.points for value in point))
        for each in solution.lines
        if each.points
    ]
    corners = [(each.name, *map(str, each.point), str(each.value)) for each in solution.corners]
    tables = (("Line", x, y, x, y), *lines), (("Corner", x, y, z), *corners)
    last = model_answer(solution, instructions).split("\n\n")
    text = "\n".join(each for each in last if each.startswith(("Whole points", "Answer")))
    return Entries(tuple(("", table) for table in tables), text)


def _lines(solution: GraphicalSolution) -> Iterator[Block]:
    if not solution.lines:
        return
    yield Heading("The lines", earns=("setup",))
    yield say(
        "Draw each constraint as an equation, through two of its points: its intercepts, where it "
        "has two. A test point off the line shows which side is allowed."
    )
    rows = (_line_row(solution, each) for each in solution.lines)
    yield table([("", "Line", "Through", "Test", "Allowed side"), *rows], "lllll")


def _line_row(solution: GraphicalSolution, line: DrawnLine) -> tuple[str, ...]:
    problem = solution.problem
    row, number = problem.constraints[line.constraint - 1], f"({line.constraint})"
    if line.test is None:
        return (
            number,
            "none",
            "",
            f"${row_text(problem, row)}$",
            "all" if line.redundant else "none",
        )
    through = " and ".join(f"${vector_text(point)}$" for point in line.points)
    drawn = number, f"${row_text(problem, row, '=')}$", through
    if row.relation == "=":
        return *drawn, "", "only the line"
    holds = row.holds_at(line.test)
    test = f"${dot(row.coefficients, line.test)} {row.relation} {row.rhs}$ is {str(holds).lower()}"
    return *drawn, test, f"{'with' if holds else 'away from'} ${vector_text(line.test)}$"


def _region(solution: GraphicalSolution) -> Iterator[Block]:
    problem, region = solution.problem, solution.region
    signs = (_SIDES[s].format(x) for x, s in zip(problem.variables, problem.signs, strict=True))
    idle = [f"({line.constraint})" for line in solution.lines if line.redundant and line.points]
    verdict = "The points that meet every condition are shown in blue."
    yield Heading("The feasible region", earns=("choices",))
    yield say(
        f"Besides, {listed(signs, mark='')}.",
        "A variable with no stated sign is assumed non-negative." if problem.assumed else "",
        "The small arrows point to the allowed sides.",
        verdict if region.point else "No point meets every condition.",
        "The region is unbounded: it runs on past the edge of the figure." if region.rays else "",
        "It has no corners." if region.point and not region.corners else "",
        *(f"Constraint {number} is redundant: its line misses the region." for number in idle),
    )
    yield figure(solution)


def _corners(solution: GraphicalSolution) -> Iterator[Block]:
    problem, corners, slide = solution.problem, solution.corners, solution.slide
    if not corners or slide is None:
        return
    yield Heading("The corners and their values", earns=("arithmetic",))
    if crossed := [_solving(solution, each) for each in corners if all(each.point)]:
        yield say("A corner off the axes is found by solving the equations of its two lines.")
        yield Bullets(tuple(map(phrase, crossed)))
    rows = (
        (
            named(solution, each.point),
            listed((line_name(problem, b) for b in solution.region.through(each.point)), mark=""),
            f"${evaluated(problem, each.point)}$",
        )
        for each in corners
    )
    best = [k for k, each in enumerate(corners, 1) if each.point in slide.face.points]
    headings = ("Corner", "Lies on", f"${problem.objective_name}$")
    yield table([headings, *rows], "llr", best if slide.status == "optimal" else [])


def _solving(solution: GraphicalSolution, corner: Corner) -> str:
    """One variable is eliminated, or known at once, and then the other follows."""
    problem, point = solution.problem, corner.point
    first, *others = sorted(solution.region.through(point), key=lambda line: line.is_slanted)
    second = next(line for line in others if crossing(first.row, line.row))
    (a, b), (c, d) = first.row.coefficients, second.row.coefficients
    j, how = int(not a), f"({first.number}) gives"
    if first.is_slanted:
        p, q = simplest((d, -b) if a * d > b * c else (-d, b))
        left = Constraint((p * a + q * c, ZERO), "=", p * first.row.rhs + q * second.row.rhs)
        how = f"{_combination((p, first.number), (q, second.number))} gives"
        if p * a + q * c != 1:
            how += f" ${row_text(problem, left)}$, so"
    found, follows = (f"${problem.variables[k]} = {point[k]}$" for k in (j, 1 - j))
    return f"${corner.name}$: {how} {found}; then ({second.number}) gives {follows}."


def _combination(*terms: tuple[Fraction, int]) -> str:
    """`3 × (2) − (1)`, with a positive multiple first."""
    pieces = []
    for times, number in sorted(terms, key=lambda term: term[0] < 0):
        multiple = f"({number})" if abs(times) == 1 else f"{abs(times)} × ({number})"
        pieces.append(f"− {multiple}" if times < 0 else f"+ {multiple}")
    return " ".join(pieces).removeprefix("+ ")
