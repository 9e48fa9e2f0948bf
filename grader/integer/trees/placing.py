"""Rebuilding the student's tree from its numbers.

A result is a node when it is the optimum under bounds that branching can reach. Labels, written
bounds and indentation choose among such places, and say where a wrong result was meant to be.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from grader.integer.trees.bounds import are_siblings, branches_at
from grader.integer.trees.growth import Growth, Place
from grader.integer.trees.passages import Passage, Result, concludes
from grader.integer.trees.solving import as_written
from solver.algebra.matrices import dot
from solver.integer.relaxation import Relaxations
from solver.integer.whole import direction
from solver.linear.problem import Constraint

RESULTS_TRIED = 40


def rebuilt(passages: Sequence[Passage], relaxations: Relaxations, trials: int) -> Growth:
    announced = frozenset(bound for each in passages for bound in each.written_bounds)
    growth = Growth(relaxations, trials, announced)
    for passage in _after_root(growth, passages):
        _grow(growth, passage)
    _close_empty_halves(growth, passages)
    return growth


def _close_empty_halves(growth: Growth, passages: Sequence[Passage]) -> None:
    """A bound that is taken up alone and leaves no point is closed, in whatever words."""
    alone = {bound for each in passages for bound in each.remarked}
    for node in [each for each in growth.nodes if each.children]:
        done = [child.bounds[-1] for child in node.children if child.is_solved]
        for bound in branches_at(growth.problem, node.own.point) if len(done) == 1 else ():
            bounds, empty = (*node.bounds, bound), Result(ending="infeasible")
            if bound in alone and are_siblings(bound, done[0]) and growth.fits(empty, bounds):
                growth.add(node, bounds, Passage([]), empty)


def _after_root(growth: Growth, passages: Sequence[Passage]) -> Sequence[Passage]:
    """Add the root: the right result before any branch, else a wrong one, else a later mention."""
    first = next((at for at, e in enumerate(passages) if e.bounds and e.results), len(passages))
    is_followed = any(each.written_bounds for each in passages[1:])
    ranked = []
    for at, passage in enumerate(passages):
        for result in reversed(_results(passage)):
            is_early = at < first and not passage.parent and bool(result.values)
            if (at <= first or result.ending != "infeasible") and growth.fits(result, ()):
                ranked.append(((0 if at <= first else 3, not result.values), at, result))
            elif is_early:
                branches = branches_at(growth.problem, as_written(result, (), growth.problem).point)
                if growth.announced.intersection(branches):
                    ranked.append(((1, False), at, result))
                elif result.objective and (branches or is_followed):
                    ranked.append(((2, False), at, result))
    if not ranked:
        growth.add(None, (), Passage([]), Result())
        return passages
    _, at, result = min(ranked, key=lambda each: each[0])
    growth.add(None, (), passages[at], result)
    if at > first:
        return passages
    growth.placed |= {line.number for each in passages[:at] for line in each.lines}
    rest = replace(passages[at], label="", results=_after(result, passages[at].results), numbers=[])
    return [rest, *passages[at + 1 :]]


def _grow(growth: Growth, passage: Passage) -> None:
    known, results = growth.labels.get(passage.label), _results(passage)
    if passage.bounds and all(passage.lines[0] not in each.lines for each in results):
        growth.placed.add(passage.lines[0].number)
    if known and not known.is_solved:
        passage, known = replace(passage, bounds=passage.bounds or [*known.bounds]), None
    elif known and results and not set(passage.bounds) <= set(known.bounds):
        # "Node 1: add x2 <= 0, and we get ..." is about a child of node 1.
        passage, known = replace(passage, label="", parent=passage.parent or known.label), None
    if known and not passage.fixed:
        known.verdict = known.verdict or passage.verdict
        growth.placed |= {line.number for line in passage.lines}
        results = [each for each in results if each.values]
        mended = [
            e for e in results if known.fault and e.objective and growth.fits(e, known.bounds)
        ]
        if mended and known.parent and not concludes(mended[0].lines[0]):
            growth.add(known.parent, known.bounds, passage, mended[0])
    elif own := _add_own_node(growth, passage, results):
        results = [each for each in _after(own, results) if each.values or each.ending]
    for result in results:
        unnamed = Passage(result.lines, numbers=passage.numbers)
        if not growth.restates(result, unnamed):
            places = [each for each in growth.places(unnamed) if each.is_open]
            if result.ending and (passage.label or passage.bounds):
                # Rounded points are called infeasible too, so the word alone is not enough.
                places = [each for each in places if each.bounds[-1] in passage.bounds]
            _add_first_fit(growth, places, unnamed, [result])


def _add_own_node(growth: Growth, passage: Passage, results: Sequence[Result]) -> Result | None:
    """Place the result that the passage's label and bounds belong to, and give it back."""
    if not (passage.label or passage.written_bounds):
        return None
    places = growth.places(passage)
    best = [each for each in places if each.signs == places[0].signs]
    written = [each for each in best if each.signs.written]
    is_open = any(each.is_open for each in written)
    if not is_open and results and growth.restates(results[0], passage):
        return results[0]
    # Only a point can overrule the bound that is written beside it.
    telling = [each for each in results if each.values or not written]
    return (
        _add_first_fit(growth, written, passage, results)
        or _add_first_fit(growth, [each for each in places if each.is_open], passage, telling)
        or _add_wrong_node(growth, best, passage, results)
    )


def _add_first_fit(
    growth: Growth, places: Sequence[Place], passage: Passage, results: Iterable[Result]
) -> Result | None:
    for result in sorted(results, key=lambda each: (not each.values, not each.objective)):
        if place := next((each for each in places if growth.fits(result, each.bounds)), None):
            growth.add(place.parent, place.bounds, passage, result)
            return result
    return None


def _add_wrong_node(
    growth: Growth, places: Sequence[Place], passage: Passage, results: Sequence[Result]
) -> Result | None:
    """A wrong result, or none, is a node only where other signs say which node it is."""
    problem = growth.problem
    results = [
        e for e in results if not (concludes(e.lines[0]) and growth.restates(e, Passage([])))
    ]
    firm = [each for each in results if each.objective or each.ending]
    firm = firm or [each for each in results if len(each.values) == len(problem.variables)]
    if results and not firm:
        return None
    # Of the corners that were tried, the best is the result.
    result = max(
        firm,
        key=lambda e: (bool(e.values), direction(problem) * as_written(e, (), problem).value),
        default=Result(),
    )
    point = as_written(result, (), problem).point if result.values else ()

    def is_on(bound: Constraint) -> bool:
        return bool(point) and dot(bound.coefficients, point) == bound.rhs

    for place in sorted(places, key=lambda each: not is_on(each.bounds[-1])):
        signs, bound = place.signs, place.bounds[-1]
        is_headed = bool(passage.label and firm) and (signs.room or signs.named)
        if signs.written:
            is_sure = place.is_open or (is_headed and bound in passage.bounds)
        else:
            is_expected = bound in growth.announced or bool(place.parent.children)
            is_sure = is_headed and place.is_open and is_on(bound) and is_expected
        if is_sure and (firm or passage.label):
            growth.add(place.parent, place.bounds, passage, result)
            return result
    return None


def _results(passage: Passage) -> list[Result]:
    """Numbers that nothing names are tried last, as they stand in a row with no headings."""
    named = passage.results[-RESULTS_TRIED:]
    fewest = 1 if passage.label and not named else 2
    if len(passage.numbers) < fewest or any(each.values for each in named):
        return named
    return [*named, Result(passage.lines, loose=passage.numbers[-RESULTS_TRIED:])]


def _after(result: Result, results: Sequence[Result]) -> list[Result]:
    return list(results[results.index(result) + 1 :]) if result in results else []
