"""Lines of a model answer, and of an answer sheet, that several kinds share."""

from collections.abc import Iterator

from solver.nonlinear.calculus.analysis import CalculusSolution
from solver.nonlinear.calculus.candidates import Candidate
from solver.nonlinear.calculus.formulas import Grid
from solver.nonlinear.calculus.setting import Setting
from templates.nonlinear.calculus.stationary import NATURES
from templates.nonlinear.calculus.writing import coordinates, place, typed, typed_matrix
from templates.sheet import Hint, Prompt, SheetItem

ROOM_FOR_POINTS = 8


def gradient_lines(setting: Setting, symbol: str, ending: str = " = 0") -> list[str]:
    pairs = zip(setting.names, setting.gradient, strict=True)
    return [f"d{symbol}/d{name} = {typed(rate)}{ending}" for name, rate in pairs]


def hessian_text(grid: Grid) -> str:
    return f"H = {typed_matrix(grid)}" if len(grid) > 1 else f"f'' = {typed(grid[0][0])}"


def point_line(setting: Setting, candidate: Candidate) -> str:
    weighed = setting.weighed if candidate.multipliers else {}
    shown = ", ".join(
        f"{e.multiplier} = {typed(candidate.multipliers[at])}" for at, e in weighed.items()
    )
    value = (
        ""
        if candidate.value is None
        else f"{setting.problem.objective_name} = {typed(candidate.value)}"
    )
    return ", ".join(filter(None, (place(candidate, setting.names), shown, value)))


def point_lines(solution: CalculusSolution) -> list[str]:
    lines = [point_line(solution.setting, each.candidate) for each in solution.points]
    return lines or [
        "There is no stationary point." if solution.complete else "The equations resist."
    ]


def hessian_lines(solution: CalculusSolution) -> Iterator[str]:
    names = solution.problem.variables
    for point in solution.points:
        if point.hessian:
            grid = point.bordered
            first = len(grid) - len(point.minors) + 1
            minors = [
                f"D{k} = {typed(x)}" for k, x in enumerate(point.minors, first) if len(grid) > 1
            ]
            where = coordinates(point.candidate.x)
            if len(names) == 1:
                where = f"{names[0]} = {where}"
            yield f"At {where}: " + ", ".join([hessian_text(grid), *minors, NATURES[point.nature]])


def closing_items(solution: CalculusSolution) -> list[SheetItem]:
    problem = solution.problem
    if problem.sense == "classify":
        return [
            Hint('List each point and its nature, as in "minimum at (7, 8); saddle at (9, 8)".'),
            Prompt("Answer:", 2),
        ]
    return [
        Hint("Say why your point is a global optimum, or why there is none."),
        Prompt("Reason:", 2),
        Hint(
            f'As in "optimal, {problem.variables[0]} = ..., {problem.objective_name} = ...". '
            'If there is no optimum, write "unbounded", "not attained" or "infeasible".'
        ),
        Prompt("Answer:", 2),
    ]
