"""A tree that is right for a problem with one number copied wrongly."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import islice

from grader.integer import remarks
from grader.integer.trees.growth import Growth
from grader.integer.trees.passages import Passage
from grader.integer.trees.placing import rebuilt
from grader.integer.trees.solving import recognised
from grader.records import Finding
from solver.algebra.matrices import dot
from solver.exact import ONE
from solver.integer.relaxation import Relaxations, Relaxed
from solver.linear.problem import LinearProgram, linear_text
from solver.linear.steps import Point

MOST_TRIED = 40


def as_copied(passages: Sequence[Passage], true: Growth) -> tuple[Growth, Finding] | None:
    """The tree for the miscopied problem, if that explains two or more further nodes."""
    root, trials = true.nodes[0], true.trials
    if not root.fault or not root.own.point:
        return None
    for copy, written, expected in islice(_copies(true.relaxations.problem, root.own), MOST_TRIED):
        relaxations = Relaxations(copy)
        if relaxations.root.status == "optimal" and recognised(
            root.result, (), copy, relaxations.root
        ):
            again = rebuilt(passages, relaxations, trials)
            trials = again.trials
            if _faultless(again) >= _faultless(true) + 2:
                return again, remarks.MISCOPIED.found(ONE, written=written, expected=expected)
    return None


def _faultless(growth: Growth) -> int:
    return sum(not node.fault for node in growth.nodes)


def _copies(problem: LinearProgram, root: Relaxed) -> Iterator[tuple[LinearProgram, str, str]]:
    """Each change of one whole number that would put the written root on a constraint, or at z."""
    names, rows = problem.variables, problem.constraints
    for i, row in enumerate(rows):
        gap = row.rhs - dot(row.coefficients, root.point)
        changed = [replace(row, rhs=row.rhs - gap)] if gap and not gap % 1 else []
        changed += [
            replace(row, coefficients=a) for a in _closing(row.coefficients, root.point, gap)
        ]
        for new in changed:
            copy = replace(problem, constraints=(*rows[:i], new, *rows[i + 1 :]))
            yield copy, new.text(names), row.text(names)
    for costs in _closing(problem.costs, root.point, root.value - problem.value_at(root.point)):
        yield (
            replace(problem, costs=costs),
            linear_text(costs, names),
            linear_text(problem.costs, names),
        )


def _closing(coefficients: Point, point: Point, gap: Fraction) -> Iterator[Point]:
    for j, x in enumerate(point):
        if gap and x and not gap / x % 1:
            yield (*coefficients[:j], coefficients[j] + gap / x, *coefficients[j + 1 :])
