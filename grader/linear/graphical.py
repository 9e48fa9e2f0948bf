"""The marker for `graphical`: lines, corners and values, or a sliding line, and the conclusion.

A written point is an intercept, a corner or a rejected crossing because of where it lies. Corners
are judged against the student's own lines, and the conclusion against their own values.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial

from grader.catalogue import ANSWER_ONLY, DIFFERENT_PROBLEM, NO_PROGRESS, OTHER_METHOD
from grader.document.blocks import Document
from grader.linear.plane import remarks
from grader.linear.plane.answer import read_answer
from grader.linear.plane.conclusion import Ending, chosen_point
from grader.linear.plane.corners import Listing, listing_of, missing_corners, offered
from grader.linear.plane.lines import Drawn, as_drawn, drawn_lines, lines_table, lines_to_draw
from grader.linear.plane.points import WrittenPoint
from grader.linear.plane.reading import read_sketch
from grader.linear.plane.sliding import objective_line
from grader.linear.plane.statements import is_tableau, marked_by_sentence
from grader.linear.plane.values import missing_values, wrong_values
from grader.linear.plane.variables import variables_in
from grader.records import Finding, Marking, ReadTable
from grader.scheme import Part
from solver.exact import ONE
from solver.linear.graphical import Instructions
from solver.linear.lattice import is_whole
from solver.linear.plane import GraphicalSolution
from solver.linear.region import ORIGIN


def parts(solution: GraphicalSolution, instructions: Instructions) -> dict[Part, str]:
    found: dict[Part, str] = {}
    if lines_to_draw(solution.problem):
        found["setup"] = "two points on each line"
    found["choices"] = "the allowed side of each line"
    if solution.corners:
        found["choices"] += ", and so which crossings are corners"
        found["arithmetic"] = (
            "the corners and their values, or an objective line and where it stops"
        )
    return {**found, "conclusion": "the optimum, or that there is none"}


def mark(solution: GraphicalSolution, instructions: Instructions, document: Document) -> Marking:
    return marked_by_sentence(document, partial(_marked, solution, instructions))


def _marked(solution: GraphicalSolution, instructions: Instructions, document: Document) -> Marking:
    problem = solution.problem
    sketch = read_sketch(document, variables_in(document, problem))
    answer = read_answer(sketch, solution)
    pictures = {line.number for line in document.lines if line.is_picture}
    understood = {line.number for line in answer.lines if answer.endings}
    drawn = drawn_lines(problem, sketch)
    has_slid, wrong_slope = objective_line(sketch)
    chosen = chosen_point(solution, answer)
    working = [
        e
        for e in sketch.points
        if e not in answer.points or e.line.cells or e.line not in answer.lines
    ]
    points = offered(working, solution, chosen, answer.value)
    is_compared = has_slid or any(each.value for each in points)
    last = chosen if is_compared and not problem.integer else None
    listing = listing_of(solution, as_drawn(problem, drawn), points, working, last)
    ending = Ending(solution, listing, answer)
    # Corners that are found with the help of a drawing show that its lines are right.
    # So does a list of just the right corners.
    has_drawing = bool(pictures) or any(line.says("drawing") for line in document.lines)
    has_drawing |= len(points) > 2 and not listing.findings and set(listing.missing) <= {ORIGIN}
    is_in_drawing = has_drawing and is_compared and bool(listing.stands_for)
    if is_in_drawing and not listing.missing:
        # Every corner is listed, so a picture above the list needs no tutor to look at it.
        pictures = {at for at in pictures if at > max(e.line.number for e in listing.points)}
    placed = frozenset((sketch.placed | understood) - pictures)
    findings = [
        *(e.finding for e in drawn if e.finding and (e.is_shown or not is_in_drawing)),
        *listing.findings,
        *wrong_values(listing),
        *filter(None, [wrong_slope]),
        *_comparison(ending, has_slid or _argues_from_region(ending, document)),
        *(_decimals(solution, sketch.points) if instructions.fractions else ()),
        *ending.findings(instructions.other_optima),
        *_another_problem(drawn, listing),
    ]
    if not any(each.is_shown for each in drawn):
        has_work = working or (is_in_drawing and any(each.equation for each in sketch.lines))
        if not has_work and (drawn or len(solution.corners) > 1):
            findings.append((ANSWER_ONLY if answer.endings else NO_PROGRESS).found())
        if any(is_tableau(table, sketch.variables) for table in document.typed_tables):
            findings.append(OTHER_METHOD.found(**remarks.SIMPLEX))
    reading: list[ReadTable | str] = [lines_table(drawn)] if any(e.points for e in drawn) else []
    reading += [listing.table()] if listing.points else []
    reading += [answer.text[:400]] if answer.lines else []
    return Marking(tuple(dict.fromkeys(findings)), tuple(reading), placed, ending.is_right())


def _argues_from_region(ending: Ending, document: Document) -> bool:
    """No corner is needed to see that the objective improves where the region runs on."""
    speaks = any(line.speaks_of("region") for line in document.lines)
    return speaks and ending.answer.endings == ("unbounded",)


def _comparison(ending: Ending, has_slid: bool) -> Iterator[Finding]:
    """Every corner needs its value, unless another route has led to the right end."""
    solution, listing, chosen = ending.solution, ending.listing, ending.chosen
    problem, is_reached = solution.problem, ending.is_reached()
    if not solution.corners:
        if not is_reached and not listing.findings:
            correct = remarks.CORNERLESS if solution.region.point else remarks.EMPTY
            yield remarks.REGION_MISREAD.found(ONE, correct=correct)
        return
    counted = [e for e in listing.points if e.value and problem.integer and is_whole(problem, e.at)]
    if is_reached and (has_slid or len(counted) > 2):
        return
    yield from missing_corners(listing, solution.slide.face.points if solution.slide else ())
    if solution.status == "optimal" and not (has_slid and len(listing.points) < 2):
        yield from missing_values(listing, chosen)
    has_crossings = any(map(all, listing.region.corners))
    if listing.missing and all(chosen and chosen.is_same(each) for each in listing.points):
        yield from (remarks.NO_COMPARISON.found(), NO_PROGRESS.found())
    elif has_crossings and not any(all(each.at) for each in listing.points):
        yield from (remarks.NO_CROSSING.found(), NO_PROGRESS.found())


def _decimals(solution: GraphicalSolution, points: Sequence[WrittenPoint]) -> list[Finding]:
    """A decimal is rounded if it stands for a corner or an intercept that it does not equal."""
    exact = [*solution.region.corners, *(p for line in solution.lines for p in line.points)]
    rounded = [each for each in points if each.at not in exact and any(map(each.is_near, exact))]
    part: Part = "arithmetic" if solution.corners else "setup"
    return [remarks.DECIMALS.found(ONE, written=each.text, part=part) for each in rounded[:1]]


def _another_problem(drawn: Sequence[Drawn], listing: Listing) -> Iterator[Finding]:
    total, differing = 3 * len(drawn) + 2, sum(each.differing for each in drawn)
    if not any(each.is_shown for each in drawn):
        total, differing = 2 * len(listing.points), listing.unexplained
    elif differing:
        # Once a line is wrong, a table that does not fit counts too.
        in_table = listing.unexplained + min(len(list(wrong_values(listing))), 2)
        if in_table > (1 if differing > 1 else 3):
            differing = min(differing + in_table + 2 * sum(not e.is_shown for e in drawn), total)
    if Fraction(differing, total or 1) > Fraction(1, 3) and differing > 3:
        yield DIFFERENT_PROBLEM.found(differing=differing, total=total)
