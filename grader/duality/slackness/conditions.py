"""Whether each equation that a student wrote is a condition, follows from them, or is a mistake."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from grader.duality.slackness import remarks
from grader.duality.slackness.working import SlacknessWorking, WrittenEquation
from grader.linear.models.written import RHS
from grader.records import Finding
from solver.algebra.equations import Equation, System, fixing
from solver.duality.complementary_slackness import SlacknessSolution
from solver.duality.slackness import Conditions, as_equation, system_of
from solver.exact import ZERO
from solver.linear.problem import linear_text
from solver.linear.steps import Point


@dataclass
class Account:
    """What the working establishes. `covered` are the tight rows that it makes equations.

    `believed` are the rows that have slack by the student's own sums. `answer` is the student's
    final point if that is a true optimum: any equation that holds there was a fair choice.
    """

    solution: SlacknessSolution
    conditions: Conditions
    believed: tuple[int, ...]
    answer: Point | None
    zeros: set[int] = field(default_factory=set)
    covered: set[int] = field(default_factory=set)
    miscopied: set[int] = field(default_factory=set)
    findings: list[Finding] = field(default_factory=list)

    @property
    def width(self) -> int:
        return len(self.solution.task.other.variables)

    @property
    def share(self) -> Fraction:
        """Of the marks for the conditions, what one of them carries."""
        return Fraction(1, len(self.conditions.zero) + len(self.conditions.tight) or 1)

    def row(self, j: int) -> Equation:
        return as_equation(self.solution.task.other.constraints[j])

    def established(self) -> System:
        own = Conditions(tuple({*self.conditions.zero, *self.zeros}), tuple(self.covered))
        return system_of(self.solution.task.other, own)

    def text(self, equation: Equation) -> str:
        return f"{linear_text(equation[:-1], self.solution.task.other.variables)} = {equation[-1]}"


def equation_name(index: int) -> str:
    return f"equation {index + 1}"


def stated_conditions(working: SlacknessWorking) -> list[WrittenEquation]:
    """The equations, with the zeros that are set down as conditions and not found by solving."""
    first = next((at for at, each in enumerate(working.equations) if each.fixes is None), None)
    return [
        each
        for at, each in enumerate(working.equations)
        if each.fixes is None
        or (not each.equation[-1] and (each.reasoned or first is None or at < first))
    ]


def follow(account: Account, working: SlacknessWorking) -> None:
    written = stated_conditions(working)
    true_system = system_of(account.solution.task.other, account.conditions)
    for at, each in enumerate(written):
        if each.fixes is not None and each.fixes not in account.zeros:
            account.zeros.add(each.fixes)
            account.findings += _zero(account, true_system, each, each.fixes, equation_name(at))
    matched = _cover(account, working.equations)
    offered = (_nearest_row(account, each, account.conditions.tight) for each in working.offered)
    # Of two alternatives, the student's own values show which they took.
    account.covered |= {j for j in offered if j is not None and account.answer}
    own = System(account.width).including(fixing(account.width, i) for i in account.believed)
    faulted = System(account.width)
    for at, each in enumerate(written):
        if each.fixes is None and each not in matched and not faulted.implies(each.equation):
            found = list(_equation(account, true_system, own, each, equation_name(at)))
            account.findings += found
            faulted = System(account.width).including([each.equation]) if found else faulted
        own = own.including([each.equation])


def _zero(
    account: Account, true_system: System, each: WrittenEquation, i: int, row: str
) -> Iterator[Finding]:
    """Where the conditions leave a choice, a zero may be a trial."""
    name = account.solution.task.other.variables[i]
    is_trial = account.solution.solved.free and not each.reasoned
    if i in account.conditions.zero or is_trial or _is_true(account, true_system, each):
        return
    if _nearest_row(account, each, account.conditions.tight) is not None:
        return
    if i in account.believed:
        yield remarks.CARRIED.found(
            step=remarks.EQUATIONS, row=row, column=name, written=f"{name} = 0"
        )
    else:
        yield remarks.ZERO_FOR_TIGHT.found(
            account.share, step=remarks.EQUATIONS, row=row, column=name, number=i + 1
        )


def _is_true(account: Account, true_system: System, each: WrittenEquation) -> bool:
    solved = account.solution.solved
    point = account.answer or (None if solved.free else solved.start)
    return (
        each.holds_at(point)
        if point
        else true_system.consistent and true_system.implies(each.equation)
    )


def _cover(account: Account, equations: Sequence[WrittenEquation]) -> list[WrittenEquation]:
    """The equations that are tight rows: whole, without the zeros, or with known values put in."""
    matched = []
    # A row with no unknown, such as 0 = 1, looks like plain arithmetic, so it is taken as written.
    account.covered |= {j for j in account.conditions.tight if not any(account.row(j)[:-1])}
    for each in equations:
        if (j := _nearest_row(account, each, account.conditions.tight)) is not None:
            account.covered.add(j)
            matched.append(each)
    for each in equations:
        known = account.established()
        if each.fixes is None and each not in matched and not known.implies(each.equation):
            for j in sorted(set(account.conditions.tight) - account.covered):
                wider = known.including([account.row(j)])
                if account.covered and wider.consistent and wider.implies(each.equation):
                    account.covered.add(j)
                    matched.append(each)
                    break
    return matched


def _nearest_row(account: Account, each: WrittenEquation, rows: Sequence[int]) -> int | None:
    """Rows that are not yet covered come first, since two may look alike without the zeros."""
    for zeros in ({*account.conditions.zero}, {*account.conditions.zero, *account.zeros}):
        own = _without(each.equation, zeros)
        for j in sorted(rows, key=account.covered.__contains__) if any(own) else ():
            if System(account.width).including([_without(account.row(j), zeros)]).implies(own):
                return j
    return None


def _without(equation: Equation, zeros: set[int]) -> Equation:
    return tuple(ZERO if j in zeros else a for j, a in enumerate(equation))


def _equation(
    account: Account, true_system: System, own: System, each: WrittenEquation, row: str
) -> Iterator[Finding]:
    task, step = account.solution.task, remarks.EQUATIONS
    if _is_true(account, true_system, each) or not any(_without(each.equation, account.zeros)):
        return
    loose = [j for j in range(len(task.point)) if j not in account.conditions.tight]
    rows = [line.coefficients for line in task.own.constraints]
    typed = account.text(each.equation)
    if (j := _nearest_row(account, each, loose)) is not None:
        if not account.solution.solved.free:
            owner, side = task.own.variables[j], task.other_side
            yield remarks.TIGHT_FOR_ZERO.found(
                account.share, step=step, row=row, owner=owner, side=side
            )
    elif own.rank and own.consistent and own.implies(each.equation):
        if account.findings:
            yield remarks.CARRIED.found(step=step, row=row, column=RHS, written=typed)
    elif miscopied := _miscopied(account, each, row):
        yield miscopied
    elif each.equation[:-1] in rows:
        number = rows.index(each.equation[:-1]) + 1
        yield remarks.ROW_FOR_COLUMN.found(
            account.share, step=step, row=row, number=number, side=task.other_side
        )
    elif own.consistent:
        yield remarks.ALGEBRA.found(Fraction(1, 4), step=step, row=row, column=RHS, written=typed)


def _miscopied(account: Account, each: WrittenEquation, row: str) -> Finding | None:
    """A tight row that is not written rightly anywhere, and differs from this in one number."""
    task, zeros = account.solution.task, {*account.conditions.zero, *account.zeros}
    for j in sorted(set(account.conditions.tight) - account.covered):
        true = account.row(j)
        wrong = [k for k, a in enumerate(each.equation) if a != true[k] and k not in zeros]
        if len(wrong) == 1:
            account.covered.add(j)
            account.miscopied.add(j)
            return remarks.MISCOPIED.found(
                Fraction(1, 4),
                step=remarks.EQUATIONS,
                row=row,
                column=(*task.other.variables, RHS)[wrong[0]],
                written=str(each.equation[wrong[0]]),
                expected=true[wrong[0]],
                owner=task.own.variables[j],
                side=task.other_side,
                whole=account.text(true),
            )
    return None
