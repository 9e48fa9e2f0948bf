"""What `unconstrained`, `lagrange` and `kkt` share: conditions, points and progress."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from grader.catalogue import ANSWER_ONLY, NO_PROGRESS
from grader.document.blocks import Document
from grader.nonlinear.calculus import remarks
from grader.nonlinear.calculus.candidates import mark_candidates
from grader.nonlinear.calculus.derivatives import Equation
from grader.nonlinear.calculus.found import STEP, Candidates, Found, holds_at
from grader.nonlinear.calculus.record import CalculusWork
from grader.nonlinear.calculus.stationarity import Conditions, mark_conditions
from grader.nonlinear.calculus.verdicts import NATURES, Saying, all_said, nature_said, sayings
from grader.nonlinear.calculus.wording import number_text, point_text
from grader.nonlinear.expressions import ratio
from grader.nonlinear.reading import script_of
from grader.records import Finding, Marking, ReadTable
from solver.errors import InputError
from solver.exact import ONE, ZERO
from solver.nonlinear.calculus.analysis import CalculusSolution
from solver.nonlinear.calculus.candidates import Candidate
from solver.nonlinear.calculus.formulas import BEYOND_US
from solver.nonlinear.calculus.setting import Setting


def marked(
    solution: CalculusSolution,
    document: Document,
    share: Fraction,
    rest: Callable[[CalculusWork], Marking],
) -> Marking:
    """The conditions, which have this `share` of setting up, the points, and the `rest`."""
    script = script_of(document, solution.problem.variables)
    setting = solution.setting
    if solution.method == "unconstrained":
        rows = tuple(each for each in setting.problem.constraints if each.is_strict)
        setting = Setting(replace(setting.problem, constraints=rows))
    try:
        conditions = mark_conditions(script, setting, share)
        candidates = mark_candidates(script, solution, conditions)
        if _are_misread(conditions, candidates):
            conditions = mark_conditions(script, setting, share, borne_out=True)
            candidates = mark_candidates(script, solution, conditions)
        work = CalculusWork(
            script, solution, conditions, candidates, sayings(script, candidates.points)
        )
        marking = rest(work)
        findings = [*_unless_implied(work), *candidates.findings, *_false_points(work)]
        findings += [*_missing_points(work, has_hessian=bool(marking.reading)), *marking.findings]
    except BEYOND_US:
        raise InputError("its algebra could not be checked.") from None
    if _is_unusual(work, marking.ends_right) and any(
        each.share or each.ceiling is not None for each in findings
    ):
        findings.append(remarks.OTHER_ROUTE.found())
    if any(each.kind == "missing" for each in findings):
        _place_the_rest(work)
    tables = [
        e for e in (conditions.table, _table(work), *marking.reading) if isinstance(e, ReadTable)
    ]
    shown = sorted((each for each in tables if each.rows), key=lambda each: each.step)
    answer = (line.shown for line in document.lines if script.in_answer((line.number, 0)))
    return Marking(tuple(findings), (*shown, *answer), frozenset(script.placed), marking.ends_right)


def _are_misread(conditions: Conditions, candidates: Candidates) -> bool:
    """Whether the student reaches true points, but not by the equations that we took for theirs."""
    guessed = any(each.label is None for each in conditions.wrong)
    true = [each for each in candidates.sound if each.exact and not each.carried]
    if not guessed or not true or len(true) < len(candidates.sound):
        return False
    if any(not each.names >= set(conditions.convention.terms) for each in conditions.wrong):
        return True  # They may be the equations of one case.
    points = (each.ledger.true for each in true)
    return not all(holds_at(tree, at) for at in points for tree in conditions.gradient)  # type: ignore[arg-type]


def _unless_implied(work: CalculusWork) -> Sequence[Finding]:
    """A condition that was put to use unwritten shows in the algebra and the point that follow."""
    findings, conditions = work.conditions.findings, work.conditions
    if all(each.kind != "missing" for each in findings):
        return findings
    solved = conditions.given and work.algebra and any(e.exact for e in work.candidates.sound)
    implied = solved or work.is_verified
    return [each for each in findings if each.kind != "missing" or not implied]


def missing_multipliers(work: CalculusWork, share: Fraction) -> Iterator[Finding]:
    """Those that are not zero, at each point that meets the conditions. Any name will do."""
    sound, script = work.candidates.sound, work.script
    named = [e for statement, e in script.results if statement.relation.subject in script.unknowns]
    for each in sound:
        names = [n for n in work.conditions.convention.terms if n not in each.multipliers]
        values = ((name, each.ledger.own[name]) for name in names)
        due = {name: v for name, v in values if v and not any(e.matches(v) for e in named)}
        if due and not each.candidate.family:
            expected = ", ".join(f"{name} = {number_text(value)}" for name, value in due.items())
            yield remarks.MULTIPLIER_MISSING.found(
                share / len(sound), step=STEP, row=each.point.text, expected=expected
            )


def progress(work: CalculusWork, tested: bool) -> Iterator[Finding]:
    """`tested` says that a Hessian or its minors were worked out."""
    found = work.candidates.found
    if not work.conditions.given and work.is_verified:
        return
    if not work.conditions.given and not (tested and found):
        if not tested and (found or work.candidates.strays or work.script.answer_start is not None):
            yield ANSWER_ONLY.found()
        else:
            yield NO_PROGRESS.found()
    elif tested and work.candidates.sound:
        return
    elif work.candidates.due and not any(_is_worked(work, each) for each in found.values()):
        yield NO_PROGRESS.found()


def _is_worked(work: CalculusWork, found: Found) -> bool:
    """As against given only in the conclusion, or only as a guess at some other point."""
    closing = {"global", "optimal"}
    named = [each for each in work.said if each.named and found.point in each.group.points]
    in_working = any(not each.in_answer and not each.said & closing for each in named)
    if work.solution.method == "kkt":
        in_working = in_working and _has_cases(work, named[0])
    believable = found.exact or not found.candidate.fault
    solved = any(
        each.number and (not found.exact or each.matches(found.ledger.true[name]))
        for name, each in found.multipliers.items()
    )
    return believable and (in_working or solved or any(map(_is_substitution, work.algebra)))


def _has_cases(work: CalculusWork, first: Saying) -> bool:
    """Whether anything was supposed, or tried, before this point was named."""
    script = work.script
    earlier = (each for each in script.statements if each.place < first.group.place)
    supposed = (name for each in earlier for name, _ in script.assigned(each))
    return (
        len(work.candidates.found) > 1
        or any(each.concept in ("case", "active") for each in script.words)
        or any(name in work.conditions.convention.terms for name in supposed)
    )


def _is_substitution(equation: Equation) -> bool:
    """Complementary slackness holds at every candidate too, but solves nothing."""
    statement = equation.statement
    solved_for = statement.sides[0] is not None and isinstance(statement.sides[0].value, str)
    return "=" in statement.relation.signs and (len(equation.names) == 1 or solved_for)


def _false_points(work: CalculusWork) -> Iterator[Finding]:
    """A point that solves nothing is charged only if it is put forward as a solution."""
    found = work.candidates.found
    for point in work.candidates.strays:
        groups = (each for each in work.candidates.points.groups if point in each.points)
        listed = any(other in found for each in groups for other in each.points)
        claimed = all_said(point, work.said) & (NATURES | {"keep"})
        if (listed or claimed) and "reject" not in all_said(point, work.said):
            work.script.placed.update(
                e.group.place[0] for e in work.said if point in e.group.points
            )
            yield remarks.NOT_STATIONARY.found(
                Fraction(1, 2), step=STEP, row=point.text, mended=not claimed
            )


def _required(work: CalculusWork) -> list[Candidate]:
    """In a convex problem one point that meets the conditions is enough."""
    solution, due = work.solution, work.candidates.due
    best, proofs = (
        (solution.verdict.best, solution.verdict.reasons) if solution.verdict else ((), ())
    )
    if solution.method == "kkt" and "convex" in proofs:
        return [] if any(map(work.candidates.has, due)) else list(due[:1])
    on_equations = (
        solution.method != "lagrange" or each.active == solution.setting.equations for each in due
    )
    pairs = zip(due, on_equations, strict=True)
    wanted = [e for e, usual in pairs if (usual and e.role != "edge") or e in best]
    return [each for each in wanted if not best or not each.family or each in best]


def _missing_points(work: CalculusWork, has_hessian: bool) -> Iterator[Finding]:
    required, solution = _required(work), work.solution
    missing = [each for each in required if not work.candidates.has(each)]
    # Cases that were solved and did not succeed are work done too, and so is a Hessian.
    failed = sum(e.exact and bool(e.candidate.fault) for e in work.candidates.found.values())
    if missing and not work.candidates.found:
        rearranged = (
            any(ratio(each.tree, tree) for tree in work.conditions.gradient)
            for each in work.conditions.equations
            if each not in work.conditions.given.values() and _is_substitution(each)
        )
        begun = work.conditions.given and (
            any(rearranged) or any(map(_is_substitution, work.algebra))
        )
        failed += bool(has_hessian or begun or _is_solved_wrongly(work))
    best = solution.verdict.best if solution.verdict else ()
    only_rivals = any(map(work.candidates.has, best))
    for each in missing:
        usual = each.role == "stationary"
        some = usual and len(missing) < len(required) and solution.method != "kkt"
        yield (remarks.ROOT_MISSED if some else remarks.POINT_MISSING).found(
            ONE / (len(required) + min(failed, 2)),
            also=None if only_rivals else "arithmetic",
            expected=point_text(each),
            why=remarks.SOLVES_EQUATIONS if usual else remarks.IS_EXCEPTIONAL,
        )
    if missing and work.is_classifying:
        texts = ", ".join(map(point_text, missing))
        yield remarks.UNCLASSIFIED.found(Fraction(len(missing), len(required)), expected=texts)
    none = not work.candidates.due and solution.complete and solution.status != "infeasible"
    denied = any(each.denies("stationary", "point") for each in work.script.words)
    if (
        none
        and solution.method != "kkt"
        and not denied
        and not work.script.says("infeasible", "none")
    ):
        yield remarks.NO_POINT_UNSAID.found(ONE, also="conclusion" if work.is_classifying else None)


def _is_solved_wrongly(work: CalculusWork) -> bool:
    """Whether some false point came from the conditions, as when the constraint is forgotten."""
    idle = dict.fromkeys(work.conditions.convention.terms, ZERO)
    points = (
        dict(zip(work.script.variables, e.values, strict=True)) for e in work.candidates.strays
    )
    posed = [*work.conditions.gradient, *(each.condition.gap for each in work.setting.limits)]
    solves = any(holds_at(tree, idle | at) for at in points for tree in posed)
    return solves and bool(work.conditions.given)


def _is_unusual(work: CalculusWork, ends_right: bool) -> bool:
    """Whether the problem or the route is so odd that a tutor should confirm any loss."""
    solution = work.solution
    odd = not ends_right and any(
        each.candidate.family or each.candidate.role != "stationary" for each in solution.points
    )
    equations = [
        e for e in work.conditions.equations if not e.assigns and not _is_restated(work, e)
    ]
    substituted = (
        bool(work.setting.limits)
        and not work.conditions.given
        and any(each.names <= set(work.script.variables) for each in equations)
    )
    return odd or substituted or solution.status not in ("optimal", "classified")


def _is_restated(work: CalculusWork, equation: Equation) -> bool:
    problem = work.solution.problem
    posed = [problem.objective, *(each.gap for each in problem.constraints)]
    return any(ratio(equation.tree, tree) for tree in posed)


def _place_the_rest(work: CalculusWork) -> None:
    restated = (each for each in work.conditions.equations if _is_restated(work, each))
    work.script.placed.update(each.statement.line.number for each in (*work.algebra, *restated))


def _table(work: CalculusWork) -> ReadTable:
    names = tuple(work.conditions.convention.terms)
    found = list(work.candidates.found.values())
    cells = tuple(
        (
            *(x.text for x in each.point.x),
            *(each.multipliers[name].text if name in each.multipliers else "" for name in names),
            " ".join(_verdict(work, each)),
        )
        for each in found
    )
    rows = tuple(each.point.text for each in found)
    return ReadTable(
        STEP, "Points", "point", (*work.script.variables, *names, "nature"), rows, cells
    )


def _verdict(work: CalculusWork, found: Found) -> Iterable[str]:
    fate = all_said(found.point, work.said) & {"keep", "reject"}
    return sorted(nature_said(found.point, work.said) | fate)
