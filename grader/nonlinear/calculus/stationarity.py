"""An equation is a stationarity condition because it is equivalent to one."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from grader.catalogue import DIFFERENT_PROBLEM
from grader.nonlinear.calculus import remarks
from grader.nonlinear.calculus.convention import (
    Convention,
    learn_convention,
    multiples,
    term_in,
    without_unknowns,
)
from grader.nonlinear.calculus.derivatives import Equation, written_equations
from grader.nonlinear.calculus.wording import formula_text
from grader.nonlinear.expressions import derivative, difference, nearest_multiple, ratio, same
from grader.nonlinear.statements import Script
from grader.records import Finding, ReadTable
from solver.exact import ZERO
from solver.nonlinear.calculus.setting import Setting
from solver.nonlinear.problem import Condition
from solver.nonlinear.trees import added, as_quotient, multiplied, replaced
from solver.syntax.expression import Expression, names_in

STEP, COLUMN = 1, "derivative"
_MOST_EXAMINED = 80


@dataclass(frozen=True)
class Conditions:
    """`given` has the equation for each variable, and `gradient` what the student goes on with.

    `own` is the problem as their slips have made it, if there were any.
    """

    convention: Convention
    equations: Sequence[Equation]
    given: dict[int, Equation]
    gradient: Sequence[Expression]
    findings: Sequence[Finding]
    own: Setting | None
    wrong: Sequence[Equation]

    @property
    def table(self) -> ReadTable:
        places = sorted(self.given)
        rows = tuple(self.convention.setting.names[place] for place in places)
        cells = tuple((self.given[place].text,) for place in places)
        return ReadTable(STEP, "First derivatives", "in", (COLUMN,), rows, cells)


def mark_conditions(
    script: Script, setting: Setting, share: Fraction, borne_out: bool = False
) -> Conditions:
    """`share` of setting up is for these.

    If they are `borne_out` by a true solution, one that is only like a condition is other algebra:
    it may be that of one case.
    """
    equations = written_equations(script, setting.problem.objective_name)
    convention = learn_convention(script, setting, equations)
    wanted = [derivative(convention.lagrangian, name) for name in setting.names]
    usable = _usable(script, convention, equations)
    right = {
        i: e for i, tree in enumerate(wanted) if (e := _right(script, convention, usable, tree, i))
    }
    nearest = _nearest(setting, usable, wanted, right)
    reduced = _is_reduced(convention, usable)
    if borne_out or reduced:
        right |= {i: each for i, each in nearest.items() if reduced or not each.label}
        nearest = {i: each for i, each in nearest.items() if i not in right}
    wrong = {i: each for i, each in nearest.items() if _is_attempt_at(each, wanted[i])}
    slipped = None if reduced else _wrong_lagrangian(script, convention)
    lagrangian, own, findings = None, list(wanted), []
    if slipped:
        lagrangian, expected = slipped[1], formula_text(convention.lagrangian)
        findings.append(remarks.LAGRANGIAN.found(share, written=slipped[0], expected=expected))
    for place, name in enumerate(setting.names):
        if equation := wrong.get(place):
            scale = nearest_multiple(equation.tree, wanted[place], multiples(setting, equation))[0]
            own[place] = multiplied(1 / scale, equation.tree)
            if lagrangian is None or not ratio(equation.tree, derivative(lagrangian, name)):
                expected = formula_text(wanted[place])
                findings.append(
                    remarks.DERIVATIVE.found(
                        share,
                        step=STEP,
                        row=name,
                        column=COLUMN,
                        written=equation.text,
                        expected=expected,
                    )
                )
        elif place not in right and wanted[place] != 0:
            key = formula_text(derivative(convention.completed().lagrangian, name))
            findings.append(
                remarks.EQUATION_MISSING.found(share / len(wanted), row=name, expected=key)
            )
    findings += () if borne_out or reduced else _another_problem(setting, right | nearest, wanted)
    if setting.limits and not convention.terms and not right:
        findings += _no_multiplier_fits(script, equations)
    given = right | wrong
    script.placed.update(each.statement.line.number for each in given.values())
    mine = _own_setting(convention, own, lagrangian) if wrong or slipped else None
    return Conditions(convention, equations, given, own, findings, mine, list(wrong.values()))


def _usable(
    script: Script, convention: Convention, equations: Sequence[Equation]
) -> list[Equation]:
    """A coordinate's value is no equation, or else a bare answer would be its own working."""
    names = {*script.variables, *convention.terms}
    constrained = any(not each.condition.is_sign for each in convention.setting.weighed.values())
    # `∇f = λ∇g` is every condition at once, when the gradients are written out beside it.
    by_vectors = any(
        "λ" in each.text and "∇" in each.text for each in script.statements if each.relation.signs
    )
    if constrained and not convention.terms and not by_vectors:
        return []
    return [
        each
        for each in equations
        if each.names <= names and not script.in_answer(each.statement.place)
        if not each.assigns or each.names <= set(convention.terms)
        # With constraints, a derivative of f alone is only a step towards the condition.
        if not (each.label and each.label.symbol != "L" and convention.terms)
        or each.names & set(convention.terms)
    ][:_MOST_EXAMINED]


def _is_reduced(convention: Convention, usable: Sequence[Equation]) -> bool:
    """Whether one constraint has no multiplier, because it was used to eliminate a variable."""
    setting, terms = convention.setting, set(convention.terms)
    kept = {name for each in usable if each.names & terms for name in each.names}
    return 0 < len(terms) < len(setting.equations) and not kept >= set(setting.names)


def _right(
    script: Script,
    convention: Convention,
    usable: Sequence[Equation],
    wanted: Expression,
    place: int,
) -> Equation | None:
    """It may be divided through, or cleared of fractions. A case may leave multipliers out."""
    for each in sorted(usable, key=lambda each: each.label is None):
        if each.label and each.label.places != (place,):
            if not ratio(each.tree, wanted) or any(
                e.label and e.label.places == (place,) for e in usable
            ):
                continue
            return each  # Only its label is mistyped.
        for tree in _versions(script, convention, each, wanted):
            scale = ratio(each.tree, tree)
            if scale and (not each.label or scale in multiples(convention.setting, each)):
                return each
            if each.tolerance and same(each.tree, tree, each.tolerance):
                return each
        above = as_quotient(each.tree)[0], as_quotient(wanted)[0]
        if not each.label and above != (each.tree, wanted) and ratio(*above):
            return each
    return None


def _versions(
    script: Script, convention: Convention, equation: Equation, wanted: Expression
) -> Iterator[Expression]:
    """The condition, and then the same without the multipliers that were already set to zero."""
    yield wanted
    if convention.terms and equation.label:
        earlier = [
            e for e in script.statements[:_MOST_EXAMINED] if e.place < equation.statement.place
        ]
        given = (pair for each in earlier for pair in script.assigned(each))
        yield replaced(
            wanted, {n: ZERO for n, v in given if n in convention.terms and v.number == 0}
        )


def _nearest(
    setting: Setting,
    usable: Sequence[Equation],
    wanted: Sequence[Expression],
    right: dict[int, Equation],
) -> dict[int, Equation]:
    """For each variable that has no right equation: the one labelled so, or the most like it."""
    places = [i for i, tree in enumerate(wanted) if i not in right and tree != 0]
    found = {i: e for e in reversed(usable) for i in places if e.label and e.label.places == (i,)}
    if len(found) == len(places):
        return found
    others = [*wanted, *(each.condition.gap for each in setting.limits), setting.problem.objective]
    taken = {each.statement for each in (*right.values(), *found.values()) if each.label}
    spare = [
        each
        for each in usable
        if not each.label and not each.assigns and each.statement not in taken
        if each.statement.relation.signs[:1] == ("=",) and each.statement.sides[0]
        if not any(ratio(each.tree, tree) for tree in others)
    ][: len(others)]
    for place in (each for each in places if each not in found):
        gaps = {each: nearest_multiple(each.tree, wanted[place]) for each in spare}
        alike = [each for each in spare if each.names & set(names_in(wanted[place]))]
        if alike:
            found[place] = min(alike, key=lambda each: Fraction(gaps[each][1], gaps[each][2] or 1))
            spare.remove(found[place])
    return found


def _is_attempt_at(equation: Equation, wanted: Expression) -> bool:
    _, differing, total = nearest_multiple(equation.tree, wanted)
    return equation.label is not None or (differing == 1 and total > 1) or 3 * differing <= total


def _another_problem(
    setting: Setting, given: dict[int, Equation], wanted: Sequence[Expression]
) -> Iterator[Finding]:
    counts = [nearest_multiple(e.tree, wanted[i], multiples(setting, e)) for i, e in given.items()]
    differing, total = sum(each[1] for each in counts), sum(each[2] for each in counts)
    if differing > 2 and 3 * differing > total:
        yield DIFFERENT_PROBLEM.found(differing=differing, total=total)


def _no_multiplier_fits(script: Script, equations: Sequence[Equation]) -> Iterator[Finding]:
    """A full set of conditions in which no name is the multiplier of any of our constraints."""
    variables, unknowns = set(script.variables), set(script.unknowns)
    count = len({e.statement for e in equations if e.names & variables and e.names & unknowns})
    if count >= max(len(variables), 2):
        yield DIFFERENT_PROBLEM.found(differing=count, total=count)


def _wrong_lagrangian(script: Script, convention: Convention) -> tuple[str, Expression] | None:
    """The first that is written out, unless it is the objective with multiples of constraints."""
    setting = convention.setting
    slacks = {name: ZERO for name in script.unknowns if name not in convention.terms}
    for statement in script.statements:
        written = statement.result
        if statement.relation.subject not in ("L", "F") or not written:
            continue
        script.placed.add(statement.line.number)
        multipliers = written.names & set(convention.terms)
        if not multipliers or not written.names <= {*script.variables, *script.unknowns}:
            continue
        rest = without_unknowns(script, written.value)
        side = nearest_multiple(rest, setting.problem.objective)[0]
        tree = multiplied(1 / side, replaced(written.value, slacks))
        gaps = {n: setting.limits[convention.terms[n].place].condition.gap for n in multipliers}
        pairs = [(term_in(script, tree, name), gap) for name, gap in gaps.items()]
        pairs += [
            (derivative(rest, x), derivative(setting.problem.objective, x)) for x in setting.names
        ]
        return None if all(ratio(*each) for each in pairs) else (written.text, tree)
    return None


def _own_setting(
    convention: Convention, own: Sequence[Expression], lagrangian: Expression | None
) -> Setting:
    """In the key's multipliers. Signs that were handled without any still need theirs."""
    setting, whole = convention.setting, convention.completed()
    ours = {
        name: multiplied(whole.factor(name), setting.limits[term.place].multiplier)
        for name, term in whole.terms.items()
    }
    unnamed = difference(whole.lagrangian, convention.lagrangian)
    stated = tuple(
        replaced(added(tree, derivative(unnamed, x)), ours)
        for tree, x in zip(own, setting.names, strict=True)
    )
    rows = {}
    for name, term in convention.terms.items() if lagrangian else ():
        old = setting.limits[term.place].condition
        gap = multiplied(1 / term.scale, derivative(lagrangian or ZERO, name))
        if gap != 0 and set(names_in(gap)) <= set(setting.names):
            rows[old] = Condition(gap, old.relation, ZERO)
    constraints = tuple(rows.get(each, each) for each in setting.problem.constraints)
    return Setting(
        replace(setting.problem, constraints=constraints), setting.equation_weight, stated
    )
