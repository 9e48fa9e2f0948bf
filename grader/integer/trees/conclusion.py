"""The conclusion earns its marks if it is right, or is the best that the student's tree holds."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from grader.catalogue import NO_CONCLUSION
from grader.document.blocks import Document, Line
from grader.document.cells import Cell
from grader.fit.conclusion import Asked, Conclusion, find_conclusion
from grader.integer import remarks
from grader.integer.answer import number, possible_points
from grader.integer.trees.decisions import StudentTree
from grader.integer.trees.growth import Growth
from grader.integer.trees.passages import Passage, concludes
from grader.integer.trees.solving import Node, is_near
from grader.linear.plane.variables import Variables
from grader.records import Finding
from solver.exact import ONE
from solver.integer.branch_and_bound import TreeSolution
from solver.integer.whole import fractional_places, is_integer_point
from solver.linear.problem import point_text
from solver.linear.steps import Point

HALF = Fraction(1, 2)
LINES_TRIED = 80


def without_answer(passages: Sequence[Passage]) -> Sequence[Passage]:
    """The answer has a node's numbers, but does not stand for the work of solving that node."""
    if not passages or (last := passages[-1]).label or last.bounds:
        return passages
    is_answer = _is_answer(first := last.lines[0]) or (
        concludes(first) and (len(passages) > 1 or first.says("therefore"))
    )
    return passages[:-1] if is_answer else passages


def _is_answer(line: Line) -> bool:
    return line.says("answer") and not line.speaks_of("relaxation")


def read_conclusion(
    document: Document,
    passages: Sequence[Passage],
    growth: Growth,
    variables: Variables,
    values: Sequence[Fraction],
) -> Conclusion:
    """It follows the last node. Failing that it stands first, or points to a node as the best."""
    problem = variables.problem
    asked = Asked(problem.variables, problem.objective_name, tuple(values), variables.renamed())
    about_nodes = {e.lines[0].number for e in passages if e.label in growth.labels or e.bounds}
    after = [
        line
        for line in document.lines
        if line.number > growth.last_line
        if line.number not in about_nodes or concludes(line)
    ]
    found = find_conclusion(after, asked)
    best = next(iter(StudentTree(growth.problem, growth.nodes).candidates), None)
    if best and not fractional_places(problem, best.own.point):
        before = [e for e in document.lines if e.number < growth.first_line and concludes(e)]
        found = _on_the_best(found, [*before, *after], best, asked)
    if found.points or (found.endings and found.endings != ("optimal",)):
        return found
    first = find_conclusion([e for e in document.lines[:3] if _is_answer(e)], asked)
    if first.points:
        return first
    for passage in reversed(passages):
        node = growth.labels.get(passage.label) or next(
            (e for e in growth.nodes if e.passage is passage), None
        )
        is_last_word = node is best and passage is passages[-1] and not passage.results
        lines = [e for e in passage.lines if e.says("optimal", "answer") or is_last_word]
        lines = [e for e in lines if e.number >= growth.last_line]
        if node and lines and node.own.point and not fractional_places(problem, node.own.point):
            objective = found.objective or node.result.objective
            text = " ".join(line.shown for line in lines)
            points = (node.result.values,)
            return Conclusion(text, ("optimal",), points, objective, lines=(*found.lines, *lines))
    return found


def _on_the_best(found: Conclusion, lines: Sequence[Line], best: Node, asked: Asked) -> Conclusion:
    """Remarks on other nodes may stand round the sentence that gives the tree's best point."""
    count = len(asked.variables)

    def is_best(point: Mapping[str, Cell]) -> bool:
        pairs = zip(asked.variables, best.own.point, strict=True)
        return all(is_near(point[name], x) if name in point else not x for name, x in pairs)

    if found.objective and not (found.labelled or _is_close(found.objective, best.own.value)):
        found = replace(found, objective=None)
    if found.endings == ("optimal",) and any(map(is_best, found.points)) and found.objective:
        return found
    lines = lines[-LINES_TRIED:]
    starts = [at for at, line in enumerate(lines) if concludes(line) or line.says("therefore")]
    for at in sorted({*starts, *range(len(lines))[-2:]}, reverse=True):
        own = find_conclusion(lines[at : at + 1], asked)
        own = own if own.points or own.objective else find_conclusion(lines[at : at + 2], asked)
        if own.endings == ("optimal",) and any(map(is_best, own.points)):
            stated = [e for e in (own.objective, found.objective) if e]
            right = [e for e in stated if is_near(e, best.own.value)]
            return replace(own, objective=next(iter(right or stated), None))
        is_whole = any(
            len(e) == count and not any(c.places for c in e.values()) for e in own.points
        )
        if concludes(lines[at]) and (is_whole or lines[at].says("answer")):
            return found
    # Beside the best value, `x3 = 0` only names a branch.
    is_valued = found.objective and is_near(found.objective, best.own.value)
    is_partial = count > 2 and all(len(each) < count for each in found.points)
    return replace(found, points=()) if is_valued and is_partial else found


def _is_close(cell: Cell, value: Fraction) -> bool:
    """A number of another size altogether, outside the answer's own sentence, is something else."""
    return abs(value) <= 2 * abs(number(cell)) <= 4 * abs(value)


def point_claimed(solution: TreeSolution, claim: Conclusion) -> Point:
    """A conclusion may pass the relaxation's point on its way to the whole one."""
    problem = solution.problem
    points = [list(possible_points(problem, given)) for given in claim.points]
    read = [next((p for p in each if is_integer_point(problem, p)), each[0]) for each in points]
    value = claim.objective
    return max(
        read,
        key=lambda p: (
            not fractional_places(problem, p),
            bool(value and value.matches(problem.value_at(p))),
        ),
        default=(),
    )


def ends_right(solution: TreeSolution, claim: Conclusion) -> bool:
    if claim.endings != (solution.status,) or solution.objective is None:
        return claim.endings == (solution.status,)
    problem, point = solution.problem, point_claimed(solution, claim)
    if not point:
        return bool(claim.objective and claim.objective.matches(solution.objective))
    return is_integer_point(problem, point) and problem.value_at(point) == solution.objective


def conclusion_findings(
    solution: TreeSolution, claim: Conclusion, tree: StudentTree, is_finished: bool
) -> Iterator[Finding]:
    problem, best = solution.problem, next(iter(tree.candidates), None)
    answer = f"that it is {solution.status}"
    if solution.values:
        value = f"{problem.objective_name} = {solution.objective}"
        answer = f"{point_text(problem, solution.point)}, {value}"
    if not claim.endings or (
        claim.endings == ("optimal",) and not (claim.points or claim.objective or claim.helper)
    ):
        yield NO_CONCLUSION.found(HALF if is_finished else ONE, wanted=remarks.WANTED)
    elif len(claim.endings) > 1:
        yield remarks.HEDGED.found(ONE, written=" and ".join(claim.endings))
    elif claim.endings != ("optimal",) or solution.status == "unbounded":
        follows = claim.endings == ("infeasible",) and is_finished and not best
        if not follows and not ends_right(solution, claim):
            written = claim.endings[0].replace("optimal", "solved")
            yield remarks.WRONG_ENDING.found(
                ONE, written=written, expected=solution.status, correct=answer
            )
    elif not (point := point_claimed(solution, claim)):
        stated = claim.objective or claim.helper
        is_right = ends_right(solution, claim) or (
            best and stated and stated.matches(best.own.value)
        )
        # The node that has this value has shown the point.
        yield remarks.VALUE_MISSING.found(HALF / 2 if is_right else ONE, names="the optimal point")
    else:
        own = next((e for e in tree.candidates if _is_at(claim, point, e, solution)), None)
        if ends_right(solution, claim) or (
            own and best and own.own.value == best.own.value and tree.is_whole(own.own)
        ):
            yield from _value(solution, claim, point, own)
        else:
            yield _wrong_point(solution, claim, tree, own, answer)


def _is_at(claim: Conclusion, point: Point, node: Node, solution: TreeSolution) -> bool:
    pairs = list(zip(solution.problem.variables, node.own.point, strict=True))
    return point == node.own.point or any(
        all(is_near(each[name], x) if name in each else not x for name, x in pairs)
        for each in claim.points[:1]
    )


def _value(
    solution: TreeSolution, claim: Conclusion, point: Point, own: Node | None
) -> Iterator[Finding]:
    name, value = solution.problem.objective_name, solution.problem.value_at(point)
    stated = claim.objective or claim.helper
    values = [value, *(view.value for view in (own.views() if own else ()))]
    if stated is None:
        if not (own and any(each.matches(value) for each in own.passage.numbers)):
            yield remarks.VALUE_MISSING.found(HALF / 2, names=name)
    elif not any(is_near(stated, each) for each in values):
        remark = remarks.Z_SIGN_NOT_RESTORED if stated.matches(-value) else remarks.VALUE_MISREAD
        yield remark.found(
            HALF, column=name, written=stated.text, expected=value, shown="your point gives"
        )


def _wrong_point(
    solution: TreeSolution, claim: Conclusion, tree: StudentTree, own: Node | None, answer: str
) -> Finding:
    problem, point = solution.problem, point_claimed(solution, claim)
    best, relaxed = next(iter(tree.candidates), None), tree.nodes[0].own.point
    if places := fractional_places(problem, point):
        name = problem.variables[places[0]]
        written = next(each[name].text for each in claim.points if name in each)
        return remarks.FRACTIONAL_ANSWER.found(ONE, column=name, written=written)
    if own and best:
        return remarks.NOT_THE_BEST.found(
            ONE, row=own.label, better=best.label, best=tree.best_text()
        )
    if not best and relaxed and all(abs(x - y) < 1 for x, y in zip(point, relaxed, strict=True)):
        return remarks.ROUNDED_ANSWER.found(ONE, expected=answer)
    wanted = best.own.point if best else solution.point
    wrong = [
        each for each in zip(problem.variables, point, wanted, strict=False) if each[1] != each[2]
    ]
    if best and len(wrong) == 1 and claim.objective and claim.objective.matches(best.own.value):
        name, written_value, expected = wrong[0]
        shown = f"node {best.label} gives"
        return remarks.VALUE_MISREAD.found(
            HALF, column=name, written=str(written_value), expected=expected, shown=shown
        )
    found = remarks.WRONG_POINT.found(ONE, written=point_text(problem, point), expected=answer)
    return replace(found, column=wrong[0][0] if wrong else None)
