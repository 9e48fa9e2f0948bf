"""The marker for how far a parameter can move before the first basis must change."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from grader.document.blocks import Document, Line
from grader.duality.ranges.bounds import Bound, Span, bound_at, conditions_in, spans_in
from grader.duality.ranges.figures import figures_in
from grader.duality.ranges.limits import SIDES, Shown, Wanted, sums_in
from grader.duality.ranges.marking import ranges_findings, rounding_findings
from grader.records import Marking
from solver.algebra.interval import Interval
from solver.duality.optimum import Optimum
from solver.duality.parametric import ParametricSolution, conditions


def mark_first_basis(
    solution: ParametricSolution, old: Optimum, t: str, exact_only: bool, document: Document
) -> Marking:
    """`t` is the student's letter for the parameter."""
    problem, lines = solution.problem, document.lines
    wanted = Wanted(
        problem.parameter,
        [each.value for each in conditions(problem, old, old.tableau)],
        solution.start,
        sides=SIDES if solution.ask == "range" else (True,),
        within=Interval(problem.lower, problem.upper),
    )
    shown, read = Shown(), []
    for line in lines:
        found = [each for each in conditions_in(line, {}) if each.value.symbol == t]
        spans = [each for each in spans_in(line) if each.name == t or _is_last_word(line)]
        answers = list(_answers(line, t, wanted.sides, spans))
        # The question's own range of the parameter is no limit that was worked out.
        spans = [e for e in spans if not all(b.matches(wanted.within) for b in e.bounds)]
        shown.conditions += found
        shown.limits += spans
        shown.answers = answers or shown.answers
        if spans or answers or any(each.stated for each in found):
            read.append(line)
    if shown.answers:
        shown = replace(
            shown,
            limits=[],
            numbers=[e.bounds[0].cell for e in shown.limits if e not in shown.answers],
        )
    findings = (
        *ranges_findings([wanted], {wanted.name: shown}, sums_in(lines)),
        *rounding_findings(read if exact_only else ()),
    )
    return Marking(findings, tuple(e.shown for e in read), frozenset(e.number for e in read))


def _is_last_word(line: Line) -> bool:
    return line.speaks_of("answer", "critical", "range")


def _answers(line: Line, t: str, sides: Sequence[bool], spans: Sequence[Span]) -> Iterator[Span]:
    """A range with both its ends, or a value that is called critical or given to the parameter."""
    values = [
        e for e in line.relations if set(e.signs) <= {"="} and bound_at(e.sides[-1], True, "")
    ]
    named = [each for each in values if each.subject.startswith(t)]
    labelled, figures = line.says("answer"), [e for e in figures_in(line) if e.upper is not None]
    if len(sides) == 1:
        last = [e for e in named if e.result is None or e.result.value or labelled]
        last = last or (values if _is_last_word(line) else [])
    else:
        last = named if labelled else []
    if labelled and spans:
        yield from spans
    elif last:
        ends = (bound_at(last[-1].result or last[-1].sides[-1], e, line.shown) for e in sides)
        yield Span(line.shown, t, tuple(filter(None, ends)), 0)
    elif paired := [each for each in spans if each.bounds[1:]]:
        yield paired[-1]
    elif [each.upper for each in figures] == list(SIDES):
        yield Span(line.shown, t, tuple(each.bound(line.shown) for each in figures), 0)
    elif line.speaks_of("no-limit") and _is_last_word(line) and not spans:
        yield Span(line.shown, t, (Bound(line.shown, True, None),), 0)
