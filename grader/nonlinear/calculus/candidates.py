"""A point is a candidate because it solves a case: of the true equations, or the student's."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from grader.nonlinear.calculus import remarks
from grader.nonlinear.calculus.found import (
    STEP,
    Candidates,
    Found,
    holds_at,
    is_same,
    ledger_at,
    value_slip,
)
from grader.nonlinear.calculus.multipliers import multiplier_findings, multipliers_in
from grader.nonlinear.calculus.stationarity import Conditions
from grader.nonlinear.finding_points import find_points
from grader.nonlinear.points import Group, Point, Points
from grader.nonlinear.statements import Script, Statement
from grader.records import Finding
from solver.exact import ZERO
from solver.nonlinear.calculus.analysis import CalculusSolution, attempted
from solver.nonlinear.calculus.candidates import Candidate, stationary_cases
from solver.nonlinear.calculus.formulas import approximation, tree_of
from solver.syntax.expression import Expression
from solver.syntax.written import Formula

_CALLS_FOR_OWN_EQUATIONS = 400_000
_LOOKED_BACK = 30
_OF_A_POINT = {"a-maximum", "a-minimum", "saddle", "optimal", "stationary", "point", "case"}
_OF_A_POINT |= {"rejected", "kept", "satisfied", "feasible", "infeasible"}
_WORDS_ROUND_A_LIST = 8


def mark_candidates(
    script: Script, solution: CalculusSolution, conditions: Conditions
) -> Candidates:
    true = _in_order([each for case in solution.cases for each in case.candidates])
    solved = _own_candidates(conditions)
    own = _in_order(solved or [])
    known = [(each, x) for each in (*true, *own) for x in _coordinates(each)]
    points = find_points(script, [x for _, x in known])
    found = {}
    for point in points.all:
        if point.known is not None:
            candidate = known[point.known][0]
            carried = not any(each is candidate for each in true)
            twin = next((each for each in own if is_same(each, candidate)), None)
            found[point] = _found(point, twin or candidate, conditions, True, carried)
    solves_own = (
        e.carried or (e.candidate in own and not e.candidate.fault) for e in found.values()
    )
    follows_own = bool(own) and (not found or any(solves_own))
    due = [c for c in own if not c.fault] if follows_own else [e.candidate for e in solution.points]
    if due and all(any(is_same(c, e.candidate) for e in found.values()) for c in due):
        points = _without_passing(points, found)
    tried = {p for each in script.statements if _compares(each) for p in points.about(each)}
    tried = tried if any(not each.candidate.fault for each in found.values()) else set()
    others = [e for e in points.all if e not in found and e.firm and e not in tried]
    for point in others if conditions.given else ():
        left = [
            c
            for c in (own if follows_own else true)
            if not any(is_same(c, e.candidate) for e in found.values())
        ]
        left = [c for c in left if not c.family and (c.fault is None or solution.method == "kkt")]
        if intended := _slip_for(
            point, _written_at(script, points, point, conditions), left, conditions
        ):
            found[point] = _found(point, intended, conditions, False, follows_own)
    findings = list(_coordinate_findings(script, list(found.values())))
    findings += multiplier_findings(script, points, found, conditions, true)
    if solved is None:
        findings.append(remarks.OTHER_ROUTE.found())
    script.placed.update(g.place[0] for g in points.groups if any(p in found for p in g.points))
    return Candidates(points, found, [each for each in others if each not in found], due, findings)


def _without_passing(points: Points, found: dict[Point, Found]) -> Points:
    """Once all are found, other brackets are no points unless something is said of them."""
    script = points.script
    kept = {
        point
        for group in points.groups
        if (any(each in found for each in group.points) and not _in_prose(script, group))
        or script.in_answer(group.place)
        or any(each.concept in _OF_A_POINT for each in script.in_sentence(group.sentence))
        for point in group.points
    }
    kept |= set(found)
    groups = [
        replace(each, points=[point for point in each.points if point in kept])
        for each in points.groups
        if not each.points or kept.intersection(each.points)
    ]
    return replace(points, groups=groups)


def _in_prose(script: Script, group: Group) -> bool:
    line = script.document.part(group.place[0]).lines[0]
    return sum(word.isalpha() for word in line.text.split()) > _WORDS_ROUND_A_LIST


def _compares(statement: Statement) -> bool:
    """As `f(5, 0) = 25 > 5` does, at a point that is only tried."""
    first, last = statement.relation.sides[0], statement.relation.sides[-1]
    applied = isinstance(first, Formula) and len(first.arguments) > 1
    return applied and bool({"<", ">"} & set(statement.relation.signs)) and last.text != "0"


def _in_order(candidates: Sequence[Candidate]) -> list[Candidate]:
    """Where two cases give one point, the one that meets the conditions is meant."""
    return sorted(candidates, key=lambda each: (each.fault is not None, bool(each.family)))


def _coordinates(candidate: Candidate) -> Iterator[tuple[Expression, ...]]:
    yield tuple(map(approximation, candidate.x))
    if candidate.family:
        yield tuple(map(tree_of, candidate.family))


def _own_candidates(conditions: Conditions) -> list[Candidate] | None:
    """None if the student's equations cannot be solved, so that a tutor must follow them."""
    own = conditions.own
    if own is None or any(each.ceiling is not None for each in conditions.findings):
        return []
    cases = attempted(lambda: list(stationary_cases(own)), _CALLS_FOR_OWN_EQUATIONS)
    if cases is None or not all(case.complete for case in cases):
        return None
    return [each for case in cases for each in case.candidates]


def _found(
    point: Point, candidate: Candidate, conditions: Conditions, exact: bool, carried: bool
) -> Found:
    return Found(point, candidate, exact, carried, ledger_at(candidate, conditions))


def _written_at(
    script: Script, points: Points, point: Point, conditions: Conditions
) -> dict[str, Fraction]:
    """Its coordinates, with the last multipliers given by the end of the line that first has it."""
    line = next(each.place[0] for each in points.groups if point in each.points)
    names = list(conditions.convention.terms)
    earlier = [each for each in script.statements if each.line.number <= line][-_LOOKED_BACK:]
    given = {
        n: v.number or ZERO for each in earlier for n, v in multipliers_in(script, each, names)
    }
    return (
        dict.fromkeys(names, ZERO) | given | dict(zip(script.variables, point.values, strict=True))
    )


def _slip_for(
    point: Point, at: dict[str, Fraction], left: Sequence[Candidate], conditions: Conditions
) -> Candidate | None:
    """One slip leaves the other coordinates right, or some equation holding.

    A point that meets none was not worked out.
    """
    setting = conditions.convention.setting
    rounded = any(each.places for each in point.x)
    tight = {i for i, e in enumerate(setting.limits) if holds_at(e.condition.gap, at, rounded)}
    solved = [holds_at(tree, at, rounded) for tree in conditions.gradient]
    solves = any(solved)
    if setting.equations and all(solved) and not any(map(at.get, conditions.convention.terms)):
        return None  # The constraints were left out, which is no slip.

    def remoteness(candidate: Candidate) -> tuple[int, bool, bool, Fraction]:
        pairs = list(zip(point.x, map(approximation, candidate.x), strict=True))
        wrong = sum(not written.matches(x) for written, x in pairs)
        gap = sum((abs((written.number or ZERO) - x) for written, x in pairs), ZERO)
        pressed = {term.place for name, term in conditions.convention.terms.items() if at[name]}
        same_case = set(candidate.active) in (tight or None, pressed if solves else None)
        return (
            1 if same_case or solves else wrong + bool(candidate.fault),
            wrong > 1 and not same_case,
            bool(candidate.fault) and wrong > 1,
            gap,
        )

    nearest = min(left, key=remoteness, default=None)
    return nearest if nearest and remoteness(nearest)[0] == 1 else None


def _coordinate_findings(script: Script, found: Sequence[Found]) -> Iterator[Finding]:
    """A wrong root that is used in several points, with either sign, is one slip."""
    charged = set()
    for each in found:
        row, slips = each.point.text, []
        for name, written in zip(script.variables, each.point.x, strict=True):
            if written.number is not None:
                checked = each.ledger.claim(name, written.cell(), lambda known, n=name: known[n])  # type: ignore[misc]
                if each.exact:
                    each.ledger.own[name] = checked.expected
                elif checked.standing == "slip":
                    slips.append((name, written, checked.expected))
        if slips and (key := (slips[0][0], abs(slips[0][1].number or ZERO))) not in charged:
            charged.add(key)
            name, written, expected = slips[0]
            yield value_slip(row, name, written, expected)
        elif each.carried:
            yield remarks.CARRIED.found(step=STEP, row=row, what=f"The point {row}")
