"""The marker for Beale's method."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from grader.catalogue import ANSWER_ONLY, DIFFERENT_PROBLEM, NO_PROGRESS
from grader.document.blocks import Document, Line
from grader.document.cells import Cell
from grader.fit.assignments import assignments
from grader.fit.conclusion import Asked, Conclusion, find_conclusion
from grader.linear.marking.charges import Shares
from grader.nonlinear.expressions import algebra_of
from grader.nonlinear.quadratic import remarks
from grader.nonlinear.quadratic.beale_drafts import Draft, drafts_of, their_slacks
from grader.nonlinear.quadratic.beale_statements import read_statements
from grader.nonlinear.quadratic.beale_walk import Stage, ending_of, first_stage, follow_iterations
from grader.nonlinear.quadratic.conclusion import Reached, conclusion_findings
from grader.records import Finding, Marking
from grader.scheme import Part
from solver.exact import ONE
from solver.nonlinear.beale import Instructions, Iteration
from solver.nonlinear.quadratic.endings import Contradiction, QuadraticSolution
from solver.nonlinear.quadratic.program import linear_polynomial

MOST_DRAFTS = 24


def parts(solution: QuadraticSolution, instructions: Instructions) -> dict[Part, str]:
    moving: dict[Part, str] = {
        "choices": "each entering variable, and whether a bound or its derivative stops it",
        "arithmetic": "the basic variables, the objective and its derivatives after each move",
    }
    return {
        "setup": "the standard form and the first iteration",
        **(moving if _moves_needed(solution) else {}),
        "conclusion": "the ending, and the answer in the problem's own terms",
    }


def mark(solution: QuadraticSolution, instructions: Instructions, document: Document) -> Marking:
    program, lines = solution.program, document.lines
    name = program.region.objective_name
    statements = read_statements(lines, program.variables, name)
    slacks = their_slacks(statements, program)
    drafts = drafts_of(statements, program, slacks)[:MOST_DRAFTS]
    if solution.status == "infeasible" or not any(draft.worked for draft in drafts):
        return _without_iterations(solution, lines)
    places = min((line.places for each in drafts for line in each.lines if line.places), default=0)
    shares = Shares(_moves_needed(solution))
    first = first_stage(program, slacks, drafts[0], shares, Cell("", places=places).tolerance)
    wrong, total = first.entries.wrong, first.entries.total
    if wrong > 1 and wrong * 3 > total:
        return Marking((DIFFERENT_PROBLEM.found(differing=wrong, total=total),))
    route = follow_iterations(first, drafts, [e.number for e in lines if e.says("withdrawn")])
    end = route.last.draft.end
    values = tuple(view.objective.coefficient() for view in route.last.views)
    claim = find_conclusion(lines[end + 1 :], Asked(program.variables, name, values))
    if not claim.endings:
        claim = find_conclusion(lines[end:], Asked(program.variables, name, values))
    # What stands between the iterations that were followed is the choosing of their moves.
    placed = {*range(end + 1), *(line.number for line in claim.lines)}
    placed -= {line.line for draft in route.unplaced for line in draft.lines}
    conclusion = [f"Answer: {claim.text}"] if claim.endings else []
    stated = claim.objective or claim.helper
    return Marking(
        tuple(_findings(solution, claim, route.states)),
        (*_as_read([stage.draft for stage in route.states], name), *conclusion),
        frozenset(placed),
        ends_right=claim.endings == (solution.status,)
        and (solution.objective is None or bool(stated and stated.matches(solution.objective))),
    )


def _moves_needed(solution: QuadraticSolution) -> int:
    return sum(isinstance(step, Iteration) and step.move is not None for step in solution.steps)


def _findings(
    solution: QuadraticSolution, claim: Conclusion, stages: Sequence[Stage]
) -> list[Finding]:
    program, last = solution.program, stages[-1]
    reached = [
        Reached(tuple(map(view.value_of, program.variables)), view.objective.coefficient())
        for stage in reversed(stages)
        if stage is last or "optimal" in stage.endings
        for view in stage.views
    ]
    findings = [
        *(finding for stage in stages for finding in (*stage.findings, *_gaps(stage, last))),
        *_progress(stages, solution.status),
        *conclusion_findings(claim, solution, last.endings, reached),
    ]
    charged = any(each.share for each in findings)
    return [each for each in findings if charged or each.kind != "carried"]


def _gaps(stage: Stage, last: Stage) -> Iterator[Finding]:
    entries, draft = stage.entries, stage.draft
    state, step, part = entries.views.true, entries.step, entries.part
    share = Fraction(1, 2) if part == "setup" else entries.shares.pivot / 2
    if not draft.has_objective and state.objective.degree:
        yield remarks.NO_OBJECTIVE.found(share, step=step, part=part)
    moving = any(row.degree for name, row in state.rows.items() if name in state.sides)
    if moving and not draft.rows and (stage is not last or part == "setup"):
        yield remarks.NO_ROWS.found(share, step=step, part=part)
    if not stage.genuine and stage.moves:
        yield remarks.DOES_NOT_FOLLOW.found(entries.shares.pivot, step=step)


def _progress(stages: Sequence[Stage], status: str) -> Iterator[Finding]:
    """Marks are for the work that the question needed."""
    last, needed = stages[-1], stages[0].entries.shares.pivots
    bases = {frozenset(each.views[0].non_basic): each.moves for each in reversed(stages)}
    done = sum(bases.values())
    illegal = any(finding.kind == "choice" for stage in stages for finding in stage.findings)
    truly = any(
        ending_of(each.views[-1]) == status and each.views[-1].is_feasible for each in stages
    )
    if not last.endings and not any("optimal" in stage.endings for stage in stages):
        state, left = last.views[0], max(needed - done, 1)
        name = state.improving()[0]
        free = name not in state.sides
        stopped = (remarks.FREE_DERIVATIVE_IGNORED if free else remarks.STOPPED_EARLY).found(
            Fraction(left, done + left),
            step=last.entries.step,
            column=name,
            slope=state.objective.coefficient(name),
        )
        yield replace(stopped, also="choices") if needed else replace(stopped, part="setup")
    elif done < needed and (illegal or not truly):
        share = Fraction(needed - done, needed)
        yield replace(remarks.WORK_AVOIDED.found(share, done=done, needed=needed), also="choices")
    if needed and not any(each.moves and each.genuine for each in stages) and (done or not truly):
        yield NO_PROGRESS.found()


def _without_iterations(solution: QuadraticSolution, lines: Sequence[Line]) -> Marking:
    program = solution.program
    claim = find_conclusion(lines, Asked(program.variables, program.region.objective_name))
    findings = conclusion_findings(claim, solution, (), ())
    working = [line for line in lines if not line.speaks_of("answer")]
    if not _shows_all_there_is(solution, working):
        findings += [
            remarks.NO_START.found(ONE),
            remarks.NO_ITERATIONS.found(ONE, also="choices"),
            (ANSWER_ONLY if claim.endings else NO_PROGRESS).found(),
        ]
    return Marking(tuple(findings), (claim.text,), frozenset(e.number for e in claim.lines[-2:]))


def _shows_all_there_is(solution: QuadraticSolution, lines: Sequence[Line]) -> bool:
    """For a problem with no move: the constraints' contradiction, or their one solution."""
    names, first = solution.program.variables, solution.steps[0]
    if isinstance(first, Iteration):
        state = first.dictionary
        values = [each for line in lines for each in assignments(line) if each[0] in state.rows]
        fixed = not any(row.degree for row in (*state.rows.values(), state.objective))
        return fixed and bool(values) and all(e.matches(state.value_of(x)) for x, e in values)
    assert isinstance(first, Contradiction)
    total = linear_polynomial(first.total.coefficients, names) - first.total.rhs
    pairs = (pair for line in lines for each in line.relations for pair in each.pairs())
    for left, sign, right in pairs:
        sides = algebra_of(left, names), algebra_of(right, names)
        low, high = (each.polynomial if each else None for each in sides)
        if sign in ("<=", ">=") and low is not None and high is not None:
            gap = low - high if sign == "<=" else high - low
            if gap.coefficient() > 0 and gap * total.coefficient() == total * gap.coefficient():
                return True
    return False


def _as_read(drafts: Sequence[Draft], name: str) -> Iterator[str]:
    for number, draft in enumerate(drafts, 1):
        yield f"Iteration {number}"
        for line in draft.lines:
            left = f"d{name}/d{line.name}" if line.kind == "derivative" else line.name
            yield f"{left} = {line.typed}"
