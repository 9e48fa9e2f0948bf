"""The marker for parametric programming."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from grader.catalogue import ANSWER_ONLY, NO_PROGRESS, UNREADABLE
from grader.document.blocks import Document, Line
from grader.duality.post_optimal import remarks
from grader.duality.post_optimal.continuing import (
    NewData,
    Start,
    least_faulty,
    read_continuation,
    starts,
    walks,
)
from grader.duality.post_optimal.updates import different_problem, walk_findings
from grader.duality.ranges.first_basis import mark_first_basis
from grader.duality.sweeps.following import (
    bases_worked,
    own_pieces,
    turning_links,
    with_slopes_joined,
)
from grader.duality.sweeps.pieces import parameter_in
from grader.duality.sweeps.rules import new_data, sweep_rules
from grader.duality.sweeps.summary import Summary, summary_in
from grader.linear.marking.charges import Shares
from grader.linear.marking.linking import Marker
from grader.linear.marking.progress import progress_findings
from grader.linear.marking.walk import Walk
from grader.linear.marking.working import TableauWorking
from grader.records import Finding, Marking
from grader.scheme import Part
from solver.duality.parametric import Instructions, ParametricSolution
from solver.duality.pieces import Piece, joined, pieces_along
from solver.duality.sweeping import DOWN, UP
from solver.exact import ONE

_Reading = tuple[list[Finding], list[Line]]


def parts(solution: ParametricSolution, instructions: Instructions) -> dict[Part, str]:
    t = solution.problem.parameter
    if solution.ask != "pieces":
        return {"arithmetic": f"the conditions on {t}", "conclusion": "the limit that they set"}
    pivoting: dict[Part, str] = {
        "choices": "each critical value, and the pivot made there",
        "arithmetic": "the entries of each new tableau",
    }
    setup: dict[Part, str] = {"setup": f"the optimal tableau, with {t} brought in"}
    return {
        **(setup if solution.old else {}),
        **(pivoting if solution.pivots else {}),
        "conclusion": f"each range of {t}, with its optimum",
    }


def mark(solution: ParametricSolution, instructions: Instructions, document: Document) -> Marking:
    t, old = parameter_in(document, solution.problem), solution.old
    if old and solution.ask != "pieces":
        return mark_first_basis(solution, old, t, instructions.fractions, document)
    solution = replace(solution, problem=replace(solution.problem, parameter=t))
    if old is None:
        findings, lines = summary_in(document, solution.problem).judged([solution.pieces])
        return Marking(
            tuple(findings), tuple(e.shown for e in lines), frozenset(e.number for e in lines)
        )
    data = new_data(solution.problem, old)
    working = read_continuation(data, document, t)
    tables = tuple(with_slopes_joined(solution.problem, each) for each in working.tables)
    working = replace(working, tables=tables)
    summary = summary_in(document, solution.problem, working.found.placed)
    findings, lines = least_faulty(
        _readings(solution, data, working, summary, instructions.fractions)
    )
    understood = (*lines, *(line for each in summary.written for line in each.lines))
    # A short remark between two tableaux explains the pivot, so it counts as understood.
    end = tables[-1].lines[0].number if tables else 0
    understood += tuple(e for e in document.sentences if e.number < end and len(e.numbers) < 4)
    return Marking(
        tuple(findings),
        (*(each.as_read() for each in tables), *(line.shown for line in lines)),
        working.found.placed | {line.number for line in understood},
        any(e.of_method for e in findings) and not summary.judged([solution.pieces])[0],
    )


def _readings(
    solution: ParametricSolution,
    data: NewData,
    working: TableauWorking,
    summary: Summary,
    exact_only: bool,
) -> Iterator[_Reading]:
    problem = solution.problem
    both = problem.lower is None or problem.lower < solution.start
    directions = (UP, DOWN) if both else (UP,)
    marker = Marker(
        sweep_rules(problem, directions), Shares(solution.pivots), exact_only=exact_only
    )
    for start in starts(data, working):
        if start.tables:
            for walk in walks(start, marker, turning_links(problem, both)):
                yield _by_tableaux(solution, data, start, walk, directions, summary)
        if len(start.tables) <= solution.pivots:
            yield from _by_matrices(solution, working, start, summary)


def _by_tableaux(
    solution: ParametricSolution,
    data: NewData,
    start: Start,
    walk: Walk,
    directions: Sequence[int],
    summary: Summary,
) -> _Reading:
    problem = solution.problem
    if len(walk.stages) == 1:
        return [UNREADABLE.found(reason="no tableau in it could be followed.")], []
    findings = walk_findings(data, start, walk)
    if stranger := different_problem(walk.stages[1], findings):
        return [stranger], []
    above = [e for e in summary.loose if e.number < start.tables[0].lines[0].number]
    if walk.stages[1].pivots and not bases_worked(solution, above, ())[0]:
        findings.append(remarks.NO_UPDATE.found(ONE))
    ways = (replace(walk, rules=sweep_rules(problem, [way])) for way in directions)
    undone = [list(progress_findings(each, "optimal", ())) for each in ways]
    findings.extend(sorted(undone, key=len)[-1])
    true = pieces_along(problem, data.form, solution.down, solution.up)
    fair: list[Sequence[Piece]] = [solution.pieces, true]
    stages = walk.stages[0 if walk.stages[1].pivots else 1 :]
    for views in ([s.own for s in stages], [s.digits for s in stages]):
        own = own_pieces(solution, data.form, views, DOWN in directions)
        fair += [own, joined(own)]
    concluded, lines = summary.judged(fair)
    return findings + concluded, lines


def _by_matrices(
    solution: ParametricSolution, working: TableauWorking, start: Start, summary: Summary
) -> Iterator[_Reading]:
    """With B^-1, a basis is worked by giving what must stay non-negative there as formulas in t."""
    concluded, read = summary.judged([solution.pieces])
    prose = [line for line in working.document.lines if line.number not in working.found.placed]
    worked = bases_worked(solution, prose, {line.number for line in read})
    findings = [*start.findings, *concluded]
    if not worked[0] and not start.tables:
        findings.append(remarks.NO_UPDATE.found(ONE))
    if missing := sum(not lines for lines in worked[1:]):
        share = Fraction(missing, len(worked) - 1)
        findings.append(remarks.BASES_MISSING.found(share, also="choices", missing=missing))
        findings += [NO_PROGRESS.found()] if share == 1 and any(worked) else []
    if not any(worked):
        findings.append(ANSWER_ONLY.found())
    if not start.tables or (any(worked[1:]) and not missing):
        yield findings, [*(line for lines in worked for line in lines), *read]
