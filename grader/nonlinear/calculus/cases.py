"""What the Kuhn-Tucker conditions add: slackness, signs, and keeping or rejecting each case."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from grader.nonlinear.calculus import judgements, remarks
from grader.nonlinear.calculus.convention import term_in, without_unknowns
from grader.nonlinear.calculus.found import STEP, Found
from grader.nonlinear.calculus.record import CalculusWork
from grader.nonlinear.calculus.verdicts import all_said, is_rejected
from grader.nonlinear.expressions import ratio, same
from grader.records import Finding
from solver.exact import ZERO
from solver.syntax.written import Formula

_PART = Fraction(1, 4)
_SIDES = {">=": 1, "<=": -1}


def condition_findings(work: CalculusWork) -> Iterator[Finding]:
    script, setting, convention = work.script, work.setting, work.conditions.convention
    if len(setting.equations) == len(setting.limits):
        return
    loose = [name for name, term in convention.terms.items() if setting.limits[term.place].side]
    in_words = script.says("slackness") or any(
        each.speaks_of("active") and each.speaks_of("multiplier", "zero")
        for each in script.document.lines
    )
    if not in_words and not any(_states_slackness(work, name) for name in loose):
        yield remarks.SLACKNESS_MISSING.found(_PART)
    required = _required_signs(work, loose)
    if not required and not _speaks_of_signs(work, loose):
        yield remarks.SIGNS_MISSING.found(_PART)
    for name, side in required.items():
        if side * convention.factor(name) < 0:
            expected = "at most 0" if side > 0 else "at least 0"
            optimum = f"{setting.problem.sense}imum"
            yield remarks.SIGNS_REVERSED.found(_PART, row=name, expected=expected, optimum=optimum)
            return


def case_findings(work: CalculusWork, chosen: Sequence[Found]) -> Iterator[Finding]:
    """A case that is passed over in silence has been rejected."""
    for found in work.candidates.found.values():
        candidate, row = found.candidate, found.point.text
        if not found.exact or candidate.family:
            continue
        said = all_said(found.point, work.said)
        kept = found in chosen or ("keep" in said and not said & {"reject", "negative"})
        if candidate.culprit is not None and kept and not is_kept_by_slip(work, found):
            by_sign = candidate.fault == "sign"
            yield (judgements.SIGN_KEPT if by_sign else judgements.INFEASIBLE_KEPT).found(
                Fraction(1, 2),
                step=STEP,
                row=row,
                expected=work.setting.limits[candidate.culprit].condition,
            )
        elif not candidate.fault and not chosen and is_rejected(found.point, work.said):
            yield judgements.GOOD_CASE_REJECTED.found(Fraction(1, 2), step=STEP, row=row)


def is_kept_by_slip(work: CalculusWork, found: Found) -> bool:
    """Whether only a slip in a multiplier hid that its sign is wrong."""
    convention = work.conditions.convention
    signs = (
        found.ledger.own[name] * convention.factor(name) >= 0
        for name, term in convention.terms.items()
        if work.setting.limits[term.place].side
    )
    return (
        found.candidate.fault == "sign"
        and bool(found.multipliers)
        and all(signs)
        and any(found.ledger.own[name] != found.ledger.true[name] for name in found.multipliers)
    )


def _speaks_of_signs(work: CalculusWork, names: Sequence[str]) -> bool:
    """In words, or by testing a multiplier's value against zero."""
    script = work.script
    worded = any(each.denies("negative", "positive") for each in script.words)
    tested = any(
        each.relation.subject in names and each.relation.signs[-1:] in ((">",), ("<",), (">=",))
        for each in script.statements
        if "=" in each.relation.signs
    )
    return worded or tested or script.says("non-negative", "non-positive")


def _states_slackness(work: CalculusWork, name: str) -> bool:
    """The multiplier times its constraint is zero, perhaps in symbols: `λi gi(x) = 0`."""
    script = work.script
    gap = work.setting.limits[work.conditions.convention.terms[name].place].condition.gap
    if any(label.startswith("dL/ds") for each in script.statements for label in each.labels):
        return True  # With a squared slack, that derivative is the condition.
    for each in work.conditions.equations:
        if each.assigns or not any(other[0] == name[0] for other in each.names):
            continue
        symbolic = not each.names <= {*script.variables, *work.conditions.convention.terms}
        product = symbolic or ratio(term_in(script, each.tree, name), gap)
        last = each.statement.result
        zero = last is not None and last.number == 0
        if product and zero and same(without_unknowns(script, each.tree), ZERO):
            script.placed.add(each.statement.line.number)
            return True
    return False


def _required_signs(work: CalculusWork, names: Sequence[str]) -> dict[str, int]:
    """The first that is said of each. `λi >= 0` and `λ >= 0` are said of all with that letter."""
    signs: dict[str, int] = {}
    for statement in work.script.statements:
        for left, relation, right in statement.relation.pairs():
            if relation not in _SIDES or "0" not in (left.text, right.text):
                continue
            side, named = (
                (_SIDES[relation], left) if right.text == "0" else (-_SIDES[relation], right)
            )
            listed = (named,) if isinstance(named, Formula) else named.entries
            for each in (*statement.relation.listed, *listed):
                for name in names:
                    if each.name in (name, name[0], f"{name[0]}i", f"{name[0]}j", f"{name[0]}k"):
                        signs.setdefault(name, side)
    return signs
