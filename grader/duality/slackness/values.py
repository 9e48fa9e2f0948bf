"""The values that a student finds, followed through from their own equations."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from grader.document.cells import Cell
from grader.duality.slackness import remarks
from grader.duality.slackness.conditions import Account, stated_conditions
from grader.duality.slackness.working import SlacknessWorking, WrittenEquation
from grader.linear.models.written import symbol
from grader.records import Finding
from solver.algebra.equations import Equation, System, fixing
from solver.algebra.matrices import dot
from solver.duality.complementary_slackness import SlacknessSolution
from solver.duality.slackness import Conditions, Solved, breaches, limits, system_of
from solver.exact import ZERO
from solver.linear.problem import LinearProgram, point_text
from solver.linear.steps import Point


@dataclass(frozen=True)
class Values:
    """`cells` are by unknown, in the order in which they were found. One left out is zero."""

    cells: dict[int, Cell]
    width: int

    @property
    def point(self) -> Point:
        given = {j: cell.value for j, cell in self.cells.items()}
        return tuple(
            x if isinstance(x := given.get(j), Fraction) else ZERO for j in range(self.width)
        )

    @property
    def rounding(self) -> Fraction:
        return max((cell.tolerance for cell in self.cells.values()), default=ZERO)

    def agree_with(self, point: Point) -> bool:
        return all(
            self.cells[j].matches(x) if j in self.cells else not x for j, x in enumerate(point)
        )

    def satisfy(self, equation: Equation) -> bool:
        return WrittenEquation(equation).holds_at(self.point, self.rounding)

    def are_feasible(self, problem: LinearProgram) -> bool:
        broken = breaches(problem, self.point)
        rows = (problem.constraints[i] for i in broken.rows)
        return not broken.signs and all(self.satisfy((*r.coefficients, r.rhs)) for r in rows)


def optimum_given(values: Values, solution: SlacknessSolution) -> Point | None:
    """The student's point, if it is an optimum of the other programme."""
    best, other = solution.partner.point, solution.task.other
    if best is None or not values.cells:
        return None
    if values.agree_with(best):
        return best
    reaches = values.satisfy((*other.costs, dot(other.costs, best)))
    return values.point if solution.solved.free and reaches and values.are_feasible(other) else None


def is_refuted(account: Account) -> bool:
    """Whether the equations shown so far already rule out every feasible point."""
    known = account.established()
    if not known.consistent:
        return True
    solved = Solved(known.point(), known.free, tuple(map(known.direction, known.free)))
    return any(
        not any(each.coefficients) for _, each in limits(account.solution.task.other, solved)
    )


def value_findings(
    account: Account, working: SlacknessWorking, values: Values, exact: bool
) -> Iterator[Finding]:
    solution, names = account.solution, account.solution.task.other.variables
    true = solution.partner.point or (None if solution.solved.free else solution.solved.start)
    if true is None:
        return
    if account.answer or values.agree_with(true):
        yield from _rounded(values, account.answer or true, names) if exact else ()
        return
    unknowns = [j for j in range(values.width) if j not in account.conditions.zero]
    missing = [j for j in unknowns if j not in values.cells and true[j] and j not in account.zeros]
    if not missing:
        yield from _wrong_values(account, working, values, true)
        return
    wrong = [j for j, cell in values.cells.items() if not cell.matches(true[j])]
    if wrong and not account.findings:
        yield _solving(account, values, wrong[0], true)
    # One value that breaks a sign settles a test, and an earlier mistake may leave nothing to find.
    stopped = (
        breaches(solution.task.other, values.point).signs or not _own(account, working).consistent
    )
    if not (solution.task.tests and stopped):
        share = Fraction(len(missing), len(unknowns))
        yield remarks.VALUE_MISSING.found(share, names=", ".join(names[j] for j in missing))


def broken_text(problem: LinearProgram, point: Point) -> str:
    """The first constraint or sign that the point breaks."""
    broken = breaches(problem, point)
    texts = [f"{problem.variables[j]} {problem.signs[j]}" for j in broken.signs]
    texts += [problem.constraints[i].text(problem.variables) for i in broken.rows]
    return symbol(texts[0]).replace("  ", " ") if texts else "a constraint"


def _rounded(values: Values, true: Point, names: tuple[str, ...]) -> Iterator[Finding]:
    for j in [j for j, cell in values.cells.items() if cell.value != true[j]][:1]:
        yield remarks.NOT_EXACT.found(
            Fraction(1, 4),
            step=remarks.VALUES,
            row=remarks.VALUE,
            column=names[j],
            written=values.cells[j].text,
            expected=true[j],
        )


def _own(account: Account, working: SlacknessWorking) -> System:
    zeros = System(account.width).including(fixing(account.width, i) for i in account.believed)
    return zeros.including(each.equation for each in stated_conditions(working))


def _wrong_values(
    account: Account, working: SlacknessWorking, values: Values, true: Point
) -> Iterator[Finding]:
    """Each condition that the values fail is a slip, unless an equation of their own excuses it."""
    solution, other, width = account.solution, account.solution.task.other, account.width
    lost = [i for i in account.believed if i in account.conditions.zero and values.point[i]]
    for i in lost:
        yield remarks.SLACK_NOT_ZERO.found(
            account.share,
            step=remarks.VALUES,
            row=remarks.VALUE,
            column=other.variables[i],
            written=values.cells[i].text,
            expected=0,
            number=i + 1,
            slack=solution.slacks.slacks[i],
        )
    held = [
        e.equation for e in stated_conditions(working) if e.holds_at(values.point, values.rounding)
    ]
    held += [fixing(width, i) for i in account.believed if not values.point[i]]
    held += [account.row(j) for j in account.conditions.tight if values.satisfy(account.row(j))]
    sure = tuple(i for i in account.believed if i in account.conditions.zero and i not in lost)
    needed = system_of(other, Conditions(sure, account.conditions.tight)).rank
    slips = needed - System(width).including((*each[:-1], ZERO) for each in held).rank
    own = _own(account, working)
    aim = own.point() if own.consistent and not own.free else true
    wrong = [j for j, cell in values.cells.items() if not cell.matches(aim[j]) and j not in lost]
    charged = wrong[: max(slips, 0)]
    yield from (_solving(account, values, j, aim) for j in charged)
    if not (charged or lost or account.findings):
        if not values.are_feasible(other) and solution.solved.free:
            broken, feasible = broken_text(other, values.point), point_text(other, true)
            yield remarks.INEQUALITY_IGNORED.found(Fraction(1, 2), broken=broken, expected=feasible)
        return
    for j, cell in values.cells.items():
        if j not in (*charged, *lost) and not cell.matches(true[j]):
            name = other.variables[j]
            yield remarks.CARRIED.found(
                step=remarks.VALUES, row=remarks.VALUE, column=name, written=f"{name} = {cell.text}"
            )


def _solving(account: Account, values: Values, j: int, aim: Point) -> Finding:
    zeros = account.conditions.zero
    rows = (account.row(k) for k in account.conditions.tight)
    texts = [
        account.text(tuple(ZERO if k in zeros else a for k, a in enumerate(row))) for row in rows
    ]
    return remarks.SOLVING.found(
        Fraction(1, max(2, len(account.conditions.tight))),
        step=remarks.VALUES,
        row=remarks.VALUE,
        column=account.solution.task.other.variables[j],
        written=values.cells[j].text,
        expected=aim[j],
        equations="your equations" if account.findings or not texts else " and ".join(texts),
    )
