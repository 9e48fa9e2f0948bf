"""What the figure of a solution takes in, which the key's words must agree with."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from solver.exact import ONE
from solver.linear.plane import GraphicalSolution
from solver.linear.steps import Point
from templates.linear.plane.window import Window, window_for

MOST_WHOLE_VALUES = 32


def window_of(solution: GraphicalSolution, further: Sequence[Point] = ()) -> Window:
    region = solution.region
    drawn = [point for line in solution.lines for point in line.points if not all(point)]
    needed = [*region.corners, *further, *filter(None, [solution.point, region.point])]
    if len(region.corners) < 2:
        needed += drawn
    signs_only = replace(solution.problem, constraints=())
    drawn = list(filter(signs_only.is_feasible, drawn))
    return window_for(needed, drawn, region.rays, whole=bool(solution.problem.integer))


def objective_levels(solution: GraphicalSolution) -> list[Fraction]:
    """The values of the objective lines that are drawn, the best last."""
    problem, slide = solution.problem, solution.slide
    if slide is None or not any(problem.costs):
        return []
    window = window_of(solution)
    inside = window.corners_within(line.row for line in solution.region.lines)
    values = sorted(map(problem.value_at, inside), reverse=problem.sense == "min")
    worst, best = values[0], values[-1]
    if slide.status == "unbounded":
        return [_round_between(worst, best, Fraction(k, 5)) for k in (1, 3)]
    share = Fraction(7, 10) if solution.region.rays else Fraction(2, 5)
    best = best if solution.objective is None else solution.objective
    return list(dict.fromkeys([_round_between(worst, best, share), best]))


def shows_lattice(solution: GraphicalSolution) -> bool:
    problem = solution.problem
    axes = zip(problem.variables, window_of(solution).axes, strict=True)
    counts = [axis.length for name, axis in axes if name in problem.integer]
    return bool(counts) and max(counts) <= MOST_WHOLE_VALUES


def _round_between(start: Fraction, end: Fraction, share: Fraction) -> Fraction:
    """A round number about this share of the way."""
    aim, unit = start + share * (end - start), ONE
    leeway = abs(end - start) / 4
    while leeway and unit > 2 * leeway:
        unit /= 10
    while unit * 10 <= leeway:
        unit *= 10
    return round(aim / unit) * unit if leeway else aim
