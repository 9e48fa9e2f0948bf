"""The marker for `convexity`: the Hessian, its minors, what their signs show, and the verdict."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import islice

from grader.catalogue import ANSWER_ONLY, DIFFERENT_PROBLEM, NO_CONCLUSION, NO_PROGRESS
from grader.document.blocks import Document
from grader.follow.values import Ledger
from grader.nonlinear.calculus import judgements, remarks
from grader.nonlinear.calculus.second_order import SecondOrder, mark_second_order
from grader.nonlinear.calculus.stationarity import mark_conditions
from grader.nonlinear.expressions import derivative, sign
from grader.nonlinear.finding_points import find_points
from grader.nonlinear.forms.classes import CLASS_WORDS, shapes_said
from grader.nonlinear.forms.matrices import square_matrices
from grader.nonlinear.reading import script_of
from grader.nonlinear.statements import Script
from grader.records import Finding, Marking
from grader.scheme import Part
from solver.algebra import minors
from solver.exact import ONE, ZERO
from solver.nonlinear.calculus.analysis import CalculusSolution
from solver.nonlinear.calculus.bending import bends
from solver.nonlinear.calculus.setting import Setting
from solver.nonlinear.calculus.witnesses import trial_points
from solver.nonlinear.convexity import Instructions
from solver.nonlinear.quadratic.program import constant_hessian
from solver.nonlinear.trees import value_at
from solver.syntax.expression import Operation, names_in
from solver.syntax.written import Formula

_TRIED_POINTS = 60
_MOST_TERMS = 8
_OF_SIGNS = {*CLASS_WORDS, "positive", "negative", "non-negative", "non-positive", "sign"}
_SHAPES = {1: "convex", -1: "concave"}


def parts(solution: CalculusSolution, instructions: Instructions) -> dict[Part, str]:
    return {
        "setup": "the Hessian",
        "choices": "what the signs of its minors show, over the whole region",
        "arithmetic": "its entries and its minors",
        "conclusion": "convex, concave or neither",
    }


def mark(solution: CalculusSolution, instructions: Instructions, document: Document) -> Marking:
    script = script_of(document, solution.problem.variables)
    conditions = mark_conditions(script, Setting(replace(solution.problem, constraints=())), ONE)
    varying = _in_hessian(solution)
    points = find_points(script, idle=[x for x in script.variables if varying and x not in varying])
    ledgers = {
        each: Ledger.of(dict(zip(script.variables, each.values, strict=True)))
        for each in points.all
        if each.firm
    }
    tests = mark_second_order(script, conditions, points, ledgers)
    claimed = _claimed(script, solution, tests.hessian.side)
    findings = [each for each in conditions.findings if each.kind != "missing"]
    if not _is_split_into_terms(script, solution):
        findings += [*tests.findings, *_working(script, tests, claimed)]
    findings += _verdict(solution, tests, claimed, slipped=any(e.kind == "slip" for e in findings))
    tables = tuple(each for each in (conditions.table, *tests.hessian.tables) if each.rows)
    right = claimed == {solution.convexity}
    return Marking(tuple(findings), tables, frozenset(script.placed), right)


def _in_hessian(solution: CalculusSolution) -> set[str]:
    objective, names = solution.problem.objective, solution.problem.variables
    entries = (derivative(derivative(objective, x), y) for x in names for y in names)
    return {name for each in entries for name in names_in(each)}


def _is_split_into_terms(script: Script, solution: CalculusSolution) -> bool:
    """Whether the function is written as a sum, each of whose terms plainly has its shape."""
    side = {"convex": 1, "concave": -1}.get(solution.convexity or "")
    if not side or not script.says("composed"):
        return False
    sums = [each.value for _, each in script.results if each.matches(solution.problem.objective)]
    splits = (e.operands for e in sums if isinstance(e, Operation) and e.operator == "+")
    terms = [each for each in splits if len(each) <= _MOST_TERMS][-1:]
    form = solution.problem.polynomial
    if form is not None and form.degree > 2:
        # The quadratic part may be tested by its own Hessian, and the higher terms one by one.
        rows = constant_hessian(form.part(2), script.variables)
        if any(len(e.rows) == len(rows) and not e.differing(rows) for e in square_matrices(script)):
            terms.append(tuple(form.part(k).tree() for k in range(2, form.degree + 1)))
    return any(all(bends(term, side, solution.setting) for term in each) for each in terms)


def _claimed(script: Script, solution: CalculusSolution, side: int) -> set[str]:
    """By the answer, or else the last sentence with a verdict. A convex set is no verdict on f."""
    shapes = shapes_said(script, solution.problem.objective_name)
    others = {"set", "negated", "other" if side < 0 else "set"}
    words = [each.word for each in shapes if not others.intersection(each.subjects[-1:])]
    words += [each for each in script.words if each.concept == "neither"]
    words = [each for each in words if not each.mention.aside] or words
    answered = [each for each in words if script.in_answer(each.place)]
    last = (
        min(e.sentence for e in answered)
        if answered
        else max((e.sentence for e in words), default=0)
    )
    closing = [each for each in words if each.sentence == last]
    asserted = {each.concept for each in closing if each.asserts("convex", "concave")}
    denied = {each.concept for each in words if each.denies("convex", "concave")}
    if any(each.concept == "neither" for each in closing) or (len(denied) == 2 and not asserted):
        return {"neither"} | (asserted if not denied else set())
    return asserted or {
        e.concept for e in words if e.asserts("convex", "concave") and e.sentence >= last - 1
    }


def _working(script: Script, tests: SecondOrder, claimed: set[str]) -> Iterator[Finding]:
    hessian, size = tests.hessian, len(script.variables)
    # Right minors show that the matrix was worked out.
    implied = tests.has_minors(None) and not tests.findings and len(script.results) > size
    if implied and not hessian.shown:
        hessian.shown[None] = set(hessian.own)
    if not hessian.shown:
        yield judgements.HESSIAN_MISSING.found(ONE, also="arithmetic")
        yield (ANSWER_ONLY if claimed else NO_PROGRESS).found()
        if script.says("other-proof", "composed", "midpoint") or len(hessian.ledgers) > 2:
            yield remarks.OTHER_ROUTE.found()
        return
    slips, entries = len(hessian.findings), size * (size + 1) // 2
    if slips > 1 and 3 * slips > entries:
        yield DIFFERENT_PROBLEM.found(differing=slips, total=entries)
    at_points = any(map(hessian.is_shown, hessian.ledgers))
    general = tests.tested[None]
    worked = any(map(tests.has_minors, tests.tested))
    if not hessian.is_shown(None) and at_points and claimed != {"neither"}:
        yield judgements.ONE_POINT.found(
            Fraction(3, 4), also="arithmetic", shape=" or ".join(claimed) or "convex"
        )
    elif not hessian.is_shown(None) and not at_points:
        yield judgements.HESSIAN_MISSING.found(Fraction(1, 2))
        yield from () if worked else (NO_PROGRESS.found(),)
    elif claimed == {"neither"} and _diagonal_changes_sign(tests):
        pass
    elif not worked and not general.is_diagonal:
        at_a_glance = size == 2 and hessian.is_constant and script.says(*CLASS_WORDS)
        # Or the matrix is written as a product, or its form as a sum of squares.
        at_a_glance |= any(
            (len(side.matrices) > 1 or ")^2" in side.text) and each.relation.signs[-1:] != ("=",)
            for each in script.statements
            for side in each.relation.sides[1:]
            if isinstance(side, Formula)
        )
        yield remarks.MINORS_MISSING.found(
            Fraction(1 if at_a_glance else 3, 4), matrix="Hessian", where=""
        )
    elif claimed != {"neither"} and not general.is_diagonal and None not in tests.eigenvalues:
        yield from _enough(tests, claimed)
    compared = any(set(each.relation.signs) - {"="} for each in script.statements)
    if not compared and not any(each.concept in _OF_SIGNS for each in script.words):
        yield judgements.ARGUMENT_MISSING.found(ONE)


def _diagonal_changes_sign(tests: SecondOrder) -> bool:
    """Then the matrix alone shows that the function is neither."""
    shown = (e for at, e in tests.tested.items() if tests.hessian.is_shown(at))
    signs = {
        sign(row[i]) for each in shown for rows in each.matrices() for i, row in enumerate(rows)
    }
    return signs >= {1, -1}


def _enough(tests: SecondOrder, claimed: set[str]) -> Iterator[Finding]:
    """For convex or concave: the determinant in general, and other minors if a leading one is 0."""
    general = tests.tested[None]
    # With all but the last leading minor away from zero, the leading ones are proof enough.
    vanishing = any(not sign(general.value(places)) for places in general.leading[:-1])
    wanted = general.principal if vanishing else general.leading
    lacking = [each for each in wanted if len(each) > 1 and each not in general.given]
    if not tests.has_minors(None):
        yield judgements.ONE_POINT.found(
            Fraction(3, 4), also="arithmetic", shape=" or ".join(claimed) or "convex"
        )
    elif set(lacking) - set(general.leading):
        yield judgements.LEADING_ONLY.found(ONE)
    elif lacking:
        yield remarks.MINORS_MISSING.found(
            Fraction(1, 4), matrix="Hessian", where=" of every order"
        )


def _verdict(
    solution: CalculusSolution, tests: SecondOrder, claimed: set[str], slipped: bool
) -> Iterator[Finding]:
    shape, form = solution.convexity, solution.problem.polynomial
    linear = form is not None and form.degree < 2
    if shape is None:
        yield remarks.KEY_UNDECIDED.found(what="the function's shape")
    elif not claimed:
        yield NO_CONCLUSION.found(ONE, wanted="convex, concave or neither")
    elif claimed == {shape} or (linear and "neither" not in claimed):
        return
    elif len(claimed) == 1 and slipped and claimed <= _following(solution, tests):
        yield remarks.CARRIED.found(what="Your verdict")
    else:
        opposite = claimed ^ {shape} == {"convex", "concave"}
        remark = judgements.SHAPE_REVERSED if opposite else judgements.SHAPE
        written = " and ".join(sorted(claimed))
        yield remark.found(ONE, written=written, expected=shape, mended=slipped)


def _following(solution: CalculusSolution, tests: SecondOrder) -> set[str]:
    """The shape that the student's own matrix and minors have, tried at many points."""
    own, places = tests.hessian.own, range(len(solution.problem.variables))
    wrong = {at: e.written for at, e in tests.tested[None].given.items() if e.is_slip}
    tried = [{at: e.value(at) for at in e.given} for p, e in tests.tested.items() if p is not None]
    for point in islice(trial_points(solution.setting), _TRIED_POINTS // len(places) ** 2 * 4):
        rows = [
            [value_at(own[min(i, j), max(i, j)], point) or ZERO for j in places] for i in places
        ]
        tried.append(
            minors.principal_minors(rows) | {at: e.at(point) or ZERO for at, e in wrong.items()}
        )
    shapes = {
        shape
        for side, shape in _SHAPES.items()
        if all(
            (side * tests.hessian.side) ** len(at) * sign(value) >= 0
            for each in tried
            for at, value in each.items()
        )
    }
    return shapes or {"neither"}
