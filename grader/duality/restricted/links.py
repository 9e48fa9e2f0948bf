"""The ways in which a claim may follow from where the student stands."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from grader.duality.restricted import remarks
from grader.duality.restricted.claims import Claim
from grader.duality.restricted.position import (
    Both,
    Convention,
    Position,
    can_enter,
    conventions,
    directions,
    near_optimum,
    route_from,
)
from grader.duality.restricted.remarks import HALF, SLIP
from grader.duality.restricted.tableaux import Fit, Pair, best_fit, mistaken, reachable
from grader.follow.route import Link
from grader.follow.values import Checked, check
from grader.records import Finding
from solver.duality.restricted import Equations
from solver.exact import ONE, Value, parts
from solver.linear.pivoting import least_ratio_rows
from solver.linear.steps import Point

Links = Iterator[Link[Position]]


def links(
    equations: Equations, claims: Sequence[Claim], at: Position, claim: Claim
) -> list[Link[Position]]:
    """Those that leave least unexplained. After θ, the new dual solution may go unwritten."""
    found: list[Link[Position]] = []
    after, read = at.advanced(), claims.index(claim) + 1
    if claim.sort == "table":
        step = sum(each.sort == "table" for each in claims[:read])
        found += _as_tableau(equations, after or at, claim, step)
    elif claim.sort == "vector" and claim.opens and not at.started:
        found += _as_start(equations, at, claim)
    if claim.sort != "table" and (at.started or min(equations.slacks(at.dual.own)) >= 0):
        if claim.sort == "vector":
            found += [*_as_before(at, claim), *_as_new_dual(equations, at, claim)]
            found += _as_direction(equations, after or at, claim)
        else:
            found += [e for each in (at, after) if each for e in _as_step(equations, each, claim)]
    least = min(((each.unexplained, each.strain) for each in found), default=None)
    best = {
        each.state: each for each in reversed(found) if (each.unexplained, each.strain) == least
    }
    passed = _passed_over(claims, at.read, claim)
    return [
        replace(each, state=replace(each.state, read=read), unexplained=each.unexplained + passed)
        for each in reversed(best.values())
    ]


def _passed_over(claims: Sequence[Claim], read: int, claim: Claim) -> int:
    """How many claims since the last one read are not withdrawn, rewritten or a stray vector."""
    between = claims[read : claims.index(claim)]
    if any(each.withdrawn for each in between):
        return 0
    names = [(each.sort, each.letter) for each in claims]
    rewritten = None if claim.table else (claim.sort, claim.letter)
    passed = ((each.sort, each.letter) for each in between)
    return sum(e != rewritten and (e[0] != "vector" or names.count(e) > 1) for e in passed)


def _as_start(equations: Equations, at: Position, claim: Claim) -> Links:
    written = tuple(parts(cell.value or 0)[0] for cell in claim.cells)
    if any(cell.places for cell in claim.cells):
        near = tuple(each.limit_denominator(12) for each in written)
        written = (
            near if all(c.matches(e) for c, e in zip(claim.cells, near, strict=True)) else written
        )
    for way in at.conventions:
        dual = way.in_our_order(written)
        alike = tuple(each for each in at.conventions if each.in_our_order(written) == dual)
        state = replace(
            at, dual=Both(dual, dual), conventions=alike, started=True, letter=claim.letter
        )
        broken = [j for j, slack in enumerate(equations.slacks(dual)) if slack < 0]
        if not broken:
            yield Link(state)
        elif claim.letter:
            column = equations.start.columns[broken[0]]
            fault = remarks.START_INFEASIBLE.found(ONE, written=claim.text, column=column)
            yield Link(state, (fault,), illegal=True)


def _as_before(at: Position, claim: Claim) -> Links:
    known = [each for each in (at.dual if at.started else None, at.direction) if each]
    if any(not _slips(_checked(claim, each, way)) for each in known for way in at.conventions):
        yield Link(at, moves=0)


def _as_direction(equations: Equations, at: Position, claim: Claim) -> Links:
    for direction, faults in directions(equations, at):
        tried = [(way, _checked(claim, direction, way)) for way in conventions(equations)]
        way, checked = min(tried, key=lambda each: len(_slips(each[1])))
        slips = _slips(checked)
        if slips and (claim.letter in ("", at.letter) or 2 * len(slips) > len(checked)):
            continue
        wrong = [
            remarks.DIRECTION.found(
                SLIP,
                iteration=at.done + 1,
                column=str(k + 1),
                written=e.written,
                expected=e.expected,
            )
            for k, e in slips.items()
        ]
        own = replace(direction, own=_own_point(checked, way))
        state = replace(at, direction=own, theta=None, shown=True, started=True)
        findings = (*faults, *wrong, *_carried(at, claim, checked))
        yield Link(state, findings, len(slips), illegal=bool(faults))


def _steps(equations: Equations, at: Position) -> Iterator[tuple[Position, tuple[Finding, ...]]]:
    """With each direction that is open to the student, and the θ that it gives."""
    for direction, faults in [(at.direction, ())] if at.direction else directions(equations, at):
        own = min(equations.ratios(at.dual.own, direction.own).values(), default=None)
        true = min(equations.ratios(at.dual.true, direction.true).values(), default=own)
        if true is not None:
            theta = Both(true, true if own is None else own)
            yield replace(at, direction=direction, theta=theta, started=True), faults


def _as_step(equations: Equations, at: Position, claim: Claim) -> Links:
    (cell,), tableau = claim.cells, at.tableau.own
    pivoting = can_enter(equations, at) if at.bases and not at.direction else []
    for j in pivoting:
        # Many books call the simplex method's least ratio θ too.
        if any(
            cell.matches(tableau.rhs(i) / tableau.entry(i, j)) for i in least_ratio_rows(tableau, j)
        ):
            yield Link(at, moves=0)
    for state, faults in _steps(equations, at):
        assert state.theta and state.direction
        checked: Checked[Value] = check(cell, state.theta.true, state.theta.own)
        theta, slip = parts(checked.own)[0], checked.standing == "slip"
        state = replace(state, theta=Both(state.theta.true, theta), theta_is_right=not slip)
        if not slip:
            yield Link(state, (*faults, *_carried(at, claim, [checked])), illegal=bool(faults))
        elif claim.letter == "θ" and state.direction:
            ratios = list(equations.ratios(at.dual.own, state.direction.own).values())
            chosen = any(map(cell.matches, ratios))
            fault = (remarks.THETA_NOT_LEAST if chosen else remarks.THETA).found(
                HALF if chosen else SLIP,
                iteration=at.done + 1,
                written=cell.text,
                expected=checked.expected,
                ratios=", ".join(map(str, ratios or [parts(checked.expected)[0]])),
            )
            yield Link(state, (*faults, fault), int(not chosen), illegal=chosen or bool(faults))


def _as_new_dual(equations: Equations, at: Position, claim: Claim) -> Links:
    for state, faults in [(at, ())] if at.theta else _steps(equations, at):
        after = state.advanced()
        assert after and state.theta and state.direction
        tried = {way: _checked(claim, after.dual, way) for way in at.conventions}
        way = min(tried, key=lambda each: len(_slips(tried[each])))
        checked, slips = tried[way], _slips(tried[way])
        named = bool(claim.letter) and at.letter in ("", claim.letter)
        if slips and not (named and (at.theta or 2 * len(slips) <= len(checked))):
            continue
        old, rates = way.written(at.dual.own), way.written(state.direction.own)
        wrong = [
            remarks.NEW_DUAL.found(
                SLIP,
                iteration=at.done + 1,
                column=str(k + 1),
                written=each.written,
                expected=each.expected,
                sum=f"{old[k]} + {state.theta.own} × ({rates[k]})",
            )
            for k, each in slips.items()
        ]
        dual = Both(after.dual.true, _own_point(checked, way))
        after = state.at(dual, state.theta_is_right or not slips)
        alike = tuple(each for each in tried if len(_slips(tried[each])) == len(slips))
        after = replace(after, conventions=alike, letter=at.letter or claim.letter)
        findings = (*faults, *wrong, *_carried(at, claim, checked))
        yield Link(after, findings, len(slips), illegal=bool(faults))
    for count, later in enumerate(route_from(equations, at.dual.own)[2:], 2):
        dual = Both(later.dual, later.dual)
        if at.started and any(not _slips(_checked(claim, dual, way)) for way in at.conventions):
            yield Link(at.at(dual, False, count), moves=count)


def _as_tableau(equations: Equations, at: Position, claim: Claim, step: int) -> Links:
    """It goes on from the last tableau, or the restricted primal is solved afresh."""
    start, duals = equations.start, dict.fromkeys((at.dual.own, at.dual.true))
    allowed = sorted({*start.basis, *(j for dual in duals for j in equations.admissible(dual))})
    legal = [*reachable(at.tableau, allowed), *reachable(Pair(start, start), allowed)]
    legal += near_optimum(equations, at.dual.own)
    candidates: dict[object, Pair] = {}
    for pair in (*legal, *mistaken(at.tableau)):
        candidates.setdefault((frozenset(pair.own.basis), frozenset(pair.own.rows)), pair)
    fit = best_fit(claim.table, candidates.values()) if claim.table else None
    if fit is None:
        return
    faults = []
    if pivot := fit.pair.mistake:
        column, row = start.columns[pivot.column], at.tableau.own.basic_names[pivot.row]
        if pivot.column in allowed:
            faults.append(remarks.WRONG_ROW.found(HALF, step=step, row=row, column=column))
        else:
            slack = equations.slacks(at.dual.own)[pivot.column]
            faults.append(
                remarks.NOT_ADMISSIBLE.found(HALF, step=step, column=column, expected=slack)
            )
    state = replace(
        at, tableau=fit.held(), shown=True, bases=at.bases | {frozenset(fit.pair.own.basis)}
    )
    if fit.pair.own is not at.tableau.own:
        state = replace(state, direction=None)
    yield Link(state, (*faults, *_wrong_entries(fit, step)), len(fit.slips), illegal=bool(faults))


def _wrong_entries(fit: Fit, step: int) -> Iterator[Finding]:
    rows, columns = (*fit.pair.own.basic_names, "objective"), (*fit.pair.own.columns, "RHS")
    for each in fit.slips:
        yield remarks.ENTRY.found(
            SLIP,
            step=step,
            row=rows[each.row],
            column=columns[each.column],
            written=each.checked.written,
            expected=each.checked.expected,
        )


def _checked(claim: Claim, values: Both[Point], way: Convention) -> list[Checked[Value]]:
    due = zip(claim.cells, way.written(values.true), way.written(values.own), strict=True)
    return [check(cell, true, own) for cell, true, own in due]


def _slips(checked: Sequence[Checked[Value]]) -> dict[int, Checked[Value]]:
    return {at: each for at, each in enumerate(checked) if each.standing == "slip"}


def _own_point(checked: Sequence[Checked[Value]], way: Convention) -> Point:
    return way.in_our_order(tuple(parts(each.own)[0] for each in checked))


def _carried(at: Position, claim: Claim, checked: Sequence[Checked[Value]]) -> Iterator[Finding]:
    if any(each.standing == "carried" for each in checked) and not _slips(checked):
        yield remarks.CARRIED.found(iteration=at.done + 1, written=claim.text)
