"""A script that solves a linear programme from its start: its tableaux and its conclusion."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from grader.document.blocks import Document, Line
from grader.fit.conclusion import Asked, Conclusion, find_conclusion
from grader.fit.numbers import telling_numbers
from grader.linear.fitting.bridging import with_gaps_bridged
from grader.linear.fitting.finding import find_tableaux
from grader.linear.fitting.outlines import find_outlines
from grader.linear.fitting.runs import transposed, with_symbol_as_m
from grader.linear.fitting.written import Found, Known, WrittenTableau
from grader.linear.marking.conclusion import gives
from grader.linear.marking.opening import opening_stage
from grader.linear.marking.stage import Rules, Stage
from solver.duality.dual_simplex import split_equations
from solver.errors import InputError
from solver.exact import parts
from solver.linear.augmented import Augmented, augment, augment_with_slacks
from solver.linear.steps import LinearSolution

FEWEST_LETTERS = 40


@dataclass(frozen=True)
class TableauWorking:
    """`tables` have the student's names for all but the problem's variables. `opening` is the
    stage before the first of them.
    """

    document: Document
    found: Found
    variables: tuple[str, ...]
    tables: tuple[WrittenTableau, ...]
    opening: Stage | None = None

    def name_of(self, column: str) -> str:
        own = self.found.own_name(column)
        return column if column in self.variables or own in self.variables else own


def read_tableaux(
    solution: LinearSolution, document: Document, *, grows: bool = False
) -> TableauWorking:
    problem, forms = solution.problem, _standard_forms(solution.form, solution)
    starts = [form.tableau(form.big_m_costs()) for form in forms]
    if forms[0].artificial:
        starts.append(forms[0].tableau(forms[0].phase_one_costs()))
    variables = forms[0].problem.variables
    known = Known(tuple(starts), variables, problem.objective_name, grows=grows)
    if forms[0].artificial:
        document = with_symbol_as_m(document, known)
    found = find_tableaux(document, known)
    if not found.tableaux and document.typed_tables:
        turned = find_tableaux(transposed(document), known)
        found = turned if turned.tableaux else found
    if len(found.tableaux) < 2:
        found = find_outlines(document, known, found)
    if not grows and not any(table.outline for table in found.tableaux):
        found = with_gaps_bridged(document, known, found)
    working = TableauWorking(document, found, variables, found.in_own_names(variables))
    if not working.tables:
        return working
    first = working.tables[0]
    form = next((each for each in forms if len(each.rows) == len(first.rows)), forms[0])
    columns = tuple(replace(each, name=working.name_of(each.name)) for each in form.columns)
    if len({each.name for each in columns}) == len(columns):
        form = replace(form, columns=columns)
    any_start = solution.method not in ("big-m", "two-phase")
    return replace(working, opening=opening_stage(form, first, any_start=any_start))


def conclusion_of(
    working: TableauWorking, solution: LinearSolution, stages: Sequence[Stage], rules: Rules
) -> Conclusion:
    """It follows the last tableau, or an earlier one that was final, or else heads the script."""
    problem, form = solution.problem, solution.form
    values = [parts(view.value)[0] for stage in stages[-1:] for view in stage.views()]
    values = [value * form.direction + problem.constant for value in values]
    if solution.objective is not None:
        values.append(solution.objective)
    asked = Asked(problem.variables, problem.objective_name, tuple(values), working.found.aliases)
    claims = []
    for lines in _places(working, stages, rules):
        claims.append(claim := find_conclusion(lines, asked))
        if claim.points or set(claim.endings) - {"optimal"}:
            return _as_intended(claim, lines, asked, stages[-1], rules) if stages else claim
    return max(claims, key=lambda each: (each.objective is not None, bool(each.endings)))


def _as_intended(
    claim: Conclusion, lines: Sequence[Line], asked: Asked, last: Stage, rules: Rules
) -> Conclusion:
    """Less what is said on the way to the verdict: numbers and words that the end overrules."""
    shown = rules.endings_at(last)
    said = [at for at, line in enumerate(lines) if line.says("optimal")]
    if claim.endings == ("optimal",) and not (shown or said or claim.labelled):
        unfinished = any(line.speaks_of("optimal") for line in lines)
        return replace(claim, endings=()) if unfinished else claim
    if claim.endings == ("optimal",) and shown and "optimal" not in shown and _is_unread(lines):
        raise InputError("its conclusion is in words that could not be read.")
    if len(claim.endings) == 1 and shown.isdisjoint(claim.endings) and said and not claim.labelled:
        later = find_conclusion(lines[said[-1] :], asked)
        claim = later if later.points and later.objective else claim
    if len(claim.points) > 1 and last.form:
        point = last.form.original(last.own.point())[: len(asked.variables)]
        first, final = (gives([claim.points[at]], asked.variables, point) for at in (0, -1))
        if final and not first and not any(line.says("multiple", "also") for line in lines):
            return replace(claim, points=claim.points[-1:])
    return claim


def _is_unread(lines: Sequence[Line]) -> bool:
    """Prose in another language may hold the verdict that the values beside it seem to deny."""
    letters = sum(char.isalpha() for line in lines for char in line.text)
    return letters > FEWEST_LETTERS and not any(line.mentions for line in lines)


def placed_lines(working: TableauWorking, stages: Sequence[Stage]) -> frozenset[int]:
    """The tableaux, their scratch work, and whatever leads up to one that lacks nothing."""
    placed, start = set(working.found.placed), 0
    pivoted = any(stage.pivots for stage in stages)
    for before, stage in pairwise(stages):
        end = stage.grid.table.lines[-1].number if stage.grid else start
        findings = (*stage.findings, *stage.notes, *(() if before.grid else before.findings))
        if not any(each.kind == "missing" for each in findings):
            lines = working.document.part(start, end).lines
            seen = telling_numbers(stage.grid.table.lines) if stage.grid and not pivoted else None
            placed.update(e.number for e in lines if seen is None or telling_numbers([e]) <= seen)
        start = end
    return frozenset(placed)


def _places(
    working: TableauWorking, stages: Sequence[Stage], rules: Rules
) -> Iterator[Sequence[Line]]:
    found = working.found
    yield found.after
    if not found.tableaux:
        return
    prose = [line for line in working.document.lines if line.number not in found.placed]
    final = next((each.grid for each in stages if each.grid and rules.endings_at(each)), None)
    if final and final.table.step < found.tableaux[-1].step:
        yield [line for line in prose if line.number > final.table.lines[-1].number]
    end = found.tableaux[-1].lines[-1].number
    labelled = [line for line in prose if line.number < end and line.says("answer")]
    if labelled and labelled[-1].numbers:
        yield labelled[-1:]
    start = found.tableaux[0].lines[0].number
    yield [e for e in prose if e.number < start and e.says("optimal") and len(e.numbers) > 2][:1]


def _standard_forms(ours: Augmented, solution: LinearSolution) -> list[Augmented]:
    """The key's, and the one that the primal or the dual simplex method would have instead."""
    if ours.artificial:
        return [ours, augment_with_slacks(split_equations(ours.problem))]
    if any(row.numerators[-1] < 0 for row in ours.rows):
        return [ours, augment(solution.problem)]
    return [ours]
