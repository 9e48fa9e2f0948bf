"""Whether each point was tested, and whether its nature follows from the test."""

from collections.abc import Iterator
from fractions import Fraction

from grader.catalogue import Remark
from grader.nonlinear.calculus import judgements, remarks
from grader.nonlinear.calculus.entries import where
from grader.nonlinear.calculus.found import STEP, Found, is_same
from grader.nonlinear.calculus.record import CalculusWork
from grader.nonlinear.calculus.second_order import SecondOrder, mark_second_order
from grader.nonlinear.calculus.verdicts import nature_said
from grader.nonlinear.expressions import sign
from grader.nonlinear.forms.classes import CLASS_WORDS
from grader.nonlinear.forms.minors import Tested
from grader.records import Finding
from grader.scheme import Part
from solver.exact import ONE


def second_order(work: CalculusWork) -> SecondOrder:
    ledgers = {point: each.ledger for point, each in work.candidates.found.items()}
    return mark_second_order(work.script, work.conditions, work.candidates.points, ledgers)


def untested(
    work: CalculusWork, tests: SecondOrder, part: Part, weight: Fraction = ONE
) -> Iterator[Finding]:
    """A matrix or its determinant at the point will do; or both in general, with signs to read."""
    hessian, script = tests.hessian, work.script
    matrix = "bordered Hessian" if hessian.borders else "Hessian"
    by_signs = len(script.variables) == 1 and script.says("monotone")
    if by_signs or hessian.borders >= len(script.variables):
        return
    for found, share in _regular(work):
        point, tested = found.point, tests.tested[found.point]
        worked = tests.has_minors(point) or tests.has_determinant(None)
        evident = tested.is_diagonal or (tested.size == 2 and script.says(*CLASS_WORDS))
        if worked or found.candidate.family:
            continue
        if not hessian.is_shown(point) and not hessian.is_shown(None):
            also: Part | None = "conclusion" if work.is_classifying else None
            yield remarks.TEST_MISSING.found(
                weight * share, step=STEP, row=point.text, part=part, also=also, matrix=matrix
            )
        elif not evident:
            yield remarks.MINORS_MISSING.found(
                share / 3, step=STEP, row=point.text, part=part, matrix=matrix, where=where(point)
            )


def nature_findings(work: CalculusWork, tests: SecondOrder) -> Iterator[Finding]:
    """Unless the question is to classify, only a wrong verdict in the working is charged."""
    said = [e for e in work.said if work.is_classifying or not (e.in_answer or "global" in e.said)]
    mistaken = False
    for found, share in _regular(work):
        row, claimed = found.point.text, nature_said(found.point, said)
        keyed = next(
            (e for e in work.solution.points if is_same(e.candidate, found.candidate)), None
        )
        own = _by_minors(tests.tested[found.point], tests.hessian.borders)
        true = keyed.nature if keyed else own
        slipped = found.carried or not found.exact or bool(tests.findings or work.conditions.own)
        if tests.hessian.side < 0 and not work.is_classifying:
            continue  # A minimum of -f is a maximum of f, and either may be meant.
        singular = keyed is not None and keyed.ground != "hessian"
        allowed = {true, own if slipped else true, "undecided" if singular else true}
        expected = judgements.NATURES[own if slipped else true]
        if len(claimed) == 1 and claimed <= allowed:
            if not claimed <= {true, "undecided"}:
                yield remarks.CARRIED.found(step=STEP, row=row, what=f"The nature of {row}")
        elif not work.is_classifying and (len(claimed) != 1 or not tests.has_minors(found.point)):
            continue
        elif not claimed:
            yield judgements.NATURE_MISSING.found(share, step=STEP, row=row, expected=expected)
        elif true == "undecided" and keyed:
            yield remarks.KEY_UNDECIDED.found(step=STEP, row=row, what=f"the nature of {row}")
        else:
            bordered = bool(tests.hessian.borders)
            remark = judgements.NATURE if slipped else _mistake(claimed, true, bordered)
            yield (judgements.SINGULAR if singular else remark).found(
                share if work.is_classifying else share / 2,
                step=STEP,
                row=row,
                column="nature",
                # Among many right verdicts, one wrong one does not show a rule misapplied.
                mended=share < Fraction(1, 2) and not mistaken,
                written=" and ".join(judgements.NATURES[each] for each in sorted(claimed)),
                expected=expected,
            )
            mistaken = True


def _regular(work: CalculusWork) -> Iterator[tuple[Found, Fraction]]:
    """The points that the test applies to, each with its share."""
    regular = [
        each
        for each in work.candidates.sound
        if each.candidate.role == "stationary" and each.candidate.active == work.setting.equations
    ]
    return ((each, ONE / max(len(regular), len(work.candidates.due))) for each in regular)


def _by_minors(tested: Tested, borders: int) -> str:
    """What the student's own leading minors show."""
    signs = {len(places): sign(tested.value(places)) for places in tested.leading}
    if borders and tested.first == 1:
        borders = 0
    if all(each == (-1) ** borders for each in signs.values()):
        return "min"
    if all(each == (-1) ** (order - borders) for order, each in signs.items()):
        return "max"
    return "saddle" if signs[tested.size] else "undecided"


def _mistake(claimed: frozenset[str], true: str, bordered: bool) -> Remark:
    if len(claimed) > 1:
        return judgements.NATURE
    if claimed | {true} == {"min", "max"}:
        return judgements.BORDERED_RULE if bordered else judgements.NATURE_REVERSED
    if true == "saddle" and claimed != {"undecided"}:
        return judgements.SADDLE_MISSED
    plain_maximum = true == "max" and claimed == {"saddle"} and not bordered
    return judgements.MAXIMUM_AS_SADDLE if plain_maximum else judgements.NATURE
