"""The marks for finding the corners of the region."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction

from grader.document.cells import Cell
from grader.linear.plane import remarks
from grader.linear.plane.points import WrittenPoint, condition, equation, number
from grader.linear.plane.sides import has_corners, misreading
from grader.records import Finding, ReadTable
from solver.algebra.text import vector_text
from solver.exact import ONE, ZERO
from solver.integer.whole import direction
from solver.linear.lattice import is_whole
from solver.linear.plane import GraphicalSolution
from solver.linear.problem import LinearProgram
from solver.linear.region import ORIGIN, Region, region_of
from solver.linear.steps import Point

STEP = 2


@dataclass
class Listing:
    """The `points` that were offered, and the exact corner that each `stands_for`, if any.

    `own` is the problem whose corners they are. `missing` holds those that they leave out.
    """

    points: list[WrittenPoint]
    own: LinearProgram
    region: Region
    stands_for: dict[WrittenPoint, Point] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)
    missing: list[Point] = field(default_factory=list)
    unexplained: int = 0

    def row(self, point: WrittenPoint) -> str:
        return point.name or f"point {self.points.index(point) + 1}"

    def weight(self, corner: Point) -> Fraction:
        """Its share of the work. A corner off the axes counts double, and the origin little."""
        weights = {each: (1, 3, 6)[sum(map(bool, each))] for each in (*self.region.corners, corner)}
        return Fraction(weights[corner], sum(weights.values()))

    def meeting(self, corner: Point) -> str:
        return " and ".join(equation(self.own, line.row) for line in self.region.through(corner))

    def table(self) -> ReadTable:
        cells = tuple(
            (*(cell.text for cell in each.cells), each.value.text if each.value else "")
            for each in self.points
        )
        columns = (*self.own.variables, self.own.objective_name)
        return ReadTable(STEP, "Your points", "", columns, tuple(map(self.row, self.points)), cells)


def offered(
    points: Sequence[WrittenPoint],
    solution: GraphicalSolution,
    chosen: WrittenPoint | None,
    best: Cell | None,
) -> list[WrittenPoint]:
    """Each point that is called a corner or given a value, once, less the crossings rejected.

    The answer has the point that is `chosen` and the `best` value.
    """
    problem = solution.problem
    kept: list[WrittenPoint] = []
    for point in points:
        earlier = next((each for each in kept if each.is_same(point)), None)
        if earlier:
            earlier.name, earlier.value = earlier.name or point.name, point.value or earlier.value
            earlier.listed |= point.listed
            earlier.tested |= point.tested
        else:
            kept.append(replace(point))
    has_values = sum(bool(each.value) for each in kept) > 1
    corners = (each for each in solution.region.corners if any(each))
    has_corners_already = all(any(each.is_at(corner) for each in kept) for corner in corners)
    ends_right = bool(best and solution.objective and best.matches(solution.objective))

    def is_rejected(point: WrittenPoint) -> bool:
        if not point.breaks(problem) or (chosen and chosen.is_same(point)):
            return False
        if not point.value:
            return point.tested or has_values
        if not point.has_value(point.value, problem):
            # The value is not that of the point. In sound working it is not offered as a corner.
            return point.tested or has_corners_already or (ends_right and not point.listed)
        if chosen and solution.point and chosen.is_near(solution.point):
            # A better value was passed over, so the point was seen to be outside.
            gain = number(point.value) - problem.value_at(chosen.at)
            return point.tested or direction(problem) * gain > 0
        return point.tested

    return [each for each in kept if (each.value or each.listed) and not is_rejected(each)]


def listing_of(
    solution: GraphicalSolution,
    drawn: LinearProgram,
    points: list[WrittenPoint],
    seen: Sequence[WrittenPoint],
    chosen: WrittenPoint | None,
) -> Listing:
    """`drawn` has the student's own lines. A crossing counts wherever it was `seen`.

    The point `chosen` as the answer may stand for a corner that is not found above it.
    """
    problem, true = solution.problem, solution.region
    listing = Listing(points, problem, true)
    own = true if drawn == problem else region_of(drawn)
    # A feasible point that is no corner is a fair thing to try.
    tried = [e for e in points if e.breaks(problem) or any(map(e.is_near, true.corners))]
    is_odd = tried != points or any(each.breaks(problem) for each in points)
    if _count(own, points) > _count(true, points):
        listing = Listing(points, drawn, own)
    elif is_odd and not has_corners(problem, tried) and (found := misreading(problem, points)):
        listing = Listing(points, found[0], region_of(found[0]), findings=[found[1]])
    regions = [true, listing.region, own]
    corners = [corner for region in regions for corner in region.corners]
    listing.stands_for = {
        e: at for e in points if (at := next(filter(e.is_near, corners), None)) and _is_for(e, at)
    }
    covered = {_lines_at(region, at) for region in regions for at in listing.stands_for.values()}
    listing.missing = [
        corner
        for corner in listing.region.corners
        if corner not in listing.stands_for.values()
        if drawn == problem or _lines_at(listing.region, corner) not in covered
    ]
    listing.findings += [
        remarks.CORNER_CARRIED.found(step=STEP, row=listing.row(point), written=point.text)
        for point, corner in listing.stands_for.items()
        if corner not in true.corners
    ]
    listing.findings += _slips(listing, problem, [e for e in points if e not in listing.stands_for])
    listing.findings += _outside(listing, problem)
    for corner in list(listing.missing):
        others = [*filter(None, [chosen]), *(seen if all(corner) else ())]
        if point := next((each for each in others if each.is_at(corner)), None):
            _take(listing, point, corner)
    if chosen and not any(map(chosen.is_same, points)):
        listing.findings += _slips(listing, problem, [chosen])
    return listing


def missing_corners(listing: Listing, best: Sequence[Point]) -> Iterator[Finding]:
    for corner in listing.missing:
        if corner == ORIGIN and corner not in best and listing.points:
            yield remarks.ORIGIN_OMITTED.found()
        else:
            yield remarks.CORNER_MISSING.found(
                listing.weight(corner),
                also="arithmetic",
                mended=corner not in best,
                expected=vector_text(corner),
                lines=listing.meeting(corner),
            )


def _is_for(point: WrittenPoint, corner: Point) -> bool:
    """A graph is read to one decimal place, but two or more places must be right."""
    return point.is_at(corner) or all(cell.places < 2 for cell in point.cells)


def _count(region: Region, points: Sequence[WrittenPoint]) -> int:
    return sum(any(each.is_at(corner) for each in points) for corner in region.corners)


def _lines_at(region: Region, point: Point) -> frozenset[object]:
    """A corner by its lines, which is the same for a line that was drawn a little wrong."""
    lines = region.through(point) if point in region.corners else ()
    return frozenset(line.number or line.row for line in lines)


def _take(listing: Listing, point: WrittenPoint, corner: Point) -> None:
    listing.missing.remove(corner)
    listing.stands_for[point] = corner
    if point not in listing.points:
        listing.points.append(point)


def _is_crossing(region: Region, point: WrittenPoint) -> bool:
    return sum(point.is_on(line.row) for line in region.lines) > 1


def _slips(
    listing: Listing, problem: LinearProgram, strays: Sequence[WrittenPoint]
) -> Iterator[Finding]:
    """A point that is no corner may be a slip for one that is missing."""
    likely = sorted(
        (_distance(point, corner), at, corner)
        for at, point in enumerate(strays)
        if not _is_crossing(listing.region, point)
        # Among several trials, as of whole points, a feasible one is not taken for a corner.
        if point.breaks(problem)
        or not (strays[2:] or (problem.integer and is_whole(problem, point.at)))
        for corner in listing.missing
        if _may_be_for(listing.region, point, corner)
    )
    for (differing, _), at, corner in likely:
        point = strays[at]
        if point not in listing.stands_for and corner in listing.missing:
            _take(listing, point, corner)
            listing.unexplained += differing
            j = int(point.cells[0].matches(corner[0]))
            remark = remarks.CORNER_SWAPPED if point.is_at(corner[::-1]) else remarks.CORNER_WRONG
            yield remark.found(
                ONE,
                step=STEP,
                row=listing.row(point),
                column=problem.variables[j],
                written=point.cells[j].text,
                expected=corner[j],
                point=point.text,
                corner=vector_text(corner),
                lines=listing.meeting(corner),
            )


def _outside(listing: Listing, problem: LinearProgram) -> Iterator[Finding]:
    is_trial = problem.integer or not listing.missing
    for point in (each for each in listing.points if each not in listing.stands_for):
        listing.unexplained += 0 if is_trial or _is_crossing(listing.region, point) else 2
        if line := point.breaks(problem):
            yield remarks.CORNER_INFEASIBLE.found(
                Fraction(1, 2),
                step=STEP,
                row=listing.row(point),
                written=point.text,
                condition=condition(problem, line),
            )


def _may_be_for(region: Region, point: WrittenPoint, corner: Point) -> bool:
    """A slip leaves one coordinate right, or one equation met, or the point close by."""
    differing, distance = _distance(point, corner)
    if differing < 2 or corner == ORIGIN:
        return differing < 2
    is_close = 4 * distance <= sum(map(abs, corner))
    return is_close or any(point.is_on(line.row) for line in region.through(corner))


def _distance(point: WrittenPoint, corner: Point) -> tuple[int, Fraction]:
    if point.is_at(corner[::-1]):
        return 0, ZERO
    wrong = [not cell.matches(x) for cell, x in zip(point.cells, corner, strict=True)]
    return sum(wrong), sum((abs(a - b) for a, b in zip(point.at, corner, strict=True)), ZERO)
