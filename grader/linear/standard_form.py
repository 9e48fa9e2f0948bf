"""The marker for `standard-form`: the variables, each row, the objective and the signs."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from grader.catalogue import DIFFERENT_PROBLEM, UNREADABLE, UNREADABLE_LINE
from grader.document.blocks import Document
from grader.linear.forms import remarks
from grader.linear.forms.columns import (
    objective_findings,
    sign_findings,
    variable_findings,
    wrong_sense,
)
from grader.linear.forms.final import final_model, is_copy, shifted, with_signs_as_rows
from grader.linear.forms.matching import matched
from grader.linear.forms.rows import Rows
from grader.linear.models.comparing import is_same
from grader.linear.models.finding import find_models, has_rows
from grader.linear.models.sides import Sides, sizes_in
from grader.linear.models.written import WrittenModel
from grader.records import Finding, Marking
from grader.scheme import Part
from solver.duality.forms import USUAL_RELATION
from solver.linear.problem import LinearProgram, Relation
from solver.linear.standard_form import Instructions, StandardFormSolution

_LOST = (remarks.ROW_MISSING.code, remarks.VARIABLE_MISSING.code)


def parts(solution: StandardFormSolution, instructions: Instructions) -> dict[Part, str]:
    found: dict[Part, str] = {}
    if set(solution.problem.signs) != {">=0"}:
        found["setup"] = "non-negative variables in place of the others"
    if solution.problem.constraints:
        found["choices"] = {
            "standard": "the slack or surplus of each row, and a right side of zero or more",
            "canonical": "every row facing the same way",
        }[instructions.form]
        found["arithmetic"] = "the coefficients and the right side of each row"
    return {**found, "conclusion": "the objective and the signs"}


def mark(solution: StandardFormSolution, instructions: Instructions, document: Document) -> Marking:
    problem = solution.problem
    models = find_models(document, problem, problem.variables)
    equations = [each for line in document.lines for each in line.relations if each.signs]
    only_substitutes = all(each.subject in problem.variables for each in equations)
    if not models and has_rows(document) and not only_substitutes:
        return Marking((UNREADABLE.found(reason=remarks.NO_MODEL),))
    if not models:
        return Marking((remarks.NOT_REWRITTEN.found(form=instructions.form),))
    model = final_model(models, problem, instructions.form == "standard")
    findings = list(_findings(model, problem, instructions))
    shifts = [
        row for each in models for row in each.substitutions if row.rhs and len(row.terms) == 2
    ]
    moved = shifted(problem, shifts)
    has_more_rows = len(model.rows) > len(problem.constraints) and "<=0" in problem.signs
    for other in filter(None, (moved, with_signs_as_rows(problem) if has_more_rows else None)):
        findings = min(findings, list(_findings(model, other, instructions)), key=len)
    if findings and shifts and not moved:
        findings.append(remarks.SHIFTED.found(written=shifts[0].line.shown[:200]))
    for line in model.unread[:3] if findings else ():
        findings.append(UNREADABLE_LINE.found(written=line.shown[:200], reason=remarks.NOT_LINEAR))
    if instructions.fractions and _is_rounded(models, document, problem):
        findings.append(remarks.DECIMALS.found(Fraction(1, 4)))
    placed = {row.line.number for each in models for row in each.later}.union(
        *(e.lines for e in models)
    )
    return Marking(tuple(findings), (model.table("Your programme"),), frozenset(placed))


def _findings(
    model: WrittenModel, problem: LinearProgram, instructions: Instructions
) -> Iterator[Finding]:
    written = model.program
    wanted: Relation = "=" if instructions.form == "standard" else USUAL_RELATION[written.sense]
    if (
        _is_in_form(written, wanted)
        and is_same(written, problem)
        and _has_constant(written, problem)
    ):
        yield from (*wrong_sense(model, instructions.objective), *sign_findings(model))
        return
    matching = matched(written, problem)
    rows = Rows(model, problem, matching, wanted)
    findings = [
        *variable_findings(model, problem, matching),
        *rows.findings(),
        *objective_findings(model, problem, matching, instructions.objective),
        *sign_findings(model, matching.added),
    ]
    yield from findings
    if findings and is_copy(written, problem):
        yield remarks.NOT_REWRITTEN.found(form=instructions.form)
    differing = sum(each.code == remarks.COPIED_WRONG.code for each in findings)
    unplaced = list(_unplaced(rows))
    lost = sum(each.code in _LOST for each in findings)
    differing += len(problem.variables) * min(lost, len(unplaced))
    total = (len(problem.constraints) + 1) * (len(problem.variables) + 1) - 1
    if 3 * differing > total and differing > 2:
        yield DIFFERENT_PROBLEM.found(differing=min(differing, total), total=total)
    yield from unplaced


def _unplaced(rows: Rows) -> Iterator[Finding]:
    """A row that is neither an answer nor a true step to one, or a variable that is no slack."""
    written, matching = rows.model.program, rows.matching
    final = [row for k in range(len(rows.problem.constraints)) for row in rows.final(k)]
    for row in matching.rows:
        if row not in final and row.faults > 3:
            text = written.constraints[row.place].text(written.variables)
            yield remarks.UNPLACED.found(what=f'"{text}"')
    for place in matching.added:
        if {abs(row.coefficients[place]) for row in written.constraints} - {0, 1} and (
            sum(bool(written.constraints[row.place].coefficients[place]) for row in final) > 1
        ):
            yield remarks.UNPLACED.found(what=written.variables[place])


def _is_in_form(written: LinearProgram, wanted: Relation) -> bool:
    return set(written.signs) == {">=0"} and all(
        row.relation == wanted and (wanted != "=" or row.rhs >= 0) for row in written.constraints
    )


def _has_constant(written: LinearProgram, problem: LinearProgram) -> bool:
    return written.constant in (0, problem.constant * (1 if written.sense == problem.sense else -1))


def _is_rounded(models: Sequence[WrittenModel], document: Document, problem: LinearProgram) -> bool:
    as_typed = find_models(
        document, problem, problem.variables, Sides(sizes_in(problem), as_typed=True)
    )
    return as_typed[-1].program != models[-1].program
