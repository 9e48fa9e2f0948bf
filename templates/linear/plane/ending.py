"""How the key of the graphical method ends: the objective line, whole points, and the answer."""

from collections.abc import Iterable, Iterator

from solver.algebra.matrices import dot
from solver.algebra.text import vector_text
from solver.linear.lattice import WholePoint, first_integer
from solver.linear.plane import Conflict, GraphicalSolution, Slide
from solver.linear.problem import point_text
from templates.document import Block, Box, Cell, Heading, Table
from templates.linear.algebra import line_text
from templates.linear.plane.view import objective_levels, shows_lattice
from templates.linear.plane.wording import evaluated, line_name, named
from templates.linear.prose import listed, phrase, say


def table(rows: Iterable[Iterable[str]], align: str, best: Iterable[int] = ()) -> Table:
    """The first row is the headings, and the `best` rows, counted from 1 after it, are shaded."""
    shaded = set(best)
    cells = tuple(
        tuple(Cell(phrase(text), "shaded" if at in shaded else None) for text in row)
        for at, row in enumerate(rows)
    )
    return Table(cells, align=align)


def ending(solution: GraphicalSolution) -> Iterator[Block]:
    problem, slide = solution.problem, solution.slide
    yield Heading("Conclusion", earns=("conclusion",))
    if slide is None:
        yield say(_conflict(solution))
    else:
        yield say(_sliding(solution), _last_touch(solution, slide))
        if problem.integer:
            yield from _whole_points(solution, slide)
    z = problem.objective_name
    verdicts = {
        "infeasible": "The problem is infeasible.",
        "unbounded": f"The problem is unbounded: ${z}$ has no {problem.sense}imum.",
    }
    if solution.status in verdicts:
        yield Box(phrase(verdicts[solution.status]))
    else:
        best = f"${z} = {solution.objective}$, at ${point_text(problem, solution.point)}$"
        other = f" It is also reached at ${vector_text(solution.other)}$." if solution.other else ""
        yield Box(phrase(f"The {problem.sense}imum is {best}.{other}"))


def _conflict(solution: GraphicalSolution) -> str:
    conditions = next(step for step in solution.steps if isinstance(step, Conflict)).conditions
    names = listed((line_name(solution.problem, each, "") for each in conditions), mark="")
    if len(conditions) > 1:
        names += " together"
    return f"No point meets {names}, so the region is empty."


def _sliding(solution: GraphicalSolution) -> str:
    problem, levels = solution.problem, objective_levels(solution)
    z, moves = problem.objective_name, "rises" if problem.sense == "max" else "falls"
    if not levels:
        return f"The objective is ${problem.constant}$ everywhere."
    return (
        f"The dashed line ${z} = {levels[0]}$ joins points of equal value. Slide it, without "
        f"turning it, along the red arrow, and ${z}$ {moves}."
    )


def _last_touch(solution: GraphicalSolution, slide: Slide) -> str:
    problem, face = solution.problem, slide.face
    z, start = problem.objective_name, face.points[0]
    if face.shape == "region":
        return "So every point of the region is as good as any other."
    points = f"${line_text(problem, start, face.direction, 't')}$" if face.direction else ""
    if slide.status == "unbounded" and face.direction:
        rate = abs(dot(problem.costs, face.direction))
        return (
            f"It never leaves the region: {points} is feasible for every $t >= 0$, and each unit "
            f"of $t$ improves ${z}$ by ${rate}$."
        )
    value = f"${z} = {problem.value_at(start)}$"
    first, last = (named(solution, point) for point in (start, face.points[-1]))
    touches = {
        "point": f"at {first}, where {value}.",
        "segment": f"along the whole edge from {first} to {last}, where {value} at every point.",
        "ray": f"along the whole ray from {first}: {points} gives {value} for every $t >= 0$.",
        "line": f"along a whole line: {points} gives {value} for every $t$.",
    }
    open_region = " The region is unbounded, but not in a direction that improves the objective."
    last = f"It last touches the region {touches[face.shape]}"
    return last + open_region if solution.region.rays else last


def _whole_points(solution: GraphicalSolution, slide: Slide) -> Iterator[Block]:
    problem = solution.problem
    whole = listed(name for name in problem.variables if name in problem.integer)
    marks = "dots" if len(problem.integer) == 2 else "thick lines"
    if solution.status == "infeasible":
        yield say(f"But {whole} must be whole, and the region holds no such point.")
        return
    if solution.point and solution.point in slide.face.points:
        yield say(f"At ${vector_text(solution.point)}$ the integer variables are whole already.")
        return
    yield say(
        f"But {whole} must be whole, so only",
        f"the blue {marks} count." if shows_lattice(solution) else "such points count.",
        (
            "The region holds one, and whole steps in that direction lead to ever better ones."
            if slide.status == "unbounded"
            else ""
        ),
    )
    compared = solution.steps_of(WholePoint)
    if compared:
        name = problem.variables[first_integer(problem)]
        yield say(
            "The line meets one where it stands,"
            if solution.objective == problem.value_at(slide.face.points[0])
            else "Slide the line back until it first meets one,",
            f"at ${vector_text(solution.point)}$.",
            f"As a check, here is the best point for each whole value of ${name}$ nearby.",
        )
        rows = [
            (f"${vector_text(each.point)}$", f"${evaluated(problem, each.point)}$")
            for each in compared
        ]
        best = (k for k, each in enumerate(compared, 1) if each.value == solution.objective)
        yield table([("Point", f"${problem.objective_name}$"), *rows], "cr", best)
