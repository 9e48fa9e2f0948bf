"""Solving the primal through its dual: the simplex marker on the student's own dual."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from grader.document.blocks import Document, Line
from grader.document.cells import read_cell
from grader.document.names import find_name
from grader.duality.duals import remarks
from grader.duality.duals.model import Judged
from grader.duality.duals.optimum import as_read_from, key_target, optimum_findings
from grader.linear import simplex
from grader.records import Marking, ReadTable
from solver.duality.dual import DualSolution, Instructions
from solver.duality.pair import by_simplex
from solver.exact import ONE
from solver.linear.problem import LinearProgram
from solver.linear.steps import LinearSolution


def marked_simplex(
    solution: DualSolution,
    instructions: Instructions,
    models: Sequence[Judged],
    document: Document,
    rest: Sequence[Line],
) -> Marking:
    """The findings for the tableaux and the answer. The setting-up marks are the dual's."""
    solved = _own_dual(solution, models)
    marking = simplex.mark(solved, instructions.for_simplex, document)
    tables = [each for each in marking.reading if isinstance(each, ReadTable)]
    findings = [replace(remarks.DUAL_NOT_SOLVED.found(ONE), also="choices")]
    if tables:
        findings = [
            replace(each, part="arithmetic", share=each.share / 2) if each.part == "setup" else each
            for each in marking.findings
            if each.part != "conclusion"
        ]
    rest = [line for line in rest if not (line.cells and line.number in marking.placed)]
    target = key_target(solution, solution.problem)
    answer = optimum_findings(rest, [target], solution, instructions.fractions)
    ends_right = not answer.findings
    faulty = solved is not solution.solved or any(each.share for each in findings)
    if not ends_right and tables and faulty and solution.status == "optimal":
        for *values, best in _objective_rows(tables[-1], solved.problem, len(target.wanted)):
            own = replace(solution, objective=best)
            if not optimum_findings(rest, [as_read_from(target, values)], own, False).findings:
                expected = ", ".join(f"{name} = {x}" for name, x in solution.values.items())
                answer = replace(
                    answer, findings=(remarks.VALUES_CARRIED.found(expected=expected),)
                )
    placed = answer.placed | (marking.placed if tables else frozenset())
    return Marking((*findings, *answer.findings), (*tables, *answer.reading), placed, ends_right)


def _own_dual(solution: DualSolution, models: Sequence[Judged]) -> LinearSolution:
    """Their own names and any slip of theirs are kept, so that the tableaux follow through."""
    assert solution.solved is not None
    size = len(solution.dual.variables), len(solution.dual.constraints)
    for each in reversed(models):
        own = each.model.program
        fits = (len(own.variables), len(own.constraints)) == size
        if fits and not each.is_primal and 3 * each.comparison.distance <= each.comparison.numbers:
            return solution.solved if own == solution.dual else by_simplex(own)
    return solution.solved


def _objective_rows(table: ReadTable, dual: LinearProgram, count: int) -> Iterator[list[Fraction]]:
    """The entries under the slacks and the value, in each row that is no variable's."""
    added = [
        at
        for at, name in enumerate(table.columns)
        if name[-1:].isdigit() and name != "x0" and find_name(name, dual.variables) is None
    ][:count]
    for label, cells in zip(table.rows, table.cells, strict=False):
        values = [read_cell(text).value for text in cells]
        known = {at: x for at, x in enumerate(values) if isinstance(x, Fraction)}
        if label not in table.columns and len(added) == count and known.keys() >= set(added):
            for at in known.keys() - set(added):
                if find_name(table.columns[at], dual.variables) is None:
                    for sign in (1, -1):
                        yield [*(abs(known[j]) for j in added), known[at] * sign]
