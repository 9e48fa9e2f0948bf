"""The conclusion of graphical working, which may only point to a corner above it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from grader.document.blocks import Line
from grader.document.cells import Cell
from grader.fit.conclusion import Asked, endings_in, find_conclusion
from grader.fit.numbers import explained_in_any_order
from grader.linear.plane.points import WrittenPoint, number
from grader.linear.plane.reading import Sketch
from solver.linear.lattice import is_whole
from solver.linear.plane import GraphicalSolution
from solver.records import Status

LINES_OF_ANSWER, LINES_TRIED = 5, 12
# A sentence with more points than this lists them, and picks none.
MOST_PICKED = 2
_COUNTING = ("ordinal", "number")
_BEST = ("answer", "optimal", "maximum", "minimum", "multiple")


@dataclass(frozen=True)
class Answer:
    """`edge` says that it names a whole edge as optimal."""

    lines: tuple[Line, ...] = ()
    endings: tuple[Status, ...] = ()
    points: tuple[WrittenPoint, ...] = ()
    value: Cell | None = None
    edge: bool = False

    @property
    def text(self) -> str:
        return " ".join(line.shown for line in self.lines)


def read_answer(sketch: Sketch, solution: GraphicalSolution) -> Answer:
    """The labelled answer, or else the last sentence that picks a point or gives a verdict."""
    lines = list(sketch.stated)
    weights = {at: weight for at, line in enumerate(lines) if (weight := _weight(line, sketch))}
    # Words such as "optimal" also stand above the working, where they only set the task.
    middle = sketch.points[(len(sketch.points) - 1) // 2].line.number if sketch.points else 0
    late = {at: lines[at].number >= middle for at in weights}
    starts = sorted(weights, key=lambda at: (late[at], weights[at], at), reverse=True)[:LINES_TRIED]
    reach = {at: LINES_OF_ANSWER if late[at] or _has_label(lines[at]) else 1 for at in starts}
    tried = [_from(lines[at : at + reach[at]], sketch, solution) for at in starts]
    tried = [
        each
        for at, each in zip(starts, tried, strict=True)
        if reach[at] > 1 or each.points or each.endings != ("optimal",)
    ]
    found = [each for each in tried if each.endings]
    if not found:
        return _hinted(lines) or next((each for each in tried if _is_labelled(each)), Answer())
    if any(not point.breaks(solution.problem) for each in found for point in each.points):
        # With a feasible optimum in hand, "no common point" is said of something else.
        found = [e for e in found if e.endings != ("infeasible",) or _is_labelled(e)]
    best = next((e for e in found if e.points or e.endings != ("optimal",)), found[0])
    if best.endings != ("optimal",):
        return best
    near = [e for e in found if abs(e.lines[0].number - best.lines[0].number) < LINES_OF_ANSWER]
    optima = (solution.point, solution.other) if solution.other else ()
    tied = [point for each in near for point in each.points if any(map(point.is_at, optima))]
    value = best.value or next((each.value for each in near if each.value), None)
    return replace(best, points=(*best.points, *tied), value=value, edge=any(e.edge for e in near))


def _hinted(lines: Sequence[Line]) -> Answer | None:
    """Words about the region are the verdict only where the working ends on them."""
    for line in lines[:-4:-1]:
        if line.says("apart", "unbounded"):
            return Answer((line,), ("infeasible" if line.says("apart") else "unbounded",))
    return None


def _has_label(line: Line) -> bool:
    return any(each.concept == "answer" and each.start == 0 for each in line.mentions)


def _is_labelled(answer: Answer) -> bool:
    first = answer.lines[0]
    return first.says("answer") and len(first.text.split()) > 2


def _weight(line: Line, sketch: Sketch) -> int:
    """How surely it starts the answer: by a label, by its words, or by coming last."""
    if line.says("answer"):
        return 3
    has_result = any(each.cells for each in sketch.stated[line])
    # "Maximise z = 5x + 4y" only sets the problem.
    is_result = has_result or not any(each.signs for each in line.relations)
    if _verdicts(line, sketch) or (line.says(*_BEST) and is_result):
        return 2
    last = sketch.points[-1].line.number if sketch.points else 0
    if line.number + LINES_OF_ANSWER < last or line.cells:
        return 0
    points = [each for each in sketch.points if each.line is line]
    above = [each for each in sketch.points if each.value and each.line.number < line.number]
    if not points:
        return int(any(all(e.at) and _holds(line, sketch, e) for e in above))
    is_repeat = not points[0].tested and any(map(points[0].is_same, above))
    is_drawn_to = line.says("sliding") or (line.says("therefore") and any(e.value for e in points))
    # The working ends on one point with its value, and not as the last of a list of them.
    has_slid = any(e.number < line.number and e.says("sliding") for e in sketch.stated)
    is_last = points == sketch.points[-1:] and (bool(points[0].value) or has_slid) and not above
    return int(len(points) == 1 and (is_repeat or is_drawn_to or is_last))


def _holds(line: Line, sketch: Sketch, point: WrittenPoint) -> bool:
    numbers = [each.cells[0] for each in sketch.stated[line] if each.sort == "number"]
    return explained_in_any_order(numbers, point.at) == len(point.at)


def _verdicts(line: Line, sketch: Sketch) -> list[Status]:
    """That a point is infeasible is no verdict on the problem."""
    stated = sketch.stated[line]
    has_point = any(e.sort in ("point", "coordinate") or sketch.named(e.name) for e in stated)
    endings = endings_in([line])
    if not line.says("answer") and (has_point or line.cells):
        endings = [each for each in endings if each != "infeasible"]
    if set(endings) - {"optimal"}:
        return endings
    # "There is no maximum", as against "there is no better point than the maximum".
    sought = ("optimal", f"{sketch.variables.problem.sense}imum")
    best = [each for each in line.mentions if each.concept in sought and not each.supposed]
    is_denied = best and best[-1].denied and (not has_point or line.speaks_of("unbounded"))
    return ["unbounded"] if is_denied else []


def _from(lines: Sequence[Line], sketch: Sketch, solution: GraphicalSolution) -> Answer:
    problem = solution.problem
    block, points = _block(lines, sketch)
    if verdicts := [
        e for line in (block[:1] if points else block) for e in _verdicts(line, sketch)
    ]:
        named: list[Status] = [each for each in endings_in(block) if each != "optimal"]
        if "infeasible" in (*named, solution.status) and "optimal" not in verdicts:
            verdicts = named or ["infeasible"]  # An empty region has no optimum either.
        return Answer(block, tuple(dict.fromkeys(verdicts)))
    values = [problem.value_at(each.at) for each in points]
    values += [] if solution.objective is None else [solution.objective]
    aliases = sketch.variables.renamed()
    asked = Asked(problem.variables, problem.objective_name, tuple(values), aliases)
    value = find_conclusion(block, asked).objective
    if not points and (points := _in_words(block, sketch, solution)):
        value = None if value and any(map(value.matches, points[0].at)) else value
    # Outside the first sentence, a number of another size altogether is something else.
    is_first = value and any(value.value == cell.value for cell in block[0].numbers)
    if value and not (is_first and (points or _has_label(block[0]))):
        sizes = map(abs, values)
        value = value if any(e <= 2 * abs(number(value)) <= 4 * e for e in sizes) else None
    edge = any(line.says("edge") for line in block)
    return Answer(block, ("optimal",) if points or value else (), tuple(points), value, edge)


def _block(lines: Sequence[Line], sketch: Sketch) -> tuple[tuple[Line, ...], list[WrittenPoint]]:
    """The first line and those that finish it, with their points. A list of points ends it."""
    points = _picked(lines[0], sketch)
    values = {sketch.variables.problem.value_at(each.at) for each in points}
    if len({each.at for each in points}) > MOST_PICKED and len(values) > 1:
        return (lines[0],), []
    is_worded = any(e.value and all(e.at) and _holds(lines[0], sketch, e) for e in sketch.points)
    for count, line in enumerate(lines[1:], 1):
        more = _picked(line, sketch)
        is_other_work = line.speaks_of("corner", "line", "check") or _is_in_list(line, sketch)
        is_other_work |= any(each.supposed for each in line.mentions)
        is_done = is_worded or any(is_whole(sketch.variables.problem, each.at) for each in points)
        if line.cells or (more and (is_other_work or (is_done and not line.says("also")))):
            return tuple(lines[:count]), points
        points += more
    return tuple(lines), points


def _picked(line: Line, sketch: Sketch) -> list[WrittenPoint]:
    """Its points after the word that picks one, or else the last before; or those that it names."""
    points = [each for each in sketch.points if each.line is line]
    word = max((e.start for e in line.mentions if e.concept in _BEST and e.asserted), default=0)
    names = [e.name for e in sketch.stated[line] if e.sort in ("name", "objective")]
    numbered = (e.name or e.cells[0].text for e in sketch.stated[line] if e.sort in _COUNTING)
    names += numbered if line.speaks_of("point") and len(sketch.stated[line]) == 1 else ()
    # The segment AB names both of its ends.
    letters = [letter for name in names if len(name) == 2 and name.isupper() for letter in name]
    named = [point for each in (*names, *letters) if (point := sketch.named(each))]
    return [each for each in points if each.start >= word] or points[-1:] or named


def _is_in_list(line: Line, sketch: Sketch) -> bool:
    """Whether this line and the next give several points."""
    near = [each for each in sketch.points if 0 <= each.line.number - line.number <= 1]
    others = [each for each in near if not each.is_same(near[0]) and not each.line.says("also")]
    return bool(others) and not line.says(*_BEST)


def _in_words(
    block: Sequence[Line], sketch: Sketch, solution: GraphicalSolution
) -> list[WrittenPoint]:
    """As in "600 chairs and 1200 tables": the numbers of a point that was found above."""
    stated = (each for line in block for each in sketch.stated[line])
    numbers = [each.cells[0] for each in stated if each.sort in ("number", "coordinate")]
    known = [each for each in sketch.points if each.value and any(each.at)]
    known.sort(key=lambda each: (not all(each.at), not each.is_at(solution.point or each.at)))
    for each in known:
        wanted = [x for x in each.at if x]
        if len(wanted) < 2 and each.value and not each.is_at(solution.point or each.at):
            wanted.append(number(each.value))  # One number alone may be anything.
        if explained_in_any_order(numbers, wanted) == len(wanted):
            return [replace(each, line=block[0])]
    return []
