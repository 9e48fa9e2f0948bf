"""The optimum that a student reads, for one programme, from the other's last tableau."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from grader.catalogue import NO_CONCLUSION
from grader.document.blocks import Line
from grader.document.cells import Cell
from grader.duality.duals import remarks
from grader.duality.duals.model import Judged
from grader.fit.conclusion import Asked, Conclusion, find_conclusion
from grader.follow.values import check
from grader.records import Finding, Marking
from solver.duality.dual import DualSolution
from solver.exact import ONE, ZERO
from solver.linear.problem import LinearProgram


@dataclass(frozen=True)
class Wanted:
    """One value, with the student's variables that make it up, each with its factor."""

    terms: tuple[tuple[str, Fraction], ...]
    value: Fraction
    under: str

    @property
    def name(self) -> str:
        first, *others = self.terms
        return first[0] + "".join(f" {'-' if a < 0 else '+'} {name}" for name, a in others)

    def written(self, point: dict[str, Cell]) -> Cell | None:
        """A half of a split variable that is left out is zero."""
        cells = [(point[name], factor) for name, factor in self.terms if name in point]
        if len(cells) == 1 and cells[0][1] == 1:
            return cells[0][0]
        total = sum((cell.value * factor for cell, factor in cells if cell.value is not None), ZERO)
        places = max((cell.places for cell, _ in cells), default=0)
        return Cell(str(total), total, places=places) if cells else None


@dataclass(frozen=True)
class Target:
    """The programme whose optimum is asked for, as the student may have written it.

    `flip` is -1 if they negated its objective. `is_right` says that it is the true programme.
    """

    program: LinearProgram
    wanted: tuple[Wanted, ...]
    flip: int = 1
    is_right: bool = True

    def conclusion(self, lines: Sequence[Line], best: Fraction | None) -> Conclusion:
        values = () if best is None else (best, best * self.flip)
        program, others = self.program, ("case", "basis")
        return find_conclusion(
            lines, Asked(program.variables, program.objective_name, values, {}, others)
        )


def key_target(solution: DualSolution, program: LinearProgram) -> Target:
    wanted = (Wanted(((each.variable, ONE),), each.value, each.column) for each in solution.prices)
    return Target(program, tuple(wanted))


def own_target(solution: DualSolution, own: Judged) -> Target:
    """The dual's optimum in the student's variables, whatever they negated, scaled or split."""
    names, prices = own.model.program.variables, solution.prices
    true_prices = [each.value for each in prices]
    wanted = [
        Wanted(
            tuple((names[j], factor) for j, factor in column.written.sources),
            column.expected.value_at(true_prices) / column.scale,
            prices[column.expected.source].column,
        )
        for column in (own.comparison.columns if prices else ())
    ]
    return Target(
        own.model.program, tuple(wanted), own.comparison.flip, not own.comparison.differences
    )


def optimum_findings(
    lines: Sequence[Line], targets: Sequence[Target], solution: DualSolution, fractions: bool
) -> Marking:
    """Judged for the first of the targets whose variables the answer names most fully."""
    read = [(target, target.conclusion(lines, solution.objective)) for target in targets]
    target, conclusion = max(read, key=lambda each: _coverage(*each))
    endings = _endings(lines, solution) or conclusion.endings
    share = Fraction(1, len(target.wanted) + 1)
    if not endings:
        wanted = "the value of each variable and of the objective, or why there is no optimum"
        findings = [NO_CONCLUSION.found(ONE, wanted=wanted)]
    elif solution.status != "optimal" or "optimal" not in endings:
        findings = list(_ending(endings, lines, solution))
    else:
        findings = [
            *_values(_point(conclusion, target), target, solution, share, fractions),
            *_objective(conclusion, target, solution, share, fractions),
        ]
    shown = (f"Answer: {conclusion.text[:400]}",) if endings else ()
    return Marking(tuple(findings), shown, frozenset(line.number for line in conclusion.lines))


def _point(conclusion: Conclusion, target: Target) -> dict[str, Cell]:
    """The last that is given. The other programme's point may stand beside it, unnamed."""
    points = [*conclusion.points[::-1], {}]
    fitting = (
        point
        for point in points
        if all((cell := each.written(point)) and cell.matches(each.value) for each in target.wanted)
    )
    return next(
        fitting, {name: cell for point in conclusion.points for name, cell in point.items()}
    )


def _coverage(target: Target, conclusion: Conclusion) -> Fraction:
    point = _point(conclusion, target)
    named = sum(each.written(point) is not None for each in target.wanted)
    return Fraction(named, len(target.wanted) or 1)


def _is_through_dual(solution: DualSolution) -> bool:
    return solution.solved is not None and solution.solved.problem is solution.dual


def _endings(lines: Sequence[Line], solution: DualSolution) -> tuple[str, ...]:
    """What the last line to say so says is wrong with the programme that is asked about."""
    asked = "primal" if _is_through_dual(solution) else "dual"
    for line in reversed(lines):
        about, said = "", []
        for each in line.mentions:
            about = each.concept if each.concept in ("primal", "dual") else about
            if about == asked and each.asserted and each.concept in ("unbounded", "infeasible"):
                said.append(each.concept)
        if said:
            return tuple(dict.fromkeys(said))
    return ()


def _ending(
    said: Sequence[str], lines: Sequence[Line], solution: DualSolution
) -> Iterator[Finding]:
    """An infeasible programme's tableau shows only that the other one has no optimum."""
    asked, solved = "dual", "primal"
    true, ending = solution.dual_status, solution.status
    if _is_through_dual(solution):
        asked, solved, true, ending = solved, asked, ending, true
    denied = any(e.concept == "optimal" and e.denied for line in lines for e in line.mentions)
    neither = denied or {*said} == {"infeasible", "unbounded"}
    if [*said] != [true] and not (ending == "infeasible" and neither):
        correct = (
            f"the {asked} has an optimum too" if true == "optimal" else f"the {asked} is {true}"
        )
        yield remarks.ENDING_WRONG.found(
            ONE,
            written=" or ".join(said),
            expected=true,
            asked=asked,
            solved=solved,
            ending=ending,
            correct=correct,
        )


def _values(
    point: dict[str, Cell], target: Target, solution: DualSolution, share: Fraction, fractions: bool
) -> Iterator[Finding]:
    if _is_optimal(point, target, solution.objective):
        return
    written = [(each, each.written(point)) for each in target.wanted]
    wrong = [(each, cell) for each, cell in written if cell and not cell.matches(each.value)]
    if len(wrong) > 1 and _are_right_sides([cell for _, cell in wrong], solution):
        expected = ", ".join(f"{each.name} = {each.value}" for each in target.wanted)
        yield remarks.WRONG_PROGRAMME.found(share * len(written), expected=expected)
        return
    for each, cell in wrong:
        remark = remarks.VALUE_SIGN if cell.matches(-each.value) else remarks.VALUE_WRONG
        yield remark.found(
            share, written=cell.text, expected=each.value, name=each.name, under=each.under
        )
    rounded = [
        (e, cell) for e, cell in written if cell and cell.value != e.value and cell.matches(e.value)
    ]
    for each, cell in rounded[:1] if fractions else ():
        yield remarks.NOT_EXACT.found(share, written=cell.text, expected=each.value)
    # Variables that are zero may be left out, once the others are given.
    if missing := [each.name for each, cell in written if not cell and (each.value or not point)]:
        yield remarks.VALUE_MISSING.found(share * len(missing), names=", ".join(missing))


def _is_optimal(point: dict[str, Cell], target: Target, best: Fraction | None) -> bool:
    program = target.program
    values = [point[name].value if name in point else ZERO for name in program.variables]
    exact = [value for value in values if isinstance(value, Fraction)]
    if not (point and target.is_right and len(exact) == len(values)):
        return False
    return program.is_feasible(exact) and program.value_at(exact) * target.flip == best


def _are_right_sides(cells: Sequence[Cell], solution: DualSolution) -> bool:
    assert solution.last is not None
    sides = [*solution.last.tableau.point(), *solution.values.values()]
    return all(any(map(cell.matches, sides)) for cell in cells) and any(c.value for c in cells)


def _objective(
    conclusion: Conclusion, target: Target, solution: DualSolution, share: Fraction, fractions: bool
) -> Iterator[Finding]:
    best, cell = solution.objective or ZERO, conclusion.objective or conclusion.helper
    if cell is None:
        yield remarks.VALUE_MISSING.found(share, names="the optimal value")
        return
    if (target.flip < 0 or conclusion.objective is None) and cell.matches(-best):
        best = -best
    point = _point(conclusion, target)
    values = [point[x].value if x in point else ZERO for x in target.program.variables]
    own = [value for value in values if isinstance(value, Fraction)]
    followed = target.program.value_at(own) if point and len(own) == len(values) else best
    checked = check(cell, best, followed)
    if checked.standing == "slip":
        yield remarks.OBJECTIVE_WRONG.found(share, written=cell.text, expected=best)
    elif fractions and cell.value != checked.own:
        yield remarks.NOT_EXACT.found(share, written=cell.text, expected=best)


def as_read_from(target: Target, values: Sequence[Fraction]) -> Target:
    """The target of a student whose own last tableau shows these values."""
    wanted = (replace(each, value=x) for each, x in zip(target.wanted, values, strict=True))
    return replace(target, wanted=tuple(wanted))
