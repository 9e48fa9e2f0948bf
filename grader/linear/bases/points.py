"""The marker for testing whether a point is feasible and basic."""

from fractions import Fraction

from grader.catalogue import ANSWER_ONLY
from grader.document.blocks import Document
from grader.fit.conclusion import Asked, find_conclusion
from grader.follow.values import Ledger
from grader.linear.bases import remarks
from grader.linear.bases.basis import sum_shown
from grader.linear.bases.concluding import OTHER_SUBJECTS, value_findings, verdict_findings
from grader.linear.bases.naming import WEIGHTS, Columns, customary_labels, label_of
from grader.linear.bases.quantities import Quantity, quantities_in
from grader.linear.bases.reporting import marking_of
from grader.linear.bases.weights import adds_up, relations_among_columns, vector_of
from grader.linear.bases.work import Habits, StepWork, Wanted, is_among
from grader.records import Marking
from grader.scheme import Part
from solver.algebra.matrices import columns_of, determinant, times
from solver.algebra.text import vector_text
from solver.exact import ONE, ZERO
from solver.linear.bases.points import PointTest, support, tested
from solver.linear.bases.system import EquationSystem

SIDES = "Ax"


def parts(system: EquationSystem) -> dict[Part, str]:
    return {
        "setup": SIDES,
        "arithmetic": "the rank of the columns in use",
        "conclusion": "whether it is feasible and basic" + (", and z" if system.costs else ""),
    }


def mark(system: EquationSystem, document: Document, *, fractions: bool) -> Marking:
    columns, test = Columns(system.variables), tested(system)
    written = quantities_in(document, columns, len(system.matrix))
    labels = customary_labels(WEIGHTS) | {label_of(SIDES): frozenset({SIDES})}
    work = StepWork(
        Ledger(),
        [*written, *relations_among_columns(document, columns)],
        Habits(labels, fractions=fractions),
        others=lambda work: (system.point, system.rhs or (), *zip(*system.matrix, strict=True)),
    )
    substituted = _claim_sides(work, system, test)
    independent = _independence(work, system, test, document)
    if not substituted:
        work.lacks(SIDES, ONE, "setup")
    if independent is None and test.solves:
        work.lacks("the rank of the columns in use", ONE)
    if independent is None and not substituted:
        work.findings.append(ANSWER_ONLY.found())
    solves = work.ledger.own[SIDES] == system.rhs
    share = Fraction(1, 3 if system.costs else 2)
    fair = {
        "feasible": [test.feasible, solves and min(system.point) >= 0],
        "basic": [
            test.basic,
            solves and (not test.weights if independent is None else independent),
        ],
    }
    for concept, verdicts in fair.items():
        work.findings += verdict_findings(document.lines, concept, verdicts, "The point", share)
    values = (system.value_at(system.point) or ZERO,)
    conclusion = find_conclusion(document.lines, Asked((), "z", values, {}, OTHER_SUBJECTS))
    if system.costs is not None:
        work.findings += value_findings(conclusion.objective, values, share)
    return marking_of([work], (), (line.number for line in conclusion.lines), conclusion.text)


def _claim_sides(work: StepWork, system: EquationSystem, test: PointTest) -> bool:
    """As a vector, or with each equation worked out by itself."""
    wanted = Wanted(
        SIDES,
        SIDES,
        (lambda known: test.sides,),
        sums=lambda known, i: sum_shown(system.matrix[i], system.point),
        part="setup",
    )
    everything, work.written = (
        work.written,
        [e for e in work.written if "b" not in e.labels or e.labels - {"b"}],
    )
    found, work.written = work.claim(wanted), everything
    if found:
        return True
    sums = [e for e in work.written if len(e.cells) == 1 and e.worked and not work.calls(e)]
    sums = [each for each in sums if not each.concepts & {"determinant", "objective"}]
    right = [next((e for e in sums if e.cells[0].matches(side)), None) for side in test.sides]
    # One equation that fails settles it.
    if any(e and a != b for e, a, b in zip(right, test.sides, system.rhs or (), strict=True)):
        return True
    chosen = [each for each in right if each] if all(right) else sums[: len(right)]
    if len(chosen) == len(right) and any(right):
        cells = [each.cells[0] for each in chosen]
        work.take(wanted, cells, work.read(wanted, cells, work.ways(wanted)), *chosen)
    return SIDES in work.found


def _independence(
    work: StepWork, system: EquationSystem, test: PointTest, document: Document
) -> bool | None:
    """What the student finds, if anything: by a rank, a determinant, a dependence or in words."""
    used = support(system.point)
    if rank := _number_called(work, "rank", Fraction(test.rank)):
        return bool(rank[0] >= len(used))
    if len(used) == len(system.matrix):
        size = determinant(columns_of(system.matrix, used))
        if found := _number_called(work, "determinant", size):
            return bool(found[0])
    vectors = [e for e in work.written if (e.height, len(e.cells)) == (1, len(system.point))]
    for each in (e for e in vectors if any(vector_of(e)) and not is_among(e.cells, [system.point])):
        sound = adds_up(system.matrix, each) and set(support(vector_of(each))) <= set(used)
        if sound or work.calls(each) == {WEIGHTS}:
            work.used[each] = WEIGHTS
            if not sound:
                total = times(system.matrix, vector_of(each))
                written, expected = vector_text(vector_of(each)), vector_text(total)
                found_wrong = remarks.NO_DEPENDENCE.found
                work.findings.append(
                    found_wrong(ONE, place=work.place(), written=written, expected=expected)
                )
            return False
    for line in (each for each in document.lines if not each.says("answer")):
        for word in (each for each in line.mentions if not each.supposed):
            if word.concept in ("dependent", "singular", "independent"):
                return (word.concept == "independent") != word.denied
    counted = any(cell.value == len(used) for line in document.lines for cell in line.numbers)
    counted = counted or any(line.speaks_of("count") for line in document.lines)
    return False if len(used) > len(system.matrix) and counted else None


def _number_called(work: StepWork, concept: str, true: Fraction) -> tuple[Fraction, ...]:
    """The number after this word: a right one, or else the first. Its sign is free."""
    called: list[Quantity] = [
        each
        for each in work.written
        if len(each.cells) == 1 and concept in each.concepts and each not in work.used
        if isinstance(each.cells[0].value, Fraction) and not each.labels & {"z", "m", "n"}
    ]
    if not called:
        return ()
    name = "det" if concept == "determinant" else concept
    wanted = Wanted(name, name, (lambda known: (true,),), signs=(1, -1))
    work.work_out(wanted)
    readings = {each: work.read(wanted, each.cells, work.ways(wanted)) for each in called}
    best = max(called, key=lambda each: readings[each].right)
    work.take(wanted, best.cells, readings[best], best)
    return tuple(work.ledger.own[name])
