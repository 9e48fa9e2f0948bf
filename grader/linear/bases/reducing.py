"""The marker for reducing a feasible point to a basic one, by any route."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

from grader.catalogue import ANSWER_ONLY, NO_CONCLUSION
from grader.document.blocks import Document
from grader.fit.conclusion import Asked, Conclusion, find_conclusion
from grader.follow.route import Link, follow
from grader.follow.values import Ledger
from grader.linear.bases import remarks
from grader.linear.bases.concluding import OTHER_SUBJECTS, differing, point_findings
from grader.linear.bases.naming import POINT, WEIGHTS, Columns, customary_labels
from grader.linear.bases.quantities import Quantity, quantities_in
from grader.linear.bases.reporting import marking_of
from grader.linear.bases.weights import adds_up, relations_among_columns, vector_of
from grader.linear.bases.work import Habits, Known, StepWork, Wanted, is_among
from grader.records import Finding, Marking
from grader.scheme import Part
from solver.algebra.matrices import Vector, column_of, rank, times
from solver.algebra.text import vector_text
from solver.errors import InputError
from solver.exact import ONE, ZERO
from solver.linear.bases.formulas import ratios_of
from solver.linear.bases.points import lowered, reachable, reductions, support, weights_at
from solver.linear.bases.system import EquationSystem

MOST_STEPS = 40
BEFORE = "before"


def parts(system: EquationSystem) -> dict[Part, str]:
    return {
        "choices": "how far each step goes",
        "arithmetic": "the weights and the new point of each step",
        "conclusion": "a basic feasible solution",
    }


@dataclass(frozen=True)
class Step:
    """A point as it is written, with the last weights before it."""

    weights: Quantity | None
    point: Quantity


@dataclass(frozen=True)
class Position:
    """`done` counts the variables that sound steps have made zero."""

    point: Vector
    digits: Vector
    works: tuple[StepWork, ...] = ()
    done: int = 0
    unsound: int = 0


def mark(system: EquationSystem, document: Document, *, fractions: bool) -> Marking:
    habits = Habits(customary_labels(WEIGHTS, POINT), fractions=fractions)
    steps, fewest = list(_steps_in(document, system, habits)), reductions(system)
    if len(steps) > MOST_STEPS:
        raise InputError("it has too many steps to follow.")
    route = follow(
        Position(system.point, system.point),
        steps,
        lambda position, step: [_link(system, habits, position, step, Fraction(1, len(fewest)))],
        lambda step: len(step.point.cells),
        lambda position: weights_at(system, position.point) is None,
    )
    last, findings = route.last, []
    used = len(support(system.point))
    needed = used - len(support(fewest[-1].after))
    if weights_at(system, last.point) is None:
        needed = min(needed, used - len(support(last.point)))
    if last.done < max(needed, 1):
        share = ONE - Fraction(last.done, max(needed, 1))
        findings.append(
            replace(remarks.NOT_SHOWN.found(share, what=remarks.EVERY_STEP), also="choices")
        )
    if not any(step.weights for step in steps):
        findings.append(ANSWER_ONLY.found())
    failed = sum(e.code == remarks.NO_DEPENDENCE.code for w in last.works for e in w.findings)
    if (last.unsound and not last.done) or (failed == len(last.works) and failed > 1):
        findings.append(remarks.FOREIGN.found(wrong=failed or last.unsound, total=len(last.works)))
    end = steps[-1].point.start if steps else 0
    lines = [line for line in document.lines if line.number >= end]
    conclusion = find_conclusion(lines, Asked(system.variables, other_subjects=OTHER_SUBJECTS))
    ending = list(_conclusion_findings(system, last, conclusion))
    written = (each for step in steps for each in (step.weights, step.point) if each)
    placed = [line.number for each in written for line in each.lines]
    placed += [line.number for line in conclusion.lines]
    return marking_of(
        last.works, [*findings, *ending], placed, conclusion.text, ends_right=not ending
    )


def _steps_in(document: Document, system: EquationSystem, habits: Habits) -> Iterator[Step]:
    """Weights add the columns up to zero, and a point to b. Failing both, its label says which."""
    columns, width = Columns(system.variables), len(system.variables)
    found = [*relations_among_columns(document, columns), *quantities_in(document, columns, width)]
    calls = StepWork(Ledger(), (), habits).calls
    data = [*system.matrix, system.point, system.costs or ()]
    weights = None
    for each in sorted(found, key=lambda each: each.lines[-1].number):
        if (each.height, len(each.cells)) != (1, width) or is_among(each.cells, data):
            continue
        vector, names = vector_of(each), calls(each)
        solves = adds_up(system.matrix, each, system.rhs)
        if any(vector) and adds_up(system.matrix, each):
            weights = each
        elif WEIGHTS in names and not solves:
            weights = each if weights is None or not each.inner else weights
        elif (
            solves
            or POINT in names
            or (weights and not each.inner and ZERO in vector and not names)
        ):
            yield Step(weights, each)
            weights = None


def _link(
    system: EquationSystem, habits: Habits, position: Position, step: Step, share: Fraction
) -> Link[Position]:
    before, cells, own = position.point, step.point.cells, vector_of(step.point)
    if is_among(cells, [before, position.digits]):
        return Link(position, moves=0)
    ledger = Ledger({BEFORE: before}, {BEFORE: before}, {BEFORE: position.digits})
    work = StepWork(ledger, (), habits, len(position.works) + 1, "Step")
    weights = vector_of(step.weights) if step.weights else ()
    zeroed = [j for j in support(before) if weights and weights[j]]
    if step.weights is None or not zeroed:
        # After a step, a point with no weights of its own is only the conclusion.
        return Link(position, unexplained=1, moves=0)
    sound = _weights_hold(work, system, step.weights)
    ends = [_along(weights, j, before) for j in zeroed]
    readings = [work.read(each, cells, [work.by(each.rules[0])]) for each in ends]
    at = max(
        range(len(ends)),
        key=lambda at: (readings[at].right, min(ends[at].rules[0](ledger.true)) >= 0),
    )
    wanted, reading = ends[at], readings[at]
    unexplained = len(cells) - reading.right
    if (unexplained > 1 or not sound) and adds_up(system.matrix, step.point, system.rhs):
        wanted = Wanted(POINT, POINT, (lambda known: own,))
        reading = work.read(wanted, cells, [(own, own, own)])
    sound = sound and reading.right >= len(cells) - 2
    work.work_out(wanted)
    aimed = ledger.own[POINT]
    work.take(wanted, cells, reading, step.point)
    faults = list(_length_findings(work, system, before, weights, aimed, share))
    work.findings += faults
    gained = max(len(support(before)) - len(support(aimed)), 0) if sound else 0
    after = Position(
        ledger.own[POINT],
        ledger.digits[POINT],
        (*position.works, work),
        position.done + gained,
        position.unsound + (not sound),
    )
    return Link(after, unexplained=unexplained, illegal=bool(faults))


def _along(weights: Vector, zeroed: int, before: Vector) -> Wanted:
    """The point that is reached when this variable is made zero."""

    def rule(known: Known) -> Vector:
        return lowered(known[BEFORE], weights, known[BEFORE][zeroed] / weights[zeroed])

    step = remarks.factor(before[zeroed] / weights[zeroed])
    return Wanted(
        POINT,
        POINT,
        (rule,),
        sums=lambda _, j: f"{before[j]} - {step} × {remarks.factor(weights[j])}",
    )


def _weights_hold(work: StepWork, system: EquationSystem, written: Quantity) -> bool:
    """Whether they are a dependence, or one slip away from one."""
    matrix, weights = system.matrix, vector_of(written)
    work.shown[WEIGHTS] = tuple(cell.text for cell in written.cells)
    if adds_up(matrix, written):
        return True
    total = times(matrix, weights)
    near = [
        j
        for j in range(len(weights))
        if rank((total, column_of(matrix, j))) == 1 and any(column_of(matrix, j))
        if any(weights[:j] + weights[j + 1 :])
    ]
    work.findings.append(
        remarks.NO_DEPENDENCE.found(
            ONE,
            step=work.step,
            row=WEIGHTS,
            column=str(near[0] + 1) if near else None,
            place=work.place(),
            written=vector_text(weights),
            expected=vector_text(total),
        )
    )
    return bool(near)


def _length_findings(
    work: StepWork,
    system: EquationSystem,
    before: Vector,
    weights: Vector,
    after: Vector,
    share: Fraction,
) -> Iterator[Finding]:
    names, place = system.variables, work.place()
    zeroed = [j for j in support(before) if not after[j]]
    if not zeroed:
        yield remarks.NOTHING_GAINED.found(share, step=work.step, place=place)
    elif min(after) < 0 <= min(before):
        sign = 1 if weights[zeroed[0]] > 0 else -1
        ratios = ratios_of(before, [a * sign for a in weights])
        worked = ", ".join(f"{ratio} for {names[j]}" for j, ratio in ratios.items())
        yield remarks.RATIO_NOT_LEAST.found(
            share, step=work.step, place=place, name=names[zeroed[0]], ratios=worked
        )


def _conclusion_findings(
    system: EquationSystem, last: Position, conclusion: Conclusion
) -> Iterator[Finding]:
    """With no closing sentence, the last point is the conclusion."""
    names, point = system.variables, last.point
    given = conclusion.points[-1] if conclusion.points else {}
    true = reachable(system)
    is_basic = min(point) >= 0 and weights_at(system, point) is None
    own = [point] if point in true or (last.done and is_basic) else []
    points = [dict(zip(names, each, strict=True)) for each in (*true, *own)]
    if given and not all(differing(given, each) for each in points):
        return
    if not last.works and not given:
        yield NO_CONCLUSION.found(ONE, wanted='"Answer: x = (...)"')
    elif own:
        yield from point_findings(given, points[-1:], ONE / 2) if given else ()
    elif min(point) < 0 or (times(system.matrix, point) != system.rhs and not last.done):
        yield remarks.FEASIBILITY_WRONG.found(ONE, what="Your last point", expected="not feasible")
    else:
        yield remarks.BASIC_WRONG.found(ONE, what="Your last point", expected="not basic")
