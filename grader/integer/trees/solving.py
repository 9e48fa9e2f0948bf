"""Whether a written result is a subproblem's optimum, and what is wrong with it if not."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction

from grader.catalogue import Remark
from grader.document.cells import Cell
from grader.fit.numbers import explained_in_any_order
from grader.follow.values import check
from grader.integer import remarks
from grader.integer.answer import number, possible_points
from grader.integer.trees.bounds import bounds_text, is_on_one_variable
from grader.integer.trees.passages import Passage, Result
from grader.records import Finding
from solver.algebra.matrices import dot
from solver.exact import ONE
from solver.integer.relaxation import Bounds, Relaxations, Relaxed, restricted, tightest
from solver.integer.whole import best_within, fractional_places
from solver.linear.problem import LinearProgram, point_text
from solver.linear.steps import Point

# The tree is shown back as one table, so every finding on a node is at this step.
STEP = 1


@dataclass(eq=False)
class Node:
    """The last of the `bounds` is its own. `own` is the result as the student has it, unrounded."""

    label: str
    parent: "Node | None"
    bounds: Bounds
    passage: Passage
    result: Result
    true: Relaxed
    own: Relaxed
    fault: Finding | None = None
    verdict: str = ""
    children: list["Node"] = field(default_factory=list)

    @property
    def is_solved(self) -> bool:
        return self.result.is_given

    @property
    def is_right(self) -> bool:
        """But perhaps for the value."""
        return self.is_solved and (not self.fault or self.fault.code == remarks.NODE_OBJECTIVE.code)

    def views(self) -> tuple[Relaxed, ...]:
        """A choice is fair if it is right in either."""
        return (self.own, self.true) if self.fault else (self.own,)


def recognised(
    result: Result, bounds: Bounds, problem: LinearProgram, true: Relaxed
) -> Relaxed | None:
    """The true result if this is it, at the student's own point where there are several optima."""
    if result.ending == "infeasible" or true.status == "infeasible":
        return true if result.ending == true.status else None
    if result.loose:
        wanted = [x for x in (*true.point, true.value) if x]
        negated = [*wanted[:-1], -true.value]
        found = max(explained_in_any_order(result.loose, each) for each in (wanted, negated))
        ends_on_value = bool(true.value) and _is_value(result.loose[-1], problem, true)
        return true if found == len(wanted) > 1 or ends_on_value else None
    if not result.values:
        if result.ending:
            # An unbounded node that is given no point has shown none that is whole.
            return None if any(problem.costs) else replace(true, point=())
        return true if result.objective and _is_value(result.objective, problem, true) else None
    given = _given(result, bounds, problem)
    if not _differing(given, problem, true.point):
        return true
    for point in possible_points(problem, given):
        if problem.value_at(point) == true.value and restricted(problem, bounds).is_feasible(point):
            return replace(true, point=point)
    return None


def solved(
    label: str,
    parent: Node | None,
    bounds: Bounds,
    passage: Passage,
    result: Result,
    relaxations: Relaxations,
) -> Node:
    problem, true = relaxations.problem, relaxations.under(bounds)
    node = Node(label, parent, bounds, passage, result, true, true, verdict=passage.verdict)
    if not result.is_given:
        return node
    if own := recognised(result, bounds, problem, true):
        node.own = own
        if result.objective and own.point and not _has_value(node, result.objective, problem):
            node.fault = _wrong_objective(node, result.objective, problem)
            node.own = replace(own, value=number(result.objective))
    else:
        node.own = as_written(result, bounds, problem)
        node.fault = _wrong_solution(node, relaxations)
    return node


def as_written(result: Result, bounds: Bounds, problem: LinearProgram) -> Relaxed:
    if result.ending and not result.values:
        return Relaxed("infeasible" if result.ending == "infeasible" else "unbounded")
    point = next(possible_points(problem, _given(result, bounds, problem))) if result.values else ()
    value = number(result.objective) if result.objective else problem.value_at(point)
    return Relaxed("optimal", point, value)


def _given(result: Result, bounds: Bounds, problem: LinearProgram) -> dict[str, Cell]:
    """A variable that is left out is zero, unless a bound holds it elsewhere."""
    held = {
        problem.variables[bound.coefficients.index(ONE)]: Cell(str(bound.rhs), bound.rhs)
        for bound in sorted(tightest(bounds), key=lambda each: each.relation)
        if is_on_one_variable(bound) and ONE in bound.coefficients
    }
    return held | result.values


def _differing(given: dict[str, Cell], problem: LinearProgram, point: Point) -> list[str]:
    pairs = zip(problem.variables, point, strict=True)
    return [name for name, x in pairs if not (is_near(given[name], x) if name in given else not x)]


def is_near(cell: Cell, value: Fraction) -> bool:
    """A bound that is given to one decimal place settles as much as the fraction does."""
    return cell.matches(value) or (cell.places == 1 and cell.resembles(value))


def _is_value(cell: Cell, problem: LinearProgram, own: Relaxed) -> bool:
    """It may be that of a minimum turned into a maximum."""
    return is_near(cell, own.value) or (problem.sense == "min" and is_near(cell, -own.value))


def _has_value(node: Node, cell: Cell, problem: LinearProgram) -> bool:
    """It may be worked from the rounded point, or be rounded to what whole points can reach."""
    own = node.own
    digits = (
        as_written(replace(node.result, objective=None), node.bounds, problem)
        if node.result.values
        else own
    )
    # At a fractional point the value is only a bound, so it may be rounded to a whole number.
    is_bound = bool(fractional_places(problem, own.point))
    rounded = (best_within(problem, own.value), Fraction(round(own.value))) if is_bound else ()
    return (
        not any(problem.costs)
        or check(cell, own.value, own.value, digits.value, *rounded).standing != "slip"
        or any(_is_value(each, problem, own) for each in (cell, *node.passage.numbers))
    )


def _wrong_objective(node: Node, cell: Cell, problem: LinearProgram) -> Finding:
    terms = [f"{c} × {x}" for c, x in zip(problem.costs, node.own.point, strict=True) if c]
    terms += [str(problem.constant)] if problem.constant else []
    return remarks.NODE_OBJECTIVE.found(
        ONE,
        step=STEP,
        row=node.label,
        column=problem.objective_name,
        written=cell.text,
        expected=node.own.value,
        calculation=f"{' + '.join(terms).replace('+ -', '- ')} = {node.own.value}",
    )


def _wrong_solution(node: Node, relaxations: Relaxations) -> Finding:
    problem, true, result = relaxations.problem, node.true, node.result
    given = _given(result, node.bounds, problem)
    remark, lost = next(_explanations(node, relaxations), (remarks.NODE_VALUE, ()))
    column, written, expected = None, result.ending, str(true.status)
    if true.point and node.own.point:
        wrong = _differing(given, problem, true.point)
        column = next((name for name in wrong if name in result.values), wrong[0])
        written = given[column].text if column in given else "0"
        expected = str(true.point[problem.variables.index(column)])
    elif true.point and result.objective:
        column, written, expected = problem.objective_name, result.objective.text, str(true.value)
    optimum = point_text(problem, true.point) if true.point else "that it is infeasible"
    if true.point and any(problem.costs):
        optimum += f", {problem.objective_name} = {true.value}"
    return remark.found(
        ONE,
        step=STEP,
        row=node.label,
        column=column,
        written=written or None,
        expected=expected,
        bounds=bounds_text(problem, tightest(node.bounds)) or "the problem's own constraints",
        optimum=optimum,
        lost=bounds_text(problem, lost),
        why=_broken(restricted(problem, node.bounds), node.own.point, given),
    )


def _explanations(node: Node, relaxations: Relaxations) -> Iterator[tuple[Remark, Bounds]]:
    problem, bounds, own = relaxations.problem, node.bounds, node.own
    if not own.point and node.result.ending:
        yield remarks.NODE_STATUS, ()
    for lost in (bounds[:-1], *((each,) for each in bounds[:-1][-5:])):
        looser = relaxations.under(each for each in bounds if each not in lost)
        if lost and own.point and recognised(node.result, (), problem, looser):
            yield remarks.BOUNDS_FORGOTTEN, lost
    if node.parent and node.parent.own.point and own.point:
        bound = bounds[-1]
        kept = zip(bound.coefficients, own.point, node.parent.own.point, strict=True)
        if dot(bound.coefficients, own.point) == bound.rhs and all(a or x == y for a, x, y in kept):
            yield remarks.NOT_RESOLVED, ()
    if node.true.status == "infeasible":
        yield remarks.NODE_INFEASIBLE, ()


def _broken(region: LinearProgram, point: Point, given: dict[str, Cell]) -> str:
    """Rounding alone can break a constraint, so nothing is said of a rounded point."""
    exact = point and not any(cell.places for cell in given.values())
    broken = [row for row in region.constraints if exact and not row.holds_at(point)]
    return remarks.BREAKS.format(row=broken[0].text(region.variables)) if broken else ""
