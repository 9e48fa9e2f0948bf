"""Whether an argument about convexity was written for some other set."""

from collections.abc import Iterator

from grader.catalogue import DIFFERENT_PROBLEM
from grader.nonlinear.expressions import nearest_multiple
from grader.nonlinear.points import Points
from grader.nonlinear.statements import Script
from grader.records import Finding
from solver.algebra.polynomial import Polynomial
from solver.nonlinear.sets.problem import PointSet
from solver.nonlinear.trees import value_at

_MOST_READ = 40
_FEWEST_STRANGE_VALUES = 3


def copy_findings(points: Points, region: PointSet) -> list[Finding]:
    """Points that suit two sets show nothing, so the formulas and their values are examined."""
    counts = (*_strange_terms(points.script, region), *_strange_values(points, region))
    found = [
        DIFFERENT_PROBLEM.found(differing=odd, total=total)
        for odd, total in counts
        if 3 * odd > total
    ]
    return found[:1]


def _strange_terms(script: Script, region: PointSet) -> Iterator[tuple[int, int]]:
    """Those of the quoted quadratic that is nearest to a constraint, if more than one."""
    own = [form for each in region.conditions if (form := each.polynomial)]
    sides = [side for each in script.statements for side in each.sides if side and side.names]
    # A bracket that is squared is a step in an argument.
    plain = [
        e
        for e in {e.text: e for e in sides[:_MOST_READ]}.values()
        if e.names <= set(script.variables) and ")^" not in e.text
    ]
    forms = [form for each in plain if (form := each.polynomial) and form.degree == 2]
    quoted = [each for each in (form - form.coefficient() for form in forms) if len(each.terms) > 2]
    if any(each - each.coefficient() in quoted for each in own):
        return
    fits = []
    for form in quoted:
        for each in own:
            shared = Polynomial({m: size for m, size in each.terms.items() if m in form.terms})
            fits.append(nearest_multiple(form.tree(), shared.tree())[1:])
    if fits and len(own) == len(region.conditions) and min(fits)[0] > 1:
        yield min(fits)


def _strange_values(points: Points, region: PointSet) -> Iterator[tuple[int, int]]:
    """Results beside a point that are no side of any constraint at any of the student's points."""
    places = [each.values for each in points.all[:_MOST_READ]]
    sides = [side for each in region.conditions for side in (each.left, each.right, each.gap)]
    values = {value_at(side, region.named(each)) for side in sides for each in places}
    own = {way * value for value in values if value is not None for way in (1, -1)}
    lines = {each.place[0] for each in points.groups}
    results = {
        side.number: side
        for each in points.script.statements
        if each.line.number in lines and set(each.relation.signs) - {"="}
        for side in each.sides[len(each.equal) - 1 :]
        # A number from 0 to 1 may be a weight.
        if side and side.number is not None and not 0 <= side.number <= 1
        if not any(side.number in place for place in places)
    }
    tried = list(results.values())[:_MOST_READ]
    strange = sum(
        e.number not in own and not (e.places and any(map(e.matches, own))) for e in tried
    )
    if len(places) > 1 and strange >= _FEWEST_STRANGE_VALUES:
        yield strange, len(tried)
