"""The unknowns as the student has them: under any names, and with any of them negated."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from grader.document.blocks import Line
from grader.duality.slackness.working import SlacknessWorking, read_working
from grader.linear.models.comparing import compare
from grader.linear.models.finding import numbers_explained
from grader.linear.models.statements import stem_of
from grader.linear.models.written import WrittenModel
from solver.duality.complementary_slackness import SlacknessSolution, Task
from solver.duality.slackness import solve_conditions
from solver.errors import InputError
from solver.exact import ONE
from solver.linear.problem import LinearProgram, Sign, numbered
from solver.syntax.written import Formula

MOST_LETTERS, MOST_RELATIONS = 3, 600
_TURNED: dict[Sign, Sign] = {">=0": "<=0", "<=0": ">=0", "free": "free"}

Naming = tuple[tuple[str, Fraction], ...]
"""For each unknown, the student's name, and how many of ours one of theirs stands for."""


def in_their_terms(
    solution: SlacknessSolution, lines: Sequence[Line], models: Sequence[WrittenModel]
) -> tuple[SlacknessSolution, SlacknessWorking]:
    """The solution and the working, under the names and signs that explain most of its numbers."""
    if sum(len(line.relations) for line in lines) > MOST_RELATIONS:
        raise InputError(f"it has more than {MOST_RELATIONS} formulas.")
    plain, best = read_working(lines, solution.task), solution.partner.point
    if best and plain.equations and all(each.holds_at(best) for each in plain.equations):
        return solution, plain
    other = solution.task.other
    count = len(other.variables)
    signs = [(ONE,) * count, tuple(-ONE if each == "<=0" else ONE for each in other.signs)]
    names = [other.variables, *(numbered(each, count) for each in _letters(solution, lines))]
    names += _single_letters(lines, solution.task)
    namings = [*_from_models(other, models)]
    namings += [tuple(zip(each, way, strict=True)) for way in signs for each in names]
    renamed = (_renamed(solution, each) for each in dict.fromkeys(namings))
    readings = ((each, read_working(lines, each.task)) for each in renamed)
    return max(readings, key=lambda each: _explained(*each))


def _explained(solution: SlacknessSolution, working: SlacknessWorking) -> int:
    """A true equation or value counts for more than any other."""
    other, point = solution.task.other, solution.partner.point or solution.solved.start
    written = len(working.equations) + len(working.values)
    if point is None:
        rows = {(*row.coefficients, row.rhs) for row in other.constraints}
        return written + 2 * sum(each.equation in rows for each in working.equations)
    true = sum(each.fixes is None and each.holds_at(point) for each in working.equations)
    values = sum(bool(point[j]) and cell.resembles(point[j]) for j, cell in working.values.items())
    return written + 6 * true + 2 * values


def _letters(solution: SlacknessSolution, lines: Sequence[Line]) -> list[str]:
    task = solution.task
    taken = {*map(stem_of, (*task.own.variables, *task.other.variables, *task.slack_names))}
    letters: Counter[str] = Counter()
    for relation in (each for line in lines for each in line.relations):
        names = [n for side in relation.sides if isinstance(side, Formula) for n in side.names]
        letters.update(stem_of(n) for n in names if n[-1].isdigit() or relation.matrix)
    free = [each for each, _ in letters.most_common() if len(each) == 1 and each not in taken]
    return free[:MOST_LETTERS]


def _single_letters(lines: Sequence[Line], task: Task) -> list[tuple[str, ...]]:
    """Unknowns such as a, b and c are taken in the order of the alphabet."""
    sides = (e.sides[0] for line in lines for e in line.relations if e.signs[:1] == ("=",))
    used = {name for side in sides if isinstance(side, Formula) for name in side.names}
    used -= {*task.own.variables, task.own.objective_name}
    letters = sorted(name for name in used if len(name) == 1)[: len(task.other.variables)]
    return [tuple(letters)] if len(letters) == len(task.other.variables) else []


def _from_models(other: LinearProgram, models: Sequence[WrittenModel]) -> Iterator[Naming]:
    """From the student's own copy of the programme that the unknowns belong to."""
    own = max(
        (e.program for e in models if e.rows),
        key=lambda e: numbers_explained(e, other),
        default=None,
    )
    if own and 3 * numbers_explained(own, other) > 2 * numbers_explained(other, other):
        columns = sorted(compare(own, other).columns, key=lambda each: each.expected.source)
        if [each.expected.source for each in columns] == list(range(len(other.variables))):
            yield tuple((own.variables[each.written.source], each.scale) for each in columns)


def _renamed(solution: SlacknessSolution, naming: Naming) -> SlacknessSolution:
    other, (names, factors) = solution.task.other, zip(*naming, strict=True)

    def scaled(numbers: Sequence[Fraction]) -> tuple[Fraction, ...]:
        return tuple(a * factor for a, factor in zip(numbers, factors, strict=True))

    other = replace(
        other,
        variables=names,
        costs=scaled(other.costs),
        constraints=tuple(
            replace(e, coefficients=scaled(e.coefficients)) for e in other.constraints
        ),
        signs=tuple(s if f > 0 else _TURNED[s] for s, f in zip(other.signs, factors, strict=True)),
    )
    point = solution.partner.point
    theirs = point and tuple(y / factor for y, factor in zip(point, factors, strict=True))
    return replace(
        solution,
        task=replace(solution.task, other=other),
        solved=solve_conditions(other, solution.conditions)
        if solution.conditions
        else solution.solved,
        partner=replace(solution.partner, point=theirs),
    )
