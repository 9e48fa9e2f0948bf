"""The marker for `dual`: part marks by objective, row and sign, and then for any optimum."""

from collections.abc import Sequence
from dataclasses import replace

from grader.catalogue import ANSWER_ONLY, UNREADABLE
from grader.document.blocks import Document, Line
from grader.duality.duals import remarks
from grader.duality.duals.model import Judged, judged, last_dual, model_findings
from grader.duality.duals.optimum import key_target, optimum_findings, own_target
from grader.linear.models.finding import find_models, has_rows
from grader.linear.models.sides import Sides, sizes_in
from grader.records import Marking, ReadTable
from grader.scheme import Part
from solver.duality.dual import DualSolution, Instructions
from solver.duality.forms import with_a_row
from solver.exact import ONE, ZERO


def parts(solution: DualSolution, instructions: Instructions) -> dict[Part, str]:
    if instructions.optimum == "through-dual":
        return {
            "setup": "the dual",
            "choices": "the entering column and the leaving row of each pivot",
            "arithmetic": "the entries of each tableau",
            "conclusion": "the primal's optimum, read from the last tableau",
        }
    asked = instructions.optimum
    relations = "the relation in each dual constraint"
    return {
        "setup": "the dual's objective, with a variable for each constraint",
        "choices": f"{relations}, and the signs" if asked else relations,
        "arithmetic": "the coefficients and the right side of each dual constraint",
        "conclusion": "the dual's optimum" if asked else "the sign of each dual variable",
    }


def mark(solution: DualSolution, instructions: Instructions, document: Document) -> Marking:
    primal = with_a_row(solution.problem)
    sides = Sides(sizes_in(primal), as_typed=instructions.fractions)
    written = find_models(document, solution.dual, primal.variables, sides)
    models = judged(written, primal, solution.dual)
    placed = frozenset(number for each in written for number in each.lines)
    rest = [
        line
        for line in document.lines
        if line.number not in placed or line.says("optimal", "answer")
    ]
    if instructions.optimum == "through-dual":
        marking = _through_dual(solution, instructions, models, document, rest)
    elif models:
        marking = _with_model(solution, instructions, models, rest)
    elif has_rows(document):
        marking = Marking((UNREADABLE.found(reason=remarks.NO_MODEL),))
    else:
        marking = _without_model(solution, instructions, rest)
    return replace(marking, placed=placed | marking.placed)


def _with_model(
    solution: DualSolution, instructions: Instructions, models: Sequence[Judged], rest: list[Line]
) -> Marking:
    signs_part: Part = "choices" if instructions.optimum else "conclusion"
    findings = model_findings(models, with_a_row(solution.problem), signs_part)
    if not instructions.optimum:
        return Marking(tuple(findings), _tables(models))
    duals = [own_target(solution, each) for each in reversed(models) if not each.is_primal]
    targets = [*duals, key_target(solution, solution.dual)]
    answer = optimum_findings(rest, targets, solution, instructions.fractions)
    return Marking(
        (*findings, *answer.findings), (*_tables(models), *answer.reading), answer.placed
    )


def _without_model(solution: DualSolution, instructions: Instructions, rest: list[Line]) -> Marking:
    target = key_target(solution, solution.dual)
    answer = optimum_findings(rest, [target], solution, instructions.fractions)
    if not (instructions.optimum and answer.reading):
        return Marking((replace(remarks.DUAL_NOT_WRITTEN.found(), ceiling=ZERO),))
    rows = replace(remarks.ROWS_NOT_WRITTEN.found(ONE), also="choices")
    findings = (remarks.DUAL_NOT_WRITTEN.found(ONE), rows, *answer.findings, ANSWER_ONLY.found())
    return replace(answer, findings=findings)


def _through_dual(
    solution: DualSolution,
    instructions: Instructions,
    models: Sequence[Judged],
    document: Document,
    rest: list[Line],
) -> Marking:
    from grader.duality.duals.through_dual import marked_simplex

    solving = marked_simplex(solution, instructions, models, document, rest)
    count = sum(isinstance(each, ReadTable) for each in solving.reading)
    # The tableaux keep their own numbers, so the models are numbered after them.
    models = [replace(e, model=replace(e.model, step=e.model.step + count)) for e in models]
    findings = [remarks.DUAL_NOT_WRITTEN.found(ONE)]
    if last_dual(models):
        findings = [
            replace(each, part="setup", also=None, share=each.share / 2) if each.part else each
            for each in model_findings(models, with_a_row(solution.problem), "setup")
        ]
    elif not count:
        findings.append(ANSWER_ONLY.found())
    reading = (*_tables(models), *solving.reading)
    return replace(solving, findings=(*findings, *solving.findings), reading=reading)


def _tables(models: Sequence[Judged]) -> tuple[ReadTable, ...]:
    answer = last_dual(models)
    titles = {True: "Your primal", False: "An earlier form of your dual"}
    return tuple(
        each.model.table("Your dual" if each is answer else titles[each.is_primal])
        for each in models
    )
