"""A linear programme in two stages, with either variable first."""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial

from grader.document.blocks import Document, Line
from grader.dynamic import remarks
from grader.dynamic.answers import named_amounts, total_in
from grader.dynamic.formulas.bracket import First, first_stage, orders
from grader.dynamic.formulas.last_stage import Own, last_stage
from grader.dynamic.formulas.reading import decisions_in, refuse_long
from grader.dynamic.statements import Statement
from grader.dynamic.verdict import Ending, Judge, MarkedStages, Standing, standing
from solver.dynamic.records import DpSolution
from solver.linear.problem import LinearProgram, linear_text
from solver.syntax.tokens import tokens_of

MOST_LINES = 60


def mark_two_variables(
    solution: DpSolution[LinearProgram], document: Document, found: Sequence[Statement]
) -> tuple[MarkedStages, Judge]:
    problem, lines = solution.model, document.lines
    refuse_long(found)
    ways = [Own(order, first_stage(order, found)) for order in orders(problem)]
    own = max(ways, key=lambda way: _fit(way, lines))
    working, order = own.working, own.order
    start = own.first.line + 1 if own.first else 0
    if own.first:
        working.used.add(own.first.line)
        _first(own, own.first)
    elif any(way.order.inner.side and not way.order.inner.limits for way in ways):
        working.used |= {
            e.line.number
            for e in found
            if any("∞" in s.names for s in e.sides) or e.line.says("unbounded")
        }
    gaps = [] if working.used else [order.y]
    first = {each.call.label for each in found if each.line.number == start - 1} - {""}
    later = [each for each in found if each.line.number >= start and each.call.label not in first]
    if solution.status == "optimal" and not last_stage(own, lines[start:][:MOST_LINES], later):
        gaps.append(order.x)
    working.progress = order.x not in gaps
    working.missing, working.gaps = Fraction(len(gaps), 2), f"the stage for {' and '.join(gaps)}"
    working.reading = [lines[at].shown for at in sorted(working.used)]
    working.foreign = _foreign(own, lines)
    return working, partial(_ending, solution, own)


def _foreign(own: Own, lines: Sequence[Line]) -> tuple[int, int] | None:
    """Three of four signs: a slip in each stage, no right side in sight, and another optimum."""
    slips = {finding.step for finding in own.working.findings if finding.kind == "slip"}
    typed = {token.text for line in lines for token in tokens_of(line.text)}
    sides = [str(abs(row.rhs)) for row in own.order.problem.constraints]
    signs = len(slips) + typed.isdisjoint(sides) + (own.x != own.order.outer.best)
    return (signs, 4) if slips and signs >= 3 else None


def _fit(way: Own, lines: Sequence[Line]) -> tuple[int, bool, int]:
    if way.first is None:
        return -1, False, 0
    at, order = way.first.line, way.order
    named = any(name.lower() == order.y.lower() for name, _ in decisions_in([lines[at]]))
    mentions = sum(line.text.count(order.x) for line in lines[at + 1 :])
    return way.first.agreement == 100, named, mentions


def _first(own: Own, first: First) -> None:
    order = own.order
    if first.agreement == 100:
        return
    lines = [bound.line for bound in order.inner.limits]
    if all(first.at(x) in [order.costs[1] * line.at(x) for line in lines] for x in order.samples):
        own.report(remarks.LIMIT_IGNORED, 1, "value", first.value.text)
        return
    limits = ", ".join(
        linear_text([line.slope], [order.x], line.constant) if line.slope else str(line.constant)
        for line in lines
    )
    because = (
        f"each unit of {order.y} is worth {order.costs[1]}, and its limits come to {limits or 0}"
    )
    own.report(remarks.ARITHMETIC, 1, "value", first.value.text, because)


def _ending(solution: DpSolution[LinearProgram], own: Own, lines: Sequence[Line]) -> Ending:
    problem, order = solution.model, own.order
    said = named_amounts(lines, problem.variables, {})
    point = [said[name].at({}) if name in said else None for name in problem.variables]
    known = [each for each in point if each is not None]
    worth = problem.value_at(known) if len(known) == 2 else None
    policy: Standing = "absent"
    if worth is not None:
        x, y = known[order.outer.index], said[order.y]
        policy = "wrong" if problem.is_feasible(known) else "infeasible"
        keys = [(said[n], v) for n, v in solution.values.items() if isinstance(v, Fraction)]
        if (keys and all(w.gives({}, v) for w, v in keys)) or (policy, worth) == (
            "wrong",
            solution.objective,
        ):
            policy = "right"
        elif own.working.findings and x == own.x and order.costs[1]:
            inners = (own.inner(x), order.true(x))
            policy = "follows" if any(y.gives({}, v / order.costs[1]) for v in inners) else policy
    written = ", ".join(f"{name} = {each.text}" for name, each in said.items())
    assert isinstance(solution.objective, Fraction | None)
    fair = solution.objective, worth, own.value and own.value + problem.constant
    total = total_in(lines, problem.variables, {}, fair)
    return Ending(policy, standing(total, {}, fair), written, total.text if total else "")
